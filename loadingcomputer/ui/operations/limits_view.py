"""What the views of an operation's limits share."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.operation_input import AnchorHandling
from loadingcomputer.model.operations.anchor_handling.diagram import Diagram
from loadingcomputer.model.ship.gear import AnchorGear
from loadingcomputer.text import phrase
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.labels import Note
from loadingcomputer.ui.widgets.redraw_when_visible import WhenSeen


class DiagramView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        WhenSeen(self, self.redraw, document.refreshed, document.diagram_changed)

    @property
    def wire(self) -> AnchorHandling | None:
        operation = self.document.condition.operation
        return operation if isinstance(operation, AnchorHandling) else None

    def pins_in_use(self, gear: AnchorGear) -> str:
        """With no wire out, her first."""
        return wire.pins if (wire := self.wire) else gear.pins[0].name

    @property
    def usable(self) -> Diagram | None:
        diagram = self.document.diagram
        return diagram if diagram and not diagram.void else None

    @property
    def void_notice(self) -> str:
        result, diagram = self.document.result, self.document.diagram
        void: Message | None = diagram.void if diagram and self.document.shows_tensions else None
        if result and result.condition.operation:
            void = result.operation.void if result.operation else result.reason
        return phrase("report.void", reason=void) if void else ""

    def show_note(self, label: Note, text: str = "") -> None:
        """Why the limits are void, if they are, in place of `text`."""
        void = self.void_notice
        label.show_text(void or text, theme.red if void else theme.faint_ink)
        label.setVisible(bool(void or text))

    def redraw(self) -> None:
        self.update()


def stack(view: QWidget, *widgets: QWidget) -> QVBoxLayout:
    column = QVBoxLayout(view)
    column.setContentsMargins(2, 2, 2, 2)
    column.setSpacing(2)
    for widget in widgets:
        column.addWidget(widget)
    return column
