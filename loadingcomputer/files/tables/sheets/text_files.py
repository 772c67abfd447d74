"""CSV, TSV and columns of text, in any usual encoding and with any usual separator."""

import csv
import io
import re

from loadingcomputer.files.disk.whole_files import encoding_of
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.tables.sheets.sheet import MOST_CELLS, Sheet, check_size, filled_rows
from loadingcomputer.model.common.messages import Message

_SEPARATORS = ("\t", ";", "|", ",", " ")
_SAMPLE_LINES, _SAMPLE_LENGTH, _LONGEST_LINE = 300, 300_000, 100_000
_NUMBER = re.compile(r"[-+−(]?(\d[\d.,' \xa0\u202f]*|[.,]\d+)(e[-+]?\d+)?\)?\s?[^\W\d]{0,4}", re.IGNORECASE)
_CYRILLIC_PAGES = ("cp1251", "cp866", "koi8-r")


def decoded(data: bytes, file: str) -> tuple[str, list[Message]]:
    """The text, and a note of its code page where the file itself does not say."""
    zeros = data[0:400:2].count(0), data[1:400:2].count(0)
    marked = encoding_of(data)
    if marked == "utf-8-sig" and max(zeros) > 4 * min(zeros) + 2:
        marked = "utf-16-be" if zeros[0] > zeros[1] else "utf-16-le"
    try:
        text, notes = data.decode(marked), []
    except UnicodeDecodeError:
        page = "utf-8" if _is_damaged_utf8(data) else _code_page(data)
        text, notes = data.decode(page, "replace"), [Message("note.code_page", page=page)]
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise InputError(file, Message("table.not_a_table"))
    return text, notes


def _is_damaged_utf8(data: bytes) -> bool:
    text = data[:1_000_000].decode("utf-8", "replace")
    return len(re.findall(r"[^\0-\x7f]", text)) > 3 * text.count("\ufffd")


def _code_page(data: bytes) -> str:
    """The likeliest code page, by the words alone: a table has too few for a statistical guess.

    Russian words have no Latin letters.
    """
    words = [word for word in re.findall(rb"[A-Za-z\x80-\xff]{3,}", data[:1_000_000]) if not word.isascii()]
    russian = b" ".join(word for word in words if min(word) >= 0x80 and len(set(word)) > 1)
    if russian.count(b" ") + bool(russian) <= sum(min(word) < 0x80 for word in words):
        return "cp1252"
    return max(_CYRILLIC_PAGES, key=lambda page: len(re.findall("[аеиноср]", russian.decode(page, "replace"))))


def sheet_of_text(text: str, file: str) -> Sheet:
    """A text as one sheet, cut by the separator that it declares or else by the one that fits best."""
    text = text.removeprefix("\ufeff").replace("\0", "").replace("\r\n", "\n").replace("\r", "\n")
    check_lines(text, file)
    if declared := re.match(r'"?sep=(.)"?\n', text):
        text, separator = text[declared.end() - 1 :], declared[1]
    else:
        sample = "\n".join(text[:_SAMPLE_LENGTH].split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES])
        separator = max(
            (each for each in _SEPARATORS if each in sample), key=lambda each: _fit(sample, each), default="\t"
        )
    lines = _cells(text, separator)
    check_size(file, 1, max(map(len, lines), default=0))
    return Sheet(file, "", filled_rows(lines), separator)


def check_lines(text: str, file: str) -> None:
    """Refuses a text that is too large, before it is cut into cells, which take many times the room."""
    check_size(file, text.rstrip().count("\n"), 1, max(map(text.count, "\t;|,")))
    if max(map(len, text.split("\n"))) > _LONGEST_LINE:
        raise InputError(file, Message("table.line_too_long", most=_LONGEST_LINE))
    if (spaces := text.count(" ")) > MOST_CELLS:
        check_size(file, 1, 1, spaces - text.count("  ") * 2)


def _fit(sample: str, separator: str) -> float:
    """A score for a separator: the share of the cells that it makes which are numbers.

    A tab or a semicolon scores more, as it is seldom anything but a separator.
    """
    cells = [cell.strip() for line in _cells(sample, separator) for cell in line if cell.strip()]
    single = sum(
        bool(_NUMBER.fullmatch(cell)) and not re.search(r"[.,]\d*[ ,.]\d*[ ,.]|[.,]\d+ \d", cell) for cell in cells
    )
    lines = [line for line in sample.split("\n") if line.strip()]
    on_most = sum(separator in line for line in lines) > len(lines) / 2
    return single / max(len(cells), 1) + {"\t": 2.0, ";": 1.5, "|": 1.0, ",": 0.1}.get(separator, 0.0) * on_most


def _cells(text: str, separator: str) -> list[list[str]]:
    if separator == " ":
        return [
            re.split(r"\s{2,}", line.strip()) if re.search(r"[^\W\d] \S.*\s\s", line) else line.split()
            for line in text.split("\n")
        ]
    try:
        lines = list(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True))
        if not any(_swallows_rows(cell, separator) for line in lines for cell in line if "\n" in cell):
            return lines
    except csv.Error:
        pass
    # A stray quotation mark would swallow the rows after it.
    return [[cell.strip().strip('"') for cell in line.split(separator)] for line in text.split("\n")]


def _swallows_rows(cell: str, separator: str) -> bool:
    """Whether a quoted cell of several lines holds figures between separators, as rows do and remarks do not."""
    return any(
        _NUMBER.fullmatch(part.strip())
        for line in cell.split("\n")
        if separator in line
        for part in line.split(separator)[1:]
    )
