"""The sheets of an OpenDocument spreadsheet, which keeps each cell's shown text beside its value."""

from collections.abc import Iterable, Iterator
from typing import IO
from xml.etree.ElementTree import Element

from loadingcomputer.files.spreadsheets.layout import Layout
from loadingcomputer.files.spreadsheets.number_formats import as_written
from loadingcomputer.files.spreadsheets.superscripts import with_superscripts
from loadingcomputer.files.spreadsheets.xml_parts import attributes_of, children, elements, name_of
from loadingcomputer.files.tables.sheets.sheet import (
    MOST_COLUMNS,
    Cell,
    FormattedNumber,
    Sheet,
    Uncalculated,
    check_size,
)
from loadingcomputer.files.tables.sheets.sheet_answers import Area


def struck_styles_in(stream: IO[bytes]) -> set[str]:
    """The names of the styles in a styles.xml that strike text through."""
    struck = set[str]()
    for _, element in elements(stream, "style"):
        _note_style(element, struck)
    return struck


def _note_style(element: Element, struck: set[str]) -> None:
    keys = attributes_of(element)
    lines = [attributes_of(each).get("text-line-through-style") for each in element]
    if (own := next(filter(None, lines), None)) not in (None, "none") or (
        own is None and keys.get("parent-style-name") in struck
    ):
        struck.add(keys.get("name", ""))


def _styles_of(row: Element, column_styles: dict[int, str]) -> Iterator[str | None]:
    """The styles of a row's filled cells and of their text. A cell with none has its row's, or else its column's."""
    column = 0
    for cell in row:
        keys = attributes_of(cell)
        if len(cell):
            yield (
                keys.get("style-name") or attributes_of(row).get("default-cell-style-name") or column_styles.get(column)
            )
            yield from (attributes_of(each).get("style-name") for each in cell.iter())
        column += int(keys.get("number-columns-repeated", 1))


def ods_sheets(stream: IO[bytes], file: str, named_struck_styles: Iterable[str] = ()) -> list[Sheet]:
    sheets, hidden_styles, struck_styles = list[Sheet](), set[str](), set(named_struck_styles)
    column_styles: dict[int, str] = {}
    layout, row, column, width, earlier = Layout(), 1, 0, 0, 0
    for name, element in elements(stream, "style", "table-column", "table-row", "table"):
        keys = attributes_of(element)
        is_hidden = keys.get("visibility", "visible") != "visible"
        if name == "style" and any(attributes_of(each).get("display") == "false" for each in element):
            hidden_styles.add(keys.get("name", ""))
        elif name == "style":
            _note_style(element, struck_styles)
        elif name == "table-column":
            start, column = column, column + int(keys.get("number-columns-repeated", 1))
            layout.hidden_columns.update(range(start, min(column, MOST_COLUMNS)) if is_hidden else ())
            column_styles |= dict.fromkeys(
                range(start, min(column, MOST_COLUMNS)), keys.get("default-cell-style-name", "")
            )
        elif name == "table-row":
            rows = range(row, row := row + int(keys.get("number-rows-repeated", 1)))
            if cells := _cells(element, rows.start, layout, file):
                check_size(file, row - 1, width := max(width, max(cells) + 1), earlier)
                layout.cells |= {(at, place): cell for at in rows for place, cell in cells.items()}
                layout.hidden_rows.update(rows if is_hidden else ())
                layout.struck_rows.update(
                    rows if struck_styles.intersection(_styles_of(element, column_styles)) else ()
                )
        elif name == "table":
            layout.hidden = keys.get("style-name") in hidden_styles or keys.get("display") == "false"
            sheets.append(layout.sheet(file, keys.get("name", ""), []))
            earlier += max(sheets[-1].rows, default=0) * width
            layout, row, column, width = Layout(), 1, 0, 0
    return sheets


def _cells(element: Element, row: int, layout: Layout, file: str) -> dict[int, Cell]:
    """The filled cells of a row, by column. Its merged cells and comments go to `layout`."""
    cells, column = dict[int, Cell](), 0
    for cell in children(element, "table-cell", "covered-table-cell"):
        keys = attributes_of(cell)
        start, column = column, column + int(keys.get("number-columns-repeated", 1))
        down, across = (int(keys.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down * across > 1:
            layout.merged.append(Area(row, start, row + down - 1, start + across - 1))
        for comment in children(cell, "annotation"):
            layout.comments[row, start] = " ".join("".join(each.itertext()) for each in children(comment, "p"))
        # A merged cell may cover old contents, which are not shown.
        if name_of(cell) == "table-cell" and (value := _value(cell, keys)) != "":
            check_size(file, 1, column)
            cells |= dict.fromkeys(range(start, column), value)
    return cells


def _value(cell: Element, keys: dict[str, str]) -> Cell:
    paragraphs = list(children(cell, "p"))
    for space in (each for paragraph in paragraphs for each in paragraph.iter() if name_of(each) in ("s", "tab")):
        space.text = " "
    for line_break in (each for paragraph in paragraphs for each in paragraph.iter() if name_of(each) == "line-break"):
        line_break.text = "\n"
    text, kind = "\n".join("".join(each.itertext()) for each in paragraphs), keys.get("value-type")
    if "formula" in keys and not paragraphs and kind != "string" and not float(keys.get("value") or 0):
        return Uncalculated(keys["formula"].removeprefix("of:"))
    if kind == "percentage":
        return FormattedNumber(round(100 * float(keys["value"]), 12), "%")
    if kind in ("float", "currency") and not ("formula" in keys and text.startswith(("#", "Err:"))):
        return as_written(float(keys["value"]), text)
    return (
        (len(paragraphs) == 1 and with_superscripts(_runs(paragraphs[0])))
        or text
        or keys.get("string-value")
        or keys.get("date-value", "")
    )


def _runs(paragraph: Element) -> Iterator[tuple[str, bool]]:
    """A paragraph's runs of text. Every span is taken as raised: at worst a figure is then refused, not misread."""
    yield paragraph.text or "", False
    for span in paragraph:
        yield "".join(span.itertext()), True
        yield span.tail or "", False
