"""A column of figures is left out unasked only if all of its heading is known to be harmless."""

import pytest

from loadingcomputer.importing.ledger_text import ledger_lines
from support.booklets import hydrostatics, soundings
from support.reading import cargo, said


def beside(rows, heading, cell):
    return [[*rows[0], heading], *([*row, cell] for row in rows[1:])]


def cargo_with(heading):
    return f"Name;Mass;LCG;TCG;VCG;{heading}\nAnchor;18;14;2;9;1.5\nReel;45;22;-3;10;2.5\n"


@pytest.mark.parametrize(
    "heading", ["Line pull", "Cradle ref height", "Item elevation", "Grillage value", "Lot dunnage"]
)
def test_one_harmless_word_does_not_excuse_a_lists_column(read, heading):
    assert f'"{heading}" is not understood' in said(read(cargo_with(heading)))


@pytest.mark.parametrize("heading", ["Day rate (USD) price", "IMDG class", "Deck area (m2)", "Value, NOK", "Sling SWL"])
def test_a_lists_papers_and_prices_are_left_out(read, heading):
    assert said(read(cargo_with(heading))) == ""


@pytest.mark.parametrize("heading", ["Sounding pipe offset", "Striker plate", "Unpumpable (m3)", "Datum"])
def test_an_unknown_column_in_a_sounding_table_is_asked_about(found, heading):
    assert f'"{heading}" is not understood' in said(found(beside(soundings(), heading, 0.15)))


@pytest.mark.parametrize("heading", ["Fill %", "% full", "Long. moment", "Diff", "Volume (bbl) US", "IL (m4)"])
def test_what_follows_from_a_tanks_figures_is_left_out(found, heading):
    assert said(found(beside(soundings(), heading, 0.15))) == ""


@pytest.mark.parametrize(("heading", "is_quoted"), [("Keel allowance", True), ("Wetted surface", False), ("Cb", False)])
def test_an_unknown_column_beside_hydrostatics_is_quoted_under_a_warning(found, heading, is_quoted):
    contents = found(beside(hydrostatics(), heading, 0.15))
    warning = "\n".join(ledger_lines(contents.ledgers)).partition("These words were not read")[2]
    assert (said(contents), heading in warning) == ("", is_quoted)


@pytest.mark.parametrize(
    ("heading", "answer", "words"),
    [
        ("VCG above main deck (m)", {"role": "vcg"}, "above main deck"),
        ("VCG a.d. (m)", {"role": "vcg", "unit": "m"}, "a.d."),
        ("VCG above main deck (m)", {"role": "vcg", "zero": 8}, ""),
    ],
)
def test_a_role_alone_does_not_answer_a_headings_datum(read, heading, answer, words):
    lists = read(f"Name;Mass;LCG;TCG;{heading}\nReel;45;22;-3;1.5\n", columns={"E": answer})
    assert f'it says "{words}"' in said(lists) if words else cargo(lists) == [(45, 22, -3, 9.5)]


def test_nor_its_frames(read):
    assert '"frame"' in said(read("Name;Mass;LCG (Frame);TCG;VCG\nReel;45;42;0;9\n", columns={"C": {"role": "lcg"}}))


def test_nor_its_water(found):
    head, *rows = hydrostatics()
    place = head.index("displacement")
    table = [[*head[:place], "Displ. FW (t)", *head[place + 1 :]], *rows]
    assert 'it says "fw"' in said(found(table, columns={"ABCDE"[place]: {"role": "displacement"}}))
