"""Titles, footnotes and further columns of a table of limits are understood, or else asked about."""

import pytest
from pytest import approx

from support.booklets import cross_curves
from support.reading import LIMITS, said
from support.workbooks import xlsx

CURVE = [["Draft", "Max KG"], [2, 4], [3, 3.6], [4, 3.2]]


TENSIONS = [["Draft", "KG", "Alpha", "Tension"], *([draft, 3, alpha, 300] for draft in (2, 4) for alpha in (5, 60))]


WINDAGE = [["Draft", "Area", "Height"], [2, 200, 5], [4, 120, 6]]


def beside(rows, heading, cell):
    return [[*rows[0], heading], *([*row, cell] for row in rows[1:])]


PARTICULARS = [["Name", "Value"], ["Lpp", 40], ["Breadth", 10]]


def test_two_curves_under_names_of_their_own(found):
    parts = found([["Intact"], *CURVE, ["Damage"], CURVE[0], [2.2, 3.5], [3.4, 3.1]]).parts
    assert {each.name: each.columns["max_kg"].tolist() for each in parts} == {
        "Intact": [4, 3.6, 3.2],
        "Damage": [3.5, 3.1],
    }


@pytest.mark.parametrize(
    ("titles", "trims"),
    [
        (("Trim -1.5 to -0.5 m", "Trim -0.5 to 0.5 m"), [-1.5, -0.5005, -0.4995, 0.5]),
        (("Trim 0.5 m by head to 0 m", "Trim from 0.5 to 1.5 m aft"), [-0.5, 0, 0.5, 1.5]),
        (("Дифферент ±0,5 м", "Trim = 1 m"), [-0.5, 0.5, 1]),
    ],
)
def test_a_limit_for_a_range_of_trims_holds_over_all_of_it(found, titles, trims):
    (piece,) = found([CURVE[0], [titles[0]], [2, 4], [4, 3], [titles[1]], [2, 4.4], [4, 3.4]]).parts
    assert piece.columns["trim"][::2].tolist() == approx(trims)
    assert piece.columns["max_kg"][::2].tolist() == [4, 4, 4.4, 4.4][: len(trims)]


def test_the_date_of_approval_under_a_limit(found):
    assert said(found([*CURVE, ["Approved 14.05.2019"]])) == ""


@pytest.mark.parametrize(
    "rows",
    [
        [["Sea limits"], *LIMITS, ["Note: sagging moments are positive, hogging moments negative."]],
        [["Sea limits"], ["Positive bending moment = sagging"], *LIMITS],
        [["Sea limits"], ["Момент положителен при прогибе"], *LIMITS],
        [["Sea limits"], *LIMITS, ["With deck cargo the sagging moment is max. 5000 tm"]],
        [["Sea limits"], *beside(LIMITS, "Sagging with deck cargo (t.m)", 5000)],
        beside(TENSIONS, "Shark jaw SWL (t)", 200),
        beside(TENSIONS, "Zone", "Stop work"),
        [["Натяжение не более 200 т"], *TENSIONS],
        [["При перевозке палубного груза Zg не более 3,80 м"], *CURVE],
        beside(CURVE, "Remarks", "With deck cargo KG max = 2.80 m"),
        beside(CURVE, "Remarks", "2.80 with deck cargo"),
        [*WINDAGE, ["Heights are above the waterline"]],
        beside(WINDAGE, "Area with deck cargo", 300),
    ],
)
def test_nothing_beside_a_limit_is_dropped_that_may_be_stricter(found, rows):
    assert [fault.is_question for fault in found(rows).faults][:1] == [True]


@pytest.mark.parametrize(
    "title",
    [
        "Hogging moments are positive, sagging negative",
        "Table 4.2, Rev. 1.0",
        "5.3 Still water, Lpp = 40.0 m, B = 10.0 m",
    ],
)
def test_an_ordinary_title_over_limits(found, title):
    assert said(found([["Sea limits"], [title], *LIMITS])) == ""


def test_a_sheet_of_limits_in_an_unknown_form(found):
    assert "Damage" in said(found(xlsx(Intact=CURVE, Damage=[["dp = 2.90 m", "GM = 3.00 m"]])))


