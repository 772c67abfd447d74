# The PyInstaller recipe, for Linux and Windows. build.py runs it.
import os
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules

ROOT = Path(SPECPATH).parent
ICON = os.environ.get("LOADINGCOMPUTER_ICON") if sys.platform == "win32" else None
PACKAGE = ROOT / "loadingcomputer"
own_files = [path for path in PACKAGE.rglob("*") if path.suffix in (".toml", ".svg") or "migrations" in path.parts]

found = Analysis(
    [str(ROOT / "installer" / "entry.py")],
    pathex=[str(ROOT)],
    datas=[
        *((str(path), str(path.parent.relative_to(ROOT))) for path in own_files if path.is_file() and path.suffix != ".pyc"),
        *((str(ROOT / name), f"loadingcomputer/{name}") for name in ("ship_data", "docs")),
    ],
    hiddenimports=[*collect_submodules("loadingcomputer"), "alembic.op", "alembic.context"],
    # Open CASCADE (OCP) would add 380 MB for a job that is done once, ashore.
    excludes=["OCP", "tkinter", "pytest", "setuptools", "PIL", "PySide6.QtQml", "PySide6.QtQuick", "PySide6.QtNetwork"],
    # Numba keeps its machine code only for functions whose source it can see.
    module_collection_mode={"loadingcomputer": "py"},
)
# The desktop's theme plug-ins would bring all of GTK, and the program draws in its own colours.
unwanted = ("platformthemes", "libgtk", "libgdk", "libcairo", "libpango", "libatk", "libatspi", "libepoxy", "eglfs", "EglFS")
found.binaries = [each for each in found.binaries if not any(word in each[0] for word in unwanted)]
found.datas = [each for each in found.datas if not any(word in each[0] for word in unwanted)]
modules = PYZ(found.pure)
programs = [EXE(modules, found.scripts, exclude_binaries=True, name="loadingcomputer", icon=ICON)]
if sys.platform == "win32":
    programs.append(EXE(modules, found.scripts, exclude_binaries=True, name="loadingcomputer-window", icon=ICON, console=False))
COLLECT(*programs, found.binaries, found.datas, name="loadingcomputer")
