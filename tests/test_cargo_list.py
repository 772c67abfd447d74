import pytest

from builders import condition, weight
from loadingcomputer.files.cargo_list import read_cargo_list
from loadingcomputer.model.messages import RefusalError
from loadingcomputer.reports.as_csv import csv_bytes
from loadingcomputer.reports.data_tables import weights_table_of
from loadingcomputer.text import say
from loadingcomputer.text.language import worded_for

REEL = {"name": "Reel", "mass": 12.5, "lcg": 14, "tcg": -2.5, "vcg": 9}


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
    ],
)
def test_lists_as_people_keep_them(text):
    ((found, placed),) = read_cargo_list(text).cargo
    assert (found.model_dump(exclude_defaults=True), placed) == (REEL, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no cargo list"),
        ("A\t1\t2\t3\t4\nB\tx\t2\t3\t4", 'row 2, Mass: must be a number, such as 12.5, not "x"'),
        ("A\t1,200\t2\t3\t4", "could mean 1200 or 1.200"),
        ("A\t1\t2\t3", "row 1, VCG: a value is missing"),
        ("A\t1\t2\t3 П\t4", "row 1, TCG"),
        ("A\t1\t2000\t3\t4", "row 1, LCG: must be at most 1000"),
        ("A,1,5,2,0,3,0,4,0", "more cells than"),
        ("Name\tMass\nA\t1", "or a height"),
        ("Name\tMass (lb)\tHeight\nA\t1\t1", "unit that is not understood"),
        ("Name\tMass\tWeight\tHeight\nA\t1\t1\t1", "used twice"),
        ("Name\tQty\tMass\tHeight\nA\t4\t1\t1", "for one or for all"),
        ("Name\tQty\tUnit mass\tMass\tHeight\nA\t4\t1\t5\t1", "not the unit mass times"),
        ("Name\tMass\tLCG\tTCG (+ port)\tVCG\nA\t1\t2\t3\t4", "row 2, TCG: a value is missing"),
    ],
)
def test_a_doubtful_list_is_refused_with_its_place(text, words):
    with pytest.raises(RefusalError) as refusal:
        read_cargo_list(text)
    assert words in say(refusal.value.cause)


def test_what_is_left_out_is_said():
    listed = read_cargo_list("Manifest\nName\tMass\tHeight\tOwner\nA\t1\t2\tRig\nTotal\t1")
    assert (listed.left_out, listed.cargo[0].placed) == (["Manifest", "Owner", "Total"], False)


@pytest.mark.parametrize("language", ["en", "ru"])
def test_an_exported_table_pastes_back(language):
    weights = condition(
        weights=[REEL, weight(1200.5, 3, 1, 8, length=2, width=3, height=4, fsm=5, pipe_volume=6)]
    ).weights
    with worded_for(language):
        listed = read_cargo_list(csv_bytes(weights_table_of(weights)).decode())
    assert (tuple(found for found, _ in listed.cargo), listed.left_out) == (weights, [])
