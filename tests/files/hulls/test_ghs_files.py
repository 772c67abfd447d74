"""GHS geometry files. The helpers take metres with x forward, and write feet with x aft."""

import pytest
from pytest import approx

from loadingcomputer.importing.parts import part_lines
from support.shapes import FILES, Importer, figures

FOOT = 0.3048


@pytest.fixture
def ghs(tmp_path):
    return Importer(tmp_path, "ship.gf")


def lofted(name, *sections, tail="0,0,0\n"):
    """Each section is its x and its points, from aft."""
    text = "".join(
        f"{-x / FOOT},{len(ring)}\n" + "".join(f"{y / FOOT},{z / FOOT}\n" for y, z in ring)
        for x, ring in sections[::-1]
    )
    return f"*\n{name}\n{len(sections)}\n{text}{tail}"


def ring(y0, y1, z0, z1):
    return [(y0, z0), (y1, z0), (y1, z1), (y0, z1)]


def component(name, shape=None, side=1, effect=1, shift=(0, 0, 0)):
    return f"**\n{name}\n{side}\n{effect}\n{-shift[0] / FOOT},{shift[1] / FOOT},{shift[2] / FOOT}\n{shape or name}\n"


def block(name, x0, x1, *section, **how):
    return lofted(name, (x0, ring(*section)), (x1, ring(*section))) + component(name, **how)


def part(name, kind, *components):
    return f"***\n{name}\nFRESH WATER\n{kind}\n1.0\n0,0,0\n{len(components)}\n" + "".join(f"{c}\n" for c in components)


def file(*records):
    return "Barge\n" + "".join(records) + "****\n"


SHELL = block("H", 0, 40, 0, 5, 0, 4, side=0)
HULL = SHELL + part("HULL", 1, "H")


def tank(*components, names="AB"):
    return file(HULL, *components, part("T", 4, *names[: len(components)]))


@pytest.mark.parametrize(
    ("name", "volume"), [("half-open-flatkeel.gf", 590.5), ("half-open-box.gf", 1000), ("well-own-part.gf", 820)]
)
def test_hulls_that_were_misread(ghs, name, volume):
    assert ghs.one(FILES / name)[0].cut_at(2.5).volume == approx(volume, abs=0.1)


@pytest.mark.parametrize(
    ("name", "origin", "volume"),
    [("half-deduction.gf", "forward", 120), ("names-by-case.gf", "forward", 160), ("edge-touch.gf", "aft", 112)],
)
def test_tanks_that_were_misread(ghs, name, origin, volume):
    assert ghs.one(FILES / name, origin=origin)[0].volume == approx(volume, abs=0.02)


def test_a_component_is_mirrored_and_then_shifted(ghs):
    _, (centre, _), (port, _) = ghs.parts(FILES / "shifted-tanks.gf")
    assert (*figures(centre), *figures(port)) == approx((40, 10, 3, 1, 20, 25, -3.5, 1), abs=0.01)


LOOP = [*ring(3, 5, 0, 4), (3, 0)]


@pytest.mark.parametrize(
    ("aft", "fore", "area"),
    [
        ([(5, 0), (5, 4)], [(5, 0), (5, 4)], 40),
        ([(5, 4), (5, 0)], ring(0, 5, 0, 4), 40),
        ([(-5, 0), (-5, 4)], [(0, 0), (-5, 0), (-5, 4)], 40),
        ([*ring(0, 5, 0, 4), (0, 0)], [(5, 0), (5, 4)], 40),
        ([(-0.01, 0), (5, 0), (5, 4)], [(0, 4), (0, 0), (5, 0), (5, 4)], 40),
        (LOOP, LOOP, 16),
        ([(3, 0), (5, 0), (5, 4), (3, 4)], [(3, 0), (5, 0), (5, 4), (3, 4)], 40),
        ([(0, 3), (3, 3), (3, 0), (5, 0), (5, 4)], [(0, 3), (3, 3), (3, 0), (5, 0), (5, 4)], 22),
        ([(5, 0), (5, 4)], [(0, 0), (0, 4)], 20),  # a wedge
        ([(5, 0), (5, 4)], [(0, 4)], 40 / 3),  # a pyramid
        ([(5, 0), (5, 4)], [(1, 0), (5, 4)], 32),  # a warped side
        ([(0, 0), (2, 0), (0, 1), (0, 2), (5, 4)], [(0, 0), (2, 0), (0, 1), (0, 2), (5, 4)], 12),  # a bulb
    ],
)
def test_a_half_section_is_retraced(ghs, aft, fore, area):
    solid, _ = ghs.one(tank(lofted("A", (10, aft), (20, fore)) + component("A", side=0)))
    assert (solid.volume, solid.centre[1]) == approx((10 * area, 0), rel=1e-3, abs=1e-3)


