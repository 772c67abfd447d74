"""Whether a ship that can be read has all the data that its rules and its gear need."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from loadingcomputer.files.conditions import load_condition
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.lookup import conditions_of
from loadingcomputer.files.ship.links import read_links
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.evaluation import check_fit
from loadingcomputer.model.hydrostatics.booklet import Booklet
from loadingcomputer.model.hydrostatics.buoyancy import FoundersError
from loadingcomputer.model.rules.rule_sets import RULE_SETS
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.text import phrase, say

_LIKELY_TRIM = 0.06  # of the ship's length, as a lightship


class ShipDataCheck(NamedTuple):
    """The result of checking a ship's data, as lines of text.

    While anything `lacks`, some condition of the ship is incomplete or some operation void.
    """

    facts: list[str]
    warnings: list[str]
    lacks: list[str]

    @property
    def lines(self) -> list[str]:
        """The whole report, with its verdict last."""
        verdict = phrase("sound.lacking" if self.lacks else "sound.doubts" if self.warnings else "sound.yes")
        return [*self.facts, *(f"⚠ {text}" for text in self.warnings), *(f"? {text}" for text in self.lacks), verdict]


def check_ship_data(ship: Ship, folder: Path) -> ShipDataCheck:
    """Checks a ship's data, and the conditions and links in its folder, for what is odd or missing."""
    facts, warning_messages = (
        [Message("sound.ship", name=ship.name, tanks=len(ship.tanks), data=ship.fingerprint)],
        list[Message](ship.findings),
    )
    facts += [] if ship.seal.is_broken else [ship.seal.words]
    _check_lightship(ship, facts, warning_messages)
    if isinstance(booklet := ship.buoyancy, Booklet):
        (low, high), trims = booklet.hydrostatics.range, booklet.hydrostatics.table.trims
        facts.append(Message("sound.booklet", low=low, high=high, least=float(trims[0]), most=float(trims[-1])))
        if not booklet.hydrostatics.row_at(0.0, "draft", ship.particulars.summer_draft):
            warning_messages.append(Message("sound.no_summer_row"))
    warning_messages += (*_register_warnings(ship), *_wraparound_warnings(ship))
    warnings = [*map(say, warning_messages), *_condition_errors(ship, folder)]
    return ShipDataCheck(list(map(say, facts)), warnings, [*map(say, _lacking(ship)), *_link_errors(ship, folder)])


def lightship_warnings(ship: Ship) -> list[str]:
    """Warnings if the lightship alone does not float, trims too much or lies deeper than the summer draft."""
    warning_messages: list[Message] = []
    _check_lightship(ship, [], warning_messages)
    return list(map(say, warning_messages))


def _check_lightship(ship: Ship, facts: list[Message], warning_messages: list[Message]) -> None:
    main = ship.particulars
    try:
        floating = ship.buoyancy.afloat(ship.light)
    except FoundersError as error:
        warning_messages.append(Message("sound.lightship_lost", reason=error.reason))
        return
    aft, forward = (floating.upright.draft_at(at) for at in (0.0, main.lpp))
    facts.append(Message("sound.lightship", aft=aft, forward=forward, gm=floating.gm))
    if abs(aft - forward) > _LIKELY_TRIM * main.lpp:
        warning_messages.append(Message("sound.lightship_trim"))
    if (aft + forward) / 2 > main.summer_draft:
        warning_messages.append(Message("sound.lightship_deep"))


def _condition_errors(ship: Ship, folder: Path) -> Iterator[str]:
    for path in conditions_of(folder):
        try:
            with blamed_on(path):
                check_fit(ship, load_condition(path))
        except InputError as error:
            yield str(error)


def _register_warnings(ship: Ship) -> Iterator[Message]:
    for channel in (each for each in ship.channels if each.seems_listed):
        table, register = channel.addresses[0]
        what, own = f"{channel.quantity} {channel.of}".strip(), (300_001 if table == "input" else 400_001) + register
        yield Message("channel.seems_listed", what=what, number=register, own=own)


def _wraparound_warnings(ship: Ship) -> Iterator[Message]:
    for channel in (each for each in ship.channels if each.wraps_at is not None):
        what = f"{channel.quantity} {channel.of}".strip()
        yield Message("channel.wraps", what=what, type=channel.type, most=channel.wraps_at)


def _link_errors(ship: Ship, folder: Path) -> Iterator[str]:
    try:
        if ship.channels:
            read_links(ship, folder)
    except InputError as error:
        yield str(error)


def _lacking(ship: Ship) -> Iterator[Message]:
    """A message for each thing that the ship's rules or gear need and its data lacks."""
    rules, wire, crane = [RULE_SETS[name] for name in ship.rules], ship.anchor_handling, ship.lifting_gear
    weather = any(each.wind for each in rules)
    table = ship.windage_table
    yield from ship.data_faults.values()
    if not (ship.rules or ship.limit_curves):
        yield Message("lacks.rules")
    if ship.lacks_flooding and (ship.rules or wire or crane or ship.towing):
        yield ship.lacks_flooding
    if ((weather or wire) and not ship.buoyancy.knows_deck_edge) or (crane and not len(ship.buoyancy.deck_edge)):
        yield Message("lacks.deck_edge")
    if (weather or ship.towing) and not (ship.profile or table):
        yield Message("lacks.windage")
    if ship.towing and table and "underwater_area" not in table.names:
        yield Message("lacks.underwater_area")
    if (craft := ship.rule_data.high_speed) and not craft.trials:
        yield Message("lacks.key", key="high_speed.trials")
    if any(each.stern for each in rules) and not ship.stern:
        yield Message("lacks.stern")
