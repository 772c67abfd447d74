"""`verify`, `seal`, `trust` and `log`: the surveyor's commands."""

import os
from datetime import datetime
from getpass import getpass
from pathlib import Path

from loadingcomputer.commands.shared import FAIL, PASS, Parser, logged, print_json, show_progress
from loadingcomputer.files.disk.output import check_suffix, write_output
from loadingcomputer.files.disk.places import data_folder
from loadingcomputer.files.disk.portable_names import unportable
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.lookup import find_condition, find_ship, folder_of, is_demo
from loadingcomputer.files.ship.approver_keys import key_id, make_key, private_key, public_key, trust
from loadingcomputer.files.ship.reader import load_ship
from loadingcomputer.files.ship.seals import write_seal
from loadingcomputer.model.common.messages import Message
from loadingcomputer.reports.as_csv import csv_bytes
from loadingcomputer.reports.as_text import table_lines
from loadingcomputer.reports.summary import made_by
from loadingcomputer.store.log import Log
from loadingcomputer.store.log_wording import log_table
from loadingcomputer.survey.approved import VERIFICATION_FILE, has_tests, load_tests
from loadingcomputer.survey.recording import record_tests
from loadingcomputer.survey.test_runs import installation, verification
from loadingcomputer.survey.wording import run_data, table_of_step, terms_of_run, title_of_step, verdict_of_run
from loadingcomputer.text import phrase, say
from loadingcomputer.text.console import can_ask


def verify(arguments: list[str]) -> int:
    """Runs `verify`, which runs the ship's test conditions or its installation test, and logs the outcome."""
    parser = Parser(
        "verify", "Run a ship's test conditions against their approved results, and check a box with exact results."
    )
    parser.add_json()
    parser.add_argument("--installation", action="store_true", help="also recall, change by 10 %%, restore and compare")
    parser.add_argument("--output", metavar="FILE.pdf", type=Path, help="write the dated record, for signing")
    parser.add_argument("--record", metavar="CONDITION", nargs="+", help="first write these as a regression record")
    options = parser.options(arguments)
    ship, folder = load_ship(options.ship), folder_of(find_ship(options.ship))
    check_suffix(options.output, ".pdf")
    if options.record:
        if ship.seal.state != "none":
            raise InputError(folder, Message("seal.is_sealed"))
        record_tests(ship, folder, [find_condition(folder, name) for name in options.record])
    run = (installation if options.installation else verification)(ship, load_tests(folder), progress=show_progress)
    logged(run.kind, ship, verdict_of_run(run), "pass" if run.passes else "fail")
    if options.output:
        from loadingcomputer.printing.record import record_of  # here, so that the rest needs no Qt

        with blamed_on(folder / VERIFICATION_FILE):
            write_output(options.output, record_of(run))
        logged("printout", ship, f"{options.output.name} · {verdict_of_run(run)}")
    if options.json:
        print_json(run_data(run))
    else:
        print(
            ship.name,
            f"{datetime.now().astimezone():%Y-%m-%d %H:%M %z}",
            made_by(ship),
            *terms_of_run(run),
            sep="\n",
        )
        for step in run.steps:
            print("", title_of_step(step), *(table_lines(table_of_step(step)) if step.figures else ()), sep="\n")
        print("", verdict_of_run(run), sep="\n")
    return PASS if run.passes else FAIL


def _passphrase() -> str:
    return getpass(phrase("seal.passphrase")) if can_ask() else ""


def _new_passphrase(key: Path) -> str:
    if (passphrase := _passphrase()) and passphrase != _passphrase():
        raise InputError(key, Message("seal.passphrases_differ"))
    return passphrase


def seal(arguments: list[str]) -> int:
    """Runs `seal`, which signs the ship's folder, or with no key says whether its seal is valid."""
    parser = Parser(
        "seal", "Sign every file in a ship's folder. With no key, show the state of the seal.", "a ship's folder"
    )
    parser.add_argument("--key", metavar="FILE", type=Path, help="the approver's private key")
    parser.add_argument("--new-key", action="store_true", help="create the key first, and its public key as FILE.pub")
    parser.add_argument("--by", metavar="NAME", default="", help="the approver, as it is to be shown")
    options = parser.options(arguments)
    ship, folder = load_ship(options.ship), folder_of(find_ship(options.ship))
    if not (options.key or options.new_key or options.by):
        print(say(ship.seal.words))
        return PASS if ship.seal.state == "valid" else FAIL
    if not (options.key and options.by.strip()):
        parser.error("sealing needs both --key and --by")
    if is_demo(folder) or Path(os.path.realpath(options.key)).is_relative_to(folder.resolve()):
        raise InputError(folder, Message("import.demo" if is_demo(folder) else "seal.key_inside"))
    if options.new_key:
        print(phrase("seal.key_made", file=str(make_key(options.key, _new_passphrase(options.key)))))
    key = private_key(options.key, _passphrase)
    names = write_seal(folder, key, options.by.strip())
    print(text := phrase("seal.sealed", count=len(names), key=key_id(key.public_key()), data=ship.fingerprint))
    if unportable_names := unportable(names):
        print(phrase("seal.not_for_windows", names=", ".join(unportable_names)))
    if not has_tests(folder):
        print(phrase("seal.no_tests"))
    logged("seal", load_ship(options.ship), text)
    return PASS


def trust_key(arguments: list[str]) -> int:
    """Runs `trust`, which adds an approver's public key to those trusted on this computer."""
    parser = Parser("trust", "Trust an approver's public key on this computer.", ship_help=None)
    parser.add_argument("file", metavar="FILE.pub", type=Path)
    trust(key := public_key(parser.options(arguments).file))
    print(text := phrase("seal.trusted", key=key_id(key)))
    logged("seal", None, text)
    return PASS


def log(arguments: list[str]) -> int:
    """Runs `log`, which prints or exports the log. It fails if the log has been edited, cut or damaged."""
    parser = Parser("log", "Show the log of accepted conditions, printouts, tests and ship data.", ship_help=None)
    parser.add_argument("--output", metavar="FILE.csv", type=Path, help="write it for a spreadsheet")
    options = parser.options(arguments)
    table = log_table(Log(data_folder()))
    check_suffix(options.output, ".csv")
    if options.output:
        write_output(options.output, csv_bytes(table))
    else:
        print(*table_lines(table), sep="\n")
    return FAIL if table.failed else PASS
