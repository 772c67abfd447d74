"""Words on a drawing: a label, a legend and a notice."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from loadingcomputer.drawing.theme import theme


def write(painter: QPainter, centre: QPointF, text: str, background: QColor | None = None) -> None:
    metrics = painter.fontMetrics()
    box = QRectF(0, 0, metrics.horizontalAdvance(text) + 4, metrics.height())
    box.moveCenter(centre)
    if background:
        painter.fillRect(box, background)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def draw_legend(
    painter: QPainter, area: QRectF, entries: Sequence[tuple[str, QColor | str, float]], hatched: str = ""
) -> None:
    """Draws a legend along the foot of `area`. Each entry is its text, its colour and its swatch's height in ems.

    The swatch of the entry with the text `hatched` is hatched. The last entries are left out if the smallest type
    does not fit.
    """
    painter.save()
    font = painter.font()
    while True:
        painter.setFont(font)
        widths = [painter.fontMetrics().horizontalAdvance(text) + theme.em(1.7) for text, _, _ in entries]
        if sum(widths) <= area.width() or font.pixelSize() <= theme.em(0.7):
            break
        font.setPixelSize(font.pixelSize() - 1)
    while sum(widths) > area.width() + theme.em(0.6):
        entries, widths = entries[:-1], widths[:-1]
    x, y = area.center().x() - (sum(widths) - theme.em(0.6)) / 2, area.bottom() - theme.em(0.9)
    painter.setPen(QColor(theme.ink))
    for (text, colour, height), width in zip(entries, widths, strict=True):
        painter.fillRect(swatch := QRectF(x, y - theme.em(height) / 2, theme.em(0.8), theme.em(height)), QColor(colour))
        if text == hatched:
            painter.fillRect(swatch, QBrush(QColor(theme.paper), Qt.BrushStyle.BDiagPattern))
        painter.drawText(QPointF(x + theme.em(1.1), y + theme.em(0.33)), text)
        x += width
    painter.restore()


def draw_notice(painter: QPainter, area: QRectF, text: str) -> None:
    box, (background, ink) = QRectF(0, 0, area.width() * 0.8, theme.em(5.6)), theme.fail_banner
    box.moveCenter(area.center())
    painter.fillRect(box, QColor(background))
    painter.setPen(QColor(ink))
    painter.setFont(theme.font(1.1, bold=True))
    painter.drawText(box.adjusted(8, 0, -8, 0), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, text)
