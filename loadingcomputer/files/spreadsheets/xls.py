"""The layout of the sheets in a workbook of Excel 97 to 2003."""

import io
from itertools import pairwise

import xlrd

from loadingcomputer.files.spreadsheets.layout import Layout
from loadingcomputer.files.spreadsheets.superscripts import with_superscripts
from loadingcomputer.files.tables.sheets.sheet import check_size
from loadingcomputer.files.tables.sheets.sheet_answers import Area


def xls_layouts(data: bytes, file: str) -> dict[str, Layout]:
    """Each sheet's layout, by its name. A sheet that is too large is refused."""
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    codes = [book.format_map[style.format_key].format_str or "General" for style in book.xf_list]
    layouts, cells = {}, 0
    for sheet in book.sheets():
        layout = layouts[sheet.name] = Layout(hidden=bool(sheet.visibility))
        layout.hidden_rows = {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
        layout.hidden_columns = {column for column, info in sheet.colinfo_map.items() if info.hidden}
        layout.merged = [Area(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells]
        layout.comments = {(row + 1, column): note.text for (row, column), note in sheet.cell_note_map.items()}
        for (row, column), runs in sheet.rich_text_runlist_map.items():
            layout.struck_rows.update([row + 1] * any(book.font_list[font].struck_out for _, font in runs))
            text, starts = str(sheet.cell_value(row, column)), [(0, 0), *runs, (None, 0)]
            pieces = (
                (text[start:end], book.font_list[font].escapement == 1) for (start, font), (end, _) in pairwise(starts)
            )
            if footnoted := with_superscripts(pieces):
                layout.cells[row + 1, column] = footnoted
        height = width = 0
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    layout.cells[row + 1, column] = xlrd.error_text_from_code.get(cell.value, "#N/A")
                elif cell.ctype == xlrd.XL_CELL_NUMBER and codes[cell.xf_index] != "General":
                    layout.formats[row + 1, column] = codes[cell.xf_index]
                if cell.value != "":
                    layout.struck_rows.update(
                        [row + 1] * book.font_list[book.xf_list[cell.xf_index].font_index].struck_out
                    )
                    height, width = row + 1, max(width, column + 1)
        check_size(file, height, width, cells)
        cells += height * width
    return layouts
