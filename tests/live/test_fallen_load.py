"""A load that falls to nothing is believed only if the ship's heel and drafts agree."""

import math
import random

import pytest

from loadingcomputer.live.inputs import Inputs
from loadingcomputer.live.latest_readings import Reading
from loadingcomputer.live.live_check import LiveCheck
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.ship.channels import Quantity
from support.builders import condition as loaded
from support.builders import crane, lift
from support.gauges import ANGLE, BEAT, HEEL, TENSION

FO4, DRAFT = (Quantity.TANK, "FO4"), (Quantity.DRAFT, "Aft P")


@pytest.mark.parametrize(("mean", "roll", "doubted"), [(0, 8, False), (1.8, 0, False), (2.3, 0, True), (-3, 8, True)])
def test_a_list_that_the_loading_does_not_explain(bridge, mean, roll, doubted):
    for second in range(150):
        bridge.look({TENSION: 0, HEEL: mean + roll * math.sin(second * math.tau / 9)}, second)
    assert (("disagrees", *HEEL) in bridge.live_result.present) is doubted


def _fall(bridge, before, after, roll=0.0, seconds=30, period=9):
    """The tension's signal twice a second, from when it falls from 300 t to nothing. `after` goes by that time."""
    signals = []
    for now in (step / 2 for step in range(-70, 2 * seconds)):
        gauges = {TENSION: 300, **before} if now < 0 else {TENSION: 0, **after(now)}
        gauges[HEEL] = gauges.get(HEEL, 0) + roll * math.sin(now * math.tau / period)
        banner_outcome = bridge.look({ANGLE: 30, BEAT: 7} | gauges, 100 + now)
        signals += [(bridge.by_key[TENSION].signal, banner_outcome)] * (now >= 0)
    return signals


def test_a_load_that_falls_while_the_ship_stays_heeled_is_not_believed(bridge):
    signals = _fall(bridge, {HEEL: 4}, lambda _: {HEEL: 4})
    assert (set(signals[:16]), set(signals[16:])) == ({("doubted", "incomplete")}, {("contradicted", "fail")})
    assert bridge.live_result.load == 300
    bridge.look({TENSION: 290, ANGLE: 30, HEEL: 4}, 131)
    assert bridge.by_key[TENSION].signal == "good"


def test_nor_while_the_stern_stays_down(bridge, at_rest):
    deep = {DRAFT: at_rest[DRAFT] + 0.5}
    assert _fall(bridge, deep, lambda _: deep)[-1][0] == "contradicted"


@pytest.mark.parametrize(("roll", "period"), [(2, 7), (3, 9), (3, -14), (6, 8), (6, -11)])
def test_rolling_does_not_hide_it(bridge, roll, period):
    signals = [signal for signal, _ in _fall(bridge, {HEEL: 3}, lambda _: {HEEL: 3}, roll, 50, period)]
    assert ("good" in signals, signals[-1], bridge.live_result.load) == (False, "contradicted", 300)


def test_nor_does_a_flicker_or_a_slow_fade(bridge):
    def after(now):
        return {HEEL: 4, TENSION: 20 if now == 40 else 300 * math.exp(-now / 6)}

    assert {signal for signal, _ in _fall(bridge, {HEEL: 4}, after, seconds=45)[60:]} == {"contradicted"}


@pytest.mark.parametrize(("roll", "within"), [(0, 3), (1, 6), (3, 16)])
def test_a_load_that_is_truly_let_go_is_believed_as_the_ship_comes_back(bridge, roll, within):
    signals = [signal for signal, _ in _fall(bridge, {HEEL: 4}, lambda now: {HEEL: 4 * math.exp(-now / 2)}, roll)]
    assert ("contradicted" in signals, set(signals[2 * within :])) == (False, {"good"})


def test_a_moments_less_heel_does_not_clear_a_dead_cell_but_a_lasting_return_does(bridge):
    signals = [
        each for each, _ in _fall(bridge, {HEEL: 4}, lambda now: {HEEL: 4 * (now < 15 or 18 < now < 40)}, seconds=65)
    ]
    assert (set(signals[16:90]), signals[-1]) == ({"contradicted"}, "good")


