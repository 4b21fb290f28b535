"""Giving each column its role, from its header and, where that is not enough, its values."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from nesting.importing.spellings import FLAGS, UNIT_NAMES, tidy
from nesting.importing.tables.labels import Label, label_of, names_a_material
from nesting.importing.tables.panels import grain_of
from nesting.importing.tables.roles import EDGE_ROLES, ROLES, Claim, is_sized
from nesting.importing.tables.row_types import type_of
from nesting.importing.tables.size_columns import assign_sizes
from nesting.importing.tables.worksheets import is_number, number_share
from solvers.kinds import KindName

_SECTION = re.compile("[0-9] ?[xX×] ?[0-9]")
_COUNT = re.compile("[1-9][0-9]{0,2}(?:[.,]0+)?")
_FEW = 5  # so few quantities may count upwards by chance
_WEAK = 20  # a quantity with this rank or a worse one is a guess


def assign(
    labels: Sequence[Label], values: Sequence[Sequence[str]], kind: KindName
) -> tuple[list[str], bool]:
    """A role for each column, and whether any is a guess. `values` samples each column."""
    if any(label.has("diameter") for label in labels):
        labels = [label_of("thickness") if label.is_only("wall") else label for label in labels]
    roles, guessed = assign_sizes(labels, values, kind)
    upright = "length" in roles and labels[roles.index("length")].has("height")
    if any(label.has("edge") and label.has("c") for label in labels):
        labels = [_beside_comprimento(label) for label in labels]
    claims = sorted(
        (rank + 2 * label.unknown + (0 if values[column] else 10), column, role)
        for column, label in enumerate(labels)
        for role, rank in _claims(label, values[column], kind, upright=upright)
        if role in ROLES[kind]
    )
    for rank, column, role in claims:
        if role == "groups" and not _counts_per_group(roles, labels):
            continue
        if not roles[column] and role not in roles:
            roles[column] = role
            guessed |= role == "quantity" and rank >= _WEAK and bool(values[column])
    if kind == "bars":
        _find_profile(roles, labels, values)
    if "quantity" not in roles and is_sized(roles, kind):
        guessed |= _find_quantity(roles, labels, values)
    return roles, guessed


def _find_quantity(
    roles: list[str], labels: Sequence[Label], values: Sequence[Sequence[str]]
) -> bool:
    """Small whole numbers may be counts under an unknown header, or as a "No." after the mark."""
    first = next(column for column, cells in enumerate(values) if cells)
    for column, (label, cells) in enumerate(zip(labels, values, strict=True)):
        late = column > first
        unknown = not roles[column] and not label.concepts
        counts = cells and all(map(_COUNT.fullmatch, cells))
        enough = _FEW if label.has("num") else 3
        numbers_rows = is_counting(cells) and (len(cells) >= enough or not late)
        if (unknown or (late and label.is_only("number", "num"))) and counts and not numbers_rows:
            roles[column] = "quantity"
            return True
    return False


def _counts_per_group(roles: list[str], labels: Sequence[Label]) -> bool:
    return "quantity" in roles and not labels[roles.index("quantity")].has("total")


def _beside_comprimento(label: Label) -> Label:
    """Beside the Portuguese edges C1 and C2, L1 and L2 are those along the width."""
    if label.has("edge") and label.sides == ("length",):
        return replace(label, concepts=frozenset({"edge", "width"}), sides=("width",))
    return label


def _find_profile(
    roles: list[str], labels: Sequence[Label], values: Sequence[Sequence[str]]
) -> None:
    """A weldment's cut list has the profile, such as TUBE 40 X 40 X 3, as its description."""

    def names_sections(role: str) -> bool:
        cells = values[roles.index(role)] if role in roles else ()
        return 2 * sum(bool(_SECTION.search(cell)) for cell in cells) > len(cells)

    described = "name" in roles and labels[roles.index("name")].has("description")
    told = {"profile", "size", "width", "diameter"} & {*roles} or names_sections("material")
    if described and not told and names_sections("name"):
        roles[roles.index("name")] = "profile"


def is_counting(values: Sequence[str]) -> bool:
    """Whether a column numbers its rows, even if it starts again in each group."""
    numbers = [int(value) for value in values if value.isdecimal() and len(value) < 10]
    steps = [b - a for a, b in pairwise(numbers)]
    return bool(steps) and steps.count(1) >= 0.7 * len(steps)


def _claims(
    label: Label, values: Sequence[str], kind: KindName, *, upright: bool
) -> Iterator[Claim]:
    numeric = number_share(values) >= 0.6
    if label.has("other", "alien") or (label.has("parent") and not label.has("quantity")):
        return
    if label.has("unit") and any(tidy(value) in UNIT_NAMES for value in values):
        if label.is_only("unit", "size", "length"):
            yield "unit", 0
    elif label.has("match") and label.has("grain"):
        yield from _match_claims(values)
    elif label.has("rotate", "grain"):
        negated = label.has("number", "disabled")  # No Rotation, Ignore Grain
        may_turn = not (negated or label.has("locked")) if label.has("rotate") else negated
        yield "rotate" if may_turn else "grain", 0
    elif label.has("direction"):
        yield from [("grain", 5)] if any(map(grain_of, values)) else []
    elif kind == "bars" and label.has("angle", "score", "left", "right", "start", "end"):
        yield from _end_claims(label) if numeric or label.has("angle") else ()
    elif label.has("edge") or label.is_only("left", "right", "top", "bottom"):
        yield from _edge_claims(label, values, upright=upright)
    elif label.sides:
        if label.digit and label.letter:
            yield from _edge_claims(label, values, upright=upright)
        elif kind == "bars" and not numeric and len(label.sides) > 1:
            yield "profile", 5
        elif label.has("material") and not numeric:
            yield "material", 6
    elif label.has("cost"):
        yield from [] if label.has("total") else [("cost", 0)]
    else:
        yield from _quantity_claims(label, values, numeric=numeric)
        yield from _text_claims(label, values, kind, numeric=numeric)


