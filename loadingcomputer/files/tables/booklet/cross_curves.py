"""A booklet's cross curves."""

import math
import re

import numpy as np

from loadingcomputer.files.tables.booklet.by_trim import (
    BY_DRAFT,
    Columns,
    blocks_of,
    check_between,
    check_not_copied,
    check_smooth,
    in_order,
    key_column_of,
    rows_by_trim,
)
from loadingcomputer.files.tables.sheets.numbers import is_number
from loadingcomputer.files.tables.structure.headings import TRIM_IN_WORDS, Heading, heading_of, unit_spelt
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.hydrostatics.hydrostatic_table import Hydrostatics
from loadingcomputer.model.ship.ship import Particulars

LEAST_REACH = 40.0  # degrees: the criteria need the curve so far
# The heading of a column of KN, such as "30°" or "kn 30".
_HEEL = re.compile(r"(?:kn|heel|angle|крен|lф|lk|θ|φ)?\s*=?\s*(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)\s*(?:°|deg|град)?")
_KILOGRAMS = re.compile(r"\bkg\s*(?:(?:/|per)\s*(?:[cd]?m|cu|l)|[·*]?\s*m\^?[-−]3)")
_WIDEST_STEP = 10.0  # degrees
_KM_MISFIT, _SMALL_HEEL = 0.05, 20.0


def heels_in(headings: list[Heading]) -> dict[int, float]:
    """The heel in degrees of each column that is headed by one, by the column's index."""
    matches = ((place, _HEEL.fullmatch(heading.words)) for place, heading in enumerate(headings))
    return {place: float(found[1].replace(",", ".")) for place, found in matches if found}


def lever_unit(heading: Heading) -> str | None:
    """The unit of a column of KN, from its own heading or the one over it."""
    return next((each.unit for each in (heading, heading_of(heading.group, {})) if each.measure == "m"), None)


def are_cross_curves(headings: list[Heading]) -> bool:
    heels = heels_in(headings).values()
    return len(heels) >= 3 and 20 <= max(heels) <= 180 and any(h.key in BY_DRAFT for h in headings)


_ASSUMED_KG = re.compile(
    r"\b(?:kg|vcg|zg|pole|полюс\w*)\b[^\d.;]{0,15}?(?P<minus>[-−])?(?P<figure>\d+(?:[.,]\d+)?)"
    r" ?(?P<unit>(?:[cm]m|[см]м|ft|feet)\b)?"
)


def assumed_kg_in(table: Table) -> float | None:
    """The KG that the titles say the cross curves were drawn for, or None."""
    title = _KILOGRAMS.sub(";", TRIM_IN_WORDS.sub(";", table.title))
    if not (found := _ASSUMED_KG.search(title)):
        return None
    unit = unit_spelt(found["unit"] or "m")
    if unit and unit.measure != "m" and float(found["figure"].replace(",", ".")):
        raise table.sheet.error(Message("table.unit_in_title", unit=found["unit"]), table.heading_row)
    return float(found["figure"].replace(",", ".")) * (unit.scale if unit else 1.0) * (-1 if found["minus"] else 1)


_DEEPEST_CHECKED = 1.1  # of the summer draft; deeper, a multihull's cross deck may touch at the smallest heel


def read_cross_curves(table: Table, main: Particulars) -> Columns:
    """The checked cross curves: trim, draft or displacement, and a column of KN named for each heel up to 90°."""
    heels = heels_in(table.headings)
    trims = rows_by_trim(table, heels)
    key, name, keys = key_column_of(table)
    if len(set(heels.values())) < len(heels) or max(heels.values(), default=0) < LEAST_REACH:
        raise table.sheet.error(Message("table.heels", least=LEAST_REACH), table.heading_row)
    for place, heading in enumerate(table.headings[: max(heels)]):
        unread = place not in heels and not heading.key and not re.fullmatch(r"(?!inf|nan|n/a)[^\d#]+", heading.words)
        is_open = table.answer_about(place).role != "" and place > table.place_of(key)
        if unread and is_open and is_number(table.cell(table.body[0], place)):
            raise table.sheet.error(Message("table.bad_heel", name=heading.text), table.heading_row, place)
    if max(np.diff([0, *sorted(heel for heel in heels.values() if heel <= 50)]), default=90) > _WIDEST_STEP:
        table.notes.append(
            table.sheet.error(Message("table.coarse_heels"), table.heading_row).as_finding(Severity.CAUTION)
        )
    for place in heels:  # the degrees in a heading are not its levers' unit
        heading = table.headings[place]
        table.headings[place] = heading._replace(unit=lever_unit(heading))
        if not table.answer_about(place).unit and re.search(r"\b(gz|ms|righting)\b", heading.group.casefold()):
            table.ask(Message("ask.group", group=heading.group, name=heading.text), table.heading_row, place)
    levers = {place: table.figures(place) for place in sorted(heels, key=heels.__getitem__)}
    blocks = blocks_of(table, trims, keys, key)
    for place, values in levers.items():
        reach = math.hypot(main.breadth / 2, 2 * main.depth) if heels[place] else 0.05
        check_between(table, values, place, -reach, reach)
        check_smooth(table, blocks, keys, values, place, 0.06, 2.0)
    table.finish()
    check_not_copied(table, trims, blocks, np.column_stack(list(levers.values())))
    kept = {f"{heels[place]:g}": values for place, values in levers.items() if 0 < heels[place] <= 90}
    return in_order({"trim": trims, name: keys, **kept}, blocks)


def check_against_km(curves: Columns, hydrostatics: Hydrostatics, main: Particulars, assumed_kg: float) -> bool:
    """Refuses cross curves that disagree with KM, and returns whether any row could be checked.

    At a small heel, with the deck edge dry and the bilge wet, KN is nearly KM · sin φ.
    """
    key = "draft" if "draft" in curves else "displacement"
    name = list(curves)[2]
    heel, misfits, checked = math.radians(float(name)), [], False
    allowed = _KM_MISFIT + math.tan(heel) ** 2 / 2
    for trim, value, lever in zip(
        curves["trim"].tolist(),
        curves[key].tolist(),
        (curves[name] + assumed_kg * math.sin(heel)).tolist(),
        strict=True,
    ):
        if not (row := hydrostatics.row_at(trim, key, value)) or float(name) > _SMALL_HEEL:
            continue
        if row["draft"] > _DEEPEST_CHECKED * main.summer_draft:
            continue
        room = min(main.depth - row["draft"], row["draft"]) - abs(trim) / 2
        misfit = abs(lever / math.sin(heel) / row["kmt"] - 1)
        checked |= (wall_sided := main.breadth / 2 * math.tan(heel) < 0.6 * room)
        if wall_sided and misfit > allowed:
            values = {"heel": float(name), "draft": row["draft"], "trim": trim, "lever": lever, "km": row["kmt"]}
            misfits.append((misfit, value, values))
    if misfits:
        worst, keys = max(misfits, key=lambda each: each[0])[2], [value for _, value, _ in misfits]
        span = Message(f"table.span_of_{key}", least=min(keys), most=max(keys))
        raise RefusalError(
            Message("table.km_misfit", expected=worst["km"] * math.sin(heel), span=span, **worst), "hull.cross_curves"
        )
    return checked
