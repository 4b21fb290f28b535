"""How runs stand, in the one form that the API and the socket both give."""

from collections.abc import Iterable
from typing import Any

from nesting.runs import tasks
from nesting.runs.models import Run, RunState, Worker


def statuses(runs: Iterable[Run]) -> dict[int, dict[str, Any]]:
    """Each run's status by its id. However many there are, it takes two more queries at most."""
    runs = list(runs)
    unfinished = [run for run in runs if not run.ended]
    worker_alive = not unfinished or Worker.objects.alive().exists()
    places = _places() if any(run.state == RunState.QUEUED for run in unfinished) else {}
    return {
        run.pk: {
            "id": run.pk,
            "list": run.cut_list_id,
            "state": run.state,
            "cost": _plain(run.cost),
            "lower_bound": _plain(run.lower_bound),
            "stock_used": run.stock_used,
            "elapsed": round(run.elapsed, 2),
            "time_limit": _plain(run.time_limit),
            "method": run.method,
            "revision": run.revision,
            "plan": run.plan_id,
            "place": places.get(run.pk) if run.state == RunState.QUEUED else None,
            "worker_alive": worker_alive or run.ended,
            "compiling": run.compiling,
            "stopping": run.stop_requested and not run.ended,
            "error": run.error,
        }
        for run in runs
    }


def status_of(run: Run) -> dict[str, Any]:
    return statuses([run])[run.pk]


def solver_is_compiling() -> bool:
    """Whether a worker is compiling kernels, as it does at first start."""
    return Worker.objects.alive().filter(compiling=True).exists()


def _places() -> dict[int, int]:
    in_order = dict.fromkeys(tasks.waiting().values_list("run_id", flat=True))
    return {run_id: place for place, run_id in enumerate(in_order, start=1)}


def _plain(figure: float | None) -> float | int | None:
    return int(figure) if figure is not None and float(figure).is_integer() else figure
