"""The records of a GHS geometry file, in metres with x forward, and a note of every line that is not used."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from loadingcomputer.files.errors import InputError
from loadingcomputer.files.hulls.meshes import MOST_TRIANGLES
from loadingcomputer.files.hulls.placing import UNITS
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.numerics.compiled import Array

FOOT = UNITS["ft"]
_TO_SHIP = np.array([-FOOT, FOOT, FOOT])  # the file is always in feet, with x aft
_MOST, _MOST_NAMED = 2000, 12

T = TypeVar("T")


@dataclass(eq=False)
class GhsShape:
    """A shape record: sections that run from aft forward. Each is its x and its points (y, z)."""

    name: str
    line: int
    sections: list[tuple[float, Array]]


@dataclass(eq=False)
class Component:
    """A component record: a shape, placed on the ship, with the share of it that counts.

    `side` is 1 for the shape as it is, -1 for its mirror image, and 0 if it is the half of a whole.
    """

    name: str
    side: int
    effectiveness: float
    shift: Array
    shape: GhsShape


@dataclass
class Part:
    """A part record: components that together make a displacer, a tank or a sail, as `kind` says by its GHS number."""

    name: str
    description: str
    fluid: str
    kind: int
    density: float
    components: list[Component]


@dataclass
class Records:
    """All the records of a GHS file.

    `unused` holds, by the key of the reason, the names or lines of what was not used.
    """

    shapes: list[GhsShape] = field(default_factory=list)
    components: list[Component] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    points: list[tuple[str, Array]] = field(default_factory=list)
    unused: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))

    @property
    def notes(self) -> list[Message]:
        """A message for each reason in `unused`, with the first few names."""
        notes = []
        for key, every in self.unused.items():
            names = list(dict.fromkeys(every))
            more = [Message("ghs.more", count=len(names) - _MOST_NAMED)] if len(names) > _MOST_NAMED else []
            notes += [Message(f"ghs.{key}", names=(*names[:_MOST_NAMED], *more))] if names else []
        return notes


class _Lines:
    """A cursor over the file's lines. `at` is the number of the line last read, and `found` the records so far."""

    def __init__(self, text: str, file: str) -> None:
        self._lines, self._file, self.at = [line.strip(" \t\x1a") for line in re.split(r"\r*\n|\r", text)], file, 0
        self.found = Records()

    def error(self, cause: Message) -> InputError:
        return InputError(self._file, cause, Message("input.line", line=self.at))

    def text(self) -> str:
        """The next line."""
        if self.at >= len(self._lines):
            raise self.error(Message("ghs.ends"))
        self.at += 1
        return self._lines[self.at - 1]

    def numbers(self, count: int) -> list[float]:
        """The first `count` numbers of the next line. Any more are noted."""
        values, more = self.numbers_and_more(count)
        if more:
            self.found.unused["line_ends"].append(str(self.at))
        return values

    def numbers_and_more(self, count: int) -> tuple[list[float], list[str]]:
        words = _words(line := self.text())
        if len(values := _figures(words[:count])) < count:
            raise self.error(Message("ghs.numbers", count=count, text=line[:40]))
        return values, words[count:]

    def count(self, value: float) -> int:
        """A figure of the file as a count, which is refused unless it is a whole number from 1 to `_MOST`."""
        if not (value.is_integer() and 1 <= value <= _MOST):
            raise self.error(Message("input.whole_number", most=_MOST))
        return int(value)

    def rest_of_record(self) -> list[tuple[int, str]]:
        """The lines up to the next record that are not blank, by their numbers."""
        rest = []
        while not re.fullmatch(r"\*+[A-Za-z]*", line := self.text()):
            rest += [(self.at, line)] if line else []
        self.at -= 1
        return rest

    def leave(self, rest: list[tuple[int, str]]) -> None:
        """Notes these lines as unused."""
        self.found.unused["lines"] += [str(number) for number, _ in rest]

    def miscounted(self, line: int, name: str) -> InputError:
        self.at = line
        return self.error(Message("ghs.miscounted", name=name))

    def check_nothing_follows(self) -> None:
        after = [(number, line) for number, line in enumerate(self._lines[self.at :], self.at + 1) if line]
        for self.at, line in after:
            if line in ("*", "**", "***") or line.upper() == "*CRT":
                raise self.error(Message("ghs.after_end"))
        self.leave(after)


def _words(line: str) -> list[str]:
    return re.split(r"\s*,\s*|\s+", line.rstrip(", \t"))


def _figures(words: list[str]) -> list[float]:
    """The words as numbers, or an empty list unless all are sensible numbers."""
    try:
        values = list(map(float, words))
    except ValueError:
        return []
    return values if all(abs(value) < 1e6 for value in values) else []


