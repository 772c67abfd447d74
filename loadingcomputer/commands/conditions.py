"""`check`, `tension`, `loads` and `report`: the commands that take a ship and a condition."""

import argparse
import sys
from pathlib import Path

from loadingcomputer.commands.shared import FAIL, PASS, Parser, logged, print_json
from loadingcomputer.files.conditions import load_condition
from loadingcomputer.files.disk.output import check_suffix, write_output
from loadingcomputer.files.errors import blamed_on
from loadingcomputer.files.lookup import find_condition, find_ship, ship_file_of
from loadingcomputer.files.ship.reader import load_ship
from loadingcomputer.model.numerics.compiled import is_first_start
from loadingcomputer.reports.as_csv import csv_bytes, title_line
from loadingcomputer.reports.as_json import limit_tables_data, result_data
from loadingcomputer.reports.as_text import limit_tables_text, result_text, working_text
from loadingcomputer.reports.data_tables import TABLES
from loadingcomputer.reports.report_data import LIMITS_BY_NAME, PRINTOUTS, ReportData
from loadingcomputer.reports.summary import made_by, verdict_line
from loadingcomputer.survey.test_runs import self_checked
from loadingcomputer.text import phrase


def check(words: list[str]) -> int:
    parser = condition_parser("check", "Check one condition against every criterion.")
    parser.add_argument(
        "--working", action="store_true", help="show the calculation details: every step, with its numbers"
    )
    options = parser.options(words)
    result = report_data_for(options).result
    if options.json:
        print_json(result_data(result))
    else:
        print(result_text(result) + (f"\n\n{working_text(result)}" if options.working else ""))
    return PASS if result.verdict.passes else FAIL


def tension(words: list[str]) -> int:
    parser = condition_parser("tension", "Permissible wire tension for every set of pins, on both sides.")
    options = parser.options(words)
    return _print_limits("tension", options, blamed=ship_file_of(find_ship(options.ship)))


def loads(words: list[str]) -> int:
    parser = condition_parser("loads", "Permissible load over outreach and slew, for the condition's lift.")
    return _print_limits("loads", parser.options(words))


def _print_limits(name: str, options: argparse.Namespace, blamed: Path | None = None) -> int:
    """Prints the limit tables of that `name`. A refusal names the `blamed` file, or else the condition's."""
    report_data = report_data_for(options)
    ship, condition = report_data.ship, report_data.condition
    with blamed_on(blamed or condition.source):
        tables = report_data.named_limits(name)
    if options.json:
        print_json(limit_tables_data(tables))
    else:
        print(limit_tables_text(tables, f"{ship.name} · {condition.name}\n{made_by(ship)}"))
    return FAIL if tables.prohibition else PASS


def report(words: list[str]) -> int:
    parser = condition_parser("report", "Write a printout as PDF, or a table as CSV.", with_json=False)
    parser.add_argument("--output", metavar="FILE", type=Path, required=True, help="a name ending in .pdf or .csv")
    what = parser.add_mutually_exclusive_group()
    what.add_argument("--kind", choices=PRINTOUTS, default="condition", help="which printout (default: condition)")
    what.add_argument("--table", choices=TABLES, help="which table, for CSV")
    options = parser.options(words)
    report_data = report_data_for(options)
    ship, condition = report_data.ship, report_data.condition
    check_suffix(options.output, ".csv" if options.table else ".pdf")
    with blamed_on(condition.source):
        data = (
            csv_bytes(TABLES[options.table](report_data), title_line(report_data, options.table))
            if options.table
            else _pdf(options, report_data)
        )
    write_output(options.output, data)
    print(verdict_line(report_data.result))
    logged("printout", ship, f"{options.output.name} · {condition.name} · {verdict_line(report_data.result)}")
    name = options.table or options.kind
    is_prohibited = name in LIMITS_BY_NAME and report_data.named_limits(name).prohibition
    return PASS if report_data.result.verdict.passes and not is_prohibited else FAIL


def _pdf(options: argparse.Namespace, report_data: ReportData) -> bytes:
    # Imported here, so that no other command needs Qt or waits for the database.
    from loadingcomputer.files.disk.places import data_folder
    from loadingcomputer.printing.printouts import printout
    from loadingcomputer.store.accepted import look_up_accepted
    from loadingcomputer.store.conditions import ConditionRepository
    from loadingcomputer.store.database import Database

    if options.kind == "plan":
        look_up_accepted(
            report_data,
            ConditionRepository(Database(data_folder(), to_write=False), report_data.ship, find_ship(options.ship)),
        )
    return printout(options.kind, report_data)


def condition_parser(command: str, description: str, with_json: bool = True) -> Parser:
    parser = Parser(command, description)
    parser.add_argument("condition", metavar="CONDITION", help="a TOML file, or the name of one in SHIP/conditions")
    if with_json:
        parser.add_json()
    return parser


def report_data_for(options: argparse.Namespace) -> ReportData:
    """Returns the report data for the ship and the condition that the arguments name, after the self-check."""
    folder = find_ship(options.ship)
    ship, condition = load_ship(folder), load_condition(find_condition(folder, options.condition))
    if is_first_start() and sys.stderr.isatty():
        print(phrase("word.compiling"), file=sys.stderr)
    with blamed_on(condition.source):
        return ReportData(self_checked(ship, folder), condition)
