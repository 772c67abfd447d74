"""Each figure of the live condition: its value, where it came from, and whether it can be believed."""

import math
from collections.abc import Iterator, Mapping, Sequence
from enum import StrEnum
from typing import Any, NamedTuple

from loadingcomputer.live.attitude_samples import Attitude
from loadingcomputer.live.fallen_load import FallenLoad, FallStatus
from loadingcomputer.live.latest_readings import Reading
from loadingcomputer.live.tank_jumps import TankJump
from loadingcomputer.model.common.fields import GREATEST_DISTANCE
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import EMPTY, SOUNDED, Condition, Filling, Observed
from loadingcomputer.model.hydrostatics.buoyancy import GREATEST_HEEL
from loadingcomputer.model.operations.registry import OPERATIONS, operation_of
from loadingcomputer.model.ship.channels import LOADS, Channel, Key, Quantity, heartbeat_of
from loadingcomputer.model.ship.gear import Crane
from loadingcomputer.model.ship.ship import Ship

_SHIPS_OWN_SPANS = {Quantity.HEEL: (-GREATEST_HEEL, GREATEST_HEEL), Quantity.DRAFT: (0.0, float(GREATEST_DISTANCE))}
_JUMP, _MOST_BELOW_NOTHING = 0.02, 0.1  # of a gauge's range, and of the top of a load gauge's
_FRESH_S = 2.5
_SAME_MOMENT = 1.0  # s within which a heartbeat may still be one from before a controller stopped
_AT_THE_TOP = 0.005  # of a gauge's range
_ABEAM, _FULL_CIRCLE = 90.0, 359.0  # degrees; an encoder's last count is a little short of 360
_STARTING_S = 10.0  # for which a controller that has started again may still give its old figures


class Source(StrEnum):
    """Where an input's value came from."""

    GAUGED = "gauged"
    SOUNDED = "sounded"
    TYPED = "typed"


class Signal(StrEnum):
    """The state of the gauge behind an input."""

    NO_GAUGE = "no_gauge"
    GOOD = "good"
    AWAITED = "awaited"
    STALE = "stale"
    FROZEN = "frozen"
    OUT_OF_RANGE = "out_of_range"
    LOST = "lost"
    FAULT = "fault"
    DOUBTED = "doubted"  # a load that has just fallen to nothing, until the ship is seen to come back
    CONTRADICTED = "contradicted"


_SIGNAL_BY_FALL_STATUS = {
    None: Signal.GOOD,
    FallStatus.UNDECIDED: Signal.DOUBTED,
    FallStatus.CONTRADICTED: Signal.CONTRADICTED,
}


class Input(NamedTuple):
    """One figure of the live condition, with its source and the state of its gauge.

    `of` names the tank, mark or crane, if any. `at` is when the value was read or entered. With a bad `signal` the
    value is the last that was good.
    """

    quantity: Quantity
    of: str
    value: float | None
    measure: str
    source: Source
    at: float
    signal: Signal = Signal.NO_GAUGE
    by_hand: bool = False

    @property
    def key(self) -> Key:
        return self.quantity, self.of

    @property
    def is_overridden(self) -> bool:
        """Whether a figure entered by hand replaces a gauge."""
        return self.by_hand and self.signal is not Signal.NO_GAUGE

    def is_over_the_top(self, now: float) -> bool:
        """Whether this is a load that is now above its gauge's range.

        Only such a load is still being read while it is off the scale.
        """
        return (
            self.signal is Signal.OUT_OF_RANGE
            and self.source is Source.GAUGED
            and self.quantity in LOADS
            and now - self.at < 1
        )

    @property
    def is_unknown(self) -> bool:
        """Whether its gauge gives no good reading and no figure has been entered by hand."""
        return not self.by_hand and self.signal not in (Signal.GOOD, Signal.NO_GAUGE)


def _entered(key: Key, value: float | None, measure: str, at: float) -> Input:
    return Input(*key, value, measure, Source.SOUNDED if measure in SOUNDED else Source.TYPED, at)


def _is_off_the_scale(channel: Channel, value: float) -> bool:
    """Whether a load is at the top of its gauge or beyond it. A transmitter stops there, however great the load."""
    return (
        channel.quantity in LOADS
        and channel.range is not None
        and value >= channel.range[1] - _AT_THE_TOP * channel.span
    )


