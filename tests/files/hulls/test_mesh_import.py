"""STL and OBJ files as other programs write them, and hulls that do not stand as they should."""

import numpy as np
import pytest
from manifold3d import Manifold
from pytest import approx

from loadingcomputer.files.hulls.mending.topology import area_vectors
from loadingcomputer.files.hulls.meshes import Shape, read_shape
from support.builders import cuboid, prism, prism_along_x, split_in_four, stl
from support.shapes import BARGE, FILES, Importer, figures, without

BOX = cuboid(0, 40, -5, 5, 0, 4)
FINE = split_in_four(split_in_four(split_in_four(BOX)))
BOTTOM, DECK, STERN, BOW, SIDE = (2, 0), (2, 4), (0, 0), (0, 40), (1, 5)
CORNERS = "".join(f"v {x} {y} {z}\n" for z in (0, 4) for x, y in ((0, -5), (40, -5), (40, 5), (0, 5)))
QUADS = [(1, 4, 3, 2), (5, 6, 7, 8), (1, 2, 6, 5), (2, 3, 7, 6), (3, 4, 8, 7), (4, 1, 5, 8)]


@pytest.fixture
def mesh(tmp_path):
    return Importer(tmp_path, "hull.stl", unit="m")


def faces(form="{}", offset=0):
    return "".join("f " + " ".join(form.format(at + offset) for at in quad) + "\n" for quad in QUADS)


def both(*bodies):
    return np.concatenate(bodies)


def text_stl(triangles, name="hull"):
    loops = ("".join(f"vertex {x} {y} {z}\n" for x, y, z in corners) for corners in triangles)
    facets = "".join(f"facet normal 0 0 0\nouter loop\n{loop}endloop\nendfacet\n" for loop in loops)
    return f"solid {name}\n{facets}endsolid {name}\n"


def mirrored(half):
    """A prism on a starboard half section, given from the keel up."""
    return prism_along_x([*half, *((-y, z) for y, z in half[::-1] if y)], 40)


def in_profile(outline):
    return prism(outline, 10)[:, ::-1][:, :, [0, 2, 1]] - (0, 5, 0)


def in_plan(half):
    return prism([*((x, -y) for x, y in half), *((x, y) for x, y in half[::-1] if y)], 4)


OBJ = CORNERS + faces()
HOUSE = CORNERS.replace(" 4\n", " 6\n").replace(" 0\n", " 4\n").replace("v 40", "v 10")


@pytest.mark.parametrize(
    ("name", "volume"),
    [
        ("box-with-uv.obj", 1000),
        ("t-junctions.stl", 1000),
        ("two-blocks-face-to-face.stl", 1000),
        ("tabs.obj", 900),
        ("open-deck-and-transom.stl", 1000),
    ],
)
def test_ordinary_boxes_that_were_refused_or_misread(mesh, name, volume):
    assert mesh.one(FILES / name)[0].cut_at(2.5).volume == approx(volume)


@pytest.mark.parametrize(
    ("text", "volume", "words"),
    [
        (CORNERS + "vt 0 0\nvn 0 0 1\n" + faces("{}/1/1"), 1600, "2 records (vt, vn), from line 9"),
        (CORNERS + faces("{}//1").replace(" ", " \\\r\n\t", 3), 1600, ""),
        (faces() + CORNERS.replace("\n", " 1 0 0 # red\n"), 1600, ""),
        (f"o hull\n{CORNERS}{faces(offset=-9)}g deck house\n{HOUSE}{faces(offset=-9)}", 1800, "hull, deck house"),
        (OBJ + "l 1 2\np 3\n", 1600, "lines and points enclose nothing: 2"),
        (OBJ + "frob 1\n", 1600, "not understood: 1 records (frob), from line 15"),
        (OBJ + HOUSE, 1600, "in no face: 8"),
    ],
)
def test_the_records_of_an_obj_file(mesh, text, volume, words):
    solid, said = mesh.one(text, "hull.obj")
    assert (solid.volume, words in said) == (approx(volume), True)


