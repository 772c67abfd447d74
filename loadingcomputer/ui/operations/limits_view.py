"""The base class of the views of an operation's limits."""

from PySide6.QtWidgets import QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.messages import Message
from loadingcomputer.text import phrase
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.labels import Note
from loadingcomputer.ui.widgets.redraw_when_visible import RedrawWhenVisible


class LimitsView(QWidget):
    """A view that is drawn again, while it can be seen, whenever a result or the limit tables change."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        RedrawWhenVisible(self, self.redraw, document.refreshed, document.limit_tables_changed)

    @property
    def prohibition_notice(self) -> str:
        """The reason why no limit may be used, or "" if there is none."""
        result, tables = self.document.result, self.document.limit_tables
        why: Message | None = tables.prohibition if tables and self.document.kind else None
        if result and result.condition.operation:
            why = result.operation.prohibition if result.operation else result.reason
        return phrase("report.void", reason=why) if why else ""

    def show_note(self, label: Note, text: str = "") -> None:
        """Shows `text` in the label, or in its place the reason why the limits are void."""
        prohibition = self.prohibition_notice
        label.show_text(prohibition or text, theme.red if prohibition else theme.faint_ink)
        label.setVisible(bool(prohibition or text))

    def redraw(self) -> None:
        self.update()
