"""The wire as entered: its criteria, its permissible tension, and what a slip would leave of that."""

from collections.abc import Iterator
from dataclasses import dataclass

from loadingcomputer.model.common.findings import Finding, Severity, caution, note
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.operation_input import AnchorHandling
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Outcome, Unit, worst_of
from loadingcomputer.model.hydrostatics.buoyancy import BEYOND_TABLES
from loadingcomputer.model.operations.anchor_handling.criteria import Checked, check_directly
from loadingcomputer.model.operations.anchor_handling.formulas import Pull, pull_of
from loadingcomputer.model.operations.anchor_handling.permissible_tension import Limit, WireLimits
from loadingcomputer.model.operations.anchor_handling.sector_check import SectorCheck, check_sector
from loadingcomputer.model.operations.anchor_handling.sectors import Zone
from loadingcomputer.model.operations.anchor_handling.wire import APPROVED, Lead, Rig
from loadingcomputer.model.operations.interface import OperationResult, Usage
from loadingcomputer.model.tanks.tank import Content

_SHIPS_SIDE = Message("slip.ships_side")


@dataclass(frozen=True)
class Slip:
    to: Message
    limit: Limit


@dataclass(frozen=True, kw_only=True)
class WireResult(OperationResult):
    """`limit` is for the lead as entered; `rule_limit` ignores an observed β."""

    entered: AnchorHandling
    checked: Checked
    limit: Limit
    rule_limit: Limit
    slips: tuple[Slip, ...]
    zone: Zone

    @property
    def usage(self) -> Usage:
        return Usage(self.entered.tension, *((0.0, "") if self.void else (self.limit.tension, self.limit.governed_by)))

    @property
    def share_in_use(self) -> float | None:
        return self.entered.tension / self.limit.tension if self.limit.tension > 0 and not self.void else None


def check_wire(limits: WireLimits, entered: AnchorHandling, void: Finding | None) -> list[WireResult]:
    """For each case that she is loaded in. They share the limit and the sector."""
    lead = limits.rigs[0].lead_of(entered)
    limit = limits.permissible(lead)
    # Where she fails as loaded or has no approved tension, that is the cause to name, and not the sector.
    has_sectors = not (void and void.severity is Severity.FAIL) and not any(rig.lacks_approval for rig in limits.rigs)
    sector = check_sector(limits, lead, entered, limit) if has_sectors else SectorCheck(Zone.STOP_WORK)
    return [_check_case(rig, limits, entered, sector, void) for rig in limits.rigs]


def _check_case(
    rig: Rig, limits: WireLimits, entered: AnchorHandling, sector: SectorCheck, void: Finding | None
) -> WireResult:
    lead = rig.lead_of(entered)
    # An observed β above the rule's floor makes two cases that are one.
    distinct: dict[tuple[float, Pull], Lead] = {}
    for case in lead.cases():
        distinct.setdefault((case.alpha, pull_of(rig.geometry(case), entered.tension)), case)
    cases = [check_directly(rig, case, entered.tension) for case in distinct.values()]
    limit = limits.permissible(lead)
    criteria = worst_of(case.criteria for case in cases)
    strength = rig.strength_under(entered.tension)
    criteria += strength.criteria if strength else ()
    if rig.subject.ship.approved_tensions:
        criteria += (_within_approved(rig, lead, entered.tension),)
    if (
        entered.tension > limit.tension
        and not rig.lacks_approval
        and not any(c.outcome is Outcome.FAIL for c in criteria)
    ):
        criteria += () if limit.governed_by == BEYOND_TABLES else (_over_the_limit(entered.tension, limit),)
    working = cases[0].working
    for other in cases[1:]:
        why = "working.also_at_floor" if other.wire.alpha == lead.alpha else "working.also_at_five"
        working += (Message(why), *other.working)
    slips = tuple(_slips(rig, limits, lead, limit))
    findings = (
        *(() if void else (*sector.findings, *_findings(rig, lead, entered.tension, cases[0], slips))),
        *rig.doubts([(lead, entered.tension)]),
        *([note("warning.limited_by_tables")] if limit.governed_by == BEYOND_TABLES and not void else []),
    )
    rule_limit = limit if lead.beta is None else limits.permissible(lead._replace(beta=None))
    assessment = Assessment(Message("rules.anchor_handling"), (*criteria, *sector.criteria), working, findings)
    return WireResult(
        assessment=assessment,
        floating=cases[0].floating,
        heel=cases[0].heel,
        void=void,
        reason=cases[0].reason,
        strength=strength,
        entered=entered,
        checked=cases[0],
        limit=limit,
        rule_limit=rule_limit,
        slips=slips,
        zone=Zone.STOP_WORK if void else sector.zone,
    )


