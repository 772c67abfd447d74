"""Puts the pumping in order, and checks the ship at each stage of it, before any load comes on."""

from typing import NamedTuple

from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.common.progress import Progress
from loadingcomputer.model.criteria.criterion import Criterion, Outcome, failed_criterion, incomplete_criterion
from loadingcomputer.model.evaluation import LoadedShip
from loadingcomputer.model.hydrostatics.buoyancy import BEYOND_TABLES, UPRIGHT
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.model.planning.ballast_advice.ballast_tanks import BallastTanks, Shares
from loadingcomputer.model.result import Result
from loadingcomputer.model.tanks.pairs import pairs_and_singles
from loadingcomputer.model.tanks.tank import Tank

# The first and the last catch the free surface of a tank that is nearly full or nearly empty.
PARTS = (0.04, 0.25, 0.5, 0.75, 0.96, 1.0)
_MIRRORED_WITHIN, _NEGLIGIBLE_LOSS = 0.5, 0.01  # m, and a share of a limit


class TankChange(NamedTuple):
    """A change of one tank's filling, from `before` to `after` per cent. `tonnes` is positive when taken on board."""

    tank: Tank
    before: float
    after: float
    tonnes: float


class PumpingStep(NamedTuple):
    """One step of pumping: the `moves` that are pumped together, and the worst figures on the way.

    `failing` has the ids of the criteria that fail on the way. The step `is_safe` if none of them gets worse.
    """

    moves: tuple[TankChange, ...]
    least_gm: float | None
    greatest_heel: float | None
    least_tension: float | None
    failing: tuple[str, ...]
    is_safe: bool


def _failing(result: Result) -> list[Criterion]:
    """Return the criteria that do not pass.

    A finding that prevents a pass, and has no criterion of its own, counts as one with no figures.
    """
    others = [
        each for each in result.verdict.findings if not each.criterion and each.severity.rank < Severity.CAUTION.rank
    ]
    return [
        *(each for each in result.criteria if each.outcome is not Outcome.PASS),
        *(
            failed_criterion(UPRIGHT, each)
            if each.severity is Severity.FAIL
            else incomplete_criterion(BEYOND_TABLES, each)
            for each in others
        ),
    ]


def _is_no_worse(now: Criterion, before: dict[str, Criterion]) -> bool:
    was = before.get(now.id)
    return was is not None and now.outcome is was.outcome and now.reserve >= was.reserve - _NEGLIGIBLE_LOSS


def _groups(ballast: BallastTanks, target: Shares) -> list[list[int]]:
    """Return the indices of the tanks that change, each alone or with its mirror image on the other side."""
    changing = [tank for tank, was, to in zip(ballast.tanks, ballast.start, target, strict=True) if to != was]
    return sorted(sorted(map(ballast.tanks.index, group)) for group in pairs_and_singles(changing, _MIRRORED_WITHIN))


def steps_to(ballast: BallastTanks, target: Shares, progress: Progress) -> tuple[PumpingStep, ...]:
    """Return the steps of pumping that lead to the `target` fillings.

    Of the steps that are left, the safe one that leaves the greatest reserve goes next.
    """
    operation = ballast.condition(target).operation

    def partway(shares: Shares, group: list[int], part: float) -> Shares:
        return tuple(
            share + part * (target[place] - share) if place in group else share for place, share in enumerate(shares)
        )

    def loaded(shares: Shares) -> tuple[LoadedShip, Result]:
        progress(None)
        condition = ballast.condition(shares).model_copy(update={"operation": None})
        return (ship := LoadedShip(ballast.ship, condition)), ship.result(condition)

    def step_of(now: Shares, group: list[int], failed_before: dict[str, Criterion]) -> PumpingStep:
        ships, results = zip(*(loaded(partway(now, group, part)) for part in PARTS), strict=True)
        gms, heels = [each.state.gm for each in results], [each.state.heel for each in results]
        at_work = [
            each.result(each.condition.changed(operation=operation)).operation
            for each in ships
            if operation and operation_of(operation).has_quick_limit
        ]
        failing = tuple(dict.fromkeys(each.id for result in results for each in _failing(result)))
        afloat = None not in heels and not any(each.reason for each in results)
        return PumpingStep(
            tuple(
                TankChange(ballast.tanks[at], 100 * now[at], 100 * target[at], ballast.tonnes(at, target[at]))
                for at in group
            ),
            min(gms) if afloat else None,
            max(heels, key=abs) if afloat else None,
            min(((each and each.permitted) or 0.0 for each in at_work), default=None),
            failing,
            afloat and all(_is_no_worse(each, failed_before) for result in results for each in _failing(result)),
        )

    now, left, steps = ballast.start, _groups(ballast, target), list[PumpingStep]()
    while left:
        failed_before = {each.id: each for each in _failing(loaded(now)[1])}
        left.sort(key=lambda group: -min(each.reserve for each in loaded(partway(now, group, 1.0))[1].criteria))
        safe = ((group, step) for group in left if (step := step_of(now, group, failed_before)).is_safe)
        group, step = next(safe, None) or (left[0], step_of(now, left[0], failed_before))
        now = partway(now, group, 1.0)
        left.remove(group)
        steps.append(step)
    return tuple(steps)
