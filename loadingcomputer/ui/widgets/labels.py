"""Labels that show text as it is, whatever a user named something."""

import re
from collections.abc import Iterable
from html import escape

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent, QPalette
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

    Long text is set smaller. Failing that, `brief` is shown instead or it is cut short, with the whole in a tooltip.
    """

    def __init__(self, text: str = "", scale: float = 1.0, bold: bool = False) -> None:
        super().__init__(text, scale, bold)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.brief = ""

    def show_text(self, text: str, colour: str | None = None, background: str | None = None) -> None:
        if (line := " ".join(text.splitlines())) != self.text():
            self.setToolTip(tooltip(text) if text else "")
        super().show_text(line, colour, background)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def fitted(self) -> tuple[str, QFont]:
        """Returns the text as it is painted in the room that the label has, and its font."""
        width = self.contentsRect().width()
        for text in (self.text(), self.brief or self.text()):
            font = self.font()
            while QFontMetrics(font).horizontalAdvance(text) > width and font.pixelSize() > _SMALLEST:
                font.setPixelSize(font.pixelSize() - 1)
            if QFontMetrics(font).horizontalAdvance(text) <= width:
                return text, font
        return QFontMetrics(font).elidedText(text, Qt.TextElideMode.ElideRight, width + 1), font

    def paintEvent(self, event: QPaintEvent) -> None:
        text, font = self.fitted()
        with QPainter(self) as painter:
            painter.setFont(font)
            painter.drawText(self.contentsRect(), self.alignment(), text)
