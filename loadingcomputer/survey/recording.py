"""Writing down what the program gives now, to notice later if that changes."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import tomlkit

from loadingcomputer.files.conditions import load_condition
from loadingcomputer.files.disk.whole_files import write_text
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.toml.toml_file import FORMAT
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Outcome, Unit
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.result import Result
from loadingcomputer.model.rules.ship_limits.strength import KINDS
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.survey.approved import VERIFICATION_FILE, has_tests
from loadingcomputer.survey.comparing import TOLERANCES, figures_of, force_of, lever_of

_SOURCE = "Results of loadingcomputer itself. Nobody has approved them."


def record_tests(ship: Ship, folder: Path, conditions: Sequence[Path]) -> None:
    """Writes the ship's verification.toml as a regression record of the present results of these condition files.

    Raises `InputError` if there is a record already, or if a condition lies outside `folder` or does not float.
    """
    if has_tests(folder):
        raise InputError(folder / VERIFICATION_FILE, Message("survey.has_tests"))
    tests = []
    for path in conditions:
        with blamed_on(path):
            result = result_of(ship, load_condition(path))
        if not (path.resolve().is_relative_to(folder.resolve()) and result.state.waterline):
            raise InputError(path, Message("survey.no_test_condition"))
        tests.append({"condition": path.resolve().relative_to(folder.resolve()).as_posix(), **_figures(result)})
    document = {"format": FORMAT, "basis": "regression", "source": _SOURCE, "tests": tests}
    write_text(folder / VERIFICATION_FILE, tomlkit.dumps(document))


def _figures(result: Result) -> dict[str, Any]:
    """A result's figures, rounded, under the keys of `ApprovedResults`."""
    outcome = result.verdict.outcome
    figures: dict[str, Any] = {} if outcome is Outcome.INCOMPLETE else {"verdict": outcome.value}
    for key, value in figures_of(result).items():
        figures |= {} if value is None else {key: round(float(value), TOLERANCES[key].decimals) + 0.0}
    figures["gz"] = [[heel, round(lever, 3)] for heel in (10, 20, 30, 40) if (lever := lever_of(result, heel))]
    stations = result.strength.girder.limits[result.strength.service][1:-1, 0].tolist() if result.strength else []
    for row, kind in enumerate(KINDS if stations else ()):
        figures[kind] = [[x, round(force_of(result, row, x) or 0.0)] for x in stations]
    areas = (each for each in result.criteria if each.unit is Unit.AREA)
    return figures | {"areas": {each.id: round(each.attained, 4) for each in areas if each.attained is not None}}
