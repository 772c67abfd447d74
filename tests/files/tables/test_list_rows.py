"""Odd rows, further columns and remarks in a cargo or tank list are understood, or else asked about."""

import pytest

from loadingcomputer.files.tables.lists.reader import read_lists
from loadingcomputer.files.tables.sheets.workbooks import read_sheets
from loadingcomputer.files.tables.structure.conventions import Conventions
from loadingcomputer.text import say
from support.reading import HEAD, LINE, cargo, fillings, said
from support.workbooks import xlsx

ITEMS = "Anchor;18;14;2;9\nReel;45;22;-3;10\n"


TANKS = "Tank;Volume\nMUD1P;80\n"


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Anchor;18;14;2;9\nWeights off\nReel;45;22;-3;10", "weights off"),
        ("Deadweight;2200;30;0;5\nCrew;5;30;0;9", "2195 t more"),
        ("Displacement;6000;30;0;5\nCrew;5;30;0;9", "2645 t more"),
        ("Lightship;3650;30;0;7.7\nCrew;5;30;0;9", "own lightship"),
        ("Lightship;3350;30;0;8\nCrew;5;30;0;9", "own lightship"),
        (f"Deck cargo;63;19.71;-1.57;9.71\n{ITEMS}", "sum of the rows below"),
        ("4 x Container;12;14;2;9", "several pieces"),
    ],
)
def test_a_row_that_may_not_be_what_it_seems(read, rows, words):
    assert words in said(read(LINE + rows))


def test_rows_that_agree_with_the_ship_and_the_items_are_left_out(read):
    rows = f"Lightship;3350;30;0;7.7\n{ITEMS}Deadweight;63;19.7;-1.6;9.7\nDisplacement;3413;30;0;7.7"
    assert len(cargo(read(LINE + rows))) == 2


@pytest.mark.parametrize(("heading", "cell"), [("+/-", "-"), ("Remarks", "2 off"), ("L x W x H", "6 x 2.4 x 2.6")])
def test_a_column_that_changes_a_row(read, heading, cell):
    assert said(read(f"{LINE.strip()};{heading}\nBasket;8;14;2;9;{cell}"))


@pytest.mark.parametrize(
    ("row", "is_asked"),
    [
        ("WB3P;Brine 1.30", True),
        ("MUD1P;Drill water", True),
        ("MUD1P;Base oil", True),
        ("WB3P;Sea water", False),
        ("FO4;MGO", False),
    ],
)
def test_another_liquid_in_a_tank(read, row, is_asked):
    assert ("another density" in said(read(f"Tank;Contents;Volume\n{row};100"))) == is_asked


@pytest.mark.parametrize("heading", ["δmh, тм", "FSMT (t-m)", "Mfs (t.m)"])
def test_a_free_surface_moment_by_its_other_names(read, heading):
    assert read(f"{LINE.strip()};{heading}\nPool;8;14;2;9;640").cargo[0].weight.fsm == 640


@pytest.mark.parametrize(
    ("heading", "is_asked"), [("Поправка, тм", True), ("I x SG (tm)", True), ("Mx, тм", False), ("Moment (t.m)", False)]
)
def test_a_column_in_tonne_metres_is_dropped_only_if_it_is_a_masss_moment(read, heading, is_asked):
    assert bool(said(read(f"{LINE.strip()};{heading}\nPool;8;14;2;9;112"))) == is_asked


@pytest.mark.parametrize(
    "text",
    [
        f"{LINE.strip()};Windage area (m2)\nModule;70;14;2;9;110",
        f"{LINE.strip()};Grain heeling moment (tm)\nWheat;70;14;2;9;110",
        f"{LINE.strip()};T.Mom\nModule;70;14;0;9;-270",
        f"Constant (t);120\n{LINE}{ITEMS}",
        f"{LINE}Mattress - 64 nos;9.5;14;2;9",
        *(
            f"{LINE.strip()};Remarks\nSkid;9.5;14;2;9;{each}"
            for each in ("вес 1 шт.", "per bundle", "CoG from skid base", "24500 kg")
        ),
        "Name;Mass;Height;Position\nReel;13;4;Port side",
        "Name;Mass;Height;Location\nReel;13;4;Forecastle deck",
        "Tank;Fill %;Remarks\nWB3P;100;To be pumped out before sailing",
    ],
)
def test_whatever_speaks_of_a_mass_or_a_centre_is_asked_about(read, text):
    assert [fault.is_question for fault in read(text).faults][:1] == [True]


