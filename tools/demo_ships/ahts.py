"""An invented anchor handling tug supply vessel, 80 m overall."""

from typing import Any

from demo_ships import parts
from demo_ships.lines import Lines
from demo_ships.parts import Table, lift, opening_pair, weight

LINES = Lines(
    transom=-4.0, run_starts=24.0, entrance_starts=42.0, forecastle_end=46.0, lpp=72.0, stem_head=76.0,
    half_breadth=9.0, bilge_radius=1.7, transom_foot=4.9, summer_draft=6.6, main_deck=8.0, forecastle_deck=13.4,
)  # fmt: skip
hull = LINES.hull
STERN = [LINES.transom, LINES.main_deck]
TANKS = parts.tanks(
    [
        ("FPK", "Fore peak", "ballast", (66, 76, -9, 9, 0, 8)),
        ("WB1", "Double bottom 1", "ballast", (50, 62, 0, 9, 0, 1.4)),
        ("WB2", "Double bottom 2", "ballast", (38, 50, 0, 9, 0, 1.4)),
        ("WB3", "Wing 3", "ballast", (24, 38, 7.2, 9, 1.4, 8)),
        ("WB4", "Wing 4", "ballast", (12, 24, 7.2, 9, 1.4, 8)),
        ("APK", "Aft peak", "ballast", (-4, 2, 4, 9, 0, 8)),
        ("FO1", "Fuel wing 1", "fuel", (38, 50, 6.4, 9, 1.4, 8)),
        ("FO2", "Fuel bottom 2", "fuel", (24, 38, 1.0, 7.2, 0, 1.4)),
        ("FO3", "Fuel deep 3", "fuel", (12, 18, 2.4, 7.2, 1.4, 7)),
        ("FO4", "Fuel centre 4", "fuel", (18, 30, -2.4, 2.4, 1.4, 6)),
        ("DAY", "Fuel day tank", "fuel", (46, 49, 4.4, 6.4, 4.6, 8)),
        ("LO", "Lube oil", "lube_oil", (50, 52, -2, 2, 4.6, 8)),
        ("FW1", "Fresh water 1", "fresh_water", (62, 66, -9, 9, 1.4, 8)),
        ("FW2", "Fresh water 2", "fresh_water", (52, 62, 4.6, 9, 1.4, 8)),
        ("MUD1", "Mud 1", "mud", (24, 30, 3.4, 7.2, 1.4, 6.4)),
        ("MUD2", "Mud 2", "mud", (18, 24, 3.4, 7.2, 1.4, 6.4)),
        ("ROLL", "Roll reduction", "roll_reduction", (8, 11.6, -9, 9, 5.2, 8)),
    ]
)
LIGHTSHIP = {"mass": 3350.0, "lcg": 32.9, "tcg": 0.0, "vcg": 7.7}
TABLES = parts.strength_tables(
    LIGHTSHIP,
    (-4, 72),
    [(-4, 6, 160), (24, 42, 750), (34, 44, 380), (46, 66, 420)],
    [(0, 700, 4000), (18, 1000, 12000), (27, 1000, 14000), (45, 1000, 14000), (54, 1000, 12000), (72, 700, 4000)],
)
TESTS = ("departure", "arrival", "anchor-handling-deep", "anchor-handling-light")
LINKS = {
    "automation": {"kind": "modbus_tcp", "host": "127.0.0.1", "port": 5020},
    "sensors": {"kind": "nmea_tcp", "host": "127.0.0.1", "port": 10110},
}
STOWAGES = {
    "Wire on the anchor-handling drum": (40.5, 0, 11.4),
    "Wire on the towing drum": (44.0, 0, 12.0),
    "Pennants on the storage reel": (43.0, 0, 16.0),
    "Chain in the port locker": (35.0, -2.2, 4.4),
    "Chain in the starboard locker": (35.0, 2.2, 4.4),
}
UPPERWORKS: list[list[float]] = [
    [67, 13.4], [66, 19], [65, 21.8], [66, 24.6], [58, 24.6], [57.5, 30], [56.5, 30], [56, 24.6],
    [51, 24.6], [52, 21.8], [48, 21.8], [48, 17.5], [41, 17.5], [38, 14], [38, 10.8], [3, 10.8], [0, 9.1],
    [-4.0, 9.1],
]  # fmt: skip


