"""Finds max KG and min GM, by repeating the whole evaluation with the centre of gravity at other heights."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.condition.condition import Condition, Observed
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.evaluation import LoadedShip
from loadingcomputer.model.floating.loading_from_drafts import loading_at
from loadingcomputer.model.hydrostatics.buoyancy import FoundersError
from loadingcomputer.model.numerics.search import SearchTrial, greatest_passing
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.model.result import Result
from loadingcomputer.model.weights.totals import Loading

_DRAFTS, _HALVINGS, _SAG = 7, 3, 0.015  # a stretch is halved while its middle lies more than this (m) above the limit
_DECIMETRES = 10  # the search goes in tenths, which are then centimetres
_FIRST_DROP, _GREATEST_DROP = 0.1, 0.5  # m
# Parts of the ids of criteria whose margins hardly move with KG, and so say nothing of how far the limit is.
_INSENSITIVE_TO_KG = (
    "load_line",
    "stern_freeboard",
    "ah.tension",
    "lift.load",
    "lift.trim",
    "trial.",
    "hsc.trim",
    "limits.trim",
    "limits.propeller",
    "deck.load",
)
_FAILING_AT_ANY_KG = ("ah.tension", "lift.load", "load_line.draft", "deck.load", "ship.seal", "ship.self_check")


class KgLimit(NamedTuple):
    """Max KG and min GM at one draft amidships, in metres, with the id of the criterion that governs.

    `kg` and `gm` are fluid: they include the FS correction. `rise` is from the present KG, rounded to centimetres. All
    three are None where no KG passes; `governed_by` is then what fails, or what lacks its data.
    """

    draft: float
    governed_by: str
    rise: float | None = None
    kg: float | None = None
    gm: float | None = None


@dataclass(frozen=True)
class KgCurves:
    """The curves of max KG over draft amidships, at the present trim, list and free surface.

    `general` is without the operation. `working` is with it, and empty where there is none.
    """

    general: tuple[KgLimit, ...]
    working: tuple[KgLimit, ...]


class KgLimits:
    """Finds max KG for one condition, at its own draft or over the range of drafts.

    Any search raises `InterruptedError` once `interrupted`, and keeps what it has found.
    """

    def __init__(
        self,
        loaded: LoadedShip,
        condition: Condition,
        interrupted: Callable[[], bool] = lambda: False,
        trim: float | None = None,
    ) -> None:
        """Prepare the searches. `trim` (m by the stern) is for curves at another trim than the condition's."""
        self._loaded, self._interrupted, self._trim = loaded, interrupted, trim
        self.condition, self._without_observed = condition, condition.changed(observed=Observed())
        self._needs_middle_draft = cache(self._middle_fails)
        self._found: dict[tuple[float | None, bool], KgLimit | None] = {}

    def present(self) -> KgLimit | None:
        """Return max KG at the present draft, with the operation if there is one; None for a ship that sinks."""
        return self._limit(None, bool(self.condition.operation))

    def curves(self) -> KgCurves:
        """Return max KG over draft, with more drafts where a straight line between two would overstate it."""

        def curve(working: bool) -> tuple[KgLimit, ...]:
            limits = (self._limit(draft, working) for draft in (None, *drafts) if draft or self._trim is None)
            found = sorted(filter(None, limits), key=lambda limit: limit.draft)
            for _ in range(_HALVINGS):
                middles = [
                    (a.draft + b.draft) / 2 for a, b in pairwise(found) if self._needs_middle_draft(a, b, working)
                ]
                found += filter(None, (self._limit(draft, working) for draft in middles))
                found.sort(key=lambda limit: limit.draft)
            return tuple(found)

        drafts = self._drafts()
        return KgCurves(curve(False), curve(True) if self.condition.operation else ())

    def _drafts(self) -> list[float]:
        """Return evenly spaced drafts, from the lightship's to just under the condition's load line."""
        ship, state = self._loaded.ship, self._loaded.state
        main = ship.particulars
        try:
            draft = ship.buoyancy.waterline(ship.light, 0.0).draft_at(main.lpp / 2)
        except FoundersError:  # the ship's tables may start deeper
            draft = main.summer_draft / 2
        lightest, deepest = math.ceil(draft * 10) / 10, main.load_lines[self.condition.load_line] - 0.001
        return np.linspace(lightest, deepest, _DRAFTS).tolist() if state.floating and lightest < deepest else []

    def _limit(self, draft: float | None, working: bool) -> KgLimit | None:
        if (draft, working) not in self._found:
            search = self._search(draft, working)
            self._found[draft, working] = search.limit() if search else None
        return self._found[draft, working]

    def _middle_fails(self, one: KgLimit, other: KgLimit, working: bool) -> bool:
        """Whether the straight line between two limits lies more than `_SAG` above the true limit at its middle."""
        if one.kg is None or other.kg is None:
            return False
        search = self._search((one.draft + other.draft) / 2, working)
        return bool(search and not search.passes_at((one.kg + other.kg) / 2 - _SAG))

    def _search(self, draft: float | None, working: bool) -> "_Search | None":
        ship, floating = self._loaded.ship, self._loaded.state.floating
        if not floating:
            return None
        aft, forward = (floating.upright.draft_at(x) for x in (0.0, ship.particulars.lpp))
        loading: Loading | None = floating.loading
        if draft is None:
            draft = (aft + forward) / 2
        else:
            trim = aft - forward if self._trim is None else self._trim
            drafts = draft + trim / 2, draft - trim / 2
            loading = loading_at(ship, floating.loading, drafts, 0.0, floating.loading.centre[2])
        condition = self._without_observed if working else self._without_observed.changed(operation=None)
        return _Search(self._loaded, condition, loading, draft, self._interrupted) if loading else None


