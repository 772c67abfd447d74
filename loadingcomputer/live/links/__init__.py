"""The links to the ship's gauges (Modbus, NMEA and text files), each read on its own thread and never written to.

It may import `live.latest_readings` and the packages below `live`, and no Qt.
"""

import threading
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from loadingcomputer.files.disk.whole_files import reason_of
from loadingcomputer.files.ship.links import Link
from loadingcomputer.live.latest_readings import LatestReadings
from loadingcomputer.live.links.feed import ReadingFeed
from loadingcomputer.live.links.modbus import ModbusReader
from loadingcomputer.live.links.nmea import NmeaReader
from loadingcomputer.live.links.text_file import FileReader
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.ship.channels import Channel

_RETRY_S = 0.5
# Reports trouble. It is called with the link's name, the channels affected, and what is wrong.
Tell = Callable[[str, Sequence[Channel], Message], None]


class OpenLinks:
    """Reads each link into `latest_readings` on a thread of its own, trying again after any failure, until `close`."""

    def __init__(self, links: Mapping[str, Link], channels: Sequence[Channel], tell: Tell = lambda *_: None) -> None:
        self.latest_readings, self._stop, self._threads = LatestReadings(), threading.Event(), list[threading.Thread]()
        for name, link in links.items():
            feed = ReadingFeed(
                [each for each in channels if each.link == name], self.latest_readings, partial(tell, name)
            )
            self._threads.append(threading.Thread(target=self._read, args=(link, feed), name="live_link", daemon=True))
            self._threads[-1].start()

    def close(self) -> None:
        self._stop.set()
        for thread in self._threads:
            thread.join(2)  # a link may hang in a name lookup or on a dead share, and holds nothing of ours

    def _read(self, link: Link, feed: ReadingFeed) -> None:
        """Read one link until it is closed, and connect again whenever it fails.

        The reader outlives each connection, so that what it has learnt of the sender is not forgotten.
        """
        reader = (ModbusReader if link.is_modbus else FileReader if link.kind == "file" else NmeaReader)(link, feed)
        while not self._stop.is_set():
            try:
                why = reader.read(self._stop)
            except Exception as error:  # whatever the other end did, the link is to be tried again
                why = Message("signal.link_down", reason=_in_words(error))
            if not self._stop.is_set():
                feed.lose(feed.channels, why)
                self._stop.wait(_RETRY_S)


def _in_words(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {reason_of(error)}"
    return str(error) or type(error).__name__
