"""What the commands share."""

import argparse
import json
import sys

from loadingcomputer.files.disk.places import data_folder
from loadingcomputer.files.errors import InputError
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.store.log import Log
from loadingcomputer.text.language import FORCE_UNITS, LANGUAGES, reader

PASS, FAIL, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130
SHIP_HELP = "a folder with ship.toml, or an invented demo ship: ahts, tug, crane-barge, catamaran or river-ship"


class Parser(argparse.ArgumentParser):
    """The argument parser of one command, with --language, --forces and, unless `ship_help` is None, SHIP."""

    def __init__(self, command: str, description: str, ship_help: str | None = SHIP_HELP) -> None:
        super().__init__(f"loadingcomputer {command}", description=description)
        if ship_help:
            self.add_argument("ship", metavar="SHIP", help=ship_help)
        self.add_argument("--language", choices=LANGUAGES, default="en", help="the language of the text (default: en)")
        self.add_argument("--forces", choices=FORCE_UNITS, default="t", help="the unit of forces in text (default: t)")

    def add_json(self) -> None:
        self.add_argument("--json", action="store_true", help="print JSON instead of text")

    def options(self, arguments: list[str]) -> argparse.Namespace:
        """Parses the arguments, and sets the language and the unit of force for all text from here on."""
        options = self.parse_intermixed_args(arguments)
        reader.language, reader.forces = options.language, options.forces
        return options


def print_json(data: object) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))


def show_progress(share: float | None) -> None:
    """Shows the share that is done as a percentage, on a terminal only. Ctrl+C cancels the work."""
    if share is not None and sys.stderr.isatty():
        print(f"{share:4.0%}", end="\r", file=sys.stderr, flush=True)


def logged(kind: str, ship: Ship | None, text: str, state: str = "") -> None:
    """Adds an entry to the log, after one for any change of the ship's data.

    A log that cannot be written is reported on stderr, and does not undo the work.
    """
    try:
        if ship:
            Log(data_folder()).note_ship_data(ship, tells=False)
        Log(data_folder()).add(kind, ship, text, state)
    except InputError as error:
        print(error, file=sys.stderr)
