"""The picture of each operation's limits on paper. An operation with none gets its governing criterion's plot."""

from collections.abc import Callable
from typing import Any

from loadingcomputer.drawing.operations.load_map import load_map_for_paper
from loadingcomputer.drawing.operations.polar import LimitsPicture
from loadingcomputer.drawing.operations.sectors import sectors_for_paper
from loadingcomputer.model.ship.ship import Ship

# By kind of operation. Each takes the ship, the limit tables, what is entered, and the key of a table's section.
PICTURES: dict[str, Callable[[Ship, Any, Any, str], LimitsPicture | None]] = {
    "anchor_handling": sectors_for_paper,
    "lifting": load_map_for_paper,
}
