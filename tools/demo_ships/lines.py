"""The lines of a workboat: a forecastle, a low working deck and raised buttocks."""

from dataclasses import dataclass

import numpy as np
import trimesh
from manifold3d import Manifold, Mesh64
from numpy.typing import NDArray

Array = NDArray[np.float64]
Points = list[list[float]]

_FLAT_OF_BOTTOM = np.array([0.0, 0.35, 0.7])
_BILGE_ANGLES = np.linspace(0, np.pi / 2, 11)
_SIDE = np.linspace(0, 1, 7)[1:]
_TOPSIDE_ROWS = 4
_RUN_STATIONS, _ENTRANCE_STATIONS = 25, 28


def as_mesh(body: Manifold) -> trimesh.Trimesh:
    result = body.to_mesh64()
    return trimesh.Trimesh(result.vert_properties, result.tri_verts, process=False)


def _rounded(points: object) -> Points:
    return list(np.round(np.array(points, dtype=float), 2).tolist())


@dataclass(frozen=True)
class Lines:
    """A workboat's hull form, made from a few dimensions in metres.

    Lengths are from the aft perpendicular. The run and the entrance start where the parallel body ends.
    """

    transom: float
    run_starts: float
    entrance_starts: float
    forecastle_end: float
    lpp: float
    stem_head: float
    half_breadth: float
    bilge_radius: float
    transom_foot: float
    summer_draft: float
    main_deck: float
    forecastle_deck: float

    def stem_at(self, z: Array) -> Array:
        """The x of the stem at the heights `z`.

        It has a rounded forefoot, passes through the forward perpendicular at the summer draft, and rakes above it.
        """
        below = np.clip(1 - z / self.summer_draft, 0, 1)
        above = np.clip((z - self.summer_draft) / (self.forecastle_deck - self.summer_draft), 0, 1)
        return self.lpp * (1 - (1.5 * below + 3.5 * below**5) / 72) + (self.stem_head - self.lpp) * above**1.25

    def _section(self, half_breadth: float, bottom: float, radius: float) -> tuple[Array, Array]:
        """Half-breadths and heights, from the keel to the forecastle deck."""
        flat, knuckle = half_breadth - radius, bottom + radius
        topsides = np.linspace(self.main_deck, self.forecastle_deck, _TOPSIDE_ROWS + 1)[1:]
        side = np.concatenate([knuckle + (self.main_deck - knuckle) * _SIDE, topsides])
        y = [flat * _FLAT_OF_BOTTOM, flat + radius * np.sin(_BILGE_ANGLES), np.full(len(side), half_breadth)]
        z = [np.full(len(_FLAT_OF_BOTTOM), bottom), knuckle - radius * np.cos(_BILGE_ANGLES), side]
        return np.concatenate(y), np.concatenate(z)

    def _run_at(self, x: float) -> Array:
        """A section abaft the entrance: the buttocks rise in an S, and the sides close in a little."""
        aft = max((self.run_starts - x) / (self.run_starts - self.transom), 0.0)
        rise = 0.75 * aft * aft * (3 - 2 * aft) + 0.25 * aft**2
        y, z = self._section(self.half_breadth - 0.5 * aft**3, self.transom_foot * rise, self.bilge_radius - 0.5 * aft)
        return np.column_stack([np.full(len(y), x), y, z])

    def _entrance_at(self, share: float) -> Array:
        """A section `share` of the way to the stem: fine waterlines low down, flaring to a full deck."""
        y, z = self._section(self.half_breadth, 0.0, self.bilge_radius)
        height = z / self.forecastle_deck
        fullness = (1 - share ** (2.0 + 1.5 * height)) ** (1.25 - 0.7 * height)
        return np.column_stack(
            [self.entrance_starts + share * (self.stem_at(z) - self.entrance_starts), y * fullness, z]
        )

    def _stations(self) -> Array:
        run = np.linspace(self.transom, self.run_starts, _RUN_STATIONS).tolist()
        parallel = np.linspace(self.run_starts, self.entrance_starts, 4)[1:-1].tolist()
        entrance = np.sin(np.linspace(0, np.pi / 2, _ENTRANCE_STATIONS)).tolist()
        return np.array([*map(self._run_at, run + parallel), *map(self._entrance_at, entrance)])

    def deck_edge(self) -> Points:
        """The points of the deck edge on the starboard side, from aft."""
        stations = self._stations()
        main = stations[:, -1 - _TOPSIDE_ROWS]
        at_break = [self.forecastle_end, np.interp(self.forecastle_end, main[:, 0], main[:, 1]), self.main_deck]
        return _rounded([*main[[0, 3, 6, 12, 18, 24]], at_break, *stations[[29, 35, 40, 45, 50], -1]])

    def keel_and_stem(self) -> Points:
        """The side view, from the foot of the transom to the head of the stem."""
        heights = np.array([0, 0.08, 0.23, 0.53, 1, 1, 1]) * self.summer_draft
        heights[-2:] = (self.summer_draft + self.forecastle_deck) / 2, self.forecastle_deck
        keel = [self._run_at(x)[0, ::2] for x in np.linspace(self.transom, self.run_starts, 8).tolist()]
        return _rounded([*keel, *zip(self.stem_at(heights), heights, strict=True)])

    def hull(self) -> trimesh.Trimesh:
        """The closed mesh of the hull, mirrored facet for facet so that the ship floats exactly upright."""
        stations = self._stations()
        # Close each section along the deck, and the first one as the transom.
        grid = np.concatenate([stations, stations[:, -1:] * (1, 0, 1)], axis=1)
        grid = np.concatenate([grid[:1] * (1, 0, 1), grid])
        a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
        half = np.concatenate([np.stack([a, c, b], axis=2), np.stack([a, d, c], axis=2)]).reshape(-1, 3, 3)
        half = half[np.abs(half[:, :, 1]).max(axis=1) > 1e-9]
        corners = np.concatenate([half, half[:, ::-1] * (1, -1, 1)]).reshape(-1, 3)
        mesh = trimesh.Trimesh(corners, np.arange(len(corners)).reshape(-1, 3), validate=False)
        faces = mesh.faces[(mesh.faces != np.roll(mesh.faces, 1, axis=1)).all(axis=1)]
        body = Manifold(Mesh64(np.array(mesh.vertices), np.array(faces, dtype=np.uint64)))
        return as_mesh(body - Manifold.cube((self.forecastle_end + 10, 30, 10)).translate((-10, -15, self.main_deck)))
