"""2008 IS Code, B/2.4: offshore supply vessels. The water in deck pipes is a weight, added in `manifest.py`."""

from loadingcomputer.model.common.findings import note
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, worst_of
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.freeboard import stern_freeboard
from loadingcomputer.model.rules.measurements.gz_curve import RightingCurve, initial_gm

_LONGEST_SHIP = 100.0


def check(loaded_case: LoadedCase) -> Assessment:
    """The criteria of B/2.4.5.2 to the worse side, and the stern freeboard. A ship over 100 m long gets a note."""
    worst = worst_of(_one_side(RightingCurve(loaded_case, stability)) for stability in loaded_case.sides)
    ship = loaded_case.ship
    freeboard = stern_freeboard(
        "osv.stern_freeboard", "IS Code B/2.4.4.2", loaded_case.floating, ship.stern, ship.particulars
    )
    criteria = (*worst, initial_gm(loaded_case, "osv.gm", "IS Code B/2.4.5.2.5", 0.15), freeboard)
    length = loaded_case.ship.particulars.rule_length
    findings = (note("warning.osv_length", length=length),) if length > _LONGEST_SHIP else ()
    return Assessment(Message("rules.osv"), criteria, findings=findings)


def _one_side(curve: RightingCurve) -> list[Criterion]:
    return [
        curve.area_to_peak("osv.area_to_max", "IS Code B/2.4.5.2.1"),
        curve.area("osv.area_30_40", "IS Code B/2.4.5.2.2", 30, 40, 0.03),
        curve.lever_from("osv.gz_30", "IS Code B/2.4.5.2.3", 30, 0.20),
        curve.peak_angle("osv.angle_gz_max", "IS Code B/2.4.5.2.4", 15.0),
    ]
