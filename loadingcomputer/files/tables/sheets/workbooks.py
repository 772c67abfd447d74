"""Any file of tables, as its sheets."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from loadingcomputer.files.disk.whole_files import MOST_BYTES, read_bytes, too_large
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.spreadsheets.layout import Layout
from loadingcomputer.files.spreadsheets.ods import ods_sheets, struck_styles_in
from loadingcomputer.files.spreadsheets.web_page import is_web_page, web_page_sheets
from loadingcomputer.files.spreadsheets.xlsx import WORKBOOK, xlsx_layouts
from loadingcomputer.files.spreadsheets.xml_2003 import xml_2003_sheets
from loadingcomputer.files.spreadsheets.xml_parts import elements
from loadingcomputer.files.tables.sheets.sheet import Sheet
from loadingcomputer.files.tables.sheets.sounding_book import is_sounding_book, sounding_book_sheets
from loadingcomputer.files.tables.sheets.text_files import decoded, sheet_of_text
from loadingcomputer.model.common.messages import Message

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_XML_READERS = {"Workbook": xml_2003_sheets, "document": ods_sheets}


def read_sheets(path: Path) -> list[Sheet]:
    """The sheets of a workbook or a text file. Its format is told by what it holds, whatever it is called."""
    data, file = read_bytes(path), str(path)
    if data.startswith(b"%PDF"):
        raise InputError(file, Message("table.pdf"))
    if data.startswith((_ZIP, _OLD_EXCEL)):
        with _damage_refused(file):
            return _filled(_zipped(data, file) if data.startswith(_ZIP) else _old_excel(data, file))
    text, notes = decoded(data, file)
    sheets = _marked_up(text, file) or (
        sounding_book_sheets(text, file) if is_sounding_book(text) else [sheet_of_text(text, file)]
    )
    sheets[0].notes += notes
    return sheets


def _filled(sheets: list[Sheet]) -> list[Sheet]:
    return [sheet for sheet in sheets if sheet.rows]


@contextmanager
def _damage_refused(file: str) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException:  # a fault inside calamine is not an Exception
        raise InputError(file, Message("table.bad_workbook")) from None


def _marked_up(text: str, file: str) -> list[Sheet]:
    """The sheets in XML or in a web page. Empty for text that is neither."""
    root = re.match(r"\s*(?:<[?!][^>]*>\s*)*<(?:\w+:)?(\w+)", text[:4000])
    with _damage_refused(file):
        if root and root[1] in _XML_READERS:
            undeclared = re.sub(r"^\s*<\?xml [^>]*>", "", text)  # it is in UTF-8 now, whatever it says
            return _filled(_XML_READERS[root[1]](io.BytesIO(undeclared.encode()), file))
        return _filled(web_page_sheets(text, file)) if is_web_page(text) else []


def _zipped(data: bytes, file: str) -> list[Sheet]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
            raise too_large(file)
        if "content.xml" in archive.namelist():
            styles = archive.read("styles.xml") if "styles.xml" in archive.namelist() else b"<none/>"
            with archive.open("content.xml") as stream:
                sheets = ods_sheets(stream, file, struck_styles_in(io.BytesIO(styles)))
            return [replace(sheet, margins=_ods_margins(archive)) for sheet in sheets]
        if WORKBOOK in archive.namelist():
            return _with_values(data, file, xlsx_layouts(archive, file))
    return _with_values(data, file, {})


def _ods_margins(archive: zipfile.ZipFile) -> tuple[str, ...]:
    """The page headers and footers of an ods file. They belong to page styles, and are taken for every sheet."""
    if "styles.xml" not in archive.namelist():
        return ()
    with archive.open("styles.xml") as stream:
        return tuple(" ".join(each.itertext()) for _, each in elements(stream, "header", "footer"))


def _old_excel(data: bytes, file: str) -> list[Sheet]:
    from loadingcomputer.files.spreadsheets.xls import xls_layouts  # only such a workbook needs its library

    try:
        layouts = xls_layouts(data, file)
    except InputError:
        raise
    except Exception:  # its values may still be readable
        layouts = {}
    return _with_values(data, file, layouts)


def _with_values(data: bytes, file: str, layouts: dict[str, Layout]) -> list[Sheet]:
    """A workbook's sheets, from their values and their `layouts`. One whose layout could not be read is asked about."""
    from python_calamine import CalamineWorkbook  # only a workbook needs it

    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), []
    for name in book.sheet_names:
        values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        sheet = layouts.get(name, Layout()).sheet(file, name, [list[object](row) for row in values])
        sheets.append(sheet if name in layouts else replace(sheet, pending_question=Message("ask.values_only")))
    return sheets
