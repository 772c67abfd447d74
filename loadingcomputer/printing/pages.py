"""A4 pages, each with the ship, the time, the version, its number and the verdict."""

import os
from collections.abc import Callable
from datetime import datetime
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFontDatabase,
    QFontMetricsF,
    QGuiApplication,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QPen,
)
from PySide6.QtWidgets import QApplication

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.printing.flow import (
    BLACK,
    LEFT,
    RIGHT,
    Block,
    Flow,
    draw_text,
    paint_blocks,
    shortened,
    text_height,
)
from loadingcomputer.reports.summary import verdict_line
from loadingcomputer.text import phrase, say, tr
from loadingcomputer.version import VERSION

# Pages are laid out in these units, which make the ordinary type about 8 points.
WIDTH, HEIGHT, TYPE_SIZE = 780.0, 1140.0, 12
_MARGIN_MM, _FRAME, _FOOT = 12, 7.0, 52.0
_SHRINK = 1.03


class Heading(NamedTuple):
    """What heads each page: the ship, the subject and the verdict.

    A `stamp` goes across pages that must not be taken for a pass. A `plain` pass has a thin frame.
    """

    ship: Ship
    subject: str
    verdict: str
    stamp: str = ""
    plain: bool = True


def heading_of(result: Result) -> Heading:
    verdict = result.verdict
    stamp = {Outcome.FAIL: tr("FAILS"), Outcome.INCOMPLETE: tr("INCOMPLETE")}.get(verdict.outcome, "")
    return Heading(result.state.ship, result.condition.name, verdict_line(result), stamp, verdict.is_green)


class _Furniture:
    """The parts that are repeated on every page."""

    def __init__(self, heading: Heading, title: str, now: datetime) -> None:
        self._heading, self._stamp, self._title, self._now = heading, heading.stamp, title, now
        self._verdict, self._font = shortened(heading.verdict, 300), theme.font(1.35, bold=True)
        self._banner = QRectF(0, theme.em(3.2), WIDTH, text_height(self._verdict, self._font, WIDTH - 16) + 10)
        self.top = self._banner.bottom() + theme.em(0.7)

    def paint(self, painter: QPainter, page: int, pages: int) -> None:
        heading, ship, line = self._heading, self._heading.ship, theme.em(1.5)
        offset = f"{self._now:%z}"
        made = f"{self._now:%Y-%m-%d %H:%M} UTC{offset[:3]}:{offset[3:5]}"
        _line(painter, 0, ship.name, self._title, 1.2, bold=True)
        _line(painter, line, heading.subject, made)
        _line(painter, HEIGHT - 3 * line, say(ship.seal.words), "", 0.9, bold=ship.seal.is_broken)
        _line(painter, HEIGHT - 2 * line, phrase("word.not_approved"), "", 0.9)
        data = tr("{} · ship data {}", f"loadingcomputer {VERSION}", ship.fingerprint)
        _line(painter, HEIGHT - line, data, tr("Page {} of {}", page, pages), 0.9)
        painter.setPen(QPen(BLACK, 1 if heading.plain else 2.5))
        painter.setBrush(BLACK if self._stamp else Qt.BrushStyle.NoBrush)
        painter.drawRect(self._banner)
        ink = QColor("white") if self._stamp else BLACK
        draw_text(
            painter, self._banner.adjusted(8, 0, -8, 0), self._verdict, self._font, Qt.AlignmentFlag.AlignCenter, ink
        )
        if self._stamp:
            self._paint_stamp(painter)

    def _paint_stamp(self, painter: QPainter) -> None:
        painter.setPen(QPen(BLACK, _FRAME, j=Qt.PenJoinStyle.MiterJoin))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(QRectF(0, 0, WIDTH, HEIGHT).adjusted(-1.6 * _FRAME, -1.6 * _FRAME, 1.6 * _FRAME, _FRAME))
        font = theme.font(10, bold=True)
        font.setPixelSize(int(min(font.pixelSize() * 1000 / QFontMetricsF(font).horizontalAdvance(self._stamp), 220)))
        painter.save()
        painter.translate(WIDTH / 2, HEIGHT / 2)
        painter.rotate(-52)
        draw_text(
            painter, QRectF(-900, -200, 1800, 400), self._stamp, font, Qt.AlignmentFlag.AlignCenter, QColor(0, 0, 0, 44)
        )
        painter.restore()


