"""The key figures of a loading, for the window's bar and for every report."""

from collections.abc import Iterator
from dataclasses import replace

from loadingcomputer.model.common.figures import Measure, Rounding
from loadingcomputer.model.floating.state import FloatingState
from loadingcomputer.model.planning.kg_limit import KgLimit
from loadingcomputer.model.result import Result
from loadingcomputer.text import figures, phrase, tr, worded
from loadingcomputer.text.numbers import MISSING, number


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
    yield from angle_figures(state)


def angle_figures(state: FloatingState) -> Iterator[tuple[str, str]]:
    """Each side's downflooding and deck-edge angles."""
    buoyancy = state.ship.buoyancy
    for side, stability in state.sides.items():
        deck_edge = figures.angle_reached(stability.deck_edge, buoyancy.knows_deck_edge)
        yield phrase("report.flooding", side=side), figures.flooding(stability, buoyancy.knows_flooding)
        yield phrase("report.deck_edge", side=side), deck_edge


def brief_figures(result: Result, limit: KgLimit | None = None) -> dict[str, str]:
    """The figures to read at a glance, by key, with the heel and the least downflooding angle under the load.

    KG fluid and GM fluid stand against their `limit`, where that is known.
    """
    state, first = result.state, result.first_to_flood
    flooding = figures.angle_reached(None, state.ship.buoyancy.knows_flooding) if state.floating else MISSING
    if first and first.flooding:
        flooding = phrase(f"word.to_{first.side}", value=figures.angle_reached(first.flooding.angle, True))
    max_kg, min_gm = (limit.kg, limit.gm) if limit else (None, None)
    return _main_figures(state, is_brief=True) | {
        "draft_mid": number(state.draft_mid, 2, "m"),
        "kg_fluid": _against(Measure(state.loading.kg_fluid, 2, "m"), Measure(max_kg, 2, "m", Rounding.DOWN)),
        "gm": _against(Measure(state.gm, 2, "m", Rounding.DOWN), Measure(min_gm, 2, "m", Rounding.UP)),
        "to_spare": worded(Measure(result.deadweight_to_spare, 0, "t", Rounding.DOWN)),
        "wire_heel": figures.sided(result.operation.heel if result.operation else None, 1, "°"),
        "least_flooding": flooding,
    }


def _against(figure: Measure, limit: Measure) -> str:
    """A figure and its limit, with their unit once."""
    return f"{worded(figure if limit.value is None else replace(figure, unit=''))} / {worded(limit)}"


def key_captions() -> dict[str, str]:
    """The captions of the key figures as loaded, by their keys in `brief_figures`."""
    captions = {
        key: phrase(f"report.{key}") for key in ("displacement", "draft_aft", "draft_mid", "draft_fwd", "trim", "heel")
    }
    return captions | {
        "kg_fluid": tr("KG fluid / max"),
        "gm": tr("GM fluid / min"),
        "to_spare": phrase("report.to_spare"),
    }


def floating_figures(result: Result) -> Iterator[tuple[str, str]]:
    """Labels and values of the floating position as loaded."""
    main = _main_figures(result.state, is_brief=False) | {
        "draft_mid": number(result.state.draft_mid, 3, "m"),
        "to_spare": worded(Measure(result.deadweight_to_spare, 0, "t", Rounding.DOWN)),
    }
    keys = ("displacement", "deadweight", "to_spare", "draft_aft", "draft_mid", "draft_fwd", "trim", "heel")
    return ((phrase(f"report.{key}"), main[key]) for key in keys)


def initial_stability(result: Result) -> Iterator[tuple[str, str]]:
    """The steps from KMt to GM fluid."""
    main = _main_figures(result.state, is_brief=False)
    yield tr("KMt"), number(result.hydrostatics.kmt, 3, "m")
    yield from ((phrase(f"report.{key}"), main[key]) for key in ("kg", "free_surface"))
    yield phrase("report.kg_fluid"), number(result.state.loading.kg_fluid, 3, "m")
    yield phrase("report.gm"), main["gm"]
