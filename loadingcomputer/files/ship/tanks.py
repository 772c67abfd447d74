"""The tanks of a ship.toml."""

import re
from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np

from loadingcomputer.files.hulls.meshes import Shape, box_shape, read_shape
from loadingcomputer.files.ship.folder import ShipFolder
from loadingcomputer.files.ship.schema import ShipFile, TankEntry
from loadingcomputer.files.tables.booklet.soundings import read_soundings
from loadingcomputer.files.tables.structure.conventions import side_sign
from loadingcomputer.files.toml.validation import entry
from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.findings import Finding, caution
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.ship import Particulars
from loadingcomputer.model.tanks.tank import Tank
from loadingcomputer.model.tanks.tank_kinds import ShapedTank, TableTank

_MOST_OUTSIDE = 0.1  # of a tank: a coarse hull may cut the corners of a fine one


def read_tanks(file: ShipFile, folder: ShipFolder, hull: Shape | None) -> tuple[tuple[Tank, ...], tuple[Finding, ...]]:
    """The ship's tanks, and the findings about them. With no `hull`, nothing cuts a box."""
    tanks, shapes = list[Tank](), dict[int, Shape]()
    for index, tank in enumerate(file.tanks):
        place, own = f"tanks{entry(index, tank.id)}", (tank.id, tank.name, tank.content, tank.density)
        if tank.table:
            columns = folder.read("tank", tank.table, f"{place}.table", partial(read_soundings, density=tank.density))
            tanks.append(TableTank(*own, columns, tank.extent))
            if tank.extent and not tank.extent[0] < tanks[-1].centre[0] < tank.extent[1]:
                raise RefusalError(Message("input.bad_extent", lcg=tanks[-1].centre[0]), f"{place}.extent")
        else:
            shapes[index] = (
                _box(tank.box, hull, f"{place}.box") if tank.box else _mesh(tank, file, folder, hull, f"{place}.mesh")
            )
            tanks.append(ShapedTank(*own, shapes[index].solid(), tank.permeability))
    mended = (note for shape in shapes.values() for note in shape.mended)
    places = [(tank.name, tank.centre[1]) for tank in tanks] + [
        (each.name, each.point[1]) for each in file.openings or ()
    ]
    return tuple(tanks), (*mended, *_overlaps(file, shapes), *_outside(file, shapes, hull), *_on_the_wrong_side(places))


def _box(box: tuple[float, ...], hull: Shape | None, place: str) -> Shape:
    if any(low >= high for low, high in zip(box[::2], box[1::2], strict=True)):
        raise RefusalError(Message("input.empty_box"), place)
    shape = hull.within(box) if hull else box_shape(box)
    if shape.body.volume() < 1e-6:
        raise RefusalError(Message("input.box_outside"), place)
    return shape


def _mesh(tank: TankEntry, file: ShipFile, folder: ShipFolder, hull: Shape | None, place: str) -> Shape:
    if not (side := tank.y_positive or file.hull.y_positive):
        raise RefusalError(Message("input.missing"), place.removesuffix("mesh") + "y_positive")
    shape = read_shape(folder.path(tank.mesh or "", place), side == "port")
    low, high = np.reshape(shape.body.bounding_box(), (2, 3))
    if not is_on_board(low, high, file.particulars, hull):
        raise RefusalError(Message("input.tank_outside"), place)
    return shape


def is_on_board(low: Array, high: Array, main: Particulars, hull: Shape | None = None) -> bool:
    """Whether a tank with the bounds `low` and `high` can be on the ship.

    A deck tank may stand outside the hull, but not in another unit or far from the ship.
    """
    block = (-0.1 * main.lpp, -main.breadth / 2, -0.3 * main.depth, 1.1 * main.lpp, main.breadth / 2, main.depth)
    hull_low, hull_high = np.reshape(hull.body.bounding_box() if hull else block, (2, 3))
    return bool((low >= hull_low - 1).all() and (high <= hull_high + np.array([1, 1, main.breadth])).all())


def _overlaps(file: ShipFile, shapes: dict[int, Shape]) -> Iterator[Finding]:
    names, bodies = [file.tanks[index].name for index in shapes], [shape.body for shape in shapes.values()]
    boxes = np.array([body.bounding_box() for body in bodies]).reshape(-1, 2, 3)
    near = (boxes[:, None, 0] < boxes[None, :, 1] - 0.01).all(axis=2)
    for one, other in np.argwhere(np.triu(near & near.T, 1)).tolist():
        if (volume := (bodies[one] ^ bodies[other]).volume()) > 0.01 * min(
            bodies[one].volume(), bodies[other].volume()
        ):
            yield caution("warning.tanks_overlap", one=names[one], other=names[other], volume=volume)


def _outside(file: ShipFile, shapes: dict[int, Shape], hull: Shape | None) -> Iterator[Finding]:
    """Cautions for meshed tanks that reach outside the hull.

    Only what is under the waterline counts, as a deck tank stands outside the hull.
    """
    for index, shape in shapes.items():
        if hull and file.tanks[index].mesh:
            volume = (shape.body - hull.body).trim_by_plane((0, 0, -1), -file.particulars.summer_draft).volume()
            if volume > _MOST_OUTSIDE * shape.body.volume():
                yield caution("warning.tank_outside_hull", name=file.tanks[index].name, volume=volume)


def _on_the_wrong_side(places: Iterable[tuple[str, float]]) -> Iterator[Finding]:
    """Cautions for each (name, y) whose name says one side and whose y the other.

    That is how a y taken the wrong way shows.
    """
    for name, y in places:
        last = re.search(r"[\s(.\d_-]([^\W\d_]+(?:\.б)?)\)?$", name.casefold())
        if last and (sign := side_sign(last[1])) and sign * y < -0.5:
            yield caution("warning.wrong_side", tank=name, side=Side.of(y))
