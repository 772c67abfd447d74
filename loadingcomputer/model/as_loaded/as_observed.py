"""The ship with the weight that its observed drafts show, as an alternative to the loading as entered."""

from collections.abc import Mapping, Sequence

from loadingcomputer.model.as_loaded.checked_case import CheckedCase
from loadingcomputer.model.common.findings import Finding, caution, incomplete
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Outcome
from loadingcomputer.model.floating.draft_survey import DraftSurvey
from loadingcomputer.model.rules.ship_limits import load_line
from loadingcomputer.model.weights.totals import AddedWeight

_FAR_OFF = 0.15  # m: three times the tolerance of a reading
_NAME = Message("alternative.as_observed")


def as_observed(
    entered: Sequence[CheckedCase], survey: DraftSurvey, read: Mapping[str, float]
) -> tuple[list[CheckedCase], list[Assessment]]:
    """The `entered` cases with the unaccounted weight on board, to be checked too, and any findings about it.

    Where that weight alone fails the ship, either it or the entries may be wrong, so the result is incomplete.
    """
    if not (unaccounted := survey.unaccounted):
        off = max((abs(draft - survey.calculated.get(mark, draft)) for mark, draft in read.items()), default=0.0)
        return [], _only(incomplete("warning.unresolved_drafts", off=off)) if off > _FAR_OFF else []
    if not unaccounted.corrections:
        return [], []
    added = [AddedWeight(_NAME, mass, centre, 0.0) for mass, centre in unaccounted.corrections]
    cases = [each.with_manifest(each.manifest.with_added(added).as_cross_check(_NAME)) for each in entered]
    if not unaccounted.matters and _is_over_the_mark(cases[0]) and not _is_over_the_mark(entered[0]):
        return [], _only(caution("warning.mark_under_water"))  # within the tolerance of a reading
    if any(each.reason for each in cases) or (
        any(each.fails for each in cases) and not any(each.fails for each in entered)
    ):
        return [], _only(incomplete("warning.fails_as_observed"))
    return cases, []


def _is_over_the_mark(case: CheckedCase) -> bool:
    return bool(case.loaded_case and load_line.check(case.loaded_case).criteria[0].outcome is Outcome.FAIL)


def _only(finding: Finding) -> list[Assessment]:
    """A list of one assessment that holds just this finding."""
    return [Assessment(Message("rules.data"), (), findings=(finding,))]
