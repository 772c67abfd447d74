"""A ship's folder."""

import hashlib
import os
from collections.abc import Iterable, Iterator
from os import PathLike
from pathlib import Path

import numpy as np
import shapely

from loadingcomputer.files.disk import read_bytes
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.finding import find_ship
from loadingcomputer.files.meshes import Shape, read_shape
from loadingcomputer.files.ship_schema import ShipFile, TankEntry
from loadingcomputer.files.toml_file import as_record, read_toml
from loadingcomputer.files.validation import entry
from loadingcomputer.model.fields import ProfilePoint
from loadingcomputer.model.hull import MeshHull
from loadingcomputer.model.messages import Message, RefusalError, unknown
from loadingcomputer.model.rules import RULE_SETS
from loadingcomputer.model.ship import Particulars, Ship, usual_marks
from loadingcomputer.model.solid import Solid
from loadingcomputer.model.tank import Tank

SHIP_FILE = "ship.toml"
_FINGERPRINT_DIGITS = 16


def load_ship(folder: str | PathLike[str]) -> Ship:
    """Read the ship in a folder, or a demo ship by name. Raises `InputError`."""
    path = find_ship(os.fspath(folder))
    if not os.path.exists(path):
        raise InputError(path, Message("input.no_ship"))
    path = path if path.is_file() else path / SHIP_FILE
    data = read_toml(path)
    if isinstance(data.get("hull"), dict) and "hydrostatics" in data["hull"]:
        raise InputError(path, Message("input.later_tables"), "hull.hydrostatics")
    with blamed_on(path):
        return _ship(as_record(ShipFile, data, path), path)


def _ship(file: ShipFile, path: Path) -> Ship:
    folder = path.parent
    _check_names(file)
    if file.windage and not shapely.Polygon(file.windage.profile).is_valid:
        raise RefusalError(Message("input.bad_profile"), "windage.profile")
    hull = read_shape(_inside(folder, file.hull.mesh, "hull.mesh"), file.hull.y_positive == "port")
    solid = hull.solid()
    _check_size(solid, file.particulars)
    shapes = [_tank_shape(index, tank, hull, file, folder) for index, tank in enumerate(file.tanks)]
    return Ship(
        name=file.name,
        rules=file.rules,
        particulars=file.particulars,
        buoyancy=MeshHull(solid, file.openings, file.hull.deck_edge),
        lightship=file.lightship,
        tanks=tuple(
            Tank(tank.id, tank.name, tank.content, tank.density, shape.solid(), tank.permeability)
            for tank, shape in zip(file.tanks, shapes, strict=True)
        ),
        profile=file.windage.profile if file.windage else None,
        stern=_stern(file),
        stowages=file.stowages,
        openings=file.openings or (),
        anchor_handling=file.anchor_handling,
        towing=file.towing,
        lifting_gear={crane.name: crane for crane in file.cranes} | {each.name: each for each in file.lifting_points},
        decks=file.decks,
        draft_marks=file.draft_marks or usual_marks(file.particulars),
        propellers=file.propellers,
        limits=file.limits,
        fingerprint=_fingerprint([path, *(_inside(folder, name, "") for name in file.named_files)]),
        warnings=tuple(mended for shape in (hull, *shapes) for mended in shape.mended) + tuple(_overlaps(file, shapes)),
    )


def _fingerprint(paths: Iterable[Path]) -> str:
    digests = b"".join(hashlib.sha256(read_bytes(path)).digest() for path in paths)
    return hashlib.sha256(digests).hexdigest()[:_FINGERPRINT_DIGITS]


def _check_names(file: ShipFile) -> None:
    for name in file.rules:
        if name not in RULE_SETS:
            raise RefusalError(unknown("input.unknown_rules", name, RULE_SETS), "rules")
    _check_unique(file.rules, "rules")
    _check_unique((tank.id for tank in file.tanks), "tanks")
    _check_unique((mark.name for mark in file.draft_marks), "draft_marks")
    _check_unique((crane.name for crane in file.cranes), "cranes")
    _check_unique((each.name for each in file.lifting_points), "lifting_points", [crane.name for crane in file.cranes])
    # An opening is shut by its name, which no other may share.
    for index, opening in enumerate(openings := file.openings or ()):
        if opening.closure and sum(other.name == opening.name for other in openings) > 1:
            raise RefusalError(Message("input.twice", name=opening.name), "openings" + entry(index))
    if file.towing:
        _check_unique((point.name for point in file.towing.points), "towing.points")
    if file.anchor_handling:
        _check_unique((pins.name for pins in file.anchor_handling.pins), "anchor_handling.pins")


