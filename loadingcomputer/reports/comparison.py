"""Two conditions side by side."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from typing import NamedTuple

from loadingcomputer.model.common.messages import RefusalError
from loadingcomputer.model.condition.condition import Condition, Filling, Weight
from loadingcomputer.model.result import Result
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.tanks.tank import Tank
from loadingcomputer.reports.entered import assumptions_of, operation_terms, voyage_terms
from loadingcomputer.reports.headline import headline_of
from loadingcomputer.reports.key_figures import state_figures
from loadingcomputer.reports.summary import mark_name, verdict_line
from loadingcomputer.text import figures, phrase, title_of, tr, worded
from loadingcomputer.text.numbers import MISSING, as_entered, number


class Pair(NamedTuple):
    """One row of a comparison: a label, its text in each condition, and whether they differ."""

    label: str
    one: str
    other: str
    differs: bool


class _Fact(NamedTuple):
    """One labelled item of a condition. Its `value` is compared, as two that differ may have the same text."""

    label: str
    text: str
    value: object = None


_Facts = Mapping[Hashable, _Fact]


def compared_inputs(ship: Ship, one: Condition, other: Condition) -> list[Pair]:
    return _paired(dict(_inputs(ship, one)), dict(_inputs(ship, other)))


def compared_results(one: Result, other: Result) -> list[Pair]:
    return _paired(dict(_results(one)), dict(_results(other)))


def changes(ship: Ship, before: Condition, after: Condition) -> list[str]:
    return [f"{pair.label}: {pair.one} → {pair.other}" for pair in compared_inputs(ship, before, after) if pair.differs]


def _paired(one: _Facts, other: _Facts) -> list[Pair]:
    pairs, none = [], _Fact("", MISSING)
    for key, fact in {**one, **other}.items():
        first, second = one.get(key, none), other.get(key, none)
        pairs.append(Pair(fact.label, first.text, second.text, first[1:] != second[1:]))
    return pairs


def _inputs(ship: Ship, condition: Condition) -> Iterator[tuple[Hashable, _Fact]]:
    for label, text in (
        *voyage_terms(condition),
        *operation_terms(condition.operation),
        *assumptions_of(ship, condition),
    ):
        yield label, _Fact(label, text)
    tanks = {tank.id: tank for tank in ship.tanks}
    for key in {**tanks, **condition.tanks}:
        yield ("tank", key), _filling(key, tanks.get(key), condition.tanks.get(key, Filling(percent=0)))
    seen = Counter[str]()
    for weight in condition.weights:
        seen[weight.name] += 1
        yield ("weight", weight.name, seen[weight.name]), _Fact(weight.name, _weight(weight), weight)
    for name, draft in condition.observed.drafts.items():
        yield ("draft", name), _Fact(tr("Observed draft: {}", mark_name(name)), as_entered(draft, "m"))
    if density := condition.observed.density:
        yield "density", _Fact(tr("Observed density"), as_entered(density, "t/m³"))


def _filling(key: str, tank: Tank | None, filling: Filling) -> _Fact:
    """Returns a tank's filling as an item to compare.

    A condition made with other ship data may name a tank that is gone, or put more in it than fits.
    """
    try:
        volume = tank.volume_of(filling) if tank else None
    except RefusalError:
        volume = None
    if not tank or volume is None:
        return _Fact(tank.name if tank else key, tr("does not fit the present ship data"), filling)
    density = filling.density or tank.density
    parts = [number(100 * volume / tank.capacity, 1, "%"), number(volume * density, 1, "t")]
    parts += [as_entered(density, "t/m³")] if density != tank.density else []
    parts += [tr("max FSM")] if filling.fsm else []
    return _Fact(tank.name, " · ".join(parts), round(volume, 6))


def _weight(weight: Weight) -> str:
    places = {"lcg": number(weight.lcg, 2), "tcg": figures.sided(weight.tcg, 2), "vcg": number(weight.vcg, 2)}
    centre = " ".join(f"{phrase(f'column.{key}')} {text}" for key, text in places.items())
    sizes = [MISSING if size is None else as_entered(size) for size in (weight.length, weight.width, weight.height)]
    parts = [as_entered(weight.mass, "t"), centre, *(["×".join(sizes)] if set(sizes) != {MISSING} else [])]
    parts += [f"{phrase('column.fsm')} {as_entered(weight.fsm, 't·m')}"] if weight.fsm else []
    parts += [tr("Timber")] if weight.timber else []
    parts += [phrase(f"placed.{weight.placed}")] if weight.placed else []
    return " · ".join(parts + ([as_entered(weight.pipe_volume, "m³")] if weight.pipe_volume else []))


def _results(result: Result) -> Iterator[tuple[Hashable, _Fact]]:
    yield "verdict", _Fact(tr("Verdict"), verdict_line(result))
    operation, entered = result.operation, result.condition.operation
    if operation and entered:
        limit = (
            phrase("report.void", reason=operation.prohibition)
            if operation.prohibition
            else worded(headline_of(operation).limit)
        )
        yield entered.kind, _Fact(phrase(f"headline.{entered.kind}"), limit)
    for label, text in state_figures(result.state):
        yield label, _Fact(label, text)
    for criterion in result.criteria:
        text = f"{figures.SYMBOLS[criterion.outcome]} {figures.criterion_text(criterion).attained}"
        yield criterion.id, _Fact(title_of(criterion.id), text)
