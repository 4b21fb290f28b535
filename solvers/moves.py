"""Reading a move: a mapping whose `move` key names one of a kind's move records."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from solvers.errors import MoveRefusedError, describe
from solvers.fields import read_record, shown

T = TypeVar("T")


def read_move(data: Mapping[str, Any], records: Mapping[str, type[T]]) -> T:
    name = data.get("move") if isinstance(data, Mapping) else None
    if not isinstance(name, str) or name not in records:
        raise MoveRefusedError(f"move: must be one of {', '.join(records)}, not {shown(name)}")
    return read_part_of_move(records[name], {k: v for k, v in data.items() if k != "move"})


def read_part_of_move(record: type[T], data: object) -> T:
    return read_record(record, data, lambda problems: MoveRefusedError(describe(problems)))


def item_at(items: Sequence[T], index: int, noun: str) -> T:
    if index >= len(items):
        raise MoveRefusedError(f"there is no {noun} {index + 1}")
    return items[index]
