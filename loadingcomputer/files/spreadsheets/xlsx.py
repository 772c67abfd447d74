"""The layout of an xlsx workbook's sheets."""

import posixpath
import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from loadingcomputer.files.spreadsheets.layout import Layout
from loadingcomputer.files.spreadsheets.superscripts import with_superscripts
from loadingcomputer.files.spreadsheets.xml_parts import attributes_of, children, elements, is_true, name_of
from loadingcomputer.files.tables.sheets.sheet import MOST_COLUMNS, Uncalculated, check_size
from loadingcomputer.files.tables.sheets.sheet_answers import area_of, column_of

WORKBOOK = "xl/workbook.xml"
_BUILT_IN = {"9": "0%", "10": "0.00%"}  # the others show nothing but digits, a currency or a date
_CODES = re.compile(r'&(?:"[^"]*"|K[0-9A-F]{6}|\d+|[A-Z])')  # for fonts, places and page numbers
_PLAIN = frozenset("0#.?")


class _Struck(NamedTuple):
    """The numbers of the cell styles, shared texts and conditional formats that strike through."""

    styles: set[str]
    texts: set[str]
    conditional_formats: set[str]


def xlsx_layouts(archive: ZipFile, file: str) -> dict[str, Layout]:
    """Each sheet's layout, by its name. A sheet that is too large is refused before its values are read."""
    with archive.open("xl/_rels/workbook.xml.rels") as stream:
        targets = {each.get("Id"): each.get("Target", "") for _, each in elements(stream, "Relationship")}
    with archive.open(WORKBOOK) as stream:
        parts = [(name, attributes_of(each)) for name, each in elements(stream, "sheet", "calcPr")]
    calculation = next((keys for name, keys in parts if name == "calcPr"), {})
    (formats, struck_styles), layouts, cells = _styles(archive), {}, 0
    struck = _Struck(
        struck_styles, _struck_among(archive, "sharedStrings", "si"), _struck_among(archive, "styles", "dxf")
    )
    footnoted = _footnoted_texts(archive)
    for keys in (keys for name, keys in parts if name == "sheet"):
        reader = _SheetReader(file, formats, struck, footnoted, calculation, cells)
        reader.read(archive, path := _part("xl", targets[keys["id"]]))
        reader.layout.comments = dict(_comments(archive, path))
        reader.layout.hidden = keys.get("state", "visible") != "visible"
        layouts[keys["name"]], cells = reader.layout, reader.cells
    return layouts


def _struck_among(archive: ZipFile, part: str, tag: str) -> set[str]:
    if f"xl/{part}.xml" not in archive.namelist():
        return set()
    with archive.open(f"xl/{part}.xml") as stream:
        return {str(at) for at, (_, element) in enumerate(elements(stream, tag)) if _has_strike(element)}


def _has_strike(element: Element) -> bool:
    return any(name_of(each) == "strike" and is_true(each.get("val", "1")) for each in element.iter())


def _footnoted_texts(archive: ZipFile) -> dict[str, str]:
    """The shared texts in which a raised digit follows a figure, by their numbers."""
    if "xl/sharedStrings.xml" not in archive.namelist():
        return {}
    with archive.open("xl/sharedStrings.xml") as stream:
        return {str(at): text for at, (_, each) in enumerate(elements(stream, "si")) if (text := _footnoted(each))}


def _footnoted(element: Element) -> str | None:
    return with_superscripts(
        (
            "".join(each.text or "" for each in children(run, "t")),
            any(each.get("val") == "superscript" for each in run.iter()),
        )
        for run in element.iter()
        if name_of(run) == "r"
    )


def _part(folder: str, target: str) -> str:
    return posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")


