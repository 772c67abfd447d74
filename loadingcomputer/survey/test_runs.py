"""Running a ship's tests: all at once, as the installation test, or as the self-check at each start."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, NamedTuple

from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.model.common.findings import Finding, caution, note
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.common.progress import Progress, unwatched
from loadingcomputer.model.condition.condition import Condition, Weight
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.loading.input_warnings import UNCONFIRMED_PLACES
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.verdict import Verdict, is_prohibition
from loadingcomputer.survey.approved import LEAST_TESTS, ApprovedResults, TestCondition, Tests, has_tests, load_tests
from loadingcomputer.survey.closed_forms import closed_form_checks
from loadingcomputer.survey.comparing import ComparedFigure, compared

LEAST_CHANGE = 10.0  # per cent
_LEAST_SPREAD = 1.05
_MOST_NAMED = 4


class VerificationStep(NamedTuple):
    """One step of a test run: its figures, each compared with the expected one.

    `fault` is what is wrong with it besides its figures. `unmet` are the findings that keep it from the pass that is
    expected.
    """

    title: Message
    figures: list[ComparedFigure]
    fault: Message | None = None
    unmet: tuple[Finding, ...] = ()

    @property
    def passes(self) -> bool:
        return not self.fault and all(each.passes for each in self.figures)

    @property
    def is_only_stricter(self) -> bool:
        """Whether every difference is such as a corrected reading of the rules makes, and on the safe side."""
        return bool(self.unmet or not self.fault) and all(each.passes or each.is_stricter for each in self.figures)

    @property
    def differences(self) -> Message:
        """A message that names the step and the first few things that differ in it."""
        verdict = [Message("figure_of.finding", finding=each) for each in self.unmet] or filter(None, [self.fault])
        what = (*verdict, *(each.name for each in self.figures if not each.passes))
        return Message("survey.differences", name=self.title, what=what[:_MOST_NAMED])


@dataclass(frozen=True)
class VerificationRun:
    """A finished run of the ship's test conditions, or of the installation test."""

    kind: Literal["verification", "installation"]
    ship: Ship
    tests: Tests
    steps: tuple[VerificationStep, ...]

    @property
    def faults(self) -> list[Message]:
        """What is wrong with the run as a whole: gaps in the set of test conditions, or a broken seal."""
        return [*_coverage_gaps(self.ship, self.tests), *([self.ship.seal.words] if self.ship.seal.is_broken else [])]

    @property
    def passes(self) -> bool:
        return not self.faults and all(step.passes for step in self.steps)


def _coverage_gaps(ship: Ship, tests: Tests) -> Iterator[Message]:
    """What the set of test conditions lacks: enough displacements, a spread between them, or figures of strength.

    Figures that a user typed do not make up what an approved record lacks.
    """
    record = tests.record
    counted = [each for each in record.tests if record.basis != "approved" or not each.basis]
    masses = sorted({round(each.displacement) for each in counted})
    if len(masses) < LEAST_TESTS:
        yield Message("survey.too_few", count=len(masses), least=LEAST_TESTS)
    elif masses[-1] < _LEAST_SPREAD * masses[0]:
        yield Message("survey.too_alike")
    if ship.girder and not any(each.moment_percent is not None for each in counted):
        yield Message("survey.no_strength")


def step_of(key: str, result: Result, test: TestCondition, tests: Tests) -> VerificationStep:
    """The step that compares `result` with a test's expected figures. Its title is the message "survey.<key>"."""
    return step_against(key, result, test.condition.name, test.approved, tests.record.tolerances == "greater")


def step_against(key: str, result: Result, name: str, approved: ApprovedResults, greater: bool) -> VerificationStep:
    """The step that compares a result with its expected figures and verdict.

    `greater` takes the greater of two tolerances.
    """
    verdict, title = _verdict_as_tested(result), Message(f"survey.{key}", name=name)
    figures = list(compared(result, approved, greater))
    if approved.verdict in (None, verdict.outcome):
        return VerificationStep(title, figures)
    fault = Message("survey.other_verdict", found=verdict.outcome, expected=Outcome(str(approved.verdict)))
    return VerificationStep(title, figures, fault, tuple(verdict.causes) if approved.verdict == "pass" else ())


def _verdict_as_tested(result: Result) -> Verdict:
    """The result's verdict, without the findings that a test condition does not answer for.

    The seal and the self-check are not under test, and whoever approved a test condition confirmed its weights.
    """
    data_faults = result.state.ship.data_faults
    findings = (
        each for each in result.verdict.findings if not is_prohibition(each) and each.criterion not in data_faults
    )
    return Verdict(tuple(each for each in findings if each.key not in UNCONFIRMED_PLACES))


