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


def incline(words: list[str]) -> int:
    parser = Parser("incline", "Work up an inclining test: her GM, its quality, and her lightship.")
    return _run(
        parser,
        words,
        lambda ship, path: inclining_paper(inclined(ship, as_record(IncliningSheet, read_toml(path), path))),
    )


def lightship(words: list[str]) -> int:
    parser = Parser("lightship", "Say whether her lightship's changes need an inclining, a weighing or a note.")
    return _run(
        parser,
        words,
        lambda ship, path: register_paper(altered(ship, as_record(ChangeRegister, read_toml(path), path))),
    )


def _run(parser: Parser, words: list[str], work: Callable[[Ship, Path], LightshipReport]) -> int:
    parser.add_argument("file", metavar="FILE.toml", type=Path)
    parser.add_argument("--output", metavar="FILE.pdf", type=Path, help="print it, to sign")
    parser.add_json()
    options = parser.options(words)
    check_suffix(options.output, ".pdf")
    with blamed_on(options.file):
        paper = work(load_ship(options.ship), options.file)
        if options.output:
            from loadingcomputer.printing.lightship import printed  # here, so that the rest needs no Qt

            write_output(options.output, printed(paper))
            logged("printout", paper.ship, f"{options.output.name} · {paper.subject} · {paper.verdict}")
    if options.json:
        print_json(paper.data)
    else:
        print(f"{paper.ship.name} · {paper.subject}", *paper.lines, sep="\n")
    return PASS if paper.is_plain else FAIL
