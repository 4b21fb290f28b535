"""Lower bounds that take milliseconds. The search raises them by column generation."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal

from solvers.bars.job import BarJob, BarPart, BarStock, Section, Slope, slope_of
from solvers.bars.plan import BarPlan
from solvers.orders.reachable import cheapest_cover
from solvers.units import RESOLUTION, exact

_ZERO = Decimal(0)
_MOST_PER_BAR = 12  # counting arguments are tried for up to this many parts on the longest bar


def quick_bound(job: BarJob, placed: Mapping[str, int]) -> Decimal:
    """No plan that cuts these counts of these parts, by id, costs less."""
    sizes: defaultdict[str, list[tuple[Decimal, int]]] = defaultdict(list)
    for name, count in placed.items():
        if count > 0:
            part = job.parts_by_id[name]
            size = least_size(part, job.section_of(part.material), job.settings.kerf)
            sizes[part.material].append((size, count))
    stock: defaultdict[str, list[BarStock]] = defaultdict(list)
    for item in job.stock:
        stock[item.material].append(item)
    bounds = (size_bound(job, stock[material], listed) for material, listed in sizes.items())
    return sum(bounds, _ZERO)


def boxed_cost(
    job: BarJob, plan: BarPlan, known: Mapping[str, Decimal] | None = None
) -> Decimal | None:
    """The value for `BarPlan.boxed_cost`. `known` holds better bounds for some materials."""
    placed: defaultdict[str, Counter[str]] = defaultdict(Counter)
    costs: defaultdict[str, Decimal] = defaultdict(Decimal)
    for layout in plan.layouts:
        stock = job.stock_by_id[layout.stock]
        costs[stock.material] += stock.price * layout.count
        for placement in layout.parts:
            placed[stock.material][placement.id] += layout.count
    for material, counts in placed.items():
        parts = [job.parts_by_id[name] for name in counts]
        if any(part.angled for part in parts):
            boxes = [(part.length + job.settings.kerf, counts[part.id]) for part in parts]
            bars = [item for item in job.stock if item.material == material]
            costs[material] = max(size_bound(job, bars, boxes), (known or {}).get(material, _ZERO))
    total = sum(costs.values(), _ZERO)
    return total if total > plan.cost else None


def room_of(job: BarJob, stock: BarStock) -> Decimal:
    """The usable length plus a kerf: each part is charged one, and the last does not need it."""
    return max(_ZERO, stock.length - sum(job.settings.trim) + job.settings.kerf)


def least_size(part: BarPart, section: Section, kerf: Decimal) -> Decimal:
    """The least room that a part takes: its centre line, and half a blade at each end."""
    if not part.angled:
        return part.length + kerf
    saved = 0.0
    for end in (part.start, part.end):
        slope = slope_of(end)
        widening = float(kerf) * (math.hypot(1, *slope) - 1) / 2
        # At an end of the bar a face pays its reach and no blade, so it never costs more than that.
        saved += max(0.0, _widest_reach(section, slope) - widening)
    return max(_ZERO, part.length + kerf - exact(saved) - RESOLUTION)


def size_bound(
    job: BarJob, stock: Sequence[BarStock], sizes: Sequence[tuple[Decimal, int]]
) -> Decimal:
    """A bound for one material, from each part's `least_size` and count.

    The stock must cover the parts' total size. It must also have a place for each long part: a
    bar holds only so many that are above a half, a third, a quarter… of the longest.
    """
    rooms = [room_of(job, item) for item in stock]
    best = cheapest_cover(sum((size * n for size, n in sizes), _ZERO), stock, rooms)
    longest, falling = max(rooms, default=_ZERO), sorted(sizes, reverse=True)
    taken = count = 0
    for per_bar in range(1, _MOST_PER_BAR + 1):
        before = taken
        while taken < len(falling) and falling[taken][0] * (per_bar + 1) > longest:
            count, taken = count + falling[taken][1], taken + 1
        if taken > before:
            places = [room // falling[taken - 1][0] for room in rooms]
            best = max(best, cheapest_cover(Decimal(count), stock, places))
    return best


def _widest_reach(section: Section, slope: Slope) -> float:
    """A face's reach under any roll that the job allows, even one that the search would not use."""
    if section.roll == section.true_roll:
        return section.reach(slope)
    if section.roll == "quarter":
        return max(section.reach(slope), section.reach((slope[1], slope[0])))
    diagonal = math.hypot(float(section.height or 0), float(section.width or 0))
    return math.hypot(*slope) * diagonal / 2
