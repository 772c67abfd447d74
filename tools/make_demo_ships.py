"""Writes the invented demo ships. Usage: make_demo_ships.py [FOLDER], by default ship_data."""

import json
import re
import sys
from pathlib import Path
from typing import Any

from demo_ships import ahts, catamaran, crane_barge, river_ship, tug
from demo_ships.parts import Table
from loadingcomputer import load_ship
from loadingcomputer.survey.approved import has_tests
from loadingcomputer.survey.recording import record_tests

HEADER = "# An invented ship, for demonstration only. Written by tools/make_demo_ships.py.\nformat = 1\n"
SHIPS = {"ahts": ahts, "tug": tug, "crane-barge": crane_barge, "catamaran": catamaran, "river-ship": river_ship}


def _pair(key: str, value: Any) -> str:
    return f"{key if re.fullmatch(r'[A-Za-z0-9_]+', key) else json.dumps(key)} = {_value(value)}"


def _value(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(_pair(*item) for item in value.items()) + " }"
    if isinstance(value, list) and isinstance(value[0], list):
        return "[\n" + "".join(f"    {_value(point)},\n" for point in value) + "]"
    return json.dumps(value)


def _toml(document: Table) -> str:
    """A document as TOML, with a point or a filling to a line, as a person would write it.

    A general TOML writer spreads each over several.
    """
    plain, blocks = [], []
    for key, value in document.items():
        if isinstance(value, dict) or (isinstance(value, list) and isinstance(value[0], dict)):
            heading, tables = (f"[{key}]", [value]) if isinstance(value, dict) else (f"[[{key}]]", value)
            blocks += ["\n".join([heading, *(_pair(*item) for item in table.items())]) for table in tables]
        else:
            plain.append(_pair(key, value))
    return HEADER + "\n\n".join(["\n".join(plain), *blocks]) + "\n"


def main(root: Path) -> None:
    """Writes each demo ship's folder under `root`."""
    for name, module in SHIPS.items():
        (root / name / "conditions").mkdir(parents=True, exist_ok=True)
        module.hull().export(root / name / "hull.stl")
        documents = {"ship": module.ship(), **{f"conditions/{key}": each for key, each in module.conditions().items()}}
        documents |= {"links": {"links": module.LINKS}} if hasattr(module, "LINKS") else {}
        for file, document in documents.items():
            (root / name / f"{file}.toml").write_text(_toml(document), encoding="utf-8", newline="\n")
        for file, rows in getattr(module, "TABLES", {}).items():
            text = "".join(",".join(map(str, row)) + "\n" for row in rows)
            (root / name / file).write_text(text, encoding="utf-8", newline="\n")
        # Only where there is none, so that a change in the results shows until someone removes the old record.
        if not has_tests(root / name):
            record_tests(
                load_ship(root / name), root / name, [root / name / f"conditions/{key}.toml" for key in module.TESTS]
            )


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).resolve().parents[1] / "ship_data")
