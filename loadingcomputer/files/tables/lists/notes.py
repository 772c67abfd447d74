"""The titles, section lines and footnotes of a cargo or tank list, screened by subject. Text is in lower case.

No list of phrases can hold every way to qualify a figure. But a line that does so must speak of a count, a mass, an
end of the ship or a tank's filling. So the few harmless uses of those words are struck out, and any other is
asked about.
"""

import math
import re
from collections.abc import Collection

from loadingcomputer.files.tables.lists.counts import count_in_line
from loadingcomputer.files.tables.structure import vocabulary
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Filling
from loadingcomputer.model.tanks.tank import Tank

_MASS = re.compile(r"\b(?:weigh\w*|mass(?:es)?|wts?|вес(?:[аеуы]|ом|ов)?|масс(?:[аеуы]|ой)?)\b")
_QUALIFIED_MASS = re.compile(r"\b(?:nett?|dry|empty|tare|submerged|water|only|without|нетто|сух\w+|пуст\w+|воде|без)\b")
# Words that only name the masses or their unit, such as "weight list" or "weights in tonnes".
_HARMLESS_MASS = re.compile(
    r"(?:weights?|mass(?:es)?)(?: (?:and|&) [\w ]{2,20})? (?:list|report|summary|table|sheet|control|estimate|manifest"
    r"|distribution|breakdown|calculation|certificate|on ?board|on deck|loaded|for|at)\b"
    r"|(?:list|table|summary) of (?:\w+ )?(?:weights|masses)|(?:deck|cargo|fixed|solid|other|total) (?:weights?|mass)"
    r"|(?:weights?|mass(?:es)?)(?: (?:are|is|given|stated|shown))*\W+(?:gross|verified|(?:in )?(?:metric )?"
    r"(?:tonnes|tons|mt|te|t|kgs?|kilograms))\b|(?:gross|verified|certified) (?:weights?|mass(?:es)?)"
    r"|(?:масс|вес)\w*(?: (?:указан|дан|привед[её]н)\w*)?\W+(?:брутто|(?:в )?(?:тоннах|т|кг))\b"
    r"|(?:нагрузк\w+|таблиц\w+|ведомост\w+) (?:масс|весов)|общ\w+ (?:масса|вес)"
)
_LONGEST_LABEL = 3  # words; a longer line says something of the masses, and does not just name them
_END_OF_THE_SHIP = re.compile(
    r"\b(?:forward|fwd|aft|abaft|astern|ahead)(?: of| from)? (?:the )?(?:a?midships?|mid\b)|в (?:нос|корму) от"
)
_AXIS = re.compile(r"\b(?:lcgs?|xg?|longitudinal\w*|positive|negative|абсцисс\w*|положит\w*|отрицат\w*)\b|[+±]")
_TANK = re.compile(r"\b(?:tanks?|tks?|peaks?|\w+peak|танк\w*|цистерн\w*|\w+пик\w*)\b(?! ?(?:top|container|-контейнер))")
# How full a tank is, such as "slack", "pressed up" or "50 %".
_FILLING = re.compile(
    r"\b(?:full|empty|half|slack|press\w*|fill(?:ed)?|flooded|ballasted|topped|dry|in (?:use|operation|service)"
    r"|contains?|holds?|unchanged|as (?:before|last)|(?:за|о)прессов\w+|заполн\w+|полн\w+|\w*половин\w+|пуст\w+"
    r"|порожн\w+|осуш\w+|в работе|содерж\w+)\b|\d ?(?:%|m3|m³|cbm|м3|м³)"
)
_CHANGE_OF_CONTENTS = re.compile(
    r"\b(?:consumed|consumption|used|received(?! by)|delivered|transferred|to (?:load|take)|(?:из)?расход\w*|принято)\b"
)
_ABOUT_AN_ITEM = re.compile(
    r"\b(?:moved|shifted|relocated|stacked|on top of|late addition|added|not (?:listed|shown)"
    r"|перен[её]с\w+|перемещ\w+|переставл\w+|добавл\w+|дополнительно)\b|(?<!\bin )(?<!metric )(?<!\d )\b(?:tonnes"
    r"|tons)\b"
)
# The shares of a tank's capacity that each word allows.
_STATED_FILLINGS = {
    r"\bslack\b|\bhalf\b|наполовину": (0.001, 0.98),
    r"\bpressed\b|(?<!half )(?<!half-)(?<!% )(?<!not )\bfull\b|прессов": (0.9, math.inf),
    r"\bempty\b|\bпуст(?:ая|ой|о)?\b|\bпорожн": (0.0, 0.05),
}
_NUMBER_OF_ITEMS = re.compile(r"(?:(?:number|no\.?) of (?:lifts|items|units)|(?:количество|всего) мест)\W+(\d+)\b")
_GOES_ON = re.compile(r"continued|cont'd|продолжение|(?:page|sheet|стр\w*|лист)\W*1 ?(?:of|/|из) ?[2-9]")
_NAME_OF_A_CONDITION = re.compile(
    r"(?:full|half) (?:load|cargo|stores|bunkers|consumables)|\d+ ?% (?:of )?(?:consumables|stores|bunkers|запас\w+)"
    r"|(?:departure|arrival|отход|приход)\W+\d+ ?%|в полном грузу|полны\w+ запас\w+|заполнени\w+ (?:цистерн|танк)\w*"
)


