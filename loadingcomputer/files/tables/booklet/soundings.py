"""A tank's sounding table, with its volumes or its corrections at other trims."""

import re

import numpy as np

from loadingcomputer.files.tables.booklet.by_trim import Columns, check_between, density_in, leave_out_repeats
from loadingcomputer.files.tables.booklet.corrections import attitudes_in, is_for_a_trim
from loadingcomputer.files.tables.sheets.numbers import is_number
from loadingcomputer.files.tables.sheets.sheet import text_of
from loadingcomputer.files.tables.structure.densities import densities_in
from loadingcomputer.files.tables.structure.headings import TEXT, TRIM_IN_WORDS, Column, Heading
from loadingcomputer.files.tables.structure.rows import NOTE
from loadingcomputer.files.tables.structure.smoothness import out_of_order, spikes
from loadingcomputer.files.tables.structure.table import Table
from loadingcomputer.files.tables.structure.vocabulary import DENSITY, FREE_SURFACE, MASS, PAGE, side_in
from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.numerics.compiled import Array, Indices
from loadingcomputer.model.ship.ship import Particulars

CENTRE = {
    "lcg": Column(r"lcg|x|xg|х|cgx|абсцисса( цт)?", "m"),
    "tcg": Column(r"tcg|y|yg|у|cgy|ордината( цт)?", "m"),
    "vcg": Column(r"vcg|kg|z|zg|cgz|аппликата( цт)?", "m"),
}
SOUNDINGS = {
    "tank": Column(r"tank( id| name)?|compartment|цистерна|танк", TEXT),
    "sounding": Column(r"soundings?|sound|level|depth|h|height|уровень|замер|высота", "m"),
    "ullage": Column(r"ullage|пустота", "m"),
    "volume": Column(r"volume|vol|vnet|v|capacity|об[ъь]ем", "m³"),
    **CENTRE,
    "fsm": Column(r"(fsm|fsmt|мсп)( (t ?[·*-]?m )?(at |for |при )?(sg|density|rho|ρ|γ) ?=? ?[\d,]+)?", "t·m"),
    # A moment in m⁴ is one for a density of 1, and so an inertia.
    "inertia": Column(r"inertia|ix|ixx|it|i|imom|(transverse )?moment of inertia|момент инерции|fsmt?", "m⁴"),
}
_ROUNDING = 0.011  # m³ or m
_RIPPLE = 0.004  # of the middle volume: yards' programs leave as much under the top of a tank
# The height of a tank's bottom in a title, such as "bottom above base 1.2 m".
_BOTTOM = re.compile(r"(?:bottom|днищ\w*|дно)\D{0,30}(\d+(?:[.,]\d+)?) ?(?:(mm|мм)|m|м)\b")
_MASSES = re.compile(rf"(?:{MASS}|tonnes?|tons?)\b")
_OF_WATER = re.compile(r"\b[fs]\.?w\b|water|вод[аыу]")
_LEAP, _DENSER_LIQUID, _HEAVIEST_LIQUID = 5.0, 1.25, 3.0


def are_soundings(headings: list[Heading]) -> bool:
    keys = {heading.key for heading in headings}
    by_trim = any(map(is_for_a_trim, headings)) or sum(is_number(heading.text) for heading in headings) > 1
    return bool(keys & {"sounding", "ullage"} and ("volume" in keys or by_trim))