@pytest.mark.parametrize("remark", ["Verified weight", "As per rig request", "9500 kg", "Lift 3, PO 4471"])
def test_an_ordinary_remark(read, remark):
    assert (
        said(read(f"Bollard pull 200 t, max deck cargo 800 t\n{LINE.strip()};Remarks\nSkid;9.5;14;2;9;{remark}")) == ""
    )


@pytest.mark.parametrize(("percent", "moment", "fsm"), [(99, 90, "max"), (99, 0, None), (50, 9, None), (0, 90, None)])
def test_a_tank_with_more_free_surface_than_its_filling_gives(read, percent, moment, fsm):
    assert fillings(read(f"Tank;Fill %;FSM (t.m)\nFO4;{percent};{moment}"))["FO4"].get("fsm") == fsm


@pytest.mark.parametrize(("total", "is_asked"), [("9.71;150", True), ("10.5;0", True), ("9.71;0", False)])
def test_a_total_that_holds_more_than_its_rows(read, total, is_asked):
    text = f"{LINE.strip()};FSM\nAnchor;18;14;2;9;0\nReel;45;22;-3;10;0\nTotal;63;19.71;-1.57;{total}"
    assert bool(said(read(text))) == is_asked


@pytest.mark.parametrize(
    ("place", "vcg", "is_asked"), [("Main deck", 4, True), ("Main deck", 7, False), ("Hold 1", 4, False)]
)
def test_deck_cargo_under_the_deck_of_a_ship_with_holds(box, tmp_path, place, vcg, is_asked):
    (path := tmp_path / "a.csv").write_text(f"{LINE.strip()};Stowed on\nModule;60;20;0;{vcg};{place}")
    assert bool(read_lists("a", read_sheets(path), box(), Conventions(40, "aft", "starboard")).faults) == is_asked


@pytest.mark.parametrize(
    ("row", "is_asked"),
    [
        ("1;Transformers P & S (each);60", True),
        ("1;Six 20ft containers;24", True),
        ("1-24;Container;24", True),
        ("1;Anchors, 3 @ 15 t each;45", False),
        ("1;Tenor saxophone;0.1", False),
    ],
)
def test_several_pieces_in_words_or_by_their_numbers(read, row, is_asked):
    assert ("several pieces" in said(read(f"No;{LINE}{row};14;2;9"))) == is_asked


@pytest.mark.parametrize(
    ("row", "is_asked"),
    [
        ("Контейнер;40 ед.", True),
        ("Плиты;40 пакетов", True),
        ("Mattresses 1-40, each;", True),
        ("Container;20 ft", False),
    ],
)
def test_a_count_in_a_remark(read, row, is_asked):
    assert bool(said(read(f"Name;Remarks;Mass;LCG;TCG;VCG\n{row};24;14;2;9"))) == is_asked


@pytest.mark.parametrize(
    ("heading", "cell", "is_asked"),
    [
        ("Contents (t)", "340", True),
        ("Product", "340", True),
        ("Contents", "340 t cement", True),
        ("SWL (t)", "400", False),
    ],
)
def test_a_second_mass_in_a_row(read, heading, cell, is_asked):
    assert bool(said(read(f"{LINE.strip()};{heading}\nSilo;60;14;2;9;{cell}"))) == is_asked


@pytest.mark.parametrize(
    ("text", "is_asked"),
    [
        (f"{LINE.strip()};From frame;To frame\nPipe;76;30;0;9;10;90", True),
        (f"{LINE.strip()};Район, шп.\nТрубы;76;30;0;9;10-90", True),
        (f"{LINE.strip()};Frame\nReel;76;30;0;9;42", False),
        ("Name;Mass;Height;Stowage\nPontoon B;65;4.5;on Pontoon A", True),
        ("Name;Mass;Height;Stowage\nPontoon B;65;4.5;on main deck", False),
        (f"{LINE}4 reels of pipe 150 t;150;14;2;9", True),
        (f"{LINE}Containers 1-8;12;14;2;9", True),
        (f"{LINE}20 ft container;12;14;2;9", False),
        (f"{LINE.strip()};Remarks\nISO tank;12;14;2;9;half full", True),
    ],
)
def test_frames_a_place_on_other_cargo_and_a_leading_count(read, text, is_asked):
    assert bool(said(read(text))) == is_asked


