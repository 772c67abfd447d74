"""Polling the Modbus devices on one link, over TCP, a serial line or a serial server."""

import math
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass, field

from loadingcomputer.files.ship.links import Link
from loadingcomputer.live.latest_readings import RawReading
from loadingcomputer.live.links.feed import ReadingFeed
from loadingcomputer.live.links.lines import opened
from loadingcomputer.live.links.modbus_frames import ModbusMaster, Request
from loadingcomputer.live.links.words import figure_in
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.ship.channels import LAST_REGISTER, Address, Channel, Key, Quantity
from loadingcomputer.text.language import words_for

_MOST_REGISTERS = 120
# Exception codes after which the true answer may still come: "acknowledge", "busy", and a gateway's own timeout.
_ANSWER_MAY_FOLLOW = (0x05, 0x06, 0x0B)
_SILENT_DEVICE_REST, _LONGEST_DRAIN = 5, 3  # in timeouts
_ROUNDS_A_PROBE, _MOST_HANG_UPS = 4, 2
_NEIGHBOURS_EVERY_S = _PROBE_EVERY_S = 1.0


@dataclass
class _Device:
    """One Modbus device on a link: its channels, the requests that read them, and the state of its polling.

    `unanswered` is a request that it may yet answer, which was first sent at `asked_at`.
    """

    channels: list[Channel]
    requests: list[Request]
    unanswered: Request | None = None
    asked_at: float = 0.0
    rests_until: float = 0.0
    is_to_be_probed: bool = False
    had_readings: bool = False  # other than 0, when its registers were last not all 0
    probed_at: float = math.inf
    hang_ups: int = 0  # in a row, each at a probe
    neighbours: dict[Address, int] = field(default_factory=dict)
    bad_quality: set[Key] = field(default_factory=set)  # channels whose quality bit was bad when last read
    silent_neighbours: set[Address] = field(default_factory=set)  # neighbours that it does not answer for

    @property
    def is_ambiguous(self) -> bool:
        """Whether the answer to one of its requests could pass for that to another. A gateway may misnumber it too."""
        return len({(each.table, each.size) for each in self.requests}) < len(self.requests)


def _requests(device: int, channels: Sequence[Channel]) -> list[Request]:
    """Return the requests that read a device's channels.

    Each is a run of registers with no gap, as a controller may refuse an address that it does not have. The two words
    of a figure are never parted, or they could be of different moments.
    """
    spans = {each.addresses for each in channels} | {(at,) for each in channels if (at := each.quality_address)}
    requests: list[Request] = []
    for span in sorted(spans):
        (table, first), end, last = span[0], span[-1].register + 1, requests[-1] if requests else None
        if last and last.table == table and first <= last.first + last.size and end - last.first <= _MOST_REGISTERS:
            requests[-1] = last._replace(size=max(last.size, end - last.first))
        else:
            requests.append(Request(device, table, first, end - first))
    # A quality bit or a heartbeat is read after the figures that it vouches for.
    vouching = {each.addresses[0] if each.quantity is Quantity.HEARTBEAT else each.quality_address for each in channels}
    return sorted(requests, key=lambda each: not vouching.isdisjoint(each.addresses))


