"""What a reader did not use in a table: it is left out for a reason or, if it could change a result, asked about."""

import re
from collections.abc import Iterator
from itertools import groupby

from loadingcomputer.files.tables import vocabulary
from loadingcomputer.files.tables.conventions import AXES, ORIGINS, SIGN_HINTS, SIGNS
from loadingcomputer.files.tables.headings import COUNT, TEXT, Heading, heading_of, measures, unit_spelt
from loadingcomputer.files.tables.ledger import ColumnEntry, TableEntry
from loadingcomputer.files.tables.numbers import is_error, is_number, refusal_of_error
from loadingcomputer.files.tables.rows import NOTE, TITLE
from loadingcomputer.files.tables.sheet import Cell, text_of
from loadingcomputer.files.tables.sheet_answers import ColumnAnswer, rows_text
from loadingcomputer.files.tables.suffix_columns import what_suffixes_give
from loadingcomputer.files.tables.table import Table
from loadingcomputer.model.messages import Message

LISTS = ("cargo_list", "tank_list")
_ASKED, _ANSWERED = Message("left_out.asked"), Message("left_out.answered")
_SUMMED = ("mass", "total_mass", "gross_mass", "net_mass", "tare", "volume", "count", "fsm", "pipe_volume")
_SERIAL_NUMBER = 100_000  # more than any count or mass


def accounted(table: Table, kind: str, is_read: bool = True) -> TableEntry:
    """Its questions go to the table. Where the reader stopped before it `is_read`, a known column counts as used."""
    columns = {}
    for place, heading in enumerate(table.headings):
        role = table.used.get(place) or (heading.key if not is_read and place not in table.set_aside else None)
        role = role or ("suffix" if not is_read and place in table.suffixes.values() else None)
        if role:
            columns[place] = _used(table, place, role, kind)
        elif heading.text or table.filled(place):
            reason = _why_left_out(table, place, kind in LISTS, is_read)
            columns[place] = ColumnEntry(table.written_over(place), reason=reason)
    _ask_about_rows(table, kind in LISTS)
    _ask_about_titles(table, columns)
    heading_rows = (*table.group_rows, *table.heading_rows)
    return TableEntry(
        kind, heading_rows, (*table.body, *table.read_titles), columns, dict(table.left_out), table.heading_row
    )


def _is_answered(table: Table, place: int) -> bool:
    return table.answer_about(place) != ColumnAnswer()


def _used(table: Table, place: int, role: str, kind: str) -> ColumnEntry:
    heading, written = table.headings[place], table.written_over(place)
    measure = table.columns[role].measure if role in table.columns else TEXT
    if not _is_answered(table, place):
        if place in table.sheet.hidden_columns and not table.conventions.assumed:
            table.ask(Message("ask.hidden_column", name=written), table.heading_row, place)
        if measure != TEXT and heading.key and _group_changes_it(table, heading):
            table.ask(Message("ask.group", group=heading.group, name=heading.text), table.heading_row, place)
    for row in table.body if kind in LISTS and role in _SUMMED else ():
        if (row, place) in table.merged and row not in table.confirmed_rows:
            table.ask(Message("ask.merged", row=table.merged[row, place]), row, place)
    unit = (
        f"× {heading.factor:g}"
        if heading.factor != 1
        else heading.unit or ("" if measure in (TEXT, COUNT) else measure)
    )
    return ColumnEntry(written, role, unit, _sign_of(table, heading))


def _group_changes_it(table: Table, heading: Heading) -> bool:
    group, measure = heading_of(heading.group, table.columns), table.columns[heading.key or ""].measure
    if measures(group, measure) and group.unit != heading.unit and (heading.unit or group.scale != 1):
        return not heading.unit  # it may reach over this column, or may not
    if heading.key in AXES and not group.hints - {"plain", "net"} <= heading.hints and not heading.hints:
        return True
    if vocabulary.OTHER_DATUM.search(group.words):
        return heading.key in ("vcg", "kb", "kmt", "kg", "max_kg", "z")
    words = re.sub(r"\(?\btrim\b.*|дифф.*", "", group.words).strip()
    is_plain = group.key == heading.key or vocabulary.PLAIN_GROUP.fullmatch(words[:60])
    return not is_plain and not table.conventions.assumed


