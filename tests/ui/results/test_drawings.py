"""The deck plans, their labels, the scale of frames and the zoom."""

from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication
from pytest import approx

from loadingcomputer.drawing.ship.frame_scale import ticks_of
from loadingcomputer.files.lookup import demo_ships
from loadingcomputer.model.ship.outlines import PLAN, SIDE
from loadingcomputer.text import worded
from loadingcomputer.ui.widgets.pages import show_page


def decks(officer):
    return [worded(each.level.name) for each in officer.window.loading.drawings.view.picture.panels if each.level]


@pytest.mark.parametrize("folder", demo_ships(), ids=lambda folder: folder.name)
def test_no_label_touches_another_at_any_zoom(aboard, folder):
    officer = aboard(folder)
    officer.keys("F4")
    drawings, count = officer.window.loading.drawings, 0
    drawings.deck.setCurrentIndex(drawings.deck.count() - 1)
    for _ in range(4):
        picture = drawings.view.picture
        for labels in map(picture.labels_of, picture.panels):
            count += len(labels)
            assert not any(one.intersects(other) for (one, _), (other, _) in combinations(labels, 2))
        officer.click(drawings.zoom_in)
    assert count


def test_a_small_drawing_turns_to_the_deck_of_the_chosen_tank_and_a_large_one_shows_all(officer):
    show_page(tanks := officer.window.loading.tanks)
    assert "Tank top" not in decks(officer)
    tanks.table.setCurrentItem(tanks.rows["WB1P"], 2)
    assert (decks(officer)[-1], officer.window.loading.drawings.deck.currentText()) == ("Tank top", "Tank top")
    officer.keys("F4")
    assert decks(officer) == ["Main deck", "Tween deck", "Tank top"]


def test_the_wheel_zooms_about_the_pointer_and_a_drag_pans(officer):
    show_page(view := officer.window.loading.drawings.view)
    before = officer.frame_of(PLAN)
    point = before.placed.map(QPointF(50, 3))
    none = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    QApplication.sendEvent(view, QWheelEvent(point, point, QPoint(), QPoint(0, 480), *none, False))
    after = officer.frame_of(PLAN)
    assert (after.placed.m11() / before.placed.m11(), *after.metres_at(point).toTuple()) == approx((2.25, 50, 3))
    officer.drag(view, [point.toPoint(), point.toPoint() + QPoint(40, 0)])
    assert officer.frame_of(PLAN).metres_at(point + QPointF(40, 0)).x() == approx(50, abs=0.1)
    assert officer.frame_of(SIDE).placed.m11() == after.placed.m11()
    officer.click(officer.window.loading.drawings.whole)
    assert officer.frame_of(PLAN) == before


def test_the_scale_is_in_frames_or_else_in_metres(box):
    assert ticks_of(box(frames=[[0, 0], [10, 5], [35, 40]]), 10, 40) == [(0, 0), (10, 5), (20, 19), (30, 33)]
    assert ticks_of(box(), 10, 150) == [(0, 0), (20, 20), (40, 40)]


def test_the_gm_tangent_rises_by_gm_in_a_radian(aboard, ship_folder):
    canvas = aboard(ship_folder()).window.results.gz_plot.canvas
    lines = [
        each.getData() for each in canvas.plot.getPlotItem().items if hasattr(each, "getData") and each.isVisible()
    ]
    slopes = [(y[1] - y[0]) / x[1] * 57.29578 for x, y in lines if len(x) == 2 and x[0] == 0 and x[1] > 0 and y[1]]
    assert (slopes, "GM" in canvas.words) == ([approx(0.7778, abs=0.003)], True)
