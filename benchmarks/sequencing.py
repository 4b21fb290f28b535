"""Time `solvers.sequence`, and set its general method beside greedy-edge."""

import argparse
import time
from collections.abc import Callable
from functools import partial
from itertools import product
from typing import Any

import numpy as np

import solvers
from solvers.sequencing.costs import NAMES

_LARGEST_VALUE = 10**6


def _seconds(action: Callable[[], object], repeats: int) -> float:
    """The least time of several runs, which leaves out compiling."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        action()
        times.append(time.perf_counter() - started)
    return min(times)


def named_costs(count: int) -> None:
    print(f"| cost, {count:,} pairs | method | unordered, ms | ordered, ms |\n|---|---|--:|--:|")
    random = np.random.default_rng(0)
    pairs = random.uniform(0, _LARGEST_VALUE, (count, 2))
    extras: dict[str, dict[str, Any]] = {
        "signed": {"pairs": pairs - _LARGEST_VALUE / 2},
        "score": {"delta": _LARGEST_VALUE},
        "planes": {"planes": random.integers(2, size=(count, 2))},
    }
    for name, method in [("difference", "euler-splice"), *product(NAMES, ["match-splice"])]:
        options = {"pairs": pairs, "cost": name, "method": method, **extras.get(name, {})}
        runs = (partial(solvers.sequence, ordered=ordered, **options) for ordered in (False, True))
        cells = " | ".join(f"{1000 * _seconds(run, 5):.1f}" for run in runs)
        print(f"| {name} | {method} | {cells} |")


def against_a_sort(count: int) -> None:
    print(f"\n| difference, {count:,} pairs | s | stable sort of the ends, s | ratio |")
    print("|---|--:|--:|--:|")
    pairs = np.random.default_rng(0).uniform(0, _LARGEST_VALUE, (count, 2))
    sort = _seconds(partial(np.sort, pairs.ravel(), kind="stable"), 3)
    for ordered in (False, True):
        took = _seconds(partial(solvers.sequence, pairs, ordered=ordered), 2)
        row = f"{took:.2f} | {sort:.2f} | {took / sort:.1f}"
        print(f"| {'ordered' if ordered else 'unordered'} | {row} |")


def general_method(sizes: list[int], trials: int) -> None:
    print(f"\n| \\|xy\\| mod 101, mean of {trials} | pairs | bound | cost | greedy-edge | ms |")
    print("|---|--:|--:|--:|--:|--:|")
    for ordered, size in product((False, True), sizes):
        rows = []
        for seed in range(trials):
            pairs = np.random.default_rng(seed).integers(-1000, 1000, (size, 2))
            run = partial(solvers.sequence, pairs, lambda x, y: abs(x * y) % 101, ordered)
            best, greedy = run(), run(method="greedy-edge")
            rows.append((best.lower_bound, best.cost, greedy.cost, 1000 * _seconds(run, 1)))
        cells = " | ".join(f"{mean:.1f}" for mean in np.mean(rows, axis=0))
        print(f"| {'ordered' if ordered else 'unordered'} | {size} | {cells} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pairs", type=int, default=20_000)
    parser.add_argument("--many", type=int, default=1_000_000)
    parser.add_argument("--general", type=int, nargs="+", default=[20, 50, 100, 200])
    parser.add_argument("--trials", type=int, default=5)
    args = parser.parse_args()
    named_costs(args.pairs)
    against_a_sort(args.many)
    general_method(args.general, args.trials)


if __name__ == "__main__":
    main()
