"""Checks the criteria of IS Code B/2.7.4: residual area, residual lever, heel and stern freeboard; and tension ≤ Fd.

This is the direct check of one tension on one lead of the wire, with its plots and calculation details. The equations
and the required values are in `formulas.py`.
"""

import math
from dataclasses import replace
from typing import NamedTuple

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Area, Criterion, CriterionPlot, Mark, Span, Unit
from loadingcomputer.model.hydrostatics.buoyancy import Floating, FoundersError, SideStability
from loadingcomputer.model.operations.anchor_handling import formulas
from loadingcomputer.model.operations.anchor_handling.formulas import (
    HeelBounds,
    Residual,
    ResidualStability,
    WireForces,
    WireGeometry,
)
from loadingcomputer.model.operations.anchor_handling.wire import WireCase, WireLead
from loadingcomputer.model.rules.measurements.freeboard import stern_freeboard

_AREA = Criterion("ah.residual_area", "IS Code B/2.7.4.2", Unit.AREA, None, formulas.LEAST_AREA)
_LEVER = Criterion("ah.residual_lever", "IS Code B/2.7.4.3", Unit.METRE, None, formulas.LEAST_LEVER)
_HEEL = Criterion("ah.heel", "IS Code B/2.7.4.4", Unit.DEGREE, None, formulas.HEEL_LIMIT, at_most=True)
_FREEBOARD = Criterion("ah.stern_freeboard", "IS Code B/2.7.4.5", Unit.METRE, None, None)
_TENSION = Criterion("ah.tension", "IS Code B/2.7.2.1", Unit.FORCE, None, None, at_most=True)


class WireCheck(NamedTuple):
    """The criteria for one tension on one lead, and how the ship floats under it.

    `displacement` includes Fv. `heel` is in degrees to starboard, and None with a `reason` where the wire sinks or
    capsizes the ship.
    """

    wire: WireGeometry
    pull: WireForces
    displacement: float
    heel: float | None
    floating: Floating | None
    criteria: tuple[Criterion, ...]
    working: tuple[Message, ...]
    reason: Message | None = None


def check_directly(wire_case: WireCase, lead: WireLead, tension: float) -> WireCheck:
    """Check a `tension` (t) against every criterion, on a GZ curve calculated with its Fv on board."""
    wire = wire_case.geometry(lead)
    pull = formulas.pull_of(wire, tension)
    displacement = wire_case.loaded_case.floating.loading.displacement + pull.vertical_load
    working = _working(wire_case, lead, wire, pull, tension)
    tension_criterion = _tension_criterion(wire_case, tension)
    try:
        floating = wire_case.loaded_case.floated_up_to_downflooding(
            wire_case.loading_with(pull.vertical_load), lead.side
        )
    except FoundersError as error:
        reason = error.reason if error.no_data else Message("reason.wire_sinks", load=pull.vertical_load)
        lost = (_AREA, _LEVER, _HEEL, replace(_FREEBOARD, required=wire_case.least_freeboard(lead)))
        criteria = (*(replace(criterion, working=(reason,)) for criterion in lost), tension_criterion)
        return WireCheck(wire, pull, displacement, None, None, criteria, working, reason)
    heeling, bounds = floating.sides[lead.side], wire_case.bounds(floating, lead.side)
    residual = formulas.residual_of(heeling.gz.table, pull.moment / displacement, bounds)
    caption = Message("figure.under_wire", tension=tension, alpha=lead.alpha, side=lead.side)
    plot = CriterionPlot(
        heeling, caption, ((Message("figure.wire_lever"), heeling.gz.cosine(pull.moment / displacement)),)
    )
    freeboard = _stern_freeboard(wire_case, lead, floating)
    if math.isnan(residual.heel):
        reason = Message("reason.wire_capsizes")
        lost = (replace(_AREA, attained=0.0), replace(_LEVER, attained=0.0), _HEEL, freeboard)
        criteria = (*(replace(c, plot=plot, working=c.working or (reason,)) for c in lost), tension_criterion)
        return WireCheck(wire, pull, displacement, None, floating, criteria, working, reason)
    plot = plot._replace(marks=(Mark(Message("figure.heel"), residual.heel),))
    heel = _heel_criterion(wire_case, plot, residual, bounds)
    criteria = (
        *_residual_criteria(wire_case, plot, residual.near, _AREA, _LEVER),
        heel,
        freeboard,
        tension_criterion,
    )
    if residual.heel < 0:
        criteria += _far_side_criteria(
            wire_case, floating.sides[lead.side.other], -pull.moment / displacement, residual.far
        )
    return WireCheck(wire, pull, displacement, residual.heel * lead.side.sign, floating, criteria, working)


