"""The rows of a cargo list that may not be the items that they seem."""

import math
import re
from collections.abc import Collection, Iterator
from typing import Any

from loadingcomputer.files.tables.lists.counts import has_count_in_name, has_count_in_remark
from loadingcomputer.files.tables.lists.item_names import (
    gives_other_figures,
    is_liquid_in_a_tank,
    masses_in,
    qualifies_its_figures,
    side_of_item,
)
from loadingcomputer.files.tables.lists.tank_list import folded
from loadingcomputer.files.tables.sheets.numbers import is_number
from loadingcomputer.files.tables.sheets.sheet import text_of
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.files.tables.structure.vocabulary import PART_OF_THE_LAST, end_in, side_in
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.ship.ship import Lightship, Ship

_ABOUT_THE_VOYAGE = re.compile(r"dest|\bport\b|\bfrom\b|\bto\b|owner|client|supplier|class|type")
# The mass of one piece in a name, such as "@ 2.5" or "2.5 t each".
_EACH = re.compile(r"(?:@ ?|\bпо |(?=[\d.,]+ ?\w* (?:each|per)\b))(\d+(?:[.,]\d+)?)")
_SAME_MASS, _SAME_HEIGHT = 0.002, 0.011  # a share, and metres
_ROUNDED_HEIGHT, _CAMBER = 0.06, 0.3  # m
_ON_A_HATCH = re.compile(r"hatch ?covers?|\bon (?:the )?hatch|\bh/c\b|на (?:крышк|люк)|(?:above|over) hold|над трюм")
_ON_DECK = re.compile(
    r"deck cargo|\b(?:on|main|upper|weather) deck|\bm/d\b|палубн\w+ груз|на палубе|(?:верхн|главн)\w+ палуб"
    rf"|\bна [вг]п\b|{_ON_A_HATCH.pattern}"
)
_FROM_THE_BASELINE = re.compile(r"base ?line|\ba?bl\b|\bkeel\b|\bоп\b|основной плоскост")
_MOST_NAMED, _LIKELY_KILOGRAMS = 8, 200.0
_IN_A_HOLD = re.compile(r"\bholds?\b|below|under|tween|tank ?top|stores|crew|трюм|твиндек|запас|экипаж")
_ON_OTHER_CARGO = re.compile(r"on top of|stacked on|(?:2nd|second|upper) tier|сверху|втор\w+ ярус", re.IGNORECASE)
_TIER = re.compile(r"(?:tier|layer|ярус)(?: no| №)?")
_MASS_WHEN_FULL = re.compile(
    r"(?<!max )\b(?:full|loaded|gross|полн\w+|брутто)\W{1,3}(\d+(?:[.,]\d+)?) ?(?:t|te|mt|т)\b"
)
_RANGE_OF_NUMBERS = re.compile(r"(\d{1,3}) ?(?:[-–…]|\.\.\.?|to) ?(\d{1,3})")
# The mass is then that of a length or an area.
_IS_A_RATE = re.compile(
    r"(?<![\d.,])(?<![\d.,] )\b(?:t|kg|т|кг) ?/ ?\d* ?[kк]?[mм]\b"
    r"|\b(?:per|за|на) ?\d* ?(?:k?m[2²]?|met(?:re|er)s?|ft|foot|shot|shackle|length|joint"
    r"|к?м|п\.? ?м|метр\w*|смычк\w+)\b"
)
# A total in words, such as "total deck cargo 1,250 t".
_STATED_TOTAL = re.compile(
    r"(?:total|итого|всего|общ\w+ (?:масса|вес))\D{0,30}?(\d+(?:[ ,]\d{3})*(?:[.,]\d+)?) ?(?:t|te|mt"
    r"|tonnes?|tons?|т|тонн\w*)\b"
)
_TRANSVERSE_MOMENT = re.compile(r"t(?:rans\w*)?[ .-]*mom\w*|[mм] ?[yу]|moment y")
_LONGITUDINAL_MOMENT = re.compile(r"l(?:ong\w*)?[ .-]*mom\w*|[mм] ?[xх]|moment x")
_VERTICAL_MOMENT = re.compile(r"v(?:ert\w*)?[ .-]*mom\w*|[mм] ?z|moment z|vm")


