"""The newest reading of each channel. Nothing queues here, so nothing can fall behind."""

import math
import threading
import time
from collections.abc import Iterable
from typing import NamedTuple

from loadingcomputer.model.channels import LOADS, Channel, Key, Quantity


class Reading(NamedTuple):
    """`at` is by the monotonic clock."""

    value: float | None = None
    at: float = -math.inf
    lost: bool = False


class Board:
    def __init__(self) -> None:
        self.news = threading.Event()
        self._lock, self._readings, self._peaks = threading.Lock(), dict[Key, Reading](), dict[Key, float]()

    def put(self, channel: Channel, raw: float, age: float = 0.0) -> None:
        key, value, at = channel.key, raw * channel.scale + channel.offset, time.monotonic() - age
        with self._lock:
            last = self._readings.get(key, Reading())
            if channel.quantity is Quantity.HEARTBEAT and (last.value in (None, value) or math.isnan(value)):
                at = last.at  # only a change is a sign of life
            self._readings[key] = Reading(value, at)
            if channel.quantity in LOADS and value > self._peaks.get(key, -math.inf):
                self._peaks[key] = value
        self.news.set()

    def lose(self, channels: Iterable[Channel]) -> None:
        with self._lock:
            for channel in channels:
                self._readings[channel.key] = self._readings.get(channel.key, Reading())._replace(lost=True)
        self.news.set()

    def take(self) -> dict[Key, Reading]:
        """A load is the greatest since the last call, so that no snatch falls between two checks."""
        with self._lock:
            self.news.clear()
            peaks, self._peaks = self._peaks, {}
            return self._readings | {key: self._readings[key]._replace(value=peak) for key, peak in peaks.items()}
