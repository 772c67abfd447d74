"""The channels that the tests of links read, and a listener that keeps what was believed."""

from contextlib import contextmanager

import pytest

from loadingcomputer.files.ship.links import Link
from loadingcomputer.live.latest_readings import LatestReadings, Reading
from loadingcomputer.live.links import OpenLinks
from loadingcomputer.model.ship.channels import Channel
from loadingcomputer.text import say
from support.gauges import until


def tension(**keys):
    return Channel.model_validate({"quantity": "tension", "link": "L", "range": [-10, 700], **keys})


NAMED, SCALED = tension(name="WINCH1"), tension(first_register=1, scale=0.1)


ANGLE = tension(quantity="wire_angle", range=[-90, 90], first_register=10, scale=0.1)


class Listener:
    """It keeps every figure that was believed, and every trouble that was told of."""

    def __init__(self):
        self.believed, self.told = {}, []

    def values(self, channel):
        return {round(each) for each in self.believed.get(channel.key, ())}

    def count(self, channel):
        return len(self.believed.get(channel.key, ()))

    def reading(self, channel):
        return self.latest_readings.look().get(channel.key, Reading())

    def wait_for(self, words):
        until(lambda: any(words in each for each in self.told))


@pytest.fixture
def listening(monkeypatch):
    listener, put = Listener(), LatestReadings.put

    def keep(latest_readings, channel, raw, age=0.0):
        listener.believed.setdefault(channel.key, []).append(channel.reading_of(raw))
        put(latest_readings, channel, raw, age)

    @contextmanager
    def listen(link, *channels):
        links = OpenLinks({"L": Link(**link)}, channels, lambda _, __, why: listener.told.append(say(why)))
        listener.latest_readings = links.latest_readings
        try:
            yield listener
        finally:
            links.close()

    monkeypatch.setattr(LatestReadings, "put", keep)
    return listen