def read_records(text: str, file: str) -> Records:
    lines, points = _Lines(text, file), 0
    found, shapes, components = lines.found, dict[str, GhsShape](), dict[str, Component]()
    if not re.match(r"\*\s*\n", text):  # a title may be anything
        found.unused["heading"] += filter(None, [lines.text()[:80]])
    found.unused["heading"] += [line[:80] for _, line in lines.rest_of_record()]
    while (record := lines.text().upper()) != "****":
        if record == "*":
            found.shapes.append(shape := _shape(lines))
            shapes[shape.name], points = shape, points + sum(len(ring) for _, ring in shape.sections)
            if 8 * points > MOST_TRIANGLES:
                raise lines.error(Message("input.too_many_triangles", count=8 * points, most=MOST_TRIANGLES))
        elif record == "**":
            found.components.append(component := _component(lines, shapes))
            components[component.name] = component
        elif record == "***":
            found.parts.append(_part(lines, components))
        elif record == "*CRT":
            name = lines.text()
            found.points.append((name.partition(",")[2].strip() or name, np.array(lines.numbers(3)) * _TO_SHIP))
            lines.leave(lines.rest_of_record())
        else:
            found.unused["unknown_records"].append(f"{record[:20]} ({lines.at})")
            lines.rest_of_record()
    lines.check_nothing_follows()
    return found


def _shape(lines: _Lines) -> GhsShape:
    shape, unused = GhsShape(lines.text(), lines.at, []), lines.found.unused
    for _ in range(lines.count(lines.numbers(1)[0])):
        x, count = lines.numbers(2)
        if shape.sections and -x * FOOT >= shape.sections[-1][0]:
            raise lines.error(Message("ghs.order"))
        shape.sections.append((-x * FOOT, np.array([_point(lines, shape.name) for _ in range(lines.count(count))])))
    if len(shape.sections) < 2:
        raise lines.error(Message("ghs.order"))
    shape.sections.reverse()
    if rest := lines.rest_of_record():
        words = _words(rest[0][1])
        if len(thicknesses := _figures(words)) != 3 and len(words) > 1 and _figures(words[:2]):
            raise lines.miscounted(rest[0][0], shape.name)
        unused["shell"] += [shape.name] if any(thicknesses) else []
        unused["properties"] += [shape.name] if rest[bool(thicknesses) :] else []
    return shape


def _point(lines: _Lines, shape: str) -> tuple[float, float]:
    """The (y, z) on the next line, in metres. A surface code, a radius and the name of a line may follow it."""
    (y, z), more = lines.numbers_and_more(2)
    if more and any(_figures(more[1:2])):
        lines.found.unused["arcs"].append(shape)
    if any(word and _figures([word]) != [0] for word in (*more[:1], *more[2:])) or (
        more[1:] and not _figures(more[1:2])
    ):
        lines.found.unused["codes"].append(shape)
    return y * FOOT, z * FOOT


def _named(lines: _Lines, known: dict[str, T]) -> T:
    """The record that the next line names: the latest of exactly that name, else the only one that differs by case."""
    if (name := lines.text()) in known:
        return known[name]
    alike = [each for each in known if each.casefold() == name.casefold()]
    if len(alike) != 1:
        raise lines.error(
            Message("ghs.ambiguous", name=name, names=tuple(alike)) if alike else Message("ghs.unknown", name=name)
        )
    return known[alike[0]]


def _component(lines: _Lines, shapes: dict[str, GhsShape]) -> Component:
    name, (side,) = lines.text(), lines.numbers(1)
    if side not in (-1, 0, 1):
        raise lines.error(Message("ghs.side", value=side))
    if abs(effectiveness := lines.numbers(1)[0]) > 1:
        raise lines.error(Message("ghs.effectiveness", value=effectiveness))
    component = Component(name, int(side), effectiveness, np.array(lines.numbers(3)) * _TO_SHIP, _named(lines, shapes))
    rest = lines.rest_of_record()
    if rest and len(_figures(_words(rest[0][1]))) == 3:
        lines.found.unused["margins"].append(name)
        del rest[0]
    lines.leave(rest)
    return component


def _part(lines: _Lines, components: dict[str, Component]) -> Part:
    (name, _, description), fluid = lines.text().partition("\\"), lines.text()
    kind, (density,), unused = lines.count(lines.numbers(1)[0]), lines.numbers(1), lines.found.unused
    unused["reference_points"] += [name] if any(lines.numbers(3)) else []
    own = [_named(lines, components) for _ in range(lines.count(lines.numbers(1)[0]))]
    rest, known = lines.rest_of_record(), {each.casefold() for each in components}
    if rest and rest[0][1].casefold() in known and not _figures([rest[0][1]]):
        raise lines.miscounted(rest[0][0], name)
    if rest and rest[0][1].isdecimal() and (count := int(rest[0][1][:9])) < len(rest):
        unused["tubes"] += [name] if count else []
        del rest[: count + 1]
    if len(rest) > 1 and _figures([rest[0][1]]) == [-1]:
        unused["shear"].append(name)
        del rest[:2]
    lines.leave(rest)
    return Part(name.strip(), description.strip(), fluid, kind, density, own)
