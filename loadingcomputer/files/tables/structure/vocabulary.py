"""Words that tell whether something that a reader did not use could change a result. All are for text in lower case."""

import re


def _words(pattern: str) -> re.Pattern[str]:
    """A pattern that matches only whole words. Digits may touch them."""
    return re.compile(rf"(?<![^\W\d])(?:{pattern})(?![^\W\d])")


MASS = r"mass|weights?|waight|wt|wgt|масса|вес"
# In a column's heading.
OF_A_LOAD = _words(
    rf"{MASS}|gross|nett?|tare|[ltv]\.?c\.?g|[xyz]g|c\.?o?g|q['’-]?ty|quantity|count|pcs|кол-?во|количество|брутто|нетто|тара"
    r"|density|s\.?g|плотность|fsm|sounding|ullage|fill\w*|factor|offset|corr\w*|поправ\w*"
)
# In a heading: whether an item is on board, such as "status" or "on/off".
OF_A_STATE = _words(
    r"status|state|on ?board|loaded|include\w*|active|disch\w*(?! port)|load ?/ ?\w+|l/d|on/off|in/out|action"
    r"|movement|\+ ?/ ?[-−]|±|add ?/ ?\w+|sign|статус|на борту"
)
OF_A_DATUM = _words(r"ref\w*|datum|from|origin|above|level|relative|measured|от")
# A cell that names an origin, such as "from a.p." or "main deck".
DATUM = re.compile(
    r"(?:above |from )?(?:[af]\.?p\.?|a?midships?|(?:\w+ )?deck|tank ?top|fr(?:ame)?\.? ?\d+|палуб\w+|мидел\w+|[кн]п)"
)
FREE_SURFACE = re.compile(r"\bf\.? ?s\.?(?:[mce]t?)?\b|free|surf|inertia|slack|(?:liquid|fluid) mom|своб|\bсв\b")
HEELS_THE_SHIP = re.compile(r"wind|lateral|sail area|heeling|grain|shift|парусн|кренящ|зерн")
MOMENT_OF_A_MASS = re.compile(r"(?<![δd])(?:mom|момент|\b[mм] ?[xyzху]\b|\b[lvt]m\b|[·*×] ?(?:[lvt]cg|[xyz]g?)\b)")
MAY_BE_A_COUNT = re.compile(r"(?:no|nr|n|num|number|#)\.?")
OF_A_BOOKLET = _words(r"corr(\.|ect\w*)?|поправ\w*|factor|multipl\w*|deduct\w*|heel|list|крен\w*")
# A column that is so headed is of no use to a loading instrument, or follows from the columns that are read.
NOT_NEEDED = _words(
    r"no|nr|№|#|n|п/п|num(ber)?|номер|item|pos|line|row|ref(erence)?|id|code|код|serial|s/n|tag|order|p\.?o|lot|date"
    r"|дата"
    r"|time|время|year|price|cost|value|цена|class|un|imdg|dg|owner|client|shipper|consignee|supplier|destination|dest"
    r"|remarks?|comments?|notes?|примечани\w+|description|name|наименование|type|тип|contents?|product|location|bay"
    r"|tier|priority"
    r"|temp\w*|температура|moments?|mom|[ltv]-?mom|m[xyz]|момент|area|площадь|footprint"
    r"|swl|wll|mbl|capacity|вместимость"
    r"|diff\w*|tpc\w*|mct\w*|mtc\w*|kml|lkm|bm[lt]?|c[bpmw]p?|wsa|wpa|dwt|deadweight|frames?|fr|sf|tolerance"
    r"|погрешность"
)
HYDROSTATIC = re.compile(
    r"tpc\w*|mct.*|mtc.*|kml|lkm|bm[lt]?|c[bpmw]p?|wsa|wpa|dwt|deadweight|diff|km|kmt|kb|vcb|lcb|lcf"
)
# In the cells of a column that is not read, or in a note among the rows.
CHANGES_A_LOAD = _words(
    r"(?:weight|mass|\d ?t|\d ?kg) (?:is )?(?:each|per \w+)|^each$|in (?:kg|lbs?|pounds|feet|ft|mm|cm)"
    r"|above (?:main )?deck|not (?:loaded|shipped|on ?board)|discharged|offloaded|cancell?ed"
    r"|to discharge|ashore|^[x×] ?\d+$|^\d+ ?(?:[x×]|pcs|off|units|nos|шт)\.?$|^each\b|выгружен\w*"
    r"|не погружен\w*|над палубой|excl(?:\.|ud\w+)?|not includ\w+|без уч[её]та|remov(?:e|ed)|landed"
    r"|left (?:on|at|behind)|next (?:sailing|trip|voyage|vessel)|short[- ]?shipped|shut[- ]?out|on hold|оставлен\w*"
    r"|(?:empty|dry|tare) (?:weight|mass|only)|(?:full|filled|loaded)\W{1,3}\d+|за (?:единицу|штуку|место)|кажд\w+"
)
# Of a liquid on board, and not of the water in which the ship floats.
DENSITY_IN_TEXT = re.compile(
    r"(?<!sea water )(?<!seawater )(?<!dock water )(?<!harbour water )(?<!harbor water )(?<!^water )"
    r"(?:\bs\.?g\b|densit(?:y|ies)|specific gravity|\brho\b|ρ|γ|плотност\w*)"
    r"(?!\w| ?(?:of (?:the )?)?(?:sea|dock|harbou?r) ?water|\.? of water| забортн| воды)[^\d]{0,20}\d[\d.,]*"
    r"|^(?!.*(?:(?:sea|dock|harbou?r) ?water|забортн))(?!water density|плотность воды).*?\d ?(?:s\.?g\b|t/m"
    r"|kg/m|ppg|т/м)"
    r"|\b(?:mud|brine|base oil|[hi]fo|mgo|mdo|fuel|раствор\w*|рассол\w*)\W{1,4}[0-2][.,]\d"
)
ULLAGE, SOUNDING = (
    re.compile(r"\bull(?:age)?s?\b|^u$|пустот|from (?:the )?top|от верха"),
    re.compile(r"\bsoundings?\b|\binnage|^s$|уровень"),
)
_SIDES = {
    -1.0: re.compile(
        r"\bport ?side\b|^ps\b|^p ?\d+$|\bport (?:aft|fwd|forward|mid\w*|wing|quarter|bow)\b"
        r"|(?<!next )(?<!last )\bport\)?$|[ (]ps?\)?$|\bлб\)?$|лев\w+ борт"
    ),
    1.0: re.compile(r"\b(?:starboard|stbd)\b|^sb\b|^s ?\d+$|[ (]sb?\)?$|\bпр?\.?б\)?$|прав\w+ борт"),
}
_ENDS = {
    -1.0: re.compile(r"\b(?:aft(?:er)?|abaft|stern|корм\w+)\b"),
    1.0: re.compile(r"\b(?:forward|fwd|fore|bow|нос(?:у|ов\w+)?)\b"),
}
MASS_IN_TEXT = re.compile(r"\d\s?(?:t|te|mt|tonnes?|tons?|kgs?|lbs?|т|кг)\b(?!/)")
# Over several columns, these say nothing that their own headings do not.
CENTRE_GROUP = (
    r"cent(?:re|er)s?(?: of)?(?: gravity| mass)?|c\.?o?\.?g|positions?|location|co-?ordinates|levers?|arms?|stowage"
    r"|координаты|цт|цент\w+ (?:тяжести|масс)|плечи"
)
SIZE_GROUP = r"dimensions?|dims?|sizes?|measurements?|размеры|габарит\w*"
PLAIN_GROUP = re.compile(
    rf"(?:(?:{CENTRE_GROUP}|{SIZE_GROUP}|{MASS}|cargo|deck cargo|goods|items?|details?|data"
    r"|particulars|description|list|manifest"
    r"|present|actual|current|now|measured|observed|readings?|gauged?|contents?|liquid|fill\w*|quantity|tanks?|loads?"
    r"|values?"
    r"|hydrostatics?|buoyancy|flotation|metacent\w+|longitudinal|transverse|vertical"
    r"|free surface|soundings?|table|and|of|the|&"
    r"|bending|moments?|shear|forces?|permissible|allowable|heel|angles?|kn|cross curves|крен\w*|угол|углы"
    r"|груз\w*|данные|фактическ\w+|замер\w*)[ /.]*)*"
)
CAPACITY = _words(r"capacity|100 ?%|max(imum)?|вместимость")
LABEL = re.compile(r"(vessel|ship|m/?v|voyage|date|port|client|from|to|page|project|hull|судно|рейс|дата|порт)\b|.*:")
PAGE = re.compile(r"(?<!\w)(page|sheet|стр|страница|лист)\b[ .:№]*\d|continued|cont'd|продолжение")
# In a title, a note or a remark.

