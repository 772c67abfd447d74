"""The Russian Maritime Register's general criteria, and the IS Code's for passenger ships."""

import math

import pytest
from numpy.polynomial import Polynomial
from pytest import approx

from loadingcomputer import evaluate
from loadingcomputer.model.rules import maritime_register
from support.builders import BARE_SIDES, PASSENGERS, around_the_limit, condition, criterion, steps, weight
from support.drawn_curves import parabola, with_curve


@pytest.fixture
def ship(box):
    return lambda area="unrestricted", **changes: box(
        **{"rules": ["rs.general"], "rs": {"area": area}, "windage": BARE_SIDES, **changes}
    )


def outcome(ship, id, curve, loaded=None, **keys):
    return criterion(evaluate(with_curve(ship, curve, **keys), loaded or condition()), id)


@pytest.mark.parametrize(
    ("area", "pressure", "gust"),
    [
        ("unrestricted", 504, 1.5),
        ("R1", 353, 1.5),
        ("R2", 252, 1.52),
        ("R2-RSN", 252, 1.52),
        ("R2-RSN(4,5)", 166, 1.54),
        ("R3-RSN", 119, 1.55),
    ],
)
def test_wind_and_roll_by_area(ship, area, pressure, gust):
    """The period is 9.807 s, X1 0.8333 and r 0.83."""
    lever, s = pressure * 360 / (9810 * 1230), 0.093 - 0.007 * 1.807 if area == "unrestricted" else 0.073 - 0.01 * 1.807
    wind = steps(ship(area), "wind")
    assert (wind["lw1"], wind["lw2"]) == approx((lever, gust * lever))
    assert steps(ship(area), "rs_roll")["angle"] == round(109 * 0.8333 * math.sqrt(0.83 * s))


def test_its_tables_are_as_published():
    x1 = "2.4 1 2.6 .96 2.8 .93 3 .9 3.2 .86 3.4 .82 3.5 .8 3.6 .79 4 .78 4.5 .76 5 .72 5.5 .68 6 .64 6.5 .62"
    for table, text in (
        (maritime_register._X1, x1),
        (maritime_register._RESTRICTED_S, "5 .1 6 .093 7 .083 8 .073 10 .053 12 .04 14 .035"),
    ):
        assert [each for row in table.items() for each in row] == list(map(float, text.split()))


def test_r_is_at_most_1(ship):
    assert steps(ship(lightship={"mass": 615, "vcg": 3}), "roll")["r"] == 1


@around_the_limit
@pytest.mark.parametrize(
    ("id", "length", "curve"),
    [
        ("rs.area_0_30", 40, lambda f: Polynomial([0, f * 0.055 / math.radians(450)])),
        ("rs.area_0_40", 40, lambda f: Polynomial([0, f * 0.09 / math.radians(800)])),
        ("rs.area_30_40", 40, lambda f: Polynomial([0, f * 0.03 / math.radians(350)])),
        *(
            ("rs.gz_30", length, lambda f, least=least: parabola(35, f * least))
            for length, least in ((80, 0.25), (90, 0.23), (105, 0.2))
        ),
        ("rs.angle_gz_max", 40, lambda f: parabola(30 * f, 1)),
        ("rs.gm", 40, lambda f: parabola(30, 1)),
    ],
)
def test_each_criterion(ship, id, length, curve, factor, passed):
    assert outcome(ship(particulars={"length": length}), id, curve(factor), gm=0.15 * factor)["passed"] is passed


@pytest.mark.parametrize(("depth", "required"), [(5, 30), (4.4, 27), (3.5, 25)])
def test_a_wide_ship_with_weather_to_spare_may_peak_earlier(ship, depth, required):
    wide = ship(particulars={"depth": depth, "summer_draft": 3})
    assert outcome(wide, "rs.angle_gz_max", parabola(35, 1), gm=0.2)["required"] == required


def test_of_two_peaks_the_first_counts(ship):
    found = outcome(ship(), "rs.angle_gz_max", (-Polynomial.fromroots([22, 40, 62])).integ() / 4e5)
    assert (found["attained"], found["required"], found["passed"]) == (approx(22, abs=0.01), 25, False)


