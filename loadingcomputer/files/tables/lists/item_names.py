"""What the name of an item in a cargo list tells: a tank's liquid, a side, or figures of its own."""

import re
from collections.abc import Collection

from loadingcomputer.files.tables.structure.vocabulary import (
    CHANGES_A_LOAD,
    CHANGES_FIGURES,
    HARMLESS_REMARK,
    OF_MASS_OR_CENTRE,
    OTHER_UNIT_OF_MASS,
    RATING,
    side_in,
)

_LIQUID = re.compile(
    r"\b(?:(?:salt|sea|fresh|drill|pot|ballast)?water|ballast|(?:fuel|gas|lube?|base)?oil|fuel|diesel|bunkers?|brine"
    r"|mud"
    r"|m[dg]o|[hi]fo|v?lsfo|[lfd]o|[fd]w|[osw]bm|methanol|glycol|[mt]eg|slops?|sewage|sludge|bilge|liquids?|fluids?"
    r"|балласт|\w*топливо|бункер|мазут|солярка|дт|газойль|вод[аы]|масл[оа]|раствор|рассол|метанол|гликоль)\b"
)
# Words that only say which liquid it is, or how much. With any other, as in "mud motor", the item is a thing.
_OF_A_LIQUID = re.compile(
    r"\S*\d\S*|salt|sea|fresh|drill(?:ing)?|pot(?:able)?|gas|lube?|lubricating|based?|heavy|marine|waste|dirty"
    r"|recovered"
    r"|completion|synthetic|bulk|cargo|rig|ship's|own|rob|sg|ppg|cacl|cabr|nacl|nabr|kcl|calcium|sodium|chloride"
    r"|bromide"
    r"|tanks?|tks?|no|t|cbm|[ps]|port|stbd|starboard|aft|fwd|and|&|[-–/@]"
    r"|gr[ae]y|black|oily|technical|hydraulic|\w+(?:ый|ий|ой|ая|ое|ые|ие)"
)
_PART_FILLED = re.compile(
    r"\b(?:half|part(?:ly|ially)?)[- ](?:full|filled)|наполовину|(?:tank|peak|\bdb|\bwb|ibc|tote|pool|цистерн|танк"
    r"|пик).*(?:slack|\b\d\d? ?%)"
)
# A liquid so packed is cargo, and a thing that is only near a tank or meant for one is not its contents.
_NOT_IN_A_TANK = re.compile(
    r"drum|barrel|\bibc|tote|\bcans?\b|bottle|pallet|container|portable|\biso\b|skip|sack|\bbags?\b|solid|fixed"
    r"|permanent"
    r"|\b(?:on|over|above|near|beside|by|at|for|над|на|для|у) |pump|hose|cover|valve|spare|бочк|контейнер|канистр|насос"
)
# A load on a hook acts at the boom's head, wherever its row puts it.
_A_CENTRE = re.compile(r"\b(?:[lvt]cg|cog|[xyz]g)\W{0,3}\d|\bon (?:the )?(?:crane )?hook\b|на гаке")
_MASS = re.compile(r"(\d+(?:[.,]\d+)?) ?(?:t|te|mt|tonnes?|tons?|т|(kgs?|кг))\b(?!/)")
_REMARK = re.compile(r"[(\[;:]|,(?!\d)| [-–—] ")
# These qualify a figure wherever they stand in a name.
_QUALIFIES = re.compile(
    r"\b(?:submerged|in (?:sea ?)?water|(?:nett?|wet|dry|empty) (?:weight|mass|wt)|excl(?:\.|ud\w+)?"
    r"|without|w/o|[lvt]cg|в воде|нетто|без)(?!\w)|[(,] ?nett?\)?$"
)
# In the past tense only: a "discharge hose" and a "removal tool" are things.
_IS_NOT_ON_BOARD = re.compile(
    r"\b(?:discharged|(?:off|un|back)-?loaded to|(?:off|un)-?loaded|removed|landed|ashore|cancell?ed|deleted"
    r"|consumed|shut[- ]?out"
    r"|short[- ]?shipped|not (?:loaded|shipped|on ?board)|left (?:on|at|behind)|(?:to|for) (?:discharge|be \w+ed)"
    r"|taken off"
    r"|выгруж\w+|снят\w?|сдан\w?|отмен[её]н\w*|оставлен\w*|не погруж\w+|на берег\w?)\b|^(?:less|minus|deduct|минус"
    r"|за вычетом)\b"
)
_RATED_GEAR = re.compile(
    r"shackle|sling|winch|crane|block|hook|swivel|buoy|jack|tensioner|tugger|spreader|frame|fork ?lift|link"
    r"|grapnel|chaser|hoist|rigging|скоб|строп|леб[её]д|кран|блок|гак|буй|домкрат|траверс|погрузчик"
)
_MOST_WORDS = 5  # in a tank's name
# "Port" is a harbour only where the words round it say so.
_PORT = re.compile(
    r"(?<!\bto )(?<!\bfor )(?<!from )(?<!next )(?<!last )(?<!load )(?<!\bin )(?<!discharge )\bport\b(?! of\b| ?:)"
    r"|\bлев(?:ый|ая|ое|ого|ой|ом)\b|\bслева\b|\bл/б\b|\bлев\.|\bprt\b|\bl/h\b|\bleft(?:[- ]hand)? side|\bbb$"
)
_STARBOARD = re.compile(
    r"\bправ(?:ый|ая|ое|ого|ой|ом)\b|\bсправа\b|\bпр?/б\b|\bправ?\.|\bst(?:b|'d|bd?)\b|\bstarboard\b|\bstbd\b"
    r"|\br/h\b|\bright(?:[- ]hand)? side"
)


