"""The box is 40 m long and the lightship is spread evenly, so only what is put on board bends the ship."""

import numpy as np
import pytest
from pytest import approx

from loadingcomputer import InputError, evaluate, load_map, tension_tables
from loadingcomputer.model.evaluation import result_of
from support.booklets import booklet, csv, soundings
from support.builders import (
    around_the_limit,
    condition,
    crane,
    criterion,
    failed,
    failed_besides_sectors,
    gear,
    lift,
    merged,
    tank,
    weight,
    wire,
)

LIMITS = ["x", "shear_min", "shear_max", "sagging", "hogging"]
EVEN = [["start", "end", "mass"], [0, 40, 1230]]
BONJEAN = [["x", "1", "3", "6"], *([x, 10, 30, 60] for x in (0, 20, 40))]


def limits(shear=1000, sagging=5000, hogging=5000):
    return [LIMITS, *([x, -shear, shear, sagging, hogging] for x in (0, 10, 20, 30, 40))]


@pytest.fixture
def girder(box):
    def ship(sea=None, tables=None, strength=None, base=None, **changes):
        rows = {"light.csv": EVEN, "sea.csv": sea or limits(), "port.csv": limits(2000, 9000, 9000), **(tables or {})}
        keys = {"lightship": "light.csv", "sea": "sea.csv", "harbour": "port.csv", **(strength or {})}
        files = {name: csv(each) for name, each in rows.items()}
        return box(**merged(base or {}, {"files": files, "strength": keys, **changes}))

    return ship


def forces(ship, places, **keys):
    shear_and_bending = result_of(ship, condition(**keys)).strengths[-1].shear_and_bending
    return np.array([np.interp(places, shear_and_bending.places, row) for row in shear_and_bending.forces])


def test_a_block_amidships_sags_the_ship(girder):
    """200 t over 10 m: the shear is W·(1 − l/L)/2 at its ends, and the moment W·(L − l)/8."""
    found = forces(girder(), [0, 15, 20, 25, 40], weights=[weight(200, length=10)])
    assert found == approx(np.array([[0, -75, 0, 75, 0], [0, -562.5, -750, -562.5, 0]]), abs=0.01)


def test_a_tank_is_a_block_too(girder):
    found = forces(girder(tanks=[tank()]), [20], tanks={"T": {"mass": 200}})
    assert found[1] == approx([-750], abs=0.01)


def test_a_weight_at_one_end_hogs_the_ship_by_the_cubic(girder):
    """P at the stern is borne by a linear buoyancy: M = P·x·(1 − x/L)², which is 4·P·L/27 at L/3."""
    assert forces(girder(), [40 / 3], weights=[weight(50, lcg=0)])[1] == approx([4 * 50 * 40 / 27], rel=1e-3)


def test_a_booklet_ship_takes_its_buoyancy_from_the_bonjean_table(girder):
    base = booklet({"t.csv": soundings()}, tanks=[tank(box=None, table="t.csv", extent=[15, 25])])
    ship = girder(tables={"b.csv": BONJEAN}, strength={"bonjean": "b.csv"}, base=base)
    assert forces(ship, [20], tanks={"T": {"mass": 200}})[1] == approx([-750], abs=0.01)


def test_above_the_bonjean_table_nothing_passes(girder):
    ship = girder(tables={"b.csv": [row[:3] for row in BONJEAN]}, strength={"bonjean": "b.csv"})
    assert evaluate(ship, condition(weights=[weight(10)]))["verdict"] == "incomplete"


@around_the_limit
@pytest.mark.parametrize(
    ("id", "key", "limit", "mass"),
    [
        ("strength.shear", "shear", 75, 200),
        ("strength.moment", "sagging", 750, 200),
        ("strength.moment", "hogging", 750, -200),
    ],
)
def test_each_limit(girder, id, key, limit, mass, factor, passed):
    result = evaluate(
        girder(limits(**{key: limit * factor * (1 + 1e-6)})), condition(weights=[weight(mass, length=10)])
    )
    assert criterion(result, id)["passed"] is passed


def test_the_harbour_limits_are_used_only_when_asked_and_say_that_the_ship_may_not_sail(girder):
    ship, cargo = girder(limits(sagging=600)), [weight(200, length=10)]
    at_sea, in_port = (evaluate(ship, condition(weights=cargo, harbour=flag)) for flag in (False, True))
    assert (failed(at_sea), in_port["verdict"]) == ({"strength.moment"}, "pass")
    assert (
        "The ship must not sail in this condition: it is at 125 % of the sea limits of strength." in in_port["warnings"]
    )


@pytest.mark.parametrize("harbour", [False, True])
def test_the_wire_bends_the_ship_and_the_sea_limits_cap_its_tension(girder, harbour):
    """Amidships it sags the ship by Fp·L/8."""
    ship = girder(limits(sagging=20), anchor_handling=gear(20))
    assert forces(ship, [20], operation=wire(3, 90))[1] == approx([-15], abs=0.01)
    row = tension_tables(ship, condition(harbour=harbour))["tables"][0]["rows"][-1]
    assert (row["permissible_tension"], row["governed_by"]) == (approx(3.95, abs=0.06), "strength.moment_loaded")
    assert failed_besides_sectors(evaluate(ship, condition(operation=wire(4.04, 90), harbour=harbour))) == {
        "strength.moment_loaded"
    }


