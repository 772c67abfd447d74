"""Ships and conditions for tests. The box is 40 × 10 × 6 m; at 1230 t and KG 3.5 the ship draws 3 m, with GM 0.7778."""

import math

import numpy as np
import pytest
import tomli_w
import trimesh
from manifold3d import CrossSection

from loadingcomputer import load_condition
from loadingcomputer.files.lookup import DEMO_SHIP
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.evaluation import result_of
from support.paths import TESTS

BARGE = TESTS / "barge"
BOX = {
    "format": 1,
    "name": "Box",
    "rules": ["is2008.general"],
    "openings": [],
    "particulars": {"lpp": 40, "breadth": 10, "depth": 6, "summer_draft": 5},
    "hull": {"mesh": "hull.stl", "y_positive": "starboard", "deck_edge": [[0, 5, 6], [40, 5, 6]]},
    "lightship": {"mass": 1230, "lcg": 20, "tcg": 0, "vcg": 3.5},
}
around_the_limit = pytest.mark.parametrize(("factor", "passed"), [(1 - 1e-5, False), (1, True), (1 + 1e-5, True)])
around_a_strict_limit = pytest.mark.parametrize(("factor", "passed"), [(1 - 1e-5, False), (1, False), (1 + 1e-5, True)])
BARE_SIDES = {"profile": [[0, 0], [40, 0], [40, 6], [0, 6]]}
GREEN = {"rules": ["is2008.general", "is2008.weather"], "windage": BARE_SIDES}  # the box, with no caution

# At 4 to the square metre, 160 stand 4 m out and 200 stand 2 m out.
PASSENGERS = {
    "most": 400,
    "no_other_places": True,
    "centre": [20, 0, 7],
    "crowding": [
        {"name": "Passage", "area": 40, "kind": "wide_passage", "y": 4, "z": 6},
        {"name": "Deck", "area": 50, "y": 2, "z": 6},
    ],
}


def gear(stern_x=0, **changes):
    """h is 6 m, and the pins stand 2 m from the stern. With `stern_x` = 20, Fv does not trim the box."""
    pins = [{"name": name, "x": stern_x + 2, "y0": y0, "top_z": 7} for name, y0 in (("inner", 0.5), ("outer", 1.5))]
    figures = {"bollard_pull": 100, "winch_pull": 60, "brake_force": 80, "propulsion_z": 1}
    return {**figures, "stern": [stern_x, 6], "pins": pins, **changes}


def towing(**changes):
    """The hook is 14 m from the drive, 6 m above it, and 4 m above the water."""
    points = [
        {"name": "hook", "point": [16, 0.5, 7], "over": "stern"},
        {"name": "bow", "point": [38, 0, 7], "over": "bow"},
    ]
    return {"bollard_pull": 20, "drive": "asd", "propulsion": [2, 1], "stern": [0, 6], "points": points, **changes}


def crane(**changes):
    """Amidships, with a boom of no weight. At 6 m of outreach its head is at z = 14."""
    boom = {"boom_length": 10, "boom_mass": 0, "boom_cg": 0.5, "boom_stowed_cg": [15, 0, 6]}
    return {
        "name": "crane",
        "pivot": [20, 0, 6],
        **boom,
        "max_heel": 5,
        "load_chart": [[2, 60], [6, 40], [10, 10]],
        **changes,
    }


def lift(load, method="standard", waters="sheltered", **more):
    return {
        "kind": "lifting",
        "crane": "crane",
        "load": load,
        "outreach": 6,
        "slew": 90,
        "method": method,
        "waters": waters,
        **more,
    }


def vent(angle, side=1, **more):
    """An opening that the box, at 3 m of draft, puts under water at this heel."""
    return {"name": "Vent", "point": [20, side * 4, 3 + 4 * math.tan(math.radians(angle))], **more}


def cuboid(x0, x1, y0, y1, z0, z1):
    return np.array(trimesh.creation.box(bounds=[[x0, y0, z0], [x1, y1, z1]]).triangles)


def prism(outline, length):
    """The anticlockwise outline in (first, second), drawn out along a third axis from 0 to `length`."""
    mesh = CrossSection([outline]).extrude(length).to_mesh64()
    return np.array(mesh.vert_properties)[np.array(mesh.tri_verts)]


def prism_along_x(section, length):
    return prism(section, length)[:, :, [2, 0, 1]]


def split_in_four(triangles):
    a, b, c = triangles.transpose(1, 0, 2)
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    return np.concatenate([np.stack(t, axis=1) for t in ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))])


def stl(triangles, header=b""):
    records = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    records["corners"] = triangles
    return header.ljust(80) + len(triangles).to_bytes(4, "little") + records.tobytes()


def merged(base, changes):
    """Tables are merged, and None takes a key out."""
    whole = dict(base)
    for key, value in changes.items():
        whole[key] = merged(base[key], value) if isinstance(value, dict) and key in base else value
    return {key: value for key, value in whole.items() if value is not None}


def write_ship(folder, mesh=None, files=None, **changes):
    folder.mkdir()
    (folder / "hull.stl").write_bytes(stl(cuboid(0, 40, -5, 5, 0, 6) if mesh is None else mesh))
    for name, data in (files or {}).items():
        (folder / name).write_bytes(data)
    (folder / "ship.toml").write_text(tomli_w.dumps(merged(BOX, changes)), encoding="utf-8")
    return folder


def tank(id="T", box=(15, 25, -4, 4, 0, 4), content="ballast", density=1.025, **more):
    return merged({"id": id, "name": f"Tank {id}", "content": content, "density": density, "box": box}, more)


def weight(mass, lcg=20, tcg=0, vcg=3.5, **more):
    return {"name": "Weight", "mass": mass, "lcg": lcg, "tcg": tcg, "vcg": vcg, **more}


def wire(tension, alpha=30, pins="inner", side="starboard", **more):
    return {"kind": "anchor_handling", "pins": pins, "side": side, "alpha": alpha, "tension": tension, **more}


def condition(**keys):
    return Condition.model_validate({"name": "Test", "water_density": 1.025, **keys})


def demo_condition(name):
    return load_condition(DEMO_SHIP / "conditions" / f"{name}.toml")


def criterion(result, id):
    (found,) = (criterion for criterion in result["criteria"] if criterion["id"] == id)
    return found


def steps(ship, key, loaded=None):
    """The figures in a step of the working."""
    assessments = result_of(ship, loaded or condition()).assessments
    working = (step for found in assessments for each in (found, *found.criteria) for step in each.working)
    return next(step.values for step in working if step.key == f"working.{key}")


def failed(result):
    return {criterion["id"] for criterion in result["criteria"] if criterion["passed"] is False}


def failed_besides_sectors(result):
    """A wire that fails any criterion is in a stop-work sector too, and its loading may not carry Fd at 5°."""
    return failed(result) - {"ah.sector", "ah.design_tension"}


def warned(result):
    """The warnings, less the caution that the box earns by naming only one of the two mandatory rule sets."""
    return [text for text in result["warnings"] if "mandatory" not in text]
