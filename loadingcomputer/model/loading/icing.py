"""Ice on the decks and sides, and on timber, by the norms of the ship's rule book."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.findings import Finding, note
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.condition.condition import Condition, Weight
from loadingcomputer.model.loading.rigging import RIGGING_AREA, RIGGING_MOMENT
from loadingcomputer.model.loading.windage import Windage, side_view
from loadingcomputer.model.numerics.compiled import Vector
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.weights.totals import AddedWeight, total_moment

DECKS, SIDES, RIVER_DECKS = 0.030, 0.015, 0.015  # t/m²; the sides' is for both of them
_STRIPS = 40
Patch = tuple[float, Vector]


class IceCase(NamedTuple):
    """One way in which the ice may lie, as added weights. `lacks` is set where the ship's data does not give it all."""

    name: Alternative
    loads: tuple[AddedWeight, ...]
    steps: tuple[Message, ...] = ()
    findings: tuple[Finding, ...] = ()
    lacks: Message | None = None
    factor: float = 0.0  # times the norms


def icing_factor(ship: Ship, condition: Condition) -> float:
    """The multiple of the icing norms that applies, 0 for no ice. A river icebreaker is always taken as iced."""
    river = ship.rule_data.river
    return max(condition.icing or 0.0, float(bool(river and river.icebreaker)))


def timber_norm(length: float, freeboard: float, bow_length: float) -> float:
    """The ice on top of timber deck cargo, in kg/m², by the Maritime Register's Part IV (2016), 3.3.7.2.

        w = 30 · 2.3·(15.2·L − 351.8)/f · 1.2 · l/(0.16·L)

    L is the ship's length, and l runs from the bow to where the ship reaches its full breadth, both in metres. f is the
    assigned freeboard in millimetres, though the argument is in metres. The formula turns negative under L = 23.1 m.
    """
    return 30 * 2.3 * (15.2 * length - 351.8) / (1000 * freeboard) * 1.2 * bow_length / (0.16 * length)


def ice_cases(ship: Ship, condition: Condition, wind: Windage | None) -> list[IceCase]:
    """The ways in which the ice may lie: one, or several where it may lie unevenly. `wind` is the side that ices."""
    if not (factor := icing_factor(ship, condition)):
        return [IceCase((), ())]
    river, icing, particulars = ship.rule_data.river, ship.rule_data.icing, ship.particulars
    decks = [(each.area, each.centre) for each in icing.decks] if icing else list(_decks_from_profile(ship))
    if not decks or not (wind or river):
        return [IceCase((), (), lacks=Message("lacks.icing"))]
    tops = [
        top
        for each in condition.weights
        if not each.is_deck_timber(particulars.depth) and (top := _top_of(each, particulars.depth))
    ]
    norm = factor * (RIVER_DECKS if river else DECKS)
    loads = [deck := _ice_on(Message("added.deck_ice"), decks + tops, norm, particulars.lpp)]
    steps = [Message("working.deck_ice", norm=1000 * norm, area=deck.mass / norm, mass=deck.mass, z=deck.centre[2])]
    if wind and not river:
        area, z = wind.area * (1 + RIGGING_AREA), wind.height * (1 + RIGGING_MOMENT) / (1 + RIGGING_AREA)
        loads.append(
            AddedWeight(Message("added.side_ice"), factor * SIDES * area, (deck.centre[0], 0.0, z), particulars.lpp)
        )
        steps.append(Message("working.side_ice", norm=1000 * factor * SIDES, area=wind.area, mass=loads[-1].mass, z=z))
    whole = IceCase((), tuple(loads), tuple(steps), () if icing else (note("warning.ice_estimated"),))
    cases = _on_timber(
        ship, [each for each in condition.weights if each.is_deck_timber(particulars.depth)], factor, whole
    )
    if not (icing and (part := icing.one_sided)):
        craft = ship.rule_data.high_speed
        lacks = Message("lacks.key", key="icing.one_sided") if craft and craft.kind == "multihull" else None
        return [case._replace(lacks=case.lacks or lacks) for case in cases]
    x, y, z = part.centre
    return [
        case._replace(
            name=(*case.name, Message("alternative.ice_to", side=Side.of(sign * y))),
            loads=(*case.loads, AddedWeight(Message("added.one_sided_ice"), norm * part.area, (x, sign * y, z), 0.0)),
        )
        for sign in (1, -1)
        for case in cases
    ]


