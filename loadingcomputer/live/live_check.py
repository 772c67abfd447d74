"""Evaluates the inputs of one instant, and gives the verdict and the causes for alarm."""

import math
from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from loadingcomputer.live.alarms import Alarm, Cause
from loadingcomputer.live.attitude_samples import Attitude
from loadingcomputer.live.frame import Figures
from loadingcomputer.live.inputs import Input, Signal, live_condition
from loadingcomputer.live.wording import alarm_texts, names_of
from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.evaluation import Evaluator
from loadingcomputer.model.hydrostatics.buoyancy import Waterline
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.channels import LOADS, SLACK_SHARE, Key, Quantity
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.verdict import is_prohibition
from loadingcomputer.reports.summary import verdict_line
from loadingcomputer.text import phrase, say

NEAR, _DEAD_BAND = 0.85, 0.05  # shares of the limit
_MATTERS = 0.5  # of the limit: a load that may still be on, and may have grown unseen
_OVER_BY, _GREATEST_HEEL = (0.0, 0.1, 0.25, 0.5, 1.0), 15.0
_HEAVY_SHARE = 0.1  # of a load gauge's range
_ANY = 1e3
_AGREES_WITHIN, _MEAN_OVER = {Quantity.HEEL: 2.0, Quantity.DRAFT: 0.15}, 30.0


class LiveResult(NamedTuple):
    """The evaluation of one instant's inputs, with its causes for alarm.

    `present` causes raise an alarm, and `lingering` ones only keep it from clearing. With no `result` the calculation
    itself failed, and `fault` says how.
    """

    result: Result | None
    present: list[Cause]
    lingering: Sequence[Cause] = ()
    load: float | None = None
    limit: float | None = None
    governed_by: str = ""
    figures: Figures = Figures()
    fault: str = ""
    attitudes: Mapping[Key, Attitude] = MappingProxyType({})


