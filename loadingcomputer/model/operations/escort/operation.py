"""Escort as an `Operation`: its input, headline and JSON."""

from collections.abc import Iterator, Sequence

from loadingcomputer.model.common.constants import KNOT
from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.figures import (
    FORCE_MOMENT,
    Measure,
    Rounding,
    Term,
    as_entered,
    limit_name,
    permissible,
    speed_limit,
)
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.operations.escort.escort_check import EscortResult, check_escort
from loadingcomputer.model.operations.escort.inputs import Escort
from loadingcomputer.model.operations.interface import Checker, Operation
from loadingcomputer.model.operations.outcome import Data, Headline, SecondaryFigure, alternative_data
from loadingcomputer.model.operations.towing.operation import tug_prohibition
from loadingcomputer.model.ship.channels import OF_THE_WIRE, Key
from loadingcomputer.model.ship.gear import read_chart
from loadingcomputer.model.ship.ship import Ship


class EscortChecker(Checker[Escort]):
    """Checks any escort on one loading."""

    def check(self, entered: Escort) -> Sequence[EscortResult]:
        gear, prohibition = self.as_loaded.ship.towing, tug_prohibition(self.as_loaded)
        assert gear
        return [check_escort(each, gear, entered, prohibition) for each in self.as_loaded.loaded_cases]


class EscortOperation(Operation[Escort, EscortResult]):
    """Escort: a steady heeling moment, entered or read by speed, whose limit is a permissible moment."""

    kind, input_type, checker_type = "escort", Escort, EscortChecker

    def first_input(self, ship: Ship) -> Escort | None:
        if not ship.towing:
            return None
        table = ship.towing.escort_moments
        speed, moment = (table[0][0], None) if table else (None, 0.0)
        return Escort(kind="escort", side=Side.STARBOARD, speed=speed, heeling_moment=moment)

    def check_fit(self, ship: Ship, entered: Escort) -> None:
        table, speed = ship.towing.escort_moments if ship.towing else None, entered.speed
        if speed is not None and not table:
            raise RefusalError(Message("input.no_escort_table"), "operation.speed")
        if speed is not None and table and read_chart(table, speed) is None:
            cause = Message("input.outside_escort_table", speed=speed, least=table[0][0], most=table[-1][0])
            raise RefusalError(cause, "operation.speed")

    def terms(self, entered: Escort) -> Iterator[Term]:
        yield Message("term.side"), entered.side
        if entered.speed is None:
            yield Message("term.heeling_moment"), as_entered(entered.heeling_moment or 0.0, FORCE_MOMENT)
        else:
            yield Message("term.speed"), Measure(entered.speed / KNOT, 1, "kn")

    def pull_side(self, entered: Escort) -> Side:
        return entered.side

    def headline(self, result: EscortResult) -> Headline:
        limit, moment = result.limit, Measure(result.moment, 0, FORCE_MOMENT, Rounding.UP)
        return Headline(
            Message("report.escort_as_entered", moment=moment, side=result.entered.side),
            permissible(limit.moment, 0, FORCE_MOMENT),
            Message("report.limited_by", what=limit_name(limit.governed_by)),
            moment,
            result.moment / limit.moment if limit.moment else None,
            *result.status,
            [
                SecondaryFigure(Message("report.greatest_heel"), permissible(limit.heel, 1, "°")),
                SecondaryFigure(Message("report.greatest_speed"), speed_limit(limit.speed)),
            ],
            limit.alternative,
        )

    def data(self, result: EscortResult) -> Data:
        limit = result.limit
        figures = {
            "permissible_moment": limit.moment,
            "permissible_heel": limit.heel,
            "permissible_speed": limit.speed,
            "governed_by": limit.governed_by,
            **alternative_data(limit.alternative),
        }
        return {
            **result.entered.model_dump(mode="json"),
            "heeling_moment": result.moment,
            **(dict.fromkeys(figures) if result.prohibition else figures),
        }

    def depends_on(self, entered: Escort, key: Key) -> bool:
        return key[0] in OF_THE_WIRE