def test_a_ship_that_heels_again_with_no_load_shown_is_not_believed(bridge):
    signals = [each for each, _ in _fall(bridge, {HEEL: 4}, lambda now: {HEEL: 4 * (now > 4)})]
    assert (signals[6], signals[-1]) == ("good", "contradicted")


@pytest.mark.parametrize(
    ("is_dead", "slews_at", "set_down_in", "signal"),
    [(False, 15, 1, "good"), (False, 99, 6, "good"), (True, 15, 1, "contradicted"), (True, 1, 1, "contradicted")],
)
def test_a_cranes_boom_and_its_slewing_are_not_taken_for_its_load(box, is_dead, slews_at, set_down_in, signal):
    """The heel is as the hook's true load gives it. The gauge falls to nothing at 0 s."""
    jib, gauges = crane(boom_mass=40), {"crane_load": [-1, 60], "slew": [-180, 180], "heel": [-45, 45]}
    channels = [
        {"quantity": key, "link": "L", "name": key, "range": span} | ({} if key == "heel" else {"of": jib["name"]})
        for key, span in gauges.items()
    ]
    ship, base = (
        box(cranes=[jib], channels=channels),
        loaded(operation=lift(15, crane=jib["name"], outreach=9, slew=90)),
    )
    inputs, live_check, hook = Inputs(ship, base, 0), LiveCheck(ship), (Quantity.CRANE_LOAD, jib["name"])
    for now in range(-20, 50):
        slew, load = 90 if now < slews_at else 180, 15 * min(1, max(0, -now / set_down_in))
        truth = base.changed(operation=base.operation.changed(load=15 if is_dead else load, slew=slew))
        figures = {hook: load, (Quantity.SLEW, jib["name"]): slew, HEEL: result_of(ship, truth).operation.heel}
        current = inputs.current({key: Reading(each, now) for key, each in figures.items()}, now)
        inputs.note_attitudes(live_check.evaluate_inputs(base, current, now).attitudes, now)
    assert next(each.signal for each in current if each.key == hook) == signal


@pytest.mark.parametrize("light", [(25, 0), (140, 1), (480, 0), (480, -5)])
def test_a_cell_that_dies_just_after_the_load_or_the_heel_has_come_on(bridge, light):
    for now in (step / 2 for step in range(170)):
        tension, heel = light if now < 56 else (480 * (now < 60), 5)
        bridge.look({BEAT: 7, TENSION: tension, HEEL: heel, ANGLE: math.copysign(30, heel)}, now)
    assert bridge.by_key[TENSION].signal == "contradicted"


def test_a_loose_plug_does_not_teach_it_that_the_heel_is_usual(bridge):
    for now in range(60):
        bridge.look({BEAT: 7, TENSION: 300 * (30 <= now < 38), HEEL: 5, ANGLE: 30}, now)
    assert bridge.by_key[TENSION].signal == "contradicted"


def test_a_slow_draft_gauge_is_waited_for(bridge, at_rest):
    signals = set()
    for now in range(64):
        read_at = now - now % 20
        draft = Reading(at_rest[DRAFT] + 0.5 * (read_at < 22), read_at)
        bridge.inputs._channels[DRAFT] = bridge.inputs._channels[DRAFT].model_copy(update={"stale_after": 60})
        bridge.look({BEAT: 7, TENSION: 300 * (now < 22), DRAFT: draft}, now)
        signals.add(bridge.by_key[TENSION].signal)
    assert (signals, bridge.by_key[TENSION].signal) == ({"good", "doubted"}, "good")


def test_a_few_seconds_on_the_crest_of_a_roll_are_not_taken_for_the_loads_heel(bridge):
    for now in (step / 4 for step in range(240)):
        bridge.look({BEAT: 7, TENSION: 480 * (now < 3), HEEL: 5 + 3 * math.sin(0.7 * now), ANGLE: 30}, now)
    assert bridge.by_key[TENSION].signal == "contradicted"


