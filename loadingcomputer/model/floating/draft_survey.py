"""Drafts read at the marks, against the drafts that the entered loading gives."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.common.findings import Finding, caution
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Observed
from loadingcomputer.model.floating.loading_from_drafts import loading_at
from loadingcomputer.model.floating.state import FloatingState
from loadingcomputer.model.hydrostatics.buoyancy import FoundersError
from loadingcomputer.model.numerics.compiled import Vector
from loadingcomputer.model.ship.ship import DraftMark, Ship
from loadingcomputer.model.weights.totals import Loading

_SAG_SHARE = 0.75  # the mean of means, (aft + 6 × amidships + forward) / 8, counts this much of a sag
_APART = 0.2  # of the length or breadth: nearer marks cannot tell a slope
_ENDS_APART = 0.6
_OFF_CENTRE = 0.1  # of the breadth: at a mark nearer the centreline, a list hardly changes the draft
_DRAFT_DOUBT, _HEEL_DOUBT, _MASS_DOUBT = 0.05, 0.5, 0.02
_MISREAD, _LIKELY_SAG = 0.1, 0.002  # m off the fitted waterline; share of the length
_READABLE = 0.015  # m: nobody reads a mark closer
_ABOVE_DECK = 1.0
_SMALLEST = 0.05  # t
LIST_UNREAD = caution("warning.list_unread")


class Correction(NamedTuple):
    mass: float
    centre: Vector


@dataclass(frozen=True)
class UnaccountedWeight:
    """`moments` are about the aft perpendicular and the centreline. Drafts cannot tell `height`, so it is assumed."""

    mass: float
    moments: tuple[float, float]
    height: float
    heel_known: bool
    sag: float | None
    matters: bool
    corrections: tuple[Correction, ...]

    @property
    def centre(self) -> Vector | None:
        """None where no one weight inside the ship explains the readings."""
        return self.corrections[0].centre if len(self.corrections) == 1 else None


@dataclass(frozen=True)
class DraftSurvey:
    """`calculated` is by mark, in the observed water. `lacks` says why readings give no `unaccounted`."""

    calculated: Mapping[str, float]
    unaccounted: UnaccountedWeight | None = None
    lacks: Message | None = None
    findings: tuple[Finding, ...] = ()


class _Fit(NamedTuple):
    drafts: tuple[float, float]
    heel: float | None
    sag: float | None
    misread: float


def survey_of(state: FloatingState, observed: Observed) -> DraftSurvey:
    ship, loading, waterline, heel = state.ship, state.loading, state.waterline, state.heel
    if not waterline or heel is None:
        return DraftSurvey({})
    if observed.density and observed.density != loading.water_density:
        loading = loading._replace(water_density=observed.density)
        try:
            waterline = ship.buoyancy.waterline(loading, heel)
        except FoundersError:
            return _lacking({}, "survey.no_match")
    calculated = {mark.name: waterline.draft_at(mark.x, mark.y) - mark.zero for mark in ship.draft_marks}
    if not observed.drafts:
        return DraftSurvey(calculated)
    read = [(mark, observed.drafts[mark.name]) for mark in ship.draft_marks if mark.name in observed.drafts]
    worst, off = max(
        ((mark.name, abs(draft - calculated[mark.name])) for mark, draft in read), key=lambda each: each[1]
    )
    if not (fit := _fitted(ship, read, heel)):
        # No weight can be found to check her with, so even a small difference may hide a failure.
        far_out = (caution("warning.draft_off", mark=worst, off=off),) if off > _READABLE else ()
        return DraftSurvey(calculated, lacks=Message("survey.both_ends"), findings=far_out)
    ends = waterline.drafts(ship.particulars.lpp)
    apart = max(abs(seen - end) for seen, end in zip(fit.drafts, ends, strict=True))
    found = _unaccounted(ship, loading, fit, heel, apart)
    if not found:
        return _lacking(calculated, "survey.no_match")
    found = replace(found, corrections=()) if off <= _READABLE and not found.matters else found
    # Off the centreline, a weight's list can cancel its sinkage at the very marks that were read.
    hides_list = fit.heel is None and any(abs(mark.y) > _OFF_CENTRE * ship.particulars.breadth for mark, _ in read)
    unread = (LIST_UNREAD,) if hides_list else ()
    return DraftSurvey(calculated, found, findings=(*_findings(ship, fit, found), *unread))


def _lacking(calculated: Mapping[str, float], key: str) -> DraftSurvey:
    return DraftSurvey(calculated, lacks=Message(key), findings=(caution(key),))


def _fitted(ship: Ship, read: list[tuple[DraftMark, float]], heel: float) -> _Fit | None:
    """The waterline through the readings, by least squares: a plane, bent to a parabola if read amidships too."""
    main = ship.particulars
    along, across, depth = np.array([(m.x / main.lpp, m.y, draft + m.zero) for m, draft in read]).T
    if np.ptp(along) < _ENDS_APART:
        return None
    bent = bool(((along > along.min() + _APART) & (along < along.max() - _APART)).any())
    abreast = np.abs(along[:, None] - along) < _APART / 4
    heeled = bool((abreast & (across[:, None] - across > _APART * main.breadth)).any())
    terms = np.array([1 - along, along, *([4 * along * (1 - along)] if bent else []), *([across] if heeled else [])]).T
    depth = depth if heeled else depth - across * math.tan(math.radians(heel))
    found = np.linalg.lstsq(terms, depth)[0]
    sag = float(found[2]) if bent else None
    aft, forward = (found[:2] + _SAG_SHARE * (sag or 0.0)).tolist()
    misread = float(np.abs(terms @ found - depth).max())
    return _Fit((aft, forward), math.degrees(math.atan(found[-1])) if heeled else None, sag, misread)


def _unaccounted(ship: Ship, loading: Loading, fit: _Fit, heel: float, apart: float) -> UnaccountedWeight | None:
    def matched(height: float) -> Loading | None:
        known = fit.heel is not None
        return loading_at(ship, loading, fit.drafts, heel if fit.heel is None else fit.heel, height, known)

    kg = loading.centre[2]
    if not (first := matched(kg)):
        return None
    # Against her either way: an extra weight stands on deck, and a missing one is missing from low down.
    extra = first.displacement > loading.displacement
    height = round(max(kg, ship.particulars.depth + _ABOVE_DECK) if extra else min(kg, sum(fit.drafts) / 4), 2)
    if not (true := matched(height)):
        return None
    mass = true.displacement - loading.displacement
    moments = true.moment[0] - loading.moment[0], true.moment[1] - loading.moment[1]
    lists = fit.heel is not None and abs(fit.heel - heel) > _HEEL_DOUBT
    # At a shallow draft, that share of the displacement is within the error of a reading.
    is_heavy = abs(mass) > _MASS_DOUBT * loading.displacement and apart > 2 * _READABLE
    matters = apart > _DRAFT_DOUBT or lists or is_heavy
    corrections = _corrections(ship, mass, moments, height)
    return UnaccountedWeight(mass, moments, height, fit.heel is not None, fit.sag, matters, corrections)


def _corrections(ship: Ship, mass: float, moments: tuple[float, float], height: float) -> tuple[Correction, ...]:
    """One weight if its centre lies in the ship. Else that weight amidships, and a pair that makes up the moments."""
    length, breadth = ship.particulars.lpp, ship.particulars.breadth
    trimming, heeling = moments[0] - mass * length / 2, moments[1]
    least = max(abs(trimming) / (length / 2), abs(heeling) / (breadth / 2))
    if max(least, abs(mass)) < 10 * _SMALLEST:
        return ()
    if abs(mass) >= least:
        return (Correction(mass, (moments[0] / mass, heeling / mass, height)),)
    shifted = 0.625 * least  # each stands at 0.8 of the way to her end or side
    x, y = trimming / (2 * shifted), heeling / (2 * shifted)
    pair = [Correction(sign * shifted, (length / 2 + sign * x, sign * y, height)) for sign in (1, -1)]
    return (*([Correction(mass, (length / 2, 0.0, height))] if abs(mass) >= _SMALLEST else []), *pair)


def _findings(ship: Ship, fit: _Fit, found: UnaccountedWeight) -> Iterator[Finding]:
    if fit.misread > _MISREAD or abs(fit.sag or 0.0) > _LIKELY_SAG * ship.particulars.lpp:
        yield caution("warning.misread_drafts")
    if found.matters:
        yield caution("warning.unaccounted", mass=found.mass)
