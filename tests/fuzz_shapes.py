"""Spoils hull files at random: each must be read or clearly refused. The long run: python tests/fuzz_shapes.py SECONDS

A mesh that is only cut about, and is read, must displace what it did, and have no more volume above water.
"""

import itertools
import random
import sys
import time
import warnings
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from files.hulls.test_ghs_files import HULL, LOOP, block, component, file, lofted, part
from files.hulls.test_mesh_import import BOX, DECK, STERN, text_stl
from fuzz import spoilt
from support.builders import cuboid, split_in_four
from support.shapes import FILES, Importer, without

TEXTS = [(path.name, path.read_bytes()) for path in sorted(FILES.iterdir()) if path.suffix in (".gf", ".obj", ".stl")]
SKEGS = lofted("S", (1, LOOP), (5, LOOP), (9, [(4, 4)])) + component("S", side=0, effect=0.9)
TEXTS += [
    ("skegs.gf", file(HULL, SKEGS, block("V", 2, 3, 3.5, 4, 1, 2, effect=-0.5), part("T", 4, "S", "V")).encode()),
    ("text.stl", text_stl(BOX).encode()),
]


def cut_about(dice):
    """The barge as two blocks or one, with some triangles split, doubled, turned, shaken or lost."""
    joint = dice.choice([40, 20, 13])
    mesh = np.concatenate([cuboid(a, b, -5, 5, 0, 4) for a, b in ((0, joint), (joint, 40)) if a < b])
    mesh = split_in_four(split_in_four(without(mesh, *dice.sample([DECK, STERN], dice.randrange(3)))))
    for _ in range(dice.randrange(5)):
        chosen = np.array([dice.random() < 0.02 for _ in mesh])
        some = mesh[chosen]
        shaken = some + np.reshape([dice.uniform(-1e-3, 1e-3) for _ in range(some.size)], some.shape)
        instead = dice.choice([split_in_four(some), np.concatenate([some, some]), some[:, ::-1], shaken, some[1:]])
        mesh = np.concatenate([mesh[~chosen], instead])
    return mesh


def outcome(seed):
    dice = random.Random(seed)
    with TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)  # it would reach a user's terminal
        name, data = dice.choice(TEXTS)
        name, data = (name, spoilt(data, dice)) if seed % 3 else ("cut.stl", cut_about(dice))
        origin = "forward" if name in ("half-deduction.gf", "names-by-case.gf") else "aft"
        importer = Importer(Path(folder), name, unit="m", origin=origin)
        if list(map(str, importer.found(data).faults)):
            return "refused"
        solid = importer.parts(data)[0][0]
        assert seed % 3 or (solid.volume < 1602 and abs(solid.cut_at(2.5).volume - 1000) < 2), solid.volume
        return "read"


if __name__ == "__main__":
    counts, end = Counter(), time.monotonic() + float(sys.argv[1])
    for seed in itertools.takewhile(lambda _: time.monotonic() < end, itertools.count()):
        try:
            counts[outcome(seed)] += 1
        except Exception as error:
            counts["fault"] += 1
            print(f"seed {seed}: {error!r}", flush=True)
    print(dict(counts))
    sys.exit(bool(counts["fault"]))
