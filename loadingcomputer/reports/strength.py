"""Shear force and bending moment at the stations of the ship's limits.

The keys are public: never rename or remove one.
"""

import numpy as np

from loadingcomputer.model.common.figures import FORCE, FORCE_MOMENT
from loadingcomputer.model.operations.outcome import Data
from loadingcomputer.model.rules.ship_limits.strength import Strength
from loadingcomputer.reports.cells import Cell, DataTable, NumberCell, heading
from loadingcomputer.text import tr
from loadingcomputer.text.numbers import rounded_up, scale_of

UNITS = (FORCE, FORCE_MOMENT)


def names() -> tuple[str, str]:
    return tr("Shear force"), tr("Bending moment")


def stations_of(strength: Strength) -> list[Data]:
    """Returns the forces at each station of the limits, and where each force is nearest its limit."""
    if not (shear_and_bending := strength.shear_and_bending):
        return []
    shares, stations = strength.shares(shear_and_bending), strength.girder.limits[strength.service][:, 0]
    places = sorted(
        {*np.searchsorted(shear_and_bending.places, stations).tolist(), *np.fmax(shares, -1.0).argmax(axis=1).tolist()}
    )
    return [
        {
            "x": (x := float(shear_and_bending.places[place])),
            "frame": strength.girder.frame_at(x),
            **dict(zip(("shear", "moment"), shear_and_bending.forces[:, place].tolist(), strict=True)),
            **dict(zip(("shear_percent", "moment_percent"), shares[:, place].tolist(), strict=True)),
        }
        for place in places
    ]


def strength_data(cases: list[Strength]) -> Data | None:
    if not cases:
        return None
    loaded = stations_of(cases[-1]) if len(cases) > 1 else None
    return {"limits": cases[0].service, "stations": stations_of(cases[0]), "stations_under_load": loaded}


def strength_table(cases: list[Strength]) -> DataTable:
    """Returns the table of shear force and bending moment, under the operation's load if there is one."""
    stations, rows = stations_of(cases[-1]) if cases else [], list[list[Cell]]()
    for station in stations:
        rows.append([NumberCell(station["x"], 2), NumberCell(station["frame"], 1)])
        for key, unit in zip(("shear", "moment"), UNITS, strict=True):
            rows[-1] += [
                NumberCell(station[key] * scale_of(unit), 0),
                NumberCell(rounded_up(station[f"{key}_percent"], 0), 0),
            ]
    titles = [
        text for name, unit in zip(names(), UNITS, strict=True) for text in (heading(name, unit), tr("% of the limit"))
    ]
    failed = [at for at, each in enumerate(stations) if max(each["shear_percent"], each["moment_percent"]) > 100]
    return DataTable([heading("x", "m"), tr("Frame"), *titles], rows, failed=failed)
