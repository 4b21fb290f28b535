"""A bar's section, and what a profile's name says of it."""

import re
from decimal import Decimal

from nesting.importing.numbers import read_length
from nesting.importing.reading import Item
from nesting.importing.spellings import Measure
from solvers.units import Unit, convert

_SIDE = r"((?:[0-9]+[ -])?[0-9]+/[0-9]+|[0-9]*[.,]?[0-9]+)"
_SIDES = re.compile(rf'{_SIDE}"? ?[x×х*] ?{_SIDE}("? ?[x×х*] ?[0-9.,])?')
_BY_WEIGHT = re.compile(r"\b(?:w|wt|c|mc|s|m|hp) ?[0-9]")  # W21x44 weighs 44 lb a foot
_ROUND = re.compile(r"[ø⌀]|\b(?:chs|pipe|round|rund|rond|redond|tond|ro\b|труба)")
_METAL = re.compile(r"tub|hss|[rs]hs|steel|alu|angle|flat|bar\b|\bl ?[0-9]")
_LUMBER = re.compile("[1-6]x(?:[2-68]|10|12)")
_LARGEST_INCHES = 24
_THINNEST = 5  # a second side this many times smaller than the first may be a wall


def section_of(height: Decimal, width: Decimal | None = None) -> Item:
    if width is None:
        return {"height": height, "width": height, "shape": "round", "roll": "any"}
    return {"height": height, "width": width}


def section_named(name: str, unit: Unit) -> Item | None:
    """The section in `RHS 100x50x4` or `2x4`. None if the numbers could mean something else."""
    name = name.lower()
    found = _SIDES.search(name)
    if not found or (not found[3] and (_BY_WEIGHT.search(name) or _ROUND.search(name))):
        return None
    written = found.groups()[:2]
    if _LUMBER.fullmatch("x".join(written)) and not found[3] and not _METAL.search(name):
        return section_of(*(convert(_planed(int(side)), "in", unit) for side in written))
    small = all(read_length(side, "mm") <= _LARGEST_INCHES for side in written)
    bare: Measure = "in" if '"' in found[0] or (small and unit == "in") else "mm"
    height, width = (read_length(side, unit, bare=bare) for side in written)
    if not height or not width or (not found[3] and width * _THINNEST < height):
        return None
    return section_of(height, width)


def _planed(nominal: int) -> Decimal:
    """The inches that are left of a nominal size of lumber."""
    return nominal - Decimal("0.25" if nominal == 1 else "0.5" if nominal <= 6 else "0.75")
