"""The command line."""

import argparse
import gc
import os
import sys
from collections.abc import Callable, Sequence
from importlib import import_module

from loadingcomputer.commands.shared import BAD_INPUT, FAIL, INTERRUPTED, SHIP_HELP
from loadingcomputer.files.errors import InputError
from loadingcomputer.files.lookup import find_ship
from loadingcomputer.files.ship.reader import load_ship
from loadingcomputer.model.common.messages import unknown
from loadingcomputer.text import phrase, say
from loadingcomputer.text.console import is_closed_pipe, spell_out_missing_symbols
from loadingcomputer.text.language import worded_for
from loadingcomputer.version import VERSION

# Each command's module and function. Only the one that runs is imported.
_COMMANDS = {
    "check": ("conditions", "check"),
    "tension": ("conditions", "tension"),
    "loads": ("conditions", "loads"),
    "report": ("conditions", "report"),
    "import": ("importing", "import_files"),
    "validate": ("ships", "validate"),
    "tables": ("ships", "tables"),
    "verify": ("survey", "verify"),
    "seal": ("survey", "seal"),
    "trust": ("survey", "trust_key"),
    "log": ("survey", "log"),
    "incline": ("lightship", "incline"),
    "lightship": ("lightship", "lightship"),
    "monitor": ("monitor", "monitor"),
    "simulate": ("simulate", "simulate"),
}
_COMMANDS_HELP = """commands (each has its own --help):
  check SHIP CONDITION    check one condition against every criterion
  tension SHIP CONDITION  permissible wire tension for every set of pins, both sides and every 5 degrees
  loads SHIP CONDITION    permissible load over outreach and slew, for the condition's lift
  report SHIP CONDITION   a printout as PDF, or a table as CSV
  import SHIP FILE...     add a booklet's tables, a hull or lists to a ship's folder
  validate SHIP           check the ship's data
  tables SHIP             calculate booklet tables from a hull model
  verify SHIP             run the test conditions against their approved results
  seal SHIP               sign the ship's data, or show the state of its seal
  trust FILE.pub          trust an approver's key
  log                     accepted conditions, printouts, tests and changes of ship data
  incline SHIP FILE       calculate an inclining test
  lightship SHIP FILE     say whether lightship changes need an inclining test or a weighing
  monitor SHIP CONDITION  live mode without the window
  simulate                a scripted anchor-handling job, over Modbus and NMEA on loopback

exit status: 0 pass, 1 fail or incomplete, 2 bad input"""


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs the command that the arguments name, or else the window, and returns the exit status."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    spell_out_missing_symbols()
    try:
        with worded_for():
            status = _command(words[0])(words[1:]) if words and words[0] in _COMMANDS else _window(words)
        print(end="", flush=True)  # so that a closed pipe is met here, and not as Python exits
        return status
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except ImportError as error:
        print(phrase("input.no_qt", error=str(error)), file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:
        if is_closed_pipe(error):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again as it exits
        else:
            print(phrase("input.fault", error=repr(error)), file=sys.stderr)
        return FAIL


def _command(name: str) -> Callable[[list[str]], int]:
    """The function of a command, imported only now."""
    module, function = _COMMANDS[name]
    command: Callable[[list[str]], int] = getattr(import_module(f"loadingcomputer.commands.{module}"), function)
    return command


def _window(words: list[str]) -> int:
    """Opens the window, on the ship that the arguments name if they do, and returns the exit status."""
    parser = argparse.ArgumentParser(
        "loadingcomputer",
        description="An onboard loading instrument. With no command, it opens the window.",
        epilog=_COMMANDS_HELP,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("ship", metavar="SHIP", nargs="?", help=f"{SHIP_HELP} (default: the last one)")
    parser.add_argument("--version", action="version", version=f"loadingcomputer {VERSION}")
    options, rest = parser.parse_known_args(words)
    if rest:
        parser.error(say(unknown("input.unknown_command", words[0], _COMMANDS)))
    gc.disable()  # the window collects on its own thread, and collecting now would take half a second
    chosen = None if options.ship is None else (load_ship(options.ship), find_ship(options.ship))
    from loadingcomputer.ui.shell.application import has_display, run  # here, so that no other command needs Qt

    if not has_display():
        print(phrase("input.no_display"), file=sys.stderr)
        return BAD_INPUT
    return run(chosen)
