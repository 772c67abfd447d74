"""The permissible tensions and their sectors, and how they are laid out as tables."""

from collections.abc import Sequence
from dataclasses import dataclass

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.figures import FORCE, Column, Joined, Measure, Table, Text, limit_name, permissible
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.operation_input import OperationInput
from loadingcomputer.model.operations.anchor_handling.inputs import AnchorHandling
from loadingcomputer.model.operations.anchor_handling.permissible_tension import TensionLimit
from loadingcomputer.model.operations.anchor_handling.sectors import ALPHAS, Sector, zone_at
from loadingcomputer.model.operations.outcome import Data, LimitSection, LimitTables, Zone, alternative_data

LEFT_TO_RIGHT = (Side.PORT, Side.STARBOARD)
_ZONE_MARKS = {Zone.OPERATIONAL: "", Zone.CAUTIONARY: "!", Zone.STOP_WORK: "✘"}


@dataclass(frozen=True)
class TensionTable:
    """The permissible tension at each of `ALPHAS`, and the sectors, for one set of pins and one side."""

    pins: str
    side: Side
    limits: tuple[TensionLimit, ...]
    sectors: tuple[Sector, ...]

    @property
    def rows(self) -> list[tuple[float, TensionLimit]]:
        """Each angle α with its permissible tension."""
        return list(zip(ALPHAS, self.limits, strict=True))


@dataclass(frozen=True)
class TensionDiagram(LimitTables):
    """The permissible tensions of one loading: a table for every set of pins and side.

    The sectors are drawn for `expected_tension`, which is None without tension monitoring.
    """

    tables: tuple[TensionTable, ...]
    design_tension: float
    expected_tension: float | None

    def table(self, pins: str, side: Side) -> TensionTable:
        return next(table for table in self.tables if (table.pins, table.side) == (pins, side))

    def both_sides(self, pins: str, decimals: int = 0) -> Table:
        """Return one set of pins' table: for each α and each side, the tension, what limits it, and the sector."""
        columns, rows = [Column("α", "°")], [list[Text]([Measure(alpha, 0, "°")]) for alpha in ALPHAS]
        for side in LEFT_TO_RIGHT:
            table = self.table(pins, side)
            columns.append(Column(Message("report.capitalised", text=side), FORCE))
            columns += (Column(Message(key), is_words=True) for key in ("report.governed_by", "report.sector"))
            for row, (alpha, (tension, governed_by, alternative)) in zip(rows, table.rows, strict=True):
                zone = zone_at(table.sectors, alpha)
                row += [permissible(tension, decimals, FORCE), limit_name(governed_by, alternative), zone]
        return Table(columns, rows, Message("report.table_notes"))

    def sections(self, in_tenths: bool = False) -> Sequence[LimitSection]:
        return [
            LimitSection(
                Message("report.pins", name=pins), self.both_sides(pins, int(in_tenths)), self._sector_spans(pins), pins
            )
            for pins in self._pins
        ]

    def plan_section(self, entered: OperationInput) -> LimitSection:
        """Return the table for the pins in use, with α across the page."""
        assert isinstance(entered, AnchorHandling)
        rows: list[list[Text]] = []
        for side in LEFT_TO_RIGHT:
            table = self.table(entered.pins, side)
            cells = (
                Joined((permissible(limit.tension, 0, FORCE), _ZONE_MARKS[zone_at(table.sectors, alpha)]), "")
                for alpha, limit in table.rows
            )
            rows.append([Message(f"word.letter_{side}"), *cells])
        columns = [Column("α", is_words=True), *(Column(Measure(alpha, 0, "°"), is_words=True) for alpha in ALPHAS)]
        marks = Message("report.zone_marks", cautionary=Zone.CAUTIONARY, stop_work=Zone.STOP_WORK)
        across = Table(columns, rows, Joined((marks, Message("report.table_notes"))), unit=FORCE)
        what = Message("report.with_unit", what=Message("headline.anchor_handling"), unit=FORCE)
        title = Joined((what, Message("report.pins", name=entered.pins)), ": ")
        return LimitSection(title, across, self._sector_spans(entered.pins), entered.pins)

    def flat_table(self) -> Table:
        tables = {pins: self.both_sides(pins) for pins in self._pins}
        first = tables[self._pins[0]]
        rows = [[pins, *row] for pins, table in tables.items() for row in table.rows]
        return first._replace(columns=[Column(Message("term.pins"), is_words=True), *first.columns], rows=rows)

    def data(self) -> Data:
        return {
            "design_tension": self.design_tension,
            "expected_tension": self.expected_tension,
            "tables": [_table_data(table) for table in self.tables],
        }

    def terms(self) -> Sequence[Text]:
        expected = self.expected_tension
        return [Message("report.unmonitored") if expected is None else Message("report.monitored", tension=expected)]

    @property
    def _pins(self) -> list[str]:
        return list(dict.fromkeys(table.pins for table in self.tables))

    def _sector_spans(self, pins: str) -> list[Text]:
        """The sectors' borders in words, for a print in black and white."""
        return [
            Message(
                "report.sectors",
                side=side,
                sectors=tuple(
                    Message("report.sector_span", zone=zone, start=round(start, 2), end=round(end, 2))
                    for start, end, zone in self.table(pins, side).sectors
                ),
            )
            for side in LEFT_TO_RIGHT
        ]


def tension_data(limit: TensionLimit) -> Data:
    """Return a permissible tension and what governs it, for JSON."""
    return {
        "permissible_tension": limit.tension,
        "governed_by": limit.governed_by,
        **alternative_data(limit.alternative),
    }


def _table_data(table: TensionTable) -> Data:
    return {
        "pins": table.pins,
        "side": table.side.value,
        "rows": [{"alpha": alpha, **tension_data(limit)} for alpha, limit in table.rows],
        "zones": [{"from": sector.start, "to": sector.end, "zone": sector.zone.value} for sector in table.sectors],
    }
