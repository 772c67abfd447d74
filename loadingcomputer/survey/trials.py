"""Running a ship's tests: all at once, as the installation test, or as the self-check at each start."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, NamedTuple

from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.model.condition import Condition, Weight
from loadingcomputer.model.criteria import Outcome, outcome_of
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.messages import Message
from loadingcomputer.model.progress import Progress, unwatched
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship import Ship
from loadingcomputer.survey.approved import LEAST_TESTS, TestCondition, Tests, has_tests, load_tests
from loadingcomputer.survey.closed_forms import closed_form_checks
from loadingcomputer.survey.comparing import Compared, compared

LEAST_CHANGE = 10.0  # per cent
_LEAST_SPREAD = 1.05


class Step(NamedTuple):
    """`fault` is what is wrong with it besides its figures."""

    title: Message
    figures: list[Compared]
    fault: Message | None = None

    @property
    def passes(self) -> bool:
        return not self.fault and all(each.passes for each in self.figures)


@dataclass(frozen=True)
class Trial:
    kind: Literal["verification", "installation"]
    ship: Ship
    tests: Tests
    steps: tuple[Step, ...]

    @property
    def faults(self) -> list[Message]:
        """Of the whole."""
        return [*_gaps(self.ship, self.tests), *([self.ship.seal.words] if self.ship.seal.is_broken else [])]

    @property
    def passes(self) -> bool:
        return not self.faults and all(step.passes for step in self.steps)


def _gaps(ship: Ship, tests: Tests) -> Iterator[Message]:
    masses = sorted({round(each.displacement) for each in tests.record.tests})
    if len(masses) < LEAST_TESTS:
        yield Message("survey.too_few", count=len(masses), least=LEAST_TESTS)
    elif masses[-1] < _LEAST_SPREAD * masses[0]:
        yield Message("survey.too_alike")
    if ship.girder and not any(each.moment_percent is not None for each in tests.record.tests):
        yield Message("survey.no_strength")


def step_of(key: str, result: Result, test: TestCondition, tests: Tests) -> Step:
    approved = test.approved
    verdict = outcome_of(each for each in result.criteria if each.id not in result.state.ship.distrust)
    fault = (
        Message("survey.other_verdict", found=verdict, expected=Outcome(approved.verdict)) if approved.verdict else None
    )
    figures = list(compared(result, approved, tests.record.tolerances == "greater"))
    return Step(
        Message(f"survey.{key}", name=test.condition.name), figures, fault if approved.verdict != verdict else None
    )


def change_between(before: Result, after: Result) -> float:
    """In per cent, of her displacement or her mean draft, whichever is more."""
    one, other = (
        (each.state.loading.displacement, (each.state.draft_aft or 0) + (each.state.draft_fwd or 0))
        for each in (before, after)
    )
    return max(100 * abs(b / a - 1) for a, b in zip(one, other, strict=True) if a and b)


def changed_step(before: Result, after: Result) -> Step:
    """Her drafts must follow."""
    change, figures = change_between(before, after), [each.state.draft_aft for each in (before, after)]
    title = Message("survey.changed", change=change, displacement=after.state.loading.displacement)
    return Step(
        title,
        [],
        None
        if change >= LEAST_CHANGE and None not in figures and figures[0] != figures[1]
        else Message("survey.too_little"),
    )


def with_test_weight(result: Result, name: str) -> Condition:
    """Just over a tenth, low down and under her centre: put on, or taken off where she is deep."""
    (lcg, _, kg), condition = result.state.loading.centre, result.condition
    deep = (result.state.draft_aft or 0.0) > 0.85 * result.state.ship.particulars.summer_draft
    mass = round((-0.11 if deep else 0.11) * result.state.loading.displacement, 1)
    weight = Weight(name=name, mass=mass, lcg=round(lcg, 2), tcg=0, vcg=round(kg / 2, 2), correction=True)
    return condition.changed(weights=(*condition.weights, weight))


def _result(ship: Ship, test: TestCondition) -> Result:
    with blamed_on(test.condition.source):
        return result_of(ship, test.condition)


def all_steps(ship: Ship, tests: Tests, progress: Progress = unwatched) -> Iterator[Step]:
    for place, test in enumerate(tests.conditions):
        progress(place / len(tests.conditions))
        yield step_of("condition", _result(ship, test), test, tests)
    yield _closed_forms()


def _closed_forms() -> Step:
    return Step(Message("survey.closed_forms"), closed_form_checks())


def verification(ship: Ship, tests: Tests, progress: Progress = unwatched) -> Trial:
    return Trial("verification", ship, tests, tuple(all_steps(ship, tests, progress)))


def installation(ship: Ship, tests: Tests, guided: Iterable[Step] = (), progress: Progress = unwatched) -> Trial:
    """Without `guided` steps, which a person took in the window, it takes them itself on the first test condition."""
    if not (steps := tuple(guided)):
        before = _result(ship, test := tests.conditions[0])
        changed = result_of(ship, with_test_weight(before, "1"))
        after = result_of(ship, changed.condition.changed(weights=changed.condition.weights[:-1]))
        steps = (
            step_of("recalled", before, test, tests),
            changed_step(before, changed),
            step_of("restored", after, test, tests),
        )
    return Trial("installation", ship, tests, (*steps, *all_steps(ship, tests, progress)))


def self_checked(ship: Ship, folder: Path) -> Ship:
    """A miss of a closed form or an approved figure stops her from passing. One of a regression record is a warning."""
    if not _closed_forms().passes:
        return replace(ship, failed_check=Message("survey.self_check", what=Message("survey.closed_forms")))
    try:
        tests = load_tests(folder) if has_tests(folder) else None
        steps = (step_of("condition", _result(ship, test), test, tests) for test in tests.conditions) if tests else ()
        missed = next(
            (step.title for step in steps if not step.passes), next(_gaps(ship, tests), None) if tests else None
        )
    except InputError as error:
        return replace(ship, failed_check=Message("survey.self_check", what=str(error)))
    if missed and tests and tests.record.basis == "regression":
        return replace(ship, warnings=(*ship.warnings, Message("survey.regressed", what=missed)))
    return replace(ship, failed_check=Message("survey.self_check", what=missed)) if missed else ship