class Inputs:
    """Chooses each input's value: one entered by hand, else its gauge's, else that of the `base` condition."""

    def __init__(self, ship: Ship, base: Condition, now: float) -> None:
        self._ship, self._began, self._tanks = ship, now, {tank.id: tank for tank in ship.tanks}
        self._channels = {channel.key: channel for channel in ship.channels}
        self._heartbeats = [each for each in ship.channels if each.quantity is Quantity.HEARTBEAT]
        self._by_hand: dict[Key, Input] = {}
        self._last_good: dict[Key, Input] = {}
        self._before_zero: dict[Key, Reading] = {}
        self._falls = {key: FallenLoad(channel) for key, channel in self._channels.items() if key[0] in LOADS}
        self._jumps = {
            key: TankJump(channel, self._tanks[key[1]])
            for key, channel in self._channels.items()
            if key[0] is Quantity.TANK
        }
        self.rebase(base, now)

    def note_attitudes(self, attitudes: Mapping[Key, Attitude], now: float) -> None:
        """Pass the fresh heel and draft readings to the watch on each load gauge.

        Only a fresh reading tells how the ship lies now: a draft gauge may report a few times a minute.
        """
        fresh = {
            key: each
            for key, each in attitudes.items()
            if key in self._last_good and now - self._last_good[key].at < _FRESH_S
        }
        for fall in self._falls.values():
            fall.note(fresh, now)

    @property
    def unconfirmed_falls(self) -> dict[Key, float]:
        """The loads that fell to zero where no heel or draft gauge could confirm it, and the tanks that jumped.

        One that has been entered by hand since is left out.
        """
        falls = {key: each.may_be_on for key, each in self._falls.items() if each.unconfirmed}
        falls |= {key: 0.0 for key, each in self._jumps.items() if each.has_jumped}
        return {key: load for key, load in falls.items() if key not in self._by_hand}

    def confirm_fall(self, key: Key) -> None:
        """Take the officer's word that a load has really come off, or that a tank's gauge is right."""
        if key in self._jumps:
            self._jumps[key].accept()
        else:
            self._falls[key].unconfirmed = 0.0

    def rebase(self, base: Condition, now: float) -> None:
        """Take another base condition. A gauge that was overridden stays so."""
        self.base, self._typed = base, {each.key: each for each in self._typed_in(base, now)}
        self._by_hand = {key: each for key, each in self._by_hand.items() if key in self._channels}
        order = {key: place for place, key in enumerate((*Quantity, *self._typed))}
        keys = (key for key in self._channels | self._typed if key[0] is not Quantity.HEARTBEAT)
        self._keys = sorted(keys, key=lambda key: (order[key[0]], order.get(key, 0)))

    def enter(self, key: Key, value: float | None, measure: str, now: float) -> Input:
        """Enter a figure by hand, or take it back with None, and return the input as it then stands.

        Raises `RefusalError` for one that the ship cannot have.
        """
        if value is None:
            self._by_hand.pop(key, None)
        else:
            self._check(key, value, measure)
            self._by_hand[key] = _entered(key, value, measure, now)._replace(by_hand=True)
        return self._by_hand.get(key) or self._last_good.get(key) or self._typed_input(key)

    def current(self, readings: Mapping[Key, Reading], now: float) -> tuple[Input, ...]:
        """Return every input as it is now, given the latest `readings`."""
        return tuple(self._input(key, readings, now) for key in self._keys)

    def _typed_input(self, key: Key) -> Input:
        return self._typed.get(key) or _entered(key, None, "", self._began)

    def _input(self, key: Key, readings: Mapping[Key, Reading], now: float) -> Input:
        typed = self._typed_input(key)
        if not (channel := self._channels.get(key)):
            return self._by_hand.get(key, typed)
        reading = readings.get(key, Reading())
        signal, of_zero = (
            self._signal(channel, reading, readings, now),
            self._signal_of_zero(channel, reading, readings),
        )
        if signal is Signal.GOOD:
            signal = of_zero
        if signal is Signal.GOOD and key in self._falls:
            signal = _SIGNAL_BY_FALL_STATUS[self._falls[key].status_of(reading.value or 0.0, now)]
        elif key in self._falls and signal is not Signal.AWAITED:
            self._falls[key].signal_bad_at = now
        if signal is Signal.GOOD and key in self._jumps:
            self._jumps[key].note(reading.value or 0.0, reading.at, self.base.tanks.get(key[1], EMPTY).density)
        if reading.value is not None and channel.range:
            # A load beyond the top of its gauge is at least that great.
            is_over = signal is Signal.OUT_OF_RANGE and _is_off_the_scale(channel, reading.value)
            if signal is Signal.GOOD or is_over:
                value = min(max(reading.value, self._span(key)[0]), channel.range[1], self._span(key)[1])
                self._last_good[key] = Input(*key, value, channel.measure or "", Source.GAUGED, reading.at)
                if signal is Signal.GOOD and key[0] in LOADS and value > (self._by_hand.get(key, typed).value or 0.0):
                    self._by_hand.pop(key, None)  # a figure by hand may not hide a greater load
        return (self._by_hand.get(key) or self._last_good.get(key, typed))._replace(signal=signal)

    def _signal(self, channel: Channel, reading: Reading, readings: Mapping[Key, Reading], now: float) -> Signal:
        if reading.lost:
            return Signal.LOST
        if reading.is_faulty:
            return Signal.FAULT
        if reading.value is None:
            return Signal.AWAITED if now - self._began < channel.stale_after else Signal.LOST
        if now - reading.at > channel.stale_after:
            return Signal.STALE
        for beat in self._heartbeats_of(channel, readings):
            at = readings.get(beat.key, Reading()).at
            if now - at > beat.stale_after:
                return Signal.AWAITED if now - self._began < beat.stale_after else Signal.FROZEN
        if not (channel.range and channel.range[0] <= reading.value <= channel.range[1]):
            return Signal.OUT_OF_RANGE
        if _is_off_the_scale(channel, reading.value) or self._is_short_of_the_gear(channel, reading.value):
            return Signal.OUT_OF_RANGE
        if channel.quantity in LOADS and reading.value < -_MOST_BELOW_NOTHING * channel.range[1]:
            return Signal.OUT_OF_RANGE  # its sign may be the wrong way round
        try:
            # Within its range, a gauge may read a little under nothing.
            value = max(reading.value, 0.0) if self._span(channel.key)[0] == 0 else reading.value
            self._check(channel.key, value, channel.measure or "")
        except ValueError:
            return Signal.OUT_OF_RANGE
        return Signal.GOOD

    def _is_short_of_the_gear(self, channel: Channel, value: float) -> bool:
        """Whether an outreach or an angle is at an end of its gauge, which the boom or the wire can go past."""
        ends, gear = channel.range or (0.0, 0.0), self._ship.lifting_gear.get(channel.of)
        if channel.quantity is Quantity.WIRE_ANGLE:
            short = [end for end in ends if 0 < abs(end) < _ABEAM]
        elif channel.quantity is Quantity.OUTREACH and isinstance(gear, Crane):
            short = [ends[1]] if ends[1] < gear.load_chart[-1][0] else []
        else:
            short = list(ends) if channel.quantity is Quantity.SLEW and channel.span < _FULL_CIRCLE else []
        return any(abs(value - end) <= _AT_THE_TOP * channel.span for end in short)

    def _signal_of_zero(self, channel: Channel, reading: Reading, readings: Mapping[Key, Reading]) -> Signal:
        """Return the signal that says whether a jump to exactly 0 is a reading, or a cleared register.

        A controller that has stopped shows it by a heartbeat of 0. One that has started again counts from the
        beginning, and its 0 is no reading until the figure moves by more than noise.
        """
        key, far = channel.key, _JUMP * channel.span
        value, last = reading.value or 0.0, self._before_zero.get(key, reading)
        beats = [(readings.get(each.key, Reading()), each) for each in self._heartbeats_of(channel, readings)]
        is_nothing = abs(value - channel.offset) <= far
        has_jumped = reading.value is not None and last.value is not None and abs(last.value - value) > far
        if is_nothing and has_jumped and any(beat.restarted_at > last.at - _STARTING_S for beat, _ in beats):
            return Signal.FAULT
        if reading.value != channel.offset:
            self._before_zero[key] = reading
        if reading.value != channel.offset or not has_jumped:
            return Signal.GOOD
        if any(beat.value != each.offset and beat.at > last.at + _SAME_MOMENT for beat, each in beats):
            self._before_zero.pop(key, None)
            return Signal.GOOD
        return Signal.DOUBTED if any(beat.value == each.offset for beat, each in beats) else Signal.GOOD

    def _heartbeats_of(self, channel: Channel, readings: Mapping[Key, Reading]) -> list[Channel]:
        """Return the heartbeats that vouch for a channel.

        That is its own device's; failing that, those of the link's other devices, unless they are silent altogether.
        """
        if own := self._channels.get(heartbeat_of(channel.link, channel.device)):
            return [own]
        return [
            each
            for each in self._heartbeats
            if each.link == channel.link and not readings.get(each.key, Reading()).lost
        ]

    def _span(self, key: Key) -> tuple[float, float]:
        """The least and the most that the quantity can be, whichever operation is entered."""
        spans = (each.gauge_span(self._ship, key) for each in OPERATIONS.values())
        return next(filter(None, spans), _SHIPS_OWN_SPANS.get(key[0], (0.0, math.inf)))

    def _check(self, key: Key, value: float, measure: str) -> None:
        least, most = self._span(key)
        if key[0] is Quantity.TANK:
            self._tanks[key[1]].volume_of(Filling.model_validate({measure: value}))
        elif not least <= value <= most:
            raise RefusalError(Message("channel.outside", least=least, most=most))

    def _typed_in(self, base: Condition, now: float) -> Iterator[Input]:
        if entered := base.operation:
            for key, value in operation_of(entered).gauged_inputs(entered).items():
                yield _entered(key, value, "", now)
        for tank in self._ship.tanks:
            measure, value = base.tanks.get(tank.id, EMPTY).measure
            yield _entered((Quantity.TANK, tank.id), value, measure, now)


def live_condition(base: Condition, inputs: Sequence[Input]) -> Condition:
    """The `base` condition with the inputs as they are now. Observed drafts were true once, so they are left out."""
    values = {each.key: each.value for each in inputs if each.value is not None}
    tanks = {
        each.of: base.tanks.get(each.of, EMPTY).measured(each.measure, each.value)
        for each in inputs
        if each.quantity is Quantity.TANK and each.value is not None
    }
    changes: dict[str, Any] = {"tanks": tanks, "observed": Observed(), "made_with": None}
    if entered := base.operation:
        changes["operation"] = operation_of(entered).with_readings(entered, values)
    return base.model_copy(update=changes)
