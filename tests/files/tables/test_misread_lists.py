"""Nothing in a list is dropped: it is used, left out with a reason, or asked about."""

import io
import random

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font
from pytest import approx

from loadingcomputer.files.spreadsheets.number_formats import as_formatted
from loadingcomputer.files.tables.lists.reader import read_lists
from loadingcomputer.files.tables.sheets.sheet import text_of
from loadingcomputer.files.tables.sheets.workbooks import read_sheets
from loadingcomputer.files.tables.structure.conventions import Conventions
from support.paths import TESTS
from support.reading import HEAD, LINE, cargo, fillings, said
from support.workbooks import FORMATS, WITH_SHEETS, Formatted, Grid, xlsx

FILES = TESTS / "faults/files"


@pytest.mark.parametrize(
    ("name", "origin", "weights"),
    [
        ("cargo-side-column.csv", "midships", [(250, 24, 0, 12.5), (250, 12, 0, 12.5), (250, 6, 0, 11.5)]),
        ("total-in-name.csv", "aft", [(330, x, 0, 11.6) for x in (30, 20, 10)]),
        ("net-weight.csv", "aft", [(12, 20, 0, 9.3)]),
        ("remark-two-lines.csv", "aft", [(2, 5, 0, 6)]),
        ("ten-ten-twenty.csv", "aft", [(10, 14, 2, 9), (10, 18, -2, 9), (20, 24, 0, 9.5)]),
        ("side-in-the-number-format.xlsx", "midships", [(150, 16, -3, 8.6), (60, 40, 2, 10)]),
        ("html-table.xls", "aft", [(12, 14, 0, 9)]),
    ],
)
def test_cargo_that_was_misread(read, name, origin, weights):
    assert cargo(read(FILES / name, origin)) == weights


@pytest.mark.parametrize(
    ("name", "tank", "filling"),
    [
        ("capacity-over-volume.xlsx", "FW1", {"sounding": 0.2}),
        ("percent-format.xlsx", "FW1", {"percent": 50}),
        ("merged-density.xlsx", "WB3S", {"volume": 80, "density": 1.9}),
        ("tank-subtotal.csv", "FO2S", {"mass": 50}),
    ],
)
def test_fillings_that_were_misread(read, name, tank, filling):
    assert fillings(read(FILES / name))[tank] == filling


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("merged-above-deck.xlsx", "above deck"),
        ("hidden-sheet.xlsx", '"Last voyage": the sheet is hidden'),
        ("error-row.xlsx", "cell B3: it shows the error #REF!"),
        ("density-error.xlsx", "cell C3: it shows the error #N/A"),
        ("formula-zero.xlsx", "cell B3: the formula =2*100 was never calculated"),
        ("volume-against-sounding.csv", "cell C2: by its Sounding"),
    ],
)
def test_files_that_must_be_asked_about(read, name, words):
    assert words in said(read(FILES / name))


@pytest.mark.parametrize("save", FORMATS)
def test_a_cell_is_what_it_shows(read, save):
    row = ["A", Formatted(350, '0" kg"', "350 kg"), 20, Formatted(-3, '0.0" S";0.0" P"', "3.0 P"), 9]
    assert cargo(read(save(S=[HEAD, row]))) == [(0.35, 20, -3, 9)]
    assert fillings(read(save(S=[["Tank", "Fill"], ["FW1", Formatted(0.008, "0.0%", "0.8%")]]))) == {
        "FW1": {"percent": 0.8}
    }


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (12.345, "#,##0.0", "12.345"),
        (-2, "0.0_);[Red](0.0)", "-2"),
        (-2, '0.0 "m"', "-2 m"),
        (-2, '0.0 "m";-0.0 "m"', "-2 m"),
        (-2, '0.0 "m";[Red](0.0 "m")', "-2 m"),
        (-2, '"F "0.0;"A "0.0', "2 A"),
        (-2, "[<0]0.0\\P;0.0\\S", "2 P"),
        (0, '0.0" S";0.0" P";"CL"', "0"),
        (12500, '0.0," t"', "12.5 t"),
        (95, '0"%"', "95 %"),
        (0.95, "0%", "95 %"),
        (1500, "0.00E+00", "1500"),
        (7, 'General" kg"', "7 kg"),
    ],
)
def test_number_formats(value, code, shown):
    assert text_of(as_formatted(float(value), code)) == shown


