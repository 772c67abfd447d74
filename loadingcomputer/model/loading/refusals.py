"""Refuses a condition that this ship cannot have. It is quick enough to run on every edit."""

from collections.abc import Iterable

from loadingcomputer.model.common.messages import Message, RefusalError, unknown
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.ship.ship import Ship


def check_loading_fits(ship: Ship, condition: Condition) -> None:
    """Raises `RefusalError` for a loading that this ship cannot have.

    That is: a tank, opening, draft mark or load line that the ship lacks; an overfull tank; next to no total mass; an
    opening shut that cannot be; too many passengers; or, under the river rules, passengers during an operation.
    """
    if (line := condition.load_line) not in ship.particulars.load_lines:
        raise RefusalError(Message("input.no_load_line", key=f"particulars.{line}_draft"), "load_line")
    tanks = {tank.id: tank for tank in ship.tanks}
    for tank_id in condition.tanks:
        check_known(tank_id, tanks, "input.unknown_tank", f"tanks.{tank_id}")
    masses = [tanks[key].volume_of(f) * (f.density or tanks[key].density) for key, f in condition.tanks.items()]
    total = ship.lightship.mass + sum(masses) + sum(weight.mass for weight in condition.weights)
    if total <= ship.lightship.mass * 1e-3:
        raise RefusalError(Message("input.no_mass", mass=total), "weights")
    for name, state in condition.openings.items():
        check_known(name, [opening.name for opening in ship.openings], "input.unknown_opening", f"openings.{name}")
        if state == "shut" and name not in ship.closable:
            raise RefusalError(Message("input.cannot_shut", name=name), f"openings.{name}")
    for name in condition.observed.drafts:
        check_known(name, [mark.name for mark in ship.draft_marks], "input.unknown_mark", f"observed.drafts.{name}")
    if condition.passengers and condition.passengers > (
        most := spaces.most if (spaces := ship.rule_data.passengers) else 0
    ):
        raise RefusalError(Message("input.too_many_passengers", most=most), "passengers")
    if condition.passengers and condition.operation and ship.rule_data.river:
        raise RefusalError(Message("input.passengers_at_work"), "operation")


def check_known(name: str, names: Iterable[str], key: str, place: str) -> None:
    """Raises `RefusalError`, with the message `key` and the nearest of `names`, if `name` is not among them."""
    if name not in names:
        raise RefusalError(unknown(key, name, names), place)