def compare_with_the_ship(table: Table, rows: dict[int, dict[str, Any]], lightship: Lightship) -> None:
    """Asks about a row for the lightship, deadweight or displacement, if leaving it out would lose anything."""
    items = sum(rows[number].get("mass", 0.0) for number in table.body)
    for number in (row for row, reason in table.left_out.items() if reason.key == "left_out.no_cargo"):
        name, mass = rows[number]["name"].casefold(), rows[number].get("mass", 0.0)
        if re.search("light|порожн", name):
            vcg = rows[number].get("vcg", lightship.vcg)
            if mass and (abs(mass - lightship.mass) > _SAME_MASS * mass or abs(vcg - lightship.vcg) > _SAME_HEIGHT):
                table.ask(Message("ask.other_lightship", mass=lightship.mass, vcg=lightship.vcg), number)
        elif (more := mass - items - (0.0 if re.search("dead|дедв", name) else lightship.mass)) > _SAME_MASS * mass:
            table.ask(Message("ask.more_than_items", mass=round(more, 1)), number)


def ask_about_cargo_under_its_deck(table: Table, rows: dict[int, dict[str, Any]], ship: Ship) -> None:
    """Asks about deck cargo whose VCG is below the deck, on a ship with no cargo decks in its data.

    Such a ship is taken to have holds, so only the list can tell that the VCG is from the deck. Where it says neither
    where an item is nor what its VCG is from, the item is named in a warning.
    """
    if ship.decks or "vcg" not in table.keys or table.is_answered(table.place_of("vcg")):
        return
    titles = (table.title, table.sheet.name_in_words)
    is_all_on_deck = any(map(_ON_DECK.search, titles)) and not any(map(_IN_A_HOLD.search, titles))
    place, depth, unplaced = table.place_of("vcg"), ship.particulars.depth, list[str]()
    for number in (row for row in table.body if row not in table.confirmed_rows):
        line, vcg = table.sheet.line(number).casefold(), rows[number].get("vcg", math.inf)
        if vcg >= depth - _CAMBER or (_IN_A_HOLD.search(line) and not _ON_A_HATCH.search(line)):
            continue
        if is_all_on_deck or _ON_DECK.search(line):
            table.ask(Message("ask.under_its_deck", vcg=vcg, depth=depth), number, place)
        else:
            unplaced.append(rows[number].get("name", "")[:40])
    if unplaced and "plain" not in table.headings[place].hints and not _FROM_THE_BASELINE.search(table.title):
        names = (*unplaced[:_MOST_NAMED], *["…"] * (len(unplaced) > _MOST_NAMED))
        table.notes.append(Message("note.under_the_deck", depth=depth, names=names))


def warn_of_masses_with_no_unit(table: Table, rows: dict[int, dict[str, Any]], place: int) -> None:
    """Warns of a heavy item in the column at `place`, if nothing says that its figures are tonnes."""
    has_unit = table.headings[place].unit or place in table.suffixes or table.is_answered(place)
    bare = (row for row in table.body if not re.search(r"[^\W\d]", text_of(table.cell(row, place))))
    heaviest = max((rows[row] for row in bare), key=lambda item: item.get("mass", 0.0), default={})
    if heaviest.get("mass", 0.0) >= _LIKELY_KILOGRAMS and not has_unit and not re.search(r"tonn|тонн", table.title):
        table.notes.append(Message("note.mass_with_no_unit", name=heaviest.get("name", ""), mass=heaviest["mass"]))


def compare_with_stated_totals(table: Table, rows: dict[int, dict[str, Any]]) -> None:
    """Asks about a total in words, above or below the list, that is more than the rows come to."""
    items = sum(rows[number].get("mass", 0.0) for number in table.body)
    _compare_with_rows_of_totals(table, rows, items)
    for number in table.titles:
        line = table.sheet.line(number).casefold()[:200]
        if (found := _STATED_TOTAL.search(line)) and not re.search(r"max|capacity|allow|permi|допуст", line):
            total = float(re.sub(r"[ ,](?=\d{3}\b)", "", found[1]).replace(",", "."))
            if total - items > 0.005 * total + 0.51:
                table.ask(Message("ask.stated_total", total=total, sum=round(items, 1)), number)


def _compare_with_rows_of_totals(table: Table, rows: dict[int, dict[str, Any]], items: float) -> None:
    """Asks about a total that was left out, if it holds a free surface or a height that its items lack."""
    surface = sum(rows[number].get("fsm", 0.0) for number in table.body)
    moment = sum(rows[number].get("mass", 0.0) * rows[number].get("vcg", math.inf) for number in table.body)
    for number in (
        row for row, reason in table.left_out.items() if reason.key in ("left_out.total", "left_out.no_cargo")
    ):
        total = rows[number]
        is_for_all = items and abs(total.get("mass", 0.0) - items) <= _SAME_MASS * items
        is_higher = (
            is_for_all
            and total.get("vcg", 0.0) > moment / items + _ROUNDED_HEIGHT
            and total["vcg"] < 2 * moment / items
        )
        if is_higher or total.get("fsm", 0.0) > 1.01 * surface + 1:
            table.ask(Message("ask.total_holds_more"), number)