@pytest.mark.parametrize("save", FORMATS)
def test_merged_hidden_and_failed_cells(read, save):
    one, other = ["A", 1, 10, 0, 9], ["B", 2, 20, 0, ""]
    assert cargo(read(save(S=Grid([HEAD, one, other], merged=[(2, 4, 3, 4)])))) == [(1, 10, 0, 9), (2, 20, 0, 9)]
    assert "cell B3: it is merged" in said(read(save(S=Grid([HEAD, one, ["B", "", 20, 0, 9]], merged=[(2, 1, 3, 1)]))))
    assert "cell E3: it shows the error" in said(read(save(S=[HEAD, one, [*other[:4], "#REF!"]])))
    assert 'column "TCG" is hidden' in said(read(save(S=Grid([HEAD, one], hidden_columns=[3]))))
    hidden = save(S=Grid([HEAD, one, [*other[:4], 9]], hidden_rows=[3]))
    assert "hidden rows: 3" in said(read(hidden))
    assert [len(cargo(read(hidden, **{key: "3"}))) for key in ("use_rows", "leave_out_rows")] == [2, 1]


@pytest.mark.parametrize("save", WITH_SHEETS)
def test_a_hidden_sheet_is_asked_about(read, save):
    data = save(Now=[HEAD, ["A", 1, 10, 0, 9]], Old=Grid([HEAD, ["B", 2, 20, 0, 9]], hidden=True))
    assert "hidden" in said(read(data))
    assert [len(cargo(read(data, use=use))) for use in (True, False)] == [2, 1]


