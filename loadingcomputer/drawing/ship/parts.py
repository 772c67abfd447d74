"""The keys of a ship.toml as lines and dots, as far as they are typed. A coordinate that is not known yet is None."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from loadingcomputer.files.toml.typed_keys import KeyPath, value_at
from loadingcomputer.text import phrase, tr
from loadingcomputer.text.numbers import as_entered

Place = tuple[float | None, float | None, float | None]
Keys = Mapping[str, Any]
_MOST_FRAMES = 600
_CIRCLE = [(math.cos(step * math.pi / 24), math.sin(step * math.pi / 24)) for step in range(49)]


class Size(NamedTuple):
    """The ship's main dimensions, in m."""

    lpp: float
    breadth: float
    depth: float


class Part(NamedTuple):
    """The lines and dots for the keys at `path`. A view shows the points that have both of its coordinates."""

    path: KeyPath
    label: str = ""
    lines: Sequence[Sequence[Place]] = ()
    dots: Sequence[Place] = ()
    is_contour: bool = False  # its label stands on its line


def size_of(keys: Keys) -> Size | None:
    """The main dimensions in the typed keys. None until all three are given."""
    figures = [value_at(keys, ("particulars", key)) for key in Size._fields]
    return None if None in figures else Size(*figures)


def parts_of(keys: Keys, size: Size) -> Iterator[Part]:
    """Everything in the typed keys that can be drawn, apart from the hull and the tanks."""
    for parts in (_particulars, _limits, _frames, _outline, _fittings, _anchor_gear, _towing_gear, _cranes):
        yield from parts(keys, size)


def box_lines(box: Sequence[float | None]) -> list[list[Place]]:
    """A rectangle in each view, for [x0, x1, y0, y1, z0, z1]."""
    x0, x1, y0, y1, z0, z1 = _padded(box, 6)
    return [
        [(x0, None, z0), (x1, None, z0), (x1, None, z1), (x0, None, z1), (x0, None, z0)],
        [(x0, y0, None), (x1, y0, None), (x1, y1, None), (x0, y1, None), (x0, y0, None)],
        [(None, y0, z0), (None, y1, z0), (None, y1, z1), (None, y0, z1), (None, y0, z0)],
    ]


def _padded(values: Sequence[float | None] | None, count: int) -> list[Any]:
    """Exactly `count` values: cut short, or filled up with None."""
    return [*(values or ()), *[None] * count][:count]


def _point(values: Sequence[float | None] | None) -> Place:
    x, y, z = _padded(values, 3)
    return x, y, z


def _on_centreline(values: Sequence[float | None] | None) -> Place:
    x, z = _padded(values, 2)
    return x, 0.0, z


def _mirrored(place: Place) -> Place:
    x, y, z = place
    return x, None if y is None else -y, z


def _rows(keys: Keys, *path: str | int) -> Iterator[tuple[KeyPath, Any]]:
    """The path and the contents of each row in the list at `path`, apart from the empty ones."""
    return (((*path, index), row) for index, row in enumerate(value_at(keys, path) or ()) if row)


def _waterline(size: Size, draft: float, trim: float = 0.0) -> list[Place]:
    return [(0.0, None, draft + trim / 2), (size.lpp, None, draft - trim / 2)]


def _station(size: Size, x: float, bottom: float) -> list[list[Place]]:
    """A line up the profile and one across the plan."""
    return [[(x, None, bottom), (x, None, size.depth)], [(x, -size.breadth / 2, None), (x, size.breadth / 2, None)]]


def _particulars(keys: Keys, size: Size) -> Iterator[Part]:
    half = size.breadth / 2
    ends, sides = (0.0, size.lpp), (-half, half)
    yield Part(("particulars", "lpp"), lines=[line for x in ends for line in _station(size, x, 0.0)])
    yield Part(("particulars", "breadth"), lines=[[(0.0, y, None), (size.lpp, y, None)] for y in sides])
    yield Part(("particulars", "depth"), lines=[_waterline(size, size.depth), [(None, y, size.depth) for y in sides]])
    for line in ("summer", "winter", "north_atlantic", "tropical"):
        if draft := value_at(keys, path := ("particulars", f"{line}_draft")):
            lines: list[list[Place]] = [_waterline(size, draft), [(None, -half, draft), (None, half, draft)]]
            yield Part(path, phrase(f"load_line.{line}"), lines)
    centre = _point([value_at(keys, ("lightship", key)) for key in ("lcg", "tcg", "vcg")])
    yield Part(("lightship",), tr("Lightship"), dots=[centre])


def _limits(keys: Keys, size: Size) -> Iterator[Part]:
    """The limits of trim and list as waterlines about the summer draft, and that of immersion at each propeller."""
    limits, draft = keys.get("limits", {}), value_at(keys, ("particulars", "summer_draft")) or size.depth / 2
    for key, sign in (("trim_by_stern", 1), ("trim_by_head", -1)):
        if key in limits:
            yield Part(("limits", key), as_entered(limits[key], "m"), [_waterline(size, draft, sign * limits[key])])
    if "list" in limits:
        y, z = (size.breadth / 2 * ratio(math.radians(limits["list"])) for ratio in (math.cos, math.sin))
        yield Part(("limits", "list"), as_entered(limits["list"], "°"), [[(None, -y, draft - z), (None, y, draft + z)]])
    if share := limits.get("propeller_immersion"):
        propellers = [(_point(row.get("point")), row.get("diameter")) for _, row in _rows(keys, "propellers")]
        lines: list[list[Place]] = [
            [(x + way * diameter, y + way * diameter, z + (share / 100 - 0.5) * diameter) for way in (-0.6, 0.6)]
            for (x, y, z), diameter in propellers
            if diameter and x is not None and y is not None and z is not None
        ]
        yield Part(("limits", "propeller_immersion"), as_entered(share, "%"), lines)


