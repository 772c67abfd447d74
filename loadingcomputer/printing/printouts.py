"""The printouts that there are."""

from functools import partial

from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.operation_input import AnchorHandling, Lifting
from loadingcomputer.printing import condition_report, plan, tension_report
from loadingcomputer.printing.pages import heading_of, pdf_of
from loadingcomputer.reports.report_data import Dossier
from loadingcomputer.text import phrase

_WRITERS = {"condition": condition_report.write, "tension": tension_report.write, "plan": plan.write}


def calculate_for(kind: str, dossier: Dossier) -> list[object]:
    """The slow part, which needs no Qt and so may run on any thread. The dossier keeps what it finds."""
    operation = dossier.condition.operation
    if kind == "condition":
        return [dossier.kg_limit, dossier.kg_curves]
    if kind == "tension":
        return [dossier.diagram]
    if not operation:
        raise RefusalError(Message("input.no_operation"), "operation")
    wire, lift = isinstance(operation, AnchorHandling), isinstance(operation, Lifting)
    return [dossier.kg_limit, dossier.diagram if wire else dossier.load_map if lift else None]


def printout(kind: str, dossier: Dossier) -> bytes:
    calculate_for(kind, dossier)
    return pdf_of(
        heading_of(dossier.result), phrase(f"printout.{kind}"), partial(_WRITERS[kind], dossier), kind == "plan"
    )
