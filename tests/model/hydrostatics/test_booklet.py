import math

import pytest
from pytest import approx

from loadingcomputer import InputError, evaluate, gz_curve, tension_tables
from loadingcomputer.model.evaluation import result_of
from support.booklets import DRAFTS, booklet, cross_curves, hydrostatics, kn, soundings, spoilt
from support.builders import (
    BARE_SIDES,
    condition,
    crane,
    criterion,
    failed,
    failed_besides_sectors,
    gear,
    lift,
    tank,
    towing,
    vent,
    weight,
    wire,
)

TABLED_TANK = tank(box=None, table="t.csv")


def test_the_ship_floats_and_heels_as_the_box_does(box):
    ship = box(**booklet())
    result = evaluate(ship, condition())
    assert (result["state"]["draft_aft"], result["state"]["trim"], result["state"]["gm"]) == approx(
        (3, 0, 0.7778), abs=1e-3
    )
    heels = [3, 17, 33, 47]
    expected = [kn(3, heel) - 3.5 * math.sin(math.radians(heel)) for heel in heels]
    assert gz_curve(ship, condition(), heels) == approx(expected, abs=0.007)  # the spline rounds the knuckle at 31°


@pytest.mark.parametrize("trims", [(-1, 0, 1, 2), (0,)])
def test_trim_from_several_tables_or_from_one(box, trims):
    """G goes 0.5 m aft. The trim is that × L / GML, or by MTC × L / BML."""
    ship = box(**booklet({"hydrostatics.csv": hydrostatics(trims)}, lightship={"lcg": 19.5}))
    bml = 40**2 / 36
    assert evaluate(ship, condition())["state"]["trim"] == approx(0.5 * 40 / (bml - 2 * (len(trims) > 1)), abs=0.005)


def test_fresh_water_sinks_the_ship_by_the_ratio_of_densities(box):
    assert evaluate(box(**booklet()), condition(water_density=1.0))["state"]["draft_aft"] == approx(3.075, abs=1e-3)


def test_cross_curves_for_an_assumed_kg(box):
    ship = box(**booklet({"kn.csv": cross_curves(2)}, {"cross_curves_kg": 2}))
    assert gz_curve(ship, condition(), [30]) == approx([kn(3, 30) - 1.75], abs=1e-3)


@pytest.mark.parametrize(("mass", "has_result"), [(410 * DRAFTS[-1] - 1231, True), (410 * DRAFTS[-1] - 1229, False)])
def test_beyond_the_displacements_there_is_no_result(box, mass, has_result):
    result = evaluate(box(**booklet(particulars={"summer_draft": 5.5})), condition(weights=[weight(mass, vcg=1)]))
    assert (result["state"].get("gm") is not None, result["verdict"] == "incomplete") == (has_result, not has_result)


@pytest.mark.parametrize(("lcg", "warned"), [(20, False), (20.5, True)])
def test_beyond_the_trims_there_is_a_warning(box, lcg, warned):
    ship = box(**booklet({"hydrostatics.csv": hydrostatics((0, 1))}, lightship={"lcg": lcg}))
    assert any("hydrostatics" in text for text in evaluate(ship, condition())["warnings"]) == warned


def test_a_sounding_table_gives_mass_centre_and_free_surface(box):
    ship = box(**booklet({"t.csv": soundings()}, tanks=[TABLED_TANK]))
    result = evaluate(ship, condition(tanks={"T": {"sounding": 1.5}}))
    assert (result["state"]["displacement"], result["state"]["kg"]) == approx(
        (1353, (1230 * 3.5 + 123 * 0.75) / 1353), abs=1e-3
    )
    assert result["state"]["gm"] == approx(1.65 + 100 / 39.6 - 3.25 - 1.025 * 426.667 / 1353, abs=0.005)


