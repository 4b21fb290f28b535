"""Time and peak memory for 10,000 generated mitred parts: `python -m benchmarks.mitres`."""

import argparse
import random
import resource
import time
from collections.abc import Callable
from typing import Any

import solvers
from solvers import kinds

_ANGLES: dict[str, Callable[[random.Random], float]] = {
    "nine angles": lambda rng: rng.choice((-60, -45, -30, -22.5, 0, 22.5, 30, 45, 60)),
    "any angle": lambda rng: round(rng.uniform(-60, 60), 2),
}


def make_job(count: int, angle: Callable[[random.Random], float]) -> dict[str, Any]:
    rng = random.Random(0)
    parts = [
        {"id": f"P{number}", "length": rng.randint(700, 2000)}
        | {end: [angle(rng), 0] for end in ("start", "end")}
        for number in range(count)
    ]
    return {
        "format": 1,
        "kind": "bars",
        "unit": "mm",
        "settings": {"kerf": 4},
        "sections": {"": {"height": 200, "width": 100}},
        "stock": [{"id": "bar", "length": 6000, "cost": 1}],
        "parts": parts,
    }


def measure(job: dict[str, Any], seconds: float) -> str:
    began, seen = time.monotonic(), list[float]()
    plan = solvers.solve(job, seconds, on_plan=lambda _: seen.append(time.monotonic() - began))
    total = time.monotonic() - began
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    boxed = plan.to_dict().get("boxed_cost", "")
    first = min(seen, default=total)
    return (
        f"{plan.cost} | {plan.lower_bound} | {boxed} | {first:.1f} | {total:.1f} | {megabytes:.0f}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", type=int, default=10_000)
    parser.add_argument("--time-limit", type=float, default=8)
    options = parser.parse_args()
    kinds.get("bars").warm_up()
    print("| ends | bars | bound | as boxes | first plan, s | in all, s | peak so far, MB |")
    print("|---|---:|---:|---:|---:|---:|---:|")
    for name, angle in _ANGLES.items():
        print(f"| {name} | {measure(make_job(options.parts, angle), options.time_limit)} |")


if __name__ == "__main__":
    main()
