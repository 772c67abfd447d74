"""All that the printouts and tables show, worked out afresh from the condition."""

from collections.abc import Callable
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.evaluation import LoadedShip
from loadingcomputer.model.operations.anchor_handling.diagram import TensionDiagram
from loadingcomputer.model.operations.lifting.permissible_load import LoadMap
from loadingcomputer.model.planning.kg_limit import KgCurves, KgLimit, KgLimits
from loadingcomputer.model.ship.ship import Ship

PRINTOUTS = ("condition", "tension", "plan")


class Acceptance(NamedTuple):
    condition: Condition
    at: datetime


class ReportData:
    """Each part is worked out when first asked for. One that she cannot have raises `RefusalError`."""

    def __init__(self, ship: Ship, condition: Condition, interrupted: Callable[[], bool] = lambda: False) -> None:
        self.ship, self.condition, self._interrupted = ship, condition, interrupted
        self._loaded = LoadedShip(ship, condition)
        self._kg_limits = KgLimits(self._loaded, condition, interrupted)
        self.result = self._loaded.result(condition)
        self.last_accepted: Acceptance | None = None
        self.accepted_unknown = ""  # why it could not be looked up

    @cached_property
    def diagram(self) -> TensionDiagram:
        return self._loaded.diagram(self.condition.operation)

    @cached_property
    def load_map(self) -> LoadMap:
        return self._loaded.load_map(self.condition.operation, self._interrupted)

    @cached_property
    def kg_limit(self) -> KgLimit | None:
        return self._kg_limits.present()

    @cached_property
    def kg_curves(self) -> KgCurves:
        return self._kg_limits.curves()
