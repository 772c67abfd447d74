"""The Maritime Register's rules for high-speed craft, 13.3.2: multihulls."""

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
    """The GZ curve, the heel in a gust, and the residual area under a gust with crowding or turning (13.3.2.2).

        gust lever = 1.5 · P·A·Z / (9800·Δ)
        turning lever = v²/R · (KG − d/2) / g

    P is the steady pressure (Pa), A the windage at the least draft (m²), Z its centre's height over half that draft (m)
    and Δ the displacement (t). v (m/s) and R (m) are the turn's speed and radius, and d is the present draft (m).
    """
    title, loading = Message("rules.high_speed"), loaded_case.floating.loading
    on_curve = worst_of(_curve_criteria(RightingCurve(loaded_case, stability)) for stability in loaded_case.sides)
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
            crowded = _residual_area(
                unmeasured, crowd.on(side), Message("figure.gust_and_crowding"), gust + crowd.lever, roll
            )
            yield replace(crowded, working=(*crowd.steps, *crowded.working))

    in_gust = worst_of([heel_under(_WIND, side, Message("figure.gust"), gust)] for side in loaded_case.sides)
    in_a_turn = (
        [
            _residual_area(
                replace(_RESIDUAL, lacks=lacks), side, Message("figure.gust_and_turning"), gust + turning, roll
            )
        ]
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


def _curve_criteria(curve: RightingCurve) -> list[Criterion]:
    """The angle of GZ max, and the area up to θ, which must be 0.055·30°/θ m·rad.

    θ is the angle of GZ max, and at most 30°. The area also ends at the downflooding angle.
    """
    end = min(max(curve.peak_heel, 0.01), 30.0)
    step = Message("working.multihull_area", heel=end, required=0.055 * 30 / end)
    return [
        curve.area("multihull.area", "RS HSC 13.3.2.2.1", 0, end, 0.055 * 30 / end, step),
        curve.peak_angle("multihull.angle_gz_max", "RS HSC 13.3.2.2.2", 10.0),
    ]


def _residual_area(
    unmeasured: Criterion, stability: SideStability, label: Message, lever: float, roll: float
) -> Criterion:
    """The area between GZ and a constant `lever`, over `roll` degrees from the heel that the lever gives.

    It ends sooner at the downflooding angle or the second crossing.
    """
    heeled = heel_under(unmeasured, stability, label, lever)
    if heeled.attained is None or not heeled.plot:
        return heeled
    start, line = max(heeled.attained, 0.0), heeled.plot.levers[0][1]
    net = stability.gz.less(line)
    end = net.range_end(start, min(start + roll, stability.limit))
    area = net.area(start, end)
    plot = heeled.plot._replace(
        areas=(Area(Message("figure.residual_area", area=area), start, end, stability.gz, line),)
    )
    return replace(
        heeled,
        attained=area,
        plot=plot,
        working=(*heeled.working, Message("working.span_area", start=start, end=end, area=area)),
    )