def ship() -> Table:
    """The keys of ship.toml."""
    return {
        "name": "Demo AHTS (invented)",
        "rules": ["is2008.osv", "is2008.weather"],
        "particulars": {"lpp": 72.0, "breadth": 18.0, "depth": 8.0, "summer_draft": 6.6, "bilge_keel_area": 20.0},
        "hull": {"mesh": "hull.stl", "y_positive": "starboard", "deck_edge": LINES.deck_edge()},
        "lightship": LIGHTSHIP,
        "strength": parts.strength([(-7, -4.2), (0, 0), (130, 78)]),
        "windage": {"profile": LINES.keel_and_stem() + UPPERWORKS},
        **_gear(),
        "openings": [
            *opening_pair("Engine room intake", 45.0, 6.2, 13.2),
            *opening_pair("Steering gear vent", 5.0, 4.4, 11.4),
            *opening_pair("Chain locker hatch", 35.0, 1.8, 9.2, closure="hatch"),
            *opening_pair("Bow thruster vent", 64.0, 4.0, 14.6),
        ],
        "decks": [
            {"name": "Main deck, forward", "area": [20, 37, -7, 7], "z": 8.0, "load": 5},
            {"name": "Main deck, aft", "area": [2, 20, -7, 7], "z": 8.0, "load": 10},
        ],
        "draft_marks": parts.draft_marks((3.0, 8.0), (36.0, 9.0), (69.0, 1.5)),
        "propellers": parts.propeller_pair(2.0, 4.0, 2.2, 4.0),
        "limits": {"trim_by_stern": 1.5, "trim_by_head": 1.0},
        "stowages": [{"name": name, "point": point} for name, point in STOWAGES.items()],
        "tanks": TANKS,
        "channels": _channels(),
    }


def _channels() -> list[Table]:
    """The gauges for live mode. The mud tanks and the crane have none."""
    winch = {"link": "automation", "scale": 0.1}
    gauged = [tank["id"] for tank in TANKS if tank["content"] != "mud"]
    level = {"measure": "percent", **winch, "range": [-1, 101], "stale_after": 10}
    marks = ("Aft P", "Aft S", "Forward P", "Forward S")
    return [
        {"quantity": "heartbeat", "link": "automation", "first_register": 0, "type": "uint16", "stale_after": 2},
        {"quantity": "tension", **winch, "first_register": 1, "range": [-10, 700], "stale_after": 2},
        {"quantity": "wire_angle", "link": "sensors", "name": "WIRE", "range": [-90, 90], "stale_after": 2},
        {"quantity": "heel", "link": "sensors", "name": "HEEL", "range": [-45, 45]},
        *(
            {"quantity": "draft", "of": mark, "link": "sensors", "name": f"DRAFT{at}", "range": [2, 9]}
            for at, mark in enumerate(marks, 1)
        ),
        *({"quantity": "tank", "of": id, **level, "first_register": at} for at, id in enumerate(gauged, 2)),
    ]


def _gear() -> Table:
    winch = {"bollard_pull": 200, "winch_pull": 400, "brake_force": 500}
    boom = {"boom_length": 24, "boom_mass": 22, "boom_cg": 0.45, "boom_stowed_cg": [23.2, 7.4, 15.0]}
    chart = [[5, 80], [10, 80], [16, 52], [22, 34]]
    pins = (("inner", 0.45), ("outer", 2.1))
    return {
        "anchor_handling": {**winch, "stern": STERN, "propulsion_z": 2.2, "roller_width": 9.0},
        "anchor_handling.pins": [{"name": name, "x": 0.5, "y0": y0, "top_z": 8.9} for name, y0 in pins],
        "towing": {"bollard_pull": 200, "drive": "conventional", "propulsion": [2.0, 2.2], "stern": STERN},
        "towing.points": [
            {"name": "towing pins", "point": [0.5, 0, 8.9], "over": "stern"},
            {"name": "gob eye", "point": [18.0, 0, 9.4], "over": "stern"},
            {"name": "winch", "point": [38.0, 0, 12.0], "over": "stern"},
        ],
        "cranes": [{"name": "deck crane", "pivot": [34.0, 7.4, 15.0], **boom, "max_heel": 5, "load_chart": chart}],
        "lifting_points": [
            {"name": "stern roller", "point": [-4.0, 0, 8.0], "safe_load": 500, "max_heel": 10, "kind": "roller"}
        ],
    }