def test_a_concave_polygon_covers_only_itself(mesh):
    plan = [(0, -5), (40, -5), (40, 5), (0, 5), (0, 2), (30, 2), (30, -2), (0, -2)]
    text = (
        "".join(f"v {x} {y} {z}\n" for z in (0, 4) for x, y in plan) + "f 8 7 6 5 4 3 2 1\nf 9 10 11 12 13 14 15 16\n"
    )
    text += "".join(f"f {at + 1} {(at + 1) % 8 + 1} {(at + 1) % 8 + 9} {at + 9}\n" for at in range(8))
    solid, _ = mesh.one(text, "hull.obj")
    assert (solid.volume, np.linalg.norm(area_vectors(solid.triangles), axis=1).sum()) == approx((1120, 560 + 4 * 160))


def test_a_warped_polygon_favours_neither_diagonal(mesh):
    """The bow is a trapezium of 36 m² and the stern a rectangle of 40 m²."""
    assert figures(mesh.one(FILES / "warped-quads.obj")[0])[::2] == approx((1520, 0))


def test_a_polygon_in_a_ship_s_folder_is_cut_as_it_always_was():
    """Across its first and third corners, which adds on one side what it takes on the other."""
    solid = read_shape(FILES / "warped-quads.obj", False).solid()
    assert (solid.volume, len(solid.triangles)) == (approx(1520), 12)


@pytest.mark.parametrize(
    ("name", "data", "words"),
    [
        ("h.obj", OBJ + "cstype bspline\nsurf 0 1 0 1 1 2 3 4\n", "line 16: this is a free-form surface"),
        ("h.obj", OBJ + "call house.obj\n", "another file"),
        ("h.obj", OBJ + "f 1 2", "line 15: a face needs"),
        ("h.obj", OBJ + "f 1 2 9\n", "line 15: this face needs vertex 9"),
        ("h.obj", OBJ + "f 1 2 -9\n", "line 15"),
        ("h.obj", OBJ.replace("v 40 5 4", "v 40 5,0 4"), "line 7: a vertex needs"),
        ("h.stl", stl(BOX)[:-70], "gives 12 triangles, and it has room for 10"),
        ("h.stl", text_stl(BOX) + text_stl(BOX + 1)[:-200], "cut short"),
        ("h.stl", text_stl(BOX).replace("endloop", "vertex 0 0 0\nendloop", 1), "line 2: what starts here"),
        ("h.stl", text_stl(BOX) + "facet normal", "line 87"),
    ],
    ids=range(10),
)
def test_what_could_hide_a_body_is_refused(mesh, name, data, words):
    assert words in mesh.refusal(data, name)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (text_stl(BOX[:5], "aft") + text_stl(BOX[5:], "fore").upper(), "2 parts were taken together: aft, FORE"),
        (text_stl(BOX).replace("\n", " "), ""),
        (text_stl(BOX).encode("utf-16"), ""),
        (stl(BOX, b"solid")[:80] + bytes(4) + stl(BOX)[84:], "All 12"),
        (stl(BOX) + bytes(100), ""),
    ],
    ids=range(5),
)
def test_the_forms_of_an_stl_file(mesh, data, words):
    solid, said = mesh.one(data)
    assert (solid.volume, words in said) == (approx(1600), True)


AFT, FORE = cuboid(0, 20, -5, 5, 0, 4), cuboid(20, 40, -5, 5, 0, 4)
ON_SIDE = (BOX[:, :, 1] == 5).all(axis=1)


@pytest.mark.parametrize(
    ("triangles", "volume"),
    [
        (both(without(BOX, SIDE), FINE[(FINE[:, :, 1] == 5).all(axis=1)]), 1600),
        (both(without(BOX, SIDE), split_in_four(BOX[ON_SIDE]) + np.array([0, 0.002, 0])), 1600.16),
        (FINE + np.random.default_rng(1).uniform(-5e-4, 5e-4, FINE.shape), 1600),
        (both(BOX, [[(0, 5, 4), (20, 5, 4), (40, 5, 4)]]), 1600),
        (both(AFT, FORE), 1600),
        (both(AFT, (AFT * (-1, 1, 1) + (40, 0, 0))[:, ::-1]), 1600),
        (both(AFT, FORE[:, ::-1]), 1600),
        (both(AFT, AFT * (-1, 1, 1) + (40, 0, 0)), 1600),
        (both(AFT, split_in_four(FORE)), 1600),
        (
            both(*(cuboid(x, x + 10, y, y + 5, z, z + 2) for x in range(0, 40, 10) for y in (-5, 0) for z in (0, 2))),
            1600,
        ),
        (both(BOX, cuboid(0, 10, -5, 5, 4, 6)), 1800),
        (both(BOX, cuboid(40, 42, -5, 5, 4, 6)), 1640),
        (both(BOX, cuboid(40, 42, 5, 6, 4, 6)), 1604),
        (both(without(AFT, DECK, STERN), without(FORE, DECK)), 1600),
    ],
    ids=range(14),
)
def test_seams_slivers_and_bodies_that_touch(mesh, triangles, volume):
    assert mesh.one(triangles)[0].volume == approx(volume, abs=0.2)


