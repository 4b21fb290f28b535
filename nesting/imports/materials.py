"""Matching a file's materials to those of the list and of the catalogue."""

import difflib
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from nesting.catalogue.grain import grained_materials, with_the_grain
from nesting.catalogue.models import Material
from nesting.importing.reading import Reading
from nesting.importing.tables.labels import fold
from nesting.imports.choices import Choices, one

_NUMBER = re.compile(r"[0-9]+(?:[./][0-9]+)?")
_WORD = re.compile(r"[^\W\d_]+")
_SUGGESTIONS = 400  # each takes a search of the known names
_Key = tuple[tuple[str, ...], str]


@dataclass(frozen=True, slots=True)
class Match:
    written: str  # in the file
    name: str  # that it is imported as
    known: str  # "list", "catalogue", or empty for a new material
    near: str  # a known name that may be meant, but is never taken unasked
    rows: int
    pieces: int
    size: Decimal  # the length, or the area, of them all


def known_materials(kind: str, in_list: Iterable[str]) -> dict[str, str]:
    """Where each known name is from."""
    catalogue = Material.objects.filter(kind=kind, in_use=True).values_list("name", flat=True)
    return dict.fromkeys(filter(None, in_list), "list") | dict.fromkeys(catalogue, "catalogue")


def match(reading: Reading, known: dict[str, str], choices: Choices) -> list[Match]:
    """A name matches one with the same words and numbers, whatever their case and spacing."""
    by_key = {_key(name): name for name in reversed(known)}
    by_numbers = defaultdict(list)
    for name in known:
        by_numbers[_key(name)[0]].append(name)
    rows, pieces = Counter[str](), Counter[str]()
    sizes: defaultdict[str, Decimal] = defaultdict(Decimal)
    for item in reading.items:
        material, quantity = item.get("material", ""), item["quantity"] or 0
        rows[material] += 1
        pieces[material] += quantity
        sizes[material] += quantity * item["length"] * item.get("width", 1)
    matches: list[Match] = []
    for written in rows:
        found = written if written in known or not written else by_key.get(_key(written), written)
        name = one(choices, f"material:{written}", found)
        wanted = name not in known and len(matches) < _SUGGESTIONS
        alike = by_numbers[_key(name)[0]] if wanted else []
        near = next(iter(difflib.get_close_matches(name, alike, n=1)), "")
        totals = rows[written], pieces[written], sizes[written]
        matches.append(Match(written, name, known.get(name, ""), near, *totals))
    return matches


def with_grain(reading: Reading, matches: list[Match]) -> Reading:
    """Parts that say nothing of turning follow the grain of their material in the catalogue."""
    if reading.kind != "sheets" or reading.target != "parts" or reading.job:
        return reading
    grained = grained_materials()
    held = {match.written for match in matches if match.name in grained}
    if not held:
        return reading
    items = (with_the_grain(item, held) for item in reading.items)
    note = "Parts of a material with grain in the catalogue do not turn, unless the file says so."
    return replace(reading, items=tuple(items), notes=(*reading.notes, note))


def _key(name: str) -> _Key:
    text = fold(name).replace(",", ".")
    words = sorted(word for word in _WORD.findall(text) if word not in ("mm", "x"))
    return tuple(_NUMBER.findall(text)), " ".join(words)
