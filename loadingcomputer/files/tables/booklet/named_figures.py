"""Tables with a named figure in each row: the load lines, and the principal particulars."""

import math
import re

from loadingcomputer.files.tables.booklet.arrangement import Keys
from loadingcomputer.files.tables.sheets.numbers import is_blank, is_number
from loadingcomputer.files.tables.sheets.sheet import text_of
from loadingcomputer.files.tables.structure.headings import TEXT, Column, Heading, unit_spelt
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.ship.ship import Particulars

_NAME = Column(r"(name|наименование)( [a-z]+)?|load ?line|mark|item|particular|марка", TEXT)
LOAD_LINES = {
    "name": _NAME,
    "z": Column(r"z|draft|draught|осадка", "m"),
    "x": Column(r"x", "m"),
    "y": Column(r"y", "m"),
    "diameter": Column(r"d|diameter|диаметр", "m"),
}
PARTICULARS = {
    "name": _NAME,
    "unit": Column(r"units?|dimension|размерность|ед( изм)?", TEXT),
    "value": Column(r"value( ?en)?|значение", "m"),
}
# The first that fits.
_LINES = {
    "fresh": r"fresh|пресн|^t?f$",
    "timber": r"timber|lumber|лесн",
    "north_atlantic_draft": r"north atlantic|\bwna\b|атлантик",
    "winter_draft": r"winter|зимн|^w$",
    "tropical_draft": r"tropic|тропическ|^t$",
    "summer_draft": r"summer|летн|^s$",
    "propeller": r"screw|propeller|винт",
}
_MOST = r"(max\w*\.?|permissible|allowable|limit|максимальн\w+|допуст\w+|не более)"
# In the name of a row that is not understood: whatever the ship's loading could be held to.
_MAY_LIMIT = re.compile(
    r"(?!.*(?:\bair\b|light ?(?:ship|weight)|порожн|ballast dra|scantling|design|fresh|пресн|timber|лесн"
    r"|\bat (?:fr|aft|forw)|винт))"
    r".*(?:trim|\bkg\b|vcg|\bgm\b|dra(?:f|ugh)t|load ?line|freeboard|deck (?:load|strength|cargo)|\blist\b"
    r"|heel|angle|flood"
    r"|дифф|\bzg\b|мцв|осадк|марк[аиу]|надводн\w+ борт|палуб\w+ груз|нагрузк|крен|угол|залив)"
)
_IS_A_MARK = re.compile(r"\bmax|\bmin|макс|мин|subdivision|делени")  # among load lines, and no mere place of a draft


def _limit_of_trim(end: str) -> str:
    return rf"(?=.*{_MOST})(?=.*(?:trim|дифф))(?=.*\b(?:{end})\b)(?:{_MOST}|trim|дифферент|{end}|[ ,])+"


_PARTICULARS = {
    "lpp": r"l\.?[bp]\.?p\.?|length (between perp\w*|b\.?p\.?)|длина между перпендикулярами",
    "breadth": r"(moulded ?)?(breadth|beam)( moulded)?|ширина",
    "depth": r"(moulded ?)?depth( moulded)?|высота борта",
    "summer_draft": r"(moulded )?summer dra(f|ugh)t|dra(f|ugh)t .*summer load ?line|осадка по (лгвл"
    r"|летнюю.*|грузовую марку)",
    "mass": r"light ?(ship|weight)( (weight|mass))?|(масса |вес |водоизмещение )?(судна |судно )?порожнем",
    "vcg": r"(?=.*(light ?(ship|weight)|порожн)).*\b(vcg|kg|zg|аппликата|vertical cent\w+)\b.*",
    "trim_by_stern": _limit_of_trim("aft|by (the )?stern|на корму"),
    "trim_by_head": _limit_of_trim("forward|fwd|by (the )?(head|bow)|на нос"),
}
_KEEL = 0.06  # m by which a mark may be above the moulded draft
_ROUNDING = 0.011  # m


def _names(table: Table) -> list[str]:
    """Each row's name in lower case, in all its languages, joined by " | "."""
    columns = [table.texts(place) for place in table.places_of("name") or [table.place_of("name")]]
    return [" | ".join(parts).casefold() for parts in zip(*columns, strict=True)]


def _line_of(name: str) -> str | None:
    return next((key for key, words in _LINES.items() if re.search(words, name)), None)


def _particular_of(name: str) -> str | None:
    parts = [re.sub(r"(, ?| \()[mtмт]\)?$", "", part) for part in name.split(" | ")]  # without its unit
    return next(
        (key for key, words in _PARTICULARS.items() if any(re.fullmatch(words, part) for part in parts)),
        None,
    )


def _leave_out_unknown(table: Table, names: dict[int, str], figures: int) -> None:
    """Leaves out rows that are not understood.

    One that may be a limit is asked about, as dropping it would lift that limit.
    """
    for row, name in names.items():
        cell = table.cell(row, figures)
        is_a_limit = _MAY_LIMIT.match(name) and (
            is_number(cell) or re.search(r"\b(no|not|nil|не|нет)\b", text_of(cell).casefold())
        )
        if is_a_limit:
            table.ask(Message("ask.other_limit", text=table.sheet.line(row)[:80]), row)
        table.leave_out({row: Message("left_out.asked" if is_a_limit else "left_out.not_needed")})


