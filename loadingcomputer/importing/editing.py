"""A ship whose ship.toml is being typed or edited, from its keys to a draft and to the disk."""

import os
import shutil
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import tomlkit

from loadingcomputer.files.disk.names import SEAL_FILE, SHIP_FILE
from loadingcomputer.files.disk.revising import OpenedFile
from loadingcomputer.files.disk.whole_files import read_text, reason_of
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.ship.schema import ShipFile
from loadingcomputer.files.toml.toml_editing import edited_text
from loadingcomputer.files.toml.toml_file import FORMAT, parse_toml
from loadingcomputer.files.toml.typed_keys import TypedKeys, origin_of, value_at
from loadingcomputer.files.toml.validation import entry
from loadingcomputer.importing.draft import ShipDraft
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.evaluation import check_fit
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.tanks.tank_kinds import TableTank

UNNAMED = Path("new_ship")
_BLANK_SHIP = f'format = {FORMAT}\nname = ""\nrules = ["is2008.general"]\n'
# The lists whose entries a gauge may name, and the quantities that name them.
_GAUGED = {
    "tanks": ("tank",),
    "draft_marks": ("draft",),
    "cranes": ("crane_load", "outreach", "slew"),
    "lifting_points": ("crane_load",),
}


class ShipEdit:
    """An edit of the ship in `folder`, or with None of a new one. `keys` holds what is typed."""

    def __init__(self, folder: Path | None = None) -> None:
        self.folder, self._file = folder, OpenedFile(folder, SHIP_FILE) if folder else None
        self._text = self._file.text if self._file else _BLANK_SHIP
        keys = {"format": FORMAT, **parse_toml(self._text, (folder or UNNAMED) / SHIP_FILE)}
        self.keys = TypedKeys(ShipFile, {key: value for key, value in keys.items() if value != ""})

    def draft(self) -> ShipDraft:
        """A draft with all that was typed, ready for the parts imported from any files."""
        keys = self.keys.settled
        _follow_renames(self.keys.original, keys)
        draft = ShipDraft(self.folder) if self.folder else ShipDraft(UNNAMED, {})
        draft.document = tomlkit.parse(edited_text(self._text, keys))
        return draft

    def check_unchanged(self) -> None:
        """Refuses to go on if something else has changed ship.toml since the edit began."""
        if self._file:
            self._file.check_unchanged()

    def write(self, draft: ShipDraft) -> Path | None:
        """Writes the draft, and returns the backup of the previous ship.toml if there was one.

        An unchanged ship is not written.
        """
        self.check_unchanged()
        if self._file and draft.document.unwrap() == tomllib.loads(read_text(self._file.path)):
            return None
        backup = self._file.back_up() if self._file else None
        draft.write()
        if self._file:
            self._file.note_written()
        return backup


def is_sealed(folder: Path) -> bool:
    """Whether a folder, or one around it, has a seal, be that whole or broken."""
    return any(os.path.lexists(each / SEAL_FILE) for each in Path(os.path.abspath(folder / SHIP_FILE)).parents)


def copy_ship(source: Path, target: Path, name: str, without: Iterable[str]) -> None:
    """Copies a ship's folder, less the files named, under another ship's name. The copy is never read-only."""
    if is_sealed(target):
        raise InputError(target, Message("seal.into_sealed"))
    try:
        for path in source.rglob("*"):
            if path.is_file() and (relative := path.relative_to(source)).as_posix() not in without:
                (target / relative).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, target / relative)
    except OSError as error:
        raise InputError(target, Message("input.unwritable", reason=reason_of(error))) from None
    draft = ShipDraft(target)
    draft.document["name"] = name
    draft.write()


def _follow_renames(old: Mapping[str, Any], new: dict[str, Any]) -> None:
    """Changes `new` so that each gauge, and the river rules' list of tanks, go on naming what was renamed."""
    renamed = {key: _renamed(old, new, key) for key in _GAUGED}
    for channel in new.get("channels", ()):
        for key, quantities in _GAUGED.items():
            if channel.get("quantity") in quantities and channel.get("of") in renamed[key]:
                channel["of"] = renamed[key][channel["of"]]
                break
    if fixed := value_at(new, ("river", "fixed_tanks")):
        fixed[:] = [renamed["tanks"].get(each, each) for each in fixed]


def _renamed(old: Mapping[str, Any], new: Mapping[str, Any], key: str) -> dict[str, str]:
    """The new id or name of each row of the list under `key`, by its old one."""
    known_by = "id" if key == "tanks" else "name"
    rows = ((row, origin_of(row)) for row in new.get(key, ()))
    return {old[key][at][known_by]: row[known_by] for row, at in rows if at is not None and known_by in row}


def replaced_keys(typed: Any, final: Any, place: str = "") -> Iterator[str]:
    """The places of the `typed` values that are different or gone in `final`, once the files are in."""
    if isinstance(typed, dict) and isinstance(final, dict):
        for key, value in typed.items():
            yield from replaced_keys(value, final.get(key), f"{place}.{key}" if place else key)
    elif isinstance(typed, list) and isinstance(final, list) and typed and isinstance(typed[0], dict):
        for index, row in enumerate(typed):
            label = entry(index, row.get("id", row.get("name")))
            yield from () if row in final else replaced_keys(row, value_at(final, (index,)), place + label)
    elif typed != final:
        yield place


def no_longer_fitting(before: Ship, after: Ship, conditions: Iterable[Condition]) -> Iterator[Message]:
    """A message, with its name and the reason, for each condition that fitted the ship before the edit and not now."""
    for condition in conditions:
        if (cause := _misfit(after, condition)) and not _misfit(before, condition):
            yield Message("edit.unfit", name=condition.name, cause=cause)


def with_other_tanks(edit: ShipEdit, conditions: Iterable[Condition]) -> Iterator[Message]:
    """A message for each condition that fills a tank by an id which another tank has now."""
    renamed = _renamed(edit.keys.original, edit.keys.settled, "tanks")
    taken = {new for old, new in renamed.items() if new != old} & {
        row["id"] for row in edit.keys.original.get("tanks", ())
    }
    for condition in conditions:
        if ids := tuple(sorted(taken & set(condition.tanks))):
            yield Message("edit.unfit", name=condition.name, cause=Message("edit.other_tanks", ids=ids))


def _misfit(ship: Ship, condition: Condition) -> Message | None:
    try:
        check_fit(ship, condition)
    except RefusalError as refusal:
        return refusal.cause
    return None


def rescaled_tables(edit: ShipEdit, before: Ship, after: Ship) -> Iterator[Message]:
    """A message for each tank whose table gives masses or moments, so that a new density has changed its size."""
    for row, tank in zip(edit.keys.settled.get("tanks", ()), after.tanks, strict=False):
        if (at := origin_of(row)) is not None and isinstance(old := before.tanks[at], TableTank):
            sizes = ((old.capacity, tank.capacity), (old.greatest_inertia, tank.greatest_inertia))
            if old.density != tank.density and any(abs(one - other) > 1e-6 * one for one, other in sizes):
                yield Message("edit.rescaled", name=tank.name)
