"""The value types of job and plan files, and reading and writing the records made of them.

A record is a frozen dataclass whose fields carry these annotations. pydantic reads it.
"""

import dataclasses
import difflib
import numbers
import re
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from functools import cache
from typing import Annotated, Any, ClassVar, TypeVar, get_args, get_type_hints

from pydantic import ConfigDict, PlainValidator, TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from solvers.errors import Problem
from solvers.units import PLACES, exact, plain

R = TypeVar("R")

# Beyond these, lengths lose digits in JSON and overflow the kernels' integers.
LARGEST_LENGTH = 10**7
LARGEST_COORDINATE = 10**9
LARGEST_QUANTITY = 10**7
LONGEST_TEXT = 500
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class JobRecord:
    """Part of a job. An unknown key is refused, since it is usually a typo."""

    __slots__ = ()
    __pydantic_config__: ClassVar[ConfigDict] = ConfigDict(extra="forbid")


class PlanRecord:
    """Part of a plan. Unknown keys are passed over, so that other tools' plans can be checked."""

    __slots__ = ()
    __pydantic_config__: ClassVar[ConfigDict] = ConfigDict(extra="ignore")


def shown(value: object) -> str:
    """A short quotation of a value, for a message."""
    if isinstance(value, Mapping):
        return "an object"
    if isinstance(value, list | tuple):
        return f"a list of {len(value)}"
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, int) and abs(value) >= 10**40:
        return "a number of more than 40 digits"
    text = repr(value) if isinstance(value, str) else str(value)
    return text if len(text) <= 40 else f"{text[:39]}…"


def _number(value: object, least: int, most: int) -> Decimal:
    if isinstance(value, bool) or not isinstance(value, int | float | Decimal | numbers.Real):
        raise ValueError(f"must be a number, not {shown(value)}")
    number = Decimal(value if isinstance(value, int | Decimal) else repr(float(value)))
    if not number.is_finite():
        raise ValueError(f"must be a finite number, not {shown(value)}")
    if number < least:
        rule = "must not be negative" if least == 0 else f"must be at least {least:,}"
        raise ValueError(f"{rule}, but is {shown(value)}")
    if number > most:
        raise ValueError(f"must be at most {most:,}, but is {shown(value)}")
    return number


def decimal_between(least: int, most: int) -> PlainValidator:
    return PlainValidator(lambda value: exact(_number(value, least, most)))


def float_between(least: int, most: int) -> PlainValidator:
    return PlainValidator(lambda value: float(_number(value, least, most)))


def whole_between(least: int, most: int) -> PlainValidator:
    def read(value: object) -> int:
        number = _number(value, least, most)
        if number != number.to_integral_value():
            raise ValueError(f"must be a whole number, not {shown(value)}")
        return int(number)

    return PlainValidator(read)


def _size(value: object) -> Decimal:
    size = exact(_number(value, 0, LARGEST_LENGTH))
    if not size:
        raise ValueError(f"must be above 0, but is {shown(value)}")
    return size


def _cost(value: object) -> Decimal:
    """Seven digits even of a small cost, so that a plan's total is right to a millionth."""
    cost = _number(value, 0, LARGEST_LENGTH**2)
    shift = min(max(0, -cost.adjusted()), PLACES) if cost else 0
    return exact(cost.scaleb(shift)).scaleb(-shift)


def _turn(value: object) -> Decimal:
    return exact(_number(value, -LARGEST_COORDINATE, LARGEST_COORDINATE) % 360)


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(f"must be text, not {shown(value)}")
    if len(value) > LONGEST_TEXT:
        raise ValueError(f"has {len(value):,} characters; the most is {LONGEST_TEXT}")
    if found := _UNPRINTABLE.search(value):
        raise ValueError(f"holds the unprintable character U+{ord(found[0]):04X}")
    return value


def _id(value: object) -> str:
    text = _text(value)
    if not text.strip():
        raise ValueError("must not be empty")
    return text


def _flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise ValueError(f"must be true or false, not {shown(value)}")
    return value


