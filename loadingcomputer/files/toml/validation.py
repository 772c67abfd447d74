"""Turns pydantic's list of validation errors into one refusal in plain words."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from loadingcomputer.model.common.messages import Message, RefusalError, unknown
from loadingcomputer.model.condition.operation_input import INPUT_TYPES, OperationInput

_WRONG_KIND = {
    "float_type": "input.not_number",
    "finite_number": "input.not_number",
    "bool_type": "input.not_flag",
    "string_type": "input.not_name",
    "tuple_type": "input.not_list",
    "model_type": "input.not_table",
    "model_attributes_type": "input.not_table",
    "dict_type": "input.not_table",
    "mapping_type": "input.not_table",
    "string_too_short": "input.empty",
}
_OUT_OF_RANGE = {
    "greater_than_equal": "input.at_least",
    "greater_than": "input.more_than",
    "less_than_equal": "input.at_most",
}
_LONGEST_QUOTE = 40

Location = Sequence[int | str]


def refusal_of(error: ValidationError, kind: type[BaseModel], data: Any = None) -> RefusalError:
    """Return one refusal for a failed validation of `kind`. The file's `data` lets it name the entry at fault."""
    # A misspelt key also leaves the right one missing, and the spelling is the thing to say.
    fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
    # Pydantic puts an operation's kind into the path, where the file has no such key.
    location = [part for index, part in enumerate(fault["loc"]) if (index, fault["loc"][0]) != (1, "operation")]
    return RefusalError(
        cause_of(fault, kind), _place(location + ["kind"] * fault["type"].startswith("union_tag"), data)
    )


def cause_of(fault: ErrorDetails, kind: type[BaseModel]) -> Message:
    """Return the message for one of pydantic's errors in a record of type `kind`."""
    problem, context, value = fault["type"], fault.get("ctx", {}), _quoted(fault["input"])
    if isinstance(refusal := context.get("error"), RefusalError):
        return refusal.cause
    if problem == "extra_forbidden":
        return unknown("input.unknown_key", str(fault["loc"][-1]), _record_at(kind, fault["loc"][:-1]).model_fields)
    if problem in ("literal_error", "enum"):
        return unknown("input.unknown_choice", str(fault["input"]), re.findall(r"'([^']*)'", context["expected"]))
    if problem == "union_tag_invalid":
        return unknown("input.unknown_choice", str(context["tag"]), re.findall(r"'([^']*)'", context["expected_tags"]))
    if problem in ("missing", "union_tag_not_found"):
        return Message("input.missing" if isinstance(fault["loc"][-1], str) else "input.missing_value")
    if problem in _OUT_OF_RANGE:
        return Message(_OUT_OF_RANGE[problem], limit=next(iter(context.values())), value=value)
    if problem == "too_short":
        return Message("input.too_short", count=context["min_length"])
    if problem == "too_long":
        return Message("input.too_long", count=context["max_length"])
    return Message(_WRONG_KIND.get(problem, "input.invalid"), value=value)


def _quoted(value: Any) -> str:
    text = f'"{value}"' if isinstance(value, str) else str(value).lower() if isinstance(value, bool) else str(value)
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"


def _record_at(kind: type[BaseModel], location: Location) -> type[BaseModel]:
    """Return the type of the record at `location`, whose keys are offered for a misspelt one."""
    parts = iter(location)
    for part in parts:
        if isinstance(part, str) and part in kind.model_fields:
            annotation = kind.model_fields[part].annotation
            records = list(_records_in(annotation))
            # After a mapping comes the user's own key, and after a choice of records, the kind that was chosen.
            key = next(parts, None) if len(records) > 1 or get_args(annotation)[:1] == (str,) else None
            kind = next((each for each in records if len(records) == 1 or key in _kinds_of(each)), kind)
    return kind


def _kinds_of(record: type[BaseModel]) -> tuple[Any, ...]:
    return get_args(record.model_fields["kind"].annotation)


def _records_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if annotation is OperationInput:
        yield from INPUT_TYPES.values()
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for inner in get_args(annotation):
        yield from _records_in(inner)


def _place(location: Location, data: Any) -> str:
    """Return a location as the user sees it, such as `weights[2 "Buoy"].mass`. Entries count from 1."""
    place = ""
    for part in location:
        try:
            data = data[part]
        except (LookupError, TypeError):
            data = None
        if isinstance(part, str):
            place += f".{part}" if place else part
        else:
            label = data.get("id", data.get("name")) if isinstance(data, dict) else None
            place += entry(part, label)
    return place


def entry(index: int, label: object = None) -> str:
    """Return a list index as the user sees it, counted from 1 and with the entry's name if any: `[2 "Buoy"]`."""
    return f'[{index + 1} "{label}"]' if label else f"[{index + 1}]"
