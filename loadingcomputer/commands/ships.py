"""`validate` and `tables`."""

from pathlib import Path

from loadingcomputer.commands.shared import FAIL, PASS, Parser, print_json, show_progress
from loadingcomputer.files.lookup import find_ship
from loadingcomputer.files.ship.reader import load_ship
from loadingcomputer.importing.data_check import check_ship_data
from loadingcomputer.importing.export import as_tables
from loadingcomputer.survey.test_runs import self_checked
from loadingcomputer.text import phrase


def validate(arguments: list[str]) -> int:
    """Runs `validate`, which checks a ship's data. It fails if the ship's rules need data that is missing."""
    parser = Parser("validate", "Check a ship's data: list what is doubtful, and what its rules still need.")
    parser.add_json()
    options = parser.options(arguments)
    folder = find_ship(options.ship)
    ship = self_checked(load_ship(folder), folder)
    data_check = check_ship_data(ship, folder)
    if options.json:
        print_json(
            {
                "ship": ship.name,
                "ship_data": ship.fingerprint,
                "complete": not data_check.lacks,
                "warnings": data_check.warnings,
                "lacks": data_check.lacks,
            }
        )
    else:
        print(*data_check.lines, sep="\n")
    return FAIL if data_check.lacks else PASS


def tables(arguments: list[str]) -> int:
    """Runs `tables`, which writes a hull model's booklet tables as a new ship's folder."""
    parser = Parser("tables", "Calculate booklet tables from a hull model, and write them as a new ship folder.")
    parser.add_argument("--output", metavar="FOLDER", type=Path, required=True, help="a folder with no ship in it")
    options = parser.options(arguments)
    as_tables(load_ship(options.ship), find_ship(options.ship), options.output, show_progress).write()
    print(phrase("import.written", folder=str(options.output)))
    return PASS
