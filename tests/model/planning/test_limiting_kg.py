import math

import numpy as np
import pytest
from pytest import approx

from loadingcomputer import evaluate, load_condition, load_ship
from loadingcomputer.files.lookup import DEMO_SHIPS
from loadingcomputer.model.evaluation import LoadedShip
from loadingcomputer.model.planning.kg_limit import KgLimits
from loadingcomputer.reports.cross_checks import kg_margin
from loadingcomputer.reports.report_data import ReportData
from support.builders import condition, cuboid, demo_condition, gear, tank, weight, wire


def least_gm(draft, ends=((0, 30, 0.055),)):
    """Of the wall-sided box, where the area to φ is GM·(1 − cos φ) + BM/2·(sec φ + cos φ − 2)."""

    def parts(heel):
        cos = math.cos(math.radians(heel))
        return 1 - cos, 100 / (12 * draft) / 2 * (1 / cos + cos - 2)

    needs = ((area - parts(end)[1] + parts(start)[1]) / (parts(end)[0] - parts(start)[0]) for start, end, area in ends)
    return max(0.15, *needs)


def words(ship, loaded):
    report_data = ReportData(ship, loaded)
    return kg_margin(report_data.kg_limit, report_data.result)


def test_the_margin_of_the_box(box):
    assert 0.7778 - least_gm(3) == approx(0.582, abs=0.001)
    limit = ReportData(box(), condition()).kg_limit
    assert limit == (approx(3), "is2008.area_0_30", 0.58, approx(4.08), approx(0.1978, abs=1e-4))
    assert words(box(), condition()) == "KG can rise 0.58 m before the area to 30° fails"


def test_a_ship_that_fails_is_told_how_far_kg_must_come_down(box):
    assert words(box(lightship={"vcg": 4.4}), condition()) == "KG must come down 0.32 m for the area to 30° to pass"
    assert ReportData(box(lightship={"vcg": 6.5}), condition()).kg_limit.rise == -2.42  # from where the ship capsizes


def test_free_surface_takes_from_the_margin_and_not_from_the_limit(box):
    limit = ReportData(box(), condition(weights=[weight(0, fsm=123)])).kg_limit
    assert (limit.rise, limit.kg) == (0.48, approx(4.08))


def test_no_limit_where_no_kg_helps_or_data_is_missing(box):
    assert words(box(), condition(weights=[weight(900, vcg=1)])) == "No KG would pass: the load line fails"
    assert words(box(anchor_handling=gear()), condition(operation=wire(81, 5))).endswith("the design tension fails")
    for ship, loaded in ((box(openings=None), condition()), (box(), condition(weights=[weight(9000)]))):
        assert words(ship, loaded).startswith("Max KG is not known")


def test_the_curve_over_draft(box):
    deep = box(mesh=cuboid(0, 40, -5, 5, 0, 12), particulars={"depth": 12, "summer_draft": 7.7})
    curves = ReportData(deep, condition()).kg_curves
    wall_sided = [limit for limit in curves.general if limit.draft > 4.2]
    assert (len(wall_sided) >= 5, wall_sided[-1].draft, curves.working) == (True, approx(7.7, abs=0.002), ())
    for draft, _, _, kg, gm in wall_sided:
        least = least_gm(draft, ((0, 30, 0.055), (0, 40, 0.09), (30, 40, 0.03)))
        assert -0.001 < gm - least < 0.011
        assert kg + gm == approx(draft / 2 + 100 / (12 * draft), abs=0.001)


@pytest.mark.parametrize(
    "path", ["ahts/working", "ahts/wide-wire-fails", "tug/towing-half", "tug/working", "crane-barge/counter-ballast"]
)
def test_the_limit_passes_the_ordinary_check_and_a_centimetre_more_fails(path):
    name, stem = path.split("/")
    ship, loaded = load_ship(name), load_condition(DEMO_SHIPS / name / "conditions" / f"{stem}.toml")
    report_data = ReportData(ship, loaded)
    displacement, curves = report_data.result.state.loading.displacement, report_data.kg_curves

    def verdict(rise):
        lifted = [weight(displacement / 10, vcg=50 + 10 * rise), weight(-displacement / 10, vcg=50)]
        result = evaluate(ship, loaded.changed(weights=[*loaded.weights, *lifted]))
        stopped = report_data.kg_limit.governed_by == "ah.sector" and result["operation"]["zone"] == "stop_work"
        return "fail" if stopped else result["verdict"]

    assert [verdict(report_data.kg_limit.rise + more) for more in (0, 0.01)] == ["pass", "fail"]
    assert report_data.kg_limit in curves.working
    general = {limit.draft: limit.kg for limit in curves.general}
    assert all(one.kg <= general[one.draft] + 0.01 for one in curves.working if one.kg and one.draft in general)


def test_the_line_between_the_curves_points_is_within_three_centimetres():
    ship, loaded = load_ship("crane-barge"), load_condition(DEMO_SHIPS / "crane-barge/conditions/transit.toml")
    limits = KgLimits(LoadedShip(ship, loaded), loaded)
    drafts, kgs = np.array([(limit.draft, limit.kg) for limit in limits.curves().general]).T
    for draft in np.linspace(drafts[0], drafts[-1], 41).tolist():
        assert np.interp(draft, drafts, kgs) - limits._limit(draft, False).kg < 0.03


def test_the_margin_ends_where_the_wire_would_be_in_a_stop_work_sector(demo):
    assert words(demo, demo_condition("working")).endswith("before the wire is in a stop-work sector")


def test_it_gives_way_to_an_edit(box):
    loaded = condition(tanks={"T": {"percent": 50}})
    with pytest.raises(InterruptedError):
        KgLimits(LoadedShip(box(tanks=[tank()]), loaded), loaded, lambda: True).present()
