"""The loading condition: whole, or summed up on one page."""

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
from loadingcomputer.reports.cross_checks import kg_margin, unaccounted_lines
from loadingcomputer.reports.data_tables import (
    criteria_table,
    draft_table,
    gz_table,
)
from loadingcomputer.reports.deadweight import deadweight_table, tanks_with_moments, weights_with_moments
from loadingcomputer.reports.entered import assumptions_of, operation_terms, voyage_terms
from loadingcomputer.reports.hydrostatics import clearance_rows, hydrostatic_rows
from loadingcomputer.reports.key_figures import (
    angle_figures,
    brief_figures,
    floating_figures,
    initial_stability,
    key_captions,
)
from loadingcomputer.reports.report_data import ReportData
from loadingcomputer.reports.strength import strength_table
from loadingcomputer.text import say, tr

_PLOT_HEIGHT, _TIGHTEST = 235, 8


def write(report_data: ReportData, flow: Flow) -> None:
    """The whole condition, in the order of a stability booklet."""
    result = report_data.result
    _summary(flow, report_data)
    flow.heading(tr("Drawings"))
    _drawings(flow, report_data)
    tables = {
        tr("Weights"): (weights_with_moments(result), 0.8),
        tr("Tanks"): (tanks_with_moments(result), 0.72),
        tr("Deadweight summary"): (deadweight_table(result), 0.8),
    }
    for title, (table, scale) in tables.items():
        if table.rows:
            flow.heading(title)
            flow.table(table, scale)
    flow.text(tr("LCG is from the aft perpendicular, and VCG from the baseline."), 0.92)
    _floating_position(flow, report_data)
    _initial_stability(flow, report_data)
    _curves(flow, report_data)
    flow.heading(tr("Criteria"))
    flow.table(criteria_table(report_data))
    _strength(flow, result.strengths)
    parts.warnings(flow, report_data)
    parts.officers_signatures(flow)


def write_summary(report_data: ReportData, flow: Flow) -> None:
    """One page for a port or a charterer: the key figures, the masses, GZ, the criteria and the findings."""
    result = report_data.result
    _summary(flow, report_data)
    flow.heading(tr("Deadweight summary"))
    flow.table(deadweight_table(result), 0.8)
    left, right = flow.columns(1, 1)
    left.heading(tr("Initial stability, as loaded"))
    left.pairs((*initial_stability(result), *assumptions_of(report_data.ship, report_data.condition)), 0.85)
    for criterion in _worth_drawing(result)[:1]:
        parts.criterion_plot(right, criterion, _PLOT_HEIGHT - 15)
    flow.beside([left, right])
    # Every criterion that is not met, and then the tightest of the others.
    table, criteria = criteria_table(report_data), result.criteria
    ranked = sorted(range(len(criteria)), key=lambda at: (criteria[at].outcome.rank, criteria[at].reserve))
    kept = ranked[: max(len(table.failed), _TIGHTEST)]
    flow.heading(tr("Criteria, the tightest first"))
    flow.table(table._replace(rows=[table.rows[at] for at in kept], failed=range(len(table.failed))), 0.85)
    if others := len(criteria) - len(kept):
        flow.text(tr("Other criteria, all met: {}.", others), 0.85)
    parts.warnings(flow, report_data)
    parts.officers_signatures(flow)


def _summary(flow: Flow, report_data: ReportData) -> None:
    result, condition = report_data.result, report_data.condition
    for label, text in voyage_terms(condition):
        flow.text(f"{label}: {text}")
    flow.heading(tr("Summary, without the operation's force") if condition.operation else tr("Summary"))
    captions, values = key_captions(), brief_figures(result, report_data.kg_limit)
    flow.table(DataTable(list(captions.values()), [[values[key] for key in captions]], totals=[0]))
    margin = kg_margin(report_data.kg_limit, result)
    flow.text(tr("{}. Max KG and min GM are for the operation.", margin) if condition.operation else margin, 0.92)
    if condition.operation:
        flow.heading(tr("Operation"))
        terms, limit = flow.columns(2, 3)
        terms.pairs(operation_terms(condition.operation), 0.92)
        parts.operation_limit(limit, report_data)
        flow.beside([terms, limit])


def _drawings(flow: Flow, report_data: ReportData) -> None:
    ship = report_data.ship
    scene = Scene(ShipShapes(ship), report_data.result, report_data.condition.weights, ship.particulars.lpp / 2)

    def paint(painter: QPainter, size: QSizeF) -> None:
        ShipPicture(scene, size, scene.shapes.levels).paint(painter)

    flow.picture(min(230 + 140 * len(scene.shapes.levels), 660), paint)


def _floating_position(flow: Flow, report_data: ReportData) -> None:
    result, (left, middle, right) = report_data.result, flow.columns(10, 8, 12)
    flow.heading(tr("Floating position and hydrostatics, as loaded"))
    left.pairs(floating_figures(result), 0.92)
    middle.pairs(hydrostatic_rows(result), 0.92)
    right.pairs(clearance_rows(result), 0.92)
    right.table(draft_table(report_data))
    survey = result.survey
    for line in unaccounted_lines(survey.unaccounted) if survey.unaccounted else map(say, filter(None, [survey.lacks])):
        right.text(line, 0.92)
    flow.beside([left, middle, right])


def _initial_stability(flow: Flow, report_data: ReportData) -> None:
    result, (left, right) = report_data.result, flow.columns(2, 3)
    flow.heading(tr("Initial stability, as loaded"))
    left.table(DataTable([], [list(row) for row in initial_stability(result)], totals=[4], right=[1]), 1.0)
    parts.kg_limit(left, report_data)
    right.pairs((*angle_figures(result.state), *assumptions_of(report_data.ship, report_data.condition)), 0.92)
    flow.beside([left, right])


def _curves(flow: Flow, report_data: ReportData) -> None:
    result, drawn = report_data.result, _worth_drawing(report_data.result)
    if not result.state.floating:
        return
    flow.heading(tr("Curves"))
    # A diagram of dynamic stability has too many labels for half a page's width.
    for criterion in (wide := [each for each in drawn if each.plot and each.plot.dynamic]):
        columns = flow.columns(1)
        parts.criterion_plot(columns[0], criterion, _PLOT_HEIGHT)
        flow.beside(columns)
    drawn = [each for each in drawn if each not in wide]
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

    That one is the worst, and an area comes before any other kind. A diagram of dynamic stability is always drawn.
    """
    best: dict[object, Criterion] = {}
    for criterion in sorted(
        result.criteria, key=lambda c: (c.outcome is not Outcome.FAIL, not (c.plot and c.plot.areas), c.reserve)
    ):
        if criterion.plot:
            rule = criterion.id if criterion.plot.dynamic else criterion.id.split(".")[0]
            best.setdefault((criterion.plot.caption.key, rule), criterion)
    return [criterion for criterion in result.criteria if criterion in best.values()]
