"""What is found in a file, and what is told about the file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.hulls.placing import Placing
from loadingcomputer.files.tables.by_trim import Columns
from loadingcomputer.files.tables.conventions import ORIGINS, Conventions
from loadingcomputer.files.tables.kinds import KINDS
from loadingcomputer.model.compiled import Array
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Particulars
from loadingcomputer.model.tank import Content
from loadingcomputer.text import phrase, say

PIECES = ("hull", "offsets", *KINDS)


@dataclass(frozen=True)
class Answers(Placing):
    """`kind` is one of `PIECES`, for a file whose headings do not say. `sheets` picks some of a workbook's.

    `kept_densities` are those of the tanks that the ship has already, by id.
    """

    kind: str | None = None
    sheets: tuple[str, ...] = ()
    trim_positive: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    stations: tuple[float, ...] | None = None
    waterlines: tuple[float, ...] | None = None
    straight: bool = False
    content: Content | None = None
    density: float | None = None
    kept_densities: Mapping[str, float] = field(default_factory=dict)
    assumed_kg: float | None = None

    def conventions(self, main: Particulars) -> Conventions:
        origin = self.origin if not isinstance(self.origin, str) or self.origin in ORIGINS else None
        return Conventions(main.lpp, origin, self.y_positive, self.trim_positive, self.columns)


@dataclass(frozen=True, eq=False)
class Piece:
    """A table or a shape in the program's own conventions, or an opening. `keys` go with it into ship.toml."""

    kind: str
    name: str
    summary: Message
    columns: Columns | None = None
    triangles: Array | None = None
    keys: Mapping[str, Any] = field(default_factory=dict)
    notes: tuple[Message, ...] = ()


@dataclass
class Found:
    """`faults` are of the sheets or tanks that gave no piece. `unused` are headings that could be told a meaning."""

    pieces: list[Piece] = field(default_factory=list)
    faults: list[InputError] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    questions: set[str] = field(default_factory=set)
    kinds: set[str] = field(default_factory=set)
    holds_lists: bool = False

    def blocking(self, skip_faulty: bool) -> list[InputError]:
        """A question is never skipped, nor a file that gives nothing at all."""
        return [] if skip_faulty and self.pieces and not self.questions else self.faults


def described(piece: Piece) -> list[str]:
    """A line for what it is, and one for each of its notes."""
    keys = piece.keys
    tank = (
        phrase("found.content", content=Content(keys["content"]), density=float(keys["density"]))
        if "content" in keys
        else ""
    )
    name = f"{keys['id']} {piece.name}" if keys.get("id", piece.name) != piece.name else piece.name
    return [
        f"{phrase(f'piece.{piece.kind}')} · {name}: {say(piece.summary)}{tank}",
        *(f"  {say(note)}" for note in piece.notes),
    ]
