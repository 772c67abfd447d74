"""The permissible-tension tables, for every set of pins."""

from loadingcomputer.printing import parts
from loadingcomputer.printing.flow import Flow
from loadingcomputer.reports.data_tables import tension_table
from loadingcomputer.reports.entered import assumptions_of
from loadingcomputer.reports.report_data import Dossier
from loadingcomputer.reports.summary import sector_basis, state_figures
from loadingcomputer.text import phrase, tr


def write(dossier: Dossier, flow: Flow) -> None:
    diagram, (left, right) = dossier.diagram, flow.columns(1, 1)
    if diagram.void:
        flow.text(phrase("report.void", reason=diagram.void), 1.35, bold=True)
    flow.heading(tr("For this loading only"))
    figures = list(state_figures(dossier.result.state))
    left.pairs(figures[:10])
    right.pairs([*figures[10:], *assumptions_of(dossier.ship, dossier.condition)])
    flow.beside([left, right])
    parts.warnings(flow, dossier)
    for pins in dict.fromkeys(table.pins for table in diagram.tables if not diagram.void):
        (whole,) = flow.columns(1)
        whole.heading(phrase("report.pins", name=pins), 1.35)
        parts.sectors(whole, dossier, pins, 290)
        whole.table(tension_table(dossier, pins))
        whole.text(f"{phrase('report.table_notes')} {sector_basis(diagram)}", 0.92)
        flow.beside([whole])
