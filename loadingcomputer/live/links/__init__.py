"""One thread for each link. It only reads, and tries again for as long as it is wanted."""

import threading
import time
from collections.abc import Callable, Sequence

from loadingcomputer.files.links import Link
from loadingcomputer.live.board import Board
from loadingcomputer.live.links import modbus, nmea, text_file
from loadingcomputer.model.channels import Channel
from loadingcomputer.text import phrase

_RETRY_S, _WORKED_S, _MOST_REASONS = 0.5, 60.0, 5


def keep_reading(
    link: Link,
    channels: Sequence[Channel],
    board: Board,
    stop: threading.Event,
    tell: Callable[[str], None] = lambda _: None,
) -> None:
    """`tell` hears why it is down, once for each reason, or again after a minute of work."""
    read, told = modbus.read if link.is_modbus else text_file.read if link.kind == "file" else nmea.read, set[str]()
    while not stop.is_set():
        began, reason = time.monotonic(), phrase("live.no_answer")
        try:
            read(link, channels, board, stop)
        except Exception as error:  # whatever the other end did, the link is to be tried again
            reason = str(error) or reason
        if not stop.is_set():
            board.lose(channels)
            told = set() if time.monotonic() - began > _WORKED_S else told
            if reason not in told and len(told) < _MOST_REASONS:
                told.add(reason)
                tell(reason)
            stop.wait(_RETRY_S)