def test_with_no_angle_gauged_the_wire_may_heel_the_ship_to_either_side(bridge):
    for now in range(40):
        bridge.look({BEAT: 7, TENSION: 400 * (now < 20), HEEL: -5, ANGLE: Reading()}, now)
    assert bridge.by_key[TENSION].signal == "contradicted"


def test_nor_is_the_load_forgotten_while_its_link_is_down(bridge):
    for now in range(130):
        tension = 300 if now < 20 else Reading(lost=True) if now < 110 else 0
        bridge.look({BEAT: 7, TENSION: tension, HEEL: 4, ANGLE: 30}, now)
    assert bridge.by_key[TENSION].signal == "contradicted"


def test_a_list_that_was_there_with_a_slack_wire_is_not_the_loads(bridge):
    for now in range(20, 64):
        bridge.look({TENSION: 0, HEEL: 1.8}, now)
    # The first reading waits for the drafts, which 300 t should have deepened.
    assert {signal for signal, _ in _fall(bridge, {HEEL: 1.8}, lambda _: {HEEL: 1.8})[1:]} == {"good"}


@pytest.mark.parametrize("roll", [0, 2])
@pytest.mark.parametrize(("peak", "eased", "held"), [(440, 150, 12), (440, 230, 8), (440, 160, 2), (500, 200, 30)])
@pytest.mark.parametrize("is_dead", [True, False])
def test_easing_the_wire_is_not_taken_for_the_return_after_the_fall(bridge, is_dead, peak, eased, held, roll):
    """The ship heels 1° for 60 t, and follows the true load with a lag of a second."""
    heel, signals = peak / 60, []
    for now in (step / 2 for step in range(-2 * (held + 25), 100)):
        load = peak if now < -held else eased * (now < 0 or is_dead)
        heel += (load / 60 - heel) * (1 - math.exp(-0.5))
        gauges = {BEAT: 7, ANGLE: 30, TENSION: load * (now < 0), HEEL: heel + roll * math.sin(now * math.tau / 9)}
        bridge.look(gauges, 100 + now)
        signals += [bridge.by_key[TENSION].signal] * (now >= 0)
    right, wrong = ("contradicted", "good") if is_dead else ("good", "contradicted")
    assert (signals[-1], wrong in signals) == (right, False)


@pytest.mark.parametrize("error", [0, 0.14])
@pytest.mark.parametrize(
    ("before", "at_the_fall", "after", "signal"),
    [
        (100, 280, 100, "contradicted"),  # the cell dies on a snatch
        (100, 280, 0, "good"),  # the wire parts on it
        (300, 300, 170, "contradicted"),  # the master eases just as the cell dies
        (300, 50, 0, "good"),
        (50, 300, 0, "good"),
    ],
)
def test_a_part_of_the_load_that_stays_on_keeps_the_stern_down(
    bridge, at_rest, before, at_the_fall, after, signal, error
):
    """The stern sinks 0.25 m for 100 t, with a lag of a second. Its gauge reads `error` too deep."""
    sinkage, signals = before / 400, []
    for now in (step / 2 for step in range(-80, 100)):
        load = before if now < -2 else at_the_fall if now < 0.5 else after
        sinkage += (load / 400 - sinkage) * (1 - math.exp(-0.5))
        bridge.look(
            {BEAT: 7, ANGLE: -10, TENSION: load * (now < 0), DRAFT: at_rest[DRAFT] + error + sinkage}, 100 + now
        )
        signals += [bridge.by_key[TENSION].signal] * (now >= 0)
    assert (signals[-1], set(signals) - {"doubted"}) == (signal, {signal})


