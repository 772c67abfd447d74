"""The time to read a cargo list and check the demo anchor handler with it, by the list's length."""

import statistics
import timeit
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from loadingcomputer import evaluate, load_condition, load_ship
from loadingcomputer.files.lookup import DEMO_SHIP
from loadingcomputer.files.tables.lists.reader import read_lists
from loadingcomputer.files.tables.sheets.workbooks import read_sheets
from loadingcomputer.importing.parts import Answers
from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.ship.ship import Ship

LENGTHS, REPEATS, TONNES = (500, 2000, 10_000), 3, 200


def write_list(path: Path, length: int) -> None:
    """Writes a cargo list of `length` boxes, stacked all over the after deck.

    The tonnage is the same for any length.
    """
    rows = (f"Box {row},{TONNES / length},{5 + row % 25},{row % 9 - 4},{9 + row % 3},1,1,1" for row in range(length))
    path.write_text("\n".join(["Name,Mass (t),LCG,TCG,VCG,Length,Width,Height", *rows]), "utf-8")


def cargo_in(path: Path, ship: Ship) -> list[Weight]:
    conventions = Answers(origin="aft", y_positive="starboard").conventions(ship.particulars)
    lists = read_lists(path.name, read_sheets(path), ship, conventions, {})
    assert not lists.faults, lists.faults[0]
    return list(lists.weights(ship, ()))


def main() -> None:
    ship, working = load_ship(DEMO_SHIP), load_condition(DEMO_SHIP / "conditions" / "working.toml")
    evaluate(ship, working)  # so that nothing is left to compile
    with TemporaryDirectory() as folder:
        for length in LENGTHS:
            write_list(path := Path(folder, "cargo.csv"), length)
            loaded = working.changed(weights=cargo_in(path, ship))
            reading, checking = (
                statistics.median(timeit.repeat(job, number=1, repeat=REPEATS))
                for job in (partial(cargo_in, path, ship), partial(evaluate, ship, loaded))
            )
            print(f"{length:>6} rows: read in {reading:.2f} s, checked in {checking:.2f} s")


if __name__ == "__main__":
    main()
