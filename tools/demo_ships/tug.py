"""An invented escort tug with azimuth stern drives, 30 m overall."""

from typing import Any

from demo_ships import parts
from demo_ships.lines import Lines
from demo_ships.parts import Table, opening_pair, weight

LINES = Lines(
    transom=-1.0, run_starts=13.0, entrance_starts=15.0, forecastle_end=16.5, lpp=28.0, stem_head=29.0,
    half_breadth=5.6, bilge_radius=1.4, transom_foot=3.0, summer_draft=4.1, main_deck=5.2, forecastle_deck=6.5,
)  # fmt: skip
hull = LINES.hull
TANKS = parts.tanks(
    [
        ("FPK", "Fore peak", "ballast", (25, 29, -6, 6, 0, 5.2)),
        ("APK", "Aft peak", "ballast", (-1, 1, 0, 6, 0, 5.2)),
        ("FO1", "Fuel bottom", "fuel", (12, 19, 0.4, 3.4, 0, 1.0)),
        ("FO2", "Fuel wing", "fuel", (7, 13, 3.8, 6, 1.0, 5.2)),
        ("LO", "Lube oil", "lube_oil", (5, 6, -1, 1, 3, 5.2)),
        ("FW", "Fresh water", "fresh_water", (20, 23, 1.8, 6, 1.0, 4.2)),
    ]
)
UPPERWORKS: list[list[float]] = [
    [29, 7.4], [22, 7.4], [21.5, 9], [19.5, 9], [20, 12.2], [17.6, 12.2], [17.4, 17], [17, 17], [16.8, 12.2],
    [15, 12.2], [15.4, 9], [13.6, 9], [13.4, 10.4], [12.4, 10.4], [12, 6.1], [-1, 6.1],
]  # fmt: skip
TESTS = ("towing-full", "towing-half", "towing-light", "working")
# At 6, 7, 8, 9 and 10 knots.
ESCORT_MOMENTS = [[3.086, 135], [3.601, 180], [4.116, 230], [4.630, 290], [5.145, 360]]
CLOSURES = [
    *opening_pair("Engine room door", 12.4, 4.3, 5.45, closure="door", shut_when_towing=True),
    {"name": "Drive room hatch", "point": [3.0, 0, 5.8], "closure": "hatch", "shut_when_towing": True},
]


def ship() -> Table:
    """The keys of ship.toml."""
    towing = {"bollard_pull": 60, "drive": "asd", "propulsion": [2.5, 1.3], "stern": [LINES.transom, LINES.main_deck]}
    return {
        "name": "Demo escort tug (invented)",
        "rules": ["is2008.general", "is2008.weather"],
        "particulars": {"lpp": 28.0, "breadth": 11.2, "depth": 5.2, "summer_draft": 4.1, "bilge_keel_area": 5.0},
        "hull": {"mesh": "hull.stl", "y_positive": "starboard", "deck_edge": LINES.deck_edge()},
        "lightship": {"mass": 670.0, "lcg": 13.7, "tcg": 0.0, "vcg": 3.9},
        "windage": {"profile": LINES.keel_and_stem() + UPPERWORKS},
        "towing": {**towing, "escort_moments": ESCORT_MOMENTS},
        "towing.points": [
            {"name": "aft hook", "point": [11.0, 0, 6.6], "over": "stern"},
            {"name": "bow staple", "point": [25.5, 0, 7.6], "over": "bow"},
        ],
        "openings": [*opening_pair("Engine room intake", 13.4, 2.0, 8.2), *CLOSURES],
        "decks": [{"name": "After deck", "area": [0.5, 9.5, -4, 4], "z": 5.2, "load": 2.5}],
        "propellers": parts.propeller_pair(2.5, 2.6, 1.3, 2.4),
        "limits": {"trim_by_stern": 1.0, "trim_by_head": 0.3},
        "stowages": [{"name": "Towline on the winch", "point": [23.0, 0, 7.5]}],
        "tanks": TANKS,
    }


def _condition(name: str, stores: float, operation: Table, **more: Any) -> Table:
    weights = [
        weight("Crew and stores", round(2 + 0.03 * stores, 1), (18.0, 0, 6.5)),
        weight("Towline on the winch", 3, (23.0, 0, 7.5)),
        weight("Spare towline and gear", 2, (6.0, 0, 4.5)),
    ]
    return parts.condition(TANKS, name, stores, {}, weights=weights, operation=operation, **more)


def conditions() -> dict[str, Table]:
    """The keys of each condition, by the stem of its file."""
    tow = {"kind": "towing", "point": "aft hook", "side": "starboard"}
    escort, shut = {"kind": "escort", "side": "port", "speed": 4.116}, {each["name"]: "shut" for each in CLOSURES}
    return {
        "working": _condition("Working: escorting at 8 knots", 70, escort, openings=shut),
        "towing-full": _condition("Towing, deepest draft, full stores", 100, tow, openings=shut),
        "towing-half": _condition("Towing, 50 % stores", 50, tow, openings=shut),
        "towing-light": _condition("Towing, lightest draft, 10 % stores", 10, tow, openings=shut),
        "doors-open-fails": _condition("Fails: towing with the doors open", 100, tow),
    }
