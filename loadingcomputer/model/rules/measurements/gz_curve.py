"""Measurements on the GZ curve alone, which several rule sets share."""

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Area, Criterion, CriterionPlot, Mark, Span, Unit
from loadingcomputer.model.hydrostatics.buoyancy import SideStability
from loadingcomputer.model.rules.loaded_case import LoadedCase


class RightingCurve:
    """One side's GZ curve from the list or loll to the downflooding angle, and the criteria measured on it.

    `start` and `positive_to` bound its positive levers, and `peak_heel` and `peak_lever` give GZ max between them.
    """

    def __init__(self, loaded_case: LoadedCase, stability: SideStability) -> None:
        self._stability, self._lacks = stability, loaded_case.lacks_openings
        gz, rest = stability.gz, stability.gz.equilibrium()
        self.gz = gz
        self._limit = 0.0 if rest is None else stability.limit  # a ship that capsizes has no range at all
        self.start = min(max(rest or 0.0, 0.0), self._limit)
        self.positive_to = min(gz.range_end(self.start, self._limit), self._limit)
        self.peak_heel, self.peak_lever = stability.peak(self.start, self.positive_to)
        self._figure = CriterionPlot(stability, Message("figure.as_loaded", side=stability.side))

    def area(self, id: str, clause: str, start: float, end: float, required: float, *steps: Message) -> Criterion:
        """The criterion for the area between two heels, in m·rad, within the list and the downflooding angle."""
        start, end = max(start, self.start), min(end, self._limit)
        area = self._stability.gz.area(start, end)
        step = Message("working.no_range", start=start, end=end)
        plot = self._figure
        if end > start:
            step = Message("working.area", start=start, end=end, area=area)
            plot = plot._replace(areas=(Area(Message("figure.area", area=area), start, end, self._stability.gz),))
        return Criterion(id, clause, Unit.AREA, area, required, False, self._lacks, plot, (*steps, step))

    def area_to_peak(self, id: str, clause: str) -> Criterion:
        """The criterion for the area up to GZ max, as in IS Code B/2.4.5.2.1.

            required = 0.055 + 0.001·(30 − φm)  m·rad

        φm is the angle of GZ max in degrees, held within 15° to 30°.
        """
        held = min(max(self.peak_heel, 15.0), 30.0)
        required = 0.055 + 0.001 * (30 - held)
        return self.area(
            id,
            clause,
            0,
            held,
            required,
            Message("working.osv_area", heel=self.peak_heel, held=held, required=required),
        )

    def lever_from(self, id: str, clause: str, start: float, required: float) -> Criterion:
        """The criterion for the greatest GZ at `start` degrees or more. It attains 0 if the range ends before."""
        start, end = max(start, self.start), self.positive_to
        if end < start:
            step = Message("working.no_range", start=start, end=end)
            return Criterion(id, clause, Unit.METRE, 0.0, required, False, self._lacks, self._figure, (step,))
        heel, lever = self._stability.gz.peak(start, end)
        plot = self._figure._replace(spans=(Span(heel, 0.0, lever),))
        step = Message("working.greatest_lever", start=start, end=end, heel=heel, lever=lever)
        return Criterion(id, clause, Unit.METRE, lever, required, False, self._lacks, plot, (step,))

    def peak_angle(self, id: str, clause: str, required: float) -> Criterion:
        """The criterion for the angle of GZ max."""
        heel, lever = self.peak_heel, self.peak_lever
        plot = self._figure._replace(marks=(Mark(Message("figure.gz_max"), heel),), spans=(Span(heel, 0.0, lever),))
        step = Message("working.greatest_lever", start=self.start, end=self.positive_to, heel=heel, lever=lever)
        return Criterion(id, clause, Unit.DEGREE, heel, required, False, self._lacks, plot, (step,))


def initial_gm(loaded_case: LoadedCase, id: str, clause: str, required: float) -> Criterion:
    """The criterion for GM fluid, whose working is KM − KG solid − FS correction."""
    loading, gm = loaded_case.floating.loading, loaded_case.floating.gm
    kg, correction = loading.centre[2], loading.free_surface_correction
    step = Message("working.gm", km=gm + kg + correction, kg=kg, correction=correction, gm=gm)
    return Criterion(id, clause, Unit.METRE, gm, required, working=(step,))
