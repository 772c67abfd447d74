"""2008 IS Code, A/3.1: passenger ships."""

from dataclasses import replace

from loadingcomputer.model.common.constants import GRAVITY
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Unit, worst_of
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.crowding import crowded_heel
from loadingcomputer.model.rules.measurements.heeling_levers import heel_under

_CROWDING = Criterion("passenger.crowding", "IS Code A/3.1.1", Unit.DEGREE, None, 10.0, at_most=True)
_TURNING = Criterion("passenger.turning", "IS Code A/3.1.2", Unit.DEGREE, None, 10.0, at_most=True)


def check(loaded_case: LoadedCase) -> Assessment:
    """The heel from crowding (A/3.1.1) and the heel in a turn (A/3.1.2), each at most 10°.

        turning lever = 0.200 · v² · (KG − d/2) / (Lwl · g)

    v is the service speed (m/s). KG solid, the mean draft d and the waterline length Lwl are in metres.
    """
    speed, kg = loaded_case.ship.particulars.speed, loaded_case.floating.loading.centre[2]
    values = {"speed": speed or 0.0, "kg": kg, "draft": loaded_case.draft, "length": loaded_case.waterline_length}
    lever = abs(0.200 * values["speed"] ** 2 * (kg - loaded_case.draft / 2) / loaded_case.waterline_length / GRAVITY)
    turning = replace(_TURNING, lacks=None if speed else Message("lacks.key", key="particulars.speed"))
    step = Message("working.passenger_turning", lever=lever, **values)
    in_a_turn = worst_of(
        [heel_under(turning, side, Message("figure.turning"), lever, step)] for side in loaded_case.sides
    )
    return Assessment(Message("rules.passenger"), (*crowded_heel(_CROWDING, loaded_case), *in_a_turn))
