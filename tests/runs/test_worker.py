"""The worker with its real solver process. tests/stack kills them."""

import subprocess
import sys
from dataclasses import replace

import pytest

from nesting.lists.services import replace_job
from nesting.plans.models import StoredPlan
from nesting.runs import tasks
from nesting.runs.models import RunInput, Task
from nesting.runs.services import best_so_far, start_run, stop_run
from nesting.runs.worker import messages, solver
from nesting.runs.worker.solver import SolverProcess
from solvers import solve
from tests.run_jobs import QUICK, endless, of_materials
from tests.workers import working

POLYGON = {
    "format": 1,
    "kind": "polygon",
    "unit": "mm",
    "blank": [[0, 0], [10, 0], [10, 10], [0, 10]],
    "part": [[1, 1], [8, 2], [5, 7]],
}
BARS = QUICK | {
    "kind": "bars",
    "stock": [{"id": "S", "length": 6000}],
    "parts": [{"id": "A", "length": 3000, "quantity": 4}],
}


def has_plan(run):
    return run.revision > 0


@pytest.mark.parametrize(("job", "stock_used"), [(QUICK, 2), (BARS, 2), (POLYGON, None)])
def test_a_run_of_any_kind_leaves_its_plan(queue, worker, job, stock_used):
    run = worker.wait(queue(job))
    assert (run.state, run.stock_used) == ("done", stock_used)
    assert run.cost == float(run.plan.plan.cost) > 0


def test_an_empty_list_gets_an_empty_plan(queue, worker):
    assert worker.wait(queue(QUICK | {"parts": []})).plan.plan.layouts == ()


def test_a_run_solves_the_list_as_it_was(queue, owner, solver_process, transactional_db):
    run = queue()
    replace_job(owner, run.cut_list, of_materials("oak", "ply"), version=1)
    with working(solver_process) as worker:
        plan = worker.wait(run).plan
    assert (plan.list_version, plan.stock_used) == (1, 2)


def test_stop_keeps_the_best_plan(queue, owner, worker):
    run = worker.wait(queue(endless(), time_limit=600), has_plan)
    _, seen = best_so_far(run)
    stop_run(owner, run)
    assert worker.wait(run).plan.plan.cost <= seen.cost


def test_a_long_run_is_set_aside_for_a_short_one(queue, teammate, worker):
    long = worker.wait(queue(endless(), time_limit=600), has_plan)
    assert worker.wait(queue(user=teammate)).state == "done"
    worker.wait(long, lambda run: run.state == "running" and run.tasks.get().attempt == 2)
    assert long.tasks.get().crashes == 0


def test_a_later_attempt_has_only_the_time_left(queue, solver_process, transactional_db):
    run = queue(endless(), time_limit=3000)
    with working(solver_process) as worker:
        worker.wait(run, has_plan)
    run.refresh_from_db()
    assert run.state == "queued"
    Task.objects.update(elapsed=3000)
    cost = run.cost
    with working(solver_process) as worker:
        assert worker.wait(run).plan.cost <= cost


def test_a_start_keeps_its_locked_layout_when_spread(
    queue, owner, solver_process, transactional_db
):
    job = of_materials("oak", "ply")
    plan = solve(job, method="greedy")
    locked = replace(plan.layouts[0], locked=True)
    earlier = queue(job)
    stop_run(owner, earlier)
    start = replace(plan, layouts=(locked, *plan.layouts[1:]))
    run = start_run(owner, earlier.cut_list, 1, start=start)
    run.tasks.update(materials=["oak"])
    run.tasks.create(materials=["ply"])
    with working(solver_process) as worker:
        assert locked in worker.wait(run).plan.plan.layouts
    assert run.stock_used == 4


def test_a_fault_in_the_solver_fails_the_run_at_once(queue, transactional_db, caplog):
    run = queue()
    RunInput.objects.update(start_data={"not": "a plan"})
    with working(SolverProcess(warm=())) as worker:
        assert "log has the details" in worker.wait(run).error
    assert "PlanError" in caplog.text


def test_a_plan_that_fails_its_check_is_never_stored(queue, worker, monkeypatch):
    finish = tasks.finish

    def spoil(task, report):
        finish(task, replace(report, plan_data=report.plan_data | {"layouts": []}))

    monkeypatch.setattr(tasks, "finish", spoil)
    assert worker.wait(queue()).state == "failed"
    assert not StoredPlan.objects.exists()


class ScriptedChild:
    megabytes, alive = 0, True

    def __init__(self):
        self.orders, self.news = [], []
        self.send = self.orders.append

    def receive(self, timeout):
        return self.news.pop(0) if self.news else None

    def kill(self):
        self.alive = False


@pytest.mark.parametrize(("kind", "waits"), [("sheets", True), ("bars", False)])
def test_a_run_waits_only_for_its_own_kind_to_compile(monkeypatch, kind, waits):
    children = [ScriptedChild(), ScriptedChild()]
    monkeypatch.setattr(solver, "_Child", iter(children).__next__)
    process = SolverProcess(warm=["sheets", "bars"])
    process.idle()
    children[0].news.append(messages.Compiling())
    process.idle()
    assert process.compiling

    order = messages.Solve({"kind": kind}, None, "search", 1, 0, None, None)
    process.solve(order)
    assert (process.compiling, children[0].alive) == (waits, waits)
    assert children[1].orders == ([] if waits else [order])


def test_the_solver_process_does_not_load_django():
    code = "import sys, nesting.runs.worker.child; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
