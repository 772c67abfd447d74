"""Spoils good files at random: each must be read or clearly refused. The long run: python tests/fuzz.py SECONDS"""

import io
import itertools
import random
import re
import shutil
import sys
import time
import warnings
from collections import Counter
from contextlib import redirect_stderr, redirect_stdout, suppress
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from commands.test_import_commands import NEW, TOLD
from files.hulls.test_hull_import import GHS
from loadingcomputer import InputError
from loadingcomputer.cli import main
from loadingcomputer.files.lookup import DEMO_SHIP, DEMO_SHIPS, MANUAL
from loadingcomputer.files.ship.links import read_links
from loadingcomputer.files.ship.reader import load_ship
from loadingcomputer.live.links.nmea import fields_in
from loadingcomputer.live.links.text_file import pairs_in
from loadingcomputer.live.trace import read_job
from loadingcomputer.model.common.messages import RefusalError
from support.booklets import cross_curves, csv, hydrostatics, soundings
from support.builders import cuboid, stl
from support.paths import TESTS

ODD = [
    b"", b"0", b"-1", b"1e308", b"1e-320", b"nan", b"inf", b"9" * 40, b"1,5",
    b'"', b"[]", b"\0", b"\xff", b"\n", b"true", b"P", b"**",
]  # fmt: skip
OBJ = "".join(f"v {x} {y} {z}\n" for x, y, z in cuboid(0, 40, -5, 5, 0, 6).reshape(-1, 3))
OBJ += "".join(f"f {at} {at + 1} {at + 2}\n" for at in range(1, 37, 3))
IMPORTED = {
    "h.csv": csv(hydrostatics()),
    "kn.csv": csv(cross_curves()),
    "Fuel (7).csv": csv(soundings()),
    "offsets.csv": b"x,0,3,6\n0,4,5,5\n20,5,5,5\n40,1,3,4\n",
    "hull.gf": GHS.encode(),
    "hull.stl": stl(cuboid(0, 40, -5, 5, 0, 6)),
    "hull.obj": OBJ.encode(),
}
LISTS = {
    "cargo.csv": b"Name;Mass;LCG;TCG;VCG\nAnchor;12;10;2 P;6\nBuoy;3;8;0;7\n",
    "tanks.csv": b"Tank;Volume\nFWS;2\n",
}
OF_A_SHIP = [
    ("river-ship", "ship.toml"),
    ("catamaran", "ship.toml"),
    ("tug", "ship.toml"),
    ("tug", "conditions/working.toml"),
]
OF_A_SHIP += [("crane-barge", path.name) for path in sorted((DEMO_SHIPS / "crane-barge").glob("*.csv"))]
demo = cache(lambda: load_ship(DEMO_SHIP))


def spoilt(data, dice):
    for _ in range(dice.choice([1, 1, 2, 5])):
        words = [
            each.span() for each in re.finditer(dice.choice([rb"[-\d.]+", rb"[-\d.]+", rb"\w+", rb".+\n", rb"."]), data)
        ]
        (start, end), other = dice.choice(words or [(0, 0)]), slice(*dice.choice(words or [(0, 0)]))
        data = (
            data[:start]
            + dice.choice([dice.choice(ODD), dice.choice(ODD), data[other], dice.randbytes(2)])
            + data[end:]
        )
    return data[: dice.randrange(len(data) + 1)] if dice.random() < 0.1 else data


def run(*words):
    said = io.StringIO()
    with redirect_stdout(io.StringIO()), redirect_stderr(said):
        status = main(list(map(str, words)))
    return (
        "refused"
        if status == 2 and said.getvalue()
        else f"FAULT: {said.getvalue()}"
        if status == 2 or "Error(" in said.getvalue()
        else "read"
    )


def written(path, data, dice):
    path.write_bytes(spoilt(data, dice))
    return path


def imported(folder, dice):
    name, data = dice.choice(list(IMPORTED.items()))
    return run("import", folder / "new", written(folder / name, data, dice), "--unit", "m", *f"{NEW} {TOLD}".split())


def listed(folder, dice):
    name, data = dice.choice(list(LISTS.items()))
    return run(
        "import", shutil.copytree(DEMO_SHIPS / "tug", folder / "tug"), written(folder / name, data, dice), *TOLD.split()
    )


def of_a_ship(folder, dice):
    name, file = dice.choice(OF_A_SHIP)
    ship = shutil.copytree(DEMO_SHIPS / name, folder / name)
    written(ship / file, (ship / file).read_bytes(), dice)
    return run("check", ship, "working", "--json")


def sheet(folder, dice):
    command, name = dice.choice([("incline", "inclining.toml"), ("lightship", "lightship.toml")])
    return run(command, "tug", written(folder / name, (MANUAL / "examples" / name).read_bytes(), dice), "--json")


def of_live_mode(folder, dice):
    """Links are only read here, and never opened."""
    with suppress(RefusalError):
        fields_in(spoilt(b"$IIXDR,A,-3.5,D,HEEL*7D", dice))
    pairs_in(spoilt(b"HEEL = 2.5\nWIRE;12\n", dice).decode(errors="replace"))
    try:
        if dice.random() < 0.5:
            read_job(written(folder / "job.jsonl", (TESTS / "released/job.jsonl").read_bytes(), dice))
        else:
            read_links(demo(), written(folder / "links.toml", (DEMO_SHIP / "links.toml").read_bytes(), dice).parent)
    except InputError:
        return "refused"
    return "read"


def outcome(seed):
    reader = (imported, of_a_ship, imported, listed, imported, sheet, of_live_mode)[seed % 7]
    with TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)  # it would reach a user's terminal
        return reader(Path(folder), random.Random(seed))


if __name__ == "__main__":
    counts, end = Counter(), time.monotonic() + float(sys.argv[1])
    for seed in itertools.takewhile(lambda _: time.monotonic() < end, itertools.count()):
        counts[(found := outcome(seed))[:7]] += 1
        if found.startswith("FAULT"):
            print(f"seed {seed}: {found.strip()}", flush=True)
    print(dict(counts))
    sys.exit(any(each.startswith("FAULT") for each in counts))
