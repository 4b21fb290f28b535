"""One measured run of Kerfwise on one job, in a new process so that its memory is its own."""

import json
import resource
import subprocess
import sys
from dataclasses import dataclass
from typing import Any

import solvers
from solvers import kinds
from solvers.budget import Budget
from solvers.solving import available_cores


@dataclass(frozen=True, slots=True)
class Trial:
    plan: solvers.Plan | None  # checked; None when the solver gave none
    seconds: float
    megabytes: float
    moves: int = 0
    first_plan_seconds: float = 0


def run_kerfwise(job: solvers.Job, seconds: float, seed: int = 0) -> Trial:
    request = {"job": job.to_dict(), "seconds": seconds, "seed": seed}
    answer = ask([sys.executable, "-m", "benchmarks.trial"], request)
    return Trial(**{**answer, "plan": solvers.check(job, answer["plan"])})


def ask(command: list[str], request: object, timeout: float | None = None) -> Any:
    """The JSON on the last line that the command prints, given JSON on its standard input."""
    done = subprocess.run(
        command,
        input=json.dumps(request),
        stdout=subprocess.PIPE,
        text=True,
        check=True,
        timeout=timeout,
    )
    return json.loads(done.stdout.splitlines()[-1])


def _answer(request: dict[str, Any]) -> dict[str, Any]:
    job = solvers.Job.from_dict(request["job"])
    kind = kinds.get(job.kind)
    kind.warm_up()  # as a worker has, before its first run
    reported: list[float] = []
    budget = Budget(seconds=request["seconds"], seed=request["seed"], threads=available_cores())
    budget.on_plan = lambda _: reported.append(budget.elapsed)
    plan = kind.solve(job, budget, kind.methods[0], None)
    seconds = budget.elapsed
    return {
        "seconds": seconds,
        "first_plan_seconds": min(reported, default=seconds),
        "moves": budget.tally.moves,
        "megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
        "plan": plan.to_dict(),
    }


if __name__ == "__main__":
    print(json.dumps(_answer(json.load(sys.stdin))))
