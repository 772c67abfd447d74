"""A new operation needs only its package, its form and its words. This toy one is a steady heeling moment.

The box floats at 1230 t with a GM of 7/9 m, and is wall-sided with a BM of 25/9 m.
"""

import ast
import math

import pypdfium2
import pytest
from pytest import approx

from loadingcomputer import InputError, evaluate
from loadingcomputer.files.conditions import condition_from_text, condition_text
from loadingcomputer.model.evaluation import result_of
from loadingcomputer.model.operations.registry import OPERATIONS
from loadingcomputer.printing.printouts import printout
from loadingcomputer.reports.as_text import result_text
from loadingcomputer.reports.report_data import ReportData
from support.builders import condition, criterion
from support.catalogues import PACKAGE, trees

# The moment that heels the box by 5°: Δ · sin φ · (GM + BM/2 · tan² φ).
AT_FIVE = 1230 * math.sin(math.radians(5)) * (7 / 9 + 25 / 18 * math.tan(math.radians(5)) ** 2)


def pushed(moment):
    return condition(operation={"kind": "pushing", "moment": moment})


@pytest.mark.parametrize(("share", "verdict"), [(0.99, "pass"), (1.01, "fail")])
def test_it_is_evaluated(toy_operation, box, share, verdict):
    found = evaluate(box(), pushed(share * AT_FIVE))
    assert (found["verdict"], found["operation"]["moment"]) == (verdict, share * AT_FIVE)
    assert criterion(found, "push.heel")["attained"] == approx(5 * share, abs=0.01)


def test_it_is_saved_and_its_keys_are_checked(toy_operation):
    text = condition_text(pushed(40))
    assert condition_from_text(text, "c.toml").operation.moment == 40
    with pytest.raises(InputError, match=r'operation.momnet.*"moment"'):
        condition_from_text(text.replace("moment = 40", "momnet = 40"), "c.toml")


def test_it_is_printed(toy_operation, box, qapp):
    texts = [result_text(result_of(box(), pushed(40)))]
    for kind in ("condition", "plan"):
        pages = pypdfium2.PdfDocument(printout(kind, ReportData(box(), pushed(40))))
        texts.append(" ".join(page.get_textpage().get_text_range() for page in pages))
    for text in texts:
        assert all(words in text for words in ("Pushing", "Permissible push", "84 t·m", "Heel from the push"))
    assert ["Half the push" in text for text in texts] == [True, False, True]


def imported_modules(tree):
    return {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)}


@pytest.mark.parametrize("kind", list(OPERATIONS))
def test_only_its_own_form_and_picture_name_an_operations_types(kind):
    own = f"loadingcomputer.model.operations.{kind}."
    users = {
        path.relative_to(PACKAGE).as_posix()
        for path, tree in trees()
        if any(module.startswith(own) for module in imported_modules(tree))
    }
    outside = {path for path in users if not path.startswith(f"model/operations/{kind}/")}
    allowed = (f"ui/operations/{kind}/", "drawing/operations/", "model/operations/registry", "model/operations/escort/")
    assert 0 < len(outside) <= 8
    assert [path for path in outside if not path.startswith(allowed)] == []