def _condition(name: str, stores: float, fillings: dict[str, float], weights: list[Table], **more: Any) -> Table:
    crew = weight("Crew, provisions and stores", round(15 + 0.3 * stores), (57.0, 0, 14.0))
    return parts.condition(TANKS, name, stores, fillings, weights=[crew, *weights], **more)


def _wire(pins: str, side: str, alpha: float, tension: float, **more: Any) -> Table:
    return {"kind": "anchor_handling", "pins": pins, "side": side, "alpha": alpha, "tension": tension, **more}


def _full(*ids: str) -> dict[str, float]:
    return dict.fromkeys(ids, 100)


def conditions() -> dict[str, Table]:
    """The keys of each condition, by the stem of its file."""
    stowed = [
        weight(name, mass, point) for (name, point), mass in zip(STOWAGES.items(), (75, 45, 30, 130, 130), strict=True)
    ]
    wires, anchors = stowed[:3], weight("Two anchors on deck", 36, (14.0, 0, 9.5), (7, 8, 3))
    on_the_job = [*stowed, anchors, weight("Four buoys", 24, (27.0, 0, 10.0), (9, 6, 4))]
    cargo = [
        *wires,
        weight("Containers", 220, (28.0, 0, 9.4), (13, 13, 2.8)),
        weight("Casing pipe", 160, (13.0, 0, 8.8), (13, 11, 1.6), pipe_volume=120),
    ]
    working, monitored = (
        {**_full("WB3", "WB4", "FO2"), "FO3": 20},
        {"tension_monitoring": True, "expected_tension": 300},
    )
    design, tow = _wire("inner", "starboard", 5, 500), {"kind": "towing", "point": "gob eye", "side": "starboard"}
    overside = lift("deck crane", 30, "standard", "exposed", outreach=12, slew=90, wave_height=1.3, load_area=15)
    overside["pick_up"] = {"outreach": 13, "slew": 210}
    return {
        "working": _condition(
            "Working: running an anchor",
            60,
            working,
            on_the_job,
            operation=_wire("inner", "starboard", 20, 260, **monitored),
        ),
        "departure": _condition(
            "Departure with deck cargo", 97, {"MUD1": 90, "WB1": 100}, cargo, slack_consumables=True
        ),
        "arrival": _condition(
            "Arrival with deck cargo", 10, {"MUD1": 90, **_full("WB1", "WB2", "WB3")}, cargo, slack_consumables=True
        ),
        "anchor-handling-deep": _condition(
            "Anchor handling, deepest draft, 67 % stores", 67, _full("WB2", "WB3", "WB4"), on_the_job, operation=design
        ),
        "anchor-handling-light": _condition(
            "Anchor handling, lightest draft, 10 % stores", 10, _full("WB"), [*wires, anchors], operation=design
        ),
        "wide-wire-fails": _condition(
            "Fails: wide wire, roll tank slack",
            60,
            {**working, "ROLL": 50},
            on_the_job,
            operation=_wire("outer", "port", 30, 260, tension_monitoring=True, expected_tension=260),
        ),
        "towing-full": _condition("Towing, deepest draft, full stores", 100, _full("WB4"), stowed, operation=tow),
        "towing-half": _condition("Towing, 50 % stores", 50, _full("WB3", "WB4"), wires, operation=tow),
        "towing-light": _condition("Towing, lightest draft, 10 % stores", 10, _full("WB"), wires, operation=tow),
        "lifting": _condition(
            "Lifting a buoy from the deck over the side", 60, working, on_the_job, operation=overside
        ),
    }
