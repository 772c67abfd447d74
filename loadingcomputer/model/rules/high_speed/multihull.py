"""13.3.2: multihulls."""

from collections.abc import Iterator
from dataclasses import replace

from loadingcomputer.model.common.constants import GRAVITY
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Area, Assessment, Criterion, Unit, worst_of
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.model.rules.high_speed.hullborne import USUAL_ROLL, steady_pressure
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.crowding import Crowd, Norms, worst_crowding
from loadingcomputer.model.rules.measurements.gz_curve import RightingCurve
from loadingcomputer.model.rules.measurements.heeling_levers import heel_under
from loadingcomputer.model.ship.rule_data import HighSpeed

_WIND = Criterion("multihull.wind_heel", "RS HSC 13.3.2.2.6", Unit.DEGREE, None, 10.0, at_most=True)
_RESIDUAL = Criterion("multihull.residual_area", "RS HSC 13.3.2.2.5", Unit.AREA, None, 0.028)


def check(loaded_case: LoadedCase, craft: HighSpeed) -> Assessment:
    title, loading = Message("rules.high_speed"), loaded_case.floating.loading
    on_curve = worst_of(_on_the_curve(RightingCurve(loaded_case, heeling)) for heeling in loaded_case.sides)
    draft = min(craft.least_draft or loaded_case.light_draft, loaded_case.draft)
    if not (wind := loaded_case.windage_at(draft)):
        why = loaded_case.lacks_windage or Message("lacks.outside_windage")
        return Assessment(title, (*on_curve, replace(_WIND, lacks=why), replace(_RESIDUAL, lacks=why)))
    pressure, z = steady_pressure(craft), wind.height - draft / 2
    gust = 1.5 * pressure * wind.area * z / (9800 * loading.displacement)
    speed, radius = craft.turning_speed or 0.0, craft.turning_radius or 0.0
    turning = abs(speed**2 / radius * (loading.centre[2] - loaded_case.draft / 2) / GRAVITY) if radius else 0.0
    lacks = (None if speed and radius else Message("lacks.turning")) or loaded_case.lacks_openings
    roll = craft.roll or USUAL_ROLL

    def under(crowd: Crowd) -> Iterator[Criterion]:
        unmeasured = replace(_RESIDUAL, lacks=crowd.lacks or lacks)
        for side in loaded_case.sides:
            crowded = _residual(
                unmeasured, crowd.on(side), Message("figure.gust_and_crowding"), gust + crowd.lever, roll
            )
            yield replace(crowded, working=(*crowd.steps, *crowded.working))

    in_gust = worst_of([heel_under(_WIND, side, Message("figure.gust"), gust)] for side in loaded_case.sides)
    in_a_turn = (
        [_residual(replace(_RESIDUAL, lacks=lacks), side, Message("figure.gust_and_turning"), gust + turning, roll)]
        for side in loaded_case.sides
    )
    worst = (*in_gust, *worst_of([worst_crowding(loaded_case, Norms(), under), *in_a_turn]))
    working = (
        Message(
            "working.multihull_wind",
            pressure=pressure,
            area=wind.area,
            z=z,
            displacement=loading.displacement,
            draft=draft,
            gust=gust,
        ),
        Message(
            "working.multihull_turning",
            speed=speed,
            radius=radius,
            kg=loading.centre[2],
            draft=loaded_case.draft,
            lever=turning,
        ),
    )
    return Assessment(title, (*on_curve, *worst), working)


def _on_the_curve(curve: RightingCurve) -> list[Criterion]:
    end = min(max(curve.peak_heel, 0.01), 30.0)
    step = Message("working.multihull_area", heel=end, required=0.055 * 30 / end)
    return [
        curve.area("multihull.area", "RS HSC 13.3.2.2.1", 0, end, 0.055 * 30 / end, step),
        curve.peak_angle("multihull.angle_gz_max", "RS HSC 13.3.2.2.2", 10.0),
    ]


def _residual(unmeasured: Criterion, heeling: SideStability, label: Message, lever: float, roll: float) -> Criterion:
    found = heel_under(unmeasured, heeling, label, lever)
    if found.attained is None or not found.figure:
        return found
    start, line = max(found.attained, 0.0), found.figure.levers[0][1]
    net = heeling.gz.less(line)
    end = net.range_end(start, min(start + roll, heeling.limit))
    area = net.area(start, end)
    figure = found.figure._replace(
        areas=(Area(Message("figure.residual_area", area=area), start, end, heeling.gz, line),)
    )
    return replace(
        found,
        attained=area,
        figure=figure,
        working=(*found.working, Message("working.span_area", start=start, end=end, area=area)),
    )
