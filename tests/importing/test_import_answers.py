"""Booklets as they are printed, the answers about them, and the limits of what is read."""

import tomllib

import numpy as np
import pytest
from pytest import approx

from commands.test_import_commands import NEW, TOLD
from loadingcomputer import InputError, evaluate, load_condition, load_ship
from loadingcomputer.cli import main
from loadingcomputer.files.tables.sheets.sheet_answers import MOST_ROWS
from loadingcomputer.importing.file_contents import read_contents
from loadingcomputer.importing.parts import Answers
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import MOST_WEIGHTS
from support.booklets import HEELS, booklet, cross_curves, csv, hydrostatics, soundings, spoilt
from support.builders import condition, weight
from support.paths import TESTS
from support.reading import ANSWERS, COASTER, LIMITS, said
from support.workbooks import xlsx

FILES = TESTS / "faults/files"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return lambda line: (main(line.split()), "".join(capsys.readouterr()))


@pytest.mark.parametrize("name", ["mtc-unit.csv", "repeated-row.csv"])
def test_usual_spellings_and_page_breaks(name):
    (piece,) = read_contents(FILES / name, Answers(**ANSWERS), COASTER).parts
    assert piece.columns["mtc"].tolist() == [30, 32, 34, 36]


@pytest.mark.parametrize("unit", ["t·m/cm", "t.m/cm", "tonne-m/cm", "t ‐ m", "MT-m/cm", "tm per cm", "т·м/см"])
def test_spellings_of_the_unit_of_mtc(found, unit):
    (piece,) = found(spoilt(spoilt(hydrostatics(), 0, 6, f"MTC ({unit})"), 0, 2, "Δ (tonne)")).parts
    assert piece.columns["mtc"][0] == approx(1.025 * 10 * 40**2 / 1200, abs=1e-4)


def test_a_copied_trim_is_named(found):
    assert "trim of 0.5 m have the same figures as those for 0 m" in said(
        read_contents(FILES / "copied-trim.csv", Answers(**ANSWERS), COASTER)
    )
    headings, *rows = cross_curves()
    assert "as if copied" in said(found([["trim", *headings], *([trim, *row] for trim in (0, 1) for row in rows)]))


def test_ends_in_columns_of_their_own_and_a_row_printed_again(found):
    """At 1 m by the stern, LCB is 40 / (12·draft) aft of amidships."""
    rows = [[1, d, mass, 20 - lcb, "A", 0, "", mtc, km] for _, d, mass, lcb, _, _, mtc, km in hydrostatics((1,))[1:]]
    rows.insert(8, [*rows[7][:2], rows[7][2] - 1, *rows[7][3:]])
    (piece,) = found(
        [["trim", "draft", "displ", "LCB", "", "LCF", "", "MTC", "KM"], *rows], ANSWERS | {"origin": "midships"}
    ).parts
    assert piece.columns["lcb"] == approx([20 - 40 / (12 * row[1]) for row in hydrostatics((1,))[1:]], abs=1e-4)


def test_cross_curves_traced_from_a_plot(found):
    _, *rows = cross_curves()
    order = np.random.default_rng(1).permutation(len(rows))
    pairs = [[each for at in range(len(HEELS)) for each in (rows[row][0], rows[row][at + 1])] for row in order]
    table = [[each for heel in HEELS for each in (f"{heel} degrees", "")], ["X", "Y"] * len(HEELS), *pairs]
    (piece,) = found(table, least=820).parts
    assert (piece.kind, piece.columns["displacement"][0]) == ("cross_curves", 820)
    assert [piece.columns[str(heel)][0] for heel in HEELS] == approx(rows[2][1:], abs=1e-4)


def test_several_tables_in_one_sheet_are_all_read(found):
    headings, *rows = hydrostatics((0,))
    result = found([[*headings, "Max KG"], *([*row, 3] for row in rows), [], ["Cross curves"], *cross_curves()])
    assert [piece.kind for piece in result.parts] == ["hydrostatics", "limit_curve", "cross_curves"]


