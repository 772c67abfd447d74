"""Against a second, slow implementation of the same readings. It checks arithmetic, not interpretation."""

import json
import os
from pathlib import Path

import pytest
from pytest import approx

from loadingcomputer import evaluate, load_condition, load_ship, tension_tables
from support.builders import BARGE

DTMB = Path(os.environ.get("DTMB_5415", "absent"))
# The first word found in a figure's name picks its absolute and relative tolerance.
TOLERANCES = {
    "angle_gz_max": (0.5, 0),
    "self_tripping": (0, 0.01),
    "escort.area": (0, 0.002),
    "tow_tripping": (0.05, 0),
    "ratio": (0, 0.005),
    "area": (0.0005, 0),
    "permissible_tension": (0.3, 0.004),
    "moment": (0.01, 0),
    "heel": (0.05, 0),
    "angle": (0.05, 0),
    "": (0.002, 0),
}
needs_dtmb = pytest.mark.skipif(not DTMB.is_dir(), reason="the DTMB 5415 mesh is third-party data, not in this project")


def flattened(tree, prefix=""):
    for key, value in tree.items():
        if isinstance(value, dict):
            yield from flattened(value, f"{prefix}{key}/")
        else:
            yield prefix + key, value


def keyed_results(folder, name):
    ship, condition = load_ship(folder), load_condition(folder / "conditions" / f"{name}.toml")
    result = evaluate(ship, condition)
    result["gz"] = {f"{heel:g}": lever for heel, lever in zip(*result["gz"].values(), strict=True)}
    result["criteria"] = {criterion["id"]: criterion for criterion in result["criteria"]}
    for table in tension_tables(ship, condition)["tables"] if name.startswith("ah-") else ():
        result[f"tension/{table['pins']}/{table['side']}"] = {f"{row['alpha']:g}": row for row in table["rows"]}
    return dict(flattened(result))


@pytest.mark.parametrize(
    ("folder", "name"),
    [
        *((BARGE, path.stem) for path in sorted(BARGE.glob("conditions/*.toml"))),
        *(pytest.param(DTMB, name, marks=needs_dtmb) for name in ("benchmark", "slack-tanks")),
    ],
)
def test_reference_condition(folder, name):
    found = keyed_results(folder, name)
    for key, expected in flattened(json.loads((folder / "expected.json").read_text())["cases"][name]):
        absolute, relative = next(tolerance for word, tolerance in TOLERANCES.items() if word in key)
        assert found[key] == (expected if isinstance(expected, str | bool) else approx(expected, relative, absolute)), (
            key
        )


@needs_dtmb
def test_dtmb_5415_against_its_published_volume():
    assert load_ship(DTMB).buoyancy.shape.cut_at(6.15).volume == approx(8424, rel=0.005)
