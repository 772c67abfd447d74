"""A table in a sheet, and its cells read as numbers in the program's units."""

import re
from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import replace
from functools import cached_property

import numpy as np

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.tables.sheets.numbers import Figure, Numbers, is_blank, is_error, is_number, refusal_of_error
from loadingcomputer.files.tables.sheets.sheet import Cell, CellError, Sheet, text_of
from loadingcomputer.files.tables.sheets.sheet_answers import ColumnAnswer, rows_in
from loadingcomputer.files.tables.structure.conventions import (
    Conventions,
    QuestionError,
    axis_of_letters,
    is_minus_word,
)
from loadingcomputer.files.tables.structure.headings import TEXT, Column, Heading, is_in_wrong_unit, unit_spelt
from loadingcomputer.files.tables.structure.rows import NOTE, merged_down, rows_without_figures
from loadingcomputer.files.tables.structure.suffix_columns import suffix_columns
from loadingcomputer.files.tables.structure.vocabulary import UNIT_IN_TITLE
from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.numerics.compiled import Array

Convert = Callable[[Figure, frozenset[str]], float]
_LARGEST = 1e8
_ON_THE_CENTRELINE = re.compile(r"c[./]?l\.?|дп")
_EMPTY = re.compile(r"nil|empty|пусто|порожн\w+")
_NEED_A_CONVENTION = ("table.origin", "table.between", "table.not_rising", "input.at_most", "input.at_least")


