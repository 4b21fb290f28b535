"""Refusing values that a database cannot hold, before they reach one."""

import math
import re

from nesting.errors import InvalidError
from solvers.errors import Place

LARGEST_ID = 2**63 - 1
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def require_storable(document: object) -> None:
    """Refuse a NUL, half a surrogate pair, NaN or infinity anywhere in parsed JSON."""
    waiting: list[tuple[Place, object]] = [((), document)]
    while waiting:
        place, value = waiting.pop()
        if isinstance(value, str):
            _require_text(value, place, "holds")
        elif isinstance(value, float) and not math.isfinite(value):
            raise InvalidError(f"must be a finite number, not {value}", place)
        elif isinstance(value, dict):
            _require_text("".join(value), place, "has a key that holds")
            waiting.extend(((*place, key), item) for key, item in value.items())
        elif isinstance(value, list):
            waiting.extend(((*place, index), item) for index, item in enumerate(value))


def _require_text(text: str, place: Place, verb: str) -> None:
    if found := _UNSTORABLE.search(text):
        cause = f"{verb} the unprintable character U+{ord(found[0]):04X}"
        raise InvalidError(cause if place else f"The request {cause}", place)
