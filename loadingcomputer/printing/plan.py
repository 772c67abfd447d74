"""The operation plan: one page, to be signed."""

from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.printing import parts
from loadingcomputer.printing.flow import Flow
from loadingcomputer.reports.cells import Cell, DataTable, worded_table
from loadingcomputer.reports.comparison import changes
from loadingcomputer.reports.data_tables import criteria_table
from loadingcomputer.reports.entered import assumptions_of, operation_terms, voyage_terms
from loadingcomputer.reports.key_figures import state_figures
from loadingcomputer.reports.report_data import ReportData
from loadingcomputer.reports.summary import local_time
from loadingcomputer.text import tr, worded
from loadingcomputer.text.figures import finding_text
from loadingcomputer.text.numbers import number, scale_of

_MOST_CHANGES = 12
_PICTURE_HEIGHT = 250


def write(report_data: ReportData, flow: Flow) -> None:
    if terms := [f"{label}: {text}" for label, text in voyage_terms(report_data.condition)]:
        flow.text(" · ".join(terms), 0.92)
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
    parts.officers_signatures(flow)


def _picture(flow: Flow, report_data: ReportData) -> None:
    """Adds the picture of the operation's limits, or else the plot of its governing criterion."""
    checked = report_data.result.operation
    if not checked or checked.prohibition:
        return
    kind, tables = checked.entered.kind, report_data.limit_tables(checked.entered.kind)
    is_drawn = tables and parts.limits_picture(
        flow, report_data, kind, tables.plan_section(checked.entered), _PICTURE_HEIGHT
    )
    if not is_drawn and (plotted := [each for each in checked.assessment.criteria if each.plot]):
        parts.criterion_plot(flow, min(plotted, key=lambda criterion: criterion.reserve), 0.8 * _PICTURE_HEIGHT)
    for finding in tables.findings if tables else ():
        if finding not in report_data.result.verdict.findings:
            flow.text(finding_text(finding), 0.85)


def _limit_table(flow: Flow, report_data: ReportData) -> None:
    checked = report_data.result.operation
    if not checked or checked.prohibition:
        return
    operation, tables = operation_of(checked.entered), report_data.limit_tables(checked.entered.kind)
    for table in operation.tables(checked) if operation.tables_on_the_plan else ():
        flow.table(worded_table(table))
        flow.text(worded(table.note), 0.85)
    if tables and (section := tables.plan_section(checked.entered)).table:
        flow.heading(worded(section.title))
        across = worded_table(section.table)
        # It runs across the page, which has no room for a space between thousands.
        rows: list[list[Cell]] = [["".join(str(cell).split()) for cell in row] for row in across.rows]
        flow.table(across._replace(rows=rows), 0.8 if scale_of(section.table.unit) == 1 else 0.7)
        flow.text(" ".join(map(worded, (section.table.note, *tables.terms()))), 0.85)


def _criteria(flow: Flow, report_data: ReportData) -> None:
    """Adds the operation's own criteria, and any other that is not met."""
    result, table = report_data.result, criteria_table(report_data)
    own = len(result.operation.assessment.criteria) if result.operation else 0
    kept = [place for place, each in enumerate(result.criteria) if place < own or each.outcome is not Outcome.PASS]
    flow.heading(tr("Criteria"))
    failed = [row for row, place in enumerate(kept) if place in table.failed]
    flow.table(DataTable(table.headings, [table.rows[place] for place in kept], failed=failed), 0.85)
    if others := len(result.criteria) - len(kept):
        flow.text(tr("Other criteria, all met: {}.", others), 0.85)


def _assumptions(flow: Flow, report_data: ReportData) -> None:
    flow.heading(tr("The plan is valid only for"))
    condition, columns = report_data.condition, flow.columns(8, 9, 14)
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
