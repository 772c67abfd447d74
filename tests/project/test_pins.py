"""constraints.txt against pyproject.toml, and how run.py follows them."""

import importlib.util
import re
import shutil
import subprocess
import tomllib
from importlib import metadata

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from support.paths import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
EXTRAS = [line for lines in PROJECT["optional-dependencies"].values() for line in lines]
LINES = [line for line in (ROOT / "constraints.txt").read_text("utf-8").splitlines() if not line.startswith("#")]
SYSTEMS = [
    {"sys_platform": "linux", "platform_system": "Linux", "os_name": "posix"},
    {"sys_platform": "win32", "platform_system": "Windows", "os_name": "nt"},
]


def applying(lines, system):
    found = map(Requirement, lines)
    return [each for each in found if not each.marker or each.marker.evaluate({**system, "extra": ""})]


def test_every_pin_is_one_version_and_names_no_source():
    assert [line for line in LINES if not re.fullmatch(r"[\w.-]+==[\w.]+( ; [^/]+)?", line)] == []


@pytest.mark.parametrize("system", SYSTEMS, ids=lambda system: system["platform_system"])
def test_the_pins_cover_and_satisfy_what_the_project_and_its_libraries_need(system):
    pins = {canonicalize_name(pin.name): next(iter(pin.specifier)).version for pin in applying(LINES, system)}
    needs = PROJECT["dependencies"] + EXTRAS
    for library in metadata.distributions():  # what a library needs is known only where that very version is here
        if pins.get(canonicalize_name(library.name)) == library.version:
            needs += library.requires or []
    unmet = [
        str(need)
        for need in applying(needs, system)
        if (name := canonicalize_name(need.name)) not in pins or pins[name] not in need.specifier
    ]
    assert unmet == []


@pytest.mark.parametrize("file", ["installer/linux.sh", ".github/workflows/windows.yml"])
def test_the_installers_are_built_with_the_pins(file):
    installs = re.findall("pip install.*", (ROOT / file).read_text("utf-8"))
    assert installs and all("-c constraints.txt" in line for line in installs)


def test_run_installs_once_and_again_with_every_extra_when_the_pins_change(tmp_path, monkeypatch):
    for name in ("run.py", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("run", tmp_path / "run.py")
    spec.loader.exec_module(run := importlib.util.module_from_spec(spec))
    run.ENVIRONMENT.mkdir()
    commands = []
    monkeypatch.setattr(subprocess, "run", lambda command, **_: commands.append(command))

    def installs(*extras):
        commands.clear()
        for extra in extras:
            run.install_project(extra)
        return [" ".join(command[5:]) for command in commands if "install" in command]

    assert installs("", "", "cad", "test", "", "cad") == [
        f"-c constraints.txt -e {target}" for target in (".", ".[cad]", ".[cad,test]")
    ]
    (tmp_path / "constraints.txt").write_text("numpy==2.0.0\n")
    assert installs("", "test") == ["-c constraints.txt -e .[cad,test]"]
    monkeypatch.setattr(run, "NEWEST_PINNED_PYTHON", (3, 0))
    assert installs("lint") == ["-e .[cad,lint,test]"]
