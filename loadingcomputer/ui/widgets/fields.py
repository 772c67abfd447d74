"""Fields that show a value and report only what the user changed."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QRect, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QLineEdit, QSlider, QStyle, QStyleOptionButton, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.text.numbers import marked, scale_of, symbol
from loadingcomputer.text.typed import exact, parse_number
from loadingcomputer.ui.widgets.entry import STARTS_A_FIGURE, attempt, refuse_typing
from loadingcomputer.ui.widgets.labels import Label
from loadingcomputer.ui.widgets.undo import gesture

_SLIDING_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)
_HISTORY_KEYS = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)


class TextField(QLineEdit):
    """A line of text that calls `change` when an edit is finished.

    It then shows what `show_text` last gave it, so a refused entry goes back to the old text.
    `entered` is emitted at each Enter that has nothing refused.
    """

    entered = Signal()

    def __init__(self, name: str, change: Callable[[str], None]) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self._change, self._shown, self._was_refused = change, "", False
        self.editingFinished.connect(self.commit)

    def show_text(self, text: str) -> None:
        """Sets the text to show, but leaves alone what the user is in the middle of typing."""
        typing = self.hasFocus() and self.text() != self._shown
        self._shown = text
        if not typing and text != self.text():
            was_selected = self.hasSelectedText()
            self.setText(text)
            self.setCursorPosition(0)
            if was_selected:
                self.selectAll()

    def commit(self) -> None:
        """Hands the typed text to `change`. One typed as it was shown counts too, as that may have been calculated."""
        typed, was_typed = self.text(), self.isModified()
        self.setText(self._shown)
        is_new = typed != self._shown or bool(was_typed and typed)
        self._was_refused = is_new and not attempt(self, lambda: self._change(typed))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        _outline(self, self.rect())

    def event(self, event: QEvent) -> bool:
        """Leaves Ctrl+Z and Ctrl+Y to the condition's undo history, unless something is half typed."""
        asked = event.type() == QEvent.Type.ShortcutOverride and not self.isModified()
        if asked and isinstance(event, QKeyEvent) and any(map(event.matches, _HISTORY_KEYS)):
            return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.isModified():
            self.setText(self._shown)
            self.editingFinished.emit()
            self.selectAll()
        else:
            super().keyPressEvent(event)
            if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self.selectAll()  # or the next figure would be joined to this one
                if not self._was_refused:
                    self.entered.emit()


class NumberField(QWidget):
    """A number with its unit. Given a `blank` text, it may be left empty, which reports None."""

    def __init__(self, name: str, unit: str, change: Callable[[float | None], None], blank: str = "") -> None:
        super().__init__()
        self._unit = unit
        self.slider: QSlider | None = None  # which its Up, Down and Page keys move
        self.editor = TextField(
            name, lambda text: change(None if blank and not text.strip() else parse_number(text, unit))
        )
        self.editor.setPlaceholderText(blank)
        self.editor.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.editor.setFixedWidth(theme.em(5.5))
        self.setFocusProxy(self.editor)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(theme.em(0.3))
        row.addWidget(self.editor)
        row.addWidget(Label(symbol(unit)), 1)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.slider and event.key() in _SLIDING_KEYS and not self.editor.isModified():
            self.slider.keyPressEvent(event)
            self.editor.selectAll()
        else:
            super().keyPressEvent(event)

    def show_value(self, value: float | None, decimals: int | None = None) -> None:
        """Shows a value exactly, or to `decimals` places if it was calculated and not entered."""
        if decimals is None or value is None:
            self.editor.show_text(exact(value, self._unit))
        else:
            self.editor.show_text(marked(f"{value * scale_of(self._unit):z.{decimals}f}"))