@dataclass
class _Search:
    """The search for max KG at one draft. It keeps the result for each rise of KG that it has tried."""

    _loaded: LoadedShip
    _condition: Condition
    _loading: Loading
    _draft: float
    _stop: Callable[[], bool]
    _results: dict[float, Result] = field(default_factory=dict)

    def passes_at(self, kg: float) -> bool:
        """Whether the condition passes at this KG fluid."""
        return self._trial(kg - self._loading.centre[2] - self._loading.free_surface_correction).passes

    def _trial(self, rise: float) -> SearchTrial:
        return _trial(self._at(rise))

    def limit(self) -> KgLimit:
        draft = self._draft
        start = self._passing_rise()
        if start is None:
            lacking = (rise for rise, result in self._results.items() if result.verdict.outcome is Outcome.INCOMPLETE)
            return KgLimit(draft, self._trial(max(lacking, default=min(self._results))).criterion)
        # With no GM left, nothing passes.
        highest = math.ceil(max(self._at(start).state.gm or 0.0, 0.0) * _DECIMETRES) + _DECIMETRES
        steps, _ = greatest_passing(
            lambda steps: self._trial(start + steps / _DECIMETRES), round(highest / 4), highest, 0.0
        )
        rise = round(start + steps / _DECIMETRES, 2)
        while rise < start + highest / _DECIMETRES and self._trial(rise + 0.01).passes:
            rise = round(rise + 0.01, 2)
        state = self._at(rise).state
        kg = state.loading.kg_fluid
        return KgLimit(draft, self._trial(rise + 0.01).criterion, rise, kg, state.gm)

    def _passing_rise(self) -> float | None:
        """Return a rise of KG (m) that passes: 0, or else the first on the way down; None if none is found.

        An incomplete result does not end the search, as at a lower KG the ship may need no trial.
        """
        rise, drop = 0.0, _FIRST_DROP
        while not self._trial(rise).passes:
            result = self._at(rise)
            hopeless = any(each.criterion in _FAILING_AT_ANY_KG for each in result.verdict.findings)
            rise, drop = round(rise - drop, 2), min(2 * drop, _GREATEST_DROP)
            if hopeless or rise < -self._loading.centre[2] / 2:
                return None
        return rise

    def _at(self, rise: float) -> Result:
        rise = round(rise, 2)
        if rise not in self._results:
            if self._stop():
                raise InterruptedError
            x, y, z = self._loading.moment
            loading = self._loading._replace(moment=(x, y, z + rise * self._loading.displacement))
            raised = self._loaded.with_loading(self._condition, loading)
            self._results[rise] = raised.result(self._condition)
        return self._results[rise]


def _trial(result: Result) -> SearchTrial:
    """Return a result as a step of the search: whether it passes, and the reserve and id of what governs KG."""
    found, verdict = result.operation, result.verdict
    decisive = [criterion for criterion in result.criteria if criterion.outcome is verdict.outcome]
    operation = operation_of(found.entered) if found else None
    # One that moves by steps, or that is met exactly, does not say how far the limit is.
    uninformative = (operation.stop_work_criterion, *operation.exact_criteria) if operation else ()
    if not (decisive := [each for each in decisive if each.id not in uninformative]):
        return SearchTrial(False, -math.inf, verdict.findings[0].criterion)
    kg_sensitive = [criterion for criterion in decisive if not any(part in criterion.id for part in _INSENSITIVE_TO_KG)]
    # A fail that no KG can mend is the one to name.
    failing_regardless = [
        criterion for criterion in decisive if criterion not in kg_sensitive and criterion.outcome is Outcome.FAIL
    ]
    least = min(failing_regardless or kg_sensitive or decisive, key=lambda criterion: criterion.reserve)
    is_over = operation and least.id == operation.over_limit_criterion
    name = use.governed_by if is_over and found and (use := found.load_and_limit) else least.id
    return SearchTrial(verdict.passes, least.reserve, name)