class Table:
    """A table in a sheet: its headings and rows, and the record of reading them.

    Faults are gathered, so that one message can name every bad cell. Call `finish` before using what was read.

    It keeps what was done with each row and column: `body` or `left_out`, and `used` or `set_aside`. What the user
    must settle goes to `asked`, and a sign convention that is not known to `open_questions`; neither stops the reading.

    A `row` is a row's number in the sheet, an `index` its position in `body`, and a `place` a column's index from 0.
    """

    def __init__(
        self,
        sheet: Sheet,
        columns: Mapping[str, Column],
        headings: list[Heading],
        rows: list[int],
        conventions: Conventions,
    ) -> None:
        """`rows` are those of its headings."""
        self.sheet, self.columns, self.conventions = sheet, columns, conventions
        self.headings = [*headings, *[Heading("")] * (sheet.width - len(headings))]
        self.heading_rows, self.heading_row = rows, rows[0] if rows else None
        self.group_rows: list[int] = []  # titles that stand over some of its columns
        self.read_titles: set[int] = set()  # those that give a trim
        self.trim_ranges: dict[float, tuple[float, float]] = {}  # by their middles, until a reader takes them
        self.confirmed_rows = rows_in(sheet.answers.use_rows)
        self.left_out = rows_without_figures(sheet, rows, self.confirmed_rows)
        self.titles = list(self.left_out)
        self.body = [row for row in sheet.rows if row not in self.left_out and row not in rows]
        self.merged = merged_down(sheet, self.body)
        self.used: dict[int, str] = {}  # the role of each column that was read
        self.set_aside: dict[int, Message] = {}
        self.notes = list(sheet.notes)
        self.faults, self.asked = list[CellError](), list[CellError]()
        self.open_questions, self._open_columns = set[str](), set[int]()

    def part(self, body: list[int], facts: Mapping[str, str]) -> "Table":
        """Some of its rows, as a table of their own."""
        part = copy(self)
        part.sheet, part.body, part._numbers = replace(self.sheet, facts=facts), list(body), self._numbers
        part.headings, part.notes, part.faults, part.asked = list(self.headings), list(self.notes), [], []
        part.left_out, part.used, part.set_aside = dict(self.left_out), dict(self.used), dict(self.set_aside)
        part.open_questions, part._open_columns, part.read_titles = set(), set(), set()
        part.trim_ranges = {}
        return part

    @cached_property
    def _numbers(self) -> Numbers:
        # A ship's own folder must go on opening, so there a guess is only warned of.
        return Numbers(self.sheet, may_guess=self.conventions.assumed)

    @cached_property
    def suffixes(self) -> dict[int, int]:
        """For a column of figures, the column that holds their sides or their units."""
        return suffix_columns(self.headings, self.columns, self.filled, self.conventions.assumed)

    @property
    def keys(self) -> set[str]:
        """The keys of the columns whose headings are understood."""
        return {heading.key for heading in self.headings if heading.key}

    @property
    def unused(self) -> list[str]:
        """The headings that are not understood."""
        return [heading.text for heading in self.headings if heading.text and not heading.key]

    @property
    def title(self) -> str:
        """All its rows of words, in lower case."""
        return " ".join(map(self.sheet.line, self.titles)).casefold()

    def answer_about(self, place: int) -> ColumnAnswer:
        """What the user said of a column. An answer by the heading's words counts as one about its column."""
        answered_role = self.conventions.columns.get(self.headings[place].text)
        by_words = ColumnAnswer(role=answered_role if answered_role == "" or answered_role in self.columns else None)
        return self.sheet.answers.about(place, self.heading_row) or by_words

    def is_answered(self, place: int) -> bool:
        return self.answer_about(place) != ColumnAnswer()

    def filled(self, place: int) -> list[Cell]:
        """A column's cells that are not blank."""
        return [cell for row in self.body if not is_blank(cell := self.cell(row, place))]

    def holds_figures(self, place: int) -> bool:
        """Whether at least half of a column's filled cells are numbers or failed formulas."""
        cells = self.filled(place)
        return bool(cells) and 2 * sum(is_number(cell) or is_error(cell) for cell in cells) >= len(cells)

    @property
    def unread(self) -> list[int]:
        """The columns of figures whose headings are not understood, and were not said to be of no use."""
        unknown = (at for at, each in enumerate(self.headings) if not each.key and at not in self.set_aside)
        return [at for at in unknown if self.answer_about(at).role != "" and self.holds_figures(at)]

    @property
    def is_figures(self) -> bool:
        """Whether its known columns hold mostly numbers, unlike some other list that has such words in a row."""
        places = [at for at, each in enumerate(self.headings) if each.key and self.columns[each.key].measure != TEXT]
        cells = [self.cell(row, at) for row in self.body for at in places]
        return sum(map(is_number, cells)) >= 0.6 * sum(not is_blank(cell) for cell in cells) > 0 or not self.body

    def places_of(self, key: str) -> list[int]:
        return [place for place, heading in enumerate(self.headings) if heading.key == key]

    def place_of(self, key: str) -> int:
        """The index of the one column with that key. Raises if there is none, or more than one."""
        places = self.places_of(key)
        if len(places) > 1:
            one, other = map(self.written_over, places[:2])
            raise self.sheet.question(Message("table.twice", one=one, other=other), self.heading_row, places[1])
        if not places:
            unused = Message("table.not_understood", headings=tuple(self.unused[:12])) if self.unused else ""
            raise self.sheet.error(
                Message("table.no_column", name=Message(f"column.{key}"), more=unused), self.heading_row
            )
        return places[0]

    def cell(self, row: int, place: int) -> Cell:
        """A cell's value. A cell that is merged with one above has that one's."""
        return self.sheet.cell(self.merged.get((row, place), row), place)

    def written_over(self, place: int) -> str:
        """All of a column's heading, with what stands over it."""
        return f"{self.headings[place].group} {self.headings[place].text}".strip()

    def texts(self, key: str | int) -> list[str]:
        """A column's cells as text, by its key or its place. The column then counts as used."""
        place = self.place_of(key) if isinstance(key, str) else key
        self.used[place] = self.headings[place].key or "name"
        return [text_of(self.cell(row, place)) for row in self.body]

    def figures(
        self, key: str | int, convert: Convert | None = None, blank: float | None = None, errors_are_blank: bool = False
    ) -> Array:
        """A column's numbers in the program's unit, by its key or its place.

        The column then counts as used. A bad cell is a fault and gives NaN. A blank cell does the same, unless `blank`
        stands for it.
        """
        place = self.place_of(key) if isinstance(key, str) else key
        heading, values = self.headings[place], np.full(len(self.body), np.nan)
        self.used.setdefault(place, heading.key or "figures")
        if (suffix := self.suffixes.get(place)) is not None:
            self.used[suffix] = "suffix"
        for index, row in enumerate(self.body):
            guessed, cell = self._numbers.guessed, self.cell(row, place)
            try:
                if blank is not None and is_error(cell) and self.conventions.assumed and not errors_are_blank:
                    self.ask(refusal_of_error(cell).cause, row, place)
                    cell = ""
                if blank is not None and (is_blank(cell) or (errors_are_blank and is_error(cell))):
                    values[index] = blank
                else:
                    word = None if suffix is None else text_of(self.cell(row, suffix))
                    values[index] = self.read(cell, heading, convert, word, place)
            except RefusalError as refusal:
                self.fault(index, place, refusal.cause)
            if self._numbers.guessed != guessed:
                self.warn(index, place, Message("table.guessed_comma", figure=self._numbers.guessed), Severity.CAUTION)
        self._ask_about_thousands(place)
        self._ask_about_bare_figures(place)
        return values

    def _ask_about_thousands(self, place: int) -> None:
        if self.conventions.assumed:
            return
        cells = [self.cell(row, place) for row in self.body]
        index = self._numbers.first_in_thousandths(cells, self.headings[place].unit or "")
        if index is not None and self.body[index] not in self.confirmed_rows:
            self.ask(Message("ask.thousands", text=text_of(cells[index])[:40]), self.body[index], place)

    def _ask_about_bare_figures(self, place: int) -> None:
        """Asks about a figure with no unit, under a heading with none, where other cells are in another unit."""
        if self.conventions.assumed or self.headings[place].unit or place in self.suffixes or self.is_answered(place):
            return
        texts = {row: text_of(self.cell(row, place)).casefold() for row in self.body}
        tails = {row: re.sub(r"^[-+−\d\s.,]+", "", text) for row, text in texts.items() if re.search("[1-9]", text)}
        other = next((tail for tail in tails.values() if (unit := unit_spelt(tail)) and unit.scale != 1), None)
        for row in (row for row, tail in tails.items() if other and not tail and row not in self.confirmed_rows):
            self.ask(Message("ask.bare_figure", text=texts[row][:40], unit=other), row, place)

    def read(
        self,
        cell: Cell,
        heading: Heading,
        convert: Convert | None = None,
        suffix: str | None = None,
        place: int | None = None,
    ) -> float:
        """One cell as a number in the program's unit, and through `convert` in its origin and sign.

        `suffix` is the figure's side or unit, where a column of its own has those.
        """
        if is_blank(cell):
            raise RefusalError(Message("input.missing_value"))
        if (
            isinstance(cell, str)
            and _EMPTY.fullmatch(cell.casefold())
            and heading.key in ("mass", "volume", "percent")
            and "tank" in self.keys
        ):
            return 0.0
        if isinstance(cell, str) and heading.key == "tcg" and _ON_THE_CENTRELINE.fullmatch(cell.casefold()):
            return 0.0
        measure = heading.measure or (self.columns[heading.key].measure if heading.key else "m")
        value, tail = self._numbers.read(cell, heading.unit or measure)
        if suffix is not None:
            value, tail = _with_suffix(Figure(value, tail), suffix)
        first, _, rest = tail.partition(" ")
        own, rest = (whole, "") if (whole := unit_spelt(tail)) else (unit_spelt(first), rest)
        if own and own.unit and own.measure == measure:
            value, tail = float(np.copysign(self._numbers.read(cell, own.unit).value, value)) * own.scale, rest
        else:
            value *= heading.scale
        if not abs(value) < _LARGEST or (tail and not convert):
            shown = f"{text_of(cell)} {suffix or ''}".strip()
            raise RefusalError(Message("input.not_number", value=f'"{shown}"'))
        return heading.zero + (self.converted(Figure(value, tail), heading, convert, place) if convert else value)

    def converted(self, figure: Figure, heading: Heading, convert: Convert, place: int | None) -> float:
        """A figure in the program's origin and sign.

        Until a convention is answered the figure stands as it is, so that the other faults can be found.
        """
        try:
            return convert(figure, heading.hints)
        except QuestionError as question:
            if self.conventions.assumed:
                raise
            if question.key != "origin" or self.conventions.origin is None:
                self.open_questions.add(question.key)
            elif place not in self._open_columns:  # its heading gives another origin than the answer, and no direction
                self.ask(Message("ask.direction", name=heading.text), self.heading_row, place)
            self._open_columns.update([] if place is None else [place])
            return figure.value

    def leave_out(self, reasons: Mapping[int, Message]) -> None:
        """Takes rows out of `body`, each for its reason, with whatever was found wrong in them."""
        self.left_out |= reasons
        self.body = [row for row in self.body if row not in reasons]
        self.faults = [each for each in self.faults if each.row not in reasons]

    def take_as_notes(self, rows: list[int]) -> None:
        """Takes rows out of `body` that hold a figure but are notes on the table."""
        self.leave_out(dict.fromkeys(rows, NOTE))
        self.titles = sorted([*self.titles, *rows])

    def fault(self, index: int, key: str | int | None, cause: Message) -> None:
        """Records a fault at a row of `body`, unless it may come only of a convention that is still open."""
        error = self.error_at(index, key, cause)
        if error.column not in self._open_columns or cause.key not in _NEED_A_CONVENTION:
            self.faults.append(error)

    def error_at(self, index: int, key: str | int | None, cause: Message) -> CellError:
        """An error that names a cell, by its row's index in `body` and its column's key or place.

        It is not recorded.
        """
        return self.sheet.error(cause, self.body[index], self.place_of(key) if isinstance(key, str) else key)

    def warn(self, index: int, key: str | int, cause: Message, severity: Severity = Severity.NOTE) -> None:
        """Records a note or a caution about a cell, which does not stop the table from being used."""
        self.notes.append(self.error_at(index, key, cause).as_finding(severity))

    def ask(self, cause: Message, row: int | None, place: int | None = None) -> None:
        """Records a question, which must be settled before an import.

        In a ship's own folder it is a caution instead, as that must go on opening.
        """
        error = self.sheet.question(cause, row, place)
        if self.conventions.assumed:
            self.notes.append(error.as_finding(Severity.CAUTION))
        else:
            self.asked.append(error)

    def finish(self) -> None:
        """Raises all the faults so far as one error, if there are any."""
        if self.faults:
            raise InputError.of_all(self.faults)

    def check_shape(self, least_rows: int) -> None:
        """Refuses a table with a wrong unit in its headings, or with fewer than `least_rows` rows.

        Rows that are torn are faults, and are not read further.
        """
        for place, heading in enumerate(self.headings):
            if is_in_wrong_unit(heading, self.columns) or (heading.key and heading.unit == "imperial"):
                self.faults.append(
                    self.sheet.error(Message("table.bad_unit", name=heading.text), self.heading_row, place)
                )
        for found in UNIT_IN_TITLE.finditer(self.title if self.conventions.assumed else ""):
            if (unit_spelt(found[1]) or Heading("")).unit not in {heading.unit for heading in self.headings}:
                raise self.sheet.error(Message("table.unit_in_title", unit=found[1]), self.heading_row)
        if self.sheet.separator in (",", " "):
            self._check_widths()
        if len(self.body) < least_rows or any(each.row == self.heading_row for each in self.faults):
            self.finish()
            raise self.sheet.error(Message("table.too_few_rows", count=least_rows))

    def _check_widths(self) -> None:
        """Makes a fault of each row with too many cells or too few.

        Between commas or spaces, a decimal comma or a missing value moves every cell after it.
        """
        named = (
            at for at, each in enumerate(self.headings) if each.text or each.key or self.answer_about(at).role == ""
        )
        width, torn = max([0, *named, *self.suffixes.values()]) + 1, {}
        for row in self.body:
            cells = self.sheet.rows[row]
            is_short = self.sheet.separator == " " and len(cells) < width
            if is_short or any(cell != "" for cell in cells[width:]):
                torn[row] = Message("table.torn_row", found=len(cells), wanted=width)
        self.leave_out(dict.fromkeys(torn, Message("left_out.faulty")))
        self.faults += [self.sheet.error(cause, row) for row, cause in torn.items()]


def _with_suffix(figure: Figure, suffix: str) -> Figure:
    """A figure with the side or unit from its suffix column as its tail."""
    value, tail = figure
    word = re.sub(r"^[-–—]$", "", suffix.casefold().strip(" ."))
    if not word and value and not tail:
        raise RefusalError(Message("table.no_suffix"))
    if value < 0 and axis_of_letters(word) and not is_minus_word(word):
        raise RefusalError(Message("table.suffix_and_sign", letters=suffix))
    if axis_of_letters(word):
        value = abs(value)
    return Figure(value, tail if word in tail.split() else f"{tail} {word}".strip())