class Slider(QSlider):
    """A slider from `least` to `greatest` in steps of `step`.

    One drag is one edit to undo; a refused value goes back.
    """

    def __init__(self, name: str, change: Callable[[float], None], least: float, greatest: float, step: float) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.setAccessibleName(name)
        self._change, self._step = change, step
        self._shown: float | None = None
        self._editor: TextField | None = None
        self.set_span(least, greatest)
        self.setMinimumHeight(theme.em(1.8))
        handle, groove = theme.em(1.2), theme.em(0.45)
        self.setStyleSheet(
            f"QSlider::groove {{ height: {groove}px; background: {theme.rule}; }}"
            f"QSlider::sub-page:enabled {{ background: {theme.blue}; }}"
            f"QSlider::handle {{ width: {handle}px; margin: -{groove + 2}px 0; border-radius: 3px;"
            f" background: {theme.paper}; border: 2px solid {theme.stale}; }}"
            f"QSlider::handle:focus {{ background: {theme.pale_blue}; border-color: {theme.blue}; }}"
        )
        self.valueChanged.connect(self._report_change)

    def _report_change(self, steps: int) -> None:
        before, value = self._shown, round(steps * float(self._step), 9)
        self._shown = value
        if not attempt(self, lambda: self._change(value)):
            self.show_value(before)

    def stand_beside(self, field: NumberField) -> None:
        """Leaves the keyboard to the field with the same figure: Tab passes the slider by, and typing goes there."""
        self._editor, field.slider = field.editor, self
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not STARTS_A_FIGURE.fullmatch(event.text()):
            super().keyPressEvent(event)
        elif self._editor:
            self._editor.setFocus(Qt.FocusReason.TabFocusReason)
            self._editor.keyPressEvent(event)
        else:
            attempt(self, refuse_typing)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the page must not change a load

    def mousePressEvent(self, event: QMouseEvent) -> None:
        gesture.begin(self)
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        gesture.end(self)
        self.show_value(self._shown)

    def set_span(self, least: float, greatest: float) -> None:
        with QSignalBlocker(self):
            self.setRange(round(least / self._step), round(greatest / self._step))
        self.setPageStep(max(5, round((self.maximum() - self.minimum()) / 100) * 5))

    def show_value(self, value: float | None) -> None:
        """Moves the handle without calling `change`, unless the user is holding it."""
        self._shown = value
        if not self.isSliderDown():
            with QSignalBlocker(self):
                self.setValue(round((value or 0) / self._step))


class Choice(QComboBox):
    """A drop-down list of `options`, as labels by key. `change` is given the chosen key, and may refuse it."""

    def __init__(self, name: str, options: dict[str, str], change: Callable[[str], None]) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(7)
        self._shown = ""
        self.offer(options)
        self._change = change
        self.currentIndexChanged.connect(self._report_change)

    def _report_change(self) -> None:
        before, self._shown = self._shown, self.currentData()
        if not attempt(self, lambda: self._change(self.currentData())):
            self.show_value(before)

    def offer(self, options: dict[str, str]) -> None:
        """Replaces the options, without calling `change`."""
        with QSignalBlocker(self):
            self.clear()
            for key, label in options.items():
                self.addItem(label, key)
        self._shown = self.currentData()

    def show_value(self, key: str) -> None:
        self._shown = key
        with QSignalBlocker(self):
            self.setCurrentIndex(self.findData(key))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # a passing wheel must not move the wire to other pins


class Switch(QCheckBox):
    """A check box that calls `change` when it is clicked, and goes back if that is refused."""

    def __init__(self, label: str, change: Callable[[bool], None]) -> None:
        super().__init__(label)
        self._change = change
        self.clicked.connect(self._report_change)

    def _report_change(self) -> None:
        on = self.isChecked()
        if not attempt(self, lambda: self._change(on)):
            self.setChecked(not on)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        self.initStyleOption(option := QStyleOptionButton())
        _outline(self, self.style().subElementRect(QStyle.SubElement.SE_CheckBoxIndicator, option, self))


def _outline(widget: QWidget, box: QRect) -> None:
    """Draws the border of a field.

    The style's own is a darker shade of the window, which at night is black on black.
    """
    with QPainter(widget) as painter:
        painter.setPen(
            QColor(theme.blue if widget.hasFocus() else theme.disabled if widget.isEnabled() else theme.rule)
        )
        painter.drawRect(box.adjusted(0, 0, -1, -1))
