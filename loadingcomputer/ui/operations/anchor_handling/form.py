"""The anchor-handling wire: its pins, side, angle and tension."""

from loadingcomputer.drawing.operations.sectors import rim_of
from loadingcomputer.model.common.figures import FORCE
from loadingcomputer.model.operations.anchor_handling.inputs import AnchorHandling
from loadingcomputer.text import tr
from loadingcomputer.ui.operations.form import Form
from loadingcomputer.ui.session.document import Document


class WireForm(Form[AnchorHandling]):
    """The form for anchor handling."""

    def __init__(self, document: Document, first: AnchorHandling) -> None:
        super().__init__(document, first)
        gear = document.ship.anchor_handling
        assert gear
        self._gear, tensions = gear, (0, rim_of(gear), 1)
        self.pins = self.add_choice("pins", tr("Pins"), {pins.name: pins.name for pins in gear.pins})
        self.side = self.add_side()
        self.alpha_slider, self.alpha = self.add_slider("alpha", tr("Angle α"), "°", (0, 90, 1))
        self.tension_slider, self.tension = self.add_slider("tension", tr("Tension"), FORCE, tensions)
        self.beta = self.add_field("beta", tr("Observed β, below the horizontal"), "°", tr("by rule"))
        self.stuck = self.add_switch("stuck_anchor", tr("Recovering a stuck anchor (α up to 5°)"))
        self.monitoring = self.add_switch(self._monitor, tr("The tension is monitored"))
        self.expected = self.add_field("expected_tension", tr("Max expected tension"), FORCE)
        forces = gear.bollard_pull, gear.winch_pull, gear.brake_force
        self.add_note(
            tr("α is from the centreline. Bollard pull {:force}, winch pull {:force}, brake {:force}.", *forces)
        )

    def _monitor(self, on: bool) -> None:
        self.change(tension_monitoring=on, expected_tension=self.entered.expected_tension or self._gear.winch_pull)

    def show_the_rest(self) -> None:
        self.monitoring.setChecked(self.entered.tension_monitoring)
        self.expected.setEnabled(self.entered.tension_monitoring)
