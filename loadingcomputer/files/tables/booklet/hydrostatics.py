"""A booklet's hydrostatic table."""

import math
import re

import numpy as np

from loadingcomputer.files.tables.booklet.by_trim import (
    KEYS,
    Columns,
    blocks_of,
    check_between,
    check_not_copied,
    check_smooth,
    displacements_of,
    in_order,
    note_fresh_water,
    rows_by_trim,
    to_sea_water_by_title,
)
from loadingcomputer.files.tables.structure.headings import Column, Heading
from loadingcomputer.files.tables.structure.smoothness import out_of_order
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.hydrostatics.hydrostatic_table import Hydrostatics
from loadingcomputer.model.numerics.compiled import Indices
from loadingcomputer.model.ship.ship import Particulars

HYDROSTATICS = {
    **KEYS,
    "volume": Column(
        r"volume|vol|v|∇|displacement|displ?|об[ъь]ем\w*( водоизмещение)?|водоизмещение( об[ъь]емное)?", "m³"
    ),
    "lcb": Column(r"lcb|xb|xc|хс|абсцисса цв", "m"),
    "kb": Column(r"kb|vcb|zb|zc|аппликата цв", "m"),
    "lcf": Column(r"lcf|lca|xf|абсцисса цт вл", "m"),
    "mtc": Column(
        r"mtc|mct|mtcm?|mct ?1? ?cm|mt1|[mм]1 ?см|d \* r / l\*100|момент дифферентующий на 1 ?см|мдиф", "t·m/cm"
    ),
    "kmt": Column(r"kmt|km|tkm|km t|zmo?|аппликата (поперечного )?метацентра", "m"),
}
_REPRINT_SHARE, _REPRINT_METRES = 0.001, 0.021
# A displacement in sea water that includes the shell plating.
_WITH_THE_SHELL = re.compile(r"^(?=.*displ)(?!.*(?:\bf\.?w\b|fresh)).*\b(?:total|ext)")


def are_hydrostatics(headings: list[Heading]) -> bool:
    keys = {heading.key for heading in headings}
    has_limits = any(re.match(r"(max|min)\w*\.? ?(kg|gm|vcg)", heading.words) for heading in headings)
    return bool(keys & ({"lcb"} if has_limits else {"lcb", "kmt"}) and keys & {"draft", "displacement", "volume"})


def read_hydrostatics(table: Table, main: Particulars) -> Columns:
    """The checked columns of a hydrostatic table, in a block for each trim.

    Its displacements are brought to water of 1.025 t/m³, where its volumes show that they are for another.
    """
    trims, x = rows_by_trim(table), table.conventions.x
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
    columns = _without_reprinted_rows(table, columns)
    trims = columns["trim"]
    blocks = blocks_of(table, trims, columns["draft"], "draft")
    _check_rows(table, columns, blocks, weight)
    others = (
        table.headings[at].text for at in table.unread if _WITH_THE_SHELL.search(table.headings[at].text.casefold())
    )
    table.notes += [Message("note.other_displacement", name=name) for name in others]
    columns["displacement"] = columns["displacement"] * (by_volumes := _to_sea_water(table, columns))
    if "mtc" in columns:  # it goes with the water's density, as the displacement does
        columns["mtc"] = columns["mtc"] * by_volumes * to_sea_water_by_title(table)
    _check_against(main, table, columns, weight)
    ordered = in_order(columns, blocks)
    check_not_copied(table, trims, blocks, columns["lcb"])
    if not table.asked:
        _check_trim_sign(table, Hydrostatics(ordered, main.lpp))
    return ordered


def _without_reprinted_rows(table: Table, columns: Columns) -> Columns:
    """The columns without any last row of a page that is printed again on the next, perhaps rounded otherwise."""
    table.finish()
    rows = np.column_stack(list(columns.values()))
    is_same = (np.diff(rows[:, :2], axis=0) == 0).all(axis=1)
    is_near = (np.abs(np.diff(rows, axis=0)) <= np.maximum(_REPRINT_SHARE * np.abs(rows[1:]), _REPRINT_METRES)).all(
        axis=1
    )
    is_kept = np.append(True, ~(is_same & is_near))
    table.leave_out(dict.fromkeys(np.array(table.body)[~is_kept].tolist(), Message("left_out.repeats")))
    return {key: values[is_kept] for key, values in columns.items()}


def _to_sea_water(table: Table, columns: Columns) -> float:
    """The factor for the displacements: 1.025 if their ratio to the volumes shows fresh water, else 1.

    A ratio a little over 1.025 is the shell plating's allowance.
    """
    volumes = table.figures("volume", blank=math.nan, errors_are_blank=True) if "volume" in table.keys else np.array([])
    with np.errstate(all="ignore"):
        ratios = (columns["displacement"] / volumes)[volumes > 0] if len(volumes) else volumes
    if not (len(ratios) and 0.99 < np.median(ratios) < 1.012):
        return 1.0
    note_fresh_water(table)
    return SEA_WATER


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
    """Refuses figures that the ship's particulars rule out, as from a wrong unit or origin."""
    drafts, reach = columns["draft"], columns["draft"] + np.abs(columns["trim"]) / 2
    check_between(table, drafts, "draft", 0.0, 2 * main.depth)
    table.finish()
    block = main.lpp * main.breadth * SEA_WATER
    check_between(
        table,
        columns["displacement"],
        weight,
        np.where(drafts > main.summer_draft / 2, 0.1, 0) * block * drafts,
        1.3 * block * (reach + 0.3),
    )
    # With an end of the deck under water, the waterplane is only the other end's.
    working = (drafts >= min(main.summer_draft / 2, drafts.max())) & (reach < main.depth)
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
    """Refuses a table unless its LCB moves aft with trim by the stern."""
    if not found.range[0] < found.range[1]:
        raise table.sheet.error(Message("table.no_common_range"))
    wrong = np.diff(found.at_each_trim(sum(found.range) / 2)["lcb"]) >= 0
    if wrong.any() and not wrong.all():
        one, other = found.table.trims[wrong.argmax() :][:2].tolist()
        raise table.sheet.error(Message("table.trim_order", one=one, other=other))
    if wrong.any():
        raise table.sheet.error(Message("table.trim_sign"))
