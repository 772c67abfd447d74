"""The groups in which a booklet lists the solid weights, told by where each weight stands."""

from enum import StrEnum

from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.loading.deck_cargo import deck_under, decks_of
from loadingcomputer.model.ship.ship import Ship


class WeightGroup(StrEnum):
    """A group of weights. It orders the lists and their subtotals, and changes no result."""

    DECK_CARGO = "deck_cargo"
    STOWED = "stowed"
    STORES = "stores"


def group_of(weight: Weight, ship: Ship) -> WeightGroup:
    if ship.is_stowage(weight.centre):
        return WeightGroup.STOWED
    return WeightGroup.DECK_CARGO if deck_under(weight, decks_of(ship)) else WeightGroup.STORES
