"""Usual items of deck cargo. The figures are round, typical ones: the item's own certificate governs."""

from typing import Annotated, NamedTuple

from pydantic import Field

from loadingcomputer.model.common.fields import Editable, Number


class Item(NamedTuple):
    """A typical item of deck cargo: its mass in tonnes and its size in metres."""

    name: str
    mass: float
    length: float | None = None
    width: float | None = None
    height: float | None = None


# Each name is a key of the catalogue's [item].
USUAL_ITEMS = (
    Item("drag_anchor", 12, 6.1, 6.6, 3.0),
    Item("drag_anchor", 15, 6.6, 7.1, 3.2),
    Item("drag_anchor", 18, 7.0, 7.5, 3.4),
    Item("buoy", 2.5, 2.4, 2.4, 2.6),
    Item("buoy", 6, 3.2, 3.2, 4.0),
    Item("wire_reel", 20, 3.0, 2.4, 3.0),
    Item("container_10", 10, 3.0, 2.44, 2.6),
    Item("container_20", 20, 6.06, 2.44, 2.6),
    Item("basket", 8, 12.2, 2.44, 1.3),
)
# kg/m for each mm² of the diameter squared: the chain's bar, or a six-strand rope with a steel core.
LINE_FACTORS = {"stud_chain": 0.0219, "studless_chain": 0.0200, "wire": 0.00418}


class Line(Editable):
    """A `length` (m) of chain or wire: `diameter` in mm, and the `certified` mass in kg/m if it is known."""

    kind: str
    diameter: Annotated[Number, Field(ge=5, le=300)]
    length: Annotated[Number, Field(gt=0, le=20_000)]
    certified: Annotated[Number, Field(gt=0, le=2000)] | None = None

    @property
    def mass(self) -> float:
        """The mass in tonnes: by the certificate, or else by the usual factor for its kind."""
        return self.length * (self.certified or LINE_FACTORS[self.kind] * self.diameter**2) / 1000
