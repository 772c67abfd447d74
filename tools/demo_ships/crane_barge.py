"""An invented crane barge, 72 m long, with a revolving crane aft and an A-frame at the bow."""

import trimesh
from manifold3d import CrossSection

from demo_ships import parts
from demo_ships.lines import as_mesh
from demo_ships.parts import Table, lift, opening_pair, weight

LENGTH, HALF_BREADTH, DEPTH = 72.0, 11.0, 6.0
RAKED_SIDE: list[list[float]] = [[0, DEPTH], [0, 2], [4, 0], [63, 0], [LENGTH, 3.6], [LENGTH, DEPTH]]
UPPERWORKS: list[list[float]] = [[64, DEPTH], [64, 14], [54, 14], [54, 16], [22, 16], [22, 19], [13, 19], [13, DEPTH]]
LIGHTSHIP = {"mass": 2900.0, "lcg": 34.0, "tcg": 0.0, "vcg": 6.4}
TABLES = parts.strength_tables(
    LIGHTSHIP,
    (0, 72),
    [(6, 20, 800), (54, 68, 250)],
    [(4, 1000, 9000), (18, 1400, 20000), (36, 1400, 24000), (54, 1400, 20000), (68, 1000, 9000)],
)
TESTS = ("transit", "lifting-full", "lifting-light", "counter-ballast")
TANKS = parts.tanks(
    [
        ("FPK", "Fore peak", "ballast", (64, 72, -11, 11, 0, 6)),
        ("HT1", "Heeling tank 1", "ballast", (36, 52, 7.5, 11, 0, 6)),
        ("HT2", "Heeling tank 2", "ballast", (20, 36, 7.5, 11, 0, 6)),
        ("APK", "Aft peak", "ballast", (0, 6, 0, 11, 0, 6)),
        ("FO", "Fuel", "fuel", (40, 48, 0, 4, 0, 4)),
        ("FW", "Fresh water", "fresh_water", (54, 60, 0, 4, 0, 4)),
    ]
)


def hull() -> trimesh.Trimesh:
    """A box with raked ends."""
    upright = CrossSection([RAKED_SIDE]).extrude(2 * HALF_BREADTH).rotate((90, 0, 0))
    return as_mesh(upright.translate((0, HALF_BREADTH, 0)))


def ship() -> Table:
    """The keys of ship.toml."""
    boom = {"boom_length": 40, "boom_mass": 90, "boom_cg": 0.45, "boom_stowed_cg": [36.0, 0, 14.0]}
    chart = [[10, 250], [16, 200], [23, 135], [30, 95], [36, 70]]
    return {
        "name": "Demo crane barge (invented)",
        "rules": ["is2008.osv", "is2008.weather"],
        "particulars": {
            "lpp": LENGTH,
            "breadth": 2 * HALF_BREADTH,
            "depth": DEPTH,
            "summer_draft": 4.0,
            "bilge": "sharp",
        },
        "hull": {
            "mesh": "hull.stl",
            "y_positive": "starboard",
            "deck_edge": [[x, HALF_BREADTH, DEPTH] for x in (0, LENGTH)],
        },
        "lightship": LIGHTSHIP,
        "strength": parts.strength([(0, 0), (120, 72)]),
        "windage": {"profile": RAKED_SIDE + UPPERWORKS},
        "cranes": [{"name": "main crane", "pivot": [18.0, 0, 14.0], **boom, "max_heel": 4, "load_chart": chart}],
        "lifting_points": [
            {"name": "bow A-frame", "point": [77.0, 0, 17.0], "safe_load": 200, "max_heel": 4, "kind": "frame"}
        ],
        "openings": [
            *opening_pair("Generator room intake", 56.0, 4.0, 9.0),
            *opening_pair("Pump room hatch", 30.0, 3.0, 6.8, closure="hatch"),
        ],
        "decks": [{"name": "Cargo deck", "area": [24, 42, -10, 10], "z": DEPTH, "load": 15}],
        "limits": {"trim_by_stern": 1.5, "trim_by_head": 1.5},
        "tanks": TANKS,
    }


def _condition(name: str, stores: float, fillings: dict[str, float], operation: Table | None = None) -> Table:
    weights = [weight("Crew and stores", 12, (59.0, 0, 10.0)), weight("Rigging and mooring wires", 60, (44.0, 0, 7.0))]
    return parts.condition(
        TANKS, name, stores, fillings, weights=weights, **({"operation": operation} if operation else {})
    )


def conditions() -> dict[str, Table]:
    """The keys of each condition, by the stem of its file."""
    level: dict[str, float] = {"HT": 50}
    countered: dict[str, float] = {"HT1P": 80, "HT2P": 80, "HT1S": 20, "HT2S": 20}
    whole = lift("main crane", 90, "standard", "sheltered", outreach=20, slew=110, load_area=40)
    whole |= {"pick_up": {"outreach": 22, "slew": 180}, "set_down": {"outreach": 16, "slew": 20}}
    heavy = {"outreach": 20, "slew": 90, "wind_speed": 12, "load_area": 60}
    return {
        "working": _condition("Working: a load from astern to the deck", 60, level, whole),
        "transit": _condition("Transit, boom stowed", 97, {}),
        "lifting-full": _condition(
            "Lifting, full stores", 100, level, lift("main crane", 80, "standard", "exposed", wave_height=1.2, **heavy)
        ),
        "lifting-light": _condition(
            "Lifting, 10 % stores", 10, level, lift("main crane", 80, "alternative", "sheltered", **heavy)
        ),
        "counter-ballast": _condition(
            "Heavy lift with counter-ballast", 60, countered, lift("main crane", 160, "limited", "sheltered", **heavy)
        ),
        "no-counter-ballast-fails": _condition(
            "Fails: the heavy lift with no counter-ballast",
            60,
            level,
            lift("main crane", 160, "limited", "sheltered", **heavy),
        ),
        "a-frame": _condition(
            "Lifting on the bow A-frame",
            60,
            {"HT2": 60},
            lift("bow A-frame", 180, "standard", "sheltered", load_area=30),
        ),
    }
