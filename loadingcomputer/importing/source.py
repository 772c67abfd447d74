"""A file that is being brought in, with all that has been said about it so far."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.hulls.meshes import MESH_SUFFIXES
from loadingcomputer.importing.finding import GHS_SUFFIXES
from loadingcomputer.importing.piece import Answers, Found, Piece
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Particulars

_PLACING = {"origin", "zero_x", "baseline", "zero_z", "wider_below"}
_SCALED = {"unit", "scale"}


@dataclass(eq=False)
class Source:
    """`found` was read for the particulars in `read_for`. `corrected` holds tanks' keys, by the piece's own id."""

    path: Path
    answers: Answers = field(default_factory=Answers)
    found: Found = field(default_factory=Found)
    read_for: Particulars | None = None
    asked: set[str] = field(default_factory=set)
    corrected: dict[str, dict[str, Any]] = field(default_factory=dict)
    skips_faulty: bool = False

    def take(self, found: Found, main: Particulars) -> None:
        self.found, self.read_for = found, main
        self.asked |= found.questions

    @property
    def pieces(self) -> list[Piece]:
        return [_corrected(piece, self.corrected.get(piece.keys.get("id", ""), {})) for piece in self.found.pieces]

    @property
    def faults(self) -> list[InputError]:
        return self.found.blocking(self.skips_faulty)

    @property
    def questions(self) -> set[str]:
        """Those that bear on a file of its sort."""
        suffix = self.path.suffix.lower()
        if suffix in GHS_SUFFIXES:
            return _PLACING
        if suffix in MESH_SUFFIXES:
            return {"kind", "forward", "up", "y_positive", *_SCALED, *_PLACING}
        if self.asked & {"unit", "stations"} or self.answers.kind in ("hull", "offsets"):
            heads = {"stations", "waterlines"} if "stations" in self.asked else set()
            return {"kind", "forward", "straight", *heads, *_SCALED, *_PLACING}
        return {"kind", *self.asked, *(["zero_x"] if "origin" in self.asked else [])}


def _corrected(piece: Piece, keys: dict[str, Any]) -> Piece:
    """A lighter liquid than the one that its free-surface moments were put down to means a greater inertia."""
    taken = next((note.values["density"] for note in piece.notes if note.key == "note.fsm_density"), 0.0)
    if piece.columns and taken > keys.get("density", taken):
        note, others = (
            Message("note.fsm_density", density=keys["density"]),
            [each for each in piece.notes if each.key != "note.fsm_density"],
        )
        columns = {**piece.columns, "inertia": piece.columns["inertia"] * taken / keys["density"]}
        piece = replace(piece, columns=columns, notes=(*others, note))
    return replace(piece, keys={**piece.keys, **keys})