def test_a_boom_that_is_swung_out_weighs_on_its_pedestal(girder):
    """10 t go from x = 15 to amidships, where one sags the box by P·L/8; the other's loss returns P·(L/8 − 5/2)."""
    found = forces(girder(cranes=[crane(boom_mass=10)]), [20], operation=lift(0))
    assert found[1] == approx([-50 + 25], abs=0.01)


def test_a_bonjean_table_that_does_not_fit_the_ship_never_passes(girder):
    shifted = [BONJEAN[0], *([x - 2, *areas] for x, *areas in BONJEAN[1:])]
    ship = girder(tables={"b.csv": shifted}, strength={"bonjean": "b.csv"})
    assert evaluate(ship, condition())["verdict"] == "incomplete"


@pytest.mark.parametrize("method", ["standard", "alternative"])
def test_a_cranes_load_enters_at_its_pedestal(girder, method):
    """P hangs 6 m ahead of amidships: just forward of the pedestal the ship sags by P·L/8 less half the couple 6·P."""
    ship, ahead = girder(limits(sagging=40), cranes=[crane()]), lift(4, method, slew=0)
    assert sorted(forces(ship, [20 - 1e-5, 20 + 1e-5], operation=ahead)[1]) == approx([-32, -8], abs=0.01)
    assert evaluate(ship, condition(operation=ahead))["operation"]["permissible_load"] == approx(4.95, abs=0.06)


def test_a_whole_lift_is_drawn_where_it_strains_the_ship_most(girder):
    """Abeam, 4 t sags the ship by P·L/8 = 20 t·m; ahead, by half the couple 6·P more."""
    ship, whole = girder(limits(sagging=40), cranes=[crane()]), lift(4, set_down={"outreach": 6, "slew": 0})
    assert min(forces(ship, [20 - 1e-5, 20 + 1e-5], operation=whole)[1]) == approx(-32, abs=0.01)


def test_no_load_is_permitted_on_a_hull_that_is_overstressed_without_it(girder):
    ship = girder(limits(sagging=600), cranes=[crane()])
    assert load_map(ship, condition(weights=[weight(200, length=10)], operation=lift(1)))["void"]


def test_any_loading_closes_at_the_bow(demo):
    random = np.random.default_rng(6)
    for _ in range(10):
        tanks = {each.id: {"percent": random.uniform(0, 70)} for each in demo.tanks}
        cargo = [weight(random.uniform(0, 200), random.uniform(0, 60), length=random.uniform(1, 9))]
        result = result_of(demo, condition(tanks=tanks, weights=cargo))
        assert result.strength.shear_and_bending.forces[:, -1] == approx([0, 0], abs=0.01)
        assert sum(result.strength.shear_and_bending.drafts) == approx(
            result.state.draft_aft + result.state.draft_fwd, abs=0.03
        )


def test_limits_by_frame_and_in_kilonewtons(girder):
    sea = [
        ["Fr", "BM min [kN·m]", "BM max [kN·m]", "SF min [kN]", "SF max [kN]"],
        *([at, -9806.65, 1, -981, 981] for at in (0, 60)),
    ]
    result = evaluate(girder(sea, strength={"frames": [[0, 0], [80, 40]]}), condition(weights=[weight(200, length=10)]))
    assert criterion(result, "strength.moment")["attained"] == approx(75, abs=0.01)
    assert max(result["strength"]["stations"], key=lambda each: each["moment_percent"])["frame"] == approx(40)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"tables": {"light.csv": [EVEN[0], [0, 40, 1100]]}}, "strength.lightship: it comes to 1100.0 t"),
        ({"tables": {"light.csv": [EVEN[0], [0, 38, 1230]]}}, "at x = 19.00 m"),
        ({"sea": limits(hogging=0)}, "sea.csv: cell E2"),
        ({"sea": limits()[:3]}, "middle 0.4 L"),
        ({"sea": limits(shear=3000)}, "swapped"),
        ({"base": booklet()}, "bonjean"),
        ({"tables": {"t.csv": soundings()}, "tanks": [tank(box=None, table="t.csv")]}, "extent"),
    ],
)
def test_unsound_strength_data_is_refused(girder, changes, words):
    with pytest.raises(InputError, match=words):
        girder(**changes)


@pytest.mark.parametrize(("sagging", "verdict"), [(400, "fail"), (420, "pass")])
def test_the_weight_that_the_drafts_show_bends_the_ship_too(girder, sagging, verdict):
    """0.2 m deeper is 82 t amidships, which sags the box by 82·L/8 = 410 t·m."""
    read = condition(observed={"drafts": {"aft": 3.2, "forward": 3.2}})
    assert evaluate(girder(limits(sagging=sagging)), read)["verdict"] == verdict


@pytest.mark.parametrize(("hogging", "cautioned"), [(1350, True), (1450, False)])
def test_a_weight_with_no_length_is_a_caution_if_spreading_it_could_fail(girder, hogging, cautioned):
    """With 200 t at each end, 200 t amidships leaves 1333 t·m of hogging at one point, and 1400 over 16 m."""
    ends = [weight(200, lcg) for lcg in (0, 40)]
    result = evaluate(girder(limits(hogging=hogging)), condition(weights=[*ends, weight(200)]))
    assert (result["verdict"], "no length" in " ".join(result["cautions"])) == ("pass", cautioned)
