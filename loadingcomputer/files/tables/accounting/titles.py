"""A table's titles and footnotes, and the questions that they raise."""

import re
from collections.abc import Iterator

from loadingcomputer.files.tables.accounting.ledger import ColumnEntry
from loadingcomputer.files.tables.accounting.statements import contradicted, units_in, unknown_origin
from loadingcomputer.files.tables.structure import vocabulary
from loadingcomputer.files.tables.structure.conventions import AXES
from loadingcomputer.files.tables.structure.densities import WATER_DENSITY, densities_in
from loadingcomputer.files.tables.structure.headings import TRIM_IN_WORDS, TRIM_RANGE, unit_spelt
from loadingcomputer.files.tables.structure.rows import NOTE
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.model.common.messages import Message

# Cross curves taken about another point than the baseline, such as "underside of keel".
_OTHER_POLE = re.compile(
    r"(?:underside|bottom) of (?:the )?keel|(?:below|under) (?:the )?base|ниже (?:оп|основной)|нижн\w+ кромк\w+ киля"
    r"|(?:from|about) (?:the )?cent(?:re|er) of buoyancy|от центра величины|относительно (?:цв"
    r"|центра величины|метацентра)"
)
_BARE_DENSITY = re.compile(
    r"(?:density|\bs\.?g\.?|плотность)\W+(?:1(?:[.,]0\d*)?|0[.,]99\d*)(?![\d.,])"
)  # it may be the sea's
# A state that a list's masses alone do not give, such as "with ice", "on the hook" or "water: fresh".
_OTHER_STATE = re.compile(
    r"(?<!no )(?<!without )\b(?:icing|ice accretion|with ice)\b|(?<!без )обледенени\w+|\bв пресной воде|, пресная вода$"
    r"|\b(?:on|from) (?:the )?(?:crane|hook)\b|на гаке|\bflooded\b|weights are dry|\b(?:water"
    r"|вода)\W{1,4}(?:fresh|river|brackish|fw\b|пресн|речн)"
)
# A port's or a berth's limit, which no check would hold the condition to.
_DRAFT_LIMIT = re.compile(
    r"(?:max\w*|limit\w*|restrict\w*|permi\w+|allow\w+|макс\w*|допуст\w+|проходн\w+|ограничени\w+)\W+(?:\w+\W+){0,2}"
    r"(?:dra(?:f|ugh)t|trim|осадк\w+|дифферент\w*)\D{0,25}\d[\d.,]*"
    r"|(?:dra(?:f|ugh)t|trim|осадка|дифферент)\W+(?:\w+\W+){0,3}"
    r"(?:max\w*|limit\w*|restrict\w*|not (?:to )?(?:exceed|more)|не (?:более|должна? превы\w+))\D{0,25}\d[\d.,]*"
)
# A formula such as "true sounding = observed − correction". The program adds corrections.
_CORRECTION_TAKEN_OFF = re.compile(
    r"=.*(?:[-−–]|\bminus|\bless|минус) ?(?:the )?(?:(?:trim|list|heel) )?(?:corr|поправ)"
)
_CAPACITIES = re.compile(r"capacity (?:plan|table)|capacities|таблица вместимост|вместимость цистерн")
_HEIGHTS = ("vcg", "kb", "kmt", "kg", "max_kg", "z")
_STRENGTH_LIMITS = ("sea_limits", "harbour_limits")
BUOYANCY = ("hydrostatics", "cross_curves", "traced_curves")
LIMITS = ("limit_curve", "approved_tensions", "downflooding_angles", "deck_edge_angles", *_STRENGTH_LIMITS)


