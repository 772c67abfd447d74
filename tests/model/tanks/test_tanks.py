import math

import pytest
from pytest import approx

from loadingcomputer import InputError, evaluate, gz_curve
from support.builders import condition, cuboid, prism_along_x, stl, tank, warned, weight
from support.closed_forms import box_gz, centre_across

# With 1 m of sea water in the 10 × 8 m tank, the ship is the box again: 1230 t at KG 3.5.
LIGHT = {"mass": 1148, "vcg": (1230 * 3.5 - 82 * 0.5) / 1148}
MOMENT = 1.025 * 10 * 8**3 / 12


@pytest.fixture
def ship(box):
    return box(lightship=LIGHT, tanks=[tank()])


@pytest.mark.parametrize("method", ["actual", "moment"])
@pytest.mark.parametrize("filling", [{"percent": 25}, {"volume": 80}, {"mass": 82}, {"sounding": 1}, {"ullage": 3}])
def test_every_way_to_fill_a_tank(ship, filling, method):
    result = evaluate(ship, condition(tanks={"T": filling}, free_surface=method))
    state, (load,) = result["state"], result["tanks"]
    assert (state["displacement"], state["kg"], state["draft_aft"]) == approx((1230, 3.5, 3))
    assert (load["fsm"], load["sounding"], load["ullage"], load["percent"]) == approx((437.33, 1, 3, 25), abs=0.005)
    assert (state["free_surface_correction"], state["gm"]) == approx((0.3556, 0.7778 - 0.3556), abs=1e-4)


def test_the_moment_method_takes_off_a_sine(ship):
    levers = gz_curve(ship, condition(tanks={"T": {"sounding": 1}}, free_surface="moment"), [40, -40])
    expected = box_gz(40) - MOMENT / 1230 * math.sin(math.radians(40))
    assert levers == approx([expected, -expected], abs=1e-5)


@pytest.mark.parametrize("heel", [5, 20, 40, 75, -60])
def test_the_actual_method_moves_the_liquid(ship, heel):
    shift = centre_across([(-4, 0), (4, 0), (4, 4), (-4, 4)], 8, heel) - 0.5 * math.sin(math.radians(heel))
    assert gz_curve(ship, condition(tanks={"T": {"sounding": 1}}), [heel]) == approx(
        [box_gz(heel) - 82 * shift / 1230], abs=1e-5
    )


def test_a_liquid_also_runs_fore_and_aft(box):
    """The longitudinal GM is 1.5 + 44.444 − 3.5, less 82 · 10² / 12 / 1230 for the tank."""
    ship = box(lightship={**LIGHT, "lcg": 20 - 0.1 * 1230 / 1148}, tanks=[tank()])
    trim = evaluate(ship, condition(tanks={"T": {"sounding": 1}}))["state"]["trim"]
    assert trim == approx(40 * 0.1 / (1.5 + 400 / 9 - 3.5 - 82 * 100 / 12 / 1230), rel=1e-5)


@pytest.mark.parametrize("method", ["actual", "moment"])
@pytest.mark.parametrize(
    ("content", "percent", "slack"),
    [("ballast", 0, 0), ("ballast", 97.9, 1), ("ballast", 98, 0), ("fuel", 100, 0), ("cargo", 98, 1), ("mud", 100, 1)],
)
def test_a_tank_at_98_per_cent_has_no_free_surface_unless_it_holds_cargo(box, content, percent, slack, method):
    state = evaluate(
        box(tanks=[tank(content=content)]), condition(tanks={"T": {"percent": percent}}, free_surface=method)
    )["state"]
    mass = 1230 + 3.28 * percent
    draft, kg = mass / 410, (1230 * 3.5 + 3.28 * percent * percent / 50) / mass
    assert state["kg"] == approx(kg)
    assert state["gm"] == approx(draft / 2 + 100 / (12 * draft) - kg - slack * MOMENT / mass)


