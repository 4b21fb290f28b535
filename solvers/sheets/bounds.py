"""Lower bounds that take milliseconds, and hold however the sheets are cut.

The stock must cover the parts' area. It must also cover their area as rescaled by dual-feasible
functions, which swell a side that wastes the rest of the sheet and shrink the sides that could
fill in (Fekete and Schepers; Carlier, Clautiaux and Moukrim).
"""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import lru_cache

import numpy as np

from solvers.orders.reachable import cheapest_cover
from solvers.sheets.arrays import Flags, Floats, Integers
from solvers.sheets.boxes import trimmed_box
from solvers.sheets.job import SheetJob, SheetStock
from solvers.units import PLACES

_Size = tuple[Decimal, Decimal, bool]  # length, width, whether it may turn
_FLOAT_MARGIN = 1e-9
_SHARES = 4  # sides are rounded down to halves, thirds… for this many divisions
_THRESHOLD_WORK = 600  # thresholds times sizes, for each side of the sheet


def quick_bound(job: SheetJob, placed: Mapping[str, int]) -> Decimal:
    """No plan that cuts these counts of these parts, by id, costs less."""
    sizes: defaultdict[str, Counter[_Size]] = defaultdict(Counter)
    for name, count in placed.items():
        if count > 0:
            part = job.parts_by_id[name]
            sizes[part.material][part.length, part.width, part.rotate] += count
    stock: defaultdict[str, list[SheetStock]] = defaultdict(list)
    for item in job.stock:
        stock[item.material].append(item)
    bounds = (_bound(job, stock[material], counts) for material, counts in sizes.items())
    return sum(bounds, Decimal(0))


def _bound(job: SheetJob, stock: Sequence[SheetStock], sizes: Counter[_Size]) -> Decimal:
    kerf = job.settings.kerf
    boxes = {item: trimmed_box(job, item) for item in stock if item.quantity != 0}
    rooms = {
        item: (_whole(box.length + kerf), _whole(box.width + kerf))
        for item, box in boxes.items()
        if min(box.length, box.width) > 0
    }
    if not rooms:
        return Decimal(0)
    parts = [(_whole(x + kerf), _whole(y + kerf), turn, n) for (x, y, turn), n in sizes.items()]
    areas = [x * y for x, y in rooms.values()]
    # Areas are counted in a unit that divides every sheet's, so that they stay within a Decimal.
    unit = max(math.gcd(*areas), max(areas) // 10**15)
    need = Decimal(-(-sum(x * y * n for x, y, _, n in parts) // unit))
    by_area = cheapest_cover(need, list(rooms), [Decimal(-(-area // unit)) for area in areas])
    length, width = (max(sides) for sides in zip(*rooms.values(), strict=True))
    count = Decimal(_least_sheets(length, width, tuple(parts)))
    return max(by_area, cheapest_cover(count, list(rooms), [Decimal(1)] * len(rooms)))


def _whole(length: Decimal) -> int:
    return int(length.scaleb(PLACES))


@lru_cache(maxsize=256)  # an edit changes one material, and the others ask the same again
def _least_sheets(length: int, width: int, parts: tuple[tuple[int, int, bool, int], ...]) -> int:
    xs, ys, turns, counts = np.array(parts, dtype=np.int64).T
    xs, ys = np.concatenate([xs, ys]), np.concatenate([ys, xs])
    fits = (
        (xs <= length) & (ys <= width) & np.concatenate([np.ones_like(turns), turns]).astype(bool)
    )
    along, across = _rescalings(xs, length, fits), _rescalings(ys, width, fits)
    best = 0.0
    for scaled in along:
        areas = np.where(fits, scaled * across, np.inf).reshape(len(across), 2, -1).min(axis=1)
        best = max(best, float((np.nan_to_num(areas, posinf=0.0) @ counts).max()))
    return math.ceil(best * (1 - _FLOAT_MARGIN))


def _rescalings(sides: Integers, room: int, fits: Flags) -> Floats:
    """Rows of new sides, as shares of the room: sides that fit in a row still do so."""
    rows = [sides / room]
    for parts in range(2, _SHARES + 2):
        whole, rest = np.divmod(sides * parts, room)
        rows.append(np.where(rest == 0, sides / room, whole / (parts - 1)))
    useful = np.unique(np.where(2 * sides > room, room - sides + 1, sides)[fits])
    useful = useful[2 * useful <= room]
    most = min(len(useful), 12, _THRESHOLD_WORK // len(sides))
    for least in useful[np.linspace(0, len(useful) - 1, most).astype(int)].tolist():
        rows.append(np.where(sides > room - least, 1.0, np.where(sides < least, 0.0, sides / room)))
        places = room // least
        taken = np.where(2 * sides > room, places - (room - sides) // least, sides // least)
        rows.append(np.where(2 * sides == room, 0.5, taken / places))
    return np.array(rows)
