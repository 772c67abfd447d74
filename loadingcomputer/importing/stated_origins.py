"""Words in a hull's file that put its zero elsewhere than the user answered."""

import re

from loadingcomputer.files.tables.structure.conventions import SIGN_HINTS
from loadingcomputer.files.tables.structure.headings import heading_of
from loadingcomputer.importing.parts import Answers
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.numerics.compiled import Array

# Heights that are not from the baseline, such as "underside of keel" or "2 m below".
_OTHER_ZERO = re.compile(
    r"\busk\b|(?:underside|bottom) of (?:the )?keel|(?:above|below) (?:the )?(?:design |summer |load )?"
    r"(?:waterline|dwl)"
    r"|\d ?[cm]?m (?:above|below|under)|нижн\w+ кромк\w+ киля|^ov:.*(?:water|wl\b|deck|\d)"
)
_FROM_THE_BOW = re.compile(
    r"from (?:the )?(?:bow|stem|fore end)|от носа|(?:\b0 ?(?:шп|st)\w*|(?:шп|st)\w*\W*0\b)\W+(?:\w+\W+){0,3}(?:нос"
    r"|bow|f\.?p)"
)
_NAMES_THE_ORIGIN = re.compile(r"^ol:|origin|datum|\bzero\b|measured from|начало|отсчит")
_OFF_A_PERPENDICULAR = re.compile(
    r"[1-9][\d.,]* ?(?:[cm]?m|ft|feet|'|мм?)? ?(?:aft|abaft|fwd|forward|ahead|from|в нос|в корму|от)\b"
)
_PLACES = {
    "from_aft": re.compile(r"\ba\.?p\.?p?\b|aft(?:er)? perp"),
    "from_midships": re.compile(r"midship"),
    "from_forward": re.compile(r"\bf\.?p\.?p?\b|(?:fwd|forward|fore) perp"),
}


def is_another_origin(text: str, answers: Answers) -> bool:
    """Whether the words count x from another place than the answer names. An answer in metres is taken as it is."""
    text = text.casefold()[:300]
    if not (answers.forward == "+x" and isinstance(answers.origin, str)):
        return False
    stated = {hint for hint in heading_of(text, {}).hints if hint.startswith("from_")}
    stated |= {"from_forward"} if _FROM_THE_BOW.search(text) else set()
    if _NAMES_THE_ORIGIN.search(text):
        stated = stated or {hint for hint, words in _PLACES.items() if words.search(text)}
        if stated and _OFF_A_PERPENDICULAR.search(text):
            return True
    return bool(stated) and stated.isdisjoint(SIGN_HINTS.get(answers.origin, {"from_aft"}))


def stated_zero(text: str, triangles: Array, answers: Answers) -> Message | None:
    """The question for words that measure heights from elsewhere, unless the hull stands on its zero anyway."""
    is_open = answers.baseline == 0 and abs(float(triangles[..., 2].min())) > 0.01
    return Message("shape.stated_zero", text=text[:80]) if is_open and _OTHER_ZERO.search(text.casefold()) else None