@pytest.mark.parametrize(
    "text",
    [
        "Name;Mass;LCG;F/A;TCG;P/S;VCG\nA;2;6;Aft;3;Port;9",
        "Name;Mass;;LCG;;TCG;VCG\nA;2;A;6;P;3;9",
        "Name,Mass,VCG,LCG,,TCG,\nA,2,9,6,A,3,P",
        "Name;Side;Mass;Unit;LCG;TCG;VCG\nA;P;2000;kg;-6;3;9",
        "Name;Net;Tare;LCG;TCG;VCG\nA;1.5;0.5;-6;-3;9",
        "Name;Weight;;LCG;TCG;VCG\n;Net;Gross;;;\nA;1.5;2;-6;-3;9",
        ";;Centre of gravity, mm;;\nName;Mass;LCG;TCG;VCG\nA;2;-6000;-3000;9000",
        "Name;Mass;LCG;TCG (P+/S-);VCG;Location;Destination\nA;2;-6;3;9;Port side;Rig S",
        "Load port: Bergen\nMax deck load 1200 t\nNo.;Name;Mass;LCG;TCG;VCG;Remarks"
        "\n1;Pipe 6 x 12 m;2;-6;-3;9;Lash well",
        "Name;Mass (MT);LCG (mtr);TCG;VCG\nA;2;-6;-3;9",
        "No.;Name;PO;Mass;LCG;TCG;VCG;Moment;Volume;Owner\n1;A;4500123;2;-6;-3;9;18;30;Rig",
        f"{LINE}1;2;3;4;5\nA;2;-6;-3;9\nPage 1 of 2\nCarried forward;2\n{LINE}Brought forward;2\nTotal;2;-6;-3;9",
        f"{LINE}Total;2\nA;2;-6;-3;9",
        f"{LINE}A;2;-6;-3;9\n;2",
        "Name;Mass;LCG;TCG;VCG;;Tank;Fill\nA;2;-6;-3;9;;FW1;50",
        "Tank;Fill\nFW1;50\n\nDeck cargo\nName;Mass, kg;LCG;TCG;VCG\nA;2000;-6;-3;9",
        f"LCG from midships, TCG positive to starboard\n{LINE}A;2;-6;-3;9",
    ],
)
def test_ordinary_lists_need_no_answer(read, text):
    assert cargo(read(text, "midships")) == [approx((2, 30, -3, 9))]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Name;Mass;LCG;;TCG;VCG\nA;2;6;A;0;9\nB;2;6;;0;9", "cell C3: its side, end or unit is missing"),
        ("Name;Mass;Side;Height\nA;2;P;1", "sides or units"),
        ("Name;Net weight;LCG;TCG;VCG\nA;2;6;0;9", "gross"),
        ("Name;Weight;Tare;LCG;TCG;VCG\nA;2;1;6;0;9", "gross or net"),
        ("Name;Net;Gross;LCG;TCG;VCG\nA;8;2;6;0;9", "less than the 8 t"),
        ("Name;Mass;Rigging;LCG;TCG;VCG\nA;2;0.4;6;0;9", '"Rigging" is not understood'),
        ("Name;Mass;LCG;TCG;VCG;Status\nA;2;6;0;9;aboard\nB;2;7;0;9;ashore", '"Status"'),
        ("Name;Mass;LCG;TCG;VCG;Remarks\nA;2;6;0;9;VCG above deck", "may change what this row means"),
        (f"{LINE}A;2;6;0;9\nPlus an anchor of 15 t", "row 3"),
        (f"{LINE}A;2;6;0;9\nB 2 6 0 9", "row 3"),
        (f"{LINE}A;2;6;0;9\n{LINE}A;2;6;0;9", "repeats row 2"),
        (f"{LINE}A;10;6;0;9\nB;10;10;0;9\nDeck;20;8;0;9", "may be a total"),
        (f"{LINE}A;10;6;0;9\nTotal skip;10;20;0;9", "named as a total"),
        (f"{LINE}FW1;100;60;0;3", "is a tank of the ship"),
        (f"Heights above main deck\n{LINE}A;2;6;0;1", "zero of the VCG"),
        (f"{LINE}A;2;6;0;9\nWeights (lbs)", '"lbs"'),
        (f"LCG from midships\n{LINE}A;2;6;0;9", "another origin or sign"),
        (f"TCG: port positive\n{LINE}A;2;6;1;9", "another origin or sign"),
        (f"TCG (-) starboard\n{LINE}A;2;6;1;9", "another origin or sign"),
        (f";Per metre;;;\n{LINE}A;2;6;1;9", '"Per metre" stands over "Mass"'),
        (f"{LINE}A;=2*3;6;1;9", "never calculated"),
        ("Name;No.;Mass;LCG;TCG;VCG\nA;4;2;6;0;9\nB;2;3;7;0;9", '"No." is not understood'),
        ("Name;No. off;Mass;LCG;TCG;VCG\nA;4;2;6;0;9", "for one or for all"),
        (f"{LINE}4 skips @ 2 t each;2;6;0;9", "may change what this row means"),
        ("Name;Mass;LCG;TCG;VCG;Remarks\nA;2;6;0;9;x 4", "may change what this row means"),
        ("Name;Mass;LCG;TCG;VCG;Free liquid\nA;2;6;0;9;900", "is not understood"),
        ("Name;Mass;LCG;TCG;VCG;Location\nA;2;6;4;9;Port side", "names one side"),
        (f"{LINE}STARBOARD SIDE\nA;2;6;4;9\nPORT SIDE\nB;3;6;4;9", "cell D5"),
        (f"{LINE}Anchor (P);2;6;4;9", "names one side"),
        ("Name;Mass;LCG;TCG;VCG;Ref. level\nA;2;6;0;1;Main deck", '"Ref. level"'),
        ("Name;Mass;LCG;TCG;VCG;Load/Disch\nA;2;6;0;9;L\nB;3;6;0;9;D", '"Load/Disch"'),
        (f"{LINE}A;2;6;0;9\nTO DISCHARGE\nB;3;6;0;9", "row 3"),
        (f"Cargo list (kg)\n{LINE}A;350;6;0;9", '"kg"'),
        (f"{LINE}A;2;6;0;9\nAdd 10% to all weights", "may change the figures"),
        ("Tank;Sounding/Ullage\nFW1;1", "a sounding or an ullage"),
        ("Tank;Level;Type\nFW1;1;U", "may change what this row means"),
        ("ULLAGE REPORT\nTank;Level\nFW1;1", "may change the figures"),
        ("Tank;Volume;Product\nFO4;50;Brine 1.45 SG", "may change what this row means"),
        ("Tank;Volume\nFO4;50\nSG of mud: 2.1", "may change the figures"),
        ("Tank;Name;Volume\nWB3P;Wing 3 S;50", "a different tank from WB3P"),
        ("<table><tr><td>A<td>12<sup>1</sup><td>6<td>0<td>9<tr><td>B<td>1<td>6<td>0<td>9</table>", "12^1"),
        ("<table><tr><td><s>A</s><td>12<td>6<td>0<td>9</table>", "struck through"),
        ("Tank;Qty\nFW1;a", "Not understood: Qty"),
        (";Capacity\nTank;Volume\nFW1;200", "not what they hold"),
        ("Tank;Fill\nFW1;50\nFO2P;", "no filling"),
        ("Tank;Fill\nFW1;50 %\nFO2P;0.5", "0.5 % or 50 %"),
        ("Tank;Mass;Fill\nFW1;239;96", "the same row also gives"),
        ("Tank;Mass\nFW1;50\nFO2P;50\nTotal;130", "the total is 130"),
    ],
)
def test_what_could_change_a_result_is_asked_about(read, text, words):
    assert words in said(read(text))


