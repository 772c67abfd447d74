"""Finding the figure in a column that disagrees with its neighbours."""

from bisect import bisect_right

import numpy as np

from loadingcomputer.model.numerics.compiled import Array


def out_of_order(values: Array, slack: float = 0.0) -> list[int]:
    """The fewest places whose values must go for the rest never to fall by more than `slack`.

    Where either of two neighbours could be the wrong one, both are named.
    """
    if (np.maximum.accumulate(values) - values <= slack).all():
        return []
    tops: list[float] = []
    ends: list[int] = []
    before = [-1] * len(values)
    for place, value in enumerate(values.tolist()):
        length = bisect_right(tops, value + slack)
        before[place] = ends[length - 1] if length else -1
        tops[length : length + 1], ends[length : length + 1] = (
            [max([value, *tops[max(length - 1, 0) : length]])],
            [place],
        )
    kept, place = set(), ends[-1]
    while place >= 0:
        kept.add(place)
        place = before[place]
    wrong, padded = set(range(len(values))) - kept, [-np.inf, *values.tolist(), np.inf]
    swapped = {at + 1 for at in wrong if at + 1 in kept and padded[at] <= padded[at + 1] <= padded[at + 3]}
    return sorted(wrong | swapped)


def worst_kink(keys: Array, values: Array, floor: float) -> tuple[int, float, float]:
    """The place farthest from the cubic through its four nearest neighbours, what that gives, and how far it is.

    The distance is in the neighbours' mean step plus `floor`. At an end the cubic is extrapolated, and trusted less.
    """
    if (count := len(keys)) < 5:
        return 0, 0.0, 0.0
    places = np.arange(count)[:, None]
    five = np.clip(places - 2, 0, count - 5) + np.arange(5)
    near = five[five != places].reshape(count, 4)
    x, y = keys[near] - keys[:, None], values[near]
    others = (np.delete(x, at, axis=1) for at in range(4))
    weights = np.column_stack([(rest / (rest - x[:, at : at + 1])).prod(axis=1) for at, rest in enumerate(others)])
    step = np.abs(np.diff(y)).sum(axis=1) / np.ptp(x, axis=1) * np.abs(x).min(axis=1)
    expected = (weights * y).sum(axis=1)
    distances = np.abs(expected - values) / (step + floor) / np.maximum(np.abs(weights).sum(axis=1) / (5 / 3), 1.0)
    worst = int(distances.argmax())
    return worst, float(expected[worst]), float(distances[worst])


def spikes(values: Array, least: float) -> list[tuple[int, float]]:
    """The places that stand off by more than `least` from two neighbours that agree, and what those give."""
    between, apart = (values[:-2] + values[2:]) / 2, np.abs(values[2:] - values[:-2])
    found = np.flatnonzero(np.abs(values[1:-1] - between) > least + 4 * apart)
    return [(place + 1, float(between[place])) for place in found.tolist()]
