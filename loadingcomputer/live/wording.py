"""Inputs and alarms in words."""

from collections.abc import Iterable, Sequence

from loadingcomputer.live.alarms import Alarm, Cause
from loadingcomputer.live.frame import Frame
from loadingcomputer.live.inputs import Input
from loadingcomputer.model.common.figures import FORCE
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.model.ship.channels import Quantity
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import figures, phrase, word
from loadingcomputer.text.language import words_for
from loadingcomputer.text.numbers import MISSING, number, permissible, rounded_up

_UNITS = {
    Quantity.TENSION: FORCE, Quantity.WIRE_ANGLE: "°", Quantity.CRANE_LOAD: "t", Quantity.SLEW: "°", Quantity.HEEL: "°",
    "percent": "%", "volume": "m³", "mass": "t",
}  # fmt: skip
SIDED = (Quantity.WIRE_ANGLE, Quantity.HEEL)
_MOST_NAMED = 3


def unit_of(quantity: Quantity, measure: str = "") -> str:
    return _UNITS.get(measure or quantity, "m")


def input_name(ship: Ship, quantity: str, of: str) -> str:
    """Return an input's name for the reader: a tank's own, or the quantity with its mark or crane."""
    if quantity == Quantity.TANK:
        return next((tank.name for tank in ship.tanks if tank.id == of), of)
    return " · ".join(filter(None, (word(Quantity(quantity)), words_for(f"mark.{of}", of))))


def input_value(each: Input) -> str:
    """Return an input's value with its unit, and with its side for a heel or a wire angle."""
    unit = unit_of(each.quantity, each.measure)
    text = (figures.sided if each.quantity in SIDED else number)(each.value, 2 if unit == "m" else 1, unit)
    return phrase("live.ullage", value=text) if each.measure == "ullage" else text


def age_text(seconds: float) -> str:
    """Return an age in whole seconds, minutes or hours."""
    key, size = ("hours", 3600) if seconds >= 7200 else ("minutes", 60) if seconds >= 120 else ("seconds", 1)
    return phrase(f"live.{key}", count=int(max(seconds, 0) // size))


def names_of(ship: Ship, keys: Iterable[tuple[str, str]], most: int = _MOST_NAMED) -> str:
    """Return the names of some inputs as a list in words: the first `most`, and a count of the rest."""
    names = [input_name(ship, *key) for key in keys if key[0]]
    named = ", ".join(names[:most])
    return phrase("live.and_more", named=named, count=len(names) - most) if names[most:] else named


def alarm_texts(ship: Ship, causes: Iterable[Cause], most: int = _MOST_NAMED) -> list[str]:
    """Return a line for each kind of cause: a cut cable is one line, however many gauges it served."""
    kinds: dict[str, list[tuple[str, str]]] = {}
    for kind, quantity, of in causes:
        kinds.setdefault(kind, []).append((quantity, of))
    if "over" in kinds:
        kinds.pop("near", None)
    return [
        phrase(f"alarm.{kind}", what=_cautions(keys) if kind == "caution" else names_of(ship, keys, most))
        for kind, keys in kinds.items()
    ]


def _cautions(keys: Iterable[tuple[str, str]]) -> str:
    """Return the cautions in brief.

    An alarm keeps only the finding's key, so one whose words need figures is left to the plan's warnings.
    """
    texts = (words_for(f"banner.{key}", "") for _, key in keys)
    return "; ".join(dict.fromkeys(text if text and "{" not in text else phrase("live.see_plan") for text in texts))


def alarm_lines(ship: Ship, alarms: Sequence[Alarm]) -> list[str]:
    """Return the alarms as lines: those that sound, those acknowledged, and those that cleared unacknowledged."""
    states = {"live.sounding": (True, False), "live.standing": (True, True), "live.past": (False, False)}
    return [
        phrase(key, what=text)
        for key, state in states.items()
        for text in alarm_texts(ship, [each.cause for each in alarms if (each.active, each.acknowledged) == state], 12)
    ]


def load_unit(frame: Frame) -> str:
    return operation_of(frame.base.operation).load_unit if frame.base.operation else FORCE


def load_texts(frame: Frame) -> tuple[str, str, str]:
    """The load, rounded up; its limit, rounded down; and the share in use."""
    unit, share = load_unit(frame), frame.share
    return (
        "≥" * any(each.is_over_the_top(frame.at) for each in frame.inputs)
        + number(frame.load and rounded_up(frame.load, 0, unit), 0, unit),
        MISSING if frame.limit is None else permissible(frame.limit, 0, unit),
        MISSING if share is None else figures.share(share),
    )


def working_at(frame: Frame) -> str:
    """Return in words where the wire leads, or where the hook is."""
    entered, places = frame.base.operation, (Quantity.WIRE_ANGLE, Quantity.OUTREACH, Quantity.SLEW)
    return " · ".join(
        input_value(each)
        for each in frame.inputs
        if each.quantity in places and (operation_of(entered).depends_on(entered, each.key) if entered else not each.of)
    )
