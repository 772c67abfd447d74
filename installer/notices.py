"""The licences of everything that the build holds."""

import ast
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

_BUILD_TOOLS = {"loadingcomputer", "pip", "setuptools", "altgraph", "pyinstaller-hooks-contrib", "pefile"}
_HEAD = """loadingcomputer is built on the software below, each under its own licence.

Qt and PySide6 are used under the LGPL, version 3, and GEOS (in Shapely) under the LGPL, version 2.1. They are unchanged
shared libraries in the folder _internal, which you may replace. Their sources are published by their projects.
"""


def _libraries() -> Iterator[tuple[str, str]]:
    """The name and the licence texts of each installed Python package that is shipped."""
    for found in sorted(metadata.distributions(), key=lambda each: each.name.casefold()):
        if found.name.casefold() not in _BUILD_TOOLS:
            files = [
                each
                for each in found.files or ()
                if any(word in each.name.upper() for word in ("LICEN", "COPYING", "NOTICE"))
            ]
            texts = [
                Path(str(each.locate())).read_text("utf-8", "replace")
                for each in files
                if not each.suffix.startswith(".py")
            ]
            declared = found.metadata.get_all("License-Expression") or found.metadata.get_all("License") or []
            yield f"{found.name} {found.version}", "\n\n".join([*declared, *texts])


def _system_packages(contents: Path) -> Iterator[tuple[str, str]]:
    """The licences of the shared libraries copied from a Debian system, and the general ones that they refer to."""
    if not shutil.which("dpkg"):
        return
    (entries,) = ast.literal_eval(contents.read_text("utf-8"))
    names = [f"*/{Path(source).name}" for _, source, _ in entries if source.startswith(("/lib", "/usr/lib"))]
    owners = subprocess.run(["dpkg", "-S", *names], capture_output=True, text=True).stdout
    for package in sorted({line.partition(":")[0] for line in owners.splitlines()}):
        if (path := Path("/usr/share/doc", package, "copyright")).exists():
            yield package, path.read_text("utf-8", "replace")
    for name in ("LGPL-3", "GPL-3", "LGPL-2.1", "GPL-2", "Apache-2.0"):
        yield name, Path("/usr/share/common-licenses", name).read_text("utf-8")


def notices(contents: Path) -> str:
    """The text of THIRD-PARTY-LICENCES.txt. `contents` is PyInstaller's list of what it collected."""
    own = (Path(folder, "LICENSE.txt") for folder in (sysconfig.get_path("stdlib"), sys.base_prefix))
    python = next((path.read_text("utf-8") for path in own if path.exists()), "Python Software Foundation License 2.0")
    qt = Path(__file__).with_name("qt-licence.txt").read_text("utf-8")  # PySide6's wheel for Windows lacks it
    parts = [(f"Python {sys.version.split()[0]}", python), ("Qt", qt), *_libraries(), *_system_packages(contents)]
    return _HEAD + "".join(f"\n\n{'=' * 79}\n{name}\n{'=' * 79}\n\n{text}" for name, text in parts)
