"""Test conditions that were typed from the booklet, in records of each basis."""

import pytest
import tomli_w

from loadingcomputer import evaluate, load_ship
from loadingcomputer.files.conditions import save_condition
from loadingcomputer.survey.approved import load_tests
from loadingcomputer.survey.test_runs import self_checked, verification
from loadingcomputer.survey.wording import terms_of_run, verdict_of_run
from support.builders import GREEN, condition, weight


def with_record(folder, basis, count=4, last=None):
    """The box with cargo at its own KG, so that GM = T/2 + 100/12T − 3.5."""
    (folder / "conditions").mkdir()
    tests = []
    for draft in (3, 3.2, 3.4, 3.6)[:count]:
        save_condition(condition(weights=[weight(410 * (draft - 3))]), folder / (name := f"conditions/{draft}.toml"))
        figures = {"draft_aft": draft, "draft_fwd": draft, "gm": draft / 2 + 100 / (12 * draft) - 3.5}
        tests.append({"condition": name, "displacement": 410 * draft, **figures})
    record = {"format": 1, "basis": basis, "source": "By hand", "tests": [*tests[:-1], tests[-1] | (last or {})]}
    (folder / "verification.toml").write_text(tomli_w.dumps(record))
    return folder


@pytest.mark.parametrize(
    ("basis", "count", "last", "verdict"),
    [
        ("booklet", 1, {}, "pass"),
        ("booklet", 4, {"gm": 0.9}, "incomplete"),
        ("regression", 4, {"gm": 0.9, "basis": "booklet"}, "incomplete"),
        ("approved", 4, {"basis": "booklet"}, "incomplete"),  # three approved tests are too few
    ],
)
def test_what_typed_tests_do_to_the_verdict(ship_folder, basis, count, last, verdict):
    folder = with_record(ship_folder(**GREEN), basis, count, last=last)
    assert evaluate(self_checked(load_ship(folder), folder), condition())["verdict"] == verdict


@pytest.mark.parametrize(("count", "words"), [(4, "This is not an approval"), (3, "at least 4 are needed")])
def test_their_record_claims_no_approval(ship_folder, count, words):
    folder = with_record(ship_folder(), "booklet", count)
    trial = verification(load_ship(folder), load_tests(folder))
    assert words in verdict_of_run(trial)
    assert "no approver has checked them" in next(terms_of_run(trial))