def _line(painter: QPainter, y: float, left: str, right: str, scale: float = 1.0, bold: bool = False) -> None:
    font, box = theme.font(scale, bold), QRectF(0, y, WIDTH + 1, theme.em(1.5))
    metrics = QFontMetricsF(font)
    room = WIDTH - metrics.horizontalAdvance(right) - theme.em()
    draw_text(painter, box, metrics.elidedText(" ".join(left.split()), Qt.TextElideMode.ElideRight, room), font, LEFT)
    draw_text(painter, box, right, font, RIGHT)


def _paginated(blocks: list[Block], room: float) -> list[list[Block]]:
    pages: list[list[Block]] = [[]]
    group: list[Block] = []
    for place, block in enumerate(blocks):
        group.append(block)
        # Rows of very long names may make even a short table too tall to keep together.
        if block.keep_with_next and place + 1 < len(blocks) and sum(each.height for each in group) < room / 2:
            continue
        if pages[-1] and sum(each.height for each in pages[-1] + group) > room:
            pages.append([group[0].repeats] if group[0].repeats else [])
        pages[-1] += group
        group = []
    return pages


def _set(write: Callable[[Flow], None], room: float, one_page: bool) -> tuple[list[list[Block]], float]:
    """Lays out the pages, and returns them with their scale.

    What must keep to one page is set smaller until it fits: nothing is left out.
    """
    scale = 1.0
    while True:
        write(flow := Flow(WIDTH / scale))
        if not one_page or flow.height * scale <= room or scale < 0.6:
            return _paginated(flow.blocks, room / scale), scale
        scale /= _SHRINK


def _start_qt() -> None:
    if not QApplication.instance():
        # On Windows only this platform has fonts.
        os.environ["QT_QPA_PLATFORM"] = "windows" if os.name == "nt" else "offscreen"
        QApplication(["loadingcomputer"])
    if not QFontDatabase.families():
        raise RefusalError(Message("input.no_fonts"))


def paper_resolution() -> int:
    """The dots per inch to give a PDF or a printer. pyqtgraph's axes replay true only at the screen's own."""
    return round(QGuiApplication.primaryScreen().logicalDotsPerInch())


def pdf_of(heading: Heading, title: str, write: Callable[[Flow], None], one_page: bool = False) -> bytes:
    _start_qt()
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(paper_resolution())
    margins = QMarginsF(), QPageLayout.Unit.Millimeter
    writer.setPageLayout(QPageLayout(QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Portrait, *margins))
    writer.setTitle(f"{title}: {heading.subject}")
    writer.setCreator(f"loadingcomputer {VERSION}")
    paint_pages(writer, heading, title, write, one_page)
    return bytes(buffer.data().data())


def paint_pages(
    paper: QPagedPaintDevice, heading: Heading, title: str, write: Callable[[Flow], None], one_page: bool = False
) -> None:
    """Paints every page on a PDF or a printer, scaled to whatever size its paper is."""
    painter = QPainter()
    if not painter.begin(paper):
        raise RefusalError(Message("input.no_printer"))
    with theme.for_paper(TYPE_SIZE), painter:
        furniture, per_mm = _Furniture(heading, title, datetime.now().astimezone()), paper.logicalDpiX() / 25.4
        width, height = paper.pageLayout().fullRect(QPageLayout.Unit.Millimeter).size().toTuple()
        fitted = min((width - 2 * _MARGIN_MM) / WIDTH, (height - 2 * _MARGIN_MM) / HEIGHT)
        pages, scale = _set(write, HEIGHT - furniture.top - _FOOT - 6, one_page)
        for number, blocks in enumerate(pages, 1):
            if number > 1:
                paper.newPage()
            painter.resetTransform()
            painter.translate((width - fitted * WIDTH) / 2 * per_mm, _MARGIN_MM * per_mm)
            painter.scale(fitted * per_mm, fitted * per_mm)
            painter.save()
            painter.translate(0, furniture.top)
            painter.scale(scale, scale)
            paint_blocks(painter, blocks)
            painter.restore()
            furniture.paint(painter, number, len(pages))
