"""Proposing roles from the values, for a table whose header does not name its sizes."""

from collections.abc import Sequence
from statistics import median

from nesting.importing.numbers import UnreadableError, read_measure, split_sizes
from nesting.importing.tables.columns import is_counting
from nesting.importing.tables.finding import Table, has_numbers
from nesting.importing.tables.labels import Label, names_a_material
from nesting.importing.tables.roles import SIZE_ROLES
from nesting.importing.tables.worksheets import number_share
from solvers.kinds import KindName

_LONGEST_PART = 30_000  # mm
_BOARDS = {6, 8, 9, 10, 12, 15, 16, 18, 19, 22, 25}  # thicknesses in mm


def lift_header(table: Table) -> None:
    """Take the rows before the first numbers for titles, and the last of them for a header."""
    if table.header:
        return
    widest = max(len(row.filled) for row in table.rows[:50])
    data = (has_numbers(row) and 2 * len(row.filled) >= widest for row in table.rows)
    first = next((place for place, is_data in enumerate(data) if is_data), 0)
    table.above, table.rows = table.above + table.rows[:first], table.rows[first:]
    if first and 2 * len(table.above[-1].filled) > widest:
        table.row, table.header = table.above.pop()


def guess(
    roles: list[str], labels: Sequence[Label], values: Sequence[Sequence[str]], kind: KindName
) -> None:
    """Fill in the roles that are missing. Sizes are the large numbers, a quantity the small."""
    free = [c for c, role in enumerate(roles) if not role and values[c] and _is_open(labels[c])]
    numeric = [column for column in free if number_share(values[column]) >= 0.7]
    texts = [
        c
        for c in free
        if c not in numeric and any(len(cell) > 1 or cell.isupper() for cell in values[c])
    ]

    def give(role: str, columns: list[int], among: list[int]) -> None:
        if columns and role not in roles:
            roles[columns[0]] = role
            among.remove(columns[0])

    give(
        "size",
        [c for c in numeric if len(split_sizes(values[c][0])) > 1 and kind == "sheets"],
        numeric,
    )
    numbers = {column: _numbers(values[column]) for column in numeric}
    sides = ("length", "width") if kind == "sheets" else ("length",)
    missing = [] if "size" in roles else [side for side in sides if side not in roles]
    if len(numeric) > len(missing):
        numbered = [c for c in numeric[:1] if is_counting(values[c])]
        if len(numeric) > len(missing) + ("quantity" not in roles) or len(values[numeric[0]]) > 2:
            give("id", numbered, numeric)
    while len(numeric) > len(missing) and (derived := _products(numeric, numbers)):
        numeric.remove(derived[0])
    largest = sorted(numeric, key=lambda column: -median(numbers[column] or [0]))[: len(missing)]
    for side, column in zip(missing, sorted(largest), strict=False):
        give(side, [column], numeric)
    if kind == "sheets" and len(numeric) > ("quantity" not in roles):
        give(
            "thickness",
            [
                c
                for c in numeric
                if set(numbers[c]) <= _BOARDS | {3, 4} and max(numbers[c], default=0) >= 12
            ],
            numeric,
        )
    whole = [c for c in numeric if all(number.is_integer() for number in numbers[c])]
    give("quantity", sorted(whole, key=lambda column: median(numbers[column] or [0])), numeric)
    give(
        "material",
        [c for c in texts if sum(map(names_a_material, values[c])) > len(values[c]) / 2],
        texts,
    )
    give("name", sorted(texts, key=lambda column: -len(set(values[column]))), texts)
    give("material", [c for c in texts if 2 * len(set(values[c])) <= len(values[c]) + 1], texts)


def is_likely(roles: list[str], labels: Sequence[Label], values: Sequence[Sequence[str]]) -> bool:
    """Whether guessed roles make a list of parts, rather than a table of something else."""
    if any(label.has("alien") for label in labels):
        return False
    sizes = [
        _numbers(cells) for role, cells in zip(roles, values, strict=True) if role in SIZE_ROLES
    ]
    if any(numbers and median(numbers) > _LONGEST_PART for numbers in sizes):
        return False
    unexplained = any(
        not role and _is_open(label) and number_share(cells) >= 0.7
        for role, label, cells in zip(roles, labels, values, strict=True)
    )
    return "quantity" in roles or not unexplained


def _is_open(label: Label) -> bool:
    return label.letter or not label.concepts or label.is_only("size", "raw")


def _numbers(cells: Sequence[str]) -> list[float]:
    numbers = []
    for cell in cells:
        try:
            numbers.append(float(read_measure(cell.strip("xX×"), mark=".")[0]))
        except UnreadableError:
            continue
    return numbers


def _products(columns: list[int], numbers: dict[int, list[float]]) -> list[int]:
    """Columns that multiply two earlier ones, as an area or a total length does."""
    columns = columns[:8]
    return [
        c
        for c in columns
        for a in columns
        for b in columns
        if a < b < c
        and set(numbers[a]) != {1} != set(numbers[b])
        and [x * y for x, y in zip(numbers[a], numbers[b], strict=False)] == numbers[c]
    ]
