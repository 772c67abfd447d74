"""A job's trace: a line of JSON for each frame, with only what has changed since the line before."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from loadingcomputer.files.conditions import condition_from_text, condition_text
from loadingcomputer.files.disk.whole_files import read_bytes
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.toml.toml_file import FORMAT
from loadingcomputer.live.alarms import ALARMS, WARNINGS, Alarm
from loadingcomputer.live.frame import Figures, Frame
from loadingcomputer.live.inputs import Input, Signal, Source
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.ship.channels import Quantity
from loadingcomputer.model.ship.ship import Ship

_PLAIN = ("based_at", "standing", "verdict", "load", "limit", "governed_by", "figures", "alarms")
_FIELDS = {"standing": "banner_outcome"}  # of a frame, where the released key of the trace has another name


class RecordedJob(NamedTuple):
    """A job as read back from its trace. `damaged` counts the lines left unread, from the first bad one on."""

    ship: str
    simulated: bool
    frames: list[Frame]
    damaged: int


def first_line(ship: Ship, simulated: bool) -> str:
    """Return a trace's heading: its format, the ship and its data's fingerprint, and whether it is simulated."""
    return json.dumps({"format": FORMAT, "ship": ship.name, "ship_data": ship.fingerprint, "simulated": simulated})


def _rounded(value: Any) -> Any:
    return (
        [_rounded(each) for each in value]
        if isinstance(value, tuple)
        else round(value, 4)
        if isinstance(value, float)
        else value
    )


def _is_renewed(old: Input, new: Input) -> bool:
    """Whether an input is to be written again. A gauge that says the same is written once a second, for its age."""
    return old._replace(at=new.at) != new or int(old.at) != int(new.at)


def line_of(frame: Frame, before: Frame | None) -> str:
    """Return a frame's line of the trace, with only what has changed since the frame `before`."""
    data: dict[str, Any] = {"at": round(frame.at, 3), "clock": round(frame.clock, 2)}
    data |= {
        key: _rounded(getattr(frame, field))
        for key, field in ((key, _FIELDS.get(key, key)) for key in _PLAIN)
        if not before or getattr(before, field) != getattr(frame, field)
    }
    if before and before.base is frame.base:
        pairs = enumerate(zip(before.inputs, frame.inputs, strict=True))
        data["changed"] = {place: _rounded(new[2:]) for place, (old, new) in pairs if _is_renewed(old, new)}
    else:
        data |= {"base": condition_text(frame.base), "inputs": _rounded(frame.inputs)}
    return json.dumps(data, separators=(",", ":"))


def _number(value: Any) -> float | None:
    return None if value is None else _finite(value)


def _finite(value: Any) -> float:
    if not abs(number := float(value)) < 1e11:
        raise ValueError(value)
    return number


def _input(quantity: str, of: str, value: Any, measure: str, source: str, at: float, signal: str, hand: bool) -> Input:
    return Input(
        Quantity(quantity),
        str(of),
        _number(value),
        str(measure),
        Source(source),
        _finite(at),
        Signal(signal),
        bool(hand),
    )


def _alarm(cause: list[str], active: bool, acknowledged: bool) -> Alarm:
    kind, quantity, of = cause
    if kind not in (*ALARMS, *WARNINGS):
        raise ValueError(kind)
    return Alarm((kind, Quantity(quantity) if quantity else "", str(of)), bool(active), bool(acknowledged))


_READERS: dict[str, Any] = {
    "at": _finite,
    "clock": _finite,
    "based_at": _finite,
    "base": lambda text: condition_from_text(text, ""),
    "inputs": lambda rows: tuple(_input(*row) for row in rows),
    "standing": Outcome,
    "verdict": str,
    "load": _number,
    "limit": _number,
    "governed_by": str,
    "figures": lambda row: Figures(*map(_number, row)),
    "alarms": lambda rows: tuple(_alarm(*row) for row in rows),
}


def _frame_from(data: dict[str, Any], before: Frame | None) -> Frame:
    values = {_FIELDS.get(key, key): read(data[key]) for key, read in _READERS.items() if key in data}
    frame = before._replace(**values) if before else Frame(**values)
    inputs = list(frame.inputs)
    for place, row in data.get("changed", {}).items():
        inputs[int(place)] = _input(*inputs[int(place)].key, *row)
    return frame._replace(inputs=tuple(inputs))


def read_job(path: Path) -> RecordedJob:
    """Read a trace up to its first damaged line, as a power cut leaves one. Raises `InputError` if it has no frame."""
    lines, frames, head = read_bytes(path).splitlines(), list[Frame](), {}
    with suppress(ValueError, TypeError, LookupError, AttributeError, RecursionError, OverflowError):
        if (head := json.loads(lines[0]))["format"] == FORMAT:
            for line in lines[1:]:
                frames.append(_frame_from(json.loads(line), frames[-1] if frames else None))
    if not frames:
        raise InputError(path, Message("live.no_trace"))
    return RecordedJob(str(head.get("ship", "")), bool(head.get("simulated")), frames, len(lines) - 1 - len(frames))
