"""Which gauges have been compared with their own displays. The log is the only record of that."""

import hashlib
import os
from collections.abc import Mapping
from typing import NamedTuple

from loadingcomputer.files.ship.links import Link
from loadingcomputer.live.wording import input_name
from loadingcomputer.model.ship.channels import LOADS, Channel, Key
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.store.log import Entry, Log
from loadingcomputer.text import phrase

_KIND, _WITHDRAWN = "gauge_check", " withdrawn"


class GaugeComparisons(NamedTuple):
    """Reads and writes the log's record of the gauges that an officer has compared with their own displays."""

    ship: Ship
    links: Mapping[str, Link]
    log: Log

    def _settings_digest(self, channel: Channel) -> str:
        """Return a digest of a channel's settings and its link's address.

        It changes with anything that could make the channel read another gauge, or the same one otherwise.
        """
        link = self.links[channel.link]
        address = link.kind, link.host, link.port, link.sender, link.device, link.path and os.path.abspath(link.path)
        keys = channel.model_dump(mode="json", exclude_defaults=True, exclude={"range", "stale_after"})
        return hashlib.sha256(repr((sorted(keys.items()), address)).encode()).hexdigest()[:16]

    def valid_comparisons(self) -> dict[Key, Entry]:
        """Return the log's entry for each channel whose comparison is still valid. Raises `InputError`."""
        keys = {self._settings_digest(each): each.key for each in self.ship.channels if each.link in self.links}
        found = dict[Key, Entry]()
        for entry in self.log.entries():
            key = keys.get(entry.state.removesuffix(_WITHDRAWN))
            if key and (entry.kind, entry.ship) == (_KIND, self.ship.name[:200]):
                found.pop(key, None)
                found |= {key: entry} if entry.in_order and not entry.state.endswith(_WITHDRAWN) else {}
        return found

    def uncompared(self) -> list[Key]:
        """The loads, and the channels with a doubtful register, that are still to be compared."""
        compared = self.valid_comparisons()
        wanted = (each for each in self.ship.channels if each.quantity in LOADS or each.seems_listed)
        return [each.key for each in wanted if each.key not in compared]

    def record(self, channel: Channel, reading: str, by: str) -> None:
        """Log that the officer `by` has compared a channel with its display, at this `reading`."""
        text = phrase("gauge_check.compared", what=input_name(self.ship, *channel.key), reading=reading, by=by)
        self.log.add(_KIND, self.ship, text, self._settings_digest(channel))

    def withdraw(self, channel: Channel, by: str) -> None:
        """Log that the officer `by` has withdrawn a channel's comparison."""
        text = phrase("gauge_check.withdrawn", what=input_name(self.ship, *channel.key), by=by)
        self.log.add(_KIND, self.ship, text, self._settings_digest(channel) + _WITHDRAWN)
