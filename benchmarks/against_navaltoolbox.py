"""Times this program beside NavalToolbox in one run, and prints the ratios.

Every repeat has another loading, for both programs, so that no result can come from a cache.
"""

import argparse
import itertools
import os
import platform
import statistics
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path

import navaltoolbox

from loadingcomputer import evaluate, gz_curve, load_condition, load_map, load_ship, tension_tables
from loadingcomputer.files.lookup import DEMO_SHIP, DEMO_SHIPS
from loadingcomputer.model.condition.condition import Condition, Filling, Weight
from loadingcomputer.model.ship.ship import Ship

HEELS = [float(heel) for heel in range(0, 81, 5)]
DTMB_SPEED_UP, EVALUATION_SHARE, DIAGRAM_SHARE = 300, 1 / 30, 1 / 5
LIFT_SHARE, MAP_SHARE = 1 / 2, 2

Job = Callable[[int], object]
_JOBS = itertools.count()


def medians(jobs: list[Job], repeats: int) -> list[float]:
    """The median time of each job, in seconds. They take turns, so that a busy spell on the machine hits all alike."""
    times: list[list[float]] = [[] for _ in jobs]
    for repeat in range(repeats + 1):
        for job, taken in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job(repeat)
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken[1:]) for taken in times]  # the first turn loads or compiles the code


def their_curve(mesh: Path, displacement: float, centre: tuple[float, float, float]) -> Callable[[int], list[float]]:
    """A job that calculates NavalToolbox's GZ curve, with one tonne more at each repeat."""
    calculator = navaltoolbox.StabilityCalculator(navaltoolbox.Vessel(navaltoolbox.Hull(str(mesh))), 1025.0)
    return lambda repeat: list(calculator.gz_curve((displacement + repeat) * 1000, centre, HEELS).values())


def line(label: str, seconds: float, ratio: str = "", met: bool = True) -> bool:
    """Prints one timing, marked if its aim is missed, and returns `met`."""
    print(f"  {label:<42}{seconds * 1000:9.2f} ms  {ratio}{'' if met else '  MISSED'}")
    return met


def dtmb(folder: Path, repeats: int) -> bool:
    """Times one GZ curve of the DTMB 5415 hull in both programs, and returns whether the aim is met."""
    ship = load_ship(folder)
    light = ship.lightship

    extras = [Weight(name="extra", mass=mass, lcg=light.lcg, tcg=0, vcg=light.vcg) for mass in range(repeats + 1)]
    conditions = [Condition(name="benchmark", water_density=1.025, weights=(extra,)) for extra in extras]

    def ours(repeat: int) -> list[float]:
        return gz_curve(ship, conditions[repeat], HEELS)

    theirs = their_curve(folder / "hull.stl", light.mass, (light.lcg, 0.0, light.vcg))
    slow, fast = medians([theirs, ours], repeats)
    (in_a_run,) = medians([ours], repeats)  # with the processor's caches left to it
    print(f"{ship.name}, one free-trim curve of {len(HEELS)} heels")
    line("NavalToolbox", slow)
    met = line(
        "loadingcomputer", fast, f"{slow / fast:.0f}× faster (aim: {DTMB_SPEED_UP}×)", slow / fast >= DTMB_SPEED_UP
    )
    line("loadingcomputer, curve after curve", in_a_run, f"{slow / in_a_run:.0f}× faster")
    gaps = [abs(a - b) for a, b in zip(ours(0), theirs(0), strict=True)]
    print(f"  the curves differ by at most {max(gaps[:13]) * 1000:.1f} mm to 60°, and {max(gaps) * 1000:.1f} mm to 80°")
    return met


def after_an_edit(calculate: Callable[[Ship, Condition], object], name: str, tank: str, **operation: object) -> Job:
    """A job that changes the filling of `tank` and then calls `calculate`.

    `name` is a demo ship and one of its conditions, as "ahts/working"; `operation` replaces keys of its operation.
    """
    folder, stem = name.split("/")
    ship, condition = load_ship(folder), load_condition(DEMO_SHIPS / folder / "conditions" / f"{stem}.toml")
    if operation and condition.operation:
        condition = condition.changed(operation=condition.operation.changed(**operation))

    own = next(_JOBS) / 100  # or one job would find the edited tank worked out by another

    def job(repeat: int) -> object:
        filling = Filling(percent=25 + own + repeat / 2 % 15)
        return calculate(ship, condition.changed(tanks={**condition.tanks, tank: filling}))

    return job


def demo(repeats: int) -> bool:
    """Times the demo ships' checks against one curve of NavalToolbox, and returns whether every aim is met."""
    state = evaluate(load_ship(DEMO_SHIP), load_condition(DEMO_SHIP / "conditions" / "working.toml"))["state"]
    jobs = {
        "anchor handling": (after_an_edit(evaluate, "ahts/working", "WB4S"), EVALUATION_SHARE),
        "towing": (after_an_edit(evaluate, "ahts/towing-half", "WB4S"), EVALUATION_SHARE),
        "escort, on the tug": (after_an_edit(evaluate, "tug/working", "FWS"), EVALUATION_SHARE),
        "lifting": (after_an_edit(evaluate, "ahts/lifting", "FO3S", pick_up=None), EVALUATION_SHARE),
        "a whole lift through 120°": (after_an_edit(evaluate, "ahts/lifting", "FO3S"), LIFT_SHARE),
        "the tension diagram": (after_an_edit(tension_tables, "ahts/working", "WB4S"), DIAGRAM_SHARE),
        "the load map": (after_an_edit(load_map, "ahts/lifting", "FO3S"), MAP_SHARE),
        "the load map, on the barge": (after_an_edit(load_map, "crane-barge/working", "FOS"), MAP_SHARE),
    }
    theirs = their_curve(DEMO_SHIP / "hull.stl", state["displacement"], (state["lcg"], 0.0, state["kg"]))
    slow, *ours = medians([theirs, *(job for job, _ in jobs.values())], repeats)
    print("The demo anchor handler, after a tank edit")
    line("NavalToolbox, one curve on the bare hull", slow)
    met = [
        line(name, seconds, f"{seconds / slow:.3f} of that (aim: {aim:.2g})", seconds / slow < aim)
        for (name, (_, aim)), seconds in zip(jobs.items(), ours, strict=True)
    ]
    return all(met)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dtmb", type=Path, metavar="FOLDER", help="a ship folder with the DTMB 5415 mesh as hull.stl")
    parser.add_argument("--repeats", type=int, default=21)
    options = parser.parse_args()
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, NavalToolbox {version('navaltoolbox')}; "
        f"medians of {options.repeats}"
    )
    if not options.dtmb:
        print("DTMB 5415 is skipped: its mesh is not part of this project. Name its folder with --dtmb.")
    met = [dtmb(options.dtmb, options.repeats)] if options.dtmb else []
    return 0 if all([*met, demo(options.repeats)]) else 1


if __name__ == "__main__":
    sys.exit(main())
