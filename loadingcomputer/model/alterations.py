"""Changes to her lightship since she was last inclined, against the Russian Register's table 1.5.3."""

from dataclasses import dataclass
from typing import NamedTuple

from loadingcomputer.model.criteria import NOISE
from loadingcomputer.model.fields import Name, Record
from loadingcomputer.model.inclining import Item, Mass
from loadingcomputer.model.loading import total_moment
from loadingcomputer.model.messages import Message, RefusalError
from loadingcomputer.model.ship import Lightship, Ship

NEEDS = ("note", "weighing", "inclining")


class Change(Item):
    """What is taken off has a negative mass."""

    date: Name | None = None


class Register(Record):
    """`inclined` is her lightship at the last inclining, or the weighing that stood for it."""

    name: Name
    inclined: Lightship
    changes: tuple[Change, ...] = ()


class Deviation(NamedTuple):
    """Over `weighing` she must be weighed, and over twice that inclined."""

    value: float
    weighing: float

    @property
    def need(self) -> int:
        return sum(abs(self.value) > factor * self.weighing + NOISE for factor in (1, 2))


@dataclass(frozen=True)
class Altered:
    """`to_use` has the greater of her old and her new VCG (1.4.11.2)."""

    ship: Ship
    register: Register
    calculated: Mass
    to_use: Mass
    deviations: dict[str, Deviation]

    @property
    def need(self) -> str:
        return NEEDS[max(each.need for each in self.deviations.values())]


def altered(ship: Ship, register: Register) -> Altered:
    old = register.inclined
    parts: list[Lightship | Change] = [old, *register.changes]
    if (mass := sum(each.mass for each in parts)) <= 0:
        raise RefusalError(Message("input.no_mass", mass=mass), "changes")
    x, y, z = (moment / mass for moment in total_moment((each.mass, (each.lcg, each.tcg, each.vcg)) for each in parts))
    deviations = {
        "mass": Deviation(mass - old.mass, max(0.01 * old.mass, 1.0)),
        "lcg": Deviation(x - old.lcg, 0.005 * ship.particulars.rule_length),
        "vcg": Deviation(z - old.vcg, 0.005 * old.vcg),
    }
    return Altered(ship, register, Mass(mass, (x, y, z)), Mass(mass, (x, y, max(z, old.vcg))), deviations)
