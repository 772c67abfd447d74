"""From a ship and a condition to what is on board."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from loadingcomputer.model.common.findings import Finding, note
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.condition.condition import EMPTY, PASSENGER, SOUNDED, Condition, Filling, Weight
from loadingcomputer.model.hydrostatics.buoyancy import FoundersError
from loadingcomputer.model.hydrostatics.table_trims import outside_trims
from loadingcomputer.model.loading.icing import IceCase
from loadingcomputer.model.loading.refusals import check_loading_fits
from loadingcomputer.model.loading.windage import Silhouette, TabledSilhouette
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.ship.girder import Load, load_rows
from loadingcomputer.model.ship.ship import Lightship, Ship
from loadingcomputer.model.tanks.consumables import worst_slack_tanks
from loadingcomputer.model.tanks.tank import NOMINALLY_FULL, ROUNDING, Tank
from loadingcomputer.model.weights.sounded_list import beyond_list_corrections
from loadingcomputer.model.weights.totals import AddedWeight, Liquids, Loading, TankLoad, total_moment

_NO_ICE, _ABSORBED = IceCase((), ()), 0.10
_MOST_TURNS, _SAME_TRIM, _SAME_HEEL = 12, 1e-4, 1e-3


@dataclass(frozen=True)
class Manifest:
    """All that is on board in one alternative of a condition: the tanks and weights, and their sum as a `Loading`."""

    tanks: tuple[TankLoad, ...]
    weights: tuple[Weight, ...]
    loading: Loading
    silhouette: Silhouette | TabledSilhouette | None
    findings: tuple[Finding, ...]
    trim: float  # that the soundings were corrected for
    spread: Array | None = None  # the deadweight along the length, if strength is checked
    in_harbour: bool = False
    passengers: int | None = None
    added: tuple[AddedWeight, ...] = ()
    ice: IceCase = _NO_ICE
    alternative: Alternative = ()
    heel: float = 0.0  # that the soundings were corrected for
    is_cross_check: bool = False  # its criteria and limits count, but its figures are not the ones shown

    def with_added(self, more: Sequence[AddedWeight]) -> "Manifest":
        """This manifest with more weights, each spread over its length."""
        loading = self.loading
        rows = [Load(x - length / 2, x + length / 2, mass, x) for _, mass, (x, _, _), length in more]
        for each in more:
            loading = loading.with_weight(each.mass, each.centre)
        spread = None if self.spread is None else np.concatenate([self.spread, load_rows(rows)])
        return replace(self, loading=loading, spread=spread, added=(*self.added, *more))

    def as_cross_check(self, name: Message) -> "Manifest":
        """This manifest as a named alternative whose criteria count, but whose figures are not the ones shown."""
        return replace(self, alternative=(*self.alternative, name), is_cross_check=True)

    def with_loading(self, loading: Loading) -> "Manifest":
        """This manifest with other totals, to try the ship's stability under them.

        They have no place along the length, so strength is not checked.
        """
        return replace(self, loading=loading, spread=None)


def manifest_of(ship: Ship, condition: Condition) -> Manifest:
    """The manifest of a condition as entered, without ice.

    Soundings from tables are corrected for the trim and the list that they themselves lead to.
    """
    check_loading_fits(ship, condition)
    upright = _at_own_trim(ship, condition, 0.0)
    sounded = [
        tank for tank in ship.tanks if _is_read_from_table(tank, condition.tanks.get(tank.id, EMPTY), upright.trim)
    ]
    if not sounded or not (heel := _list_of(ship, upright)):
        return upright
    heels = sorted({each for tank in sounded for each in tank.heels})
    reach = heels[-1] if heel > 0 else heels[0]
    if not reach:
        return manifest_at(ship, condition, upright.trim, heel)

    def misfit(tried: float) -> float:
        return _list_of(ship, _at_own_trim(ship, condition, tried)) - tried

    # Beyond the tables' last list the volumes no longer change.
    listed = _at_own_trim(ship, condition, reach)
    if (heel := _list_of(ship, listed)) / reach >= 1:
        return manifest_at(ship, condition, listed.trim, heel)
    from scipy.optimize import brentq  # slow to import

    return _at_own_trim(ship, condition, float(brentq(misfit, 0.0, reach, xtol=_SAME_HEEL)))


def _list_of(ship: Ship, manifest: Manifest) -> float:
    """The ship's list in degrees to starboard; 0 for a ship that is lost."""
    try:
        return ship.buoyancy.afloat(manifest.loading).gz.equilibrium() or 0.0
    except FoundersError:
        return 0.0


