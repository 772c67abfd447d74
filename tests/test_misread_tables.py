"""Tables that could be misread so that she seems safer. Each is read rightly, refused or warned of."""

import pytest
from pytest import approx

from booklets import booklet, cross_curves, csv, hydrostatics, soundings
from builders import condition, tank
from loadingcomputer import InputError, evaluate
from loadingcomputer.importing.finding import found_in
from loadingcomputer.importing.piece import Answers, described
from loadingcomputer.model.ship import Particulars
from loadingcomputer.text import say
from loadingcomputer.text.language import worded_for

MAIN = Particulars(lpp=40, breadth=10, depth=6, summer_draft=5)


@pytest.fixture
def found(tmp_path):
    def find(rows, **told):
        (tmp_path / "t.csv").write_bytes(csv(rows, "\t"))
        answers = Answers(origin="aft", y_positive="starboard", trim_positive="stern", **told)
        return found_in(tmp_path / "t.csv", answers, MAIN)

    return find


@pytest.fixture
def with_limits(box):
    return lambda rows: box(files={"kg.csv": csv(rows, "\t")}, limit_curves=[{"name": "KG", "table": "kg.csv"}])


@pytest.fixture
def with_tank(box):
    return lambda rows: box(files={"t.csv": csv(rows, "\t")}, tanks=[tank(box=None, table="t.csv", density=1.0)])


def warnings(ship):
    return " ".join(map(say, ship.warnings))


def at_one_trim(trim):
    return [row[1:] for row in hydrostatics((trim,))]


@pytest.mark.parametrize("heading", ["Max KG (ft)", "Min GM, feet", "Max KG (ft) damage"])
def test_a_limit_in_feet_is_refused(found, with_limits, heading):
    rows = [["Draft", heading], [2, 13], [4, 10]]
    assert "cell B1" in str(found(rows).faults[0])
    with pytest.raises(InputError, match="in a unit that is not understood"):
        with_limits(rows)


@pytest.mark.parametrize(
    ("heading", "limit"), [("Min GM (cm)", 0.15), ("Min GM (m) damage", 15), ("Min GM with ice 30 mm", 15)]
)
def test_a_limit_keeps_its_own_unit(found, heading, limit):
    assert found([["Draft", heading], [2, 15], [4, 15]]).pieces[0].columns["min_gm"] == approx([limit, limit])


@pytest.mark.parametrize("odd", ["-", "", "2.9*"])
def test_an_unknown_column_of_limits_with_a_gap_is_not_lost(found, with_limits, odd):
    rows = [["Draft", "Max KG", "Damage KG"], [2, 4, odd], [3, 3.5, 2.8], [4, 3, 2.5]]
    assert "may hold a stricter limit" in str(found(rows).faults[0])
    assert "Damage KG" in warnings(with_limits(rows))


@pytest.mark.parametrize(
    ("key", "outcome"), [("maxkg", 'Did you mean "max_kg"'), ("kg", "stricter"), ("max_kg", [3, 2]), ("", [4, 3])]
)
def test_only_an_empty_key_leaves_a_column_out(found, key, outcome):
    result = found([["Draft", "Max KG", "Damage KG"], [2, 4, 3], [4, 3, 2]], columns={"Damage KG": key})
    if isinstance(outcome, str):
        assert outcome in str(result.faults[0])
    else:
        assert result.pieces[0].columns["max_kg"].tolist() == outcome
