"""Ballast advice. The box floats at 1230 t, 3 m, with a GM of 7/9 m."""

import random

import pytest
from pytest import approx

from loadingcomputer import evaluate, load_condition, load_ship
from loadingcomputer.files.lookup import DEMO_SHIPS
from loadingcomputer.model.common.messages import RefusalError
from loadingcomputer.model.common.progress import unwatched
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.planning.ballast_advice.ballast_tanks import BallastTanks
from loadingcomputer.model.planning.ballast_advice.goal import Goal
from loadingcomputer.model.planning.ballast_advice.pumping_order import steps_to
from loadingcomputer.model.planning.ballast_advice.search import advise
from support.builders import condition, demo_condition, tank, weight

WINGS = [tank("P", (15, 25, -5, -3, 0, 2)), tank("S", (15, 25, 3, 5, 0, 2))]


def moves(advice):
    return {move.tank.id: move.tonnes for step in advice.steps for move in step.moves}


def wired(name="working", **wire):
    plan = demo_condition(name)
    return plan.changed(operation=plan.operation.changed(**{"pins": "outer", "alpha": 30, **wire}))


def test_a_list_is_taken_out_by_the_moment_that_made_it(box):
    advice = advise(box(tanks=WINGS), condition(weights=[weight(20, tcg=3)]), Goal(upright=True))
    assert advice.is_found
    assert moves(advice) == {"P": approx(20 * 3 / 4, abs=0.45)}  # 0.1° is worth 0.43 t


def test_with_that_tank_locked_there_is_no_way_and_it_says_so(box):
    advice = advise(box(tanks=WINGS), condition(weights=[weight(20, tcg=3)]), Goal(True, locked=frozenset("P")))
    assert (advice.is_found, moves(advice)) == (False, {})


def test_the_load_line_is_kept(box):
    ship = box(tanks=WINGS, particulars={"summer_draft": 3.07})  # 28.7 t more, where upright needs 35
    assert not advise(ship, condition(weights=[weight(20, tcg=3)]), Goal(upright=True)).is_found


def test_a_step_whose_ends_pass_but_whose_middle_fails_is_not_safe(box):
    """Slack, the tank takes 1.025 × 12 × 10³/12 / 1240 = 0.83 m off the GM."""
    ship, empty = box(tanks=[tank("T", (14, 26, -5, 5, 0, 1))]), condition()
    ballast = BallastTanks(result_of(ship, empty), empty, ())
    assert [evaluate(ship, ballast.condition((share,)))["verdict"] for share in (0, 1)] == ["pass", "pass"]
    (step,) = steps_to(ballast, (1.0,), unwatched)
    assert (step.is_safe, "is2008.gm" in step.failing) == (False, True)


def test_250_t_at_30_degrees_on_the_outer_pins(demo):
    advice = advise(demo, wired(tension=250), Goal(locked=frozenset({"WB1P", "WB1S"})))
    assert advice.is_found and advice.result.operation.zone != "stop_work"
    assert evaluate(demo, advice.result.condition)["verdict"] == "pass"
    assert moves(advice) and not {"WB1P", "WB1S"} & set(moves(advice))


def test_upright_and_half_a_metre_by_the_stern(demo):
    state = evaluate(demo, advise(demo, demo_condition("departure").changed(), Goal(True, 0.5)).result.condition)[
        "state"
    ]
    assert (state["heel"], state["trim"]) == (approx(0, abs=0.1), approx(0.5, abs=0.02))


def test_a_lift_may_be_counter_ballasted():
    ship, plan = (
        load_ship("crane-barge"),
        load_condition(DEMO_SHIPS / "crane-barge/conditions/no-counter-ballast-fails.toml"),
    )
    advice = advise(ship, plan, Goal())
    assert [evaluate(ship, each)["verdict"] for each in (plan, advice.result.condition)] == ["fail", "pass"]


@pytest.mark.parametrize("seed", range(3))
def test_no_answer_leans_away_from_the_wire_or_touches_other_tanks(demo, seed):
    dice = random.Random(seed)
    plan = wired(tension=dice.uniform(280, 380), side=dice.choice(["port", "starboard"]))
    advice = advise(demo, plan, Goal())
    assert advice.result.state.heel * plan.operation.side.sign >= -0.1
    assert {key[:2] for key in moves(advice)} <= {"WB", "AP", "FP"}
    gained = advice.result.state.loading.displacement - evaluate(demo, plan)["state"]["displacement"]
    assert gained == approx(sum(moves(advice).values()))


def test_it_can_be_cancelled_and_is_refused_on_doubted_drafts(demo):
    def cancel(_):
        raise InterruptedError

    with pytest.raises(InterruptedError):
        advise(demo, wired(tension=300), Goal(), cancel)
    with pytest.raises(RefusalError):
        advise(demo, wired().changed(observed={"drafts": {"Aft P": 6.5, "Forward P": 6.5}}), Goal())


def test_a_step_may_not_make_a_failure_worse(box):
    ship, high = box(tanks=[tank("T", (14, 26, -2, 2, 0, 1))], lightship={"vcg": 4.2}), condition()
    (step,) = steps_to(BallastTanks(result_of(ship, high), high, ()), (0.1,), unwatched)
    assert (step.is_safe, "is2008.gm" in step.failing) == (False, True)


def test_drafts_that_agree_on_one_side_do_not_bar_advice(demo):
    working = demo_condition("working")
    marks = result_of(demo, working).survey.calculated
    read = working.changed(observed={"drafts": {name: marks[name] for name in ("Aft P", "Forward P")}})
    assert advise(demo, read, Goal()).is_found