def ask_about_titles(table: Table, kind: str, columns: dict[int, ColumnEntry]) -> None:
    """Asks about each title, footnote, page header or sheet name that could change how the table is read.

    That includes any that gives a unit or a convention, where a column that it may be for was read by another.
    """
    open_columns = {
        place: column
        for place, column in columns.items()
        if column.role in table.columns and not table.is_answered(place)
    }
    patterns = _patterns_for(table, kind, open_columns)
    for row in (row for row in table.titles if row not in table.group_rows):
        line = table.sheet.line(row).casefold()[:400]
        for cause in _conflicts(table, line, kind, open_columns):
            table.ask(cause, row)
        if not table.conventions.assumed and (
            question := _question_about_title(table, kind, table.sheet.line(row), patterns)
        ):
            table.ask(question, row)
        elif (
            not table.conventions.assumed
            and kind in (*LIMITS, "windage")
            and _is_a_qualifying_footnote(table, row, line)
        ):
            table.ask(Message("ask.row", text=table.sheet.line(row)[:80]), row)
    if (
        kind == "tank_list"
        and not table.sheet.answers.use
        and _CAPACITIES.search(f"{table.sheet.name} {table.title}".casefold())
    ):
        table.ask(Message("ask.capacities"), None)
    if kind.endswith("_list") and (second := _second_stage(table)):
        table.ask(Message("ask.second_table", text=table.sheet.line(second)[:60]), second)
    for text in () if table.sheet.answers.use or table.conventions.assumed else table.sheet.margins:
        if any(_conflicts(table, text.casefold()[:400], kind, open_columns)) or _question_about_title(
            table, kind, text, patterns
        ):
            table.ask(Message("ask.margin", text=text[:80]), None)
    for cause in _conflicts(table, table.sheet.name.casefold(), kind, open_columns):
        table.ask(cause, None)
    name = "" if table.sheet.answers.use or table.conventions.assumed else table.sheet.name_in_words
    if found := next(filter(None, (each.search(name) for each in patterns)), None):
        key = "ask.sheet_name" if found.re is vocabulary.OFF_THE_SHIP else "ask.name_changes_figures"
        table.ask(Message(key, words=found[0].strip()), None)
    if name and not table.sheet.name and (words := _basis_only_in_name(table, kind, name)):
        table.ask(Message("ask.only_in_file_name", words=words), None)


def _basis_only_in_name(table: Table, kind: str, name: str) -> str:
    """The words of a text file's name that give a trim or an assumed KG which the table does not; else ""."""
    subjects = [] if kind.endswith("_list") or "trim" in table.keys else ["trim|дифф"]
    subjects += ["kg|vcg|zg|pole|полюс"] if kind == "cross_curves" else []
    own_words = " ".join((table.title, *map(table.written_over, range(len(table.headings))))).casefold()
    for subject in (each for each in subjects if not re.search(each, own_words)):
        if found := re.search(rf"\b(?:{subject})[^\d]{{0,12}}[0.,]*[1-9][\d.,]*", name):
            return found[0]
    return ""


def _question_about_title(table: Table, kind: str, text: str, patterns: list[re.Pattern[str]]) -> Message | None:
    """The question that a title's words raise, or None."""
    line = text.casefold()[:400]
    if kind.endswith("_list"):
        line = WATER_DENSITY.sub(" ", line)  # which is read
    if found := next(filter(None, (each.search(line) for each in patterns)), None):
        return Message("ask.title", text=text[:80], words=found[0].strip())
    is_a_limit = _amends_a_limit(line) if kind in LIMITS else kind in BUOYANCY and limits_stability(line)
    if is_a_limit or _has_unread_density(table, kind, line):
        return Message("ask.row", text=text[:80])
    if kind in _STRENGTH_LIMITS and _gives_sagging_as_positive(table, line):
        return Message("ask.sign_of_moments", text=text[:80])
    return None


