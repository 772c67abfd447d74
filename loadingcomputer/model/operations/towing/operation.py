"""Towing as an `Operation`: its input, headline, table and JSON."""

from collections.abc import Iterator, Sequence

from loadingcomputer.model.as_loaded.assessments import AsLoaded, prohibition_by
from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.figures import Column, Joined, Table, Term, Text, speed_limit
from loadingcomputer.model.common.findings import Finding
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.criteria.shown_figures import attained_of
from loadingcomputer.model.loading.refusals import check_known
from loadingcomputer.model.operations.interface import Checker, Operation
from loadingcomputer.model.operations.outcome import PASSED, Data, Headline, SecondaryFigure
from loadingcomputer.model.operations.towing.inputs import Towing
from loadingcomputer.model.operations.towing.levers import RULE_SPEED
from loadingcomputer.model.operations.towing.tow_check import TowCase, TowResult, check_towing
from loadingcomputer.model.ship.channels import OF_THE_WIRE, Key
from loadingcomputer.model.ship.ship import Ship


def tug_prohibition(as_loaded: AsLoaded) -> Finding | None:
    """Return why the ship may neither tow nor escort, or None if it may."""
    return prohibition_by(as_loaded.verdict(), as_loaded.ship.lacks_flooding)


class TowChecker(Checker[Towing]):
    """Checks any tow on one loading."""

    def check(self, entered: Towing) -> Sequence[TowResult]:
        gear, prohibition = self.as_loaded.ship.towing, tug_prohibition(self.as_loaded)
        assert gear
        return [check_towing(each, gear, entered, prohibition) for each in self.as_loaded.loaded_cases]


class TowingOperation(Operation[Towing, TowResult]):
    """Towing: a line on a towing point. No load is entered, as the rule sets both heeling levers."""

    kind, input_type, checker_type = "towing", Towing, TowChecker

    def first_input(self, ship: Ship) -> Towing | None:
        return Towing(kind="towing", point=ship.towing.points[0].name, side=Side.STARBOARD) if ship.towing else None

    def check_fit(self, ship: Ship, entered: Towing) -> None:
        names = [point.name for point in ship.towing.points] if ship.towing else []
        check_known(entered.point, names, "input.unknown_point", "operation.point")

    def terms(self, entered: Towing) -> Iterator[Term]:
        yield Message("term.side"), entered.side
        yield Message("report.towing_point"), entered.point

    def pull_side(self, entered: Towing) -> Side:
        return entered.side

    def headline(self, result: TowResult) -> Headline:
        """Return the sideways speed that would trip the ship, against the rule's 5 kn."""
        pull = result.either_side
        speeds = {"doors_open": pull.speed_doors_open, "doors_shut": pull.speed_doors_shut, "sudden": pull.speed_sudden}
        secondary = [
            SecondaryFigure(Message(f"report.{key}"), speed_limit(speed), speed is not None and speed <= RULE_SPEED)
            for key, speed in speeds.items()
        ]
        if result.fails_doors_open:
            secondary[0] = SecondaryFigure(Message("report.fails_open"), secondary[0].value, True)
        return Headline(
            Message("report.tow_as_entered", **dict(result.entered)),
            speed_limit(pull.speed_now),
            Message("report.beyond_the_rule"),
            Message("report.rule_speed"),
            RULE_SPEED / pull.speed_now if pull.speed_now else None,
            *result.status,
            secondary,
            pull.alternative,
        )

    def data(self, result: TowResult) -> Data:
        return {
            **result.entered.model_dump(mode="json"),
            "points": [_pull_data(pull) for pull in result.pulls],
            "fails_with_doors_open": result.fails_doors_open,
        }

    def tables(self, result: TowResult) -> Sequence[Table]:
        """Return one table, with a row for each towing point and side."""
        columns = [Column(Message(f"report.{key}"), is_words=True) for key in ("towing_point", "side")]
        columns += [Column(Message(f"report.{key}")) for key in ("self_ratio", "tow_heel", "speed_open", "speed_shut")]
        mark = ("✘",) if result.fails_doors_open else ()
        rows: list[list[Text]] = [
            [
                pull.point,
                Message(f"word.letter_{pull.side}"),
                attained_of(pull.self_tripping),
                attained_of(pull.tow_tripping),
                Joined((speed_limit(pull.speed_doors_open), *mark)),
                speed_limit(pull.speed_doors_shut),
                pull.outcome,
            ]
            for pull in result.pulls
        ]
        failed = [place for place, pull in enumerate(result.pulls) if pull.outcome is Outcome.FAIL]
        chosen = [result.pulls.index(result.chosen)]
        return [Table([*columns, Column("")], rows, Message("report.pull_notes"), chosen, failed)]

    def depends_on(self, entered: Towing, key: Key) -> bool:
        return key[0] in OF_THE_WIRE


def _pull_data(pull: TowCase) -> Data:
    speeds = {"now": pull.speed_now, "doors_open": pull.speed_doors_open, "doors_shut": pull.speed_doors_shut}
    return {
        "point": pull.point,
        "side": pull.side.value,
        "self_tripping": pull.self_tripping.attained,
        "tow_tripping": pull.tow_tripping.attained,
        "passed": PASSED[pull.outcome],
        "advice_tripping_speed": {**speeds, "sudden": pull.speed_sudden},
    }
