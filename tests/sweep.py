"""No false pass, over seeded random conditions of the demo ships. For the long run: python tests/sweep.py 5000"""

import json
import random
import sys
from collections import Counter
from dataclasses import replace
from functools import cache

from loadingcomputer import evaluate, gz_curve, load_ship
from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.criteria.criterion import outcome_of
from loadingcomputer.model.evaluation import LoadedShip
from loadingcomputer.model.ship.rule_data import Icing

SHIPS = ("ahts", "crane-barge", "ahts", "tug", "catamaran", "ahts", "crane-barge", "river-ship")
LOADS = {"anchor_handling": "tension", "lifting": "load", "escort": "heeling_moment"}
ship_named = cache(load_ship)


@cache
def icing_on_one_side(name):
    """So that the ship is loaded in two cases, and each limit must hold for both."""
    ship = ship_named(name)
    main = ship.particulars
    deck = {"area": main.lpp * main.breadth / 2, "centre": [main.lpp / 2, 0, main.depth]}
    side = {"area": deck["area"] / 2, "centre": [main.lpp / 2, main.breadth / 3, main.depth]}
    return replace(ship, rule_data=ship.rule_data.model_copy(update={"icing": Icing(decks=[deck], one_sided=side)}))


def twins(ship):
    def apart(one, other):
        return abs(one[0] - other[0]) + abs(one[1] + other[1]) + abs(one[2] - other[2])

    return {tank.id: min(ship.tanks, key=lambda other: apart(tank.centre, other.centre)).id for tank in ship.tanks}


def random_operation(dice, ship):
    side = dice.choice(list(Side))
    if ship.towing and dice.random() < 0.2:
        return {"kind": "towing", "side": side, "point": dice.choice(ship.towing.points).name}
    if gear := ship.anchor_handling:
        wire = {"pins": dice.choice(gear.pins).name, "alpha": dice.uniform(0, 90), "tension": dice.uniform(0, 500)}
        return {"kind": "anchor_handling", "side": side, **wire}
    if ship.towing:
        return {"kind": "escort", "side": side, "heeling_moment": dice.uniform(0, 400)}
    if ship.lifting_gear:
        name, crane = next(iter(ship.lifting_gear.items()))
        reach = crane.load_chart[0][0], crane.load_chart[-1][0]
        hook, end = ({"outreach": dice.uniform(*reach), "slew": dice.uniform(-180, 180)} for _ in range(2))
        return {
            "kind": "lifting",
            "crane": name,
            "load": dice.uniform(0, 200),
            "waters": "sheltered",
            "method": "standard",
            "set_down": end if dice.random() < 0.25 else None,
            **hook,
        }
    return None


def random_condition(dice, ship):
    percents, is_even = {}, dice.random() < 0.5
    for id, twin in twins(ship).items():
        alike = twin in percents and (is_even or dice.random() < 0.85)
        percents[id] = percents[twin] if alike else dice.choice([0, 0, 100, dice.uniform(0, 100)])
    main, mass = ship.particulars, ship.lightship.mass * dice.uniform(0, dice.choice([0.05, 0.1, 0.1, 0.6]))
    cargo = {
        "lcg": main.lpp * dice.uniform(0.2, 0.6),
        "tcg": 0.0 if is_even else dice.uniform(-1, 1),
        "vcg": main.depth * dice.uniform(1, 1.6),
    }
    return Condition(
        name="Random",
        water_density=dice.choice([1.0, 1.025]),
        free_surface=dice.choice(["actual", "actual", "moment"]),
        tanks={id: {"percent": percent} for id, percent in percents.items()},
        weights=[{"name": "Cargo", "mass": mass, **cargo}],
        passengers=dice.randint(0, ship.rule_data.passengers.most) if ship.rule_data.passengers else None,
        openings=dict.fromkeys(ship.closable, "shut"),
        operation=random_operation(dice, ship),
    )


