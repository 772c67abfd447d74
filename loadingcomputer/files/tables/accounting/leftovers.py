"""What a reader did not use in a table: it is left out for a reason or, if it could change a result, asked about."""

import re
from itertools import pairwise

from loadingcomputer.files.tables.accounting.harmless_headings import is_harmless
from loadingcomputer.files.tables.accounting.ledger import ColumnEntry, TableEntry
from loadingcomputer.files.tables.accounting.remarks import ask_about_rows
from loadingcomputer.files.tables.accounting.titles import BUOYANCY, LIMITS, ask_about_titles, limits_stability
from loadingcomputer.files.tables.sheets.sheet import Cell, text_of
from loadingcomputer.files.tables.structure import vocabulary
from loadingcomputer.files.tables.structure.conventions import AXES, SIGN_HINTS, SIGNS
from loadingcomputer.files.tables.structure.densities import densities_in
from loadingcomputer.files.tables.structure.headings import COUNT, TEXT, TRIM_RANGE, Heading, heading_of, measures
from loadingcomputer.files.tables.structure.suffix_columns import what_suffixes_give
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.messages import Message

LISTS = ("cargo_list", "tank_list")
_ASKED, _ANSWERED = Message("left_out.asked"), Message("left_out.answered")
NOT_UNDERSTOOD = Message("left_out.not_understood")
_SUMMED = ("mass", "total_mass", "gross_mass", "net_mass", "tare", "volume", "count", "fsm", "pipe_volume")
_NUMBERING = re.compile(r"(?:no|nr|№|#|n|п/п|point|station|section|сечение)\.?(?: no\.?)?")
# Another datum or an allowance in a limit's heading, such as "above deck" or "less 0.1 m".
# The baseline is no longer among a heading's words when this is tried.
_ORIGIN_OR_AMOUNT = re.compile(
    r"\b(?:above|below|over|relative to|над|выше|ниже)\b.{0,30}|\b(?:from|от)\b.{0,20}(?:keel|usk|deck|top|wl|water|кил"
    r"|палуб|вл|дна)\w*|[-+−] ?\d[\d.,]* ?[cс]?[mм]\b|\b(?:less|minus|plus|add)\b"
)
# All that a limit's heading may say unasked: what it is, its unit, and the rules that it comes from. A curve is applied
# to every condition, so any other word may be a restriction that would be lost.
_NAMES_A_LIMIT = re.compile(
    r"(?<![^\W\d])(?:max\w*|min\w*|limit\w*|allowable|permissible|greatest|required|least|kg|vcg|zg|gm[t0f]?|h"
    r"|[cm]?m|ft|feet|fluid|corrected|corr|(?:incl\w*\.?|with|for) (?:fs[cem]?|free surfaces?)(?: corr\w*| effects?)?"
    r"|intact|damaged?|stability|weather|wind|general|criteri\w+|combined|overall|envelope|curve|value|even keel"
    r"|level trim|imo|is ?code|solas|marpol|osv|sps|res|msc|a|of|for|from|and|at"
    r"|макс\w*|мин\w*|доп\w*|предельн\w+|исправленн\w+|мцв|[мс]?м|аварийн\w+|неповрежд\w+|остойчивост\w+|судн\w+|по|и)"
    r"(?![^\W\d])"
)
_END_DRAFT = re.compile(
    r"^[tdт] ?_?(?:[af]p?|aft|fwd|[кн])\b|(?:dra(?:f|ugh)t|осадка)\W+(?:at )?(?:aft|fwd|for\w+|[af]\.?p?\b|нос|корм)"
    r"|(?:aft|fwd|forward) dra(?:f|ugh)t"
)
_OTHER_HEIGHT = re.compile(rf"{vocabulary.OTHER_DATUM.pattern}|\ba\.? ?d\b\.?|\babv\.? (?:deck|dk)")
_OTHER_WATER = re.compile(r"\bf\.?w\b|fresh|пресн|(?:ρ|γ|rho|\bs\.?g\b|density)\W*1(?:[.,]0*)?(?![\d.,])")
_BEYOND_A_ROLE = {
    **dict.fromkeys(("vcg", "kg", "max_kg", "kb", "kmt"), _OTHER_HEIGHT),
    **dict.fromkeys(("lcg", "lcb", "lcf"), re.compile(r"\b(?:frames?|fr|шп\w*)\b(?!\W*0\b)")),
    **dict.fromkeys(("displacement", "mtc"), _OTHER_WATER),
}
_SERIAL_NUMBER = 100_000  # more than any count or mass


