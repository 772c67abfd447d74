"""A ship's folder."""

import os
from collections.abc import Iterable
from os import PathLike
from pathlib import Path

import shapely

from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.finding import find_ship
from loadingcomputer.files.hulls.meshes import Shape, read_shape
from loadingcomputer.files.hulls.placing import check_position
from loadingcomputer.files.ship_booklet import (
    read_approved_tensions,
    read_booklet,
    read_limit_curves,
    read_windage_table,
)
from loadingcomputer.files.ship_channels import checked_channels
from loadingcomputer.files.ship_folder import ShipFolder
from loadingcomputer.files.ship_schema import ShipFile
from loadingcomputer.files.ship_strength import read_girder
from loadingcomputer.files.ship_tanks import read_tanks
from loadingcomputer.files.toml_file import as_record, read_toml
from loadingcomputer.files.validation import entry
from loadingcomputer.model.fields import ProfilePoint
from loadingcomputer.model.hull import MeshHull
from loadingcomputer.model.messages import Message, RefusalError, unknown
from loadingcomputer.model.progress import Progress, unwatched
from loadingcomputer.model.rules import NEEDED_TABLES, RULE_SETS
from loadingcomputer.model.services import Services
from loadingcomputer.model.ship import Ship, usual_marks

SHIP_FILE = "ship.toml"


def load_ship(folder: str | PathLike[str]) -> Ship:
    """Read the ship in a folder, or a demo ship by name. Raises `InputError`."""
    return read_ship(find_ship(os.fspath(folder)))


def read_ship(path: Path, progress: Progress = unwatched) -> Ship:
    if not os.path.exists(path):
        raise InputError(path, Message("input.no_ship"))
    path = path if path.is_file() else path / SHIP_FILE
    file = as_record(ShipFile, read_toml(path), path)
    with blamed_on(path):
        _check_names(file)
        if file.windage and file.windage.profile and not shapely.Polygon(file.windage.profile).is_valid:
            raise RefusalError(Message("input.bad_profile"), "windage.profile")
        return _ship(file, ShipFolder(path, file.particulars, progress))


def _ship(file: ShipFile, folder: ShipFolder) -> Ship:
    hull = (
        read_shape(folder.path(file.hull.mesh, "hull.mesh"), file.hull.y_positive == "port") if file.hull.mesh else None
    )
    buoyancy = _mesh_hull(hull, file) if hull else read_booklet(file, folder)
    tanks, tank_warnings = read_tanks(file, folder, hull)
    return Ship(
        name=file.name,
        rules=file.rules,
        particulars=file.particulars,
        buoyancy=buoyancy,
        lightship=file.lightship,
        tanks=tanks,
        profile=file.windage.profile if file.windage else None,
        windage_table=read_windage_table(file, folder),
        limit_curves=read_limit_curves(file, folder),
        approved_tensions=read_approved_tensions(file, folder),
        services=Services.model_construct(**{key: getattr(file, key) for key in Services.model_fields}),
        girder=read_girder(file, folder, buoyancy),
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
        channels=checked_channels(file),
        fingerprint=folder.fingerprint,
        seal=folder.seal,
        warnings=(*(hull.mended if hull else ()), *tank_warnings, *folder.warnings),
    )


def _mesh_hull(hull: Shape, file: ShipFile) -> MeshHull:
    solid = hull.solid()
    try:
        check_position(solid.low, solid.high, file.particulars)
    except RefusalError as refusal:
        raise RefusalError(refusal.cause, "hull.mesh") from None
    return MeshHull(solid, file.particulars.lpp, file.openings, file.hull.deck_edge)


def _check_names(file: ShipFile) -> None:
    for name in file.rules:
        if name not in RULE_SETS:
            raise RefusalError(unknown("input.unknown_rules", name, RULE_SETS), "rules")
    for name, key in NEEDED_TABLES.items():
        if name in file.rules and not getattr(file, key):
            raise RefusalError(Message("input.needs_key", key=key), "rules")
        if key != "passengers" and getattr(file, key) and name not in file.rules:
            raise RefusalError(Message("input.needs_rule_set", name=name), key)
    if file.river and file.river.kind == "passenger" and not file.passengers:
        raise RefusalError(Message("input.needs_key", key="passengers"), "river.kind")
    _check_sizes(file)
    for name in file.river.fixed_tanks if file.river else ():
        if name not in (ids := [tank.id for tank in file.tanks]):
            raise RefusalError(unknown("input.unknown_tank", name, ids), "river.fixed_tanks")
    _check_unique(file.rules, "rules")
    _check_unique((tank.id for tank in file.tanks), "tanks")
    _check_unique((curve.name for curve in file.limit_curves), "limit_curves")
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


def _check_sizes(file: ShipFile) -> None:
    """A slip in any of these would ease a criterion."""
    main = file.particulars
    for place, least, most in (
        ("river.waterline_breadth", main.breadth / 2, main.breadth),
        ("high_speed.least_draft", 0.0, main.summer_draft),
        ("timber.freeboard", 0.0, main.depth),
        ("timber.well_length", main.lpp / 5, main.lpp),
    ):
        table, key = place.split(".")
        if (value := getattr(getattr(file, table), key, None)) and not least <= value <= most:
            raise RefusalError(Message("input.unlike_her", least=least, most=most), place)


def _check_unique(names: Iterable[str], key: str, taken: Iterable[str] = ()) -> None:
    seen = set(taken)
    for index, name in enumerate(names):
        if name in seen:
            raise RefusalError(Message("input.twice", name=name), key + entry(index))
        seen.add(name)


def _stern(file: ShipFile) -> ProfilePoint | None:
    if gear := file.anchor_handling or file.towing:
        return gear.stern
    if file.hull.deck_edge:
        x, _, z = min(file.hull.deck_edge)
        return x, z
    return None
