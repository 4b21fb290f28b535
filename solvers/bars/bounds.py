"""Lower bounds that take milliseconds. The search raises them by column generation."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal

from solvers.bars.job import BarJob, BarPart, BarStock, End, Section, Slope, slope_of
from solvers.bars.plan import BarPlan
from solvers.orders.reachable import cheapest_cover
from solvers.units import RESOLUTION, exact

_ZERO = Decimal(0)
_MOST_PER_BAR = 12  # counting arguments are tried for up to this many parts on the longest bar


def quick_bound(job: BarJob, placed: Mapping[str, int]) -> Decimal:
    """No plan that cuts these counts of these parts, by id, costs less."""
    parts: defaultdict[str, list[tuple[BarPart, int]]] = defaultdict(list)
    for name, count in placed.items():
        if count > 0:
            part = job.parts_by_id[name]
            parts[part.material].append((part, count))
    stock: defaultdict[str, list[BarStock]] = defaultdict(list)
    for item in job.stock:
        stock[item.material].append(item)
    total = _ZERO
    for material, listed in parts.items():
        section, bars = job.section_of(material), stock[material]
        sizes = [(least_size(part, section, job.settings.kerf), count) for part, count in listed]
        total += max(size_bound(job, bars, sizes), _bar_ends_bound(job, bars, listed))
    return total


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
    saved = _saving(part.start, section, kerf) + _saving(part.end, section, kerf)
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


def _bar_ends_bound(
    job: BarJob, stock: Sequence[BarStock], parts: Sequence[tuple[BarPart, int]]
) -> Decimal:
    """Every bar has two faces at its ends, which nest with nothing: at best the squarest faces."""
    rooms = [room_of(job, item) for item in stock]
    if not any(rooms) or not any(part.angled for part, _ in parts):
        return _ZERO
    section, kerf = job.section_of(stock[0].material), job.settings.kerf
    faces: Counter[End] = Counter()
    for part, count in parts:
        faces[part.start] += count
        faces[part.end] += count
    savings = [(exact(_saving(end, section, kerf)) + RESOLUTION, n) for end, n in faces.items()]
    need = sum(((part.length + kerf) * count for part, count in parts), _ZERO)
    need -= sum(saved * count for saved, count in savings)
    at_ends, longest = 0, max(rooms)
    for saved, count in sorted(savings):
        while count and (more := min(count, 2 * math.ceil(need / longest) - at_ends)) > 0:
            need, at_ends, count = need + more * saved, at_ends + more, count - more
    return cheapest_cover(max(_ZERO, need), stock, rooms)


def _saving(end: End, section: Section, kerf: Decimal) -> float:
    """The most that a face saves by nesting, against a square one. At the bar's end it saves 0."""
    slope = slope_of(end)
    widening = float(kerf) * (math.hypot(1, *slope) - 1) / 2
    return max(0.0, _widest_reach(section, slope) - widening)


def _widest_reach(section: Section, slope: Slope) -> float:
    """A face's reach under any roll that the job allows, even one that the search would not use."""
    if section.roll == section.true_roll:
        return section.reach(slope)
    if section.roll == "quarter":
        return max(section.reach(slope), section.reach((slope[1], slope[0])))
    diagonal = math.hypot(float(section.height or 0), float(section.width or 0))
    return math.hypot(*slope) * diagonal / 2
