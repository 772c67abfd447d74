"""A sheet of particulars, the lightship's blocks and the draft marks are understood, or else asked about."""

import pytest

from support.reading import said
from support.workbooks import xlsx

CURVE = [["Draft", "Max KG"], [2, 4], [3, 3.6], [4, 3.2]]


PARTICULARS = [["Name", "Value"], ["Lpp", 40], ["Breadth", 10]]


def test_a_distribution_is_told_from_cargo_by_its_title(found):
    rows = [["Lightship weight distribution"], ["Item", "Start", "End", "Mass"], ["Hull", 0, 40, 900]]
    assert [each.kind for each in found(rows).parts] == ["distribution"]


def test_a_block_of_the_lightship_keeps_its_centre(found):
    """90 t on 10 m and 30 t on 30 m have their centre at (90 × 5 + 30 × 25) / 120 = 10 m."""
    (piece,) = found([["Weight distribution"], ["Start", "End", "Mass", "LCG"], [0, 40, 120, 10]]).parts
    assert [each.tolist() for each in piece.columns.values()] == [[0, 10], [10, 40], [90, 30]]


@pytest.mark.parametrize("name", ["Permissible trim aft", "Trim limit by stern", "Дифферент на корму, не более"])
def test_a_limit_of_trim_among_the_particulars(found, name):
    assert found([*PARTICULARS, [name, 0.3]]).parts[0].keys["limits"] == {"trim_by_stern": 0.3}


@pytest.mark.parametrize("name", ["Minimum draught forward", "Maximum deck cargo", "Осадка зимняя"])
def test_another_limit_among_them_is_asked_about(found, name):
    assert "may be a limit" in said(found([*PARTICULARS, [name, 3]]))


def test_the_lightships_centre_in_the_rows_under_its_mass(found):
    (piece,) = found([*PARTICULARS, ["Lightship", 1500], ["LCG", 20], ["VCG", 4.6]]).parts
    assert piece.keys["lightship"] == {"mass": 1500, "vcg": 4.6}


def test_a_draft_scale_that_starts_under_the_baseline(found):
    rows = [["Draft marks"], ["Name", "x", "Remarks"], ["Aft", 3, "Zero 0.45 m below baseline"], ["Fwd", 38, ""]]
    assert "Remarks" in said(found(rows))


@pytest.mark.parametrize(
    ("name", "is_asked"),
    [
        ("Downflooding angle", True),
        ("Deck strength", True),
        ("Summer freeboard", True),
        ("Air draught", False),
        ("Speed", False),
    ],
)
def test_which_unknown_particulars_are_asked_about(found, name, is_asked):
    assert bool(said(found([*PARTICULARS, [name, 3]]))) == is_asked


@pytest.mark.parametrize("name", ["Openings", "Lightship", "Load line"])
def test_a_sheet_of_the_ships_data_that_cannot_be_read(found, name):
    assert name in said(found(xlsx(Intact=CURVE, **{name: [["Vent", 4.6]]})))


@pytest.mark.parametrize("name", ["Light ship VCG above BL", "Аппликата ЦТ порожнем, м"])
def test_the_lightships_vcg_by_its_other_names(found, name):
    assert found([*PARTICULARS, [name, 4.6]]).parts[0].keys["lightship"] == {"vcg": 4.6}
