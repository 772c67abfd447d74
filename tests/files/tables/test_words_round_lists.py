"""Titles, remarks and odd rows of a cargo or tank list are understood, or else asked about."""

import io

import openpyxl
import pytest

from loadingcomputer.files.tables.lists.reader import read_lists
from loadingcomputer.files.tables.sheets.workbooks import read_sheets
from loadingcomputer.files.tables.structure.conventions import Conventions
from loadingcomputer.importing.ledger_text import ledger_lines
from support.reading import HEAD, LINE, cargo, fillings, said
from support.workbooks import xlsx

ITEMS = "Anchor;18;14;2;9\nReel;45;22;-3;10\n"


@pytest.mark.parametrize(
    "title",
    [
        "Z = 0 at main deck",
        "Datum: cargo deck",
        "Origin: main deck at transom",
        "LCG measured from frame 20",
        "LCG from stern roller",
        "LCG ref: amidships",
        "X = 0 at frame 60",
        "+Y to port",
        "TCG positive away from the crane",
        "Абсциссы от транца",
        "Weights in LT",
        "Masses in kilonewtons",
        "Масса в центнерах",
        "Weights removed",
        "Снимаемые грузы",
        "Max draft at berth 5.2 m",
        "Sailing draught not to exceed 5.4 m",
        "Проходная осадка 4,8 м",
    ],
)
def test_a_lists_title_that_may_change_it(read, title):
    assert "row 1" in said(read(f"{title}\n{LINE}{ITEMS}"))


@pytest.mark.parametrize(
    "title",
    [
        "Cargo list from Aberdeen to the rig",
        "Origin: Norway",
        "Ref. 2291, 20 feet containers",
        "LCG from AP, TCG positive to starboard, VCG above baseline",
        "Datum: baseline",
        "Packing list: 2 x 20 ft baskets from the base",
        "Backload from the platform",
        "Draft version 2",
    ],
)
def test_a_lists_ordinary_title(read, title):
    assert cargo(read(f"{title}\n{LINE}{ITEMS}")) == [(18, 14, 2, 9), (45, 22, -3, 10)]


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


@pytest.mark.parametrize(
    ("names", "second", "is_asked"),
    [(("Rev A", "Rev B"), "Buoy", True), (("One", "Two"), "Reel", True), (("Deck", "Hold"), "Buoy", False)],
)
def test_sheets_that_are_versions_of_one_list(read, names, second, is_asked):
    book = xlsx(**{name: [HEAD, [item, 5, 14, 2, 9]] for name, item in zip(names, ("Reel", second), strict=True)})
    assert ("another version" in said(read(book))) == is_asked


@pytest.mark.parametrize(
    ("note", "is_asked"), [("All weights in kg", True), ("TCG positive to port", True), ("Lash before sailing", False)]
)
def test_a_sheet_of_notes(read, note, is_asked):
    assert (
        "other sheets" in said(read(xlsx(**{"Notes": [[note]], "Deck": [HEAD, ["Reel", 5, 14, 2, 9]]})))
    ) == is_asked


def test_the_units_of_an_unknown_table_are_its_own(read):
    book = xlsx(Ribs=[["Rib", "Place [mm]"], [0, 0], [1, 600]], Deck=[HEAD, ["Reel", 5, 14, 2, 9]])
    assert cargo(read(book)) == [(5, 14, 2, 9)]


TANKS = "Tank;Volume\nMUD1P;80\n"


@pytest.mark.parametrize(
    "text",
    [
        f"Dock water density:;1.005;Mud density:;2.40\n{TANKS}",
        f"{TANKS}Densities: mud 2.40, sea water 1.025",
        "Tank;Volume\nBASE OIL\nMUD1P;30",
        "Tank;Volume\nBRINE\nMUD1P;30",
        "Tank;Volume;SG\nMUD1P;30;2.4\nMUD1S;30;",
        "Name;Mass;Height;Tier\nBox A;10;2.6;1\nBox B;8;2.6;2",
        "Name;Mass;Height;Remarks\nBox B;8;2.6;On top of box A",
        "Name;Mass;LCG;TCG;VCG;Stowage\nBox;8;14;3;9;Port aft",
        "Name;Mass;LCG;TCG;VCG;Remarks\nReel;30;14;3;9;Cradle 12 t extra",
        "Name;Mass;LCG;TCG;VCG;Remarks\nReel;30;14;3;9;Left on quay",
        "Name;Mass;LCG;TCG;VCG;V-mom\nReel;8;14;3;9;720",
        f"{LINE}Два якоря по 15 т;15;14;2;9",
        f"{LINE}Трубы;60;14;2;9\nв т.ч. обсадные;20;14;2;9",
        f"{LINE}DEPARTURE\nReel;45;22;-3;10\nARRIVAL\nBuoy;6;14;2;9",
        f"{LINE}{ITEMS}Positions refer to the aft bottom corner of each unit",
    ],
)
def test_a_list_whose_other_words_change_it(read, text):
    assert [fault.is_question for fault in read(text).faults][:1] == [True]


