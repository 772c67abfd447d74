"""The table in a sheet: its headings found among the titles, and its cells read as numbers in the program's units."""

import re
from collections.abc import Callable, Collection, Mapping
from copy import copy
from dataclasses import replace
from functools import cached_property
from itertools import islice

import numpy as np

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.tables.conventions import Conventions, QuestionError
from loadingcomputer.files.tables.headings import (
    TEXT,
    TRIM_IN_WORDS,
    Column,
    Heading,
    as_if_metric,
    heading_of,
    is_in_wrong_unit,
)
from loadingcomputer.files.tables.numbers import Figure, Numbers, is_blank, is_number
from loadingcomputer.files.tables.sheet import Cell, Sheet, text_of
from loadingcomputer.model.compiled import Array
from loadingcomputer.model.findings import Severity
from loadingcomputer.model.messages import Message, RefusalError

Convert = Callable[[Figure, frozenset[str]], float]
_MOST_TITLE_ROWS, _MOST_HEADING_ROWS, _MOST_COLUMNS = 60, 3, 400
_LARGEST = 1e8
_UNIT_IN_TITLE = re.compile(r"\b(?:in|в) ([cm]m|kg|kn|lbs?|ft|feet|litres|[см]м|кг|кн)\b")


class Table:
    """Faults are gathered, so that one message can name every bad cell. Call `finish` before using what was read."""

    def __init__(
        self,
        sheet: Sheet,
        columns: Mapping[str, Column],
        headings: list[Heading],
        rows: list[int],
        conventions: Conventions,
    ) -> None:
        """`rows` are those of its headings."""
        self.sheet, self.columns, self.headings, self.conventions = sheet, columns, headings, conventions
        self.heading_row, self._heading_cells = rows[0] if rows else None, [sheet.rows[row] for row in rows]
        below = [row for row in sheet.rows if not rows or row > rows[-1]]
        self.body = [row for row in below if self._holds_figures(row)]
        self.titles = sorted(set(sheet.rows) - {*rows, *self.body})
        self.notes = list(sheet.notes)
        self._faults = list(sheet.faults)

    def _holds_figures(self, row: int) -> bool:
        """Not a note, and not the headings again at the top of a page."""
        cells = self.sheet.rows[row]
        filled = [cell for cell in cells if cell != ""]
        is_note = len(filled) == 1 and not is_number(filled[0])
        return (
            not is_note
            and cells not in self._heading_cells
            and not re.fullmatch(r"[-=_:+ ]*", "".join(map(text_of, filled)))
        )

    def part(self, body: list[int], facts: Mapping[str, str]) -> "Table":
        """Some of its rows, as a table of their own."""
        part = copy(self)
        part.sheet, part.body, part._numbers = replace(self.sheet, facts=facts), body, self._numbers
        part.headings, part.notes, part._faults = list(self.headings), list(self.notes), []
        return part

    @cached_property
    def _numbers(self) -> Numbers:
        # A ship's own folder must go on opening, so there a guess is only warned of.
        return Numbers(self.sheet, may_guess=self.conventions.assumed)

    @property
    def keys(self) -> set[str]:
        return {heading.key for heading in self.headings if heading.key}

    @property
    def unused(self) -> list[str]:
        return [heading.text for heading in self.headings if heading.text and not heading.key]

    @property
    def title(self) -> str:
        """All its rows of words, in lower case."""
        return " ".join(text_of(cell) for row in self.titles for cell in self.sheet.rows[row]).casefold()

    @property
    def title_lines(self) -> list[str]:
        return [" ".join(map(text_of, self.sheet.rows[row])).strip() for row in self.titles]

    @property
    def unread(self) -> list[int]:
        """The columns of figures whose headings are not understood, and were not said to be of no use."""
        told = self.conventions.columns
        unknown = (at for at, each in enumerate(self.headings) if not each.key and told.get(each.text) != "")
        filled = {at: [cell for row in self.body if not is_blank(cell := self.cell(row, at))] for at in unknown}
        return [at for at, cells in filled.items() if cells and 2 * sum(map(is_number, cells)) >= len(cells)]

    @property
    def is_figures(self) -> bool:
        """Not some other list that happens to have such words in a row."""
        places = [at for at, each in enumerate(self.headings) if each.key and self.columns[each.key].measure != TEXT]
        return sum(is_number(self.cell(row, at)) for row in self.body for at in places) >= 0.6 * len(self.body) * len(
            places
        )

    def place_of(self, key: str) -> int:
        places = [place for place, heading in enumerate(self.headings) if heading.key == key]
        if len(places) > 1:
            raise self.sheet.error(
                Message("table.twice", one=self.headings[places[0]].text, other=self.headings[places[1]].text),
                self.heading_row,
                places[1],
            )
        if not places:
            unused = Message("table.not_understood", headings=tuple(self.unused[:12])) if self.unused else ""
            raise self.sheet.error(
                Message("table.no_column", name=Message(f"column.{key}"), more=unused), self.heading_row
            )
        return places[0]

    def cell(self, row: int, place: int) -> Cell:
        cells = self.sheet.rows[row]
        return cells[place] if place < len(cells) else ""

    def written_over(self, place: int) -> str:
        """All of a column's heading, with the words that `headings` has dropped."""
        return " ".join(text_of(cells[place]) for cells in self._heading_cells if place < len(cells))

    def texts(self, key: str) -> list[str]:
        place = self.place_of(key)
        return [text_of(self.cell(row, place)) for row in self.body]

    def figures(self, key: str | int, convert: Convert | None = None, blank: float | None = None) -> Array:
        """A column by its key or its place. A blank cell is a fault, unless `blank` stands for it."""
        place = self.place_of(key) if isinstance(key, str) else key
        heading, values = self.headings[place], np.full(len(self.body), np.nan)
        for index, row in enumerate(self.body):
            guessed = self._numbers.guessed
            try:
                cell = self.cell(row, place)
                values[index] = blank if is_blank(cell) and blank is not None else self.read(cell, heading, convert)
            except QuestionError:
                raise
            except RefusalError as refusal:
                self.fault(index, place, refusal.cause)
            if self._numbers.guessed != guessed:
                self.doubt(index, place, Message("table.guessed_comma", figure=self._numbers.guessed), Severity.CAUTION)
        return values

    def read(self, cell: Cell, heading: Heading, convert: Convert | None = None) -> float:
        if is_blank(cell):
            raise RefusalError(Message("input.missing_value"))
        measure = heading.measure or (self.columns[heading.key].measure if heading.key else "m")
        value, tail = self._numbers.read(cell, heading.unit or measure)
        first, _, rest = tail.partition(" ")
        if first and (own := heading_of(f"x {first}", {})).unit and own.measure == measure:
            value, tail = self._numbers.read(cell, own.unit).value * own.scale, rest
        else:
            value *= heading.scale
        if not abs(value) < _LARGEST or (tail and not convert):
            raise RefusalError(Message("input.not_number", value=f'"{text_of(cell)}"'))
        return convert(Figure(value, tail), heading.hints) if convert else value

    def fault(self, index: int, key: str | int | None, cause: Message) -> None:
        self._faults.append(self.remark(index, key, cause))

    def remark(self, index: int, key: str | int | None, cause: Message) -> InputError:
        return self.sheet.error(cause, self.body[index], self.place_of(key) if isinstance(key, str) else key)

    def doubt(self, index: int, key: str | int, cause: Message, severity: Severity = Severity.NOTE) -> None:
        self.notes.append(self.remark(index, key, cause).as_finding(severity))

    def object_to(self, cause: Message, row: int | None, place: int | None = None) -> None:
        """Refused on import. In a ship's own folder it is a caution, as she must go on opening."""
        error = self.sheet.error(cause, row, place)
        if not self.conventions.assumed:
            raise error
        self.notes.append(error.as_finding(Severity.CAUTION))

    def finish(self) -> None:
        if self._faults:
            raise InputError.of_all(self._faults)

    def check_shape(self, least_rows: int) -> None:
        for place, heading in enumerate(self.headings):
            if is_in_wrong_unit(heading, self.columns) or (heading.key and heading.unit == "imperial"):
                raise self.sheet.error(Message("table.bad_unit", name=heading.text), self.heading_row, place)
        for found in _UNIT_IN_TITLE.finditer(self.title):
            if heading_of(f"x {found[1]}", {}).unit not in {heading.unit for heading in self.headings}:
                raise self.sheet.error(Message("table.unit_in_title", unit=found[1]), self.heading_row)
        width = (
            max((place for place, heading in enumerate(self.headings) if heading.text or heading.key), default=0) + 1
        )
        for index, row in enumerate(self.body if self.sheet.separator in (",", " ") else ()):
            # There a decimal comma or a missing value moves every cell after it.
            count = len(self.sheet.rows[row])
            if any(cell != "" for cell in self.sheet.rows[row][width:]) or (
                self.sheet.separator == " " and count != width
            ):
                self.fault(index, None, Message("table.torn_row", found=count, wanted=width))
        self.finish()
        if len(self.body) < least_rows:
            raise self.sheet.error(Message("table.too_few_rows", count=least_rows))


