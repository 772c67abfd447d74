"""A ship's folder in the making. No file that is there is ever written over, but for ship.toml, whose comments stay."""

import csv
import io
import itertools
import os
import re
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import tomlkit

from loadingcomputer.files.disk.names import SHIP_FILE, SOURCES
from loadingcomputer.files.disk.numbering import next_number
from loadingcomputer.files.disk.output import check_not_sealed
from loadingcomputer.files.disk.portable_names import avoid_device_name, folded, in_any_case, names_in
from loadingcomputer.files.disk.whole_files import read_text, reason_of, write_bytes, write_text
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.hulls.meshes import stl_bytes
from loadingcomputer.files.ship.reader import read_ship
from loadingcomputer.files.ship.schema import BOOKLET_KEYS, SHAPE_KEYS
from loadingcomputer.files.tables.booklet.by_trim import Columns
from loadingcomputer.files.toml.toml_file import FORMAT, as_record, parse_toml
from loadingcomputer.importing.parts import ImportedPart
from loadingcomputer.importing.ship_keys import KEY_KINDS, add_keys
from loadingcomputer.model.common.fields import Record
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.common.progress import Progress, unwatched
from loadingcomputer.model.ship.ship import Lightship, Particulars, Ship

_STRENGTH_KEYS = {"distribution": "lightship", "sea_limits": "sea", "harbour_limits": "harbour", "bonjean": "bonjean"}


class _Start(Record):
    """The keys of ship.toml that must be there before any file can be imported."""

    particulars: Particulars
    lightship: Lightship


def particulars_in(keys: Mapping[str, Any], file: Path) -> Particulars:
    """The particulars in the keys of a ship.toml that need not be whole yet."""
    return as_record(_Start, {key: keys[key] for key in _Start.model_fields if key in keys}, file).particulars


def _safe(name: str) -> str:
    """The name made fit for a file or a folder on any system."""
    return avoid_device_name(re.sub(r"[^\w.-]+", "-", name).strip(".-")[:60].rstrip(".")) or "1"


def free_folder(within: Path, name: str) -> Path:
    """A folder in `within` that does not exist yet, named after `name`, with a number if that is taken."""
    folders = (within / f"{_safe(name)}{f'-{count}' if count > 1 else ''}" for count in itertools.count(1))
    return next(folder for folder in folders if not os.path.lexists(folder))


def table_text(columns: Columns) -> str:
    """The columns as CSV, with figures to four decimals at most."""
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(columns)
    for row in zip(*columns.values(), strict=True):
        writer.writerow(cell if isinstance(cell, str) else f"{cell:z.4f}".rstrip("0").rstrip(".") for cell in row)
    return stream.getvalue()


def _table_bytes(columns: Columns) -> bytes:
    """The columns as a CSV file, with the byte-order mark that Excel needs."""
    return table_text(columns).encode("utf-8-sig")


def tank_stem(id: str) -> str:
    """The path of a tank's file within the ship's folder, without its suffix."""
    return f"tanks/{id.replace('/', '-')}"


