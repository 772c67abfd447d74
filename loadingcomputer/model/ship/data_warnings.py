"""Figures in a ship's data that are possible, but more often a height from the wrong place or a slip of the hand."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from loadingcomputer.model.common.findings import Finding, caution
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.hydrostatics.mesh_hull import MeshHull
from loadingcomputer.model.hydrostatics.openings import Opening
from loadingcomputer.model.ship.gear import Crane
from loadingcomputer.model.ship.ship import Particulars, Ship
from loadingcomputer.model.tanks.tank import Tank
from loadingcomputer.model.tanks.tank_kinds import TableTank

_CAMBER = 0.3  # m by which a height may differ from the deck's for a good reason
_HIGHEST_TRIAL_KG = 3.0  # times the depth
_SHARED = 0.2  # of the smaller tank
_ON_THE_KEEL = 0.1  # of the depth
_VENT = 3.0  # m by which one may stand out of the outline
_OVERHANG, _LEAST_REACH, _MOST_TRIM = 0.15, 0.75, 0.2  # of the length
_LEAST_IMMERSION = 5.0  # per cent: less is a share
_MOST_DECK_LOAD = 60.0  # t/m², twice that of a heavy-lift barge
_MOST_BILGE_KEELS = 0.1  # of L × B; the rule's table ends at 0.04
_TROPICAL = 49 / 48  # of the summer draft, by the Load Lines Convention
_KEEL_AND_ROUNDING = 0.02  # m
_BAR_KEEL = 0.05  # of the depth: a hull model may leave one out, and so start above the baseline
_UNDER_THE_BASELINE = 0.05  # of the summer volume; a sonar dome or a raked keel holds under 0.03


def data_warnings(ship: Ship) -> Iterator[Finding]:
    """Cautions for every figure in the ship's data that looks like a mistake."""
    yield from _height_warnings(ship)
    yield from (caution("warning.misfit", key=key) for key, misfits in _against_particulars(ship).items() if misfits)
    yield from (caution("warning.misfit", key=key) for key, misfits in _out_of_scale(ship).items() if misfits)
    yield from (caution("warning.stray_opening", name=each.name) for each in ship.openings if _is_astray(each, ship))
    if isinstance(hull := ship.buoyancy, MeshHull) and _is_off_its_baseline(hull.shape, ship.particulars):
        yield caution("warning.off_baseline", lowest=float(hull.shape.low[2]))
    tables = [tank for tank in ship.tanks if isinstance(tank, TableTank)]
    if _all_start_at_the_keel(tables, ship.particulars.depth) and any(
        _share_space(*pair) for pair in combinations(tables, 2)
    ):
        yield caution("warning.tanks_on_the_keel")
    if names := tuple(tank.name for tank in tables if _has_too_little_inertia(tank)):
        yield caution("warning.little_inertia", tanks=names)


def _height_warnings(ship: Ship) -> Iterator[Finding]:
    """Cautions for a deck edge, gear, passengers or a trial's KG at an unlikely height."""
    particulars, edge = ship.particulars, ship.buoyancy.deck_edge[:, 2].tolist()
    if edge and min(edge) > particulars.depth + _CAMBER:
        yield caution("warning.high_deck_edge", lowest=min(edge), depth=particulars.depth)
    deck = min([particulars.depth, *edge, *([ship.stern[1]] if ship.stern else [])])
    on_deck = [
        *((each.name, each.point[2]) for each in (ship.towing.points if ship.towing else ())),
        *((each.name, each.top_z) for each in (ship.anchor_handling.pins if ship.anchor_handling else ())),
        *(
            (name, (gear.pivot if isinstance(gear, Crane) else gear.point)[2])
            for name, gear in ship.lifting_gear.items()
        ),
    ]
    yield from (
        caution("warning.gear_below_deck", name=name, z=z, deck=deck) for name, z in on_deck if z < deck - _CAMBER
    )
    if (passengers := ship.rule_data.passengers) and passengers.centre[2] < particulars.summer_draft:
        yield caution("warning.low_passengers", z=passengers.centre[2])
    if (craft := ship.rule_data.high_speed) and craft.trials.get("kg", 0.0) > _HIGHEST_TRIAL_KG * particulars.depth:
        yield caution("warning.high_trial_kg", kg=craft.trials["kg"])


