"""The form for an escort: its side, and its speed or heeling moment."""

import math

from loadingcomputer.model.common.constants import KNOT
from loadingcomputer.model.common.figures import FORCE_MOMENT
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.operations.escort.inputs import Escort
from loadingcomputer.model.ship.gear import read_chart
from loadingcomputer.text import tr
from loadingcomputer.ui.operations.form import Form
from loadingcomputer.ui.session.document import Document


class EscortForm(Form[Escort]):
    """The form for an escort.

    Changing the speed takes the moment from the ship's table; changing the moment leaves the speed empty.
    """

    def __init__(self, document: Document, first: Escort) -> None:
        super().__init__(document, first)
        gear = document.ship.towing
        assert gear
        table = self._table = gear.escort_moments
        self.side = self.add_side()
        if table:
            self._knots = (
                math.ceil(table[0][0] / KNOT * 10 - 0.02) / 10,
                math.floor(table[-1][0] / KNOT * 10 + 0.02) / 10,
            )
            self.speed_slider, self.speed = self.add_slider(self._set_speed, tr("Speed"), "kn", (*self._knots, 0.1))
        # With no table: twice the bollard pull, at half the breadth.
        most = (
            1.5 * max(moment for _, moment in table) if table else gear.bollard_pull * document.ship.particulars.breadth
        )
        self.moment_slider, self.moment = self.add_slider(
            self._set_moment, tr("Heeling moment"), FORCE_MOMENT, (0, most, 1)
        )
        self.add_note(
            tr("Enter the moment, or enter the speed to take the moment from the ship's table.") if table else ""
        )

    def _set_speed(self, knots: float) -> None:
        if not (self._table and self._knots[0] <= knots <= self._knots[1]):
            raise RefusalError(Message("input.outside_knots", least=self._knots[0], most=self._knots[1]))
        # A table in m/s seldom ends on a whole knot to the last digit.
        self.change(speed=min(max(knots * KNOT, self._table[0][0]), self._table[-1][0]), heeling_moment=None)

    def _set_moment(self, moment: float) -> None:
        self.change(heeling_moment=moment, speed=None)

    def show_the_rest(self) -> None:
        speed, moment = self.entered.speed, self.entered.heeling_moment
        if self._table:
            self.speed.show_value(None if speed is None else speed / KNOT, 1)
            self.speed_slider.show_value(None if speed is None else speed / KNOT)
        from_table = read_chart(self._table, speed) if self._table and speed is not None else None
        self.moment.show_value(*((from_table, 1) if moment is None else (moment,)))
        self.moment_slider.show_value(from_table if moment is None else moment)
