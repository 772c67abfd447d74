"""The form for a tow: its towing point and side."""

from loadingcomputer.model.operations.towing.inputs import Towing
from loadingcomputer.text import tr
from loadingcomputer.ui.operations.form import Form
from loadingcomputer.ui.session.document import Document


class TowForm(Form[Towing]):
    """The form for a tow."""

    def __init__(self, document: Document, first: Towing) -> None:
        super().__init__(document, first)
        gear = document.ship.towing
        assert gear
        self.point = self.add_choice("point", tr("Towing point"), {point.name: point.name for point in gear.points})
        self.side = self.add_side()
        note = tr(
            "The rule checks full bollard pull, {:force}, with the towline abeam, and the ship dragged "
            "sideways at 5 kn. Open or shut doors and hatches on the Condition tab.",
            gear.bollard_pull,
        )
        self.add_note(note)
