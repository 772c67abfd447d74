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
_DRAFT_TOLERANCE, _HEEL_TOLERANCE, _MASS_TOLERANCE = 0.05, 0.5, 0.02
_MISREAD, _LIKELY_SAG = 0.1, 0.002  # m off the fitted waterline; share of the length
_READABLE = 0.015  # m: nobody reads a mark closer
_ABOVE_DECK = 1.0
_SMALLEST = 0.05  # t
LIST_UNREAD = caution("warning.list_unread")


class Correction(NamedTuple):
    """A weight to add to the condition so that it floats at the observed drafts. Its mass may be negative."""

    mass: float
    centre: Vector


@dataclass(frozen=True)
class UnaccountedWeight:
    """The mass and moments by which the observed drafts differ from the loading as entered.

    `moments` are about the aft perpendicular and the centreline. Drafts cannot tell `height`, so it is assumed.
    """

    mass: float
    moments: tuple[float, float]
    height: float
    heel_known: bool
    sag: float | None
    matters: bool
    corrections: tuple[Correction, ...]

    @property
    def centre(self) -> Vector | None:
        """The weight's centre; None where no one weight inside the ship explains the readings."""
        return self.corrections[0].centre if len(self.corrections) == 1 else None


@dataclass(frozen=True)
class DraftSurvey:
    """The calculated drafts at the marks, and the weight that the observed ones show besides.

    `calculated` is by mark, in the observed water. `lacks` says why readings give no `unaccounted`.
    """

    calculated: Mapping[str, float]
    unaccounted: UnaccountedWeight | None = None
    lacks: Message | None = None
    findings: tuple[Finding, ...] = ()


class _ObservedWaterline(NamedTuple):
    """The waterline that best fits the readings.

    `drafts` are at the perpendiculars, corrected for sag. `heel` and `sag` are None where the marks that were read
    cannot tell them. `misread` is the farthest that a reading lies off the line, in metres.
    """

    drafts: tuple[float, float]
    heel: float | None
    sag: float | None
    misread: float


def survey_of(state: FloatingState, observed: Observed) -> DraftSurvey:
    """Compare the observed drafts with the calculated ones, and find the weight that would explain the difference."""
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
    readings = [(mark, observed.drafts[mark.name]) for mark in ship.draft_marks if mark.name in observed.drafts]
    worst_mark, off = max(
        ((mark.name, abs(draft - calculated[mark.name])) for mark, draft in readings), key=lambda each: each[1]
    )
    if not (fitted := _fit_waterline(ship, readings, heel)):
        # No weight can be found to check the ship with, so even a small difference may hide a failure.
        far_out = (caution("warning.draft_off", mark=worst_mark, off=off),) if off > _READABLE else ()
        return DraftSurvey(calculated, lacks=Message("survey.both_ends"), findings=far_out)
    ends = waterline.drafts(ship.particulars.lpp)
    draft_difference = max(abs(seen - end) for seen, end in zip(fitted.drafts, ends, strict=True))
    unaccounted = _unaccounted(ship, loading, fitted, heel, draft_difference)
    if not unaccounted:
        return _lacking(calculated, "survey.no_match")
    unaccounted = replace(unaccounted, corrections=()) if off <= _READABLE and not unaccounted.matters else unaccounted
    # Off the centreline, a weight's list can cancel its sinkage at the very marks that were read.
    hides_list = fitted.heel is None and any(
        abs(mark.y) > _OFF_CENTRE * ship.particulars.breadth for mark, _ in readings
    )
    unread = (LIST_UNREAD,) if hides_list else ()
    return DraftSurvey(calculated, unaccounted, findings=(*_findings(ship, fitted, unaccounted), *unread))


def _lacking(calculated: Mapping[str, float], key: str) -> DraftSurvey:
    return DraftSurvey(calculated, lacks=Message(key), findings=(caution(key),))


