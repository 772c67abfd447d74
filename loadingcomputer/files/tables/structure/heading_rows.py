"""Finding a table's headings among the titles of its sheet."""

import re
from collections.abc import Callable, Collection, Mapping
from itertools import islice, pairwise

from loadingcomputer.files.tables.sheets.numbers import is_blank, is_number
from loadingcomputer.files.tables.sheets.sheet import Cell, Sheet, text_of
from loadingcomputer.files.tables.sheets.sheet_answers import ColumnAnswer
from loadingcomputer.files.tables.structure.conventions import AXES, SIGN_HINTS, Conventions
from loadingcomputer.files.tables.structure.headings import (
    TEXT,
    TRIM_IN_WORDS,
    Column,
    Heading,
    as_if_metric,
    heading_of,
    measures,
)
from loadingcomputer.files.tables.structure.suffix_columns import SUFFIX
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.files.tables.structure.vocabulary import CENTRE_GROUP, LABEL, SIZE_GROUP, UNIT_IN_TITLE

HeadingsTest = Callable[[list[Heading]], bool]
_MOST_TITLE_ROWS, _MOST_HEADING_ROWS, _MOST_COLUMNS = 60, 3, 400
_LABEL_OR_FIGURE = re.compile(rf"{LABEL.pattern}|[-+−\d., ]+$")
_TAKES_A_FIGURE = re.compile(r"\b(tr|trim|heel|list|kn)\b|дифф|крен")
_GROUPS = {CENTRE_GROUP: ("lcg", "tcg", "vcg"), SIZE_GROUP: ("length", "width", "height")}


def having(*needs: Collection[str]) -> HeadingsTest:
    """A test that a row of headings has at least one key out of each of `needs`."""
    return lambda headings: all(any(heading.key in keys for heading in headings) for keys in needs)


def find_table(
    sheet: Sheet, columns: Mapping[str, Column], enough: HeadingsTest, conventions: Conventions
) -> Table | None:
    """The first table in a sheet with these `columns`, or None.

    It lies under the first row whose headings are `enough`, with any rows of units or further words below that. The
    roles that the user gave count as headings, and may stand for all of them.
    """
    numbers = list(islice(sheet.rows, _MOST_TITLE_ROWS + _MOST_HEADING_ROWS))
    for index, number in enumerate(numbers[:_MOST_TITLE_ROWS]):
        cells, rows = sheet.rows[number][:_MOST_COLUMNS], [number]
        if not any(isinstance(cell, str) and cell and not is_number(cell) for cell in cells):
            continue
        headings = [_heading(text_of(cell), columns, conventions) for cell in cells]
        is_title = sum(cell != "" for cell in cells) == 1 and UNIT_IN_TITLE.search(text_of(cells[0]).casefold())
        is_known = any(heading.key for heading in headings) or _heads_answered_columns(sheet, number, columns)
        if is_title or not is_known or (_states_trim(cells) and not enough(headings)):
            continue
        following = [sheet.rows[row][:_MOST_COLUMNS] for row in numbers[index + 1 : index + 2]]
        if (
            following
            and sum(map(bool, cells)) == 1
            and enough([_heading(text_of(each), columns, conventions) for each in following[0]])
        ):
            continue  # a title that begins as a heading does
        for below in numbers[index + 1 : index + _MOST_HEADING_ROWS]:
            if not (joined := _joined(headings, sheet.rows[below][:_MOST_COLUMNS], columns, conventions)):
                break
            if _has_answered_figures(sheet, below, number, columns):
                break
            headings, rows = joined, [*rows, below]
        answered = with_answers(headings, sheet, number, columns)
        is_answered_title = not enough(headings) and sum(map(bool, cells)) == 1 and len(rows) == 1
        if enough([as_if_metric(heading, columns) for heading in answered]) and not is_answered_title:
            above = _group_rows(sheet, numbers[max(index - 2, 0) : index], number)
            headings = _with_groups(headings, sheet, [*above, *rows], columns)
            table = Table(sheet, columns, with_answers(headings, sheet, number, columns), rows, conventions)
            table.group_rows = above
            return table
    answered = with_answers([], sheet, None, columns)
    return Table(sheet, columns, answered, [], conventions) if sheet.answers.columns and enough(answered) else None


