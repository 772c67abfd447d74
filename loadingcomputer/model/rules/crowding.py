"""Passengers crowding to one side."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.buoyancy import Heeling
from loadingcomputer.model.condition import PASSENGER
from loadingcomputer.model.curve import Curve
from loadingcomputer.model.messages import Message
from loadingcomputer.model.rules.subject import Subject


class Norms(NamedTuple):
    """People to a square metre, their centre over the deck or the seat, and the share that counts of each area."""

    density: float = 4.0
    standing: float = 1.0
    shares: Mapping[str, float] = {}
    seated: float = 0.3


class Crowd(NamedTuple):
    """`lever` is constant with heel. `rise` is that of her KG, and never negative."""

    lever: float = 0.0
    rise: float = 0.0
    steps: tuple[Message, ...] = ()
    lacks: Message | None = None

    def on(self, heeling: Heeling) -> Heeling:
        """Her curve with the people at their new height."""
        loss = Curve.of(lambda heels: self.rise * np.sin(np.radians(heels)))
        return heeling._replace(gz=heeling.gz.less(loss)) if self.rise else heeling


def crowd_of(subject: Subject, norms: Norms) -> Crowd:
    """The outermost places fill first. Any who find no room stay put, if her data says that there is no more."""
    spaces, count = subject.ship.services.passengers, subject.manifest.passengers
    if not spaces or count is None:
        return Crowd(lacks=Message("lacks.passengers") if spaces else None)
    left, across, upwards, steps = count, 0.0, 0.0, []
    for space in sorted(spaces.crowding, key=lambda each: (-each.y, -each.z)):
        room = space.seats or math.ceil((space.area or 0.0) * norms.shares.get(space.kind, 1.0) * norms.density - 1e-9)
        if people := min(left, room):
            z = space.z + (norms.seated if space.seats else norms.standing)
            left, across, upwards = left - people, across + people * space.y, upwards + people * (z - spaces.centre[2])
            steps.append(Message("working.crowd_at", name=space.name, people=people, y=space.y, z=z))
    per_head = PASSENGER / subject.floating.loading.displacement
    # They may start from one side already.
    lever, rise = per_head * (across + (count - left) * abs(spaces.centre[1])), per_head * max(upwards, 0.0)
    steps.append(Message("working.crowd", moved=count - left, count=count, lever=lever, rise=rise))
    lacks = Message("lacks.crowding", left=left) if left and not spaces.no_other_places else None
    return Crowd(lever, rise, tuple(steps), lacks)