def _fit_waterline(ship: Ship, readings: list[tuple[DraftMark, float]], heel: float) -> _ObservedWaterline | None:
    """The waterline through the readings, by least squares: a plane, bent to a parabola if read amidships too.

    None unless the ship was read near both ends.
    """
    particulars = ship.particulars
    along, across, depth = np.array([(m.x / particulars.lpp, m.y, draft + m.zero) for m, draft in readings]).T
    if np.ptp(along) < _ENDS_APART:
        return None
    bent = bool(((along > along.min() + _APART) & (along < along.max() - _APART)).any())
    abreast = np.abs(along[:, None] - along) < _APART / 4
    heeled = bool((abreast & (across[:, None] - across > _APART * particulars.breadth)).any())
    terms = np.array([1 - along, along, *([4 * along * (1 - along)] if bent else []), *([across] if heeled else [])]).T
    depth = depth if heeled else depth - across * math.tan(math.radians(heel))
    coefficients = np.linalg.lstsq(terms, depth)[0]
    sag = float(coefficients[2]) if bent else None
    aft, forward = (coefficients[:2] + _SAG_SHARE * (sag or 0.0)).tolist()
    misread = float(np.abs(terms @ coefficients - depth).max())
    return _ObservedWaterline(
        (aft, forward), math.degrees(math.atan(coefficients[-1])) if heeled else None, sag, misread
    )


def _unaccounted(
    ship: Ship, loading: Loading, fitted: _ObservedWaterline, heel: float, draft_difference: float
) -> UnaccountedWeight | None:
    """The weight that brings the loading to the observed waterline, or None if none does."""

    def loading_with_weight_at(height: float) -> Loading | None:
        known = fitted.heel is not None
        return loading_at(ship, loading, fitted.drafts, heel if fitted.heel is None else fitted.heel, height, known)

    kg = loading.centre[2]
    if not (first := loading_with_weight_at(kg)):
        return None
    # On the safe side either way: an extra weight stands on deck, and a missing one is missing from low down.
    extra = first.displacement > loading.displacement
    height = round(max(kg, ship.particulars.depth + _ABOVE_DECK) if extra else min(kg, sum(fitted.drafts) / 4), 2)
    if not (actual := loading_with_weight_at(height)):
        return None
    mass = actual.displacement - loading.displacement
    moments = actual.moment[0] - loading.moment[0], actual.moment[1] - loading.moment[1]
    lists = fitted.heel is not None and abs(fitted.heel - heel) > _HEEL_TOLERANCE
    # At a shallow draft, that share of the displacement is within the error of a reading.
    is_heavy = abs(mass) > _MASS_TOLERANCE * loading.displacement and draft_difference > 2 * _READABLE
    matters = draft_difference > _DRAFT_TOLERANCE or lists or is_heavy
    corrections = _corrections(ship, mass, moments, height)
    return UnaccountedWeight(mass, moments, height, fitted.heel is not None, fitted.sag, matters, corrections)


def _corrections(ship: Ship, mass: float, moments: tuple[float, float], height: float) -> tuple[Correction, ...]:
    """The weights that give this mass and these moments.

    It is one weight if its centre lies in the ship. Else it is that weight amidships, and a pair that makes up the
    moments.
    """
    length, breadth = ship.particulars.lpp, ship.particulars.breadth
    trimming, heeling = moments[0] - mass * length / 2, moments[1]
    least = max(abs(trimming) / (length / 2), abs(heeling) / (breadth / 2))
    if max(least, abs(mass)) < 10 * _SMALLEST:
        return ()
    if abs(mass) >= least:
        return (Correction(mass, (moments[0] / mass, heeling / mass, height)),)
    shifted = 0.625 * least  # each stands at 0.8 of the way to the end or the side
    x, y = trimming / (2 * shifted), heeling / (2 * shifted)
    pair = [Correction(sign * shifted, (length / 2 + sign * x, sign * y, height)) for sign in (1, -1)]
    return (*([Correction(mass, (length / 2, 0.0, height))] if abs(mass) >= _SMALLEST else []), *pair)


def _findings(ship: Ship, fitted: _ObservedWaterline, unaccounted: UnaccountedWeight) -> Iterator[Finding]:
    if fitted.misread > _MISREAD or abs(fitted.sag or 0.0) > _LIKELY_SAG * ship.particulars.lpp:
        yield caution("warning.misread_drafts")
    if unaccounted.matters:
        yield caution("warning.unaccounted", mass=unaccounted.mass)
