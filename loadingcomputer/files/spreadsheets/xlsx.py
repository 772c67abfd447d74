"""The layout of an xlsx workbook's sheets."""

import posixpath
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from loadingcomputer.files.spreadsheets.layout import Layout
from loadingcomputer.files.spreadsheets.xml_parts import attributes_of, children, elements, is_true, name_of
from loadingcomputer.files.tables.sheet import MOST_COLUMNS, Uncalculated, check_size
from loadingcomputer.files.tables.sheet_answers import area_of, column_of

WORKBOOK = "xl/workbook.xml"
_BUILT_IN = {"9": "0%", "10": "0.00%"}  # the others show nothing but digits, a currency or a date
_PLAIN = frozenset("0#.?")


def xlsx_layouts(archive: ZipFile, file: str) -> dict[str, Layout]:
    """By the sheet's name. A sheet that is too large is refused before its values are read."""
    with archive.open("xl/_rels/workbook.xml.rels") as stream:
        targets = {each.get("Id"): each.get("Target", "") for _, each in elements(stream, "Relationship")}
    with archive.open(WORKBOOK) as stream:
        parts = [(name, attributes_of(each)) for name, each in elements(stream, "sheet", "calcPr")]
    calculation = next((keys for name, keys in parts if name == "calcPr"), {})
    formats, layouts, cells = _formats(archive), {}, 0
    for keys in (keys for name, keys in parts if name == "sheet"):
        reader = _SheetReader(file, formats, calculation, cells)
        reader.read(archive, posixpath.normpath(posixpath.join("/xl", targets[keys["id"]])).lstrip("/"))
        reader.layout.hidden = keys.get("state", "visible") != "visible"
        layouts[keys["name"]], cells = reader.layout, reader.cells
    return layouts


def _formats(archive: ZipFile) -> dict[str, str]:
    """The number format of each cell style that may show more than digits."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    codes, styles = dict(_BUILT_IN), []
    with archive.open("xl/styles.xml") as stream:
        for name, element in elements(stream, "numFmts", "cellXfs"):
            if name == "numFmts":
                codes |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in element}
            else:
                styles = [each.get("numFmtId", "") for each in element]
    return {str(place): codes[id] for place, id in enumerate(styles) if not set(codes.get(id, "")) <= _PLAIN}


class _SheetReader:
    def __init__(self, file: str, formats: dict[str, str], calculation: dict[str, str], earlier_cells: int) -> None:
        self.layout, self._file, self._formats, self._earlier = Layout(), file, formats, earlier_cells
        # A program that writes formulas without working them out leaves a 0, and asks Excel to calculate on opening.
        self._zero_is_stand_in = is_true(calculation.get("fullCalcOnLoad"))
        self._all_stale = calculation.get("calcMode") == "manual" and calculation.get("calcOnSave") in ("0", "false")
        self._height = self._width = 0

    @property
    def cells(self) -> int:
        """That this sheet and the earlier ones span."""
        return self._earlier + self._height * self._width

    def read(self, archive: ZipFile, path: str) -> None:
        row = 0
        with archive.open(path) as stream:
            for name, element in elements(stream, "row", "col", "mergeCell"):
                is_hidden = is_true(element.get("hidden")) or float(element.get("ht", element.get("width", 1))) == 0
                if name == "mergeCell":
                    self.layout.merged.append(area_of(element.get("ref", "")))
                elif name == "col" and is_hidden:
                    first, last = (min(int(element.get(end, 1)), MOST_COLUMNS) for end in ("min", "max"))
                    self.layout.hidden_columns.update(range(first - 1, last))
                elif name == "row":
                    row = int(element.get("r", row + 1))
                    self.layout.hidden_rows.update([row] * is_hidden)
                    self._read_row(row, element)

    def _read_row(self, row: int, element: Element) -> None:
        column = -1
        for cell in children(element, "c"):
            column = column_of(name.rstrip("0123456789")) if (name := cell.get("r")) else column + 1
            if not (parts := {name_of(part): part.text or "" for part in cell}):
                continue
            # The values are read to a full grid, so one stray cell far out could take all the memory.
            self._height = max(self._height, row, int((name or "").lstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ") or 0))
            self._width = max(self._width, column + 1)
            value, kind = parts.get("v"), cell.get("t", "n")
            if kind == "e":
                self.layout.cells[row, column] = value or "#N/A"
            elif "f" in parts and self._has_no_result(value, kind):
                self.layout.cells[row, column] = Uncalculated(f"={parts['f']}")
            elif code := self._formats.get(cell.get("s", "0")):
                self.layout.formats[row, column] = code
        check_size(self._file, self._height, self._width, self._earlier)

    def _has_no_result(self, value: str | None, kind: str) -> bool:
        is_stand_in = self._zero_is_stand_in and value in ("0", "0.0", "", None)
        return self._all_stale or is_stand_in or (not value and kind not in ("str", "inlineStr"))
