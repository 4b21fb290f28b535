"""Cutting plans for bars, sheets and polygons.

The names in `__all__` are the public interface. Every submodule is private and may change.
"""

from solvers.errors import JobError, PlanError
from solvers.job import Job
from solvers.plan import Plan
from solvers.solving import check, solve

__all__ = ["Job", "JobError", "Plan", "PlanError", "check", "solve"]
