"""Passengers crowding to one side."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.common.fields import Point
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import PASSENGER
from loadingcomputer.model.criteria.criterion import Criterion
from loadingcomputer.model.criteria.worst_case import worst_criteria
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.model.numerics.curve import Curve
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.heeling_levers import heel_under
from loadingcomputer.model.ship.rule_data import CrowdingArea


class Norms(NamedTuple):
    """A rule's figures for a crowd.

    `density` is people to a square metre. `standing` and `seated` are the heights of their centre over the deck and
    over the seat (m). `shares` is the part that counts of each kind of area.
    """

    density: float = 4.0
    standing: float = 1.0
    shares: Mapping[str, float] = {}
    seated: float = 0.3


class Crowd(NamedTuple):
    """One way for the passengers to crowd: its heeling `lever` and the `rise` of KG, in metres.

    The lever is constant with heel, and the rise is never negative.
    """

    lever: float = 0.0
    rise: float = 0.0
    steps: tuple[Message, ...] = ()
    lacks: Message | None = None
    places: tuple[str, ...] = ()

    def on(self, stability: SideStability) -> SideStability:
        """One side's stability with the people at their new height: GZ less rise · sin φ."""
        loss = Curve.of(lambda heels: self.rise * np.sin(np.radians(heels)))
        return stability._replace(gz=stability.gz.less(loss)) if self.rise else stability


def worst_crowding(
    loaded_case: LoadedCase, norms: Norms, check: Callable[[Crowd], Iterable[Criterion]]
) -> tuple[Criterion, ...]:
    """The worst result of each criterion that `check` gives, over every way of crowding."""
    crowds = _crowds(loaded_case, norms)
    return worst_criteria(
        ((Message("alternative.crowd_on", names=each.places),) if crowds[1:] else (), check(each)) for each in crowds
    )


class _Place(NamedTuple):
    """A place with `room` for so many people. One who moves there goes `across` towards the low side, and `up`."""

    name: str
    y: float
    z: float
    room: int
    across: float
    up: float

    def moment_at(self, sine: float) -> float:
        return self.across + self.up * sine


def _crowds(loaded_case: LoadedCase, norms: Norms) -> list[Crowd]:
    """Every crowd that is the worst at some heel.

    A person's heeling moment at φ is across + up · sin φ, so the places that give most fill first. That order changes
    only where two places give the same, or one gives no more than staying put.
    """
    spaces, count = loaded_case.ship.rule_data.passengers, loaded_case.manifest.passengers
    if not spaces or count is None:
        return [Crowd(lacks=Message("lacks.passengers") if spaces else None)]
    places = [_place(each, norms, spaces.centre) for each in spaces.crowding]
    lines = [(0.0, 0.0), *((each.across, each.up) for each in places)]
    ties = ((one[0] - other[0]) / (other[1] - one[1]) for one, other in combinations(lines, 2) if one[1] != other[1])
    edges = sorted({0.0, 1.0, *(sine for sine in ties if 0 < sine < 1)})
    # Any who find no room stay put, if the ship's data says that there is no more.
    left = 0 if spaces.no_other_places else count - sum(each.room for each in places)
    lacks = Message("lacks.crowding", left=left) if left > 0 else None
    per_head = PASSENGER / loaded_case.floating.loading.displacement
    crowds = (_filled(places, (low + high) / 2, count, per_head) for low, high in pairwise(edges))
    return [each._replace(lacks=lacks) for each in {(each.lever, each.rise): each for each in crowds}.values()]


def _place(space: CrowdingArea, norms: Norms, usual: Point) -> _Place:
    room = space.seats or math.ceil((space.area or 0.0) * norms.shares.get(space.kind, 1.0) * norms.density - 1e-9)
    z = space.z + (norms.seated if space.seats else norms.standing)
    # They may start from the other side.
    return _Place(space.name, space.y, z, room, space.y + abs(usual[1]), z - usual[2])


def _filled(places: Sequence[_Place], sine: float, count: int, per_head: float) -> Crowd:
    """The crowd that fills the places in order of their heeling moment at the heel with this `sine`."""
    left, across, upwards, steps, names = count, 0.0, 0.0, [], []
    for place in sorted(places, key=lambda each: -each.moment_at(sine)):
        if place.moment_at(sine) >= 0 and (people := min(left, place.room)):
            left, across, upwards = left - people, across + people * place.across, upwards + people * place.up
            steps.append(Message("working.crowd_at", name=place.name, people=people, y=place.y, z=place.z))
            names.append(place.name)
    lever, rise = round(per_head * across, 12), round(per_head * max(upwards, 0.0), 12)
    steps.append(Message("working.crowd", moved=count - left, count=count, lever=lever, rise=rise))
    return Crowd(lever, rise, tuple(steps), places=tuple(names))


def crowded_heel(unmeasured: Criterion, loaded_case: LoadedCase) -> tuple[Criterion, ...]:
    """The criterion `unmeasured`, filled in with the heel from crowding alone, to the worse side."""

    def check(crowd: Crowd) -> Iterable[Criterion]:
        lacking, label = replace(unmeasured, lacks=crowd.lacks), Message("figure.crowding")
        return (heel_under(lacking, crowd.on(side), label, crowd.lever, *crowd.steps) for side in loaded_case.sides)

    return worst_crowding(loaded_case, Norms(), check)
