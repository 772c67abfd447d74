"""The inclining test, by the Russian Register's Part IV, 1.5.9 and 1.5.10."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from loadingcomputer.model.common.fields import Amount, Coordinate, Distance, Length, Name, Number, Positive, Record
from loadingcomputer.model.common.findings import Finding, Severity, caution, incomplete
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import WaterDensity
from loadingcomputer.model.criteria.criterion import NOISE, Assessment, Criterion, Outcome, Unit, outcome_of
from loadingcomputer.model.floating.loading_from_drafts import loading_at
from loadingcomputer.model.hydrostatics.buoyancy import FoundersError
from loadingcomputer.model.loading.input_warnings import is_likely_water
from loadingcomputer.model.numerics.compiled import Vector
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.verdict import Verdict
from loadingcomputer.model.weights.totals import total_moment

_T = {8: 5.4, 9: 5.0, 10: 4.8, 11: 4.6, 12: 4.5, 13: 4.3, 14: 4.2, 15: 4.1, 16: 4.0}
_LEAST_READINGS, _STEEPEST = 8, math.tan(math.radians(10))
_PENDULUMS_APART, _LIKELY_CHANGE = 0.05, 0.1
_READABLE = 0.5  # mm of deflection
_UPRIGHT, _GREATEST_HEEL = 0.5, 4.0  # degrees: GM is the slope of GZ only near upright
_MOST_MISSING, _MOST_FREE_SURFACE = 0.02, 0.05  # of the lightship; m. Both are estimated, not measured
_LIKELY_SHIFT = 0.02  # of the length: twice the shift of LCG that calls for an inclining


class Item(Record):
    """A named mass in tonnes, which may be negative, and its centre of gravity."""

    name: Name
    mass: Annotated[Number, Field(ge=-1e7, le=1e7)]
    lcg: Coordinate
    tcg: Coordinate
    vcg: Coordinate


class Shift(Record):
    """One shift of a test weight, and what this shift alone did to each pendulum.

    `distance` is in metres and `deflections` in millimetres, positive to starboard.
    """

    mass: Positive
    distance: Coordinate
    deflections: tuple[Annotated[Number, Field(ge=-1e4, le=1e4)], ...]


class WorstCondition(Record):
    """The displacement (t), GM (m) and GZ max (m) of the ship's worst loading condition."""

    displacement: Positive
    gm: Length
    gz_max: Length


class IncliningSheet(Record):
    """The record of an inclining test: the drafts, the lengths of the pendulums in metres, and the shifts.

    `surplus` is what is on board and no part of the lightship, the test weights too; what is missing is negative.
    """

    name: Name
    water_density: WaterDensity
    draft_aft: Distance
    draft_fwd: Distance
    heel: Annotated[Number, Field(ge=-10, le=10)] = 0.0
    free_surface_moment: Amount = 0.0
    pendulums: Annotated[tuple[Length, ...], Field(min_length=1)]
    shifts: Annotated[tuple[Shift, ...], Field(min_length=3, max_length=200)]
    surplus: tuple[Item, ...] = ()
    worst: WorstCondition | None = None

    @model_validator(mode="after")
    def _shifts_are_consistent(self) -> Self:
        for number, shift in enumerate(self.shifts, 1):
            if not shift.distance:
                raise RefusalError(Message("incline.no_distance", number=number), "shifts")
            if len(shift.deflections) != len(self.pendulums):
                raise RefusalError(Message("incline.count", number=number, count=len(self.pendulums)), "shifts")
            if not all(0 < tangent * np.sign(shift.distance) < _STEEPEST for tangent in self.tangents(shift)):
                raise RefusalError(Message("incline.wrong_way", number=number), "shifts")
        swings = np.abs([self.tangents(shift) for shift in self.shifts]).sum(axis=0)
        if (apart := float(swings.max() / swings.min()) - 1) > _PENDULUMS_APART:
            raise RefusalError(Message("incline.pendulums", apart=100 * apart), "pendulums")
        return self

    def tangents(self, shift: Shift) -> list[float]:
        """The tangent of the heel that a shift gave, by each pendulum."""
        return [each / 1000 / length for each, length in zip(shift.deflections, self.pendulums, strict=True)]


class Reading(NamedTuple):
    """One shift's heeling moment (t·m), the tangent of its heel, and GM = moment / (Δ · tangent) in metres."""

    moment: float
    tangent: float
    gm: float


class Mass(NamedTuple):
    """A mass in tonnes and its centre of gravity."""

    mass: float
    centre: Vector


