"""What differs on Windows. Names and seals are tested on every system, as a ship's folder travels between them."""

import os
import shutil
import stat
import subprocess
import sys
from contextlib import ExitStack

import pytest

from loadingcomputer import load_ship
from loadingcomputer.cli import main
from loadingcomputer.files.conditions import condition_text
from loadingcomputer.files.disk import held_files
from loadingcomputer.files.disk.portable_names import is_portable, unportable
from loadingcomputer.files.disk.revising import OpenedFile
from loadingcomputer.files.disk.whole_files import read_bytes, write_bytes
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.lookup import conditions_of
from loadingcomputer.importing.draft import ShipDraft, free_folder
from loadingcomputer.model.numerics import compiled
from support.builders import condition, tank, write_ship

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="only Windows does this")
off_windows = pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot hold such names")
PROGRAM = [sys.executable, "-m", "loadingcomputer"]


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: (main(list(map(str, words))), "".join(capsys.readouterr()))


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "report.pdf").write_bytes(b"old")
    return path


@pytest.fixture
def hold(monkeypatch):
    """Opens a file as another program would, which lets go of it after so many of our pauses."""

    def start(path, pauses, sharing=1):  # others may read it, or with 0 do nothing
        import _winapi

        handle = _winapi.CreateFile(str(path), _winapi.GENERIC_READ, sharing, 0, _winapi.OPEN_EXISTING, 0, 0)
        holding.callback(_winapi.CloseHandle, handle)
        left = iter(range(pauses - 1, -1, -1))
        monkeypatch.setattr(held_files.time, "sleep", lambda _: next(left, 0) or holding.close())

    with ExitStack() as holding:
        yield start


@on_windows
def test_a_file_that_a_scanner_holds_for_a_moment_is_written_read_and_removed(file, hold):
    hold(file, 3)
    write_bytes(file, b"new")
    hold(file, 3, sharing=0)
    assert read_bytes(file) == b"new"
    hold(file, 3)
    OpenedFile(file.parent, file.name).replace(None)
    assert not file.exists()


@on_windows
def test_a_file_that_is_open_in_a_viewer_is_left_whole_and_the_reason_is_given(file, hold):
    hold(file, 1000)
    with pytest.raises(InputError, match="another program has it open"):
        write_bytes(file, b"new")
    assert [(path, path.read_bytes()) for path in file.parent.iterdir()] == [(file, b"old")]


@on_windows
def test_a_locked_file_is_refused_with_a_hint(file, hold):
    hold(file, 1000, sharing=0)
    with pytest.raises(InputError, match="If another program has it open"):
        read_bytes(file)


@on_windows
def test_a_read_only_file_is_not_said_to_be_open(file):
    file.chmod(stat.S_IREAD)
    error = PermissionError(13, "Access is denied", "draft", 5, str(file))
    assert not held_files.is_held(error)
    file.chmod(stat.S_IWRITE)
    assert held_files.is_held(error)


def test_a_folder_is_not_written_over(tmp_path):
    with pytest.raises(InputError, match="it is a folder"):
        write_bytes(tmp_path, b"")


@on_windows
@pytest.mark.parametrize("name", ["12:30.pdf", "what?.pdf", "nul.pdf", "COM1.csv"])
def test_an_output_that_windows_would_lose_is_refused(tmp_path, name):
    with pytest.raises(InputError, match="Windows allows no such name"):
        write_bytes(tmp_path / name, b"")
    assert list(tmp_path.iterdir()) == []


def test_which_names_windows_allows():
    assert not any(map(is_portable, ["AUX", "con.csv", "Nul .tar.gz", "LPT1", "com².x", "a:b", "a?", "a.", "a ", "\t"]))
    assert all(map(is_portable, ["AUX_.csv", "auxiliary", "COM10", "my.con", "Цистерна № 1 (ЛБ).csv", ".x"]))
    names = ["a/b", "A/c", "d/aux/e", "f/Ё", "f/ё", "f/g", "h"]
    assert unportable(names) == names[:5]


@pytest.mark.parametrize("text", ["AUX", "con.1", "Nul", 'a<b>:"c"|?*\\', "a" * 59 + ".b", "...", "Ёрш"])
def test_a_name_made_from_a_users_text_can_be_written_anywhere(tmp_path, text):
    draft = ShipDraft(free_folder(tmp_path, text), {})
    name = draft.add_file(f"tanks/{text}", ".csv", b"1")
    draft.write()
    assert (unportable([f"{draft.folder.name}/{name}"]), (draft.folder / name).read_bytes()) == ([], b"1")


def test_a_new_file_never_differs_from_another_only_by_case(ship_folder):
    ((folder := ship_folder()) / "Tanks").mkdir()
    (folder / "Tanks/FO1.csv").write_bytes(b"old")
    draft = ShipDraft(folder)
    draft.add_file("tanks/fo1", ".csv", b"new")
    draft.add_file("tanks/Fo1", ".csv", b"newer")
    draft.write()
    names = [path.relative_to(folder).as_posix() for path in folder.rglob("*.csv")]
    assert (len(names), unportable(names), (folder / "Tanks/FO1.csv").read_bytes()) == (3, [], b"old")


