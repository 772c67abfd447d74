"""Putting into ship.toml the imported parts that are keys, and not files."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import tomlkit

from loadingcomputer.files.tables.lists.tank_list import folded
from loadingcomputer.importing.parts import ImportedPart
from loadingcomputer.model.common.messages import Message, RefusalError

KEY_KINDS = ("frames", "tank_extents", "draft_marks", "load_lines", "particulars")
_ROUNDING = 0.001
# The order in which kinds of part are added; others count as 0. Frames and tanks come before what refers to them.
ADDING_ORDER = {"frames": -1, "tank_extents": 1}


def add_keys(document: Any, part: ImportedPart) -> list[Message]:
    """Puts a part's keys into ship.toml, each in place of what the ship had under it.

    Returns what the user should know of that.
    """
    if part.kind == "tank_extents":
        return _add_extents(document, part.keys["ends"], part.keys["by_frame"])
    replaced = []
    for key, value in part.keys.items():
        old = document.unwrap().get(key)
        if key == "lightship":
            _check_lightship(old or {}, value)
        elif isinstance(value, dict) and value:
            replaced += [f"{key}.{name}" for name in value if (old or {}).get(name, value[name]) != value[name]]
            document.setdefault(key, tomlkit.table()).update(value)
        elif value:
            replaced += [key] if old and old != value else []
            document.pop(key, None)
            document[key] = tomlkit.item(value).multiline(True) if key == "frames" else value
    if part.kind == "frames" and "frames" in document.get("strength", {}):
        del document["strength"]["frames"]
        replaced.append("strength.frames")
    return [Message("note.replaced_keys", keys=tuple(replaced))] if replaced else []


def _check_lightship(own: Mapping[str, float], stated: Mapping[str, float]) -> None:
    for key, value in stated.items():
        if abs(value - own.get(key, value)) > _ROUNDING * abs(value):
            raise RefusalError(
                Message("table.other_lightship", name=Message(f"column.{key}"), value=value, own=float(own[key]))
            )


def _add_extents(document: Any, ends: Mapping[str, list[float]], by_frame: bool) -> list[Message]:
    keys = document.unwrap()
    frames = np.array(keys.get("frames") or keys.get("strength", {}).get("frames") or [], dtype=float).reshape(-1, 2)
    if by_frame and not len(frames):
        raise RefusalError(Message("table.needs_frames"))
    tanks = {folded(str(tank.get(key))): tank for key in ("name", "id") for tank in document.get("tanks", ())}
    for name, own in ends.items():
        if (tank := tanks.get(folded(name))) is None or "table" not in tank:
            continue
        if by_frame and not frames[0, 0] <= own[0] <= own[1] <= frames[-1, 0]:
            raise RefusalError(Message("table.beyond_frames", name=name, first=frames[0, 0], last=frames[-1, 0]))
        tank["extent"] = np.interp(own, *frames.T).round(3).tolist() if by_frame else own
    absent = tuple(name for name in ends if folded(name) not in tanks)
    return [Message("note.no_such_tanks", names=absent)] if absent else []
