"""A GHS geometry file: shapes of sections, components that place them, and parts made of those. All in feet, x aft."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

import numpy as np
from manifold3d import Manifold, OpType

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.hulls.lofting import lofted
from loadingcomputer.files.hulls.meshes import MOST_TRIANGLES, shape_of
from loadingcomputer.files.hulls.placing import UNITS
from loadingcomputer.model.compiled import Array
from loadingcomputer.model.messages import Message, RefusalError

FOOT = UNITS["ft"]
_DISPLACER, _TANK = 1, 4
_APART = 2e-3  # m: a section's outline may run along the centreline and back, and its two sides must not touch
_MOST_POINTS = 2000

T = TypeVar("T")
Sections = list[tuple[float, Array]]


class GhsTank(NamedTuple):
    name: str
    description: str
    fluid: str
    density: float
    permeability: float
    body: Manifold


@dataclass
class Geometry:
    """In metres, with x forward, from the file's own origin."""

    hull: Manifold = field(default_factory=Manifold)
    tanks: list[GhsTank] = field(default_factory=list)
    points: list[tuple[str, Array]] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)


class _Lines:
    def __init__(self, text: str, file: str) -> None:
        self._lines, self._file, self.at = [line.strip() for line in text.replace("\r\n", "\n").split("\n")], file, 0

    def error(self, cause: Message) -> InputError:
        return InputError(self._file, cause, Message("input.line", line=self.at))

    def text(self) -> str:
        if self.at >= len(self._lines):
            raise self.error(Message("shape.ghs_ends"))
        self.at += 1
        return self._lines[self.at - 1]

    def numbers(self, count: int) -> list[float]:
        line = self.text()
        try:
            values = [float(word) for word in line.replace(",", " ").split()[:count]]
        except ValueError:
            values = []
        if len(values) < count or not all(abs(value) < 1e6 for value in values):
            raise self.error(Message("shape.ghs_numbers", count=count, text=line[:40]))
        return values

    def count(self, value: float, most: int = _MOST_POINTS) -> int:
        if value not in range(1, most + 1):
            raise self.error(Message("input.whole_number", most=most))
        return int(value)

    def records(self) -> Iterator[str]:
        """What is not read of a record is passed over."""
        while (line := self.text()) != "****":
            if line.upper() in ("*", "**", "***", "*CRT"):
                yield line.upper()


def read_ghs(text: str, file: str) -> Geometry:
    lines, found = _Lines(text, file), Geometry()
    shapes: dict[str, Sections] = {}
    components: dict[str, tuple[float, Manifold]] = {}
    for record in lines.records():
        name = lines.text()
        if record == "*":
            shapes[name.upper()] = _shape(lines)
            if 2 * sum(len(ring) for sections in shapes.values() for _, ring in sections) > MOST_TRIANGLES:
                raise lines.error(Message("input.too_many_triangles", count=MOST_TRIANGLES + 1, most=MOST_TRIANGLES))
        elif record == "**":
            components[name.upper()] = _component(lines, shapes)
        elif record == "***":
            _part(lines, name, components, found)
        else:
            found.points.append(
                (name.partition(",")[2].strip() or name, np.array(lines.numbers(3)) * (-FOOT, FOOT, FOOT))
            )
    if found.hull.is_empty():
        raise InputError(file, Message("shape.ghs_no_hull"))
    return found


def _shape(lines: _Lines) -> Sections:
    sections = []
    for _ in range(lines.count(lines.numbers(1)[0])):
        x, count = lines.numbers(2)
        sections.append((-x * FOOT, np.array([lines.numbers(2) for _ in range(lines.count(count))]) * FOOT))
    return sections[::-1]


def _named(lines: _Lines, known: dict[str, T]) -> T:
    if (name := lines.text()).upper() not in known:
        raise lines.error(Message("shape.ghs_unknown", name=name))
    return known[name.upper()]


def _component(lines: _Lines, shapes: dict[str, Sections]) -> tuple[float, Manifold]:
    (side,), (effect,), (x, y, z) = lines.numbers(1), lines.numbers(1), lines.numbers(3)
    sections = _named(lines, shapes)
    if len(sections) < 2 or (np.diff([at for at, _ in sections]) <= 0).any():
        raise lines.error(Message("shape.ghs_order"))
    try:
        # A half shape may be open along the centreline, so one that reaches it is made whole section by section.
        whole = side == 0 and not y and all(ring[[0, -1], 0].max() < _APART for _, ring in sections)
        rings = [
            (at, _ring(np.concatenate([ring, ring[::-1] * (-1, 1)]) if whole else ring, whole, len(ring)))
            for at, ring in sections
        ]
        body = shape_of(lofted(rings), "").body.translate((-x * FOOT, y * FOOT, z * FOOT))
    except RefusalError as refusal:
        raise lines.error(refusal.cause) from None
    mirrored = body.mirror((0, 1, 0))
    return effect, body if side > 0 or whole else mirrored if side < 0 else body + mirrored


def _ring(points: Array, mirrored: bool, half: int) -> Array:
    """Anticlockwise from its keel, with no point twice."""
    points = points.copy()
    if mirrored:
        points[:half, 0], points[half:, 0] = np.maximum(points[:half, 0], 0), np.minimum(points[half:, 0], 0)
    points = (
        points[np.abs(points - np.roll(points, 1, axis=0)).max(axis=1) > 1e-6]
        if np.ptp(points, axis=0).max() > 1e-6
        else points[:1]
    )
    y, z = points.T
    if y @ np.roll(z, -1) - z @ np.roll(y, -1) < 0:
        points = points[::-1].copy()
    rising = np.roll(points[:, 1], -1) - np.roll(points[:, 1], 1)
    twice = (np.abs(points[:, None] - points).max(axis=2) < 1e-6).sum(axis=1) > 1
    points[:, 0] += twice * np.copysign(_APART, rising)
    middle = (points[:, 0].min() + points[:, 0].max()) / 2
    return np.roll(
        points,
        -int(np.lexsort((points[:, 0], np.abs(points[:, 0] - middle).round(3), points[:, 1].round(3)))[0]),
        axis=0,
    )


def _part(lines: _Lines, title: str, components: dict[str, tuple[float, Manifold]], found: Geometry) -> None:
    (name, _, description), fluid = title.partition("\\"), lines.text()
    (kind,), (density,), _ = lines.numbers(1), lines.numbers(1), lines.numbers(3)
    own = [_named(lines, components) for _ in range(lines.count(lines.numbers(1)[0]))]
    added = [(effect, body) for effect, body in own if effect > 0]
    if kind == _DISPLACER and any(effect < 1 for effect, _ in added):
        found.notes.append(Message("shape.ghs_partial", name=name))
        added = [(effect, body) for effect, body in added if effect >= 1]
    whole = Manifold.batch_boolean([body for _, body in added], OpType.Add)
    whole = Manifold.batch_boolean([whole, *(body for effect, body in own if effect < 0)], OpType.Subtract)
    if kind == _DISPLACER:
        found.hull += whole
    elif kind == _TANK and not whole.is_empty():
        volumes = [body.volume() for _, body in added]
        permeability = math.fsum(effect * volume for (effect, _), volume in zip(added, volumes, strict=True)) / sum(
            volumes
        )
        found.tanks.append(GhsTank(name, description, fluid, density, min(round(permeability, 4), 1.0), whole))
    else:
        found.notes.append(Message("shape.ghs_left_out", name=name))
