"""A river ship as loaded: the figures that its criteria share. Moments are in kN·m."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.common.constants import GRAVITY
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.hydrostatics.buoyancy import FoundersError, SideStability
from loadingcomputer.model.loading.rigging import RIGGING_AREA, RIGGING_MOMENT
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.heeling_levers import look_up
from loadingcomputer.model.rules.river import tables
from loadingcomputer.model.ship.rule_data import River

_UNDER_OPENINGS = 0.075  # m


class Wind(NamedTuple):
    """The windage area (m²), its centre's `height` over the baseline (m), and the dynamic pressure on it (Pa)."""

    area: float
    height: float
    pressure: float


class RiverCase:
    """A loaded ship in the terms of the River Register's section 12.

    In the formulas D is its `weight` (kN), and V its `volume` (m³). L, B and T are its length, breadth and draft at the
    waterline, and zg is KG solid, in metres.
    """

    def __init__(self, loaded_case: LoadedCase, river: River) -> None:
        self.loaded_case, self.river, loading = loaded_case, river, loaded_case.floating.loading
        self.weight, self.volume = GRAVITY * loading.displacement, loading.displacement / loading.water_density
        self.length, self.draft, self.kg = loaded_case.waterline_length, loaded_case.draft, loading.centre[2]
        self.breadth = river.waterline_breadth or loaded_case.ship.particulars.breadth
        self.beam_ratio = self.breadth / self.draft
        self.a3 = look_up(tables.A3, self.beam_ratio)

    @cached_property
    def wind(self) -> Wind | None:
        """The windage and its pressure (12.5.2); None with no side view.

        Rails and rigging add a share of the side as it is at the least draft (12.5.3).
        """
        if not (solid := self.loaded_case.windage):
            return None
        area, moment = solid.area, solid.area * solid.height
        if not self.river.windage_in_detail and self.loaded_case.ship.rigging != "add":  # which has added the same
            light = self.loaded_case.windage_at(min(self.loaded_case.light_draft, self.draft)) or solid
            area, moment = area + RIGGING_AREA * light.area, moment + RIGGING_MOMENT * light.area * light.height
        return Wind(area, moment / area, look_up(tables.PRESSURE[self.river.ship_class], moment / area - self.draft))

    def gust(self, wind: Wind) -> tuple[float, Message]:
        """The wind's dynamic heeling moment (12.5.1, 12.5.5), and its working.

            M = 0.001·p·S·z,  z = zn − T + a1·a2·T

        p, S and zn are the wind's pressure, area and height. a1 goes by B/T, and a2 by zg/B (12.5.6).
        """
        a1, a2 = look_up(tables.A1, self.beam_ratio), look_up(tables.A2, self.kg / self.breadth)
        z = wind.height - self.draft + a1 * a2 * self.draft
        moment = 0.001 * wind.pressure * wind.area * z
        values = {"a1": a1, "a2": a2, "draft": self.draft, "above": wind.height - self.draft, "z": z, "moment": moment}
        return moment, Message("working.river_gust", pressure=wind.pressure, area=wind.area, **values)

    def steady_wind(self, wind: Wind) -> tuple[float, Message]:
        """The wind's static heeling moment (12.8.13), and its working.

            M = 0.001 · 0.47·p · S · (zn − a3·T)

        p, S and zn are the wind's pressure, area and height. a3 goes by B/T (table 12.8.8).
        """
        moment = 0.001 * 0.47 * wind.pressure * wind.area * (wind.height - self.a3 * self.draft)
        return moment, Message("working.river_steady", a3=self.a3, draft=self.draft, moment=moment, **wind._asdict())

    def turning(self) -> tuple[float, Message]:
        """The dynamic heeling moment on entering a turn (12.8.8), and its working.

            M = c·v²·D·(zg − a3·T) / L

        v is 0.8 of full speed (m/s), and a3 goes by B/T. c is 0.045 for paddles, and 0.029 for screws or waterjets.
        """
        c, speed = (
            0.045 if self.river.propulsion == "paddle" else 0.029,
            0.8 * (self.loaded_case.ship.particulars.speed or 0.0),
        )
        moment = abs(c * speed**2 * self.weight * (self.kg - self.a3 * self.draft) / self.length)
        values = {"kg": self.kg, "a3": self.a3, "draft": self.draft, "length": self.length, "moment": moment}
        return moment, Message("working.river_turning", c=c, speed=speed, weight=self.weight, **values)

    def roll(self) -> tuple[float, tuple[Message, ...]]:
        """The amplitude of roll in degrees (12.6), and its working; 0 for a class that is checked in still water.

            m = m0/√h0 · m2 · m3

        Table 12.6.1 gives the amplitude by that frequency (1/s). h0 is GM solid (m). m0 goes by h0·B/(zg·∛V), m2 by
        B/T, and m3 by the block coefficient. Of the allowances for a sharp bilge, paddles and bilge keels, only the
        greatest is taken.
        """
        if not (rolls := tables.ROLL.get(self.river.ship_class)):
            return 0.0, (Message("working.still_water"),)
        floating, particulars = self.loaded_case.floating, self.loaded_case.ship.particulars
        gm = max(floating.gm + floating.loading.free_surface_correction, 1e-6)
        n1, block = (
            gm * self.breadth / (self.kg * math.cbrt(self.volume)),
            self.volume / (self.length * self.breadth * self.draft),
        )
        m0, m2, m3 = look_up(tables.M0, n1), look_up(tables.M2, self.beam_ratio), look_up(tables.M3, block)
        plain = look_up(rolls, m := m0 / math.sqrt(gm) * m2 * m3)
        factors = [0.75 if particulars.bilge == "sharp" else 1.0, 0.80 if self.river.propulsion == "paddle" else 1.0]
        steps = []
        if (keels := 100 * particulars.bilge_keel_area / (self.length * self.breadth)) >= min(tables.R1):
            r1, r2, r3 = look_up(tables.R1, keels), look_up(tables.R2, block), look_up(tables.R3, self.beam_ratio)
            q = (
                (r1 + r2)
                * r3
                * (fullness := self._waterplane() / (self.length * self.breadth))
                * math.sqrt(self.breadth)
            )
            factors.append(look_up(tables.K, q))
            steps.append(Message("working.river_keels", r1=r1, r2=r2, r3=r3, alpha=fullness, q=q, k=factors[-1]))
        values = {"gm": gm, "n1": n1, "m0": m0, "m2": m2, "m3": m3, "block": block, "m": m, "plain": plain}
        return plain * min(factors), (
            *steps,
            Message("working.river_roll", factor=min(factors), angle=plain * min(factors), **values),
        )

    def _waterplane(self) -> float:
        """The waterplane's area in m², from how far the ship sinks in slightly lighter water.

        Off the end of its tables it is 0, which earns no allowance.
        """
        ship, loading = self.loaded_case.ship, self.loaded_case.floating.loading
        try:
            deeper = ship.buoyancy.waterline(loading._replace(water_density=loading.water_density / 1.01), 0.0)
        except FoundersError:
            return 0.0
        return 0.01 * self.volume / (deeper.draft_at(ship.particulars.lpp / 2) - self.draft)

    def static_limit(self, stability: SideStability, most: float = 90.0) -> float:
        """The permissible heel under a static moment (12.8.4, 12.9.3), in degrees.

        It is the least of 0.8 of the downflooding angle, the deck-edge angle, `most` and the curve's end.
        """
        flooding = 0.8 * stability.flooding.angle if stability.flooding else most
        return min(most, flooding, stability.gz.end, most if stability.deck_edge is None else stability.deck_edge)

    def turning_limit(self, stability: SideStability) -> float:
        """The permissible heel in a turn (12.8.9, 12.9.5), in degrees.

        It is where the deck edge goes under, or where the water comes to 75 mm under an opening if that is sooner.
        """
        ship, loading = self.loaded_case.ship, self.loaded_case.floating.loading
        low, high = 0.0, min(stability.limit, 90.0 if stability.deck_edge is None else stability.deck_edge)
        if ship.buoyancy.is_tabulated and stability.flooding:  # as for an opening a quarter of the breadth out
            high = min(high, stability.flooding.angle - math.degrees(4 * _UNDER_OPENINGS / self.breadth))
        points = np.array([each.point for each in ship.openings if each.name not in loading.shut]).reshape(-1, 3)

        def is_clear(heel: float) -> bool:
            try:
                water = ship.buoyancy.waterline(loading, heel * stability.side.sign)
            except FoundersError:
                return False
            return bool((points @ water.up - water.offset >= _UNDER_OPENINGS).all())

        if high <= 0 or not len(points) or is_clear(high):
            return max(high, 0.0)
        while high - low > 0.005:
            low, high = (middle, high) if is_clear(middle := (low + high) / 2) else (low, middle)
        return low

    def short_form(self, factor: float, angle: float, start: float = 0.0) -> tuple[Message, ...]:
        """The working of the permissible moment for a wall-sided ship of class Р or Л (12.7.6, 12.8.6, 12.8.11).

            M = factor · D · GM · (θ − start)

        θ is `angle`, or the heel at which the bilge leaves the water if that is less, in degrees. GM is fluid. It is
        shown for checking by hand; the curve gives the verdict.
        """
        if not (self.river.bilge and self.river.ship_class in ("R", "L")):
            return ()
        (y, z), gm = self.river.bilge, self.loaded_case.floating.gm
        angle = min(angle, math.degrees(math.atan((self.draft - z) / y))) - start
        return (
            Message(
                "working.short_form",
                factor=factor,
                weight=self.weight,
                gm=gm,
                angle=angle,
                moment=factor * self.weight * gm * angle,
            ),
        )
