"""Titles, section lines and footnotes of a cargo or tank list are understood, or else asked about."""

import io

import openpyxl
import pytest

from support.reading import HEAD, LINE, cargo, said
from support.workbooks import xlsx

ITEMS = "Anchor;18;14;2;9\nReel;45;22;-3;10\n"


TANKS = "Tank;Volume\nMUD1P;80\n"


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


@pytest.mark.parametrize(("footer", "is_asked"), [("All VCGs are above main deck", True), ("Page &P of &N", False)])
def test_a_pages_footer(read, footer, is_asked):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(Deck=[HEAD, ["Reel", 5, 14, 2, 9]])))
    book.active.oddFooter.center.text = footer
    book.save(data := io.BytesIO())
    assert ("header or footer" in said(read(data.getvalue()))) == is_asked
    assert said(read(data.getvalue(), use=True)) == ""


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