@dataclass(frozen=True)
class Inclining:
    """The result of an inclining test: GM, the ship as inclined, its lightship, and the quality of the test.

    `gm` is the mean of the readings, without the one at index `rejected`. `taken` is that mean, less the probable
    `error` where a criterion is not met.
    """

    ship: Ship
    sheet: IncliningSheet
    readings: tuple[Reading, ...]
    rejected: int | None
    gm: float
    error: float
    taken: float
    km: float
    inclined: Mass
    lightship: Mass
    criteria: tuple[Criterion, ...]
    findings: tuple[Finding, ...]  # about the data that gave the displacement and KM

    @property
    def verdict(self) -> Verdict:
        unlikely = [incomplete("incline.unlikely")] if self.is_unlikely else []
        return Verdict.of([Assessment(Message("rules.data"), self.criteria)], first=(*self.findings, *unlikely))

    @property
    def is_unlikely(self) -> bool:
        """Whether the lightship's mass or VCG comes out more than 10 % from the ship's data.

        Steady readings do not show a mistyped draft, mass or free surface, but this may.
        """
        light, measured = self.ship.lightship, self.lightship
        return max(abs(measured.mass / light.mass - 1), abs(measured.centre[2] / light.vcg - 1)) > _LIKELY_CHANGE

    @property
    def differences(self) -> tuple[float, float]:
        """How far the lightship's mass and its GM differ from the ship's data, in per cent.

        River Register 12.1.10 allows 2 and 5.
        """
        light, measured = self.ship.lightship, self.lightship
        gm = self.km - light.vcg
        return 100 * (measured.mass / light.mass - 1), 100 * (light.vcg - measured.centre[2]) / max(abs(gm), 0.01)


def t_factor(count: int) -> float:
    """The factor t of the probable error (1.5.9.2), for `count` readings.

    The rule's table is Student's t at 99.9 %, which also gives it for fewer than 8 readings.
    """
    if count >= _LEAST_READINGS:
        return _T[min(count, max(_T))]
    from scipy.special import stdtrit  # slow to import

    return float(stdtrit(count - 1, 0.9995))


def _farthest_reading(gms: Sequence[float]) -> tuple[int, float, float]:
    """The index of the reading farthest from the mean, how far it is, and twice the standard deviation."""
    off = np.abs(np.array(gms) - np.mean(gms))
    return int(off.argmax()), float(off.max()), 2 * float(np.std(gms, ddof=1))


def _afloat(ship: Ship, sheet: IncliningSheet, kg: float) -> tuple[float, float, float]:
    """The displacement, LCG and KM at the test's drafts, for a ship of about this KG."""
    light, drafts = ship.light, (sheet.draft_aft, sheet.draft_fwd)
    try:
        start = light._replace(
            water_density=sheet.water_density, moment=(light.moment[0], 0.0, light.displacement * kg)
        )
        if loading := loading_at(
            ship, start.with_weight(max(sum(each.mass for each in sheet.surplus), 0.0), start.centre), drafts, 0.0, kg
        ):
            return loading.displacement, loading.centre[0], ship.buoyancy.afloat(loading).gm + kg
    except FoundersError:
        pass
    raise RefusalError(Message("incline.drafts"), "draft_aft")


def inclined(ship: Ship, sheet: IncliningSheet) -> Inclining:
    """Work an inclining test through to the lightship's mass and centre of gravity.

        GM = mean of m·d / (Δ·tan φ),  error = t·σ/√n
        KG = KM − GM − FS correction

    Each shift moves m tonnes by d metres, and heels the ship by φ. σ is the standard deviation of the n readings. The
    reading farthest from the mean is left out if it is more than 2σ off.
    """
    if sum(each.mass for each in sheet.surplus) > ship.lightship.mass:
        raise RefusalError(Message("incline.surplus"), "surplus")
    displacement, _, km = _afloat(ship, sheet, ship.lightship.vcg)
    pairs = ((shift.mass * shift.distance, float(np.mean(sheet.tangents(shift)))) for shift in sheet.shifts)
    readings = tuple(Reading(moment, tangent, moment / (displacement * tangent)) for moment, tangent in pairs)
    place, off, allowed = _farthest_reading([each.gm for each in readings])
    rejected = place if off > allowed + NOISE else None
    gms = [each.gm for at, each in enumerate(readings) if at != rejected]
    gm, error = float(np.mean(gms)), t_factor(len(gms)) * float(np.std(gms, ddof=1)) / math.sqrt(len(gms))
    if (mass := displacement - sum(each.mass for each in sheet.surplus)) <= 0:
        raise RefusalError(Message("input.no_mass", mass=mass), "surplus")
    criteria = _quality(gms, gm, error, mass, sheet.worst)
    taken = gm if outcome_of(criteria) is Outcome.PASS else gm - error
    kg = km - taken - sheet.free_surface_moment / displacement
    centre = _afloat(ship, sheet, kg)[1], gm * math.tan(math.radians(sheet.heel)), kg
    moment = total_moment(
        [(displacement, centre), *((-each.mass, (each.lcg, each.tcg, each.vcg)) for each in sheet.surplus)]
    )
    lightship = Mass(mass, (moment[0] / mass, moment[1] / mass, moment[2] / mass))
    afloat = Mass(displacement, centre)
    findings = (
        *_data_findings(ship, sheet, afloat),
        *_sheet_findings(ship, sheet, lightship),
        *_conduct_findings(sheet, gm, displacement, mass),
    )
    return Inclining(ship, sheet, readings, rejected, gm, error, taken, km, afloat, lightship, criteria, findings)