def having(*needs: Collection[str]) -> Callable[[list[Heading]], bool]:
    """One key of each of `needs`."""
    return lambda headings: all(any(heading.key in keys for heading in headings) for keys in needs)


def find_table(
    sheet: Sheet, columns: Mapping[str, Column], enough: Callable[[list[Heading]], bool], conventions: Conventions
) -> Table | None:
    """Under the first row whose headings are `enough`, with any rows of units or further words below it."""
    numbers = list(islice(sheet.rows, _MOST_TITLE_ROWS + _MOST_HEADING_ROWS))
    for index, number in enumerate(numbers[:_MOST_TITLE_ROWS]):
        cells, rows = sheet.rows[number][:_MOST_COLUMNS], [number]
        if not any(isinstance(cell, str) and cell and not is_number(cell) for cell in cells):
            continue
        headings = [_heading(text_of(cell), columns, conventions) for cell in cells]
        is_title = sum(cell != "" for cell in cells) == 1 and _UNIT_IN_TITLE.search(text_of(cells[0]).casefold())
        if is_title or not any(heading.key for heading in headings) or (_states_trim(cells) and not enough(headings)):
            continue
        for below in numbers[index + 1 : index + _MOST_HEADING_ROWS]:
            if not (joined := _joined(headings, sheet.rows[below][:_MOST_COLUMNS], columns, conventions)):
                break
            headings, rows = joined, [*rows, below]
        if enough([as_if_metric(heading, columns) for heading in headings]):
            return Table(sheet, columns, headings, rows, conventions)
    return None


