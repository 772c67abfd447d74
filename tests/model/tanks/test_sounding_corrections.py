"""Corrections for trim and for list, in a tank of 80 m² whose pipe is off its centre."""

import math
import shutil

import pytest
from pytest import approx

from loadingcomputer import evaluate, load_condition, load_ship
from loadingcomputer.cli import main
from loadingcomputer.importing.file_contents import read_contents
from loadingcomputer.importing.parts import Answers
from loadingcomputer.model.ship.ship import Particulars
from support.booklets import csv, soundings
from support.builders import condition, tank, weight
from support.paths import TESTS

FAULTS = TESTS / "faults"
MAIN = Particulars(lpp=40, breadth=10, depth=6, summer_draft=5)


def with_column(heading, value):
    headings, *rows = soundings()
    return [[*headings, heading], *([*row, value(row[0])] for row in rows)]


@pytest.fixture
def found(tmp_path):
    def find(rows):
        (tmp_path / "t.csv").write_bytes(csv(rows, ";"))
        return read_contents(tmp_path / "t.csv", Answers(origin="aft", y_positive="port", trim_positive="stern"), MAIN)

    return find


@pytest.mark.parametrize(
    ("heading", "value", "key"),
    [
        ("Corr. trim 1 m, m3", lambda _: -8, "trim=1"),
        ("Trim correction 1 m by the head (cm)", lambda _: -10, "trim=-1"),
        ("Corr. trim 0.5 m (m)", lambda _: -0.1, "trim=0.5"),
        ("Volume correction, trim -1", lambda _: -8, "trim=-1"),
        ("Corrected volume, trim 1 m", lambda level: max(80 * level - 8, 0), "trim=1"),
        ("Corrected sounding trim 1 m", lambda level: level - 0.1, "trim=1"),
        ("Heel corr. 2° P (mm)", lambda _: -100, "heel=-2"),
        ("List 1.5 deg stbd, correction, litres", lambda _: -8000, "heel=1.5"),
        ("Volume at heel 2° S", lambda level: max(80 * level - 8, 0), "heel=2"),
        ("Поправка, крен 2° ЛБ, см", lambda _: -10, "heel=-2"),
    ],
)
def test_each_way_to_say_that_a_metre_sounded_is_72_cubic_metres(found, heading, value, key):
    (piece,) = found(with_column(heading, value)).parts
    assert piece.columns[key][2] == approx(72)


def test_corrections_under_one_heading_for_several_columns(found):
    headings, *rows = soundings()
    upper, lower = (
        [*headings, "Trim correction, cm", "", "Heel correction, m3", ""],
        [*[""] * 6, "-1", "1", "2° P", "2° S"],
    )
    (piece,) = found([upper, lower, *([*row, 5, -5, 2, -2] for row in rows)]).parts
    assert [piece.columns[key][2] for key in ("trim=-1", "trim=1", "heel=-2", "heel=2")] == approx([84, 76, 82, 78])


@pytest.mark.parametrize(
    ("heading", "words"),
    [
        ("Corr. trim 1 m", "Give its unit"),
        ("Heel corr. 2, cm", "--heel-positive"),
        ("Correction, cm", "could change"),
        ("Trim 1 heel 2, m3", "but not which"),
        ("-1.0", "but not which"),
        ("Corr. trim 1 m, t", "unit"),
    ],
)
def test_a_correction_that_is_not_clear_is_asked_about(found, heading, words):
    result = found(with_column(heading, lambda _: -0.1))
    assert (result.parts, words in str(result.faults[0])) == ([], True)


def checked(name, tmp_path):
    ship, files = shutil.copytree(FAULTS / "ships/bare-box", tmp_path / "ship"), FAULTS / "files" / name
    told = ["--origin", "aft", "--y-positive", "starboard", "--trim-positive", "stern"]
    assert main(["import", str(ship), str(files / "T1.csv"), *told]) == 0
    return evaluate(load_ship(ship), load_condition(files / "c.toml"))


def test_corrections_in_cubic_metres(tmp_path):
    """100 m³ at 2 m, less 1.5 m³ for a trim of a metre or more."""
    assert checked("corrections-in-m3", tmp_path)["tanks"][0]["volume"] == approx(98.5, abs=0.05)


def test_the_list_and_the_volume_agree_with_each_other(tmp_path):
    """By hand: V = 80 − 9.78·φ, and tan φ = (40·4.2 + 1.025·V·3.5) / (Δ·GM) with Δ·GM = 1602.7 · 7.20."""
    result = checked("corrections-for-heel", tmp_path)
    (load,), heel = result["tanks"], result["state"]["heel"]
    assert (load["volume"], heel, load["sounding"]) == approx((61.2, 1.92, 0.5), abs=0.02)
    assert not any("sounded at a list" in each for each in result["warnings"])


@pytest.fixture
def sounded(box):
    def check(rows, moment, **filling):
        ship = box(files={"t.csv": csv(rows, ";")}, tanks=[tank(box=None, table="t.csv", density=1.0)])
        return evaluate(
            ship, condition(tanks={"T": filling}, weights=[weight(20, 20, moment / 20, 3, placed="below_deck")])
        )

    return check


@pytest.mark.parametrize("side", [1, -1])
def test_a_list_to_either_side_takes_its_own_column(sounded, side):
    """The pipe is 3 m to starboard of the centre, so the level there rises by 3·tan φ."""
    rows = [
        [*a, b[-1]]
        for a, b in zip(
            *(
                with_column(f"Heel corr. 5° {name}, m", lambda _, sign=sign: sign * 3 * math.tan(math.radians(5)))
                for name, sign in (("S", -1), ("P", 1))
            ),
            strict=True,
        )
    ]
    result = sounded(rows, 30 * side, sounding=2)
    heel = result["state"]["heel"]
    assert 1 < heel * side < 5
    assert result["tanks"][0]["volume"] == approx(80 * (2 - 3 * math.tan(math.radians(heel))), abs=0.05)


@pytest.mark.parametrize(
    ("moment", "filling", "level"),
    [
        (0, {"sounding": 2}, None),
        (12, {"sounding": 2}, "warnings"),
        (60, {"sounding": 2}, "cautions"),
        (60, {"volume": 160}, None),
    ],
)
def test_a_list_that_the_table_cannot_correct_for_is_told_of(sounded, moment, filling, level):
    result = sounded(soundings(), moment, **filling)
    told = [key for key in ("cautions", "warnings") if any("sounded at a list" in each for each in result[key])]
    assert next(iter(told), None) == level
