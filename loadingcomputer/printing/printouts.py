"""The kinds of printout."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QPagedPaintDevice

from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.printing import condition_report, plan, tension_report
from loadingcomputer.printing.flow import Flow
from loadingcomputer.printing.pages import Heading, heading_of, paint_pages, pdf_of
from loadingcomputer.reports.report_data import ReportData
from loadingcomputer.text import phrase

_WRITERS = {
    "condition": condition_report.write,
    "summary": condition_report.write_summary,
    "tension": tension_report.write,
    "plan": plan.write,
}


def calculate_for(kind: str, report_data: ReportData) -> list[object]:
    """Does the slow calculations for a printout, whose results `report_data` keeps.

    It needs no Qt, and so may run on any thread.
    """
    operation = report_data.condition.operation
    if kind == "condition":
        return [report_data.result, report_data.kg_limit, report_data.kg_curves]
    if kind == "summary":
        return [report_data.result, report_data.kg_limit]
    if kind == "tension":
        return [report_data.result, report_data.named_limits(kind)]
    if not operation:
        raise RefusalError(Message("input.no_operation"), "operation")
    return [report_data.result, report_data.kg_limit, report_data.limit_tables(operation.kind)]


def _pages(kind: str, report_data: ReportData) -> tuple[Heading, str, Callable[[Flow], None], bool]:
    calculate_for(kind, report_data)
    write = partial(_WRITERS[kind], report_data)
    return heading_of(report_data.result), phrase(f"printout.{kind}"), write, kind in ("summary", "plan")


def printout(kind: str, report_data: ReportData) -> bytes:
    """The printout as PDF."""
    return pdf_of(*_pages(kind, report_data))


def print_on(paper: QPagedPaintDevice, kind: str, report_data: ReportData) -> None:
    """Paints the printout on a printer, or on its preview."""
    paint_pages(paper, *_pages(kind, report_data))