@pytest.mark.parametrize(
    ("text", "is_asked"),
    [
        (f"Vessel: Box;;Water: fresh\n{LINE}{ITEMS}", True),
        (f"{LINE}Concrete blocks (8);50;14;2;9", True),
        ("Name;Qty;Unit mass;LCG;TCG;VCG;FSM\nMud tank;8;25;14;2;9;250", True),
        ("Name;Qty;Unit mass;LCG;TCG;VCG;FSM\nMud tank;1;25;14;2;9;250", False),
        ("Tank;Fill %;VCG\nWB1P;50;5.0", True),
        ("Tank;Fill %;VCG\nWB1P;50;0.4", False),
    ],
)
def test_the_water_in_a_word_the_pieces_surfaces_and_a_tanks_height(read, text, is_asked):
    assert bool(said(read(text))) == is_asked


@pytest.mark.parametrize("remark", ["two pieces", "две штуки", "P&S", "pair", "lashed as 4 units", "x3"])
def test_a_count_anywhere_in_a_remark(read, remark):
    assert remark in said(read(f"{LINE.strip()};Remarks\nAnchor;15;14;2;9;{remark}"))


@pytest.mark.parametrize(
    ("text", "is_asked"),
    [
        (f"{LINE.strip()};Remarks\nContainers 101, 102;12;14;2;9;ea.", True),
        (f"{LINE}Chain 76 mm, 500 m, per 100 m;12.6;14;2;9", True),
        (f"{LINE}Mud skip (empty 2.1 t, full 9.5 t);2.1;14;2;9", True),
        (f"{LINE}Mud skip (empty 2.1 t, full 9.5 t);9.5;14;2;9", False),
        (f"{LINE}Wire 1500 m (t/km);24.8;14;2;9", True),
        (f"{LINE}Wire 1500 m, 24.8 t/km;37.2;14;2;9", False),
        (f"{LINE.strip()};Remarks\nTank;4.5;14;2;9;будет заполнена рассолом", True),
        (f"{LINE}{ITEMS}Z is the stowage level of the unit", True),
        (f"Fuel and water consumed\n{TANKS}", True),
    ],
)
def test_a_mass_that_is_a_rate_or_a_change(read, text, is_asked):
    assert bool(said(read(text))) == is_asked


def test_a_total_under_masses_of_one_piece_is_not_multiplied(read):
    lists = read("Name;Qty;Unit weight;LCG;TCG;VCG\nBox;3;6.5;12;0;9\nBasket;2;4;20;0;9\nTotal;5;27.5;;;\n")
    assert [mass for mass, *_ in cargo(lists)] == [19.5, 8]


def test_full_and_empty_in_place_of_a_sounding(read):
    lists = read("Tank;Sounding (m)\nFO4;Full\nWB1P;MT\nWB1S;0.5\n")
    assert fillings(lists) == {"FO4": {"percent": 100}, "WB1P": {"percent": 0}, "WB1S": {"sounding": 0.5}}


def test_a_section_of_ullages_under_a_heading_of_soundings(read):
    assert "ullages" in said(read("Tank;Sounding (m)\nWB1S;0.5\nFUEL (ullages)\nFO4;1.2\n"))


REPORT = "Tank;Volume (m3);Density (t/m3);Remarks\nFO4;50;0.86\n"


@pytest.mark.parametrize(
    "text",
    [
        f"{REPORT}Dock water density;;1.005",
        f"{REPORT}Sea water density;1.005",
        f"{REPORT}Плотность забортной воды;;1.005",
        f"{LINE}Reel;20;14;0;9\nSea water density;1.005",
    ],
)
def test_the_density_of_the_sea_in_a_column_of_the_list(read, text):
    lists = read(text)
    assert (said(lists), lists.water_density, len(lists.cargo) + len(lists.fillings)) == ("", 1.005, 1)


