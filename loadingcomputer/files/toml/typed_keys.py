"""A TOML file's keys while they are being typed: incomplete at times, checked value by value, and undoable."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from functools import cache
from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from loadingcomputer.files.toml.validation import cause_of
from loadingcomputer.model.common.messages import Message, RefusalError

KeyPath = tuple[str | int, ...]
_MOST_UNDONE = 200


class _Placed:
    """What a row of a list remembers: its index in the file (None for a new row), and its index on screen."""

    origin: int | None = None
    place = 0


class _Table(dict[str, Any], _Placed):
    """A TOML table that remembers its place as a row."""

    pass


class _List(list[Any], _Placed):
    """A TOML array that remembers its place as a row."""

    pass


def origin_of(row: object) -> int | None:
    """The index that a row had in the file, or None for a row that was added."""
    return row.origin if isinstance(row, _Placed) else None


@cache
def path_of(key: str) -> KeyPath:
    """The path for a dotted key such as "towing.stern.0"."""
    return tuple(int(part) if part.isdigit() else part for part in key.split(".") if part)


def value_at(data: Any, path: KeyPath) -> Any:
    """The value at a path in nested tables and lists, or None where there is none."""
    for part in path:
        try:
            data = data[part]
        except (LookupError, TypeError):
            return None
    return data


def is_blank(value: Any) -> bool:
    """Whether a value is None, or a table or list with nothing but blanks in it."""
    if isinstance(value, dict | list):
        return all(map(is_blank, value.values() if isinstance(value, dict) else value))
    return value is None


class TypedKeys:
    """The keys of a TOML file as the user types them, checked against `schema`.

    Keys that nothing edits pass through untouched. Make each edit inside `editing()`.
    """

    def __init__(self, schema: type[BaseModel], keys: Mapping[str, Any]) -> None:
        self._schema, self.original = schema, deepcopy(dict(keys))
        self.data: Any = _tracked(self.original)
        self._undone: list[Any] = []
        self._faults: dict[KeyPath, Message] | None = None

    def get(self, path: KeyPath) -> Any:
        return value_at(self.data, path)

    @contextmanager
    def editing(self) -> Iterator[None]:
        """Makes the edits within it one step to undo. If it raises, nothing has changed."""
        before = deepcopy(self.data)
        try:
            yield
        except BaseException:
            self.data = before
            raise
        finally:
            self._faults = None
        if before != self.data:
            self._undone = [*self._undone[-_MOST_UNDONE:], before]

    def undo(self) -> None:
        if self._undone:
            self.data, self._faults = self._undone.pop(), None

    def put(self, path: KeyPath, value: Any) -> None:
        """Sets the value at a path; None clears it. A value that the schema does not allow there is refused."""
        if value is None:
            self._clear(path)
            return
        self._set(path, value)
        branch, place = _branch(self.data, path)
        for error in self._errors(branch):
            if error["loc"] == place:
                raise RefusalError(cause_of(error, self._schema))

    def insert_row(self, path: KeyPath, index: int) -> None:
        """Inserts a blank row into a list that has rows already."""
        if rows := self.get(path):
            rows.insert(index, _Table() if isinstance(rows[0], dict) else _List())

    def remove_rows(self, path: KeyPath, indices: Iterable[int]) -> None:
        """Removes rows from a list.

        With its last row the key goes too: an empty list would state that the ship has none.
        """
        rows = self.get(path) or []
        if doomed := sorted({index for index in indices if index < len(rows)}, reverse=True):
            for index in doomed:
                del rows[index]
            if not rows:
                self._clear(path)

    @property
    def settled(self) -> dict[str, Any]:
        """A copy of the keys without the blank rows."""
        return _settled(self.data) or {}

    @property
    def is_changed(self) -> bool:
        return self.settled != self.original

    @property
    def faults(self) -> Mapping[KeyPath, Message]:
        """Where values disagree with each other, by the path of their row or table. Missing values are not listed."""
        if self._faults is None:
            settled = self.settled
            self._faults = {
                _on_screen(settled, error["loc"]): cause_of(error, self._schema)
                for error in self._errors(settled)
                if error["type"] == "value_error"
            }
        return self._faults

    def _errors(self, data: Any) -> list[ErrorDetails]:
        try:
            self._schema.model_validate(data)
        except ValidationError as error:
            return error.errors()
        return []

    def _set(self, path: KeyPath, value: Any) -> None:
        holder = self.data
        for part, following in zip(path, (*path[1:], None), strict=True):
            if isinstance(part, int):
                holder += [None] * (part + 1 - len(holder))
            if following is None:
                holder[part] = value
            elif value_at(holder, (part,)) is None:
                holder[part] = _List() if isinstance(following, int) else _Table()
            holder = holder[part]

    def _clear(self, path: KeyPath) -> None:
        """Removes a value, and any table or point that is left with nothing in it. A row stays, blank."""
        if self.get(path) is None:
            return
        holder = self.get(path[:-1])
        if isinstance(holder, list):
            holder[path[-1]] = None  # type: ignore[index]  # a list's key is its index
        else:
            del holder[path[-1]]
        if path[1:] and isinstance(path[-2], str) and is_blank(holder):
            self._clear(path[:-1])


def _branch(data: Any, path: KeyPath) -> tuple[Any, KeyPath]:
    """Only the tables and rows that lead to `path`, and its place in those. It is quick to check in any long file."""
    if not path or (isinstance(data, list) and not path[1:]):
        return data, path
    inner, place = _branch(data[path[0]], path[1:])
    return ([inner], (0, *place)) if isinstance(data, list) else ({path[0]: inner}, (path[0], *place))


def _tracked(value: Any, origin: int | None = None) -> Any:
    """A deep copy in which each row remembers its index in the file."""
    copy: _Table | _List
    if isinstance(value, dict):
        copy = _Table({key: _tracked(each) for key, each in value.items()})
    elif isinstance(value, list):
        copy = _List(_tracked(each, index) for index, each in enumerate(value))
    else:
        return value
    copy.origin = origin
    return copy


def _settled(value: Any, place: int = 0) -> Any:
    """A deep copy without blank rows. None for a table or list that held only blank rows."""
    copy: _Table | _List
    if isinstance(value, dict):
        copy = _Table({key: kept for key, each in value.items() if (kept := _settled(each)) is not None})
    elif isinstance(value, list):
        rows = ((at, each) for at, each in enumerate(value) if not (isinstance(each, dict | list) and is_blank(each)))
        copy = _List(_settled(each, at) for at, each in rows)
    else:
        return value
    copy.origin, copy.place = origin_of(value), place
    return None if value and not copy else copy


def _on_screen(settled: Any, location: KeyPath) -> KeyPath:
    """A location in the settled keys as a path on screen, where the blank rows count too."""
    return tuple(
        getattr(value_at(settled, location[: depth + 1]), "place", part) if isinstance(part, int) else part
        for depth, part in enumerate(location)
    )