def read_soundings(table: Table, main: Particulars, density: float) -> Columns:
    """The checked columns of a sounding table, by rising sounding.

    Volumes at other trims have the keys "trim=0.5" and so on, and those at a list "heel=-2". A free-surface moment is
    taken as for the density that the table states, or else for `density`.
    """
    attitudes = attitudes_in(table)
    table.check_shape(2)
    leave_out_repeats(table)
    _ask_about_other_tanks(table)
    level = "ullage" if "sounding" not in table.keys else "sounding"
    if not any(each.way == "trim" for each in attitudes.values()):
        _check_even_keel(table)
    upright = [at for at, each in attitudes.items() if not each.amount and each[2:] == ("volume", False)]
    even = upright[0] if upright and "volume" not in table.keys else table.place_of("volume")
    levels, volumes = table.figures(level), table.figures(even)
    surface = "fsm" if "fsm" in table.keys and "inertia" not in table.keys else "inertia"
    converts = {"lcg": table.conventions.x, "tcg": table.conventions.y, "vcg": None, surface: None}
    # The centre of an empty tank is often a division by zero.
    rest = {key: table.figures(key, convert, np.nan, errors_are_blank=True) for key, convert in converts.items()}
    ullages = {"ullage": table.figures("ullage")} if "ullage" in table.keys else {}
    others = {place: table.figures(place) for place, each in attitudes.items() if each.amount}
    table.set_aside |= dict.fromkeys(set(attitudes) - {even, *others}, Message("left_out.not_needed"))
    _ask_about_bare_figures(table)
    table.finish()
    soundings = levels if level == "sounding" else levels.max() - levels
    order = np.argsort(soundings, kind="stable")
    check_between(table, soundings, level, 0.0, 4 * main.depth, "table.sounding")
    for place in out_of_order(-ullages["ullage"][order]) if ullages else ():
        table.fault(int(order[place]), "ullage", Message("table.ullage_order"))
    _check_volumes(table, order, soundings, level, volumes, even)
    _check_the_rest(table, main, order, volumes, rest)
    _ask_about_the_bottom(table, float(rest["vcg"][order[-1]]))
    _ask_about_the_side(table, float(rest["tcg"][order[-1]]))
    columns = {"sounding": soundings, "volume": volumes, **{key: np.nan_to_num(values) for key, values in rest.items()}}
    columns |= ullages
    if surface == "inertia":
        _ask_about_greater_moments(
            table, float(np.nanmax(columns["inertia"])) * max(stated_density(table) or 0.0, density)
        )
    if surface == "fsm":
        columns["inertia"] = columns.pop("fsm") / _density_of_the_moments(table, density)
    for place, values in others.items():
        way, amount, holds, is_correction = attitudes[place]
        if re.search(r"\bper\b|\beach\b|на (?:1|каждый|один) ", table.written_over(place).casefold()):
            table.ask(Message("ask.attitude", name=table.written_over(place)), table.heading_row, place)
        if holds == "sounding":
            is_ullage = level == "ullage" or "ullage" in table.written_over(place).casefold()
            steps = values if is_correction else values - (ullages.get("ullage", levels) if is_ullage else levels)
            values = np.interp(soundings + (-steps if is_ullage else steps), soundings[order], volumes[order])
        elif is_correction:
            values = np.clip(volumes + values, 0.0, volumes.max())
        check_between(table, values, place, 0.0, 1.02 * volumes.max() + _ROUNDING)
        if values.max() < volumes.max() / 2:
            raise table.sheet.error(
                Message("table.trim_column", name=table.written_over(place)), table.heading_row, place
            )
        _check_rising(table, order, values, place)
        columns[f"{way}={amount:g}"] = values
        table.used[place] = f"at_{way}"
    table.finish()
    return _without_ripples(table, {key: values[order] for key, values in columns.items()})


def _density_of_the_moments(table: Table, otherwise: float) -> float:
    """The density that the free-surface moments are for, with a note of it.

    A heavy liquid makes the free surface smaller. So that is a caution, unless the table says it of the moments.
    """
    in_heading = next(iter(densities_in(table.written_over(table.place_of("fsm")).casefold())), None)
    density = in_heading or stated_density(table) or otherwise
    if in_heading or _titles_give_the_moments_density(table) or density <= SEA_WATER or table.conventions.assumed:
        table.notes.append(Message("note.fsm_density", density=density))
    else:
        cause = Message("note.fsm_density_unknown", density=density)
        table.notes.append(
            table.sheet.error(cause, table.heading_row, table.place_of("fsm")).as_finding(Severity.CAUTION)
        )
    return density


def _titles_give_the_moments_density(table: Table) -> bool:
    lines = (table.sheet.line(row).casefold()[:200] for row in table.titles)
    return any(FREE_SURFACE.search(line) and densities_in(line) for line in lines)


def stated_density(table: Table) -> float | None:
    """The density that a table states, or None.

    It may do so by a column of its own, by its titles, or by a column of masses beside its volumes.
    """
    if own := _density_in_a_column(table):
        return own
    masses = _mass_columns(table)
    if len(masses) > 1 and not density_in(table) and not any(each.column == masses[1] for each in table.asked):
        table.ask(Message("ask.column", name=table.headings[masses[1]].text), table.heading_row, masses[1])
    return density_in(table) or _density_by_masses(table)


