"""A table as CSV, for a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable
from datetime import datetime

from loadingcomputer.reports.cells import Cell, DataTable, NumberCell
from loadingcomputer.reports.report_data import LIMITS_BY_NAME, ReportData
from loadingcomputer.reports.summary import local_time, made_by, verdict_line
from loadingcomputer.text import tr, worded
from loadingcomputer.text.figures import finding_text
from loadingcomputer.text.numbers import marked

_FORMULA_STARTS = ("=", "+", "-", "@")
_SHOWN_FIGURE = re.compile(r"−?\d{1,3}(?: ?\d{3})*(?:[.,]\d+)?")


def title_line(report_data: ReportData, table: str) -> str:
    """Returns the line above a table, which names the condition and its verdict so that they stay with the figures."""
    result = report_data.result
    made, notes = f"{local_time(datetime.now())} · {made_by(result.state.ship)}", list[str]()
    if table in LIMITS_BY_NAME:
        tables = report_data.named_limits(table)
        notes = [*filter(None, [worded(tables.flat_table().note)]), *map(finding_text, tables.findings)]
    return " · ".join([result.state.ship.name, result.condition.name, verdict_line(result), made, *notes])


def csv_bytes(table: DataTable, title: str = "") -> bytes:
    """Returns the table as CSV that Excel opens without questions.

    It has a byte-order mark, and semicolons where the decimal mark is a comma.
    """
    sided = {
        place for row in table.rows for place, cell in enumerate(row) if isinstance(cell, NumberCell) and cell.sided
    }
    headings = [tr("{} (+ starboard)", text) if place in sided else text for place, text in enumerate(table.headings)]
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if marked(".") == "," else ",")
    writer.writerows([[_text(title)]] if title else [])
    writer.writerow(map(_text, headings))
    writer.writerows(map(_text, row) for row in table.rows)
    return stream.getvalue().encode("utf-8-sig", errors="replace")


def _text(cell: Cell) -> str:
    if isinstance(cell, NumberCell):
        return "" if cell.value is None else marked(f"{cell.value:z.{cell.decimals}f}")
    return (
        f"'{cell}" if cell.lstrip().startswith(_FORMULA_STARTS) else cell
    )  # or a spreadsheet would run it as a formula


def tab_separated(rows: Iterable[Iterable[str]]) -> str:
    """Returns cells as they are shown, as text in which a spreadsheet knows the figures as numbers."""

    def pasted(cell: str) -> str:
        text = " ".join(cell.split())
        return text.replace(" ", "").replace("−", "-") if _SHOWN_FIGURE.fullmatch(text) else _text(text)

    stream = io.StringIO()
    csv.writer(stream, delimiter="\t", lineterminator="\n").writerows(map(pasted, row) for row in rows)
    return stream.getvalue()
