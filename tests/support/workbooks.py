"""One sheet, saved in each format with its number formats and its merged, hidden and failed cells."""

import io
from html import escape
from typing import NamedTuple

import openpyxl
import xlwt


class Formatted(NamedTuple):
    value: float
    code: str
    shown: str


class Grid(NamedTuple):
    """Rows count from 1 and columns from 0. Each of `merged` is top, left, bottom, right."""

    rows: list
    merged: tuple = ()
    hidden_rows: tuple = ()
    hidden_columns: tuple = ()
    hidden: bool = False

    def cells(self):
        return (
            (row, at, cell) for row, cells in enumerate(self.rows, 1) for at, cell in enumerate(cells) if cell != ""
        )

    def spans(self, row, at):
        """Rows and columns; None for a cell that another covers."""
        for top, left, bottom, right in self.merged:
            if top <= row <= bottom and left <= at <= right:
                return (bottom - top + 1, right - left + 1) if (row, at) == (top, left) else None
        return 1, 1


def _grids(sheets):
    return {name: each if isinstance(each, Grid) else Grid(each) for name, each in sheets.items()}


def xlsx(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, grid in _grids(sheets).items():
        sheet = book.create_sheet(name)
        for row, at, cell in grid.cells():
            written = sheet.cell(row, at + 1, cell.value if isinstance(cell, Formatted) else cell)
            written.number_format = cell.code if isinstance(cell, Formatted) else "General"
        for top, left, bottom, right in grid.merged:
            sheet.merge_cells(None, top, left + 1, bottom, right + 1)
        for row in grid.hidden_rows:
            sheet.row_dimensions[row].hidden = True
        for at in grid.hidden_columns:
            sheet.column_dimensions[chr(65 + at)].hidden = True
        sheet.sheet_state = "hidden" if grid.hidden else "visible"
    book.save(stream)
    return stream.getvalue()


def xls(**sheets):
    book, stream = xlwt.Workbook(), io.BytesIO()
    for name, grid in _grids(sheets).items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for top, left, bottom, right in grid.merged:
            sheet.merge(top - 1, bottom - 1, left, right)
        for row, at, cell in grid.cells():
            if isinstance(cell, Formatted):
                sheet.write(row - 1, at, cell.value, xlwt.easyxf(num_format_str=cell.code))
            elif cell == "#REF!":
                sheet.row(row - 1).set_cell_error(at, cell)
            else:
                sheet.write(row - 1, at, cell)
        for part in (*(sheet.row(row - 1) for row in grid.hidden_rows), *map(sheet.col, grid.hidden_columns)):
            part.hidden = True
        sheet.visibility = int(grid.hidden)
    book.save(stream)
    return stream.getvalue()


def _shown(cell):
    return escape(cell.shown if isinstance(cell, Formatted) else str(cell))


def _rows(grid, row_tag, cell_tag):
    return "".join(
        row_tag(
            row in grid.hidden_rows, "".join(cell_tag(cell, grid.spans(row, at), at) for at, cell in enumerate(cells))
        )
        for row, cells in enumerate(grid.rows, 1)
    )


def fods(**sheets):
    """OpenDocument as one XML file, which is what an ods holds."""

    def cell_tag(cell, spans, _):
        if not spans:
            return "<t:covered-table-cell/>"
        value = cell.value if isinstance(cell, Formatted) else cell
        kind = "string" if isinstance(value, str) else "percentage" if "%" in _shown(cell) else "float"
        keys = f'o:value-type="{kind}" o:value="{value if kind != "string" else 0}"'
        keys += ' t:number-rows-spanned="{}" t:number-columns-spanned="{}"'.format(*spans)
        return f"<t:table-cell {keys}><x:p>{_shown(cell)}</x:p></t:table-cell>"

    def seen(hidden):
        return f't:visibility="{"collapse" if hidden else "visible"}"'

    tables = "".join(
        f'<t:table t:name="{name}" t:style-name="{"off" if grid.hidden else "on"}">'
        + "".join(f"<t:table-column {seen(at in grid.hidden_columns)}/>" for at in range(9))
        + _rows(grid, lambda hidden, cells: f"<t:table-row {seen(hidden)}>{cells}</t:table-row>", cell_tag)
        + '<t:table-row t:number-rows-repeated="1048000"><t:table-cell t:number-columns-repeated="16384"/>'
        + "</t:table-row></t:table>"
        for name, grid in _grids(sheets).items()
    )
    style = '<s:style s:name="off"><s:table-properties t:display="false"/></s:style>'
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in "otxs")
    return f'<?xml version="1.0"?><o:document {spaces}>{style}{tables}</o:document>'.encode()


def xml_2003(**sheets):
    codes = []

    def cell_tag(cell, spans, at):
        if not spans:
            return ""
        value = cell.value if isinstance(cell, Formatted) else cell
        codes.append(cell.code if isinstance(cell, Formatted) else "General")
        keys = f'Index="{at + 1}" StyleID="s{len(codes)}" MergeDown="{spans[0] - 1}" MergeAcross="{spans[1] - 1}"'
        kind = "String" if isinstance(value, str) else "Number"
        return f'<Cell {keys}><Data Type="{kind}">{escape(str(value))}</Data></Cell>'

    tables = "".join(
        f'<Worksheet Name="{name}"><Table>'
        + "".join(f'<Column Index="{at + 1}" Hidden="1"/>' for at in grid.hidden_columns)
        + _rows(grid, lambda hidden, cells: f'<Row Hidden="{hidden:d}">{cells}</Row>', cell_tag)
        + f"</Table><WorksheetOptions>{'<Visible>SheetHidden</Visible>' * grid.hidden}</WorksheetOptions></Worksheet>"
        for name, grid in _grids(sheets).items()
    )
    styles = "".join(
        f'<Style ID="s{at}"><NumberFormat Format="{escape(code)}"/></Style>' for at, code in enumerate(codes, 1)
    )
    return (
        f'<?xml version="1.0"?>\n<?mso-application progid="Excel.Sheet"?><Workbook>{styles}{tables}</Workbook>'.encode()
    )


def web_page(**sheets):
    (grid,) = _grids(sheets).values()

    def unseen(hidden):
        return ' style="display: none"' * hidden

    def cell_tag(cell, spans, at):
        keys = ' rowspan="{}" colspan="{}"'.format(*spans) if spans else ""
        return f"<td{keys}{unseen(at in grid.hidden_columns)}>{_shown(cell)}</td>" if spans else ""

    rows = _rows(grid, lambda hidden, cells: f"<tr{unseen(hidden)}>{cells}</tr>\n", cell_tag)
    return f"<html><head><style>td {{}}</style></head><body><table>{rows}</table></body></html>".encode()


WITH_SHEETS = (xlsx, xls, fods, xml_2003)
FORMATS = (*WITH_SHEETS, web_page)