def test_a_sounding_is_corrected_for_trim(box):
    """The pipe is at the aft end: a metre by the stern lifts it by 5/40 m, which is 10 m³."""
    rows = [[*row, "trim 1 m by the stern" if row[0] == "sounding" else max(row[1] - 10, 0)] for row in soundings()]
    ship = box(**booklet({"t.csv": rows}, tanks=[TABLED_TANK], lightship={"lcg": 19.5}))
    result = evaluate(ship, condition(tanks={"T": {"sounding": 2}}))
    assert result["state"]["displacement"] == approx(1230 + 1.025 * (160 - 10 * result["state"]["trim"]), abs=0.05)
    assert result["state"]["trim"] > 0.4


@pytest.mark.parametrize("with_soundings", [False, True])
def test_an_ullage_is_from_the_tables_own_datum(box, with_soundings):
    rows = [["ullage" if row[0] == "sounding" else 4.8 - row[0], *row[not with_soundings :]] for row in soundings()]
    ship = box(**booklet({"t.csv": rows}, tanks=[TABLED_TANK]))
    (found,) = evaluate(ship, condition(tanks={"T": {"ullage": 2.8}}))["tanks"]
    assert (found["volume"], found["ullage"]) == approx((160, 2.8))


def test_flooding_angles_end_the_curve(box):
    angles = {"f.csv": [["draft", "angle"], [1.5, 42], [5.25, 17]]}
    ship = box(**booklet(angles, {"downflooding_angles": "f.csv"}, openings=None))
    assert evaluate(ship, condition())["state"]["downflooding_angle_port"] == approx(32)


def test_what_the_tables_lack_is_never_a_pass(box):
    result = evaluate(box(**booklet(openings=None)), condition())
    assert (result["verdict"], criterion(result, "is2008.area_0_40")["passed"]) == ("incomplete", None)


@pytest.mark.parametrize(
    ("column", "id", "limit", "passed"),
    [
        *(("max_kg", "booklet.kg", limit, passed) for limit, passed in ((3.499, False), (3.5, True), (3.501, True))),
        *(
            ("min_gm", "booklet.gm", limit, passed)
            for limit, passed in ((0.7779, False), (0.7778, True), (0.7777, True))
        ),
    ],
)
def test_a_limiting_curve_round_its_limit(box, column, id, limit, passed):
    rows = {"l.csv": [["draft", column], [2, limit + 0.25], [4, limit - 0.25]]}
    ship = box(**booklet(rows, limit_curves=[{"name": "Damage", "table": "l.csv"}]))
    assert criterion(evaluate(ship, condition()), id)["passed"] is passed


def test_off_the_end_of_a_limiting_curve_nothing_passes(box):
    rows = {"l.csv": [["draft", "max_kg"], [3.1, 5], [4, 5]]}
    ship = box(**booklet(rows, limit_curves=[{"name": "Damage", "table": "l.csv"}]))
    assert evaluate(ship, condition())["verdict"] == "incomplete"


def _with_approved(box, top_kg=4):
    rows = [
        [draft, kg, alpha, tension - kg - draft]
        for draft in (2, 4)
        for kg in (3, top_kg)
        for alpha, tension in ((0, 40), (30, 18), (90, 12))
    ]
    tables = {"a.csv": [["draft", "kg", "alpha", "tension"], *rows]}
    return box(**booklet(tables, anchor_handling=gear(20, approved_tensions="a.csv")))


@pytest.mark.parametrize(("tension", "passed"), [(9.99, True), (10, True), (10.01, False)])
def test_the_least_approved_tension_round_the_loading_holds(box, tension, passed):
    result = evaluate(_with_approved(box), condition(operation=wire(tension, 20)))
    assert (criterion(result, "ah.approved")["required"], criterion(result, "ah.approved")["passed"]) == (10, passed)


def test_no_table_of_tensions_goes_over_the_approved_one(box):
    rows = tension_tables(_with_approved(box), condition())["tables"][0]["rows"]
    assert max(row["permissible_tension"] for row in rows if 0 < row["alpha"] <= 30) == approx(10, abs=0.05)


