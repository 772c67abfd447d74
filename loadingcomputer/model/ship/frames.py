"""Positions along the ship by frame number."""

import numpy as np

from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.ship import Ship


def frames_of(ship: Ship) -> Array:
    """Rows of a frame's number and its x, evenly spaced between; none for a ship whose data has no frames."""
    given = ship.girder.frames.tolist() if ship.girder and not ship.frames else ship.frames
    return np.array(given, dtype=float).reshape(-1, 2)


def x_of_frame(ship: Ship, number: float) -> float:
    """A frame's x. One beyond the ship's table is refused, as the spacing there is not known."""
    numbers, places = frames_of(ship).T
    if not len(numbers):
        raise RefusalError(Message("input.no_frames"))
    if not numbers[0] <= number <= numbers[-1]:
        raise RefusalError(Message("input.outside_frames", first=float(numbers[0]), last=float(numbers[-1])))
    return float(np.interp(number, numbers, places))
