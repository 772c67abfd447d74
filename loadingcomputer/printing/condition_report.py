"""The loading condition: drawings, figures, criteria, curves, tanks and weights."""

from functools import partial

from PySide6.QtCore import QSizeF
from PySide6.QtGui import QPainter

from loadingcomputer.drawing.plots.kg_curves import draw_kg_curves, new_kg_canvas
from loadingcomputer.drawing.plots.strength_curves import draw_strength, new_strength_canvas
from loadingcomputer.drawing.ship.picture import ShipPicture
from loadingcomputer.drawing.ship.scene import Scene, ShipShapes
from loadingcomputer.model.criteria.criterion import Criterion, Outcome
from loadingcomputer.model.result import Result
from loadingcomputer.model.rules.ship_limits.strength import Strength
from loadingcomputer.printing import parts
from loadingcomputer.printing.flow import Flow
from loadingcomputer.reports.cells import DataTable
from loadingcomputer.reports.cross_checks import unaccounted_lines
from loadingcomputer.reports.data_tables import (
    criteria_table,
    draft_table,
    gz_table,
    summary_table,
    tank_table,
    weight_table,
)
from loadingcomputer.reports.entered import assumptions_of, operation_terms
from loadingcomputer.reports.key_figures import state_figures
from loadingcomputer.reports.report_data import ReportData
from loadingcomputer.reports.strength import strength_table
from loadingcomputer.text import say, tr

_PLOT_HEIGHT = 235


def write(report_data: ReportData, flow: Flow) -> None:
    flow.picture(340, partial(_draw_ship, report_data))
    _figures(flow, report_data)
    if report_data.condition.operation:
        flow.heading(tr("Operation"))
        flow.beside(_filled(flow.columns(2, 3), report_data))
    parts.warnings(flow, report_data)
    flow.heading(tr("Criteria"))
    flow.table(criteria_table(report_data))
    _curves(flow, report_data)
    _strength(flow, report_data.result.strengths)
    for title, table in ((tr("Tanks"), tank_table(report_data)), (tr("Weights"), weight_table(report_data))):
        if table.rows:
            flow.heading(title)
            flow.table(table, 0.85)
    flow.text(tr("LCG is from the aft perpendicular, and VCG from the baseline."), 0.92)


def _filled(columns: list[Flow], report_data: ReportData) -> list[Flow]:
    columns[0].pairs(operation_terms(report_data.condition.operation))
    parts.operation_limit(columns[1], report_data)
    return columns


def _draw_ship(report_data: ReportData, painter: QPainter, size: QSizeF) -> None:
    ship = report_data.ship
    ShipPicture(
        Scene(ShipShapes(ship), report_data.result, report_data.condition.weights, ship.particulars.lpp / 2), size
    ).paint(painter)


def _figures(flow: Flow, report_data: ReportData) -> None:
    survey, (left, right) = report_data.result.survey, flow.columns(1, 1)
    left.heading(tr("As loaded"))
    left.pairs(state_figures(report_data.result.state))
    left.pairs(assumptions_of(report_data.ship, report_data.condition))
    right.heading(tr("Masses"))
    right.table(summary_table(report_data))
    right.heading(tr("Drafts at the marks"))
    right.table(draft_table(report_data))
    for line in unaccounted_lines(survey.unaccounted) if survey.unaccounted else map(say, filter(None, [survey.lacks])):
        right.text(line, 0.92)
    right.heading(tr("Max KG and min GM"))
    parts.kg_limit(right, report_data)
    flow.beside([left, right])


def _curves(flow: Flow, report_data: ReportData) -> None:
    result, drawn = report_data.result, _worth_drawing(report_data.result)
    if not result.state.floating:
        return
    flow.heading(tr("Curves"))
    for first in range(0, len(drawn), 2):
        columns = flow.columns(1, 1)
        for column, criterion in zip(columns, drawn[first : first + 2], strict=False):
            parts.criterion_plot(column, criterion, _PLOT_HEIGHT)
        flow.beside(columns)
    flow.text(tr("GZ as loaded, without the operation's forces"), bold=True)
    flow.blocks[-1] = flow.blocks[-1]._replace(keep_with_next=True)
    table = gz_table(report_data)
    across = [
        [heading, *cells[:13]] for heading, cells in zip(table.headings, zip(*table.rows, strict=True), strict=True)
    ]
    flow.table(DataTable([str(cell) for cell in across[0]], across[1:]), 0.85)
    if not any(limit.kg for limit in report_data.kg_curves.general):
        return
    flow.heading(tr("Max KG and min GM by draft, corrected for free surface"))
    columns = flow.columns(1, 1)
    for column, as_gm in zip(columns, (False, True), strict=True):
        draw = partial(draw_kg_curves, curves=report_data.kg_curves, result=result, as_gm=as_gm)
        parts.plot(column, _PLOT_HEIGHT - 30, partial(new_kg_canvas, as_gm), draw)
    flow.beside(columns)


def _strength(flow: Flow, cases: list[Strength]) -> None:
    if not (cases and cases[-1].shear_and_bending):
        return
    flow.heading(tr("Strength under the operation's load (dashed: without it)") if cases[1:] else tr("Strength"))
    for row, column in enumerate(columns := flow.columns(1, 1)):
        parts.plot(
            column, _PLOT_HEIGHT - 30, partial(new_strength_canvas, row), partial(draw_strength, cases=cases, row=row)
        )
    flow.beside(columns)
    flow.table(strength_table(cases), 0.85)


def _worth_drawing(result: Result) -> list[Criterion]:
    """Returns the criteria to plot: one for each rule and each curve that its criteria are measured on.

    That one is the worst, and an area comes before any other kind.
    """
    best: dict[object, Criterion] = {}
    for criterion in sorted(
        result.criteria, key=lambda c: (c.outcome is not Outcome.FAIL, not (c.plot and c.plot.areas), c.reserve)
    ):
        if criterion.plot:
            best.setdefault((criterion.plot.caption.key, criterion.id.split(".")[0]), criterion)
    return [criterion for criterion in result.criteria if criterion in best.values()]
