"""Results as text for a terminal."""

from collections.abc import Collection, Iterator, Sequence

from loadingcomputer.model.operations.outcome import LimitTables, OperationResult
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.model.result import Result
from loadingcomputer.reports.cells import DataTable, worded_table
from loadingcomputer.reports.criteria import criteria_headings, criterion_row
from loadingcomputer.reports.headline import headline_rows
from loadingcomputer.reports.key_figures import state_figures
from loadingcomputer.reports.strength import strength_table
from loadingcomputer.reports.summary import made_by, verdict_line
from loadingcomputer.reports.working import working_of
from loadingcomputer.text import figures, phrase, worded

Row = Sequence[str]


def result_text(result: Result) -> str:
    # A terminal has no room for the clauses, which --working gives.
    criteria = [[title, *rest] for title, _, *rest in (criteria_headings(), *map(criterion_row, result.criteria))]
    blocks = [
        [f"{result.state.ship.name} · {result.condition.name}", verdict_line(result)],
        _aligned(list(state_figures(result.state))),
        *(_operation(result.operation) if result.operation else ()),
        _aligned(criteria, right=(1, 2, 3)),
        table_lines(strength_table(result.strengths)) if result.strengths else [],
        [figures.finding_text(each) for each in result.verdict.warnings],
        [made_by(result.state.ship), phrase("word.not_approved")],
    ]
    return _joined(blocks)


def table_lines(table: DataTable) -> list[str]:
    rows = ([" ".join(str(cell).splitlines()) for cell in row] for row in table.rows)
    return _aligned([table.headings, *rows], table.figure_columns)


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


def limit_tables_text(tables: LimitTables, title: str) -> str:
    if tables.prohibition:
        return _joined([[title, phrase("report.void", reason=tables.prohibition)]])
    blocks, notes = [[title, *map(worded, tables.terms()), *map(figures.finding_text, tables.findings)]], list[str]()
    for section in tables.sections(in_tenths=True):
        lines = table_lines(worded_table(section.table, for_screen=True)) if section.table else []
        blocks.append([*filter(None, [worded(section.title)]), *lines, *map(worded, section.captions)])
        notes += [worded(section.table.note)] if section.table else []
    return _joined([*blocks, [*dict.fromkeys(filter(None, notes)), phrase("word.not_approved")]])


def _operation(result: OperationResult) -> Iterator[list[str]]:
    if result.prohibition:
        yield [phrase("report.void", reason=result.prohibition)]
        return
    yield _aligned(headline_rows(result))
    for table in operation_of(result.entered).tables(result):
        yield [*table_lines(worded_table(table, for_screen=True)), *filter(None, [worded(table.note)])]


def _aligned(rows: Sequence[Row], right: Collection[int] = ()) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(cell.rjust(widths[i]) if i in right else cell.ljust(widths[i]) for i, cell in enumerate(row)).rstrip()
        for row in rows
    ]


def _joined(blocks: Sequence[Sequence[str]]) -> str:
    return "\n\n".join("\n".join(lines) for lines in blocks if lines)