def density_of_contents(table: Table) -> float | None:
    """The density of the liquid that a table states, or None. One that a title gives for the FSM alone is not that."""
    is_for_moments = _titles_give_the_moments_density(table)
    # Books give the mass of water in any tank, as a figure to scale. That is not what the tank is for.
    if any(_OF_WATER.search(table.written_over(at).casefold()) for at in _mass_columns(table)):
        return None if is_for_moments else _density_in_a_column(table) or density_in(table)
    return _density_by_masses(table) if is_for_moments else stated_density(table)


def _mass_columns(table: Table) -> list[int]:
    return [
        at
        for at, each in enumerate(table.headings)
        if table.answer_about(at).role != ""
        and not each.key
        and _MASSES.match(each.text.casefold())
        and each.unit != "kg"
    ]


def _density_by_masses(table: Table) -> float | None:
    """The density that a table's one column of masses gives with its volumes, or None."""
    if len(masses := _mass_columns(table)) != 1 or len(table.places_of("volume")) != 1 or not table.body:
        return None
    trial = table.part(table.body, {})
    trial.headings[masses[0]] = Heading("", unit="t")  # its heading may end in the unit of its density
    mass, volume = (
        np.nan_to_num(trial.figures(at, blank=np.nan)).max() for at in (masses[0], table.place_of("volume"))
    )
    if not 0.5 * volume < mass < 3 * volume:
        return None
    table.used[masses[0]] = "density"
    return round(float(mass / volume), 3)


def _density_in_a_column(table: Table) -> float | None:
    """The density in a column of densities, or None.

    A column that does not give just one is left, to be asked about.
    """
    for place, heading in enumerate(table.headings):
        if not heading.key and table.answer_about(place).role != "" and DENSITY.match(heading.text.casefold()):
            found = {each for cell in table.filled(place) for each in densities_in(f"density {text_of(cell)}")}
            if len(found) == 1 and density_in(table) in (None, *found):
                table.used[place] = "density"
                return found.pop()
    return None


def stated_content(table: Table) -> str:
    """The words in a table's column of contents, if it has one."""
    places = (at for at, each in enumerate(table.headings) if re.fullmatch(r"contents?|liquid|содержимое", each.words))
    return next((text_of(cell) for at in places for cell in table.filled(at)), "")


def _ask_about_greater_moments(table: Table, greatest: float) -> None:
    """Asks about an unread column of free-surface moments that no liquid could make follow from the inertias."""
    for place in () if table.conventions.assumed else table.unread:
        if FREE_SURFACE.search(words := table.headings[place].words):
            moments = table.part(table.body, {}).figures(place, blank=0.0)
            # A booklet's max FSM is for the tank's own liquid, and would be a stricter figure that is lost.
            if (
                np.nanmax(moments, initial=0.0)
                > (_DENSER_LIQUID if "max" in words else _HEAVIEST_LIQUID) * greatest + 1
            ):
                table.ask(Message("ask.column", name=table.headings[place].text), table.heading_row, place)


def _ask_about_the_bottom(table: Table, vcg: float) -> None:
    """Asks about a title that puts the tank's bottom above its VCG when full.

    The centre cannot lie under the bottom, so the table's heights are then from there.
    """
    for row in () if table.conventions.assumed or table.is_answered(table.place_of("vcg")) else table.titles:
        found = _BOTTOM.search(table.sheet.line(row).casefold()[:200])
        if found and float(found[1].replace(",", ".")) / (1000 if found[2] else 1) > vcg:
            table.ask(Message("ask.datum", words=found[0]), row)


def _ask_about_the_side(table: Table, tcg: float) -> None:
    """Asks about a title that names the other side than the TCG does.

    Books often give a tank's distance from the centreline, and its side only in its title.
    """
    lines = {row: table.sheet.line(row) for row in table.titles if row < (table.heading_row or 0)}
    for row, line in lines.items() if not (table.conventions.assumed or table.open_questions) else ():
        if re.search("tank|цистерн|танк", line.casefold()) and side_in(line) * tcg < -0.5:
            table.ask(Message("ask.side", text=line[:60]), row)


def _ask_about_other_tanks(table: Table) -> None:
    """Asks about rows that are printed again under other words, as they may be those of a twin tank."""
    for row in (row for row, reason in table.left_out.items() if reason == NOTE):
        starts_again = table.left_out.get(row + 1) == Message("left_out.repeats") and "tank" not in table.keys
        if starts_again and not PAGE.search(table.sheet.line(row).casefold()):
            table.ask(Message("ask.second_table", text=table.sheet.line(row)[:60]), row)