def are_load_lines(table: Table) -> bool:
    """Whether the rows name the summer load line and at least one other known line."""
    return {"summer_draft"} < set(filter(None, map(_line_of, _names(table))))


def are_particulars(table: Table) -> bool:
    """Whether the rows name at least two known particulars."""
    return len(set(filter(None, map(_particular_of, _names(table))))) > 1


def read_load_lines(table: Table, main: Particulars) -> Keys:
    """The keys of ship.toml for the seasonal load lines and the propellers.

    Each line lies as far from the ship's moulded summer draft as it does from the table's summer mark. The fresh-water
    marks follow from the ship's own hydrostatics. A row for a propeller gives its centre and diameter.
    """
    table.check_shape(1)
    lines = dict(zip(table.body, map(_line_of, _names(table)), strict=True))
    reasons = {"timber": "left_out.not_needed", "fresh": "left_out.in_ship_data"}
    reasons |= {} if {"x", "y", "diameter"} <= table.keys else {"propeller": "left_out.not_needed"}
    names = dict(zip(table.body, _names(table), strict=True))
    others = {row: names[row] for row, key in lines.items() if not key}
    _leave_out_unknown(
        table, {row: name if _IS_A_MARK.search(name) else "" for row, name in others.items()}, table.place_of("z")
    )
    table.leave_out({row: Message(reasons[key]) for row, key in lines.items() if key and key in reasons})
    heights = table.figures("z").tolist()
    table.finish()
    drafts: dict[str, float] = {}
    for index, (row, height) in enumerate(zip(table.body, heights, strict=True)):
        if (key := str(lines[row])) != "propeller" and abs(drafts.setdefault(key, height) - height) > _ROUNDING:
            table.fault(index, "z", Message("table.two_drafts", one=drafts[key], other=height))
        if key == "summer_draft" and not -_ROUNDING <= height - main.summer_draft <= _KEEL:
            table.fault(index, "z", Message("table.unlike_particulars", value=height, own=main.summer_draft))
    if "summer_draft" not in drafts:
        raise table.sheet.error(Message("table.no_summer_mark"))
    keel = drafts.pop("summer_draft") - main.summer_draft
    particulars = {key: round(height - keel, 4) for key, height in drafts.items()}
    return {"particulars": particulars, "propellers": _propellers(table, lines, heights)}


def _propellers(table: Table, lines: dict[int, str | None], heights: list[float]) -> list[Keys]:
    if not (places := [index for index, row in enumerate(table.body) if lines[row] == "propeller"]):
        return []
    converts = {"x": table.conventions.x, "y": table.conventions.y, "diameter": None}
    x, y, diameters = (table.figures(key, convert, math.nan).round(4).tolist() for key, convert in converts.items())
    for index in (index for index in places if math.isnan(x[index] + y[index] + diameters[index])):
        table.fault(index, None, Message("input.missing_value"))
    names = table.texts(table.places_of("name")[0])
    return [{"name": names[at], "point": [x[at], y[at], heights[at]], "diameter": diameters[at]} for at in places]


def read_particulars(table: Table, main: Particulars) -> Keys:
    """The limits of trim and the lightship that a table of particulars gives.

    The main dimensions and the lightship must be those that the ship was given. Only the limits of trim are taken.
    """
    table.check_shape(1)
    keys = dict(zip(table.body, map(_particular_of, _names(table)), strict=True))
    names = dict(zip(table.body, _names(table), strict=True))
    for row in (row for row, key in keys.items() if key == "mass"):  # its centre may follow, in rows of bare names
        below = (at for at in table.body if row < at <= row + 3 and not keys[at])
        keys |= {at: "vcg" for at in below if re.match(r"(vcg|kg|zg)\b", names[at])}
    for row in () if "summer_draft" in keys.values() else table.body:  # then only these tell of the load line
        if not keys[row] and re.search(r"deadweight|\bdwt\b|displacement|дедвейт|водоизмещение", names[row]):
            table.ask(Message("ask.other_limit", text=table.sheet.line(row)[:80]), row)
    _leave_out_unknown(table, {row: names[row] for row, key in keys.items() if not key}, table.place_of("value"))
    units = table.texts("unit") if "unit" in table.keys else [""] * len(table.body)
    table.used[place := table.place_of("value")] = "value"
    limits, lightship = {}, {}
    for index, (row, unit) in enumerate(zip(table.body, units, strict=True)):
        key, suffix = str(keys[row]), None if is_blank(unit) or not unit_spelt(text_of(unit)) else unit
        try:
            value = table.read(table.cell(row, place), Heading("", unit="t" if key == "mass" else "m"), suffix=suffix)
        except RefusalError as refusal:
            table.fault(index, place, refusal.cause)
            continue
        if key.startswith("trim"):
            limits[key] = abs(value)
        elif key in ("mass", "vcg"):
            lightship[key] = value
        elif abs(value - getattr(main, key)) > (_KEEL if key == "summer_draft" else _ROUNDING):
            table.fault(index, place, Message("table.unlike_particulars", value=value, own=getattr(main, key)))
    return {"limits": limits, "lightship": lightship}
