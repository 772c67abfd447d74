"""What a rule returns: criteria, each with the figure and the working that explain it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import chain
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.common.findings import Finding
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.model.numerics.curve import Curve

# Floating-point noise, far below anything shown, so that a value exactly at its limit is judged as equal.
NOISE = 1e-9
GREATEST_RATIO = 999.0


class Outcome(StrEnum):
    """From worst to best."""

    FAIL = "fail"
    INCOMPLETE = "incomplete"
    PASS = "pass"

    @property
    def rank(self) -> int:
        return _RANKS[self]


_RANKS = {outcome: rank for rank, outcome in enumerate(Outcome)}


class Unit(StrEnum):
    METRE = "m"
    AREA = "m·rad"
    DEGREE = "°"
    TONNE = "t"
    FORCE = "tf"
    RATIO = ""
    PERCENT = "%"
    MOMENT = "kN·m"
    SECOND = "s"
    COUNT = "#"
    DECK_LOAD = "t/m²"


_USUAL_LIMIT = {Unit.AREA: 0.05, Unit.DEGREE: 10.0}


class Area(NamedTuple):
    """Between `upper` and `lower`, or the axis where there is no `lower`."""

    label: Message
    start: float
    end: float
    upper: Curve
    lower: Curve | None = None

    def ordinates(self, count: int) -> list[tuple[float, float, float]]:
        """Heel, upper lever and lower lever at equal steps."""
        heels = np.linspace(self.start, self.end, count)
        lower = self.lower.levers(heels) if self.lower else np.zeros(count)
        return list(zip(heels.tolist(), self.upper.levers(heels).tolist(), lower.tolist(), strict=True))

    def by_simpson(self, count: int) -> float:
        """What Simpson's first rule makes of an odd number of ordinates, in m·rad."""
        gaps = [upper - lower for _, upper, lower in self.ordinates(count)]
        step = math.radians(self.end - self.start) / (count - 1)
        return step / 3 * (gaps[0] + 4 * sum(gaps[1:-1:2]) + 2 * sum(gaps[2:-1:2]) + gaps[-1])


class Mark(NamedTuple):
    label: Message
    heel: float


class Span(NamedTuple):
    """A lever measured at one heel."""

    heel: float
    low: float
    high: float


class CriterionPlot(NamedTuple):
    """Of two `areas`, the first is her reserve and the second the demand on it.

    With `dynamic`, her dynamic curve is drawn too, with a line from that heel at that slope.
    """

    heeling: SideStability
    caption: Message
    levers: tuple[tuple[Message, Curve], ...] = ()
    areas: tuple[Area, ...] = ()
    marks: tuple[Mark, ...] = ()
    spans: tuple[Span, ...] = ()
    dynamic: tuple[float, float] | None = None


@dataclass(frozen=True)
class Criterion:
    """`attained` is None where there is nothing to measure: a fail, unless data `lacks`.

    With data lacking, the figures are the best that she could attain, so they can still fail but never pass.
    """

    id: str
    clause: str
    unit: Unit
    attained: float | None
    required: float | None
    at_most: bool = False
    lacks: Message | None = None
    figure: CriterionPlot | None = None
    working: tuple[Message, ...] = ()
    strict: bool = False  # equal to the limit is a fail
    breach: Message | None = None  # what to tell the master if it fails, where its title is not enough
    alternative: Alternative = ()  # the one in which it is worst

    @property
    def relation(self) -> str:
        return ("<" if self.at_most else ">") + ("" if self.strict else "=")

    @property
    def margin(self) -> float | None:
        if self.attained is None or self.required is None:
            return None
        return self.required - self.attained if self.at_most else self.attained - self.required

    @property
    def reserve(self) -> float:
        """The margin as a share of the limit, so that criteria in different units can be ranked."""
        if self.margin is None or self.attained is None or self.required is None:
            return math.inf if self.lacks else -1.0
        # A ratio's margin is taken on its inverse, which goes nearly in step with the load.
        scale = max(self.attained, self.required / 2) if self.unit is Unit.RATIO else self.required
        return self.margin / (abs(scale) or _USUAL_LIMIT.get(self.unit, 1.0))

    @property
    def outcome(self) -> Outcome:
        margin = self.margin
        if margin is None:
            return Outcome.INCOMPLETE if self.lacks else Outcome.FAIL
        if not margin >= (NOISE if self.strict else -NOISE):
            return Outcome.FAIL
        return Outcome.INCOMPLETE if self.lacks else Outcome.PASS

    @property
    def rank(self) -> tuple[int, float]:
        """Among results of this one criterion: the worse, the less."""
        margin = self.margin
        return self.outcome.rank, -math.inf if margin is None else round(margin, 7)

    @property
    def sort_key(self) -> tuple[int, float]:
        """The worse, the less: one that cannot be measured comes before any that passes."""
        return self.outcome.rank, self.reserve


class Assessment(NamedTuple):
    """One rule set's criteria, the steps that several of them share, and what else it found."""

    title: Message
    criteria: tuple[Criterion, ...]
    working: tuple[Message, ...] = ()
    findings: tuple[Finding, ...] = ()


def unknown(id: str, lacks: Message) -> Criterion:
    """With no figures of its own, it only keeps her from passing."""
    return Criterion(id, "", Unit.RATIO, None, None, lacks=lacks)


def lost(id: str, reason: Message) -> Criterion:
    """With no figures of its own, it only makes her fail."""
    return Criterion(id, "", Unit.RATIO, None, None, working=(reason,), breach=reason)


def ratio_of(reserve: float, demand: float) -> float:
    """Of two areas. It is held at `GREATEST_RATIO`, as the demand may be nothing."""
    return 0.0 if reserve <= 0 else reserve / max(demand, reserve / GREATEST_RATIO)


def outcome_of(criteria: Iterable[Criterion]) -> Outcome:
    return min({criterion.outcome for criterion in criteria}, key=_RANKS.__getitem__, default=Outcome.INCOMPLETE)


def any_fails(assessments: Iterable[Assessment]) -> bool:
    return any(each.outcome is Outcome.FAIL for found in assessments for each in found.criteria)


def worst_of(cases: Iterable[Sequence[Criterion]]) -> tuple[Criterion, ...]:
    """Of several cases' criteria, the worst of each; the first case's where they are equal."""

    by_id: dict[str, list[Criterion]] = {}
    for criterion in chain.from_iterable(cases):
        by_id.setdefault(criterion.id, []).append(criterion)
    return tuple(min(same, key=lambda each: each.rank) if same[1:] else same[0] for same in by_id.values())
