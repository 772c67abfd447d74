"""The 40 × 10 × 6 m box, as other programs save it."""

import numpy as np
import pytest
from pytest import approx

from loadingcomputer.files.hulls import meshes
from loadingcomputer.importing.file_contents import read_contents
from loadingcomputer.importing.parts import Answers, part_lines
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.ship.ship import Particulars
from support.booklets import csv
from support.builders import cuboid, prism_along_x, split_in_four, stl

MAIN = Particulars(lpp=40, breadth=10, depth=6, summer_draft=5)
BOX = cuboid(0, 40, -5, 5, 0, 6)
FINE = split_in_four(split_in_four(split_in_four(split_in_four(BOX))))
VEE = prism_along_x([(0, 0), (5, 6), (-5, 6)], 40)
FOOT = 0.3048


@pytest.fixture
def found(tmp_path):
    def find(data, name="hull.stl", **told):
        (tmp_path / name).write_bytes(stl(data) if isinstance(data, np.ndarray) else data)
        return read_contents(
            tmp_path / name, Answers(**{"unit": "m", "origin": "aft", "y_positive": "starboard", **told}), MAIN
        )

    return find


def without(triangles, axis, at):
    return triangles[~(triangles[:, :, axis] == at).all(axis=1)]


def figures(piece):
    solid = Solid(piece.triangles)
    return solid.volume, *solid.centre


@pytest.mark.parametrize(
    ("mesh", "told"),
    [
        (VEE * 1000, {"unit": "mm"}),
        (VEE / FOOT, {"unit": "ft"}),
        (VEE * (1, 1, -1), {"up": "-z"}),
        (VEE[:, :, [1, 2, 0]] * (1, 1, -1), {"forward": "-z", "up": "+y"}),
        (VEE - (20, 0, 5), {"origin": "midships", "baseline": 5.0}),
        (VEE - (-7, 0, -9), {"origin": "aft-end", "baseline": "lowest"}),
    ],
)
def test_any_unit_and_any_axes(found, mesh, told):
    assert figures(found(mesh, **told).parts[0]) == approx((1200, 20, 0, 4), abs=0.01)


@pytest.mark.parametrize(("side", "y"), [("starboard", 2), ("port", -2)])
def test_a_tank_lies_on_the_side_that_is_told(found, side, y):
    assert figures(found(cuboid(2, 6, 1, 3, 0, 2), kind="tank", y_positive=side).parts[0]) == approx((16, 4, y, 1))


@pytest.mark.parametrize(
    ("mesh", "words"),
    [
        (np.concatenate([BOX[:5, ::-1], BOX[5:]]), "faced inwards"),
        (np.concatenate([BOX, BOX[:2]]), "lay on one another"),
        (np.concatenate([BOX[:1] + 2e-5, BOX[1:]]), "nearly coincided"),
        (FINE[1:], "Small holes"),
        (without(BOX, 2, 6), "open deck"),
        (without(cuboid(0, 40, 0, 5, 0, 6), 1, 0), "half"),
        (without(without(cuboid(0, 40, -5, 0, 0, 6), 1, 0), 2, 6), "half"),
    ],
)
def test_what_is_safe_is_mended_and_said(found, mesh, words):
    (piece,) = found(mesh).parts
    assert figures(piece) == approx((2400, 20, 0, 3), abs=0.02)
    assert words in " ".join(part_lines(piece))


@pytest.mark.parametrize(
    ("mesh", "told", "words"),
    [
        (without(BOX, 2, 0), {}, "x = 20.00, y = 0.00, z = 0.00"),
        (without(BOX, 1, 5), {}, "x = 20.00, y = 5.00 S, z = 3.00"),
        (without(cuboid(2, 6, 1, 3, 0, 2), 2, 2), {"kind": "tank"}, "x = 4.00"),
        (BOX * 1000, {}, "Is it in mm"),
        (BOX / FOOT, {}, "Is it in ft"),
        (BOX * (1.2, 1.3, 1), {}, "larger than the ship's particulars"),
        (VEE * (1, 1, -1) + (0, 0, 6), {}, "upside down"),
        (VEE * (1, 1, -1), {}, "under the baseline"),
        (BOX - (20, 0, 0), {}, "in x"),
        (BOX - (0, 1, 0), {}, "off the centreline"),
        (BOX, {"unit": None}, "which unit"),
        (cuboid(2000, 6000, 1000, 3000, 0, 2000), {"kind": "tank"}, "outside the ship"),
    ],
)
def test_the_rest_is_refused_with_its_place_or_cause(found, mesh, told, words):
    (fault,) = found(mesh, **told).faults
    assert words in str(fault)


def test_too_many_triangles_are_refused(found, monkeypatch):
    monkeypatch.setattr(meshes, "MOST_TRIANGLES", 11)
    assert "11" in str(found(BOX).faults[0])


def test_offsets_of_a_wigley_hull(found):
    """The volume is 4/9 · L · B · T."""
    stations, waterlines = np.linspace(0, 40, 21), [0, 0.5, 1, 2, 3, 4, 5, 6]
    rows = [[x, *(5 * (1 - (x / 20 - 1) ** 2) * (1 - (min(z, 5) / 5 - 1) ** 2) for z in waterlines)] for x in stations]
    (piece,) = found(csv([["Station", *(f"WL {z}" for z in waterlines)], *rows]), "lines.csv").parts
    assert Solid(piece.triangles).cut_at(5).volume == approx(4 / 9 * 2000, rel=0.003)


