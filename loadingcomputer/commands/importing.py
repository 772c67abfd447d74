"""`import`: other people's files into a ship's folder."""

import argparse
import math
import os
import sys
from dataclasses import fields
from pathlib import Path
from typing import Any

from loadingcomputer.commands.shared import PASS, Parser, show_progress
from loadingcomputer.files.conditions import condition_text
from loadingcomputer.files.disk.names import SEAL_FILE, SHIP_FILE
from loadingcomputer.files.disk.whole_files import read_bytes
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.hulls.placing import AFT_END, AXES, LOWEST, UNITS
from loadingcomputer.files.lookup import is_demo
from loadingcomputer.files.ship.folder import path_within
from loadingcomputer.files.tables.lists.reader import Lists, read_lists
from loadingcomputer.files.tables.sheets.sheet import CellError
from loadingcomputer.files.tables.structure.conventions import ORIGINS
from loadingcomputer.files.toml.toml_file import as_record
from loadingcomputer.importing.answers_file import read_answers
from loadingcomputer.importing.data_check import check_ship_data
from loadingcomputer.importing.draft import ShipDraft, particulars_in, table_text
from loadingcomputer.importing.file_contents import unknown_columns
from loadingcomputer.importing.ledger_text import ledger_lines
from loadingcomputer.importing.parts import PART_KINDS, Answers
from loadingcomputer.importing.source import SourceFile, add_parts, digest_of
from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.rules.rule_sets import RULE_SETS
from loadingcomputer.model.ship.ship import Lightship, Ship
from loadingcomputer.model.tanks.tank import Content
from loadingcomputer.survey.test_runs import self_checked
from loadingcomputer.text import phrase, say

_PARTICULARS = ("lpp", "breadth", "depth", "summer_draft")


def _number(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise ValueError(text)
    return value


def numbers(text: str) -> tuple[float, ...]:
    """Parses an option's finite numbers, with commas between them."""
    return tuple(map(_number, text.split(",")))


def unit(text: str) -> str | tuple[float, ...]:
    """Parses --unit: the name of a unit, or one or three positive scales in metres."""
    if text not in UNITS and not (len(numbers(text)) in (1, 3) and min(numbers(text)) > 0):
        raise ValueError(text)
    return text if text in UNITS else numbers(text)


def origin(text: str) -> str | float:
    """Parses --origin: a named place, or metres forward of the aft perpendicular."""
    return text if text in (*ORIGINS, AFT_END) else _number(text)


def baseline(text: str) -> str | float:
    """Parses --baseline: the word for the lowest point, or the height of the file's zero in metres."""
    return text if text == LOWEST else _number(text)


def _parser() -> Parser:
    parser = Parser(
        "import", "Add tables, a hull or lists to a ship's folder, or start one.", "a ship's folder, new or old"
    )
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="*",
        type=Path,
        help="CSV, text, xlsx, xls, ods, STL, OBJ, IGES, STEP or .gf",
    )
    parser.add_argument("--preview", action="store_true", help="print what is read, and write nothing")
    parser.add_argument(
        "--skip-faulty", action="store_true", help="use the good sheets of a file, and skip the faulty ones"
    )
    add = parser.add_argument_group("for a new ship").add_argument
    add("--name")
    for key in _PARTICULARS:
        add(f"--{key.replace('_', '-')}", type=float, metavar="M")
    add(
        "--lightship",
        type=numbers,
        metavar="MASS,LCG,TCG,VCG",
        help="from the aft perpendicular, positive to starboard",
    )
    add(
        "--rules",
        type=lambda text: text.split(","),
        help=f"rule sets, from {','.join(RULE_SETS)} (default: the first)",
    )
    add = parser.add_argument_group("what the files leave open").add_argument
    add(
        "--as",
        dest="kind",
        choices=PART_KINDS,
        help="what a file is, where its headings do not say; a mesh is a hull by default",
    )
    add("--sheet", dest="sheets", action="append", default=[], help="read only this sheet; may be repeated")
    add(
        "--column", action="append", default=[], metavar="HEADING=KEY", help="the meaning of a heading; may be repeated"
    )
    add(
        "--origin",
        type=origin,
        help=f"the origin of x: {', '.join(ORIGINS)}, {AFT_END}, or metres forward of the aft perpendicular",
    )
    add("--y-positive", choices=("port", "starboard"))
    add("--trim-positive", choices=("stern", "head"))
    add("--heel-positive", choices=("port", "starboard"), help="in a sounding table's corrections for list")
    add(
        "--answers",
        type=Path,
        action="append",
        default=[],
        metavar="TOML",
        help="about sheets, rows, columns and cells; may be repeated. With no FILE, the one that it names is read",
    )
    add("--content", type=Content, choices=list(Content), help="the liquid in the tanks (default: by their names)")
    add("--density", type=float, help="the density of the tanks' contents")
    add("--assumed-kg", type=_number, metavar="M", help="the KG assumed in the cross curves (default: 0)")
    add("--water-density", type=float, help="for a condition made from lists (default: as they state it, or 1.025)")
    add = parser.add_argument_group("for a hull").add_argument
    add("--unit", type=unit, help=f"{', '.join(UNITS)}, or metres to the file's unit: one figure, or three for x,y,z")
    add("--forward", choices=AXES, default="+x", help="write --forward=-x for a minus (default: +x)")
    add("--up", choices=AXES, default="+z", help="(default: +z)")
    add(
        "--baseline",
        type=baseline,
        default=0.0,
        help=f"the height of the file's zero above the baseline (default: 0), or {LOWEST}",
    )
    add("--wider-below", action="store_true", help="the hull is wider under water, and is not upside down")
    add("--stations", type=numbers, metavar="X,X,…", help="for offsets with no headings")
    add("--waterlines", type=numbers, metavar="Z,Z,…")
    add("--straight", action="store_true", help="join offsets by straight lines, as for a hard chine")
    return parser


