"""The freeboard at the stern, which several rules limit alike."""

from loadingcomputer.model.common.fields import ProfilePoint
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Criterion, Unit
from loadingcomputer.model.hydrostatics.buoyancy import Floating
from loadingcomputer.model.ship.ship import Particulars


def stern_freeboard(
    id: str, clause: str, floating: Floating, stern: ProfilePoint | None, particulars: Particulars
) -> Criterion:
    """The criterion for the freeboard at `stern`: at least 0.005 L, upright, on the centreline."""
    required = particulars.least_stern_freeboard
    if not stern:
        return Criterion(id, clause, Unit.METRE, None, required, lacks=Message("lacks.stern"))
    (x, z), freeboard = stern, floating.upright.freeboard_of(*stern)
    working = (
        Message("working.stern_freeboard", z=z, draft=floating.upright.draft_at(x), freeboard=freeboard),
        Message("working.least_freeboard", length=particulars.rule_length, required=required),
    )
    return Criterion(id, clause, Unit.METRE, freeboard, required, working=working)
