"""The hull, the tanks and the critical points of a GHS geometry file."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely
from manifold3d import Manifold

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.hulls.formats.effectiveness import Space, added, deducted, solid_for
from loadingcomputer.files.hulls.formats.ghs_records import Component, GhsShape, Part, Records, read_records
from loadingcomputer.files.hulls.formats.lofting import lofted, lofted_halves
from loadingcomputer.files.hulls.mending.bodies import union
from loadingcomputer.files.hulls.meshes import manifold_of
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.numerics.compiled import Array

_DISPLACER, _TANK, _SAIL = 1, 4, 10
_APART = 1e-3  # m: a section's outline may run along the centreline and back, and its two sides must not touch
_SLIGHTLY_NEGATIVE = 0.02  # of the shape's greatest half-breadth


class GhsTank(NamedTuple):
    """A container part of a GHS file, as a solid with its fluid, density and permeability."""

    name: str
    description: str
    fluid: str
    density: float
    permeability: float
    body: Manifold
    notes: tuple[Message, ...]


@dataclass
class Geometry:
    """What a GHS file gives, in metres, with x forward, from the file's own origin."""

    hull: Manifold
    tanks: list[GhsTank]
    points: list[tuple[str, Array]]
    notes: list[Message]
    heading: list[str]  # the lines before the shapes, which may say where the origin is


def read_ghs(text: str, file: str) -> Geometry:
    records = read_records(text, file)

    @cache
    def lofted_once(shape: GhsShape, is_half: bool) -> Manifold:
        try:
            return _body(shape, is_half, records)
        except RefusalError as refusal:
            raise InputError(file, refusal.cause, Message("input.line", line=shape.line)) from None

    def placed(component: Component) -> Manifold:
        """The component's body, mirrored about its shape's own origin if need be, and then shifted."""
        body = lofted_once(component.shape, component.side == 0)
        return (body.mirror((0, 1, 0)) if component.side < 0 else body).translate(tuple(component.shift))

    used = [each for part in records.parts if part.kind in (_DISPLACER, _TANK) for each in part.components]
    bodies, notes = {each: placed(each) for each in used if each.effectiveness}, list[Message]()
    space = _displaced([part for part in records.parts if part.kind == _DISPLACER], bodies, notes)
    if 1 not in space:
        raise InputError(file, Message("ghs.no_hull"))
    notes += _partial(space, 1.0)
    tanks = [tank for part in records.parts if part.kind == _TANK and (tank := _tank(part, bodies, records))]
    _note_unused(records)
    return Geometry(solid_for(space, 1.0), tanks, records.points, [*notes, *records.notes], records.unused["heading"])


def _note_unused(records: Records) -> None:
    in_parts, unused = {each for part in records.parts for each in part.components}, records.unused
    in_components = {each.shape for each in records.components}
    unused["sails"] += [part.name for part in records.parts if part.kind == _SAIL]
    unused["part_types"] += [f"{p.name} ({p.kind})" for p in records.parts if p.kind not in (_DISPLACER, _TANK, _SAIL)]
    unused["ineffective"] += [each.name for each in records.components if each in in_parts and not each.effectiveness]
    unused["components"] += [each.name for each in records.components if each not in in_parts]
    unused["shapes"] += [each.name for each in records.shapes if each not in in_components]


def _body(shape: GhsShape, is_half: bool, records: Records) -> Manifold:
    """The solid lofted through a shape's sections.

    Half sections that all close on themselves make two bodies, such as twin skegs. Others are closed across.
    """
    sections = [(x, _without_repeats(points)) for x, points in shape.sections]
    if is_half:
        sections = _to_starboard(sections, shape.name, records)
    loops = [len(points) > 3 and np.abs(points[0] - points[-1]).max() < 1e-6 for _, points in sections]
    lobes = [loop and points[0, 0] > _APART for loop, (_, points) in zip(loops, sections, strict=True)]
    if is_half and not (any(lobes) and all(loop or len(p) == 1 for loop, (_, p) in zip(loops, sections, strict=True))):
        body = manifold_of(*lofted_halves([(x, _half(points, shape.name)) for x, points in sections]))
    else:
        rings = [(x, _ring(p[:-1] if loop else p, shape.name)) for loop, (x, p) in zip(loops, sections, strict=True)]
        body = manifold_of(*lofted(rings))
        body += body.mirror((0, 1, 0)) if is_half else Manifold()
    if not body.volume() > 1e-9:
        raise RefusalError(Message("input.mesh_no_volume"))
    return body


def _without_repeats(points: Array) -> Array:
    return np.asarray(points[np.append(True, np.abs(np.diff(points, axis=0)).max(axis=1) > 1e-6)])