def _comments(archive: ZipFile, sheet: str) -> Iterator[tuple[tuple[int, int], str]]:
    folder, name = posixpath.split(sheet)
    if (links := f"{folder}/_rels/{name}.rels") not in archive.namelist():
        return
    with archive.open(links) as stream:
        targets = [
            each.get("Target", "")
            for _, each in elements(stream, "Relationship")
            if each.get("Type", "").endswith("/comments")
        ]
    for target in targets:
        with archive.open(_part(folder, target)) as stream:
            for _, comment in elements(stream, "comment"):
                yield area_of(comment.get("ref", ""))[:2], "".join(comment.itertext())


def _styles(archive: ZipFile) -> tuple[dict[str, str], set[str]]:
    """The number format of each cell style that may show more than digits, and the styles that are struck through."""
    if "xl/styles.xml" not in archive.namelist():
        return {}, set()
    codes, styles, fonts = dict(_BUILT_IN), dict[str, tuple[str, str]](), set[str]()
    with archive.open("xl/styles.xml") as stream:
        for name, element in elements(stream, "numFmts", "fonts", "cellXfs"):
            if name == "numFmts":
                codes |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in element}
            elif name == "fonts":
                fonts = {str(at) for at, font in enumerate(element) if _has_strike(font)}
            else:
                styles = {
                    str(at): (each.get("numFmtId", ""), each.get("fontId", "")) for at, each in enumerate(element)
                }
    formats = {style: codes[id] for style, (id, _) in styles.items() if not set(codes.get(id, "")) <= _PLAIN}
    return formats, {style for style, (_, font) in styles.items() if font in fonts}


class _SheetReader:
    """Walks one sheet's XML into `layout`, and checks its size on the way."""

    def __init__(
        self,
        file: str,
        formats: dict[str, str],
        struck: _Struck,
        footnoted: dict[str, str],
        calculation: dict[str, str],
        earlier_cells: int,
    ) -> None:
        self.layout, self._file, self._formats, self._earlier = Layout(), file, formats, earlier_cells
        # A program that writes formulas without working them out leaves a 0, and asks Excel to calculate on opening.
        self._zero_is_stand_in = is_true(calculation.get("fullCalcOnLoad"))
        self._all_stale = calculation.get("calcMode") == "manual" and calculation.get("calcOnSave") in ("0", "false")
        self._struck, self._footnoted, self._height, self._width = struck, footnoted, 0, 0

    @property
    def cells(self) -> int:
        """The number of cells that this sheet and the earlier ones span."""
        return self._earlier + self._height * self._width

    def read(self, archive: ZipFile, path: str) -> None:
        row = 0
        with archive.open(path) as stream:
            for name, element in elements(stream, "row", "col", "mergeCell", "headerFooter", "cfRule"):
                is_hidden = is_true(element.get("hidden")) or float(element.get("ht", element.get("width", 1))) == 0
                if name == "mergeCell":
                    self.layout.merged.append(area_of(element.get("ref", "")))
                elif name == "cfRule":
                    self.layout.may_be_struck |= element.get("dxfId") in self._struck.conditional_formats
                elif name == "headerFooter":
                    self.layout.margins += [_CODES.sub(" ", each.text or "") for each in element]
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
            is_text_struck = value in self._struck.texts if kind == "s" else "is" in parts and _has_strike(cell)
            self.layout.struck_rows.update([row] * (cell.get("s") in self._struck.styles or is_text_struck))
            if kind == "e":
                self.layout.cells[row, column] = value or "#N/A"
            elif "f" in parts and self._has_no_result(value, kind):
                self.layout.cells[row, column] = Uncalculated(f"={parts['f']}")
            elif text := self._footnoted.get(value or "") if kind == "s" else "is" in parts and _footnoted(cell):
                self.layout.cells[row, column] = text
            elif code := self._formats.get(cell.get("s", "0")):
                self.layout.formats[row, column] = code
        check_size(self._file, self._height, self._width, self._earlier)

    def _has_no_result(self, value: str | None, kind: str) -> bool:
        is_stand_in = self._zero_is_stand_in and value in ("0", "0.0", "", None)
        return self._all_stale or is_stand_in or (not value and kind not in ("str", "inlineStr"))
