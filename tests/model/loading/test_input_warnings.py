import math

import pytest

from loadingcomputer import evaluate
from support.builders import condition, gear, tank, warned, weight, wire


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"water_density": 1.25}, "water density of 1.25"),
        ({"tanks": {"T": {"percent": 1, "density": 7.5}}}, "7.5 t/m³ is unlikely for Tank T"),
        ({"weights": [weight(1, vcg=-9)]}, "outside the ship"),
        ({"weights": [weight(1, lcg=140)]}, "outside the ship"),
        ({"weights": [weight(1, tcg=-7)]}, "outside the ship"),
        ({"weights": [weight(1, vcg=1.5, length=6, height=3)]}, "is below the deck"),
        ({"operation": wire(11, 5, tension_monitoring=True, expected_tension=10)}, "more than the 10 t"),
    ],
)
def test_a_likely_slip_is_warned_of(box, keys, words):
    ship = box(tanks=[tank(), tank("U", (25, 30, -4, 4, 0, 4))], anchor_handling=gear())
    assert (words in warnings(ship, **keys), warnings(ship)) == (True, "")


def test_overlapping_tanks_are_warned_of(box):
    ship = box(tanks=[tank(), tank("U", (24, 30, -4, 4, 0, 4))])
    assert warnings(ship) == "Tank T and Tank U overlap by 32.0 m³ in the ship's data."


def warnings(ship, **keys):
    return " ".join(warned(evaluate(ship, condition(**keys))))


@pytest.mark.parametrize(("density", "doubted"), [(0.78, False), (0.99, False), (1.025, True), (0.77, True)])
def test_a_density_is_judged_by_the_tanks_content(box, density, doubted):
    ship = box(tanks=[tank(content="fuel", density=0.86)])
    assert ("unlikely" in warnings(ship, tanks={"T": {"percent": 100, "density": density}})) == doubted


@pytest.mark.parametrize("end", [1, -1])
@pytest.mark.parametrize(("trim", "too_much"), [(0.499, False), (0.5, False), (0.501, True)])
def test_trim(box, end, trim, too_much):
    """The box's centre of buoyancy moves t·L/(12 d) aft and t²/(24 d) up."""
    lcg = 20 - end * (trim * 40 / 36 - (3.5 - 1.5 - trim**2 / 72) * trim / 40)
    text = warnings(box(lightship={"lcg": lcg}, limits={"trim_by_stern": 0.5, "trim_by_head": 0.5}))
    assert text == (
        f"The trim is 0.50 m by the {'stern' if end > 0 else 'head'}; the limit is 0.50 m." if too_much else ""
    )


@pytest.mark.parametrize(("heel", "too_much"), [(0.99, False), (1, False), (1.01, True)])
def test_list(box, heel, too_much):
    slope = math.tan(math.radians(heel))
    text = warnings(box(lightship={"tcg": -slope * (7 / 9 + 25 / 18 * slope**2)}))
    assert text == ("The ship lists 1.0° to port; the limit is 1°." if too_much else "")


def test_a_loll_is_not_called_a_list(box):
    assert warnings(box(lightship={"vcg": 4.35})).startswith("GM is negative: the ship has an angle of loll of")


@pytest.mark.parametrize(
    ("shaft", "text"), [(1.99, ""), (2, ""), (2.5, "Screw is only 75 % immersed; the minimum is 100 %.")]
)
def test_propeller_immersion(box, shaft, text):
    assert warnings(box(propellers=[{"name": "Screw", "point": [0, 0, shaft], "diameter": 2}])) == text
