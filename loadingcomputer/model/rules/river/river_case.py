"""A river ship as loaded: the figures that her criteria share. Moments are in kN·m."""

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
    """`height` is over the baseline."""

    area: float
    height: float
    pressure: float


class RiverCase:
    def __init__(self, loaded_case: LoadedCase, river: River) -> None:
        self.loaded_case, self.river, loading = loaded_case, river, loaded_case.floating.loading
        self.weight, self.volume = GRAVITY * loading.displacement, loading.displacement / loading.water_density
        self.length, self.draft, self.kg = loaded_case.waterline_length, loaded_case.draft, loading.centre[2]
        self.breadth = river.waterline_breadth or loaded_case.ship.particulars.breadth
        self.beam_ratio = self.breadth / self.draft
        self.a3 = look_up(tables.A3, self.beam_ratio)

    @cached_property
    def wind(self) -> Wind | None:
        """Rails and rigging add a share of her side as it is at her least draft."""
        if not (solid := self.loaded_case.windage):
            return None
        area, moment = solid.area, solid.area * solid.height
        if not self.river.windage_in_detail and self.loaded_case.ship.rigging != "add":  # which has added the same
            light = self.loaded_case.windage_at(min(self.loaded_case.light_draft, self.draft)) or solid
            area, moment = area + RIGGING_AREA * light.area, moment + RIGGING_MOMENT * light.area * light.height
        return Wind(area, moment / area, look_up(tables.PRESSURE[self.river.ship_class], moment / area - self.draft))

    def gust(self, wind: Wind) -> tuple[float, Message]:
        a1, a2 = look_up(tables.A1, self.beam_ratio), look_up(tables.A2, self.kg / self.breadth)
        z = wind.height - self.draft + a1 * a2 * self.draft
        moment = 0.001 * wind.pressure * wind.area * z
        values = {"a1": a1, "a2": a2, "draft": self.draft, "above": wind.height - self.draft, "z": z, "moment": moment}
        return moment, Message("working.river_gust", pressure=wind.pressure, area=wind.area, **values)

    def steady_wind(self, wind: Wind) -> tuple[float, Message]:
        moment = 0.001 * 0.47 * wind.pressure * wind.area * (wind.height - self.a3 * self.draft)
        return moment, Message("working.river_steady", a3=self.a3, draft=self.draft, moment=moment, **wind._asdict())

    def turning(self) -> tuple[float, Message]:
        c, speed = (
            0.045 if self.river.propulsion == "paddle" else 0.029,
            0.8 * (self.loaded_case.ship.particulars.speed or 0.0),
        )
        moment = abs(c * speed**2 * self.weight * (self.kg - self.a3 * self.draft) / self.length)
        values = {"kg": self.kg, "a3": self.a3, "draft": self.draft, "length": self.length, "moment": moment}
        return moment, Message("working.river_turning", c=c, speed=speed, weight=self.weight, **values)

    def roll(self) -> tuple[float, tuple[Message, ...]]:
        """Of the allowances for a sharp bilge, paddles and bilge keels, only the greatest is taken."""
        if not (rolls := tables.ROLL.get(self.river.ship_class)):
            return 0.0, (Message("working.still_water"),)
        floating, main = self.loaded_case.floating, self.loaded_case.ship.particulars
        gm = max(floating.gm + floating.loading.free_surface_correction, 1e-6)
        n1, block = (
            gm * self.breadth / (self.kg * math.cbrt(self.volume)),
            self.volume / (self.length * self.breadth * self.draft),
        )
        m0, m2, m3 = look_up(tables.M0, n1), look_up(tables.M2, self.beam_ratio), look_up(tables.M3, block)
        plain = look_up(rolls, m := m0 / math.sqrt(gm) * m2 * m3)
        factors = [0.75 if main.bilge == "sharp" else 1.0, 0.80 if self.river.propulsion == "paddle" else 1.0]
        steps = []
        if (keels := 100 * main.bilge_keel_area / (self.length * self.breadth)) >= min(tables.R1):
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
        """From how far she sinks in slightly lighter water. Nothing, and so no allowance, off the end of her tables."""
        ship, loading = self.loaded_case.ship, self.loaded_case.floating.loading
        try:
            deeper = ship.buoyancy.waterline(loading._replace(water_density=loading.water_density / 1.01), 0.0)
        except FoundersError:
            return 0.0
        return 0.01 * self.volume / (deeper.draft_at(ship.particulars.lpp / 2) - self.draft)

    def static_limit(self, heeling: SideStability, most: float = 90.0) -> float:
        flooding = 0.8 * heeling.flooding.angle if heeling.flooding else most
        return min(most, flooding, heeling.gz.end, most if heeling.deck_edge is None else heeling.deck_edge)

    def turning_limit(self, heeling: SideStability) -> float:
        """Her deck edge, or the water 75 mm under an opening."""
        ship, loading = self.loaded_case.ship, self.loaded_case.floating.loading
        low, high = 0.0, min(heeling.limit, 90.0 if heeling.deck_edge is None else heeling.deck_edge)
        if ship.buoyancy.is_tabulated and heeling.flooding:  # as for an opening a quarter of her breadth out
            high = min(high, heeling.flooding.angle - math.degrees(4 * _UNDER_OPENINGS / self.breadth))
        points = np.array([each.point for each in ship.openings if each.name not in loading.shut]).reshape(-1, 3)

        def is_clear(heel: float) -> bool:
            try:
                water = ship.buoyancy.waterline(loading, heel * heeling.side.sign)
            except FoundersError:
                return False
            return bool((points @ water.up - water.offset >= _UNDER_OPENINGS).all())

        if high <= 0 or not len(points) or is_clear(high):
            return max(high, 0.0)
        while high - low > 0.005:
            low, high = (middle, high) if is_clear(middle := (low + high) / 2) else (low, middle)
        return low

    def short_form(self, factor: float, angle: float, start: float = 0.0) -> tuple[Message, ...]:
        """For a wall-sided ship of class Р or Л. It is shown for checking by hand; the curve gives the verdict."""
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
