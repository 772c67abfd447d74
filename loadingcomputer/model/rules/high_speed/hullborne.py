"""Monohulls, hydrofoils and air-cushion craft, afloat on their hulls."""

import math
from dataclasses import replace

from loadingcomputer.model.common.constants import GRAVITY
from loadingcomputer.model.common.findings import note
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Unit, worst_of
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.model.rules.is_code.weather import Weather, in_weather
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.crowding import crowded_heel
from loadingcomputer.model.rules.measurements.gz_curve import RightingCurve
from loadingcomputer.model.rules.measurements.heeling_levers import capsizing_figure, heel_under, least_capsizing
from loadingcomputer.model.ship.rule_data import HighSpeed

USUAL_ROLL, _GREATEST_TILT = 15.0, 10.0
_TILT = Criterion("hsc.heel", "RS HSC 12.1", Unit.DEGREE, None, _GREATEST_TILT, at_most=True)
_TURNING = Criterion("hsc.turning", "RS HSC 13.3.1.2.1.2", Unit.DEGREE, None, _GREATEST_TILT, True, strict=True)
_WIND = Criterion("hsc.foil_wind_heel", "RS HSC 13.3.1.2.1.4", Unit.DEGREE, None, _GREATEST_TILT, True, strict=True)
_K = Criterion("hsc.foil_weather", "RS HSC 13.3.1.2.1.3", Unit.RATIO, None, 1.0)


def steady_pressure(craft: HighSpeed) -> float:
    """The steady wind's pressure in Pa (8.1.1.6): 500·(Vw/26)², with Vw the worst intended wind in m/s."""
    return 500 * (craft.wind_speed / 26) ** 2


def wind_moment(loaded_case: LoadedCase, craft: HighSpeed) -> tuple[float, Message] | None:
    """The wind's heeling moment Mv in kN·m (13.3.1.2.1.4), and its working; None with no windage.

        Mv = 0.001·Pv·Av·Z,  Pv = 750·(Vw/26)²

    Pv is in Pa, Vw is the worst intended wind (m/s), Av the windage area (m²) and Z its centre's height over the
    waterline (m).
    """
    if not (wind := loaded_case.windage):
        return None
    pressure, z = 750 * (craft.wind_speed / 26) ** 2, wind.height - loaded_case.draft
    moment = 0.001 * pressure * wind.area * z
    return moment, Message(
        "working.foil_wind", speed=craft.wind_speed, pressure=pressure, area=wind.area, z=z, moment=moment
    )


def curve_criteria(loaded_case: LoadedCase) -> tuple[Criterion, ...]:
    """The criteria of section 9 for the GZ curve, to the worse side."""

    def one_side(curve: RightingCurve) -> list[Criterion]:
        return [
            curve.area_to_peak("hsc.area_to_max", "RS HSC 9.1"),
            curve.area("hsc.area_30_40", "RS HSC 9.1.1", 30, 40, 0.03),
            curve.lever_from("hsc.gz_30", "RS HSC 9.1.2", 30, 0.20),
            curve.peak_angle("hsc.angle_gz_max", "RS HSC 9.1.3", 15.0),
        ]

    return worst_of(one_side(RightingCurve(loaded_case, stability)) for stability in loaded_case.sides)


def still_water_criteria(loaded_case: LoadedCase) -> tuple[Criterion, ...]:
    """The heel and the trim angle in still water (12.1): at most 10°, with any passengers crowded to a side."""
    trim = abs(math.degrees(loaded_case.floating.upright.trim))
    return (*crowded_heel(_TILT, loaded_case), replace(_TILT, id="hsc.trim", attained=trim))


def wind_criteria(loaded_case: LoadedCase, craft: HighSpeed) -> Assessment:
    """The weather criterion of 8.1.1, and for an air-cushion craft the heel in a turn too."""
    ids, clauses = ("hsc.wind_heel", "hsc.weather"), ("RS HSC 8.1.1.5", "RS HSC 8.1.1.4")
    weather = in_weather(
        loaded_case, Weather(ids=ids, clauses=clauses, pressure=steady_pressure(craft), roll=craft.roll or USUAL_ROLL)
    )
    turning = (
        _turning(loaded_case, craft) if craft.kind == "air_cushion" else weather._replace(criteria=(), findings=())
    )
    slippery = (note("warning.non_slip"),) if (weather.criteria[0].attained or 0.0) > _GREATEST_TILT else ()
    return weather._replace(criteria=(*weather.criteria, *turning.criteria), findings=(*slippery, *turning.findings))


def _turning(loaded_case: LoadedCase, craft: HighSpeed) -> Assessment:
    """The heel in a hullborne turn (13.3.1.2.1.2), which must be under 10°.

        MR = 0.196 · V²/L · Δ · KG

    MR is in kN·m, V is the speed in the turn (m/s), L the waterline length (m), Δ the displacement (t), and KG is solid
    (m). It holds for a turning radius of 2 to 4 lengths; outside that there is a note.
    """
    length, (_, _, kg), speed = (
        loaded_case.waterline_length,
        loaded_case.floating.loading.centre,
        craft.turning_speed or 0.0,
    )
    lever = 0.196 * speed**2 / length * kg / GRAVITY
    unmeasured = replace(_TURNING, lacks=None if speed else Message("lacks.key", key="high_speed.turning_speed"))
    step = Message("working.foil_turning", speed=speed, length=length, kg=kg, lever=lever)
    criteria = worst_of(
        [heel_under(unmeasured, side, Message("figure.turning"), lever, step)] for side in loaded_case.sides
    )
    outside = craft.turning_radius and not 2 <= craft.turning_radius / length <= 4
    return Assessment(
        Message("rules.high_speed"), criteria, findings=(note("warning.turning_radius"),) if outside else ()
    )


def hydrofoil(loaded_case: LoadedCase, craft: HighSpeed) -> Assessment:
    """A hullborne hydrofoil's heel in a turn and in wind, and its weather criterion (13.3.1.2.1).

    That is K = Mc/Mv ≥ 1, where Mc is the least capsizing moment with rolling, and Mv is the `wind_moment`.
    """
    turning, weight = _turning(loaded_case, craft), GRAVITY * loaded_case.floating.loading.displacement
    if not (wind := wind_moment(loaded_case, craft)):
        lacking = (replace(each, lacks=loaded_case.lacks_windage) for each in (_WIND, _K))
        return turning._replace(criteria=(*turning.criteria, *lacking))
    (moment, step), label, roll = wind, Message("figure.gust"), craft.roll or USUAL_ROLL

    def capsizing(stability: SideStability) -> Criterion:
        least = least_capsizing(stability.gz, (stability.gz.equilibrium() or 0.0) - roll, stability.limit)
        working = Message(
            "working.capsizing", start=least.start, end=least.end, lever=least.lever, moment=least.lever * weight
        )
        plot = capsizing_figure(stability, least, label, moment / weight)
        return replace(
            _K,
            attained=least.lever * weight / moment,
            lacks=loaded_case.lacks_openings,
            plot=plot,
            working=(working,),
        )

    worst = worst_of((heel_under(_WIND, side, label, moment / weight), capsizing(side)) for side in loaded_case.sides)
    return turning._replace(
        criteria=(*turning.criteria, *worst), working=(step, Message("working.given_roll", angle=roll))
    )