def test_flooding_angles_beside_cross_curves_are_both_read(found):
    result = found(beside(cross_curves(), "Flooding angle", 30))
    assert (said(result), {each.kind for each in result.parts}) == ("", {"cross_curves", "downflooding_angles"})


@pytest.mark.parametrize(
    ("note", "is_asked"),
    [("GM shall in no case be less than two metres", True), ("KG must not exceed these values", False)],
)
def test_a_limit_in_words(found, note, is_asked):
    assert bool(said(found([*CURVE, [note]]))) == is_asked


def test_a_bare_z_over_windage_may_be_the_lever(found):
    assert "half the draft" in said(found([["Draft", "Area", "Z (m)"], *WINDAGE[1:]]))
    assert said(found([["Draft", "Area", "Z above BL (m)"], *WINDAGE[1:]])) == ""


def test_both_angles_beside_cross_curves_by_their_symbols(found):
    rows = beside(beside(cross_curves(), "θf (deg)", 30), "θd (deg)", 7)
    assert {each.kind for each in found(rows).parts} == {"cross_curves", "downflooding_angles", "deck_edge_angles"}


def test_a_deck_edge_beside_a_bare_angle_is_not_dropped(found):
    assert "Deck edge" in said(found([["Flooding"], ["Draft", "Angle", "Deck edge"], [2, 50, 20], [4, 40, 10]]))


@pytest.mark.parametrize(
    "rows",
    [
        [["Sea limits"], *beside(LIMITS, "Remarks", "5000 since 2019 survey")],
        [*WINDAGE, ["Accommodation module fitted 2019: 900 m2 at 16 m"]],
        [*CURVE, ["Note: with deck cargo the limits are to be lowered by half a metre"]],
        [["Draft", "Flooding angle"], [2, 50], [4, 40], ["Valid only with the engine room door closed"]],
    ],
)
def test_a_footnote_or_a_remark_with_any_figure_or_condition(found, rows):
    assert [fault.is_question for fault in found(rows).faults][:1] == [True]


@pytest.mark.parametrize(
    "note",
    ["In accordance with the 2008 IS Code, A/2.3", "Page 3 of 12", "Drawing H412-101, 2019-05-14", "Weather criterion"],
)
def test_one_that_only_says_where_the_limits_come_from(found, note):
    assert [said(found(rows)) for rows in ([*CURVE, [note]], beside(CURVE, "Remarks", note))] == ["", ""]


def test_a_ban_in_words(found):
    assert "may be a limit" in said(found([*PARTICULARS, ["Trim by head", "not permitted"]]))
    assert "row 5" in said(found([*CURVE, ["The vessel must not be trimmed by the head"]]))


@pytest.mark.parametrize(
    ("heading", "is_asked"),
    [
        ("Max KG above underside of keel (0.25 m below BL), m", True),
        ("Max KG above USK, m", True),
        ("Max KG from tank top, m", True),
        ("Max KG, m (deduct 0.15 m when towing)", True),
        ("Max KG above baseline, m", False),
        ("Max KG from damage stability, m", False),
    ],
)
def test_a_limits_heading_that_runs_on(found, heading, is_asked):
    assert ("may change its figures" in said(found([["Draft", heading], *CURVE[1:]]))) == is_asked


@pytest.mark.parametrize(
    ("heading", "is_asked"),
    [
        ("Max KG (m) without 0.2 m margin", True),
        ("Max KG (m) harbour only", True),
        ("Max KG (m) for trim by stern only", True),
        ("Max KG roll tank empty", True),
        ("Max KG solid", True),
        ("Макс. Zg без палубного груза", True),
        ("Max KG fluid (m)", False),
        ("Max KG (m) intact and damage", False),
        ("Max VCG incl. free surface, IMO A.749(18)", False),
        ("Допустимая Zg, м", False),
    ],
)
def test_a_limits_heading_that_says_more_than_its_name(found, heading, is_asked):
    assert bool(said(found([[CURVE[0][0], heading], *CURVE[1:]]))) == is_asked


@pytest.mark.parametrize("angle", ["Downflooding angle", "Deck edge angle"])
@pytest.mark.parametrize("unit", ["rad", "m", "ft"])
def test_an_angle_in_another_unit_is_refused(found, angle, unit):
    assert f"{angle} ({unit})" in said(found([["Draft", f"{angle} ({unit})"], [2, 0.7], [4, 0.5]]))
