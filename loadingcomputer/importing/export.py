"""A hull model, written out as a booklet ship."""

import os
from pathlib import Path
from typing import Any

from loadingcomputer.files.disk import read_bytes
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.finding import conditions_of
from loadingcomputer.files.names import LINKS_FILE, SHIP_FILE
from loadingcomputer.files.toml_file import read_toml
from loadingcomputer.importing.draft import ShipDraft, check_is_free, table_text
from loadingcomputer.model.hull import MeshHull
from loadingcomputer.model.messages import Message
from loadingcomputer.model.progress import Progress, part_of, unwatched
from loadingcomputer.model.ship import Ship
from loadingcomputer.model.tabulation import bonjean_table, hull_tables, limiting_kg_table, sounding_table
from loadingcomputer.text import phrase


def as_tables(ship: Ship, source: Path, target: Path, progress: Progress = unwatched) -> ShipDraft:
    """A whole ship's folder with her conditions, ready to be written to `target`."""
    if not isinstance(ship.buoyancy, MeshHull):
        raise InputError(source / SHIP_FILE, Message("import.no_shape"), "hull")
    check_is_free(target)
    data, tables = read_toml(source / SHIP_FILE), hull_tables(ship, ship.buoyancy, part_of(progress, 0.0, 0.85))
    if not tables:
        raise InputError(source / SHIP_FILE, Message("import.no_tables"), "lightship")
    hull = {"deck_edge": data["hull"]["deck_edge"]} if "deck_edge" in data["hull"] else {}
    draft = ShipDraft(target, {**data, "name": phrase("import.from_tables", name=ship.name), "hull": hull})

    def add(stem: str, columns: dict[str, Any]) -> str:
        return draft.add_file(stem, ".csv", table_text(columns).encode("utf-8-sig"))

    draft.table("hull").update({name: add(name, columns) for name, columns in tables.items()})
    document = draft.document
    named = [
        (each, "table")
        for each in (*document.get("tanks", ()), *document.get("limit_curves", ()), document.get("windage", {}))
    ]
    strength = document.get("strength", {})
    named += [(strength, key) for key in ("lightship", "sea", "harbour", "bonjean")]
    for holder, key in (*named, (document.get("anchor_handling", {}), "approved_tensions")):
        if key in holder:
            path = source / holder[key].replace("\\", "/")
            holder[key] = draft.add_file(path.stem, path.suffix, read_bytes(path))
    if ship.girder and "bonjean" not in strength:
        strength["bonjean"] = add("bonjean", bonjean_table(ship.girder.bonjean))
    for entry, tank in zip(document.get("tanks", ()), ship.tanks, strict=True):
        progress(0.9)
        if "table" not in entry:
            for key in ("box", "mesh", "y_positive", "permeability"):
                entry.pop(key, None)
            entry["table"] = add(f"tanks/{tank.id.replace('/', '-')}", sounding_table(tank))
            entry["extent"] = [round(x, 3) for x in tank.extent]
    if limits := limiting_kg_table(ship, part_of(progress, 0.95, 1.0)):
        add("limiting_kg", limits)
    if os.path.isfile(links := source / LINKS_FILE):
        draft.add_file(links.stem, links.suffix, read_bytes(links))
    for path in conditions_of(source):
        draft.add_file(f"conditions/{path.stem}", path.suffix, read_bytes(path))
    return draft
