"""The form for a lift: the gear, the load, the hook's position, the method and its limits."""

from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QWidget

from loadingcomputer.drawing.operations.sectors import OVERLOAD
from loadingcomputer.model.common.constants import KNOT
from loadingcomputer.model.operations.lifting.inputs import HookPlace, Lifting
from loadingcomputer.model.operations.lifting.operation import first_hook_place
from loadingcomputer.model.ship.gear import Crane
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.operations.form import Form
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.fields import NumberField
from loadingcomputer.ui.widgets.labels import Label

_ENDS = ("pick_up", "set_down")


class LiftForm(Form[Lifting]):
    """The form for a lift with a crane or from a fixed lifting point."""

    def __init__(self, document: Document, first: Lifting) -> None:
        super().__init__(document, first)
        self._gear = document.ship.lifting_gear
        methods = {
            "standard": tr("standard"),
            "limited": tr("limited, by weather"),
            "alternative": tr("alternative"),
        }
        waters = {key: phrase(f"waters.{key}") for key in ("exposed", "sheltered")}
        self._left: dict[str, dict[str, object]] = {}  # where each gear was when another was chosen
        document.opened.connect(self._left.clear)
        needed = tr("needed")
        self.crane = self.add_choice(self._choose_gear, tr("Gear"), {name: name for name in self._gear})
        self.load_slider, self.load = self.add_slider("load", tr("Load"), "t", (0, 1, 1), large=False)
        self.outreach_slider, self.outreach = self.add_slider("outreach", tr("Outreach"), "m", (0, 1, 0.1), large=False)
        self.slew_slider, self.slew = self.add_slider("slew", tr("Slew"), "°", (0, 360, 1), large=False)
        self.method = self.add_choice("method", tr("Method"), methods)
        self.waters = self.add_choice("waters", tr("Waters"), waters)
        self.wave = self.add_field("wave_height", tr("Wave height: Hs (Russian Register: h 3 %)"), "m", needed)
        self.wind = self.add_field("wind_speed", tr("Wind speed"), "m/s", needed)
        self.area = self.add_field("load_area", tr("Side area of the load"), "m²", tr("none"))
        self.hook_time = self.add_field("hook_time", tr("Max time on the hook"), "min", needed)
        self.ship_speed = self.add_field(self._take_speed, tr("Max ship speed"), "kn", needed)
        self.traffic = self.add_text("traffic", tr("Traffic limits"), needed)
        self.whole = self.add_switch(self._switch_whole, tr("Whole lift path, through this point"))
        self.ends = {
            end: self._add_end(end, name) for end, name in zip(_ENDS, (tr("Pick-up"), tr("Set-down")), strict=True)
        }
        self._note = self.add_note(
            tr("Slew is 0° ahead and 90° to starboard. On each leg of the path the crane slews the shorter way.")
        )

    def _add_end(self, end: str, name: str) -> tuple[QWidget, NumberField, NumberField]:
        holder = QWidget()
        row = QHBoxLayout(holder)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(Label(name), 1)
        outreach = NumberField(tr("{} outreach", name), "m", partial(self._move_end, end, "outreach"))
        slew = NumberField(tr("{} slew", name), "°", partial(self._move_end, end, "slew"))
        for field in (outreach, slew):
            row.addWidget(field)
        self.grid.addWidget(holder, self.grid.rowCount(), 0, 1, 3)
        return holder, outreach, slew

    def _start_of(self, name: str) -> dict[str, object]:
        outreach, slew = first_hook_place(self.document.ship, name)
        return {"crane": name, "outreach": outreach, "slew": slew, **dict.fromkeys(_ENDS)}

    def _choose_gear(self, name: str) -> None:
        self._left[self.entered.crane] = {key: getattr(self.entered, key) for key in self._start_of(name)}
        self.change(**self._left.get(name) or self._start_of(name))

    def _take_speed(self, knots: float | None) -> None:
        self.change(ship_speed=None if knots is None else knots * KNOT)

    def _here(self) -> HookPlace:
        return HookPlace(outreach=self.entered.outreach or 0, slew=self.entered.slew or 0)

    def _switch_whole(self, on: bool) -> None:
        self.change(**dict.fromkeys(_ENDS, self._here() if on else None))

    def _move_end(self, end: str, key: str, value: float | None) -> None:
        self.change(**{end: (getattr(self.entered, end) or self._here()).changed(**{key: value})})

    def show_the_rest(self) -> None:
        lift, gear = self.entered, self._gear[self.entered.crane]
        slews, whole = isinstance(gear, Crane), bool(lift.pick_up or lift.set_down)
        self.crane.show_value(lift.crane)
        if isinstance(gear, Crane):
            self.outreach_slider.set_span(gear.load_chart[0][0], gear.load_chart[-1][0])
        most = max(load for _, load in gear.load_chart) if isinstance(gear, Crane) else gear.safe_load
        self.load_slider.set_span(0, most * OVERLOAD)
        for slider, value in ((self.load_slider, lift.load), (self.outreach_slider, lift.outreach)):
            slider.show_value(value)
        if lift.slew is not None and lift.slew < 0:
            self.slew_slider.show_value(lift.slew + 360)
        self.show_rows(slews, self.outreach, self.slew, self.whole)
        needs_waves = lift.method != "alternative" and lift.waters == "exposed"
        self.show_rows(needs_waves or lift.wave_height is not None, self.wave)
        self.show_rows(
            lift.method == "limited" and lift.waters == "exposed", self.hook_time, self.ship_speed, self.traffic
        )
        self.ship_speed.show_value(None if lift.ship_speed is None else lift.ship_speed / KNOT, 1)
        self.show_rows(lift.method == "limited" or lift.wind_speed is not None, self.wind)
        self.show_rows(lift.method != "alternative", self.area)
        self.area.editor.setPlaceholderText(tr("needed") if lift.method == "limited" else tr("none"))
        self._note.setVisible(slews)
        self.whole.setChecked(whole)
        for end, (holder, outreach, slew) in self.ends.items():
            # An end that is not given goes with the hook. Its figures would look as if they stayed put.
            place = getattr(lift, end)
            holder.setVisible(slews and whole)
            for field, key in ((outreach, "outreach"), (slew, "slew")):
                field.editor.setPlaceholderText(tr("at hook"))
                field.show_value(getattr(place, key, None))
