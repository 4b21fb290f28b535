"""Lewis and Bonnet's test of whether a cost keeps the prices of splices, as MATCH-SPLICE needs."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations

import numpy as np
from numpy.typing import ArrayLike

from solvers.sequencing.costs import Cost, read_pairs

_Joint = tuple[int, int]
_Table = list[list[float]]
_ROUNDING = 1e-9  # of the dearest joint


@dataclass(frozen=True, slots=True)
class Counterexample:
    """Three pairs whose own joints are the cheapest matching of their ends.

    Splicing the third to the first costs `price_before`. Once the first two are spliced, the
    cheapest way of adding the third costs `price_after`.
    """

    pairs: tuple[tuple[float, float], ...]
    price_before: float
    price_after: float
    ordered: bool
    planes: tuple[tuple[int, int], ...] | None = None


def admissibility_counterexample(
    cost: Cost,
    ordered: bool | None = None,
    *,
    values: ArrayLike = range(21),
    delta: float | None = None,
    trials: int = 2000,
    seed: int = 0,
) -> Counterexample | None:
    """Three pairs, drawn from `values`, that show `cost` not to be admissible.

    None means that no trial found any, which is evidence and not a proof. Both the ordered and the
    unordered problem are tried unless `ordered` picks one. The cost "planes" gets two planes.
    """
    pool = np.asarray(values)
    if pool.ndim != 1 or not len(pool):
        raise ValueError("values must be a list of at least one number")
    if trials < 1:
        raise ValueError(f"trials must be at least 1, not {trials}")
    random = np.random.default_rng(seed)
    tails, heads = np.divmod(np.arange(36), 6)
    for trial in range(trials):
        directed = trial % 2 == 0 if ordered is None else ordered
        # Drawing from a few values makes the repeats that some costs need in order to fail.
        drawn = random.choice(random.choice(pool, random.integers(3, 20)), 6)
        planes = random.integers(2, size=(3, 2)) if cost == "planes" else None
        pairs = read_pairs(drawn.reshape(3, 2), cost, directed, delta, planes)
        table = pairs.joint_costs(tails, heads).reshape(6, 6)
        if found := _changed_price(table.tolist(), directed, _ROUNDING * np.abs(table).max()):
            joints, before, after = found
            ends = np.array(joints)[:, ::-1]  # a part's own joint runs from its right to its left
            labels = None if planes is None else tuple(map(tuple, planes.ravel()[ends].tolist()))
            parts = tuple(map(tuple, drawn[ends].tolist()))
            return Counterexample(parts, before, after, directed, labels)
    return None


def _changed_price(
    table: _Table, ordered: bool, rounding: float
) -> tuple[tuple[_Joint, ...], float, float] | None:
    def splices(one: _Joint, other: _Joint) -> Iterator[tuple[float, _Joint, _Joint]]:
        (a, b), opened = one, table[one[0]][one[1]] + table[other[0]][other[1]]
        for c, d in (other,) if ordered else (other, other[::-1]):
            yield table[a][d] + table[c][b] - opened, (a, d), (c, b)

    def price(one: _Joint, other: _Joint) -> float:
        return min(splices(one, other))[0]

    cheapest = min(_matchings(ordered), key=lambda joints: sum(table[a][b] for a, b in joints))
    for first, second, third in permutations(cheapest):
        before = price(first, third)
        if max(price(first, second), before) > price(second, third) + rounding:
            continue
        afters = [
            min(price(left, third), price(right, third))
            for paid, left, right in splices(first, second)
            if paid <= price(first, second) + rounding
        ]
        if all(abs(after - before) > rounding for after in afters):
            return (first, second, third), before, min(afters)
    return None


def _matchings(ordered: bool, ends: tuple[int, ...] = (1, 3, 5, 0, 2, 4)) -> list[list[_Joint]]:
    """Every way to join the ends two by two; if `ordered`, right ends to left ends."""
    if not ends:
        return [[]]
    tail, *rest = ends
    return [
        [(tail, head), *others]
        for head in rest
        if not (ordered and head % 2)
        for others in _matchings(ordered, tuple(end for end in rest if end != head))
    ]