def test_a_sheet_that_is_not_understood_is_asked_about_only_if_it_may_be_a_list(read):
    known = [HEAD, ["A", 1, 10, 0, 9]]
    assert len(cargo(read(xlsx(A=known, Crew=[["Master", "on duty"], ["Cabins", 14]])))) == 1
    foreign = xlsx(A=known, B=[["Navn", "Vekt", "Lang", "Tvers", "Høyde"], ["Kurv", 2, 20, 1, 9]])
    assert '"B": it has figures that may count' in said(read(foreign))
    roles = {
        letter: {"role": role} for letter, role in zip("ABCDE", ("name", "mass", "lcg", "tcg", "vcg"), strict=True)
    }
    assert cargo(read(foreign, columns=roles))[1] == (2, 20, 1, 9)


def test_answers_give_a_column_its_unit_sign_and_zero_and_correct_a_cell(read):
    columns = {"B": {"unit": "lb"}, "C": {"sign": "forward"}, "D": {"sign": "port", "unit": 0.5}, "E": {"zero": 8}}
    lists = read(f"Heights above deck\n{LINE}A;1O00;2;4;1", columns=columns, cells={"B3": 1000})
    assert cargo(lists) == [approx((0.45359237, 70, -2, 9))]


def test_a_range_is_read_alone(read):
    lists = read(f"{LINE}A;2;6;0;9\nB;?;6;0;9", ranges=["A1:E2"])
    assert (cargo(lists), lists.ledgers[0].rows_left_out[3].key) == ([(2, 6, 0, 9)], "left_out.outside_range")


def test_all_faults_and_questions_come_at_once(demo, tmp_path):
    (path := tmp_path / "l.csv").write_text("Name;Mass;LCG;TCG;VCG;Extra\nA;x;6;1;9;3\nB;2;6;1;;4\nC;2;6;1;9;8")
    lists = read_lists("l", read_sheets(path), demo, Conventions(72))
    assert [
        words for words in ("--origin", "--y-positive", "cell B2", "cell E3", "Extra") if words not in said(lists)
    ] == []


def test_a_free_surface_is_never_dropped(read):
    assert read("Name;Mass;LCG;TCG;VCG;F.S. Moment\nA;2;6;0;9;900").cargo[0].weight.fsm == 900
    assert fillings(read("Tank;Side;Mass;FSM\nWB3;P;50;max")) == {"WB3P": {"mass": 50, "fsm": "max"}}


def test_a_struck_row_and_a_comment_are_asked_about(read):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(S=[HEAD, ["A", 1, 10, 0, 9], ["B", 2, 20, 0, 9]])))
    book["S"]["A2"].font, book["S"]["B3"].comment = Font(strike=True), Comment("each, 4 units", "")
    book.save(stream := io.BytesIO())
    assert [(each.row, each.cause.key) for each in read(stream.getvalue()).faults] == [
        (2, "ask.struck"),
        (3, "ask.remark"),
    ]


def test_the_density_of_the_sea_is_taken_where_it_is_stated(read):
    assert read(f"Dock water density (t/m3);1.012\n{LINE}A;2;6;0;9").water_density == 1.012


@pytest.mark.parametrize("seed", range(10))
def test_totals_and_page_breaks_never_change_the_mass(read, seed):
    dice, lines, masses, page = random.Random(seed), [LINE], [], []
    for number in range(40):
        page.append(dice.randint(1, 400) / 10)
        lines.append(f"Item {number};{page[-1]};{dice.randint(1, 60)};0;9\n")
        if dice.random() < 0.2:
            lines += [f"Subtotal;{sum(page):.1f}\n", *dice.sample(["\n", "Page 2\n", LINE], 2)]
            masses, page = masses + page, []
    lists = read("".join(lines) + f"Grand total;{sum(masses + page):.1f}")
    assert [mass for mass, *_ in cargo(lists)] == masses + page
    (ledger,) = lists.ledgers
    assert sorted([1, *ledger.tables[0].rows, *ledger.rows_left_out]) == list(ledger.sheet.rows)