def _within_approved(rig: Rig, lead: Lead, tension: float) -> Criterion:
    approved = None if rig.lacks_approval else min(map(rig.approved_tension, lead.cases()))
    steps = () if approved is None else (Message("working.approved", tension=approved),)
    return Criterion(
        APPROVED, "IS Code B/2.7.3", Unit.FORCE, tension, approved, True, rig.lacks_approval, working=steps
    )


def _over_the_limit(tension: float, limit: Limit) -> Criterion:
    """A tension that passes by itself, though a lower one fails or the limit was rounded down past it."""
    step = Message("working.over_the_limit", limit=limit.tension)
    return Criterion("ah.permissible", "IS Code B/2.7.3", Unit.FORCE, tension, limit.tension, True, working=(step,))


def _slips(rig: Rig, limits: WireLimits, lead: Lead, limit: Limit) -> Iterator[Slip]:
    """A wire that slips keeps α but not an observed β. A slip is never shown as a gain."""
    lead = lead._replace(beta=None)
    outboard = sorted((pins for pins in rig.gear.pins if pins.y0 > lead.pins.y0), key=lambda pins: pins.y0)
    leads = [(Message("slip.pins", name=pins.name), lead._replace(pins=pins)) for pins in outboard[:1]]
    past_all_pins = lead._replace(pins=outboard[-1]) if outboard else lead
    if rig.gear.roller_width:
        leads.append((Message("slip.roller_end"), past_all_pins._replace(least_y=rig.gear.roller_width / 2)))
    else:
        leads.append((_SHIPS_SIDE, past_all_pins._replace(least_y=rig.half_breadth)))
    for to, slipped in leads:
        limit = min(limits.permissible(slipped), limit, key=lambda limit: limit.tension)
        yield Slip(to, limit)


def _findings(rig: Rig, lead: Lead, tension: float, checked: Checked, slips: tuple[Slip, ...]) -> Iterator[Finding]:
    for slip in sorted(slips, key=lambda slip: slip.limit.tension):
        if tension > slip.limit.tension:
            # The ship's side only stands in for a roller whose width is not known.
            raised = note if slip.to == _SHIPS_SIDE else caution
            yield raised("warning.slip", to=slip.to, limit=slip.limit.tension)
    yield from slack_roll_tanks(rig)
    if lead.over_stuck_anchor:
        yield caution("warning.stuck_anchor", usual=rig.subject.ship.particulars.least_stern_freeboard)
    elif lead.stuck_anchor:
        yield note("warning.not_over_anchor", alpha=lead.alpha)
    if lead.beta is not None and lead.beta < checked.pull.least_beta:
        yield note("warning.flat_beta", beta=lead.beta, least=checked.pull.least_beta)


def slack_roll_tanks(rig: Rig) -> Iterator[Finding]:
    for load in rig.subject.manifest.tanks:
        if load.tank.content is Content.ROLL_REDUCTION and load.fsm and load.level.volume:
            yield caution("warning.roll_tank", tank=load.tank.name, fsm=load.fsm)