@pytest.mark.parametrize("pitch", [0, 0.15, -0.3])
@pytest.mark.parametrize(("is_dead", "signal"), [(True, "contradicted"), (False, "good")])
def test_a_loaded_wire_that_swings_across_is_not_taken_for_one_let_go(bridge, at_rest, is_dead, signal, pitch):
    """The stern is 0.6 m down, and the quarters 0.15 m more or less for each degree. The wire crosses in 8 s."""
    starboard, signals = (Quantity.DRAFT, "Aft S"), []
    for now in (step / 2 for step in range(-60, 60)):
        lead, share = max(-1, min(1, 1 - now / 4)), 1 if is_dead else min(1, math.exp(-now))
        heel, sinkage = 4 * lead * share, 0.6 * share + pitch * math.sin(now * math.tau / 7)
        drafts = {key: at_rest[DRAFT] + sinkage + side * 0.15 * heel for key, side in ((DRAFT, -1), (starboard, 1))}
        bridge.look({BEAT: 7, TENSION: 250 * (now < 0), ANGLE: 25 * lead, HEEL: heel} | drafts, 100 + now)
        signals += [bridge.by_key[TENSION].signal] * (now >= 0)
    assert (signals[-1], set(signals) - {"doubted"}) == (signal, {signal})


def test_a_heel_to_the_other_side_is_no_return(bridge):
    """The wire crosses from port to starboard just before the cell dies."""
    signals = set()
    for now in (step / 2 for step in range(-80, 40)):
        lead = max(-1, min(1, (now + 4) / 2))
        bridge.look({BEAT: 7, TENSION: 250 * (now < 0), ANGLE: 20 * lead, HEEL: 4 * lead}, 100 + now)
        signals |= {bridge.by_key[TENSION].signal} if now >= 0 else set()
    assert signals == {"doubted", "contradicted"}


@pytest.mark.parametrize(("is_dead", "signal"), [(True, "contradicted"), (False, "good")])
def test_a_load_that_comes_on_while_the_drafts_link_is_down(bridge, at_rest, is_dead, signal):
    """The wire goes from 100 t to 300 t unseen by the draft gauge. The stern sinks 0.25 m for 100 t."""
    for now in (step / 2 for step in range(-60, 60)):
        load = 100 if now < -2 else 300 * (now < 0 or is_dead)
        draft = Reading(lost=True) if -3 <= now < 1 else at_rest[DRAFT] + load / 400
        bridge.look({BEAT: 7, ANGLE: -10, TENSION: load * (now < 0), DRAFT: draft}, 100 + now)
    assert bridge.by_key[TENSION].signal == signal


@pytest.mark.parametrize("seed", range(24))
def test_over_random_histories_a_dead_cell_is_never_believed_nor_a_true_fall_contradicted(bridge, at_rest, seed):
    """100 t heel the ship 1.67° and sink the stern 0.25 m, with a lag. The load is eased, swells and the ship rolls."""
    chance, is_dead, signals = random.Random(seed), seed % 2, set()
    peak, phase, period = chance.uniform(300, 500), chance.uniform(0, 6), chance.uniform(7, 13)
    eased, held, ramp = peak * chance.uniform(0.5, 1), chance.choice([0, 3, 20]), chance.choice([0.1, 3, 10])
    roll, swell, felt = chance.choice([0, 1, 2]), chance.choice([0, 0.1, 0.3]), peak
    for now in (step / 2 for step in range(-90, 100)):
        load = peak + (eased - peak) * min(1, max(0, (now + held + ramp) / ramp))
        load *= (1 + swell * math.sin(0.7 * now + phase)) * (is_dead or now < 0)
        felt += 0.3 * (load - felt)
        wave = math.sin(now * math.tau / period + phase)
        attitude = {HEEL: felt / 60 + roll * wave, DRAFT: at_rest[DRAFT] + felt / 400 + 0.05 * roll * wave}
        bridge.look({BEAT: 7, ANGLE: -10 if seed % 4 > 1 else 30, TENSION: load * (now < 0)} | attitude, 100 + now)
        signals |= {bridge.by_key[TENSION].signal} if now >= 0 else set()
    assert signals - {"doubted"} == {"contradicted" if is_dead else "good"}