@pytest.mark.parametrize(
    "text",
    [
        f"Sea water density: 1.025\n{TANKS}FO4;nil\nChief Officer:;A. Berg",
        f"Плотность забортной воды 1,025\n{TANKS}",
        "Tank;ROB (m3)\nMUD AND BRINE\nMUD1P;30",
        "Name;Mass;LCG;TCG;VCG;V-mom;Remarks\nShackle;0.2;14;3;9;1.8;SWL 85 t\nPrepared by:;The mate;;Master:;____",
    ],
)
def test_a_list_with_ordinary_words(read, text):
    assert said(read(text)) == ""


@pytest.mark.parametrize(
    ("total", "is_asked"), [("Total weight: 1 920 t", True), ("Итого: 63 т", False), ("Total 62,9 t", False)]
)
def test_a_total_in_words(read, total, is_asked):
    assert bool(said(read(f"{total}\n{LINE}{ITEMS}"))) == is_asked


@pytest.mark.parametrize("heading", ["δmh, тм", "FSMT (t-m)", "Mfs (t.m)"])
def test_a_free_surface_moment_by_its_other_names(read, heading):
    assert read(f"{LINE.strip()};{heading}\nPool;8;14;2;9;640").cargo[0].weight.fsm == 640


@pytest.mark.parametrize(
    ("heading", "is_asked"), [("Поправка, тм", True), ("I x SG (tm)", True), ("Mx, тм", False), ("Moment (t.m)", False)]
)
def test_a_column_in_tonne_metres_is_dropped_only_if_it_is_a_masss_moment(read, heading, is_asked):
    assert bool(said(read(f"{LINE.strip()};{heading}\nPool;8;14;2;9;112"))) == is_asked


@pytest.mark.parametrize(
    "title",
    [
        "Плотность воды 1,000",
        "Harbour water: 1.000 t/m3",
        "DWD 1.000",
        "Port:;Lagos;;Water density:;1",
        "Date: today;Water density: 1.000 t/m3",
        "S.G. of water;1.000",
    ],
)
def test_the_waters_density_by_its_other_names(read, title):
    for rows in (f"{LINE}{ITEMS}", TANKS):
        lists = read(f"{title}\n{rows}")
        assert (said(lists), lists.water_density) == ("", 1.0)


@pytest.mark.parametrize(
    "title",
    [
        "Load line zone: WINTER",
        "Порт:;Астрахань;;Плотность:;1,000",
        "Судно в пресной воде",
        "Departure with ice accretion",
    ],
)
def test_other_titles_that_bear_on_the_condition(read, title):
    assert "row 1" in said(read(f"{title}\n{LINE}{ITEMS}"))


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


@pytest.mark.parametrize(
    ("name", "rows", "is_asked"),
    [
        ("Hold", [["Description", "Quantity", "UOM"], ["Cement", 180, "MT"]], True),
        ("Bulk", [["Cement", 180, "t"]], True),
        ("Запасы", [["Топливо", "45 т"]], True),
        ("Results", [["Displacement", 5700, "t"]], False),
        ("Phones", [["Bridge", 4471]], False),
    ],
)
def test_another_sheet_with_amounts(read, name, rows, is_asked):
    assert bool(said(read(xlsx(Deck=[HEAD, ["Reel", 5, 14, 2, 9]], **{name: rows})))) == is_asked


@pytest.mark.parametrize(("percent", "moment", "fsm"), [(99, 90, "max"), (99, 0, None), (50, 9, None), (0, 90, None)])
def test_a_tank_with_more_free_surface_than_its_filling_gives(read, percent, moment, fsm):
    assert fillings(read(f"Tank;Fill %;FSM (t.m)\nFO4;{percent};{moment}"))["FO4"].get("fsm") == fsm


