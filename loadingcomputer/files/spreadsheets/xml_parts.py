"""Walking a spreadsheet's XML without holding all of it."""

from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse


def name_of(element: Element) -> str:
    """An element's tag without its namespace, which differs between the versions of a format."""
    return element.tag.rpartition("}")[2]


def attributes_of(element: Element) -> dict[str, str]:
    """An element's attributes, by their names without namespaces."""
    return {key.rpartition("}")[2]: value for key, value in element.items()}


def children(element: Element, *names: str) -> Iterator[Element]:
    return (child for child in element if name_of(child) in names)


def elements(stream: IO[bytes], *names: str) -> Iterator[tuple[str, Element]]:
    """Yields each element that has one of `names`, with that name, as it ends. It is emptied afterwards."""
    for _, element in iterparse(stream):
        if (name := name_of(element)) in names:
            yield name, element
            element.clear()


def is_true(text: str | None) -> bool:
    return text in ("1", "true")
