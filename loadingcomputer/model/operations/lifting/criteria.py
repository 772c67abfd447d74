"""Checks the lifting criteria with the load on (IS Code B/2.9), by the standard, limited and alternative methods."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Area, Criterion, Mark, Unit, ratio_of
from loadingcomputer.model.hydrostatics.buoyancy import lowest_deck_edge
from loadingcomputer.model.operations.lifting.suspended_load import SuspendedLoad
from loadingcomputer.model.rules.ship_limits import load_line

_ALTERNATIVE_HEEL = 10.0


def loaded_criteria(suspended: SuspendedLoad) -> Iterator[Criterion]:
    """Yield the criteria that the lift's method sets with the load on the hook.

    They are measured on the net GZ curve, which has the load and any counter-ballast on board.
    """
    yield _heel(suspended)
    if suspended.terms.method == "alternative":
        yield _trim(suspended)
    yield _clearance(suspended)
    if suspended.terms.method != "standard":  # which has it among the general criteria
        yield replace(load_line.check(suspended.loaded_case).criteria[0], id="lift.load_line")
    for check in _ON_THE_CURVE[suspended.terms.method]:
        yield check(suspended, suspended.hook_side)
        if suspended.far_side_counts:
            far = check(suspended, suspended.hook_side.other)
            yield replace(far, id=far.id.replace("lift.", "lift.far_"))


def _heel(suspended: SuspendedLoad) -> Criterion:
    """Return the heel criterion: the crane's limit, and by the alternative method also 10° and the deck-edge angle."""
    heeling, heel, plot = suspended.towards(Side.of(suspended.heel))
    crane = suspended.gear.max_heel
    step = Message("working.lift_heel", heel=heel, side=heeling.side, crane=crane)
    found = Criterion("lift.heel", "IS Code B/2.9.3.2.1", Unit.DEGREE, heel, crane, True, plot=plot, working=(step,))
    if suspended.terms.method != "alternative":
        return found
    limit = min(crane, _ALTERNATIVE_HEEL, math.inf if heeling.deck_edge is None else heeling.deck_edge)
    working = (step, Message("working.lift_heel_limit", deck_edge=heeling.deck_edge, crane=crane, limit=limit))
    return replace(
        found,
        clause="IS Code B/2.9.7.1.2",
        required=limit,
        lacks=suspended.loaded_case.lacks_deck_edge,
        working=working,
    )


def _trim(suspended: SuspendedLoad) -> Criterion:
    """Return the criterion that the trim angle is within the crane's limit of heel."""
    angle, crane = abs(math.degrees(suspended.waterline.trim)), suspended.gear.max_heel
    step = Message("working.lift_trim", angle=angle, crane=crane)
    return Criterion("lift.trim", "IS Code B/2.9.7.1.2", Unit.DEGREE, angle, crane, True, working=(step,))


def _clearance(suspended: SuspendedLoad) -> Criterion:
    """Return the criterion on the least height of the deck edge above the water, with heel and trim.

    By the standard method it is at least 0.50 m in sheltered waters, and the greater of 1.00 m and 0.75 × the wave
    height in exposed ones. By the other methods the edge must not be under water.
    """
    terms, lacks, clause = suspended.terms, suspended.loaded_case.lacks_deck_points, "IS Code B/2.9.3.2"
    if terms.method != "standard":
        # The alternative method limits only the heel to the deck edge's, which misses an edge that trim puts under.
        clause = "IS Code B/2.9.4.1.2.1" if terms.method == "limited" else "IS Code B/2.9.7.1.2"
        required, why = 0.0, Message("working.deck_dry")
    elif terms.exposed:
        required = max(1.0, 0.75 * (terms.wave_height or 0.0))
        why = Message("working.clearance_exposed", wave=terms.wave_height or 0.0, required=required)
        lacks = lacks or terms.lacks
    else:
        required, why = 0.5, Message("working.clearance_sheltered")
    lowest = lowest_deck_edge(suspended.loaded_case.ship.buoyancy, suspended.waterline)
    if not lowest:
        return Criterion("lift.clearance", clause, Unit.METRE, None, required, lacks=lacks)
    clearance, (x, y, _) = lowest
    step = Message("working.clearance", clearance=clearance, x=x, side=Side.of(y))
    return Criterion("lift.clearance", clause, Unit.METRE, clearance, required, lacks=lacks, working=(step, why))


