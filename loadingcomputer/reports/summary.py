"""The sentences that the window and the command line share."""

from datetime import datetime

from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import brief, phrase, say, tr
from loadingcomputer.text.figures import SEVERITY_SYMBOLS, SYMBOLS
from loadingcomputer.text.language import words_for
from loadingcomputer.version import VERSION


def verdict_line(result: Result) -> str:
    """Returns the banner's text, which names the most severe finding."""
    verdict = result.verdict
    if verdict.is_green:
        return f"{SYMBOLS[Outcome.PASS]} {phrase('verdict.pass')}"
    gravest, *others = verdict.causes
    what = phrase("verdict.and_more", what=brief(gravest), count=len(others)) if others else brief(gravest)
    return f"{SEVERITY_SYMBOLS[verdict.severity]} {phrase(f'verdict.{verdict.severity}', what=what)}"


def mark_name(name: str) -> str:
    """Returns a draft mark's name. The default marks, for a ship that names none, are translated."""
    return words_for(f"mark.{name}", name)


def local_time(at: datetime) -> str:
    return f"{at.astimezone():%Y-%m-%d %H:%M}"


def made_by(ship: Ship) -> str:
    return f"{tr('{} · ship data {}', f'loadingcomputer {VERSION}', ship.fingerprint)} · {say(ship.seal.words)}"