def test_a_trims_column_of_limits_may_stop_short_but_has_no_gap(found):
    rows = [["Draft", "Max KG trim 0", "Max KG trim 1"], [2, 4, 3.9], [3, 3.5, 3.4], [4, 3, 2.9], [5, 2.5, ""]]
    assert found(rows).parts[0].columns["max_kg"].tolist() == [4, 3.5, 3, 2.5, 3.9, 3.4, 2.9]
    assert "cell C3" in said(found(spoilt(rows, 2, 2, "")))


def test_an_opening_without_its_column_is_named(box):
    tables = {"angles.csv": [["draft", "Vent"], [1.5, 60], [5.25, 40]]}
    openings = [{"name": name, "point": [5, 4, 7]} for name in ("Vent", "Door")]
    with pytest.raises(InputError, match="no column of downflooding angles: Door"):
        box(**booklet(tables, {"downflooding_angles": "angles.csv"}, openings=openings))


def test_a_sheet_that_may_hold_a_limit_is_not_left_out_unasked(found):
    result = found(xlsx(A=hydrostatics(), B=[["Draft", "Grenzwert"], [2, 4], [4, 3]], Notes=[["Drawn by the yard"]]))
    assert [str(fault).split(": ")[1] for fault in result.faults] == ['"B"']


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([["Drafts are from the underside of keel"], *hydrostatics()], "underside of keel"),
        ([["1.0 m by the stern"], *(row[1:] for row in hydrostatics((1,)))], "by the stern"),
        ([["Draft", "Max KG"], [2, 4], [4, 3], ["Reduce by 0.25 m when towing"]], '"reduce"'),
        ([["Draft", "Max KG", "Remarks"], [2, 4, "NOT PERMITTED"], [4, 3, ""]], "cell C2"),
        ([["Draft", "Max VCG of deck cargo"], [2, 9], [4, 8]], "not be a limit for the whole ship"),
        ([["Corrections are to be subtracted"], *soundings()], "subtracted"),
        ([["Gross volumes. Permeability 0.95"], *soundings()], "may change the figures"),
        ([["Sea limits. Sagging positive"], *LIMITS], "hogging is positive"),
        ([["Sea limits"], *spoilt(LIMITS, 0, 1, "Shear min (kN)")], '"Moment max" has no unit'),
        ([["Draft marks"], ["Name", "x", "From"], ["Aft", 3, "AP"], ["Fwd", -2, "FP"]], '"From"'),
        ([["Draft marks"], ["Name", "x", "y"], ["Aft P", 3, 4], ["Aft S", 3, 4]], "cell C3"),
    ],
)
def test_words_that_may_change_a_table_are_asked_about(found, rows, words):
    assert words in said(found(rows))


@pytest.mark.parametrize(
    "title",
    ["Moulded drafts. Keel thickness 15 mm", "Extreme breadth 10.03 m", "Net volumes, 2 % deducted for structure"],
)
def test_ordinary_titles_are_not(found, title):
    assert [said(found([[title], *rows])) for rows in (hydrostatics(), soundings())] == ["", ""]


def test_a_column_of_masses_gives_the_density_of_the_free_surface_moments(found):
    headings, *rows = soundings()
    (piece,) = found([[*headings[:5], "FSM", "Weight t"], *([*row[:5], 68, 0.85 * row[1]] for row in rows)]).parts
    assert (piece.keys["density"], piece.columns["inertia"][1]) == approx((0.85, 80))


def test_another_lightship_among_the_particulars_is_refused(run, tmp_path):
    (tmp_path / "p.csv").write_text("Name;Value;Unit\nLBP;40;m\nLightship;1300;t")
    assert "as 1300, and the ship has 1230" in run(f"import box p.csv {NEW}")[1]


