"""Makes the self-contained build in dist/loadingcomputer, and then this system's installer beside it.

Run it with a Python that has the project and its `installer` extra, at the versions in constraints.txt, and nothing
else: all of it is listed as shipped.
"""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

from PySide6.QtGui import QGuiApplication, QIcon

from loadingcomputer.version import VERSION
from notices import notices

HERE = Path(__file__).resolve().parent
ICON, BUILD, DIST = HERE.parent / "loadingcomputer/ui/shell/icon.svg", HERE.parent / "build", HERE.parent / "dist"
PROGRAM = DIST / "loadingcomputer"
CONTROL = """Package: loadingcomputer
Version: {version}
Architecture: {architecture}
Maintainer: The loadingcomputer project
Installed-Size: {kilobytes}
Depends: libc6 (>= {libc}), libegl1, libgl1, libxcb1, fonts-dejavu-core | fonts-noto-core | fonts-liberation
Section: science
Priority: optional
Description: onboard loading instrument
 Intact stability, longitudinal strength and permissible wire tension.
 It is not type-approved.
"""


def make_icon() -> Path:
    """Draws the program's SVG icon as an .ico file, and returns its path."""
    QGuiApplication(["", "-platform", "offscreen"])
    BUILD.mkdir(exist_ok=True)
    if not QIcon(str(ICON)).pixmap(128).toImage().save(str(icon := BUILD / "icon.ico")):
        sys.exit("The icon could not be drawn.")
    return icon


def freeze(icon: Path) -> None:
    """Builds the program's folder with PyInstaller, and writes the third-party licences into it."""
    places = ["--distpath", str(DIST), "--workpath", str(BUILD / "work")]
    command = [
        sys.executable,
        "-m",
        "PyInstaller",
        "-y",
        "--log-level",
        "ERROR",
        *places,
        str(HERE / "loadingcomputer.spec"),
    ]
    subprocess.run(command, check=True, env=os.environ | {"LOADINGCOMPUTER_ICON": str(icon)})
    text = notices(BUILD / "work/loadingcomputer/COLLECT-00.toc")
    (PROGRAM / "THIRD-PARTY-LICENCES.txt").write_text(text, "utf-8")


def make_deb() -> None:
    """Packs the built program as a Debian package that installs under /opt."""
    shutil.rmtree(root := BUILD / "deb", ignore_errors=True)
    shutil.copytree(PROGRAM, root / "opt/loadingcomputer", symlinks=True)
    copies = {
        "usr/share/applications/loadingcomputer.desktop": HERE / "loadingcomputer.desktop",
        "usr/share/icons/hicolor/scalable/apps/loadingcomputer.svg": ICON,
        "usr/share/doc/loadingcomputer/copyright": PROGRAM / "THIRD-PARTY-LICENCES.txt",
    }
    for name in (*copies, "usr/bin/loadingcomputer", "DEBIAN/control"):
        (root / name).parent.mkdir(parents=True, exist_ok=True)
    for name, source in copies.items():
        shutil.copyfile(source, root / name)
    (root / "usr/bin/loadingcomputer").symlink_to("/opt/loadingcomputer/loadingcomputer")
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    size = sum(path.lstat().st_size for path in root.rglob("*")) >> 10
    control = CONTROL.format(version=VERSION, architecture=architecture, kilobytes=size, libc=platform.libc_ver()[1])
    (root / "DEBIAN/control").write_text(control)
    subprocess.run(["chmod", "-R", "u+w,go-w,a+rX", root], check=True)
    subprocess.run(["dpkg-deb", "--root-owner-group", "-Zgzip", "-z6", "--build", root, DIST], check=True)


def make_windows_installer(icon: Path) -> None:
    """Packs the built program as a setup.exe, with NSIS."""
    output = DIST / f"loadingcomputer-{VERSION}-setup.exe"
    defines = {"VERSION": VERSION, "SOURCE": PROGRAM, "ICON": icon, "OUTPUT": output}
    if not shutil.which("makensis"):
        sys.exit(f"The program is in {PROGRAM}. To make its installer too, put NSIS on the path.")
    flags = ["-V2", "-INPUTCHARSET", "UTF8", *(f"-D{key}={value}" for key, value in defines.items())]
    subprocess.run(["makensis", *flags, HERE / "windows.nsi"], check=True)


if __name__ == "__main__":
    freeze(made := make_icon())
    if sys.platform == "win32":
        make_windows_installer(made)
    else:
        make_deb()
