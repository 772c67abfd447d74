"""What the name of an item in a cargo list tells: that it is a tank's liquid, or the side on which it lies."""

import re
from collections.abc import Collection

from loadingcomputer.files.tables.structure.vocabulary import side_in

_LIQUID = re.compile(
    r"(?:(?:salt|sea|fresh|drill|pot(?:able)?|ballast) ?water|(?:water )?ballast|(?:fuel|diesel|gas|lube?|base) ?oil"
    r"|fuel|bunkers|m[dg]o|[hi]fo|brine|(?:liquid |drilling )?mud|(?:водяной |жидкий )?балласт|топливо|пресная вода)"
    r"(?:$| ?[,:;(–-]| (?:in|в|tanks?|tks?|no)\b| \d)"
)
# A liquid so packed is cargo, and a thing that is only near a tank or meant for one is not its contents.
_NOT_IN_A_TANK = re.compile(
    r"drum|barrel|\bibc|tote|\bcans?\b|bottle|pallet|container|portable|\biso\b|skip|sack|\bbags?\b|solid|fixed|permanent"
    r"|\b(?:on|over|above|near|beside|by|at|for|над|на|для|у) |pump|hose|cover|valve|spare|бочк|контейнер|канистр|насос"
)
_MOST_WORDS = 5  # in a tank's name
# "Port" is a harbour only where the words round it say so.
_PORT = re.compile(
    r"(?<!\bto )(?<!\bfor )(?<!from )(?<!next )(?<!last )(?<!load )(?<!\bin )(?<!discharge )\bport\b(?! of\b| ?:)"
    r"|\bлев(?:ый|ая|ое|ого|ой|ом)\b|\bслева\b"
)
_STARBOARD = re.compile(r"\bправ(?:ый|ая|ое|ого|ой|ом)\b|\bсправа\b|\bstarboard\b|\bstbd\b")


def is_liquid_in_a_tank(name: str, tank_names: Collection[str]) -> bool:
    """Whether the name is that of a bulk liquid, or holds one of `tank_names`, which are without spaces."""
    name = name.casefold()[:200]
    if _NOT_IN_A_TANK.search(name):
        return False
    words = [word.strip(".") for word in re.findall(r"[^\s,;:()]+", name)]
    runs = ("".join(words[at : at + count]) for at in range(len(words)) for count in range(1, _MOST_WORDS + 1))
    return bool(_LIQUID.match(name)) or any(run in tank_names and len(run) > 2 and not run.isdigit() for run in runs)


def side_of_item(text: str) -> float:
    """1 if an item's name or remark puts it to starboard, −1 if to port, and 0 if neither or both.

    It takes more words for a side than `side_in` does, because they only serve to question a TCG on the other side.
    """
    words = text.casefold()[:200]
    is_port, is_starboard = bool(_PORT.search(words)), bool(_STARBOARD.search(words))
    return float(is_starboard - is_port) if is_port or is_starboard else side_in(text)