def _to_starboard(sections: list[tuple[float, Array]], name: str, records: Records) -> list[tuple[float, Array]]:
    """Half sections with their breadths made positive. Refused if they reach well across the centreline."""
    breadths = np.concatenate([points[:, 0] for _, points in sections])
    breadths *= (side := 1 if breadths.max() >= -breadths.min() else -1)
    if breadths.min() < -_SLIGHTLY_NEGATIVE * breadths.max():
        raise RefusalError(Message("ghs.not_half", name=name))
    records.unused["negative"] += [name] if breadths.min() < -_APART else []
    return [(x, np.column_stack([np.maximum(side * points[:, 0], 0), points[:, 1]])) for x, points in sections]


def _half(points: Array, name: str) -> Array:
    """A half section's points from the keel up, touching the centreline at most at its ends."""
    if not len(off := np.flatnonzero(points[:, 0] > 1e-6)):
        return np.array([(0.0, z) for z in sorted({points[:, 1].min(), points[:, 1].max()})])
    points = points[max(off[0] - 1, 0) : off[-1] + 2].copy()
    points[1:-1, 0] = np.maximum(points[1:-1, 0], _APART)
    area = _area(np.concatenate([points[:1] * (0, 1), points, points[-1:] * (0, 1)]), name)
    return points[::-1] if area < 0 else points


def _ring(points: Array, name: str) -> Array:
    """A whole section's points, anticlockwise from its keel, with no point twice."""
    points = (points[::-1] if _area(points, name) < 0 else points).copy()
    rising = np.roll(points[:, 1], -1) - np.roll(points[:, 1], 1)
    twice = (np.abs(points[:, None] - points).max(axis=2) < 1e-6).sum(axis=1) > 1
    points[:, 0] += twice * np.copysign(_APART, rising)
    middle = (points[:, 0].min() + points[:, 0].max()) / 2
    keel = np.lexsort((points[:, 0], np.abs(points[:, 0] - middle).round(3), points[:, 1].round(3)))[0]
    return np.roll(points, -int(keel), axis=0)


def _area(outline: Array, name: str) -> float:
    """The area inside an outline, negative if it runs clockwise. One that crosses itself is refused."""
    y, z = outline.T
    area = float(y @ np.roll(z, -1) - z @ np.roll(y, -1)) / 2
    if (
        len(outline) > 3
        and abs(shapely.make_valid(shapely.Polygon(outline)).area - abs(area)) > 0.02 * abs(area) + 0.01
    ):
        raise RefusalError(Message("ghs.crossed", name=name))
    return area


def _space_of(part: Part, bodies: dict[Component, Manifold], notes: list[Message]) -> tuple[Space, Manifold]:
    """What the part's components add, less what they deduct, and all that it was before the deductions."""
    own = [(each.effectiveness, bodies[each]) for each in part.components if each.effectiveness]
    space = added(own)
    whole = union(list(space.values()))
    if (twice := sum(body.volume() for share, body in own if share > 0) - whole.volume()) > 1e-4 * whole.volume():
        notes.append(Message("ghs.overlap", name=part.name, volume=twice))
    for share, body in own:
        space = deducted(space, -share, body) if share < 0 else space
    return space, whole


def _displaced(parts: list[Part], bodies: dict[Component, Manifold], notes: list[Message]) -> Space:
    """The space that the displacer parts fill together.

    What a deduction does not find in its own part, it takes from the others.
    """
    spaces = [_space_of(part, bodies, notes) for part in parts]
    space, whole = added(each for own, _ in spaces for each in own.items()), union([own for _, own in spaces])
    if (twice := sum(own.volume() for _, own in spaces) - whole.volume()) > 1e-4 * whole.volume():
        notes.append(Message("ghs.overlap", name=tuple(part.name for part in parts[:12]), volume=twice))
    for part, (_, own) in zip(parts, spaces, strict=True):
        notes += _deductions_outside(part, bodies, whole)
        for each in part.components:
            if each.effectiveness < 0 and (beyond := bodies[each] - own).volume() > 1e-6:
                space = deducted(space, -each.effectiveness, beyond)
    return space


def _deductions_outside(part: Part, bodies: dict[Component, Manifold], whole: Manifold) -> list[Message]:
    outside = {each: (bodies[each] - whole).volume() for each in part.components if each.effectiveness < 0}
    return [
        Message("ghs.outside", name=each.name, volume=volume)
        for each, volume in outside.items()
        if volume > 1e-3 * bodies[each].volume()
    ]


def _partial(space: Space, full: float) -> list[Message]:
    return [Message("ghs.partial", volume=own.volume(), share=share) for share, own in space.items() if share < full]


def _tank(part: Part, bodies: dict[Component, Manifold], records: Records) -> GhsTank | None:
    notes: list[Message] = []
    space, whole = _space_of(part, bodies, notes)
    if not space:
        records.unused["empty_tanks"].append(part.name)
        return None
    notes += [*_deductions_outside(part, bodies, whole), *_partial(space, full := max(space))]
    return GhsTank(part.name, part.description, part.fluid, part.density, full, solid_for(space, full), tuple(notes))