def test_bare_offsets_need_their_stations(found):
    data, told = b"1 1 1\n1 1 1\n1 1 1\n", {"unit": (40, 5, 6), "stations": (0, 0.5, 1), "waterlines": (0, 0.5, 1)}
    assert found(data, "o.txt").questions == {"stations"}
    assert figures(found(data, "o.txt", **told).parts[0]) == approx((2400, 20, 0, 3), abs=0.01)


def test_a_gap_among_offsets_is_named(found):
    assert "cell C3" in str(found(b"Station,0,3,6\n0,5,5,5\n20,5,,5\n40,5,5,5", "o.csv").faults[0])
    assert "cell D3" in str(found(b"Stn,x,0,3,6\n0,0,5,5,5\n1,20,5,.5,5\n2,40,5,5,5", "o.csv").faults[0])
    assert found(b"Station,0,3,6,\n0,5,5,5,\n20,5,5,5,\n40,5,5,5,", "o.csv").faults == []


def test_blanks_under_a_raked_bottom_are_no_hull(found):
    """A 40 × 10 m barge whose bottom rises 3 m over 6 m at each end: 10 × (40 × 3 − 2 × 9) m³ at 3 m."""
    rows = [[x, *("" if z < 3 - min(x, 40 - x) / 2 else 5 for z in range(7))] for x in (0, 2, 4, 6, 20, 34, 36, 38, 40)]
    (piece,) = found(csv([["x", *range(7)], *rows]), "o.csv", straight=True).parts
    assert Solid(piece.triangles).cut_at(3).volume == approx(1020, rel=0.002)
    assert "cell B3" in str(found(b"x,0,3,6\n0,5,5,5\n20,,5,5\n40,5,5,5", "o.csv").faults[0])


def test_numbered_waterlines_with_a_half_and_numbered_stations_are_asked_about(found):
    rows = [["x", "WL0", "WL0.5", *(f"WL{at}" for at in range(1, 8))], *([x, *[5] * 9] for x in (0, 20, 40))]
    assert "waterlines seem to be numbers" in str(found(csv(rows), "o.csv").faults[0])
    rows = [["Station", 0, 3, 6], *([at, 5, 5, 5] for at in range(21))]
    assert "stations seem to be numbers" in str(found(csv(rows), "o.csv").faults[0])
    assert figures(found(csv(rows), "o.csv", unit=(2, 1, 1)).parts[0]) == approx((2400, 20, 0, 3), abs=1)


def _shape(name, aft, fore, ring):
    section = "".join(f"{y / FOOT},{z / FOOT}\n" for y, z in ring)
    return f"*\n{name}\n2\n" + "".join(f"{-x / FOOT},{len(ring)}\n{section}" for x in (fore, aft)) + "0,0,0\n"


GHS = (
    "Box\nP:M\n"
    + _shape("s1", 0, 40, [(0, 0), (5, 0), (5, 6), (0, 6)])
    + "**\nHULL.C\n0\n1.0\n0,0,0\ns1\n***\nHULL\nSEA WATER\n1\n1.025\n0,0,0\n1\nHULL.C\n"
    + _shape("s2", 10, 14, [(1, 0), (3, 0), (3, 2), (1, 2)])
    + "**\nFO1.P\n-1\n0.98\n0,0,0\ns2\n***\nFO1.P\\Fuel 1 port\nDIESEL OIL\n4\n0.87\n0,0,0\n1\nFO1.P\n"
    + f"*CRT\n1,Vent\n{-30 / FOOT},{4 / FOOT},{7 / FOOT}\n****\n"
)


def test_a_ghs_file_gives_hull_tanks_and_critical_points(found):
    hull, fuel, vent = found(GHS.encode(), "box.GF").parts
    assert (*figures(hull), *figures(fuel)) == approx((2400, 20, 0, 3, 16, 12, -2, 1), abs=0.01)
    assert fuel.keys == {"id": "FO1.P", "name": "Fuel 1 port", "content": "fuel", "density": 0.87, "permeability": 0.98}
    assert vent.keys == {"name": "Vent", "point": [30, 4, 7]}


@pytest.mark.parametrize(("text", "words"), [(GHS[:-5], "ends before"), (GHS.replace("\ns1\n***", "\ns9\n***"), "s9")])
def test_a_broken_ghs_file_is_refused(found, text, words):
    assert words in str(found(text.encode(), "box.gf").faults[0])


@pytest.mark.parametrize(
    ("x", "told"),
    [
        ((14, 18), {"origin": "midships-aft"}),
        ((14, 18), {"origin": "midships-aft", "forward": "-x"}),
        ((34, 38), {"origin": "forward"}),
        ((-38, -34), {"origin": "forward"}),
    ],
)
def test_an_origin_from_which_x_runs_aft_turns_a_mesh(found, x, told):
    assert figures(found(cuboid(*x, 1, 3, 0, 2), kind="tank", **told).parts[0]) == approx((16, 4, 2, 1))


def test_it_turns_offsets_too(found):
    """A wedge in plan, 10 m wide at the stern and 6 m at the bow: its centre is 40/3 × 22/16 m from aft."""
    rows = [["x/z", 0, 3, 6], *([x, *[half] * 3] for x, half in ((-20, 3), (0, 4), (20, 5)))]
    assert figures(found(csv(rows), "o.csv", origin="midships-aft").parts[0])[1] == approx(18.333, abs=0.01)
