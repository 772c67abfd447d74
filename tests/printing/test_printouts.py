import csv
import io
import re
from datetime import date

import pytest
from pypdfium2 import PdfDocument
from pytest import approx

from loadingcomputer import tension_tables
from loadingcomputer.cli import main
from loadingcomputer.files.conditions import save_condition
from loadingcomputer.files.disk.places import data_folder
from loadingcomputer.files.lookup import DEMO_SHIP
from loadingcomputer.printing.printouts import printout
from loadingcomputer.reports.report_data import ReportData
from loadingcomputer.store.conditions import ConditionRepository
from loadingcomputer.store.database import Database
from loadingcomputer.text import title_of
from loadingcomputer.version import VERSION
from support.builders import condition, demo_condition, gear, tank, weight, wire

pytestmark = pytest.mark.usefixtures("qapp")


def pages_of(data):
    return [" ".join(page.get_textpage().get_text_bounded().split()) for page in PdfDocument(data)]


@pytest.fixture
def report(tmp_path):
    def run(*words, name="out.pdf"):
        status = main(["report", *map(str, words), "--output", str(tmp_path / name)])
        data = (tmp_path / name).read_bytes() if (tmp_path / name).exists() else None
        if data and name.endswith(".csv"):
            (title,), *rows = csv.reader(io.StringIO(data.decode("utf-8-sig")), delimiter=";" if "ru" in words else ",")
            assert ("✔" in title or "PASS WITH CAUTION" in title, VERSION in title) == (status == 0, True)
            return status, rows
        return status, data and pages_of(data)

    return run


@pytest.mark.parametrize("kind", ["condition", "summary", "tension", "plan"])
@pytest.mark.parametrize(
    ("name", "status", "verdict"), [("working", 0, "ALL CRITERIA MET"), ("wide-wire-fails", 1, "FAILS: Heel")]
)
def test_every_page_stands_alone(report, demo, kind, name, status, verdict):
    found, pages = report("ahts", name, "--kind", kind)
    assert (found, len(pages) == 1) == (status, kind in ("summary", "plan"))
    for number, page in enumerate(pages, 1):
        for words in (
            demo.name,
            f"loadingcomputer {VERSION}",
            f"Page {number} of {len(pages)}",
            verdict,
            demo.fingerprint,
        ):
            assert words in page
        assert re.search(rf"{date.today().year}-\d\d-\d\d \d\d:\d\d UTC", page)
        assert ("FAILS" in page, "Not type-approved" in page) == (bool(status), True)


@pytest.mark.parametrize(
    ("keys", "black"), [({}, False), ({"lightship": {"vcg": 4.4}}, True), ({"openings": None}, True)]
)
def test_anything_but_a_pass_has_a_black_banner_and_frame_on_every_page(box, keys, black):
    pages = PdfDocument(printout("condition", ReportData(box(**keys), condition(weights=[weight(0)] * 90))))
    assert len(pages) > 2
    for page in pages:
        dark = page.render(grayscale=True).to_numpy().squeeze() < 40
        banner, left_edge = dark[62:76, 40:550].mean(), dark[100:700, 25:28].mean()
        assert (banner > 0.5, left_edge > 0.9) == (black, black)


def test_the_condition_holds_its_figures_and_users_text_stays_text(box):
    loaded = condition(tanks={"T": {"percent": 25}}, weights=[{**weight(10, 20, -1.5, 7), "name": "<b>{0}</b> &amp;"}])
    text = " ".join(pages_of(printout("condition", ReportData(box(tanks=[tank()]), loaded))))
    assert "T · Tank T 25.0 1.00 80.0 1.025 82.0 20.00 1 640 0.00 0 0.50 41 437.3" in text
    assert ("<b>{0}</b> &amp; 10.0 20.00 200 1.50 P 15 P 7.00 70" in text, "Displacement 1 322.0 t" in text) == (
        True,
        True,
    )


@pytest.mark.parametrize("kind", ["condition", "tension", "plan"])
@pytest.mark.parametrize("cargo", [weight(9000), weight(300, vcg=30), weight(200, vcg=8)])
def test_a_ship_that_is_lost_or_fails_prints_no_tension(box, kind, cargo):
    report_data = ReportData(box(anchor_handling=gear()), condition(weights=[cargo], operation=wire(10)))
    text = " ".join(pages_of(printout(kind, report_data)))
    assert ("VOID" in text, "limited by" in text, "operational" in text) == (True, False, False)


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("tug/towing-half", "aft hook"),
        ("tug/working", "Permissible moment"),
        ("crane-barge/a-frame", "bow A-frame"),
        ("crane-barge/counter-ballast", "Wind speed 12 m/s"),
    ],
)
@pytest.mark.parametrize("language", ["en", "ru"])
def test_each_operations_plan_is_one_page(report, path, words, language):
    _, (page,) = report(*path.split("/"), "--kind", "plan", "--language", language)
    assert (words in page and "Master: name and signature" in page) if language == "en" else "Капитан" in page


def test_the_plan_says_what_changed_since_the_last_accepted_condition(report, demo, tmp_path):
    assert "No condition of this ship has been accepted" in report("ahts", "working", "--kind", "plan")[1][0]
    repository, accepted = ConditionRepository(Database(data_folder()), demo, DEMO_SHIP), demo_condition("working")
    repository.accept(accepted)
    assert "Nothing has changed" in report("ahts", "working", "--kind", "plan")[1][0]
    (page,) = report("ahts", "wide-wire-fails", "--kind", "plan")[1]
    assert ("Pins: inner → outer" in page, "Roll reduction: 0.0 % · 0.0 t → 50.0 %" in page, "Wing 3" in page) == (
        True,
        True,
        False,
    )
    save_condition(accepted.changed(tanks={tank.id: {"percent": 33} for tank in demo.tanks}), tmp_path / "all.toml")
    (page,) = report("ahts", tmp_path / "all.toml", "--kind", "plan")[1]
    assert page.count("→ 33.0 %") == len(demo.tanks)
    repository.database.close()


