"""File names that mean the same on Windows and on Linux, as a ship's folder goes from one to the other."""

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

# Windows 10 takes these for devices, in any folder and whatever follows the first dot.
_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(?:COM|LPT)[0-9¹²³])(?= *(?:\.|\Z))", re.IGNORECASE)
_FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f]|[. ]\Z')


def is_portable(name: str) -> bool:
    """Whether Windows can give this name to a file or a folder."""
    return not (_DEVICE.match(name) or _FORBIDDEN.search(name))


def avoid_device_name(name: str) -> str:
    """The name, changed if it is that of a Windows device: AUX becomes AUX_."""
    return f"{device[1]}_{name[device.end() :]}" if (device := _DEVICE.match(name)) else name


def folded(name: str) -> str:
    """The name in a form that is equal for two names which some file system takes for the same."""
    return unicodedata.normalize("NFC", name).lower()


def unportable(paths: Iterable[str]) -> list[str]:
    """Those of a folder's files, named with "/", that would not arrive on Windows under the same name."""
    parts = {path: path.split("/") for path in paths}
    steps = {path: {"/".join(names[: end + 1]) for end in range(len(names))} for path, names in parts.items()}
    spellings = Counter(map(folded, set[str]().union(*steps.values())))
    return [
        path
        for path, names in parts.items()
        if not all(map(is_portable, names)) or any(spellings[folded(step)] > 1 for step in steps[path])
    ]


def names_in(folder: Path) -> list[str]:
    """The names in a folder, sorted alike on every system. Empty if the folder cannot be read."""
    try:
        return sorted(path.name for path in folder.iterdir())
    except OSError:
        return []


def in_any_case(folder: Path, name: str) -> Path:
    """`folder / name`, or if there is none, the one path that differs from it only by case, as Windows would find."""
    if os.path.lexists(exact := folder / name):
        return exact
    path = folder
    for part in Path(name).parts:
        if not os.path.lexists(path / part):
            alike = [each for each in names_in(path) if folded(each) == folded(part)]
            if len(alike) != 1:
                return exact
            part = alike[0]
        path /= part
    return path
