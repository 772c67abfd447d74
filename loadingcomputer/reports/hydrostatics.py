"""The hydrostatics, freeboards and clearances of a condition, for the window and the printouts."""

from collections.abc import Iterator

from loadingcomputer.model.common.figures import Measure, Rounding
from loadingcomputer.model.result import Result
from loadingcomputer.reports.summary import mark_name
from loadingcomputer.text import phrase, tr, worded

Row = tuple[str, str]


def hydrostatic_rows(result: Result) -> Iterator[Row]:
    """Labels and values of the hydrostatics as loaded, without any operation's force."""
    known, (lcg, tcg, _) = result.hydrostatics, result.state.loading.centre
    measures = {
        tr("KMt"): Measure(known.kmt, 3, "m"),
        tr("KMl"): Measure(known.kml, 2, "m"),
        tr("KB"): Measure(known.kb, 3, "m"),
        tr("LCB"): Measure(known.lcb, 3, "m"),
        tr("LCF"): Measure(known.lcf, 3, "m"),
        phrase("report.lcg"): Measure(lcg, 3, "m"),
        phrase("report.tcg"): Measure(tcg, 3, "m", sided=True),
        tr("TPC"): Measure(known.tpc, 2, "t/cm"),
        tr("MCT"): Measure(known.mct, 1, "t·m/cm"),
        tr("Roll period"): Measure(known.roll_period, 1, "s"),
    }
    return ((label, worded(each)) for label, each in measures.items())


def clearance_rows(result: Result) -> Iterator[Row]:
    """The freeboards, the propellers' immersion and the air draft, each rounded to the safe side."""
    known = result.hydrostatics
    measures = {
        tr("Mean freeboard amidships"): Measure(known.freeboard_midships, 2, "m", Rounding.DOWN),
        tr("Freeboard at the stern"): Measure(known.freeboard_stern, 2, "m", Rounding.DOWN),
        tr("Min freeboard, deck edge"): Measure(known.least_freeboard, 2, "m", Rounding.DOWN),
        **{
            tr("Immersion: {}", name): Measure(each, 0, "%", Rounding.DOWN) for name, each in known.propeller_immersions
        },
        tr("Air draft, by the profile"): Measure(known.air_draft, 2, "m", Rounding.UP),
    }
    return ((label, worded(each)) for label, each in measures.items())


def mark_rows(result: Result) -> Iterator[Row]:
    for mark in result.state.ship.draft_marks:
        yield tr("Draft: {}", mark_name(mark.name)), worded(Measure(result.survey.calculated.get(mark.name), 2, "m"))
