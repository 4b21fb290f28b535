"""New plans that start from an existing one. The plan that they start from stays as it is."""

from dataclasses import replace

from nesting.accounts.models import User
from nesting.errors import InvalidError
from nesting.floor.progress import started_copies
from nesting.inventory.supply import job_to_run
from nesting.plans.models import StoredPlan
from nesting.plans.services import store_plan
from nesting.projects.access import require_role
from nesting.projects.models import Role
from nesting.runs.models import Run
from nesting.runs.services import start_run
from solvers.orders.job import AnyOrderJob, OrderJob
from solvers.orders.plan import AnyOrderPlan, OrderPlan
from solvers.orders.updating import carry_over, lock_copies


def optimise_rest(user: User, stored: StoredPlan, seconds: float) -> Run:
    """Search on from the plan, leaving its locked and its already cut layouts alone."""
    job, plan = _order_of(stored)
    start = replace(plan, layouts=tuple(lock_copies(plan, _already_cut(stored))))
    return start_run(
        user,
        stored.cut_list,
        seconds,
        start=start,
        job=job,
        list_version=stored.list_version,
        revision_of=_revised(stored),
    )


def update_plan(user: User, stored: StoredPlan, seconds: float) -> StoredPlan | Run:
    """A plan for the list as it now is: at once if the new parts fit in gaps, else by a run."""
    require_role(user, stored.project_id, Role.PLANNER)
    old, plan = _order_of(stored)
    cut_list = stored.cut_list
    job = job_to_run(cut_list)
    if not isinstance(job, OrderJob):
        raise InvalidError("The list is of another kind now. Optimise it afresh.")
    carried = carry_over(old, plan, job, _already_cut(stored))
    if carried.unplaced:
        return start_run(
            user, cut_list, seconds, start=carried, job=job, revision_of=_revised(stored)
        )
    return store_plan(cut_list, cut_list.version, job, carried, user, revision_of=_revised(stored))


def _order_of(stored: StoredPlan) -> tuple[AnyOrderJob, AnyOrderPlan]:
    job, plan = stored.job, stored.plan
    if not isinstance(job, OrderJob) or not isinstance(plan, OrderPlan):
        raise InvalidError("A polygon plan has no layouts to keep. Optimise its list afresh.")
    return job, plan


def _already_cut(stored: StoredPlan) -> dict[int, int]:
    """A plan made from one that is wholly cut is a new order, of which nothing is."""
    return {} if stored.cut_at else started_copies(stored)


def _revised(stored: StoredPlan) -> StoredPlan | None:
    """The plan that a new one made from this will revise, and share the saw's progress with."""
    if stored.is_editable and (stored.revision_of or not _already_cut(stored)):
        return stored.revision_of
    return stored
