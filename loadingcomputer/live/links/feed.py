"""Passes a link's figures on to the latest readings."""

import math
import time
from collections.abc import Callable, Sequence

from loadingcomputer.live.latest_readings import LatestReadings, RawReading
from loadingcomputer.live.links.fault_values import FaultScreen
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.ship.channels import Channel

_TELL_AGAIN_S = 600.0


class ReadingFeed:
    """Takes what one link's reader finds: it screens each figure for faults, and reports trouble, but not often."""

    def __init__(
        self,
        channels: Sequence[Channel],
        latest_readings: LatestReadings,
        tell: Callable[[Sequence[Channel], Message], None],
    ) -> None:
        self.channels, self.latest_readings, self._tell = channels, latest_readings, tell
        self._screens = {channel.key: FaultScreen(channel) for channel in channels}
        self._told: dict[tuple[object, ...], float] = {}

    def hear(self, channel: Channel, heard: RawReading) -> None:
        """Keep the raw data that came for a channel, for the gauge check."""
        self.latest_readings.heard[channel.key] = heard

    def take(
        self, channel: Channel, raw: float, words: Sequence[int] = (), age: float = 0.0, factor: float = 1.0
    ) -> None:
        """Store a `raw` figure as the channel's reading, or refuse it if it stands for a fault.

        `factor` converts the unit that it came in. Fault values are those of the figure as it was sent.
        """
        if why := self._screens[channel.key].fault_in(raw, words, time.monotonic(), factor):
            self.refuse(channel, why)
        else:
            self.latest_readings.put(channel, raw * factor, age)

    def refuse(self, channel: Channel, why: Message) -> None:
        """Mark a channel as faulty, and report why."""
        self.latest_readings.refuse(channel, why)
        self._report([channel], why)

    def skip(self, channels: Sequence[Channel], why: Message) -> None:
        """Report that what came is no reading. The last reading stands, as nothing speaks against it."""
        for channel in channels:
            self.latest_readings.explain(channel, why)
        self._report(channels, why)

    def lose(self, channels: Sequence[Channel], why: Message) -> None:
        """Mark channels as lost, and report why."""
        self.latest_readings.lose(channels, why)
        self._report(channels, why)

    def _report(self, channels: Sequence[Channel], why: Message) -> None:
        """Report trouble, unless the same kind was reported lately.

        Only the kind of trouble counts, and not its figures, so that a flood cannot fill the log.
        """
        trouble, now = (why.key, why.values.get("code"), *(each.key for each in channels)), time.monotonic()
        if now - self._told.get(trouble, -math.inf) > _TELL_AGAIN_S:
            self._told[trouble] = now
            self._tell(channels, why)