def _wind_ratio(suspended: SuspendedLoad, side: Side) -> Criterion:
    """Return the limited method's wind criterion, A_RL/A_HL ≥ 1.40 (IS Code B/2.9.4.1.2.2).

    The areas are under GZ and under the wind lever, from the static heel to the second crossing or the downflooding
    angle. The rule gives no formula for the wind, so the pressure is taken as 504·(V/26)² Pa on ship and load, constant
    with heel, where V is the wind speed in m/s.
    """
    loaded_case, terms, (heeling, heel, plot) = suspended.loaded_case, suspended.terms, suspended.towards(side)
    unmeasured = Criterion("lift.wind_ratio", "IS Code B/2.9.4.1.2.2", Unit.RATIO, None, 1.40, plot=plot)
    if terms.wind_speed is None or terms.load_area is None or not loaded_case.windage:
        return replace(unmeasured, lacks=loaded_case.lacks_windage or terms.lacks)
    pressure, wind, displacement = (
        504 * (terms.wind_speed / 26) ** 2,
        loaded_case.windage,
        suspended.floating.loading.displacement,
    )
    lever = heeling.gz.constant(wind.heeling_lever(pressure, displacement))
    values = {"speed": terms.wind_speed, "pressure": pressure, "area": wind.area, "z": wind.lever, "lever": lever.at(0)}
    working = (Message("working.lift_wind", displacement=displacement, load_area=terms.load_area, **values),)
    plot, net = plot._replace(levers=((Message("figure.steady_wind"), lever),)), heeling.gz.less(lever)
    if (crossing := net.equilibrium()) is None or crossing >= heeling.limit:
        return replace(unmeasured, plot=plot, working=(*working, Message("working.no_crossing")))
    end = net.range_end(crossing, heeling.limit)
    righting, wind_area = heeling.gz.area(heel, end), lever.area(heel, end)
    areas = (
        Area(Message("figure.named_area", name="A RL", area=righting), heel, end, heeling.gz),
        Area(Message("figure.named_area", name="A HL", area=wind_area), heel, end, lever),
    )
    ratio = ratio_of(righting, wind_area)
    step = Message(
        "working.two_areas", one="A RL", other="A HL", start=heel, end=end, a=righting, b=wind_area, ratio=ratio
    )
    plot = plot._replace(areas=areas)
    return replace(unmeasured, attained=ratio, lacks=loaded_case.lacks_openings, plot=plot, working=(*working, step))


def _area_to_20(suspended: SuspendedLoad, side: Side) -> Criterion:
    """Return the criterion that the area from the static heel to 20° is at least 0.03 m·rad (B/2.9.4.1.2.3)."""
    return _area(suspended, side, Criterion("lift.area_20", "IS Code B/2.9.4.1.2.3", Unit.AREA, None, 0.03), 20.0)


def _residual_area(suspended: SuspendedLoad, side: Side) -> Criterion:
    """Return the alternative method's residual area criterion (IS Code B/2.9.7.1.1).

    The area runs from the static heel to the lesser of 40° and the angle of the greatest residual lever. It must be at
    least 0.080 m·rad in exposed waters and 0.053 in sheltered ones.
    """
    heeling, heel, _ = suspended.towards(side)
    peak, lever = heeling.peak(heel, heeling.gz.range_end(heel, heeling.limit))
    required = 0.080 if suspended.terms.exposed else 0.053
    step = Message("working.residual_peak", heel=peak, lever=lever)
    unmeasured = Criterion("lift.residual_area", "IS Code B/2.9.7.1.1", Unit.AREA, None, required, working=(step,))
    return _area(suspended, side, unmeasured, min(peak, 40.0), Mark(Message("figure.gz_max"), peak))


def _area(suspended: SuspendedLoad, side: Side, unmeasured: Criterion, end: float, *marks: Mark) -> Criterion:
    """Return the criterion with its value: the area under GZ from the static heel to `end` or downflooding."""
    heeling, heel, plot = suspended.towards(side)
    end = max(min(end, heeling.limit), heel)
    area = heeling.gz.area(heel, end)
    shaded = Area(Message("figure.area", area=area), heel, end, heeling.gz)
    plot = plot._replace(areas=(shaded,), marks=(*plot.marks, *marks))
    working = (*unmeasured.working, Message("working.area", start=heel, end=end, area=area))
    return replace(unmeasured, attained=area, lacks=suspended.loaded_case.lacks_openings, plot=plot, working=working)


_ON_THE_CURVE: dict[str, tuple[Callable[[SuspendedLoad, Side], Criterion], ...]] = {
    "standard": (),
    "limited": (_wind_ratio, _area_to_20),
    "alternative": (_residual_area,),
}
