"""Severe wind and rolling: 2008 IS Code, A/2.3, and the construction that other rule books share with it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from loadingcomputer.model.common.findings import Finding, note
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import (
    NOISE,
    Area,
    Assessment,
    Criterion,
    CriterionPlot,
    Mark,
    Unit,
    worst_of,
)
from loadingcomputer.model.floating.hydrostatic_particulars import roll_coefficient
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.heeling_levers import look_up

_GREATEST_STEADY_HEEL, _DECK_EDGE_SHARE, _AREA_B_END = 16.0, 0.8, 50.0
_X1 = {
    2.4: 1.0, 2.5: 0.98, 2.6: 0.96, 2.7: 0.95, 2.8: 0.93, 2.9: 0.91,
    3.0: 0.9, 3.1: 0.88, 3.2: 0.86, 3.4: 0.82, 3.5: 0.8,
}  # fmt: skip
_X2 = {0.45: 0.75, 0.50: 0.82, 0.55: 0.89, 0.60: 0.95, 0.65: 0.97, 0.70: 1.0}
_K = {0.0: 1.0, 1.0: 0.98, 1.5: 0.95, 2.0: 0.88, 2.5: 0.79, 3.0: 0.74, 3.5: 0.72, 4.0: 0.70}
_S = {6.0: 0.100, 7.0: 0.098, 8.0: 0.093, 12.0: 0.065, 14.0: 0.053, 16.0: 0.044, 18.0: 0.038, 20.0: 0.035}
_SHARP_BILGE = 0.70


class Weather(NamedTuple):
    """The terms of a weather criterion. The defaults are the IS Code's.

    `ids` and `clauses` are for the steady heel and for the area ratio. `pressure` is in Pa, and `gust` is lw2/lw1. A
    `roll` in degrees stands in place of the formula's.
    """

    ids: tuple[str, str] = ("weather.heel", "weather.area_ratio")
    clauses: tuple[str, str] = ("IS Code A/2.3.1.2", "IS Code A/2.3.1.4")
    pressure: float = 504.0
    gust: float = 1.5
    x1: Mapping[float, float] = _X1
    s: Mapping[float, float] = _S
    register: bool = False  # r is at most 1, the roll is in whole degrees, and the range is wider
    roll: float | None = None
    heeds_deck_edge: bool = True


class _Roll(NamedTuple):
    """The roll to windward in degrees. `angle` is None for a ship with no positive GM, which has no rolling period."""

    angle: float | None
    working: tuple[Message, ...]
    findings: tuple[Finding, ...] = ()


def check(loaded_case: LoadedCase) -> Assessment:
    """The IS Code's weather criterion. With a full stow of timber, the deck edge does not limit the steady heel."""
    return in_weather(loaded_case, Weather(heeds_deck_edge=not loaded_case.uses_timber_criteria))


def in_weather(loaded_case: LoadedCase, rule: Weather) -> Assessment:
    """The weather criterion by these terms, to the worse side: the steady heel, and then the area ratio b/a.

        lw1 = P·A·Z / (1000·g·Δ),  lw2 = gust · lw1

    Both levers are in metres, and constant with heel. See `Windage.heeling_lever` for the symbols.
    """
    floating, wind, title = loaded_case.floating, loaded_case.windage, Message("rules.weather")
    unmeasured = (
        Criterion(rule.ids[0], rule.clauses[0], Unit.DEGREE, None, _GREATEST_STEADY_HEEL, at_most=True),
        Criterion(rule.ids[1], rule.clauses[1], Unit.RATIO, None, 1.0),
    )
    if wind is None:
        return Assessment(title, tuple(replace(each, lacks=loaded_case.lacks_windage) for each in unmeasured))
    displacement = floating.loading.displacement
    lever = wind.heeling_lever(rule.pressure, displacement)
    roll = (
        _Roll(rule.roll, (Message("working.given_roll", angle=rule.roll),))
        if rule.roll
        else _roll(loaded_case, wind.waterline_length, rule)
    )
    values = {"pressure": rule.pressure, "gust": rule.gust, "lw1": lever, "lw2": rule.gust * lever}
    step = Message("working.wind", area=wind.area, z=wind.lever, displacement=displacement, **values)
    criteria = worst_of(
        _one_side(loaded_case, stability, rule, unmeasured, lever, roll.angle) for stability in loaded_case.sides
    )
    return Assessment(title, criteria, (step, *roll.working), roll.findings)


