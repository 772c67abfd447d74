"""What the assistant's pages share: the typed keys, and what the files add to them."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from pydantic import Field

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.ship.reader import read_ship
from loadingcomputer.files.toml.typed_keys import TypedKeys
from loadingcomputer.importing.draft import ShipDraft
from loadingcomputer.importing.editing import UNNAMED, ShipEdit
from loadingcomputer.importing.geometry import ShipGeometry
from loadingcomputer.importing.parts import TankAnswers
from loadingcomputer.importing.source import SourceFile, add_parts
from loadingcomputer.model.common.fields import Coordinate, Name, Record
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.common.progress import Progress, unwatched
from loadingcomputer.model.ship.ship import Ship

FROM_FILES = "from_files"  # the first key of the path of anything that the files give


class _Amendment(Record):
    """What is typed over one tank that a file gives."""

    name: Name | None = None
    extent: tuple[Coordinate, Coordinate] | None = None


class _Amendments(Record):
    """The amendments of the imported tanks, by tank id."""

    from_files: Mapping[str, _Amendment] = Field(default_factory=dict)


class TypedShip:
    """The data being edited: of the ship in `folder`, which is read at once and kept as `before`, or of a new ship.

    `supplied` are the keys that the files give by themselves, and `amendments` what is typed for the files' tanks.
    """

    def __init__(self, folder: Path | None = None, progress: Progress = unwatched) -> None:
        self.edit = ShipEdit(folder)
        self.keys, self.amendments = self.edit.keys, TypedKeys(_Amendments, {})
        self.supplied: Mapping[str, Any] = {}
        self.before: Ship | None = None
        self.geometry = self._own_geometry = ShipGeometry()
        if folder:
            self.before = read_ship(folder, progress)
            self.edit.check_unchanged()
            self.geometry = self._own_geometry = ShipGeometry.of(self.before, folder, self.keys.original)

    @property
    def imported_tanks(self) -> list[dict[str, Any]]:
        """The rows of the tanks that only the files give."""
        typed = {row.get("id") for row in self.keys.get(("tanks",)) or ()}
        return [row for row in self.supplied.get("tanks", ()) if row["id"] not in typed]

    def files_give(self, sources: Sequence[SourceFile]) -> tuple[Mapping[str, Any], ShipGeometry]:
        """The `supplied` keys and the `geometry` for these files. Their faults are left for `draft` to name."""
        faultless = [source for source in sources if not source.faults]
        draft, geometry = ShipDraft(UNNAMED, {"particulars": {}, "anchor_handling": {}}), self._own_geometry
        with suppress(InputError):
            geometry = geometry.with_parts(piece for source in faultless for piece in source.parts)
            add_parts(draft, faultless)
        return draft.document.unwrap(), geometry

    def draft(self, sources: Sequence[SourceFile]) -> tuple[ShipDraft, dict[str, Any]]:
        """A draft of what was typed with the files' parts added, and the keys as they stood before those were added."""
        if faults := [fault for source in sources for fault in source.faults]:
            raise InputError.of_all(faults)
        draft = self.edit.draft()
        typed, imported = draft.document.unwrap(), {row["id"] for row in self.imported_tanks}
        add_parts(draft, sources)
        for tank in draft.document.get("tanks", ()):
            if tank["id"] in imported:
                tank.update(self.amendments.settled.get(FROM_FILES, {}).get(tank["id"], {}))
        if not draft.is_whole:
            raise RefusalError(Message("import.not_whole"))
        return draft, typed

    def keep_sources(self, draft: ShipDraft, sources: Sequence[SourceFile]) -> None:
        """Keeps the imported files in the draft. What was typed over a file's tanks is among the answers about it."""
        typed, imported = self.amendments.settled.get(FROM_FILES, {}), {row["id"] for row in self.imported_tanks}
        for source in sources:
            ids = {piece.keys["id"] for piece in source.parts if piece.kind == "tank"} & imported & set(typed)
            tanks = {id: source.answers.tanks.get(id, TankAnswers()).changed(**typed[id]) for id in sorted(ids)}
            replace(source, answers=replace(source.answers, tanks={**source.answers.tanks, **tanks})).keep_in(draft)
