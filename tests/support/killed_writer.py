"""A process that writes to a data folder in every way until it is killed. It reports each write before and after."""

import itertools
import random
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

from loadingcomputer.model.condition.cargo_library import Item
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.store.conditions import ConditionRepository, WorkingCopy
from loadingcomputer.store.database import Database
from loadingcomputer.store.log import Log
from loadingcomputer.store.own_items import keep_item

SHIP = SimpleNamespace(name="Box", fingerprint="f")
KINDS = ["save", "save", "over", "over", "autosave", "autosave", "rename", "delete", "accept", "item", "log", "log"]


class Write(NamedTuple):
    kind: str
    number: int
    saved_id: int | None
    is_done: bool


def numbered(number):
    """Each weight's mass is its number. Every third is long enough to span many pages."""
    weight = {"name": "Box", "mass": number, "lcg": 9, "tcg": 0, "vcg": 5}
    return Condition(name=f"C{number}", water_density=1.025, weights=[weight] * (3 if number % 3 else 150))


def write_until_killed(folder, first, pipe):
    pipe.send(Write("open", first, None, False))
    repository, chance, mine = ConditionRepository(Database(folder), SHIP, Path()), random.Random(first), []
    if row := repository.autosaved():
        repository.resume(row)
    kinds = itertools.chain(["save", "save"], itertools.cycle(chance.sample(KINDS, len(KINDS))))
    for number, kind in enumerate(kinds, first):
        saved_id = chance.choice(mine) if kind in ("over", "rename", "delete") else None
        pipe.send(Write(kind, number, saved_id, False))
        match kind:
            case "save":
                mine.append(saved_id := repository.save(numbered(number)))
            case "over":
                repository.save(numbered(number), saved_id)
            case "rename":
                repository.rename(saved_id, f"R{number}")
            case "delete":
                repository.set_deleted(saved_id, True)
                mine.remove(saved_id)
            case "accept":
                repository.accept(numbered(number))
            case "autosave":
                repository.autosave(WorkingCopy(numbered(number), numbered(1)))
            case "item":
                keep_item(repository.database, Item(f"I{number}", number, None, None, None))
            case "log":
                Log(folder).add("printout", SHIP, f"L{number}")
        pipe.send(Write(kind, number, saved_id, True))
