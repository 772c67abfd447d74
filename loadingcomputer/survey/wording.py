"""A verification run as words, tables and plain data."""

from collections.abc import Iterator
from typing import Any

from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.reports.cells import Cell, DataTable, NumberCell
from loadingcomputer.survey.test_runs import VerificationRun, VerificationStep
from loadingcomputer.text import brief, phrase, say, tr
from loadingcomputer.text.figures import SYMBOLS
from loadingcomputer.text.numbers import symbol


def mark(passes: bool) -> str:
    """The symbol for a pass or for a failure."""
    return SYMBOLS[Outcome.PASS if passes else Outcome.FAIL]


def verdict_of_run(run: VerificationRun) -> str:
    """The run's verdict in one line, with the first reason if it failed."""
    figures = [each for step in run.steps for each in step.figures]
    if run.passes:
        return f"{mark(True)} {phrase(f'survey.passed_{run.tests.record.basis}', count=len(figures))}"
    reasons = [*run.faults, *(step.title for step in run.steps if not step.passes)]
    return f"{mark(False)} {phrase('survey.failed', what=reasons[0])}"


def terms_of_run(run: VerificationRun) -> Iterator[str]:
    """The lines on what the run rests on: the source, tolerances, range of drafts and seal; then its faults."""
    record = run.tests.record
    yield phrase(f"survey.{record.basis}", source=record.source)
    if typed := tuple(each.condition.name for each in run.tests.conditions if each.approved.basis):
        yield phrase("survey.some_from_booklet", names=typed)
    yield phrase(f"survey.{record.tolerances}")
    drafts = [(each.draft_aft + each.draft_fwd) / 2 for each in record.tests]
    yield phrase("survey.range", low=min(drafts), high=max(drafts), summer=run.ship.particulars.summer_draft)
    yield from () if run.ship.seal.is_broken else (say(run.ship.seal.words),)
    yield from (f"{mark(False)} {say(fault)}" for fault in run.faults)


def title_of_step(step: VerificationStep) -> str:
    """A step's title behind its symbol, with its fault if it has one."""
    reasons = [say(step.fault), *map(brief, step.unmet)] if step.fault else []
    return f"{mark(step.passes)} {say(step.title)}" + (f": {'; '.join(reasons)}" if reasons else "")


def table_of_step(step: VerificationStep) -> DataTable:
    """A step's figures as a table of expected and calculated values, differences and tolerances."""
    rows: list[list[Cell]] = []
    for each in step.figures:
        values = (each.expected, each.found, None if each.found is None else each.found - each.expected, each.allowed)
        rows.append(
            [
                say(each.name),
                symbol(each.unit),
                *(NumberCell(value, each.decimals) for value in values),
                mark(each.passes),
            ]
        )
    headings = ["", tr("Unit"), tr("Expected"), tr("Calculated"), tr("Difference"), tr("Tolerance"), ""]
    return DataTable(headings, rows, failed=[at for at, each in enumerate(step.figures) if not each.passes])


def run_data(run: VerificationRun) -> dict[str, Any]:
    """The run as plain data for JSON. Its keys are a public interface."""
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
        for step in run.steps
    ]
    ship = {"ship": run.ship.name, "ship_data": run.ship.fingerprint, "seal": run.ship.seal.state}
    faults = list(map(say, run.faults))
    return {"passed": run.passes, "basis": run.tests.record.basis, **ship, "faults": faults, "steps": steps}