def _check_unique(names: Iterable[str], key: str, taken: Iterable[str] = ()) -> None:
    seen = set(taken)
    for index, name in enumerate(names):
        if name in seen:
            raise RefusalError(Message("input.twice", name=name), key + entry(index))
        seen.add(name)


def _check_size(hull: Solid, main: Particulars) -> None:
    """Catches a mesh in another unit, or with another origin."""
    (aft, port, keel), (fore, starboard, top) = hull.low.tolist(), hull.high.tolist()
    checks = (
        ("x", aft, fore, "lpp", main.lpp, abs(aft) < 0.25 * main.lpp and abs(fore - main.lpp) < 0.25 * main.lpp),
        (
            "y",
            port,
            starboard,
            "breadth",
            main.breadth,
            port < 0 < starboard and (starboard - port) / main.breadth > 0.6,
        ),
        ("z", keel, top, "depth", main.depth, -0.6 * main.depth < keel < 0.25 * main.depth and top > 0.75 * main.depth),
    )
    for axis, low, high, key, value, fits in checks:
        if not fits:
            cause = Message("input.hull_size", low=low, high=high, axis=axis, key=f"particulars.{key}", value=value)
            raise RefusalError(cause, "hull.mesh")


def _inside(folder: Path, name: str, place: str) -> Path:
    path = folder / name.replace("\\", "/")
    if "\0" in name or not Path(os.path.abspath(path)).is_relative_to(os.path.abspath(folder)):
        raise RefusalError(Message("input.outside_folder", name=name), place)
    return path


def _tank_shape(index: int, tank: TankEntry, hull: Shape, file: ShipFile, folder: Path) -> Shape:
    place = f"tanks{entry(index, tank.id)}.{'box' if tank.box else 'mesh'}"
    if tank.box:
        if any(low >= high for low, high in zip(tank.box[::2], tank.box[1::2], strict=True)):
            raise RefusalError(Message("input.empty_box"), place)
        shape = hull.within(tank.box)
        if shape.body.volume() < 1e-6:
            raise RefusalError(Message("input.box_outside"), place)
        return shape
    shape = read_shape(_inside(folder, tank.mesh or "", place), (tank.y_positive or file.hull.y_positive) == "port")
    # A deck tank may stand outside the hull, but not in another unit or far from the ship.
    low, high = np.reshape(shape.body.bounding_box(), (2, 3))
    hull_low, hull_high = np.reshape(hull.body.bounding_box(), (2, 3))
    if (low < hull_low - 1).any() or (high > hull_high + np.array([1, 1, file.particulars.breadth])).any():
        raise RefusalError(Message("input.tank_outside"), place)
    return shape


def _overlaps(file: ShipFile, shapes: list[Shape]) -> Iterator[Message]:
    boxes = np.array([shape.body.bounding_box() for shape in shapes]).reshape(-1, 2, 3)
    near = (boxes[:, None, 0] < boxes[None, :, 1] - 0.01).all(axis=2)
    for one, other in np.argwhere(np.triu(near & near.T, 1)).tolist():
        bodies = shapes[one].body, shapes[other].body
        if (volume := (bodies[0] ^ bodies[1]).volume()) > 0.01 * min(body.volume() for body in bodies):
            yield Message(
                "warning.tanks_overlap", one=file.tanks[one].name, other=file.tanks[other].name, volume=volume
            )


def _stern(file: ShipFile) -> ProfilePoint | None:
    if gear := file.anchor_handling or file.towing:
        return gear.stern
    if file.hull.deck_edge:
        x, _, z = min(file.hull.deck_edge)
        return x, z
    return None
