"""One value of a job as text in a cell or a field, and where in the job it is kept."""

from dataclasses import dataclass
from typing import Any, Literal

from nesting.importing import numbers
from nesting.importing.numbers import UnreadableError
from solvers.errors import Place
from solvers.fields import LARGEST_LENGTH, Text, read_record, shown
from solvers.units import Unit, exact, format_length, plain

Type = Literal["text", "size", "length", "quantity", "count", "price", "angle", "flag"]
Json = dict[str, Any]

_NO_LIMIT = ("any", "unlimited", "∞")


@dataclass(frozen=True, slots=True)
class Value:
    """A size is above 0 and a length may be 0; likewise a quantity and a count."""

    name: str
    title: str
    type: Type
    place: Place
    slots: int = 2  # the length of the list that holds it, if its place ends in an index

    def get(self, record: Json) -> Any:
        found: Any = record
        for step in self.place:
            if found is None:
                break
            found = found[step] if isinstance(step, int) else found.get(step)
        return found

    def put(self, record: Json, value: Any) -> None:
        """Set the value in a record. None takes it out, with any container left empty."""
        self._put(record, self.place, value)

    def _put(self, record: Json, place: Place, value: Any) -> None:
        key, rest = str(place[0]), place[1:]
        if rest and isinstance(rest[0], int):
            values = list(record.get(key) or [0] * self.slots)
            values[rest[0]] = value or 0
            value = values if any(values) else None
        elif rest:
            inner = dict(record.get(key) or {})
            self._put(inner, rest, value)
            value = inner or None
        if value is None:
            record.pop(key, None)
        else:
            record[key] = value


def read(kind: Type, text: str, unit: Unit) -> Any:
    """The value as JSON holds it, or None for no text. Raises `UnreadableError`."""
    if not text.strip():
        return None
    match kind:
        case "text":
            return read_record(Text, text, lambda found: UnreadableError(found[0].cause))
        case "flag":
            return numbers.read_flag(text) or None
        case "angle":
            return plain(numbers.read_angle(text))
        case "price":
            price = numbers.read_number(text)
            if not 0 <= price <= LARGEST_LENGTH**2:
                raise UnreadableError(
                    f"{shown(text)} is {'negative' if price < 0 else 'too large'}"
                )
            return plain(price)
        case "count":
            return None if text.strip().lower() in _NO_LIMIT else numbers.read_quantity(text)
        case "length":
            return plain(numbers.read_length(text, unit))
    value = numbers.read_quantity(text) if kind == "quantity" else read("length", text, unit)
    if not value:
        raise UnreadableError("must be above 0")
    return value


def write(kind: Type, value: Any, unit: Unit) -> str:
    """Text that `read` turns back into the value."""
    if kind == "flag":
        return "yes" if value else ""
    if value is None:
        return ""
    if isinstance(value, str | int):
        return str(value)
    return format_length(value, unit) if kind in ("size", "length") else f"{exact(value):f}"