def test_a_kg_over_the_approved_tables_never_passes(box):
    assert evaluate(_with_approved(box, 3.4), condition(operation=wire(1)))["verdict"] != "pass"


@pytest.mark.parametrize(
    "operation",
    [
        wire(12, tension_monitoring=True, expected_tension=12),
        wire(70, 60, "outer"),
        {"kind": "towing", "point": "hook", "side": "starboard"},
        lift(5),
        lift(40),
    ],
)
def test_every_operation_gives_what_the_hull_model_gives(box, operation):
    fitted = {"anchor_handling": gear(), "towing": towing(), "cranes": [crane()], "windage": BARE_SIDES}
    by_shape, by_tables = (
        evaluate(ship, condition(operation=operation)) for ship in (box(**fitted), box(**booklet(**fitted)))
    )
    assert by_tables["verdict"] == by_shape["verdict"]
    assert failed_besides_sectors(by_tables) == failed_besides_sectors(by_shape)
    assert by_tables["state"]["gm"] == approx(by_shape["state"]["gm"], abs=0.01)


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"hydrostatics.csv": spoilt(hydrostatics(), 6, 2, lambda mass: mass + 70)}, "hydrostatics.csv: cell C7"),
        ({"hydrostatics.csv": spoilt(hydrostatics(), 6, 2, 112.75)}, "hydrostatics.csv: cell C7"),
        ({"hydrostatics.csv": spoilt(hydrostatics(), 6, 7, "")}, "cell H7: a value is missing"),
        ({"hydrostatics.csv": [hydrostatics()[0], *([-row[0], *row[1:]] for row in hydrostatics()[1:])]}, "sign"),
        ({"hydrostatics.csv": [row[:7] for row in hydrostatics()]}, "no column for KMT"),
        ({"kn.csv": [[row[0], *row[3::3]] for row in cross_curves(1)]}, "hull.cross_curves"),
        ({"kn.csv": cross_curves(1)}, "hull.cross_curves"),
        ({"kn.csv": spoilt(cross_curves(), 8, 6, lambda lever: lever + 0.5)}, "kn.csv: cell G9"),
        ({"kn.csv": [row[:7] for row in cross_curves()]}, "40"),
        ({"t.csv": spoilt(soundings(), 3, 1, 800)}, "t.csv: cell B4"),
        ({"t.csv": spoilt(soundings(), 3, 2, 200)}, "t.csv: cell C4"),
    ],
)
def test_tables_that_defy_physics_are_refused_by_cell(box, tables, words):
    with pytest.raises(InputError) as refusal:
        box(**booklet({"t.csv": soundings(), **tables}, tanks=[TABLED_TANK]))
    assert words in str(refusal.value)


@pytest.mark.parametrize("name", ["../kn.csv", "/etc/hostname", "..\\kn.csv", "C:/kn.csv"])
def test_no_table_may_lie_outside_the_folder(box, name):
    with pytest.raises(InputError, match="outside the ship's folder"):
        box(**booklet(hull={"cross_curves": name}))


@pytest.mark.parametrize(("standing", "angle"), [("open", 20), ("shut", 50)])
def test_an_open_door_counts_though_the_table_leaves_it_out(box, standing, angle):
    angles = {"f.csv": [["draft", "angle"], [1.5, 50], [5.25, 50]]}
    ship = box(**booklet(angles, {"downflooding_angles": "f.csv"}, openings=[vent(20, closure="door")]))
    assert evaluate(ship, condition(openings={"Vent": standing}))["state"]["downflooding_angle_port"] == approx(angle)


@pytest.mark.parametrize(("lcg", "covered"), [(19.8, True), (19.7, False)])
def test_far_beyond_the_trims_the_result_is_incomplete(box, lcg, covered):
    """The trims are 0.18 and 0.27 m, and 0.5 % of the length is 0.2 m."""
    result = result_of(box(**booklet({"hydrostatics.csv": hydrostatics((0,))}, lightship={"lcg": lcg})), condition())
    assert result.verdict.outcome == ("pass" if covered else "incomplete")


