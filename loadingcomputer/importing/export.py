"""A hull model, written out as a booklet ship."""

import os
from pathlib import Path

from loadingcomputer.files.disk.names import LINKS_FILE
from loadingcomputer.files.disk.whole_files import read_bytes
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.lookup import conditions_of, folder_of, ship_file_of
from loadingcomputer.files.ship.folder import path_within
from loadingcomputer.files.ship.schema import SHAPE_KEYS
from loadingcomputer.files.toml.toml_file import read_toml
from loadingcomputer.importing.draft import ShipDraft, check_is_free, tank_stem
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.common.progress import Progress, part_of, unwatched
from loadingcomputer.model.hydrostatics.mesh_hull import MeshHull
from loadingcomputer.model.planning.booklet_tables import bonjean_table, hull_tables, limiting_kg_table, sounding_table
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import phrase


def as_tables(ship: Ship, source: Path, target: Path, progress: Progress = unwatched) -> ShipDraft:
    """A draft of the ship as a booklet ship: a whole folder with its conditions, ready to be written to `target`."""
    file, source = ship_file_of(source), folder_of(source)
    if not isinstance(ship.buoyancy, MeshHull):
        raise InputError(file, Message("import.no_shape"), "hull")
    check_is_free(target)
    data, tables = read_toml(file), hull_tables(ship, ship.buoyancy, part_of(progress, 0.0, 0.85))
    if not tables:
        raise InputError(file, Message("import.no_tables"), "lightship")
    hull = {"deck_edge": data["hull"]["deck_edge"]} if "deck_edge" in data["hull"] else {}
    draft = ShipDraft(target, {**data, "name": phrase("import.from_tables", name=ship.name), "hull": hull})
    draft.table("hull").update({name: draft.add_table(name, columns) for name, columns in tables.items()})
    document = draft.document
    named = [
        (each, "table")
        for each in (*document.get("tanks", ()), *document.get("limit_curves", ()), document.get("windage", {}))
    ]
    strength = document.get("strength", {})
    named += [(strength, key) for key in ("lightship", "sea", "harbour", "bonjean")]
    for holder, key in (*named, (document.get("anchor_handling", {}), "approved_tensions")):
        if key in holder:
            path = path_within(source, holder[key], key)
            holder[key] = draft.add_file(path.stem, path.suffix, read_bytes(path))
    if ship.girder and "bonjean" not in strength:
        strength["bonjean"] = draft.add_table("bonjean", bonjean_table(ship.girder.bonjean))
    least, most = (float(end(tables["hydrostatics"]["trim"])) for end in (min, max))
    trims = (least, least / 2, most / 2, most)
    for entry, tank in zip(document.get("tanks", ()), ship.tanks, strict=True):
        progress(0.9)
        if "table" not in entry:
            for key in SHAPE_KEYS:
                entry.pop(key, None)
            entry["table"] = draft.add_table(tank_stem(tank.id), sounding_table(tank, trims, ship.particulars.lpp))
            entry["extent"] = [round(x, 3) for x in tank.extent]
    if limits := limiting_kg_table(ship, part_of(progress, 0.95, 1.0)):
        draft.add_table("limiting_kg", limits)
    if os.path.isfile(links := source / LINKS_FILE):
        draft.add_file(links.stem, links.suffix, read_bytes(links))
    for path in conditions_of(source):
        draft.add_file(f"conditions/{path.stem}", path.suffix, read_bytes(path))
    return draft
