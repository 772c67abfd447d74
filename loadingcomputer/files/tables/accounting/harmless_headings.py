"""The headings under which a column of figures may be left out unasked.

No list can name every column that changes a result, so these name the ones that do not. Every word of a heading must
be known: "Line" numbers the rows, but "Line pull" is a load.
"""

import re

from loadingcomputer.files.tables.structure.headings import Heading, unit_spelt
from loadingcomputer.files.tables.structure.vocabulary import HYDROSTATIC, MASS, NOT_NEEDED

_LINKING = r"of|the|and|at|in|per|to|for|from|about|[^\W\d]|и|по|на|от|при|для"
# Papers, money, dates and ratings; and what follows from an item's own figures.
_IN_A_LIST = (
    r"total|sum|unit|cargo|deck|tank|max\w*|rated|rating|long\w*|trans\w*|vert\w*|[ltv]cg|[xyz]g?|[ltv]m|day|rate|hire"
    r"|rent\w*|usd|eur|nok|gbp|rub|руб|invoice|manifest|cert\w*|ticket|booking|job|work|wo|well|voyage|trip|lift|seq\w*"
    r"|container|ccu|sling|seal|asset|part|sap|hs|customs|hazard|dangerous|goods|packing|group|pg|insp\w*|test|expiry|due"
    r"|eta|etd|phone|tel|slot|zone|stow\w*|deg|°[cс]?|empty|free|space|remaining|available|spare|cap|пп|итого|всего"
    r"|стоимость|сумма|заказ\w*|накладн\w+|инв\w*|класс|статическ\w+|m[xyz]|м[xyzху]|[ltv]?mom\w*|момент\w*|cont|id|number"
)
# What follows from a tank's volume, centre and inertia.
_IN_A_SOUNDING_TABLE = (
    rf"{MASS}|tonnes?|tons?|fill\w*|full|percent\w*|cent|заполн\w*|f\.?s\.?[mce]?[lt]?|free|surf\w*|inertia|i[lyt]|iyy|imom"
    r"|long\w*|trans\w*|vert\w*|[ltv]m|m[xyz]|м[xyzху]|момент\w*|инерции|продольн\w+|мсп|[fs]w|oil|water|wp|waterplane"
    r"|bbls?|barrels?|gal\w*|us|litres?|liters?|ltrs?|ft3?|feet|inch\w*|vol\w*|net|increment|разность|cm|см|sg|density|rho"
    r"|[ltv]cg|[lt]cf|max\w*|tank|об[ъь]ем\w*|площадь|поверхности|sound\w*"
    r"|permeability|проницаемость"  # one that is not 100 % has been asked about by then
)
_IN_A_BOOKLET = (
    rf"{MASS}|displ?\w*|vol\w*|dra(?:f|ugh)t|trim|[fs]w|fresh|salt|sea|water|ext\w*|total|wetted|wet|surf\w*|waterplane"
    r"|water ?line|wl|wp|plane|midship|section|block|prismatic|coef\w*|a[wm]p?|aw[lp]|ws|i[ltxy]|ixx|iyy|inertia"
    r"|long\w*|trans\w*|[lt]?km[lt]?|[lt]bm|[ltv]c[bfa]|kb|[lb]wl|immersion|change|cm|sinkage|fwa|lateral|metacent\w+"
    r"|radius|cent(?:re|er)|buoyancy|flotation|z[mc]\w?|[xz][cfb]|[αβδχ]|ω|водоизмещение|осадка|об[ъь]ем\w*|дедвейт"
    r"|коэф\w*|полноты|площадь|вл|ватерлинии|радиус|метацентр\w*|продольн\w+|поперечн\w+|аппликата|абсцисса|число|тонн|см"
)


def is_harmless(heading: Heading, kind: str) -> bool:
    """Whether every word of a heading is known to change nothing in that kind of table."""
    own = _IN_A_LIST if kind.endswith("_list") else _IN_A_SOUNDING_TABLE if kind == "tank" else _IN_A_BOOKLET
    text = heading.words or heading.text.casefold()
    if heading.key or HYDROSTATIC.fullmatch(text) or NOT_NEEDED.fullmatch(text.strip(".")):
        return True
    words = re.findall(r"[^\W\d_]+", text.replace(".", "") if len(text) < 8 else text)
    return bool(text) and all(
        re.fullmatch(f"{_LINKING}|{own}", word) or NOT_NEEDED.fullmatch(word) or unit_spelt(word) for word in words
    )
