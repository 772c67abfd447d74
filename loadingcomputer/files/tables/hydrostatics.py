"""A booklet's hydrostatic table and its cross curves."""

import math
import re

import numpy as np

from loadingcomputer.files.tables.by_trim import (
    BY_DRAFT,
    KEYS,
    Columns,
    blocks_of,
    check_between,
    check_smooth,
    displacements_of,
    in_order,
    keyed,
    trims_of,
)
from loadingcomputer.files.tables.headings import Column, Heading
from loadingcomputer.files.tables.numbers import is_number
from loadingcomputer.files.tables.smoothness import out_of_order
from loadingcomputer.files.tables.table import Table
from loadingcomputer.model.booklet import TABLE_DENSITY, Hydrostatics
from loadingcomputer.model.compiled import Indices
from loadingcomputer.model.messages import Message, RefusalError
from loadingcomputer.model.ship import Particulars

HYDROSTATICS = {
    **KEYS,
    "volume": Column(
        r"volume|vol|v|∇|displacement|displ?|об[ъь]ем\w*( водоизмещение)?|водоизмещение( об[ъь]емное)?", "m³"
    ),
    "lcb": Column(r"lcb|xb|xc|хс|абсцисса цв", "m"),
    "kb": Column(r"kb|vcb|zb|zc|аппликата цв", "m"),
    "lcf": Column(r"lcf|lca|xf|абсцисса цт вл", "m"),
    "mtc": Column(r"mtc|mct|mtcm?|mct ?1? ?cm|mt1|d \* r / l\*100|момент дифферентующий на 1 ?см|мдиф", "t·m/cm"),
    "kmt": Column(r"kmt|km|tkm|km t|zmo?|аппликата (поперечного )?метацентра", "m"),
}
LEAST_REACH = 40.0  # degrees: the criteria need the curve so far
_HEEL = re.compile(r"(?:kn|heel|angle|крен|lф|lk|θ|φ)?\s*=?\s*(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)\s*(?:°|deg|град)?")
_WIDEST_STEP = 10.0  # degrees
_KM_MISFIT, _SMALL_HEEL = 0.05, 20.0


def are_hydrostatics(headings: list[Heading]) -> bool:
    keys = {heading.key for heading in headings}
    return bool(keys & {"lcb", "kmt"} and keys & {"draft", "displacement", "volume"})


def read_hydrostatics(table: Table, main: Particulars) -> Columns:
    """Its displacements are brought to water of 1.025, where its volumes show that they are for another."""
    trims, x = trims_of(table), table.conventions.x
    table.check_shape(2)
    weight = "volume" if "volume" in table.keys and "displacement" not in table.keys else "displacement"
    columns = {
        "trim": trims,
        "draft": table.figures("draft"),
        "displacement": displacements_of(table, weight),
        "lcb": table.figures("lcb", x),
    }
    needed = ("lcf", "mtc") if len(set(trims.tolist())) == 1 else ()
    for key in ("kb", "lcf", "mtc", "kmt"):
        if key in (*table.keys, *needed, "kmt"):
            columns[key] = table.figures(key, x if key == "lcf" else None)
    blocks = blocks_of(table, trims, columns["draft"], "draft")
    _check_rows(table, columns, blocks, weight)
    columns["displacement"] = columns["displacement"] * _to_sea_water(table, columns)
    _check_against(main, table, columns, weight)
    ordered = in_order(columns, blocks)
    _check_trim_sign(table, Hydrostatics(ordered, main.lpp))
    return ordered


def _to_sea_water(table: Table, columns: Columns) -> float:
    """A ratio a little over 1.025 is the shell plating's allowance."""
    volumes = table.figures("volume", blank=math.nan) if "volume" in table.keys else np.array([])
    with np.errstate(all="ignore"):
        ratios = (columns["displacement"] / volumes)[volumes > 0] if len(volumes) else volumes
    if not (len(ratios) and 0.99 < np.median(ratios) < 1.012):
        return 1.0
    table.notes.append(Message("note.fresh_water"))
    return TABLE_DENSITY


def _check_rows(table: Table, columns: Columns, blocks: list[Indices], weight: str) -> None:
    displacements = columns["displacement"]
    for block in blocks:
        still = np.flatnonzero(np.diff(displacements[block]) == 0) + 1
        for place in sorted({*out_of_order(displacements[block]), *still.tolist()}):
            table.fault(
                int(block[place]), weight, Message("table.not_rising", value=float(displacements[block[place]]))
            )
    table.finish()
    check_smooth(table, blocks, columns["draft"], displacements, weight, 0.0, 0.45)
    for key, floor in (("lcb", 0.15), ("kb", 0.03), ("kmt", 0.15)):
        if key in columns:
            check_smooth(table, blocks, columns["draft"], columns[key], key, floor, 2.0)
    table.finish()