def account_for(table: Table, kind: str, is_read: bool = True) -> TableEntry:
    """The ledger's entry for a table, with a role or a reason for every column.

    The questions that its columns, rows and titles raise go to the table. Where the reader stopped before it `is_read`,
    a known column counts as used.
    """
    columns = {}
    for place, heading in enumerate(table.headings):
        role = table.used.get(place) or (heading.key if not is_read and place not in table.set_aside else None)
        role = role or ("suffix" if not is_read and place in table.suffixes.values() else None)
        if role:
            columns[place] = _used(table, place, role, kind)
        elif heading.text or table.filled(place):
            reason = _why_left_out(table, place, kind, is_read)
            columns[place] = ColumnEntry(table.written_over(place), reason=reason)
    if table.trim_ranges and is_read:
        table.ask(Message("ask.trim_range"), table.heading_row)
    ask_about_rows(table, kind in LISTS)
    ask_about_titles(table, kind, columns)
    heading_rows = (*table.group_rows, *table.heading_rows)
    return TableEntry(
        kind, heading_rows, (*table.body, *table.read_titles), columns, dict(table.left_out), table.heading_row
    )


def _used(table: Table, place: int, role: str, kind: str) -> ColumnEntry:
    """The entry for a column that was read. Whatever may change the meaning of its figures is asked about."""
    heading, written = table.headings[place], table.written_over(place)
    measure = table.columns[role].measure if role in table.columns else TEXT
    if not table.is_answered(place):
        if place in table.sheet.hidden_columns and not table.conventions.assumed:
            table.ask(Message("ask.hidden_column", name=written), table.heading_row, place)
        if measure != TEXT and heading.key and _group_changes_it(table, heading):
            table.ask(Message("ask.group", group=heading.group, name=heading.text), table.heading_row, place)
        elif measure != TEXT or role in ("at_trim", "at_heel"):
            _ask_about_further_words(table, place, role)
    elif words := _words_beyond_the_role(table, place, role):
        table.ask(Message("ask.heading", name=written, words=words), table.heading_row, place)
    for row in table.body if kind in LISTS and role in _SUMMED else ():
        if (row, place) in table.merged and row not in table.confirmed_rows:
            table.ask(Message("ask.merged", row=table.merged[row, place]), row, place)
    unit = (
        f"× {heading.factor:g}"
        if heading.factor != 1
        else heading.unit or ("" if measure in (TEXT, COUNT) else measure)
    )
    return ColumnEntry(written, role, unit, _sign_of(table, heading))


def _words_beyond_the_role(table: Table, place: int, role: str) -> str:
    """The words of a heading that give another datum or water, which an answer of its role alone would drop."""
    answer, pattern = table.answer_about(place), _BEYOND_A_ROLE.get(role)
    if not pattern or answer.zero is not None or isinstance(answer.unit, float | int) or table.conventions.assumed:
        return ""
    found = pattern.search(table.written_over(place).casefold())
    return found[0] if found else ""


def _ask_about_further_words(table: Table, place: int, role: str) -> None:
    """Asks about a limit's or a correction's heading that runs on to say how its figures are to be taken."""
    heading, written = table.headings[place], table.written_over(place)
    found = vocabulary.CHANGES_FIGURES.search(written.casefold()) or vocabulary.FORBIDS.search(written.casefold())
    if role in ("at_trim", "at_heel"):
        found = found or re.search("deduct", written.casefold())
    if role in ("max_kg", "min_gm"):
        words = TRIM_RANGE.sub(" ", heading.words)
        found = found or _ORIGIN_OR_AMOUNT.search(words)
        if not table.conventions.assumed:
            found = found or re.search(r"[^\W\d].*\w", " ".join(_NAMES_A_LIMIT.sub(" ", words).split()))
    if found:
        table.ask(Message("ask.heading", name=written, words=found[0].strip()), table.heading_row, place)


def _group_changes_it(table: Table, heading: Heading) -> bool:
    """Whether the upper heading over a column may change its unit, origin or meaning."""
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
    """The sign convention by which a column was read, as a key of `SIGN_HINTS`, or empty."""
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


