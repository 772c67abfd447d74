"""Sets up everything that a checkout needs, in .venv and at the versions in constraints.txt, and then runs it.

python3 run.py [ARGUMENTS]    the program
python3 run.py test [...]     the tests, on every core
python3 run.py lint           ruff, mypy and import-linter
python3 run.py benchmark [...]
python3 run.py cad            adds Open CASCADE, for IGES and STEP files
"""

from __future__ import annotations

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / "python")
PINS = "constraints.txt"
NEWEST_PINNED_PYTHON = (3, 14)  # the last for which every pinned library has a wheel
# What Qt needs of a Linux system, and the Debian or Ubuntu package that holds it.
QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
}


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def install_system_packages() -> None:
    if sys.platform != "linux":
        return
    missing = [package for library, package in QT_LIBRARIES.items() if not loads(library)]
    if not any(Path("/usr/share/fonts").rglob("*.[ot]tf")):
        missing.append("fonts-dejavu-core")
    if subprocess.run([sys.executable, "-c", "import ensurepip"], capture_output=True).returncode:
        missing.append("python3-venv")
    if missing and not shutil.which("apt-get"):
        print(f"The window needs your system's equivalent of: {' '.join(missing)}", file=sys.stderr)
    elif missing:
        print(f"Installing system packages: {' '.join(missing)}", file=sys.stderr)
        apt = [*([] if os.geteuid() == 0 else ["sudo"]), "apt-get", "-qq"]
        subprocess.run([*apt, "update"], stdout=sys.stderr)
        subprocess.run([*apt, "install", "-y", *missing], check=True, stdout=sys.stderr)


def install_project(extra: str) -> None:
    """Once for each extra. When pyproject.toml or the pins change, every extra that was installed follows them."""
    stamp = ENVIRONMENT / "installed"
    sources = (ROOT / "pyproject.toml").read_bytes() + (ROOT / PINS).read_bytes() + bytes(ROOT)
    wanted = hashlib.sha256(sources).hexdigest()
    installed, *extras = (stamp.read_text() if stamp.exists() else "").split(" ")
    if installed == wanted and extra in ("", *extras):
        return
    print("Installing loadingcomputer and its libraries into .venv", file=sys.stderr)
    if not shutil.which("pip", path=SCRIPTS):
        subprocess.run([sys.executable, "-m", "venv", str(ENVIRONMENT)], check=True)
    extras = sorted({*extras, extra} - {""})
    target = f".[{','.join(extras)}]" if extras else "."
    pins = ["-c", PINS] if sys.version_info[:2] <= NEWEST_PINNED_PYTHON else []
    if not pins:
        print("This Python is newer than the pinned libraries, so untested versions take their place", file=sys.stderr)
    command = [PYTHON, "-m", "pip", "install", "-q", *pins, "-e", target]
    subprocess.run(command, check=True, cwd=ROOT, stdout=sys.stderr)
    point_at_checkout()
    stamp.write_text(" ".join([wanted, *extras]))


def point_at_checkout() -> None:
    """By a relative path. pip leaves the whole one in UTF-8, which Python 3.11 on Windows reads by the code page.

    Under a folder with a Russian name, that Python would then not find the program, or not start at all.
    """
    for pointer in ENVIRONMENT.glob("Lib/site-packages/*loadingcomputer.pth"):
        pointer.write_text("../../..\n")


def main(words: list[str]) -> int:
    tasks: dict[str, list[list[str]]] = {
        "test": [[PYTHON, "-m", "pytest", "-n", "auto", "--maxprocesses", "8", *words[1:]]],
        "lint": [
            [PYTHON, "-m", "ruff", "check"],
            [PYTHON, "-m", "ruff", "format", "--check"],
            [PYTHON, "-m", "mypy"],
            [str(SCRIPTS / "lint-imports")],
        ],
        "benchmark": [[PYTHON, str(ROOT / "benchmarks" / "against_navaltoolbox.py"), *words[1:]]],
        "cad": [],
    }
    task = words[0] if words and words[0] in tasks else ""
    try:
        install_system_packages()
        install_project(task)
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"The set-up failed: {error}", file=sys.stderr)
        return 2
    commands = tasks.get(task, [[PYTHON, "-m", "loadingcomputer", *words]])
    statuses = [subprocess.call(command, cwd=ROOT if task in ("test", "lint") else None) for command in commands]
    return next(filter(None, statuses), 0)


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an older Python meets first
        sys.exit("loadingcomputer needs Python 3.11 or newer.")
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
