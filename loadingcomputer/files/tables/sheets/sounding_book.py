"""A yard's sounding book as text taken from its PDF: one "Compartment ident" after another."""

import re

from loadingcomputer.files.tables.sheets.sheet import Cell, Sheet, plain_cell
from loadingcomputer.files.tables.sheets.text_files import check_lines
from loadingcomputer.model.common.messages import Message

_START = re.compile(r"^[ \t]*Compartment ident[ \t]*:[ \t]*\S", re.MULTILINE)
_FACTS = {
    "name": r"descr\w*\s*:\s*(.*)",
    "content": r"Contents\s*:\s*([^(\n]*)",
    "density": r"RHO\s*=\s*([\d.]+)",
    "aft_end": r"Aft end\s+x\s*=\s*(-?\d+\.?\d*) m\b",
    "fore_end": r"Fore end\s+x\s*=\s*(-?\d+\.?\d*) m\b",
}
_RULE = re.compile(r"-{20,}")
_UNIT = re.compile(r"[cm]?m[34]?|%", re.IGNORECASE)
_FIGURE = re.compile(r"-?\d+(\.\d*)?")


def is_sounding_book(text: str) -> bool:
    """Whether a text is a yard's sounding book."""
    return bool(_START.search(text))


def sounding_book_sheets(text: str, file: str) -> list[Sheet]:
    """A sheet for each compartment, and one with no name for the pages before the first."""
    check_lines(text, file)
    lines = text.replace("\r\n", "\n").split("\n")
    starts = [index for index, line in enumerate(lines) if _START.match(line)]
    front = Sheet(file, "", _as_notes(lines[: starts[0]], 1))
    pages = (
        _compartment(lines[start:end], start + 1, file) for start, end in zip(starts, [*starts[1:], None], strict=True)
    )
    return [*([front] if front.rows else []), *pages]


def _as_notes(lines: list[str], first_line: int) -> dict[int, list[Cell]]:
    return {
        number: [cell] for number, line in enumerate(lines, first_line) if (cell := plain_cell(_RULE.sub("", line)))
    }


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
    rows = _as_notes(lines[: rules[0]], first_line) | ({first_line + rules[0]: headings} if headings else {})
    figures = {}
    for number, line in enumerate(lines[rules[1] + 1 :], first_line + rules[1] + 1):
        cells = line.split()
        if 2 * sum(cell[-1].isdigit() and not cell[0].isalpha() for cell in cells) > len(cells):
            figures[number] = cells
        else:
            rows |= _as_notes([line], number)
    whole = _rejoined(figures, len(headings))
    rows |= {number: list(cells) for number, cells in whole.items()}
    notes = [Message("note.rejoined", count=count)] if (count := sum(whole[at] != figures[at] for at in whole)) else []
    return Sheet(file, ident, dict(sorted(rows.items())), " ", notes, {"id": ident, **facts})


def _rejoined(lines: dict[int, list[str]], width: int) -> dict[int, list[str]]:
    """The rows that the page's layout tore apart, whole again. One that cannot be mended stays as it is."""
    model = next((cells for cells in lines.values() if len(cells) == width), [])
    rows, short = dict[int, list[str]](), list[int]()
    for number, cells in lines.items():
        joined = [*rows[short[-1]], *cells] if short else []
        if len(joined) == width and _has_decimals_of(model, joined):
            rows[short.pop()] = joined  # the line was wrapped
        elif short and (ends := _row_ends(cells, model[len(rows[short[-1]]) :], len(short))):
            for at, end in zip(short, ends, strict=True):
                rows[at] = [*rows[at], *end]
            short = []
        else:
            alike = short and len(rows[short[-1]]) == len(cells)
            rows[number], short = cells, [*(short if alike else []), number] if len(cells) < width else []
    return rows


def _has_decimals_of(model: list[str], cells: list[str]) -> bool:
    return not model or [len(each.partition(".")[2]) for each in model] == [
        len(each.partition(".")[2]) for each in cells
    ]


def _row_ends(cells: list[str], model: list[str], count: int) -> list[list[str]]:
    """The missing ends of `count` short rows, cut out of one line; empty if the line does not hold just those.

    A page's right-hand columns may follow it in one line, run together. Only their decimals part them.
    """
    if not model or not all(_FIGURE.fullmatch(each) and "." in each for each in model):
        return []
    pattern = " ".join(rf"(-?\d{{1,9}}\.\d{{{len(each.partition('.')[2])}}})" for each in model)
    text = " ".join(cells)
    ends = list(re.finditer(pattern, text))
    is_all_of_it = "".join(each[0] for each in ends).replace(" ", "") == "".join(cells)
    return [list(each.groups()) for each in ends] if len(ends) == count and is_all_of_it else []