@pytest.mark.parametrize(
    "text",
    [
        "Name;Mass (kg);LCG;TCG;VCG\nReel;62,400;20,5;2;9,3\nBox;850;15;-3;8,6\n",
        "Name;Mass (kg);LCG;TCG;VCG\nReel;62,400;20;2;9\n",
        "Name,Mass (kg),LCG,TCG,VCG\nReel,62.400,20.5,2,9.3\n",
        "Name;Mass;LCG;TCG;VCG\nReel;62,400 kg;20,5;2;9,3\n",
        "Name;Mass;LCG;TCG;VCG (mm)\nReel;62,4;20,5;2;9,300\n",
        "Tank;Volume (l);Density\nFO1P;42,500;0,85\n",
    ],
)
def test_thousands_of_a_small_unit_are_not_taken_for_thousandths(read, text):
    assert "may group thousands" in said(read(text))


@pytest.mark.parametrize(
    ("masses", "tonnes"), [(("62.400", "850"), [62.4, 0.85]), (("62,400", "850,5"), [0.0624, 0.8505])]
)
def test_kilograms_whose_mark_is_beyond_doubt_are_read(read, masses, tonnes):
    rows = "".join(f"Reel {name};{mass};20,5;2;9,3\n" for name, mass in zip("AB", masses, strict=True))
    assert [each[0] for each in cargo(read(f"Name;Mass (kg);LCG;TCG;VCG\n{rows}"))] == approx(tonnes)


def test_usual_abbreviations_for_the_baseline_the_centreline_and_litres(read):
    assert cargo(read("Name;Mass;LCG;TCG;VCG (m ABL)\nReel;60;20;CL;9.3\n")) == [(60, 20, 0, 9.3)]
    assert fillings(read("Tank;Volume (l)\nFO1P;42500\n"))["FO1P"]["volume"] == approx(42.5)


@pytest.mark.parametrize(("yes", "no"), [("Y", "N"), ("Yes", "No"), ("x", ""), ("1", "0")])
def test_a_tank_that_is_ticked_for_its_max_fsm(read, yes, no):
    found = fillings(read(f"Tank;Fill %;Max FSM\nFO1P;98;{yes}\nFO1S;98;{no}\n"))
    assert [each.get("fsm") == "max" for each in found.values()] == [True, False]


@pytest.mark.parametrize(("tcg", "is_asked"), [(-1, True), (1, False)])
def test_a_total_lies_on_the_side_of_its_rows(read, tcg, is_asked):
    text = f"Name;Mass;LCG;TCG;VCG\nBasket;6;20;1;8.5\nTotal mud skip;6;20;{tcg};8.5\n"
    assert bool(said(read(text))) == is_asked


@pytest.mark.parametrize(("gross", "is_refused"), [(2, True), (7, False)])
def test_a_gross_mass_is_no_less_than_its_tare(read, gross, is_refused):
    assert bool(said(read(f"Name;Gross;Tare;LCG;TCG;VCG\nSkip;{gross};5;20;1;8.5\n"))) == is_refused


@pytest.mark.parametrize("heading", ["Liquid moment (tm)", "Fluid moment"])
def test_a_liquids_moment_is_not_left_out(read, heading):
    assert heading in said(read(f"Name;Mass;LCG;TCG;VCG;{heading}\nBrine tote;60;20;0;9.5;120\n"))


@pytest.mark.parametrize(("form", "is_asked"), [("{1};{0}", True), ("{0};{1}", False)])
def test_rising_numbers_after_the_names_may_be_counts(read, form, is_asked):
    rows = "".join(f"{form.format(*each)};4;20;0;9.5\n" for each in ((1, "Reel"), (2, "Basket"), (4, "Tote")))
    assert bool(said(read(f"{form.format('No.', 'Item')};Mass;LCG;TCG;VCG\n{rows}"))) == is_asked


@pytest.mark.parametrize(("moment", "is_asked"), [(800, True), (80, False), (-64, False)])
def test_a_longitudinal_moment_about_the_aft_perpendicular_or_midships(read, moment, is_asked):
    assert bool(said(read(f"Name;Mass;LCG;TCG;VCG;L.Mom (tm)\nReel;4;20;2;10;{moment}\n"))) == is_asked


def test_a_full_tank_that_is_ticked_as_slack(read):
    assert fillings(read("Tank;%;Slack\nROLL;100;Y\n"))["ROLL"]["fsm"] == "max"