@pytest.mark.parametrize(
    ("row", "is_asked"),
    [("Sewage;;;approx 12 m3", True), ("Harbour;;1.005", True), ("Sewage;;1.0", False), ("Sewage;0;;cleaned", False)],
)
def test_a_row_for_no_tank_of_the_ship_is_left_out_only_if_it_says_nothing(read, row, is_asked):
    assert bool(said(read(REPORT + row))) == is_asked


@pytest.mark.parametrize(("other", "is_asked"), [("850 kg", True), ("0.85 t", False)])
def test_a_mass_with_no_unit_among_masses_in_another(read, other, is_asked):
    assert ("640 has no unit" in said(read(f"{LINE}Basket;{other};14;0;9\nTool box;640;16;0;9"))) == is_asked


def test_a_line_among_the_items_that_gives_them_another_zero(read):
    rows = "Reel;44;25;2;9\nAdditional cargo, VCG from main deck\nWinch;60;35;0;8.5"
    assert "from main deck" in said(read(f"Name;Mass;LCG;TCG;VCG above BL\n{rows}"))


def test_russian_words_for_the_sides_and_the_whole_mass(read):
    head = "Наименование;Кол-во;Масса ед., кг;Масса общ., т;Xg;Yg;Борт;Zg\n"
    lists = read(f"{head}Корзина;2;6500;13;25;2;П;9\nЯкорь;1;14000;14;15;4;лев.;9")
    assert cargo(lists) == [(13, 25, 2, 9), (14, 15, -4, 9)]


@pytest.mark.parametrize(("name", "is_asked"), [("Deck cargo", True), ("Hold", False), ("Manifest", False)])
def test_a_sheets_name_says_that_its_cargo_is_on_deck(box, tmp_path, name, is_asked):
    (path := tmp_path / "list.xlsx").write_bytes(xlsx(**{name: [HEAD, ["Reel", 70, 20, 0, 3]]}))
    lists = read_lists("list", read_sheets(path), box(), Conventions(40, "aft", "starboard"))
    assert ("is under the deck" in said(lists)) == is_asked


@pytest.mark.parametrize(
    ("heading", "name", "outcome"),
    [
        ("VCG", "Timber on the hatch covers of hold 1", "asked"),
        ("VCG", "Контейнеры на ВП", "asked"),
        ("VCG", "Containers", "warned"),
        ("VCG", "Steel in hold 1", ""),
        ("VCG above BL", "Containers", ""),
    ],
)
def test_cargo_under_the_deck_never_passes_in_silence(box, tmp_path, heading, name, outcome):
    (path := tmp_path / "list.csv").write_text(f"Name;Mass;LCG;TCG;{heading}\n{name};70;20;0;3", "utf-8")
    lists = read_lists("list", read_sheets(path), box(), Conventions(40, "aft", "starboard"))
    assert ("asked" if said(lists) else "warned" if name in " ".join(map(say, lists.notes)) else "") == outcome


@pytest.mark.parametrize(
    ("heading", "mass", "is_warned"), [("Mass", 850, True), ("Mass", 85, False), ("Mass (t)", 850, False)]
)
def test_a_great_mass_with_no_unit(read, heading, mass, is_warned):
    notes = read(f"Name;{heading};LCG;TCG;VCG\nBasket;{mass};14;0;9").notes
    assert ("taken as tonnes" in " ".join(map(say, notes))) == is_warned


@pytest.mark.parametrize("name", ["Сточные воды", "Льяльные воды", "Grey water", "LO"])
def test_more_liquids_in_a_cargo_list(read, name):
    assert "free surface" in said(read(f"{LINE}{name};20;14;0;9"))


@pytest.mark.parametrize(("side", "tcg"), [("пр.б.", 2), ("л.б.", -2), ("ПрБ", 2), ("ЛБ", -2)])
def test_a_russian_heading_that_gives_the_positive_side(read, side, tcg):
    assert cargo(read(f"Наименование;Масса, т;Xg;Y (+ {side}), м;Zg\nКорзина;13;25;2;9")) == [(13, 25, tcg, 9)]
