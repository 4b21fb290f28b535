"""Editing a plan of any kind by hand. Every function is pure.

`trusted` plans are ones for the same job that Kerfwise made itself. They lend their bound to an
edited plan that cuts the same parts; nothing else that a plan claims about itself is believed.
"""

from collections.abc import Mapping
from typing import Any

from solvers import kinds
from solvers.errors import PlanError
from solvers.fields import shown
from solvers.job import Job
from solvers.plan import Plan
from solvers.solving import check

_NO_CLAIMS = {
    "status": "feasible",
    "cost": 0,
    "lower_bound": 0,
    "warnings": (),
    "boxed_cost": None,
    "edges_cost": None,
}


def adopt(job: Job, submitted: Mapping[str, Any], *trusted: Plan) -> Plan:
    """A plan from outside, with its cost, bound and status worked out afresh, and checked."""
    if not isinstance(submitted, Mapping):
        raise PlanError(f"a plan must be an object, not {shown(submitted)}")
    plan = Plan.from_dict({**submitted, **_NO_CLAIMS}, job)
    return check(job, kinds.get(job.kind).settle(job, plan, trusted))


def apply(job: Job, plan: Plan, move: Mapping[str, Any], *trusted: Plan) -> Plan:
    """The checked plan after one move. The moves are listed at the foot of each `edit.py`.

    Raises `MoveRefusedError` with the reason if the result could not be cut.
    """
    kind = kinds.get(job.kind)
    return kind.settle(job, kind.move(job, plan, move), (plan, *trusted))
