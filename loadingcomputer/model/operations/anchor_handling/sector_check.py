"""Checks the sector that the wire is in, and that the pins carry the design tension at 5° (IS Code B/3.8)."""

from typing import NamedTuple

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.findings import Finding, caution
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Criterion, Unit, incomplete_criterion, worst_of
from loadingcomputer.model.hydrostatics.buoyancy import BEYOND_TABLES
from loadingcomputer.model.operations.anchor_handling.inputs import GREATEST_ALPHA, AnchorHandling
from loadingcomputer.model.operations.anchor_handling.permissible_tension import TensionLimit, WireLimits
from loadingcomputer.model.operations.anchor_handling.sectors import (
    ALL_STOP,
    ALPHAS,
    LATEST_STOP,
    Sector,
    monitored_tension,
    sectors_of,
    zone_at,
)
from loadingcomputer.model.operations.anchor_handling.wire import LEAST_ALPHA, WireLead
from loadingcomputer.model.operations.outcome import Zone

SECTOR, DESIGN_AT_FIVE, CAUTIONARY = "ah.sector", "ah.design_tension", "warning.cautionary"


class SectorCheck(NamedTuple):
    """The zone that the wire is in, with the criteria and findings that follow from it."""

    zone: Zone
    criteria: tuple[Criterion, ...] = ()
    findings: tuple[Finding, ...] = ()


def check_sector(limits: WireLimits, lead: WireLead, entered: AnchorHandling, limit: TensionLimit) -> SectorCheck:
    """Check that the wire is outside every stop-work sector.

    A wire over its `limit` is stop work at any angle. Where work stops only because the ship's tables end, the
    criterion is incomplete rather than failed.
    """
    gear, expected, is_over = limits.wire_cases[0].gear, monitored_tension(entered), entered.tension > limit.tension
    lead = lead._replace(stuck_anchor=lead.over_stuck_anchor)
    sectors = ALL_STOP if is_over else sectors_of(gear, limits, lead, expected)
    zone, criterion = zone_at(sectors, lead.alpha), _criterion(sectors, lead.alpha, is_over)
    if zone is Zone.STOP_WORK and _stops_for_want_of_tables(limits, lead, expected, limit if is_over else None):
        criterion = incomplete_criterion(
            SECTOR, Message("lacks.trims_for_wire", tension=expected or max(entered.tension, gear.winch_pull))
        )
    findings = [caution(CAUTIONARY)] if zone is Zone.CAUTIONARY else []
    if entered.tension_monitoring and entered.expected_tension and entered.tension > entered.expected_tension:
        findings.append(caution("warning.over_expected", expected=entered.expected_tension))
    design = design_tension(limits, lead) if expected is None else ()
    return SectorCheck(zone, (criterion, *design), tuple(findings))


def _criterion(sectors: tuple[Sector, ...], alpha: float, is_over: bool) -> Criterion:
    """Return the sector criterion. Its limit is the start of the stop-work sector that α is in, or of the next."""
    starts = [each.start for each in sectors if each.zone is Zone.STOP_WORK and alpha <= each.end]
    breach = Message(
        "warning.over_limit" if is_over else "warning.no_sector" if sectors == ALL_STOP else "warning.stop_work"
    )
    border = min(starts, default=GREATEST_ALPHA)
    return Criterion(SECTOR, "IS Code B/3.8", Unit.DEGREE, alpha, border, True, strict=bool(starts), breach=breach)


def _stops_for_want_of_tables(
    limits: WireLimits, lead: WireLead, expected: float | None, exceeded: TensionLimit | None
) -> bool:
    """Whether work stops only because the ship's tables do not reach far enough."""
    if expected is not None and lead.alpha >= LATEST_STOP:
        return False
    if exceeded:
        return exceeded.governed_by == BEYOND_TABLES
    # With monitoring, work stops at the first angle that does not carry the tension.
    alphas = [lead.alpha, *(alpha for alpha in ALPHAS if alpha < lead.alpha and expected is not None)]
    found = (limits.permissible(lead._replace(alpha=alpha, beta=None)) for alpha in alphas)
    needed = expected or limits.wire_cases[0].gear.winch_pull
    return {each.governed_by for each in found if each.tension < needed} == {BEYOND_TABLES}


def design_tension(limits: WireLimits, lead: WireLead) -> tuple[Criterion, ...]:
    """Return the criterion that the innermost pins carry the design tension Fd at 5°, to either side.

    It applies without tension monitoring, where a loading that fails it has no operational sector.
    """
    gear = limits.wire_cases[0].gear
    pins, needed = min(gear.pins, key=lambda each: each.y0), gear.design_tension

    def towards(side: Side) -> Criterion:
        limit = limits.permissible(WireLead(pins, side, LEAST_ALPHA, stuck_anchor=lead.over_stuck_anchor))
        if limit.governed_by == BEYOND_TABLES:
            return incomplete_criterion(DESIGN_AT_FIVE, Message("lacks.trims_for_wire", tension=needed))
        values = {"pins": pins.name, "side": side, "limit": limit.tension, "needed": needed}
        step, breach = Message("working.design_at_five", **values), Message("warning.design_at_five", **values)
        return Criterion(
            DESIGN_AT_FIVE, "IS Code B/3.8", Unit.FORCE, limit.tension, needed, working=(step,), breach=breach
        )

    return worst_of([towards(side)] for side in (lead.side, lead.side.other))
