import itertools
import os

import pytest

from loadingcomputer import load_ship
from loadingcomputer.files.lookup import DEMO_SHIP
from support.builders import write_ship

pytest.register_assert_rewrite("support.reading")
from support.link_listener import listening  # noqa: E402, F401 - fixtures
from support.live_harness import at_rest, bridge  # noqa: E402, F401
from support.reading import found, read  # noqa: E402, F401
from support.toy_operation import toy_operation  # noqa: E402, F401

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["LANGUAGE"] = "en"  # the window starts in the system's language


@pytest.fixture(autouse=True)
def _own_data_folder(monkeypatch, tmp_path_factory):
    monkeypatch.setenv("LOADINGCOMPUTER_DATA", str(tmp_path_factory.mktemp("data")))


@pytest.fixture
def ship_folder(tmp_path):
    """Writes the box ship, with any changes, to a new folder."""
    count = itertools.count()
    return lambda **changes: write_ship(tmp_path / f"ship{next(count)}", **changes)


@pytest.fixture
def box(ship_folder):
    return lambda **changes: load_ship(ship_folder(**changes))


@pytest.fixture(scope="session")
def demo():
    return load_ship(DEMO_SHIP)
