"""The weights and the tanks with their centres and moments, and the summary that adds up to the displacement."""

from collections.abc import Iterable
from typing import NamedTuple, Self

from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.loading.weight_groups import WeightGroup, group_of
from loadingcomputer.model.numerics.compiled import Vector
from loadingcomputer.model.result import Result
from loadingcomputer.model.tanks.tank import Content
from loadingcomputer.model.weights.totals import TankLoad, TankTotals, total_moment
from loadingcomputer.reports.cells import Cell, DataTable, NumberCell, heading
from loadingcomputer.text import phrase, say, tr, word
from loadingcomputer.text.numbers import MISSING, as_entered

_NOTHING = 1e-6  # t


class Sum(NamedTuple):
    """A mass with its three moments and its free-surface moment, in t and t·m."""

    mass: float
    moment: Vector
    fsm: float = 0.0

    @classmethod
    def at(cls, mass: float, centre: Vector, fsm: float = 0.0) -> Self:
        return cls(mass, total_moment([(mass, centre)]), fsm)

    @classmethod
    def of(cls, parts: Iterable[Self]) -> Self:
        parts = list(parts)
        moment = total_moment((1.0, each.moment) for each in parts)
        return cls(sum(each.mass for each in parts), moment, sum(each.fsm for each in parts))

    @classmethod
    def of_tanks(cls, loads: Iterable[TankLoad]) -> Self:
        return cls.of(cls.at(each.mass, each.level.centre, each.fsm) for each in loads)

    @classmethod
    def of_weights(cls, weights: Iterable[Weight]) -> Self:
        return cls.of(cls.at(each.mass, each.centre, each.fsm) for each in weights)

    @property
    def centre(self) -> list[NumberCell]:
        """LCG, TCG and VCG as cells, which are blank for no mass."""
        return [
            NumberCell(moment / self.mass if abs(self.mass) > _NOTHING else None, 2, sided=axis == 1)
            for axis, moment in enumerate(self.moment)
        ]

    @property
    def cells(self) -> list[Cell]:
        """The cells under `moment_headings`."""
        moments = (NumberCell(moment, 0, sided=axis == 1) for axis, moment in enumerate(self.moment))
        pairs = (cell for pair in zip(self.centre, moments, strict=True) for cell in pair)
        return [NumberCell(self.mass, 1), *pairs, NumberCell(self.fsm, 1)]


def moment_headings() -> list[str]:
    moments = {"lcg": tr("Long. moment"), "tcg": tr("Trans. moment"), "vcg": tr("Vert. moment")}
    pairs = ((heading(phrase(f"column.{key}"), "m"), heading(name, "t·m")) for key, name in moments.items())
    return [
        heading(phrase("column.mass"), "t"),
        *(title for pair in pairs for title in pair),
        heading(phrase("column.fsm"), "t·m"),
    ]


def _weights_by_group(result: Result) -> dict[WeightGroup, list[Weight]]:
    groups = {group: list[Weight]() for group in WeightGroup}
    for weight in result.manifest.weights:
        groups[group_of(weight, result.state.ship)].append(weight)
    return {group: weights for group, weights in groups.items() if weights}


def _tanks_by_content(result: Result) -> dict[Content, list[TankLoad]]:
    groups = {content: [each for each in result.manifest.tanks if each.tank.content is content] for content in Content}
    return {content: loads for content, loads in groups.items() if loads}


def deadweight_table(result: Result) -> DataTable:
    """Each group of tanks and weights and what the rules add, then the deadweight, lightship and displacement."""
    loading, light = result.state.loading, result.state.ship.lightship
    parts = [(word(content), Sum.of_tanks(loads)) for content, loads in _tanks_by_content(result).items()]
    parts += [(word(group), Sum.of_weights(weights)) for group, weights in _weights_by_group(result).items()]
    parts += [(say(each.name), Sum.at(each.mass, each.centre)) for each in result.manifest.added]
    lightship = Sum.at(light.mass, (light.lcg, light.tcg, light.vcg))
    counted = Sum.of([lightship, *(part for _, part in parts)])
    if (trapped := loading.displacement - counted.mass) > 0.01:
        moment = total_moment([(1.0, loading.moment), (-1.0, counted.moment)])
        parts.append((tr("Water in deck pipes"), Sum(trapped, moment)))
    totals = [
        (phrase("report.deadweight"), Sum.of(part for _, part in parts)),
        (phrase("word.lightship"), lightship),
        (phrase("report.displacement"), Sum(loading.displacement, loading.moment, loading.free_surface_moment)),
    ]
    rows: list[list[Cell]] = [[name, *part.cells] for name, part in (*parts, *totals)]
    return DataTable(["", *moment_headings()], rows, [len(parts), len(rows) - 1])


def _sizes(weight: Weight) -> str:
    """What a weight's windage, deck load and trapped water go by."""
    sizes = (weight.length, weight.width, weight.height)
    text = " × ".join(MISSING if each is None else as_entered(each) for each in sizes) if any(sizes) else ""
    return tr("{} pipes: {}", text, as_entered(weight.pipe_volume, "m³")).strip() if weight.pipe_volume else text


def weights_with_moments(result: Result) -> DataTable:
    rows, totals = list[list[Cell]](), []
    for group, weights in _weights_by_group(result).items():
        rows += [[each.name, _sizes(each), *Sum.of_weights([each]).cells] for each in weights]
        totals.append(len(rows))
        rows.append([tr("Total: {}", word(group)), "", *Sum.of_weights(weights).cells])
    return DataTable([phrase("column.name"), heading(tr("L × W × H"), "m"), *moment_headings()], rows, totals)


def tanks_with_moments(result: Result) -> DataTable:
    def row(name: str, loads: list[TankLoad], sounding: Cell = "", density: Cell = "") -> list[Cell]:
        percent, _, volume, _ = TankTotals.of(loads)
        return [name, NumberCell(percent, 1), sounding, NumberCell(volume, 1), density, *Sum.of_tanks(loads).cells]

    rows, totals = list[list[Cell]](), []
    for content, loads in _tanks_by_content(result).items():
        for load in loads:
            name = tr("{} (greatest FSM)", load.tank.name) if load.taken_at_greatest else load.tank.name
            rows.append(
                row(f"{load.tank.id} · {name}", [load], NumberCell(load.level.sounding, 2), NumberCell(load.density, 3))
            )
        totals.append(len(rows))
        rows.append(row(tr("Total: {}", word(content)), loads))
    own = [(tr("Fill"), "%"), (tr("Sounding"), "m"), (tr("Volume"), "m³"), (tr("Density"), "t/m³")]
    return DataTable([tr("Tank"), *(heading(*each) for each in own), *moment_headings()], rows, totals)
