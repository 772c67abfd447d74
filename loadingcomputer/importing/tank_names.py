"""A tank's entry in ship.toml, from what its file calls it."""

import re
from typing import Any

from loadingcomputer.importing.piece import Answers
from loadingcomputer.model.constants import SEA_WATER
from loadingcomputer.model.tank import Content

USUAL_DENSITIES = dict.fromkeys(Content, SEA_WATER) | {
    Content.FUEL: 0.9,
    Content.LUBE_OIL: 0.9,
    Content.FRESH_WATER: 1.0,
    Content.MUD: 2.0,
    Content.BRINE: 1.2,
}
# The first that fits.
_WORDS = {
    Content.ROLL_REDUCTION: r"\broll|успоко",
    Content.BALLAST: r"ballast|\bw\.?b|peak|salt water|sea water|балласт|пик\b",
    Content.LUBE_OIL: r"\blub|\bl\.?o\b|смаз",
    Content.FUEL: r"fuel|diesel|gas ?oil|\b[hm]?\.?[fd]\.?o\b|\bmgo\b|топлив|газойл|мазут",
    Content.FRESH_WATER: r"fresh|potable|\bf\.?w\b|пресн|питьев",
    Content.MUD: r"\bmud|раствор",
    Content.BRINE: r"brine|рассол",
    Content.CARGO: r"cargo|\bhold\b|трюм|грузов",
}


def tank_entry(
    title: str, answers: Answers, id: str = "", fluid: str = "", density: float | None = None
) -> dict[str, Any]:
    """A number in brackets after the name is its id. The content and density are a guess, shown for correcting."""
    numbered = re.fullmatch(r"(.*\S)\s*\((\w*\d\w*)\)", title)
    name, id = (numbered[1], id or numbered[2]) if numbered else (title, id or title)
    said = (each for words in (fluid, name) for each, pattern in _WORDS.items() if re.search(pattern, words.casefold()))
    content = answers.content or next(said, Content.OTHER)
    return {
        "id": id,
        "name": name,
        "content": content.value,
        "density": answers.density or density or USUAL_DENSITIES[content],
    }
