"""What is found in an imported file, and what the user says about that file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.hulls.placing import Placing
from loadingcomputer.files.tables.accounting.ledger import Ledger
from loadingcomputer.files.tables.booklet.by_trim import Columns
from loadingcomputer.files.tables.kinds import KINDS, LIST_COLUMNS
from loadingcomputer.files.tables.sheets.sheet import Sheet
from loadingcomputer.files.tables.sheets.sheet_answers import SheetAnswers
from loadingcomputer.files.tables.structure.conventions import ORIGINS, Conventions
from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.fields import Coordinate, Density, Editable, Name
from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.ship import Particulars
from loadingcomputer.model.tanks.tank import Content
from loadingcomputer.text import phrase, say

PART_KINDS = ("hull", "offsets", *KINDS, *LIST_COLUMNS)


class TankAnswers(Editable):
    """What the user says of one tank, in place of what its file says or its name suggests."""

    name: Name | None = None
    content: Content | None = None
    density: Density | None = None
    extent: tuple[Coordinate, Coordinate] | None = None


@dataclass(frozen=True)
class Answers(Placing):
    """All that the user says about one file.

    `kind` is one of `PART_KINDS`, for a file whose headings do not say. `sheets` picks some of a workbook's. `by_sheet`
    goes by a sheet's name, which is empty for a text file, and `tanks` by a tank's id. `kept_densities` are those of
    the tanks that the ship has already, by id.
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
    heel_positive: str | None = None
    water_density: float | None = None
    by_sheet: Mapping[str, SheetAnswers] = field(default_factory=dict)
    tanks: Mapping[str, TankAnswers] = field(default_factory=dict)

    def about_sheet(self, name: str) -> SheetAnswers:
        """The answers about one sheet, with what is said of the whole file filled in."""
        own = self.by_sheet.get(name, SheetAnswers())
        is_unchosen = self.sheets and name not in self.sheets
        use = own.use if own.use is not None or not self.sheets else not is_unchosen
        return own.model_copy(update={"use": use, "kind": own.kind or self.kind})

    def about_tank(self, id: str) -> dict[str, Any]:
        """The keys of ship.toml that the user gave for one tank."""
        return self.tanks.get(id, TankAnswers()).model_dump(mode="json", exclude_none=True)

    def conventions(self, main: Particulars) -> Conventions:
        """The answers about origin, signs and headings, in the form that tables are read by."""
        origin = self.origin if not isinstance(self.origin, str) or self.origin in ORIGINS else None
        return Conventions(
            main.lpp, origin, self.y_positive, self.trim_positive, self.columns, heel_positive=self.heel_positive
        )


@dataclass(frozen=True, eq=False)
class ImportedPart:
    """A table or a shape in the program's own conventions, or an opening. `keys` go with it into ship.toml."""

    kind: str
    name: str
    summary: Message
    columns: Columns | None = None
    triangles: Array | None = None
    keys: Mapping[str, Any] = field(default_factory=dict)
    notes: tuple[Message, ...] = ()


@dataclass
class FileContents:
    """What one file gave, and what stood in the way.

    `faults` are of the sheets or tanks that gave no part. `ledgers` account for the sheets. `for_lists` are the sheets
    that gave no table in a file that holds lists, which need a whole ship to be read.
    """

    parts: list[ImportedPart] = field(default_factory=list)
    faults: list[InputError] = field(default_factory=list)
    ledgers: list[Ledger] = field(default_factory=list)
    questions: set[str] = field(default_factory=set)
    for_lists: list[Sheet] = field(default_factory=list)

    def blocking(self, skip_faulty: bool) -> list[InputError]:
        """The faults that stop the import: all of them, or with `skip_faulty` none.

        An open convention is never skipped, nor a file that gives nothing at all.
        """
        return [] if skip_faulty and self.parts and not self.questions else self.faults


def part_lines(part: ImportedPart) -> list[str]:
    """A line for what a part is, and one for each of its notes."""
    keys = part.keys
    tank = (
        phrase("found.content", content=Content(keys["content"]), density=float(keys["density"]))
        if "content" in keys
        else ""
    )
    name = f"{keys['id']} {part.name}" if keys.get("id", part.name) != part.name else part.name
    is_unknown = keys.get("content") in (Content.OTHER, Content.CARGO) and keys["density"] == SEA_WATER
    return [
        f"{phrase(f'piece.{part.kind}')} · {name}: {say(part.summary)}{tank}",
        *([f"  {phrase('found.unknown_liquid')}"] if is_unknown else []),
        *(f"  {_marked(note)}" for note in part.notes),
    ]


def _marked(note: Message) -> str:
    """A note's words, after a warning sign if it is a caution."""
    return "⚠ " * (isinstance(note, Finding) and note.severity is Severity.CAUTION) + say(note)
