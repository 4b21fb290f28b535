"""Cutting plans for bars, sheets and polygons.

The names in `__all__` are the public interface. Every submodule is private and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from solvers.errors import JobError, PlanError
from solvers.job import Job
from solvers.plan import Plan
from solvers.solving import check, solve

# These load on first use, since they bring in numpy and numba.
_LATER = {
    "admissibility_counterexample": "solvers.sequencing.admissibility",
    "best_position": "solvers.polygons.position",
    "fits": "solvers.sequencing.fitting",
    "sequence": "solvers.sequencing.solve",
}

if TYPE_CHECKING:
    from solvers.polygons.position import best_position
    from solvers.sequencing.admissibility import admissibility_counterexample
    from solvers.sequencing.fitting import fits
    from solvers.sequencing.solve import sequence
else:

    def __getattr__(name: str) -> object:
        if name not in _LATER:
            raise AttributeError(f"module 'solvers' has no attribute {name!r}")
        return getattr(import_module(_LATER[name]), name)


__all__ = [
    "Job",
    "JobError",
    "Plan",
    "PlanError",
    "admissibility_counterexample",
    "best_position",
    "check",
    "fits",
    "sequence",
    "solve",
]
