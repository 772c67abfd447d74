"""Live mode with no link and no thread, for the tests to feed with readings."""

import pytest

from loadingcomputer.live.alarms import Alarms
from loadingcomputer.live.inputs import Inputs
from loadingcomputer.live.latest_readings import Reading
from loadingcomputer.live.live_check import LiveCheck
from loadingcomputer.live.simulator import Simulator
from support.builders import demo_condition


@pytest.fixture(scope="module")
def at_rest():
    job = Simulator()
    job.stop()
    return job.the_job(0)


@pytest.fixture
def bridge(demo, at_rest):
    """`look` gives the gauges' readings at a time of our choosing, with no link and no thread."""

    class Bridge:
        inputs, live_check, alarms = Inputs(demo, demo_condition("working"), 0), LiveCheck(demo), Alarms()

        def look(self, changes, now=100):
            values = at_rest | changes
            readings = {key: each if isinstance(each, Reading) else Reading(each, now) for key, each in values.items()}
            inputs = self.inputs.current(readings, now)
            self.by_key, self.live_result = (
                {each.key: each for each in inputs},
                self.live_check.evaluate_inputs(self.inputs.base, inputs, now, self.inputs.unconfirmed_falls),
            )
            self.inputs.note_attitudes(self.live_result.attitudes, now)
            self.alarms.update(now, self.live_result.present, self.live_result.lingering)
            return self.live_check.verdict(self.live_result, inputs, self.alarms.listed)[0]

    return Bridge()
