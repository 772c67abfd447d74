"""The sentences that the window and the command line share."""

from collections.abc import Iterator
from datetime import datetime

from loadingcomputer.model.criteria import Outcome
from loadingcomputer.model.result import FAILS_AS_OBSERVED, Result
from loadingcomputer.model.rules.anchor_handling.diagram import Diagram, TensionTable
from loadingcomputer.model.rules.anchor_handling.zones import Zone
from loadingcomputer.model.rules.lifting.limits import LoadMap
from loadingcomputer.model.ship import Ship
from loadingcomputer.model.state import State
from loadingcomputer.text import figures, phrase, say, title_of, tr
from loadingcomputer.text.figures import SYMBOLS
from loadingcomputer.text.language import words_for
from loadingcomputer.text.numbers import number
from loadingcomputer.version import VERSION


def verdict_line(result: Result) -> str:
    verdict = result.verdict
    decisive = [criterion for criterion in result.criteria if criterion.outcome is verdict]
    if verdict is Outcome.PASS and result.is_doubted and result.caution is not Zone.STOP_WORK:
        key = "verdict.pass_fails_as_observed" if FAILS_AS_OBSERVED in result.warnings else "verdict.pass_doubted"
        return f"⚠ {phrase(key)}"
    if verdict is Outcome.PASS and result.is_beyond_trims and result.caution is not Zone.STOP_WORK:
        return f"⚠ {phrase('verdict.pass_beyond_trims')}"
    if verdict is Outcome.PASS and result.caution:
        return f"⚠ {phrase(f'verdict.pass_{result.caution}')}"
    if verdict is Outcome.PASS:
        text = phrase("verdict.pass")
    elif verdict is Outcome.INCOMPLETE:
        text = phrase("verdict.incomplete", what=decisive[0].lacks)
    elif result.reason:
        text = phrase("verdict.fail", what=say(result.reason))
    else:
        key = "verdict.fail_and_more" if decisive[1:] else "verdict.fail"
        text = phrase(key, what=title_of(decisive[0].id), count=len(decisive) - 1)
    return f"{SYMBOLS[verdict]} {text}"


def sector_basis(diagram: Diagram) -> str:
    """And any warning that goes with the tables."""
    expected = diagram.expected_tension
    basis = phrase("report.unmonitored") if expected is None else phrase("report.monitored", tension=expected)
    return " ".join([basis, *(f"⚠ {say(warning)}" for warning in diagram.warnings)])


def state_figures(state: State) -> Iterator[tuple[str, str]]:
    lcg, tcg, kg = state.loading.centre
    values = {
        "displacement": number(state.loading.displacement, 1, "t"),
        "deadweight": number(state.deadweight, 1, "t"),
        "draft_aft": number(state.draft_aft, 3, "m"),
        "draft_fwd": number(state.draft_fwd, 3, "m"),
        "trim": figures.trim(state.trim),
        "heel": figures.sided(state.heel, 2, "°"),
        "lcg": number(lcg, 3, "m"),
        "tcg": figures.sided(tcg, 3, "m"),
        "kg": number(kg, 3, "m"),
        "free_surface": number(state.loading.free_surface_correction, 3, "m"),
        "gm": number(state.gm, 3, "m"),
    }
    yield from ((phrase(f"report.{key}"), value) for key, value in values.items())
    buoyancy = state.ship.buoyancy
    for side, heeling in state.sides.items():
        yield phrase("report.flooding", side=side), figures.flooding(heeling, buoyancy.knows_flooding)
        yield phrase("report.deck_edge", side=side), figures.angle_reached(heeling.deck_edge, buoyancy.knows_deck_edge)


def warnings_of(result: Result) -> list[str]:
    lacking = (criterion.lacks for criterion in result.criteria)
    return [say(message) for message in dict.fromkeys((result.reason, *result.warnings, *lacking)) if message]


def sector_spans(table: TensionTable) -> str:
    spans = tuple(
        phrase("report.sector_span", zone=zone, start=round(start, 2), end=round(end, 2))
        for start, end, zone in table.sectors
    )
    return phrase("report.sectors", side=table.side, sectors=spans)


def load_map_terms(load_map: LoadMap) -> Iterator[str]:
    terms = load_map.terms
    yield phrase("report.load_map", **terms._asdict())
    given = {"for_waves": terms.wave_height, "for_wind": terms.wind_speed, "for_area": terms.load_area}
    if bounds := tuple(phrase(f"report.{key}", value=value) for key, value in given.items() if value is not None):
        yield phrase("report.holds_for", terms=bounds)
    yield from (f"⚠ {say(warning)}" for warning in load_map.warnings)


def mark_name(name: str) -> str:
    """The marks of a ship that names none have words of their own."""
    return words_for(f"mark.{name}", name)


def local_time(at: datetime) -> str:
    return f"{at.astimezone():%Y-%m-%d %H:%M}"


def made_by(ship: Ship) -> str:
    return f"{tr('{} · ship data {}', f'loadingcomputer {VERSION}', ship.fingerprint)} · {say(ship.seal.words)}"
