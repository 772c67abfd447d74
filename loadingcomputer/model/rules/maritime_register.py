"""Russian Maritime Register of Shipping, Part IV, section 2: sea-going ships by their area of navigation."""

import math
from dataclasses import replace

import numpy as np

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Mark, worst_of
from loadingcomputer.model.rules.is_code.weather import Weather, in_weather
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.gz_curve import RightingCurve, initial_gm
from loadingcomputer.model.rules.measurements.heeling_levers import look_up

# The pressure, and the gust factor m.
_WIND = {
    "unrestricted": (504.0, 0.50), "R1": (353.0, 0.50), "R2": (252.0, 0.52), "R2-RSN": (252.0, 0.52),
    "R2-RSN(4,5)": (166.0, 0.54), "R3-RSN": (119.0, 0.55),
}  # fmt: skip
_X1 = {
    2.4: 1.0, 2.6: 0.96, 2.8: 0.93, 3.0: 0.90, 3.2: 0.86, 3.4: 0.82, 3.5: 0.80,
    3.6: 0.79, 4.0: 0.78, 4.5: 0.76, 5.0: 0.72, 5.5: 0.68, 6.0: 0.64, 6.5: 0.62,
}  # fmt: skip
_RESTRICTED_S = {5.0: 0.100, 6.0: 0.093, 7.0: 0.083, 8.0: 0.073, 10.0: 0.053, 12.0: 0.040, 14.0: 0.035}
_LEVER = {80.0: 0.25, 105.0: 0.20}
_DIP = 0.005  # m between two peaks


def check(loaded_case: LoadedCase) -> Assessment:
    """The weather criterion (2.1), the GZ curve (2.2) and GM (2.3), for the ship's area of navigation."""
    assert loaded_case.ship.rule_data.rs
    area = loaded_case.ship.rule_data.rs.area
    pressure, gust = _WIND[area]
    rule = Weather(
        ("rs.wind_heel", "rs.weather"),
        ("RS IV/2.1.3", "RS IV/2.1.2"),
        pressure,
        1 + gust,
        _X1,
        register=True,
    )
    weather = in_weather(loaded_case, rule if area == "unrestricted" else rule._replace(s=_RESTRICTED_S))
    weather_ratio = next(each for each in weather.criteria if each.id == "rs.weather").attained or 0.0
    worst = worst_of(
        _one_side(loaded_case, RightingCurve(loaded_case, stability), weather_ratio) for stability in loaded_case.sides
    )
    criteria = (*weather.criteria, *worst, initial_gm(loaded_case, "rs.gm", "RS IV/2.3.1", 0.15))
    return weather._replace(
        title=Message("rules.register_area", area=area),
        criteria=criteria,
        working=(Message("working.rs_area", area=area), *weather.working),
    )


def _one_side(loaded_case: LoadedCase, curve: RightingCurve, weather_ratio: float) -> list[Criterion]:
    return [
        curve.area("rs.area_0_30", "RS IV/2.2.1.1", 0, 30, 0.055),
        curve.area("rs.area_0_40", "RS IV/2.2.1.1", 0, 40, 0.09),
        curve.area("rs.area_30_40", "RS IV/2.2.1.1", 30, 40, 0.03),
        curve.lever_from("rs.gz_30", "RS IV/2.2.1.2", 30, look_up(_LEVER, loaded_case.ship.particulars.rule_length)),
        _peak(loaded_case, curve, weather_ratio),
    ]


def _peak(loaded_case: LoadedCase, curve: RightingCurve, weather_ratio: float) -> Criterion:
    """The criterion for the angle of GZ max (2.2.1.3): at least 30°, or 25° for the first of two peaks.

        reduction = 40°·(B/D − 2)·(K − 1)·0.5

    A wide ship takes that off the 30°, rounded to a degree. B/D is held within 2 to 2.5, and K, the weather criterion's
    ratio b/a, within 1 to 1.5.
    """
    particulars = loaded_case.ship.particulars
    breadth_to_depth, k = min(max(particulars.breadth / particulars.depth, 2.0), 2.5), min(max(weather_ratio, 1.0), 1.5)
    reduction = math.floor(40 * (breadth_to_depth - 2) * (k - 1) * 0.5 + 0.5)
    criterion = curve.peak_angle("rs.angle_gz_max", "RS IV/2.2.1.3", 30.0 - reduction)
    if (first := _first_of_two_peaks(curve)) is not None and criterion.plot:
        plot = criterion.plot._replace(marks=(Mark(Message("figure.first_peak"), first),))
        return replace(
            criterion, attained=first, required=25.0, plot=plot, working=(Message("working.two_peaks", heel=first),)
        )
    return replace(
        criterion, working=(*criterion.working, Message("working.rs_peak", wide=breadth_to_depth, k=k, less=reduction))
    )


def _first_of_two_peaks(curve: RightingCurve) -> float | None:
    """The heel of the first peak, or None unless the curve dips between two."""
    heels = np.linspace(curve.start, curve.positive_to, 181)
    levers = curve.gz.levers(heels)
    before, after = np.maximum.accumulate(levers), np.maximum.accumulate(levers[::-1])[::-1]
    dips = np.flatnonzero(np.minimum(before, after) - levers > _DIP)
    return curve.gz.peak(curve.start, float(heels[dips[0]]))[0] if len(dips) else None
