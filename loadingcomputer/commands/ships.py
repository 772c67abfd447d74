"""`validate` and `tables`."""

from pathlib import Path

from loadingcomputer.commands.shared import FAIL, PASS, Parser, print_json, show_progress
from loadingcomputer.files.lookup import find_ship
from loadingcomputer.files.ship.reader import load_ship
from loadingcomputer.importing.data_check import check_ship_data
from loadingcomputer.importing.export import as_tables
from loadingcomputer.survey.test_runs import self_checked
from loadingcomputer.text import phrase


def validate(words: list[str]) -> int:
    parser = Parser("validate", "Read all of a ship's data, and say what is doubtful and what her rules lack.")
    parser.add_json()
    options = parser.options(words)
    folder = find_ship(options.ship)
    ship = self_checked(load_ship(folder), folder)
    found = check_ship_data(ship, folder)
    if options.json:
        print_json(
            {
                "ship": ship.name,
                "ship_data": ship.fingerprint,
                "complete": not found.lacks,
                "warnings": found.warnings,
                "lacks": found.lacks,
            }
        )
    else:
        print(*found.lines, sep="\n")
    return FAIL if found.lacks else PASS


def tables(words: list[str]) -> int:
    parser = Parser("tables", "Write a hull model's booklet tables, as a ship's folder of their own.")
    parser.add_argument("--output", metavar="FOLDER", type=Path, required=True, help="one with no ship in it yet")
    options = parser.options(words)
    as_tables(load_ship(options.ship), find_ship(options.ship), options.output, show_progress).write()
    print(phrase("import.written", folder=str(options.output)))
    return PASS
