"""What was entered, other than tanks and weights, as labels and texts."""

from collections.abc import Iterator

from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.condition.operation_input import (
    AnchorHandling,
    Escort,
    HookPlace,
    Lifting,
    Operation,
    Towing,
)
from loadingcomputer.model.loading.icing import factor_of
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import phrase, tr, word
from loadingcomputer.text.figures import KNOT
from loadingcomputer.text.numbers import FORCE, FORCE_MOMENT, MISSING, as_entered, number

Term = tuple[str, str]


def free_surface_methods() -> dict[str, str]:
    return {"actual": tr("Actual shift of each liquid"), "moment": tr("Upright moment × sin φ")}


def free_surface_of(ship: Ship, condition: Condition) -> str:
    return condition.free_surface if ship.levels_liquids else "moment"


def assumptions_of(ship: Ship, condition: Condition) -> Iterator[Term]:
    yield tr("Water density"), as_entered(condition.water_density, "t/m³")
    if len(ship.particulars.load_lines) > 1 or condition.load_line != "summer":
        yield phrase("rules.load_line"), phrase(f"load_line.{condition.load_line}")
    yield tr("Free surface"), free_surface_methods()[free_surface_of(ship, condition)]
    yield tr("Assume slack consumables"), _yes_or_no(condition.slack_consumables)
    yield tr("Icing"), f"× {as_entered(factor)}" if (factor := factor_of(ship, condition)) else tr("no")
    if ship.rule_data.passengers:
        yield tr("Passengers"), MISSING if condition.passengers is None else str(condition.passengers)
    if any(each.timber for each in condition.weights):
        yield tr("The timber is still dry"), _yes_or_no(condition.dry_timber)
    if ship.girder:
        yield tr("Harbour limits of strength"), _yes_or_no(condition.harbour)
    shut = sorted(name for name, standing in condition.openings.items() if standing == "shut")
    yield tr("Doors and hatches kept shut"), ", ".join(shut) or tr("none")


def operation_terms(operation: Operation | None) -> Iterator[Term]:
    yield tr("Operation"), phrase(f"kind.{operation.kind}") if operation else tr("No operation")
    if isinstance(operation, AnchorHandling | Towing | Escort):
        yield tr("Side"), word(operation.side)
    match operation:
        case AnchorHandling():
            yield from _wire(operation)
        case Towing():
            yield tr("Towing point"), operation.point
        case Escort() if operation.speed is not None:
            yield tr("Speed"), number(operation.speed / KNOT, 1, "kn")
        case Escort():
            yield tr("Heeling moment"), as_entered(operation.heeling_moment or 0.0, FORCE_MOMENT)
        case Lifting():
            yield from _lift(operation)


def _yes_or_no(flag: bool) -> str:
    return tr("yes") if flag else tr("no")


def _wire(wire: AnchorHandling) -> Iterator[Term]:
    yield tr("Pins"), wire.pins
    yield tr("Angle α"), as_entered(wire.alpha, "°")
    yield tr("Tension"), as_entered(wire.tension, FORCE)
    yield tr("Angle β"), tr("by rule") if wire.beta is None else as_entered(wire.beta, "°")
    yield tr("Stuck anchor"), _yes_or_no(wire.stuck_anchor)
    expected = wire.expected_tension if wire.tension_monitoring else None
    yield tr("The tension is monitored"), tr("up to {:force}", expected) if expected else tr("no")


def _lift(lift: Lifting) -> Iterator[Term]:
    yield tr("Gear"), lift.crane
    yield tr("Load"), as_entered(lift.load, "t")
    hooks: dict[str, HookPlace | Lifting | None] = {
        tr("Pick-up"): lift.pick_up,
        tr("Hook"): lift,
        tr("Set-down"): lift.set_down,
    }
    for label, hook in hooks.items():
        if hook and hook.outreach is not None:
            yield label, f"{as_entered(hook.outreach, 'm')}, {as_entered(hook.slew or 0.0, '°')}"
    yield tr("Method"), phrase(f"method.{lift.method}")
    yield tr("Waters"), phrase(f"waters.{lift.waters}")
    for label, value, unit in (
        (tr("Wave height"), lift.wave_height, "m"),
        (tr("Wind speed"), lift.wind_speed, "m/s"),
        (tr("Side area of the load"), lift.load_area, "m²"),
        (tr("Max time on the hook"), lift.hook_time, "min"),
    ):
        if value is not None:
            yield label, as_entered(value, unit)
    if lift.ship_speed is not None:
        yield tr("Max ship speed"), number(lift.ship_speed / KNOT, 1, "kn")
    if lift.traffic:
        yield tr("Traffic limits"), lift.traffic