def test_bodies_that_overlap_along_shared_edges_never_cancel(mesh):
    for inner in (AFT, (AFT * (1, -1, 1))[:, ::-1], AFT * (1, -1, 1)):
        found = mesh.found(both(BOX, inner))
        assert found.faults or mesh.one(both(BOX, inner))[0].volume == approx(1600)


RAKED = in_profile([(2, 0), (40, 0), (40, 4), (0, 4)])
TUNNEL = prism_along_x([(-5, 0), (-3, 0), (-3, 3), (3, 3), (3, 0), (5, 0), (5, 4), (-5, 4)], 40)
BOWED = mirrored([(0, 0), (5, 1), (5, 4)])
BOWED[:, :, 0] += (BOWED[:, :, 0] == 0) * np.abs(BOWED[:, :, 1]) / 5


@pytest.mark.parametrize(
    ("triangles", "volume"),
    [
        (without(FINE, STERN), 1600),
        (without(FINE, STERN, DECK), 1600),
        (without(cuboid(0, 40, 0, 5, 0, 4), STERN, DECK, (1, 0)), 1600),
        (without(RAKED[RAKED[:, :, 0].max(axis=1) > 2], DECK), 1560),
        (without(TUNNEL, STERN, DECK), 880),
        (without(BOWED[BOWED[:, :, 0].max(axis=1) > 2], DECK), 1400 - 30 - 5 * 2 / 3),
    ],
    ids=range(6),
)
def test_an_open_transom_is_closed(mesh, triangles, volume):
    solid, said = mesh.one(triangles)
    assert (solid.volume, solid.centre[1], "open transom" in said) == (approx(volume), approx(0, abs=1e-6), True)


def holed(triangles, plane, x0, x1):
    x = triangles[:, :, 0].mean(axis=1)
    return triangles[~((triangles[:, :, plane[0]] == plane[1]).all(axis=1) & (x > x0) & (x < x1))]


FINER = split_in_four(FINE)
BULKHEAD = AFT[(AFT[:, :, 0] == 20).all(axis=1)]


@pytest.mark.parametrize(
    ("triangles", "words"),
    [
        (holed(FINER, BOTTOM, 0, 2.5), "a hole of 25 m² near x = 1.25"),
        (holed(FINER, SIDE, 0, 2.5), "a hole of 10 m² near x = 1.25, y = 5.00 S"),
        (holed(without(FINER, STERN), BOTTOM, 0, 2.5), "a hole of"),
        (holed(without(FINER, STERN), SIDE, 0, 2.5), "a hole of"),
        (holed(without(FINER, STERN, DECK), BOTTOM, 0, 2.5), "Plating is missing"),
        (holed(without(FINER, DECK), SIDE, 20, 25), "x = 22.50, y = 5.00 S, z = 0.00 m. Plating is missing"),
        (without(BOX, BOTTOM), "upside down (--up), or its bottom is missing"),
        (without(BOX, BOW, DECK), "back to front"),
        (both(without(AFT, (0, 20)), without(FORE, (0, 20)), BULKHEAD), "a bulkhead is left inside"),
        (
            both(BOX, BULKHEAD * (1, 0.5, 0.5) + (0, 0, 1)),
            "10 m² near x = 20.00, y = 0.00, z = 2.00 m is joined to nothing",
        ),
    ],
    ids=range(10),
)
def test_a_refusal_names_the_true_cause(mesh, triangles, words):
    assert words in mesh.refusal(triangles)


def test_a_surface_that_passes_through_itself_is_refused(mesh):
    twisted = FINE.copy()
    twisted[:, :, 1] *= np.where(twisted[:, :, 0] > 36, -1, 1)
    assert "passes through itself" in mesh.refusal(twisted)


