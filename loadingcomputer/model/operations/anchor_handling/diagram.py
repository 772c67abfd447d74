"""Builds the tables of permissible tension and sectors, for every set of pins, both sides and every 5° of α."""

from collections.abc import Iterator

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.findings import Finding, caution, note
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.hydrostatics.buoyancy import BEYOND_TABLES, UPRIGHT
from loadingcomputer.model.operations.anchor_handling.inputs import AnchorHandling
from loadingcomputer.model.operations.anchor_handling.permissible_tension import TensionLimit, WireLimits
from loadingcomputer.model.operations.anchor_handling.sector_check import design_tension
from loadingcomputer.model.operations.anchor_handling.sectors import (
    ALL_STOP,
    ALPHAS,
    monitored_tension,
    sectors_of,
)
from loadingcomputer.model.operations.anchor_handling.tension_tables import TensionDiagram, TensionTable
from loadingcomputer.model.operations.anchor_handling.wire import LEAST_ALPHA, WireLead
from loadingcomputer.model.operations.anchor_handling.wire_check import slack_roll_tanks
from loadingcomputer.model.ship.gear import AnchorGear


def is_over_stuck_anchor(wire: AnchorHandling | None) -> bool:
    """Whether the allowances for a stuck anchor apply: one is entered, and α is at most 5°."""
    return bool(wire and wire.stuck_anchor and wire.alpha <= LEAST_ALPHA)


def diagram_of(
    gear: AnchorGear, limits: WireLimits, wire: AnchorHandling | None, prohibition: Finding | None
) -> TensionDiagram:
    """Return the permissible tensions and sectors of one loading. Under a `prohibition` every sector is stop work."""
    expected = monitored_tension(wire)
    stuck = is_over_stuck_anchor(wire)
    tables, tensions = [], list[tuple[WireLead, float]]()
    for lead in (WireLead(pins, side, 0.0) for pins in gear.pins for side in Side):
        leads = [lead._replace(alpha=alpha) for alpha in ALPHAS]
        found = tuple(limits.own_limit(each) if limits.wire_cases else TensionLimit(0.0, UPRIGHT) for each in leads)
        sectors = ALL_STOP if prohibition else sectors_of(gear, limits, lead._replace(stuck_anchor=stuck), expected)
        tables.append(TensionTable(lead.pins.name, lead.side, found, sectors))
        tensions += zip(leads, (limit.tension for limit in found), strict=True)
    range_warnings = (
        ()
        if prohibition
        else next(filter(None, (wire_case.range_warnings(tensions) for wire_case in limits.wire_cases)), ())
    )
    if not prohibition and any(limit.governed_by == BEYOND_TABLES for table in tables for limit in table.limits):
        range_warnings += (note("warning.limited_by_tables"),)
    cautions = (
        ()
        if prohibition
        else tuple(_cautions(limits, WireLead(gear.pins[0], Side.PORT, 0.0, stuck_anchor=stuck), expected))
    )
    return TensionDiagram(
        tuple(tables), gear.design_tension, expected, prohibition=prohibition, findings=(*cautions, *range_warnings)
    )


def _cautions(limits: WireLimits, lead: WireLead, expected: float | None) -> Iterator[Finding]:
    """Yield the tables' cautions: that only monitored work is permitted, and any slack roll-reduction tank.

    The first is not a prohibition, as the rows hold for monitored work even where no other is permitted.
    """
    for found in design_tension(limits, lead) if expected is None else ():
        if found.outcome is not Outcome.PASS:
            yield caution("warning.only_monitored", why=found.lacks or found.breach)
    yield from slack_roll_tanks(limits.wire_cases[0])