def mirrored(ship, condition):
    operation = condition.operation
    if operation and operation.kind == "lifting":
        end = operation.set_down and operation.set_down.changed(slew=-operation.set_down.slew)
        operation = operation.changed(slew=-operation.slew, set_down=end)
    elif operation:
        operation = operation.changed(side=operation.side.other)
    return condition.changed(
        tanks={twin: condition.tanks[id] for id, twin in twins(ship).items()},
        weights=[each.changed(tcg=-each.tcg) for each in condition.weights],
        operation=operation,
    )


def limit_of(result):
    found = result.operation
    return found.permitted if found and not found.prohibition else None


def findings(seed):
    """What was tried, and with "FAULT" what was wrong."""
    is_iced = seed % 5 == 0
    ship = (icing_on_one_side if is_iced else ship_named)(SHIPS[seed % len(SHIPS)])
    condition = random_condition(random.Random(seed), ship).changed(icing=2.0 if is_iced else None)
    result = (loaded := LoadedShip(ship, condition)).result(condition)
    json.dumps(evaluate(ship, condition), allow_nan=False)
    yield f"verdict {result.verdict.outcome}"
    if (heel := result.state.heel) is None:
        yield "lost, and says so" if result.reason and result.verdict.outcome == "fail" else "FAULT: lost in silence"
    elif abs(gz_curve(ship, condition, [heel])[0]) > 2e-3:
        yield "FAULT: not in balance at the heel"
    other = LoadedShip(ship, twin := mirrored(ship, condition)).result(twin)
    limit, twin_limit = limit_of(result), limit_of(other)
    heels_differ = False
    if heel is not None and (result.state.gm or 0) > 0:  # a loll has no side of its own
        # Nor has ice on an evenly loaded ship, but it must list the ship as far.
        signs = (1, -1) if is_iced and twin.weights == condition.weights else (1,)
        heels_differ = min(abs(heel + sign * other.state.heel) for sign in signs) > 0.01
    if (
        other.verdict.outcome != result.verdict.outcome
        or heels_differ
        or abs((limit or 0) - (twin_limit or 0)) > 0.003 * (limit or 0) + 0.11
    ):
        yield "FAULT: the mirror differs"
    if pulls := getattr(result.operation, "pulls", ()):
        yield "towing tables"
        for pull in pulls:
            entered = condition.changed(operation=condition.operation.changed(point=pull.point, side=pull.side))
            if outcome_of(loaded.result(entered).operation.assessment.criteria[:2]) is not pull.outcome:
                yield "FAULT: a pull fares otherwise when it is entered"
    if limit:
        yield from about_the_limit(loaded, result, limit)


def about_the_limit(loaded, result, limit):
    ship, condition, kind = loaded.ship, result.condition, result.condition.operation.kind

    def failing(load):
        found = loaded.result(condition.changed(operation=condition.operation.changed(**{LOADS[kind]: load})))
        # These follow from the limit, so they would prove nothing.
        derived = ("ah.permissible", "ah.sector", "ah.design_tension")
        return [each.id for each in found.criteria if each.outcome != "pass" and each.id not in derived]

    yield f"limits of {kind}{', all the way' if getattr(condition.operation, 'set_down', None) else ''}"
    if failing(limit):
        yield "FAULT: the limit fails"
    if not failing(1.01 * limit + 0.1):
        yield "FAULT: 1 % more passes"
    higher = replace(ship, lightship=ship.lightship.model_copy(update={"vcg": ship.lightship.vcg + 0.2}))
    if (limit_of(LoadedShip(higher, condition).result(condition)) or 0) > 1.003 * limit + 0.11:
        yield "FAULT: a higher KG raises the limit"


if __name__ == "__main__":
    counts = Counter()
    for seed in range(int(sys.argv[1])):
        for finding in findings(seed):
            counts[finding] += 1
            if finding.startswith("FAULT"):
                print(f"seed {seed}, {SHIPS[seed % len(SHIPS)]}: {finding}")
    print(*(f"{count:6} {finding}" for finding, count in sorted(counts.items())), sep="\n")
    sys.exit(any(finding.startswith("FAULT") for finding in counts))
