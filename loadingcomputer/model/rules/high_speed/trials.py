"""What only trials or model tests can show. A figure that was not measured is never a pass."""

import math
from collections.abc import Iterator
from dataclasses import replace

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import NOISE, Criterion, Unit
from loadingcomputer.model.rules.high_speed.hullborne import steady_pressure, wind_moment
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.ship.rule_data import Foils, HighSpeed

_TO_BE_SHOWN = ("4.1.1", "12.3", "12.4", "12.5", "12.6")
_WITH_PASSENGERS = ("13.1.3", "13.1.6")
_ALSO_TO_BE_SHOWN = {
    "hydrofoil": ("13.3.1.2.2", "13.3.1.3.2"),
    "air_cushion": ("9.2", "13.3.3.4", "13.3.3.5", "13.3.3.6"),
}


def foilborne_gm(foils: Foils, kg: float) -> float:
    """GM when foilborne, in metres (13.3.1.2.2.4).

        GM = Σ n · (b / (2·tan a) − S)

    The sum is over the bow and the stern foil. n is a foil's share of the load, b its immersed width (m) and a its
    angle to the horizontal. S is the height of G over the water (m): the keel's clearance plus KG.
    """
    height = foils.keel_clearance + kg
    return sum(
        each.share * (each.width / (2 * math.tan(math.radians(each.angle))) - height)
        for each in (foils.bow, foils.stern)
    )


def criteria(loaded_case: LoadedCase, craft: HighSpeed) -> Iterator[Criterion]:
    """The figures from the craft's trials against their limits, and the clauses that it must have demonstrated."""

    def measured(
        key: str, clause: str, limit: float | None, at_most: bool = True, unit: Unit = Unit.DEGREE
    ) -> Criterion:
        value = craft.trials.get(key)
        lacks = Message("lacks.trial", key=key, clause=clause) if value is None else None
        steps = () if lacks else (Message("working.measured"),)
        return Criterion(f"trial.{key}", f"RS HSC {clause}", unit, value, limit, at_most, lacks, working=steps)

    has_foils_or_cushion, passengers = craft.kind in _ALSO_TO_BE_SHOWN, loaded_case.ship.rule_data.passengers
    yield measured("transition_time", "12.2", 120.0, unit=Unit.SECOND)
    yield measured("transition_heel", "4.5", 15.0)
    yield measured("turning_heel", "12.6", 8.0)
    criterion = measured("following_sea_heel", "12.7", _following_sea_limit(loaded_case, craft))
    yield replace(criterion, lacks=criterion.lacks or loaded_case.lacks_windage or loaded_case.lacks_openings)
    if craft.foils:
        gm = foilborne_gm(craft.foils, kg := loaded_case.floating.loading.kg_fluid)
        step = Message("working.foilborne_gm", height=craft.foils.keel_clearance + kg, gm=gm)
        yield Criterion("hsc.foilborne_gm", "RS HSC 13.3.1.2.2.4", Unit.METRE, gm, 0.15, working=(step,))
    criterion = measured("gm", "10.1", 0.15, False, Unit.METRE)
    yield replace(criterion, lacks=criterion.lacks or _above_the_trial(loaded_case, craft))
    if has_foils_or_cushion:
        wind = wind_moment(loaded_case, craft)
        criterion = measured("break_moment", "8.1.3", wind[0] if wind else None, False, Unit.MOMENT)
        yield replace(
            criterion,
            lacks=criterion.lacks or loaded_case.lacks_windage,
            working=(*criterion.working, *(wind[1:] if wind else ())),
        )
    if passengers:
        yield measured("crowding_heel", *(("13.3.1.2.2.3", 8.0) if has_foils_or_cushion else ("13.1.5.1", 10.0)))
        yield measured("wind_heel", "13.1.5.1", 10.0)
        yield measured("turning_wind_heel", "13.1.5.2", 12.0)
    if passengers and has_foils_or_cushion:
        yield measured("transition_crowding_heel", "13.3.1.2.2.3", 12.0)
    if craft.kind == "air_cushion":
        yield measured("transition_tilt", "13.3.3.3", 8.0)
        yield measured("hullborne_turning_heel", "13.3.3.2", 10.0)
        for key, least in (("bow_undercut", 12.0), ("contact_heel", 9.0), ("contact_trim", 3.0), ("skirt_angle", 30.0)):
            yield measured(key, "13.3.3.6", least, False)
    clauses = (*_TO_BE_SHOWN, *(_WITH_PASSENGERS if passengers else ()), *_ALSO_TO_BE_SHOWN.get(craft.kind, ()))
    missing = tuple(clause for clause in clauses if clause not in craft.shown)
    lacks, count = Message("lacks.shown", clauses=missing) if missing else None, float(len(clauses))
    yield Criterion(
        "trial.shown",
        "RS HSC 12.8",
        Unit.COUNT,
        None if missing else count,
        count,
        False,
        lacks,
        working=(Message("working.shown", clauses=clauses),),
    )


def _above_the_trial(loaded_case: LoadedCase, craft: HighSpeed) -> Message | None:
    """Why the trial's GM does not hold for this loading, or None. It holds only up to the trial's KG."""
    kg, tried = loaded_case.floating.loading.kg_fluid, craft.trials.get("kg")
    if tried is None:
        return Message("lacks.trial_kg")
    return Message("lacks.above_trial_kg", kg=kg, tried=tried) if kg > tried + NOISE else None


def _following_sea_limit(loaded_case: LoadedCase, craft: HighSpeed) -> float:
    """The max heel in a following sea (12.7), in degrees.

    It is the least of 12°, the downflooding angle, and 0.6 of the angle at which GZ falls back to the gust's lever.
    """
    wind, limits = loaded_case.windage, [12.0]
    lever = wind.heeling_lever(1.5 * steady_pressure(craft), loaded_case.floating.loading.displacement) if wind else 0.0
    for stability in loaded_case.sides:
        net = stability.gz.less(stability.gz.constant(lever))
        heel = net.equilibrium()
        limits += [stability.limit, 0.0 if heel is None else 0.6 * net.range_end(heel, stability.gz.end)]
    return min(limits)
