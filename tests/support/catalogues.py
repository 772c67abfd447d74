"""Finds the labels in the source."""

import ast
from pathlib import Path

import loadingcomputer

PACKAGE = Path(loadingcomputer.__file__).parent


def trees(*packages):
    for package in packages or ("",):
        for path in sorted((PACKAGE / package).rglob("*.py")):
            yield path, ast.parse(path.read_text("utf-8"))


def is_label(node):
    return isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "tr"


def labels():
    """Each with the file that it is first in. A label that is not a plain string has no `value`, and raises."""
    found = {}
    for path, tree in trees():
        for call in filter(is_label, ast.walk(tree)):
            found.setdefault(call.args[0].value, path.relative_to(PACKAGE).as_posix())
    return found
