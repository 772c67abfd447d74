"""Each demo ship's booklet against its hull model. For the long run: python tests/booklet_sweep.py 3000"""

import csv
import random
import shutil
import statistics
import sys
import tempfile
from collections import defaultdict
from dataclasses import replace
from functools import cache
from pathlib import Path

from loadingcomputer import load_ship
from loadingcomputer.files.lookup import DEMO_SHIPS
from loadingcomputer.importing.export import as_tables
from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.ship.ship import Limits
from sweep import SHIPS, limit_of, random_condition

KINDS = ("all trims", "even keel", "every 10°")
FOLDER = tempfile.TemporaryDirectory()
# MSC.1/Circ.1229: by unit, a share of the limit and a least figure.
TOLERANCES = {"m": (0.05, 0.01), "m·rad": (0.0, 0.0012), "°": (0.0, 1.0), "%": (0.05, 0.0)}


@cache
def booklet_folder(name, kind):
    """`kind` is one of `KINDS`."""
    folder = Path(FOLDER.name) / f"{name} {kind}"
    if kind == "all trims":
        as_tables(load_ship(name), DEMO_SHIPS / name, folder).write()
        return folder
    for path in shutil.copytree(booklet_folder(name, "all trims"), folder).glob("*.csv"):
        head, *rows = csv.reader(path.read_text("utf-8-sig").splitlines())
        if kind == "even keel" and head[0] == "trim":
            rows = [row for row in rows if float(row[0]) == 0]
        if kind == "every 10°" and path.name == "cross_curves.csv":
            kept = [at for at, heading in enumerate(head) if at < 2 or float(heading) % 10 == 0]
            head, *rows = ([row[at] for at in kept] for row in (head, *rows))
        path.write_text("\n".join(map(",".join, [head, *rows])), "utf-8")
    return folder


@cache
def without_limits(source):
    """So that a trim or a list does not void most of the random conditions."""
    return replace(load_ship(source), limits=Limits(), decks=(), findings=())


def loaded(dice, ship, nearly_level):
    """With more cargo, often enough to come near the limits. `nearly_level` brings the trim within 0.5 % of L."""
    main, condition = ship.particulars, random_condition(dice, ship)
    mass = ship.lightship.mass * dice.uniform(0, 0.3)
    high = Weight(name="High", mass=mass, lcg=0.45 * main.lpp, tcg=0, vcg=main.depth * dice.uniform(1, 2))
    condition = condition.changed(weights=[*condition.weights, high])
    if condition.operation and condition.operation.kind == "lifting":
        terms = {"method": dice.choice(["standard", "standard", "limited", "alternative"]), "wind_speed": 12.0}
        terms |= {"waters": dice.choice(["exposed", "sheltered"]), "wave_height": dice.uniform(1, 3), "load_area": 40.0}
        condition = condition.changed(operation=condition.operation.changed(**terms, set_down=None))
    if condition.operation and condition.operation.kind == "anchor_handling":
        tension = condition.operation.tension + 1
        condition = condition.changed(
            operation=condition.operation.changed(tension_monitoring=True, expected_tension=tension)
        )
    state = result_of(ship, condition.changed(operation=None)).state
    if not (nearly_level and state.floating and state.trim is not None):
        return condition
    mtc = ship.buoyancy.hydrostatic_figures(state.loading)["mtc"]
    couple = 100 * mtc * (state.trim - dice.uniform(-0.005, 0.005) * main.lpp) / main.lpp
    pair = [
        Weight(name="Trim", mass=sign * couple, lcg=x, tcg=0, vcg=1, correction=True)
        for sign, x in ((1, main.lpp), (-1, 0))
    ]
    return condition.changed(weights=[*condition.weights, *pair])


def fails_clearly(criterion):
    # The sector follows from the limit, which is compared by itself.
    if criterion.outcome != "fail" or criterion.id in ("ah.sector", "ah.permissible"):
        return False
    share, least = TOLERANCES.get(criterion.unit.value, (0.05, 0.0))
    return criterion.margin is None or -criterion.margin > max(share * abs(criterion.required), least)


def compared(seed, kind):
    """The ship's name, the two results, and what is wrong with the booklet's."""
    name = SHIPS[seed % len(SHIPS)]
    hull, booklet, dice = without_limits(name), without_limits(booklet_folder(name, kind)), random.Random(seed)
    condition = loaded(dice, hull, kind == "even keel" or dice.random() < 0.5)
    by_hull, by_tables = result_of(hull, condition), result_of(booklet, condition)
    faults = [each.id for each in by_hull.criteria if fails_clearly(each)] if by_tables.verdict.passes else []
    if (limit := limit_of(by_tables)) and (checked := by_hull.operation):
        use = checked.load_and_limit
        true = (use and use.calculated) if checked.prohibition else checked.permitted
        if true is not None and limit > 1.01 * true + 0.11:
            faults.append(f"a limit of {limit}, where the hull's is {true}")
    return name, by_hull, by_tables, faults


def main(count):
    wrong, kept, passed = 0, defaultdict(list), defaultdict(list)
    for kind in KINDS:
        for seed in range(count):
            name, by_hull, by_tables, faults = compared(seed, kind)
            group = name, kind
            if faults:
                wrong += 1
                print(f"seed {seed}, {', '.join(group)}: {', '.join(faults)}")
            if by_hull.verdict.passes:
                passed[group].append(by_tables.verdict.passes)
            if true := limit_of(by_hull):
                kept[*group, by_hull.condition.operation.kind].append((limit_of(by_tables) or 0) / true)
    for group, shares in sorted(kept.items()):
        tenth, median = statistics.quantiles(shares, n=10)[0], statistics.median(shares)
        print(*group, f"{len(shares)} limits: median {median:.1%}, lowest tenth {tenth:.1%}, most {max(shares):.1%}")
    for group, passes in sorted(passed.items()):
        print(f"{', '.join(group)}: {sum(passes)} of the hull's {len(passes)} passes")
    return wrong


if __name__ == "__main__":
    sys.exit(bool(main(int(sys.argv[1]))))