Size = Annotated[Decimal, PlainValidator(_size)]
Length = Annotated[Decimal, decimal_between(0, LARGEST_LENGTH)]
Position = Annotated[Decimal, decimal_between(-LARGEST_LENGTH, LARGEST_LENGTH)]
Price = Annotated[Decimal, decimal_between(0, LARGEST_LENGTH**2)]
Cost = Annotated[Decimal, PlainValidator(_cost)]
Turn = Annotated[Decimal, PlainValidator(_turn)]  # in degrees, less any whole turns
Total = Annotated[Decimal, PlainValidator(lambda value: _number(value, 0, 10**24))]
Coordinate = Annotated[float, float_between(-LARGEST_COORDINATE, LARGEST_COORDINATE)]
Point = tuple[Coordinate, Coordinate]
Quantity = Annotated[int, whole_between(1, LARGEST_QUANTITY)]
Count = Annotated[int, whole_between(0, LARGEST_QUANTITY)]
Text = Annotated[str, PlainValidator(_text)]
Id = Annotated[str, PlainValidator(_id)]
Flag = Annotated[bool, PlainValidator(_flag)]


def read_record(
    record: type[R], data: object, refuse: Callable[[tuple[Problem, ...]], Exception]
) -> R:
    """The record that `data` describes. Raises `refuse(problems)` if there is none."""
    try:
        result: R = _adapter(record).validate_python(data)  # type: ignore[arg-type]
    except ValidationError as error:
        details = error.errors(include_url=False)
        raise refuse(tuple(Problem(d["loc"], _cause(record, d)) for d in details)) from None
    return result


def write_record(value: Any) -> Any:
    """The JSON form of a record.

    A field at its default is left out, unless its metadata says `always`. Metadata `key` gives a
    field another name in the file.
    """
    if isinstance(value, str | int | float) or value is None:
        return value
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, tuple | list):
        return [write_record(item) for item in value]
    if isinstance(value, Mapping):
        return {key: write_record(item) for key, item in value.items()}
    return {
        key: write_record(item)
        for name, key, default in _written_fields(type(value))  # type: ignore[arg-type]
        if (item := getattr(value, name)) != default
    }


ALWAYS = {"always": True}


@cache
def _written_fields(record: type) -> tuple[tuple[str, str, object], ...]:
    def default(field: dataclasses.Field[object]) -> object:
        if field.metadata.get("always"):
            return dataclasses.MISSING
        factory = field.default_factory
        return field.default if factory is dataclasses.MISSING else factory()

    return tuple(
        (field.name, field.metadata.get("key", field.name), default(field))
        for field in dataclasses.fields(record)
    )


@cache
def _adapter(record: type) -> TypeAdapter[Any]:
    return TypeAdapter(record)


def _cause(record: type, detail: ErrorDetails) -> str:
    context, given = detail.get("ctx", {}), shown(detail["input"])
    match detail["type"]:
        case "value_error":
            return str(context["error"])
        case "missing":
            return "is missing"
        case "unexpected_keyword_argument":
            near = difflib.get_close_matches(str(detail["loc"][-1]), set(_keys(record)), n=1)
            return "is not a known key" + (f"; did you mean '{near[0]}'?" if near else "")
        case "literal_error":
            return f"must be {context['expected']}, not {given}"
        case "too_long":
            return f"must hold {context['max_length']} values, but is {given}"
        case "tuple_type":
            return f"must be a list, not {given}"
        case "dict_type" | "dataclass_type" | "mapping_type":
            return f"must be an object, not {given}"
    return detail["msg"]


def _keys(annotation: object) -> Iterator[str]:
    """Every key that may stand anywhere in a record."""
    inner = get_args(annotation)
    if isinstance(annotation, type) and dataclasses.is_dataclass(annotation):
        yield from (field.name for field in dataclasses.fields(annotation))
        inner = tuple(get_type_hints(annotation).values())
    for argument in inner:
        yield from _keys(argument)
