"""A workbook's sheets, by their names and contents: which are lists, and which are asked about."""

import pytest

from support.reading import HEAD, cargo, said
from support.workbooks import xlsx


@pytest.mark.parametrize(
    ("names", "second", "is_asked"),
    [(("Rev A", "Rev B"), "Buoy", True), (("One", "Two"), "Reel", True), (("Deck", "Hold"), "Buoy", False)],
)
def test_sheets_that_are_versions_of_one_list(read, names, second, is_asked):
    book = xlsx(**{name: [HEAD, [item, 5, 14, 2, 9]] for name, item in zip(names, ("Reel", second), strict=True)})
    assert ("another version" in said(read(book))) == is_asked


@pytest.mark.parametrize(
    ("note", "is_asked"), [("All weights in kg", True), ("TCG positive to port", True), ("Lash before sailing", False)]
)
def test_a_sheet_of_notes(read, note, is_asked):
    assert (
        "other sheets" in said(read(xlsx(**{"Notes": [[note]], "Deck": [HEAD, ["Reel", 5, 14, 2, 9]]})))
    ) == is_asked


def test_the_units_of_an_unknown_table_are_its_own(read):
    book = xlsx(Ribs=[["Rib", "Place [mm]"], [0, 0], [1, 600]], Deck=[HEAD, ["Reel", 5, 14, 2, 9]])
    assert cargo(read(book)) == [(5, 14, 2, 9)]


@pytest.mark.parametrize(
    ("name", "rows", "is_asked"),
    [
        ("Hold", [["Description", "Quantity", "UOM"], ["Cement", 180, "MT"]], True),
        ("Bulk", [["Cement", 180, "t"]], True),
        ("Запасы", [["Топливо", "45 т"]], True),
        ("Results", [["Displacement", 5700, "t"]], False),
        ("Phones", [["Bridge", 4471]], False),
    ],
)
def test_another_sheet_with_amounts(read, name, rows, is_asked):
    assert bool(said(read(xlsx(Deck=[HEAD, ["Reel", 5, 14, 2, 9]], **{name: rows})))) == is_asked


@pytest.mark.parametrize(("name", "is_asked"), [("Port side", True), ("Starboard side", False), ("Aberdeen", False)])
def test_a_side_in_a_sheets_name(read, name, is_asked):
    assert bool(said(read(xlsx(**{name: [HEAD, ["Pipes", 100, 14, 4.5, 9]]})))) == is_asked


@pytest.mark.parametrize(("name", "is_asked"), [("Пустоты", True), ("Ullages", True), ("Soundings", False)])
def test_a_sheets_name_counts_as_its_title(read, name, is_asked):
    assert bool(said(read(xlsx(**{name: [["Tank", "Замер, м"], ["FO4", 0.4]]})))) == is_asked
