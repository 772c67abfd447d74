import pytest

from loadingcomputer import InputError
from loadingcomputer.files.tables.lists.reader import read_lists
from loadingcomputer.files.tables.sheets.text_files import sheet_of_text
from loadingcomputer.files.tables.structure.conventions import Conventions
from loadingcomputer.reports.as_csv import csv_bytes
from loadingcomputer.reports.data_tables import weights_table_of
from loadingcomputer.text.language import worded_for
from support.builders import condition, tank, weight

REEL = {"name": "Reel", "mass": 12.5, "lcg": 14, "tcg": -2.5, "vcg": 9}


@pytest.fixture
def read(box):
    ship = box(tanks=[tank("FO1"), tank("WB2", (25, 30, -4, 4, 0, 4))])

    def lists(text, origin="aft", y_positive="starboard"):
        return sound(read_lists("list", [sheet_of_text(text, "list")], ship, Conventions(40, origin, y_positive)))

    return lists


def sound(lists):
    if lists.faults:
        raise InputError.of_all(lists.faults)
    return lists


def left_out(lists):
    (ledger,) = lists.ledgers
    return [*map(ledger.sheet.line, ledger.rows_left_out), *(each.heading for _, each in ledger.columns_left_out())]


@pytest.mark.parametrize(
    "text",
    [
        "Reel\t12.5\t14\t-2.5\t9",
        "Reel\t12,5\t14\t2,5 P\t9\t\t\r\n\r\n",
        "\ufeffName,Mass,LCG,TCG,VCG\nReel,12.5,14,−2.5,9\n",
        "Voyage 12\t\t\n\nVCG (m)\tITEM\tTCG [mm]\tWeight, kg\tLCG m\tOwner\n"
        "9\tReel\t-2500\t12 500\t14\tRig\n\tTotal\t\t12500",
        "Наименование;Масса, т;Xg, м;Yg, м;Zg, м\nReel;12,5;14;2,5 ЛБ;9\nИтого;12,5",
        'Name\tQty\tUnit mass\tx\ty\tz\n"Reel"\t5\t2.5\t14\t2.5 port\t9 m',
        "Name\tQty\tTotal weight\tLCG\tTCG\tKG\nReel\t5\t12.5\t14\t-2.5\t9",
        "Name\tMass\tLCG from midships\tTCG (+ port)\tVCG\nReel\t12.5\t6 A\t2.5\t9",
        "Name\tMass\tLCG\tTCG\tSide\tVCG\nReel\t12.5\t14\t2.5\tP\t9",
        "Name;Mass kg;LCG;TCG;VCG mm\nReel;12.500;14,0;-2,5;9.000",
    ],
)
def test_lists_as_people_keep_them(read, text):
    ((found, placed),) = read(text).cargo
    assert (found.model_dump(exclude_defaults=True), placed) == (REEL, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no cargo or tank list"),
        ("A\t1\t2\t3\t4\nB\tx\t2\t3\t4", 'cell B2: must be a number, such as 12.5, not "x"'),
        ("A\t1,200\t2\t3\t4", "could mean 1200 or 1.200"),
        ("Name\tMass kg\tHeight\nA\t12.500\t2", "could mean 12500 or 12.500"),
        ("A\t1\t2\t3", "cell E1: VCG is missing"),
        ("A\t1\t2\t3 Ж\t4", "cell D1"),
        ("A\t1\t2000\t3\t4", "cell C1: must be at most 1000"),
        ("A,1,5,2,0,3,0,4,0", "no cargo or tank list"),
        ("Name,Mass,Height\nA,1,5,2", "row 2"),
        ("Name\tMass\nA\t1", "or a height"),
        ("Name\tMass (lb)\tHeight\nA\t1\t1", "cell B1"),
        ("Name\tMass\tWeight\tHeight\nA\t1\t1\t1", "cell C1"),
        ("Name\tQty\tMass\tHeight\nA\t4\t1\t1", "for one or for all"),
        ("Name\tQty\tUnit mass\tHeight\nA\t-4\t1\t1", "cell B2"),
        ("Name\tQty loaded\tMass\tHeight\nA\t4\t1\t1", "could change a mass"),
        ("Name\tQty\tUnit mass\tMass\tHeight\nA\t4\t1\t5\t1", "not the unit mass times"),
        ("Name\tMass\tHeight\nA\t1\t1\nTotal\t7", "the total is 7 t, but the rows above come to 1 t"),
        ("Name\tMass\tLCG\tTCG\tSide\tVCG\nA\t1\t2\t-3\tS\t4", "cell D2"),
        ("Tank\t%\nFO9\t10", "cell A2"),
        ("Tank\t%\nFO1\t10\nfo 1\t20", "cell A3"),
        ("Tank\tVolume\t%\nFO1\t320\t50", "cell C2"),
        ("Tank\t%\nFO1\t0.95", "could be 0.95 % or 95 %"),
        ("All weights in kg\nName\tMass\tHeight\nA\t800\t1", 'its title says "kg"'),
        ("Tank\tVolume\nFO1\t340", "cell B2"),
    ],
)
def test_a_doubtful_list_is_refused_with_its_place(read, text, words):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert words in str(refusal.value)


