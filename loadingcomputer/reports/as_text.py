"""Results as text for a terminal."""

from collections.abc import Iterator, Sequence

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.operations.anchor_handling.diagram import TensionDiagram, TensionTable
from loadingcomputer.model.operations.interface import OperationResult
from loadingcomputer.model.operations.lifting.lift_check import LiftResult
from loadingcomputer.model.operations.lifting.permissible_load import LoadMap
from loadingcomputer.model.operations.towing.tow_check import TowResult
from loadingcomputer.model.result import Result
from loadingcomputer.reports.cells import DataTable, Quantity
from loadingcomputer.reports.headline import headline_rows, limited_by
from loadingcomputer.reports.operation_rows import load_map_rows, load_range, pull_rows, way_rows
from loadingcomputer.reports.strength import strength_table
from loadingcomputer.reports.summary import (
    load_map_terms,
    made_by,
    sector_basis,
    sector_spans,
    state_figures,
    verdict_line,
)
from loadingcomputer.reports.working import working_of
from loadingcomputer.text import figures, in_case, limit_of, phrase, word
from loadingcomputer.text.numbers import FORCE, number, permissible

Row = Sequence[str]


def result_text(result: Result) -> str:
    heading = [phrase(f"report.{key}") for key in ("criterion", "required", "attained", "margin", "outcome")]
    criteria = [[figures.criterion_title(c), *figures.criterion_text(c)] for c in result.criteria]
    entered = result.condition.operation
    blocks = [
        [f"{result.state.ship.name} · {result.condition.name}", verdict_line(result)],
        _aligned(list(state_figures(result.state))),
        *(_operation(result.operation, entered.kind) if result.operation and entered else ()),
        _aligned([heading, *criteria], right=(1, 2, 3)),
        table_lines(strength_table(result.strengths)) if result.strengths else [],
        [figures.finding_text(each) for each in result.verdict.warnings],
        [made_by(result.state.ship), phrase("word.not_approved")],
    ]
    return _joined(blocks)


def table_lines(table: DataTable) -> list[str]:
    right = {place for row in table.rows for place, cell in enumerate(row) if isinstance(cell, Quantity)}
    return _aligned(
        [table.headings, *([" ".join(str(cell).splitlines()) for cell in row] for row in table.rows)], sorted(right)
    )


def working_text(result: Result) -> str:
    blocks = []
    for section in working_of(result):
        lines = [
            line
            for step in section.steps
            for line in ([step] if isinstance(step, str) else _aligned(step, range(1, 99)))
        ]
        blocks.append(
            [section.title if section.criterion_id else section.title.upper(), *(f"  {line}" for line in lines)]
        )
    return _joined(blocks)


def diagram_text(diagram: TensionDiagram, title: str) -> str:
    if diagram.prohibition:
        return _joined([[title, phrase("report.void", reason=diagram.prohibition)]])
    names = dict.fromkeys(table.pins for table in diagram.tables)
    tables = [_pins([diagram.table(name, side) for side in (Side.PORT, Side.STARBOARD)]) for name in names]
    return _joined(
        [[title], *tables, [phrase("report.table_notes"), sector_basis(diagram), phrase("word.not_approved")]]
    )


def load_map_text(load_map: LoadMap, title: str) -> str:
    if load_map.prohibition:
        return _joined([[title, phrase("report.void", reason=load_map.prohibition)]])
    heading = [title, *load_map_terms(load_map)]
    if len(load_map.slews) == 1:
        limit = load_map.limits[0][0]
        body = [[f"{load_range(limit)}, {in_case(limited_by(limit.governed_by), limit.alternative)}"]]
    else:
        body = [_aligned(load_map_rows(load_map), range(99)), [phrase("report.load_notes")]]
    return _joined([heading, *body, [phrase("word.not_approved")]])


def _operation(found: OperationResult, kind: str) -> Iterator[list[str]]:
    if found.prohibition:
        yield [phrase("report.void", reason=found.prohibition)]
        return
    yield _aligned(headline_rows(found, kind))
    if isinstance(found, TowResult):
        yield [*_aligned(pull_rows(found), right=(2, 3, 4, 5)), phrase("report.pull_notes")]
    if isinstance(found, LiftResult) and found.stations:
        yield _aligned(way_rows(found), right=(0, 1, 2, 4))


def _pins(tables: Sequence[TensionTable]) -> list[str]:
    rows = [["α"], *([number(alpha, 0, "°")] for alpha, _ in tables[0].rows)]
    notes = []
    for table in tables:
        rows[0] += [word(table.side), phrase("report.governed_by")]
        for row, limit in zip(rows[1:], table.limits, strict=True):
            row += [permissible(limit.tension, 1, FORCE), in_case(limit_of(limit.governed_by), limit.alternative)]
        notes.append(sector_spans(table))
    return [phrase("report.pins", name=tables[0].pins), *_aligned(rows, right=(0, 1, 3)), *notes]


def _aligned(rows: Sequence[Row], right: Sequence[int] = ()) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(cell.rjust(widths[i]) if i in right else cell.ljust(widths[i]) for i, cell in enumerate(row)).rstrip()
        for row in rows
    ]


def _joined(blocks: Sequence[Sequence[str]]) -> str:
    return "\n\n".join("\n".join(lines) for lines in blocks if lines)
