"""The live page's diagram, chart and line of health, fed with frames."""

import pytest
from PySide6.QtCore import QSizeF
from pytest import approx

from loadingcomputer import load_ship
from loadingcomputer.drawing.plots.strip_chart import clock_ticks
from loadingcomputer.files.conditions import load_condition
from loadingcomputer.files.lookup import DEMO_SHIPS
from loadingcomputer.live.frame import Figures, Frame
from loadingcomputer.live.inputs import Input, Signal, Source
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.model.ship.channels import Quantity
from loadingcomputer.ui.live.page import LivePage
from support.builders import demo_condition

WORKING = demo_condition("working")


def frame(at, tension=200, angle=20, signal=Signal.GOOD, base=WORKING, based_at=0):
    figures = {Quantity.TENSION: tension, Quantity.WIRE_ANGLE: angle, Quantity.HEEL: 2.5}
    inputs = [
        Input(key, "", value, "", Source.GAUGED, at, signal if key is Quantity.TENSION else Signal.GOOD)
        for key, value in figures.items()
    ]
    entered = operation_of(base.operation).gauged_inputs(base.operation).items()
    inputs += [Input(*key, value, "", Source.TYPED, at) for key, value in entered if key[0] not in figures]
    inputs += [Input(Quantity.TANK, key, *each.measure[::-1], Source.TYPED, at) for key, each in base.tanks.items()]
    return Frame(at, 0, base, based_at, tuple(inputs), Outcome.PASS, "", tension, 453, figures=Figures(heel=4.0))


@pytest.fixture
def shown(qtbot):
    def show(ship, first):
        qtbot.addWidget(page := LivePage(ship, "red", lambda *_: None))
        page.resize(1300, 700)
        page.show()
        clock = iter(range(1, 10**6))
        qtbot.waitUntil(
            lambda: page.show_figures(first._replace(at=-next(clock))) or bool(page.diagram.picture), timeout=60_000
        )
        page.diagram.trail.clear()
        return page

    return show


def test_the_dot_and_its_trail_lie_on_the_wires_side(shown, demo):
    page = shown(demo, frame(0))
    for second in range(1, 91):
        page.show_figures(frame(second, 100 + 2 * second, -second / 3))
    trail, size = page.diagram.trail, QSizeF(600, 400)
    assert (trail[0][0], trail[-1][1].tension, trail[-1][1].side) == (30, 280, "port")
    assert page.diagram.picture.place_of(trail[-1][1], size).x() < 300
    assert [each.text() for each in (*page.large, *page.heels)] == ["280 t", "453 t", "62 %", "2.5° S", "4.0° S"]
    page.grab()


def test_a_bad_gauge_opens_the_list_and_takes_the_dot_away(shown, demo):
    page = shown(demo, frame(0))
    assert (page.gauges.isVisible(), page.health.text()) == (False, "✔ Gauges in use: 3 of 3")
    page.show_figures(frame(1, signal=Signal.LOST))
    assert (page.gauges.isVisible(), page.diagram.picture, "2 of 3" in page.health.text()) == (True, None, True)
    page.fold.click()
    page.show_figures(frame(2, signal=Signal.LOST))
    assert not page.gauges.isVisible()


def test_the_old_diagram_goes_with_the_old_loading(shown, demo):
    page = shown(demo, frame(0))
    page.show_figures(frame(1, base=demo_condition("wide-wire-fails"), based_at=1))
    assert (page.diagram.picture, page.diagram.notice) == (None, "Calculating…")


def test_a_lift_has_the_load_map(shown):
    lift = load_condition(DEMO_SHIPS / "crane-barge/conditions/working.toml")
    page = shown(load_ship("crane-barge"), frame(0, base=lift))
    abeam = page.diagram.picture.place_of(lift.operation.changed(slew=90), QSizeF(600, 400))
    assert abeam.x() > 300
    page.grab()


def test_the_chart_goes_by_the_clock():
    places, times = zip(*clock_ticks(86_400 + 90, 3), strict=True)
    assert (times, places) == (("23:59", "00:00", "00:01"), approx((-2.5, -1.5, -0.5)))
