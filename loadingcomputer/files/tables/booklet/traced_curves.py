"""Cross curves traced from a plot: for each heel a pair of columns, of displacements and of KN."""

import math
import re

import numpy as np

from loadingcomputer.files.tables.booklet.by_trim import Columns, check_between, displacements_of, rows_by_trim
from loadingcomputer.files.tables.booklet.cross_curves import LEAST_REACH
from loadingcomputer.files.tables.structure.headings import Column, Heading
from loadingcomputer.files.tables.structure.smoothness import spikes
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.ship import Particulars

TRACED = {"displacement": Column(r"x|displacement|displ?|δ|водоизмещение", "t"), "kn": Column(r"y|kn", "m")}
_HEEL = re.compile(r"(?:kn|heel|крен)?\s*=?\s*(\d+(?:[.,]\d+)?)\s*(?:°|deg\w*\.?|град\w*\.?)")
_ROWS = 120
_WIDEST_GAP = 0.1  # of the span that all the curves share
_STRAY = 0.3  # m


def are_traced_curves(headings: list[Heading]) -> bool:
    keys = [heading.key for heading in headings if heading.key]
    return len(keys) >= 6 and keys == ["displacement", "kn"] * (len(keys) // 2)


def is_headed_by_heels(table: Table) -> bool:
    return any(_HEEL.fullmatch(heading.group.casefold()) for heading in table.headings)


def read_traced_curves(table: Table, main: Particulars) -> Columns:
    """The cross curves at even steps of displacement, over the span that all the curves cover.

    The points may be in any order.
    """
    answers = table.sheet.answers
    if not are_traced_curves(table.headings):
        raise table.sheet.error(Message("table.not_in_pairs"), table.heading_row)
    heels = {}
    for key, lever in zip(table.places_of("displacement"), table.places_of("kn"), strict=True):
        if not (found := _HEEL.fullmatch(table.headings[key].group.casefold())):
            raise table.sheet.error(Message("table.bad_heel", name=table.headings[key].group), table.heading_row, key)
        heels[float(found[1].replace(",", "."))] = key, lever
        for place in (key, lever):
            table.headings[place] = table.headings[place]._replace(text=table.written_over(place), group="")
    if len(heels) < len(table.places_of("kn")) or max(heels) < LEAST_REACH:
        raise table.sheet.error(Message("table.heels", least=LEAST_REACH), table.heading_row)
    trims = rows_by_trim(table, by_span=False)
    if len(set(trims.tolist())) > 1:
        raise table.sheet.error(Message("table.mixed_trims"), table.heading_row)
    curves = {heel: _points(table, *heels[heel], main) for heel in sorted(heels) if 0 < heel <= 90}
    least = max(answers.least or 0.0, *(float(keys[0]) for keys, _ in curves.values()))
    most = min(answers.most or math.inf, *(float(keys[-1]) for keys, _ in curves.values()))
    if not least < most:
        raise table.sheet.error(Message("table.no_common_span"))
    for heel, (keys, _) in curves.items():
        if (gap := float(np.diff(np.clip(keys, least, most)).max())) > _WIDEST_GAP * (most - least):
            table.notes.append(Message("note.traced_gap", heel=heel, gap=gap))
    table.notes.append(Message("note.traced", count=_ROWS, least=least, most=most))
    steps = np.linspace(least, most, _ROWS)
    levers = {f"{heel:g}": np.interp(steps, *points) for heel, points in curves.items()}
    return {"trim": np.full(_ROWS, trims[0]), "displacement": steps, **levers}


def _points(table: Table, key: int, lever: int, main: Particulars) -> tuple[Array, Array]:
    """One curve's displacements and KN, by rising displacement. One curve may have fewer than another."""
    keys, levers = displacements_of(table, key, math.nan), table.figures(lever, blank=math.nan)
    table.finish()
    for index in np.flatnonzero(np.isnan(keys) != np.isnan(levers)).tolist():
        table.fault(index, key if math.isnan(keys[index]) else lever, Message("input.missing_value"))
    reach = math.hypot(main.breadth / 2, 2 * main.depth)
    check_between(table, levers, lever, -reach, reach)
    check_between(table, keys, key, 1e-3, 3 * main.lpp * main.breadth * main.depth)
    table.finish()
    order = np.argsort(keys)[: int((~np.isnan(keys)).sum())]
    if len(order) < 2:
        raise table.sheet.error(Message("table.too_few_rows", count=2), table.heading_row, key)
    for place, expected in spikes(levers[order], _STRAY):
        cause = Message("table.kink", value=float(levers[order[place]]), expected=round(expected, 3))
        table.fault(int(order[place]), lever, cause)
    return keys[order], levers[order]
