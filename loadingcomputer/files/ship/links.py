"""links.toml: where a ship's gauges are reached. The ship's seal does not cover it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadingcomputer.files.disk.names import LINKS_FILE
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.lookup import folder_of
from loadingcomputer.files.toml.toml_file import as_record, read_toml
from loadingcomputer.model.common.fields import Name, Number, Record
from loadingcomputer.model.common.messages import Message, RefusalError, unknown
from loadingcomputer.model.ship.ship import Ship

_NEEDS = {"modbus_rtu": ("device",), "nmea_serial": ("device",), "file": ("path",)}


class Link(Record):
    """One connection to gauges: a network address, a serial port or a file.

    For `nmea_udp`, `host` is this computer's own address, and `sender` the only one that is heard.
    """

    kind: Literal["modbus_tcp", "modbus_rtu", "modbus_rtu_tcp", "nmea_tcp", "nmea_udp", "nmea_serial", "file"]
    host: str = ""
    port: Annotated[int, Field(strict=True, ge=0, le=65535)] = 0
    sender: str = ""
    device: str = ""
    baud: Annotated[int, Field(strict=True, ge=300, le=1_000_000)] = 4800
    parity: Literal["N", "E", "O"] = "N"
    stop_bits: Literal[1, 2] = 1
    path: str = ""
    poll: Annotated[Number, Field(ge=0.02, le=60)] = 0.05
    timeout: Annotated[Number, Field(ge=0.1, le=10)] = 1.0

    @model_validator(mode="after")
    def _has_an_address(self) -> Self:
        for key in _NEEDS.get(self.kind, ("host", "port")):
            if not getattr(self, key):
                raise RefusalError(Message("input.needs_key", key=key))
        return self

    @property
    def is_modbus(self) -> bool:
        return self.kind.startswith("modbus")

    @property
    def is_serial(self) -> bool:
        return self.kind in ("modbus_rtu", "nmea_serial")


class _Links(Record):
    """The keys of links.toml."""

    links: Mapping[Name, Link]


def read_links(ship: Ship, folder: Path) -> dict[str, Link]:
    """The links that the ship's channels name, by name, each checked against its channels."""
    path = folder_of(folder) / LINKS_FILE
    links, used = as_record(_Links, read_toml(path), path).links, {}
    for channel in ship.channels:
        if not (link := links.get(channel.link)):
            raise InputError(path, unknown("channel.unknown_link", channel.link, links), "links")
        if link.is_modbus != (channel.name is None):
            cause = Message("channel.wrong_kind", key="first_register" if link.is_modbus else "name")
            raise InputError(path, cause, f"links.{channel.link}.kind")
        if link.kind == "file" and (channel.talker, channel.xdr_type, channel.xdr_unit) != (None, None, None):
            raise InputError(path, Message("channel.not_nmea"), f"links.{channel.link}.kind")
        if link.poll >= channel.stale_after:
            raise InputError(path, Message("channel.slow_poll", most=channel.stale_after), f"links.{channel.link}.poll")
        used[channel.link] = link.model_copy(update={"path": str(path.parent / link.path)}) if link.path else link
    return used
