"""The ship before an operation's force comes on: its assessments, and why they may permit no work."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property

from loadingcomputer.model.as_loaded.checked_case import CheckedCase, worst_strength
from loadingcomputer.model.common.findings import Finding, Severity, caution, note
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Outcome, incomplete_criterion
from loadingcomputer.model.criteria.worst_case import worst_assessments
from loadingcomputer.model.hydrostatics.buoyancy import GREATEST_HEEL
from loadingcomputer.model.rules.ship_limits import trim_and_list
from loadingcomputer.model.rules.ship_limits.limit_curves import TITLE as LIMIT_CURVES
from loadingcomputer.model.verdict import Verdict


class AsLoaded:
    """The assessments of the ship as loaded, each the worst over all of `cases`, of which the first is shown.

    `entered` holds what was found in the condition itself.
    """

    def __init__(self, cases: Sequence[CheckedCase], entered: Sequence[Assessment]) -> None:
        self._cases, self._entered = cases, entered
        self.ship, self.reason = cases[0].state.ship, cases[0].reason
        self.loaded_cases = [] if self.reason else [case.loaded_case for case in cases if case.loaded_case]
        self.general = worst_assessments((case.manifest.alternative, case.assessments) for case in cases)
        self.strength, self._girder = worst_strength([case.loaded_case for case in cases if case.loaded_case])
        self.besides_general = cache(self._besides_general)

    def _besides_general(self, counter_ballasted: bool = False) -> tuple[Assessment, ...]:
        """The assessments that hold whatever the operation and its method: strength, trim and list, and the data."""
        attitudes = (
            (case.manifest.alternative, [trim_and_list.check(case.state, counter_ballasted)]) for case in self._cases
        )
        return (*self._girder, *worst_assessments(attitudes), *self._entered, self._data_assessment)

    @cached_property
    def _data_assessment(self) -> Assessment:
        """The assessment of the ship's data: its faults, and where this condition goes beyond it."""
        criteria = tuple(incomplete_criterion(id, why) for id, why in self.ship.data_faults.items())
        findings = (finding for case in self._cases for finding in _floating_findings(case))
        by_key = {each.key: each for each in sorted(findings, key=lambda each: -each.severity.rank)}
        shown = self._cases[0].manifest
        named = [note("warning.worst_shown", name=shown.alternative)] if shown.alternative else []
        all_findings = (*by_key.values(), *named, *shown.findings, *self.ship.findings)
        return Assessment(Message("rules.data"), criteria, findings=all_findings)

    def before_lift(self, counter_ballasted: bool) -> tuple[Assessment, ...]:
        """The general criteria that are not met before a lift whose method applies them with the load on.

        A ship that fails only by the list of its counter-ballast may work, as that is shifted when the load comes on.
        Its limit curves hold in any case, since they may stand for damage stability.
        """
        excused = counter_ballasted and self._fails_only_by_list
        unmet = []
        for assessment in self.general:
            outcomes = {Outcome.FAIL, Outcome.INCOMPLETE} if assessment.title == LIMIT_CURVES else {Outcome.FAIL}
            if excused and assessment.title != LIMIT_CURVES:
                continue
            if criteria := tuple(
                replace(c, id=f"{c.id}_unloaded") for c in assessment.criteria if c.outcome in outcomes
            ):
                unmet.append(
                    Assessment(Message("rules.before_lift", title=assessment.title), criteria, assessment.working)
                )
        if excused:
            unmet.append(Assessment(Message("rules.limits"), (), findings=(caution("warning.fails_unloaded"),)))
        return tuple(unmet)

    @cached_property
    def _fails_only_by_list(self) -> bool:
        """Whether some case fails, but none would with its centre of gravity on the centreline."""

        def upright(case: CheckedCase) -> CheckedCase:
            loading = case.manifest.loading
            x, _, z = loading.moment
            return case.with_manifest(case.manifest.with_loading(loading._replace(moment=(x, 0.0, z))))

        return any(case.fails for case in self._cases) and not any(upright(case).fails for case in self._cases)

    def verdict(self, counter_ballasted: bool = False, load_decides: bool = False) -> Verdict:
        """The verdict on the ship as loaded.

        Where the `load_decides`, the general criteria go with the load on, and `before_lift` says what holds now.
        """
        general = self.general
        if load_decides and not self.reason:
            lacking = (
                assessment._replace(
                    criteria=tuple(
                        incomplete_criterion(each.id, each.lacks) for each in assessment.criteria if each.lacks
                    )
                )
                for assessment in general
            )
            general = (*self.before_lift(counter_ballasted), *lacking)
        return Verdict.of((*general, *self.besides_general(counter_ballasted)))


def prohibition_by(verdict: Verdict, *lacking: Message | None) -> Finding | None:
    """Why no limit may be used: the `verdict` as loaded, or else the first thing that the operation is `lacking`."""
    if not verdict.passes:
        gravest = verdict.findings[0]
        return Finding(gravest.severity, Message(f"void.{gravest.severity}", why=gravest))
    why = next(filter(None, lacking), None)
    return Finding(Severity.INCOMPLETE, Message("void.incomplete", why=why)) if why else None


def _floating_findings(case: CheckedCase) -> Iterator[Finding]:
    buoyancy = case.state.ship.buoyancy
    yield from buoyancy.range_warnings(case.manifest.loading)
    for stability in case.state.sides.values():
        if stability.gz.end < GREATEST_HEEL and not buoyancy.is_tabulated:
            yield note("warning.short_curve", side=stability.side, heel=stability.gz.end)
