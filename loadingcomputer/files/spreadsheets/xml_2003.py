"""The sheets of Excel's "XML Spreadsheet 2003", which other programs often save under the name xls."""

from typing import IO
from xml.etree.ElementTree import Element

from loadingcomputer.files.spreadsheets.layout import Layout
from loadingcomputer.files.spreadsheets.xml_parts import attributes_of, children, elements, is_true, name_of
from loadingcomputer.files.tables.sheets.sheet import MOST_COLUMNS, Sheet, Uncalculated, check_size
from loadingcomputer.files.tables.sheets.sheet_answers import Area

_NAMED_FORMATS = {"Percent": "0%"} | dict.fromkeys(("General Number", "Fixed", "Standard", "Scientific"), "0")


def xml_2003_sheets(stream: IO[bytes], file: str) -> list[Sheet]:
    sheets, formats, column_styles = list[Sheet](), dict[str, str](), dict[int, str]()
    layout, row, column, width, earlier, struck_styles = Layout(), 0, 0, 0, 0, set[str]()
    for name, element in elements(stream, "Style", "Column", "Row", "Visible", "Worksheet"):
        keys = attributes_of(element)
        is_hidden, more = is_true(keys.get("Hidden")), int(keys.get("Span", 0))
        if name == "Style":
            codes = [attributes_of(each).get("Format", "0") for each in children(element, "NumberFormat")]
            formats[keys["ID"]] = (
                _NAMED_FORMATS.get(codes[0], codes[0]) if codes else formats.get(keys.get("Parent", ""), "0")
            )
            is_struck = any(is_true(attributes_of(each).get("StrikeThrough")) for each in children(element, "Font"))
            is_struck |= keys.get("Parent") in struck_styles and not any(True for _ in children(element, "Font"))
            struck_styles.update([keys["ID"]] * is_struck)
        elif name == "Column":
            column = (first := int(keys.get("Index", column + 1))) + more
            places = range(first - 1, min(column, MOST_COLUMNS))
            layout.hidden_columns.update(places if is_hidden else ())
            column_styles |= dict.fromkeys(places, keys.get("StyleID", ""))
        elif name == "Row":
            row = int(keys.get("Index", row + 1))
            layout.hidden_rows.update([row] * is_hidden)
            for place, style in _read_row(element, row, layout):
                style = style or keys.get("StyleID") or column_styles.get(place, "")
                layout.struck_rows.update([row] * (style in struck_styles))
                check_size(file, row, width := max(width, place + 1), earlier)
                layout.formats[row, place] = formats.get(style, "0")
            row += more
        elif name == "Visible":
            layout.hidden = "Hidden" in (element.text or "")
        else:
            sheets.append(layout.sheet(file, keys.get("Name", ""), []))
            earlier += max(sheets[-1].rows, default=0) * width
            layout, row, column, width, column_styles = Layout(), 0, 0, 0, {}
    return sheets


def _read_row(element: Element, row: int, layout: Layout) -> list[tuple[int, str]]:
    """Reads a row's cells into `layout`, and returns the column and the style of each that holds something."""
    filled, following = [], 0
    for cell in children(element, "Cell"):
        keys = attributes_of(cell)
        place = int(keys.get("Index", following + 1)) - 1
        down, across = int(keys.get("MergeDown", 0)), int(keys.get("MergeAcross", 0))
        following = place + across + 1
        if min(place, row - 1, down, across) < 0:
            raise ValueError(keys)
        if down or across:
            layout.merged.append(Area(row, place, row + down, place + across))
        for comment in children(cell, "Comment"):
            layout.comments[row, place] = "".join(comment.itertext())
        data = next(children(cell, "Data"), None)
        text, kind = ("", "") if data is None else ("".join(data.itertext()), attributes_of(data).get("Type"))
        if data is not None and any(name_of(each) == "S" for each in data.iter()):
            layout.struck_rows.add(row)
        if text.strip():
            layout.cells[row, place] = float(text) if kind == "Number" else text
        elif "Formula" in keys and kind != "String":
            layout.cells[row, place] = Uncalculated(keys["Formula"])
        if (row, place) in layout.cells:
            filled.append((place, keys.get("StyleID", "")))
    return filled