def _sign_of(table: Table, heading: Heading) -> str:
    """The convention by which it was read."""
    if not (axis := AXES.get(heading.key or "")):
        return ""
    conventions = table.conventions
    answer = {"x": conventions.origin, "y": conventions.y_positive, "trim": conventions.trim_positive}[axis]
    stated = [sign for sign in SIGNS[axis] if SIGN_HINTS[sign] <= heading.hints]
    origins = [
        sign for sign in SIGNS[axis] if any(hint.startswith("from_") for hint in SIGN_HINTS[sign] & heading.hints)
    ]
    if stated or (origins and answer not in origins):
        return (stated or origins)[0]
    return answer if isinstance(answer, str) else ""


def _why_left_out(table: Table, place: int, is_list: bool, may_ask: bool) -> Message:
    if table.answer_about(place).role == "":
        return _ANSWERED
    if place in table.set_aside:
        return table.set_aside[place]
    if not (cells := table.filled(place)):
        return Message("left_out.empty")
    if may_ask and (cause := _question_about(table, place, cells, is_list)):
        table.ask(cause, table.heading_row, place)
        return _ASKED
    return Message("left_out.not_needed" if may_ask else "left_out.not_read")


def _question_about(table: Table, place: int, cells: list[Cell], is_list: bool) -> Message | None:
    heading, name = table.headings[place], table.written_over(place)
    words = f"{heading.group.casefold()} {heading.words}"
    is_known = bool(vocabulary.NOT_NEEDED.search(heading.words or heading.text.casefold()))
    if not table.holds_figures(place):
        if what_suffixes_give(cells) and not is_known and (is_list or not table.conventions.assumed or not name):
            return Message("ask.suffixes", text=text_of(cells[0]))
        if is_list and vocabulary.OF_A_STATE.search(words) and len(set(cells)) + (len(cells) < len(table.body)) > 1:
            return Message("ask.column", name=name)
        is_a_load = vocabulary.OF_A_LOAD.search(words) and not is_known
        return Message("ask.column", name=name) if is_list and is_a_load and re.search(r"\d", str(cells)) else None
    if not is_list:
        return Message("ask.column", name=name) if vocabulary.OF_A_BOOKLET.search(words) and not heading.key else None
    is_moment = heading.measure == "t·m" and not re.search(r"free|fs", words)
    is_a_load = vocabulary.OF_A_LOAD.search(words) and not re.search(r"mom|момент|capacity", words)
    if is_moment or (is_known and not is_a_load) or all(text_of(cell).strip("0.,") == "" for cell in cells):
        return None
    return None if not (is_a_load or heading.unit) and _are_serial_numbers(cells) else Message("ask.column", name=name)


def _are_serial_numbers(cells: list[Cell]) -> bool:
    texts = [text_of(cell).rstrip(".") for cell in cells]
    if not all(text.isascii() and text.isdigit() and len(text) < 20 for text in texts):
        return False
    numbers = list(map(int, texts))
    return min(numbers) >= _SERIAL_NUMBER or numbers == list(range(1, len(numbers) + 1))


def _ask_about_rows(table: Table, is_list: bool) -> None:
    sheet, confirmed = table.sheet, table.confirmed_rows
    hidden = [row for row in table.body if row in sheet.hidden_rows and row not in confirmed]
    if hidden and not table.conventions.assumed:
        table.ask(Message("ask.hidden_rows", rows=rows_text(hidden)), hidden[0])
    for row, reason in table.left_out.items():
        if reason in (TITLE, NOTE) and (cause := _question_about_words(table, row, reason == NOTE, is_list)):
            table.ask(cause, row)
            table.left_out[row] = _ASKED
    unread = [at for at in range(len(table.headings)) if at not in table.used and not _is_answered(table, at)]
    for row in table.body if is_list else ():
        for place in unread if row not in confirmed else ():
            cell = table.cell(row, place)
            if isinstance(cell, str) and vocabulary.CHANGES_A_LOAD.search(cell.casefold()):
                table.ask(Message("ask.remark", text=cell[:60]), row, place)


