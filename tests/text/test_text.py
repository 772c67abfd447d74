import re
from pathlib import Path

import pytest

import loadingcomputer
from loadingcomputer.model.criteria.criterion import Criterion, Unit
from loadingcomputer.model.rules.rule_sets import RULE_SETS
from loadingcomputer.text import figures, phrase
from loadingcomputer.text.language import catalogue
from loadingcomputer.text.numbers import permissible

CATALOGUE = catalogue("en")


def test_every_key_in_the_source_has_its_words():
    source = "".join(path.read_text("utf-8") for path in Path(loadingcomputer.__file__).parent.rglob("*.py"))
    sections = "|".join({key.split(".")[0] for key in CATALOGUE})
    keys = set(re.findall(rf'"((?:{sections})\.\w+)"', source))
    ids = set(
        re.findall(
            r'"((?:is2008|osv|weather|load_line|ah|tow|escort|lift|rs|hsc|multihull|river|timber|passenger)\.\w+)"',
            source,
        )
    ) - set(RULE_SETS)
    ids -= {
        "lift.far_",
        "lift.loss",
        "ah.sector",
        "ah.tables",
        "river.kind",
        "river.power",
        "river.waterline_breadth",
        "river.fixed_tanks",
        "timber.freeboard",
        "timber.well_length",
    }  # prefixes, keys of ship.toml, and limits that are no criteria
    keys -= {"reason.outside", "seal.toml", "log.jsonl", "working.toml"}  # a prefix, and files
    keys = {key for key in keys if f"criterion.{key}" not in CATALOGUE}
    assert len(keys) > 100
    assert (keys | {f"criterion.{id}" for id in ids}) - set(CATALOGUE) == set()


def test_a_users_text_is_never_a_template():
    assert "{mass} <b>" in phrase("warning.half_a_size", name="{mass} <b>")


@pytest.mark.parametrize(
    ("attained", "required", "at_most", "shown"),
    [
        (0.14999, 0.15, False, ("≥ 0.150 m", "0.149 m", "−0.001 m", "✘ FAILS")),
        (0.15, 0.15, False, ("≥ 0.150 m", "0.150 m", "0.000 m", "✔ met")),
        (5.0004, 5.0001, True, ("≤ 5.000 m", "5.001 m", "−0.001 m", "✘ FAILS")),
    ],
)
def test_a_fail_never_looks_like_a_pass(attained, required, at_most, shown):
    criterion = Criterion("is2008.gm", "", Unit.METRE, attained, required, at_most)
    assert figures.criterion_text(criterion) == shown


def test_a_figure_that_is_no_number_fails():
    assert Criterion("is2008.gm", "", Unit.METRE, float("nan"), 0.15).outcome == "fail"


def test_limits_round_down_and_shares_up():
    assert (permissible(243.9), figures.share(1.001), figures.share(1.0)) == ("243 t", "101 %", "100 %")


def test_sides_and_trim_are_words():
    assert [figures.sided(heel, 1, "°") for heel in (0.44, -0.44, -0.01)] == ["0.4° S", "0.4° P", "0.0°"]
    assert [figures.trim(trim) for trim in (0.5, -0.5, 0.001)] == [
        "0.50 m by the stern",
        "0.50 m by the head",
        "even keel",
    ]
