"""The alternatives in what is on board: how the liquids are counted, and how the ice lies."""

from collections.abc import Iterator
from dataclasses import replace

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.hydrostatics.buoyancy import FoundersError
from loadingcomputer.model.loading.icing import ice_cases, icing_factor
from loadingcomputer.model.loading.manifest import Manifest, manifest_at, manifest_of
from loadingcomputer.model.loading.rigging import at_least_draft
from loadingcomputer.model.loading.windage import Windage
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.weights.liquid_shift import further_shift, lengthwise_free_surface


def manifests_of(ship: Ship, condition: Condition) -> list[Manifest]:
    """Every alternative loading that a condition must be checked in. The first is as entered.

    Most conditions of a ship with a hull model have no other.
    """
    manifests = [
        manifest
        for each in _by_liquids(ship, condition)
        for manifest in (each, *_on_the_safe_side(ship, condition, each))
    ]
    if not icing_factor(ship, condition):
        return manifests
    # Ice deepens and slows a ship, which eases some criteria, and the ship is without it before it forms.
    ice_free = [each.as_cross_check(Message("alternative.no_ice")) for each in manifests]
    return [*(iced for each in manifests for iced in _with_ice(ship, condition, each)), *ice_free]


def _by_liquids(ship: Ship, condition: Condition) -> Iterator[Manifest]:
    """The manifest as entered and, where a rule assumes a free-surface moment, those that cross-check it.

    A moment that a rule assumes must never be milder than the liquid's own shift, nor than not assuming it.
    """
    yield (entered := manifest_of(ship, condition))
    if not (assumed := [load for load in entered.tanks if load.by_rule]):
        return
    if shift := further_shift(assumed, entered.loading.displacement):
        shifted = replace(entered, loading=entered.loading._replace(further_shift=shift))
        yield shifted.as_cross_check(Message("alternative.actual_shift"))
    unticked = {key: filling.changed(fsm=None) for key, filling in condition.tanks.items()}
    plain = manifest_at(
        ship,
        condition.changed(tanks=unticked, slack_consumables=False),
        entered.trim,
        entered.heel,
        by_river_rule=False,
    )
    yield plain.as_cross_check(Message("alternative.liquids_as_entered"))


def _on_the_safe_side(ship: Ship, condition: Condition, manifest: Manifest) -> Iterator[Manifest]:
    """The manifest with allowances for what tables cannot know, if it needs any.

    They cannot know how their tanks' liquids really shift, nor how the ship trims.
    """
    loading, is_tabulated = manifest.loading, ship.buoyancy.is_tabulated
    by_moment = [load for load in manifest.tanks if load.fsm and not (load.shifting or load.by_rule)]
    if condition.free_surface == "actual" and by_moment:
        counted = [load for load in manifest.tanks if load.by_rule] if loading.further_shift else []
        loading = loading._replace(
            further_shift=further_shift([*counted, *by_moment], loading.displacement),
            lengthwise_free_surface=lengthwise_free_surface(by_moment),
        )
    if is_tabulated or loading.further_shift is not manifest.loading.further_shift:
        allowed = replace(manifest, loading=loading._replace(safe_side=True))
        yield allowed.as_cross_check(Message("alternative.safe_side"))


def _with_ice(ship: Ship, condition: Condition, manifest: Manifest) -> list[Manifest]:
    """The manifest with ice on board, once for each way in which the ice may lie."""
    factor = icing_factor(ship, condition)
    return [
        replace(
            manifest.with_added(case.loads),
            ice=case._replace(factor=factor),
            alternative=(*manifest.alternative, *case.name),
        )
        for case in ice_cases(ship, condition, _iced_side(ship, manifest))
    ]


def _iced_side(ship: Ship, manifest: Manifest) -> Windage | None:
    """The side view that gathers ice, or None if it is not known.

    The Maritime Register takes it at the least draft (2.4.6.2), and the IS Code at the present one.
    """
    try:
        waterline = ship.buoyancy.waterline(manifest.loading, 0.0)
    except FoundersError:
        return None
    if not ((silhouette := manifest.silhouette) and (now := silhouette.divided_by(waterline))):
        return None
    draft, displacement = waterline.draft_at(ship.particulars.lpp / 2), manifest.loading.displacement
    return at_least_draft(ship, silhouette, now, draft, displacement) if ship.by_maritime_register else now