def _at_own_trim(ship: Ship, condition: Condition, heel: float) -> Manifest:
    """The manifest with its soundings corrected for this list, and for the trim that it gives the ship.

    A sounding may need the trim, which needs the tank's volume, so the two are found in turn.
    """
    manifest, lpp = manifest_at(ship, condition, 0.0, heel), ship.particulars.lpp
    needs_trim = any(
        len(tank.trims) > 1 or _is_read_from_table(tank, condition.tanks.get(tank.id, EMPTY), 0.0)
        for tank in ship.tanks
    )
    for _ in range(_MOST_TURNS if needs_trim else 0):
        try:
            upright = ship.buoyancy.waterline(manifest.loading, 0.0)
        except FoundersError:
            break
        aft, forward = upright.drafts(lpp)
        if abs((trim := aft - forward) - manifest.trim) < _SAME_TRIM:
            break
        manifest = manifest_at(ship, condition, trim, heel)
    return manifest


def manifest_at(ship: Ship, condition: Condition, trim: float, heel: float, by_river_rule: bool = True) -> Manifest:
    """The manifest of a condition, with its soundings corrected for a given trim (m) and list (degrees).

    Without `by_river_rule`, a river ship's tanks keep their own free surfaces.
    """
    fillings = {tank.id: condition.tanks.get(tank.id, EMPTY) for tank in ship.tanks}
    assumed_slack: list[Tank] = []
    if condition.slack_consumables:
        densities = {tank.id: fillings[tank.id].density or tank.density for tank in ship.tanks}
        assumed_slack = worst_slack_tanks(ship.tanks, densities)
    levels_liquids = condition.free_surface == "actual" and ship.levels_liquids
    loads = tuple(
        _tank_load(
            tank,
            fillings[tank.id],
            trim,
            heel if tank.heels[1:] else 0.0,
            tank in assumed_slack,
            levels_liquids and not tank.trims,
        )
        for tank in ship.tanks
    )
    if by_river_rule and (river := ship.rule_data.river):
        loads = tuple(_at_least_half_slack(load, river.fixed_tanks) for load in loads)
    solids: list[Lightship | Weight] = [ship.lightship, *condition.weights]
    masses = [(s.mass, (s.lcg, s.tcg, s.vcg)) for s in solids] + [(t.mass, t.level.centre) for t in loads]
    dry = Loading(
        displacement=sum(mass for mass, _ in masses),
        moment=total_moment(masses),
        free_surface_moment=sum(load.fsm for load in loads) + sum(weight.fsm for weight in condition.weights),
        water_density=condition.water_density,
        liquids=Liquids.of(loads),
        shut=frozenset(name for name, state in condition.openings.items() if state == "shut"),
    )
    loading = _with_water_in_pipes(ship, dry, [weight for weight in condition.weights if weight.pipe_volume])
    findings = []
    if loading is not dry:
        findings.append(note("warning.pipe_water", mass=loading.displacement - dry.displacement))
    sounded = [tank for tank in ship.tanks if _is_read_from_table(tank, fillings[tank.id], trim)]
    beyond: dict[Message | str, float] = {t.name: max(t.trims[0] - trim, trim - t.trims[-1], 0.0) for t in sounded}
    findings += outside_trims(trim, beyond, ship.particulars.lpp)
    findings += beyond_list_corrections(heel, (load for load in loads if load.tank in sounded))
    spread = (
        _deadweight_rows(loads, condition.weights, loading.displacement - dry.displacement) if ship.girder else None
    )
    silhouette = _silhouette(ship, condition)
    manifest = Manifest(
        loads,
        condition.weights,
        loading,
        silhouette,
        tuple(findings),
        trim,
        spread,
        condition.harbour,
        passengers=condition.passengers,
        heel=heel,
    )
    return manifest.with_added(added) if (added := list(_added_weights(ship, condition))) else manifest


def _is_read_from_table(tank: Tank, filling: Filling, trim: float) -> bool:
    """Whether a tank's volume comes from a sounding or an ullage that trim and list may affect.

    With no corrections in its table, a tank that reads dry or pressed up is taken as that at any trim or list.
    """
    if not (tank.trims and filling.measure[0] in SOUNDED):
        return False
    return len(tank.trims) > 1 or len(tank.heels) > 1 or 0 < tank.volume_of(filling, trim) < tank.capacity


