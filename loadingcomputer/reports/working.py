"""Every step of a result with the numbers put in, so that a surveyor can redo it by hand."""

from collections.abc import Iterator
from typing import NamedTuple

from loadingcomputer.model.criteria.criterion import Area, Criterion, Outcome
from loadingcomputer.model.result import Result
from loadingcomputer.text import clause_of, phrase, say, title_of
from loadingcomputer.text.figures import angle_reached, criterion_text, flooding
from loadingcomputer.text.numbers import number

_ORDINATES = 9

Table = list[list[str]]


class Section(NamedTuple):
    """A titled group of calculation steps. `criterion_id` is empty for the steps that a rule's criteria share."""

    title: str
    steps: list[str | Table]
    criterion_id: str = ""


def working_of(result: Result) -> Iterator[Section]:
    for assessment in result.assessments:
        yield Section(say(assessment.title), [say(step) for step in assessment.working])
        for criterion in assessment.criteria:
            title = (
                f"{title_of(criterion.id)} ({clause_of(criterion.clause)})"
                if criterion.clause
                else title_of(criterion.id)
            )
            yield Section(title, list(_steps(criterion, result)), criterion.id)
    yield Section(phrase("working.title"), list(_loading(result)))


def _loading(result: Result) -> Iterator[str]:
    loading, loads = result.state.loading, result.manifest.tanks
    tanks, total = float(sum(load.mass for load in loads)), loading.displacement
    parts = {"lightship": result.state.ship.lightship.mass, "tanks": tanks, "weights": result.state.deadweight - tanks}
    yield phrase("working.loading", displacement=total, **parts)
    surface = {"fsm": float(loading.free_surface_moment), "correction": loading.free_surface_correction}
    yield phrase("working.centre", moment=loading.moment[2], displacement=total, kg=loading.centre[2], **surface)
    for each in result.manifest.added:
        yield phrase("working.added", name=each.name, mass=each.mass, z=each.centre[2])
    if greatest := tuple(load.tank.name for load in loads if load.taken_at_greatest):
        yield phrase("working.greatest_moment", tanks=greatest)


def _steps(criterion: Criterion, result: Result) -> Iterator[str | Table]:
    figure, buoyancy = criterion.plot, result.state.ship.buoyancy
    if criterion.alternative:
        yield phrase("working.alternative", name=criterion.alternative)
    if figure:
        yield phrase(
            "working.figure",
            caption=figure.caption,
            flooding=flooding(figure.heeling, buoyancy.knows_flooding),
            deck_edge=angle_reached(figure.heeling.deck_edge, buoyancy.knows_deck_edge),
        )
    yield from map(say, criterion.working)
    for area in figure.areas if figure else ():
        if area.end > area.start:
            yield _ordinates(area)
            step = (area.end - area.start) / (_ORDINATES - 1)
            yield phrase("working.simpson", step=step, area=area.by_simpson(_ORDINATES))
    if criterion.outcome is Outcome.INCOMPLETE:
        yield phrase("working.lacks", lacks=criterion.lacks)
    elif criterion.required is not None:
        yield phrase("working.outcome", **criterion_text(criterion)._asdict())


def _ordinates(area: Area) -> Table:
    heels, upper, lower = zip(*area.ordinates(_ORDINATES), strict=True)
    rows = [("working.ordinates", heels, 2), ("working.upper", upper, 3), ("working.lower", lower, 3)]
    return [
        [phrase(key), *(number(v, decimals) for v in values)]
        for key, values, decimals in rows[: 3 if area.lower else 2]
    ]
