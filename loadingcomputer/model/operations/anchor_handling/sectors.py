"""Finds the operational, cautionary and stop-work sectors of IS Code B/3.8."""

from itertools import pairwise
from typing import NamedTuple

from loadingcomputer.model.operations.anchor_handling.inputs import AnchorHandling
from loadingcomputer.model.operations.anchor_handling.permissible_tension import WireLimits
from loadingcomputer.model.operations.anchor_handling.wire import WireLead
from loadingcomputer.model.operations.outcome import Zone
from loadingcomputer.model.ship.gear import AnchorGear

_ROW_STEP = 5
ALPHAS = tuple(float(alpha) for alpha in range(0, 91, _ROW_STEP))
LATEST_STOP, _CAUTION_WIDTH = 45.0, 10.0
_RESOLUTION = 0.25

Stretch = tuple[float, float]


class Sector(NamedTuple):
    """A range of the wire's angle α, in degrees from the centreline, and its zone."""

    start: float
    end: float
    zone: Zone


ALL_STOP = (Sector(0.0, 90.0, Zone.STOP_WORK),)


def monitored_tension(wire: AnchorHandling | None) -> float | None:
    """The tension that the sectors are drawn for, or None without tension monitoring."""
    if wire and wire.tension_monitoring and wire.expected_tension:
        return max(wire.expected_tension, wire.tension)
    return None


def sectors_of(
    gear: AnchorGear, limits: WireLimits, lead: WireLead, expected_tension: float | None
) -> tuple[Sector, ...]:
    """Return the sectors from 0° to 90° for the pins and side of `lead`, with the rule's β.

    Without tension monitoring (`expected_tension` is None), α is operational where the permissible tension is at least
    Fd, and cautionary where it is at least the winch pull. A stuck anchor's allowance reaches no farther than 5°.
    """
    lead = WireLead(lead.pins, lead.side, 0.0, stuck_anchor=lead.stuck_anchor)
    if expected_tension is None:
        return _sectors_from(
            _permissible_stretches(limits, lead, gear.design_tension),
            _permissible_stretches(limits, lead, gear.winch_pull),
        )
    stretches = _permissible_stretches(limits, lead, expected_tension, LATEST_STOP)
    return monitored_sectors(stretches[0][1] if stretches and stretches[0][0] == 0 else 0.0)


def monitored_sectors(critical_alpha: float) -> tuple[Sector, ...]:
    """Return the sectors with tension monitoring.

    `critical_alpha` is where the permissible tension falls to the expected one. Stop work begins there, and at 45° at
    the latest. The cautionary sector is the 10° before that, or the outer half where work stops under 20°.
    """
    stop = min(critical_alpha, LATEST_STOP)
    return _sectors_from([(0.0, max(stop - _CAUTION_WIDTH, stop / 2))], [(0.0, stop)])


def zone_at(sectors: tuple[Sector, ...], alpha: float) -> Zone:
    """Return the zone at an angle α; on a border, the worse of the two."""
    return max((s.zone for s in sectors if s.start <= alpha <= s.end), key=list(Zone).index)


def _permissible_stretches(limits: WireLimits, lead: WireLead, tension: float, up_to: float = 90.0) -> list[Stretch]:
    """The stretches of α over which `tension` is permissible."""
    carried = [(a, limits.seems_to_carry(lead._replace(alpha=a), tension)) for a in ALPHAS if a <= up_to]
    ends = [0.0] if carried[0][1] else []
    for (alpha, here), (following, there) in pairwise(carried):
        if here != there:
            ends.append(_border(limits, lead, tension, *((alpha, following) if here else (following, alpha))))
    ends += [up_to] * (len(ends) % 2)
    stretches = (_confirmed(limits, lead, tension, *stretch) for stretch in zip(ends[::2], ends[1::2], strict=True))
    return [(start, end) for start, end in stretches if start < end]


def _border(limits: WireLimits, lead: WireLead, tension: float, good: float, bad: float) -> float:
    """The last angle from `good` towards `bad` that seems to carry the tension."""
    while abs(bad - good) > _RESOLUTION:
        middle = round((good + bad) / 2 / _RESOLUTION) * _RESOLUTION
        good, bad = (middle, bad) if limits.seems_to_carry(lead._replace(alpha=middle), tension) else (good, middle)
    return good


def _confirmed(limits: WireLimits, lead: WireLead, tension: float, start: float, end: float) -> Stretch:
    """The stretch, shortened until the direct calculation passes at both its ends."""
    step = _RESOLUTION
    while start < end and not limits.passes(lead._replace(alpha=start), tension):
        start, step = start + step, min(2 * step, _ROW_STEP)
    step = _RESOLUTION
    while start < end and not limits.passes(lead._replace(alpha=end), tension):
        end, step = end - step, min(2 * step, _ROW_STEP)
    return start, end


def _sectors_from(operational: list[Stretch], cautionary: list[Stretch]) -> tuple[Sector, ...]:
    """Return sectors that cover 0° to 90°: operational where given, else cautionary where given, else stop work."""
    borders = sorted({0.0, 90.0, *(angle for stretch in operational + cautionary for angle in stretch)})
    sectors: list[Sector] = []
    for start, end in pairwise(borders):
        layers = ((Zone.OPERATIONAL, operational), (Zone.CAUTIONARY, cautionary))
        zone = next(
            (z for z, stretches in layers if any(a <= start and end <= b for a, b in stretches)), Zone.STOP_WORK
        )
        sectors.append(Sector(sectors.pop().start if sectors and sectors[-1].zone is zone else start, end, zone))
    return tuple(sectors)