@pytest.mark.parametrize(("total", "is_asked"), [("9.71;150", True), ("10.5;0", True), ("9.71;0", False)])
def test_a_total_that_holds_more_than_its_rows(read, total, is_asked):
    text = f"{LINE.strip()};FSM\nAnchor;18;14;2;9;0\nReel;45;22;-3;10;0\nTotal;63;19.71;-1.57;{total}"
    assert bool(said(read(text))) == is_asked


@pytest.mark.parametrize(("footer", "is_asked"), [("All VCGs are above main deck", True), ("Page &P of &N", False)])
def test_a_pages_footer(read, footer, is_asked):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(Deck=[HEAD, ["Reel", 5, 14, 2, 9]])))
    book.active.oddFooter.center.text = footer
    book.save(data := io.BytesIO())
    assert ("header or footer" in said(read(data.getvalue()))) == is_asked
    assert said(read(data.getvalue(), use=True)) == ""


@pytest.mark.parametrize(
    ("place", "vcg", "is_asked"), [("Main deck", 4, True), ("Main deck", 7, False), ("Hold 1", 4, False)]
)
def test_deck_cargo_under_the_deck_of_a_ship_with_holds(box, tmp_path, place, vcg, is_asked):
    (path := tmp_path / "a.csv").write_text(f"{LINE.strip()};Stowed on\nModule;60;20;0;{vcg};{place}")
    assert bool(read_lists("a", read_sheets(path), box(), Conventions(40, "aft", "starboard")).faults) == is_asked


@pytest.mark.parametrize(("name", "is_asked"), [("Port side", True), ("Starboard side", False), ("Aberdeen", False)])
def test_a_side_in_a_sheets_name(read, name, is_asked):
    assert bool(said(read(xlsx(**{name: [HEAD, ["Pipes", 100, 14, 4.5, 9]]})))) == is_asked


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


@pytest.mark.parametrize(
    "words",
    [
        "Weights are per unit; 4 units in each row",
        "Масса указана за 1 шт., в каждом ряду по 4 шт.",
        "4 x 20 ft containers in a row",
        "Anchors, 4 of a kind:",
        "Note: 4 off",
        "Every line stands for three baskets",
        "По 3 в ряду",
        "Weights do not cover the slings and frames",
        "Dry weights",
        "Aft of midships",
        "Roll reduction tank half full",
        "Остальные балластные цистерны запрессованы",
    ],
)
def test_any_line_that_speaks_of_a_count_a_mass_an_end_or_a_filling(read, words):
    for text in (f"{words}\n{LINE}{ITEMS}", f"{LINE}{words}\n{ITEMS}", f"{LINE}{ITEMS}{words}"):
        assert [fault.is_question for fault in read(text.replace("; 4", ", 4")).faults][:1] == [True]


@pytest.mark.parametrize(
    "words",
    [
        "MV Ocean Star - deck cargo weight list for voyage 14",
        "Weights on board at departure from Aberdeen",
        "All weights are in metric tonnes",
        "Other weights",
        "Грузовой манифест от 12 марта 2026 года",
        "Hold 2 contents",
        "Full load departure, 100 % consumables",
        "All cargo to be secured as per the manual",
        "2 lifts for the rig",
    ],
)
def test_ordinary_lines_with_such_words(read, words):
    for text in (f"{words}\n{LINE}{ITEMS}", f"{LINE}{ITEMS}{words}"):
        assert len(cargo(read(text))) == 2


@pytest.mark.parametrize(
    ("words", "is_asked"),
    [
        ("Anti-roll tank in operation at 50%", True),
        ("Успокоительная цистерна заполнена наполовину", True),
        ("WB3P pressed up", True),
        ("Tank soundings taken at 08:00", False),
    ],
)
def test_a_footnote_to_a_tank_list(read, words, is_asked):
    assert bool(said(read(TANKS + words))) == is_asked


@pytest.mark.parametrize("remark", ["two pieces", "две штуки", "P&S", "pair", "lashed as 4 units", "x3"])
def test_a_count_anywhere_in_a_remark(read, remark):
    assert remark in said(read(f"{LINE.strip()};Remarks\nAnchor;15;14;2;9;{remark}"))


