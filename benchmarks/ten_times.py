"""The real window on the demo anchor handler, and on it with ten times the triangles, tanks, weights and saves.

Each is a process of its own, started twice so that nothing is left to compile. Linux only; it needs a screen.
"""

import gc
import json
import os
import resource
import shutil
import statistics
import subprocess
import sys
import time
import timeit
import tomllib
from pathlib import Path
from tempfile import TemporaryDirectory

TIMES, SAVED, EDITS = 10, 100, 15


def enlarge(folder: Path) -> None:
    """Rewrites the ship and its loading in `folder`, cut finer: each triangle into 12, each tank and weight into 10."""
    import numpy as np
    import tomli_w
    import trimesh

    from loadingcomputer.files.hulls.meshes import stl_bytes

    a, b, c = trimesh.load_mesh(folder / "hull.stl").subdivide().triangles.transpose(1, 0, 2)
    fans = [np.stack([start, end, (a + b + c) / 3], axis=1) for start, end in ((a, b), (b, c), (c, a))]
    (folder / "hull.stl").write_bytes(stl_bytes(np.concatenate(fans)))
    ship, plan = (tomllib.loads((folder / name).read_text()) for name in ("ship.toml", "conditions/working.toml"))
    slices = []
    for tank in ship["tanks"]:
        aft, fore, *rest = tank["box"]
        ends = [*np.linspace(aft, (aft + fore) / 2, TIMES).tolist(), fore]  # the bow ends inside the fore peak's box
        slices += [tank | {"id": f"{tank['id']}-{at}", "box": [*ends[at : at + 2], *rest]} for at in range(TIMES)]
    plan["tanks"] = {f"{id}-{at}": filling for id, filling in plan["tanks"].items() for at in range(TIMES)}
    plan["weights"] = [each | {"mass": each["mass"] / TIMES} for each in plan["weights"] for _ in range(TIMES)]
    (folder / "ship.toml").write_text(tomli_w.dumps(ship | {"tanks": slices, "channels": []}))
    (folder / "conditions/working.toml").write_text(tomli_w.dumps(plan))
    (folder / "verification.toml").unlink()


def measure(folder: Path, saves: int, began: float) -> dict[str, float]:
    """The timings and peak memory of the window on one ship with `saves` saved conditions.

    `began` is the time at which the process was started.
    """
    from loadingcomputer.files.ship.reader import load_ship

    gc.disable()  # as the command does
    from PySide6.QtWidgets import QApplication

    from loadingcomputer.ui.shell.application import WindowOwner, tune_for_the_window

    def seconds_until(state: str, since: float) -> float:
        while not getattr(document, state):
            QApplication.processEvents()
            time.sleep(0.001)
        owner.window.header.repaint()
        return time.time() - since

    QApplication([])
    tune_for_the_window()
    owner = WindowOwner((load_ship(folder), folder))
    document, repository, verdicts, diagrams = owner.ship_session.document, owner.ship_session.repository, [], []
    start, plan = seconds_until("is_current", began), document.condition
    tank = next(id for id in plan.tanks if id.startswith("WB4S"))
    for edit in range(EDITS):
        seconds_until("kg_is_current", 0)
        time.sleep(0.2)  # or the edits would count as one drag
        QApplication.processEvents()
        edited = time.time()
        document.edit(tanks={**plan.tanks, tank: {"percent": 25.0 + edit}})
        verdicts.append(seconds_until("is_current", edited))
        diagrams.append(seconds_until("limit_tables_are_current", edited))
    document.revert()
    for number in range(len(repository.listed()), saves):
        repository.save(plan.changed(name=f"Voyage {number}"))
    listings = timeit.repeat(lambda: repository.listed("voyage"), number=1, repeat=EDITS)
    owner.close()
    return {
        "Start to a verdict, s": start,
        "Tank edit to the repainted verdict, ms": 1000 * statistics.median(verdicts),
        "Tank edit to the tension diagram, ms": 1000 * statistics.median(diagrams),
        "Searching the saved conditions, ms": 1000 * statistics.median(listings),
        "Most memory, MB": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6,
    }


def main() -> int:
    """Prints both ships' figures, and returns 1 if any has grown more than tenfold."""
    from loadingcomputer.files.lookup import DEMO_SHIP

    runs = []
    for factor in (1, TIMES):
        with TemporaryDirectory() as data:
            folder = shutil.copytree(DEMO_SHIP, Path(data, "ship"))
            if factor > 1:
                enlarge(folder)
            for _ in range(2):
                command = [sys.executable, __file__, str(folder), str(SAVED * factor), str(time.time())]
                output = subprocess.check_output(command, env=os.environ | {"LOADINGCOMPUTER_DATA": data})
            runs.append(json.loads(output))
    for key, small in runs[0].items():
        print(f"{key:<42}{small:9.1f}{runs[1][key]:9.1f}   ×{runs[1][key] / small:.1f}")
    return int(any(runs[1][key] > TIMES * small for key, small in runs[0].items()))


if __name__ == "__main__":
    if sys.argv[1:]:
        print(json.dumps(measure(Path(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]))))
    else:
        sys.exit(main())
