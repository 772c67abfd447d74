"""NMEA 0183 XDR sentences, over TCP, UDP or a serial line. One without a right checksum is no reading."""

import re
import threading
import time
from collections.abc import Sequence

import pynmea2

from loadingcomputer.files.ship.links import Link
from loadingcomputer.live.latest_readings import RawReading, Reading
from loadingcomputer.live.links.feed import ReadingFeed
from loadingcomputer.live.links.lines import TURN_S, Packet, opened
from loadingcomputer.live.links.xdr import Field, Transducer
from loadingcomputer.model.common.messages import Message, RefusalError

_SILENCE_S = 5.0
# Datagrams further apart are not joined: one between them may be lost, and a checksum has only 256 values.
_JOINED_WITHIN_S = 0.5
_LONGEST_LINE, _MOST_LINES, _MOST_SENDERS = 1024, 100, 50
_SENTENCE = re.compile(rb"\$[^$*]*\*[0-9A-Fa-f]{2}")  # it ends at its checksum, whatever follows
_TAG = re.compile(r"\\(?:[^\\*]*,)?s:([^,*]+)[^\\]*\\$")  # IEC 61162-450 puts it before the sentence


class NmeaReader:
    """Reads the XDR sentences on one link, and hands each channel's figure to the feed."""

    def __init__(self, link: Link, feed: ReadingFeed) -> None:
        self._link, self._feed = link, feed
        self._transducers = [(channel, Transducer(channel)) for channel in feed.channels]
        self._names = [f",{channel.name}".encode() for channel in feed.channels]
        self._unfinished: dict[str, tuple[bytes, float]] = {}  # by sender, with when it came
        self._sources: dict[str, str] = {}  # by sender, for its next sentence

    def read(self, stop: threading.Event) -> Message:
        """Read until stopped, or until the link has long been silent. Returns the reason to report.

        A silent link is opened afresh, as a cable pulled beyond a switch closes nothing.
        """
        patience, heard = max(_SILENCE_S, *(channel.stale_after for channel in self._feed.channels)), time.monotonic()
        self._unfinished.clear()
        with opened(self._link) as line:
            while not stop.wait(TURN_S) and time.monotonic() - heard < patience:
                for sender, data in _by_sender(line.receive(wait=False)).items():
                    heard = time.monotonic()
                    for text in _worth_reading(self._finished(sender, data, heard), self._names):
                        self._read_line(text, sender, heard)
        return Message("signal.silence", seconds=patience)

    def _finished(self, sender: str, data: bytes, now: float) -> bytes:
        """Return a sender's whole sentences, one to a line. The start of one that is cut short is kept for the next."""
        rest, at = self._unfinished.pop(sender, (b"", now))
        if self._link.kind == "nmea_udp" and now - at > _JOINED_WITHIN_S:
            rest += b"\n"
        if len(self._unfinished) > _MOST_SENDERS:
            self._unfinished.clear()
        data = (rest + data).replace(b"\r", b"\n").replace(b"$", b"\n$")
        whole, _, last = data.rpartition(b"\n")
        if not last.startswith((b"$", b"\\")) or _SENTENCE.match(last):
            return data
        self._unfinished[sender] = last[:_LONGEST_LINE], now
        return whole

    def _read_line(self, line: bytes, sender: str, now: float) -> None:
        text, source = line.decode("ascii", "replace"), self._sources.pop(sender, "")
        if tag := _TAG.match(text):
            self._sources = {**(self._sources if len(self._sources) < _MOST_SENDERS else {}), sender: tag[1]}
        named = [(channel, each) for channel, each in self._transducers if channel.name in re.split("[,*]", text)]
        if not named or not line.startswith(b"$") or line[3:7] != b"XDR,":
            return
        try:
            fields = [each._replace(source=source) for each in fields_in(line)]
        except RefusalError as refusal:
            for channel, _ in named:
                self._feed.hear(channel, RawReading(text))
            self._feed.skip([channel for channel, _ in named], refusal.cause)
            return
        for channel, transducer in named:
            own = [each for each in fields if each.name == channel.name and transducer.is_own(each)]
            if own or channel.key not in self._feed.latest_readings.heard:
                self._feed.hear(channel, RawReading(text))
            if not own:
                if self._feed.latest_readings.look().get(channel.key, Reading()).at < now - channel.stale_after:
                    self._feed.skip([channel], Message("signal.not_as_stated", sentence=text[:80]))
            elif isinstance(figure := transducer.figure_in(own, sender, now), Message):
                self._feed.refuse(channel, figure)
            elif figure is None:
                self._feed.skip([channel], Message("signal.empty_field"))
            else:
                self._feed.take(channel, figure.sent, factor=figure.factor)


def fields_in(line: bytes) -> list[Field]:
    """Return the fields of the XDR sentence that a line begins with. Raises `RefusalError` if it cannot be trusted."""
    if not (found := _SENTENCE.match(line)):
        raise RefusalError(Message("signal.no_checksum"))
    try:
        sentence = pynmea2.parse(found[0].decode("ascii"), check=True)
    except (ValueError, LookupError):  # the parser also trips on some makers' own sentences
        raise RefusalError(Message("signal.bad_checksum")) from None
    if not isinstance(sentence, pynmea2.XDR):
        return []
    found_fields = map(sentence.get_transducer, range(sentence.num_transducers))
    return [Field(sentence.talker, each.type, _figure(each.value), each.units, each.id) for each in found_fields]


def _figure(text: str) -> float | None:
    try:
        return float(text)
    except ValueError:
        return None


def _by_sender(packets: Sequence[Packet]) -> dict[str, bytes]:
    parts: dict[str, list[bytes]] = {}
    for sender, data in packets:
        parts.setdefault(sender, []).append(data)
    return {sender: b"".join(each) for sender, each in parts.items()}


def _worth_reading(data: bytes, names: Sequence[bytes]) -> list[bytes]:
    """Return the lines to read: in a flood, the newest, and each channel's own newest so that a slow one is kept."""
    lines = data.rsplit(b"\n", 3 * _MOST_LINES)
    older = lines.pop(0) if len(lines) > 3 * _MOST_LINES else b""
    places = {max(older.rfind(name + b","), older.rfind(name + b"*")) for name in names} - {-1}
    own = [older[older.rfind(b"\n", 0, at) + 1 : at + _LONGEST_LINE].partition(b"\n")[0] for at in sorted(places)]
    return [line for line in (*own, *lines) if 0 < len(line) <= _LONGEST_LINE]
