"""The permissible tension for every set of pins, both sides and every 5° of α."""

from dataclasses import dataclass

from loadingcomputer.model.buoyancy import UPRIGHT
from loadingcomputer.model.fields import Side
from loadingcomputer.model.gear import AnchorGear
from loadingcomputer.model.messages import Message
from loadingcomputer.model.rules.anchor_handling.limits import Limit, WireLimits
from loadingcomputer.model.rules.anchor_handling.wire import Lead
from loadingcomputer.model.rules.anchor_handling.zones import ALL_STOP, ALPHAS, Sector, sectors_of


@dataclass(frozen=True)
class TensionTable:
    pins: str
    side: Side
    limits: tuple[Limit, ...]
    sectors: tuple[Sector, ...]

    @property
    def rows(self) -> list[tuple[float, Limit]]:
        return list(zip(ALPHAS, self.limits, strict=True))


@dataclass(frozen=True)
class Diagram:
    """The sectors are for `expected_tension`, None without monitoring. `void` says why no work is allowed."""

    tables: tuple[TensionTable, ...]
    design_tension: float
    expected_tension: float | None
    void: Message | None
    warnings: tuple[Message, ...] = ()

    def table(self, pins: str, side: Side) -> TensionTable:
        return next(table for table in self.tables if (table.pins, table.side) == (pins, side))


def diagram_of(gear: AnchorGear, limits: WireLimits, expected: float | None, void: Message | None) -> Diagram:
    tables, tensions = [], list[tuple[Lead, float]]()
    for lead in (Lead(pins, side, 0.0) for pins in gear.pins for side in Side):
        leads = [lead._replace(alpha=alpha) for alpha in ALPHAS]
        found = tuple(limits.own_limit(each) if limits.rigs else Limit(0.0, UPRIGHT) for each in leads)
        sectors = ALL_STOP if void else sectors_of(gear, limits, lead, expected)
        tables.append(TensionTable(lead.pins.name, lead.side, found, sectors))
        tensions += zip(leads, (limit.tension for limit in found), strict=True)
    doubts = () if void else next(filter(None, (rig.doubts(tensions) for rig in limits.rigs)), ())
    return Diagram(tuple(tables), gear.design_tension, expected, void, doubts)