class LiveCheck:
    """Evaluates one set of live inputs after another, and redoes only what has changed."""

    def __init__(self, ship: Ship) -> None:
        self._ship, self._marks = ship, {mark.name: mark for mark in ship.draft_marks}
        self._range_tops = {each.key: each.range[1] for each in ship.channels if each.range}
        self._evaluator = Evaluator(ship)
        self._result: Result | None = None
        self._empty_hook: Result | None = None
        self._found: list[Cause] = []
        self._excess, self._last = dict[Key, float](), math.inf

    def evaluate_inputs(
        self, base: Condition, inputs: Sequence[Input], now: float, unconfirmed: Mapping[Key, float] | None = None
    ) -> LiveResult:
        """Evaluate the `base` condition with these inputs. A calculation that fails is returned as a fault.

        `unconfirmed` are the loads that may still be on, though their gauges have fallen to zero, and the tanks whose
        gauges have jumped.
        """
        try:
            result = self._result_of(live_condition(base, inputs))
        except Exception as error:  # the watch must go on, and must say that it is blind
            # What it last found is not known to have gone.
            return LiveResult(
                None, [("fault", "", ""), *self._signal_causes(base, inputs)], self._found, fault=repr(error)
            )
        load, limit, governed_by = _load_and_limit(result, inputs)
        present, lingering = _raised_causes(result, load, limit), _lingering_causes(result, load, limit)
        present += self._disagreeing(attitudes := self._attitudes(result, inputs), now)
        present += [
            ("unconfirmed", *key)
            for key, fallen in (unconfirmed or {}).items()
            if base.operation
            and key[0] in LOADS
            and operation_of(base.operation).depends_on(base.operation, key)
            and limit is not None
            and fallen > _MATTERS * limit
        ]
        present += [("jumped", *key) for key in unconfirmed or () if key[0] is Quantity.TANK]
        if any(each.quantity in LOADS and each.signal is Signal.AWAITED and not each.by_hand for each in inputs):
            present = [each for each in present if each[0] not in ("over", "near")]  # the load is still the plan's
        lingering += self._found if result.reason else ()  # a ship that is lost has no limits to be back within
        self._found = list(dict.fromkeys([*present, *lingering]))
        present = [*self._signal_causes(base, inputs), *present]
        return LiveResult(result, present, lingering, load, limit, governed_by, _figures(result), attitudes=attitudes)

    def verdict(self, live_result: LiveResult, inputs: Sequence[Input], alarms: Sequence[Alarm]) -> tuple[Outcome, str]:
        """Return the banner's outcome and text. It is green only with every gauge good and in use, and no alarm."""
        result, active = live_result.result, [alarm for alarm in alarms if alarm.active]
        if not result:
            return Outcome.FAIL, phrase("input.fault", error=live_result.fault)
        if result.verdict.outcome is Outcome.FAIL:
            return Outcome.FAIL, verdict_line(result)
        alarm_outcome = Outcome.INCOMPLETE if all(alarm.is_warning for alarm in active) else Outcome.FAIL
        if unknown := [each.key for each in inputs if each.is_unknown]:
            return alarm_outcome, phrase("live.unknown", what=names_of(self._ship, unknown))
        if active and (result.verdict.is_green or active[0].cause[0] not in ("incomplete", "caution")):
            return alarm_outcome, f"⚠ {alarm_texts(self._ship, [alarm.cause for alarm in active])[0]}"
        if not result.verdict.is_green:
            return Outcome.INCOMPLETE, verdict_line(result)
        if by_hand := _by_hand(inputs):
            return Outcome.INCOMPLETE, phrase("live.by_hand", what=names_of(self._ship, by_hand))
        return Outcome.PASS, verdict_line(result)

    def for_programs(
        self, live_result: LiveResult, inputs: Sequence[Input], alarms: Sequence[Alarm]
    ) -> tuple[Outcome, tuple[str, ...]]:
        """Return the outcome and the cautions for JSON, as `check` gives them: a pass is green only with no caution."""
        result, active = live_result.result, [alarm for alarm in alarms if alarm.active]
        cautions = alarm_texts(
            self._ship, [each.cause for each in active if each.is_warning and each.cause[0] != "caution"]
        )
        cautions += map(say, result.verdict.at(Severity.CAUTION) if result else ())
        if by_hand := _by_hand(inputs):
            cautions.append(phrase("live.by_hand", what=names_of(self._ship, by_hand)))
        if not cautions and any(each.is_warning for each in active):
            cautions = alarm_texts(self._ship, [each.cause for each in active if each.is_warning])
        grave = {each.cause[0] for each in active if not each.is_warning}
        if not result or result.verdict.outcome is Outcome.FAIL or grave - {"blind"}:
            return Outcome.FAIL, tuple(cautions)
        is_unknown = grave or any(each.is_unknown for each in inputs)
        return Outcome.INCOMPLETE if is_unknown else result.verdict.outcome, tuple(cautions)

    def _result_of(self, condition: Condition) -> Result:
        if not (self._result and self._result.condition.same_as(condition)):
            self._result = self._evaluator.result(condition)
        return self._result

    def _signal_causes(self, base: Condition, inputs: Sequence[Input]) -> Iterator[Cause]:
        """Yield the causes for alarm that the gauges give by themselves: bad signals, great heel, unchecked loads."""
        operation = base.operation
        for each in inputs:
            counts = operation is not None and operation_of(operation).depends_on(operation, each.key)
            if each.is_unknown and each.signal not in (Signal.AWAITED, Signal.DOUBTED):
                yield "blind" if counts else "signal", *each.key
            if each.is_overridden and each.signal is Signal.OUT_OF_RANGE and each.quantity in LOADS:
                yield "signal", *each.key  # the gauge may be broken, or the load far over the figure by hand
            if each.is_overridden and each.signal is Signal.GOOD:
                yield "overridden", *each.key
            if each.quantity is Quantity.HEEL and operation and abs(each.value or 0.0) > _GREATEST_HEEL:
                yield "heeling", "", ""
            if (
                each.quantity in LOADS
                and not counts
                and (each.value or 0.0) > SLACK_SHARE * self._range_tops.get(each.key, 0.0)
            ):
                yield (
                    "unchecked"
                    if (each.value or 0.0) > _HEAVY_SHARE * self._range_tops.get(each.key, 0.0)
                    else "uncounted",
                    *each.key,
                )

    def _attitudes(self, result: Result, inputs: Sequence[Input]) -> dict[Key, Attitude]:
        """Return each known heel and draft reading, set against the calculated ones with and without the load."""
        attitudes, loaded = dict[Key, Attitude](), result.waterline
        if not any(each.quantity in _AGREES_WITHIN for each in inputs):
            return attitudes
        still, free_heel = self._without_the_load(result)
        entered = result.condition.operation
        has_no_side = (
            entered
            and operation_of(entered).pull_side(entered)
            and not any(each.quantity is Quantity.WIRE_ANGLE and each.signal is Signal.GOOD for each in inputs)
        )
        for each in inputs:
            if each.quantity in _AGREES_WITHIN and each.value is not None and not each.is_unknown and still:
                if mark := self._marks.get(each.of):
                    free, under_load = (line.draft_at(mark.x, mark.y) - mark.zero for line in (still, loaded or still))
                    other_effect = (loaded or still).draft_at(mark.x, 0.0) - still.draft_at(mark.x, 0.0)
                else:
                    free, under_load = free_heel, _figures(result).heel or 0.0
                    other_effect = free - under_load if has_no_side else 0.0
                # A load that would capsize the ship by the rule explains any heel or draft.
                by_the_load = under_load - free if loaded else math.copysign(_ANY, each.value - free)
                attitudes[each.key] = Attitude(each.value - free, by_the_load, other_effect)
        return attitudes

    def _without_the_load(self, result: Result) -> tuple[Waterline | None, float]:
        """Return the waterline and heel with no load on. A crane's boom stays out, and heels the ship by itself."""
        entered = result.condition.operation
        if entered and (unloaded := operation_of(entered).without_load(self._ship, entered)):
            empty_hook = result.condition.changed(operation=unloaded)
            if not (self._empty_hook and self._empty_hook.condition.same_as(empty_hook)):
                self._empty_hook = self._evaluator.result(empty_hook)
            if self._empty_hook.waterline:
                return self._empty_hook.waterline, _figures(self._empty_hook).heel or 0.0
        return result.state.waterline, result.state.heel or 0.0

    def _disagreeing(self, attitudes: Mapping[Key, Attitude], now: float) -> list[Cause]:
        """Return a cause for each heel or draft gauge that disagrees with the calculation.

        The rule's load is a worst case, so a gauge may lie anywhere from the unloaded figure to the loaded one. It goes
        by the mean over half a minute, which rolling and pitching hardly move.
        """
        weight, self._last, excess = 1 - math.exp(-max(now - self._last, 0.0) / _MEAN_OVER), now, {}
        for key, (gauged, by_the_load, _) in attitudes.items():
            beyond = gauged - min(max(gauged, min(by_the_load, 0.0)), max(by_the_load, 0.0))
            mean = self._excess.get(key, 0.0)
            excess[key] = mean + weight * (beyond - mean)
        self._excess = excess
        return [("disagrees", *key) for key, mean in excess.items() if abs(mean) > _AGREES_WITHIN[key[0]]]