def with_answers(
    headings: list[Heading], sheet: Sheet, heading_row: int | None, columns: Mapping[str, Column]
) -> list[Heading]:
    """The headings with the roles, units, signs and zeros that the user gave their columns."""
    if not sheet.answers.columns:
        return headings
    padded = [*headings, *[Heading("")] * (sheet.width - len(headings))]
    return [_answered(each, sheet.answers.about(at, heading_row), columns) for at, each in enumerate(padded)]


def _answered(heading: Heading, answer: ColumnAnswer | None, columns: Mapping[str, Column]) -> Heading:
    if not answer:
        return heading
    if answer.role in ("", SUFFIX):
        return Heading(heading.text, answer.role, group=heading.group)
    if answer.role and answer.role in columns:
        heading = _in_role(heading, answer.role, columns)
    if answer.unit:
        named = isinstance(answer.unit, str)
        heading = heading._replace(
            unit=str(answer.unit) if named else None, factor=1.0 if named else float(answer.unit)
        )
        heading = heading if heading.key else heading._replace(key=heading_of(heading.words, columns).key)
        if heading.key and heading.unit and not measures(heading, columns[heading.key].measure):
            heading = heading._replace(unit="imperial")  # so that it is refused
    hints = frozenset(SIGN_HINTS[answer.sign]) if answer.sign else heading.hints
    return heading._replace(hints=hints, zero=answer.zero or 0.0)


def _in_role(heading: Heading, key: str, columns: Mapping[str, Column]) -> Heading:
    """A heading with the key that the user gave it.

    A unit of another measure was a symbol, as the KG of "Damage KG" is.
    """
    is_symbol = heading.measure and not measures(heading, columns[key].measure)
    return heading._replace(key=key, unit=None if is_symbol else heading.unit)


def _answered_figures(sheet: Sheet, heading_row: int, columns: Mapping[str, Column]) -> list[int]:
    answers = {at: sheet.answers.about(at, heading_row) for at in range(sheet.width if sheet.answers.columns else 0)}
    roles = {at: each.role for at, each in answers.items() if each and each.role}
    return [at for at, role in roles.items() if role in columns and columns[role].measure != TEXT]


def _has_answered_figures(sheet: Sheet, row: int, heading_row: int, columns: Mapping[str, Column]) -> bool:
    return any(is_number(sheet.cell(row, at)) for at in _answered_figures(sheet, heading_row, columns))


def _heads_answered_columns(sheet: Sheet, row: int, columns: Mapping[str, Column]) -> bool:
    cells = [sheet.cell(row, at) for at in _answered_figures(sheet, row, columns)]
    return (
        bool(cells)
        and sum(map(bool, sheet.rows[row])) > 1
        and all(cell != "" and not is_number(cell) for cell in cells)
    )


def _states_trim(cells: list[Cell]) -> bool:
    """Whether a row states a trim as a label, and then one figure in a cell of its own."""
    texts = [text_of(cell).casefold() for cell in cells if cell != ""]
    return any(
        is_number(figure)
        and not (is_number(after) or TRIM_IN_WORDS.search(label))
        and TRIM_IN_WORDS.search(f"{label} {figure}")
        for label, figure, after in zip(texts, texts[1:], [*texts[2:], ""], strict=False)
    )


def _heading(text: str, columns: Mapping[str, Column], conventions: Conventions) -> Heading:
    heading, answered_role = heading_of(text, columns), conventions.columns.get(text)
    if answered_role is None:
        return heading
    if answered_role not in columns:
        return heading._replace(key=None, words=heading.words if answered_role else "")
    return _in_role(heading, answered_role, columns)