def _check_against(main: Particulars, table: Table, columns: Columns, weight: str) -> None:
    drafts, reach = columns["draft"], columns["draft"] + np.abs(columns["trim"]) / 2
    check_between(table, drafts, "draft", 0.0, 2 * main.depth)
    table.finish()
    block = main.lpp * main.breadth * TABLE_DENSITY
    check_between(
        table,
        columns["displacement"],
        weight,
        np.where(drafts > main.summer_draft / 2, 0.1, 0) * block * drafts,
        1.3 * block * (reach + 0.3),
    )
    working = drafts >= min(main.summer_draft / 2, drafts.max())
    for key in {"lcb", "lcf"} & set(columns):
        spread = np.where(working & (np.abs(columns["trim"]) < 0.02 * main.lpp), 0.2, 0.6) * main.lpp
        check_between(table, columns[key], key, main.lpp / 2 - spread, main.lpp / 2 + spread, "table.origin")
    check_between(table, columns["kmt"], "kmt", columns.get("kb", drafts / 3), math.inf)
    if "kb" in columns:
        check_between(table, columns["kb"], "kb", -0.5, reach + 0.01)
    if "mtc" in columns:  # a box has 1.025·B·L²/1200
        check_between(table, columns["mtc"], "mtc", 1e-4 * block * main.lpp / 1200, 2 * block * main.lpp / 1200)
    table.finish()


def _check_trim_sign(table: Table, found: Hydrostatics) -> None:
    if not found.range[0] < found.range[1]:
        raise table.sheet.error(Message("table.no_common_range"))
    if (np.diff(found.at_each_trim(sum(found.range) / 2)["lcb"]) >= 0).any():
        raise table.sheet.error(Message("table.trim_sign"))


def _heels(headings: list[Heading]) -> dict[int, float]:
    matches = ((place, _HEEL.fullmatch(heading.words)) for place, heading in enumerate(headings))
    return {place: float(found[1].replace(",", ".")) for place, found in matches if found}


def are_cross_curves(headings: list[Heading]) -> bool:
    heels = _heels(headings).values()
    return len(heels) >= 3 and 20 <= max(heels) <= 180 and any(h.key in BY_DRAFT for h in headings)


def assumed_kg_in(table: Table) -> float | None:
    found = re.search(r"\b(?:kg|vcg|zg|pole|полюс\w*)\b[^\d.;]{0,15}(\d+(?:[.,]\d+)?)", table.title)
    return float(found[1].replace(",", ".")) if found else None


def read_cross_curves(table: Table, main: Particulars) -> Columns:
    trims, heels = trims_of(table), _heels(table.headings)
    table.check_shape(2)
    key, name, keys = keyed(table)
    if len(set(heels.values())) < len(heels) or max(heels.values(), default=0) < LEAST_REACH:
        raise table.sheet.error(Message("table.heels", least=LEAST_REACH), table.heading_row)
    for place, heading in enumerate(table.headings[: max(heels)]):
        unread = place not in heels and not heading.key and not re.fullmatch(r"(?!inf|nan|n/a)[^\d#]+", heading.words)
        if unread and is_number(table.cell(table.body[0], place)) and place > table.place_of(key):
            raise table.sheet.error(Message("table.bad_heel", name=heading.text), table.heading_row, place)
    if max(np.diff([0, *sorted(heel for heel in heels.values() if heel <= 50)]), default=90) > _WIDEST_STEP:
        table.notes.append(table.sheet.error(Message("table.coarse_heels"), table.heading_row).as_warning())
    for place in heels:  # the degrees in a heading are not its levers' unit
        table.headings[place] = table.headings[place]._replace(unit=None)
    levers = {place: table.figures(place) for place in sorted(heels, key=heels.__getitem__)}
    blocks = blocks_of(table, trims, keys, key)
    for place, values in levers.items():
        reach = math.hypot(main.breadth / 2, 2 * main.depth) if heels[place] else 0.05
        check_between(table, values, place, -reach, reach)
        check_smooth(table, blocks, keys, values, place, 0.06, 2.0)
    table.finish()
    kept = {f"{heels[place]:g}": values for place, values in levers.items() if 0 < heels[place] <= 90}
    return in_order({"trim": trims, name: keys, **kept}, blocks)


def check_against_km(curves: Columns, hydrostatics: Hydrostatics, main: Particulars, assumed_kg: float) -> bool:
    """At a small heel, with her deck edge dry and her bilge wet, KN is nearly KM · sin φ. False if no row is such."""
    key = "draft" if "draft" in curves else "displacement"
    name = list(curves)[2]
    heel, worst, checked = math.radians(float(name)), None, False
    allowed = _KM_MISFIT + math.tan(heel) ** 2 / 2
    for trim, value, lever in zip(
        curves["trim"].tolist(),
        curves[key].tolist(),
        (curves[name] + assumed_kg * math.sin(heel)).tolist(),
        strict=True,
    ):
        if not (row := hydrostatics.row_at(trim, key, value)) or float(name) > _SMALL_HEEL:
            continue
        room = min(main.depth - row["draft"], row["draft"]) - abs(trim) / 2
        misfit = abs(lever / math.sin(heel) / row["kmt"] - 1)
        checked |= (wall_sided := main.breadth / 2 * math.tan(heel) < 0.6 * room)
        if wall_sided and misfit > max(allowed, worst[0] if worst else 0):
            values = {"heel": float(name), "draft": row["draft"], "trim": trim, "lever": lever, "km": row["kmt"]}
            worst = misfit, Message("table.km_misfit", expected=row["kmt"] * math.sin(heel), **values)
    if worst:
        raise RefusalError(worst[1], "hull.cross_curves")
    return checked