@pytest.mark.parametrize("kind", ["condition", "summary", "tension", "plan"])
def test_a_russian_printout_has_no_english_but_the_ships_own_names(report, kind):
    text = " ".join(report("ahts", "wide-wire-fails", "--kind", kind, "--language", "ru")[1])
    own = "".join((DEMO_SHIP / name).read_text("utf-8") for name in ("ship.toml", "conditions/wide-wire-fails.toml"))
    names = set(re.findall(r"[A-Za-z]+", " ".join(re.findall(r'^(?:name|id) = "(.*)"', own, re.MULTILINE))))
    assert (
        set(re.findall(r"\b[A-Za-z][a-z]+\b", text))
        - names
        - {"loadingcomputer", "max", *["Xg", "Yg", "Zg", "Xc", "Zc", "Xf", "Zm", "Mx", "My", "Mz"]}
        == set()
    )
    assert not re.search(r"\d\.\d\d м", text)


@pytest.mark.parametrize(("words", "scale"), [((), 1), (("--forces", "kN"), 9.80665)])
def test_the_tension_table_as_csv_is_rounded_down(report, demo, words, scale):
    _, (_, *rows) = report("ahts", "working", "--table", "tension", *words, name="t.csv")
    tables = [table for table in tension_tables(demo, demo_condition("working"))["tables"] if table["side"] == "port"]
    limits = [(table["pins"], row["alpha"], row["permissible_tension"]) for table in tables for row in table["rows"]]
    assert [(row[0], int(row[1]), int(row[2])) for row in rows] == [(p, a, int(t * scale)) for p, a, t in limits]


def test_csv_keeps_names_from_being_formulas_and_numbers_as_numbers(report, ship_folder, tmp_path):
    save_condition(condition(weights=[{**weight(1200.5, tcg=-0.01, vcg=1), "name": "=1+1"}]), tmp_path / "c.toml")
    for words, numbers in (((), ["1200.50", "20.00", "-0.01"]), (("--language", "ru"), ["1200,50", "20,00", "-0,01"])):
        _, (_, row) = report(ship_folder(), tmp_path / "c.toml", "--table", "weights", *words, name="w.csv")
        assert row[:4] == ["'=1+1", *numbers]


def test_the_other_tables(report, ship_folder, tmp_path):
    save_condition(condition(), file := tmp_path / "c.toml")
    folder = ship_folder(tanks=[tank()])
    gz, kg, criteria, tanks = (
        report(folder, file, "--table", name, name="t.csv")[1] for name in ("gz", "kg", "criteria", "tanks")
    )
    assert [float(cell) for cell in gz[7]] == approx([30, *[0.5 * (0.7778 + 2.7778 / 6)] * 2], abs=1e-3)
    assert (kg[1][:3], criteria[6][2:5], tanks[1][0]) == (["3.00", "4.08", "0.20"], ["≥", "0.150", "0.778"], "Tank T")
    assert len(report("crane-barge", "counter-ballast", "--table", "loads", name="t.csv")[1]) == 1 + 16 * 5


@pytest.mark.parametrize(
    ("words", "name", "message"),
    [
        (("ahts", "departure", "--kind", "plan"), "a.pdf", "needs a condition with an operation"),
        (("tug", "working", "--kind", "tension"), "a.pdf", "no anchor-handling gear"),
        (("ahts", "working"), "ship.toml", "must end in .pdf"),
        (("tug", "working"), "no/such/folder.pdf", "folder.pdf: cannot be written"),
    ],
)
def test_a_report_that_cannot_be_made(report, capsys, words, name, message):
    assert (report(*words, name=name), message in capsys.readouterr().err) == ((2, None), True)


def test_the_condition_is_in_a_booklets_order(report):
    text = " ".join(report("ahts", "departure")[1])
    headings = (
        *("Summary", "Drawings", "Weights", "Tanks", "Deadweight summary", "Floating position", "KMl", "MCT"),
        *("Initial stability", "FS correction", "Curves", "GZ to port", "Criteria", "Strength", "Warnings"),
        "Master: name and signature",
    )
    places = [text.index(each) for each in headings]
    assert places == sorted(places)


@pytest.mark.parametrize("count", range(30, 75, 6))
def test_a_short_table_is_never_split(box, count):
    pages = pages_of(printout("condition", ReportData(box(tanks=[tank()]), condition(weights=[weight(0)] * count))))
    (page,) = (each for each in pages if "Deadweight summary" in each)
    assert all(words in page for words in ("Ballast", "Lightship 1 230.0", "Displacement 1 230.0 20.00"))


def test_the_river_ships_printout_has_its_diagram_of_dynamic_stability(report):
    text = " ".join(report("river-ship", "working")[1])
    curves = text[text.index("Curves") : text.index("GZ as loaded")]
    diagram = curves[curves.index(title_of("river.basic")) : curves.index(title_of("river.turning"))]
    assert {"A", "B", "E", "d"} <= set(diagram.split())


def test_the_summary_lists_every_criterion_that_fails(box):
    report_data = ReportData(box(lightship={"vcg": 4.2}), condition(voyage="12", remarks="<i>{0}"))
    (page,) = pages_of(printout("summary", report_data))
    failing = [title_of(each.id) for each in report_data.result.criteria if each.outcome == "fail"]
    assert (len(failing) > 1, all(each in page for each in failing), "Remarks: <i>{0}" in page) == (True, True, True)
