"""What a workbook says by its formatting is not lost: rows struck through or hidden, and a footnote's raised digit."""

import io
import zipfile

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, InlineFont, TextBlock
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font

from support.reading import HEAD, cargo, said
from support.workbooks import xlsx

ROWS = [HEAD, ["Reel", 260, 37, 5, 10], ["Chain", 260, 37, -5, 8.4]]


def web_page(css="", row="", cell="", columns=""):
    head, reel = ("".join(f"<td>{each}" for each in cells) for cells in ROWS[:2])
    chain = f"<tr {row}><td {cell}>Chain<td>260<td>37<td>-5<td>8.4"
    return (
        f"<html><style><!--\ntd {{color:black}}\n{css}\n--></style><table>{columns}<tr>{head}<tr>{reel}{chain}</table>"
    )


def flat_ods(styles, column="", cell=""):
    def row(cells, style=""):
        return "<row>" + "".join(f"<table-cell {style}><p>{each}</p></table-cell>" for each in cells) + "</row>"

    rows = row(ROWS[0], 'style-name="plain"') + row(ROWS[1], 'style-name="plain"') + row(ROWS[2], cell)
    table = f'<table name="S"><table-column number-columns-repeated="5" {column}/>{rows}</table>'
    return f"<document>{styles}{table}</document>".replace("row>", "table-row>")


STRIKE = '<style name="struck"><text-properties text-line-through-style="solid"/></style>'


def edited(change):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(S=ROWS)))
    change(book["S"])
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def old_workbook_with_struck_text():
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for row, cells in enumerate(ROWS):
        for column, cell in list(enumerate(cells))[row == 2 :]:
            sheet.write(row, column, cell)
    sheet.write_rich_text(2, 0, ["Old ", ("Chain", xlwt.easyfont("struck_out true"))])
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def with_named_style(content, styles):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", content)
        archive.writestr("styles.xml", f"<styles>{styles}</styles>")
    return stream.getvalue()


CHILD = '<style name="child" parent-style-name="struck"/>'
STRUCK_TEXT = CellRichText(TextBlock(InlineFont(strike=True), "Chain"), " ")
STRUCK = {
    "css class": web_page(".xl66 {border:1px; text-decoration:line-through;}", cell="class=xl66"),
    "css class of a row": web_page("tr.off td, .x {text-decoration: line-through}", row='class="odd off"'),
    "css id": web_page("#gone {text-decoration:line-through}", row="id=gone"),
    "ods column": flat_ods(STRIKE, column='default-cell-style-name="struck"'),
    "ods parent": flat_ods(STRIKE + CHILD, cell='style-name="child"'),
    "ods named style": with_named_style(flat_ods(CHILD, cell='style-name="child"'), STRIKE),
    "xlsx rich text": edited(lambda sheet: sheet.__setitem__("A3", STRUCK_TEXT)),
    "xls rich text": old_workbook_with_struck_text(),
}


@pytest.mark.parametrize("way", STRUCK)
def test_a_struck_row(read, way):
    assert [(each.row, each.cause.key) for each in read(STRUCK[way]).faults] == [(3, "ask.struck")]


@pytest.mark.parametrize(
    "page",
    [
        web_page(".hide {display:none;}", row="class=hide"),
        web_page(columns='<col><col style="display:none">'),
        web_page().replace("<td>260<td>37<td>-5", "<td><span hidden>1</span>260<td>37<td>-5"),
    ],
    ids=["row", "column", "part of a cell"],
)
def test_what_a_web_page_hides(read, page):
    assert "hidden" in said(read(page))


def test_a_conditional_format_that_strikes_through(read):
    rule = FormulaRule(formula=["$D2<0"], font=Font(strike=True))
    book = edited(lambda sheet: sheet.conditional_formatting.add("A2:E3", rule))
    assert "conditional format" in said(read(book))
    assert cargo(read(book, use=True, leave_out_rows="3")) == [(260, 37, 5, 10)]


@pytest.mark.parametrize("data", [web_page(".off {text-decoration:line-through}", cell="class=on"), flat_ods(STRIKE)])
def test_a_style_that_no_cell_has(read, data):
    assert len(cargo(read(data))) == 2


def old_workbook_with_a_footnote():
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for row, cells in enumerate(ROWS):
        for column, cell in (each for each in enumerate(cells) if (row, each[0]) != (2, 1)):
            sheet.write(row, column, cell)
    sheet.write_rich_text(2, 1, ["12", ("1", xlwt.easyfont("escapement superscript"))])
    book.save(stream := io.BytesIO())
    return stream.getvalue()


RAISED = CellRichText("12", TextBlock(InlineFont(vertAlign="superscript"), "1"))
FOOTNOTED = {
    "xlsx": edited(lambda sheet: sheet.__setitem__("B3", RAISED)),
    "xls": old_workbook_with_a_footnote(),
    "ods": flat_ods("").replace("<p>260</p>", '<p>12<span style-name="T1">1</span></p>', 1),
}


@pytest.mark.parametrize("kind", FOOTNOTED)
def test_a_footnotes_raised_digit_does_not_join_its_figure(read, kind):
    assert '"12¹"' in said(read(FOOTNOTED[kind]))
