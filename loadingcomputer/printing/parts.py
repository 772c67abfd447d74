"""The sections that several printouts share."""

from collections.abc import Callable

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

from loadingcomputer.drawing.operations.pictures import PICTURES
from loadingcomputer.drawing.plots.canvas import Canvas
from loadingcomputer.drawing.plots.gz_figure import draw_criterion, new_gz_canvas
from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.criteria.criterion import Criterion
from loadingcomputer.model.operations.outcome import LimitSection
from loadingcomputer.printing.flow import Flow
from loadingcomputer.reports.cells import DataTable
from loadingcomputer.reports.cross_checks import kg_figures, kg_margin
from loadingcomputer.reports.headline import headline_rows
from loadingcomputer.reports.report_data import ReportData
from loadingcomputer.text import phrase, say, title_of, tr, worded
from loadingcomputer.text.figures import finding_text


def plot(flow: Flow, height: float, new_canvas: Callable[[], Canvas], draw: Callable[[Canvas], None]) -> None:
    def paint(painter: QPainter, size: QSizeF) -> None:
        canvas = new_canvas()
        canvas.lay_out(size.toSize())
        draw(canvas)
        canvas.paint_on(painter, QRectF(0, 0, size.width(), size.height()))

    flow.picture(height, paint)


def criterion_plot(flow: Flow, criterion: Criterion, height: float) -> None:
    if criterion.plot:
        flow.text(title_of(criterion.id), bold=True)
        flow.text(say(criterion.plot.caption), 0.92)
        plot(flow, height, new_gz_canvas, lambda canvas: draw_criterion(canvas, criterion))


def limits_picture(flow: Flow, report_data: ReportData, kind: str, section: LimitSection, height: float) -> bool:
    """Draws the picture for a section of an operation's limits, with its captions. Returns False if it has none."""
    tables, draw = report_data.limit_tables(kind), PICTURES.get(kind)
    if not (draw and (picture := draw(report_data.ship, tables, report_data.condition.operation, section.key))):
        return False
    flow.picture(height * picture.height, picture.paint)
    for caption in section.captions:
        flow.text(worded(caption), 0.92)
    return True


def operation_limit(flow: Flow, report_data: ReportData) -> None:
    result = report_data.result
    prohibition = result.operation.prohibition if result.operation else result.reason
    if prohibition:
        flow.text(phrase("report.void", reason=prohibition), 1.15, bold=True)
    elif result.operation:
        flow.table(DataTable([], [list(row) for row in headline_rows(result.operation)], totals=[1]), 1.0)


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


def officers_signatures(flow: Flow) -> None:
    labels = tr("Prepared by: name and signature"), tr("Master: name and signature"), tr("Date and time")
    for column, label in zip(columns := flow.columns(2, 2, 1), labels, strict=True):
        column.line_to_write_on(label)
    flow.beside(columns)