def test_what_is_left_out_is_said(read):
    listed = read("Manifest\nName\tMass\tHeight\tOwner\nA\t1\t2\tRig\nDeck total\t1\nLightship\t1230\t3")
    assert (left_out(listed), listed.cargo[0].placed) == (
        ["Manifest", "Deck total 1", "Lightship 1230 3", "Owner"],
        False,
    )


@pytest.mark.parametrize("language", ["en", "ru"])
def test_an_exported_table_pastes_back(read, language):
    weights = condition(
        weights=[REEL, weight(1200.5, 3, 1, 8, length=2, width=3, height=4, fsm=5, pipe_volume=6)]
    ).weights
    with worded_for(language):
        listed = read(csv_bytes(weights_table_of(weights)).decode())
    assert (tuple(found for found, _ in listed.cargo), left_out(listed)) == (weights, [])


def test_a_stray_quotation_mark_swallows_no_row(read):
    listed = read('Name\tMass\tHeight\n"Hose 4\t1\t1\nPipe\t2\t1\nPipe 8"\t3\t1')
    assert [found.mass for found, _ in listed.cargo] == [1, 2, 3]


@pytest.mark.parametrize(
    ("answers", "keys"), [((None, None), {"origin", "y_positive"}), (("aft", None), {"y_positive"})]
)
def test_origin_and_side_are_asked_for(box, answers, keys):
    lists = read_lists("list", [sheet_of_text("A\t1\t2\t3\t4", "list")], box(), Conventions(40, *answers))
    assert (lists.questions, lists.cargo, len(lists.faults)) == (keys, [], len(keys))


@pytest.mark.parametrize(
    ("origin", "lcg"), [("aft", 2), ("midships", 22), ("midships-aft", 18), ("forward", 38), (-1.5, 0.5)]
)
def test_each_origin(read, origin, lcg):
    assert read("A\t1\t2\t3\t4", origin).cargo[0].weight.lcg == lcg


def test_tanks_go_by_id_or_name(read):
    fillings = read("Tank;Mass t;Sounding cm;Density\nfo1;12,5;;0,86\nTank WB2;;150;").fillings
    assert {id: each.model_dump(exclude_none=True) for id, each in fillings.items()} == {
        "FO1": {"mass": 12.5, "density": 0.86},
        "WB2": {"sounding": 1.5},
    }


def test_cargo_above_a_tank_list_is_read_too(read):
    listed = read("Name\tMass\tLCG\tTCG\tVCG\nReel\t12.5\t14\t-2.5\t9\n\nTanks\nTank\t%\nFO1\t50")
    assert ([each.weight.mass for each in listed.cargo], listed.fillings["FO1"].percent) == ([12.5], 50)


def test_other_rows_above_a_tank_list_are_asked_about(read):
    with pytest.raises(InputError, match=r'row 1: "Reel 12\.5 14 -2\.5 9" is not a row of the table'):
        read("Reel\t12.5\t14\t-2.5\t9\nTank\t%\nFO1\t50")


def test_a_tank_has_one_filling_in_all_the_sheets(box):
    ship, sheets = box(tanks=[tank()]), [sheet_of_text(f"Tank\t%\nT\t{fill}", "list") for fill in (50, 50, 98)]
    assert read_lists("list", sheets[:2], ship, Conventions(40)).fillings["T"].percent == 50
    with pytest.raises(InputError, match='cell A2: "T" is used twice'):
        sound(read_lists("list", sheets, ship, Conventions(40)))


def test_a_column_of_codes_makes_a_tank_list_only_where_it_names_tanks(read):
    text = "ID\tName\tMass\tLCG\tTCG\tVCG\n{}\t{}\t12.5\t14\t-2.5\t9"
    assert read(text.format("C-17", "Reel")).cargo[0].weight.model_dump(exclude_defaults=True) == REEL
    assert read(text.format("FO1", "Fuel").replace("\t9", "\t2")).fillings["FO1"].mass == 12.5
    with pytest.raises(InputError, match="no tank"):
        read(text.format("17", "Tank FO1"))