VOID = cuboid(11, 13, -1, 1, 1, 3)[:, ::-1]


def test_a_void_takes_nothing_from_a_hull_and_its_volume_from_a_tank(mesh):
    hull, said = mesh.one(both(BOX, VOID))
    assert (hull.volume, "of 8 m³, were not deducted" in said) == (approx(1600), True)
    for told in ("starboard", "port"):
        tank, said = mesh.one(both(cuboid(10, 20, -4, 4, 0, 4), VOID), kind="tank", y_positive=told)
        assert (tank.volume, "were deducted" in said, "inwards" in said) == (approx(312, abs=1e-3), True, False)
    assert "plating" in mesh.refusal(both(cuboid(10.9, 13.1, -1.1, 1.1, 0.9, 3.1), VOID), kind="tank")


def test_a_body_that_stands_apart_is_told_of(mesh):
    assert (
        "2 separate bodies, and all give buoyancy. The smallest is 8 m³"
        in mesh.one(both(BOX, VOID + np.array([0, 0, 4])))[1]
    )


def cylinder(y, z, radius, x0=0, x1=40):
    return Shape(Manifold.cylinder(x1 - x0, radius, radius, 24).rotate((0, 90, 0)).translate((x0, y, z))).triangles


SHIPLIKE = {
    "bilges": mirrored([(3.5, 0), (4.5, 0.4), (5, 1.5), (5, 4)]),
    "deadrise": mirrored([(0, 0), (5, 1.2), (5, 4)]),
    "rakes": in_profile([(4, 0), (36, 0), (40, 1.4), (40, 4), (0, 4), (0, 1.4)]),
    "catamaran": both(*(mirrored([(0, 0), (0.5, 1), (0.5, 4)]) + np.array([0, y, 0]) for y in (-4.5, 4.5))),
    "deckhouse": both(BOX, cuboid(2, 14, -4, 4, 4, 8)),
}
HONEST = {
    "tumblehome": mirrored([(4, 0), (5, 0.8), (5, 2), (4, 4)]),
    "wall-sided tumblehome": mirrored([(5, 0), (5, 2.5), (4.7, 4)]),
    "camber": mirrored([(5, 0), (5, 4), (0, 4.2)]),
    "hatch covers": both(BOX, mirrored([(4, 4), (4, 4.5), (0, 6)])),
    "bulb": both(in_plan([(0, 5), (28, 5), (38, 0)]), cylinder(0, 1, 1, 30, 42)),
}


@pytest.mark.parametrize("name", SHIPLIKE | HONEST)
def test_an_honest_hull_raises_no_doubt(mesh, name):
    said = mesh.one((SHIPLIKE | HONEST)[name])[1]
    assert "Check that" not in said and "symmetrical" not in said


@pytest.mark.parametrize("name", SHIPLIKE)
def test_a_hull_upside_down_is_refused(mesh, name):
    assert "upside down" in mesh.refusal(SHIPLIKE[name], up="-z", baseline="lowest")


def test_it_is_refused_though_wall_sided_up_to_the_waterline_and_beyond_the_depth(mesh):
    assert "upside down" in mesh.refusal(FILES / "upside-down.stl", baseline="lowest")
    assert "upside down" in mesh.refusal(mirrored([(5, 0), (5, 6), (3, 8)]))
    assert mesh.one(FILES / "upside-down.stl", wider_below=True)[0].volume == approx(40 * (26 + 8.4))


def test_tumblehome_on_a_square_bilge_is_only_remarked_on(mesh):
    assert "Check that it is not upside down" in mesh.one(mirrored([(5, 0), (5, 2.5), (4, 4)]))[1]


def test_a_bottom_that_was_exported_twice_counts_once(mesh):
    solid, said = mesh.one(both(BOX, FINE[(FINE[:, :, 2] == 0).all(axis=1)]))
    assert (solid.volume, "counts once: 400 m²" in said) == (approx(1600), True)


def test_a_hull_that_lists_by_itself_is_remarked_on(mesh):
    """A triangle of 2 m², centred 13/3 m to starboard, is cut from 25 m²."""
    said = mesh.one(prism_along_x([(-5, 0), (3, 0), (5, 2), (5, 4), (-5, 4)], 40))[1]
    assert f"will list by itself: at a draft of {BARGE.summer_draft:.2f} m its centre of buoyancy is 0.38 P" in said


