"""The invented ships that come with the program, and finding a ship or condition by name."""

import os
from pathlib import Path

from loadingcomputer.files.disk.names import SHIP_FILE
from loadingcomputer.files.disk.portable_names import in_any_case, names_in
from loadingcomputer.files.errors import InputError
from loadingcomputer.model.common.messages import unknown

_PACKAGE = Path(__file__).resolve().parents[1]
# Inside the package once installed; beside it in a checkout.
_HOME = _PACKAGE if (_PACKAGE / "ship_data").is_dir() else _PACKAGE.parent
DEMO_SHIPS, MANUAL = _HOME / "ship_data", _HOME / "docs"
DEMO_SHIP = DEMO_SHIPS / "ahts"


def demo_ships() -> list[Path]:
    return sorted(path for path in DEMO_SHIPS.iterdir() if path.is_dir())


def is_demo(path: Path) -> bool:
    return path.resolve().is_relative_to(DEMO_SHIPS)


def find_ship(name: str) -> Path:
    """A ship's folder, given that folder, its ship.toml or a demo ship's name. A file of another name is kept."""
    if os.path.isfile(name) and Path(name).name == SHIP_FILE:
        return Path(name).parent
    demos = {path.name: path for path in demo_ships()}
    return Path(name) if os.path.exists(name) else demos.get(name, Path(name))


def folder_of(ship: Path) -> Path:
    """The ship's folder, for a path that `find_ship` gives: a folder, or a ship's file in one."""
    return ship.parent if os.path.isfile(ship) else ship


def ship_file_of(ship: Path) -> Path:
    """The ship's TOML file, for a path that `find_ship` gives."""
    return ship if os.path.isfile(ship) else ship / SHIP_FILE


def conditions_of(ship_folder: Path) -> list[Path]:
    """The ship's condition files, the same and in the same order on every system, which `glob` would not give."""
    folder = in_any_case(folder_of(ship_folder), "conditions")
    return [folder / name for name in names_in(folder) if name.lower().endswith(".toml")]


def find_condition(ship_folder: Path, name: str) -> Path:
    """A condition's file, given that file or the name of one in the ship's folder."""
    if os.path.exists(name):
        return Path(name)
    own = {path.stem: path for path in conditions_of(ship_folder)}
    if name.removesuffix(".toml") in own or Path(name).suffix or not own:
        return own.get(name.removesuffix(".toml"), Path(name))
    raise InputError(name, unknown("input.no_condition", name, own))