def test_faults_of_every_stage_and_the_questions_come_at_once(found):
    rows = spoilt(spoilt(hydrostatics(), 3, 7, "x"), 25, 2, 99)
    result = found(rows, {})
    assert result.questions == {"origin", "trim_positive"}
    assert [place for place in ("cell H4", "cell C26") if place not in said(result)] == []


def test_one_fault_in_every_row_does_not_crowd_out_the_others():
    flood = [InputError("a.csv", Message("input.not_text"), f"row {row}") for row in range(400)]
    lines = str(InputError.of_all([*flood, InputError("a.csv", Message("input.is_folder"))])).splitlines()
    assert (len(lines), "folder" in lines[5], lines[6]) == (7, True, "…and 395 more.")


def test_a_book_whose_pages_tore_its_rows(found):
    rule = "-" * 30
    head = f"Compartment ident: R1\nAft end x = 15 m\nFore end x = 25 m\n{rule}\nH V X Y Z I\ncm\n{rule}\n"
    body = (
        "0 0.0 20.0 0.0 0.00 9.5\n50 40.0 20.0\n100 80.0 20.0\n0.0 0.25 9.50.0 0.50 9.5\n150\n120.0 20.0 0.0 0.75 9.5\n"
    )
    (piece,) = found((head + body).encode()).parts
    assert (piece.columns["vcg"].tolist(), piece.keys["extent"]) == ([0, 0.25, 0.5, 0.75], [15, 25])
    assert "cell E8" in said(found((head + body.replace("0.00 9.5", "O.00 9.5")).encode()))


def ship_workbook():
    """The box, with frames 0.5 m apart from the aft perpendicular and marks 15 mm above the moulded drafts."""
    limits = [
        "Fr",
        "Bending moment min [kN∙m]",
        "Bending moment max [kN∙m]",
        "Shear force min [kN]",
        "Shear force max [kN]",
    ]
    lines = [
        ["Summer PS", 20, -5, 5.015, "-"],
        ["Winter PS", 20, -5, 4.911, "-"],
        ["Fresh water, summer", 20, -5, 5.1, "-"],
    ]
    return xlsx(
        Tank=spoilt(soundings(), 3, 1, "80^"),
        Hydrostatics=hydrostatics(),
        KN=cross_curves(),
        Ends=[["Code", "Fr. min", "Fr. max"], ["Tank", 30, 50]],
        Fr=[["Fr", "L [mm]"], *([frame, 500 * frame] for frame in range(81))],
        General=[["Name", "Unit", "Value"], ["LBP", "m", 40], ["Flag", "-", "None"], ["Maximum aft trim", "cm", -60]],
        DraftScales=[["", "Aft PS", "", "Aft SB", ""], ["Z", "X", "Y", "X", "Y"], [1, 2, -4, 2, 4], [5, 2, -5, 2, 5]],
        Lines=[["Name", "X", "Y", "Z", "D"], *lines, ["Screw", 1, 0, 1.5, 2]],
        Weight=[["X_min", "X_max", "Weight [t]"], [0, 20, 615], [20, 40, 615]],
        LimitsSea=[limits, *([frame, -98100, 98100, -9810, 9810] for frame in (0, 80))],
        Bonjean=[
            ["DL [m]", 10],
            ["Draft [m]", 2, 4, 6],
            ["Position", "Volume [m3]"],
            *([x, 200, 400, 600] for x in range(5)),
        ],
    )


