"""What a file may leave open, and must then be asked: where its x starts, and the signs of its y and its trim."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from loadingcomputer.files.tables.sheets.numbers import Figure
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.text.typed import PORT, STARBOARD

# Where each origin is, as a share of the length, and the way that x runs from it.
ORIGINS = {"aft": (0.0, 1.0), "midships": (0.5, 1.0), "midships-aft": (0.5, -1.0), "forward": (1.0, -1.0)}
_AFT = re.compile(r"a|aft|(by )?(the )?stern|к|(в |на )?корму?")
_AHEAD = re.compile(r"f|fwd|fore|forward|(by )?(the )?(head|bow)|н|(в |на )?нос")
# The keys of the columns that have a sign convention, and the convention of each.
AXES = {"trim": "trim", "tcg": "y", "y": "y"} | dict.fromkeys(("lcg", "lcb", "lcf", "x", "start", "end"), "x")
SIGNS = {"x": tuple(ORIGINS), "y": ("starboard", "port"), "trim": ("stern", "head")}
# What each answer about a column's sign would say in its heading.
SIGN_HINTS = {
    "aft": {"from_aft", "ahead"},
    "midships": {"from_midships", "ahead"},
    "midships-aft": {"from_midships", "aft"},
    "forward": {"from_forward", "aft"},
    "starboard": {"starboard"},
    "port": {"port"},
    "stern": {"aft"},
    "head": {"ahead"},
}


class QuestionError(RefusalError):
    """The file leaves something open. `key` names the answer that it needs."""

    def __init__(self, key: str) -> None:
        super().__init__(Message(f"ask.{key}"))
        self.key = key


@dataclass(frozen=True)
class Conventions:
    """A file's origin and signs, by which its figures are brought to the program's own.

    A field that is None is not yet answered. `origin` may also be the place of the file's zero, forward of the aft
    perpendicular. A heading's own words come before any answer. `columns` gives the key of a heading that is not
    understood. `assumed` is true for the tables in a ship's own folder, where nobody can be asked.
    """

    lpp: float
    origin: str | float | None = None
    y_positive: str | None = None
    trim_positive: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    assumed: bool = False  # they are the program's own, and nobody was asked
    heel_positive: str | None = None

    def x(self, figure: Figure, hints: frozenset[str]) -> float:
        """A figure as metres forward of the aft perpendicular. Raises `QuestionError` if its origin is open."""
        sign = _sign(figure, _AHEAD, _AFT)
        said = next((key for key in ("aft", "midships", "forward") if f"from_{key}" in hints), None)
        origin = said or self.origin
        if origin is None or (sign and self.assumed and not said):
            raise QuestionError("origin")
        if said == "midships" and not (sign or hints & {"aft", "ahead"}):
            origin = self.origin if self.origin in ("midships", "midships-aft") else None
        if origin is None:
            raise QuestionError("origin")
        start, way = (ORIGINS[origin][0] * self.lpp, ORIGINS[origin][1]) if isinstance(origin, str) else (origin, 1.0)
        return start + figure.value * (sign or (-1.0 if "aft" in hints else 1.0 if "ahead" in hints else way))

    def y(self, figure: Figure, hints: frozenset[str]) -> float:
        """A figure as metres to starboard. Raises `QuestionError` if its sign is open."""
        side = next((key for key in ("port", "starboard") if key in hints), self.y_positive)
        return _signed(figure, _sign(figure, STARBOARD, PORT), side, "starboard", "y_positive")

    def trim(self, figure: Figure, hints: frozenset[str]) -> float:
        """A figure as trim by the stern. Raises `QuestionError` if its sign is open."""
        end = "stern" if "aft" in hints else "head" if "ahead" in hints else self.trim_positive
        return _signed(figure, _sign(figure, _AFT, _AHEAD), end, "stern", "trim_positive")

    def heel(self, figure: Figure, hints: frozenset[str]) -> float:
        """A figure as heel to starboard. Raises `QuestionError` if its sign is open."""
        side = next((key for key in ("port", "starboard") if key in hints), self.heel_positive)
        return _signed(figure, _sign(figure, STARBOARD, PORT), side, "starboard", "heel_positive")


def own_conventions(lpp: float) -> Conventions:
    """The program's own origin and signs, by which the tables in a ship's folder are read."""
    return Conventions(lpp, "aft", "starboard", "stern", assumed=True, heel_positive="starboard")


def side_sign(text: str) -> float | None:
    """The sign of a word for a side: 1 for starboard, −1 for port, 0 for the centreline, and None for any other."""
    word = text.casefold().strip(" .")
    return (
        1.0
        if STARBOARD.fullmatch(word)
        else -1.0
        if PORT.fullmatch(word)
        else 0.0
        if word in ("c", "cl", "centre", "center", "дп")
        else None
    )


def axis_of_letters(text: str) -> str | None:
    """The axis that a word gives a direction on: "y" for a side, "x" for an end, and None for any other."""
    word = text.casefold().strip(" .")
    return "y" if side_sign(word) is not None else "x" if _AFT.fullmatch(word) or _AHEAD.fullmatch(word) else None


def is_minus_word(text: str) -> bool:
    """Whether a word means port or aft, which go with a minus sign by the usual signs."""
    return side_sign(text) == -1 or bool(_AFT.fullmatch(text.casefold().strip(" .")))


def _sign(figure: Figure, plus: re.Pattern[str], minus: re.Pattern[str]) -> float:
    """The sign that the letters after a figure give it; 0 with none."""
    if not figure.tail or (not figure.value and side_sign(figure.tail) == 0):
        return 0.0
    if not (plus.fullmatch(figure.tail) or minus.fullmatch(figure.tail)):
        raise RefusalError(Message("table.bad_letters", letters=figure.tail))
    if figure.value < 0:
        raise RefusalError(Message("input.sign_and_side"))
    return 1.0 if plus.fullmatch(figure.tail) else -1.0


def _signed(figure: Figure, sign: float, answer: str | None, own: str, question: str) -> float:
    if figure.value and not sign and answer is None:
        raise QuestionError(question)
    return figure.value * (sign or (1.0 if answer == own else -1.0)) + 0.0
