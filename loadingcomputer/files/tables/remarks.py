"""The words round a table's figures, and the questions that they raise."""

import re
from collections.abc import Iterator
from itertools import groupby

from loadingcomputer.files.tables import vocabulary
from loadingcomputer.files.tables.conventions import AXES, ORIGINS, SIGN_HINTS
from loadingcomputer.files.tables.headings import Heading, heading_of, unit_spelt
from loadingcomputer.files.tables.ledger import ColumnEntry
from loadingcomputer.files.tables.numbers import is_error, is_number, refusal_of_error
from loadingcomputer.files.tables.rows import NOTE, TITLE
from loadingcomputer.files.tables.sheet import text_of
from loadingcomputer.files.tables.sheet_answers import rows_text
from loadingcomputer.files.tables.table import Table
from loadingcomputer.model.messages import Message

_ASKED = Message("left_out.asked")


def ask_about_rows(table: Table, is_list: bool) -> None:
    sheet, confirmed = table.sheet, table.confirmed_rows
    hidden = [row for row in table.body if row in sheet.hidden_rows and row not in confirmed]
    if hidden and not table.conventions.assumed:
        table.ask(Message("ask.hidden_rows", rows=rows_text(hidden)), hidden[0])
    for row in sorted(sheet.struck_rows.intersection(table.body) - confirmed):
        table.ask(Message("ask.struck"), row)
    for row, reason in table.left_out.items():
        if reason in (TITLE, NOTE) and (cause := _question_about_words(table, row, reason == NOTE, is_list)):
            table.ask(cause, row)
            table.left_out[row] = _ASKED
    unread = [at for at in range(len(table.headings)) if at not in table.used and not table.is_answered(at)]
    unread = [at for at in unread if not table.holds_figures(at)]
    remarks = {(row, at): text_of(table.cell(row, at)) for row in table.body for at in unread}
    rows = {*table.body, *table.heading_rows}
    for (row, place), text in [*remarks.items(), *(each for each in sheet.comments.items() if each[0][0] in rows)]:
        if text and row not in confirmed and _changes_its_row(table, text.casefold()[:400], is_list):
            table.ask(Message("ask.remark", text=text[:60]), row, place)


def _changes_its_row(table: Table, words: str, is_list: bool) -> bool:
    patterns = [vocabulary.FORBIDS, vocabulary.CHANGES_FIGURES, *([vocabulary.CHANGES_A_LOAD] if is_list else [])]
    if "tank" in table.keys and is_list:
        patterns += [] if "density" in table.keys else [vocabulary.DENSITY_IN_TEXT]
        patterns += [vocabulary.ULLAGE] if "sounding" in table.keys and "ullage" not in table.keys else []
        patterns += [vocabulary.SOUNDING] if "ullage" in table.keys and "sounding" not in table.keys else []
    return any(pattern.search(words) for pattern in patterns)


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
    return Message("ask.row", text=line[:60]) if max(runs, default=0) >= 3 or is_a_load else None


def ask_about_titles(table: Table, kind: str, columns: dict[int, ColumnEntry]) -> None:
    """A title that gives a unit or a convention, where a column that it may be for was read by another."""
    open_columns = {
        place: column
        for place, column in columns.items()
        if column.role in table.columns and not table.is_answered(place)
    }
    patterns = _patterns_for(table, kind, open_columns)
    for row in (row for row in table.titles if row not in table.group_rows):
        line = table.sheet.line(row).casefold()[:400]
        for cause in _conflicts(table, line, kind, open_columns):
            table.ask(cause, row)
        if not table.conventions.assumed and (
            found := next(filter(None, (each.search(line) for each in patterns)), None)
        ):
            table.ask(Message("ask.title", text=table.sheet.line(row)[:80], words=found[0].strip()), row)
    for cause in _conflicts(table, table.sheet.name.casefold(), kind, open_columns):
        table.ask(cause, None)
    if (
        kind.endswith("_list")
        and not table.sheet.answers.use
        and (found := vocabulary.OFF_THE_SHIP.search(table.sheet.name.casefold()))
    ):
        table.ask(Message("ask.sheet_name", words=found[0]), None)


def _patterns_for(table: Table, kind: str, columns: dict[int, ColumnEntry]) -> list[re.Pattern[str]]:
    """What a title or a note must not say unasked, for a table with these columns."""
    roles = {each.role for each in columns.values()}
    by_level = any(
        table.headings[at].words not in ("sounding", "soundings")
        for at, each in columns.items()
        if each.role == "sounding"
    )
    holds = {
        vocabulary.FORBIDS: True,
        vocabulary.CHANGES_FIGURES: True,
        vocabulary.EXTREME_DRAFTS: "draft" in roles,
        vocabulary.TRIM_UNNAMED: bool(roles & {"draft", "displacement", "sounding"})
        and "trim" not in table.keys
        and not kind.endswith("_list"),
        vocabulary.GROSS_VOLUMES: kind == "tank" and "volume" in roles,
        vocabulary.OTHER_MOMENTS: kind in ("sea_limits", "harbour_limits"),
        vocabulary.OFF_THE_SHIP: kind.endswith("_list"),
        vocabulary.OTHER_LOADING: kind.endswith("_list"),
        vocabulary.DENSITY_IN_TEXT: kind == "tank_list" and "density" not in table.keys,
        vocabulary.ULLAGE: kind == "tank_list" and by_level,
    }
    return [pattern for pattern, does in holds.items() if does]


def _conflicts(table: Table, line: str, kind: str, columns: dict[int, ColumnEntry]) -> Iterator[Message]:
    patterns: tuple[re.Pattern[str], ...] = (vocabulary.UNIT_IN_TITLE, vocabulary.OTHER_UNIT_IN_TITLE)
    patterns += (vocabulary.KILOGRAMS,) if kind.endswith("_list") else ()
    stated = {table.headings[place].unit for place in range(len(table.headings))}
    for word in dict.fromkeys(found[1] for pattern in patterns for found in pattern.finditer(line)):
        unit = unit_spelt(word) or Heading("")
        measure = unit.measure or ("t" if re.search("lb|pound|ton", word) else "m³" if "bbl" in word else "m")
        bare = [at for at, each in columns.items() if each.unit == measure and not table.headings[at].unit]
        if bare and unit.unit not in stated:
            yield Message("table.unit_in_title", unit=word)
    is_about_centres = kind != "tank" or re.search(r"vcg|\bkg\b|cent(re|er)|height|аппликат", line)
    if (
        is_about_centres
        and (found := vocabulary.OTHER_DATUM.search(line))
        and any(each.role == "vcg" and "plain" not in table.headings[at].hints for at, each in columns.items())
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