def _states_trim(cells: list[Cell]) -> bool:
    """A label, and then one figure in a cell of its own."""
    texts = [text_of(cell).casefold() for cell in cells if cell != ""]
    return any(
        is_number(figure)
        and not (is_number(after) or TRIM_IN_WORDS.search(label))
        and TRIM_IN_WORDS.search(f"{label} {figure}")
        for label, figure, after in zip(texts, texts[1:], [*texts[2:], ""], strict=False)
    )


def _heading(text: str, columns: Mapping[str, Column], conventions: Conventions) -> Heading:
    heading, told = heading_of(text, columns), conventions.columns.get(text)
    if told is None:
        return heading
    if told not in columns:
        return heading._replace(key=None, words=heading.words if told else "")
    is_symbol = heading.measure == "t" and columns[told].measure == "m"  # the KG of "Damage KG"
    return heading._replace(key=told, unit=None if is_symbol else heading.unit)


def _joined(
    headings: list[Heading], below: list[Cell], columns: Mapping[str, Column], conventions: Conventions
) -> list[Heading] | None:
    """None where the row below is not more of the headings."""
    joined, width = [], max(len(headings), len(below))
    if sum(cell != "" for cell in below) == 1 and below[0] != "" and not heading_of(f"x {text_of(below[0])}", {}).unit:
        return None  # a title over the first rows
    spanning = Heading("")
    for above, cell in zip([*headings, *[Heading("")] * width], [*below, *[""] * width][:width], strict=False):
        text = text_of(cell)
        # A merged cell holds its text only in its first column.
        spanning = above if above.text or not text else spanning
        if not above.text and spanning.key and _heading(f"{spanning.text} {text}", columns, conventions).key:
            above = spanning
        both, alone = (_heading(words, columns, conventions) for words in (f"{above.text} {text}".strip(), text))
        is_unit = both.words == above.words
        if above.key and not (
            is_blank(cell) or is_unit or both.key or (alone.key and columns[above.key].measure != TEXT)
        ):
            return None
        joined.append(above if is_blank(cell) else both if both.key or is_unit else alone)
    return joined