@pytest.mark.parametrize("percent", [0, 10, 100])
def test_the_greatest_moment_whatever_the_filling(box, percent):
    """A V-shaped tank is widest at its top: 8 m."""
    files = {"v.stl": stl(prism_along_x([(0, 0), (4, 4), (-4, 4)], 10))}
    ship = box(files=files, tanks=[tank(box=None, mesh="v.stl")])
    (load,) = evaluate(ship, condition(tanks={"T": {"percent": percent, "fsm": "max"}}))["tanks"]
    assert load["fsm"] == approx(MOMENT, rel=1e-5)
    assert load["sounding"] == approx(4 * math.sqrt(percent / 100))


def test_a_box_is_cut_by_the_hull(box):
    ship = box(
        mesh=prism_along_x([(0, 0), (5, 6), (-5, 6)], 40),
        lightship={"mass": 500},
        tanks=[tank(box=(10, 20, 0, 9, -1, 3))],
    )
    (load,) = evaluate(ship, condition(tanks={"T": {"percent": 100}}))["tanks"]
    assert (load["capacity"], load["tcg"], load["vcg"]) == approx((10 * 2.5 * 3 / 2, 2.5 / 3, 2))


def test_a_tank_mesh_has_the_hulls_y_axis_unless_it_names_its_own(box):
    tanks = [tank("A", None, mesh="t.stl"), tank("B", None, mesh="t.stl", y_positive="starboard")]
    ship = box(files={"t.stl": stl(cuboid(10, 20, 1, 3, 0, 2))}, hull={"y_positive": "port"}, tanks=tanks)
    assert [load["tcg"] for load in evaluate(ship, condition())["tanks"]] == approx([-2, 2])


def test_permeability_and_a_density_of_the_day(box):
    result = evaluate(box(tanks=[tank(permeability=0.5)]), condition(tanks={"T": {"sounding": 1, "density": 2}}))
    draft, kg, moment = 1310 / 410, (1230 * 3.5 + 80 * 0.5) / 1310, 10 * 8**3 / 12
    assert (result["tanks"][0]["mass"], result["tanks"][0]["fsm"]) == approx((80, moment))
    assert result["state"]["gm"] == approx(draft / 2 + 100 / (12 * draft) - kg - moment / 1310)


def test_a_weight_can_bring_its_own_free_surface(box):
    assert evaluate(box(), condition(weights=[weight(0, fsm=123)]))["state"]["gm"] == approx(0.7778 - 0.1, abs=1e-4)


def test_slack_consumables_take_the_worst_pair_or_single_tank_of_each(box):
    tanks = [
        tank("FP", (0, 10, -5, -1, 0, 2), "fuel", 0.9),  # the pair: 2 × 53.3 m⁴
        tank("FS", (0, 10, 1, 5, 0, 2), "fuel", 0.9),
        tank("FC", (10, 22, -2, 2, 0, 2), "fuel", 0.9),  # 64 m⁴: more than either, less than both
        tank("WP", (22, 26, -5, -3, 0, 2), "fresh_water", 1),
        tank("WS", (22, 26, 3, 5, 0, 2), "fresh_water", 1),
        tank("WC", (26, 29, -2, 2, 0, 2), "fresh_water", 1),  # 16 m⁴
        tank("B", (30, 40, -5, 5, 0, 2)),
    ]
    full = condition(tanks={each["id"]: {"percent": 100} for each in tanks}, slack_consumables=True)
    moments = {load["id"]: load["fsm"] for load in evaluate(box(tanks=tanks), full)["tanks"] if load["fsm"]}
    assert moments == approx({"FP": 48, "FS": 48, "WC": 16})


@pytest.mark.parametrize("filling", [{"percent": 101}, {"volume": 323.2}, {"mass": 331.28}])
def test_one_per_cent_over_capacity_keeps_the_mass_and_warns(ship, filling):
    result = evaluate(ship, condition(tanks={"T": filling}))
    assert result["state"]["displacement"] == approx(1148 + 331.28)
    assert "Tank T is entered at 101.00 %" in warned(result)[0]


@pytest.mark.parametrize(
    "filling", [{"percent": 101.1}, {"volume": 324}, {"mass": 332}, {"sounding": 4.1}, {"ullage": 4.1}]
)
def test_more_is_refused(ship, filling):
    with pytest.raises(InputError, match=rf"tanks\.T\.{next(iter(filling))}: .*Tank T"):
        evaluate(ship, condition(tanks={"T": filling}))
