"""A 42 m river passenger ship of class О."""

import trimesh
from manifold3d import Manifold

from demo_ships import parts
from demo_ships.lines import as_mesh
from demo_ships.parts import Table, weight

TANKS = parts.tanks(
    [
        ("FO", "Fuel", "fuel", (12, 15, 1.2, 3.0, 0.3, 1.7)),
        ("FW", "Fresh water", "fresh_water", (24, 26, -1.2, 1.2, 0.2, 1.5)),
        ("SEW", "Sewage", "other", (21, 23, -1.2, 1.2, 0.2, 1.5)),
    ]
)
TESTS = ("working", "arrival", "empty", "no-cargo")
_DECK = ((0, 3.0), (8, 3.6), (28, 3.6), (35, 2.8), (40, 1.4), (43, 0.1))
_BOTTOM = ((0, 2.2, 1.1), (9, 2.9, 0.0), (27, 2.9, 0.0), (34, 1.7, 0.0), (39.5, 0.1, 0.1))
_BILGE = (
    (0, 2.9, 1.5),
    (9, 3.35, 0.2),
    (9, 3.6, 0.7),
    (27, 3.35, 0.2),
    (27, 3.6, 0.7),
    (34, 2.5, 0.7),
    (41.5, 0.1, 1.2),
)


def hull() -> trimesh.Trimesh:
    side = [*((x, y, 2.7) for x, y in _DECK), *_BOTTOM, *_BILGE]
    half = Manifold.hull_points([*side, *((x, 0, z) for x, _, z in side)])
    return as_mesh(half + half.mirror((0, 1, 0)))


def ship() -> Table:
    """The keys of ship.toml."""
    return {
        "name": "Demo river ship (invented)",
        "rules": ["river.general"],
        "particulars": {"lpp": 42.0, "breadth": 7.2, "depth": 2.7, "summer_draft": 1.35, "speed": 6.0},
        "hull": {"mesh": "hull.stl", "y_positive": "starboard", "deck_edge": [[x, y, 2.7] for x, y in _DECK]},
        "lightship": {"mass": 205.0, "lcg": 19.9, "tcg": 0.0, "vcg": 2.55},
        "windage": {
            "profile": [
                [0, 1.1],
                [9, 0],
                [34, 0],
                [39.5, 0.1],
                [43, 2.7],
                [35, 2.7],
                [34, 5],
                [31, 5],
                [30, 7.2],
                [26, 7.2],
                [26, 5.9],
                [5, 5.9],
                [5, 2.7],
                [0, 2.7],
            ]
        },
        "openings": parts.opening_pair("Engine room vent", 9.0, 2.4, 3.9),
        "river": {"class": "O", "kind": "passenger"},
        "passengers": {"most": 220, "centre": [20.0, 0, 4.2]},
        "passengers.crowding": [
            {"name": "Side passage", "area": 20, "kind": "wide_passage", "y": 3.1, "z": 2.7},
            {"name": "Sun deck, outer part", "area": 22, "y": 2.4, "z": 5.0},
            {"name": "Saloon, between the seats", "area": 30, "kind": "between_seats", "y": 1.6, "z": 2.7},
        ],
        "icing.decks": [{"area": 110, "centre": [22.0, 0, 2.7]}, {"area": 170, "centre": [19.0, 0, 5.2]}],
        "tanks": TANKS,
    }


def conditions() -> dict[str, Table]:
    """The keys of each condition, by the stem of its file."""

    def made(name: str, stores: float, passengers: int, cargo: float = 4.0, height: float = 3.2) -> Table:
        weights = [
            weight("Crew and stores", 2.0, (22, 0, 3.4)),
            *([weight("Cargo", cargo, (18, 0, height), (6, 4, 1))] if cargo else []),
        ]
        return parts.condition(TANKS, name, stores, {"SEW": 100 - stores}, passengers=passengers, weights=weights) | {
            "water_density": 1.0
        }

    return {
        "working": made("Departure with 220 passengers", 95, 220),
        "arrival": made("Arrival with 220 passengers", 10, 220),
        "no-cargo": made("No cargo, 220 passengers, 10 % stores", 10, 220, 0),
        "empty": made("No cargo or passengers, 10 % stores", 10, 0, 0),
        "top-heavy-fails": made("Fails: 55 t on the sun deck", 10, 220, 55, 5.5),
    }
