"""The command line."""

import argparse
import json
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from loadingcomputer.files.conditions import load_condition
from loadingcomputer.files.disk import write_bytes
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.finding import find_condition, find_ship
from loadingcomputer.files.ships import load_ship
from loadingcomputer.model.compiled import is_first_start
from loadingcomputer.model.criteria import Outcome
from loadingcomputer.model.evaluation import LoadedShip
from loadingcomputer.model.messages import Message, unknown
from loadingcomputer.reports.as_csv import csv_bytes, title_line
from loadingcomputer.reports.as_json import result_data
from loadingcomputer.reports.as_text import diagram_text, load_map_text, result_text, working_text
from loadingcomputer.reports.data_tables import TABLES
from loadingcomputer.reports.dossier import PRINTOUTS, Dossier
from loadingcomputer.reports.operations_json import diagram_data, load_map_data
from loadingcomputer.reports.summary import verdict_line
from loadingcomputer.text import phrase, say
from loadingcomputer.text.console import spell_out_missing_symbols
from loadingcomputer.text.language import FORCE_UNITS, LANGUAGES, reader, worded_for
from loadingcomputer.version import VERSION

PASS, FAIL, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130
_SHIP_HELP = "a folder with ship.toml, or an invented demo ship: ahts, tug or crane-barge"
_COMMANDS_HELP = """commands (each has its own --help):
  check SHIP CONDITION    check one condition against every criterion
  tension SHIP CONDITION  permissible wire tension for every set of pins, both sides and every 5 degrees
  loads SHIP CONDITION    permissible load over outreach and slew, for the condition's lift
  report SHIP CONDITION   a printout as PDF, or a table as CSV

exit status: 0 pass, 1 fail or incomplete, 2 bad input"""


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    spell_out_missing_symbols()
    try:
        with worded_for():
            return _COMMANDS[words[0]](words[1:]) if words and words[0] in _COMMANDS else _window(words)
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except ImportError as error:
        print(phrase("input.no_qt", error=str(error)), file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again as it exits
        return FAIL
    except Exception as error:
        print(phrase("input.fault", error=repr(error)), file=sys.stderr)
        return FAIL


def _check(words: list[str]) -> int:
    parser = _parser("check", "Check one condition against every criterion.")
    parser.add_argument("--working", action="store_true", help="show every step, with the numbers put in")
    options = parser.parse_args(words)
    loaded = _loaded(options)
    result = loaded.result(loaded.condition)
    if options.json:
        _print_json(result_data(result))
    else:
        print(result_text(result) + (f"\n\n{working_text(result)}" if options.working else ""))
    return PASS if result.verdict is Outcome.PASS else FAIL


def _tension(words: list[str]) -> int:
    options = _parser("tension", "Permissible wire tension for every set of pins, on both sides.").parse_args(words)
    loaded = _loaded(options)
    with blamed_on(find_ship(options.ship) / "ship.toml"):
        diagram = loaded.diagram(loaded.condition.operation)
    if options.json:
        _print_json(diagram_data(diagram))
    else:
        print(diagram_text(diagram, _title(loaded)))
    return FAIL if diagram.void else PASS


def _loads(words: list[str]) -> int:
    options = _parser("loads", "Permissible load over outreach and slew, for the condition's lift.").parse_args(words)
    loaded = _loaded(options)
    with blamed_on(loaded.condition.source):
        load_map = loaded.load_map(loaded.condition.operation)
    if options.json:
        _print_json(load_map_data(load_map))
    else:
        print(load_map_text(load_map, _title(loaded)))
    return FAIL if load_map.void else PASS


def _report(words: list[str]) -> int:
    parser = _parser("report", "Write a printout as PDF, or a table as CSV.", with_json=False)
    parser.add_argument("--output", metavar="FILE", type=Path, required=True, help="ending in .pdf, or in .csv")
    what = parser.add_mutually_exclusive_group()
    what.add_argument("--kind", choices=PRINTOUTS, default="condition", help="which printout (default: condition)")
    what.add_argument("--table", choices=TABLES, help="which table, for CSV")
    options = parser.parse_args(words)
    loaded = _loaded(options)
    if options.output.suffix.lower() != (".csv" if options.table else ".pdf"):
        raise InputError(options.output, Message("input.bad_output"))
    dossier = Dossier(loaded.ship, loaded.condition)
    with blamed_on(loaded.condition.source):
        data = (
            csv_bytes(TABLES[options.table](dossier), title_line(dossier.result))
            if options.table
            else _pdf(options, dossier)
        )
    write_bytes(options.output, data)
    print(verdict_line(dossier.result))
    tables_void = "tension" in (options.table, options.kind) and dossier.diagram.void
    return PASS if dossier.result.verdict is Outcome.PASS and not tables_void else FAIL


def _pdf(options: argparse.Namespace, dossier: Dossier) -> bytes:
    # Here, so that no other command needs Qt or waits for the database.
    from loadingcomputer.printing.printouts import printout
    from loadingcomputer.store.accepted import look_up_accepted
    from loadingcomputer.store.database import Database, data_folder
    from loadingcomputer.store.shelf import Shelf

    if options.kind == "plan":
        look_up_accepted(dossier, Shelf(Database(data_folder(), to_write=False), dossier.ship, find_ship(options.ship)))
    return printout(options.kind, dossier)


def _title(loaded: LoadedShip) -> str:
    return f"{loaded.ship.name} · {loaded.condition.name}"


def _print_json(data: object) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))


_COMMANDS: dict[str, Callable[[list[str]], int]] = {
    "check": _check,
    "tension": _tension,
    "loads": _loads,
    "report": _report,
}


def _parser(command: str, description: str, with_json: bool = True) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(f"loadingcomputer {command}", description=description)
    parser.add_argument("ship", metavar="SHIP", help=_SHIP_HELP)
    parser.add_argument("condition", metavar="CONDITION", help="a TOML file, or the name of one in SHIP/conditions")
    if with_json:
        parser.add_argument("--json", action="store_true", help="print JSON instead of text")
    parser.add_argument("--language", choices=LANGUAGES, default="en", help="of the text (default: en)")
    parser.add_argument("--forces", choices=FORCE_UNITS, default="t", help="their unit in text (default: t)")
    return parser


def _loaded(options: argparse.Namespace) -> LoadedShip:
    reader.language, reader.forces = options.language, options.forces
    folder = find_ship(options.ship)
    ship, condition = load_ship(folder), load_condition(find_condition(folder, options.condition))
    if is_first_start() and sys.stderr.isatty():
        print(phrase("word.compiling"), file=sys.stderr)
    with blamed_on(condition.source):
        return LoadedShip(ship, condition)


def _window(words: list[str]) -> int:
    parser = argparse.ArgumentParser(
        "loadingcomputer",
        description="An onboard loading instrument. With no command, it opens the window.",
        epilog=_COMMANDS_HELP,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("ship", metavar="SHIP", nargs="?", help=f"{_SHIP_HELP} (default: the last one)")
    parser.add_argument("--version", action="version", version=f"loadingcomputer {VERSION}")
    options, rest = parser.parse_known_args(words)
    if rest:
        parser.error(say(unknown("input.unknown_command", words[0], _COMMANDS)))
    chosen = None if options.ship is None else (load_ship(options.ship), find_ship(options.ship))
    from loadingcomputer.ui.application import has_display, run  # here, so that no other command needs Qt

    if not has_display():
        print(phrase("input.no_display"), file=sys.stderr)
        return BAD_INPUT
    return run(chosen)
