"""A yard's sounding book as text taken from its PDF: one "Compartment ident" after another."""

import re

from loadingcomputer.files.tables.sheet import Cell, Sheet
from loadingcomputer.model.messages import Message

_START = re.compile(r"\s*Compartment ident\s*:\s*(\S+)")
_FACTS = {"name": r"descr\w*\s*:\s*(.*)", "content": r"Contents\s*:\s*([^(\n]*)", "density": r"RHO\s*=\s*([\d.]+)"}
_RULE = re.compile(r"-{20,}")
_UNIT = re.compile(r"[cm]?m[34]?|%", re.IGNORECASE)


def is_listing(text: str) -> bool:
    return any(map(_START.match, text.split("\n")))


def listed_sheets(text: str, file: str) -> list[Sheet]:
    lines = text.replace("\r\n", "\n").split("\n")
    starts = [index for index, line in enumerate(lines) if _START.match(line)]
    return [
        _compartment(lines[start:end], start + 1, file) for start, end in zip(starts, [*starts[1:], None], strict=True)
    ]


def _compartment(lines: list[str], first_line: int, file: str) -> Sheet:
    rules = [index for index, line in enumerate(lines) if _RULE.search(line)][:2] + [len(lines)] * 2
    above, ident = "\n".join(lines[: rules[0]]), lines[0].partition(":")[2].strip()
    facts = {key: found[1].strip() for key, pattern in _FACTS.items() if (found := re.search(pattern, above))}
    words = _RULE.sub(" ", " ".join(lines[rules[0] : rules[1]])).split()
    headings: list[Cell] = [word for word in words if not _UNIT.fullmatch(word)]
    # A column with no unit leaves no gap among the units, so only the first can be placed.
    headings[:1] = [
        f"{first} {unit}" for first, unit in zip(headings[:1], filter(_UNIT.fullmatch, words), strict=False)
    ]
    sheet = Sheet(file, ident, {first_line + rules[0]: headings}, " ", facts={"id": ident, **facts})
    carried: list[str] = []
    for number, line in enumerate(lines[rules[1] + 1 :], first_line + rules[1] + 1):
        cells = line.split()
        if not (cells and re.fullmatch(r"[-\d. ]*\d[-\d. ]*", line.strip())):
            continue  # a page's heading
        cells, carried = carried + cells, []
        if len(cells) == 1:
            carried = cells  # a sounding that a page break has parted from its row
        elif len(cells) == len(headings):
            sheet.rows[number] = list(cells)
        elif not sheet.faults:
            sheet.faults.append(sheet.error(Message("table.torn_row", found=len(cells), wanted=len(headings)), number))
    return sheet
