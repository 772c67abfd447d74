"""Changes to the lightship since the ship was last inclined, against the Russian Register's table 1.5.3."""

from dataclasses import dataclass
from typing import NamedTuple

from loadingcomputer.model.common.fields import Name, Record
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.criteria.criterion import NOISE
from loadingcomputer.model.lightship.inclining import Item, Mass
from loadingcomputer.model.ship.ship import Lightship, Ship
from loadingcomputer.model.weights.totals import total_moment

NEEDS = ("note", "weighing", "inclining")
_ANOTHER_SHIP = 0.1


class Change(Item):
    """An item added to the lightship. What is taken off has a negative mass."""

    date: Name | None = None


class ChangeRegister(Record):
    """The list of changes to a ship's lightship.

    `inclined` is the lightship at the last inclining, or at the weighing that stood for it.
    """

    name: Name
    inclined: Lightship
    changes: tuple[Change, ...] = ()


class Deviation(NamedTuple):
    """A change of the lightship's mass, LCG or VCG.

    Over `weighing` the ship must be weighed, and over twice that inclined.
    """

    value: float
    weighing: float

    @property
    def need(self) -> int:
        """What this change calls for, as an index into `NEEDS`."""
        return sum(abs(self.value) > factor * self.weighing + NOISE for factor in (1, 2))


@dataclass(frozen=True)
class AlteredLightship:
    """The lightship after its changes. `to_use` has the greater of the old and the new VCG (1.4.11.2)."""

    ship: Ship
    register: ChangeRegister
    calculated: Mass
    to_use: Mass
    deviations: dict[str, Deviation]

    @property
    def need(self) -> str:
        """The most that any deviation calls for: "note", "weighing" or "inclining"."""
        return NEEDS[max(each.need for each in self.deviations.values())]


def altered(ship: Ship, register: ChangeRegister) -> AlteredLightship:
    """The lightship with the register's changes, and its deviations against the limits of table 1.5.3.

    Weighing is needed beyond 1 % of the mass (but at least 1 t), 0.5 % of the length in LCG, or 0.5 % of the VCG.
    """
    old = register.inclined
    if abs(old.mass / ship.lightship.mass - 1) > _ANOTHER_SHIP:
        raise RefusalError(Message("incline.not_hers", mass=ship.lightship.mass), "inclined.mass")
    # The rules for high-speed craft have no floor in tonnes, and go by the length between perpendiculars.
    particulars = ship.particulars
    floor, length = (
        (0.0, min(particulars.lpp, particulars.rule_length))
        if ship.rule_data.high_speed
        else (1.0, particulars.rule_length)
    )
    parts: list[Lightship | Change] = [old, *register.changes]
    if (mass := sum(each.mass for each in parts)) <= 0:
        raise RefusalError(Message("input.no_mass", mass=mass), "changes")
    x, y, z = (moment / mass for moment in total_moment((each.mass, (each.lcg, each.tcg, each.vcg)) for each in parts))
    deviations = {
        "mass": Deviation(mass - old.mass, max(0.01 * old.mass, floor)),
        "lcg": Deviation(x - old.lcg, 0.005 * length),
        "vcg": Deviation(z - old.vcg, 0.005 * old.vcg),
    }
    return AlteredLightship(ship, register, Mass(mass, (x, y, z)), Mass(mass, (x, y, max(z, old.vcg))), deviations)