def test_no_lifting_method_waives_a_limiting_curve(box):
    """KG is 3.6 m with 1230 × 0.1 / 10.4 = 11.83 t at z = 14."""
    rows = {"l.csv": [["draft", "max_kg"], [2, 3.6], [4, 3.6]]}
    ship = box(**booklet(rows, limit_curves=[{"name": "Damage", "table": "l.csv"}], cranes=[crane()]))
    result = evaluate(ship, condition(operation=lift(12, "alternative", slew=0)))
    assert (failed(result), result["operation"]["permissible_load"]) == ({"booklet.kg_loaded"}, approx(11.75, abs=0.08))


def _with_curve(box, rows, **crane_keys):
    curves = [{"name": "Damage", "table": "l.csv"}]
    files = {"l.csv": "\n".join(",".join(map(str, row)) for row in rows).encode()}
    return box(files=files, limit_curves=curves, cranes=[crane(**crane_keys)])


def test_a_whole_lift_may_not_leave_the_limiting_curve_on_the_way(box):
    """By the stern, the curve ends at 3.01 m of draft, which 4.1 t gives. Abeam the ship is on an even keel."""
    rows = [[trim, draft, 5] for trim, deepest in ((-1, 4), (0.005, 4), (1, 3.01)) for draft in (2, deepest)]
    ship = _with_curve(box, [["trim", "draft", "max_kg"], *rows])
    abeam, whole = (lift(1, **more) for more in ({}, {"set_down": {"outreach": 6, "slew": 180}}))
    assert evaluate(ship, condition(operation=abeam))["operation"]["permissible_load"] > 10
    assert evaluate(ship, condition(operation=whole))["operation"]["permissible_load"] == approx(4.05, abs=0.06)


@pytest.mark.parametrize("method", ["standard", "alternative"])
@pytest.mark.parametrize(("pivot", "covered"), [(14, True), (34, False)])
def test_a_lift_that_trims_the_ship_beyond_the_limiting_curve_is_incomplete(box, method, pivot, covered):
    """20 t at 20 m from amidships trims the ship 0.3 m."""
    ship = _with_curve(box, [["draft", "max_kg"], [2, 5], [4, 5]], pivot=[pivot, 0, 6])
    result = result_of(ship, condition(operation=lift(20, method, slew=0)))
    assert result.verdict.outcome == ("pass" if covered else "incomplete")


def test_the_limiting_curve_holds_before_the_load_comes_on(box):
    """KG is 3.5 m at 3 m of draft, and 3.58 m at 3.024 m with the load."""
    ship = _with_curve(box, [["draft", "max_kg"], [2, 3.4], [3, 3.4], [3.02, 4], [4, 4]])
    result = evaluate(ship, condition(operation=lift(10, slew=0)))
    assert (failed(result), result["operation"]["permissible_load"]) == ({"booklet.kg_unloaded"}, None)
    assert criterion(result, "booklet.kg")["attained"] == approx((1230 * 3.5 + 10 * 14) / 1240)


def test_in_fresh_water_at_the_foot_of_the_tables(box):
    result = evaluate(box(**booklet(lightship={"mass": 605})), condition(water_density=1.0))
    assert criterion(result, "load_line.draft")["required"] == 5


@pytest.mark.parametrize(
    ("z", "standing", "verdict"), [(6.5, "open", "incomplete"), (6.5, "shut", "pass"), (9, "open", "pass")]
)
def test_an_open_hatch_with_no_column_that_may_flood_first_is_not_known(box, z, standing, verdict):
    """From the ship's side, 6.5 m is reached at 35° and 9 m at 50°."""
    angles, hatch = {"f.csv": [["draft", "angle"], [1.5, 50], [5.25, 50]]}, {"name": "Hatch", "closure": "hatch"}
    ship = box(**booklet(angles, {"downflooding_angles": "f.csv"}, openings=[hatch | {"point": [3, 0, z]}]))
    assert evaluate(ship, condition(openings={"Hatch": standing}))["verdict"] == verdict