def _question_about_words(table: Table, row: int, is_among_rows: bool, is_list: bool) -> Message | None:
    cells, line = [cell for cell in table.sheet.rows[row] if cell != ""], table.sheet.line(row)
    if table.conventions.assumed:
        return None
    if error := next(filter(is_error, cells), None) if re.search("trim|density|дифф|плотн", line.casefold()) else None:
        return refusal_of_error(error).cause
    parts = (
        re.split(r"[\s;|]+|,(?!\d+\b(?![.,]))", line) if is_among_rows else cells if is_list else table.sheet.rows[row]
    )
    runs = (len(list(run)) for are_figures, run in groupby(parts, is_number) if are_figures)
    is_total = vocabulary.TOTAL.fullmatch(line.casefold()[:200])
    is_a_load = is_list and is_among_rows and vocabulary.MASS_IN_TEXT.search(line.casefold()) and not is_total
    is_a_state = is_list and is_among_rows and re.search(r"discharged|not loaded|cancell?ed|выгружен", line.casefold())
    return Message("ask.row", text=line[:60]) if max(runs, default=0) >= 3 or is_a_load or is_a_state else None


def _ask_about_titles(table: Table, columns: dict[int, ColumnEntry]) -> None:
    """A title that gives a unit or a convention, where a column that it may be for was read by another."""
    open_columns = {
        place: column
        for place, column in columns.items()
        if column.role in table.columns and not _is_answered(table, place)
    }
    for row in (row for row in table.titles if row not in table.group_rows):
        for cause in _conflicts(table, table.sheet.line(row).casefold()[:400], open_columns):
            table.ask(cause, row)
    for cause in _conflicts(table, table.sheet.name.casefold(), open_columns):
        table.ask(cause, None)


def _conflicts(table: Table, line: str, columns: dict[int, ColumnEntry]) -> Iterator[Message]:
    patterns = (vocabulary.UNIT_IN_TITLE, vocabulary.OTHER_UNIT_IN_TITLE)
    stated = {table.headings[place].unit for place in range(len(table.headings))}
    for word in dict.fromkeys(found[1] for pattern in patterns for found in pattern.finditer(line)):
        unit = unit_spelt(word) or Heading("")
        measure = unit.measure or ("t" if re.search("lb|pound|ton", word) else "m³" if "bbl" in word else "m")
        bare = [at for at, each in columns.items() if each.unit == measure and not table.headings[at].unit]
        if bare and unit.unit not in stated:
            yield Message("table.unit_in_title", unit=word)
    if (found := vocabulary.OTHER_DATUM.search(line)) and any(
        each.role == "vcg" and "plain" not in table.headings[at].hints for at, each in columns.items()
    ):
        yield Message("ask.datum", words=found[0])
    for place, column in columns.items():
        heading = table.headings[place]
        if (
            column.sign
            and not heading.hints - {"plain", "net"}
            and _says_otherwise(line, column, place in table.suffixes)
        ):
            yield Message("ask.convention", text=line[:80], name=heading.text)


def _says_otherwise(line: str, column: ColumnEntry, has_letters: bool) -> bool:
    axis, taken = AXES[column.role], SIGN_HINTS[column.sign]
    for clause in re.split(r"[;,]|\. ", line):
        origins = {hint for hint in heading_of(clause, {}).hints if hint.startswith("from_")}
        if column.sign in ORIGINS and origins and not origins & taken:
            return True
        is_about_trim = bool(re.search("trim|дифф", clause))
        for way, is_positive in () if has_letters or is_about_trim != (axis == "trim") else _ways_in(clause):
            if (way in ("port", "starboard")) == (axis == "y") and (way in taken) != is_positive:
                return True
    return False


_WAYS = {
    "port": r"port|ps|лев\w+|лб",
    "starboard": r"starboard|stbd|sb|прав\w+|пб",
    "aft": r"aft|stern|корму",
    "ahead": r"forward|fwd|fore|head|bow|нос",
}
_SIGN = r"(positive|negative|\+(?:ve)?|[-−]ve|\([-−]\)|положительн\w+|отрицательн\w+)(?![\d.])"
_BETWEEN = r"[ :=()]*(?:(?:is|are|to|by|the|trim|side|в|на) )*\(?"


def _ways_in(clause: str) -> list[tuple[str, bool]]:
    """Of such as "positive to port" or "aft negative": the way, and whether that is the positive one."""
    for form in (rf"{_SIGN}{_BETWEEN}\b(?:{{}})\b", rf"\b(?:{{}})\b{_BETWEEN}{_SIGN}"):
        matches = [(found, way) for way, words in _WAYS.items() if (found := re.search(form.format(words), clause))]
        first_sign = re.search(_SIGN, clause)
        if first_sign and any(found.start(1) == first_sign.start() for found, _ in matches):
            return [(way, found[1].startswith(("p", "+", "п"))) for found, way in matches]
    return []
