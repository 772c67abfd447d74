"""Searches for a small change of ballast that meets a goal.

A linear model proposes the fillings; only the ordinary evaluation decides whether they meet it.
"""

from typing import NamedTuple

from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.common.progress import Progress, part_of, unwatched
from loadingcomputer.model.condition.condition import Condition, Observed
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.floating.draft_survey import LIST_UNREAD
from loadingcomputer.model.planning.ballast_advice.ballast_tanks import BallastTanks, Shares
from loadingcomputer.model.planning.ballast_advice.goal import Goal, GoalCheck
from loadingcomputer.model.planning.ballast_advice.linear_model import LinearModel
from loadingcomputer.model.planning.ballast_advice.pumping_order import PumpingStep, steps_to
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.ship import Ship

_MODELS, _ROUNDS, _SAME = 3, 6, 0.005


class Advice(NamedTuple):
    """A change of ballast: the `result` after it, and the `steps` of pumping that lead there.

    `reaches` is whether `result` meets the goal. If not, it is the nearest that was found.
    """

    result: Result
    steps: tuple[PumpingStep, ...]
    reaches: bool

    @property
    def is_found(self) -> bool:
        """Whether the goal is met and every step of the pumping is safe."""
        return self.reaches and all(step.is_safe for step in self.steps)


class _Tried(NamedTuple):
    """One set of fillings after a full evaluation. `shortfall` is the sum of the margins that it misses."""

    shares: Shares
    result: Result
    reaches: bool
    shortfall: float
    cost: float


def advise(ship: Ship, condition: Condition, goal: Goal, progress: Progress = unwatched) -> Advice:
    """Return a change of ballast that meets the goal, for the condition with its own operation if it has one.

    Raises `RefusalError` where the observed drafts cast doubt on the condition.
    """
    start = result_of(ship, condition)
    if any(each != LIST_UNREAD for each in start.survey.findings):
        raise RefusalError(Message("advice.doubted"))
    return _search(start, goal, GoalCheck(goal, start), progress)


def _search(start: Result, goal: Goal, goal_check: GoalCheck, progress: Progress) -> Advice:
    ship, condition = start.state.ship, start.condition
    if goal_check.is_met_by(start):
        return Advice(start, (), True)
    # Drafts that were read before the pumping say nothing of the ship after it.
    ballast = BallastTanks(start, condition.changed(observed=Observed()), goal.locked)

    def tried(shares: Shares) -> _Tried:
        progress(None)
        result = result_of(ship, ballast.condition(shares))
        shortfall = sum(max(-margin, 0.0) for margin in goal_check.margins(result).values())
        return _Tried(shares, result, goal_check.is_met_by(result), shortfall, ballast.cost(shares))

    def pruned(trial: _Tried) -> _Tried:
        """Return the trial without the change to any tank that turns out not to be needed."""
        for place, was in enumerate(ballast.start):
            if trial.shares[place] != was:
                fewer = tried((*trial.shares[:place], was, *trial.shares[place + 1 :]))
                trial = (
                    fewer
                    if fewer.reaches or (not trial.reaches and fewer.shortfall < trial.shortfall + _SAME)
                    else trial
                )
        return trial

    best, unsafe, refused = tried(ballast.start), list[Advice](), list[Shares]()
    for number in range(_MODELS if ballast.tanks else 0):
        model_progress = part_of(progress, 1 - 0.5**number, 1 - 0.5 ** (number + 1))
        linear_model, trials = LinearModel(ballast, goal_check, best.shares, model_progress), list[_Tried]()
        for _ in range(_ROUNDS):
            shares = linear_model.solve(refused)
            if shares is None or any(shares == each.shares for each in trials):
                break
            trials.append(trial := tried(shares))
            if (
                trial.reaches
                and trial.cost <= min(each.cost for each in trials if each.reaches)
                and linear_model.was_right(trial.result)
            ):
                break
            linear_model.correct(trial.result)
        for trial in map(pruned, sorted((each for each in trials if each.reaches), key=lambda each: each.cost)[:2]):
            if (advice := Advice(trial.result, steps_to(ballast, trial.shares, progress), True)).is_found:
                return advice
            unsafe.append(advice)
            refused.append(trial.shares)
        best = min([best, *trials], key=lambda each: (round(each.shortfall, 2), each.cost))
    if unsafe:
        return unsafe[0]
    best = pruned(best)
    return Advice(best.result, steps_to(ballast, best.shares, progress), best.reaches)