def _by_hand(inputs: Sequence[Input]) -> list[Key]:
    """Return the inputs that are typed where a gauge is wanted: overridden gauges, and loads that have none."""
    return [
        each.key for each in inputs if each.is_overridden or (each.quantity in LOADS and each.signal is Signal.NO_GAUGE)
    ]


def _raised_causes(result: Result, load: float | None, limit: float | None) -> list[Cause]:
    """Return the causes for alarm in a result. One that a graver alarm explains does not sound by itself."""
    causes: list[Cause] = []
    if load is not None and limit is not None:
        if load > NEAR * limit:
            causes.append(("near", "", ""))
        # Each step further over, and each criterion that fails, sounds anew after an acknowledgement.
        causes += [("over", "", str(step or "")) for step in _OVER_BY if load > (1 + step) * limit]
    is_over = ("over", "", "") in causes
    explained = {each.id for each in result.operation.assessment.criteria} if is_over and result.operation else set()
    found = [
        _cause_of(each, result)
        for each in result.verdict.findings
        if _is_cause(each) and each.criterion not in explained
    ]
    graver = is_over or any(kind == "fails" for kind, _, _ in found)
    suppressed = ("stop_work", "cautionary", "caution") if graver else ()
    return causes + [cause for cause in dict.fromkeys(found) if cause[0] not in suppressed]


def _lingering_causes(result: Result, load: float | None, limit: float | None) -> list[Cause]:
    """Return the causes that have not cleared, whether they sound or not."""
    causes = [_cause_of(each, result) for each in result.verdict.findings if _is_cause(each)]
    if load is not None and limit is not None and load > (NEAR - _DEAD_BAND) * limit:
        causes.append(("near", "", ""))
    return causes


def _is_cause(finding: Finding) -> bool:
    return finding.severity is not Severity.NOTE and not (is_prohibition(finding) and finding.severity is Severity.FAIL)


def _cause_of(finding: Finding, result: Result) -> Cause:
    operation = operation_of(result.operation.entered) if result.operation else None
    match finding.severity:
        case Severity.FAIL if operation and finding.criterion and finding.criterion == operation.stop_work_criterion:
            return "stop_work", "", ""
        case Severity.FAIL:
            return "fails", "", finding.criterion or finding.key
        case Severity.INCOMPLETE:
            return "incomplete", "", ""
    is_cautionary = operation and finding.key == operation.cautionary_finding
    return ("cautionary", "", "") if is_cautionary else ("caution", "", finding.key)


def _load_and_limit(result: Result, inputs: Sequence[Input]) -> tuple[float | None, float | None, str]:
    """Return the load, its limit and the id of the criterion that governs.

    Work with no limit on a load shows the gauged tension alone.
    """
    if result.operation and (use := result.operation.load_and_limit):
        return use.load, use.limit, "" if result.operation.prohibition else use.governed_by
    return next((each.value for each in inputs if each.quantity is Quantity.TENSION), None), None, ""


def _figures(result: Result) -> Figures:
    state, line = result.state, result.waterline
    aft, forward = line.drafts(state.ship.particulars.lpp) if line else (None, None)
    heel, floating = (
        (result.operation.heel, result.operation.floating) if result.operation else (state.heel, state.floating)
    )
    displacement, gm = (floating.loading.displacement, floating.gm) if floating else (None, None)
    return Figures(displacement, gm, aft, forward, heel)
