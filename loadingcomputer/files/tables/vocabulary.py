"""Words that tell whether something that a reader did not use could change a result. All are for text in lower case."""

import re


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W\d])(?:{pattern})(?![^\W\d])")


MASS = r"mass|weights?|waight|wt|wgt|масса|вес"
# In a column's heading.
OF_A_LOAD = _words(
    rf"{MASS}|gross|nett?|tare|[ltv]\.?c\.?g|[xyz]g|c\.?o?g|q['’-]?ty|quantity|count|pcs|кол-?во|количество|брутто|нетто|тара"
    r"|density|s\.?g|плотность|fsm|sounding|ullage|fill\w*|factor|offset|corr\w*|поправ\w*"
)
OF_A_STATE = _words(r"status|state|on ?board|loaded|include\w*|active|datum|ref(erence)? point|статус|на борту")
OF_A_BOOKLET = _words(r"corr(\.|ect\w*)?|поправ\w*|factor|multipl\w*|deduct\w*|heel|list|крен\w*")
# A column that is so headed is of no use to a loading instrument, or follows from the columns that are read.
NOT_NEEDED = _words(
    r"no|nr|№|#|n|п/п|num(ber)?|номер|item|pos|line|row|ref(erence)?|id|code|код|serial|s/n|tag|order|p\.?o|lot|date|дата"
    r"|time|время|year|price|cost|value|цена|class|un|imdg|dg|owner|client|shipper|consignee|supplier|destination|dest"
    r"|remarks?|comments?|notes?|примечани\w+|description|name|наименование|type|тип|contents?|product|location|bay|tier|priority"
    r"|temp\w*|температура|moments?|mom|[ltv]-?mom|m[xyz]|момент|area|площадь|footprint"
    r"|swl|wll|mbl|capacity|вместимость"
    r"|diff\w*|tpc\w*|mct\w*|mtc\w*|kml|lkm|bm[lt]?|c[bpmw]p?|wsa|wpa|dwt|deadweight|frames?|fr|sf|tolerance|погрешность"
)
HYDROSTATIC = re.compile(
    r"tpc\w*|mct.*|mtc.*|kml|lkm|bm[lt]?|c[bpmw]p?|wsa|wpa|dwt|deadweight|diff|km|kmt|kb|vcb|lcb|lcf"
)
# In the cells of a column that is not read, or in a note among the rows.
CHANGES_A_LOAD = _words(
    r"(?:weight|mass|\d ?t|\d ?kg) (?:is )?(?:each|per \w+)|^each$|in (?:kg|lbs?|pounds|feet|ft|mm|cm)"
    r"|above (?:main )?deck|not (?:loaded|shipped|on ?board)|discharged|offloaded|cancell?ed"
    r"|выгружен\w*|не погружен\w*|над палубой"
)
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
    r"|present|actual|current|now|measured|observed|readings?|gauged?|contents?|liquid|fill\w*|quantity|tanks?|loads?|values?"
    r"|hydrostatics?|buoyancy|flotation|metacent\w+|longitudinal|transverse|vertical"
    r"|free surface|soundings?|table|and|of|the|&"
    r"|heel|angles?|kn|cross curves|крен\w*|угол|углы|груз\w*|данные|фактическ\w+|замер\w*)[ /.]*)*"
)
CAPACITY = _words(r"capacity|100 ?%|max(imum)?|вместимость")
LABEL = re.compile(r"(vessel|ship|m/?v|voyage|date|port|client|from|to|page|project|hull|судно|рейс|дата|порт)\b|.*:")
PAGE = re.compile(r"(?<!\w)(page|sheet|стр|страница|лист)\b[ .:№]*\d|continued|cont'd|продолжение")
# In a title.
OTHER_DATUM = _words(
    r"(?:above|from|over|relative to)(?: the)?(?: \w+)? (?:deck|tank ?top|tank bottom|waterline)|(?:над|от) палуб\w+"
)
UNIT_IN_TITLE = re.compile(r"\b(?:in|в) ([cm]m|kg|kn|lbs?|ft|feet|litres|[см]м|кг|кн)\b")
OTHER_UNIT_IN_TITLE = re.compile(
    rf"(?:\bin |\bunits?\b\W*|(?:{MASS}|dimensions?|soundings?|lengths?|volumes?)\W+|[(\[](?=(?!kg|kn)))"
    r"(kgs?|kilo(?:gram)?s|kn|lbs?|pounds|(?:long|short) tons|[cm]m|(?:centi|milli)met(?:re|er)s"
    r"|ft|feet|inches|lit(?:re|er)s|bbls?|кг|[см]м)(?![\w/])"
)
TOTAL = re.compile(
    r"\W*(?:(?:sub|grand)[ -]?)?(?:totals?|sum|all weights|итого|всего|все грузы"
    r"|(?:carried|brought) (?:forward|over)|[bc]/f)\b.*"
    r"|[^()]*\b(?:(?:sub|grand)[ -]?)?(?:totals?|sum|итого|всего)\W*(?:t|kg)?\W*"
)
