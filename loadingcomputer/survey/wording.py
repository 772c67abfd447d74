"""A trial's record, as words, tables and plain data."""

from collections.abc import Iterator
from typing import Any

from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.reports.cells import Cell, DataTable, Quantity
from loadingcomputer.survey.test_runs import VerificationRun, VerificationStep
from loadingcomputer.text import brief, phrase, say, tr
from loadingcomputer.text.figures import SYMBOLS
from loadingcomputer.text.numbers import symbol


def mark(passes: bool) -> str:
    return SYMBOLS[Outcome.PASS if passes else Outcome.FAIL]


def verdict_of_trial(trial: VerificationRun) -> str:
    figures = [each for step in trial.steps for each in step.figures]
    if trial.passes:
        return f"{mark(True)} {phrase(f'survey.passed_{trial.tests.record.basis}', count=len(figures))}"
    why = [*trial.faults, *(step.title for step in trial.steps if not step.passes)]
    return f"{mark(False)} {phrase('survey.failed', what=why[0])}"


def terms_of_trial(trial: VerificationRun) -> Iterator[str]:
    record = trial.tests.record
    yield phrase(f"survey.{record.basis}", source=record.source)
    if typed := tuple(each.condition.name for each in trial.tests.conditions if each.approved.basis):
        yield phrase("survey.some_from_booklet", names=typed)
    yield phrase(f"survey.{record.tolerances}")
    drafts = [(each.draft_aft + each.draft_fwd) / 2 for each in record.tests]
    yield phrase("survey.range", low=min(drafts), high=max(drafts), summer=trial.ship.particulars.summer_draft)
    yield from () if trial.ship.seal.is_broken else (say(trial.ship.seal.words),)
    yield from (f"{mark(False)} {say(fault)}" for fault in trial.faults)


def title_of_step(step: VerificationStep) -> str:
    why = [say(step.fault), *map(brief, step.unmet)] if step.fault else []
    return f"{mark(step.passes)} {say(step.title)}" + (f": {'; '.join(why)}" if why else "")


def table_of_step(step: VerificationStep) -> DataTable:
    rows: list[list[Cell]] = []
    for each in step.figures:
        values = (each.expected, each.found, None if each.found is None else each.found - each.expected, each.allowed)
        rows.append(
            [
                say(each.name),
                symbol(each.unit),
                *(Quantity(value, each.decimals) for value in values),
                mark(each.passes),
            ]
        )
    headings = ["", tr("Unit"), tr("Expected"), tr("Calculated"), tr("Difference"), tr("Tolerance"), ""]
    return DataTable(headings, rows, failed=[at for at, each in enumerate(step.figures) if not each.passes])


def trial_data(trial: VerificationRun) -> dict[str, Any]:
    """These keys are public."""
    steps = [
        {
            "title": say(step.title),
            "passed": step.passes,
            "fault": say(step.fault) if step.fault else None,
            "figures": [
                {"name": say(each.name), "passed": each.passes}
                | {key: getattr(each, key) for key in ("unit", "expected", "found", "allowed")}
                for each in step.figures
            ],
        }
        for step in trial.steps
    ]
    ship = {"ship": trial.ship.name, "ship_data": trial.ship.fingerprint, "seal": trial.ship.seal.state}
    faults = list(map(say, trial.faults))
    return {"passed": trial.passes, "basis": trial.tests.record.basis, **ship, "faults": faults, "steps": steps}
