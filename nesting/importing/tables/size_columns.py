"""Which columns hold the sizes: cutting sizes first, then plain ones, then finished ones."""

from collections.abc import Iterator, Sequence

from nesting.importing.numbers import split_sizes
from nesting.importing.spellings import tidy
from nesting.importing.tables.labels import Label
from nesting.importing.tables.roles import ROLES, Claim
from nesting.importing.tables.worksheets import number_share
from solvers.kinds import KindName


def names_sizes(labels: Sequence[Label], kind: KindName) -> bool:
    """Whether a header names enough sizes for parts of the kind."""
    sides = {role for label in labels for role, _ in _size_claims(label)}
    if sum(label.letter and label.sides == ("length",) for label in labels) > 1:
        sides.add("width")
    planar = sides & {"length", "width", "height", "depth", "c", "x", "y"}
    return "size" in sides or len(planar) >= (2 if kind == "sheets" else 1)


def _size_claims(label: Label) -> Iterator[Claim]:
    on_edge = label.has("edge") and not label.has("raw", "finished")
    if on_edge or label.has("other", "total", "parent", "angle", "score", "cost", "rotate"):
        return
    if label.has("unit") and not label.sides:
        return
    if label.has("quantity", "hardware", "summary", "list") or label.unknown > 2:
        return
    if label.letter and label.digit is not None:  # L1 and W2 are edges
        return
    rank = 0 if label.has("raw") else 4 if label.has("finished") else 2
    rank += (
        label.has("unit")
        + 3 * label.unknown
        + 8 * label.has("stock")
        + 12 * (label.digit is not None)
    )
    planar = [side for side in label.sides if side != "thickness"]
    if len(planar) > 1:
        yield "size", rank
    elif label.sides:
        yield label.sides[-1] if "thickness" not in label.sides else "thickness", rank
    elif letter := next((c for c in ("c", "x", "y") if label.has(c)), None):
        yield letter, rank
    elif label.has("size"):
        yield {1: "length", 2: "width", 3: "depth"}.get(label.digit or 0, "size"), rank


def assign_sizes(
    labels: Sequence[Label], values: Sequence[Sequence[str]], kind: KindName
) -> tuple[list[str], bool]:
    ranked: dict[str, list[tuple[int, int]]] = {}
    for column, label in enumerate(labels):
        for side, rank in _size_claims(label):
            share = number_share(values[column])
            plain = not (label.unknown or label.letter or label.has("unit")) and side != "size"
            if share or (values[column] and plain):
                ranked.setdefault(side, []).append((rank + 15 * (share < 0.3), column))
    columns = {side: [column for _, column in sorted(found)] for side, found in ranked.items()}
    _read_initials(columns, labels)
    roles = [""] * len(labels)
    for column in columns.pop("thickness", [])[:1]:
        roles[column] = "thickness"
    sides = [side for side in ("length", "height", "width", "depth", "x", "y") if side in columns]
    if "length" in sides and "width" in sides:
        sides = ["length", "width", *(side for side in sides if side not in ("length", "width"))]
    elif "x" in sides and "y" in sides and len(sides) - ("depth" in sides) == 2:
        sides = ["x", "y", *(["depth"] if "depth" in sides else [])]
    needed = 2 if kind == "sheets" else 1
    # Beside a length, W x H is a section.
    is_section = "length" in sides and any(labels[c].sides for c in columns.get("size", ()))
    if "size" in columns and (kind == "bars" or (len(sides) < needed and not is_section)):
        _assign_size_cells(columns["size"], values, roles, lone=not sides)
        if kind == "sheets" and "size" in roles:
            return roles, False
    guessed = sides[:1] == ["x"]  # they may as well be the corners of an outline
    for side, role in zip(sides, ("length", "width", "third"), strict=False):
        first, *others = columns[side]
        if role == "third" and (side in "xy" or (kind == "sheets" and "thickness" in roles)):
            continue
        roles[first] = role
        for other in others if role != "third" else ():
            spare = _spare_role(role, labels[first], labels[other], values[other])
            guessed |= labels[first] == labels[other]
            if spare in ROLES[kind] and spare not in roles:
                roles[other] = spare
    return roles, guessed


def _read_initials(columns: dict[str, list[int]], labels: Sequence[Label]) -> None:
    """L is the width beside a Portuguese C, and so is the second of the French L and l."""
    lengths = columns.get("length", [])
    initials = [column for column in lengths if labels[column].letter and not labels[column].digit]
    comprimento = columns.pop("c", None)
    if "width" in columns or not initials:
        return
    if comprimento:
        columns |= {"length": comprimento, "width": initials}
    elif len(lengths) > 1:
        columns["width"] = [initials[-1]]
        lengths.remove(initials[-1])


def _assign_size_cells(
    columns: list[int], values: Sequence[Sequence[str]], roles: list[str], *, lone: bool
) -> None:
    """A size is in one cell, or spreads over the next: `600 | x | 400` or `600 | 400`."""
    first = columns[0]
    if any(len(split_sizes(cell)) > 1 for cell in values[first]):
        roles[first] = "size"
    elif lone:
        for column, role in zip(sorted(columns), ("length", "width", "third"), strict=False):
            roles[column] = role


def _spare_role(role: str, first: Label, other: Label, values: Sequence[str]) -> str:
    if first.unit == "ft" and other.unit == "in":
        whole = (tidy(value).replace(",", ".").split()[0].split(".")[0] for value in values)
        return "inches" if all(not w.isdecimal() or int(w) < 12 for w in whole) else ""
    finished = other.has("finished") or (first.has("raw") and not other.has("stock"))
    return f"finished-{role}" if finished else ""
