"""The list of live alarms.

An alarm comes at once, goes only after its cause has stayed away, and is listed until it is acknowledged.
"""

from collections.abc import Collection
from typing import NamedTuple

# Longer than a wave or a roll, so that one that comes with each of them is one alarm.
CLEARS_AFTER = 10.0
ALARMS = ("heeling", "over", "fails", "stop_work", "unchecked", "blind", "fault")
WARNINGS = (
    "near",
    "cautionary",
    "signal",
    "unconfirmed",
    "jumped",
    "overridden",
    "uncounted",
    "disagrees",
    "incomplete",
    "caution",
    "uncompared",
    "may_wrap",
    "unrecorded",
)
# One of `ALARMS` or `WARNINGS`, and the quantity and the thing that it is about, if any.
Cause = tuple[str, str, str]


class Alarm(NamedTuple):
    """One listed alarm or warning. It is `active` until its cause has cleared."""

    cause: Cause
    active: bool = True
    acknowledged: bool = False

    @property
    def is_warning(self) -> bool:
        return self.cause[0] in WARNINGS


class Alarms:
    """Keeps the alarms from one check to the next. One leaves the list when it has cleared and been acknowledged."""

    def __init__(self) -> None:
        self._listed: dict[Cause, Alarm] = {}
        self._last_seen: dict[Cause, float] = {}

    @property
    def listed(self) -> tuple[Alarm, ...]:
        """The listed alarms: the active ones first, and then by gravity."""
        order = (*ALARMS, *WARNINGS)
        return tuple(sorted(self._listed.values(), key=lambda each: (not each.active, order.index(each.cause[0]))))

    def update(
        self, now: float, present: Collection[Cause], lingering: Collection[Cause] = ()
    ) -> tuple[list[Cause], list[Cause]]:
        """Raise an alarm for each new cause in `present`, and clear old ones. Returns the causes that came and went.

        `lingering` causes raise nothing, but keep an alarm from clearing.
        """
        active = [cause for cause, alarm in self._listed.items() if alarm.active]
        came = [cause for cause in present if cause not in active]
        self._listed |= {cause: Alarm(cause) for cause in came}
        self._last_seen |= dict.fromkeys((*present, *lingering), now)
        went = [cause for cause in active if now - self._last_seen[cause] >= CLEARS_AFTER]
        for cause in went:
            self._listed[cause] = self._listed[cause]._replace(active=False)
        self._drop_settled()
        return came, went

    def acknowledge(self, seen: Collection[Cause]) -> list[Cause]:
        """Acknowledge the alarms that the user has `seen`, and return their causes.

        One that came as the key went down was not seen, and must still sound.
        """
        causes = [cause for cause, alarm in self._listed.items() if cause in seen and not alarm.acknowledged]
        for cause in causes:
            self._listed[cause] = self._listed[cause]._replace(acknowledged=True)
        self._drop_settled()
        return causes

    def _drop_settled(self) -> None:
        self._listed = {cause: each for cause, each in self._listed.items() if each.active or not each.acknowledged}
