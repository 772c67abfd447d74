"""An invented 36 m high-speed passenger catamaran. Its sea-trial figures are invented too."""

import trimesh
from manifold3d import Manifold

from demo_ships import parts
from demo_ships.lines import as_mesh
from demo_ships.parts import Table, weight

TANKS = parts.tanks(
    [
        ("FO", "Fuel", "fuel", (13, 18, 3.0, 4.6, 0.4, 1.7)),
        ("FW", "Fresh water", "fresh_water", (19, 20.5, 3.2, 4.4, 0.5, 1.5)),
    ]
)
TESTS = ("working", "arrival", "empty", "iced")
TRIALS = {"transition_time": 45, "transition_heel": 3, "turning_heel": 4, "following_sea_heel": 7, "gm": 9.5, "kg": 4.2}


def hull() -> trimesh.Trimesh:
    """Two hard-chine hulls under a cross deck."""
    section = ((0.0, 0.0), (1.15, 0.6), (1.3, 3.6))
    body = [(x, 3.8 + sign * y, z) for x in (0, 20) for y, z in section for sign in (1, -1)]
    stem = [(33, 3.8, 0.2), (35.6, 3.8, 1.5), (37, 3.8, 3.6), (31, 2.8, 3.6), (31, 4.8, 3.6)]
    one = Manifold.hull_points([*body, *stem])
    return as_mesh(one + one.mirror((0, 1, 0)) + Manifold.cube((31, 7.6, 0.9)).translate((0, -3.8, 2.7)))


def ship() -> Table:
    """The keys of ship.toml."""
    trials = TRIALS | {"crowding_heel": 3, "wind_heel": 2, "turning_wind_heel": 6}
    craft = {"kind": "multihull", "wind_speed": 20, "turning_speed": 14, "turning_radius": 150, "least_draft": 1.2}
    return {
        "name": "Demo catamaran (invented)",
        "rules": ["rs.high_speed"],
        "particulars": {
            "lpp": 35.0,
            "breadth": 10.2,
            "depth": 3.6,
            "summer_draft": 1.65,
            "bilge": "sharp",
            "speed": 16.0,
        },
        "hull": {
            "mesh": "hull.stl",
            "y_positive": "starboard",
            "deck_edge": [[0, 5.1, 3.6], [20, 5.1, 3.6], [31, 4.8, 3.6]],
        },
        "lightship": {"mass": 118.0, "lcg": 14.4, "tcg": 0.0, "vcg": 3.5},
        "windage": {
            "profile": [
                [0, 0],
                [20, 0],
                [33, 0.2],
                [35.6, 1.5],
                [37, 3.6],
                [30, 3.6],
                [27, 6],
                [23, 6],
                [21.5, 8.3],
                [8, 8.3],
                [8, 6],
                [3, 6],
                [3, 3.6],
                [0, 3.6],
            ]
        },
        "openings": parts.opening_pair("Engine room intake", 6.0, 4.2, 5.6),
        "high_speed": {
            **craft,
            "shown": ["4.1.1", "12.3", "12.4", "12.5", "12.6", "13.1.3", "13.1.6"],
            "section_9": False,
            "trials": trials,
        },
        "passengers": {"most": 260, "centre": [15.0, 0, 4.9]},
        "passengers.crowding": [
            {"name": "Main saloon, window seats", "seats": 60, "y": 4.0, "z": 4.05},
            {"name": "Main saloon, side aisle", "area": 20, "y": 2.6, "z": 3.6},
            {"name": "Upper saloon, window seats", "seats": 30, "y": 3.4, "z": 6.45},
            {"name": "Upper saloon, floor", "area": 24, "y": 1.6, "z": 6.0},
        ],
        "icing": {"one_sided": {"area": 70, "centre": [16, 1.3, 2.7]}},
        "icing.decks": [
            {"area": 90, "centre": [23.0, 0, 3.6]},
            {"area": 110, "centre": [15.0, 0, 6.0]},
            {"area": 115, "centre": [15.0, 0, 8.3]},
        ],
        "tanks": TANKS,
    }


def conditions() -> dict[str, Table]:
    """The keys of each condition, by the stem of its file."""

    def made(name: str, stores: float, passengers: int, **more: object) -> Table:
        luggage = [weight("Luggage", passengers * 0.015, (5, 0, 4.2), (3, 6, 1.2))] if passengers else []
        weights = [weight("Crew and stores", 1.5, (17, 0, 5.0)), *luggage]
        return parts.condition(TANKS, name, stores, {}, passengers=passengers, **more, weights=weights)

    return {
        "working": made("Departure with 260 passengers", 95, 260),
        "arrival": made("Arrival with 260 passengers", 10, 260),
        "empty": made("No passengers, 10 % stores", 10, 0),
        "iced": made("Iced, with 120 passengers", 50, 120, icing=1.0),
    }
