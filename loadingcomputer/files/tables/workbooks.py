"""Any file of tables, as its sheets."""

import io
import re
import zipfile
from pathlib import Path

from loadingcomputer.files.disk import MOST_BYTES, read_bytes, too_large
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.tables.listing import is_listing, listed_sheets
from loadingcomputer.files.tables.sheet import Sheet, filled_rows
from loadingcomputer.files.tables.text_files import decoded, sheet_of_text
from loadingcomputer.model.messages import Message

MOST_CELLS = 5_000_000
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\b[^>]*?\br="([A-Z]{1,3})(\d+)"[^>]*(?<!/)>')


def read_sheets(path: Path) -> list[Sheet]:
    """By what the file holds, whatever it is called."""
    data, file = read_bytes(path), str(path)
    if data.startswith((_ZIP, _OLD_EXCEL)):
        return _workbook(data, file)
    if data.startswith(b"%PDF"):
        raise InputError(file, Message("table.pdf"))
    text, notes = decoded(data, file)
    if sum(map(text.count, "\n\t;,")) > MOST_CELLS:
        raise InputError(file, Message("table.too_many_cells", most=MOST_CELLS))
    sheets = listed_sheets(text, file) if is_listing(text) else [sheet_of_text(text, file)]
    sheets[0].notes += notes
    return sheets


def _workbook(data: bytes, file: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook  # only a workbook needs it

    try:
        if data.startswith(_ZIP):
            _check_unpacked(data, file)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException:  # a fault inside calamine is not an Exception
        raise InputError(file, Message("table.bad_workbook")) from None
    return [sheet for name, grid in grids.items() if (sheet := Sheet(file, name, filled_rows(grid))).rows]


def _check_unpacked(data: bytes, file: str) -> None:
    """A sheet is unpacked to a full grid, so one stray cell far out could take all the memory."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
            raise too_large(file)
        for name in archive.namelist():
            cells = _FILLED_CELL.findall(archive.read(name)) if "worksheets/" in name else []
            widest = max((letters for letters, _ in cells), key=lambda letters: (len(letters), letters), default=b"")
            width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(widest)))
            if width * max((int(row) for _, row in cells), default=0) > MOST_CELLS:
                raise InputError(file, Message("table.too_many_cells", most=MOST_CELLS))