def _ice_on(name: Message, patches: Sequence[Patch], norm: float, length: float) -> AddedWeight:
    """The ice on some patches of deck at `norm` t/m², as one weight."""
    area = sum(area for area, _ in patches)
    x, y, z = (moment / area for moment in total_moment(patches))
    return AddedWeight(name, norm * area, (x, y, z), length)


def _decks_from_profile(ship: Ship) -> Iterator[Patch]:
    """Estimated decks: strips of the full breadth at the very top of the side view, which can only be too high."""
    if ship.profile:
        outline = shapely.Polygon(ship.profile)
        edges = np.linspace(outline.bounds[0], outline.bounds[2], _STRIPS + 1)
        middles = (edges[:-1] + edges[1:]) / 2
        cuts = shapely.intersection(outline, shapely.linestrings([[(x, -1e4), (x, 1e4)] for x in middles]))
        for x, top in zip(middles.tolist(), shapely.bounds(cuts)[:, 3].tolist(), strict=True):
            yield float(edges[1] - edges[0]) * ship.particulars.breadth, (x, 0.0, top)


def _top_of(weight: Weight, deck: float) -> Patch | None:
    """The area and centre of the top of a weight with a size, if that is above the deck."""
    box = side_view(weight, deck)
    return (
        ((box[2] - box[0]) * weight.width, (weight.lcg, weight.tcg, box[3]))
        if box and weight.width and box[3] > deck
        else None
    )


def _on_timber(ship: Ship, stacks: list[Weight], factor: float, whole: IceCase) -> list[IceCase]:
    """The `whole` case with ice on the timber added: all over, on either half, or on the forward third."""
    particulars, timber = ship.particulars, ship.rule_data.timber
    views = [(each, box) for each in stacks if (box := side_view(each, particulars.depth))]
    if not views:
        return [whole]
    freeboard = (timber.freeboard if timber else None) or particulars.depth - particulars.summer_draft
    if not (timber and freeboard):
        return [whole._replace(lacks=Message("lacks.timber"))]
    formula = timber_norm(particulars.rule_length, freeboard, timber.bow_length)
    norm = max(formula * max(factor, 1.0), 1000 * DECKS * factor)
    step = Message(
        "working.timber_ice",
        length=particulars.rule_length,
        freeboard=1000 * freeboard,
        bow=timber.bow_length,
        formula=formula,
        norm=norm,
    )
    tops = [
        (shapely.box(box[0], each.tcg - (each.width or 0) / 2, box[2], each.tcg + (each.width or 0) / 2), box[3])
        for each, box in views
    ]
    aft, port, fore, starboard = shapely.total_bounds([top for top, _ in tops]).tolist()
    middle, findings = (
        (port + starboard) / 2,
        (note("warning.timber_norm", formula=formula),) if formula < 1000 * DECKS else (),
    )
    parts = {
        "whole": (aft, port, fore, starboard),
        "starboard": (aft, middle, fore, starboard),
        "port": (aft, port, fore, middle),
        "forward": (fore - (fore - aft) / 3, port, fore, starboard),
    }
    cases = []
    for key, bounds in parts.items():
        cut = ((top.intersection(shapely.box(*bounds)), z) for top, z in tops)
        patches = [(part.area, (part.centroid.x, part.centroid.y, z)) for part, z in cut if part.area]
        ice = _ice_on(Message("added.timber_ice"), patches, norm / 1000, bounds[2] - bounds[0])
        cases.append(
            IceCase(
                (Message(f"alternative.timber_ice_{key}"),),
                (*whole.loads, ice),
                (*whole.steps, step),
                (*whole.findings, *findings),
            )
        )
    return cases
