"""Changing the values in a TOML text, while its comments, order and layout stay."""

import re
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from typing import Any
from uuid import uuid4

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array, Comment, InlineTable, Item, Table, Whitespace

from loadingcomputer.files.toml.typed_keys import origin_of
from loadingcomputer.model.common.messages import Message, RefusalError

# The parser counts the comments above a heading to the table before it, and deleting that table would take them
# along. So a table is emptied instead, and its heading marked and struck from the text.
_STRUCK = f"# {uuid4().hex}"


def edited_text(text: str, keys: Mapping[str, Any]) -> str:
    """`text`, changed only where it differs from `keys`, whose rows are matched by `origin_of`.

    The result is read back, and refused unless it holds exactly `keys`.
    """
    old = tomllib.loads(text)
    if emptied := [key for key, value in keys.items() if value == [] and _is_of_tables(old.get(key))]:
        text = edited_text(text, {key: value for key, value in keys.items() if key not in emptied})
        old = tomllib.loads(text)
    if old == keys:
        return text
    with suppress(TOMLKitError, ValueError, LookupError):
        _merge_table(document := tomlkit.parse(text if text.endswith("\n") else text + "\n"), old, keys)
        edited = re.sub(rf"(?m)^.*{_STRUCK}\n+", "", tomlkit.dumps(document))
        if tomllib.loads(edited) == keys:
            return edited
    raise RefusalError(Message("edit.cannot_keep"))


def _is_of_tables(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)


def _merge_table(table: Any, old: Mapping[str, Any], new: Mapping[str, Any]) -> None:
    """Changes a tomlkit table that holds `old` so that it holds `new`."""
    for key, value in new.items():
        if key not in old or (old[key] == [] and _is_of_tables(value)):
            table.pop(key, None)
            tail = _taken_tail(table) if isinstance(table, Table) else []
            table[key] = _item(value, isinstance(table, InlineTable) or _is_dotted(table))
            _give_tail(table, tail)
        elif value != old[key]:
            _merge(table, key, old[key], value)
    for key in old:
        if key not in new:
            _remove(table, key)


def _is_dotted(table: Any) -> bool:
    """Whether a table has no heading of its own, as the `hull` of `hull.mesh = …`."""
    return not isinstance(table, tomlkit.TOMLDocument) and (not isinstance(table, Table) or table.is_super_table())


def _merge(holder: Any, key: str | int, old: Any, new: Any) -> None:
    if isinstance(old, dict) and isinstance(new, dict):
        _merge_table(holder[key], old, new)
    elif not (isinstance(old, list) and isinstance(new, list) and old and new):
        holder[key] = _item(new, inline=True)
    elif isinstance(new[0], dict | list):
        _merge_rows(holder[key], old, new, [origin_of(row) for row in new])
    elif isinstance(new[0], str):
        _merge_rows(holder[key], old, new, [old.index(word) if word in old else None for word in new])
    else:
        _merge_rows(holder[key], old, new, [index if index < len(old) else None for index in range(len(new))])


def _merge_rows(rows: Any, old: list[Any], new: list[Any], origins: list[int | None]) -> None:
    """Changes a tomlkit list from `old` to `new`, where `origins` has each new row's index in `old`, or None.

    It works from the end, so that the indices before hold still.
    """
    kept, added, after = dict[int, Any](), dict[int, list[Any]](), -1
    for row, origin in zip(new, origins, strict=True):
        if origin is None:
            added.setdefault(after, []).append(row)
        else:
            kept[after := origin] = row
    for index in range(len(old) - 1, -2, -1):
        for row in reversed(added.get(index, [])):
            item = _item(row, isinstance(rows, Array))
            if isinstance(rows, AoT):
                _give_tail(item, _taken_tail(rows[index]) if index >= 0 else [tomlkit.nl()])
                item.trivia.indent = "\n" if index >= 0 else ""
            rows.insert(index + 1, item)
        if index in kept and kept[index] != old[index]:
            _merge(rows, index, old[index], kept[index])
        elif index >= 0 and index not in kept:
            _remove(rows, index)


def _remove(holder: Any, key: str | int) -> None:
    item = holder[key]
    if isinstance(item, AoT):
        for index in range(len(item)):
            _remove(item, index)
    elif isinstance(item, Table) and not isinstance(holder, InlineTable):
        for name in list(item):
            _remove(item, name)
        item.trivia.comment_ws, item.trivia.comment = " ", _STRUCK
    else:
        del holder[key]


def _item(value: Any, inline: bool) -> Any:
    """A value as a tomlkit item. A list of rows has a line for each."""
    if isinstance(value, dict):
        table = tomlkit.inline_table() if inline else tomlkit.table()
        for key, each in value.items():
            table[key] = _item(each, inline)
        return table
    if not isinstance(value, list):
        return value
    rows: Any = tomlkit.aot() if _is_of_tables(value) and not inline else tomlkit.array()
    for each in value:
        rows.append(_item(each, isinstance(rows, Array)))
    return rows.multiline(True) if isinstance(rows, Array) and value and isinstance(value[0], dict | list) else rows


def _last_table(table: Any) -> Any:
    """The table, or the one within it that the text ends with."""
    last = table.value.body[-1][1] if table.value.body else None
    last = last[-1] if isinstance(last, AoT) and len(last) else last
    return _last_table(last) if isinstance(last, Table) and not last.is_super_table() else table


def _taken_tail(table: Any) -> list[Item]:
    """Takes out and returns the comments and blank lines at a table's end, which lead in to the next heading."""
    body, tail = _last_table(table).value.body, list[Item]()
    while body and isinstance(body[-1][1], Comment | Whitespace):
        tail.insert(0, body.pop()[1])
    return tail


def _give_tail(table: Any, tail: list[Item]) -> None:
    if tail:
        _last_table(table).value.body.extend((None, item) for item in tail)
