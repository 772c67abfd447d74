"""A voyage from a departure: the arrival condition, and the worst moment on the way."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.common.progress import Progress
from loadingcomputer.model.condition.condition import EMPTY, SOUNDED, Condition, Filling, Observed
from loadingcomputer.model.criteria.criterion import Criterion
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.tanks.pairs import pairs_and_singles
from loadingcomputer.model.tanks.tank import NOMINALLY_FULL, Content

Draw = tuple[str, ...]  # the ids of tanks of one liquid that are drawn on together
_EVEN_STEPS, _STEPS_OF_A_DRAW, _HALVINGS = 20, 6, 4
_JUST = 1e-4  # of a draw's time: a tank's free surface comes as it leaves 98 %, and goes only when it is dry
# These say how the ship is loaded and not how stable it is, so they rank a moment only when they fail.
_NOT_OF_STABILITY = ("load_line.", "deck.", "limits.", "strength.", "ship.", "trial.")


class Voyage(NamedTuple):
    """The days at sea, the tonnes used in a day by liquid, and the order in which the tanks are used."""

    days: float
    consumption: Mapping[Content, float]
    order: Sequence[Draw]


class Moment(NamedTuple):
    """The result at a time of the voyage, in days from the departure."""

    day: float
    result: Result

    @property
    def tightest(self) -> Criterion | None:
        """The criterion of stability with the least margin, as a share of its limit."""
        criteria = [each for each in self.result.criteria if not each.id.startswith(_NOT_OF_STABILITY)]
        return min(criteria, key=lambda each: each.reserve, default=None)

    @property
    def sort_key(self) -> tuple[int, float, float]:
        """The worst moment first: by its verdict, and then by its tightest criterion."""
        return self.result.verdict.severity.rank, self.tightest.reserve if self.tightest else -np.inf, self.day


class Passage(NamedTuple):
    """Every moment that was checked, from the departure to the arrival."""

    moments: Sequence[Moment]

    @property
    def worst(self) -> Moment:
        return min(self.moments, key=lambda each: each.sort_key)


def usual_order(ship: Ship, condition: Condition) -> list[Draw]:
    """The consumables' tanks that hold anything, in pairs, with those that are already slack first."""
    held = {tank: tank.volume_of(condition.tanks.get(tank.id, EMPTY)) for tank in ship.tanks}
    draws = []
    for content in (each for each in Content if each.is_consumable):
        groups = pairs_and_singles([tank for tank, volume in held.items() if tank.content is content and volume])
        groups.sort(key=lambda group: all(held[tank] >= NOMINALLY_FULL * tank.capacity for tank in group))
        draws += [tuple(tank.id for tank in group) for group in groups]
    return draws


class _Consumption:
    """The loading on each day of a voyage. Tanks that are drawn on together give in proportion to what they hold."""

    def __init__(self, ship: Ship, departure: Condition, voyage: Voyage) -> None:
        at_sea = departure.changed(operation=None, observed=Observed(), harbour=False)
        self._loads = {load.tank.id: load for load in result_of(ship, at_sea).manifest.tanks}
        # A sounding stands for another volume at another trim, so each is fixed as what it was at the departure.
        sounded = {
            key: filling.measured("volume", self._loads[key].level.volume)
            for key, filling in at_sea.tanks.items()
            if filling.measure[0] in SOUNDED
        }
        self._start = at_sea.changed(tanks={**at_sea.tanks, **sounded})
        self._spans: dict[Draw, tuple[float, float]] = {}  # the days on which each is begun and is dry
        for content, rate in voyage.consumption.items():
            used = 0.0
            for draw in (each for each in voyage.order if rate and self._loads[each[0]].tank.content is content):
                if mass := sum(self._loads[key].mass for key in draw):
                    self._spans[draw], used = (used / rate, (used + mass) / rate), used + mass
            if rate * voyage.days > used + 1e-9:
                raise RefusalError(Message("input.runs_dry", content=content, needed=rate * voyage.days, held=used))

    def on(self, day: float) -> Condition:
        tanks: dict[str, Filling] = dict(self._start.tanks)
        for draw, (begun, dry) in self._spans.items():
            left = max((dry - day) / (dry - begun), 0.0)
            for key in draw if day > begun else ():
                tanks[key] = tanks.get(key, EMPTY).measured("mass", round(left * self._loads[key].mass, 6))
        return self._start.changed(tanks=tanks)

    def telling_days(self) -> set[float]:
        """The days on which a free surface comes or goes, and some between, where a tank's surface may be widest."""
        days = set()
        for draw, (begun, dry) in self._spans.items():
            fills = (self._loads[key].percent / 100 for key in draw)
            slack_at = [1 - NOMINALLY_FULL / fill + _JUST for fill in fills if fill >= NOMINALLY_FULL]
            shares = (*np.linspace(0, 1, _STEPS_OF_A_DRAW + 1).tolist(), *slack_at, 1 - _JUST)
            days |= {begun + share * (dry - begun) for share in shares}
        return days


def passage_of(ship: Ship, departure: Condition, voyage: Voyage, progress: Progress = lambda _: None) -> Passage:
    """Check the ship through a voyage, at sea and with no operation. Ballast and cargo stay as they are.

    Raises `RefusalError` if a liquid would run out.
    """
    consumption = _Consumption(ship, departure, voyage)
    even = np.linspace(0, voyage.days, _EVEN_STEPS + 1).tolist()
    days, moments = sorted({day for day in (*even, *consumption.telling_days()) if day <= voyage.days}), []
    for done, day in enumerate(days):
        progress(done / len(days))
        moments.append(Moment(day, result_of(ship, consumption.on(day))))
    for _ in range(_HALVINGS):
        worst = Passage(moments).worst
        beside = [(one.day + other.day) / 2 for one, other in pairwise(moments) if worst.day in (one.day, other.day)]
        moments += [Moment(day, result_of(ship, consumption.on(day))) for day in beside]
        moments.sort(key=lambda each: each.day)
    return Passage(moments)
