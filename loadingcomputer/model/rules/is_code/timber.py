"""2008 IS Code, A/3.3: timber deck cargo. Its absorbed water is a weight, and its volume gives no buoyancy."""

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, worst_of
from loadingcomputer.model.rules.is_code.weather import Weather, in_weather
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.gz_curve import RightingCurve, initial_gm

_WIND = Weather(ids=("timber.wind_heel", ""), clauses=("IS Code A/3.3.2.4", ""), heeds_deck_edge=False)


def check(loaded_case: LoadedCase) -> Assessment:
    """The criteria of A/3.3.2: area to 40°, GZ max, GM fluid, and the heel in a steady wind with no deck-edge limit."""
    worst, wind = (
        worst_of(_one_side(RightingCurve(loaded_case, each)) for each in loaded_case.sides),
        in_weather(loaded_case, _WIND),
    )
    criteria = (*worst, initial_gm(loaded_case, "timber.gm", "IS Code A/3.3.2.3", 0.10), wind.criteria[0])
    return Assessment(Message("rules.timber"), criteria, wind.working[:1])


def _one_side(curve: RightingCurve) -> list[Criterion]:
    return [
        curve.area("timber.area_0_40", "IS Code A/3.3.2.1", 0, 40, 0.08),
        curve.lever_from("timber.gz_max", "IS Code A/3.3.2.2", 0, 0.25),
    ]
