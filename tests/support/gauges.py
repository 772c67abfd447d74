"""What the tests of live mode share."""

import time

from loadingcomputer.live.comparisons import GaugeComparisons
from loadingcomputer.model.ship.channels import LOADS, Quantity

TENSION, ANGLE, HEEL = (Quantity.TENSION, ""), (Quantity.WIRE_ANGLE, ""), (Quantity.HEEL, "")
BEAT = Quantity.HEARTBEAT, "automation"


def until(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def hold(job, changes, without=()):
    """Has the simulator stay at the start of its job, but for these readings."""
    still = job.the_job(0) | changes
    job.script = lambda seconds: {
        key: value for key, value in ({**still, BEAT: seconds * 10} | changes).items() if key not in without
    }


def causes(frame):
    return {alarm.cause[0] for alarm in frame.alarms if alarm.active}


def compare_the_loads(ship, links, log):
    for channel in (each for each in ship.channels if each.quantity in LOADS):
        GaugeComparisons(ship, links, log).record(channel, "100 t", "the mate")
