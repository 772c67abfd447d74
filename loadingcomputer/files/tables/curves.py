"""A booklet's curves over draft: flooding and deck-edge angles, windage, limiting KG or GM, and approved tensions."""

from collections.abc import Callable, Collection

import numpy as np

from loadingcomputer.files.tables.by_trim import (
    KEYS,
    Columns,
    blocks_of,
    check_between,
    check_smooth,
    in_order,
    key_of,
    trims_of,
)
from loadingcomputer.files.tables.headings import TEXT, Column, Heading
from loadingcomputer.files.tables.smoothness import out_of_order
from loadingcomputer.files.tables.table import Table
from loadingcomputer.model.compiled import Array
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Particulars

_STEEP = 55.0  # beyond this an opening on a light ship may well come under later as she sinks
_ANGLE = r"angle|угол"
FLOODING = {
    **KEYS,
    "angle": Column(rf"(down ?)?flood(ing)? ?(angle)?|angle of (down ?)?flooding|угол заливания|θf|φf|{_ANGLE}", "°"),
}
DECK_EDGE = {
    **KEYS,
    "angle": Column(
        rf"deck ?(edge )?(immersion )?(angle)?|deck edge|угол входа (кромки )?палубы( в воду)?|θd|φd|{_ANGLE}", "°"
    ),
}
WINDAGE = {
    "draft": KEYS["draft"],
    "area": Column(r"(windage |wind |lateral )?area|av( cs)?|a|(площадь )?парусност[иь]|площадь", "m²"),
    "height": Column(r"height|z av( cs)?|zv|z|vcg|centre|center|аппликата( центра парусности| цп)?", "m"),
    "underwater_area": Column(r"underwater area|ap|площадь подводной части", "m²"),
    "underwater_height": Column(r"underwater height|z cl sub", "m"),
    "waterline_length": Column(r"waterline length|lwl|длина по вл", "m"),
}
_MOST, _LEAST = (
    r"max(imum)?|limit(ing)?|allowable|permissible|greatest|макс\w*|допустим\w+|предельн\w+",
    r"min(imum)?|required|least|limit(ing)?|мин\w*",
)
LIMIT_CURVE = {
    **KEYS,
    "max_kg": Column(
        rf"({_MOST}) ?(исправленная )?(kg|vcg|zg)( with free surface| fluid)?|(kg|vcg|zg) ?({_MOST}|доп)", "m"
    ),
    "min_gm": Column(rf"({_LEAST}) ?(gm|мцв|h)|(gm|мцв|h) ?({_LEAST})", "m"),
}
TENSIONS = {
    **KEYS,
    "pins": Column(r"pins?|towing pins|тумбы", TEXT),
    "kg": Column(r"(max )?(kg|vcg|zg)", "m"),
    "alpha": Column(r"(angle |угол )?(alpha|α)|angle|угол", "°"),
    "tension": Column(r"(permissible )?tension|fp|(допустимое )?натяжение( троса)?", "t"),
}


def having(*needs: Collection[str]) -> Callable[[list[Heading]], bool]:
    """One key of each of `needs`."""
    return lambda headings: all(any(heading.key in keys for heading in headings) for keys in needs)


BY_DRAFT = ("draft", "displacement")


def read_angles(table: Table, main: Particulars, openings: Collection[str] = ()) -> Columns:
    """Besides `angle`, it may have a column named after each of `openings`."""
    trims, key = trims_of(table), key_of(table)
    table.check_shape(2)
    places = {heading.text: place for place, heading in enumerate(table.headings) if heading.text in openings}
    for place in places.values():
        table.headings[place] = Heading(table.headings[place].text, unit="°")
    if "angle" in table.keys or len(places) < len(set(openings)) or not places:
        places["angle"] = table.place_of("angle")
    keys, angles = table.figures(key), {name: table.figures(place) for name, place in places.items()}
    blocks = blocks_of(table, trims, keys, key)
    for name, values in angles.items():
        check_between(table, values, places[name], -90, 180)
        for block in blocks:
            for place in out_of_order(-np.minimum(values[block], _STEEP), 3.0):
                table.doubt(
                    int(block[place]), places[name], Message("table.angle_rises", value=float(values[block[place]]))
                )
    table.finish()
    return in_order({"trim": trims, key: keys, **angles}, blocks)


def read_windage(table: Table, main: Particulars) -> Columns:
    table.check_shape(2)
    columns = {key: table.figures(key) for key in WINDAGE if key in (*table.keys, "draft", "area", "height")}
    drafts = columns["draft"]
    (block,) = blocks = blocks_of(table, np.zeros(len(drafts)), drafts, "draft")
    check_between(table, columns["area"], "area", 1e-3, 10 * main.lpp * main.breadth)
    check_between(table, columns["height"], "height", drafts, 10 * main.breadth, "table.windage_height")
    table.finish()
    for key, sign in (("area", -1), ("height", 1)):
        for place in out_of_order(sign * columns[key][block], 0.01):
            table.fault(int(block[place]), key, Message("table.windage_order", value=float(columns[key][block[place]])))
    highest: dict[str, Array | float] = {
        "underwater_area": 1.3 * main.lpp * (drafts + 1),
        "underwater_height": drafts,
        "waterline_length": 1.3 * main.lpp,
    }
    for key in set(highest) & set(columns):
        check_between(table, columns[key], key, -1.0 if key == "underwater_height" else 1e-3, highest[key])
    table.finish()
    return in_order(columns, blocks)


def read_limit_curve(table: Table, main: Particulars) -> Columns:
    trims, key = trims_of(table), key_of(table)
    table.check_shape(2)
    keys, limits = (
        table.figures(key),
        {name: table.figures(name) for name in LIMIT_CURVE if name in table.keys - set(KEYS)},
    )
    blocks = blocks_of(table, trims, keys, key)
    for name, values in limits.items():
        check_between(table, values, name, 0.0, 3 * max(main.breadth, main.depth))
        check_smooth(table, blocks, keys, values, name, 0.25, 4.0)
    table.finish()
    return in_order({"trim": trims, key: keys, **limits}, blocks)


def read_tensions(table: Table, main: Particulars) -> Columns:
    """A row for each set of pins, draft, trim, KG and α. Without a `pins` column it holds for all."""
    trims, key = trims_of(table), key_of(table)
    table.check_shape(2)
    columns = {
        "trim": trims,
        key: table.figures(key),
        **{name: table.figures(name) for name in ("kg", "alpha", "tension")},
    }
    table.finish()
    for name, highest in (("kg", 3 * main.breadth), ("alpha", 90), ("tension", 1e4)):
        check_between(table, columns[name], name, 0.0, highest)
    pins = np.array(table.texts("pins") if "pins" in table.keys else [""] * len(trims), dtype=object)
    seen: dict[tuple[object, ...], int] = {}
    for index, case in enumerate(zip(pins, *list(columns.values())[:4], strict=True)):
        if seen.setdefault(case, index) != index:
            table.fault(index, "alpha", Message("table.repeated", row=table.body[seen[case]]))
    table.finish()
    return {**({"pins": pins} if "pins" in table.keys else {}), **columns}
