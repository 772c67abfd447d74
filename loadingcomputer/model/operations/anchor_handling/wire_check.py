"""Assembles the result for the wire as entered: criteria, sector, permissible tension, and the limit after a slip."""

from collections.abc import Iterator
from dataclasses import dataclass

from loadingcomputer.model.common.findings import Finding, Severity, caution, note
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Outcome, Unit, worst_of
from loadingcomputer.model.hydrostatics.buoyancy import BEYOND_TABLES
from loadingcomputer.model.operations.anchor_handling.criteria import WireCheck, check_directly
from loadingcomputer.model.operations.anchor_handling.formulas import WireForces, pull_of
from loadingcomputer.model.operations.anchor_handling.inputs import AnchorHandling
from loadingcomputer.model.operations.anchor_handling.permissible_tension import TensionLimit, WireLimits
from loadingcomputer.model.operations.anchor_handling.sector_check import SectorCheck, check_sector
from loadingcomputer.model.operations.anchor_handling.wire import APPROVED, WireCase, WireLead
from loadingcomputer.model.operations.outcome import LoadAndLimit, OperationResult, Zone
from loadingcomputer.model.tanks.tank import Content

OVER_THE_LIMIT = "ah.permissible"
_SHIPS_SIDE = Message("slip.ships_side")


@dataclass(frozen=True)
class Slip:
    """The permissible tension if the wire slips outboard `to` the next pins, the roller's end or the ship's side."""

    to: Message
    limit: TensionLimit


@dataclass(frozen=True, kw_only=True)
class WireResult(OperationResult):
    """The result of anchor handling on one alternative of the loading.

    `limit` is for the lead as entered; `rule_limit` ignores an observed β.
    """

    entered: AnchorHandling
    checked: WireCheck
    limit: TensionLimit
    rule_limit: TensionLimit
    slips: tuple[Slip, ...]
    zone: Zone

    @property
    def load_and_limit(self) -> LoadAndLimit:
        limit = 0.0 if self.prohibition else self.limit.tension
        return LoadAndLimit(self.entered.tension, limit, self.limit.governed_by, self.limit.tension)

    @property
    def share_in_use(self) -> float | None:
        """The tension as a fraction of the permissible one; None where no tension is permitted."""
        return self.entered.tension / self.limit.tension if self.limit.tension > 0 and not self.prohibition else None


def check_wire(limits: WireLimits, entered: AnchorHandling, prohibition: Finding | None) -> list[WireResult]:
    """Return the wire's result for each alternative of the loading. They share the limit and the sector."""
    lead = limits.wire_cases[0].lead_of(entered)
    limit = limits.permissible(lead)
    # Where the ship fails as loaded or has no approved tension, that is the cause to name, and not the sector.
    has_sectors = not (prohibition and prohibition.severity is Severity.FAIL) and not any(
        wire_case.lacks_approval for wire_case in limits.wire_cases
    )
    sector = check_sector(limits, lead, entered, limit) if has_sectors else SectorCheck(Zone.STOP_WORK)
    return [_check_case(wire_case, limits, entered, sector, prohibition) for wire_case in limits.wire_cases]


def _check_case(
    wire_case: WireCase, limits: WireLimits, entered: AnchorHandling, sector: SectorCheck, prohibition: Finding | None
) -> WireResult:
    lead = wire_case.lead_of(entered)
    # An observed β above the rule's floor makes two cases that are one.
    distinct: dict[tuple[float, WireForces], WireLead] = {}
    for case in lead.cases():
        distinct.setdefault((case.alpha, pull_of(wire_case.geometry(case), entered.tension)), case)
    cases = [check_directly(wire_case, case, entered.tension) for case in distinct.values()]
    limit = limits.permissible(lead)
    criteria = worst_of(case.criteria for case in cases)
    strength = wire_case.strength_under(entered.tension)
    criteria += strength.criteria if strength else ()
    if wire_case.loaded_case.ship.approved_tensions:
        criteria += (_within_approved(wire_case, lead, entered.tension),)
    if (
        entered.tension > limit.tension
        and not wire_case.lacks_approval
        and not any(c.outcome is Outcome.FAIL for c in criteria)
    ):
        criteria += () if limit.governed_by == BEYOND_TABLES else (_over_the_limit(entered.tension, limit),)
    working = cases[0].working
    for other in cases[1:]:
        why = "working.also_at_floor" if other.wire.alpha == lead.alpha else "working.also_at_five"
        working += (Message(why), *other.working)
    slips = tuple(_slips(wire_case, limits, lead, limit))
    findings = (
        *(() if prohibition else (*sector.findings, *_findings(wire_case, lead, entered.tension, cases[0], slips))),
        *wire_case.range_warnings([(lead, entered.tension)]),
        *([note("warning.limited_by_tables")] if limit.governed_by == BEYOND_TABLES and not prohibition else []),
    )
    rule_limit = limit if lead.beta is None else limits.permissible(lead._replace(beta=None))
    assessment = Assessment(Message("rules.anchor_handling"), (*criteria, *sector.criteria), working, findings)
    return WireResult(
        assessment=assessment,
        floating=cases[0].floating,
        heel=cases[0].heel,
        prohibition=prohibition,
        reason=cases[0].reason,
        strength=strength,
        entered=entered,
        checked=cases[0],
        limit=limit,
        rule_limit=rule_limit,
        slips=slips,
        zone=Zone.STOP_WORK if prohibition else sector.zone,
    )