def _roll(loaded_case: LoadedCase, length: float, rule: Weather) -> _Roll:
    """The roll to windward in degrees, by IS Code A/2.3.

        φ1 = 109·k·X1·X2·√(r·s)
        r = 0.73 + 0.6·(KG/d − 1)
        T = 2·C·B/√GM,  C = 0.373 + 0.023·B/d − 0.043·Lwl/100

    k goes by the bilge and its keels, X1 by B/d, X2 by the block coefficient, and s by the rolling period T (s). The
    breadth B, the draft d, the waterline's `length` Lwl, KG solid and GM fluid are in metres. The tables hold for B/d <
    3.5, −0.3 < KG/d − 1 < 0.5 and T < 20 s; outside that there is a note.
    """
    particulars, floating, draft = loaded_case.ship.particulars, loaded_case.floating, loaded_case.draft
    if floating.gm <= 0:
        return _Roll(None, (Message("working.no_period"),))
    loading = floating.loading
    beam_ratio, kg = particulars.breadth / draft, loading.centre[2]
    block = loading.displacement / loading.water_density / (length * particulars.breadth * draft)
    keels = 100 * particulars.bilge_keel_area / (length * particulars.breadth)
    k = _SHARP_BILGE if particulars.bilge == "sharp" else look_up(_K, keels)
    c = roll_coefficient(particulars.breadth, draft, length)
    period = 2 * c * particulars.breadth / math.sqrt(floating.gm)
    x1, x2, s, r = (
        look_up(rule.x1, beam_ratio),
        look_up(_X2, block),
        look_up(rule.s, period),
        0.73 + 0.6 * (kg / draft - 1),
    )
    r = min(r, 1.0) if rule.register else r
    angle = 109 * k * x1 * x2 * math.sqrt(max(r, 0.0) * s)
    working = (
        Message(
            "working.period",
            ratio=beam_ratio,
            length=length,
            c=c,
            breadth=particulars.breadth,
            gm=floating.gm,
            t=period,
        ),
        Message("working.roll_factors", x1=x1, block=block, x2=x2, k=k, s=s, kg=kg, draft=draft, r=r),
        Message("working.roll", k=k, x1=x1, x2=x2, r=r, s=s, angle=angle),
    )
    if rule.register:
        whole = float(math.floor(angle + 0.5))
        outside = tuple(_outside_the_register(beam_ratio, kg / draft, period))
        return _Roll(whole, (*working, Message("working.rs_roll", angle=whole)), outside)
    ranges = (
        (beam_ratio < 3.5, note("warning.weather_beam", value=beam_ratio)),
        (-0.3 < kg / draft - 1 < 0.5, note("warning.weather_kg", value=kg / draft - 1)),
        (period < 20, note("warning.weather_period", value=period)),
    )
    return _Roll(angle, working, tuple(finding for inside, finding in ranges if not inside))


def _outside_the_register(beam_ratio: float, kg_ratio: float, period: float) -> Iterator[Finding]:
    """Notes for a ship outside the range of the Maritime Register's roll formula (2.1.5.6)."""
    if beam_ratio > 6.5 + NOISE:
        yield note("warning.rs_weather_beam", value=beam_ratio)
    if not 0.7 - NOISE <= kg_ratio <= 1.5 + NOISE:
        yield note("warning.rs_weather_kg", value=kg_ratio)
    if period > 20 + NOISE:
        yield note("warning.rs_weather_period", value=period)


def _one_side(
    loaded_case: LoadedCase,
    stability: SideStability,
    rule: Weather,
    unmeasured: tuple[Criterion, ...],
    lever: float,
    roll: float | None,
) -> list[Criterion]:
    gz = stability.gz
    steady, gust = gz.constant(lever), gz.constant(rule.gust * lever)
    levers = ((Message("figure.steady_wind"), steady), (Message("figure.gust"), gust))
    plot = CriterionPlot(stability, Message("figure.in_wind", side=stability.side), levers)
    heel = gz.less(steady).equilibrium()
    if heel is None:
        working = (Message("working.wind_capsizes"),)
        return [replace(criterion, plot=plot, working=working) for criterion in unmeasured]
    plot = plot._replace(marks=(Mark(Message("figure.steady_heel"), heel),))
    return [
        _steady_heel(loaded_case, unmeasured[0], plot, heel, rule.heeds_deck_edge),
        _area_ratio(loaded_case, unmeasured[1], plot, None if roll is None else heel - roll),
    ]


def _steady_heel(
    loaded_case: LoadedCase, unmeasured: Criterion, plot: CriterionPlot, heel: float, heeds_deck_edge: bool
) -> Criterion:
    """The heel under the steady wind: at most 16°, and 0.8 of the deck-edge angle where that is heeded."""
    if not heeds_deck_edge:
        step = Message("working.heel_under", lever=plot.levers[0][1].at(heel), heel=heel)
        return replace(unmeasured, attained=heel, plot=plot, working=(step,))
    deck_edge = plot.heeling.deck_edge
    limit = min(_GREATEST_STEADY_HEEL, math.inf if deck_edge is None else _DECK_EDGE_SHARE * deck_edge)
    step = Message("working.steady_heel", heel=heel, deck_edge=deck_edge, limit=limit)
    return replace(
        unmeasured, attained=heel, required=limit, lacks=loaded_case.lacks_deck_edge, plot=plot, working=(step,)
    )


def _area_ratio(
    loaded_case: LoadedCase, unmeasured: Criterion, plot: CriterionPlot, windward: float | None
) -> Criterion:
    """The ratio b/a, for a gust that strikes the ship when it has rolled to the heel `windward`.

    Area b ends at the least of 50°, the downflooding angle and the second crossing.
    """
    gz, gust = plot.heeling.gz, plot.levers[1][1]
    net = gz.less(gust)
    crossing = net.equilibrium()
    if windward is None or crossing is None or windward < gz.start or windward >= crossing:
        step = Message("working.no_period" if windward is None else "working.wind_capsizes")
        return replace(unmeasured, plot=plot, working=(step,))
    end = net.range_end(crossing, min(_AREA_B_END, plot.heeling.limit))
    if net.at(windward) > 0:  # the roll takes the ship past its windward angle of vanishing stability
        return replace(unmeasured, plot=plot, working=(Message("working.wind_capsizes"),))
    a, b = -net.area(windward, crossing), net.area(crossing, end)
    plot = plot._replace(
        areas=(
            Area(Message("figure.area_b", area=b), crossing, end, gz, gust),
            Area(Message("figure.area_a", area=a), windward, crossing, gust, gz),
        ),
        marks=(*plot.marks, Mark(Message("figure.roll"), windward)),
    )
    step = Message("working.area_ratio", windward=windward, crossing=crossing, end=end, a=a, b=b, ratio=b / a)
    return replace(unmeasured, attained=b / a, lacks=loaded_case.lacks_openings, plot=plot, working=(step,))