# Words that forbid the table's use, such as "not valid" or "superseded".
FORBIDS = _words(
    r"not (?:permitted|allowed|valid)|do not use|no [\w ]{1,20} (?:permitted|allowed)|not for (?:sea|use"
    r"|service)|stop[- ]work"
    r"|prohibited|forbidden|запрещ\w+|superseded"
    r"|obsolete|не допуска\w+|недействител\w+"
)
# Words that say to alter the figures, such as "deduct", "add 5 %" or "in thousands".
CHANGES_FIGURES = _words(
    r"deduct|subtract\w*|reduce|increase|multiply|divide|(?:to|must|should|shall) be (?:deducted|subtracted"
    r"|reduced|increased|multiplied|divided)"
    r"|margin of|contingency|(?:add|plus) \d[\d.,]* ?(?:%|t|kg|[cm]?m)|(?:прибав|добав)\w+ \d[\d.,]* ?[см]?м"
    r"|in thousands|[x×] ?1 ?000(?![\d,.]"
    r"| ?[x×lm])|imperial units|us customary"
    r"|вычесть|вычет\w*|вычита\w+|отнять|отнима\w+|уменьшить|увеличить|умножить"
)
# Drafts that are not moulded, such as "extreme drafts" or "underside of keel".
# A trim that is given without the word, such as "0.5 m by the stern".
# Drafts that are not moulded and amidships: "draughts to the bottom of the skeg", "осадки по маркам".
EXTREME_DRAFTS = re.compile(
    r"(?:underside|bottom) of (?:the )?(?:keel|skeg)|extreme dra(?:f|ugh)t|габаритн\w+ осадк"
    r"|(?<![\w-])(?:dra(?:f|ugh)ts?|осадк\w+)\W+(?:\w+\W+){0,6}"
    r"(?:extreme|usk|skeg|(?<!even )(?<!level )keel(?! (?:plate|thick))|marks?|(?:aft|fore|forward) perp\w+"
    r"|at (?:the )?[af]\.?p|марк\w+"
    r"|кромк\w+|кормой|носом)\b"
)
TRIM_UNNAMED = re.compile(
    r"^(?!.*(?:trim|дифф)).*(?:[1-9][\d.,]* ?c?m (?:by (?:the )?(?:stern|head))|\b[td]a ?[-−] ?[td]f\b)"
)
# Volumes that may not be net of the structure, such as "moulded volume" or "permeability 0.98".
GROSS_VOLUMES = re.compile(
    r"^(?!.*(?<!not )(?<!not been )\b(?:net|included|applied|deducted)\b).*(?:(?:gross|moulded) (?:volume|capacit)"
    r"|permeability|проницаемост\w+.*\bне уч|без уч[её]та (?:набора|проницаемости))"
)
OTHER_MOMENTS = re.compile(r"\bwave\b|sheltered|calculated|condition no")
# A windage height that is not from the baseline, such as "lever above waterline".
OTHER_WINDAGE_HEIGHT = re.compile(
    r"(?:height|lever|arm|cent(?:re|er)|плеч|высот|возвышен|центр).*(?:water ?(?:line|plane)|\bwl\b|dra(?:f|ugh)t"
    r"|underwater|ватерлин|\bвл\b|осадк)"
)
# Items that are not on board or are to leave, such as "for discharge" or "weights off".
OFF_THE_SHIP = _words(
    r"(?:to|for) discharge|^discharge$|discharged|(?:off|un)-?load\w*|not loaded|cancell?ed|remov(?:e|ed|als?)|landed"
    r"|(?:weights?|items?|cargo|taken) (?:off|out|ashore)|deductions|выгру[жз]\w+|снима\w+|снят\w+|демонт\w+"
)
# The names of sheets that are versions or stages of one loading, and not parts of it.
ALTERNATIVE = _words(
    r"rev(?:ision)?|ver(?:sion)?|v\d+|old|new|draft|final|copy|backup|option|alt\w*|case|cond\w*|stage|step|before"
    r"|after"
    r"|dep(?:arture)?|arr(?:ival)?|plan(?:ned)?|actual|\(\d\)|отход|приход|вариант|ред|копия"
)
DENSITY = re.compile(
    r"density|specific (?:gravity|weight)|\bs\.?g\b|\brho\b|ρ|γ|плотност|удельн\w+ вес|(?:kg|t|кг|т)/[mм]\^?[3³]"
)
# A figure with a unit or with decimals, such as "15 t" or "0.35".
AMOUNT = re.compile(
    r"\d ?(?:[cm]?m|t(?:[ .·*-]?m)?|tonnes?|%|°|deg\w*|[km]n\w*|[см]?м|т(?:[ .·*-]?м|с)?|град\w*|кн\w*)(?![\w/])"
    r"|(?<![\d.,/])\d[.,]\d+(?![.,]?\d)"
)
# Figures that a booklet's page may carry, and that limit nothing.
PARTICULAR = re.compile(
    r"(?<![^\W\d])(?:l\.?(?:pp|bp|oa)|length(?: \w+){0,2}|(?:breadth|beam|depth)(?: moulded| mld)?|[lbd](?= ?=)|dwt"
    r"|deadweight|(?:summer|design|scantling) dra(?:f|ugh)t|frame spacing|keel(?: plate)? thickness|bollard pull"
    r"|light ?ship|длина|ширина|высота борта|шпация|дедвейт)\W{0,5}[\d.,]+(?: ?(?:[cm]?m|t|[см]?м|т)\b)?"
    r"|(?:\b(?:table|section|chapter|part|rev|revision|ver|version|reg|regulation|para|paragraph|annex|code|fig|doc"
    r"|no|msc"
    r"|табл|таблица|раздел|глава|пункт|п|ред)\b|\b[ab]/|§)\W{0,3}\d[\d.]*"
    r"|\b[\d.]+ ?m (?=ahts|tug|barge|psv|vessel|supply)"
)
# In the heading of a column beside hydrostatics or cross curves, or in a note to them.
OF_STABILITY = re.compile(
    r"(?<![^\W\d])(?:kg|gm|vcg|zg|мцв|h ?(?:доп|min|мин|кр)\w*|(?:down ?)?flood\w*|angles?|угол|углы"
    r"|заливан\w*)(?![^\W\d]|/)|[θφ]"
)
SECTION_NUMBER = re.compile(r"^\W*\d+(?:\.\d+)+\.? (?!(?:[cm]?m|[тмt]|deg\w*|with|when|if|при)\b)")
OF_A_LIMIT = _words(
    r"gm|(?:max|limit)\w*\.? (?:kg|vcg)|(?:kg|vcg) (?:max|limit)\w*|zg доп|мцв|angles?|угол|углы|flood\w*"
    r"|заливан\w+|damage|аварийн\w+|allowable|permissible|допустим\w+"
)
# A remark that speaks of an item's mass or centre at all is there to qualify it.
OF_MASS_OR_CENTRE = _words(
    r"weigh\w*|re-?weigh\w*|mass|wt|per (?!rig|client|e-?mail|phone|po\b)[^\W\d]+|apiece|half[- ]full"
    r"|(?:part(?:ly|ially)?|be) (?:full|filled)|будет (?:за|на)полнен\w*|flooded|suspended|hanging"
    r"|on (?:the )?hook|подвеш\w+|c\.?o\.?g|[ltv]?cg"
    r"|cent(?:re|er) of|windage"
    r"|вес\w{0,2}|масс\w{1,2}|взвеш\w+|цт|центр\w* тяжести|парусност\w+"
)
HARMLESS_REMARK = re.compile(
    r"\W*(?:(?:verified|certified|estimated|approx\w*\.?|actual|gross|declared) (?:weight|mass)|weighed|(?:weight|mass)"
    r" (?:verified|certified|estimated|confirmed|cert\w*\.?(?: attached)?)|взвешен\w?)\W*"
)
# A remark that a tank's filling will change, such as "to be filled" or "cross-connected".
OF_A_FILLING = _words(
    r"filled with|cross[- ]?(?:conn\w*|over|flood\w*)|pump\w*"
    r"|to be (?:filled|flooded|\w*ballasted|pressed|emptied|loaded|transferred|taken)"
    r"|откач\w+|принять|будет"
)
OTHER_DECK = _words(
    r"(?:[a-d]|forecastle|boat|bridge|upper|mezzanine|shelter|poop|heli)[- ]?deck|forecastle|баке?"
    r"|(?:шлюпочн|верхн)\w+ палуб\w+"
)
# Cargo that stands on other cargo, such as "on top of" or "2nd tier".
STACKED = _words(
    r"on top of|^on (?!(?:the |main |aft |fwd |cargo |work )*(?:deck|board|hire|port|stbd|starboard|request"
    r"|loan))\w+|^на (?!палуб|борт)\w+[ео]|stacked|(?:2nd|second|upper) tier|сверху|втор\w+ ярус\w*"
)
PART_OF_THE_LAST = re.compile(r"\W*(?:of which|thereof|incl(?:\.|uding)|в т\.? ?ч\b|в том числе|из них)")
# A figure that is not the item's own mass, such as "swl 12 t" or "tare 2.1 t".
RATING = re.compile(
    r"(?:swl|wll|mbl|mgw|max\w*|capacity|rated|tare|nett?|incl\w*|г/п|грузопод\w+|тара)[^\d]{0,20}[\d.,]+ ?\w+"
)
STAGE = _words(r"departure|arrival|отход\w*|приход\w*")
# Positions that are not centres of gravity, such as "positions are of the aft end".
NOT_CENTRES = re.compile(
    r"(?:positions?|co-?ordinates|[lv]cgs?|координат\w+)\b.*\b(?:corner|edge|(?:aft|fore|fwd) end|underside"
    r"|base of|угл[ауо]\w*|кромк\w+)"
    r"|\b(?:z|vcgs?|heights?)\b.{0,20}\b(?:(?:stowage|deck|landing) level|(?:bottom|base|underside) of)"
)
# A limit that is put in words, such as "in no case less than".
IN_WORDS = _words(
    r"(?:not|no case|never)\b.{0,12}\b(?:less|more|exceed|below|above)|no\b.{0,20}\b(?:permitted|allowed)"
    r"|не (?:менее|более)"
)
# What a footnote beside limits may say without qualifying them: who made them, when, and by which rule.
_REFERENCE = re.compile(
    r"\b\d{1,2}[./-]\d\d[./-]\d{2,4}\b|\b\d{4}-\d\d-\d\d\b|\b(?:19|20)\d\d\b|\b(?:fr|frame|шп|page|sheet|of"
    r"|стр|лист|из)\W{0,3}\d+\b(?![.,]\d| ?[tmтм])"
    r"|\b[^\W\d]+[./-]?\d[\w./()-]*|\(\d+\)|^\W*(?:note )?\d[.):] "
)
# Words that make a limit conditional, such as "only", "unless" or "with".
_CONDITION = _words(
    r"with|when|while|only|unless|except|if|provided|(?:must|shall|should|may|is|are) (?:not"
    r"|never) (?!exceed|be (?:less|more|greater|exceeded))\w+|lowered|raised|при|только|если|кроме|без уч[её]та"
)
OTHER_ZERO = re.compile(
    r"below (?:the )?(?:base|b\.?l)|(?:underside|bottom) of (?:the )?(?:keel|skeg)|ниже (?:оп|основной)"
)
# A limit that is not the ship's own at sea, such as "vcg of deck cargo" or "in port".
OTHER_LIMIT = re.compile(
    r"(?:kg|vcg|height) (?:of|for) (?:the )?(?:deck )?(?:cargo|load)|(?:аппликат"
    r"|возвышени)\w+ (?:цт )?(?:палубного )?груза"
    r"|harbou?r|sheltered|\bin port\b|(?:valid|use|applies)\b.*\bonly\b|в порту|только для"
)
SIGNATURE = _words(
    r"(?:prepared|checked|approved|signed|received|issued) by|master|captain|chief (?:officer|mate|engineer)|signature"
    r"|date|капитан\w*|помощник|механик|составил|проверил|подпись|дата"
)
# Three sizes in one cell, such as "6 x 2.4 x 2.6".
SIZES = re.compile(r"\d[\d.,]* ?\w{0,2} ?[x×х*] ?\d[\d.,]* ?\w{0,2} ?[x×х*] ?\d.*")
# Loading that a list's rows do not hold, such as "all other tanks full" or "winter zone".
OTHER_LOADING = re.compile(
    r"\b(?:all|other|remaining)\b.{0,30}\btanks\b.{0,15}\b(?:full|empty|pressed|\d+ ?%)|(?:\bin |\()(?:fresh|river"
    r"|brackish) water|\bwinter\b.*\b(?:zone|load ?line|marks?)\b|\b(?:zone|load ?line)\b.*\b(?:winter"
    r"|wna)\b|зимн\w+ (?:зон|(?:грузов\w+ )?марк)"
)
BOTH_SIDES = re.compile(r"\bp ?(?:/|&|and) ?s\b|\bport (?:and|&) st|\bboth sides|\bлб ?(?:/|и) ?пр?б\b")
# With no figure before it, it is the unit of the row's own mass.
OTHER_UNIT_OF_MASS = re.compile(
    r"(?<![\w/])(?<!\d )(?:kgs?|lbs?|pounds|kips|kn|(?:short|long|us) tons?|кг|кн|фунт\w*)(?![\w/])"
)
KILOGRAMS = re.compile(r"[(\[,] ?(kgs?|кг)(?![\w/])")
# Heights that are not from the baseline, such as "above main deck".
OTHER_DATUM = _words(
    r"(?:above|from|over|relative to)(?: the)?(?: \w+)? (?:deck|tank ?top|tank bottom|waterline)"
    r"|(?:над|от) (?:палуб|ватерлини)\w+"
)
UNIT_IN_TITLE = re.compile(r"\b(?:in|в) ([cm]m|kg|kn|lbs?|ft|feet|litres|[см]м|кг|кн)\b")
# A unit that is not the program's own, such as "weights: lbs" or "(mm)".
OTHER_UNIT_IN_TITLE = re.compile(
    rf"(?:\bin |\bunits?\b\W*|(?:{MASS}|dimensions?|soundings?|lengths?|volumes?)\W+|[(\[](?=(?!kg|kn)))"
    r"(kgs?|kilo(?:gram)?s|kn|lbs?|pounds|(?:long|short) tons|[cm]m|(?:centi|milli)met(?:re|er)s"
    r"|ft|feet|inches|lit(?:re|er)s|bbls?|кг|[см]м)(?![\w/])"
)
# The name of a row of totals, such as "subtotal", "carried forward" or "deck cargo total".
TOTAL = re.compile(
    r"\W*(?:(?:sub|grand)[ -]?)?(?:totals?|sum|all weights|итого|всего|все грузы"
    r"|(?:carried|brought) (?:forward|over)|[bc]/f)\b.*"
    r"|[^()]*\b(?:(?:sub|grand)[ -]?)?(?:totals?|sum|итого|всего)\W*(?:t|kg)?\W*"
)


def side_in(text: str) -> float:
    """1 if it names the starboard side, −1 if the port side, and 0 if neither or both."""
    if re.search(r"positive|negative|[+±]|положит", text.casefold()):
        return 0.0  # it gives a sign convention
    return sum(sign for sign, words in _SIDES.items() if words.search(text.casefold()[:200]))


def end_in(text: str) -> float:
    """1 if it names the fore end, −1 if the aft end, and 0 if neither, both, or a sign convention."""
    if re.search(r"positive|negative|[+±]|положит|\blcg|\bfrom\b", text.casefold()):
        return 0.0
    return sum(sign for sign, words in _ENDS.items() if words.search(text.casefold()[:200]))


def qualifies_a_limit(text: str) -> bool:
    """Whether a footnote or a remark has a figure or a condition."""
    rest = re.sub(
        r"(?:accordance|compl\w+|together|compared?|conjunction) with|with (?:the )?free[- ]surface", " ", text[:400]
    )
    return bool(_CONDITION.search(rest) or re.search(r"\d", _REFERENCE.sub(" ", PARTICULAR.sub(" ", rest))))