class ModbusReader:
    """Polls the Modbus devices on one link, and hands their figures to the feed.

    An RTU answer does not say which registers it holds, so a late one could be taken for the next request's.

    After a timeout the device therefore rests, and is then asked for the same registers until it answers. That answer
    is thrown away, and it rests again while the line drains. The other devices go on meanwhile.
    """

    def __init__(self, link: Link, feed: ReadingFeed) -> None:
        self._link, self._feed, self._inspected_at = link, feed, -math.inf
        numbers = dict.fromkeys(each.device for each in sorted(feed.channels, key=lambda each: each.stale_after))
        owns = ([each for each in feed.channels if each.device == number] for number in numbers)
        self._devices = [_Device(own, _requests(own[0].device, own)) for own in owns]

    def read(self, stop: threading.Event) -> Message:
        """Poll until stopped, or until the connection is to be made afresh. Returns the reason to report."""
        with opened(self._link) as line:
            master = ModbusMaster(self._link, line, stop)
            while not stop.is_set():
                # A cable pulled beyond a switch closes nothing.
                if (
                    not self._round(master)
                    and not self._link.is_serial
                    and all(each.unanswered for each in self._devices)
                ):
                    break
                stop.wait(self._link.poll)
        return self._silence(self._devices[0])

    def _round(self, master: ModbusMaster) -> bool:
        """Poll each device that is ready, and try one silent device again.

        It ends at the first timeout, with False, so that no gauge waits for more than one.
        """
        ready = [each for each in self._devices if each.rests_until <= time.monotonic()]
        silent = min((each for each in ready if each.unanswered), key=lambda each: each.rests_until, default=None)
        working = [each for each in ready if not each.unanswered]
        return all(self._poll(master, each) for each in working) and (not silent or self._try_again(master, silent))

    def _poll(self, master: ModbusMaster, device: _Device) -> bool:
        """Read all of one device's channels, and return False if it does not answer.

        A reading of 0 waits for the heartbeat, which shows whether the controller has cleared all its registers.
        """
        words, zeros, began = dict[Address, int](), list[Channel](), time.monotonic()
        for request in device.requests:
            asked_at, answer, asked = time.monotonic(), master.ask(request), set(request.addresses)
            channels = [each for each in device.channels if not asked.isdisjoint(each.all_addresses)]
            if not answer or answer.exception in _ANSWER_MAY_FOLLOW:
                self._time_out(device, request, asked_at, answer.exception if answer else None)
                return False
            if answer.exception is not None:
                self._feed.lose(channels, _refusal(request, answer.exception))
            elif not answer.words:
                self._feed.skip(channels, Message("signal.bad_crc"))
            else:
                words.update(zip(request.addresses, answer.words, strict=True))
                for channel in (each for each in channels if words.keys() >= set(each.all_addresses)):
                    if any(words[at] for at in channel.addresses):
                        self._hand_on(channel, words, device)
                    else:
                        zeros.append(channel)
        is_blank = device.had_readings and not any(words.values())
        if not is_blank:
            gauges = (each for each in device.channels if each.quantity is not Quantity.HEARTBEAT)
            device.had_readings = any(words.get(at) for each in gauges for at in each.addresses)
        for channel in sorted(zeros, key=lambda each: each.quantity is not Quantity.HEARTBEAT):
            if is_blank and channel.quantity is Quantity.HEARTBEAT:
                self._feed.latest_readings.clear(channel)
            else:
                self._hand_on(channel, words, device)
        now = time.monotonic()  # a slow device is probed less often, so that its readings do not go stale
        device.probed_at = min(device.probed_at, now)
        is_due = now - device.probed_at > max(_PROBE_EVERY_S, _ROUNDS_A_PROBE * (now - began))
        if device.is_ambiguous and is_due:
            device.unanswered, device.asked_at = request, time.monotonic()
            if not self._probe(master, device, request):
                return False
        return self._inspect(master, device)

    def _hand_on(self, channel: Channel, words: dict[Address, int], device: _Device) -> None:
        own, (before, after) = tuple(words[at] for at in channel.addresses), _neighbours_of(channel)
        self._feed.hear(channel, RawReading("", own, device.neighbours.get(before), device.neighbours.get(after)))
        if (at := channel.quality_address) and words[at] >> (channel.quality_bit or 0) & 1 != channel.quality_good:
            device.bad_quality.add(channel.key)
            self._feed.refuse(
                channel, Message("signal.bad_quality", bit=channel.quality_bit, word=f"0x{words[at]:04X}")
            )
        elif channel.key in device.bad_quality:
            device.bad_quality.remove(channel.key)  # this figure may have been read before the bit turned good
        else:
            self._feed.take(channel, figure_in(channel, own), own)

    def _time_out(self, device: _Device, request: Request, asked_at: float, exception: int | None) -> None:
        device.unanswered, device.asked_at = request, asked_at
        device.rests_until = time.monotonic() + self._link.timeout
        self._feed.lose(device.channels, self._silence(device) if exception is None else _refusal(request, exception))

    def _try_again(self, master: ModbusMaster, device: _Device) -> bool:
        assert device.unanswered
        if device.is_to_be_probed:
            return self._probe(master, device, device.unanswered)
        answer, timeout, now = master.ask(device.unanswered), self._link.timeout, time.monotonic()
        if not answer or answer.exception in _ANSWER_MAY_FOLLOW:
            # Each try holds up the others for a timeout.
            device.rests_until = now + timeout * (_SILENT_DEVICE_REST if len(self._devices) > 1 else 1)
            return False
        if device.requests != [device.unanswered]:
            device.rests_until = now + min(now - device.asked_at, _LONGEST_DRAIN * timeout)
        device.is_to_be_probed = device.is_ambiguous
        device.unanswered = device.unanswered if device.is_to_be_probed else None
        return True

    def _probe(self, master: ModbusMaster, device: _Device, request: Request) -> bool:
        """Check that a device's answers are in step with the requests, and return False if they are one behind.

        It asks for another number of registers. A converter that stays one answer behind gives the old number.
        """
        device.is_to_be_probed = False
        if device.hang_ups < _MOST_HANG_UPS:  # some close the connection when asked for a register that they lack
            device.hang_ups += 1
            other = request._replace(first=min(request.first, LAST_REGISTER - 1), size=request.size - 1 or 2)
            answer, device.hang_ups = master.ask(other, briefly=True), 0
            if not answer and master.heard_answer_to(request):
                self._feed.lose(device.channels, Message("signal.behind", device=request.device))
                return False
        device.unanswered, device.probed_at = None, time.monotonic()
        return True

    def _inspect(self, master: ModbusMaster, device: _Device) -> bool:
        """Reads the registers on either side of the channel that the gauge check shows."""
        channel = next((each for each in device.channels if each.key == self._feed.latest_readings.inspected), None)
        if not channel or time.monotonic() - self._inspected_at < _NEIGHBOURS_EVERY_S:
            return True
        self._inspected_at, device.neighbours = time.monotonic(), {}
        for at in (each for each in _neighbours_of(channel) if 0 <= each.register <= LAST_REGISTER):
            if at in device.silent_neighbours:
                continue
            request, asked_at = Request(channel.device, *at, 1), time.monotonic()
            if not (answer := master.ask(request)) or answer.exception in _ANSWER_MAY_FOLLOW:
                device.silent_neighbours.add(at)
                device.rests_until = asked_at + (1 + _LONGEST_DRAIN) * self._link.timeout
                return False
            device.neighbours.update(zip([at], answer.words, strict=False))
        return True

    def _silence(self, device: _Device) -> Message:
        return Message("signal.no_answer", device=device.channels[0].device, seconds=self._link.timeout)


def _neighbours_of(channel: Channel) -> Sequence[Address]:
    (table, first), count = channel.addresses[0], len(channel.addresses)
    return Address(table, first - 1), Address(table, first + count)


def _refusal(request: Request, code: int) -> Message:
    meaning = words_for(f"modbus_exception.{code}", words_for("modbus_exception.other"))
    places = {"device": request.device, "first": request.first, "last": request.first + request.size - 1}
    return Message("signal.exception", code=f"{code:02X}", meaning=meaning, **places)