def change_between(before: Result, after: Result) -> float:
    """The change of the displacement or of the mean draft, whichever is greater, in per cent."""
    one, other = (
        (each.state.loading.displacement, (each.state.draft_aft or 0) + (each.state.draft_fwd or 0))
        for each in (before, after)
    )
    return max(100 * abs(b / a - 1) for a, b in zip(one, other, strict=True) if a and b)


def changed_step(before: Result, after: Result) -> VerificationStep:
    """The installation test's step of changing the loading.

    It passes if the change is at least `LEAST_CHANGE` and the draft aft has followed it.
    """
    change, figures = change_between(before, after), [each.state.draft_aft for each in (before, after)]
    title = Message("survey.changed", change=change, displacement=after.state.loading.displacement)
    return VerificationStep(
        title,
        [],
        None
        if change >= LEAST_CHANGE and None not in figures and figures[0] != figures[1]
        else Message("survey.too_little"),
    )


def with_test_weight(result: Result, name: str) -> Condition:
    """The result's condition with a weight of 11 % of the displacement, at the ship's LCG and half its KG.

    The weight is put on, or taken off if the ship is already deep.
    """
    (lcg, _, kg), condition = result.state.loading.centre, result.condition
    deep = (result.state.draft_aft or 0.0) > 0.85 * result.state.ship.particulars.summer_draft
    mass = round((-0.11 if deep else 0.11) * result.state.loading.displacement, 1)
    weight = Weight(name=name, mass=mass, lcg=round(lcg, 2), tcg=0, vcg=round(kg / 2, 2), correction=True)
    return condition.changed(weights=(*condition.weights, weight))


def _result(ship: Ship, test: TestCondition) -> Result:
    with blamed_on(test.condition.source):
        return result_of(ship, test.condition)


def all_steps(ship: Ship, tests: Tests, progress: Progress = unwatched) -> Iterator[VerificationStep]:
    """A step for each test condition, and last the one for the closed-form checks."""
    for place, test in enumerate(tests.conditions):
        progress(place / len(tests.conditions))
        yield step_of("condition", _result(ship, test), test, tests)
    yield _closed_forms()


def _closed_forms() -> VerificationStep:
    return VerificationStep(Message("survey.closed_forms"), closed_form_checks())


def verification(ship: Ship, tests: Tests, progress: Progress = unwatched) -> VerificationRun:
    """Runs every test condition and the closed-form checks."""
    return VerificationRun("verification", ship, tests, tuple(all_steps(ship, tests, progress)))


def installation(
    ship: Ship, tests: Tests, guided: Iterable[VerificationStep] = (), progress: Progress = unwatched
) -> VerificationRun:
    """Runs the installation test: recall a condition, change it and restore it, and then all steps of `verification`.

    `guided` are the first three steps as a person took them in the window. Without them, it takes them itself on the
    first test condition.
    """
    if not (steps := tuple(guided)):
        before = _result(ship, test := tests.conditions[0])
        changed = result_of(ship, with_test_weight(before, "1"))
        after = result_of(ship, changed.condition.changed(weights=changed.condition.weights[:-1]))
        steps = (
            step_of("recalled", before, test, tests),
            changed_step(before, changed),
            step_of("restored", after, test, tests),
        )
    return VerificationRun("installation", ship, tests, (*steps, *all_steps(ship, tests, progress)))


def self_checked(ship: Ship, folder: Path) -> Ship:
    """The ship with the outcome of the self-check at the start: a `failed_check`, more findings, or neither.

    A miss of a closed form or an approved figure or a figure typed from the booklet stops the ship from passing.

    It is only a caution in a regression record, or where this release is stricter than the approved result. Too few
    tests from the booklet are only a note: the ship would pass with none.
    """
    if not _closed_forms().passes:
        return replace(ship, failed_check=Message("survey.self_check", what=Message("survey.closed_forms")))
    if not has_tests(folder):
        return ship
    try:
        tests = load_tests(folder)
        steps = [step_of("condition", _result(ship, test), test, tests) for test in tests.conditions]
    except InputError as error:
        return replace(ship, failed_check=Message("survey.self_check", what=str(error)))
    record, gaps = tests.record, tuple(_coverage_gaps(ship, tests))
    missed = [(record.basis_of(test), step) for test, step in zip(record.tests, steps, strict=True) if not step.passes]
    for basis, key in (("approved", "survey.self_check_differs"), ("booklet", "survey.booklet_differs")):
        if wrong := tuple(
            step.differences for test_basis, step in missed if test_basis == basis and not step.is_only_stricter
        ):
            return replace(ship, failed_check=Message(key, what=wrong))
    if gaps and record.basis == "approved":
        return replace(ship, failed_check=Message("survey.self_check", what=gaps[0]))
    findings = [note("warning.tests_incomplete", what=gaps)] if gaps and record.basis == "booklet" else []
    if changed := (*(step.differences for _, step in missed), *(() if findings else gaps)):
        findings.append(caution("warning.results_changed", what=changed))
    return replace(ship, findings=(*ship.findings, *findings)) if findings else ship
