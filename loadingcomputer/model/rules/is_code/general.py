"""2008 IS Code, A/2.2: the general criteria."""

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, worst_of
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.gz_curve import RightingCurve, initial_gm


def check(loaded_case: LoadedCase) -> Assessment:
    """The areas, GZ beyond 30° and the angle of GZ max to the worse side, and GM fluid."""
    worst = worst_of(_one_side(RightingCurve(loaded_case, stability)) for stability in loaded_case.sides)
    return Assessment(Message("rules.general"), (*worst, initial_gm(loaded_case, "is2008.gm", "IS Code A/2.2.4", 0.15)))


def _one_side(curve: RightingCurve) -> list[Criterion]:
    return [
        curve.area("is2008.area_0_30", "IS Code A/2.2.1", 0, 30, 0.055),
        curve.area("is2008.area_0_40", "IS Code A/2.2.1", 0, 40, 0.09),
        curve.area("is2008.area_30_40", "IS Code A/2.2.1", 30, 40, 0.03),
        curve.lever_from("is2008.gz_30", "IS Code A/2.2.2", 30, 0.20),
        curve.peak_angle("is2008.angle_gz_max", "IS Code A/2.2.3", 25.0),
    ]