def test_corner_finds_corner_when_a_section_moves_across(ghs):
    solid, _ = ghs.one(tank(lofted("A", (10, ring(-4, -3, 0, 2)), (20, ring(2, 4, 1, 3))) + component("A")))
    assert solid.volume == approx(30)


@pytest.mark.parametrize(
    ("other", "volume"),
    [((14, 18, 0, 2, 0, 2), 32), ((10, 14, 2, 4, 2, 4), 32), ((14, 18, 2, 4, 2, 4), 32), ((14, 18, 1, 2, 1, 2), 20)],
    ids=["face", "edge", "point", "part of a face"],
)
def test_components_may_touch(ghs, other, volume):
    solid, said = ghs.one(tank(block("A", 10, 14, 0, 2, 0, 2), block("B", *other)))
    assert solid.volume == approx(volume, rel=2e-4)
    assert "overlap" not in said


def test_an_overlap_counts_once_and_is_told(ghs):
    solid, said = ghs.one(tank(block("A", 10, 14, 0, 2, 0, 2), block("B", 13, 18, 0, 2, 0, 2)))
    assert (solid.volume, "overlap by 4 m³" in said) == (approx(32), True)


def test_a_deduction_wholly_inside_a_tank_is_still_there_when_it_is_opened(ghs):
    solid, _ = ghs.one(tank(block("A", 10, 20, -4, 4, 0, 4), block("B", 11, 13, -1, 1, 1, 3, effect=-1)))
    assert figures(solid) == approx((312, (320 * 15 - 8 * 12) / 312, 0, 2), abs=1e-3)


def test_a_partial_deduction_moves_the_centre_and_leaves_its_share_of_the_free_surface(ghs):
    solid, _ = ghs.one(tank(block("A", 10, 20, -4, 4, 0, 2), block("B", 10, 15, -2, 2, 0, 2, effect=-0.5)))
    assert figures(solid) == approx((140, (160 * 15 - 20 * 12.5) / 140, 0, 1), abs=1e-3)
    assert solid.cut_at(1).inertia_across == approx((10 * 8**3 - 0.5 * 5 * 4**3) / 12, rel=1e-4)


def test_components_of_unequal_permeability(ghs):
    text = tank(block("A", 10, 20, -4, 4, 0, 1, effect=0.4), block("B", 10, 20, -4, 4, 1, 2, effect=0.8))
    solid, _ = ghs.one(text)
    permeability = ghs.found(text).parts[1].keys["permeability"]
    assert (solid.volume * permeability, solid.centre[2]) == approx((96, (32 * 0.5 + 64 * 1.5) / 96), abs=1e-3)


WELL = (10, 20, -2, 2, 0, 4)


@pytest.mark.parametrize(
    ("records", "volume"),
    [
        ([block("W", *WELL, effect=-1), part("WELL", 1, "W"), HULL], 1440),
        ([HULL, block("W", *WELL, effect=-0.25), part("WELL", 1, "W")], 1560),
        ([SHELL, block("W", *WELL, effect=-0.5), part("HULL", 1, "H", "W")], 1520),
        ([HULL, block("W", *WELL, effect=-1), block("D", 0, 5, -2, 2, 4, 6), part("MORE", 1, "D", "W")], 1480),
        ([HULL, block("D", 0, 5, -2, 2, 4, 6, effect=0.5), part("HOUSE", 1, "D")], 1620),
    ],
)
def test_deductions_and_partial_displacers(ghs, records, volume):
    assert ghs.one(file(*records))[0].volume == approx(volume, abs=0.02)


def test_a_name_in_another_case_will_do_if_there_is_only_one(ghs):
    small, large = block("Aa", 10, 11, 0, 1, 0, 1), block("aA", 10, 12, 0, 1, 0, 1)
    assert ghs.one(file(HULL, small, part("T", 4, "AA")))[0].volume == approx(1)
    assert ghs.one(file(HULL, small, large, part("T", 4, "Aa")))[0].volume == approx(1)
    assert "could be any of Aa, aA" in ghs.refusal(file(HULL, small, large, part("T", 4, "AA")))