def _ask_about_bare_figures(table: Table) -> None:
    """Asks about an unread column that is headed by a figure, as it is for some trim or list."""
    for place in table.unread:
        if place not in table.used and re.match(r"[-+−]?\d", table.headings[place].text):
            table.ask(Message("ask.attitude", name=table.written_over(place)), table.heading_row, place)
            table.set_aside[place] = Message("left_out.asked")


def _check_even_keel(table: Table) -> None:
    for found in TRIM_IN_WORDS.finditer(f"{table.sheet.name.casefold()}; {table.title}"):
        if re.search("[1-9]", found["trim"]):
            table.ask(Message("table.trimmed_soundings", words=found[0].strip()), table.heading_row)
            return


def _without_ripples(table: Table, columns: Columns) -> Columns:
    """The columns with each small fall in their volumes levelled."""
    rising = {
        key: np.maximum.accumulate(each)
        for key, each in columns.items()
        if key.startswith(("volume", "trim=", "heel="))
    }
    if (fall := max(float((each - columns[key]).max()) for key, each in rising.items())) > _ROUNDING:
        table.notes.append(Message("note.ripples", fall=fall))
    return columns | rising


def _check_rising(table: Table, order: Indices, volumes: Array, column: int) -> None:
    for place in out_of_order(volumes[order], max(_ROUNDING, _RIPPLE * float(np.median(volumes)))):
        table.fault(int(order[place]), column, Message("table.volume_falls", value=float(volumes[order[place]])))


def _check_volumes(table: Table, order: Indices, soundings: Array, level: str, volumes: Array, column: int) -> None:
    for place in np.flatnonzero(np.diff(soundings[order]) == 0).tolist():
        table.fault(int(order[place + 1]), level, Message("table.repeated", row=table.body[int(order[place])]))
    check_between(table, volumes, column, 0.0, np.inf)
    _check_rising(table, order, volumes, column)
    table.finish()
    if volumes.max() <= 0:
        raise table.sheet.error(Message("table.no_capacity"))
    areas = np.diff(volumes[order]) / np.diff(soundings[order])
    if len(areas) > 3 and areas[-1] > _LEAP * areas[:-1].max():
        table.fault(int(order[-1]), column, Message("table.leap", value=float(volumes[order[-1]])))


def _check_the_rest(table: Table, main: Particulars, order: Indices, volumes: Array, rest: Columns) -> None:
    """Checks the centres and the free surface against the particulars and their neighbours.

    An empty tank has no centre, so its row may hold anything.
    """
    wet, half = volumes > 0, main.breadth / 2
    ranges = {
        "lcg": (-0.15 * main.lpp, 1.15 * main.lpp),
        "tcg": (-1.05 * half, 1.05 * half),
        "vcg": (-0.5 * main.depth, 5 * main.depth),
    }
    for key, values in rest.items():
        for index in np.flatnonzero(wet & np.isnan(values)).tolist():
            table.fault(index, key, Message("input.missing_value"))
        low, high = ranges.get(key, (0.0, 8 * main.lpp * main.breadth**3 / 12))
        check_between(
            table, np.where(wet, values, 0.0), key, low, high, "table.origin" if key == "lcg" else "table.between"
        )
    table.finish()
    if not any(np.nanmax(rest.get(key, [0.0])) > 0 for key in ("inertia", "fsm")) and volumes.max() > 1:
        table.notes.append(table.sheet.error(Message("table.no_surface")).as_finding(Severity.CAUTION))
    filled = order[volumes[order] > 0.01 * volumes.max()]
    for key, values in rest.items():
        least = 1.0 if key in CENTRE else 0.5 * float(np.median(values[filled]))
        for place, expected in spikes(values[filled], least):
            cause = Message("table.kink", value=float(values[filled[place]]), expected=float(f"{expected:.5g}"))
            (table.fault if key in CENTRE else table.warn)(int(filled[place]), key, cause)
    for place in out_of_order(rest["vcg"][filled], 5 * _ROUNDING):
        table.fault(int(filled[place]), "vcg", Message("table.not_rising", value=float(rest["vcg"][filled[place]])))
