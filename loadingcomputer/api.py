"""The public Python API."""

from collections.abc import Iterable
from os import PathLike, fspath
from typing import Any

from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.lookup import find_ship
from loadingcomputer.files.ship.reader import read_ship
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.evaluation import LoadedShip, result_of
from loadingcomputer.model.hydrostatics.buoyancy import FoundersError
from loadingcomputer.model.loading.alternatives import manifests_of
from loadingcomputer.model.operations.registry import check_operation_fits
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.reports.as_json import limit_tables_data, result_data
from loadingcomputer.reports.report_data import ReportData
from loadingcomputer.survey.test_runs import self_checked


def load_ship(folder: str | PathLike[str]) -> Ship:
    """Read the ship in a folder, or a demo ship by name, and run its self-check. Raises `InputError`."""
    path = find_ship(fspath(folder))
    return self_checked(read_ship(path), path)


def evaluate(ship: Ship, condition: Condition) -> dict[str, Any]:
    """Evaluate a condition, and return its verdict and figures as `loadingcomputer check --json` prints them.

    Raises `InputError` for a condition that the ship cannot have.
    """
    with blamed_on(condition.source):
        return result_data(result_of(ship, condition))


def tension_tables(ship: Ship, condition: Condition) -> dict[str, Any]:
    """Return the permissible wire tensions and their sectors, as `loadingcomputer tension --json` prints them.

    Where its "void" is true, no work is permitted.
    """
    with blamed_on(condition.source):
        return limit_tables_data(ReportData(ship, condition).named_limits("tension"))


def load_map(ship: Ship, condition: Condition) -> dict[str, Any]:
    """Return the permissible crane loads by slew and outreach, as `loadingcomputer loads --json` prints them.

    They are for the crane and the terms of the condition's lift.
    """
    with blamed_on(condition.source):
        return limit_tables_data(ReportData(ship, condition).named_limits("loads"))


def gz_curve(ship: Ship, condition: Condition, heels: Iterable[float]) -> list[float]:
    """The righting lever (m) at each heel (degrees, positive to starboard), at free trim, before any operation's force.

    A lever is NaN where the ship finds no trim to float at. Raises `InputError` if it does not float at all.
    """
    angles = [float(heel) for heel in heels]
    for heel in angles:
        if not abs(heel) <= 180:
            raise InputError("gz_curve", Message("input.bad_heel", value=heel))
    try:
        first, *others = manifests_of(ship, condition)
        check_operation_fits(ship, condition.operation)
        return ship.buoyancy.levers((LoadedShip(ship, condition).manifest if others else first).loading, angles)
    except RefusalError as refusal:
        raise InputError(condition.source, refusal.cause, refusal.place) from None
    except FoundersError as error:
        raise InputError(condition.source, error.reason) from None