def ask_about_items(table: Table, rows: dict[int, dict[str, Any]], tank_names: Collection[str]) -> None:
    """Asks about each item whose name, section or other cells may change its side, end, count or mass.

    An item that is named as a tank, or is repeated after a page break, is asked about too.
    """
    breaks = {row for row, reason in table.left_out.items() if reason.key == "left_out.headings_again"}
    notes, section = iter(sorted(row for row in table.titles if sum(map(bool, table.sheet.rows[row])) == 1)), ""
    worded = [
        at
        for at, each in enumerate(table.headings)
        if at not in table.used and not _ABOUT_THE_VOYAGE.search(each.words)
    ]
    lowest = min((rows[row].get("vcg", math.inf) for row in table.body if "vcg" in rows[row]), default=-math.inf)
    note, half = next(notes, None), _half_of_unsigned_lcgs(table, rows)
    for before, number in zip([None, *table.body], table.body, strict=False):
        while note and note < number:
            section, note = table.sheet.line(note), next(notes, None)
        if number in table.confirmed_rows:
            continue
        item, others = rows[number], [*(text_of(table.cell(number, at)) for at in worded), section, table.sheet.name]
        _ask_about_the_side(table, number, item, others[:-2], others[-2:])
        if half and (end := next((text for text in others if end_in(text) == -half), "")):
            table.ask(Message("ask.remark", text=end[:60]), number, table.place_of("lcg"))
        _ask_about_the_count(table, number, item)
        if item.get("vcg", math.inf) <= lowest and (on := next(filter(_ON_OTHER_CARGO.search, others[:-2]), "")):
            table.ask(Message("ask.remark", text=on[:60]), number, table.place_of("vcg"))
        name = item.get("name", "")
        mass, full = item.get("mass", math.inf), _MASS_WHEN_FULL.search(name.casefold())
        if (
            (full and float(full[1].replace(",", ".")) > 1.01 * mass)
            or gives_other_figures(name, mass)
            or qualifies_its_figures(name)
        ):
            table.ask(Message("ask.remark", text=name[:60]), number)
        if folded(name) in tank_names and not name.isdigit() and item.get("mass"):
            table.ask(Message("ask.tank_as_cargo", name=name), number)
        elif item.get("mass") and "fsm" not in item and is_liquid_in_a_tank(name, tank_names):
            table.ask(Message("ask.liquid_as_cargo", name=name[:60]), number)
        if (before and PART_OF_THE_LAST.match(name.casefold())) or _IS_A_RATE.search(name.casefold()):
            table.ask(Message("ask.remark", text=name[:60]), number)
        for place in _in_other_cells(table, number, item, worded):
            text = f"{table.headings[place].text}: {text_of(table.cell(number, place))}"
            table.ask(Message("ask.remark", text=text[:60]), number, place)
        if before and rows[before] == item and not breaks.isdisjoint(range(before, number)):
            table.ask(Message("ask.repeated", row=before), number)
    _ask_about_tiers(table, rows)


def _ask_about_tiers(table: Table, rows: dict[int, dict[str, Any]]) -> None:
    """Asks about an item in an upper tier that has no VCG, or one no higher than any in the tiers below it."""
    for place, heading in enumerate(table.headings):
        if not _TIER.fullmatch(heading.words) or place in table.used or table.is_answered(place):
            continue
        texts = {row: text_of(table.cell(row, place)) for row in table.body}
        tiers = {row: int(found[1]) for row, text in texts.items() if (found := re.match(r"\D*(\d{1,3})", text))}
        lowest: dict[int, float] = {}
        for row, tier in tiers.items():
            lowest[tier] = min(lowest.get(tier, math.inf), rows[row].get("vcg", math.inf))
        for row in (row for row, tier in tiers.items() if tier > 1 and row not in table.confirmed_rows):
            below = min((vcg for tier, vcg in lowest.items() if tier < tiers[row]), default=math.inf)
            if "vcg" not in rows[row] or rows[row]["vcg"] <= below < math.inf:
                table.ask(Message("ask.remark", text=f"{heading.text}: {texts[row]}"[:60]), row, place)


def _half_of_unsigned_lcgs(table: Table, rows: dict[int, dict[str, Any]]) -> float:
    """1 or −1 if LCGs from midships all lie forward or all aft, so that words may stand for their signs; else 0."""
    if "lcg" not in table.keys or table.is_answered(place := table.place_of("lcg")):
        return 0.0
    if "midships" not in f"{table.conventions.origin} {table.headings[place].hints}":
        return 0.0
    middle = table.conventions.lpp / 2
    halves = {math.copysign(1, lcg - middle) for row in table.body if (lcg := rows[row].get("lcg", middle)) != middle}
    return halves.pop() if len(halves) == 1 else 0.0


