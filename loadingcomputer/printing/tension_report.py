"""The permissible-tension tables, for every set of pins."""

from loadingcomputer.printing import parts
from loadingcomputer.printing.flow import Flow
from loadingcomputer.reports.cells import worded_table
from loadingcomputer.reports.entered import assumptions_of
from loadingcomputer.reports.key_figures import state_figures
from loadingcomputer.reports.report_data import LIMITS_BY_NAME, ReportData
from loadingcomputer.text import phrase, tr, worded
from loadingcomputer.text.figures import finding_text


def write(report_data: ReportData, flow: Flow) -> None:
    diagram, (left, right) = report_data.named_limits("tension"), flow.columns(1, 1)
    if diagram.prohibition:
        flow.text(phrase("report.void", reason=diagram.prohibition), 1.35, bold=True)
    flow.heading(tr("For this loading only"))
    figures = list(state_figures(report_data.result.state))
    left.pairs(figures[:10])
    right.pairs([*figures[10:], *assumptions_of(report_data.ship, report_data.condition)])
    flow.beside([left, right])
    parts.warnings(flow, report_data)
    for section in () if diagram.prohibition else diagram.sections():
        (whole,) = flow.columns(1)
        whole.heading(worded(section.title), 1.35)
        parts.limits_picture(whole, report_data, LIMITS_BY_NAME["tension"], section, 290)
        if section.table:
            whole.table(worded_table(section.table))
            notes = (*map(worded, (section.table.note, *diagram.terms())), *map(finding_text, diagram.findings))
            whole.text(" ".join(notes), 0.92)
        flow.beside([whole])