def _why_left_out(table: Table, place: int, kind: str, may_ask: bool) -> Message:
    """The reason for a column that was not read. If it could change a result and `may_ask`, it is asked about."""
    is_list = kind in LISTS
    if table.answer_about(place).role == "":
        return _ANSWERED
    if place in table.set_aside:
        return table.set_aside[place]
    cells = table.filled(place)
    if is_list and re.search(r"\+ ?/ ?[-−]|±|\bsign\b", table.headings[place].text.casefold()):
        cells = [cell for row in table.body if (cell := table.cell(row, place)) != ""]  # here a dash is no blank
        if "-" in cells and may_ask:
            table.ask(Message("ask.column", name=table.written_over(place)), table.heading_row, place)
            return _ASKED
    if not cells:
        return Message("left_out.empty")
    if may_ask and not is_list and _may_be_stricter(table, place, kind, cells):
        table.ask(Message("table.must_be_read", name=table.written_over(place)), table.heading_row, place)
        return _ASKED
    if may_ask and (cause := _question_about(table, place, cells, is_list)):
        table.ask(cause, table.heading_row, place)
        return _ASKED
    if may_ask and _holds_unknown_figures(table, place, kind, cells):
        if not (is_list or kind == "tank"):
            return NOT_UNDERSTOOD  # booklets print many further hydrostatics, so here a warning must do
        table.ask(Message("ask.column", name=table.written_over(place)), table.heading_row, place)
        return _ASKED
    return Message("left_out.not_needed" if may_ask else "left_out.not_read")


def _holds_unknown_figures(table: Table, place: int, kind: str, cells: list[Cell]) -> bool:
    """Whether an unread column has figures under a heading that is not known to be harmless."""
    return (
        not table.conventions.assumed
        and table.holds_figures(place)
        and not is_harmless(table.headings[place], kind)
        and any(text_of(cell).strip("0.,") for cell in cells)
        and not _are_serial_numbers(cells)
    )


def _may_be_stricter(table: Table, place: int, kind: str, cells: list[Cell]) -> bool:
    """Whether an unread column may hold a stricter limit, or change the figures that were read.

    Beside limits, any other figures may be the ones that govern. Beside other tables, those about stability may.
    """
    heading = table.headings[place]
    if table.conventions.assumed or any(each.column == place for each in table.asked):
        return False
    if kind in ("tank", *BUOYANCY) and vocabulary.DENSITY.match(heading.text.casefold()):
        is_sea_water = {each for cell in cells for each in densities_in(f"density {text_of(cell)}")} == {SEA_WATER}
        return kind == "tank" or not is_sea_water
    if kind in ("tank", *BUOYANCY) and _is_a_basis(table, place, cells):
        return True
    if kind == "windage":
        return bool(re.search(r"cargo|container|timber|\bic(e|ing)|груз|контейнер|обледен", heading.words))
    if kind in BUOYANCY and not table.holds_figures(place):
        return any(limits_stability(text_of(each).casefold()[:200]) for each in cells)
    if kind in BUOYANCY:
        return not heading.key and (heading.unit == "°" or bool(vocabulary.OF_STABILITY.search(heading.words)))
    if kind == "draft_marks":
        texts = (heading.text, *map(text_of, cells))
        return "zero" not in table.keys and any(vocabulary.OTHER_ZERO.search(text.casefold()) for text in texts)
    if kind == "distribution":
        follows = heading.measure == "t·m" or re.search(r"mom|момент|\bfr|шп|[vt]cg|[yz]g|length|длина", heading.words)
        return table.holds_figures(place) and not (follows or _are_serial_numbers(cells))
    if kind not in LIMITS:
        return False
    if not table.holds_figures(place):
        return any(vocabulary.qualifies_a_limit(text_of(each).casefold()) for each in cells if not heading.key)
    is_known = heading.key or vocabulary.HYDROSTATIC.fullmatch(heading.words) or _NUMBERING.fullmatch(heading.words)
    return not is_known and not _are_serial_numbers(cells)


def _is_a_basis(table: Table, place: int, cells: list[Cell]) -> bool:
    """Whether an unread column gives what its table was worked for: a trim, an assumed KG or a permeability."""
    text, figures = table.written_over(place).casefold(), [text_of(each) for each in cells]
    if _END_DRAFT.search(text):
        drafts = [table.cell(row, at) for at in table.places_of("draft")[:1] for row in table.body]
        return "trim" not in table.keys and drafts != [table.cell(row, place) for row in table.body]
    if re.search(r"assumed|\bpole\b|полюс|условн", text):
        return any(each.strip("0.,") for each in figures)
    is_whole = all(re.fullmatch(r"(?:1|100)(?:[.,]0*)? ?%?", each) for each in figures)
    return bool(re.search("permea|проницаем", text)) and not is_whole


