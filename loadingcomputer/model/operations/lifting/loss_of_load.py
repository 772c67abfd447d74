"""Checks sudden loss of the load (IS Code B/2.9.5 and B/2.9.7.2).

The ship swings from its heel under the load, past its new equilibrium, with the boom still out.
"""

from dataclasses import replace

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Area, Criterion, CriterionPlot, Mark, Unit, ratio_of, worst_of
from loadingcomputer.model.hydrostatics.buoyancy import Floating
from loadingcomputer.model.operations.lifting.suspended_load import ON_CENTRELINE, LiftTerms, SuspendedLoad


def unmeasured_loss(terms: LiftTerms) -> Criterion:
    """Return the loss-of-load criterion for the lift's method and waters, with its limit and no attained value."""
    if terms.method == "alternative":
        return Criterion(
            "lift.loss_margin", "IS Code B/2.9.7.2", Unit.AREA, None, 0.037 if terms.exposed else 0.0, strict=True
        )
    return Criterion(
        "lift.loss_ratio", "IS Code B/2.9.5", Unit.RATIO, None, 1.40 if terms.exposed else 1.0, strict=True
    )


def loss_of_load(suspended: SuspendedLoad, after: Floating) -> Criterion:
    """Return the loss-of-load criterion, measured on the GZ curve `after` the loss.

        area 2 / area 1 > 1.40 in exposed waters, 1.00 in sheltered ones    (B/2.9.5)
        area 2 − area 1 > 0.037 m·rad in exposed waters, 0 in sheltered ones    (alternative method, B/2.9.7.2)

    Area 1 lies between the new equilibrium and the heel before the loss. Area 2 runs on from the new equilibrium to the
    downflooding angle or the end of positive GZ; by the alternative method, no farther than the loaded curve's end of
    positive GZ.

    The swing is away from the hook. It is checked towards the hook too, and the worse counts, where the ship would
    swing that way or the hook is on the centreline.
    """
    side, rest = suspended.hook_side, after.gz.equilibrium()
    if rest is None:
        plot = CriterionPlot(
            after.sides[side.other], Message("figure.load_lost", place=suspended.place, side=side.other)
        )
        return replace(unmeasured_loss(suspended.terms), plot=plot, working=(Message("working.loss_capsizes"),))
    both = (suspended.heel - rest) * side.sign <= 0 or abs(suspended.head[1]) <= ON_CENTRELINE
    return worst_of([_swing(suspended, after, rest, to)] for to in ((side.other, side) if both else (side.other,)))[0]


def _swing(suspended: SuspendedLoad, after: Floating, heel_after: float, side: Side) -> Criterion:
    """Return the criterion for a swing towards `side`, whose heels are positive here."""
    heeling, loaded = after.sides[side], suspended.floating.sides[side].gz
    gz, before, rest = heeling.gz, suspended.heel * side.sign, heel_after * side.sign
    end = gz.range_end(rest, heeling.limit)
    if suspended.terms.method == "alternative":
        end = max(min(end, loaded.range_end(before, loaded.end)), rest)
    low, high = sorted((rest, before))
    first, second = abs(gz.area(low, high)), gz.area(rest, end)
    marks = [Mark(Message("figure.heel_before"), before), Mark(Message("figure.heel_after"), rest)]
    if end < heeling.limit:
        marks.append(Mark(Message("figure.second_crossing"), end))
    areas = (
        Area(Message("figure.numbered_area", number=2, area=second), rest, end, gz),
        Area(Message("figure.numbered_area", number=1, area=first), low, high, gz.constant(0.0), gz),
    )
    caption = Message("figure.load_lost", place=suspended.place, side=side)
    plot = CriterionPlot(heeling, caption, ((Message("figure.before_loss"), loaded),), areas, tuple(marks))
    unmeasured = unmeasured_loss(suspended.terms)
    attained = ratio_of(second, first) if unmeasured.unit is Unit.RATIO else second - first
    working = (
        Message("working.loss_areas", side=side, before=before, rest=rest, end=end, first=first, second=second),
        Message("working.loss_ratio" if unmeasured.unit is Unit.RATIO else "working.loss_margin", value=attained),
    )
    return replace(
        unmeasured, attained=attained, lacks=suspended.loaded_case.lacks_openings, plot=plot, working=working
    )
