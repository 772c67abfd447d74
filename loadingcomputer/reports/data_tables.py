"""The tables that go on paper and into spreadsheets, with their figures still as numbers."""

from collections.abc import Callable, Sequence
from functools import partial

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.tanks.tank import Content
from loadingcomputer.model.weights.totals import TankLoad, TankTotals
from loadingcomputer.reports.cells import Cell, DataTable, NumberCell, heading, worded_table
from loadingcomputer.reports.criteria import table_of_criteria
from loadingcomputer.reports.deadweight import Sum, deadweight_table
from loadingcomputer.reports.report_data import LIMITS_BY_NAME, ReportData
from loadingcomputer.reports.strength import strength_table
from loadingcomputer.reports.summary import mark_name
from loadingcomputer.text import limit_of, phrase, tr, word
from loadingcomputer.text.numbers import rounded_down, rounded_up


def _column(key: str, unit: str) -> str:
    return heading(phrase(f"column.{key}"), unit)


def _centre_headings() -> list[str]:
    return [_column(key, "m") for key in ("lcg", "tcg", "vcg")]


def _centre(centre: Sequence[float | None]) -> list[Cell]:
    return [NumberCell(value, 2, axis == 1) for axis, value in enumerate(centre)]


def tank_table(report_data: ReportData) -> DataTable:
    def row(name: str, loads: Sequence[TankLoad], own: list[Cell]) -> list[Cell]:
        percent, mass, volume, fsm = TankTotals.of(loads)
        return [
            name,
            NumberCell(percent, 1),
            *own,
            NumberCell(volume, 1),
            NumberCell(mass, 1),
            *Sum.of_tanks(loads).centre,
            NumberCell(fsm, 1),
        ]

    rows, totals, blank = list[list[Cell]](), [], list[Cell](("", ""))
    for content in Content:
        loads = [load for load in report_data.result.manifest.tanks if load.tank.content is content]
        for load in loads:
            name = tr("{} (greatest FSM)", load.tank.name) if load.taken_at_greatest else load.tank.name
            rows.append(row(name, [load], [NumberCell(load.level.sounding, 2), NumberCell(load.density, 3)]))
        if loads:
            totals.append(len(rows))
            rows.append(row(tr("Total: {}", word(content)), loads, blank))
    own = [heading(tr("Fill"), "%"), heading(tr("Sounding"), "m"), heading(tr("Density"), "t/m³")]
    sums = [heading(tr("Volume"), "m³"), _column("mass", "t"), *_centre_headings(), _column("fsm", "t·m")]
    return DataTable([tr("Tank"), *own, *sums], rows, totals)


def weight_table(report_data: ReportData) -> DataTable:
    return weights_table_of(report_data.condition.weights)


def weights_table_of(weights: Sequence[Weight]) -> DataTable:
    """Returns the table of weights, under headings that a pasted cargo list may have."""
    sizes = ("length", "width", "height")
    rows: list[list[Cell]] = [
        [
            weight.name,
            NumberCell(weight.mass, 2),
            *_centre(weight.centre),
            *(NumberCell(getattr(weight, size), 2) for size in sizes),
            NumberCell(weight.fsm or None, 1),
            NumberCell(weight.pipe_volume or None, 1),
        ]
        for weight in weights
    ]
    more = [*(_column(size, "m") for size in sizes), _column("fsm", "t·m"), _column("pipe_volume", "m³")]
    return DataTable([phrase("column.name"), _column("mass", "t"), *_centre_headings(), *more], rows)


def draft_table(report_data: ReportData) -> DataTable:
    calculated, observed = report_data.result.survey.calculated, report_data.condition.observed
    rows: list[list[Cell]] = [
        [mark_name(mark.name), NumberCell(calculated.get(mark.name), 2), NumberCell(observed.drafts.get(mark.name), 2)]
        for mark in report_data.ship.draft_marks
    ]
    rows += [[heading(tr("Density"), "t/m³"), *[NumberCell(observed.density, 3)] * 2]] if observed.density else []
    return DataTable([tr("Mark"), heading(tr("Calculated"), "m"), heading(tr("Observed"), "m")], rows)


def criteria_table(report_data: ReportData) -> DataTable:
    return table_of_criteria(report_data.result.criteria)


def gz_table(report_data: ReportData) -> DataTable:
    """Returns GZ as loaded, without any operation's force. A righting lever is positive on either side."""
    sides = [report_data.result.state.sides.get(side) for side in (Side.PORT, Side.STARBOARD)]
    rows: list[list[Cell]] = [
        [NumberCell(heel, 0), *(NumberCell(s.gz.at(heel) if s and heel <= s.gz.end else None, 3) for s in sides)]
        for heel in range(0, 91, 5)
    ]
    levers = [heading(tr("GZ to {}", side), "m") for side in (Side.PORT, Side.STARBOARD)]
    return DataTable([heading(phrase("report.heel"), "°"), *levers], rows)


def limits_table(name: str, report_data: ReportData) -> DataTable:
    """Returns all the limits called `name`, one to a row. If work is prohibited, it gives only the reason."""
    tables = report_data.named_limits(name)
    if tables.prohibition:
        return DataTable([phrase("report.void", reason=tables.prohibition)], [])
    return worded_table(tables.flat_table())


def kg_table(report_data: ReportData) -> DataTable:
    """Returns max KG and min GM by draft, with the operation if there is one."""
    rows: list[list[Cell]] = [
        [
            NumberCell(limit.draft, 2),
            NumberCell(None if limit.kg is None else rounded_down(limit.kg, 2), 2),
            NumberCell(None if limit.gm is None else rounded_up(limit.gm, 2), 2),
            limit_of(limit.governed_by),
        ]
        for limit in report_data.kg_curves.working or report_data.kg_curves.general
    ]
    return DataTable([tr("Draft, m"), tr("Max KG fluid, m"), tr("Min GM fluid, m"), phrase("report.governed_by")], rows)


TABLES: dict[str, Callable[[ReportData], DataTable]] = {
    "tanks": tank_table,
    "weights": weight_table,
    "deadweight": lambda report_data: deadweight_table(report_data.result),
    "criteria": criteria_table,
    "gz": gz_table,
    "kg": kg_table,
    **{name: partial(limits_table, name) for name in LIMITS_BY_NAME},
    "strength": lambda report_data: strength_table(report_data.result.strengths),
}
