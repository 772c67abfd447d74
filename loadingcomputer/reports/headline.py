"""An operation's limit and the share of it in use, in the words that the window and the command line share."""

from typing import NamedTuple

from loadingcomputer.model.common.messages import Alternative
from loadingcomputer.model.criteria.criterion import Outcome, outcome_of
from loadingcomputer.model.operations.anchor_handling.sectors import Zone
from loadingcomputer.model.operations.anchor_handling.wire_check import WireResult
from loadingcomputer.model.operations.escort.escort_check import EscortResult
from loadingcomputer.model.operations.interface import OperationResult
from loadingcomputer.model.operations.lifting.lift_check import UNLOADED_LIST, LiftResult
from loadingcomputer.model.operations.towing.levers import RULE_SPEED
from loadingcomputer.model.operations.towing.tow_check import TowResult
from loadingcomputer.text import figures, in_case, limit_of, phrase, word
from loadingcomputer.text.numbers import FORCE, FORCE_MOMENT, MISSING, as_entered, number, permissible, rounded_up


class Aside(NamedTuple):
    label: str
    value: str
    worrying: bool = False


class Headline(NamedTuple):
    """`share` is the fraction of the limit in use, None with no limit. `zone` colours the `standing`."""

    entered: str
    limit: str
    governing: str
    in_use: str
    share: float | None
    standing: str
    zone: Zone | None
    asides: list[Aside]
    alternative: Alternative = ()  # the one that sets the limit


def headline_of(found: OperationResult) -> Headline:
    """For an operation that is not void."""
    match found:
        case WireResult():
            return _wire(found)
        case TowResult():
            return _tow(found)
        case EscortResult():
            return _escort(found)
        case LiftResult():
            return _lift(found)
    raise TypeError(found)


def headline_rows(found: OperationResult, kind: str) -> list[tuple[str, str]]:
    """The second row is the limit."""
    headline = headline_of(found)
    share = "" if headline.share is None else f", {figures.share(headline.share)}"
    return [
        (phrase(f"kind.{kind}"), headline.entered),
        (phrase(f"headline.{kind}"), f"{headline.limit}, {in_case(headline.governing, headline.alternative)}"),
        (phrase("report.in_use"), f"{headline.in_use}{share}  {headline.standing}"),
        *((aside.label, aside.value) for aside in headline.asides),
    ]


def limited_by(criterion_id: str) -> str:
    return phrase("report.limited_by", what=limit_of(criterion_id))


def _standing(found: OperationResult) -> tuple[str, Zone | None]:
    """Said only when it is bad: a limit in hand must not be read as a pass."""
    groups = (found.assessment, *(found.general or ()))
    outcome = outcome_of(criterion for assessment in groups for criterion in assessment.criteria)
    zone = {Outcome.FAIL: Zone.STOP_WORK, Outcome.INCOMPLETE: Zone.CAUTIONARY}.get(outcome)
    return word(outcome).upper() if zone else "", zone


def _wire(wire: WireResult) -> Headline:
    tension = wire.entered.tension
    limits = [(phrase("report.slip", to=slip.to), slip.limit) for slip in wire.slips]
    if wire.entered.beta is not None:
        limits.insert(0, (phrase("report.rule_beta"), wire.rule_limit))
    return Headline(
        phrase("report.wire_as_entered", **dict(wire.entered)),
        permissible(wire.limit.tension, 0, FORCE),
        limited_by(wire.limit.governed_by),
        as_entered(tension, FORCE),
        wire.share_in_use,
        word(wire.zone).upper(),
        wire.zone,
        [Aside(label, permissible(limit.tension, 0, FORCE), tension > limit.tension) for label, limit in limits],
        wire.limit.alternative,
    )


def _tow(tow: TowResult) -> Headline:
    pull = tow.either_side
    speeds = {"doors_open": pull.speed_doors_open, "doors_shut": pull.speed_doors_shut, "sudden": pull.speed_sudden}
    asides = [
        Aside(phrase(f"report.{key}"), figures.knots(v), v is not None and v <= RULE_SPEED) for key, v in speeds.items()
    ]
    if tow.fails_doors_open:
        asides[0] = Aside(phrase("report.fails_open"), asides[0].value, True)
    return Headline(
        phrase("report.tow_as_entered", **dict(tow.entered)),
        figures.knots(pull.speed_now),
        phrase("report.beyond_the_rule"),
        phrase("report.rule_speed"),
        RULE_SPEED / pull.speed_now if pull.speed_now else None,
        *_standing(tow),
        asides,
        pull.alternative,
    )


def _escort(escort: EscortResult) -> Headline:
    limit, moment = escort.limit, number(rounded_up(escort.moment, 0, FORCE_MOMENT), 0, FORCE_MOMENT)
    return Headline(
        phrase("report.escort_as_entered", moment=moment, side=escort.entered.side),
        permissible(limit.moment, unit=FORCE_MOMENT),
        limited_by(limit.governed_by),
        moment,
        escort.moment / limit.moment if limit.moment else None,
        *_standing(escort),
        [
            Aside(
                phrase("report.greatest_heel"),
                MISSING if limit.heel is None else figures.angle_reached(limit.heel, True),
            ),
            Aside(phrase("report.greatest_speed"), figures.knots(limit.speed)),
        ],
        limit.alternative,
    )


def _lift(lift: LiftResult) -> Headline:
    load, limit, threshold = lift.entered.load, lift.limit, lift.threshold
    too_far = any(each.key == UNLOADED_LIST for each in lift.assessment.findings)
    asides = [Aside(phrase("report.unloaded_list"), figures.sided(lift.unloaded_heel, 1, "°"), too_far)]
    if limit and limit.least:
        asides.insert(0, Aside(phrase("report.least_load"), number(limit.least, 1, "t"), load < limit.least))
    if worst := lift.worst:
        place = phrase("report.hook_place", **worst.instant.hook._asdict())
        asides.insert(0, Aside(phrase("report.worst_point"), place, worst.outcome is Outcome.FAIL))
    if threshold:
        moment = (
            figures.share(threshold.moment / threshold.limit) if threshold.limit and threshold.limit > 0 else MISSING
        )
        label = phrase("report.threshold", moment=moment, rise=100 * threshold.kg_rise)
        asides.append(Aside(label, phrase("report.over_threshold" if threshold.applies else "report.under_threshold")))
    standing, zone = _standing(lift)
    share = load / limit.load if limit and limit.load else None
    governing = (
        phrase("report.all_the_way" if worst else "report.limited_by", what=limit_of(limit.governed_by))
        if limit
        else ""
    )
    if limit and load < limit.least:
        share, governing = None, phrase("report.too_light")
    return Headline(
        phrase("report.lift_as_entered", **dict(lift.entered)),
        permissible(limit.load) if limit else MISSING,
        governing,
        as_entered(load, "t"),
        share,
        standing,
        zone,
        asides,
        limit.alternative if limit else (),
    )