def _frames(keys: Keys, size: Size) -> Iterator[Part]:
    """A tick for every frame, longer for each tenth, and a station for each frame that is typed."""
    rows: list[tuple[Any, ...]] = [(path, *_padded(row, 2)) for path, row in _rows(keys, "frames")]
    rows, tick = [row for row in rows if None not in row], size.depth / 14
    for (_, first, aft), (_, last, fore) in pairwise(rows):
        if 0 < last - first <= _MOST_FRAMES:
            for number in range(math.ceil(first), math.floor(last) + 1):
                x = aft + (fore - aft) * (number - first) / (last - first)
                yield Part(("frames", "between"), lines=[[(x, None, 0.0), (x, None, -tick * (1 + (number % 10 == 0)))]])
    yield from (Part(path, as_entered(number), _station(size, x, -2 * tick)) for path, number, x in rows)


def _outline(keys: Keys, _: Size) -> Iterator[Part]:
    """The deck edge and the windage profile."""
    edge = {path: _point(row) for path, row in _rows(keys, "hull", "deck_edge")}
    lines: list[list[Place]] = [[(x, None, z) for x, _, z in edge.values()]]
    lines += [[(x, y, None) for x, y, _ in side] for side in (edge.values(), map(_mirrored, edge.values()))]
    yield Part(("hull", "deck_edge", "line"), lines=lines)
    yield from (Part(path, dots=[place, _mirrored(place)]) for path, place in edge.items())
    corners = {path: _padded(row, 2) for path, row in _rows(keys, "windage", "profile")}
    ring: list[Place] = [(x, None, z) for x, z in corners.values()]
    yield Part(("windage", "profile", "line"), lines=[ring + ring[:1]])
    yield from (Part(path, dots=[place]) for path, place in zip(corners, ring, strict=True))


def _fittings(keys: Keys, size: Size) -> Iterator[Part]:
    for key in ("openings", "stowages", "lifting_points"):
        yield from (Part(path, row.get("name", ""), dots=[_point(row.get("point"))]) for path, row in _rows(keys, key))
    for path, row in _rows(keys, "decks"):
        yield Part(path, row.get("name", ""), box_lines([*_padded(row.get("area"), 4), row.get("z"), row.get("z")]))
    for path, row in _rows(keys, "draft_marks"):
        x, y = row.get("x"), row.get("y", 0.0)
        yield Part(path, row.get("name", ""), [[(x, y, row.get("zero", 0.0)), (x, y, size.depth)]], [(x, y, None)])
    for path, row in _rows(keys, "propellers"):
        (x, y, z), radius = _point(row.get("point")), row.get("diameter", 0.0) / 2
        disc: list[Place] = [] if y is None or z is None else [(x, y + radius * a, z + radius * b) for a, b in _CIRCLE]
        yield Part(path, row.get("name", ""), [disc], [(x, y, z)])


def _anchor_gear(keys: Keys, size: Size) -> Iterator[Part]:
    gear = keys.get("anchor_handling", {})
    (x, _, z), half = (stern := _on_centreline(gear.get("stern"))), gear.get("roller_width", 0.0) / 2
    yield Part(("anchor_handling", "stern"), tr("Stern roller"), dots=[stern])
    yield Part(("anchor_handling", "roller_width"), lines=[[(x, -half, z), (x, half, z)]])
    if (height := gear.get("propulsion_z")) is not None:
        level: list[Place] = [(0.0, None, height), (size.lpp / 6, None, height)]
        yield Part(("anchor_handling", "propulsion_z"), tr("Propellers"), [level], [(None, 0.0, height)])
    for path, row in _rows(keys, "anchor_handling", "pins"):
        top = _point([row.get(key) for key in ("x", "y0", "top_z")])
        yield Part(path, row.get("name", ""), dots=[top, _mirrored(top)])


def _towing_gear(keys: Keys, _: Size) -> Iterator[Part]:
    for key, label in (("propulsion", tr("Propellers")), ("stern", tr("Deck at the stern"))):
        yield Part(("towing", key), label, dots=[_on_centreline(value_at(keys, ("towing", key)))])
    for path, row in _rows(keys, "towing", "points"):
        yield Part(path, row.get("name", ""), dots=[_point(row.get("point"))])


def _cranes(keys: Keys, _: Size) -> Iterator[Part]:
    """Each crane's boom and load chart.

    The boom points at its stowed centre, and each row of the load chart is a circle of that outreach.
    """
    for path, row in _rows(keys, "cranes"):
        (x, y, z), stowed = (pivot := _point(row.get("pivot"))), _point(row.get("boom_stowed_cg"))
        boom, (a, b, c) = [pivot], stowed
        if not (x is None or y is None or z is None):
            direction = (-1.0, 0.0, 0.0) if a is None or b is None or c is None else (a - x, b - y, c - z)
            share = row.get("boom_length", 0.0) / (math.hypot(*direction) or 1.0)
            boom.append((x + share * direction[0], y + share * direction[1], z + share * direction[2]))
        yield Part(path, row.get("name", ""), [boom], [pivot, stowed])
        for place, values in _rows(keys, *path, "load_chart"):
            outreach, load = _padded(values, 2)
            if outreach and x is not None and y is not None:
                circle: list[Place] = [(x + outreach * a, y + outreach * b, None) for a, b in _CIRCLE]
                yield Part(place, "" if load is None else as_entered(load, "t"), [circle], is_contour=True)
