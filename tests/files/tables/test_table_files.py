"""One sounding table, saved in the ways that people save them."""

import io
import zipfile

import numpy as np
import openpyxl
import pytest
import xlwt
from odf import opendocument, table, text

from loadingcomputer.files.disk import whole_files
from loadingcomputer.importing.draft import ShipDraft
from loadingcomputer.importing.file_contents import read_contents
from loadingcomputer.importing.parts import Answers
from loadingcomputer.model.ship.ship import Particulars
from support.booklets import cross_curves, csv, hydrostatics, spoilt

MAIN = Particulars(lpp=40, breadth=10, depth=6, summer_draft=5)
TOLD = Answers(origin="aft", y_positive="starboard", trim_positive="stern")
HEADINGS = ["sounding", "volume", "lcg", "tcg", "vcg", "inertia"]
ROWS = [[0, 0, 16.8, -2.5, 0, 0], [0.5, 12.5, 16.8, -2.5, 0.25, 52.1], [1.5, 37.5, 16.8, -2.5, 0.75, 52.1]]
RUSSIAN = "Цистерна пресной воды\r\n\r\nУровень, см;Объём, м3;Xg от миделя, м;Yg, м;Zg, м;Момент инерции\r\n" + (
    "0;0;3,2 К;2,5 ЛБ;0;0\r\n50;12,5;3,2 К;2,5 ЛБ;0,25;52,1\r\n\r\n150;37,5;3,2 К;2,5 ЛБ;0,75;52,1\r\n"
)
TWO_ROWS = "SOUNDING\tVOLUME\tLCG from midships\tTCG\tVCG\tINERTIA\n[mm]\t[m³]\t[m]\t[m]\t[m]\t[m4]\n" + (
    "1500\t37.5\t3.2 A\t2.5 P\t.75\t52.1\n500\t12.5\t3.2 A\t2.5 P\t.25\t52.1\n0\t0\t3.2 A\t2.5 P\t0\t0\n"
)