def _added_weights(ship: Ship, condition: Condition) -> Iterator[AddedWeight]:
    """The weights that the rules add: passengers, and the water that deck timber absorbs."""
    if condition.passengers and (spaces := ship.rule_data.passengers):
        name = Message("added.passengers", count=condition.passengers)
        yield AddedWeight(name, PASSENGER * condition.passengers, spaces.centre, ship.particulars.lpp / 2)
    for each in condition.weights:
        if each.is_deck_timber(ship.particulars.depth) and not condition.dry_timber:
            name = Message("added.absorbed", name=each.name)
            yield AddedWeight(name, _ABSORBED * each.mass, each.centre, each.length or 0.0)


def _deadweight_rows(tanks: Sequence[TankLoad], weights: Sequence[Weight], pipe_water: float) -> Array:
    """The deadweight as rows of load along the ship, for the strength check."""
    loads = [Load(*each.tank.extent, each.mass, each.level.centre[0]) for each in tanks if each.mass]
    share = pipe_water and pipe_water / sum(each.pipe_volume for each in weights)
    for each in weights:
        half = (each.length or 0.0) / 2
        loads.append(Load(each.lcg - half, each.lcg + half, each.mass + share * each.pipe_volume, each.lcg))
    return load_rows(loads)


def _silhouette(ship: Ship, condition: Condition) -> Silhouette | TabledSilhouette | None:
    """The side view with deck cargo. For a ship with both, the windage table counts and the profile is only drawn."""
    if ship.windage_table:
        return TabledSilhouette(ship.windage_table, condition.weights, ship.particulars)
    return Silhouette(ship.profile, condition.weights, ship.particulars.depth) if ship.profile else None


@lru_cache(maxsize=1024)  # an edit leaves most tanks as they were
def _tank_load(
    tank: Tank, filling: Filling, trim: float, heel: float, assumed_slack: bool, levels_itself: bool
) -> TankLoad:
    """A tank's liquid and free-surface moment. At 98 % or more it has none, but a cargo tank is taken as at 98 %."""
    density = filling.density or tank.density
    level = slack = tank.level(tank.volume_of(filling, trim, heel), trim, heel)
    if filling.fsm == "max" or assumed_slack:
        return TankLoad(tank, level, density, tank.greatest_inertia * density, taken_at_greatest=True, by_rule=True)
    if level.volume >= tank.capacity * (NOMINALLY_FULL - ROUNDING):
        if not tank.content.is_cargo:
            return TankLoad(tank, level, density, 0.0)
        slack = tank.level(tank.capacity * NOMINALLY_FULL)
    return TankLoad(tank, level, density, slack.inertia * density, slack if levels_itself and slack.sounding else None)


def _at_least_half_slack(load: TankLoad, fixed: Sequence[str]) -> TankLoad:
    """The tank with at least the free surface that it has half full, by River Register 12.3.2.

    That holds for a tank whose contents change on the voyage, so not for the `fixed` ones.
    """
    tank = load.tank
    half = 0.0 if tank.id in fixed else tank.inertia_half_full * load.density
    # A box has the same surface at every level, and rounding must not choose between the two methods.
    if half and half > load.fsm * (1 - ROUNDING):
        return load._replace(fsm=half, shifting=None, by_rule=True)
    return load


def _with_water_in_pipes(ship: Ship, dry: Loading, stacks: list[Weight]) -> Loading:
    """The loading with the water that deck pipes trap, by IS Code B/2.4.

    It is 0.3 of each stack's volume at a freeboard of 0.015 L or less, 0.1 at 0.03 L or more, and linear between. The
    freeboard is amidships, with that water on board.
    """
    wet, share, particulars = dry, 0.0, ship.particulars
    for _ in range(50 if stacks else 0):
        try:
            freeboard = particulars.depth - ship.buoyancy.waterline(wet, 0.0).draft_at(particulars.lpp / 2)
        except FoundersError:
            break
        previous, share = share, float(np.interp(freeboard / particulars.rule_length, (0.015, 0.03), (0.3, 0.1)))
        wet = dry
        for stack in stacks:
            wet = wet.with_weight(share * stack.pipe_volume * dry.water_density, stack.centre)
        if abs(share - previous) < 1e-7:
            break
    return wet
