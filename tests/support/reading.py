"""What the tests of the importers share: a list or a table that is written to a file and read back."""

from pathlib import Path

import pytest

from loadingcomputer.files.tables.lists.reader import read_lists
from loadingcomputer.files.tables.sheets.sheet_answers import SheetAnswers
from loadingcomputer.files.tables.sheets.workbooks import read_sheets
from loadingcomputer.files.tables.structure.conventions import Conventions
from loadingcomputer.importing.file_contents import read_contents
from loadingcomputer.importing.parts import Answers
from loadingcomputer.model.ship.ship import Particulars
from support.booklets import csv

HEAD = ["Name", "Mass", "LCG", "TCG", "VCG"]
LINE = "Name;Mass;LCG;TCG;VCG\n"
LIMITS = [["x", "Shear min", "Shear max", "Moment min", "Moment max"], *([x, -900, 900, -8000, 9000] for x in (0, 40))]
BOX, COASTER = (
    Particulars(lpp=40, breadth=10, depth=6, summer_draft=5),
    Particulars(lpp=60, breadth=15, depth=6, summer_draft=3.5),
)
ANSWERS = {"origin": "aft", "y_positive": "starboard", "trim_positive": "stern"}


@pytest.fixture
def found(tmp_path):
    def find(rows, told=ANSWERS, **answers):
        (tmp_path / "t.csv").write_bytes(rows if isinstance(rows, bytes) else csv(rows, ";"))
        by_sheet = {"": SheetAnswers.model_validate(answers)} if answers else {}
        return read_contents(tmp_path / "t.csv", Answers(**told, by_sheet=by_sheet), BOX)

    return find


@pytest.fixture
def read(demo, tmp_path):
    def lists(data, origin="aft", **answers):
        path = data if isinstance(data, Path) else tmp_path / "list.xls"
        if path is not data:
            path.write_bytes(data.encode() if isinstance(data, str) else data)
        sheets = read_sheets(path)
        told = {sheets[-1].name: SheetAnswers.model_validate(answers)}
        return read_lists("list", sheets, demo, Conventions(72, origin, "starboard"), told)

    return lists


def cargo(lists):
    assert list(map(str, lists.faults)) == []
    return [(each.mass, *each.centre) for each, _ in lists.cargo]


def fillings(lists):
    assert list(map(str, lists.faults)) == []
    return {id: each.model_dump(exclude_none=True) for id, each in lists.fillings.items()}


def said(lists):
    return "\n".join(map(str, lists.faults))
