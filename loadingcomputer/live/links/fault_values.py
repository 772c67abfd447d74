"""Telling a figure that stands for a fault from a reading."""

import math
from collections import deque
from collections.abc import Sequence
from statistics import median

from loadingcomputer.live.links.words import bits_in, figure_in, order_keys, other_orders
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.ship.channels import LOADS, Channel, Quantity

# The ends of each type, which controllers send for a broken wire, an overflow or "not available".
_ALWAYS_FAULTS = {
    "int16": (0x7FFF, -0x8000),
    "uint16": (0xFFFF,),
    "int32": (0x7FFFFFFF, -0x80000000),
    "uint32": (0xFFFFFFFF,),
}
# These are sent for faults too, but a true reading may pass through them: a slack wire reads −1.
_FAULTS_AFTER_A_JUMP = {
    "int16": (-1, -999, -9999),
    "uint16": (0x7FFF, 0x8000, 0xFFFE),
    "int32": (-1, -999, -9999),
    "uint32": (0x7FFFFFFF, 0x80000000),
    "float32": (-1, -99.9, -999, -999.9, -9999, -9999.9),
}
_NEVER_NEGATIVE = (*LOADS, Quantity.OUTREACH, Quantity.DRAFT, Quantity.TANK)
_FAR, _FAR_IN_DEGREES = 0.02, 0.1  # of the channel's range
_STEPS_KEPT, _USUAL_STEPS = 5, 3
_TINY, _HUGE = 1e-9, 1e12
_PLAUSIBLE = 1e-4  # of the range: the least that a hint is given for
# A changing float in the wrong order is a random number, which now and then falls within the range.
_FAULT_HOLD_S = 3.0


class FaultScreen:
    """Screens one channel's figures for fault codes, and for floats that cannot be readings."""

    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self._last_good: float | None = None
        self._steps = deque[float](maxlen=_STEPS_KEPT)
        self._last_implausible: tuple[float, Message] | None = None
        self._always = () if channel.name or not channel.usual_faults else _ALWAYS_FAULTS.get(channel.type, ())
        is_decimal = channel.name is not None or channel.type == "float32"
        self._after_a_jump = (
            _FAULTS_AFTER_A_JUMP["float32" if is_decimal else channel.type] if channel.usual_faults else ()
        )

    def fault_in(self, raw: float, words: Sequence[int], now: float, factor: float = 1.0) -> Message | None:
        """Return why a `raw` figure is a fault, or None if it is a reading.

        `words` are the registers that it came in, if any, and `factor` converts the unit that it came in.
        """
        channel, text = self._channel, " ".join(f"0x{word:04X}" for word in words) or f"{raw:g}"
        # 999.9 is not quite that as a float32.
        is_own = any(
            math.isclose(raw, each, rel_tol=1e-7 * (channel.type == "float32")) for each in channel.fault_values
        )
        if is_own or (words and bits_in(channel, words) in channel.fault_values):
            return Message("signal.fault_value", raw=text)
        if channel.quantity is Quantity.HEARTBEAT:
            return None
        # A filter that is left with nothing dies away through ever smaller figures.
        is_dying_away = self._last_good and 1e-3 < raw / self._last_good <= 1
        if not math.isfinite(raw) or (_is_implausible(raw) and not is_dying_away):
            self._last_implausible = now, Message("signal.no_figure", raw=f"{raw:g}", hint=_hint(channel, words))
        if self._last_implausible and now - self._last_implausible[0] < _FAULT_HOLD_S:
            return self._last_implausible[1]
        if raw in self._always or (round(raw, 3) in self._after_a_jump and self._is_a_jump(raw, factor)):
            return Message("signal.fault_value", raw=text)
        if self._last_good is not None and raw != self._last_good:
            self._steps.append(abs(raw - self._last_good))
        self._last_good = raw
        return None

    def _is_a_jump(self, raw: float, factor: float) -> bool:
        """Whether a figure is far from the last good one, and so is a fault code and not a reading passing through.

        An angle must also move by far more than it usually does, as the ship rolls through −1.
        """
        if self._last_good is None:
            return raw < -1 and self._channel.quantity in _NEVER_NEGATIVE
        step = abs(raw - self._last_good)
        is_usual = len(self._steps) == _STEPS_KEPT and step < _USUAL_STEPS * median(self._steps)
        is_usual &= self._channel.quantity not in _NEVER_NEGATIVE
        # In whole degrees, −1 is an ordinary angle.
        is_coarse = self._channel.quantity not in _NEVER_NEGATIVE and abs(self._channel.scale) >= 1
        return (
            step * abs(factor * self._channel.scale) > (_FAR_IN_DEGREES if is_coarse else _FAR) * self._channel.span
            and not is_usual
        )


def _is_implausible(raw: float) -> bool:
    return 0 < abs(raw) < _TINY or abs(raw) > _HUGE


def _hint(channel: Channel, words: Sequence[int]) -> Message | str:
    """Return a hint that names the word and byte order that gives the greatest reading within the range, if any."""
    low, high = channel.range or (0.0, 0.0)
    tried = ((other.reading_of(figure_in(other, words)), other) for other in (other_orders(channel) if words else ()))
    fitting = [
        (value, other) for value, other in tried if low <= value <= high and abs(value) > _PLAUSIBLE * channel.span
    ]
    if not fitting:
        return ""
    value, other = max(fitting, key=lambda each: abs(each[0]))
    return Message("signal.other_order", keys=order_keys(other), value=value)