def test_a_ship_made_on_windows_opens_whatever_the_case_and_the_slash(ship_folder):
    folder = ship_folder()
    for name in ("Корпус", "Conditions"):
        (folder / name).mkdir()
    (folder / "hull.stl").rename(folder / "Корпус/Hull.STL")
    text = (folder / "ship.toml").read_text("utf-8").replace('"hull.stl"', r"'корпус\hull.stl'")
    (folder / "ship.toml").write_text(text, "utf-8-sig", newline="\r\n")
    for name in ("a.toml", "B.TOML"):
        (folder / "Conditions" / name).write_text(condition_text(condition()), newline="\r\n")
    assert (load_ship(folder).name, [path.stem for path in conditions_of(folder)]) == ("Box", ["B", "a"])


@off_windows
def test_of_two_files_that_differ_by_case_neither_is_guessed(ship_folder):
    folder = ship_folder()
    shutil.copy((folder / "hull.stl").rename(folder / "Hull.stl"), folder / "HULL.stl")
    with pytest.raises(InputError, match="no such file"):
        load_ship(folder)


def test_everything_works_in_a_russian_users_folder(run, tmp_path, monkeypatch, qapp):
    (home := tmp_path / "Старпом Ёжиков").mkdir()
    monkeypatch.setenv("LOADINGCOMPUTER_DATA", str(home / "данные"))
    folder = write_ship(home / "Судно № 1", tanks=[tank()])
    (folder / "conditions").mkdir()
    (folder / "conditions/отход.toml").write_text(condition_text(condition(name="Отход")), "utf-8")
    assert run("seal", folder, "--new-key", "--key", home / "ключ", "--by", "Регистр")[0] == 0
    assert (run("trust", home / "ключ.pub")[0], run("seal", folder)[0]) == (0, 0)
    assert run("report", folder, "отход", "--output", home / "отчёт.pdf")[0] == 0
    assert "отчёт.pdf" in run("log")[1]
    assert '"conditions/отход.toml"' in (folder / "seal.toml").read_text("utf-8")  # and not a backslash


@pytest.mark.parametrize(("sealed_with", "now"), [("\n", "\r\n"), ("\r\n", "\n")])
def test_other_line_endings_break_a_seal_and_are_named(run, ship_folder, sealed_with, now):
    text = (path := ship_folder() / "ship.toml").read_text()
    path.write_text(text, newline=sealed_with)
    run("seal", path.parent, "--new-key", "--key", "key", "--by", "Me")
    path.write_text(text, newline=now)
    assert load_ship(path).seal.is_broken
    assert "ship.toml was changed (only its line endings" in run("seal", path.parent)[1]
    path.write_text(f"{text}#", newline=now)
    assert "line endings" not in run("seal", path.parent)[1]


def test_a_file_that_windows_added_breaks_a_seal_and_is_explained(run, ship_folder):
    run("seal", folder := ship_folder(), "--new-key", "--key", "key", "--by", "Me")
    (folder / "Thumbs.db").touch()
    assert load_ship(folder).seal.is_broken
    assert "Thumbs.db was added (Windows makes" in run("seal", folder)[1]


@off_windows
def test_the_approver_is_told_of_names_that_will_not_reach_windows(run, ship_folder):
    folder = ship_folder()
    assert "Windows" not in run("seal", folder, "--new-key", "--key", "key", "--by", "Me")[1]
    for name in ("HULL.stl", "notes 12:30.txt"):
        (folder / name).touch()
    assert ": HULL.stl, hull.stl, notes 12:30.txt. Rename" in run("seal", folder, "--key", "key", "--by", "Me")[1]


def test_sealing_from_a_script_asks_for_no_passphrase(ship_folder, tmp_path):
    command = [*PROGRAM, "seal", ship_folder(), "--new-key", "--key", tmp_path / "key", "--by", "Me"]
    assert subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=200).returncode == 0


@on_windows
def test_russian_reaches_a_file_or_a_pipe_whatever_the_code_page(monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    done = subprocess.run([*PROGRAM, "seal", "tug", "--language", "ru"], capture_output=True)
    assert "Данные судна не подписаны" in done.stdout.decode("utf-8")


@pytest.mark.parametrize("words", [["seal", "tug"], ["check", "ahts", "working", "--working"]], ids=["short", "long"])
def test_a_reader_that_has_gone_is_no_fault(words):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*PROGRAM, *words], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, b"")


def test_the_two_installed_programs_keep_their_machine_code_apart(monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    folders = set()
    for name in ("loadingcomputer.exe", "LOADINGCOMPUTER.EXE", "loadingcomputer-window.exe"):
        monkeypatch.setattr(sys, "executable", name)
        folders.add(compiled._cache_folder())
    assert len(folders) == 2