def xlsx(rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(stream)
    return stream.getvalue()


def xls(rows):
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet1")
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(stream)
    return stream.getvalue()


def ods(rows):
    book, sheet, stream = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Sheet1"), io.BytesIO()
    for cells in rows:
        sheet.addElement(row := table.TableRow())
        for value in cells:
            kind = {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
            row.addElement(cell := table.TableCell(**kind))
            cell.addElement(text.P(text=str(value)))
    book.spreadsheet.addElement(sheet)
    book.write(stream)
    return stream.getvalue()


@pytest.fixture
def found(tmp_path):
    def find(name, data, answers=TOLD):
        (tmp_path / name).write_bytes(data)
        return read_contents(tmp_path / name, answers, MAIN)

    return find


@pytest.mark.parametrize(
    ("name", "data"),
    [
        *(("t.csv", csv([HEADINGS, *ROWS], separator)) for separator in ",;\t| "),
        *(("t.csv", RUSSIAN.encode(code)) for code in ("cp1251", "cp866", "utf-8-sig", "utf-16", "utf-16-be")),
        ("t.TSV", TWO_ROWS.encode("cp1252")),
        *((f"t.{save.__name__}", save([["Tank 1"], [], HEADINGS, *ROWS])) for save in (xlsx, xls, ods)),
        ("text.xlsx", xlsx([HEADINGS, *([str(cell).replace(".", ",") for cell in row] for row in ROWS)])),
        ("misnamed.xls", csv([HEADINGS, *ROWS], "\t")),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_gives_the_clean_files_result(found, name, data):
    (piece,) = found(name, data).parts
    assert np.column_stack([piece.columns[key] for key in HEADINGS]) == pytest.approx(np.array(ROWS))


def test_every_typo_in_a_workbook_is_named_by_its_cell(found):
    rows = [HEADINGS, ROWS[0], [0.5, "12.5^", *ROWS[1][2:]], [*ROWS[2][:4], "O.75", 52.1]]
    assert [(fault.row, fault.column) for fault in found("t.xlsx", xlsx(rows)).faults] == [(3, 1), (4, 4)]


@pytest.mark.parametrize(
    ("answers", "key"), [(Answers(origin="aft"), "trim_positive"), (Answers(trim_positive="stern"), "origin")]
)
def test_the_trim_sign_and_the_origin_are_never_guessed(found, answers, key):
    result = found("h.csv", csv(hydrostatics()), answers)
    assert (result.parts, result.questions) == ([], {key})


def test_another_trim_sign_and_origin_give_the_same_table(found):
    headings, *rows = hydrostatics()
    other = [[-trim, draft, mass, 20 - lcb, kb, 20 - lcf, *rest] for trim, draft, mass, lcb, kb, lcf, *rest in rows]
    (piece,) = found("h.csv", csv([headings, *other]), Answers(origin="midships-aft", trim_positive="head")).parts
    assert np.column_stack([piece.columns[key] for key in headings]) == pytest.approx(np.array(rows), abs=1e-4)


def test_a_heading_can_be_given_its_meaning(found):
    data = csv([["Peilung", *HEADINGS[1:]], *ROWS])
    assert "Headings not understood: Peilung" in str(found("t.csv", data, Answers(kind="tank")).faults[0])
    assert found("t.csv", data, Answers(origin="aft", y_positive="port", columns={"Peilung": "sounding"})).parts


def test_a_sounding_book_gives_a_tank_for_each_compartment(found):
    rule = "-" * 40
    page = "Compartment ident: {}\nCompartment descr: Fuel {}\nContents: Heavy Fuel Oil (HFO, RHO = 0.98)\n" + (
        f"{rule}\nH VNET CGX CGY CGZ IMOM\ncm m3 m m m m4\n{rule}\n0 0 16.8 0 0 0\nPage 2\n50 12.5 16.8 0 0.25 52.1\n"
    )
    parts = found("book.txt", (page.format("R1", "one") + page.format("R2", "two")).encode()).parts
    assert [(*piece.keys.values(), *piece.columns["sounding"]) for piece in parts] == [
        ("R1", "Fuel one", "fuel", 0.98, 0, 0.5),
        ("R2", "Fuel two", "fuel", 0.98, 0, 0.5),
    ]


@pytest.mark.parametrize(
    "data", [b"", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"PK\3\4 torn", xlsx([["a", "b"], [1, 2]])], ids=range(4)
)
def test_what_is_no_table_gets_one_message(found, data):
    (fault,) = found("t.xlsx", data).faults
    assert "t.xlsx: " in str(fault)


def test_a_workbook_is_measured_unpacked(found):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(whole_files.MOST_BYTES + 1))
    assert "100 MB" in str(found("t.xlsx", stream.getvalue()).faults[0])


@pytest.mark.parametrize(("last", "volumes"), [(37.45, [0, 12.5, 37.5, 37.5]), (37.3, None)])
def test_a_ripple_under_the_tank_top_is_levelled_and_a_fall_refused(found, last, volumes):
    result = found("t.csv", csv([HEADINGS, *ROWS, [1.6, last, *ROWS[2][2:]]]))
    assert (result.parts[0].columns["volume"].tolist() if result.parts else None) == volumes


@pytest.mark.parametrize("heading", ["", "1O", "#REF!"])
def test_no_column_of_cross_curves_is_dropped_in_silence(found, heading):
    assert "cell C1" in str(found("kn.csv", csv(spoilt(cross_curves(), 0, 2, heading))).faults[0])


def test_one_damaged_byte_does_not_garble_the_rest(found):
    (piece,) = found("t.csv", b"\xff" + RUSSIAN.encode()).parts
    assert piece.columns["volume"].max() == 37.5


def _sheets(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        book.create_sheet(name).append([])
        for row in rows:
            book[name].append(row)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("rows", "trims", "limits"),
    [
        ([["Draft", "Max KG", "Max KG damage"], [2, 4, 3.2], [4, 3, 3.1]], [0, 0], [3.2, 3]),
        ([["Draft", "Max KG", ""], ["m", "Intact", "Damage"], [2, 4, 3.2], [4, 3, 3.1]], [0, 0], [3.2, 3]),
        (
            [["Draft", "Max KG", ""], ["m", "Trim 1", "Trim 0"], [2, 4, 3.2], [4, 3, 3.1]],
            [0, 0, 1, 1],
            [3.2, 3.1, 4, 3],
        ),
    ],
)
def test_no_column_of_limits_is_lost(found, rows, trims, limits):
    (piece,) = found("kg.xlsx", xlsx(rows)).parts
    assert (piece.columns["trim"].tolist(), piece.columns["max_kg"].tolist()) == (trims, limits)


@pytest.mark.parametrize(
    ("title", "trim"),
    [
        *((title, -1) for title in ("Trim 1.0 m forward", "Trim: 1 metre by head", "Дифферент на нос 1,0 м")),
        *(("Trim 50 cm", 0.5), ("Trim (m): 1.5", 1.5), ("Дифферент 1,0 м в корму", 1)),
    ],
)
def test_a_trim_in_a_title(found, title, trim):
    (piece,) = found("kg.xlsx", xlsx([[title], ["Draft", "Max KG"], [2, 4], [4, 3]])).parts
    assert piece.columns["trim"].tolist() == [trim, trim]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([["Trim 0.5 deg"], ["Draft", "Max KG"], [2, 4], [4, 3]], "row 1"),
        ([["Draft", "Max KG", "SOLAS"], [2, 4, 3], [4, 3, 2]], "may hold a stricter limit"),
        ([["Soundings in cm"], HEADINGS, *ROWS], 'its title says "cm"'),
        ([HEADINGS, *ROWS, [2, 50, 1.68, -2.5, 1, 52.1], [3, 75, 16.8, -2.5, 1.5, 52.1]], "cell C5"),
    ],
)
def test_what_would_be_misread_is_refused(found, rows, words):
    assert words in str(found("t.xlsx", xlsx(rows)).faults[0])


def test_a_sheet_for_each_trim_makes_one_table(found, tmp_path):
    sheets = {f"Trim {trim}": [row[1:] for row in hydrostatics((trim,))] for trim in (0, 1)}
    draft = ShipDraft(tmp_path / "ship", {})
    for piece in found("h.xlsx", _sheets(**sheets)).parts:
        draft.add(piece)
    draft.write()
    lines = (tmp_path / "ship/hydrostatics.csv").read_text().split()
    assert [line.split(",")[0] for line in lines[1:]] == ["0"] * 16 + ["1"] * 16


def test_volumes_under_merged_trim_headings(found):
    rows = [[level, volume + 1, volume, *rest] for level, volume, *rest in ROWS]
    rows[-1][1] = 37.5
    headings = [["Sounding", "Volume, m3", "", *HEADINGS[2:]], ["m", "Trim -1", "Trim 0", "m", "m", "m", "m4"]]
    (piece,) = found("t.xlsx", xlsx([*headings, *rows])).parts
    assert (piece.columns["volume"][1], piece.columns["trim=-1"][1]) == (12.5, 13.5)


@pytest.mark.parametrize(("title", "inertia"), [("Mud", 52.1), ("Mud, SG = 2.0", 26.05)])
def test_a_free_surface_moment_is_never_put_down_to_a_guessed_heavy_liquid(found, title, inertia):
    (piece,) = found("Mud.xlsx", xlsx([[title], [*HEADINGS[:5], "FSM"], *ROWS])).parts
    assert piece.columns["inertia"][1] == inertia


def test_titles_give_the_water_and_the_assumed_kg(found):
    headings, *rows = hydrostatics((0,))
    headings[1:3] = ["Осадка d, м", "Водоизмещение D, т"]
    fresh = [[trim, draft, mass / 1.025, *rest] for trim, draft, mass, *rest in rows]
    (piece,) = found("h.xlsx", xlsx([["In fresh water"], headings, *fresh])).parts
    assert piece.columns["displacement"][0] == pytest.approx(615)
    by_volume = [[mass / 1.025, *levers] for mass, *levers in cross_curves(3)[1:]]
    (piece,) = found("k.xlsx", xlsx([["Assumed KG = 3.0 m"], ["V, м3", *cross_curves()[0][1:]], *by_volume])).parts
    assert (piece.keys, piece.columns["displacement"][0]) == ({"cross_curves_kg": 3}, pytest.approx(615))
