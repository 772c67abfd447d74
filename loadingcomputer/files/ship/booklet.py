"""The booklet's tables that a ship.toml names."""

from functools import partial

import numpy as np

from loadingcomputer.files.ship.folder import Reader, ShipFolder
from loadingcomputer.files.ship.schema import ShipFile
from loadingcomputer.files.tables.booklet.by_trim import Columns
from loadingcomputer.files.tables.booklet.cross_curves import check_against_km, read_cross_curves
from loadingcomputer.files.tables.booklet.curves import read_angles, read_limit_curve, read_tensions, read_windage
from loadingcomputer.files.tables.booklet.hydrostatics import read_hydrostatics
from loadingcomputer.files.toml.validation import entry
from loadingcomputer.model.common.findings import caution, note
from loadingcomputer.model.common.messages import RefusalError, unknown
from loadingcomputer.model.hydrostatics.booklet import Booklet
from loadingcomputer.model.hydrostatics.buoyancy import Buoyancy
from loadingcomputer.model.hydrostatics.cross_curves import CrossCurves
from loadingcomputer.model.hydrostatics.hydrostatic_table import Hydrostatics
from loadingcomputer.model.numerics.trim_table import TrimTable
from loadingcomputer.model.ship.approved_tensions import ApprovedTensions

# Shell plating, appendages and drafts to the underside of the keel account for less.
_SAME_DISPLACEMENT = 0.03


def read_booklet(file: ShipFile, folder: ShipFolder) -> Booklet:
    """The buoyancy of a ship that has no hull model: its hydrostatics, cross curves and tables of angles."""
    hull, main = file.hull, file.particulars
    hydrostatics = Hydrostatics(
        folder.read("hydrostatics", hull.hydrostatics or "", "hull.hydrostatics", read_hydrostatics), main.lpp
    )
    curves = folder.read("cross_curves", hull.cross_curves or "", "hull.cross_curves", read_cross_curves)
    if not check_against_km(curves, hydrostatics, main, hull.cross_curves_kg):
        folder.warn(note("warning.km_unchecked"))
    readers: dict[str, Reader] = {
        "downflooding_angles": partial(read_angles, openings=[each.name for each in file.openings or ()]),
        "deck_edge_angles": read_angles,
    }
    angles = {
        kind: TrimTable(_checked(folder.read(kind, name, f"hull.{kind}", reader), name, hydrostatics, folder))
        for kind, reader in readers.items()
        if (name := getattr(hull, kind))
    }
    return Booklet(
        main.lpp,
        main.breadth,
        hydrostatics,
        CrossCurves(curves, hull.cross_curves_kg),
        angles,
        file.openings,
        hull.deck_edge,
    )


def read_windage_table(file: ShipFile, folder: ShipFolder) -> TrimTable | None:
    name = file.windage.table if file.windage else None
    return TrimTable(folder.read("windage", name, "windage.table", read_windage)) if name else None


def read_limit_curves(file: ShipFile, folder: ShipFolder, buoyancy: Buoyancy) -> dict[str, TrimTable]:
    """The ship's limiting KG or GM curves, by name."""
    curves = {}
    for index, curve in enumerate(file.limit_curves):
        columns = folder.read("limit_curve", curve.table, f"limit_curves{entry(index)}.table", read_limit_curve)
        curves[curve.name] = TrimTable(_checked(columns, curve.table, buoyancy, folder))
    return curves


def read_approved_tensions(file: ShipFile, folder: ShipFolder, buoyancy: Buoyancy) -> ApprovedTensions | None:
    gear, place = file.anchor_handling, "anchor_handling.approved_tensions"
    if not (gear and gear.approved_tensions):
        return None
    columns = folder.read("approved_tensions", gear.approved_tensions, place, read_tensions)
    tables = ApprovedTensions(_checked(columns, gear.approved_tensions, buoyancy, folder))
    names = [pins.name for pins in gear.pins]
    for name in sorted(tables.pins or ()):
        if name not in names:
            raise RefusalError(unknown("input.unknown_pins", name, names), place)
    return tables


def _checked(columns: Columns, name: str, hull: Buoyancy | Hydrostatics, folder: ShipFolder) -> Columns:
    """The table by its drafts alone. Displacements beside them that are not the hull's give a caution.

    A booklet may print the even-keel displacement beside the limits for every trim.
    """
    if not {"draft", "displacement"} <= columns.keys():
        return columns
    rows = np.unique(np.column_stack([columns[key] for key in ("draft", "trim", "displacement")]), axis=0)
    for draft, trim, stated in rows.tolist():
        own = [each for at in (trim, 0.0) if (each := hull.displacement_at(draft, at))]
        allowance = _SAME_DISPLACEMENT * float(rows[:, 2].max())
        if own and min(abs(stated - each) for each in own) > allowance:
            folder.warn(caution("warning.other_displacement", file=name, draft=draft, stated=stated, own=own[0]))
            break
    return {key: values for key, values in columns.items() if key != "displacement"}
