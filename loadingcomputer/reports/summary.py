"""The sentences that the window and the command line share."""

from collections.abc import Iterator
from datetime import datetime

from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.floating.state import FloatingState
from loadingcomputer.model.operations.anchor_handling.diagram import TensionDiagram, TensionTable
from loadingcomputer.model.operations.lifting.permissible_load import LoadMap
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import brief, figures, phrase, say, tr
from loadingcomputer.text.figures import SEVERITY_SYMBOLS, SYMBOLS, finding_text
from loadingcomputer.text.language import words_for
from loadingcomputer.text.numbers import number
from loadingcomputer.version import VERSION


def verdict_line(result: Result) -> str:
    """The banner, which names the gravest finding."""
    verdict = result.verdict
    if verdict.is_green:
        return f"{SYMBOLS[Outcome.PASS]} {phrase('verdict.pass')}"
    gravest, *others = verdict.causes
    what = phrase("verdict.and_more", what=brief(gravest), count=len(others)) if others else brief(gravest)
    return f"{SEVERITY_SYMBOLS[verdict.severity]} {phrase(f'verdict.{verdict.severity}', what=what)}"


def sector_basis(diagram: TensionDiagram) -> str:
    """And any warning that goes with the tables."""
    expected = diagram.expected_tension
    basis = phrase("report.unmonitored") if expected is None else phrase("report.monitored", tension=expected)
    return " ".join([basis, *map(finding_text, diagram.findings)])


def state_figures(state: FloatingState) -> Iterator[tuple[str, str]]:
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
    yield from map(finding_text, load_map.findings)


def mark_name(name: str) -> str:
    """The marks of a ship that names none have words of their own."""
    return words_for(f"mark.{name}", name)


def local_time(at: datetime) -> str:
    return f"{at.astimezone():%Y-%m-%d %H:%M}"


def made_by(ship: Ship) -> str:
    return f"{tr('{} · ship data {}', f'loadingcomputer {VERSION}', ship.fingerprint)} · {say(ship.seal.words)}"
