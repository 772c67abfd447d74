"""The rule sets that a ship can name in `rules`. To add one, write its module and list it here."""

from collections.abc import Callable, Iterator

from loadingcomputer.model.criteria import Criterion, Findings, Unit
from loadingcomputer.model.messages import Message
from loadingcomputer.model.rules import (
    general,
    high_speed,
    limit_curves,
    load_line,
    osv,
    passenger,
    register,
    river,
    timber,
    weather,
)
from loadingcomputer.model.rules.subject import Subject

RULE_SETS: dict[str, Callable[[Subject], Findings]] = {
    "is2008.general": general.check,
    "is2008.osv": osv.check,
    "is2008.weather": weather.check,
    "is2008.timber": timber.check,
    "is2008.passenger": passenger.check,
    "rs.general": register.check,
    "rs.high_speed": high_speed.check,
    "river.general": river.check,
}
# The table of ship.toml that a rule set cannot do without.
NEEDED_TABLES = {
    "is2008.passenger": "passengers",
    "rs.general": "rs",
    "rs.high_speed": "high_speed",
    "river.general": "river",
}


def general_findings(subject: Subject) -> Iterator[Findings]:
    """With timber on deck its criteria stand in place of the IS Code's general ones; without it, the reverse."""
    swap = {"is2008.general": "is2008.timber"} if subject.goes_by_timber else {"is2008.timber": "is2008.general"}
    for name in dict.fromkeys(swap.get(name, name) for name in subject.ship.rules):
        yield RULE_SETS[name](subject)
    if subject.ship.limit_curves:
        yield limit_curves.check(subject)
    elif not subject.ship.rules:
        unchecked = Criterion("ship.rules", "", Unit.RATIO, None, None, lacks=Message("lacks.rules"))
        yield Findings(Message("rules.afloat"), (unchecked,))
    yield load_line.check(subject)
    if (ice := subject.manifest.ice).lacks or ice.loads:
        unknown = (Criterion("ship.icing", "", Unit.RATIO, None, None, lacks=ice.lacks),) if ice.lacks else ()
        yield Findings(Message("rules.icing"), unknown, ice.steps, ice.warnings)