def import_files(arguments: list[str]) -> int:
    """Runs `import`, which reads the files and, unless one has a fault or it is a preview, writes the ship's folder."""
    options = _parser().options(arguments)
    folder = Path(options.ship)
    draft = _draft(folder, options)
    particulars = particulars_in(draft.document.unwrap(), folder / SHIP_FILE)
    sources = _sources(options, _answers(options, draft))
    for source in sources:
        source.take(source.read(particulars, show_progress), particulars)
    faults, ship = [fault for source in sources for fault in source.faults], None
    if not faults:
        add_parts(draft, sources)
        ship = draft.tried(show_progress) if draft.is_whole else None
    lists = {} if faults else {source: _lists(source, ship) for source in sources if source.found.for_lists}
    if faults := faults + [fault for each in lists.values() for fault in each.faults]:
        are_questions = any(isinstance(each, CellError) and each.is_question for each in faults)
        raise InputError.of_all([*faults, *([InputError(folder, Message("answers.how"))] if are_questions else [])])
    lines = [line for source in sources for line in _account_lines(source, options.preview)]
    lines += [phrase("import.replaced", name=name) for name in draft.replaced]
    lines += map(say, draft.notes)
    for source, each in lists.items():
        assert ship
        lines += _add_condition(source, each, draft, ship, options.preview)
    if not options.preview:
        for source in sources:
            source.keep_in(draft, lists[source].ledgers if source in lists else ())
        draft.write()
        lines += [
            phrase("import.written", folder=str(folder)),
            *(check_ship_data(self_checked(ship, folder), folder).lines if ship else [phrase("import.not_whole")]),
        ]
    print(*lines, sep="\n")
    return PASS


def _answers(options: argparse.Namespace, draft: ShipDraft) -> Answers:
    """The answers that the flags give, which hold for every file."""
    given: dict[str, Any] = vars(options) | {"sheets": tuple(options.sheets), "kept_densities": draft.densities}
    given["columns"] = {heading: key for heading, _, key in (each.rpartition("=") for each in options.column)}
    answers = Answers(**{field.name: given[field.name] for field in fields(Answers) if field.name in given})
    for warning in unknown_columns(answers):
        print(f"⚠ --column: {say(warning)}", file=sys.stderr)
    return answers