@pytest.mark.parametrize(("half", "is_remarked"), [(5.4, True), (5.05, False)])
def test_a_hull_wider_than_the_ship_is_remarked_on(mesh, half, is_remarked):
    said = mesh.one(mirrored([(3, 0), (half, 2), (half, 4)]))[1]
    assert ("Check that this is the right hull" in said) == is_remarked


def test_a_hull_back_to_front_is_remarked_on(mesh):
    assert "back to front" in mesh.one(in_plan([(0, 0), (10, 5), (40, 5)]))[1]


@pytest.mark.parametrize("fineness", [0, 2])
@pytest.mark.parametrize(
    ("sheer", "volume"),
    [
        ([(0, 4), (30, 4), (30, 6), (40, 6)], 1800),
        ([(0, 6), (10, 6), (10, 4), (30, 4), (30, 6), (40, 6)], 2000),
        ([(0, 4), (30, 4), (29, 6), (40, 6)], 1810),
    ],
)
def test_an_open_deck_is_closed_along_its_steps(mesh, sheer, volume, fineness):
    triangles = in_profile([(0, 0), (40, 0), *sheer[::-1]])
    is_side = np.ptp(triangles[:, :, 1], axis=1) == 0
    is_shell = is_side | (triangles[:, :, 2].min(axis=1) == 0)
    triangles = triangles[is_shell]
    for _ in range(fineness):
        triangles = split_in_four(triangles)
    solid, _ = mesh.one(triangles)
    assert (solid.volume, solid.centre[1]) == approx((volume, 0), abs=1e-3)


def test_from_the_forward_perpendicular_a_tank_goes_the_way_of_its_hull(mesh):
    for ends in ((-6, -2), (2, 6)):
        assert mesh.one(cuboid(*ends, -4, 4, 0, 2), kind="tank", origin="forward")[0].centre[0] == approx(36)
    assert "either way" in mesh.refusal(cuboid(-2, 0, -4, 4, 0, 2), kind="tank", origin="forward")


def test_numbered_waterlines_are_not_taken_for_heights(mesh):
    table = "Station," + ",".join(f"WL{at}" for at in range(6)) + "".join(f"\n{x}" + ",5" * 6 for x in (0, 20, 40))
    assert "numbers and not heights" in mesh.refusal(table, "o.csv")
    assert mesh.one(table, "o.csv", unit=(1, 1, 0.8))[0].volume == approx(1600, rel=1e-3)


def test_offsets_with_a_well_deck_are_not_upside_down(mesh):
    table = "x (m),0,1,2,3,4" + "".join(f"\n{x},5,5,5,5,{'' if x == 20 else 5}" for x in range(0, 41, 5))
    assert mesh.one(table, "o.csv", straight=True)[0].volume == approx(1600 - 50, rel=1e-3)


@pytest.mark.parametrize(("spacing", "is_asked"), [("900 mm", True), ("1.10 m", True), ("1.0 m", False)])
def test_a_stated_spacing_of_waterlines_whose_numbers_come_to_the_depth(mesh, spacing, is_asked):
    table = "x,WL0,WL1,WL2,WL3,WL4" + "".join(f"\n{x}" + ",5" * 5 for x in (0, 20, 40))
    faults = mesh.found(f"{table}\nWaterline spacing {spacing}", "o.csv").faults
    assert ["gives a spacing" in str(each) for each in faults] == [True] * is_asked


@pytest.mark.parametrize(
    ("words", "is_asked"),
    [("x from FP (m)", True), ("Stations from the bow", True), ("0 шп. — нос", True), ("x from AP (m)", False)],
)
def test_offsets_that_count_x_from_another_place_than_was_answered(mesh, words, is_asked):
    table = f"{words}\nx,0,2,4" + "".join(f"\n{x},5,5,5" for x in (0, 20, 40))
    assert ["zero of x" in str(each) for each in mesh.found(table, "o.csv").faults] == [True] * is_asked


def test_offsets_by_every_fifth_frame_with_a_stated_spacing(mesh):
    table = "Frame spacing 960 mm\nFrame,0,2,4" + "".join(f"\n{x},5,5,5" for x in range(0, 41, 5))
    assert "gives a spacing" in mesh.refusal(table, "o.csv", kind="offsets")