def _data_findings(ship: Ship, sheet: IncliningSheet, afloat: Mass) -> tuple[Finding, ...]:
    """Findings about the ship's data that gave the displacement and KM."""
    loading = ship.light._replace(
        displacement=afloat.mass, moment=total_moment([afloat]), water_density=sheet.water_density
    )
    data_faults = (Finding(Severity.INCOMPLETE, why) for why in ship.data_faults.values())
    return (*data_faults, *ship.buoyancy.range_warnings(loading, upright_only=True))


def _sheet_findings(ship: Ship, sheet: IncliningSheet, lightship: Mass) -> Iterator[Finding]:
    """Cautions for entries that look like mistakes: the density, an item outside the ship, or a far-off LCG."""
    if not is_likely_water(sheet.water_density):
        yield caution("warning.water_density", density=sheet.water_density)
    for each in sheet.surplus:
        if ship.is_outside((each.lcg, each.tcg, each.vcg)):
            yield caution("incline.outside_ship", name=each.name)
    if (off := abs(lightship.centre[0] - ship.lightship.lcg)) > _LIKELY_SHIFT * ship.particulars.lpp:
        yield caution("incline.lcg", off=off)


def _conduct_findings(sheet: IncliningSheet, gm: float, displacement: float, lightship: float) -> Iterator[Finding]:
    """Cautions about how the test was carried out, which steady readings do not show.

    The scatter is nil, for one, when every deflection rounds to the same millimetre.
    """
    deflection = float(np.abs([shift.deflections for shift in sheet.shifts]).mean(axis=0).max())
    if (reading_error := gm * _READABLE / deflection) > _allowed_error(gm):
        yield caution("incline.small_deflections", deflection=deflection, doubt=reading_error)
    if abs(sheet.heel) > _UPRIGHT:
        yield caution("incline.listed", heel=abs(sheet.heel))
    tangents = np.cumsum([np.mean(sheet.tangents(shift)) for shift in sheet.shifts])
    if (heel := math.degrees(math.atan(np.abs(tangents).max()))) > _GREATEST_HEEL + NOISE:
        yield caution("incline.heeled_far", heel=heel)
    if (missing := -sum(min(each.mass, 0.0) for each in sheet.surplus)) > _MOST_MISSING * lightship:
        yield caution("incline.much_missing", percent=100 * missing / lightship)
    if (correction := sheet.free_surface_moment / displacement) > _MOST_FREE_SURFACE:
        yield caution("incline.free_surface", correction=correction)


def _allowed_error(gm: float) -> float:
    """The greatest probable error of GM (1.5.9.2), in metres: 0.02·(1 + GM) up to GM = 2 m, then 0.01·(4 + GM)."""
    return 0.02 * (1 + gm) if gm <= 2 else 0.01 * (4 + gm)


def _quality(
    gms: list[float], gm: float, error: float, lightship: float, worst: WorstCondition | None
) -> tuple[Criterion, ...]:
    """The four criteria of a good test (1.5.9): scatter, probable error, that error in service, and readings.

    In service the error counts times Δ0/Δ1, the lightship over the worst condition's displacement. It may be the lesser
    of 0.05·GM and 0.10·GZ max in that condition, but need not be under 0.04 m.
    """
    (_, off, allowed), clause = _farthest_reading(gms), "RS IV/1.5.9."
    in_service, most = (
        (error * lightship / worst.displacement, max(min(0.05 * worst.gm, 0.10 * worst.gz_max), 0.04))
        if worst
        else (None, None)
    )
    return (
        Criterion("incline.scatter", f"{clause}1", Unit.METRE, off, allowed, True),
        Criterion("incline.error", f"{clause}2", Unit.METRE, error, _allowed_error(gm), True),
        Criterion(
            "incline.in_service",
            f"{clause}3",
            Unit.METRE,
            in_service,
            most,
            True,
            None if worst else Message("incline.no_worst"),
        ),
        Criterion("incline.readings", f"{clause}4", Unit.COUNT, float(len(gms)), float(_LEAST_READINGS)),
    )
