"""Warnings about how she lies as loaded: her trim, her list and her propellers."""

from collections.abc import Iterator

from loadingcomputer.model.fields import Side
from loadingcomputer.model.messages import Message
from loadingcomputer.model.ship import Ship
from loadingcomputer.model.state import State

# Shares of the length, for a ship whose data gives no limits.
_BY_THE_STERN, _BY_THE_HEAD = 0.02, 0.01
_UNSEEN = 1e-4  # m or degrees, within the balance's own tolerance


def greatest_trims(ship: Ship) -> tuple[float, float]:
    """By the stern and by the head."""
    stern, head, length = ship.limits.trim_by_stern, ship.limits.trim_by_head, ship.particulars.lpp
    return _BY_THE_STERN * length if stern is None else stern, _BY_THE_HEAD * length if head is None else head


def attitude_warnings(state: State, counter_ballasted: bool) -> Iterator[Message]:
    """A ship may be listed on purpose for a lift, whose own warning then goes by the crane's limit."""
    ship, trim, heel, waterline = state.ship, state.trim, state.heel, state.waterline
    if trim is None or heel is None or not waterline:
        return
    limits = ship.limits
    for end, value, limit in zip(("stern", "head"), (trim, -trim), greatest_trims(ship), strict=True):
        if value > limit + _UNSEEN:
            yield Message(f"warning.trim_by_{end}", trim=value, limit=limit)
    if abs(heel) > _UNSEEN and (state.gm or 0.0) < 0:
        yield Message("warning.loll", heel=abs(heel))
    elif abs(heel) > limits.list + _UNSEEN and not counter_ballasted:
        yield Message("warning.list", heel=abs(heel), side=Side.of(heel), limit=limits.list)
    for propeller in ship.propellers:
        x, y, z = propeller.point
        immersion = max(100 * (0.5 + (waterline.draft_at(x, y) - z) / propeller.diameter), 0.0)
        if immersion < limits.propeller_immersion - 100 * _UNSEEN:
            values = {"name": propeller.name, "limit": limits.propeller_immersion}
            yield Message("warning.propeller", immersion=float(int(immersion + 100 * _UNSEEN)), **values)
