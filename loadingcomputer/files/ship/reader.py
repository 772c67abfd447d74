"""Reading a ship's folder into a `Ship`."""

import os
from dataclasses import replace
from os import PathLike
from pathlib import Path

from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.hulls.meshes import Shape, read_shape
from loadingcomputer.files.hulls.placing import check_position
from loadingcomputer.files.lookup import find_ship, ship_file_of
from loadingcomputer.files.ship.booklet import (
    read_approved_tensions,
    read_booklet,
    read_limit_curves,
    read_windage_table,
)
from loadingcomputer.files.ship.channels import checked_channels
from loadingcomputer.files.ship.folder import ShipFolder
from loadingcomputer.files.ship.key_checks import check_keys
from loadingcomputer.files.ship.schema import ShipFile
from loadingcomputer.files.ship.strength import read_girder
from loadingcomputer.files.ship.tanks import read_tanks
from loadingcomputer.files.toml.toml_file import as_record, read_toml
from loadingcomputer.model.common.fields import ProfilePoint
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.common.progress import Progress, unwatched
from loadingcomputer.model.hydrostatics.mesh_hull import MeshHull
from loadingcomputer.model.ship.data_warnings import data_warnings
from loadingcomputer.model.ship.rule_data import RuleData
from loadingcomputer.model.ship.ship import Ship, usual_marks


def load_ship(folder: str | PathLike[str]) -> Ship:
    """Read the ship in a folder, or a demo ship by name, with no self-check. Raises `InputError`."""
    return read_ship(find_ship(os.fspath(folder)))


def read_ship(path: Path, progress: Progress = unwatched) -> Ship:
    """The ship in a folder, or in a ship's TOML file. Raises `InputError`."""
    if not os.path.exists(path):
        raise InputError(path, Message("input.no_ship"))
    path = ship_file_of(path)
    file = as_record(ShipFile, read_toml(path), path)
    with blamed_on(path):
        check_keys(file)
        return _ship(file, ShipFolder(path, file.particulars, progress))


def _ship(file: ShipFile, folder: ShipFolder) -> Ship:
    hull = (
        read_shape(folder.path(file.hull.mesh, "hull.mesh"), file.hull.y_positive == "port") if file.hull.mesh else None
    )
    buoyancy = _mesh_hull(hull, file) if hull else read_booklet(file, folder)
    tanks, tank_findings = read_tanks(file, folder, hull)
    ship = Ship(
        name=file.name,
        rules=file.rules,
        particulars=file.particulars,
        buoyancy=buoyancy,
        lightship=file.lightship,
        tanks=tanks,
        profile=file.windage.profile if file.windage else None,
        rigging=file.windage.rigging if file.windage else "included",
        windage_table=read_windage_table(file, folder),
        limit_curves=read_limit_curves(file, folder, buoyancy),
        approved_tensions=read_approved_tensions(file, folder, buoyancy),
        rule_data=RuleData.model_construct(**{key: getattr(file, key) for key in RuleData.model_fields}),
        girder=read_girder(file, folder, buoyancy),
        stern=_stern(file),
        stowages=file.stowages,
        openings=file.openings or (),
        anchor_handling=file.anchor_handling,
        towing=file.towing,
        lifting_gear={crane.name: crane for crane in file.cranes} | {each.name: each for each in file.lifting_points},
        frames=file.frames,
        decks=file.decks,
        deck_plans=file.deck_plans,
        draft_marks=file.draft_marks or usual_marks(file.particulars),
        propellers=file.propellers,
        limits=file.limits,
        channels=checked_channels(file),
        fingerprint=folder.fingerprint,
        seal=folder.seal,
        findings=(*(hull.mended if hull else ()), *tank_findings, *folder.findings),
    )
    return replace(ship, findings=(*ship.findings, *data_warnings(ship)))


def _mesh_hull(hull: Shape, file: ShipFile) -> MeshHull:
    solid = hull.solid()
    try:
        check_position(solid.low, solid.high, file.particulars)
    except RefusalError as refusal:
        raise RefusalError(refusal.cause, "hull.mesh") from None
    return MeshHull(solid, file.particulars.lpp, file.openings, file.hull.deck_edge)


def _stern(file: ShipFile) -> ProfilePoint | None:
    """The (x, z) of the stern: from the anchor-handling or towing gear, else the aftmost point of the deck edge."""
    if gear := file.anchor_handling or file.towing:
        return gear.stern
    if file.hull.deck_edge:
        x, _, z = min(file.hull.deck_edge)
        return x, z
    return None
