"""The sections that several printouts share."""

from collections.abc import Callable

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

from loadingcomputer.drawing.operations.sectors import SectorPicture
from loadingcomputer.drawing.plots.canvas import Canvas
from loadingcomputer.drawing.plots.gz_figure import draw_criterion, new_gz_canvas
from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.condition.operation_input import AnchorHandling
from loadingcomputer.model.criteria.criterion import Criterion
from loadingcomputer.printing.flow import Flow
from loadingcomputer.reports.cells import DataTable
from loadingcomputer.reports.cross_checks import kg_figures, kg_margin
from loadingcomputer.reports.headline import headline_rows
from loadingcomputer.reports.operation_rows import Rows
from loadingcomputer.reports.report_data import ReportData
from loadingcomputer.reports.summary import sector_spans
from loadingcomputer.text import phrase, say, title_of, tr
from loadingcomputer.text.figures import finding_text


def plot(flow: Flow, height: float, new_canvas: Callable[[], Canvas], draw: Callable[[Canvas], None]) -> None:
    def paint(painter: QPainter, size: QSizeF) -> None:
        canvas = new_canvas()
        canvas.lay_out(size.toSize())
        draw(canvas)
        canvas.paint_on(painter, QRectF(0, 0, size.width(), size.height()))

    flow.picture(height, paint)


def criterion_plot(flow: Flow, criterion: Criterion, height: float) -> None:
    if criterion.figure:
        flow.text(title_of(criterion.id), bold=True)
        flow.text(say(criterion.figure.caption), 0.92)
        plot(flow, height, new_gz_canvas, lambda canvas: draw_criterion(canvas, criterion))


def sectors(flow: Flow, report_data: ReportData, pins: str, height: float) -> None:
    """With their borders in words too, for a print in black and white."""
    gear, entered = report_data.ship.anchor_handling, report_data.condition.operation
    wire = entered if isinstance(entered, AnchorHandling) and entered.pins == pins else None
    if gear:
        flow.picture(
            height,
            lambda painter, size: SectorPicture(report_data.ship, gear, size, report_data.diagram).paint(
                painter, pins, wire
            ),
        )
        for side in (Side.PORT, Side.STARBOARD):
            flow.text(sector_spans(report_data.diagram.table(pins, side)), 0.92)


def rows_table(flow: Flow, rows: Rows) -> None:
    headings, *body = rows
    flow.table(DataTable(headings, [list(row) for row in body]))


def operation_limit(flow: Flow, report_data: ReportData) -> None:
    result, entered = report_data.result, report_data.condition.operation
    prohibition = result.operation.prohibition if result.operation else result.reason
    if prohibition:
        flow.text(phrase("report.void", reason=prohibition), 1.15, bold=True)
    elif result.operation and entered:
        flow.table(DataTable([], [list(row) for row in headline_rows(result.operation, entered.kind)], totals=[1]), 1.0)


def kg_limit(flow: Flow, report_data: ReportData) -> None:
    flow.text(kg_margin(report_data.kg_limit, report_data.result), bold=True)
    flow.pairs(kg_figures(report_data.kg_limit, report_data.result))


def warnings(flow: Flow, report_data: ReportData) -> None:
    if findings := report_data.result.verdict.warnings:
        flow.heading(tr("Warnings"))
        for each in findings:
            flow.text(finding_text(each), bold=each.severity is not Severity.NOTE)


def signatures(flow: Flow) -> None:
    labels = (tr("Master"), tr("Surveyor"), tr("Place and date"))
    for column, label in zip(columns := flow.columns(1, 1, 1), labels, strict=True):
        column.line_to_write_on(label)
    flow.beside(columns)
