"""The limiting KG and the observed drafts, in words."""

from collections.abc import Iterator

from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.floating.draft_survey import UnaccountedWeight
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.model.planning.kg_limit import KgLimit
from loadingcomputer.model.result import Result
from loadingcomputer.text import figures, limit_of, phrase, tr
from loadingcomputer.text.numbers import number, rounded_down, rounded_up


def kg_margin(limit: KgLimit | None, result: Result) -> str:
    if not limit or (result.verdict.outcome is Outcome.INCOMPLETE and limit.rise is None):
        return tr("Max KG is not known: the result is incomplete")
    what = limit_of(limit.governed_by)
    if limit.rise is None:
        return tr("No KG would pass: the {} fails", what)
    entered = result.condition.operation
    if (
        entered
        and limit.governed_by
        and limit.governed_by == operation_of(entered).stop_work_criterion
        and limit.rise >= 0
    ):
        return tr("KG can rise {} before the wire is in a stop-work sector", number(limit.rise, 2, "m"))
    if limit.rise < 0:
        return tr("KG must come down {} for the {} to pass", number(-limit.rise, 2, "m"), what)
    return tr("KG can rise {} before the {} fails", number(limit.rise, 2, "m"), what)


def kg_figures(limit: KgLimit | None, result: Result) -> Iterator[tuple[str, str]]:
    if limit and limit.kg is not None and limit.gm is not None:
        now = result.state.loading.kg_fluid
        gm = rounded_down(result.state.gm or 0.0, 2)
        yield (
            tr("KG fluid"),
            tr("{}, max {}", number(now, 2, "m"), number(rounded_down(limit.kg, 2), 2, "m")),
        )
        yield phrase("report.gm"), tr("{}, min {}", number(gm, 2, "m"), number(rounded_up(limit.gm, 2), 2, "m"))


def unaccounted_lines(weight: UnaccountedWeight) -> Iterator[str]:
    mass = number(abs(weight.mass), 1, "t")
    if not weight.corrections:
        yield tr("The readings agree with the loading.")
    else:
        yield (
            tr("The ship is {} heavier than entered.", mass)
            if weight.mass >= 0
            else tr("The ship is {} lighter than entered.", mass)
        )
    if weight.corrections and not weight.matters:
        yield tr("That is within the tolerance.")
    if centre := weight.centre:
        tcg = figures.sided(centre[1], 2, "m") if weight.heel_known else phrase("word.not_known")
        yield tr("Its centre: LCG {}, TCG {}.", number(centre[0], 2, "m"), tcg)
    elif weight.matters:
        yield tr("No single weight explains the trim and list: a weight is entered in the wrong place.")
    if weight.corrections:
        yield tr("Drafts cannot show its height. A VCG of {} is assumed.", number(weight.height, 2, "m"))
    if weight.sag is not None and round(weight.sag, 2):
        bend = number(abs(weight.sag), 2, "m")
        yield tr("The hull sags {}.", bend) if weight.sag > 0 else tr("The hull hogs {}.", bend)
