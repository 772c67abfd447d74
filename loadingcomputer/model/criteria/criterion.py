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
    """The result of a criterion or of a whole check. The members run from worst to best."""

    FAIL = "fail"
    INCOMPLETE = "incomplete"
    PASS = "pass"

    @property
    def rank(self) -> int:
        """Sort key: the worst outcome first."""
        return _RANKS[self]


_RANKS = {outcome: rank for rank, outcome in enumerate(Outcome)}


class Unit(StrEnum):
    """The unit of a criterion's attained and required values."""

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
    """An area to shade on a GZ plot, between two heels: under `upper`, and down to `lower` or else to the axis."""

    label: Message
    start: float
    end: float
    upper: Curve
    lower: Curve | None = None

    def ordinates(self, count: int) -> list[tuple[float, float, float]]:
        """Heel, upper lever and lower lever at `count` equally spaced heels."""
        heels = np.linspace(self.start, self.end, count)
        lower = self.lower.levers(heels) if self.lower else np.zeros(count)
        return list(zip(heels.tolist(), self.upper.levers(heels).tolist(), lower.tolist(), strict=True))

    def by_simpson(self, count: int) -> float:
        """The area in m·rad by Simpson's first rule, over an odd `count` of ordinates."""
        gaps = [upper - lower for _, upper, lower in self.ordinates(count)]
        step = math.radians(self.end - self.start) / (count - 1)
        return step / 3 * (gaps[0] + 4 * sum(gaps[1:-1:2]) + 2 * sum(gaps[2:-1:2]) + gaps[-1])


class Mark(NamedTuple):
    """A labelled heel on a GZ plot."""

    label: Message
    heel: float


class Span(NamedTuple):
    """A lever measured at one heel."""

    heel: float
    low: float
    high: float


class CriterionPlot(NamedTuple):
    """What to draw to explain a criterion: one side's GZ curve, with heeling levers, areas and marks.

    Of two `areas`, the first is the ship's reserve and the second the demand on it. With `dynamic`, the curve of
    dynamic stability is drawn too, with a line from that heel at that slope.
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
    """One requirement of a rule: the value attained, the value required, and the working behind them.

    `attained` is None where there is nothing to measure. That is a fail, unless `lacks` names missing data. With data
    lacking, the figures are the best that the ship could attain, so they can still fail but never pass.
    """

    id: str
    clause: str
    unit: Unit
    attained: float | None
    required: float | None
    at_most: bool = False
    lacks: Message | None = None
    plot: CriterionPlot | None = None
    working: tuple[Message, ...] = ()
    strict: bool = False  # equal to the limit is a fail
    breach: Message | None = None  # what to tell the master if it fails, where its title is not enough
    alternative: Alternative = ()  # the one in which it is worst

    @property
    def relation(self) -> str:
        """How the attained value must compare with the required one: "<", "<=", ">" or ">="."""
        return ("<" if self.at_most else ">") + ("" if self.strict else "=")

    @property
    def margin(self) -> float | None:
        """How far the attained value is on the safe side of its limit, in its own unit; None without both."""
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
        """Sort key among results of this one criterion: the worst first, by outcome and then by margin."""
        margin = self.margin
        return self.outcome.rank, -math.inf if margin is None else round(margin, 7)

    @property
    def sort_key(self) -> tuple[int, float]:
        """Sort key among different criteria: the worst first, by outcome and then by reserve.

        One that cannot be measured comes before any that passes.
        """
        return self.outcome.rank, self.reserve


class Assessment(NamedTuple):
    """One rule set's criteria, the steps that several of them share, and what else it found."""

    title: Message
    criteria: tuple[Criterion, ...]
    working: tuple[Message, ...] = ()
    findings: tuple[Finding, ...] = ()


def incomplete_criterion(id: str, lacks: Message) -> Criterion:
    """A criterion with no figures, which makes the result incomplete because data is lacking."""
    return Criterion(id, "", Unit.RATIO, None, None, lacks=lacks)


def failed_criterion(id: str, reason: Message) -> Criterion:
    """A criterion with no figures, which fails the ship for this reason."""
    return Criterion(id, "", Unit.RATIO, None, None, working=(reason,), breach=reason)


def ratio_of(reserve: float, demand: float) -> float:
    """The ratio of two areas, reserve over demand. It is at most `GREATEST_RATIO`, as the demand may be 0."""
    return 0.0 if reserve <= 0 else reserve / max(demand, reserve / GREATEST_RATIO)


def outcome_of(criteria: Iterable[Criterion]) -> Outcome:
    """The worst outcome among the criteria; incomplete if there are none."""
    return min({criterion.outcome for criterion in criteria}, key=_RANKS.__getitem__, default=Outcome.INCOMPLETE)


def any_fails(assessments: Iterable[Assessment]) -> bool:
    return any(each.outcome is Outcome.FAIL for assessment in assessments for each in assessment.criteria)


def worst_of(cases: Iterable[Sequence[Criterion]]) -> tuple[Criterion, ...]:
    """The worst result of each criterion over several cases; the first case's where they are equal."""

    by_id: dict[str, list[Criterion]] = {}
    for criterion in chain.from_iterable(cases):
        by_id.setdefault(criterion.id, []).append(criterion)
    return tuple(min(same, key=lambda each: each.rank) if same[1:] else same[0] for same in by_id.values())
