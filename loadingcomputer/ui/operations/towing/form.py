"""The form for a tow: its towing point and side."""

from loadingcomputer.model.operations.towing.inputs import Towing
from loadingcomputer.text import tr
from loadingcomputer.ui.operations.form import Form
from loadingcomputer.ui.session.document import Document


class TowForm(Form[Towing]):
    def __init__(self, document: Document, first: Towing) -> None:
        super().__init__(document, first)
        gear = document.ship.towing
        assert gear
        self.point = self.add_choice("point", tr("Towing point"), {point.name: point.name for point in gear.points})
        self.side = self.add_side()
        note = tr(
            "The rule has her pull her full {:force} against a towline abeam, and be dragged sideways at 5 kn. "
            "Doors and hatches are opened and shut on the Condition tab.",
            gear.bollard_pull,
        )
        self.add_note(note)
