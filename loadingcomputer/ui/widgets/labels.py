"""Labels that show text as it is, whatever a user named something."""

import re
from collections.abc import Iterable
from html import escape

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QLabel, QPlainTextEdit, QSizePolicy

from loadingcomputer.drawing.theme import theme

_SMALLEST = 12  # pixels


def tooltip(text: str) -> str:
    """Plain text, escaped for a tooltip: Qt would read one that looks like HTML as HTML."""
    return "<qt>" + escape(text).replace("\n", "<br>") + "</qt>"


def without_flags(text: str) -> str:
    """A message without the command line's flags that it names, as the window has fields for those answers."""
    return re.sub(r" \(--[-a-z, ]+\)", "", text)


class Report(QPlainTextEdit):
    """Lines that can be scrolled and copied."""

    def __init__(self, name: str) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        self.setAccessibleName(name)

    def show_lines(self, lines: Iterable[str]) -> None:
        self.setPlainText("\n".join(lines))


class Label(QLabel):
    """A label of plain text, in the theme's font and colours."""

    def __init__(self, text: str = "", scale: float = 1.0, bold: bool = False, colour: str | None = None) -> None:
        super().__init__()
        self._colours: tuple[str, str | None] | None = None
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setFont(theme.font(scale, bold))
        self.setBackgroundRole(QPalette.ColorRole.Window)
        self.show_text(text, colour)

    def show_text(self, text: str, colour: str | None = None, background: str | None = None) -> None:
        self.setText(text)
        if (colours := (colour or theme.ink, background)) == self._colours:
            return
        self._colours, palette = colours, self.palette()
        palette.setColor(QPalette.ColorRole.WindowText, QColor(colour or theme.ink))
        palette.setColor(QPalette.ColorRole.Window, QColor(background or theme.panel))
        self.setPalette(palette)
        self.setAutoFillBackground(background is not None)


class Note(Label):
    """Small print that wraps."""

    def __init__(self, text: str = "") -> None:
        super().__init__(text, 0.92, colour=theme.faint_ink)
        self.setWordWrap(True)


class OneLine(Label):
    """A label of one line that never widens the window.

    Long text is set smaller and, failing that, cut short, with the whole in a tooltip.
    """

    def __init__(self, text: str = "", scale: float = 1.0, bold: bool = False) -> None:
        super().__init__(text, scale, bold)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def show_text(self, text: str, colour: str | None = None, background: str | None = None) -> None:
        if (line := " ".join(text.splitlines())) != self.text():
            self.setToolTip(tooltip(text) if text else "")
        super().show_text(line, colour, background)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        area, font = self.contentsRect(), self.font()
        while QFontMetrics(font).horizontalAdvance(self.text()) > area.width() and font.pixelSize() > _SMALLEST:
            font.setPixelSize(font.pixelSize() - 1)
        with QPainter(self) as painter:
            painter.setFont(font)
            text = QFontMetrics(font).elidedText(self.text(), Qt.TextElideMode.ElideRight, area.width() + 1)
            painter.drawText(area, self.alignment(), text)
