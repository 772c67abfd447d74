"""Ballast advice in words."""

from collections.abc import Iterator, Sequence

from loadingcomputer.model.common.figures import FORCE
from loadingcomputer.model.planning.ballast_advice.pumping_order import PumpingStep
from loadingcomputer.model.planning.ballast_advice.search import Advice
from loadingcomputer.reports.headline import headline_rows
from loadingcomputer.reports.summary import verdict_line
from loadingcomputer.text import figures, phrase, title_of, tr
from loadingcomputer.text.numbers import MISSING, number, permissible

_MOST_WARNINGS = 4


def advice_headline(advice: Advice) -> str:
    if not advice.is_found:
        return phrase("advice.unsafe" if advice.reaches else "advice.none" if advice.steps else "advice.no_better")
    tonnes = sum(abs(move.tonnes) for step in advice.steps for move in step.moves)
    return phrase("advice.found", tonnes=tonnes) if advice.steps else phrase("advice.needless")


def step_rows(steps: Sequence[PumpingStep]) -> tuple[list[str], list[list[str]]]:
    headings = [
        tr("Step"),
        tr("Tank"),
        tr("Filling"),
        tr("Pump"),
        tr("Min GM"),
        tr("Max list"),
        tr("Min limit"),
        tr("During pumping"),
    ]
    rows = []
    for place, step in enumerate(steps, 1):
        way = [
            number(step.least_gm, 2, "m"),
            figures.sided(step.greatest_heel, 1, "°"),
            MISSING if step.least_tension is None else permissible(step.least_tension, 0, FORCE),
            phrase("advice.still_fails" if step.is_safe else "advice.fails", what=title_of(step.failing[0]))
            if step.failing
            else phrase("advice.passes"),
        ]
        for at, move in enumerate(step.moves):
            pump = phrase("advice.in" if move.tonnes > 0 else "advice.out", tonnes=abs(move.tonnes))
            own = [move.tank.name, f"{number(move.before, 1)} → {number(move.after, 1, '%')}", pump]
            rows.append([phrase("advice.together") if at else str(place), *own, *([] if at else way)])
    return headings, rows


def advice_notes(advice: Advice) -> Iterator[str]:
    result, state = advice.result, advice.result.state
    yield phrase(
        "advice.then" if advice.steps else "advice.now",
        verdict=verdict_line(result),
        heel=figures.sided(state.heel, 1, "°"),
        trim=figures.trim(state.trim),
    )
    if result.operation and not result.operation.prohibition:
        yield ": ".join(headline_rows(result.operation)[1])
    yield from map(figures.finding_text, result.verdict.warnings[:_MOST_WARNINGS])
    if advice.steps:
        yield phrase("advice.no_load" if advice.is_found else "advice.not_this")
