"""Words that no reader understood are quoted to the user under a warning."""

from loadingcomputer.importing.ledger_text import ledger_lines
from support.reading import HEAD, LINE, said
from support.workbooks import xlsx

ITEMS = "Anchor;18;14;2;9\nReel;45;22;-3;10\n"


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


def test_a_short_title_or_a_sheets_name_that_says_more_than_what_it_is_is_quoted(read):
    lists = read(xlsx(**{"As weighed": [["Cargo ADL"], HEAD, ["Reel", 5, 14, 2, 9]]}))
    assert [line.partition(": ")[2] for line in ledger_lines(lists.ledgers)[1:3]] == ['"As weighed"', '"Cargo ADL"']
