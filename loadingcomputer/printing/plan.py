"""The operation plan: one page, to be signed."""

from loadingcomputer.drawing.operations.load_map import LoadMapPicture
from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.condition.operation_input import AnchorHandling, Lifting
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.operations.anchor_handling.sectors import ALPHAS, Zone, zone_at
from loadingcomputer.model.operations.towing.tow_check import TowResult
from loadingcomputer.model.ship.outlines import Outlines
from loadingcomputer.printing import parts
from loadingcomputer.printing.flow import Flow
from loadingcomputer.reports.cells import Cell, DataTable, heading
from loadingcomputer.reports.comparison import changes
from loadingcomputer.reports.data_tables import criteria_table, permitted
from loadingcomputer.reports.entered import assumptions_of, operation_terms
from loadingcomputer.reports.operation_rows import pull_rows
from loadingcomputer.reports.report_data import ReportData
from loadingcomputer.reports.summary import local_time, sector_basis, state_figures
from loadingcomputer.text import phrase, tr, word
from loadingcomputer.text.figures import finding_text
from loadingcomputer.text.numbers import FORCE, number, scale_of

_MOST_CHANGES = 12
_PICTURE_HEIGHT = 250


def write(report_data: ReportData, flow: Flow) -> None:
    left, right = flow.columns(10, 9)
    left.heading(tr("Limits"))
    parts.operation_limit(left, report_data)
    parts.kg_limit(left, report_data)
    _picture(right, report_data)
    flow.beside([left, right])
    _limit_table(flow, report_data)
    _criteria(flow, report_data)
    parts.warnings(flow, report_data)
    _assumptions(flow, report_data)
    _changes(flow, report_data)
    flow.line_to_write_on(tr("Weather limits and precautions"))
    columns = flow.columns(2, 2, 1)
    labels = tr("Prepared by: name and signature"), tr("Master: name and signature"), tr("Date and time")
    for column, label in zip(columns, labels, strict=True):
        column.line_to_write_on(label)
    flow.beside(columns)


def _picture(flow: Flow, report_data: ReportData) -> None:
    ship, result, entered = report_data.ship, report_data.result, report_data.condition.operation
    if not result.operation or result.operation.prohibition:
        return
    if isinstance(entered, AnchorHandling):
        parts.sectors(flow, report_data, entered.pins, _PICTURE_HEIGHT)
    elif isinstance(entered, Lifting) and len(report_data.load_map.slews) > 1:
        flow.picture(
            1.2 * _PICTURE_HEIGHT,
            lambda painter, size: LoadMapPicture(ship, Outlines(ship), entered, size).paint(
                painter, report_data.load_map
            ),
        )
        for finding in report_data.load_map.findings:
            if finding not in result.verdict.findings:
                flow.text(finding_text(finding), 0.85)
    elif drawn := [each for each in result.operation.assessment.criteria if each.figure]:
        parts.criterion_plot(flow, min(drawn, key=lambda criterion: criterion.reserve), 0.8 * _PICTURE_HEIGHT)


def _limit_table(flow: Flow, report_data: ReportData) -> None:
    found, entered = report_data.result.operation, report_data.condition.operation
    if isinstance(found, TowResult) and not found.prohibition:
        parts.rows_table(flow, pull_rows(found))
        flow.text(phrase("report.pull_notes"), 0.85)
    if not (isinstance(entered, AnchorHandling) and found and not found.prohibition):
        return
    flow.heading(f"{heading(phrase('headline.anchor_handling'), FORCE)}: {phrase('report.pins', name=entered.pins)}")
    marks, rows = {Zone.OPERATIONAL: "", Zone.CAUTIONARY: "!", Zone.STOP_WORK: "✘"}, list[list[Cell]]()
    for side in (Side.PORT, Side.STARBOARD):
        table, letter = report_data.diagram.table(entered.pins, side), phrase(f"word.letter_{side}")
        cells = (
            (permitted(limit.tension, 0, FORCE), marks[zone_at(table.sectors, alpha)]) for alpha, limit in table.rows
        )
        rows.append([letter, *(f"{''.join(str(tension).split())}{mark}" for tension, mark in cells)])
    flow.table(
        DataTable(["α", *(number(alpha, 0, "°") for alpha in ALPHAS)], rows), 0.8 if scale_of(FORCE) == 1 else 0.7
    )
    key = f"! {word(Zone.CAUTIONARY)}, ✘ {word(Zone.STOP_WORK)}."
    flow.text(f"{key} {phrase('report.table_notes')} {sector_basis(report_data.diagram)}", 0.85)


def _criteria(flow: Flow, report_data: ReportData) -> None:
    """The operation's own, and any other that is not met."""
    result, table = report_data.result, criteria_table(report_data)
    own = len(result.operation.assessment.criteria) if result.operation else 0
    kept = [place for place, each in enumerate(result.criteria) if place < own or each.outcome is not Outcome.PASS]
    flow.heading(tr("Criteria"))
    failed = [row for row, place in enumerate(kept) if place in table.failed]
    flow.table(DataTable(table.headings, [table.rows[place] for place in kept], failed=failed), 0.85)
    if others := len(result.criteria) - len(kept):
        flow.text(tr("Other criteria, all met: {}.", others), 0.85)


def _assumptions(flow: Flow, report_data: ReportData) -> None:
    flow.heading(tr("The plan holds only for"))
    condition, columns = report_data.condition, flow.columns(9, 10, 11)
    figures = list(state_figures(report_data.result.state))
    columns[0].pairs(figures[:11], 0.85)
    columns[1].pairs(operation_terms(condition.operation), 0.85)
    columns[2].pairs([*figures[11:], *assumptions_of(report_data.ship, condition)], 0.85)
    flow.beside(columns)
    slack = [
        f"{load.tank.name} {number(load.percent, 0, '%')}"
        for load in report_data.result.manifest.tanks
        if load.fsm and load.mass
    ]
    flow.text(tr("Tanks with a free surface: {}", "; ".join(slack) or tr("none")), 0.85)


def _changes(flow: Flow, report_data: ReportData) -> None:
    flow.heading(tr("Changes since the last accepted condition"))
    if not (accepted := report_data.last_accepted):
        flow.text(report_data.accepted_unknown or tr("No condition of this ship has been accepted on this computer."))
        return
    flow.text(tr("“{}”, accepted {}", accepted.condition.name, local_time(accepted.at)), 0.92, bold=True)
    lines = changes(report_data.ship, accepted.condition, report_data.condition)
    if accepted.condition.made_with != report_data.ship.fingerprint:
        lines.insert(0, tr("The ship's data has changed."))
    if len(lines) > _MOST_CHANGES:
        lines = [";  ".join(lines[first : first + _MOST_CHANGES]) for first in range(0, len(lines), _MOST_CHANGES)]
    for line in lines or [tr("Nothing has changed.")]:
        flow.text(line, 0.85)
