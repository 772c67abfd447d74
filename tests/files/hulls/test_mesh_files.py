import numpy as np
import pytest
import trimesh
from pytest import approx

from loadingcomputer import InputError, evaluate
from loadingcomputer.files.hulls.mending.topology import component_labels
from support.builders import condition, cuboid, split_in_four, stl, warned

HULL = cuboid(0, 40, -5, 5, 0, 6)
AS_TRIMESH = trimesh.Trimesh(HULL.reshape(-1, 3), np.arange(36).reshape(-1, 3))


def is_the_box(ship):
    state = evaluate(ship, condition())["state"]
    return (state["draft_aft"], state["gm"]) == approx((3, 7 / 9))


@pytest.mark.parametrize("count", [1, 12])
def test_reversed_triangles_are_repaired_and_counted(box, count):
    ship = box(mesh=np.concatenate([HULL[:count, ::-1], HULL[count:]]))
    assert is_the_box(ship)
    assert warned(evaluate(ship, condition())) == [f"hull.stl: triangles that faced inwards were turned: {count}."]


@pytest.mark.parametrize(
    "sliver", [[[0, 5, 3], [20, 5, 3], [40, 5, 3]], [[0, 5, 3], [0, 5, 3], [40, 5, 3]], [[1, 1, 1]] * 3]
)
def test_a_triangle_of_no_area_is_ignored(box, sliver):
    assert is_the_box(box(mesh=np.concatenate([split_in_four(HULL), [sliver]])))


def test_a_missing_bottom_triangle_is_refused_saying_where(box):
    bottom = np.flatnonzero(HULL[:, :, 2].max(axis=1) == 0)[0]
    with pytest.raises(InputError, match=r"hull\.stl: the surface is not closed.*z = 0\.00.*3 edges"):
        box(mesh=np.delete(HULL, bottom, axis=0))


def test_overlapping_bodies_count_once(box):
    ship = box(mesh=np.concatenate([cuboid(0, 25, -5, 5, 0, 6), cuboid(15, 40, -5, 5, 0, 6)]))
    assert is_the_box(ship)


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("h.stl", stl(HULL, b"solid but binary")),
        ("h.STL", AS_TRIMESH.export(file_type="stl_ascii").encode()),
        ("h.stl", AS_TRIMESH.export(file_type="stl_ascii").replace("\n", "\r\n").encode("utf-16")),
        ("h.obj", ("# корпус\n" + AS_TRIMESH.export(file_type="obj")).encode("cp1251")),
    ],
    ids=["binary with a text header", "text", "UTF-16", "OBJ"],
)
def test_the_forms_of_a_mesh_file(box, name, data):
    assert is_the_box(box(files={name: data}, hull={"mesh": name}))


@pytest.mark.parametrize(
    "data", [b"", b"not a mesh", stl(HULL)[:300], stl(HULL * np.nan)], ids=["empty", "text", "cut", "NaN"]
)
def test_a_file_that_is_no_mesh_is_refused(box, data):
    with pytest.raises(InputError, match=r"h\.stl: this is not an STL or OBJ mesh"):
        box(files={"h.stl": data}, hull={"mesh": "h.stl"})


@pytest.mark.parametrize(
    ("mesh", "axis"),
    [(HULL * 1000, "x"), (HULL - (20, 0, 0), "x"), (np.add(HULL, (0, 5, 0)), "y"), (HULL * (1, 1, -1), "z")],
)
def test_a_hull_in_another_unit_or_place_is_refused(box, mesh, axis):
    with pytest.raises(
        InputError, match=rf"hull\.mesh: (the mesh spans .* in|it lies under the baseline, from) {axis}"
    ):
        box(mesh=mesh)


def test_linked_things_get_the_least_of_their_places():
    assert component_labels(7, np.array([5, 1, 6, 3, 2]), np.array([1, 6, 3, 0, 4])).tolist() == [0, 0, 2, 0, 2, 0, 0]
