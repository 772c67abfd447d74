"""Tables that could be misread so that the ship seems safer. Each is read rightly, refused or warned of."""

import pytest
from pytest import approx

from loadingcomputer import evaluate
from loadingcomputer.importing.file_contents import read_contents, unknown_columns
from loadingcomputer.importing.parts import Answers, part_lines
from loadingcomputer.model.ship.ship import Particulars
from loadingcomputer.text import say
from loadingcomputer.text.language import worded_for
from support.booklets import booklet, cross_curves, csv, hydrostatics, soundings
from support.builders import condition, tank

MAIN = Particulars(lpp=40, breadth=10, depth=6, summer_draft=5)


@pytest.fixture
def found(tmp_path):
    def find(rows, **told):
        (tmp_path / "t.csv").write_bytes(csv(rows, "\t"))
        answers = Answers(origin="aft", y_positive="starboard", trim_positive="stern", **told)
        return read_contents(tmp_path / "t.csv", answers, MAIN)

    return find


@pytest.fixture
def with_limits(box):
    return lambda rows: box(files={"kg.csv": csv(rows, "\t")}, limit_curves=[{"name": "KG", "table": "kg.csv"}])


@pytest.fixture
def with_tank(box):
    return lambda rows: box(files={"t.csv": csv(rows, "\t")}, tanks=[tank(box=None, table="t.csv", density=1.0)])


def warnings(ship):
    return " ".join(map(say, ship.findings))


def at_one_trim(trim):
    return [row[1:] for row in hydrostatics((trim,))]


@pytest.mark.parametrize("heading", ["Max KG (ft)", "Min GM, feet", "Max KG (ft) damage"])
def test_a_limit_in_feet_is_brought_to_metres(found, with_limits, heading):
    rows, key = [["Draft", heading], [2, 12.5], [4, 10]], "max_kg" if "KG" in heading else "min_gm"
    assert found(rows).parts[0].columns[key] == approx([3.81, 3.048])
    assert with_limits(rows).limit_curves["KG"].at(0.0, 4.0) == approx([3.048])


@pytest.mark.parametrize(
    ("heading", "limit"), [("Min GM (cm)", 0.15), ("Min GM (m) damage", 15), ("Min GM with ice 30 mm", 15)]
)
def test_a_limit_keeps_its_own_unit(found, heading, limit):
    confirmed = {"columns": {heading: "min_gm"}} if "ice" in heading else {}
    assert found([["Draft", heading], [2, 15], [4, 15]], **confirmed).parts[0].columns["min_gm"] == approx(
        [limit, limit]
    )


@pytest.mark.parametrize("odd", ["-", "", "2.9*"])
def test_an_unknown_column_of_limits_with_a_gap_is_not_lost(found, with_limits, odd):
    rows = [["Draft", "Max KG", "Damage KG"], [2, 4, odd], [3, 3.5, 2.8], [4, 3, 2.5]]
    assert "may hold a stricter limit" in str(found(rows).faults[0])
    assert "Damage KG" in warnings(with_limits(rows))


@pytest.mark.parametrize(
    ("key", "outcome"), [("maxkg", "stricter"), ("kg", "stricter"), ("max_kg", [3, 2]), ("", [4, 3])]
)
def test_only_an_empty_key_leaves_a_column_out(found, key, outcome):
    result = found([["Draft", "Max KG", "Damage KG"], [2, 4, 3], [4, 3, 2]], columns={"Damage KG": key})
    if isinstance(outcome, str):
        assert outcome in str(result.faults[0])
    else:
        assert result.parts[0].columns["max_kg"].tolist() == outcome


def test_a_stored_sounding_table_goes_by_the_density_in_its_title(with_tank):
    """400 t·m at 0.8 t/m³ is 500 m⁴, and so 500 t·m of fresh water."""
    headings, *rows = soundings()
    ship = with_tank([["Density 0.8"], [*headings[:5], "FSM"], *([*row[:5], 400] for row in rows)])
    assert evaluate(ship, condition(tanks={"T": {"percent": 50}}))["tanks"][0]["fsm"] == approx(500)


