"""Checks the self-tripping and tow-tripping criteria (IS Code B/2.8.4), for one towing point and one side."""

import math
from dataclasses import replace

import numpy as np

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Area, Criterion, CriterionPlot, Mark, Unit, ratio_of
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.model.operations.towing.levers import RULE_SPEED, SelfTripping, TowTripping, thrust_factor
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.ship.gear import TowingGear, TowingPoint

_SELF = Criterion("tow.self_tripping", "IS Code B/2.8.4.2", Unit.RATIO, None, 1.0, strict=True)
_TOW = Criterion("tow.tow_tripping", "IS Code B/2.8.4.3", Unit.DEGREE, None, None, at_most=True, strict=True)
_SPEED_STEP = 0.1  # degrees; sampling can only lower the speed


class Towline:
    """A towline on one towing point, pulling to one side: its two heeling levers and their criteria.

    `self_heel` is the heel towards the pull under the ship's own thrust, and None where that capsizes it. `drag` is
    None without an underwater lateral area or a freeboard amidships.
    """

    def __init__(self, loaded_case: LoadedCase, gear: TowingGear, point: TowingPoint, side: Side) -> None:
        self._loaded_case, self._gear, self._point, self._heeling = (
            loaded_case,
            gear,
            point,
            loaded_case.floating.sides[side],
        )
        main, loading, (x, y, z) = loaded_case.ship.particulars, loaded_case.floating.loading, point.point
        ct, self._least_ct = thrust_factor(gear, point, main.rule_length)
        self.thrust = SelfTripping(gear.bollard_pull, ct, z - gear.propulsion[1], y * side.sign, loading.displacement)
        self._thrust_curve = self.thrust.curve()
        self._net = self._heeling.gz.less(self._thrust_curve)
        self.self_heel = self._net.equilibrium()
        self.drag: TowTripping | None = None
        if (windage := loaded_case.windage) and windage.underwater_area > 0 and loaded_case.draft < main.depth:
            draft, water = loaded_case.draft, (windage.underwater_area, loading.water_density, loading.displacement)
            h = loaded_case.floating.upright.freeboard_of(x, z)
            self.drag = TowTripping(x, main.lpp, main.breadth, main.depth - draft, draft, h, y * side.sign, *water)

    def self_tripping(self) -> Criterion:
        """Return the self-tripping criterion, A/B > 1 (IS Code B/2.8.4.2).

        A is the area between GZ and the heeling lever from their first crossing to the second or to the downflooding
        angle. B is the area between them from upright to the first crossing. Both are in m·rad.
        """
        heeling, lever, heel = self._heeling, self._thrust_curve, self.self_heel
        plot = self._figure("figure.self_tripping")._replace(levers=((Message("figure.thrust_lever"), lever),))
        working = (self._ct_step(), Message("working.self_lever", **self.thrust._asdict(), upright=lever.at(0)))
        if heel is None:
            return replace(_SELF, plot=plot, working=(*working, Message("working.no_crossing")))
        # From upright, as the rule has it; with a list away from the pull, from that list, which adds to B.
        start, end = min(heeling.gz.equilibrium() or 0.0, 0.0, heel), self._net.range_end(heel, heeling.limit)
        a, b = self._net.area(heel, end), -self._net.area(start, heel)
        areas = (
            Area(Message("figure.named_area", name="A", area=a), heel, end, heeling.gz, lever),
            Area(Message("figure.named_area", name="B", area=b), start, heel, lever, heeling.gz),
        )
        plot = plot._replace(areas=areas, marks=(Mark(Message("figure.heel"), heel),))
        step = Message("working.self_areas", start=start, heel=heel, end=end, a=a, b=b, ratio=ratio_of(a, b))
        lacks = self._loaded_case.lacks_openings
        return replace(_SELF, attained=ratio_of(a, b), lacks=lacks, plot=plot, working=(*working, step))

    def tow_tripping(self) -> Criterion:
        """Return the tow-tripping criterion: GZ meets the lever before the downflooding angle (IS Code B/2.8.4.3)."""
        heeling, drag = self._heeling, self.drag
        unmeasured = replace(_TOW, required=heeling.limit)
        if not self._loaded_case.windage:
            return replace(unmeasured, lacks=self._loaded_case.lacks_windage)
        if not self._loaded_case.windage.underwater_area > 0:
            return replace(unmeasured, lacks=Message("lacks.underwater_area"))
        if not drag:
            return replace(unmeasured, working=(Message("working.no_freeboard"),))
        lever = drag.curve()
        heel = heeling.gz.less(lever).equilibrium()
        plot = self._figure("figure.tow_tripping")._replace(levers=((Message("figure.drag_lever"), lever),))
        at = np.array(heel or 0.0)
        values = {
            **drag._asdict(),
            "c1": drag.c1,
            "c2": float(drag.c2(at)),
            "c3": float(drag.c3(at)),
            "heel": float(at),
        }
        working: tuple[Message, ...] = (
            Message("working.drag_factors", deck_angle=drag.deck_angle, **values),
            Message("working.drag_lever", lever=float(drag.at(at)), **values),
        )
        if heel is None:
            return replace(unmeasured, plot=plot, working=(*working, Message("working.no_crossing")))
        plot = plot._replace(marks=(Mark(Message("figure.heel"), heel),))
        working += (Message("working.first_crossing", heel=heel, lever=heeling.gz.at(heel)),)
        return replace(unmeasured, attained=heel, lacks=self._loaded_case.lacks_openings, plot=plot, working=working)

    def tripping_speed(self, heeling: SideStability, sudden: bool = False) -> float | None:
        """Return the sideways speed (m/s) at which GZ no longer meets the lever before the downflooding angle.

            speed = 2.57·√(the greatest GZ/HL up to that angle)

        HL is the tow-tripping lever at the rule's 2.57 m/s. For a `sudden` drag the areas under the two curves take the
        place of the levers. This is advice beyond the rule, and None where the ship's data cannot give it.
        """
        if not self.drag or self._loaded_case.lacks_openings:
            return None
        start = min(heeling.gz.equilibrium() or 0.0, 0.0) if sudden else 0.0
        heels = np.append(np.arange(start, heeling.limit, _SPEED_STEP), heeling.limit)
        levers = np.array([heeling.gz.levers(heels), np.maximum(self.drag.at(heels), 1e-3)])
        if sudden:
            levers = np.cumsum((levers[:, 1:] + levers[:, :-1]) * np.diff(heels), axis=1)
        return RULE_SPEED * math.sqrt(float(np.max(levers[0] / levers[1], initial=0.0)))

    def _figure(self, key: str) -> CriterionPlot:
        return CriterionPlot(self._heeling, Message(key, point=self._point.name, side=self._heeling.side))

    def _ct_step(self) -> Message:
        if self._gear.drive == "conventional":
            return Message("working.ct_screws")
        distance, length = (
            abs(self._point.point[0] - self._gear.propulsion[0]),
            self._loaded_case.ship.particulars.rule_length,
        )
        return Message("working.ct", distance=distance, length=length, least=self._least_ct, ct=self.thrust.ct)
