"""What was entered, other than tanks and weights, as labels and texts."""

from collections.abc import Iterator

from loadingcomputer.model.common.figures import yes_or_no
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.condition.operation_input import OperationInput
from loadingcomputer.model.loading.icing import icing_factor
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import phrase, tr, worded
from loadingcomputer.text.numbers import MISSING, as_entered

Term = tuple[str, str]


def free_surface_methods() -> dict[str, str]:
    return {"actual": tr("Actual shift of each liquid"), "moment": tr("Upright moment × sin φ")}


def free_surface_of(ship: Ship, condition: Condition) -> str:
    return condition.free_surface if ship.levels_liquids else "moment"


def voyage_terms(condition: Condition) -> Iterator[Term]:
    """The voyage, the port and the remarks, as far as they are entered."""
    entered = {tr("Voyage"): condition.voyage, tr("Port"): condition.port, tr("Remarks"): condition.remarks}
    return ((label, text) for label, text in entered.items() if text)


def assumptions_of(ship: Ship, condition: Condition) -> Iterator[Term]:
    yield tr("Water density"), as_entered(condition.water_density, "t/m³")
    if len(ship.particulars.load_lines) > 1 or condition.load_line != "summer":
        yield phrase("rules.load_line"), phrase(f"load_line.{condition.load_line}")
    yield tr("Free surface method"), free_surface_methods()[free_surface_of(ship, condition)]
    yield tr("Assume slack consumables"), worded(yes_or_no(condition.slack_consumables))
    yield tr("Icing"), f"× {as_entered(factor)}" if (factor := icing_factor(ship, condition)) else phrase("term.no")
    if ship.rule_data.passengers:
        yield tr("Passengers"), MISSING if condition.passengers is None else str(condition.passengers)
    if any(each.timber for each in condition.weights):
        yield tr("The timber is still dry"), worded(yes_or_no(condition.dry_timber))
    if ship.girder:
        yield tr("Harbour strength limits"), worded(yes_or_no(condition.harbour))
    shut = sorted(name for name, state in condition.openings.items() if state == "shut")
    yield tr("Doors and hatches kept shut"), ", ".join(shut) or tr("none")


def operation_terms(entered: OperationInput | None) -> Iterator[Term]:
    """The kind of operation, and then each of its inputs."""
    yield tr("Operation"), phrase(f"kind.{entered.kind}") if entered else tr("No operation")
    for label, value in operation_of(entered).terms(entered) if entered else ():
        yield worded(label), worded(value)
