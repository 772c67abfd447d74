"""What a condition knows of its operation: a record with a `kind`. Each operation's package gives the other keys."""

from functools import cache, reduce
from operator import or_
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, PlainSerializer, SerializationInfo, TypeAdapter

from loadingcomputer.model.common.fields import Editable


class OperationInput(Editable):
    """An operation as the officer enters it. A subclass narrows `kind` to its one word."""

    kind: str


# By kind. `operations.registry` fills it, and the package's own `__init__` imports that.
INPUT_TYPES: dict[str, type[OperationInput]] = {}


@cache
def _reader(types: tuple[type[OperationInput], ...]) -> TypeAdapter[OperationInput]:
    one_of: Any = Annotated[reduce(or_, types), Field(discriminator="kind")]
    return TypeAdapter(one_of)


def _of_its_kind(value: object) -> OperationInput:
    return value if isinstance(value, OperationInput) else _reader(tuple(INPUT_TYPES.values())).validate_python(value)


def _with_all_its_keys(entered: OperationInput, how: SerializationInfo) -> dict[str, Any]:
    return entered.model_dump(mode=how.mode, exclude_defaults=how.exclude_defaults, exclude_none=how.exclude_none)


AnyOperationInput = Annotated[OperationInput, BeforeValidator(_of_its_kind), PlainSerializer(_with_all_its_keys)]