def _question_about(table: Table, place: int, cells: list[Cell], is_list: bool) -> Message | None:
    """The question that an unread column raises, or None if it can be left out unasked."""
    heading, name = table.headings[place], table.written_over(place)
    words = f"{heading.group.casefold()} {heading.words}"
    is_known = bool(vocabulary.NOT_NEEDED.search(heading.words or heading.text.casefold()))
    # Frames give an item's length along the ship, without which its whole weight acts at one point.
    is_frames = re.search(r"\b(?:frames?|fr|шп\w*)\b", heading.words) and (
        re.search(r"\b(?:from|to|min|max|aft|fore|fwd|от|до)\b", heading.words)
        or any(re.fullmatch(r"-?\d+ ?[-–…] ?\d+", text_of(cell)) for cell in cells)
    )
    if is_list and is_frames and table.keys.isdisjoint(("tank", "length", "start")):
        return Message("ask.sizes", name=name)
    is_sizes = any(vocabulary.SIZES.fullmatch(text_of(cell).casefold()[:60]) for cell in cells)
    if is_list and is_sizes and "tank" not in table.keys and not table.keys & {"length", "height"}:
        return Message("ask.sizes", name=name)
    if not table.holds_figures(place):
        if vocabulary.OF_A_DATUM.search(words) and any(
            vocabulary.DATUM.fullmatch(text_of(cell).casefold()) for cell in cells
        ):
            return Message("ask.column", name=name)
        if what_suffixes_give(cells) and not is_known and (is_list or not table.conventions.assumed or not name):
            return Message("ask.suffixes", text=text_of(cells[0]))
        if is_list and vocabulary.OF_A_STATE.search(words) and len(set(cells)) + (len(cells) < len(table.body)) > 1:
            return Message("ask.column", name=name)
        is_a_load = vocabulary.OF_A_LOAD.search(words) and not is_known
        return Message("ask.column", name=name) if is_list and is_a_load and re.search(r"\d", str(cells)) else None
    if not is_list:
        return Message("ask.column", name=name) if vocabulary.OF_A_BOOKLET.search(words) and not heading.key else None
    if (
        vocabulary.FREE_SURFACE.search(words)
        or vocabulary.HEELS_THE_SHIP.search(words)
        or (vocabulary.MAY_BE_A_COUNT.fullmatch(heading.words) and _may_be_counts(cells, is_first=place == 0))
    ):
        return Message("ask.column", name=name) if any(text_of(cell).strip("0.,") for cell in cells) else None
    is_an_amount = heading.measure == "t" or re.fullmatch("contents?|product", heading.words)
    if is_an_amount and not re.search(
        r"swl|wll|mbl|capacity|max|rat(ed|ing)|diff|tolerance|погрешн|вместим|total|итог", words
    ):
        return Message("ask.column", name=name) if any(text_of(cell).strip("0.,") for cell in cells) else None
    is_moment = heading.measure == "t·m" and bool(vocabulary.MOMENT_OF_A_MASS.search(words))
    is_a_load = vocabulary.OF_A_LOAD.search(words) and not re.search(r"mom|момент|capacity", words)
    if is_moment or (is_known and not is_a_load) or all(text_of(cell).strip("0.,") == "" for cell in cells):
        return None
    return None if not (is_a_load or heading.unit) and _are_serial_numbers(cells) else Message("ask.column", name=name)


def _may_be_counts(cells: list[Cell], is_first: bool) -> bool:
    """Whether the cells are small whole numbers that do not number the rows. Only a first column may skip some."""
    texts = [text_of(cell) for cell in cells]
    if not all(re.fullmatch("[0-9]{1,2}", text) for text in texts):
        return False
    numbers = list(map(int, texts))
    steps = [other - one for one, other in pairwise(numbers)]
    runs_on = bool(steps) and all(step == 1 or number == 1 for step, number in zip(steps, numbers[1:], strict=True))
    return not (runs_on or (numbers[0] == 1 and all(step > 0 for step in steps) and (is_first or not steps)))


def _are_serial_numbers(cells: list[Cell]) -> bool:
    texts = [text_of(cell).rstrip(".") for cell in cells]
    if not all(text.isascii() and text.isdigit() and len(text) < 20 for text in texts):
        return False
    numbers = list(map(int, texts))
    return min(numbers) >= _SERIAL_NUMBER or numbers == list(range(1, len(numbers) + 1))
