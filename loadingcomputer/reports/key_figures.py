"""The key figures of a loading, for the window's bar and for every report."""

from collections.abc import Iterator

from loadingcomputer.model.common.figures import Measure, Rounding
from loadingcomputer.model.floating.state import FloatingState
from loadingcomputer.model.result import Result
from loadingcomputer.text import figures, phrase, worded
from loadingcomputer.text.numbers import MISSING


def _main_figures(state: FloatingState, is_brief: bool) -> dict[str, str]:
    """Returns the main figures as text, by their keys under [report] in the catalogue.

    Brief ones have one decimal less, and GM is then rounded down.
    """
    (lcg, tcg, kg), fewer = state.loading.centre, int(is_brief)

    def shown(value: float | None, decimals: int, unit: str, sided: bool = False) -> str:
        return worded(Measure(value, decimals - fewer, unit, sided=sided))

    return {
        "displacement": shown(state.loading.displacement, 1, "t"),
        "deadweight": shown(state.deadweight, 1, "t"),
        "draft_aft": shown(state.draft_aft, 3, "m"),
        "draft_fwd": shown(state.draft_fwd, 3, "m"),
        "trim": figures.trim(state.trim),
        "heel": shown(state.heel, 2, "°", sided=True),
        "lcg": shown(lcg, 3, "m"),
        "tcg": shown(tcg, 3, "m", sided=True),
        "kg": shown(kg, 3, "m"),
        "free_surface": shown(state.loading.free_surface_correction, 3, "m"),
        "gm": worded(Measure(state.gm, 3 - fewer, "m", Rounding.DOWN if is_brief else Rounding.NEAREST)),
    }


def state_figures(state: FloatingState) -> Iterator[tuple[str, str]]:
    """Labels and values for the ship as loaded, with each side's downflooding and deck-edge angles."""
    yield from ((phrase(f"report.{key}"), value) for key, value in _main_figures(state, is_brief=False).items())
    buoyancy = state.ship.buoyancy
    for side, stability in state.sides.items():
        deck_edge = figures.angle_reached(stability.deck_edge, buoyancy.knows_deck_edge)
        yield phrase("report.flooding", side=side), figures.flooding(stability, buoyancy.knows_flooding)
        yield phrase("report.deck_edge", side=side), deck_edge


def brief_figures(result: Result) -> dict[str, str]:
    """The figures to read at a glance, by key, with the heel and the least downflooding angle under the load."""
    state, first = result.state, result.first_to_flood
    flooding = figures.angle_reached(None, state.ship.buoyancy.knows_flooding) if state.floating else MISSING
    if first and first.flooding:
        flooding = phrase(f"word.to_{first.side}", value=figures.angle_reached(first.flooding.angle, True))
    heel = figures.sided(result.operation.heel if result.operation else None, 1, "°")
    return _main_figures(state, is_brief=True) | {"wire_heel": heel, "least_flooding": flooding}
