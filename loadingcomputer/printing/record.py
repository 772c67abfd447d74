"""The record of a verification or an installation test, to sign."""

from functools import partial

from loadingcomputer.printing.flow import Flow
from loadingcomputer.printing.pages import Heading, pdf_of
from loadingcomputer.printing.parts import signatures
from loadingcomputer.survey.test_runs import VerificationRun
from loadingcomputer.survey.wording import table_of_step, terms_of_run, title_of_step, verdict_of_run
from loadingcomputer.text import phrase, tr


def record_of(trial: VerificationRun) -> bytes:
    heading = Heading(trial.ship, trial.tests.record.source, verdict_of_run(trial), "" if trial.passes else tr("FAILS"))
    return pdf_of(heading, phrase(f"event.{trial.kind}"), partial(_write, trial))


def _write(trial: VerificationRun, flow: Flow) -> None:
    for line in terms_of_run(trial):
        flow.text(line)
    for step in trial.steps:
        flow.text(title_of_step(step), bold=not step.passes)
    signatures(flow)
    for step in (step for step in trial.steps if step.figures):
        flow.heading(title_of_step(step))
        flow.table(table_of_step(step), 0.85)
