"""The hydrostatics and clearances of the ship as loaded, as a booklet prints them beside a condition."""

import math
from typing import NamedTuple

from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.fields import LoadLine
from loadingcomputer.model.floating.state import FloatingState
from loadingcomputer.model.hydrostatics.buoyancy import Waterline, lowest_deck_edge
from loadingcomputer.model.loading.manifest import Manifest
from loadingcomputer.model.loading.windage import side_view
from loadingcomputer.model.ship.ship import Propeller, Ship


class HydrostaticParticulars(NamedTuple):
    """Lengths in metres, TPC in t/cm, MCT in t·m/cm, the period in seconds, and immersions in per cent of diameter.

    The hydrostatics are upright, at the present trim, and in the condition's water. Freeboards, immersions and the air
    draft are at the present list. A figure is None where the ship's data does not give it, or the ship is lost.
    """

    kmt: float | None = None
    kml: float | None = None
    kb: float | None = None
    lcb: float | None = None
    lcf: float | None = None
    tpc: float | None = None
    mct: float | None = None
    roll_period: float | None = None
    freeboard_midships: float | None = None
    freeboard_stern: float | None = None
    least_freeboard: float | None = None
    air_draft: float | None = None
    propeller_immersions: tuple[tuple[str, float], ...] = ()


def roll_coefficient(breadth: float, draft: float, waterline_length: float) -> float:
    """C = 0.373 + 0.023·B/d − 0.043·Lwl/100, of the roll period T = 2·C·B/√GM in IS Code A/2.3.4. Metres."""
    return 0.373 + 0.023 * breadth / draft - 0.043 * waterline_length / 100


def propeller_immersion(propeller: Propeller, waterline: Waterline) -> float:
    """The water's height over the propeller's lowest tip, in per cent of its diameter."""
    x, y, z = propeller.point
    return round(max(100 * (0.5 + (waterline.draft_at(x, y) - z) / propeller.diameter), 0.0), 2)


def deadweight_to_spare(state: FloatingState, load_line: LoadLine) -> float | None:
    """The tonnes that would bring the ship to its load line at the present trim; negative if it is over.

    The ship may lie deeper in fresh water by what it rises in the sea, so this is the same in both.
    """
    ship, loading = state.ship, state.loading
    if not state.floating:
        return None
    aft, forward = state.floating.upright.drafts(ship.particulars.lpp)
    at_mark = ship.buoyancy.displacement_at(ship.particulars.load_lines[load_line], aft - forward)
    return None if at_mark is None else at_mark * min(loading.water_density, 1.0) - loading.displacement


def hydrostatic_particulars(state: FloatingState, manifest: Manifest) -> HydrostaticParticulars:
    """Work out the particulars. KMl = KB + 100·MCT·Lpp/Δ, as MCT is taken from BMl."""
    ship, loading, floating, waterline = state.ship, state.loading, state.floating, state.waterline
    if not (floating and waterline):
        return HydrostaticParticulars()
    main, figures = ship.particulars, ship.buoyancy.hydrostatic_figures(loading)
    kb, mct = figures.get("kb"), figures.get("mtc")
    if mct is not None and ship.buoyancy.is_tabulated:
        mct *= loading.water_density / SEA_WATER
    windage = manifest.silhouette.divided_by(floating.upright) if manifest.silhouette else None
    draft, length = floating.upright.draft_at(main.lpp / 2), windage.waterline_length if windage else main.lpp
    is_stable = floating.gm > 0 and draft > 0
    lowest = lowest_deck_edge(ship.buoyancy, waterline)
    return HydrostaticParticulars(
        kmt=floating.gm + loading.kg_fluid,
        kml=None if kb is None or mct is None else kb + 100 * mct * main.lpp / loading.displacement,
        kb=kb,
        lcb=figures.get("lcb"),
        lcf=figures.get("lcf"),
        tpc=ship.buoyancy.tpc(loading),
        mct=mct,
        roll_period=2 * roll_coefficient(main.breadth, draft, length) * main.breadth / math.sqrt(floating.gm)
        if is_stable
        else None,
        freeboard_midships=waterline.freeboard_of(main.lpp / 2, main.depth),
        freeboard_stern=waterline.freeboard_of(*ship.stern) if ship.stern else None,
        least_freeboard=lowest[0] if lowest else None,
        air_draft=_air_draft(ship, manifest, waterline),
        propeller_immersions=tuple((each.name, propeller_immersion(each, waterline)) for each in ship.propellers),
    )


def _air_draft(ship: Ship, manifest: Manifest, waterline: Waterline) -> float | None:
    """The greatest height over the water of the ship's profile, and of the cargo that has a size."""
    if not ship.profile:
        return None
    boxes = filter(None, (side_view(each, ship.particulars.depth) for each in manifest.weights))
    tops = [(x, top) for aft, _, fore, top in boxes for x in (aft, fore)]
    return max(waterline.freeboard_of(x, z) for x, z in (*ship.profile, *tops))
