"""What the views of an operation's limits share."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.operation_input import AnchorHandling
from loadingcomputer.model.operations.anchor_handling.diagram import TensionDiagram
from loadingcomputer.model.ship.gear import AnchorGear
from loadingcomputer.text import phrase
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.labels import Note
from loadingcomputer.ui.widgets.redraw_when_visible import RedrawWhenVisible


class DiagramView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        RedrawWhenVisible(self, self.redraw, document.refreshed, document.diagram_changed)

    @property
    def wire(self) -> AnchorHandling | None:
        operation = self.document.condition.operation
        return operation if isinstance(operation, AnchorHandling) else None

    def pins_in_use(self, gear: AnchorGear) -> str:
        """With no wire out, her first."""
        return wire.pins if (wire := self.wire) else gear.pins[0].name

    @property
    def usable(self) -> TensionDiagram | None:
        diagram = self.document.diagram
        return diagram if diagram and not diagram.prohibition else None

    @property
    def prohibition_notice(self) -> str:
        result, diagram = self.document.result, self.document.diagram
        prohibition: Message | None = diagram.prohibition if diagram and self.document.shows_tensions else None
        if result and result.condition.operation:
            prohibition = result.operation.prohibition if result.operation else result.reason
        return phrase("report.void", reason=prohibition) if prohibition else ""

    def show_note(self, label: Note, text: str = "") -> None:
        """Why the limits are void, if they are, in place of `text`."""
        prohibition = self.prohibition_notice
        label.show_text(prohibition or text, theme.red if prohibition else theme.faint_ink)
        label.setVisible(bool(prohibition or text))

    def redraw(self) -> None:
        self.update()


def stack(view: QWidget, *widgets: QWidget) -> QVBoxLayout:
    column = QVBoxLayout(view)
    column.setContentsMargins(2, 2, 2, 2)
    column.setSpacing(2)
    for widget in widgets:
        column.addWidget(widget)
    return column