def _against_particulars(ship: Ship) -> dict[str, bool]:
    """For each key of ship.toml, whether its value is so far from the particulars that it would flatter the ship."""
    particulars, edge, anchor_gear, towing_gear = (
        ship.particulars,
        ship.buoyancy.deck_edge,
        ship.anchor_handling,
        ship.towing,
    )
    is_narrow = len(edge) > 0 and edge[:, 1].max() < 0.4 * particulars.breadth
    # A load at one end trims the ship, so its clearance needs the edge at the ends.
    is_short = len(edge) > 0 and bool(ship.lifting_gear) and np.ptp(edge[:, 0]) < particulars.lpp / 2
    return {
        "hull.deck_edge": bool(is_narrow or is_short),
        "particulars.tropical_draft": (particulars.tropical_draft or 0.0)
        > particulars.summer_draft * _TROPICAL + _KEEL_AND_ROUNDING,
        "lightship.vcg": ship.lightship.vcg < particulars.depth / 5,
        "windage.profile": bool(ship.profile and max(z for _, z in ship.profile) < particulars.depth - _CAMBER),
        "anchor_handling.stern": bool(anchor_gear and anchor_gear.stern[1] > 1.25 * particulars.depth),
        "anchor_handling.propulsion_z": bool(anchor_gear and anchor_gear.propulsion_z > particulars.summer_draft),
        "towing.propulsion": bool(towing_gear and towing_gear.propulsion[1] > particulars.summer_draft),
    }


def _out_of_scale(ship: Ship) -> dict[str, bool]:
    """For each key of ship.toml, whether its value seems to be in another unit or from another origin.

    Such a value would lift a limit.
    """
    particulars, limits = ship.particulars, ship.limits
    aft, fore, profile = (
        -_OVERHANG * particulars.lpp,
        (1 + _OVERHANG) * particulars.lpp,
        [x for x, _ in ship.profile or ()],
    )
    displacement = particulars.lpp * particulars.breadth * particulars.summer_draft
    charts = [
        max(load for _, load in each.load_chart) for each in ship.lifting_gear.values() if isinstance(each, Crane)
    ]
    misfits = {
        "propellers": any(
            not (aft <= each.point[0] <= fore and -each.diameter / 2 <= each.point[2] <= particulars.summer_draft)
            for each in ship.propellers
        ),
        "draft_marks": any(not aft <= each.x <= fore for each in ship.draft_marks),
        "windage.profile": bool(profile) and (min(profile) < 2 * aft or max(profile) < _LEAST_REACH * particulars.lpp),
        "limits.trim_by_stern": (limits.trim_by_stern or 0.0) > _MOST_TRIM * particulars.lpp,
        "limits.trim_by_head": (limits.trim_by_head or 0.0) > _MOST_TRIM * particulars.lpp,
        "limits.propeller_immersion": 0 < (limits.propeller_immersion or 0.0) < _LEAST_IMMERSION,
        "decks.load": any((each.load or 0.0) > _MOST_DECK_LOAD for each in ship.decks),
        "decks.z": any(each.z < _ON_THE_KEEL * particulars.depth / 2 for each in ship.decks),
        "cranes.load_chart": any(load > displacement for load in charts),
        "particulars.bilge_keel_area": particulars.bilge_keel_area
        > _MOST_BILGE_KEELS * particulars.lpp * particulars.breadth,
    }
    if isinstance(hull := ship.buoyancy, MeshHull):
        (length, breadth, _), top = hull.shape.high - hull.shape.low, hull.shape.high[2]
        misfits |= {
            "particulars.lpp": bool(particulars.lpp > 1.05 * length),
            "particulars.breadth": bool(particulars.breadth > 1.05 * breadth),
            "particulars.depth": bool(particulars.depth > top + _CAMBER),
        }
    return misfits


def _is_off_its_baseline(hull: Solid, particulars: Particulars) -> bool:
    """Whether the hull model stands well above or below the baseline.

    Too high, it makes every KG seem lower; too low, every draft.
    """
    under, summer = (hull.cut_at(z).volume for z in (0.0, particulars.summer_draft))
    return bool(hull.low[2] > _BAR_KEEL * particulars.depth or under > _UNDER_THE_BASELINE * summer)


def _is_astray(opening: Opening, ship: Ship) -> bool:
    """Whether an opening lies off the ship or above it, where it would never flood."""
    (x, y, z), particulars, (aft, fore) = opening.point, ship.particulars, ship.ends
    top = max(z for _, z in ship.profile) + _VENT if ship.profile else particulars.depth + 1.5 * particulars.breadth
    return z > top or abs(y) > 0.6 * particulars.breadth or not aft - _VENT <= x <= fore + _VENT


def _all_start_at_the_keel(tanks: list[TableTank], depth: float) -> bool:
    return all(tank.level(tank.capacity / 100).centre[2] < _ON_THE_KEEL * depth for tank in tanks)


def _share_space(one: Tank, other: Tank) -> bool:
    """Whether two tanks overlap, as far as their tables show their shapes, which is only as boxes."""
    shared = np.minimum(one.shape.high, other.shape.high) - np.maximum(one.shape.low, other.shape.low)
    return float(np.prod(np.maximum(shared, 0.0))) > _SHARED * min(one.capacity, other.capacity)


def _has_too_little_inertia(tank: TableTank) -> bool:
    """Whether a tank's table gives a free-surface inertia that is too small for its size.

    No surface of a given length and area has less than a rectangle's. Half of that is allowed for.
    """
    if not (tank.ends and tank.greatest_inertia and tank.height):
        return False
    length = tank.ends[1] - tank.ends[0]
    return tank.greatest_inertia < length * (tank.capacity / tank.height / length) ** 3 / 24
