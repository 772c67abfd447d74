"""Numbers as an officer reads them: with units, sides in words, and never rounded towards a pass."""

from typing import NamedTuple

from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.criteria.criterion import Criterion, Outcome, Unit
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.text import in_case, phrase, sentence, title_of, word
from loadingcomputer.text.numbers import MISSING, number, permissible, rounded_down, rounded_up

SYMBOLS = {Outcome.PASS: "✔", Outcome.FAIL: "✘", Outcome.INCOMPLETE: "?"}
SEVERITY_SYMBOLS = {Severity.FAIL: "✘", Severity.INCOMPLETE: "?", Severity.CAUTION: "⚠"}
KNOT = 1852 / 3600  # m/s
RELATIONS = {"<=": "≤", ">=": "≥", "<": "<", ">": ">"}
_DECIMALS = {
    Unit.METRE: 3,
    Unit.AREA: 4,
    Unit.DEGREE: 2,
    Unit.TONNE: 1,
    Unit.FORCE: 1,
    Unit.RATIO: 2,
    Unit.PERCENT: 1,
    Unit.MOMENT: 1,
    Unit.SECOND: 0,
    Unit.COUNT: 0,
    Unit.DECK_LOAD: 2,
}


def knots(speed: float | None) -> str:
    """A limit in m/s."""
    return MISSING if speed is None else permissible(speed / KNOT, 1, "kn")


def share(fraction: float) -> str:
    return number(rounded_up(100 * fraction, 0), 0, "%")


def sided(value: float | None, decimals: int, unit: str = "") -> str:
    """A heel or a transverse distance, with P or S in place of a sign."""
    if value is None:
        return MISSING
    text = number(abs(value), decimals, unit)
    return phrase("word.to_starboard" if value > 0 else "word.to_port", value=text) if round(value, decimals) else text


def trim(value: float | None) -> str:
    if value is None:
        return MISSING
    if not round(value, 2):
        return phrase("word.even_keel")
    return phrase("word.by_the_stern" if value > 0 else "word.by_the_head", value=number(abs(value), 2, "m"))


def flooding(heeling: SideStability, known: bool) -> str:
    if not (heeling.flooding and heeling.flooding.name):
        return angle_reached(heeling.flooding.angle if heeling.flooding else None, known)
    return phrase("word.flooding_at", angle=angle_reached(heeling.flooding.angle, known), opening=heeling.flooding.name)


def angle_reached(angle: float | None, known: bool) -> str:
    if angle is None:
        return phrase("word.not_reached" if known else "word.not_known")
    return number(rounded_down(angle, 1), 1, "°")


class CriterionText(NamedTuple):
    required: str
    attained: str
    margin: str
    outcome: str


class CriterionFigures(NamedTuple):
    required: float | None
    attained: float | None
    margin: float | None
    decimals: int


def criterion_figures(criterion: Criterion) -> CriterionFigures:
    """A pass is rounded to the nearest, so that it never looks like a fail; a fail is rounded away from its limit."""
    unit, decimals = criterion.unit, _DECIMALS[criterion.unit]
    attained, required, margin = criterion.attained, criterion.required, criterion.margin
    if criterion.outcome is Outcome.FAIL and attained is not None and required is not None:
        worse, stricter = (rounded_up, rounded_down) if criterion.at_most else (rounded_down, rounded_up)
        attained, required = worse(attained, decimals, unit), stricter(required, decimals, unit)
    margin = None if margin is None or criterion.outcome is Outcome.INCOMPLETE else rounded_down(margin, decimals, unit)
    return CriterionFigures(required, attained, margin, decimals)


def criterion_text(criterion: Criterion) -> CriterionText:
    found = criterion_figures(criterion)
    required, attained, margin = (number(value, found.decimals, criterion.unit) for value in found[:3])
    relation = "" if found.required is None else f"{RELATIONS[criterion.relation]} "
    return CriterionText(relation + required, attained, margin, outcome_text(criterion.outcome))


def outcome_text(outcome: Outcome) -> str:
    return f"{SYMBOLS[outcome]} {word(outcome)}"


def finding_text(finding: Finding) -> str:
    return f"{SEVERITY_SYMBOLS.get(finding.severity, '')} {word(finding.severity)}: {sentence(finding)}".lstrip()


def criterion_title(criterion: Criterion) -> str:
    """That of the other side's criterion says so already."""
    alternative = tuple(each for each in criterion.alternative if each.key != "alternative.pull_to")
    return in_case(title_of(criterion.id), alternative)
