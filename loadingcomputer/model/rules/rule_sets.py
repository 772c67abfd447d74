"""The rule sets that a ship can name in `rules`. To add one, write its module and list it here."""

from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

from loadingcomputer.model.common.findings import Finding, caution, note
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Unit, incomplete_criterion
from loadingcomputer.model.loading.timber_stow import least_height
from loadingcomputer.model.rules import maritime_register
from loadingcomputer.model.rules.high_speed import criteria as high_speed
from loadingcomputer.model.rules.is_code import general, osv, passenger, timber, weather
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.river import criteria as river
from loadingcomputer.model.rules.ship_limits import limit_curves, load_line


class RuleSet(NamedTuple):
    """A rule set's check, and the ship's data that it needs.

    `table` is one of ship.toml that it cannot do without. One with `wind` needs the side view and the deck edge. One
    with `crowding` checks passengers crowding to a side, and one with `stern` the freeboard there.
    """

    check: Callable[[LoadedCase], Assessment]
    table: str = ""
    wind: bool = False
    crowding: bool = False
    stern: bool = False


RULE_SETS = {
    "is2008.general": RuleSet(general.check),
    "is2008.osv": RuleSet(osv.check, stern=True),
    "is2008.weather": RuleSet(weather.check, wind=True),
    "is2008.timber": RuleSet(timber.check, wind=True),
    "is2008.passenger": RuleSet(passenger.check, "passengers", crowding=True),
    "rs.general": RuleSet(maritime_register.check, "rs", wind=True),
    "rs.high_speed": RuleSet(high_speed.check, "high_speed", wind=True, crowding=True),
    "river.general": RuleSet(river.check, "river", wind=True, crowding=True),
}
_WITH_OWN_CURVE_CRITERIA = {"rs.high_speed", "river.general"}  # each has its own criteria for the curve


def general_assessments(loaded_case: LoadedCase) -> Iterator[Assessment]:
    """The assessments of the ship's rule sets, limit curves, load line and icing, apart from any operation.

    With a full stow of timber its criteria stand in place of the IS Code's general ones; without it, the reverse.
    """
    swap = (
        {"is2008.general": "is2008.timber"} if loaded_case.uses_timber_criteria else {"is2008.timber": "is2008.general"}
    )
    names = list(dict.fromkeys(swap.get(name, name) for name in loaded_case.ship.rules))
    if "is2008.passenger" in names and set(names) <= {"is2008.passenger", "is2008.weather"}:
        names.insert(0, "is2008.general")  # A/3.1 is in addition to it
    for name in names:
        yield RULE_SETS[name].check(loaded_case)
    has_passengers = loaded_case.ship.rule_data.passengers and loaded_case.manifest.passengers != 0
    if has_passengers and not any(RULE_SETS[name].crowding for name in names):
        uncrowded = Criterion("passenger.crowding", "", Unit.DEGREE, None, None, lacks=Message("lacks.passenger_rules"))
        yield Assessment(Message("rules.passenger"), (uncrowded,))
    if loaded_case.ship.limit_curves:
        yield limit_curves.check(loaded_case)
    elif not loaded_case.ship.rules:
        yield Assessment(Message("rules.afloat"), (incomplete_criterion("ship.rules", Message("lacks.rules")),))
    if findings := (
        *_cautions_for_missing_rule_sets(names, bool(loaded_case.ship.limit_curves)),
        *_short_of_a_stow(loaded_case),
    ):
        yield Assessment(Message("rules.data"), (), findings=findings)
    yield load_line.check(loaded_case)
    if (ice := loaded_case.manifest.ice).lacks or ice.loads:
        criteria = (incomplete_criterion("ship.icing", ice.lacks),) if ice.lacks else ()
        yield Assessment(Message("rules.icing"), criteria, ice.steps, ice.findings)


def _cautions_for_missing_rule_sets(names: Collection[str], has_limit_curves: bool) -> Iterator[Finding]:
    """Cautions for a ship that names only one of the general criteria and the weather criterion.

    A/2.2, or what stands in its place, and A/2.3 are mandatory together. The Register's set holds both.
    """
    curve_rules = {"is2008.general", "is2008.osv", "is2008.timber"}.intersection(names)
    if "rs.general" in names:
        return
    if curve_rules and "is2008.weather" not in names:
        yield caution("warning.no_weather_rule")
    if "is2008.weather" in names and not (
        curve_rules or has_limit_curves or _WITH_OWN_CURVE_CRITERIA.intersection(names)
    ):
        yield caution("warning.no_general_rule")


def _short_of_a_stow(loaded_case: LoadedCase) -> Iterator[Finding]:
    """A note where there is timber on deck, but too little of it to earn the timber criteria."""
    ship = loaded_case.ship
    has_timber = any(each.is_deck_timber(ship.particulars.depth) for each in loaded_case.manifest.weights)
    if has_timber and "is2008.timber" in ship.rules and not loaded_case.uses_timber_criteria:
        yield note("warning.no_timber_stow", height=least_height(ship))
