"""The tables of a web page, which other programs often save under the name xls."""

import email
import email.policy
import re
from html.parser import HTMLParser

from loadingcomputer.files.spreadsheets.layout import Layout
from loadingcomputer.files.spreadsheets.style_sheet import HIDDEN, STRUCK, StyleSheet, styles_in
from loadingcomputer.files.tables.sheets.sheet import MOST_COLUMNS, Sheet, check_size
from loadingcomputer.files.tables.sheets.sheet_answers import Area

_UNSEEN = ("script", "style", "title", "xml")
_BREAKS = ("br", "p", "div", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6")


def is_web_page(text: str) -> bool:
    return bool(re.match(r"\s*(<|mime-version:)", text, re.IGNORECASE) and re.search(r"<t[rd]\b", text, re.IGNORECASE))


def web_page_sheets(text: str, file: str) -> list[Sheet]:
    """A sheet for each page, with the text round its tables as titles. Excel's single-file form holds several pages."""
    pages, shared_styles = {"": text}, list[str]()
    if not text.lstrip().startswith("<"):
        parts = list(email.message_from_bytes(text.lstrip().encode(), policy=email.policy.default).walk())
        shared_styles = [part.get_content() for part in parts if part.get_content_type() == "text/css"]
        html = (part for part in parts if part.get_content_type() == "text/html")
        pages = {str(number): part.get_content() for number, part in enumerate(html, 1)}
    sheets = []
    for name, page in pages.items():
        parser = _Parser(file, [*shared_styles, *styles_in(page)])
        parser.feed(page)
        parser.close()
        sheets.append(parser.layout.sheet(file, name, []))
    return sheets


class _Parser(HTMLParser):
    """Gathers a page's table cells, and the text between its tables, into `layout`."""

    def __init__(self, file: str, styles: list[str]) -> None:
        super().__init__()
        self._hiding, self._striking = StyleSheet(HIDDEN, styles), StyleSheet(STRUCK, styles)
        self._struck: dict[str, bool] = {}  # like `_hidden`, by the tag of the table or the group of rows
        self._declared_columns = 0
        self.layout, self._file = Layout(), file
        self._row = self._column = self._width = 0
        self._cell: tuple[int, int] | None = None
        self._covered_to: dict[int, int] = {}  # the last row that a cell from above reaches, by column
        self._hidden: dict[str, bool] = {}
        self._unseen = self._in_cell = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        keys = dict(attrs)
        is_hidden = "hidden" in keys or self._hiding.applies_to(keys)
        is_struck = tag in ("s", "del", "strike") or self._striking.applies_to(keys)
        self._unseen |= tag in _UNSEEN
        if tag in ("table", "tbody"):
            self._hidden[tag], self._struck[tag], self._covered_to = is_hidden, is_struck, {}
            self._declared_columns *= tag != "table"
        elif tag == "col":
            first, self._declared_columns = self._declared_columns, self._declared_columns + _span(keys.get("span"))
            self.layout.hidden_columns.update(
                range(first, min(self._declared_columns, MOST_COLUMNS)) if is_hidden else ()
            )
        elif tag == "tr":
            self._row, self._column, self._cell, self._in_cell = self._row + 1, 0, None, False
            self.layout.hidden_rows.update([self._row] * (is_hidden or any(self._hidden.values())))
        elif tag in ("td", "th"):
            self._start_cell(_span(keys.get("rowspan")), _span(keys.get("colspan")), is_hidden)
        elif tag in _BREAKS:
            self._break()
        elif tag == "sup":
            self.handle_data("^")  # a power, or a footnote's mark that must not become a digit
        if is_hidden and self._in_cell and tag not in ("td", "th", "input", "img"):
            self.layout.hidden_rows.add(self._row)  # its text would join the cell's
        if tag not in self._struck and (is_struck or any(self._struck.values())):
            self.layout.struck_rows.add(self._row)

    def _start_cell(self, down: int, across: int, is_hidden: bool) -> None:
        self._row = max(self._row, 1)
        while self._covered_to.get(self._column, 0) >= self._row:
            self._column += 1
        row, column = self._cell = self._row, self._column
        self._column, self._in_cell = column + across, True
        self._width = max(self._width, column + 1)
        check_size(self._file, row, self._width)
        self.layout.hidden_columns.update([column] * is_hidden)
        if down * across > 1:
            self.layout.merged.append(Area(row, column, row + down - 1, column + across - 1))
            self._covered_to |= dict.fromkeys(range(column, self._column), row + down - 1)

    def _break(self) -> None:
        if self._in_cell:
            self.handle_data("\n")
        else:
            self._cell = None

    def handle_endtag(self, tag: str) -> None:
        self._unseen &= tag not in _UNSEEN
        self._hidden.pop(tag, None)
        self._struck.pop(tag, None)
        if tag in ("td", "th", "tr", "table"):
            self._cell, self._in_cell = None, False
        elif tag in _BREAKS:
            self._break()

    def handle_data(self, data: str) -> None:
        if self._unseen or not (self._cell or data.strip()):
            return
        if not self._cell:
            self._row += 1
            self._cell = self._row, 0
            check_size(self._file, self._row, self._width)
        self.layout.cells[self._cell] = f"{self.layout.cells.get(self._cell, '')}{data}"[:10_000]


def _span(text: str | None) -> int:
    return min(max(int(text), 1), MOST_COLUMNS) if text and re.fullmatch(r"\s*[0-9]{1,6}\s*", text) else 1