def _within_approved(wire_case: WireCase, lead: WireLead, tension: float) -> Criterion:
    """Return the criterion that the tension is within the booklet's approved one."""
    approved = None if wire_case.lacks_approval else min(map(wire_case.approved_tension, lead.cases()))
    steps = () if approved is None else (Message("working.approved", tension=approved),)
    return Criterion(
        APPROVED, "IS Code B/2.7.3", Unit.FORCE, tension, approved, True, wire_case.lacks_approval, working=steps
    )


def _over_the_limit(tension: float, limit: TensionLimit) -> Criterion:
    """Return the failed criterion for a tension that passes by itself but is over the permissible one.

    That happens where a lower tension fails, or the limit was rounded down past it.
    """
    step = Message("working.over_the_limit", limit=limit.tension)
    return Criterion(OVER_THE_LIMIT, "IS Code B/2.7.3", Unit.FORCE, tension, limit.tension, True, working=(step,))


def _slips(wire_case: WireCase, limits: WireLimits, lead: WireLead, limit: TensionLimit) -> Iterator[Slip]:
    """Yield the limits after a slip to the next pins outboard, and then to the roller's end or the ship's side.

    A wire that slips keeps α but not an observed β. A slip is never shown as a gain.
    """
    lead = lead._replace(beta=None)
    outboard = sorted((pins for pins in wire_case.gear.pins if pins.y0 > lead.pins.y0), key=lambda pins: pins.y0)
    leads = [(Message("slip.pins", name=pins.name), lead._replace(pins=pins)) for pins in outboard[:1]]
    past_all_pins = lead._replace(pins=outboard[-1]) if outboard else lead
    if wire_case.gear.roller_width:
        leads.append((Message("slip.roller_end"), past_all_pins._replace(least_y=wire_case.gear.roller_width / 2)))
    else:
        leads.append((_SHIPS_SIDE, past_all_pins._replace(least_y=wire_case.half_breadth)))
    for to, slipped in leads:
        limit = min(limits.permissible(slipped), limit, key=lambda limit: limit.tension)
        yield Slip(to, limit)


def _findings(
    wire_case: WireCase, lead: WireLead, tension: float, checked: WireCheck, slips: tuple[Slip, ...]
) -> Iterator[Finding]:
    for slip in sorted(slips, key=lambda slip: slip.limit.tension):
        if tension > slip.limit.tension:
            # The ship's side only stands in for a roller whose width is not known.
            raised = note if slip.to == _SHIPS_SIDE else caution
            yield raised("warning.slip", to=slip.to, limit=slip.limit.tension)
    yield from slack_roll_tanks(wire_case)
    if lead.over_stuck_anchor:
        yield caution("warning.stuck_anchor", usual=wire_case.loaded_case.ship.particulars.least_stern_freeboard)
    elif lead.stuck_anchor:
        yield note("warning.not_over_anchor", alpha=lead.alpha)
    if lead.beta is not None and lead.beta < checked.pull.least_beta:
        yield note("warning.flat_beta", beta=lead.beta, least=checked.pull.least_beta)


def slack_roll_tanks(wire_case: WireCase) -> Iterator[Finding]:
    """Yield a caution for each roll-reduction tank that has a free surface."""
    for load in wire_case.loaded_case.manifest.tanks:
        if load.tank.content is Content.ROLL_REDUCTION and load.fsm and load.level.volume:
            yield caution("warning.roll_tank", tank=load.tank.name, fsm=load.fsm)