def _patterns_for(table: Table, kind: str, columns: dict[int, ColumnEntry]) -> list[re.Pattern[str]]:
    """What a title or a note must not say unasked, for a table with these columns."""
    roles = {each.role for each in columns.values()}
    by_level = any(
        table.headings[at].words not in ("sounding", "soundings")
        for at, each in columns.items()
        if each.role == "sounding"
    )
    holds = {
        vocabulary.FORBIDS: True,
        vocabulary.CHANGES_FIGURES: True,
        vocabulary.EXTREME_DRAFTS: "draft" in roles,
        vocabulary.TRIM_UNNAMED: bool(roles & {"draft", "displacement", "sounding"})
        and "trim" not in table.keys
        and not kind.endswith("_list"),
        vocabulary.GROSS_VOLUMES: kind == "tank" and "volume" in roles,
        vocabulary.OTHER_MOMENTS: kind in ("sea_limits", "harbour_limits"),
        vocabulary.OFF_THE_SHIP: kind.endswith("_list"),
        vocabulary.OTHER_WINDAGE_HEIGHT: kind == "windage" and "height" in roles,
        _OTHER_POLE: kind in ("cross_curves", "traced_curves"),
        vocabulary.BOTH_SIDES: kind == "tank",
        _CORRECTION_TAKEN_OFF: kind == "tank",
        vocabulary.OTHER_ZERO: kind == "draft_marks" and "zero" not in table.keys,
        _DRAFT_LIMIT: kind.endswith("_list"),
        _OTHER_STATE: kind.endswith("_list"),
        vocabulary.NOT_CENTRES: kind == "cargo_list" and "lcg" in roles,
        vocabulary.OTHER_LIMIT: kind == "limit_curve",
        vocabulary.OTHER_LOADING: kind.endswith("_list"),
        _BARE_DENSITY: kind == "cargo_list",
        vocabulary.DENSITY_IN_TEXT: kind == "tank_list" and "density" not in table.keys,
        vocabulary.ULLAGE: kind == "tank_list" and by_level,
    }
    return [pattern for pattern, does in holds.items() if does]


def _conflicts(table: Table, line: str, kind: str, columns: dict[int, ColumnEntry]) -> Iterator[Message]:
    """A question for each unit, origin or sign in a line that differs from how the columns were read."""
    stated = {heading.unit for heading in table.headings}
    for word, measure in dict.fromkeys(units_in(line, kind.endswith("_list"), kind in _STRENGTH_LIMITS)):
        bare = [at for at, each in columns.items() if each.unit == measure and not table.headings[at].unit]
        if bare and not ((unit := unit_spelt(word)) and unit.unit in stated):
            yield Message("table.unit_in_title", unit=word)
    # A heading that gives its own origin or sign is read by that, whatever a title says.
    by_axis = {
        AXES.get(each.role, "z"): at
        for at, each in columns.items()
        if (each.role in AXES and not table.headings[at].hints - {"plain", "net"})
        or (each.role in _HEIGHTS and "plain" not in table.headings[at].hints)
    }
    is_about_centres = kind != "tank" or re.search(r"vcg|\bkg\b|cent(re|er)|height|аппликат", line)
    if is_about_centres and "z" in by_axis and (found := vocabulary.OTHER_DATUM.search(line)):
        yield Message("ask.datum", words=found[0])
    elif is_about_centres or re.search(r"[lt]cg|\b[xyz]\b", line):
        words, axes = unknown_origin(line) or ("", set())
        if kind == "tank" and re.search("sounding|ullage|уров", words):
            axes = set()
        if not table.conventions.assumed and (places := [by_axis[axis] for axis in axes if axis in by_axis]):
            yield Message("ask.origin_in_title", words=words[:80], name=table.headings[min(places)].text)
    signs = {axis: columns[at].sign for axis, at in by_axis.items() if axis == "x" or at not in table.suffixes}
    for axis in sorted(contradicted(line, _signs_in_headings(table) | signs)):
        name = table.headings[by_axis[axis]].text if axis in by_axis else Message(f"column.{axis}")
        yield Message("ask.convention", text=line[:80], name=name)