def ask_about_notes(table: Table, tank_names: Collection[str]) -> None:
    """Asks about each title, section line or footnote that may change a figure.

    `tank_names` are the ids and names of the ship's tanks, in lower case and without spaces.
    """
    for row in table.titles:
        is_asked = any(each.row == row for each in table.asked[-20:])
        if row in table.group_rows or is_asked or table.left_out[row].key not in ("left_out.title", "left_out.note"):
            continue
        text = table.sheet.line(row)
        if words := _subject_of(table, text.casefold()[:400], row > (table.heading_row or 0), tank_names):
            table.ask(Message("ask.title", text=text[:80], words=words.strip()), row)
    # A page's heading is no title, so it is not among the unread words that the user is warned of.
    last = max(table.titles, default=0)
    if last > max(table.body, default=0) and (found := _GOES_ON.search(table.sheet.line(last).casefold())):
        table.ask(Message("ask.title", text=table.sheet.line(last)[:80], words=found[0]), last)


def ask_about_contrary_remarks(table: Table, row: int, tank: Tank, filling: Filling) -> None:
    """Asks about a remark that gives a tank another filling or density than its own row does."""
    share = tank.volume_of(filling) / tank.capacity
    contrary = [words for words, (least, most) in _STATED_FILLINGS.items() if not least <= share <= most]
    for place in (at for at, each in enumerate(table.headings) if not each.key and not table.is_answered(at)):
        text = cell.casefold()[:200] if isinstance(cell := table.cell(row, place), str) else ""
        is_stated = "density" in table.keys and vocabulary.DENSITY_IN_TEXT.search(text)
        density = (filling.density or tank.density) if is_stated else None
        figures = (float(each.replace(",", ".")) for each in re.findall(r"\d+(?:[.,]\d+)?", text))
        is_other_density = density and not any(abs(each - density) < 0.01 for each in figures)
        if is_other_density or any(re.search(words, text) for words in contrary):
            table.ask(Message("ask.remark", text=str(cell)[:60]), row, place)


def _subject_of(table: Table, line: str, is_among_rows: bool, tank_names: Collection[str]) -> str:
    """The words by which the line may change a figure, or else ""."""
    is_tank_list, plain = "tank" in table.keys, _NAME_OF_A_CONDITION.sub(" ", line)
    names_a_tank = _TANK.search(plain) or any(word in tank_names for word in re.findall(r"[^\W\d]\w*\d\w*", plain))
    if (found := _FILLING.search(plain)) and (names_a_tank or (is_tank_list and is_among_rows)):
        return found[0]
    if (found := _NUMBER_OF_ITEMS.search(line)) and int(found[1]) > len(table.body) and "count" not in table.keys:
        return found[0]
    if is_among_rows and (found := _ABOUT_AN_ITEM.search(line)) and not vocabulary.TOTAL.fullmatch(line):
        return found[0]
    if (
        is_among_rows
        and table.keys & {"sounding", "ullage"} == {"sounding"}
        and (found := vocabulary.ULLAGE.search(line))
    ):
        return found[0]
    if is_among_rows and _has_heights_from_the_baseline(table) and (found := vocabulary.OTHER_DATUM.search(line)):
        return found[0]
    if is_tank_list and (found := _CHANGE_OF_CONTENTS.search(line)):
        return found[0]
    if is_tank_list or vocabulary.TOTAL.fullmatch(line):
        return ""
    rest = vocabulary.RATING.sub(" ", vocabulary.PARTICULAR.sub(" ", line))
    if table.keys.isdisjoint(("count", "total_mass")) and (count := count_in_line(rest, len(table.body))):
        return count
    if (found := _END_OF_THE_SHIP.search(line)) and not _AXIS.search(line) and "lcg" in table.keys:
        return found[0]
    if _MASS.search(rest) and (found := _QUALIFIED_MASS.search(rest)) and "gross_mass" not in table.keys:
        return found[0]
    found = _MASS.search(rest := _HARMLESS_MASS.sub(" ", rest))
    return found[0] if found and len(rest.split()) > _LONGEST_LABEL else ""


def _has_heights_from_the_baseline(table: Table) -> bool:
    """Whether a heading settles the VCGs' zero. A title cannot overrule that, but a later line may."""
    return any("plain" in table.headings[at].hints for at in table.places_of("vcg"))
