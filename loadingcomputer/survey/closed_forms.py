"""Checks the whole program on a box whose every figure has a closed form. The manual shows the calculations."""

import math

import numpy as np

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Condition, Filling, Weight
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.geometry.solid import box
from loadingcomputer.model.hydrostatics.mesh_hull import MeshHull
from loadingcomputer.model.hydrostatics.openings import Opening
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.gear import AnchorGear, Pins
from loadingcomputer.model.ship.girder import Girder, Load, load_rows
from loadingcomputer.model.ship.ship import Lightship, Particulars, Ship
from loadingcomputer.model.tanks.tank import Content
from loadingcomputer.model.tanks.tank_kinds import ShapedTank
from loadingcomputer.survey.comparing import ComparedFigure, figures_of, force_of, lever_of

L, B, D, T, KG, RHO = 40.0, 10.0, 6.0, 3.0, 3.5, 1.025
MASS, BM = RHO * L * B * T, B**2 / (12 * T)
GM = T / 2 + BM - KG
_CLOSE = 1e-3  # of the figure


def _box_ship() -> Ship:
    hull = box(np.array([0, -B / 2, 0]), np.array([L, B / 2, D]))
    vent, pins = Opening(name="1", point=(L / 2, 4, 5)), Pins(name="1", x=22, y0=0.5, top_z=7)
    limits = {"sea": np.array([[x, -100, 100, -1000, 1000] for x in (0.0, L)])}
    return Ship(
        name="",
        rules=("is2008.general",),
        particulars=Particulars(lpp=L, breadth=B, depth=D, summer_draft=5),
        buoyancy=MeshHull(hull, L, [vent], [(0, B / 2, D), (L, B / 2, D)]),
        lightship=Lightship(mass=MASS, lcg=L / 2, tcg=0, vcg=KG),
        tanks=(ShapedTank("1", "1", Content.BALLAST, RHO, box(np.array([15.0, -4, 0]), np.array([25.0, 4, 4]))),),
        # The roller is amidships, so that the wire does not trim the box.
        anchor_handling=AnchorGear(
            bollard_pull=100, winch_pull=60, brake_force=80, stern=(L / 2, D), propulsion_z=1, pins=(pins,)
        ),
        girder=Girder(load_rows([Load(0, L, MASS, L / 2)]), hull, limits, np.empty((0, 2))),
    )


def _wall_sided_heel(gm: float, bm: float, lever: float) -> float:
    """The root of tan φ · (GM + ½ BM tan² φ) = lever, by Cardano's formula."""
    p, q = 2 * gm / bm, 2 * lever / bm
    root = math.sqrt(q**2 / 4 + p**3 / 27)
    return math.degrees(math.atan(math.cbrt(q / 2 + root) + math.cbrt(q / 2 - root)))


def _wire_heel(tension: float, alpha: float) -> float:
    y, h = 0.5 + 2 * math.tan(alpha), 6.0
    beta = math.atan(y / (h * math.sin(alpha)))
    down, moment = tension * math.sin(beta), tension * (h * math.sin(alpha) * math.cos(beta) + y * math.sin(beta))
    draft, kg = (MASS + down) / (RHO * L * B), (MASS * KG + down * D) / (MASS + down)
    bm = B**2 / (12 * draft)
    return _wall_sided_heel(draft / 2 + bm - kg, bm, moment / (MASS + down))


def closed_form_checks() -> list[ComparedFigure]:
    ship = _box_ship()

    def loaded(**keys: object) -> Result:
        return result_of(ship, Condition.model_validate({"name": "1", "water_density": RHO, **keys}))

    def cargo(mass: float, tcg: float = 0.0) -> tuple[Weight]:
        return (Weight(name="1", mass=mass, lcg=L / 2, tcg=tcg, vcg=KG),)

    light, slack, sagged = loaded(), loaded(tanks={"1": Filling(percent=50)}), loaded(weights=cargo(80))
    listed = loaded(weights=(*cargo(41, 3.0), *cargo(-41)))
    wire = loaded(operation={"kind": "anchor_handling", "pins": "1", "side": "starboard", "alpha": 30, "tension": 20})
    heel, flooding = math.radians(20), math.atan(2 / 4)
    area = GM * (1 - math.cos(flooding)) + BM / 2 * (1 / math.cos(flooding) + math.cos(flooding) - 2)
    slack_gm = 3.4 / 2 + B**2 / (12 * 3.4) - (MASS * KG + 164 * 1 + RHO * 10 * 8**3 / 12) / (MASS + 164)
    rows = {
        "draft": ("m", T, light.state.draft_aft),
        "gm": ("m", GM, light.state.gm),
        "mtc": ("t·m", RHO * B * L**2 / 1200, figures_of(light)["mtc"]),
        "gz": ("m", math.sin(heel) * (GM + BM / 2 * math.tan(heel) ** 2), lever_of(light, 20)),
        "flooding": ("°", math.degrees(flooding), figures_of(light)["downflooding_angle"]),
        "area": ("m·rad", area, next(each.attained for each in light.criteria if each.id == "is2008.area_0_30")),
        "slack_gm": ("m", slack_gm, slack.state.gm),
        "list": ("°", _wall_sided_heel(GM, BM, 41 * 3 / MASS), listed.state.heel),
        "wire": ("°", _wire_heel(20, math.radians(30)), figures_of(wire)["operation_heel"]),
        "shear": ("t", -80 / 4, force_of(sagged, 0, L / 4)),
        "moment": ("t·m", -80 * L / 8, force_of(sagged, 1, L / 2)),
    }
    return [
        ComparedFigure(Message(f"closed_form.{key}"), unit, 4, expected, calculated, _CLOSE * abs(expected))
        for key, (unit, expected, calculated) in rows.items()
    ]
