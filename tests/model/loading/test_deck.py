import random

import pytest
from pytest import approx

from loadingcomputer import InputError, evaluate
from loadingcomputer.model.common.messages import RefusalError
from loadingcomputer.model.condition.cargo_library import Line
from loadingcomputer.model.condition.condition import Weight
from loadingcomputer.model.loading.deck_cargo import stowage_fault
from loadingcomputer.model.loading.stowing import moved, stowed_on_deck
from loadingcomputer.model.tanks.transfer import Transfer, may_share
from support.builders import condition, tank, weight

DECKS = [
    {"name": "Strong", "area": [10, 20, -4, 4], "z": 6, "load": 5},
    {"name": "Weak", "area": [20, 30, -4, 4], "z": 6, "load": 2},
]


def cargo(mass, lcg=15, tcg=0):
    """On 4 m²."""
    return Weight(**weight(mass, lcg, tcg, 7, length=2, width=2, height=2))


def deck_warnings(ship, *weights):
    return [text for text in evaluate(ship, condition(weights=weights))["warnings"] if "deck" in text]


@pytest.mark.parametrize(("mass", "count"), [(19.99, 0), (20, 0), (20.01, 1)])
def test_the_permitted_load(box, mass, count):
    assert len(deck_warnings(box(decks=DECKS), cargo(mass))) == count


def test_stacked_cargo_adds_up_and_cargo_side_by_side_does_not(box):
    ship = box(decks=DECKS)
    assert deck_warnings(ship, cargo(12), cargo(12, 17)) == []
    assert deck_warnings(ship, cargo(12), cargo(12, 16.9))[0].endswith("carries 6.00 t/m²; 5 t/m² is permitted.")


def test_cargo_across_two_decks_goes_by_the_weaker(box):
    ship = box(decks=DECKS)
    assert (deck_warnings(ship, cargo(8, 20)), deck_warnings(ship, cargo(12, 19))) == ([], [])
    assert "2 t/m² is permitted" in deck_warnings(ship, cargo(12, 19.1))[0]


def test_an_overhang_and_an_unknown_footprint_are_warned_of(box):
    ship = box(decks=DECKS)
    assert (deck_warnings(ship, cargo(1, tcg=3)), "beyond" in deck_warnings(ship, cargo(1, tcg=3.1))[0]) == ([], True)
    assert "is not checked" in deck_warnings(ship, weight(5, 15, vcg=7))[0]
    assert deck_warnings(ship, weight(5, 15, vcg=3.1), weight(5, 15, vcg=7, correction=True)) == []


@pytest.mark.parametrize(
    ("weights", "words"),
    [
        ([weight(5, 15, vcg=1.5)], "is below the deck"),
        ([cargo(1).changed(vcg=6.1)], "only 0.10 m above the deck"),
        ([cargo(100).changed(vcg=6)], "carries 25.00 t/m²"),
        ([cargo(1, 35)], "none of the ship's cargo decks"),
        ([cargo(1), cargo(1, 15.5)], "in the same space"),
        ([weight(-5)], "negative mass"),
    ],
)
def test_cargo_that_is_unlikely_to_be_where_it_is_entered(box, weights, words):
    assert words in " ".join(evaluate(box(decks=DECKS), condition(weights=weights))["warnings"])


def test_a_drag_stops_at_the_edge_and_before_a_weak_deck(box):
    ship = box(decks=DECKS)
    stopped, why = moved(ship, [cargo(12)], 0, 12, 9)
    assert (stopped.lcg, stopped.tcg, why.key) == (12, 3, "warning.off_deck")
    stopped, why = moved(ship, [cargo(12)], 0, 25, 1)
    assert (stopped.lcg, stopped.tcg, why.key) == (19, 1, "warning.deck_load")
    assert moved(ship, [cargo(8)], 0, 25, 1) == (cargo(8, 25, 1), None)


def test_cargo_dragged_to_another_deck_takes_its_height(box):
    ship = box(decks=[DECKS[0], {**DECKS[1], "z": 8.5}])
    up, _ = moved(ship, [cargo(4)], 0, 25, 0)
    assert (up.lcg, up.vcg, moved(ship, [up], 0, 15, 0)[0].vcg) == (25, 9.5, 7)


def test_no_drag_ever_breaks_a_limit(box):
    chance, ship, weights = random.Random(4), box(decks=DECKS), [cargo(12), cargo(12, 12), cargo(7, 25), cargo(3, 28)]
    for _ in range(300):
        index = chance.randrange(4)
        weights[index] = moved(ship, weights, index, chance.uniform(0, 40), chance.uniform(-8, 8))[0]
        assert not any(
            stowage_fault(each, [*weights[:at], *weights[at + 1 :]], ship.decks) for at, each in enumerate(weights)
        )
    assert len({each.lcg for each in weights} - {15, 12, 25, 28}) > 1


def test_new_cargo_finds_a_clear_place_that_bears_it(box):
    ship, weights = box(decks=DECKS[::-1]), []
    for _ in range(12):
        weights.append(stowed_on_deck(ship, weights, cargo(12, 0, 0)))
    assert (deck_warnings(ship, *weights), {each.vcg for each in weights}) == ([], {7})


def test_a_deck_with_no_area_is_refused(box):
    with pytest.raises(InputError, match=r'decks\[1 "Strong"\]: area must be'):
        box(decks=[{**DECKS[0], "area": [10, 10, -4, 4]}])


def test_chain_and_wire_by_the_metre():
    """76 mm stud-link chain weighs 126.5 kg/m."""
    assert Line(kind="stud_chain", diameter=76, length=1000).mass == approx(126.5, abs=0.05)
    assert Line(kind="wire", diameter=76, length=200, certified=25).mass == 5


def test_a_transfer_keeps_mass_and_volume(box):
    """Each tank holds 320 m³."""
    ship = box(tanks=[tank(), tank("U", (25, 35, -4, 4, 0, 4)), tank("F", (0, 5, -4, 4, 0, 4), "fuel", 0.86)])
    before = condition(tanks={"T": {"percent": 50, "density": 1.0}, "U": {"volume": 220}})
    transfer = Transfer(before, *ship.tanks[:2])
    after = evaluate(ship, before.changed(tanks=transfer.fillings(80)))["tanks"]
    assert [(each["volume"], each["mass"]) for each in after[:2]] == [approx((80, 80)), approx((300, 220 * 1.025 + 80))]
    assert (transfer.most, may_share(ship.tanks[0], ship.tanks[2])) == (approx(100), False)
    with pytest.raises(RefusalError):
        transfer.fillings(100.1)
