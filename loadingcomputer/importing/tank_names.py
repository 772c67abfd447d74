"""A tank's entry in ship.toml, from what its file calls it."""

import re
from typing import Any

from loadingcomputer.files.tables.structure.densities import content_in
from loadingcomputer.importing.parts import Answers
from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.tanks.tank import Content

USUAL_DENSITIES = dict.fromkeys(Content, SEA_WATER) | {
    Content.FUEL: 0.9,
    Content.LUBE_OIL: 0.9,
    Content.FRESH_WATER: 1.0,
    Content.MUD: 2.0,
    Content.BRINE: 1.2,
}
_HEAVY_FUEL, _HEAVY_FUEL_DENSITY = re.compile(r"\b[hi]\.?f\.?o|heavy|мазут|тяж[её]л"), 0.98
_FRESH_BALLAST = re.compile(r"(?:\bf\.?w\.?|fresh(?: water)?|пресн\w+) (?:ballast|балласт)")


def tank_entry(
    title: str, answers: Answers, id: str = "", fluid: str = "", density: float | None = None
) -> dict[str, Any]:
    """A tank's id, name, content and density, from its `title` and whatever else its file states.

    A number in brackets after the name is its id. The content and density are a guess, shown for correcting.
    """
    numbered = re.fullmatch(r"(.*\S)\s*\((\w*\d\w*)\)", title)
    name, id = (numbered[1], id or numbered[2]) if numbered else (title, id or title)
    content = answers.content or content_in(fluid.casefold()) or content_in(name.casefold()) or Content.OTHER
    return {
        "id": id,
        "name": name,
        "content": content.value,
        "density": answers.density or density or _usual_density(content, f"{fluid} {name}".casefold()),
    }


def _usual_density(content: Content, words: str) -> float:
    if content is Content.FUEL and _HEAVY_FUEL.search(words):
        return _HEAVY_FUEL_DENSITY
    is_fresh = content is Content.BALLAST and _FRESH_BALLAST.search(words)
    return USUAL_DENSITIES[Content.FRESH_WATER if is_fresh else content]
