"""The remarks and odd rows among a table's figures, and the questions that they raise."""

import re
from itertools import groupby

from loadingcomputer.files.tables.sheets.numbers import is_error, is_number, refusal_of_error
from loadingcomputer.files.tables.sheets.sheet_answers import rows_text
from loadingcomputer.files.tables.structure import vocabulary
from loadingcomputer.files.tables.structure.rows import NOTE, TITLE
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.model.common.messages import Message

# A mass that follows its unit or its name, such as "(t) 120" or "stores: 35".
_UNIT_THEN_MASS = re.compile(
    r"(?:[(,] ?(?:t|mt|te|tonnes|kg|т|кг)\)?|constant|effects|stores|provisions|запасы|снабжение|константа"
    r"|мертвый запас)[ :=]+\d"
)
# A figure that is no item of cargo, such as "total 850" or "deck load 5".
_NO_ITEM = re.compile(
    r"(?:total|итого|всего|displacement|водоизмещение|deadweight|dwt|\bbp\b|crane|winch|deck (?:load"
    r"|strength))\D{0,30}[\d.,]+(?: \d{3})?"
)
_ASKED = Message("left_out.asked")


def ask_about_rows(table: Table, is_list: bool) -> None:
    """Asks about hidden and struck rows, and about notes, remarks and comments that could change a result."""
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
    cells = {(row, at): table.cell(row, at) for row in table.body for at in unread}
    remarks = {at: cell for at, cell in cells.items() if isinstance(cell, str) and re.search(r"[^\W\d]", cell)}
    rows = {*table.body, *table.heading_rows}
    for (row, place), text in [*remarks.items(), *(each for each in sheet.comments.items() if each[0][0] in rows)]:
        if text and row not in confirmed and _changes_its_row(table, text.casefold()[:400], is_list):
            table.ask(Message("ask.remark", text=text[:60]), row, place)


def _changes_its_row(table: Table, words: str, is_list: bool) -> bool:
    """Whether a remark, in lower case, may change the figures of the row that it stands in."""
    patterns = [vocabulary.FORBIDS, vocabulary.CHANGES_FIGURES, *([vocabulary.CHANGES_A_LOAD] if is_list else [])]
    if is_list and "tank" not in table.keys and "vcg" not in table.keys:
        patterns += [vocabulary.STACKED, vocabulary.OTHER_DECK]
    if is_list and "tank" not in table.keys and not vocabulary.HARMLESS_REMARK.fullmatch(words):
        patterns += [vocabulary.OF_MASS_OR_CENTRE] + [vocabulary.OTHER_UNIT_OF_MASS] * (len(words) > len("kgs"))
    if "tank" in table.keys and is_list:
        patterns.append(vocabulary.OF_A_FILLING)
        patterns += [] if "density" in table.keys else [vocabulary.DENSITY_IN_TEXT]
        patterns += [vocabulary.ULLAGE] if "sounding" in table.keys and "ullage" not in table.keys else []
        patterns += [vocabulary.SOUNDING] if "ullage" in table.keys and "sounding" not in table.keys else []
    return any(pattern.search(words) for pattern in patterns)


def _question_about_words(table: Table, row: int, is_among_rows: bool, is_list: bool) -> Message | None:
    """The question for a title or note that may really be a row of figures or a load, or else None."""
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
    is_a_load = is_list and not is_total and states_a_mass(line.casefold()[:400], is_among_rows)
    return Message("ask.row", text=line[:60]) if max(runs, default=0) >= 3 or is_a_load else None


def states_a_mass(line: str, is_among_rows: bool = False) -> bool:
    """Whether a line gives a mass, such as "Constant (t) 120".

    Above a list, the ship's own particulars and limits are none of its items.
    """
    rest = (
        line if is_among_rows else _NO_ITEM.sub(" ", vocabulary.RATING.sub(" ", vocabulary.PARTICULAR.sub(" ", line)))
    )
    return bool(vocabulary.MASS_IN_TEXT.search(rest) or _UNIT_THEN_MASS.search(rest))
