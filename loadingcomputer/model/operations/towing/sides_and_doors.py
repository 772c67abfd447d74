"""The alternatives in towing and escort: the side of the pull, and the doors that may be opened in service."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.findings import Finding, caution, note
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.criteria.criterion import Criterion, any_fails
from loadingcomputer.model.criteria.worst_case import worst_criteria
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.rule_sets import general_assessments


def pull_to(side: Side, entered: Side) -> Alternative:
    """Return the name of the alternative with the pull to `side`; empty for the side that was entered."""
    return () if side is entered else (Message("alternative.pull_to", side=side),)


def on_other_side(criteria: Iterable[Criterion], entered: Side) -> tuple[Criterion, ...]:
    """Return the criteria marked as those of the other side, as the usual ids stay with the side entered."""
    renamed = (replace(each, id=f"{each.id}_other_side") for each in criteria)
    return worst_criteria([(pull_to(entered.other, entered), renamed)])


class Doors:
    """The ship with its doors and hatches as the towing rule counts them, which is `by_rule`.

    A door or hatch counts as open, unless it is ticked shut and the ship's approved data keeps it so.
    """

    def __init__(self, as_entered: LoadedCase) -> None:
        self._as_entered, ticked = as_entered, as_entered.floating.loading.shut
        self._shut = ticked & {each.name for each in as_entered.ship.openings if each.shut_when_towing}
        self._opened = tuple(sorted(ticked - self._shut))
        self.by_rule = as_entered.with_shut(self._shut)

    def name(self, side: Side) -> Alternative:
        """Return the alternative that names a door ticked shut but counted open, if it is the first to flood."""
        flooding = self.by_rule.floating.sides[side].flooding
        return (
            (Message("alternative.open", names=(flooding.name,)),) if flooding and flooding.name in self._opened else ()
        )

    @cached_property
    def all_open(self) -> LoadedCase:
        """The same loading with every door and hatch open."""
        return self.by_rule.with_shut(frozenset())

    @cached_property
    def fails_all_open(self) -> bool:
        """Whether the general criteria fail with all doors open, where some were entered as shut."""
        return self._fails_general(self.all_open)

    def findings(self) -> Iterator[Finding]:
        """Yield the findings that say which of the doors ticked shut count as open, and which as shut."""
        if self._opened:
            yield from self.by_rule.ship.buoyancy.range_warnings(self.by_rule.floating.loading)
            fails = self._fails_general(self.by_rule)
            yield (
                caution("warning.fails_counted_open", names=self._opened)
                if fails
                else note("warning.counted_open", names=self._opened)
            )
        if self._shut:
            yield note("warning.doors_shut", names=tuple(sorted(self._shut)))

    def _fails_general(self, loaded_case: LoadedCase) -> bool:
        """Whether the general criteria fail with doors open that were entered as shut."""
        return loaded_case is not self._as_entered and any_fails(general_assessments(loaded_case))
