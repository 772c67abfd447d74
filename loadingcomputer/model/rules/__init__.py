"""The rule sets that a ship can name in `rules`. To add one, write its module and list it here."""

from collections.abc import Callable, Iterator

from loadingcomputer.model.criteria import Criterion, Findings, Unit, unknown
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
_WITH_CROWDING = frozenset({"is2008.passenger", "rs.high_speed", "river.general"})


def general_findings(subject: Subject) -> Iterator[Findings]:
    """With a full stow of timber its criteria stand in place of the IS Code's general ones; without it, the reverse."""
    swap = {"is2008.general": "is2008.timber"} if subject.goes_by_timber else {"is2008.timber": "is2008.general"}
    names = list(dict.fromkeys(swap.get(name, name) for name in subject.ship.rules))
    if "is2008.passenger" in names and set(names) <= {"is2008.passenger", "is2008.weather"}:
        names.insert(0, "is2008.general")  # A/3.1 is in addition to it
    for name in names:
        yield RULE_SETS[name](subject)
    if subject.ship.services.passengers and subject.manifest.passengers != 0 and not _WITH_CROWDING.intersection(names):
        uncrowded = Criterion("passenger.crowding", "", Unit.DEGREE, None, None, lacks=Message("lacks.passenger_rules"))
        yield Findings(Message("rules.passenger"), (uncrowded,))
    if subject.ship.limit_curves:
        yield limit_curves.check(subject)
    elif not subject.ship.rules:
        yield Findings(Message("rules.afloat"), (unknown("ship.rules", Message("lacks.rules")),))
    yield load_line.check(subject)
    if (ice := subject.manifest.ice).lacks or ice.loads:
        criteria = (unknown("ship.icing", ice.lacks),) if ice.lacks else ()
        yield Findings(Message("rules.icing"), criteria, ice.steps, ice.warnings)
