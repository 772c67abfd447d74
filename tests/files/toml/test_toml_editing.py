"""Edits to a ship.toml keep its comments, its order and every key that they do not touch."""

import random
import re
import tomllib

import pytest
import tomli_w

from loadingcomputer.files.lookup import demo_ships
from loadingcomputer.files.ship.schema import ShipFile
from loadingcomputer.files.toml.toml_editing import edited_text
from loadingcomputer.files.toml.typed_keys import TypedKeys

TEXT = """\
# The yard's data
format = 1
rules = [
    "is2008.general",  # mandatory
]

[lightship]
vcg = 3.5  # inclined

# Ballast
[[tanks]]
id = "A"

# Fuel
[[tanks]]
id = "B"
box = [0, 10, -4, 4, 0, 4]  # frames 0 to 20

# Gear
[towing]
drive = "asd"

[[towing.points]]
name = "hook"

# The end
[timber]
"""
TERSE = """\
format = 1
hull.mesh = "hull.stl"
limits.list = 5
windage = { profile = [[0, 0], [40, 0], [40, 6]] }
towing = { drive = "asd", points = [{ name = "hook", point = [1, 0, 7] }] }
openings = []
tanks = [
  { id = "A", box = [0, 10, -4, 4, 0, 4] },
  { id = "B", box = [10, 20, -4, 4, 0, 4] },
]
[[anchor_handling.pins]]
name = "inner"
[[decks]]
name = "Aft"
[anchor_handling]
winch_pull = 60
[[decks]]
name = "Fore"
"""
LISTS = {
    ("tanks",): ("id",),
    ("decks",): ("name",),
    ("openings",): ("name",),
    ("towing", "points"): ("name",),
    ("anchor_handling", "pins"): ("name",),
    ("hull", "deck_edge"): (0,),
    ("windage", "profile"): (0,),
    ("frames",): (0,),
    ("cranes",): ("name",),
}
VALUES = (
    ("limits", "list"),
    ("anchor_handling", "winch_pull"),
    ("towing", "bollard_pull"),
    ("hull", "cross_curves_kg"),
)


def edited(text, *edits):
    keys = TypedKeys(ShipFile, tomllib.loads(text))
    for name, *values in edits:
        getattr(keys, name)(*values)
    return edited_text(text, keys.settled)


@pytest.mark.parametrize(
    ("edit", "old", "new"),
    [
        (("put", ("lightship", "vcg"), 3.6), "3.5  #", "3.6  #"),
        (("put", ("tanks", 1, "box", 1), 12.5), "[0, 10,", "[0, 12.5,"),
        (("put", ("tanks", 0, "density"), 1.025), '"A"\n', '"A"\ndensity = 1.025\n'),
        (("put", ("tanks", 2, "id"), "C"), "\n# Gear", '\n[[tanks]]\nid = "C"\n\n# Gear'),
        (("put", ("rules",), ["is2008.general", "is2008.osv"]), "mandatory\n", 'mandatory\n    "is2008.osv",\n'),
        (("remove_rows", ("tanks",), [0]), '[[tanks]]\nid = "A"\n\n', ""),
        (("put", ("towing",), None), '[towing]\ndrive = "asd"\n\n[[towing.points]]\nname = "hook"\n\n', ""),
    ],
)
def test_only_what_was_edited_changes(edit, old, new):
    assert edited(TEXT, edit) == TEXT.replace(old, new)


def test_a_row_takes_its_own_comment_along_when_one_before_it_goes():
    text = edited(TEXT, ("remove_rows", ("tanks",), [0]), ("put", ("tanks", 0, "id"), "B2"))
    assert '# Fuel\n[[tanks]]\nid = "B2"\nbox = [0, 10, -4, 4, 0, 4]  # frames 0 to 20\n' in text


def test_listed_openings_can_become_none():
    text = edited('format = 1\n[[openings]]\nname = "Vent"\n', ("put", ("openings",), []))
    assert tomllib.loads(text) == {"format": 1, "openings": []}


def texts():
    demos = [(demo / "ship.toml").read_text("utf-8") for demo in demo_ships() if demo.name in ("tug", "catamaran")]
    return [
        TEXT,
        TERSE,
        tomli_w.dumps(tomllib.loads(demos[0])),
        *(re.sub(r"\n\[", "\n# A note\n[", each) for each in demos),
    ]


@pytest.mark.parametrize("seed", range(40))
def test_random_edits_of_any_layout_are_written_exactly(seed):
    chance, text = random.Random(seed), texts()[seed % 5]
    keys = TypedKeys(ShipFile, tomllib.loads(text))
    for step in range(chance.randint(1, 12)):
        path, key = chance.choice(list(LISTS.items()))
        row = chance.randint(0, len(keys.get(path) or ()))
        match chance.choice(("put", "insert", "remove", "remove all", "value", "clear")):
            case "put" | "insert" as kind:
                if kind == "insert":
                    keys.insert_row(path, row)
                keys.put((*path, row, *key), step + 0.5 if key == (0,) else f'Ёж "{step}" \\ #')
            case "remove" | "remove all" as kind:
                keys.remove_rows(path, [row] if kind == "remove" else range(99))
            case "value":
                keys.put(chance.choice(VALUES), step + 1.5)
            case "clear":
                keys.put(chance.choice((*VALUES, ("towing",), ("anchor_handling",))), None)
    after = edited_text(text, keys.settled)
    assert tomllib.loads(after) == keys.settled
    assert re.findall(r"(?m)^#.*", after) == re.findall(r"(?m)^#.*", text)