def _signs_in_headings(table: Table) -> dict[str, str]:
    """The answers by which trims and lists were read that stand in headings or titles, and in no column."""
    words = " ".join([table.sheet.name, table.title, *map(table.written_over, range(len(table.headings)))]).casefold()
    has_trims = "trim" not in table.keys and any(
        re.search("[1-9]", each["trim"]) and not (each["end"] or each["way"]) for each in TRIM_IN_WORDS.finditer(words)
    )
    roles, conventions = set(table.used.values()), table.conventions
    return {
        "trim": (conventions.trim_positive or "") if has_trims or "at_trim" in roles else "",
        "heel": (conventions.heel_positive or "") if "at_heel" in roles else "",
    }


def _amends_a_limit(line: str) -> bool:
    """Whether a line may amend the limits in a table.

    Round such a table, any figure with a unit may be an exception to them, unless it is known to be none.
    """
    words = vocabulary.SECTION_NUMBER.sub(" ", line)
    rest = vocabulary.PARTICULAR.sub(" ", TRIM_IN_WORDS.sub(" ", TRIM_RANGE.sub(" ", words)))
    is_in_words = vocabulary.IN_WORDS.search(line) and not re.search(
        r"below|table|these|shown|given|указан|привед", line
    )
    return bool(vocabulary.AMOUNT.search(rest) or is_in_words) and not densities_in(line)


def _is_a_qualifying_footnote(table: Table, row: int, line: str) -> bool:
    is_a_note = table.left_out.get(row) == NOTE and row not in table.read_titles and not densities_in(line)
    return is_a_note and not TRIM_IN_WORDS.search(line) and vocabulary.qualifies_a_limit(line)


def limits_stability(line: str) -> bool:
    """Whether a line, in lower case, sets a limit on KG, GM or an angle.

    The KG that cross curves were drawn for is read elsewhere, and is no limit.
    """
    is_a_limit = re.search(
        r"flood|залив|max|min|limit|exceed|less than|more than|не (?:более|менее|выше)|превы|допус", line
    )
    return bool(is_a_limit and vocabulary.OF_STABILITY.search(line)) and _amends_a_limit(line)


def _gives_sagging_as_positive(table: Table, line: str) -> bool:
    """Whether a line gives sagging as positive, or speaks of the moments' signs in words that are not understood.

    Columns headed by those words need no sign.
    """
    places = table.places_of("moment_min")
    if all(re.search("sag|прогиб", table.headings[at].words) for at in places):
        return False
    if not re.search(r"positive|negative|[-+]ve\b|\([-+−]\)|положител|отрицател|\bsign|знак", line):
        return False
    order = re.findall(
        r"(hog|перегиб)|(sag|прогиб)|(positive|\+ve|\(\+\)|положител)|(negative|-ve|\([-−]\)|отрицател)", line
    )
    bends, signs = (
        [bool(hog) for hog, sag, *_ in order if hog or sag],
        [bool(plus) for *_, plus, minus in order if plus or minus],
    )
    return bends != signs if bends else bool(re.search(r"moment|момент|\bbm\b", line))


def _has_unread_density(table: Table, kind: str, line: str) -> bool:
    """Whether a line names a density and a figure, from which no density could be read, or more than one."""
    counts = kind == "tank" or ("displacement" in table.keys and not kind.endswith("_list"))
    is_stated = (
        counts and vocabulary.DENSITY.search(line) and re.search(r"\d", line) and not table.sheet.facts.get("density")
    )
    return bool(is_stated) and (len(set(densities_in(line))) != 1 or len(set(densities_in(table.title))) > 1)


def _second_stage(table: Table) -> int | None:
    """The row among a list's items that heads "arrival" after "departure"."""
    lines = ((row, table.sheet.line(row).casefold()) for row in table.titles)
    stages = {
        found[0]: row
        for row, line in lines
        if (found := vocabulary.STAGE.search(line)) and not re.search(r"[\d:]", line)
    }
    return row if len(stages) > 1 and (row := max(stages.values())) > (table.heading_row or 0) else None
