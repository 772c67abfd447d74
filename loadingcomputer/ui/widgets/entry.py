"""Reading what is typed, and refusing it where it was typed."""

import re
from collections.abc import Callable

from pydantic import ValidationError
from PySide6.QtCore import QEvent, QObject, QPoint, QRect, Qt, QTimer
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.toml.validation import refusal_of
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.text import phrase
from loadingcomputer.ui.widgets.labels import Label

_NOTICE_MS = 10_000
STARTS_A_FIGURE = re.compile(r"[-+.,0-9]")
HELD = "held"  # the property of a grid that takes no typing until a refusal has been seen


class RefusalNotice(Label):
    """The reason why an entry was refused, laid over the window beside the field. `count` is how often it was shown."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(bold=True)
        self.setParent(window)
        self.setWordWrap(True)
        self.setMargin(theme.em(0.5))
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)  # a click is meant for what lies beneath
        self.setFrameShape(Label.Shape.Box)
        self.count = 0
        self.button_pressed: QWidget | None = None  # the one whose click took the focus from the refused entry
        self._timer = QTimer(self, singleShot=True, interval=_NOTICE_MS)
        self._timer.timeout.connect(self.hide)

    def show_beside(self, field: QWidget, part: QRect, text: str) -> None:
        """Shows `text` under the rectangle `part` of the field, for ten seconds or until the field is hidden."""
        window, width = field.window(), theme.em(28)
        self.show_text(text, theme.ink, theme.pale_amber)
        self.resize(width, self.heightForWidth(width))
        corner = field.mapTo(window, part.bottomLeft() + QPoint(0, 2))
        self.move(max(min(corner.x(), window.width() - width), 0), min(corner.y(), window.height() - self.height()))
        self.count += 1
        focused = QApplication.focusWidget()
        is_pressed = isinstance(focused, QAbstractButton) and not field.isAncestorOf(focused)
        self.button_pressed = focused if is_pressed else None
        QApplication.beep()  # a round of figures is typed with the eyes on the paper
        field.installEventFilter(self)
        self.raise_()
        self.show()
        self._timer.start()

    def eventFilter(self, field: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Hide:
            self.hide()
        return False


def attempt(field: QWidget, change: Callable[[], None], part: QRect | None = None) -> bool:
    """Calls `change`, and returns whether it was accepted.

    If not, the reason is shown at the field, or at its `part`.
    """
    notice = field.window().findChild(RefusalNotice) or RefusalNotice(field.window())
    try:
        change()
    except (RefusalError, ValidationError) as error:
        refusal = error if isinstance(error, RefusalError) else refusal_of(error, Condition)
        notice.show_beside(field, part or field.rect(), phrase("input.refused", cause=refusal.cause))
        return False
    notice.hide()
    return True


def refuse_typing() -> None:
    """Raises the refusal of a figure that is typed where none can be taken."""
    raise RefusalError(Message("input.cell_not_an_input"))


def last_refusal(field: QWidget) -> str:
    """The words of the last refusal in the field's window."""
    notice = field.window().findChild(RefusalNotice)
    return notice.text() if notice else ""


def remind(field: QWidget, part: QRect, text: str) -> None:
    """Shows a refusal again."""
    if notice := field.window().findChild(RefusalNotice):
        notice.show_beside(field, part, text)


def refusals_in(window: QWidget) -> int:
    """How many entries have been refused in this window so far."""
    notice = window.findChild(RefusalNotice)
    return notice.count if notice else 0


def finish_typing() -> bool:
    """Enter a figure that is still being typed, as leaving its field would.

    False if it is refused: whatever was asked for must then stop, or it would take the old figure unseen.
    """
    if not (editor := QApplication.focusWidget()):
        return True
    before = refusals_in(window := editor.window())
    if (notice := window.findChild(RefusalNotice)) and editor.property(HELD):
        notice.show()
        return False
    if notice and notice.isVisible() and notice.button_pressed is editor:
        notice.button_pressed = None
        return False
    editor.clearFocus()
    # If it was a cell's editor, it has closed, and the keyboard goes back to its grid.
    ((editor.isHidden() and editor.parentWidget()) or editor).setFocus()
    return refusals_in(window) == before
