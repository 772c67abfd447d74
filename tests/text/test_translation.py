import ast
import re
from string import Formatter

import pytest

from loadingcomputer.text.language import LANGUAGES, catalogue
from support.catalogues import is_label, labels, trees

ENGLISH = catalogue("en") | {f"label.{text}": text for text in labels()}
OTHERS = [language for language in LANGUAGES if language != "en"]
# Names of files, keys and programs, and the rules' own symbols, which stay as they are.
KEPT = re.compile(
    r"\{[^}]*\}|\"[^\"]*\"|\b\w+[._][\w.]+|\[[^\]]*\]|--[\w-]+|\.\w+|fonts-dejavu-core|\b(loadingcomputer|TOML|UTF|STL|OBJ"
    r"|CSV|PDF|GHS|DXF|xlsx|xls|ods|Excel|Debian|Ubuntu|Windows|Enter|Esc|true|false|format|openings|mesh|hydrostatics|table|depth|area|kind|percent|sin|cos|tan|atan"
    r"|acos|min|max|lw\d|Cb)\b"
)


def fields(text):
    found = [(name, spec) for _, name, spec, _ in Formatter().parse(text) if name is not None]
    return sorted(found) if all(name for name, _ in found) else found


@pytest.mark.parametrize("language", OTHERS)
def test_every_text_is_translated_and_none_is_left_over(language):
    assert len(labels()) > 200
    assert set(catalogue(language)) == set(ENGLISH)


@pytest.mark.parametrize("language", OTHERS)
def test_a_translation_takes_the_same_values(language):
    assert [key for key, text in catalogue(language).items() if fields(text) != fields(ENGLISH[key])] == []


def test_no_english_word_is_left_in_the_russian():
    left = {key: re.findall(r"\b[A-Za-z][a-z]{2,}\b", KEPT.sub(" ", text)) for key, text in catalogue("ru").items()}
    assert {key: words for key, words in left.items() if words} == {}


def test_no_words_reach_the_screen_or_the_paper_untranslated():
    """Any string that looks like words, other than a label's, a docstring or the few below, has missed `tr`."""
    not_words = {
        "Fusion",
        "&Language · Язык",
        "long work",
        "Ctrl",
        "Alt",
        "Returned",
        "Entered",
        "Block | None",
        "Flow",
    }
    stray = []
    for path, tree in trees("ui", "drawing", "printing", "reports"):
        nodes = list(ast.walk(tree))
        spared = {id(node.args[0]) for node in nodes if is_label(node)}
        spared |= {id(node.value) for node in nodes if isinstance(node, ast.Expr)}
        for node in nodes:
            if isinstance(node, ast.Constant) and isinstance(node.value, str) and id(node) not in spared:
                text = node.value
                wordy = re.search(r"^&?[A-Z][a-z]+\b|[a-z]{2} [a-z]{2}", text) and not re.search(r"[<{;]|Ctrl\+", text)
                if wordy and text not in not_words:
                    stray.append(f"{path.name}: {text}")
    assert stray == []
