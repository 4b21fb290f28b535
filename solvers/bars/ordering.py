"""The best order for the parts of one bar, for the editor."""

from collections.abc import Sequence

import numpy as np

from solvers.bars.job import BarJob, BarStock
from solvers.bars.joints import BAR_END, Floats, Ints
from solvers.bars.model import Model
from solvers.bars.placing import close_up, nested_rolls
from solvers.bars.plan import BarPlacement

_MOST_PARTS = 600  # the table of joints grows with the square


def best_order(job: BarJob, stock: BarStock, ids: Sequence[str]) -> tuple[BarPlacement, ...]:
    """These parts in the order, and lying the way, that takes the least of the bar.

    It is exact for up to 12 parts, and a local search beyond. Raises `MoveRefusedError` if even
    that order does not fit.
    """
    row = [(name, False) for name in ids]
    if 1 < len(ids) <= _MOST_PARTS:
        model = Model(job, [job.parts_by_id[name] for name in dict.fromkeys(ids)])
        if not model.plain:
            tour = _shortest_tour(_joint_costs(model, ids), ordered=not model.section.reverse)
            after_the_ends = np.roll(tour, -int(tour.argmin()))[1:].tolist()
            row = [(ids[end // 2 - 1], bool(end & 1)) for end in after_the_ends]
    return close_up(job, stock, nested_rolls(job, row))


def _joint_costs(model: Model, ids: Sequence[str]) -> Floats:
    """By the end that is left and the end that is entered. Part 0 stands for the bar's ends."""
    kinds = {part.id: kind for kind, parts in enumerate(model.kinds) for part in parts}
    table = model.table(np.array([kinds[name] for name in ids]))
    left, right = (np.append([BAR_END, BAR_END], side) for side in (table.left, table.right))
    costs = table.waste[np.ix_(right[np.arange(len(right)) ^ 1], left)]
    ceiling = 100 * table.size.sum()  # so that a forbidden joint does not swamp the sums
    return np.asarray(np.minimum(costs, ceiling), np.float64)


def _shortest_tour(costs: Floats, *, ordered: bool) -> Ints:
    # Imported here because they load numba, which most edits never need.
    from solvers.sequencing.local_search import improve
    from solvers.sequencing.subsets import MOST_FOR_SUBSETS, cheapest_tour

    if len(costs) <= 2 * MOST_FOR_SUBSETS:
        return cheapest_tour(costs, ordered)[0]
    given = np.arange(0, len(costs), 2)
    shuffles = np.random.default_rng(0)
    starts = [given, *(shuffles.permutation(given) for _ in range(200 // len(given)))]
    tours = [improve(costs, start, ordered) for start in starts]
    return min(tours, key=lambda tour: float(costs[tour ^ 1, np.roll(tour, -1)].sum()))
