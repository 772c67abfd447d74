"""An item's name, remark or tier that speaks against its figures is asked about. Ordinary cargo is not."""

import pytest

from loadingcomputer.importing.ledger_text import ledger_lines
from support.reading import LINE, said

WITH = LINE.strip()


@pytest.mark.parametrize(
    ("name", "is_asked"),
    [
        ("Ballast water, Roll reduction tank", True),
        ("Brine in FW2P", True),
        ("Slops (MUD1P)", True),
        ("Fresh water", True),
        ("Топливо", True),
        ("Brine CaCl2", True),
        ("OBM 1.45 SG", True),
        ("Methanol", True),
        ("Oil based mud (rig)", True),
        ("Буровой раствор", True),
        ("MGO in ISO tank, half full", True),
        ("Helifuel tank 60% full", True),
        ("Helifuel tank 100%", False),
        ("Methanol IBC slack", True),
        ("Mud motor", False),
        ("Bottled water", False),
        ("Lube oil in drums", False),
        ("Mud skip", False),
        ("Fuel filters", False),
        ("Hose reel above FW2P", False),
        ("Brine, 4 m3 IBC", False),
    ],
)
def test_a_liquid_in_a_tank_is_not_taken_as_a_solid_weight(read, name, is_asked):
    assert ("free surface" in said(read(f"{LINE}{name};60;14;0;9\n"))) == is_asked


def test_a_liquid_that_gives_its_own_free_surface_moment_is_taken(read):
    assert not said(read(f"{WITH};FSM\nFresh water;60;14;0;3;45\n"))


@pytest.mark.parametrize(
    ("row", "is_asked"),
    [
        ("Anchor, port rail;18;14;6;9;", True),
        ("Anchor, port rail;18;14;-6;9;", False),
        ("Skip L/H side;4;14;6;9;", True),
        ("Port anchor;18;14;6;9;", True),
        ("Chain;18;14;6;9;by the port crane", True),
        ("Якорь левый;18;14;6;9;", True),
        ("Якорь правый;18;14;-6;9;", True),
        ("Spares for port agent;2;14;6;9;", False),
        ("Skip;2;14;6;9;land at next port", False),
        ("Transport frame;2;14;6;9;", False),
    ],
)
def test_any_word_for_a_side_questions_a_tcg_on_the_other(read, row, is_asked):
    assert ("names one side" in said(read(f"{WITH};Remarks\n{row}\n"))) == is_asked


@pytest.mark.parametrize(("heights", "is_asked"), [((9.3, 9.3), True), ((9.3, 9.0), True), ((9.3, 11.9), False)])
def test_an_upper_tier_must_lie_higher_than_the_one_below(read, heights, is_asked):
    rows = "".join(f"Box {'AB'[tier]};18;14;2;{vcg};{tier + 1}\n" for tier, vcg in enumerate(heights))
    assert ("Tier: 2" in said(read(f"{WITH};Tier\n{rows}"))) == is_asked


@pytest.mark.parametrize(
    ("name", "is_asked"),
    [
        ("Skips SK101-SK106", True),
        ("Skips A/B/C", True),
        ("Barite 20 big bags", True),
        ("Chain 10 shots", True),
        ("Rack, Fr20-Fr30", False),
    ],
)
def test_several_pieces_in_one_name(read, name, is_asked):
    assert bool(said(read(f"{LINE}{name};5;14;0;9\n"))) == is_asked


@pytest.mark.parametrize(
    ("name", "is_asked"),
    [
        ("Reel 45 t", True),
        ("Reel 4.5 t + cradle 1 t", True),
        ("Reel 3.5 t + cradle 1 t", False),
        ("Load on crane hook", True),
        ("Reel (VCG 12.5 m)", True),
        ("Reel 4.5 t", False),
        ("55 t shackle", False),
        ("Basket SWL 10 t", False),
    ],
)
def test_a_name_with_figures_against_its_row(read, name, is_asked):
    assert bool(said(read(f"{LINE}{name};4.5;20;2;10\n"))) == is_asked


@pytest.mark.parametrize(
    "name",
    [
        "Suction anchor (wt in water)",
        "Clump weight submerged",
        "Якорь (вес в воде)",
        "Reel (net weight)",
        "Reel B (excl. cradle)",
        "Skid (VCG above deck)",
        "Basket, LCG from midships",
        "Shackles (kg)",
        "Pipe (short tons)",
        "Anchors - two pieces",
        "Buoys four off",
        "Контейнеры №№ 1-6",
        "Containers 4x20ft",
        "6 40' flats",
        "Containers 20ft (4)",
        "Chain landed ashore",
        "Pump not loaded",
        "Less lashings",
        "Якорь снят",
        "Выгружена цепь",
        "Дизтопливо",
        "Fore peak 50%",
    ],
)
def test_a_remark_counts_in_a_name_as_in_a_column_of_its_own(read, name):
    assert "row 2" in said(read(f"{LINE}{name};20;14;0;9\n"))


@pytest.mark.parametrize(
    "name",
    [
        "Clump weight",
        "Discharge hose",
        "Stainless pipe",
        "Water maker (skid)",
        "Tool box 150 kg",
        "Reel (verified weight)",
    ],
)
def test_a_name_that_qualifies_nothing(read, name):
    assert said(read(f"{LINE}{name};0.15;14;0;9\n")) == ""


@pytest.mark.parametrize(("name", "is_quoted"), [("Reel (as lifted ashore later)", True), ("Reel (AB1234)", False)])
def test_any_other_words_after_a_name_are_quoted_under_the_warning(read, name, is_quoted):
    lines = "\n".join(ledger_lines(read(f"{LINE}{name};20;14;0;9\n").ledgers))
    assert (name in lines.partition("These words were not read")[2]) == is_quoted


@pytest.mark.parametrize(("name", "tcg"), [("Кран л/б", 4), ("Якорь лев.", 4), ("Davit STB", -4), ("Кран п/б", -4)])
def test_a_short_word_for_the_other_side(read, name, tcg):
    assert name in said(read(f"{LINE}{name};20;14;{tcg};9\n"))
