"""The permissible tension for every set of pins, both sides and every 5° of α."""

from dataclasses import dataclass

from loadingcomputer.model.fields import Side
from loadingcomputer.model.messages import Message
from loadingcomputer.model.rules.anchor_handling.limits import Limit
from loadingcomputer.model.rules.anchor_handling.zones import ALPHAS, Sector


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
