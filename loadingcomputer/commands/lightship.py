"""`incline` and `lightship`."""

from collections.abc import Callable
from pathlib import Path

from loadingcomputer.commands.shared import FAIL, PASS, Parser, logged, print_json
from loadingcomputer.files.disk.output import check_suffix, write_output
from loadingcomputer.files.errors import blamed_on
from loadingcomputer.files.ship.reader import load_ship
from loadingcomputer.files.toml.toml_file import as_record, read_toml
from loadingcomputer.model.lightship.alterations import ChangeRegister, altered
from loadingcomputer.model.lightship.inclining import IncliningSheet, inclined
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.reports.lightship import LightshipReport, inclining_paper, register_paper


def incline(arguments: list[str]) -> int:
    """Runs `incline`, which works up an inclining test from its file."""
    parser = Parser("incline", "Calculate an inclining test: GM, the quality of the test, and the lightship.")
    return _run(
        parser,
        arguments,
        lambda ship, path: inclining_paper(inclined(ship, as_record(IncliningSheet, read_toml(path), path))),
    )


def lightship(arguments: list[str]) -> int:
    """Runs `lightship`, which says what the changes in a register call for."""
    parser = Parser("lightship", "Say whether lightship changes need an inclining test, a weighing or only a note.")
    return _run(
        parser,
        arguments,
        lambda ship, path: register_paper(altered(ship, as_record(ChangeRegister, read_toml(path), path))),
    )


def _run(parser: Parser, arguments: list[str], make_report: Callable[[Ship, Path], LightshipReport]) -> int:
    """Makes a report from the ship and the file in the arguments, prints it, and returns the exit status."""
    parser.add_argument("file", metavar="FILE.toml", type=Path)
    parser.add_argument("--output", metavar="FILE.pdf", type=Path, help="write it as a PDF, for signing")
    parser.add_json()
    options = parser.options(arguments)
    check_suffix(options.output, ".pdf")
    with blamed_on(options.file):
        report = make_report(load_ship(options.ship), options.file)
        if options.output:
            from loadingcomputer.printing.lightship import printed  # here, so that the rest needs no Qt

            write_output(options.output, printed(report))
            logged("printout", report.ship, f"{options.output.name} · {report.subject} · {report.verdict}")
    if options.json:
        print_json(report.data)
    else:
        print(f"{report.ship.name} · {report.subject}", *report.lines, sep="\n")
    return PASS if report.is_plain else FAIL
