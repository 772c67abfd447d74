"""The kinds of printout."""

from functools import partial

from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.printing import condition_report, plan, tension_report
from loadingcomputer.printing.pages import heading_of, pdf_of
from loadingcomputer.reports.report_data import ReportData
from loadingcomputer.text import phrase

_WRITERS = {"condition": condition_report.write, "tension": tension_report.write, "plan": plan.write}


def calculate_for(kind: str, report_data: ReportData) -> list[object]:
    """Does the slow calculations for a printout, whose results `report_data` keeps.

    It needs no Qt, and so may run on any thread.
    """
    operation = report_data.condition.operation
    if kind == "condition":
        return [report_data.result, report_data.kg_limit, report_data.kg_curves]
    if kind == "tension":
        return [report_data.result, report_data.named_limits(kind)]
    if not operation:
        raise RefusalError(Message("input.no_operation"), "operation")
    return [report_data.result, report_data.kg_limit, report_data.limit_tables(operation.kind)]


def printout(kind: str, report_data: ReportData) -> bytes:
    calculate_for(kind, report_data)
    return pdf_of(
        heading_of(report_data.result), phrase(f"printout.{kind}"), partial(_WRITERS[kind], report_data), kind == "plan"
    )