def _joined(
    headings: list[Heading], below: list[Cell], columns: Mapping[str, Column], conventions: Conventions
) -> list[Heading] | None:
    """The headings joined with the row below them, or None where that row is not more of the headings."""
    joined, width = [], max(len(headings), len(below))
    if sum(cell != "" for cell in below) == 1 and below[0] != "" and not heading_of(f"x {text_of(below[0])}", {}).unit:
        return None  # a title over the first rows
    if _is_first_row(headings, below):
        return None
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


def _is_first_row(headings: list[Heading], below: list[Cell]) -> bool:
    """Whether the row below the headings is the table's first row of figures.

    Figures under headings are more of the headings only where they give each its trim, its heel or its draft.
    """
    over = [headings[at] if at < len(headings) else Heading("") for at, cell in enumerate(below) if is_number(cell)]
    own = {each.text for each in over if not _TAKES_A_FIGURE.search(each.text.casefold())}
    return len(own - {""}) > 1 and "" not in own


def _group_rows(sheet: Sheet, above: list[int], heading_row: int) -> list[int]:
    """Of the rows just above the headings, those that stand over some of the columns and not over the whole table."""
    first = next(at for at, cell in enumerate(sheet.rows[heading_row]) if cell != "")
    rows: list[int] = []
    for row in reversed(above):
        filled = {at: cell for at, cell in enumerate(sheet.rows[row]) if cell != ""}
        is_label = any(_LABEL_OR_FIGURE.match(text_of(cell).casefold()) for cell in filled.values())
        if row != heading_row - len(rows) - 1 or is_label or max(filled) <= first:
            break
        rows.insert(0, row)
    return rows


def _with_groups(
    headings: list[Heading], sheet: Sheet, rows: list[int], columns: Mapping[str, Column]
) -> list[Heading]:
    """The headings, each with the words over it that its own text lacks.

    A unit or a convention there is the column's.
    """
    upper = [_spread(sheet, row, following, headings) for row, following in pairwise(rows)]
    grouped = []
    for place, heading in enumerate(headings):
        own = sheet.cell(rows[-1], place)
        over = [each[place] for each in upper if place in each] + ([(text_of(own), True)] if not is_blank(own) else [])
        over = [(text, is_sure) for text, is_sure in over if text not in heading.text]
        for text, is_sure in over:
            heading = _with_group(heading, heading_of(text, {}), is_sure, columns)
        grouped.append(heading._replace(group=" ".join(dict.fromkeys(text for text, _ in over))))
    return grouped


def _spread(sheet: Sheet, row: int, following: int, headings: list[Heading]) -> dict[int, tuple[str, bool]]:
    """The text over each column, and whether it surely is: with no merged cells, one reaches on to the next text."""
    ends = {area.left: area.right for area in sheet.merged if area.top == row}
    found, text, end = {}, "", -1
    for place in range(len(headings)):
        if (cell := sheet.cell(row, place)) != "":
            text, end = text_of(cell), ends.get(place, place)
            text = text if sheet.cell(following, place) != "" or end > place or not headings[place].key else ""
        elif place > end and (ends or not headings[place].text):
            text = ""
        if text and not is_blank(text):
            found[place] = text, place <= end
    return found


def _with_group(heading: Heading, group: Heading, is_sure: bool, columns: Mapping[str, Column]) -> Heading:
    if not heading.key:
        return heading
    named = [keys for pattern, keys in _GROUPS.items() if re.search(pattern, group.words)]
    if not (is_sure or any(heading.key in keys for keys in named)):
        return heading
    if not heading.unit and (group.unit == "imperial" or measures(group, columns[heading.key].measure)):
        heading = heading._replace(unit=group.unit)
    own = heading.hints - {"plain", "net"}
    hints = group.hints if heading.key in AXES and not own else group.hints & {"net"}
    return heading._replace(hints=heading.hints | hints)
