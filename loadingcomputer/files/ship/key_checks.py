"""Whether the keys of a ship.toml agree with each other."""

from collections.abc import Iterable

import shapely

from loadingcomputer.files.ship.schema import ShipFile
from loadingcomputer.files.toml.validation import entry
from loadingcomputer.model.common.messages import Message, RefusalError, unknown
from loadingcomputer.model.rules.rule_sets import RULE_SETS


def check_keys(file: ShipFile) -> None:
    """Refuses a ship.toml whose keys disagree, whose names are unknown or repeated, or whose profile crosses itself."""
    _check_names(file)
    if file.windage and file.windage.profile and not shapely.Polygon(file.windage.profile).is_valid:
        raise RefusalError(Message("input.bad_profile"), "windage.profile")


def _check_names(file: ShipFile) -> None:
    for name in file.rules:
        if name not in RULE_SETS:
            raise RefusalError(unknown("input.unknown_rules", name, RULE_SETS), "rules")
    for name, key in ((name, each.table) for name, each in RULE_SETS.items() if each.table):
        if name in file.rules and not getattr(file, key):
            raise RefusalError(Message("input.needs_key", key=key), "rules")
        if key != "passengers" and getattr(file, key) and name not in file.rules:
            raise RefusalError(Message("input.needs_rule_set", name=name), key)
    if file.river and file.river.kind == "passenger" and not file.passengers:
        raise RefusalError(Message("input.needs_key", key="passengers"), "river.kind")
    _check_sizes(file)
    for name in file.river.fixed_tanks if file.river else ():
        if name not in (ids := [tank.id for tank in file.tanks]):
            raise RefusalError(unknown("input.unknown_tank", name, ids), "river.fixed_tanks")
    _check_unique(file.rules, "rules")
    _check_unique((tank.id for tank in file.tanks), "tanks")
    _check_unique((curve.name for curve in file.limit_curves), "limit_curves")
    _check_unique((mark.name for mark in file.draft_marks), "draft_marks")
    _check_unique((crane.name for crane in file.cranes), "cranes")
    _check_unique((each.name for each in file.lifting_points), "lifting_points", [crane.name for crane in file.cranes])
    # An opening is shut by its name, which no other may share.
    for index, opening in enumerate(openings := file.openings or ()):
        if opening.closure and sum(other.name == opening.name for other in openings) > 1:
            raise RefusalError(Message("input.twice", name=opening.name), "openings" + entry(index))
    if file.towing:
        _check_unique((point.name for point in file.towing.points), "towing.points")
    if file.anchor_handling:
        _check_unique((pins.name for pins in file.anchor_handling.pins), "anchor_handling.pins")


def _check_sizes(file: ShipFile) -> None:
    """Refuses a rule book's dimension that does not fit the particulars.

    A slip in any of these would ease a criterion.
    """
    main = file.particulars
    for place, least, most in (
        ("river.waterline_breadth", main.breadth / 2, main.breadth),
        ("high_speed.least_draft", 0.0, main.summer_draft),
        ("timber.freeboard", 0.0, main.depth),
        ("timber.well_length", main.lpp / 5, main.lpp),
    ):
        table, key = place.split(".")
        if (value := getattr(getattr(file, table), key, None)) and not least <= value <= most:
            raise RefusalError(Message("input.unlike_her", least=least, most=most), place)


def _check_unique(names: Iterable[str], key: str, taken: Iterable[str] = ()) -> None:
    seen = set(taken)
    for index, name in enumerate(names):
        if name in seen:
            raise RefusalError(Message("input.twice", name=name), key + entry(index))
        seen.add(name)
