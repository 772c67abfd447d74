"""Refusing a condition that this ship cannot have. Quick enough to run on every edit."""

from collections.abc import Iterable

from loadingcomputer.model.common.messages import Message, RefusalError, unknown
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.condition.operation_input import AnchorHandling, Escort, Lifting, Operation, Towing
from loadingcomputer.model.ship.gear import Crane, TowingGear, read_chart
from loadingcomputer.model.ship.ship import Ship


def check_fit(ship: Ship, condition: Condition) -> None:
    if (line := condition.load_line) not in ship.particulars.load_lines:
        raise RefusalError(Message("input.no_load_line", key=f"particulars.{line}_draft"), "load_line")
    tanks = {tank.id: tank for tank in ship.tanks}
    for tank_id in condition.tanks:
        _known(tank_id, tanks, "input.unknown_tank", f"tanks.{tank_id}")
    masses = [tanks[key].volume_of(f) * (f.density or tanks[key].density) for key, f in condition.tanks.items()]
    total = ship.lightship.mass + sum(masses) + sum(weight.mass for weight in condition.weights)
    if total <= ship.lightship.mass * 1e-3:
        raise RefusalError(Message("input.no_mass", mass=total), "weights")
    for name, standing in condition.openings.items():
        _known(name, [opening.name for opening in ship.openings], "input.unknown_opening", f"openings.{name}")
        if standing == "shut" and name not in ship.closable:
            raise RefusalError(Message("input.cannot_shut", name=name), f"openings.{name}")
    for name in condition.observed.drafts:
        _known(name, [mark.name for mark in ship.draft_marks], "input.unknown_mark", f"observed.drafts.{name}")
    if condition.passengers and condition.passengers > (
        most := spaces.most if (spaces := ship.rule_data.passengers) else 0
    ):
        raise RefusalError(Message("input.too_many_passengers", most=most), "passengers")
    if condition.passengers and condition.operation and ship.rule_data.river:
        raise RefusalError(Message("input.passengers_at_work"), "operation")
    check_operation_fits(ship, condition.operation)


def check_operation_fits(ship: Ship, operation: Operation | None) -> None:
    match operation:
        case None:
            return
        case AnchorHandling() if ship.anchor_handling:
            names = [pins.name for pins in ship.anchor_handling.pins]
            _known(operation.pins, names, "input.unknown_pins", "operation.pins")
        case Towing() if ship.towing:
            names = [point.name for point in ship.towing.points]
            _known(operation.point, names, "input.unknown_point", "operation.point")
        case Escort() if ship.towing:
            _check_speed(ship.towing, operation.speed)
        case Lifting() if ship.lifting_gear:
            _known(operation.crane, ship.lifting_gear, "input.unknown_crane", "operation.crane")
            if isinstance(crane := ship.lifting_gear[operation.crane], Crane):
                _check_reach(crane, operation)
        case _:
            raise RefusalError(Message(f"input.no_{operation.kind}_gear"), "operation.kind")


def _known(name: str, names: Iterable[str], key: str, place: str) -> None:
    if name not in names:
        raise RefusalError(unknown(key, name, names), place)


def _check_speed(gear: TowingGear, speed: float | None) -> None:
    table = gear.escort_moments
    if speed is not None and not table:
        raise RefusalError(Message("input.no_escort_table"), "operation.speed")
    if speed is not None and table and read_chart(table, speed) is None:
        cause = Message("input.outside_escort_table", speed=speed, least=table[0][0], most=table[-1][0])
        raise RefusalError(cause, "operation.speed")


def _check_reach(crane: Crane, lift: Lifting) -> None:
    for key in ("outreach", "slew"):
        if getattr(lift, key) is None:
            raise RefusalError(Message("input.missing"), f"operation.{key}")
    for place, hook in (
        ("operation", lift),
        ("operation.pick_up", lift.pick_up),
        ("operation.set_down", lift.set_down),
    ):
        if hook and hook.outreach and hook.outreach > crane.boom_length:
            cause = Message("input.beyond_boom", outreach=hook.outreach, boom=crane.boom_length)
            raise RefusalError(cause, f"{place}.outreach")
