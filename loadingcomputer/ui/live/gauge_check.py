"""The gauge check, for commissioning.

It shows each channel's raw words or sentence beside its reading, with a tick to record that it was compared.
"""

import time

from PySide6.QtCore import QTimer
from PySide6.QtGui import QBrush, QColor
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QTreeWidgetItem, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.live.comparisons import GaugeComparisons
from loadingcomputer.live.inputs import Input, Inputs, Signal, Source
from loadingcomputer.live.inspection import address_text, other_ways, raw_text, why_text
from loadingcomputer.live.latest_readings import LatestReadings, RawReading, Reading
from loadingcomputer.live.monitor import Monitor
from loadingcomputer.live.wording import input_name, input_value
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.ship.channels import LOADS, Channel, Key, Quantity
from loadingcomputer.text import tr, word
from loadingcomputer.text.numbers import MISSING, marked
from loadingcomputer.ui.widgets.dialogs import Dialog
from loadingcomputer.ui.widgets.fields import Switch
from loadingcomputer.ui.widgets.labels import Label, Note, OneLine
from loadingcomputer.ui.widgets.tables import Table, fill

_LOOK_MS = 250


class GaugeCheck(Dialog):
    """The dialog for comparing each gauge's reading with the gauge's own display.

    With live mode on, it shows the signals of that `monitor`. Raises `InputError` if the log cannot be read.
    """

    def __init__(
        self,
        parent: QWidget,
        comparisons: GaugeComparisons,
        base: Condition,
        latest_readings: LatestReadings,
        monitor: Monitor | None,
    ) -> None:
        compared = comparisons.valid_comparisons()
        super().__init__(parent, tr("Gauge check"))
        self._ship, self._comparisons, self._latest_readings, self._monitor = (
            comparisons.ship,
            comparisons,
            latest_readings,
            monitor,
        )
        self._compared, self._inputs = compared, Inputs(self._ship, base, time.monotonic())
        self._by_key: dict[Key, Input] = {}
        headings = tr("Channel"), tr("Where"), tr("Raw data"), tr("Reading"), tr("Signal"), tr("Compared")
        self.channels = Table(tr("Channels"), list(zip(headings, (11, 14, 0, 6.5, 6.5, 6.5), strict=True)), (0, 1, 2))
        self.ways = Table(tr("Other ways to read it"), [(tr("With these keys"), 0), (tr("It would read"), 10)])
        self.ways.setFixedHeight(theme.em(10.2))
        self.title, self.raw, self.why, self.record = OneLine(scale=1.4, bold=True), Note(), Note(), Note()
        self.name = QLineEdit()
        self.name.setAccessibleName(tr("Your name"))
        self.tick = Switch(tr("&Compared with the gauge's own display, and they agree"), self._take_tick)
        self.column.addWidget(self.channels, 1)
        for widget in (self.title, self.raw, self.why, self.ways):
            self.column.addWidget(widget)
        self.column.addLayout(row := QHBoxLayout())
        for part, share in ((Label(tr("Your name")), 0), (self.name, 1), (self.tick, 2)):
            row.addWidget(part, share)
        self.column.addWidget(self.record)
        self.add_buttons("", tr("Close"))
        screen = self.screen().availableGeometry()
        self.resize(min(theme.em(84), screen.width() - 40), min(theme.em(54), screen.height() - 70))
        self._rows = self.channels.rows(len(self._ship.channels))
        first = next((at for at, each in enumerate(self._ship.channels) if each.quantity in LOADS), 0)
        self.channels.setCurrentItem(self._rows[first])
        self.channels.currentItemChanged.connect(self.refresh)
        self._timer = QTimer(self, interval=_LOOK_MS)
        self._timer.timeout.connect(self.refresh)
        self._timer.start()
        self.finished.connect(self._leave)
        self.refresh()

    @property
    def _channel(self) -> Channel:
        return self._ship.channels[max(self.channels.currentIndex().row(), 0)]

    def refresh(self) -> None:
        readings, now = self._latest_readings.look(), time.monotonic()
        self._by_key = {each.key: each for each in self._inputs.current(readings, now)}
        for each in self._monitor.frame.inputs if self._monitor else ():
            if each.signal in (Signal.DOUBTED, Signal.CONTRADICTED):
                self._by_key[each.key] = each
        for row, channel in zip(self._rows, self._ship.channels, strict=True):
            self._show_row(row, channel, readings.get(channel.key, Reading()), now)
        channel = self._channel
        self._latest_readings.inspected, heard = channel.key, self._latest_readings.heard.get(channel.key, RawReading())
        self.title.show_text(f"{input_name(self._ship, *channel.key)}: {self._reading_of(channel)}")
        self.raw.show_text(raw_text(heard))
        self.why.show_text(why := why_text(readings.get(channel.key, Reading())), theme.red)
        self.why.setVisible(bool(why))
        ways = other_ways(channel, heard)
        for row, way in zip(self.ways.rows(len(ways)), ways, strict=True):
            value = MISSING if way.value is None else _figure_text(channel, way.value)
            fill(row, [way.keys, value])
            for column in range(2):
                row.setForeground(column, QColor(theme.ink if way.fits(channel) else theme.stale))
        self.ways.setVisible(channel.name is None)
        entry = self._compared.get(channel.key)
        self.tick.setChecked(bool(entry))
        self.tick.setEnabled(channel.quantity is not Quantity.HEARTBEAT)
        self.record.show_text(
            f"{entry.at:%Y-%m-%d %H:%M} UTC · {entry.text}"
            if entry
            else tr(
                "The tick is logged with the date and your name. It is cancelled if the channel or its link changes."
            ),
            theme.faint_ink,
        )

    def _show_row(self, row: QTreeWidgetItem, channel: Channel, reading: Reading, now: float) -> None:
        if each := self._by_key.get(channel.key):
            signal = each.signal
        else:
            signal = (
                Signal.LOST
                if reading.lost
                else Signal.GOOD
                if now - reading.at <= channel.stale_after
                else Signal.FROZEN
            )
        entry = self._compared.get(channel.key)
        texts = [
            input_name(self._ship, *channel.key),
            address_text(channel),
            raw_text(self._latest_readings.heard.get(channel.key, RawReading())),
            self._reading_of(channel),
            word(signal),
            f"{entry.at:%Y-%m-%d}"
            if entry
            else tr("NOT YET")
            if channel.quantity in LOADS or channel.seems_listed
            else "",
        ]
        fill(row, texts)
        self.channels.widen_for(texts)
        for column in range(len(texts)):
            row.setBackground(column, QBrush() if signal is Signal.GOOD else QColor(theme.pale_red))

    def _reading_of(self, channel: Channel) -> str:
        """Returns a channel's reading as text, even if it is off the scale: that is how a wrong factor shows."""
        reading = self._latest_readings.look().get(channel.key, Reading())
        return (
            MISSING
            if reading.value is None or reading.lost or reading.is_faulty
            else _figure_text(channel, reading.value)
        )

    def _take_tick(self, is_on: bool) -> None:
        channel, by = self._channel, " ".join(self.name.text().split())[:80]
        if not by:
            raise RefusalError(Message("gauge_check.no_name"))
        if is_on:
            self.refresh()
            if (each := self._by_key[channel.key]).signal is not Signal.GOOD:
                raise RefusalError(Message("gauge_check.not_good"))
            if channel.quantity in LOADS and channel.is_slack(each.value or 0.0):
                raise RefusalError(Message("gauge_check.slack"))
            self._comparisons.record(channel, input_value(each), by)
        else:
            self._comparisons.withdraw(channel, by)
        self._compared = self._comparisons.valid_comparisons()
        if self._monitor:
            self._monitor.read_comparisons()
        self.refresh()

    def _leave(self) -> None:
        self._timer.stop()
        self._latest_readings.inspected = None


def _figure_text(channel: Channel, value: float) -> str:
    if channel.quantity is Quantity.HEARTBEAT or (value and not 1e-6 < abs(value) < 1e6):
        return marked(f"{value:g}")
    return input_value(Input(*channel.key, value, channel.measure or "", Source.GAUGED, 0.0))
