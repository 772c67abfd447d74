"""Text, tables and pictures, set one under another at a given width. All text is drawn as it is, never as markup."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from loadingcomputer.drawing.theme import theme
from loadingcomputer.reports.cells import DataTable

Paint = Callable[[QPainter], None]
BLACK, SHADE = QColor("black"), QColor("#e4e4e4")
LEFT, RIGHT = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight
_SHORT_TABLE = 16  # rows: such a table is never split between pages
_PAD_X, _PAD_Y, _GAP = 4.0, 1.5, 14.0
_LONGEST_CELL, _LONGEST_TEXT = 300, 2000  # letters, so that no block outgrows a page


class Block(NamedTuple):
    """A piece of a page, which paints with its top left corner at the origin.

    After a page break, `repeats` goes before it.
    """

    height: float
    paint: Paint
    keep_with_next: bool = False
    repeats: "Block | None" = None


def _flags(text: str, font: QFont, width: float) -> int:
    fits = all(QFontMetricsF(font).horizontalAdvance(word) <= width for word in text.split())
    return Qt.TextFlag.TextWordWrap if fits else Qt.TextFlag.TextWrapAnywhere


def text_height(text: str, font: QFont, width: float) -> float:
    return QFontMetricsF(font).boundingRect(QRectF(0, 0, width, 1e5), _flags(text, font, width), text or " ").height()


def draw_text(painter: QPainter, box: QRectF, text: str, font: QFont, align: int = LEFT, ink: QColor = BLACK) -> None:
    painter.setFont(font)
    painter.setPen(ink)
    painter.drawText(box, align | _flags(text, font, box.width()) | Qt.TextFlag.TextDontClip, text)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[:most]}…"


def paint_blocks(painter: QPainter, blocks: Iterable[Block]) -> None:
    painter.save()
    for block in blocks:
        painter.save()
        block.paint(painter)
        painter.restore()
        painter.translate(0, block.height)
    painter.restore()


class Flow:
    """A column of blocks of a given width, filled from the top."""

    def __init__(self, width: float) -> None:
        self.width = width
        self.blocks: list[Block] = []

    @property
    def height(self) -> float:
        return sum(block.height for block in self.blocks)

    def heading(self, text: str, scale: float = 1.15) -> None:
        self.blocks.append(Block(theme.em(0.7) if self.blocks else 0, lambda _: None, True))
        self.text(text, scale, bold=True)
        self.blocks[-1] = self.blocks[-1]._replace(keep_with_next=True)

    def text(self, text: str, scale: float = 1.0, bold: bool = False) -> None:
        font, text = theme.font(scale, bold), shortened(" ".join(text.splitlines()), _LONGEST_TEXT)
        box = QRectF(0, 1, self.width, text_height(text, font, self.width))
        self.blocks.append(Block(box.height() + 3, lambda painter: draw_text(painter, box, text, font)))

    def picture(self, height: float, paint: Callable[[QPainter, QSizeF], None]) -> None:
        self.blocks.append(Block(height + 4, lambda painter: paint(painter, QSizeF(self.width, height))))

    def line_to_write_on(self, label: str) -> None:
        def paint(painter: QPainter, size: QSizeF) -> None:
            line = size.height() - theme.em(1.2)
            draw_text(painter, QRectF(0, line + 1, size.width(), theme.em(1.2)), label, theme.font(0.85))
            painter.setPen(QPen(BLACK, 0.7))
            painter.drawLine(QPointF(0, line), QPointF(size.width(), line))

        self.picture(theme.em(3.4), paint)

    def columns(self, *shares: float) -> list["Flow"]:
        """Returns empty columns, to be filled and then given to `beside`."""
        return [Flow((self.width - _GAP * (len(shares) - 1)) * share / sum(shares)) for share in shares]

    def beside(self, columns: Sequence["Flow"]) -> None:
        def paint(painter: QPainter) -> None:
            for column in columns:
                paint_blocks(painter, column.blocks)
                painter.translate(column.width + _GAP, 0)

        self.blocks.append(Block(theme.em(0.5), lambda _: None, True))
        self.blocks.append(Block(max(column.height for column in columns), paint))

    def pairs(self, pairs: Iterable[tuple[str, str]], scale: float = 1.0) -> None:
        self.table(DataTable([], [list(pair) for pair in pairs]), scale)

    def table(self, table: DataTable, scale: float = 0.92) -> None:
        rows = [[shortened(" ".join(str(cell).splitlines()), _LONGEST_CELL) for cell in row] for row in table.rows]
        if not rows:
            return
        right = table.figure_columns
        aligns = [RIGHT if place in right else LEFT for place in range(len(rows[0]))]
        widths = self._widths(table.headings, rows, scale)
        row_of, measure = partial(_row, widths, aligns, scale), QFontMetricsF(theme.font(scale, True)).horizontalAdvance
        # A heading that must wrap does so before its unit.
        titles = [
            t if measure(t) < w - 2 * _PAD_X else t.replace(", ", ",\n")
            for t, w in zip(table.headings, widths, strict=False)
        ]
        head = row_of(titles, bold=True, shaded=True)._replace(keep_with_next=True) if table.headings else None
        self.blocks += [head] if head else []
        is_short = len(rows) <= _SHORT_TABLE
        for place, texts in enumerate(rows):
            failed = place in table.failed
            row = row_of(texts, bold=failed or place in table.totals, shaded=failed)
            self.blocks.append(row._replace(repeats=head, keep_with_next=is_short or place + 1 in table.totals))
        self.blocks.append(Block(3, lambda _: None))

    def _widths(self, headings: Sequence[str], rows: list[list[str]], scale: float) -> list[float]:
        """Returns the widths of a table's columns.

        Headings wrap between words. If that is not enough, the widest columns are narrowed.
        """
        measure = QFontMetricsF(theme.font(scale, bold=True)).horizontalAdvance
        titles = [heading.split() for heading in headings] or [[]] * len(rows[0])
        cells = zip(titles, zip(*rows, strict=True), strict=True)
        widths = [max(map(measure, [*words, *column])) + 2 * _PAD_X + 1 for words, column in cells]
        widest = max(widths)
        while sum(min(width, widest) for width in widths) > self.width:
            widest *= 0.98
        widths = [min(width, widest) for width in widths]
        return [width + (self.width - sum(widths)) / len(widths) for width in widths]


def _row(
    widths: list[float], aligns: Sequence[int], scale: float, texts: Sequence[str], bold: bool, shaded: bool
) -> Block:
    font = theme.font(scale, bold)
    height = max(text_height(t, font, w - 2 * _PAD_X) for t, w in zip(texts, widths, strict=True)) + 2 * _PAD_Y

    def paint(painter: QPainter) -> None:
        if shaded:
            painter.fillRect(QRectF(0, 0, sum(widths), height), SHADE)
        painter.setPen(QPen(QColor("#999999"), 0.4))
        painter.drawLine(QPointF(0, height), QPointF(sum(widths), height))
        x = _PAD_X
        for text, width, align in zip(texts, widths, aligns, strict=True):
            draw_text(painter, QRectF(x, _PAD_Y, width - 2 * _PAD_X, height), text, font, align)
            x += width

    return Block(height, paint)