def _match_claims(values: Sequence[str]) -> Iterator[Claim]:
    """A column of yes and no says which parts have grain, and names no groups."""
    if not values or not all(tidy(value) in FLAGS for value in values):
        yield "match", 0
        return
    yield "grain", 5
    if set(values) == {"1"}:  # beside a column for grain, this is a group's name
        yield "match", 6


def _quantity_claims(label: Label, values: Sequence[str], *, numeric: bool) -> Iterator[Claim]:
    counting = is_counting(values)
    if label.has("quantity"):
        lengths = any(tidy(value).rpartition(" ")[2] in UNIT_NAMES for value in values[:_FEW])
        rank = 0 if label.has("total") else 1
        yield "quantity", rank + 4 * label.has("parent", "stock", "sets") + 8 * lengths
        if numeric and label.has("parent", "sets") and not label.has("total"):
            yield "groups", _WEAK
    elif not numeric or label.has("id", "name", "parent"):
        return
    elif label.has("total") and label.is_only("total", "number", "num", "parts", "stock"):
        yield from [("quantity", 0)] if label.has("number", "num", "parts") else []
    elif label.has("sets") or label.is_only("unit"):
        yield from (("quantity", _WEAK - 1 if label.has("sets") else 6), ("groups", _WEAK))
    elif label.has("parts", "stock") and label.has("number", "num"):
        if not counting or (label.has("parts") and len(values) < _FEW):
            yield "quantity", 6 if label.has("parts") else _WEAK
    elif label.is_only("parts", "unit", "total"):
        yield "quantity", 6
    elif label.has("num") and not counting:
        yield "quantity", 8
    elif label.is_only("number", "stock") and not counting:
        numbers = [int(value) for value in values if value.isdecimal() and len(value) < 10]
        if numbers != sorted(numbers) or len(set(numbers)) == 1 < len(numbers):
            yield "quantity", _WEAK


def _text_claims(
    label: Label, values: Sequence[str], kind: KindName, *, numeric: bool
) -> Iterator[Claim]:
    extra = len(label.concepts) - 1
    if label.has("type") and any(map(type_of, values)):
        yield "type", 0
    if label.has("enabled", "disabled") and all(tidy(value) in FLAGS for value in values):
        yield "enabled" if label.has("enabled") else "disabled", extra
    if label.is_only("size") and any(tidy(value) in UNIT_NAMES for value in values):
        yield "unit", 0
    if label.has("priority"):
        yield "priority", 0
    elif label.has("colour"):
        if not any(value.startswith(("#", "rgb")) for value in values):
            yield from (("material", 9), ("grade", 20))
    elif label.has("grade"):
        yield from (("grade", 0), ("material", 8))
    elif label.has("material") or (label.has("stock") and _holds_materials(label, values)):
        rank = 0 if label.has("material") else 7
        yield "material", rank + extra + 3 * label.has("description", "type", "id", "number")
    elif label.has("profile", "size", "diameter"):
        yield "diameter" if label.has("diameter") else "profile", extra + 3 * label.has("size")
    elif label.has("id", "number") or (label.has("num") and numeric):
        yield "id", _WEAK + (1 if label.has("id") else 3) - label.has("part")
    elif label.has("name", "num"):
        yield "name", 0 if label.has("part") else 1 + extra
    elif label.has("description", "part", "parts") and not label.has("type"):
        yield from [("id", _WEAK + 5)] if numeric else [("name", 4 + label.has("description"))]
    elif label.has("type") or not label.concepts:
        named = sum(map(names_a_material, values))
        if values and named >= 0.8 * len(values) and not all(map(is_number, values)):
            yield "material", 15
        elif label.has("type"):
            yield "profile" if kind == "bars" and numeric else "name", 15


def _holds_materials(label: Label, values: Sequence[str]) -> bool:
    if label.has("id"):
        return 2 * sum(map(names_a_material, values)) > len(values)
    return number_share(values) < 0.6 or all(map(names_a_material, values))


def _end_claims(label: Label) -> Iterator[Claim]:
    first = label.has("start", "left") or label.digit == 1
    end = "start" if first else "end" if label.has("end", "right") or label.digit == 2 else ""
    if label.has("score"):
        yield f"{end}-score", 0
    elif not end:
        yield from (("angles", 0), ("end", 5))
    elif label.has("angle") or label.is_only("left", "right", "start", "end", "raw", "flange"):
        yield f"{end}-across" if label.has("flange", "width") else end, 0


def _edge_claims(label: Label, values: Sequence[str], *, upright: bool) -> Iterator[Claim]:
    """In a list of heights and widths the height is the length, so left and right are long."""
    if label.has("thickness", "cost", "enabled", "total"):
        return
    order = ("left", "right", "bottom", "top") if upright else ("bottom", "top", "left", "right")
    side = next((side for side in order if label.has(side)), None)
    along = label.has("length", "height", "c")
    if side:
        yield EDGE_ROLES[order.index(side)], 0
    elif label.sides or along:
        if label.digit in (1, 2):
            yield EDGE_ROLES[(0 if along else 2) + (label.digit == 2)], 0
        elif all(value in ("0", "1", "2") for value in values):
            yield "edges-long" if along else "edges-short", 0
    elif label.digit:
        yield from ((role, 0) for role in EDGE_ROLES[label.digit - 1 : label.digit])
    else:
        yield "edges", len(label.concepts)
