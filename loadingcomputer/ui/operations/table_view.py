"""The tables and the plot that go with towing, escort and lifting."""

from functools import cached_property

import numpy as np
from PySide6.QtGui import QBrush, QColor

from loadingcomputer.drawing.plots.canvas import Canvas, new_plot
from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.condition.operation_input import Towing
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.operations.escort.escort_check import EscortResult
from loadingcomputer.model.operations.lifting.lift_check import LiftResult
from loadingcomputer.model.operations.towing.tow_check import TowResult
from loadingcomputer.model.ship.gear import Crane, TowingGear
from loadingcomputer.reports.operation_rows import Rows, load_map_rows, pull_rows, way_rows
from loadingcomputer.text import figures, phrase, tr
from loadingcomputer.text.figures import KNOT, SYMBOLS
from loadingcomputer.text.numbers import FORCE_MOMENT, permissible, scale_of, symbol
from loadingcomputer.ui.operations.limits_view import DiagramView, stack
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.labels import Note
from loadingcomputer.ui.widgets.tables import Table, fill


class _RowsView(DiagramView):
    """Rows of text under their headings, with a note. A last cell that holds the mark of a fail colours its row."""

    def __init__(self, document: Document, name: str, widths: tuple[float, ...], left: tuple[int, ...]) -> None:
        super().__init__(document)
        self.table, self._note = Table(name, [("", width) for width in widths], left), Note()
        self.setFocusProxy(self.table)
        stack(self, self.table, self._note)

    def show_rows(self, rows: Rows, note: str, current: bool, bold: int | None = None) -> None:
        self.show_note(self._note, note)
        headings, *body = rows if rows and not self.prohibition_notice else [[]]
        self.table.setHeaderHidden(not headings)
        self.table.show_headings(headings)
        self.table.clearSelection()
        for place, (row, texts) in enumerate(zip(self.table.rows(len(body)), body, strict=True)):
            self.table.widen_for(texts, bold=place == bold)
            fill(row, ["…" if text == SYMBOLS[Outcome.PASS] and not current else text for text in texts])
            for column in range(self.table.columnCount()):
                failed = texts[-1] == SYMBOLS[Outcome.FAIL]
                row.setBackground(column, QBrush(QColor(theme.pale_red)) if failed else QBrush())
                row.setForeground(column, QColor(theme.ink_for(current)))
                row.setFont(column, theme.font(bold=place == bold))


class PullsView(_RowsView):
    def __init__(self, document: Document) -> None:
        super().__init__(document, tr("Towing points"), (0, 3.4, 4.8, 4.6, 6.4, 5.2, 2), (0, 1))
        self.table.spare_when_narrow([2, 3], 5.5)
        for signal in (self.table.itemClicked, self.table.itemActivated):
            signal.connect(self._choose)

    def _choose(self) -> None:
        tow, entered = self.document.outcome_of(TowResult), self.document.condition.operation
        if tow and isinstance(entered, Towing):
            pull = tow.pulls[self.table.currentIndex().row()]
            self.document.edit(operation=entered.changed(point=pull.point, side=pull.side))

    def redraw(self) -> None:
        tow = self.document.outcome_of(TowResult)
        chosen = tow.pulls.index(tow.chosen) if tow else None
        self.show_rows(pull_rows(tow) if tow else [], phrase("report.pull_notes"), self.document.is_current, chosen)


class WayView(_RowsView):
    def __init__(self, document: Document) -> None:
        super().__init__(document, tr("Whole lift"), (4.4, 6, 4.6, 0, 8.2, 2), ())

    def redraw(self) -> None:
        lift = self.document.outcome_of(LiftResult)
        if not (lift and lift.worst):
            is_fixed = lift and not isinstance(self.document.ship.lifting_gear[lift.entered.crane], Crane)
            how = tr("Tick “A whole lift” to check a crane from pick-up to set-down.")
            self.show_rows([], tr("A fixed lifting point has only the one limit.") if is_fixed else how, True)
            return
        note = tr("From pick-up to set-down, slewing the shorter way. The worst point is in bold.")
        self.show_rows(way_rows(lift), note, self.document.is_current, lift.stations.index(lift.worst))


class LoadTableView(_RowsView):
    def __init__(self, document: Document) -> None:
        super().__init__(document, tr("Permissible load"), (4.6, 0, 0, 0, 0, 0), ())

    def redraw(self) -> None:
        load_map = self.document.load_map
        slews = load_map is not None and len(load_map.slews) > 1
        note = phrase("report.load_notes") if slews else tr("A fixed lifting point has only the one limit.")
        self.show_rows(load_map_rows(load_map) if load_map and slews else [], note, self.document.diagram_is_current)


class EscortView(DiagramView):
    def __init__(self, document: Document, gear: TowingGear) -> None:
        super().__init__(document)
        self._table = np.array(gear.escort_moments) / (KNOT, 1) if gear.escort_moments else None
        self._note = Note()
        self._column = stack(self, self._note)

    @cached_property
    def canvas(self) -> Canvas:
        plot = new_plot(tr("Escort moment by speed"), tr("Speed, kn"), tr("Heeling moment, {}", symbol(FORCE_MOMENT)))
        plot.getAxis("left").setScale(scale_of(FORCE_MOMENT))
        plot.showAxis("bottom", self._table is not None)
        self._column.insertWidget(0, plot)
        return Canvas(plot)

    def redraw(self) -> None:
        escort, canvas = self.document.outcome_of(EscortResult), self.canvas
        canvas.clear()
        no_table = tr("The ship's data has no table of moment by speed.") if self._table is None else ""
        self.show_note(self._note, no_table)
        if not escort or escort.prohibition:
            return
        speeds, moments = self._table.T if self._table is not None else (np.array([6.0, 10.0]), np.zeros(2))
        limit, ends = escort.limit, np.array([speeds[0] - 0.3, speeds[-1] + 0.3])
        colour, top = (
            theme.levers[0] if self.document.is_current else theme.stale,
            max(*moments, limit.moment, escort.moment, 1),
        )
        canvas.plot.setRange(xRange=tuple(ends), yRange=(0, 1.2 * top), padding=0)
        canvas.line(ends, np.full(2, limit.moment), colour, 2)
        canvas.text(
            ends[0],
            limit.moment,
            tr("permissible {}", permissible(limit.moment, unit=FORCE_MOMENT)),
            colour,
            (-0.03, 1.1),
        )
        if self._table is not None:
            canvas.line(speeds, moments, theme.ink, 2.5)
            canvas.text(speeds[0], moments[0], tr("the ship's table"), theme.ink, (0, -0.3))
        if limit.speed is not None:
            canvas.line(np.full(2, limit.speed / KNOT), np.array([0, limit.moment]), colour, dashed=True)
            canvas.text(limit.speed / KNOT, 0, figures.knots(limit.speed), colour, (1.05, 1.1))
        if escort.entered.speed is None:
            canvas.line(ends, np.full(2, escort.moment), theme.blue, 2, dashed=True)
            canvas.text(ends[1], escort.moment, tr("now"), theme.blue, (1.1, -0.1))
        else:
            canvas.dot(escort.entered.speed / KNOT, escort.moment)