def is_liquid_in_a_tank(name: str, tank_names: Collection[str]) -> bool:
    """Whether the name is that of a bulk liquid or a part-filled tank, or holds one of the folded `tank_names`."""
    name = name.casefold()[:200]
    if _PART_FILLED.search(name):
        return True
    if _NOT_IN_A_TANK.search(name):
        return False
    words = [word.strip(".") for word in re.findall(r"[^\s,;:()]+", name)]
    runs = ("".join(words[at : at + count]) for at in range(len(words)) for count in range(1, _MOST_WORDS + 1))
    return _is_a_liquid(name) or any(run in tank_names and len(run) > 2 and not run.isdigit() for run in runs)


def _is_a_liquid(name: str) -> bool:
    """Whether the name, up to any comma, bracket or "in", is that of a liquid and of nothing else."""
    head = re.split(r",(?!\d)|[:;(]| in | в | - ", name)[0]
    return bool(_LIQUID.search(head)) and all(
        _OF_A_LIQUID.fullmatch(each.strip(".")) for each in _LIQUID.sub(" ", head).split()
    )


def side_of_item(text: str) -> float:
    """1 if an item's name or remark puts it to starboard, −1 if to port, and 0 if neither or both.

    It takes more words for a side than `side_in` does, because they only serve to question a TCG on the other side.
    """
    words = text.casefold()[:200]
    is_port, is_starboard = bool(_PORT.search(words)), bool(_STARBOARD.search(words))
    return float(is_starboard - is_port) if is_port or is_starboard else side_in(text)


def masses_in(text: str) -> list[float]:
    """The masses that a name or a remark gives, in tonnes. Ratings, such as an SWL, are none."""
    found = _MASS.findall(RATING.sub(" ", text))
    return [float(figure.replace(",", ".")) / (1000 if in_kilograms else 1) for figure, in_kilograms in found]


def remark_in(name: str) -> str:
    """What a name says after the thing itself: in brackets, or after a comma, colon or dash. Empty if nothing."""
    return "".join(_REMARK.split(name[:200], maxsplit=1)[1:]).strip(" )]")


def qualifies_its_figures(name: str) -> bool:
    """Whether a name speaks of its row's mass, centre or unit, as "anchor (weight in water)" does.

    The remark in a name is held to what one in a column of its own is.
    """
    name = RATING.sub(" ", name.casefold()[:200])
    remark = remark_in(name)
    is_about_figures = OF_MASS_OR_CENTRE.search(remark) and not HARMLESS_REMARK.fullmatch(remark)
    # Masses in the remark are compared with the row's own, by `gives_other_figures`.
    changes = CHANGES_FIGURES.search(remark) or (CHANGES_A_LOAD.search(remark) and not masses_in(remark))
    return bool(
        is_about_figures
        or changes
        or _QUALIFIES.search(name)
        or _IS_NOT_ON_BOARD.search(name)
        or OTHER_UNIT_OF_MASS.search(name)
    )


def gives_other_figures(name: str, mass: float) -> bool:
    """Whether a name gives a centre of its own, or a greater or further mass. Gear is named by its rating instead."""
    name = RATING.sub(" ", name.casefold()[:200])
    masses = [] if _RATED_GEAR.search(name) else masses_in(name)
    is_added = re.search(r"\+|\bplus\b|плюс", name) and masses and abs(sum(masses) - mass) > 0.01 * mass
    return bool(_A_CENTRE.search(name) or is_added) or any(each > 1.1 * mass > 0 for each in masses)