def test_a_whole_booklet_comes_in_unedited_and_can_be_traced_and_repeated(run, tmp_path):
    (tmp_path / "book.xlsx").write_bytes(ship_workbook())
    status, text = run(f"import box book.xlsx {NEW} {TOLD}")
    assert (status, "cell B4" in text, "slices are 10 m long" in text, "--answers" in text) == (2, True, True, True)
    (tmp_path / "a.toml").write_text("format = 1\nsheets.Tank.cells.B4 = 80\nsheets.Bonjean.columns.A.unit = 10\n")
    assert run(f"import box book.xlsx {NEW} {TOLD} --answers a.toml")[0] == 0
    ship, keys = load_ship("box"), tomllib.loads((tmp_path / "box/ship.toml").read_text())
    assert (ship.frames, ship.tanks[0].extent, ship.limits.trim_by_stern) == (((0, 0), (80, 40)), (15, 25), 0.6)
    assert [(each.name, each.x, each.y) for each in ship.draft_marks] == [("Aft PS", 2, -5), ("Aft SB", 2, 5)]
    assert (ship.particulars.winter_draft, ship.propellers[0].point) == (4.896, (1, 0, 1.5))
    assert ship.girder.limits["sea"][-1] == approx([40, -1000, 1000, -10000, 10000], rel=1e-3)
    assert (tmp_path / "box" / keys["strength"]["bonjean"]).read_text("utf-8-sig").split()[-1] == "40,20,40,60"
    kept = tmp_path / "box/sources/001"
    assert (kept / "book.xlsx").read_bytes() == (tmp_path / "book.xlsx").read_bytes()
    assert 'Cell B4 was corrected from "80^" to "80"' in (kept / "book.xlsx.ledger.txt").read_text("utf-8")
    assert run(f"import again {NEW} --answers {kept / 'book.xlsx.answers.toml'}")[0] == 0
    assert load_ship("again").fingerprint == ship.fingerprint


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('file = "h.csv"\nsha256 = "00"', "another version of h.csv"),
        ('table.columns.B.role = "draught"', 'Did you mean "draft"'),
        ('table.columns.B.unit = "yd"', "yd"),
        ('table.leave_out_rows = "3-x"', "not a row or span"),
        ('table.ranges = ["A0"]', "not a cell or range"),
        ("sheets.Other.use = false", 'no sheet "Other"'),
        ("tanks.T9.density = 1", 'a tank "T9"'),
        ('origin = "bow"', "bow"),
    ],
)
def test_a_wrong_answer_is_refused(run, tmp_path, text, words):
    (tmp_path / "h.csv").write_bytes(csv(hydrostatics()))
    (tmp_path / "a.toml").write_text(f"format = 1\n{text}")
    status, told = run(f"import box h.csv {NEW} {TOLD} --answers a.toml")
    assert (status, words in told, (tmp_path / "box").exists()) == (2, True, False)


def test_a_table_of_too_many_rows_is_refused(found):
    assert f"{MOST_ROWS} rows at most" in said(found(b"1;2\n" * (MOST_ROWS + 2)))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[" + "a." * 2000 + "a]", "line 4: its keys or lists are nested more than 20 deep"),
        ("a = " + "[" * 2000, "nested"),
        ("a = " + "{b = " * 30, "nested"),
        ("weights = [" + "{name='A',mass=1,lcg=1,tcg=0,vcg=1}," * (MOST_WEIGHTS + 1) + "]", f"at most {MOST_WEIGHTS}"),
    ],
    ids=["key", "list", "table", "weights"],
)
def test_a_condition_beyond_the_limits_is_refused(tmp_path, text, words):
    (path := tmp_path / "c.toml").write_text(
        f'format = 1\nname = "{"[." * 40}" # {"{" * 40}\nwater_density = 1\n{text}'
    )
    with pytest.raises(InputError, match=words):
        load_condition(path)


@pytest.mark.parametrize(("count", "load"), [(3, 1.5), (300, 150)])
def test_a_heap_of_cargo_loads_the_deck_with_its_sum(box, count, load):
    ship = box(decks=[{"name": "Main", "area": [0, 40, -5, 5], "z": 6, "load": 5}])
    heap = [weight(1, 20 + at / 1000, 0, 6.5, length=2, width=1) for at in range(count)]
    criteria = evaluate(ship, condition(weights=heap))["criteria"]
    assert next(each["attained"] for each in criteria if each["id"] == "deck.load") == approx(load)
