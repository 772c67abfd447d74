"""One thread for each link. It only reads, and tries again for as long as it is wanted."""

import threading
from collections.abc import Sequence
from contextlib import suppress

from loadingcomputer.files.links import Link
from loadingcomputer.live.board import Board
from loadingcomputer.live.links import modbus, nmea, text_file
from loadingcomputer.model.channels import Channel

_RETRY_S = 0.5


def keep_reading(link: Link, channels: Sequence[Channel], board: Board, stop: threading.Event) -> None:
    read = modbus.read if link.is_modbus else text_file.read if link.kind == "file" else nmea.read
    while not stop.is_set():
        with suppress(Exception):  # whatever the other end did, all that matters is that its signals are lost
            read(link, channels, board, stop)
        if not stop.is_set():
            board.lose(channels)
            stop.wait(_RETRY_S)
