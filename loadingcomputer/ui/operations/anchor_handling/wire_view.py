"""The base class of the views of the permissible tension."""

from loadingcomputer.model.operations.anchor_handling.inputs import AnchorHandling
from loadingcomputer.model.operations.anchor_handling.tension_tables import TensionDiagram
from loadingcomputer.ui.operations.limits_view import LimitsView
from loadingcomputer.ui.session.document import Document


class WireView(LimitsView):
    """A view of the tension diagram, for a ship with anchor-handling gear."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        gear = document.ship.anchor_handling
        assert gear
        self.gear = gear

    @property
    def wire(self) -> AnchorHandling | None:
        entered = self.document.condition.operation
        return entered if isinstance(entered, AnchorHandling) else None

    @property
    def pins_in_use(self) -> str:
        """The pins that the wire is on; with no wire out, the ship's first."""
        return wire.pins if (wire := self.wire) else self.gear.pins[0].name

    @property
    def diagram(self) -> TensionDiagram | None:
        """The latest tension diagram, or None if work is prohibited."""
        tables = self.document.limit_tables
        return tables if isinstance(tables, TensionDiagram) and not tables.prohibition else None
