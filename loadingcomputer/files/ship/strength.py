"""The strength data that a ship.toml names."""

from functools import partial

import numpy as np

from loadingcomputer.files.ship.folder import ShipFolder
from loadingcomputer.files.ship.schema import ShipFile, StrengthEntry
from loadingcomputer.files.tables.booklet.strength import read_bonjean, read_distribution, read_limits
from loadingcomputer.files.toml.validation import entry
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.hydrostatics.buoyancy import Buoyancy
from loadingcomputer.model.hydrostatics.mesh_hull import MeshHull
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.girder import Bonjean, Girder, bonjean_of_table

_MASS_MISFIT, _LCG_MISFIT = 0.02, 0.005  # of the lightship's mass, and of the ship's length


def read_girder(file: ShipFile, folder: ShipFolder, buoyancy: Buoyancy) -> Girder | None:
    """The ship's data for longitudinal strength, or None if it has none."""
    if not (given := file.strength):
        return None
    for index, tank in enumerate(file.tanks):
        if tank.table and not tank.extent:
            raise RefusalError(Message("input.needs_extent"), f"tanks{entry(index, tank.id)}")
    frames = np.array(given.frames or file.frames, dtype=float).reshape(-1, 2)
    bonjean: Bonjean | Solid
    if given.bonjean:
        table = folder.read("bonjean", given.bonjean, "strength.bonjean", partial(read_bonjean, frames=frames))
        bonjean = bonjean_of_table(table["x"], table["drafts"], table["areas"])
    elif isinstance(buoyancy, MeshHull):
        bonjean = buoyancy.shape
    else:
        raise RefusalError(Message("input.needs_key", key="bonjean"), "strength")
    limits = {
        service: np.column_stack(
            list(
                folder.read(
                    f"{service}_limits", name, f"strength.{service}", partial(read_limits, frames=frames)
                ).values()
            )
        )
        for service in ("sea", "harbour")
        if (name := getattr(given, service))
    }
    girder = Girder(_lightship(file, given, folder), bonjean, limits, frames)
    if given.harbour:
        at_sea, in_port = (np.abs(girder.limits_at(service, limits["sea"][:, 0])) for service in ("sea", "harbour"))
        if (in_port < 0.99 * at_sea).any():
            raise RefusalError(Message("input.harbour_limits"), "strength.harbour")
    return girder


def _lightship(file: ShipFile, given: StrengthEntry, folder: ShipFolder) -> Array:
    """The lightship's distribution, as rows of start, end, mass and LCG.

    A small misfit is taken up by a factor that is linear in x, so that it has exactly the lightship's mass and centre.
    """
    light, place = file.lightship, "strength.lightship"
    start, end, masses = folder.read("distribution", given.lightship, place, read_distribution).values()
    middles, mass = (start + end) / 2, float(masses.sum())
    lcg = float(masses @ middles) / mass if mass else 0.0
    if abs(mass / light.mass - 1) > _MASS_MISFIT or abs(lcg - light.lcg) > _LCG_MISFIT * file.particulars.lpp:
        raise RefusalError(
            Message("input.distribution_misfit", mass=mass, lcg=lcg, own=light.mass, at=light.lcg), place
        )
    masses, spread = masses * light.mass / mass, float(masses @ ((middles - lcg) ** 2 + (end - start) ** 2 / 12)) / mass
    tilt = (light.lcg - lcg) / spread if spread else 0.0
    factors = 1 + tilt * (middles - lcg)
    return np.column_stack([start, end, masses * factors, middles + tilt * (end - start) ** 2 / 12 / factors])
