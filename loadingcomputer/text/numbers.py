"""Numbers in the reader's units and with the reader's decimal mark."""

import math

from loadingcomputer.model.common.constants import KILONEWTONS
from loadingcomputer.model.common.figures import FORCE, FORCE_MOMENT, Measure, Rounding
from loadingcomputer.model.criteria.criterion import NOISE
from loadingcomputer.text.language import reader, words_for

MISSING = "–"
_FORCES = {FORCE: {"t": "t", "kN": "kN"}, FORCE_MOMENT: {"t": "t·m", "kN": "kN·m"}}


def scale_of(unit: str) -> float:
    """Return the factor that converts a figure from the model's unit to the reader's."""
    return KILONEWTONS if unit in _FORCES and reader.forces == "kN" else 1.0


def step_of(unit: str) -> float:
    """Return a step of about one of the model's units that is a round figure in the reader's: 1 t or 10 kN."""
    return 1.0 if scale_of(unit) == 1 else 10 / KILONEWTONS


def plain_unit(unit: str) -> str:
    """The reader's unit, in English."""
    return _FORCES[unit][reader.forces] if unit in _FORCES else unit


def symbol(unit: str) -> str:
    """Return the reader's unit, in the reader's language."""
    return words_for(f"unit.{plain_unit(unit)}") if unit else ""


def marked(digits: str) -> str:
    """Return the digits with the reader's decimal mark."""
    return digits.replace(".", words_for("word.decimal_mark"))


def with_unit(digits: str, unit: str) -> str:
    """Return the digits with the reader's decimal mark, a true minus sign and the unit's symbol."""
    digits = marked(digits).replace("-", "−")
    return f"{digits}{unit}" if unit in ("", "°") else f"{digits} {symbol(unit)}"


def number(value: float | None, decimals: int, unit: str = "") -> str:
    """Return a figure in the reader's unit, with its thousands spaced; a dash for None."""
    if value is None:
        return MISSING
    return with_unit(f"{value * scale_of(unit):z,.{decimals}f}".replace(",", "\N{NO-BREAK SPACE}"), unit)


def as_entered(value: float, unit: str = "") -> str:
    """Return a figure in the reader's unit, with no needless zeros."""
    scale = scale_of(unit)
    return with_unit(f"{value if scale == 1 else round(value * scale, 1):zg}", unit)


def rounded_down(value: float, decimals: int, unit: str = "") -> float:
    """Round a figure down to `decimals` of the reader's unit, and return it in the model's unit."""
    steps = 10**decimals * scale_of(unit)
    return float(math.floor((value + NOISE) * steps) / steps)


def rounded_up(value: float, decimals: int, unit: str = "") -> float:
    """Round a figure up to `decimals` of the reader's unit, and return it in the model's unit."""
    return -rounded_down(-value, decimals, unit)


def permissible(limit: float, decimals: int = 0, unit: str = "t") -> str:
    """Return a limit in the reader's unit, rounded down."""
    return number(rounded_down(limit, decimals, unit), decimals, unit)


def rounded(measure: Measure) -> float | None:
    """Return a measure's value in the model's unit, rounded up or down if it asks for that."""
    if measure.value is None or measure.rounding not in (Rounding.DOWN, Rounding.UP):
        return measure.value
    round_off = rounded_down if measure.rounding is Rounding.DOWN else rounded_up
    return round_off(measure.value, measure.decimals, measure.unit)
