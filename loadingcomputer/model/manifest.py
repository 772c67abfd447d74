"""From a ship and a condition to what is on board."""

from dataclasses import dataclass

import numpy as np

from loadingcomputer.model.buoyancy import FoundersError
from loadingcomputer.model.condition import EMPTY, Condition, Filling, Weight
from loadingcomputer.model.consumables import worst_slack_tanks
from loadingcomputer.model.doubts import doubts_about
from loadingcomputer.model.fit import check_fit
from loadingcomputer.model.loading import Liquids, Loading, TankLoad, total_moment
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Lightship, Ship
from loadingcomputer.model.tank import NOMINALLY_FULL, ROUNDING, Tank
from loadingcomputer.model.windage import Silhouette


@dataclass(frozen=True)
class Manifest:
    tanks: tuple[TankLoad, ...]
    weights: tuple[Weight, ...]
    loading: Loading
    silhouette: Silhouette | None
    warnings: tuple[Message, ...]


def manifest_of(ship: Ship, condition: Condition) -> Manifest:
    check_fit(ship, condition)
    fillings = {tank.id: condition.tanks.get(tank.id, EMPTY) for tank in ship.tanks}
    densities = {tank.id: fillings[tank.id].density or tank.density for tank in ship.tanks}
    assumed = worst_slack_tanks(ship.tanks, densities) if condition.slack_consumables else []
    loads = tuple(
        _tank_load(tank, fillings[tank.id], tank in assumed, condition.free_surface == "actual") for tank in ship.tanks
    )
    solids: list[Lightship | Weight] = [ship.lightship, *condition.weights]
    masses = [(s.mass, (s.lcg, s.tcg, s.vcg)) for s in solids] + [(t.mass, t.level.centre) for t in loads]
    dry = Loading(
        displacement=sum(mass for mass, _ in masses),
        moment=total_moment(masses),
        free_surface_moment=sum(load.fsm for load in loads) + sum(weight.fsm for weight in condition.weights),
        water_density=condition.water_density,
        liquids=Liquids.of(loads),
        shut=frozenset(name for name, standing in condition.openings.items() if standing == "shut"),
    )
    loading = _with_water_in_pipes(ship, dry, [weight for weight in condition.weights if weight.pipe_volume])
    warnings = list(doubts_about(ship, condition, loads))
    if loading is not dry:
        warnings.append(Message("warning.pipe_water", mass=loading.displacement - dry.displacement))
    silhouette = Silhouette(ship.profile, condition.weights, ship.particulars.depth) if ship.profile else None
    return Manifest(loads, condition.weights, loading, silhouette, tuple(warnings))


def _tank_load(tank: Tank, filling: Filling, assumed_slack: bool, levels_itself: bool) -> TankLoad:
    density = filling.density or tank.density
    level = slack = tank.level(tank.volume_of(filling))
    if filling.fsm == "max" or assumed_slack:
        return TankLoad(tank, level, density, tank.greatest_inertia * density, taken_at_greatest=True)
    if level.volume >= tank.capacity * (NOMINALLY_FULL - ROUNDING):
        if not tank.content.is_cargo:
            return TankLoad(tank, level, density, 0.0)
        slack = tank.level(tank.capacity * NOMINALLY_FULL)
    return TankLoad(tank, level, density, slack.inertia * density, slack if levels_itself and slack.sounding else None)


def _with_water_in_pipes(ship: Ship, dry: Loading, stacks: list[Weight]) -> Loading:
    """IS Code B/2.4: a share of each stack holds water, by the freeboard that she has with that water on board."""
    wet, share, main = dry, 0.0, ship.particulars
    for _ in range(50 if stacks else 0):
        try:
            freeboard = main.depth - ship.buoyancy.waterline(wet, 0.0).draft_at(main.lpp / 2)
        except FoundersError:
            break
        previous, share = share, float(np.interp(freeboard / main.rule_length, (0.015, 0.03), (0.3, 0.1)))
        wet = dry
        for stack in stacks:
            wet = wet.with_weight(share * stack.pipe_volume * dry.water_density, (stack.lcg, stack.tcg, stack.vcg))
        if abs(share - previous) < 1e-7:
            break
    return wet
