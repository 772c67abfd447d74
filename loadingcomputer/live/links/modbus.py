"""Modbus TCP and RTU. Only function codes 3 and 4, which read, are ever sent."""

import logging
import threading
from collections.abc import Sequence

from pymodbus.client import ModbusSerialClient, ModbusTcpClient

from loadingcomputer.files.links import Link
from loadingcomputer.live.board import Board
from loadingcomputer.model.channels import Channel

_TIMEOUT_S, _MOST_REGISTERS = 1.0, 120
logging.getLogger("pymodbus").setLevel(logging.CRITICAL)  # it would print every retry


def span_of(channel: Channel) -> range:
    first = channel.first_register or 0
    return range(first, first + (2 if channel.type.endswith("32") else 1))


def _blocks(channels: Sequence[Channel]) -> list[list[Channel]]:
    """Runs of registers with no gap, as a controller may refuse an address that it does not have."""
    blocks: list[list[Channel]] = []
    for channel in sorted(
        channels, key=lambda each: (each.device, each.table, span_of(each).start, span_of(each).stop)
    ):
        block, span = blocks[-1] if blocks else [], span_of(channel)
        if (
            block
            and (block[0].device, block[0].table) == (channel.device, channel.table)
            and span.start == span_of(block[-1]).stop
            and span.stop - span_of(block[0]).start <= _MOST_REGISTERS
        ):
            block.append(channel)
        else:
            blocks.append([channel])
    return blocks


def read(link: Link, channels: Sequence[Channel], board: Board, stop: threading.Event) -> None:
    client = (
        ModbusTcpClient(link.host, port=link.port, timeout=_TIMEOUT_S, retries=0)
        if link.kind == "modbus_tcp"
        else ModbusSerialClient(
            link.device, baudrate=link.baud, parity=link.parity, stopbits=link.stop_bits, timeout=_TIMEOUT_S, retries=0
        )
    )
    blocks = _blocks(channels)
    with client:
        while not stop.is_set():
            for block in blocks:
                first = span_of(block[0]).start
                count = span_of(block[-1]).stop - first
                ask = client.read_input_registers if block[0].table == "input" else client.read_holding_registers
                # A timeout raises, and so closes the link: a late answer must not be taken for the next one.
                answer = ask(first, count=count, device_id=block[0].device)
                if answer.isError() or len(answer.registers) != count:
                    board.lose(block)
                    continue
                for channel in block:
                    words = [answer.registers[address - first] for address in span_of(channel)]
                    raw = client.convert_from_registers(
                        words, client.DATATYPE[channel.type.upper()], channel.word_order
                    )
                    assert isinstance(raw, int | float)
                    board.put(channel, raw)
            stop.wait(link.poll)