def _ask_about_the_side(
    table: Table, number: int, item: dict[str, Any], remarks: Collection[str], titles: Collection[str]
) -> None:
    name = item.get("name", "")
    side = next((text for text in (name, *remarks, *titles) if side_in(text)), "")
    said = [*((text, side_of_item(text)) for text in (name, *remarks)), (side, side_in(side))]
    text, sign = next((each for each in said if each[1]), ("", 0.0))
    if sign * item.get("tcg", 0.0) < 0:
        table.ask(Message("ask.side", text=text[:60]), number, table.place_of("tcg"))
    elif side and not item.get("tcg") and side != name:
        table.ask(Message("ask.side_only", text=side[:60]), number)


def _ask_about_the_count(table: Table, number: int, item: dict[str, Any]) -> None:
    name = item.get("name", "")
    if "count" in table.keys:
        count = text_of(table.cell(number, table.place_of("count")))
        if item.get("fsm") and count not in ("1", "") and not table.is_answered(table.place_of("fsm")):
            table.ask(Message("ask.fsm_of_pieces"), number, table.place_of("fsm"))
    elif (each := _EACH.search(name.casefold())) and float(each[1].replace(",", ".")) == item.get("mass"):
        table.ask(Message("ask.remark", text=name[:60]), number)
    elif "total_mass" not in table.keys and (words := _several_pieces(table, number, name, item.get("mass", 0.0))):
        table.ask(Message("ask.count_in_name", text=words[:60]), number)


def _several_pieces(table: Table, number: int, name: str, mass: float) -> str:
    """The name or the range of item numbers that makes the row more than one piece, or else nothing."""
    words = name.casefold()
    one = _EACH.search(words)
    pieces = mass / (float(one[1].replace(",", ".")) or math.inf) if one else 0.0
    is_mass_of_all = pieces > 1.5 and abs(pieces - round(pieces)) < 0.02  # the row's mass is then that of them all
    if not is_mass_of_all and has_count_in_name(words):
        return name
    found = _RANGE_OF_NUMBERS.fullmatch(first := text_of(table.cell(number, 0)))
    is_numbering = not re.search(r"fr|шп|bay", table.headings[0].words)
    return first if found and is_numbering and int(found[2]) > int(found[1]) else ""


def _in_other_cells(table: Table, number: int, item: dict[str, Any], places: Collection[int]) -> Iterator[int]:
    """Those of the unread columns `places` whose cell speaks against the item's mass or its height."""
    mass = item.get("mass", 0.0)
    for place in (at for at in places if not table.is_answered(at)):
        words, cell = table.headings[place].words, table.cell(number, place)
        text = text_of(cell).casefold()[:200]
        if _VERTICAL_MOMENT.fullmatch(words):
            is_against = (
                is_number(cell) and "vcg" in item and _is_another_moment(table, number, place, mass * item["vcg"])
            )
        elif _LONGITUDINAL_MOMENT.fullmatch(words):
            is_against = (
                is_number(cell)
                and {"lcg", "vcg"} <= item.keys()
                and all(
                    _is_another_moment(table, number, place, mass * (item["lcg"] - origin))
                    for origin in _origins(table)
                )
            )
        elif _TRANSVERSE_MOMENT.fullmatch(words):
            is_against = (
                is_number(cell)
                and "vcg" in item
                and _is_another_moment(table, number, place, mass * item.get("tcg", 0.0))
            )
        else:
            masses = masses_in(text)
            is_prose = not is_number(cell) or re.match("remark|comment|note|content|product|примеч|содерж", words)
            is_counted = table.keys.isdisjoint(("count", "total_mass")) and has_count_in_remark(text)
            is_against = bool(is_prose) and (
                bool(is_counted) or any(abs(each - mass) > _SAME_MASS * mass for each in masses)
            )
        if is_against:
            yield place


def _origins(table: Table) -> list[float]:
    """Where a longitudinal moment may be taken about, in metres forward of the aft perpendicular."""
    lpp, answered = table.conventions.lpp, table.conventions.origin
    return [0.0, lpp / 2, lpp, *([answered] if isinstance(answered, float) else [])]


def _is_another_moment(table: Table, number: int, place: int, moment: float) -> bool:
    if (
        table.is_answered(table.place_of("vcg"))
        or table.headings[table.place_of("mass" if "mass" in table.keys else "vcg")].scale != 1
    ):
        return False
    try:
        given = table.read(table.cell(number, place), table.headings[place])
    except RefusalError:
        return False
    return bool(given) and abs(abs(given) - abs(moment)) > 0.05 * abs(given) + 1
