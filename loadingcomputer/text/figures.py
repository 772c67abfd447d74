"""Numbers as an officer reads them: with units, sides in words, and never rounded towards a pass."""

from typing import NamedTuple

from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.criteria.criterion import Criterion, Outcome
from loadingcomputer.model.criteria.shown_figures import attained_of, margin_of, required_of
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.text import in_case, phrase, sentence, title_of, word, worded
from loadingcomputer.text import sided as sided
from loadingcomputer.text.numbers import MISSING, number, rounded_down, rounded_up

SYMBOLS = {Outcome.PASS: "✔", Outcome.FAIL: "✘", Outcome.INCOMPLETE: "?"}
SEVERITY_SYMBOLS = {Severity.FAIL: "✘", Severity.INCOMPLETE: "?", Severity.CAUTION: "⚠"}
RELATIONS = {"<=": "≤", ">=": "≥", "<": "<", ">": ">"}


def share(fraction: float) -> str:
    """Return a fraction as whole per cent, rounded up."""
    return number(rounded_up(100 * fraction, 0), 0, "%")


def trim(value: float | None) -> str:
    """Return a trim (m, positive by the stern) in words: by the stern, by the head or even keel."""
    if value is None:
        return MISSING
    if not round(value, 2):
        return phrase("word.even_keel")
    return phrase("word.by_the_stern" if value > 0 else "word.by_the_head", value=number(abs(value), 2, "m"))


def flooding(heeling: SideStability, known: bool) -> str:
    """Return one side's downflooding angle, with the opening that floods if it has a name."""
    if not (heeling.flooding and heeling.flooding.name):
        return angle_reached(heeling.flooding.angle if heeling.flooding else None, known)
    return phrase("word.flooding_at", angle=angle_reached(heeling.flooding.angle, known), opening=heeling.flooding.name)


def angle_reached(angle: float | None, known: bool) -> str:
    """Return an angle, rounded down. None is "not reached" if the data for it is `known`, and else "not known"."""
    if angle is None:
        return phrase("word.not_reached" if known else "word.not_known")
    return number(rounded_down(angle, 1), 1, "°")


class CriterionText(NamedTuple):
    """A criterion's figures and outcome in words, as the cells of its row."""

    required: str
    attained: str
    margin: str
    outcome: str


def criterion_text(criterion: Criterion) -> CriterionText:
    required, attained, margin = (worded(figure(criterion)) for figure in (required_of, attained_of, margin_of))
    relation = "" if criterion.required is None else f"{RELATIONS[criterion.relation]} "
    return CriterionText(relation + required, attained, margin, outcome_text(criterion.outcome))


def outcome_text(outcome: Outcome) -> str:
    """Return an outcome as its symbol and its word."""
    return f"{SYMBOLS[outcome]} {word(outcome)}"


def finding_text(finding: Finding) -> str:
    """Return a finding as a line: its symbol, its severity and its sentence."""
    return f"{SEVERITY_SYMBOLS.get(finding.severity, '')} {word(finding.severity)}: {sentence(finding)}".lstrip()


def criterion_title(criterion: Criterion) -> str:
    """Return a criterion's title, with the alternative that governs it.

    The side of a pull is left out, as the title of the other side's criterion says so already.
    """
    alternative = tuple(each for each in criterion.alternative if each.key != "alternative.pull_to")
    return in_case(title_of(criterion.id), alternative)
