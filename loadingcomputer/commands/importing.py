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
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.finding import is_demo
from loadingcomputer.files.hulls.placing import AFT_END, AXES, LOWEST, UNITS
from loadingcomputer.files.names import SEAL_FILE, SHIP_FILE
from loadingcomputer.files.tables.conventions import ORIGINS
from loadingcomputer.files.tables.lists import read_lists
from loadingcomputer.files.toml_file import as_record
from loadingcomputer.importing.draft import ShipDraft, particulars_in, table_text
from loadingcomputer.importing.finding import chosen_sheets, found_in, unknown_columns
from loadingcomputer.importing.piece import PIECES, Answers, Found, described
from loadingcomputer.importing.soundness import soundness_of
from loadingcomputer.model.condition import Condition
from loadingcomputer.model.constants import SEA_WATER
from loadingcomputer.model.messages import Message
from loadingcomputer.model.rules import RULE_SETS
from loadingcomputer.model.ship import Lightship, Ship
from loadingcomputer.model.tank import Content
from loadingcomputer.survey.trials import self_checked
from loadingcomputer.text import phrase, say

_PARTICULARS = ("lpp", "breadth", "depth", "summer_draft")


def _number(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise ValueError(text)
    return value


def numbers(text: str) -> tuple[float, ...]:
    return tuple(map(_number, text.split(",")))


def unit(text: str) -> str | tuple[float, ...]:
    if text not in UNITS and not (len(numbers(text)) in (1, 3) and min(numbers(text)) > 0):
        raise ValueError(text)
    return text if text in UNITS else numbers(text)


def origin(text: str) -> str | float:
    return text if text in (*ORIGINS, AFT_END) else _number(text)


def baseline(text: str) -> str | float:
    return text if text == LOWEST else _number(text)


def _parser() -> Parser:
    parser = Parser(
        "import", "Add tables, a hull or lists to a ship's folder, or start one.", "a ship's folder, new or old"
    )
    parser.add_argument(
        "files", metavar="FILE", nargs="*", type=Path, help="CSV, TSV, text, xlsx, xls, ods, STL, OBJ or GHS .gf"
    )
    parser.add_argument("--preview", action="store_true", help="print what is read, and write nothing")
    parser.add_argument(
        "--skip-faulty", action="store_true", help="take the sound sheets of a file that has faulty ones"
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
        help=f"of {','.join(RULE_SETS)} (default: the first)",
    )
    add = parser.add_argument_group("what the files leave open").add_argument
    add(
        "--as",
        dest="kind",
        choices=PIECES,
        help="what a file is, where its headings do not say; a mesh is a hull by default",
    )
    add("--sheet", dest="sheets", action="append", default=[], help="only this one; may be repeated")
    add(
        "--column", action="append", default=[], metavar="HEADING=KEY", help="the meaning of a heading; may be repeated"
    )
    add(
        "--origin",
        type=origin,
        help=f"of x: {', '.join(ORIGINS)}, {AFT_END}, or metres forward of the aft perpendicular",
    )
    add("--y-positive", choices=("port", "starboard"))
    add("--trim-positive", choices=("stern", "head"))
    add("--content", type=Content, choices=list(Content), help="of the tanks (default: by their names)")
    add("--density", type=float, help="of the tanks' contents")
    add("--assumed-kg", type=_number, metavar="M", help="that the cross curves were drawn for (default: 0)")
    add("--water-density", type=float, default=SEA_WATER, help="for a condition made from lists (default: 1.025)")
    add = parser.add_argument_group("for a hull").add_argument
    add("--unit", type=unit, help=f"{', '.join(UNITS)}, or metres to the file's unit: one figure, or three for x,y,z")
    add("--forward", choices=AXES, default="+x", help="write --forward=-x for a minus (default: +x)")
    add("--up", choices=AXES, default="+z", help="(default: +z)")
    add(
        "--baseline",
        type=baseline,
        default=0.0,
        help=f"the height of the file's zero above it (default: 0), or {LOWEST}",
    )
    add("--wider-below", action="store_true", help="she is not upside down, though wider under water")
    add("--stations", type=numbers, metavar="X,X,…", help="for offsets with no headings")
    add("--waterlines", type=numbers, metavar="Z,Z,…")
    add("--straight", action="store_true", help="join offsets by straight lines, as for a hard chine")
    return parser


def import_files(words: list[str]) -> int:
    options = _parser().options(words)
    folder = Path(options.ship)
    draft = _draft(folder, options)
    given: dict[str, Any] = vars(options) | {"sheets": tuple(options.sheets), "kept_densities": draft.densities}
    given["columns"] = {heading: key for heading, _, key in (each.rpartition("=") for each in options.column)}
    answers = Answers(**{field.name: given[field.name] for field in fields(Answers)})
    main = particulars_in(draft.document.unwrap(), folder / SHIP_FILE)
    for doubt in unknown_columns(answers):
        print(f"⚠ --column: {say(doubt)}", file=sys.stderr)
    found = {path: found_in(path, answers, main, show_progress) for path in options.files}
    if faults := [fault for each in found.values() for fault in each.blocking(options.skip_faulty)]:
        raise InputError.of_all(faults)
    for path, each in found.items():
        with blamed_on(path):
            for piece in each.pieces:
                draft.add(piece)
    ship = draft.tried(show_progress) if draft.is_whole else None
    lines = [line for path, each in found.items() for line in _told(path, each, options.preview)]
    lines += [phrase("import.replaced", name=name) for name in draft.replaced]
    lines += map(say, draft.notes)
    for path in (path for path, each in found.items() if each.holds_lists):
        lines += _add_condition(path, answers, draft, ship, options)
    if not options.preview:
        draft.write()
        lines += [
            phrase("import.written", folder=str(folder)),
            *(soundness_of(self_checked(ship, folder), folder).lines if ship else [phrase("import.not_whole")]),
        ]
    print(*lines, sep="\n")
    return PASS


def _draft(folder: Path, options: argparse.Namespace) -> ShipDraft:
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


def _told(path: Path, found: Found, whole: bool) -> list[str]:
    lines = []
    for piece in found.pieces:
        lines += [*described(piece), *([table_text(piece.columns)] if whole and piece.columns else [])]
    lines += [phrase("import.skipped", fault=str(fault)) for fault in found.faults]
    return lines + (
        [phrase("import.left_out", names=tuple(found.left_out))] if found.left_out and not found.holds_lists else []
    )


def _add_condition(
    path: Path, answers: Answers, draft: ShipDraft, ship: Ship | None, options: argparse.Namespace
) -> list[str]:
    if not ship:
        raise InputError(path, Message("import.lists_need_ship"))
    with blamed_on(path):
        lists = read_lists(str(path), chosen_sheets(path, answers), ship, answers.conventions(ship.particulars))
        condition = lists.added_to(
            as_record(Condition, {"name": path.stem, "water_density": options.water_density}, path), ship
        )
    name = draft.add_file(f"conditions/{path.stem}", ".toml", condition_text(condition).encode(errors="replace"))
    counts = {
        "weights": len(condition.weights),
        "mass": float(sum(each.mass for each in condition.weights)),
        "tanks": len(condition.tanks),
    }
    lines = [phrase("import.condition", name=name, density=condition.water_density, **counts)]
    lines += map(say, lists.notes)
    lines += [condition_text(condition)] if options.preview else []
    return lines + ([phrase("import.left_out", names=tuple(lists.left_out))] if lists.left_out else [])
