"""Positions by frame, and which tanks each deck's plan shows."""

from functools import partial

import pytest

from loadingcomputer.model.common.messages import RefusalError
from loadingcomputer.model.ship.deck_plans import level_at, levels_of
from loadingcomputer.model.ship.frames import x_of_frame
from loadingcomputer.text import worded
from loadingcomputer.text.typed import parse_position
from support.builders import tank

FRAMES = [[-2, -1], [10, 5], [60, 40]]  # 0.5 m apart, and then 0.7 m
TANKS = [tank("BOTTOM", (5, 15, -4, 4, 0, 1)), tank("WING", (5, 15, 4, 5, 1, 6)), tank("DEEP", (20, 25, -4, 4, 0, 6))]


@pytest.mark.parametrize(
    ("text", "x"),
    [("Fr 42 + 0.3", 27.7), ("fr42-0,3 m", 27.1), ("Шп 10", 5), ("#4.5", 2.25), ("Fr -2 + .1", -0.9), ("12.5", 12.5)],
)
def test_a_position_by_frame(box, text, x):
    assert parse_position(text, partial(x_of_frame, box(frames=FRAMES))) == pytest.approx(x)


@pytest.mark.parametrize(
    ("text", "frames"),
    [("Fr 42 + 300", FRAMES), ("Fr 42-45", FRAMES), ("Fr 61", FRAMES), ("Fr", FRAMES), ("Fr 4", None)],
)
def test_a_position_that_is_not_clear_is_refused(box, text, frames):
    with pytest.raises(RefusalError):
        parse_position(text, partial(x_of_frame, box(frames=frames)))


def shown(ship):
    return {worded(level.name): set(level.tanks) for level in levels_of(ship)}


def test_the_usual_plans(box):
    assert shown(box(tanks=TANKS)) == {
        "Main deck": set(),
        "Tween deck": {"WING", "DEEP"},
        "Tank top": {"BOTTOM", "DEEP"},
    }
    assert list(shown(box(tanks=TANKS[2:]))) == ["Main deck", "Tank top"]
    assert list(shown(box())) == ["Main deck"]


def test_a_ships_own_plans_show_every_tank(box):
    ship = box(tanks=TANKS, deck_plans=[{"name": "Upper", "z": 6}, {"name": "Lower", "z": 2}])
    assert shown(ship) == {"Upper": set(), "Lower": {"BOTTOM", "WING", "DEEP"}}
    assert [level_at(levels_of(ship), z).name for z in (0.5, 3, 7)] == ["Lower", "Lower", "Upper"]
