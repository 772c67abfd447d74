"""What must hold for any condition of the demo ship. The conditions are random, from fixed seeds."""

import numpy as np
import pytest
from pytest import approx

from loadingcomputer import evaluate, gz_curve, tension_tables
from support.builders import condition, failed_besides_sectors, weight, wire
from sweep import findings

seeds = pytest.mark.parametrize("seed", range(12))


def random_keys(ship, seed):
    random = np.random.default_rng(seed)
    percents = {tank.id: random.choice([0, 0, 100, random.uniform(0, 100)]) for tank in ship.tanks}
    for tank_id in percents:
        # Pairs mostly alike, or nearly every condition would list too far to work.
        if tank_id.endswith("S") and random.random() < 0.85:
            percents[tank_id] = percents[tank_id[:-1] + "P"]
    cargo = weight(random.uniform(0, 400), random.uniform(5, 40), random.uniform(-1, 1), random.uniform(8, 12))
    return {
        "tanks": {tank_id: {"percent": float(percent)} for tank_id, percent in percents.items()},
        "weights": [cargo],
        "free_surface": "actual" if seed % 3 else "moment",
    }


def mirrored(keys):
    def twin(tank_id):
        return tank_id[:-1] + {"P": "S", "S": "P"}.get(tank_id[-1], tank_id[-1])

    tanks = {twin(tank_id): filling for tank_id, filling in keys["tanks"].items()}
    return {**keys, "tanks": tanks, "weights": [{**each, "tcg": -each["tcg"]} for each in keys["weights"]]}


@seeds
def test_a_mirrored_condition_gives_the_mirrored_result(demo, seed):
    keys = random_keys(demo, seed)
    one = evaluate(demo, condition(**keys, operation=wire(150, side="port")))
    other = evaluate(demo, condition(**mirrored(keys), operation=wire(150, side="starboard")))
    assert one["state"]["heel"] == approx(-other["state"]["heel"], abs=1e-3)
    assert one["gz"]["lever"] == approx([-lever for lever in other["gz"]["lever"][::-1]], abs=1e-4)
    assert [c["attained"] for c in one["criteria"]] == approx([c["attained"] for c in other["criteria"]], abs=2e-3)
    assert one["operation"]["permissible_tension"] == approx(other["operation"]["permissible_tension"], abs=0.11)


@seeds
def test_masses_and_moments_balance(demo, seed):
    keys = random_keys(demo, seed)
    result = evaluate(demo, condition(**keys))
    items = [demo.lightship.model_dump(), *keys["weights"], *result["tanks"]]
    total = sum(item["mass"] for item in items)
    centre = [sum(item["mass"] * item[axis] for item in items) / total for axis in ("lcg", "tcg", "vcg")]
    assert [result["state"][key] for key in ("displacement", "lcg", "tcg", "kg")] == approx([total, *centre])


@seeds
def test_the_spline_between_solved_heels_agrees_with_solving_there(demo, seed):
    loaded = condition(**random_keys(demo, seed))
    gz = evaluate(demo, loaded)["gz"]
    assert gz["lever"] == approx(gz_curve(demo, loaded, gz["heel"]), abs=1e-3)


@seeds
def test_each_permissible_tension_passes_the_direct_check_and_one_per_cent_more_fails(demo, seed):
    keys = random_keys(demo, seed)

    def fails(table, row, tension):
        entered = wire(tension, row["alpha"], table["pins"], table["side"])
        return {
            id
            for id in failed_besides_sectors(evaluate(demo, condition(**keys, operation=entered)))
            if id.startswith("ah.")
        }

    for table in tension_tables(demo, condition(**keys))["tables"]:
        for row in table["rows"][1 + seed % 6 :: 6]:
            limit = row["permissible_tension"]
            assert limit == 0 or not fails(table, row, limit) | fails(table, row, limit / 2)
            assert row["governed_by"] in fails(table, row, limit * 1.01 + 0.1 if limit else 0)


@seeds
@pytest.mark.parametrize("expected", [120, 330])
def test_no_sector_allows_a_tension_that_the_table_forbids(demo, seed, expected):
    entered = wire(1, tension_monitoring=True, expected_tension=expected)
    for table in tension_tables(demo, condition(**random_keys(demo, seed), operation=entered))["tables"]:
        stop = table["zones"][-1]["from"]
        allowed = [row["permissible_tension"] for row in table["rows"] if stop and row["alpha"] <= stop]
        assert min(allowed, default=expected) >= expected * 0.997 - 0.1


@pytest.mark.parametrize("seed", range(48))
def test_no_false_pass_on_any_demo_ship(seed):
    assert [each for each in findings(seed) if each.startswith("FAULT")] == []