class ShipDraft:
    """A ship's folder in the making: its ship.toml as `document`, and its new files, held until `write`.

    `replaced` names the files that ship.toml no longer refers to, and `notes` are for the user.
    """

    def __init__(self, folder: Path, start: Mapping[str, Any] | None = None) -> None:
        """Goes on from the ship.toml in `folder`, or starts a new ship from the keys in `start`."""
        self.folder, self._files = folder, dict[str, bytes]()
        if start is None:
            parse_toml(text := read_text(folder / SHIP_FILE), folder / SHIP_FILE)
        self.document: Any = tomlkit.parse(text if start is None else tomlkit.dumps({"format": FORMAT, **start}))
        self._is_new = start is not None
        self._added: dict[tuple[str, str], tuple[str, ImportedPart]] = {}
        self._sources: dict[str, bytes] = {}
        self.replaced: list[str] = []
        self.notes: list[Message] = []

    @property
    def is_whole(self) -> bool:
        """Whether the ship has a hull yet: a mesh, or both hydrostatics and cross curves."""
        hull = self.document.get("hull", {})
        return "mesh" in hull or all(key in hull for key in BOOKLET_KEYS[:2])

    @property
    def densities(self) -> dict[str, float]:
        """The densities of the tanks that the ship has, by id."""
        tanks = self.document.unwrap().get("tanks", ())
        return {tank.get("id"): tank["density"] for tank in tanks if isinstance(tank.get("density"), int | float)}

    def add_file(self, stem: str, suffix: str, data: bytes) -> str:
        """Adds a file under a name that is not taken, and returns that name."""
        folder, _, stem = stem.rpartition("/")
        # A "Tanks" that was made on Windows must not get a "tanks" beside it on Linux.
        within = in_any_case(self.folder, folder)
        prefix = f"{within.relative_to(self.folder).as_posix()}/" if folder else ""
        stem = prefix + _safe(stem)
        names = (f"{stem}{f'-{count}' if count > 1 else ''}{suffix}" for count in range(1, 100_000))
        taken = set(map(folded, (*self._files, *(prefix + name for name in names_in(within)))))
        self._files[name := next(each for each in names if folded(each) not in taken)] = data
        return name

    def keep_source(self, files: Mapping[str, bytes]) -> None:
        """Adds an imported file and those that go with it, in a new numbered folder under `sources/`.

        The folder lets the source keep its name, which may be that of a tank.
        """
        taken = {name.rpartition("/")[0] for name in self._sources}
        folders = (f"{SOURCES}/{number:03}" for number in itertools.count(next_number(self.folder / SOURCES)))
        folder = next(each for each in folders if each not in taken)
        self._sources |= {f"{folder}/{name}": data for name, data in files.items()}

    def forget_sources(self) -> None:
        self._sources.clear()

    def add_table(self, stem: str, columns: Columns) -> str:
        """Adds the columns as a CSV file, and returns the name that it gets."""
        return self.add_file(stem, ".csv", _table_bytes(columns))

    def add(self, part: ImportedPart) -> None:
        """Adds an imported part, in place of what the ship had of that kind or under that id."""
        kind, document = part.kind, self.document
        if kind == "opening":
            if any(old.get("name") == part.name and old != part.keys for old in document.unwrap().get("openings", ())):
                self.notes.append(Message("note.kept_opening", name=part.name))
            self._put("openings", "name", dict(part.keys))
            return
        if kind in KEY_KINDS:
            self.notes += add_keys(document, part)
            return
        if (known_as := (kind, part.keys.get("id", part.name if kind == "limit_curve" else ""))) in self._added:
            self._join(known_as, part)
            return
        file = self._file_of(part)
        self._added[known_as] = file, part
        if kind == "tank":
            shape = {"table": file} if part.columns else {"mesh": file, "y_positive": "starboard"}
            if (kept := self.densities.get(part.keys["id"])) and kept != part.keys["density"]:
                self.notes.append(Message("note.kept_density", name=part.keys["id"], density=float(kept)))
            if part.triangles is not None and "permeability" not in part.keys:
                shares = {each.get("id"): each.get("permeability", 1) for each in document.unwrap().get("tanks", ())}
                if (share := shares.get(part.keys["id"], 1)) != 1:
                    self.notes.append(Message("note.kept_permeability", name=part.keys["id"], share=share))
            self._put("tanks", "id", {**part.keys, **shape})
        elif kind == "limit_curve":
            self._put("limit_curves", "name", {"name": part.name, "table": file})
        elif kind == "approved_tensions" and "anchor_handling" not in document:
            raise RefusalError(Message("input.no_anchor_handling_gear"))
        elif kind == "approved_tensions":
            self._name_file("anchor_handling", kind, file)
        elif kind in _STRENGTH_KEYS:
            self._name_file("strength", _STRENGTH_KEYS[kind], file)
        elif kind == "windage":
            self._name_file("windage", "table", file)
        else:
            self._add_to_hull(part, file)

    def _join(self, known_as: tuple[str, str], part: ImportedPart) -> None:
        """Joins a part to the one that was added already as `known_as`. It must be the same table at other trims."""
        if part.kind == "tank":
            raise RefusalError(Message("import.tank_twice", id=known_as[1]))
        file, first = self._added[known_as]
        old, new = first.columns or {}, part.columns or {}
        if (
            "trim" not in old
            or list(old) != list(new)
            or set(old["trim"]) & set(new["trim"])
            or first.keys != part.keys
        ):
            raise RefusalError(Message("import.twice", what=Message(f"piece.{part.kind}"), name=part.name))
        whole = {key: np.concatenate([old[key], new[key]]) for key in old}
        self._added[known_as], self._files[file] = (
            (file, replace(first, columns=whole)),
            _table_bytes(whole),
        )

    def table(self, key: str) -> Any:
        """The table of ship.toml under `key`, which is made if there is none."""
        return self.document.setdefault(key, tomlkit.table())

    def _name_file(self, table: str, key: str, file: str) -> None:
        holder = self.table(table)
        self.replaced += [holder[key]] if key in holder else []
        holder[key] = file

    def _add_to_hull(self, part: ImportedPart, file: str) -> None:
        hull = self.table("hull")
        if any(key in hull for key in (BOOKLET_KEYS if part.kind == "hull" else ("mesh",))):
            raise RefusalError(Message("input.shape_or_booklet"))
        if part.kind != "hull":
            if part.kind == "cross_curves" and not self._is_new:
                hull.pop("cross_curves_kg", None)
            hull.update(part.keys)
            self._name_file("hull", part.kind, file)
            return
        for tank in self.document.get("tanks", ()):  # their meshes went by the old hull's y
            if "mesh" in tank and "y_positive" not in tank and "y_positive" in hull:
                tank["y_positive"] = hull["y_positive"]
        self._name_file("hull", "mesh", file)
        hull["y_positive"] = "starboard"
        if "deck_edge" not in hull and part.keys["deck_edge"]:
            hull["deck_edge"] = tomlkit.item(part.keys["deck_edge"]).multiline(True)
        elif "deck_edge" in hull and hull["deck_edge"] != part.keys["deck_edge"]:
            self.notes.append(Message("note.kept_deck_edge"))

    def _file_of(self, part: ImportedPart) -> str:
        stem = tank_stem(part.keys["id"]) if part.kind == "tank" else part.kind
        if part.triangles is not None:
            return self.add_file(stem, ".stl", stl_bytes(part.triangles))
        return self.add_table(stem, part.columns or {})

    def _put(self, key: str, known_by: str, entry: dict[str, Any]) -> None:
        """Puts an entry into the list under `key`, matched by its `known_by`.

        One that is there already keeps its name, content and density, and for a mesh its permeability.
        """
        if not self.document.get(key):
            self.document.pop(key, None)
            self.document[key] = tomlkit.aot()
        for old in self.document[key]:
            if old.get(known_by) == entry[known_by] and key != "openings":
                self.replaced += [old[shape] for shape in ("mesh", "table") if shape in old]
                for shape in SHAPE_KEYS:
                    if shape != "permeability" or shape in entry or "table" in entry:
                        old.pop(shape, None)
                old.update({name: value for name, value in entry.items() if name not in old})
                return
        if entry not in self.document[key]:
            self.document[key].append(entry)

    def tried(self, progress: Progress = unwatched) -> Ship:
        """The ship as it would be read, from a temporary copy. Nothing is written to its own folder."""
        with TemporaryDirectory(ignore_cleanup_errors=True) as name, _writing(Path(name)):
            if not self._is_new:
                shutil.copytree(self.folder, name, dirs_exist_ok=True, copy_function=shutil.copyfile)
            self._write_to(Path(name), {})
            try:
                return read_ship(Path(name), progress)
            except InputError as error:
                raise error.moved(name, str(self.folder)) from None

    def write(self) -> None:
        """Writes the folder. ship.toml goes last, so that until then the ship is as it was."""
        check_not_sealed(self.folder / SHIP_FILE)
        with _writing(self.folder):
            self._write_to(self.folder, self._sources)

    def _write_to(self, folder: Path, sources: dict[str, bytes]) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        for name, data in (sources | self._files).items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            write_bytes(folder / name, data)
        write_text(folder / SHIP_FILE, tomlkit.dumps(self.document))


@contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except InterruptedError:
        raise
    except OSError as error:
        raise InputError(folder, Message("input.unwritable", reason=reason_of(error))) from None


def check_is_free(folder: Path) -> None:
    """Refuses a place for a new ship if it holds a ship already, is a file, or lies in a sealed folder."""
    if os.path.exists(folder / SHIP_FILE) or os.path.isfile(folder):
        raise InputError(folder, Message("import.taken"))
    check_not_sealed(folder / SHIP_FILE)