@pytest.mark.parametrize(("aft_lcg", "is_asked"), [(26, True), (-26, False)])
def test_ends_in_section_lines_over_lcgs_from_midships(read, aft_lcg, is_asked):
    text = f"{LINE}FORWARD\nStores;10;15;0;9\nAFT\nAnchor;20;{aft_lcg};0;9"
    assert bool(said(read(text, "midships"))) == is_asked


@pytest.mark.parametrize(
    "data",
    [
        xlsx(Deck=[HEAD, ["Skip\nReel", "1\n120", 14, 2, 9]]),
        f'{LINE}Skip;"1\n120";14;2;9',
        "<table><tr><td>Name<td>Mass<td>LCG<td>TCG<td>VCG<tr><td>Skip<td>1<br>120<td>14<td>2<td>9</table>",
    ],
    ids=["xlsx", "csv", "html"],
)
def test_figures_on_two_lines_of_a_cell_are_not_one(read, data):
    assert "1 ¶ 120" in said(read(data))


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


@pytest.mark.parametrize(
    ("text", "is_asked"),
    [
        ("Tank;Sounding;Remarks\nWB3P;0.5;from top", True),
        ("Tank;Fill %;Remarks\nWB3P;100;slack", True),
        ("Tank;Fill %;Remarks\nWB3P;50;slack", False),
        ("Tank;Fill %;Remarks\nWB3P;0;pressed up at 0600", True),
        ("Tank;Fill %;Remarks\nWB3P;100;pressed up at 0600", False),
        ("Tank;Fill %;Remarks\nROLL;0;to be flooded on departure", True),
        ("Tank;Volume;Density;Remarks\nMUD1P;80;2.0;mud weight 21 ppg", True),
        ("Tank;Volume;Density;Remarks\nMUD1P;80;2.0;SG 2.0 by the mud engineer", False),
        (f"{LINE}{ITEMS}Item 2 moved to the top of the winch house", True),
        (f"{LINE}{ITEMS}Late addition: ROV spread twenty tonnes", True),
        (f"Number of lifts: 5\n{LINE}{ITEMS}", True),
        (f"Number of lifts: 2\n{LINE}{ITEMS}", False),
        (f"{LINE}{ITEMS}Page 1 of 2", True),
        (f"{LINE}{ITEMS}Page 2 of 2", False),
        (f"{LINE.strip()};Remarks\nBox;8;14;2;9.3\nSkip;4;14;2;9.3;on top of item 1", True),
        (f"{LINE.strip()};Remarks\nBox;8;14;2;9.3\nSkip;4;14;2;11.9;on top of item 1", False),
    ],
)
def test_words_against_a_lists_own_figures(read, text, is_asked):
    assert bool(said(read(text))) == is_asked


def test_words_that_raise_no_question_are_still_quoted_whole_under_a_warning(read):
    remark, note = (
        "Goes up beside the funnel later",
        "The base says that the reel is rather more of a handful than it looks",
    )
    lists = read(f"{LINE.strip()};Remarks\nAnchor;18;14;2;9;{remark}\nReel;45;22;-3;10\n{note}")
    warning, *lines = ledger_lines(lists.ledgers)
    assert (said(lists), warning[0], lines[:2]) == ("", "⚠", [f'  row 4: "{note}"', f'  F2: "{remark}"'])


def test_a_plain_list_has_no_such_warning(read):
    assert "⚠" not in "".join(ledger_lines(read(f"Deck cargo\n{LINE}{ITEMS}").ledgers))


@pytest.mark.parametrize(("name", "is_asked"), [("Пустоты", True), ("Ullages", True), ("Soundings", False)])
def test_a_sheets_name_counts_as_its_title(read, name, is_asked):
    assert bool(said(read(xlsx(**{name: [["Tank", "Замер, м"], ["FO4", 0.4]]})))) == is_asked


def test_a_short_title_or_a_sheets_name_that_says_more_than_what_it_is_is_quoted(read):
    lists = read(xlsx(**{"As weighed": [["Cargo ADL"], HEAD, ["Reel", 5, 14, 2, 9]]}))
    assert [line.partition(": ")[2] for line in ledger_lines(lists.ledgers)[1:3]] == ['"As weighed"', '"Cargo ADL"']
