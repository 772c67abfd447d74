"""Which of a web page's elements its CSS hides or strikes through."""

import re
from collections.abc import Iterable, Mapping

HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*(?:hidden|collapse)", re.IGNORECASE)
STRUCK = re.compile(r"line-through", re.IGNORECASE)
_STYLE_ELEMENT = re.compile(r"<style\b[^>]*>(.*?)(?:</style|\Z)", re.IGNORECASE | re.DOTALL)
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)", re.DOTALL)


class StyleSheet:
    """The classes and ids that the rules for one `effect` name.

    A rule counts for every class or id in its selector, whatever else that asks for. That can only add a question.
    """

    def __init__(self, effect: re.Pattern[str], styles: Iterable[str]) -> None:
        self._effect, self._names = effect, set[str]()
        for rule in (rule for text in styles for rule in _COMMENT.sub(" ", text).split("}")):
            selectors, _, declarations = rule.rpartition("{")
            if effect.search(declarations):
                self._names.update(re.findall(r"[.#][\w-]+", selectors.rpartition("{")[2].casefold()))

    def applies_to(self, attributes: Mapping[str, str | None]) -> bool:
        """Whether an element has the effect, by its own style, its classes or its id."""
        names = {f".{name}" for name in (attributes.get("class") or "").split()} | {f"#{attributes.get('id')}"}
        has_rule = not self._names.isdisjoint(map(str.casefold, names))
        return has_rule or bool(self._effect.search(attributes.get("style") or ""))


def styles_in(page: str) -> list[str]:
    """The text of each of a page's style elements."""
    return _STYLE_ELEMENT.findall(page)
