"""The permissible-tension tables, for every set of pins."""

from loadingcomputer.printing import parts
from loadingcomputer.printing.flow import Flow
from loadingcomputer.reports.data_tables import tension_table
from loadingcomputer.reports.entered import assumptions_of
from loadingcomputer.reports.report_data import ReportData
from loadingcomputer.reports.summary import sector_basis, state_figures
from loadingcomputer.text import phrase, tr


def write(report_data: ReportData, flow: Flow) -> None:
    diagram, (left, right) = report_data.diagram, flow.columns(1, 1)
    if diagram.prohibition:
        flow.text(phrase("report.void", reason=diagram.prohibition), 1.35, bold=True)
    flow.heading(tr("For this loading only"))
    figures = list(state_figures(report_data.result.state))
    left.pairs(figures[:10])
    right.pairs([*figures[10:], *assumptions_of(report_data.ship, report_data.condition)])
    flow.beside([left, right])
    parts.warnings(flow, report_data)
    for pins in dict.fromkeys(table.pins for table in diagram.tables if not diagram.prohibition):
        (whole,) = flow.columns(1)
        whole.heading(phrase("report.pins", name=pins), 1.35)
        parts.sectors(whole, report_data, pins, 290)
        whole.table(tension_table(report_data, pins))
        whole.text(f"{phrase('report.table_notes')} {sector_basis(diagram)}", 0.92)
        flow.beside([whole])