@pytest.mark.parametrize("title", ["Fresh water allowance 112 mm", "Поправка на пресную воду 112 мм"])
def test_a_fresh_water_allowance_is_not_the_tables_water(found, title):
    assert found([[title], *hydrostatics()]).parts[0].columns["displacement"][0] == approx(615)


def test_a_stored_table_for_fresh_water_is_told_of(box):
    headings, *rows = hydrostatics()
    fresh = [["In fresh water"], headings, *([trim, draft, 400 * draft, *rest] for trim, draft, _, *rest in rows)]
    assert "fresh water" in warnings(box(**booklet({"hydrostatics.csv": fresh})))


@pytest.mark.parametrize(
    ("title", "told", "keys"),
    [
        ("Density 1025 kg/m3", None, {}),
        ("Density 1025 kg/m3, KG = 2 m", None, {"cross_curves_kg": 2}),
        ("KN for no KG, trim 1 m", None, {}),
        ("KG = 2 m", 0.0, {}),
    ],
)
def test_the_assumed_kg(found, title, told, keys):
    assert found([[title], *cross_curves()], assumed_kg=told).parts[0].keys == keys


@pytest.mark.parametrize("title", [["Trim", 1.0], ["Trim, m:", 1.0, "Density", 1.025]])
def test_a_trim_in_two_cells_above_the_headings(found, title):
    for rows in (at_one_trim(1), [["Draft", "Max KG"], [2, 4], [4, 3]]):
        assert set(found([title, *rows]).parts[0].columns["trim"]) == {1}


@pytest.mark.parametrize(
    "rows",
    [
        [["draft", "displacement at trim 1 m", *at_one_trim(1)[0][2:]], *at_one_trim(1)[1:]],
        [["displacement", "KN at trim 1 m"], ["t", *cross_curves()[0][1:]], *cross_curves()[1:]],
        [["draft", "kg", "alpha", "Tension, trim 1 m"], [3, 3, 0, 50], [3, 3, 10, 40]],
        [["Draft (trim 1 m)", "Max KG"], [2, 4], [4, 3]],
    ],
)
def test_a_trim_in_a_heading_is_the_tables(found, rows):
    assert set(found(rows).parts[0].columns["trim"]) == {1}


def test_a_trim_over_an_unused_column_is_not(found):
    headings, *rows = at_one_trim(0)
    (piece,) = found([[*headings, "Moment to change trim 1 cm"], *([*row, 13.7] for row in rows)]).parts
    assert (set(piece.columns["trim"]), "even keel" in " ".join(part_lines(piece))) == ({0}, True)


def test_soundings_for_a_trim_are_not_taken_for_an_even_keel(found, with_tank):
    rows = [["Trim 1 m by the stern"], *soundings()]
    assert "even keel" in str(found(rows).faults[0])
    assert "even keel" in warnings(with_tank(rows))
    assert found([["Trim 0.0 m"], *soundings()]).parts


@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_figure_that_may_be_thousands_is_refused_in_any_language(found, language):
    with worded_for(language):
        assert "1250" in str(found([["Displacement", "Max KG"], ["1,250", "4"], ["1,500", "3"]]).faults[0])


def test_a_stored_one_that_is_read_as_a_decimal_is_warned_of(with_limits):
    with worded_for("ru"):
        assert "1,250" in warnings(with_limits([["Displacement", "Max KG"], ["1,250", "4"], ["1,500", "3"]]))


def test_a_misspelt_key_is_pointed_out():
    (doubt,) = unknown_columns(Answers(columns={"Damage KG": "maxkg", "KG": "max_kg", "Notes": ""}))
    assert 'Did you mean "max_kg"' in say(doubt)


def test_a_column_in_feet_is_refused_whatever_it_is_said_to_be(found):
    assert "cell B1" in str(
        found([["Draft", "Limit, ft"], [2, 13], [4, 10]], columns={"Limit, ft": "max_kg"}).faults[0]
    )
