import numpy as np
import pytest
from pytest import approx

from loadingcomputer.model.geometry import kernel
from loadingcomputer.model.geometry.solid import Solid
from support.builders import cuboid, prism, prism_along_x, split_in_four


@pytest.mark.parametrize("draft", [3, 3 - 1e-9, 3 + 1e-9])
def test_a_ring_of_vertices_on_the_waterline_and_a_triangle_of_no_area(draft):
    sliver = [[[0, 5, 3], [10, 5, 3], [20, 5, 3]]]
    cut = Solid(np.concatenate([split_in_four(cuboid(0, 40, -5, 5, 0, 6)), sliver])).cut_at(draft)
    assert (cut.volume, cut.area) == approx((1200, 400), abs=1e-6)
    assert (cut.inertia_across, cut.inertia_ahead) == approx((40 * 10**3 / 12, 10 * 40**3 / 12))


def test_a_v_shaped_prism_has_its_centre_at_two_thirds_of_the_draft():
    cut = Solid(prism_along_x([(0, 0), (5, 6), (-5, 6)], 40)).cut_at(3)
    assert cut.volume == approx(40 * 5 * 3 / 2)
    assert cut.moment[2] / cut.volume == approx(2.0)


def test_a_notched_free_surface():
    outline = [(0, -5), (10, -5), (10, -3), (2, -3), (2, 3), (10, 3), (10, 5), (0, 5)]
    cut = Solid(prism(outline, 4)).cut_at(1)
    assert (cut.area, cut.inertia_across) == approx((52, 10 * 10**3 / 12 - 8 * 6**3 / 12))


def test_a_right_triangle_has_a_product_of_inertia():
    assert Solid(prism([(0, 0), (6, 0), (0, 3)], 4)).cut_at(1).inertia_product == approx(-(6**2) * 3**2 / 72)


def test_a_plane_clear_of_the_solid_cuts_all_or_nothing():
    solid = Solid(split_in_four(cuboid(0, 40, -5, 5, 0, 6)))
    assert (solid.cut_at(-1).volume, solid.cut_at(7).volume, solid.cut_at(7).area) == approx((0, 2400, 0))


def test_levelling_crosses_a_gap_between_two_bodies():
    solid = Solid(np.concatenate([cuboid(0, 2, 0, 2, 0, 1), cuboid(0, 2, 0, 2, 9, 10)]))
    assert (solid.filled_with(3).offset, solid.filled_with(5).offset) == approx((0.75, 9.25))


def test_the_parts_above_and_below_any_plane_make_the_whole(demo):
    hull, random = demo.buoyancy.shape, np.random.default_rng(1)
    for heel, trim, shift in random.uniform(-1, 1, (50, 3)) * (3, 0.3, 4):
        offset = kernel.dot(kernel.axes_at(heel, trim).up, hull.centre) + shift
        wet, dry = hull.cut(heel, trim, offset), hull.cut(heel + np.pi, -trim, -offset)
        assert wet.volume + dry.volume == approx(hull.volume)
        assert np.add(wet.moment, dry.moment) / hull.volume == approx(hull.centre, abs=1e-9)
        assert (wet.area, wet.inertia_across) == approx((dry.area, dry.inertia_across))
