"""A table as CSV, for a spreadsheet."""

import csv
import io
from datetime import datetime

from loadingcomputer.reports.cells import Cell, DataTable, NumberCell
from loadingcomputer.reports.report_data import LIMITS_BY_NAME, ReportData
from loadingcomputer.reports.summary import local_time, made_by, verdict_line
from loadingcomputer.text import tr, worded
from loadingcomputer.text.figures import finding_text
from loadingcomputer.text.numbers import marked

_FORMULA_STARTS = ("=", "+", "-", "@")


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