def _residual_criteria(
    wire_case: WireCase, plot: CriterionPlot, found: ResidualStability, area: Criterion, lever: Criterion
) -> tuple[Criterion, ...]:
    """Return the residual area (B/2.7.4.2) and residual lever (B/2.7.4.3) criteria for one side, with their plots."""
    heeling, pull, lacks = plot.heeling, plot.levers[0][1], wire_case.loaded_case.lacks_openings
    ends_at = Message(
        "working.ends_flooding"
        if heeling.flooding and heeling.flooding.angle <= heeling.gz.end
        else "working.ends_curve"
    )
    if found.end < heeling.limit:
        plot = plot._replace(marks=(*plot.marks, Mark(Message("figure.second_crossing"), found.end)))
        ends_at = Message("working.ends_crossing")
    shaded = Area(Message("figure.residual_area", area=found.area), found.start, found.end, heeling.gz, pull)
    span = Span(found.lever_heel, pull.at(found.lever_heel), heeling.gz.at(found.lever_heel))
    area_step = Message("working.residual_area", start=found.start, end=found.end, ends_at=ends_at, area=found.area)
    lever_step = Message("working.residual_lever", heel=span.heel, gz=span.high, hl=span.low, lever=found.lever)
    return (
        replace(area, attained=found.area, lacks=lacks, plot=plot._replace(areas=(shaded,)), working=(area_step,)),
        replace(lever, attained=found.lever, lacks=lacks, plot=plot._replace(spans=(span,)), working=(lever_step,)),
    )


def _far_side_criteria(
    wire_case: WireCase, heeling: SideStability, upright_lever: float, found: ResidualStability
) -> tuple[Criterion, ...]:
    """Return the residual area and lever criteria for the side away from the wire.

    They apply where the ship's list outweighs the wire, as that side must then have the same reserve.
    """
    levers = ((Message("figure.wire_lever"), heeling.gz.cosine(upright_lever)),)
    marks = (Mark(Message("figure.heel"), found.start),)
    plot = CriterionPlot(heeling, Message("figure.away_from_wire", side=heeling.side), levers, marks=marks)
    return _residual_criteria(
        wire_case, plot, found, replace(_AREA, id="ah.far_area"), replace(_LEVER, id="ah.far_lever")
    )


def _heel_criterion(wire_case: WireCase, plot: CriterionPlot, found: Residual, bounds: HeelBounds) -> Criterion:
    """Return the heel criterion (B/2.7.4.4), or the far side's limit where a list away from the wire exceeds it."""
    heeling = plot.heeling
    plot = plot._replace(marks=(*plot.marks, Mark(Message("figure.half_gz_max"), found.half_gz_heel)))
    attained, required = found.heel, found.heel_limit
    working = [
        Message("working.wire_heel", heel=found.heel, lever=heeling.gz.at(found.heel)),
        Message("working.half_gz_max", gz_max=found.gz_max, half=found.gz_max / 2, heel=found.half_gz_heel),
        Message("working.heel_limit", deck_edge=heeling.deck_edge, half=found.half_gz_heel, limit=required),
    ]
    if -found.heel > bounds.far_heel:
        attained, required = -found.heel, bounds.far_heel
        working.append(Message("working.far_side", heel=attained, limit=required))
    lacks = wire_case.loaded_case.lacks_deck_edge or wire_case.loaded_case.lacks_openings
    return replace(_HEEL, attained=attained, required=required, lacks=lacks, plot=plot, working=tuple(working))


def _stern_freeboard(wire_case: WireCase, lead: WireLead, floating: Floating) -> Criterion:
    """Return the stern freeboard criterion (B/2.7.4.5), with its lower limit over a stuck anchor."""
    found = stern_freeboard(
        _FREEBOARD.id, _FREEBOARD.clause, floating, wire_case.gear.stern, wire_case.loaded_case.ship.particulars
    )
    if not lead.over_stuck_anchor:
        return found
    working = (found.working[0], Message("working.stuck_freeboard"))
    return replace(found, required=wire_case.least_freeboard(lead), working=working)


def _tension_criterion(wire_case: WireCase, tension: float) -> Criterion:
    """Return the criterion that the tension is at most the design tension Fd."""
    gear = wire_case.gear
    step = Message("working.design_tension", winch=gear.winch_pull, brake=gear.brake_force, fd=gear.design_tension)
    return replace(_TENSION, attained=tension, required=gear.design_tension, working=(step,))


def _working(
    wire_case: WireCase, lead: WireLead, wire: WireGeometry, pull: WireForces, tension: float
) -> tuple[Message, ...]:
    """Return the calculation details: y, h, β, Fv, the displacement, the heeling moment and the heeling lever."""
    pins, before = lead.pins, wire_case.loaded_case.floating.loading.displacement
    values = {**wire._asdict(), **pull._asdict(), "tension": tension, "after": before + pull.vertical_load}
    beta = [Message("working.beta" if lead.beta is None else "working.beta_observed", **values)]
    if lead.raised_to_least_beta:
        floor = "working.beta_floor" if pull.least_beta else "working.beta_no_floor"
        astern = tension * math.cos(math.radians(lead.alpha))
        beta.append(Message(floor, astern=astern, most=1.5 * wire.bollard_pull, **values))
    return (
        Message("working.lead", pins=pins.name, side=lead.side, **values),
        Message(
            "working.y", y0=pins.y0, x=wire_case.pins_to_stern(pins), half_breadth=wire_case.half_breadth, **values
        ),
        Message("working.h", top=pins.top_z, propulsion=wire_case.gear.propulsion_z, **values),
        *beta,
        Message("working.vertical_load", x=wire_case.gear.stern[0], z=wire_case.gear.stern[1], **values),
        Message("working.displacement", before=before, **values),
        Message("working.moment", **values),
        Message("working.heeling_lever", lever=pull.moment / values["after"], **values),
    )
