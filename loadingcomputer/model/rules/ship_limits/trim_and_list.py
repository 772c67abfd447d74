"""Trim, list and propeller immersion as loaded. The ship's own limit is a criterion; an assumed one, a caution."""

from collections.abc import Iterator
from dataclasses import replace

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.findings import Finding, Severity, failure
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Outcome, Unit, worst_of
from loadingcomputer.model.floating.hydrostatic_particulars import propeller_immersion
from loadingcomputer.model.floating.state import FloatingState
from loadingcomputer.model.ship.ship import Ship

# For a ship whose data gives no limits: shares of the length, degrees, and per cent of the diameter.
_BY_THE_STERN, _BY_THE_HEAD, _LIST, _IMMERSION = 0.02, 0.01, 1.0, 100.0
_DECIMALS = 4  # of metres or degrees: the balance's own tolerance


def max_trims(ship: Ship) -> tuple[float, float]:
    """The max trim by the stern and by the head, in metres: the ship's own, or else assumed."""
    stern, head, length = ship.limits.trim_by_stern, ship.limits.trim_by_head, ship.particulars.lpp
    return _BY_THE_STERN * length if stern is None else stern, _BY_THE_HEAD * length if head is None else head


def max_list(ship: Ship) -> float:
    """The max list in degrees: the ship's own, or else assumed."""
    return _LIST if ship.limits.list is None else ship.limits.list


def check(state: FloatingState, counter_ballasted: bool) -> Assessment:
    """Trim, list and propeller immersion against their limits. A loll is a failure.

    The list of a ship that is `counter_ballasted` for a lift is meant, and the lift gives its own caution.
    """
    criteria: list[Criterion] = []
    findings: list[Finding] = []
    if (state.gm or 0.0) < 0 and (loll := round(abs(state.heel or 0.0), _DECIMALS)):
        findings.append(failure("warning.loll", heel=loll))
    for criterion in _measured(state, with_list=not (counter_ballasted or findings)):
        if getattr(state.ship.limits, criterion.id.removeprefix("limits.")) is not None:
            criteria.append(criterion)
        elif criterion.outcome is Outcome.FAIL and criterion.breach:
            findings.append(Finding(Severity.CAUTION, criterion.breach))
    return Assessment(Message("rules.limits"), worst_of([criteria]), findings=tuple(findings))


def _measured(state: FloatingState, with_list: bool) -> Iterator[Criterion]:
    """A criterion for each limit, the ship's own or assumed. Each id ends in its key in the ship's `limits`."""
    ship, trim, heel, waterline = state.ship, state.trim, state.heel, state.waterline
    if trim is None or heel is None or not waterline:
        return

    def limited(key: str, unit: Unit, value: float, limit: float, breach: Message) -> Criterion:
        return Criterion(f"limits.{key}", "", unit, round(value, _DECIMALS) + 0.0, limit, True, breach=breach)

    for end, value, limit in zip(("stern", "head"), (trim, -trim), max_trims(ship), strict=True):
        breach = Message(f"warning.trim_by_{end}", trim=value, limit=limit)
        yield limited(f"trim_by_{end}", Unit.METRE, value, limit, breach)
    if with_list:
        breach = Message("warning.list", heel=abs(heel), side=Side.of(heel), limit=max_list(ship))
        yield limited("list", Unit.DEGREE, abs(heel), max_list(ship), breach)
    least = _IMMERSION if ship.limits.propeller_immersion is None else ship.limits.propeller_immersion
    for propeller in ship.propellers:
        immersion = propeller_immersion(propeller, waterline)
        breach = Message("warning.propeller", immersion=float(int(immersion)), name=propeller.name, limit=least)
        yield replace(limited("propeller_immersion", Unit.PERCENT, immersion, least, breach), at_most=False)