def _sources(options: argparse.Namespace, by_flags: Answers) -> list[SourceFile]:
    """The files to import, each with its answers.

    A file of answers is for the file that it names, or else for all. It comes before the flags.
    """
    sources = [SourceFile(path, by_flags, skips_faulty=options.skip_faulty) for path in dict.fromkeys(options.files)]
    given = list(sources)
    for answer_file in map(read_answers, options.answers):
        about = [source for source in given if answer_file.file in (None, source.path.name)]
        if not about and answer_file.file:
            with blamed_on(answer_file.path):
                about = [
                    SourceFile(
                        path_within(answer_file.path.parent, answer_file.file, "file"),
                        by_flags,
                        skips_faulty=options.skip_faulty,
                    )
                ]
            sources += about
        for source in about:
            if answer_file.sha256 not in (None, digest_of(read_bytes(source.path))):
                raise InputError(answer_file.path, Message("answers.other_file", name=source.path.name), "sha256")
            source.answers, source.skips_faulty = (
                answer_file.over(source.answers),
                source.skips_faulty or answer_file.skip_faulty,
            )
    return sources


def _draft(folder: Path, options: argparse.Namespace) -> ShipDraft:
    """The draft to import into: the ship in `folder`, or a new one from the options."""
    if is_demo(folder):
        raise InputError(folder, Message("import.demo"))
    given = [key for key in ("name", *_PARTICULARS, "lightship") if getattr(options, key) is not None]
    if os.path.exists(folder / SHIP_FILE):
        if os.path.exists(folder / SEAL_FILE):
            raise InputError(folder, Message("seal.is_sealed"))
        if given:
            raise InputError(folder / SHIP_FILE, Message("import.already_started"))
        draft = ShipDraft(folder)
        if options.rules and set(options.rules) != set(map(str, draft.document.get("rules", ()))):
            draft.notes.append(Message("input.has_rules"))
        return draft
    if len(given) < len(_PARTICULARS) + 2 or len(options.lightship) != len(Lightship.model_fields):
        raise InputError(folder, Message("import.new_ship"))
    start: dict[str, Any] = {"name": options.name, "rules": options.rules or ["is2008.general"]}
    start["particulars"] = {key: getattr(options, key) for key in _PARTICULARS}
    return ShipDraft(folder, start | {"lightship": dict(zip(Lightship.model_fields, options.lightship, strict=True))})


def _account_lines(source: SourceFile, in_full: bool) -> list[str]:
    """The lines that say what was read from a file, and with `in_full` its tables too."""
    tables = [table_text(piece.columns) for piece in source.parts if in_full and piece.columns]
    return [*source.account(in_full), *tables]


def _lists(source: SourceFile, ship: Ship | None) -> Lists:
    if not ship:
        raise InputError(source.path, Message("import.lists_need_ship"))
    answers, sheets = source.answers, source.found.for_lists
    by_sheet = {sheet.name: answers.about_sheet(sheet.name) for sheet in sheets}
    return read_lists(str(source.path), sheets, ship, answers.conventions(ship.particulars), by_sheet)


def _add_condition(source: SourceFile, lists: Lists, draft: ShipDraft, ship: Ship, in_full: bool) -> list[str]:
    """Adds a condition made of a file's lists to the draft, and returns the lines that say so."""
    path, stated = source.path, (source.answers.water_density, lists.water_density, SEA_WATER)
    keys = {"name": path.stem, "water_density": next(each for each in stated if each is not None)}
    with blamed_on(path):
        condition = lists.added_to(as_record(Condition, keys, path), ship)
    name = draft.add_file(f"conditions/{path.stem}", ".toml", condition_text(condition).encode(errors="replace"))
    counts = {
        "weights": len(condition.weights),
        "mass": float(sum(each.mass for each in condition.weights)),
        "tanks": len(condition.tanks),
    }
    lines = [phrase("import.condition", name=name, density=condition.water_density, **counts)]
    lines += map(say, lists.notes)
    lines += ledger_lines(lists.ledgers, in_full)
    return lines + ([condition_text(condition)] if in_full else [])
