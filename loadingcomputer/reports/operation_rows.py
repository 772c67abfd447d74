"""The operations' tables, as rows of text. The first row holds the headings."""

import math

from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.operations.lifting.lift_check import LiftResult
from loadingcomputer.model.operations.lifting.permissible_load import LoadLimit, LoadMap
from loadingcomputer.model.operations.towing.tow_check import TowResult
from loadingcomputer.text import figures, limit_of, phrase
from loadingcomputer.text.figures import SYMBOLS, criterion_text, knots
from loadingcomputer.text.numbers import number, permissible, rounded_up

Rows = list[list[str]]
PULL_HEADINGS = ("towing_point", "side", "self_ratio", "tow_heel", "speed_open", "speed_shut", "mark")
WAY_HEADINGS = ("slew", "outreach", "heel", "tightest", "margin", "mark")
STABILITY_MARK = "*"


def headings(keys: tuple[str, ...]) -> list[str]:
    return [phrase(f"report.{key}") for key in keys]


def pull_rows(tow: TowResult) -> Rows:
    rows, failing = [headings(PULL_HEADINGS)], f" {SYMBOLS[Outcome.FAIL]}" if tow.fails_doors_open else ""
    for pull in tow.pulls:
        attained = [criterion_text(criterion).attained for criterion in (pull.self_tripping, pull.tow_tripping)]
        speeds = [
            knots(pull.speed_doors_open) + failing,
            knots(pull.speed_doors_shut),
        ]
        rows.append([pull.point, phrase(f"word.letter_{pull.side}"), *attained, *speeds, SYMBOLS[pull.outcome]])
    return rows


def way_rows(lift: LiftResult) -> Rows:
    rows = [headings(WAY_HEADINGS)]
    for station in lift.stations:
        (outreach, slew), hanging, tightest = station.instant.hook, station.instant.hanging, station.tightest
        place = [
            number(slew, 1, "°"),
            number(outreach, 1, "m"),
            figures.sided(hanging.heel if hanging else None, 1, "°"),
        ]
        rows.append([*place, limit_of(tightest.id), criterion_text(tightest).margin, SYMBOLS[station.outcome]])
    return rows


def load_range(limit: LoadLimit) -> str:
    """A range is in whole tonnes, rounded inwards, where those leave any: a table's cell has no room for more."""
    if not limit.least:
        return permissible(limit.load, 1)
    decimals = 0 if math.ceil(limit.least) < math.floor(limit.load) else 1
    return f"{number(rounded_up(limit.least, decimals), decimals)}–{permissible(limit.load, decimals)}"


def load_map_rows(load_map: LoadMap) -> Rows:
    """A load that stability governs is marked."""
    rows = [[phrase("report.slew"), *(number(outreach, 1, "m") for outreach in load_map.outreaches)]]
    for slew, limits in zip(load_map.slews, load_map.limits, strict=False):
        loads = [("" if limit.by_crane else f"{STABILITY_MARK} ") + load_range(limit) for limit in limits]
        rows.append([number(slew, 1, "°"), *loads])
    return rows