BOX = block("A", 10, 14, 0, 2, 0, 2)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (file("OL:12\n", HULL), "OL:12"),
        (file(HULL.replace("0,0,0\n**\n", "0.03,0.03,0\n**\n")), "shell thickness of H"),
        (file(HULL.replace("0,0,0\n**\n", "0,0,0\nPROP\n1,2\n**\n")), "follows the sections of H"),
        (file(HULL.replace(",0.0\n", ",0.0,0,1.5\n", 1)), "radii in H"),
        (file(HULL.replace(",0.0\n", ",0.0,0,0,DK\n", 1)), "deck-edge marks in H"),
        (file(SHELL, ".25,.25,.25\n", part("HULL", 1, "H")), "margins of H"),
        (file(HULL, BOX, part("T", 4, "A"), "2\n-40,1,0\n-40,1,9\n"), "sounding tubes of T"),
        (file(HULL, "-1\n0.5\n"), "shear corrections of HULL"),
        (file(HULL, BOX, part("MAST", 10, "A")), "windage and no buoyancy: the parts MAST"),
        (file(HULL, BOX, part("ODD", 7, "A")), "ODD (7)"),
        (file(HULL, BOX), "in no part: the components A"),
        (file(HULL, BOX.partition("**\n")[0]), "in no component: the shapes A"),
        (file(HULL, block("A", *WELL, effect=0), part("X", 1, "A")), "effectiveness is 0: the components A"),
        (file(HULL, block("A", *WELL, effect=-1), part("T", 4, "A")), "hold nothing: the tanks T"),
        (file(HULL, block("A", 38, 42, 0, 1, 0, 1, effect=-1), part("X", 1, "A")), "2 m³ lie outside"),
        (file(HULL, "*NEW\n1,2\n"), "*NEW (30)"),
        (file(HULL, "what\n"), "lines 30"),
        (file(HULL) + "more\n", "lines 31"),
        (file(HULL.replace("\n1.0\n", "\n1.0,7\n")), "ends of lines 26"),
    ],
)
def test_what_is_not_used_is_shown(ghs, text, words):
    assert words in ghs.parts(text)[0][1]


THREE = lofted("H", *((x, ring(0, 5, 0, 4)) for x in (0, 2, 40)))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (file(THREE.replace("H\n3", "H\n2"), component("H", side=0), part("HULL", 1, "H")), "line 15: H goes on"),
        (file(SHELL, BOX, part("HULL", 1, "H"), "A\n"), "HULL goes on"),
        (file(HULL) + BOX, "after the closing"),
        (tank(block("A", *WELL, side=2)), "not 2"),
        (tank(block("A", *WELL, effect=98)), "not 98"),
        (tank(block("A", *WELL, side=0)), "both sides"),
        (
            tank(lofted("A", *((x, [(0, 0), (2, 2), (2, 0), (0, 3)]) for x in (1, 2))) + component("A")),
            "crosses itself",
        ),
    ],
)
def test_a_file_that_contradicts_itself_is_refused(ghs, text, words):
    assert words in ghs.refusal(text)


def test_a_vertical_origin_off_the_baseline_is_asked_about(ghs):
    text = file("OV:USK, 0.2 m below base\n", block("H", 0, 40, 0, 5, 0.2, 4.2, side=0), part("HULL", 1, "H"))
    assert "--baseline" in ghs.refusal(text)
    assert ghs.one(text, baseline=-0.2)[0].cut_at(2.5).volume == approx(1000, abs=0.1)
    assert ghs.one(file("OV:Baseline\n", HULL))[0].volume == approx(1600, abs=0.1)


@pytest.mark.parametrize("line", ["OL:Frame 0, 1.5 m aft of AP", "Origin: 4 ft fwd of A.P.", "OL:Midships", "OL:FP"])
def test_a_longitudinal_origin_other_than_the_answer_is_asked_about(ghs, line):
    assert "--origin" in ghs.refusal(file(f"{line}\n", HULL))
    assert ghs.one(file(f"{line}\n", HULL), origin=0.0)[0].volume == approx(1600, abs=0.1)


@pytest.mark.parametrize("line", ["OL:AP", "OL:Frame 0", "OL:Aft perpendicular, x positive aft"])
def test_a_longitudinal_origin_that_agrees_with_the_answer_is_taken(ghs, line):
    assert ghs.one(file(f"{line}\n", HULL))[0].volume == approx(1600, abs=0.1)


@pytest.mark.parametrize(("name", "across", "words"), [("ER VENT P&S", [-4, 4], "both"), ("ER VENT", [4], "one side")])
def test_an_opening_for_both_sides_is_mirrored_and_one_for_a_single_side_is_warned_of(ghs, name, across, words):
    found = ghs.found(file(HULL, f"*CRT\n1,{name}\n{-20 / FOOT},{4 / FOOT},{5 / FOOT}\n"))
    openings = [each for each in found.parts if each.kind == "opening"]
    assert [each.keys["point"][1] for each in openings] == across
    assert words in " ".join(part_lines(openings[-1]))
