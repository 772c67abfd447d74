"""One module for each rule book or operation."""

from collections.abc import Callable, Iterator

from loadingcomputer.model.criteria import Criterion, Findings, Unit
from loadingcomputer.model.messages import Message
from loadingcomputer.model.rules import general, limit_curves, load_line, osv, weather
from loadingcomputer.model.rules.subject import Subject

RULE_SETS: dict[str, Callable[[Subject], Findings]] = {
    "is2008.general": general.check,
    "is2008.osv": osv.check,
    "is2008.weather": weather.check,
}


def general_findings(subject: Subject) -> Iterator[Findings]:
    for name in subject.ship.rules:
        yield RULE_SETS[name](subject)
    if subject.ship.limit_curves:
        yield limit_curves.check(subject)
    elif not subject.ship.rules:
        unchecked = Criterion("ship.rules", "", Unit.RATIO, None, None, lacks=Message("lacks.rules"))
        yield Findings(Message("rules.afloat"), (unchecked,))
    yield load_line.check(subject)
