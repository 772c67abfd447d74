"""Spoils workbooks and their answers at random: each must be read or clearly refused.

The long run: python tests/fuzz_sheets.py SECONDS
"""

import io
import itertools
import random
import sys
import time
import traceback
import warnings
import zipfile
from collections import Counter
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from fuzz import demo, spoilt
from importing.test_import_answers import ship_workbook
from loadingcomputer.files.tables.kinds import columns_of
from loadingcomputer.files.tables.lists.reader import read_lists
from loadingcomputer.files.tables.sheets.sheet import text_of
from loadingcomputer.files.tables.sheets.sheet_answers import SheetAnswers
from loadingcomputer.files.tables.sheets.workbooks import read_sheets
from loadingcomputer.importing.file_contents import read_contents
from loadingcomputer.importing.ledger_text import ledger_lines
from loadingcomputer.importing.parts import PART_KINDS, Answers, part_lines
from support.booklets import cross_curves, hydrostatics, soundings
from support.reading import BOX
from support.workbooks import FORMATS, Formatted, Grid

ODD = ["", "-", "A", "P", "kg", "#REF!", "=A1", "Total", "Trim 1", "1,250", 0, -1, 1e300, Formatted(3, '0" P"', "3 P")]


@cache
def tables():
    with TemporaryDirectory() as folder:
        (path := Path(folder) / "book.xlsx").write_bytes(ship_workbook())
        kept = {
            each.name: [list(map(text_of, cells)) for cells in each.rows.values()][:9] for each in read_sheets(path)
        }
    headings, *rows = soundings()
    return kept | {
        "Hydrostatics": hydrostatics((0,))[:8],
        "KN": cross_curves()[:4],
        "Traced": [["10°", "", "20°", "", "40°", ""], ["X", "Y"] * 3, *([mass, 1] * 3 for mass in (600, 900, 1200))],
        "Limits": [["Draft", "Max KG trim 0", "Max KG trim 1"], [2, 4, 3.9], [3, 3.5, 3.4], [4, 3, ""]],
        "Corrected": [[*headings, "Corr. trim 1 m, cm", "Heel corr. 2° P, m3"], *([*row, -2, 1] for row in rows)],
        "Cargo": [
            ["Name", "Net", "Gross", "LCG", "", "TCG", "VCG"],
            ["A", 1, 2, 9, "F", 1, 9],
            ["B", 1, 2, 8, "F", 1, 9],
            ["Total", 2, 4],
        ],
        "Tanks": [["Tank", "Fill", "Sounding", "Density"], ["FW1", 50, "", 1], ["FO2P", "", 0.5, ""]],
    }


def some_grid(rows, dice):
    rows = [list(each) for each in rows]
    for _ in range(dice.choice([0, 1, 1, 3])):
        row, change = dice.choice(rows), dice.randrange(4)
        if change == 0:
            rows.insert(dice.randrange(len(rows)), list(dice.choice(dice.choice(list(tables().values())))))
        elif change == 1:
            del rows[max(dice.randrange(len(rows)), 1) :]
        else:
            row[dice.randrange(len(row))] = dice.choice([*ODD, *dice.choice(rows)])
    top, left = dice.randint(1, 3), dice.randrange(4)
    return Grid(
        rows, *(each if dice.random() < 0.1 else () for each in ([(top, left, top + 1, left + 1)], [top], [left]))
    )


def some_answers(dice):
    kind = dice.choice(PART_KINDS)
    column = {
        "role": dice.choice(["", "suffix", *columns_of(kind)]),
        "unit": dice.choice(["mm", "kg", "%", 2.0]),
        "sign": dice.choice(["aft", "port", "head"]),
        "zero": 1.0,
    }
    answers = {
        "kind": kind,
        "ranges": [dice.choice(["A1:C3", "B2:F9", "H20:I30"])],
        "use_rows": "1-3",
        "leave_out_rows": dice.choice(["1", "2-99"]),
        "least": 3.0,
        "cells": {dice.choice(["A1", "B2", "J12"]): dice.choice(["", "Mass", 5.0])},
        "columns": {dice.choice("ABCJ"): dict(dice.sample(sorted(column.items()), 2))},
    }
    return SheetAnswers.model_validate(dict(dice.sample(sorted(answers.items()), dice.choice([0, 0, 1, 2]))))


def damaged(data, dice):
    if not data.startswith(b"PK"):
        return spoilt(data, dice)
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream := io.BytesIO(), "w") as new:
        chosen = dice.choice([name for name in old.namelist() if name.startswith("xl/") and "theme" not in name])
        for name in old.namelist():
            new.writestr(name, spoilt(old.read(name), dice) if name == chosen else old.read(name))
    return stream.getvalue()


def outcome(seed):
    dice = random.Random(seed)
    (name, rows), save = dice.choice(sorted(tables().items())), dice.choice(FORMATS)
    data = save(**{name: some_grid(rows, dice)})
    by_sheet = {"" if save.__name__ == "web_page" else name: some_answers(dice)}
    answers = Answers(
        origin=dice.choice(["aft", None]), y_positive="port", trim_positive="stern", unit="m", by_sheet=by_sheet
    )
    with TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)  # it would reach a user's terminal
        (path := Path(folder) / "book.xls").write_bytes(damaged(data, dice) if dice.random() < 0.25 else data)
        result = found = read_contents(path, answers, BOX)
        if found.for_lists:
            result = read_lists("list", found.for_lists, demo(), answers.conventions(BOX), by_sheet)
    assert all(map(part_lines, found.parts)) and all(ledger_lines(result.ledgers, whole=True))
    assert result.faults or found.parts or result.cargo or result.fillings
    return "refused" if result.faults else "read"


if __name__ == "__main__":
    counts, end = Counter(), time.monotonic() + float(sys.argv[1])
    for seed in itertools.takewhile(lambda _: time.monotonic() < end, itertools.count()):
        try:
            counts[outcome(seed)] += 1
        except Exception as error:
            counts["FAULT"] += 1
            frames = [
                each for each in traceback.extract_tb(error.__traceback__) if "site-packages" not in each.filename
            ]
            print(f"{Path(frames[-1].filename).name}:{frames[-1].lineno}: {error!r:.100} at seed {seed}", flush=True)
    print(dict(counts))
    sys.exit("FAULT" in counts)
