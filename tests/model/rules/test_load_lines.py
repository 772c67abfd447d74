"""Seasonal load lines. The box displaces 410 t for each metre of draft in sea water."""

import pytest

from loadingcomputer import InputError, evaluate
from loadingcomputer.files.conditions import condition_from_text, condition_text
from loadingcomputer.reports.entered import assumptions_of
from support.builders import condition, crane, criterion, lift, warned, weight

LINES = {"summer_draft": 4.8, "winter_draft": 4.7, "north_atlantic_draft": 4.65, "tropical_draft": 4.9}


def at_draft(draft, **keys):
    return condition(weights=[weight(410 * draft - 1230, vcg=1, placed="below_deck")], **keys)


@pytest.mark.parametrize("line", ["summer", "winter", "north_atlantic", "tropical"])
@pytest.mark.parametrize(("over", "passed"), [(-0.002, True), (0.002, False)])
def test_the_draft_is_held_to_the_line_that_the_condition_names(box, line, over, passed):
    mark = LINES[f"{line}_draft"]
    result = evaluate(box(particulars=LINES), at_draft(mark + over, load_line=line))
    found = criterion(result, "load_line.draft")
    assert (found["required"], found["passed"], result["load_line"]) == (mark, passed, line)


def test_a_condition_that_names_none_takes_the_summer_line(box):
    assert criterion(evaluate(box(particulars=LINES), condition()), "load_line.draft")["required"] == 4.8


def test_the_fresh_water_allowance_is_added_to_the_winter_line(box):
    result = evaluate(box(particulars=LINES), condition(load_line="winter", water_density=1.0))
    assert criterion(result, "load_line.draft")["required"] == pytest.approx(4.7 + 1230 / 400 - 3)


@pytest.mark.parametrize(("method", "id"), [("standard", "load_line.draft"), ("alternative", "lift.load_line")])
def test_a_lifted_load_may_not_put_the_winter_line_under(box, method, id):
    loaded = at_draft(4.68, load_line="winter", operation=lift(20, method, slew=0))
    found = criterion(evaluate(box(particulars=LINES, cranes=[crane()]), loaded), id)
    assert (found["attained"], found["passed"]) == (pytest.approx(4.68 + 20 / 410, abs=1e-3), False)


def test_observed_drafts_over_the_winter_line_do_not_pass(box):
    observed = {"drafts": {"aft": 4.78, "forward": 4.78}}
    ship = box(particulars=LINES, lightship={"vcg": 2})
    verdicts = [
        evaluate(ship, at_draft(4.6, load_line=line, observed=observed))["verdict"] for line in ("summer", "winter")
    ]
    assert verdicts == ["pass", "incomplete"]


def test_a_line_that_the_ship_lacks_is_refused(box):
    with pytest.raises(InputError, match=r"load_line: the ship has no such load line.*winter_draft"):
        evaluate(box(), condition(load_line="winter"))


@pytest.mark.parametrize(
    ("drafts", "words"),
    [
        ({"winter_draft": 5.1}, "winter_draft must not be more than summer_draft"),
        ({"north_atlantic_draft": 5.1}, "north_atlantic_draft must not be more than summer_draft"),
        ({"winter_draft": 4.8, "north_atlantic_draft": 4.9}, "north_atlantic_draft must not be more than winter_draft"),
        ({"tropical_draft": 4.9}, "summer_draft must not be more than tropical_draft"),
        ({"tropical_draft": 6.1}, "tropical_draft must not be more than depth"),
    ],
)
def test_lines_out_of_order_are_refused(box, drafts, words):
    with pytest.raises(InputError, match=words):
        box(particulars=drafts)


@pytest.mark.parametrize(("draft", "doubted"), [(5.104, False), (5.4, True)])
def test_a_tropical_line_too_far_above_the_summer_line_is_doubted(box, draft, doubted):
    warnings = warned(evaluate(box(particulars={"tropical_draft": draft}), condition()))
    assert any("tropical_draft" in text for text in warnings) == doubted


def test_the_line_is_stored_and_printed(box):
    winter = condition_from_text(condition_text(condition(load_line="winter")), "")
    assert ("Load line", "Winter") in assumptions_of(box(particulars=LINES), winter)
    assert "load_line" not in condition_text(condition())
    assert "Load line" not in dict(assumptions_of(box(), condition()))