@around_the_limit
@pytest.mark.parametrize(("id", "lever"), [("crowding", 0.075 * 1040 / 1260), ("turning", 0.2 * 36 * 2 / (9.81 * 40))])
def test_a_passenger_ship(box, id, lever, factor, passed):
    light = {"vcg": (1260 * 3.5 - 30 * 7) / 1230}
    ferry = box(rules=["is2008.passenger"], passengers=PASSENGERS, particulars={"speed": 6}, lightship=light)
    assert (
        outcome(ferry, f"passenger.{id}", Polynomial([0, factor * lever / 10]), condition(passengers=400))["passed"]
        is passed
    )


def test_those_who_crowd_higher_raise_the_kg(box):
    spaces = {"most": 100, "centre": [20, 0, 4], "crowding": [{"name": "Top", "seats": 100, "y": 1, "z": 9.7}]}
    crowd = steps(box(rules=["is2008.passenger"], passengers=spaces), "crowd", condition(passengers=100))
    assert (crowd["lever"], crowd["rise"]) == approx((7.5 / 1237.5, 45 / 1237.5))


ICED_DECK = {"decks": [{"area": 400, "centre": [20, 0, 6]}]}
DEEPER = [weight(410, vcg=1)]  # from the lightship's 3 m to 4 m


@pytest.mark.parametrize("rigging", ["included", "add"])
def test_side_ice_is_for_the_least_draft(ship, rigging):
    """At 3 m the side is 120 m² about z = 4.5 m."""
    iced = ship(windage=BARE_SIDES | {"rigging": rigging}, icing=ICED_DECK)
    side = evaluate(iced, condition(weights=DEEPER, icing=1))["added"][1]
    assert (side["mass"], side["centre"][2]) == approx((0.015 * 120 * 1.05, 4.5 * 1.1 / 1.05))


@pytest.mark.parametrize(
    ("rigging", "icing", "area", "moment"),
    [
        ("included", None, 0, 0),
        ("add", None, 0.05, 0.10),
        ("add", 0.5, 0.075, 0.15),
        ("add", 1, 0.10, 0.20),
        ("add", 2, 0.10, 0.20),
        ("included", 0.5, 0.025 / 1.05, 0.05 / 1.1),
        ("included", 1, 0.05 / 1.05, 0.10 / 1.1),
    ],
)
def test_rigging_adds_shares_of_the_side_at_the_least_draft(ship, rigging, icing, area, moment):
    rigged = ship(windage=BARE_SIDES | {"rigging": rigging}, icing=ICED_DECK)
    draft = (1640 + 13.89 * (icing or 0)) / 410
    whole = 40 * (6 - draft) + area * 120
    height = (40 * (6 - draft) * (6 + draft) / 2 + moment * 120 * 4.5) / whole
    wind = steps(rigged, "wind", condition(weights=DEEPER, icing=icing))
    assert (wind["area"], wind["z"]) == approx((whole, height - draft / 2), rel=1e-4)


def test_ice_does_not_enlarge_the_is_codes_windage(box):
    rigged = box(rules=["is2008.weather"], windage=BARE_SIDES | {"rigging": "add"}, icing=ICED_DECK)
    assert steps(rigged, "wind", condition(icing=1))["area"] == approx(40 * (6 - 1243.89 / 410) + 6, rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"lightship": {"vcg": 2.1}}, ""),
        ({"lightship": {"vcg": 2.09}}, "KG/d is 0.70"),
        ({"lightship": {"mass": 820, "vcg": 3}}, ""),
        ({"lightship": {"mass": 820, "vcg": 3.02}}, "KG/d is 1.51"),
        ({"lightship": {"mass": 631, "vcg": 2}}, ""),
        ({"lightship": {"mass": 625, "vcg": 2}}, "B/d is 6.56"),
        ({"lightship": {"vcg": 4.08}}, ""),
        ({"lightship": {"vcg": 4.1}}, "period is 20.5 s"),
    ],
)
def test_the_range_of_its_weather_criterion(ship, changes, words):
    notes = [each["text"] for each in evaluate(ship(**changes), condition())["findings"] if each["level"] == "note"]
    assert [words in text for text in notes] == ([True] if words else [])
