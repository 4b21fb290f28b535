"""The rows alone, with the test playing the workers."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.db import connection
from django.utils import timezone

from nesting.plans.models import StoredPlan
from nesting.runs import tasks
from nesting.runs.models import BestPlan, RunInput, Task, Worker
from nesting.runs.services import best_so_far, stop_run
from nesting.runs.status import status_of
from nesting.runs.tasks import Report
from solvers import solve
from tests.run_jobs import QUICK, of_materials


def report(job=QUICK):
    return Report(1.5, solve(job, method="greedy").to_dict())


def status(run):
    run.refresh_from_db()
    return status_of(run)


def an_hour_passes():
    for model in (Task, Worker):
        model.objects.update(heartbeat=timezone.now() - timedelta(hours=1))


def add_workers(*names):
    for name in names:
        Worker.objects.create(name=name, heartbeat=timezone.now())


def together(*actions):
    barrier = Barrier(len(actions))

    def act(action):
        barrier.wait()
        try:
            return action()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(actions)) as pool:
        return list(pool.map(act, actions))


def test_a_task_goes_to_one_of_many_workers(queue, transactional_db):
    queue()
    claims = together(*[lambda: tasks.claim("any")] * 6)
    assert sum(claim is not None for claim in claims) == 1


def test_short_runs_and_other_users_pass_a_long_line(queue, teammate):
    long, *line = queue(time_limit=600), queue(), queue(), queue()
    other, short = queue(user=teammate), queue(time_limit=1)
    expected = [short, line[0], other, line[1], line[2], long]
    assert [status(run)["place"] for run in expected] == [1, 2, 3, 4, 5, 6]
    assert [tasks.claim("w").run for _ in expected] == expected


def test_a_run_that_is_overdue_is_passed_by_nothing_new(queue, teammate):
    long = queue(time_limit=600)
    long.due -= timedelta(seconds=601)
    long.save()
    queue(time_limit=0, user=teammate)
    assert tasks.claim("w").run == long


def test_only_a_much_shorter_run_that_no_idle_worker_took_interrupts(queue, teammate):
    queue(time_limit=600)
    task = tasks.claim("w")
    queue(time_limit=400, user=teammate)
    an_hour_passes()
    assert tasks.claim_more_urgent(task, seconds_left=590) is None
    short = queue(time_limit=10, user=teammate)
    short.tasks.update(heartbeat=timezone.now() + timedelta(hours=1))
    assert tasks.claim_more_urgent(task, seconds_left=590) is None
    an_hour_passes()
    assert tasks.claim_more_urgent(task, seconds_left=590).run == short


def test_the_status_says_when_no_worker_is_alive(queue):
    run = queue()
    add_workers("w")
    assert status(run)["worker_alive"]
    an_hour_passes()
    assert not status(run)["worker_alive"]


def test_a_worker_taken_for_dead_can_no_longer_write(queue):
    run = queue()
    first = tasks.claim("first")
    tasks.record(first, report())
    tasks.recover()
    assert status(run)["state"] == "running"
    an_hour_passes()
    tasks.recover()
    assert status(run).items() >= {"state": "queued", "cost": 100, "stock_used": 2}.items()

    second = tasks.claim("second")
    assert second.elapsed == 1.5
    with pytest.raises(tasks.ClaimLostError):
        tasks.finish(first, report())
    tasks.finish(second, Report(2))
    assert status(run)["plan"] == StoredPlan.objects.get().pk
    assert not any(model.objects.exists() for model in (Task, BestPlan, RunInput))


def test_a_run_that_keeps_losing_its_worker_fails(queue):
    run = queue()
    for _ in range(tasks.MOST_CRASHES):
        assert tasks.claim("w")
        an_hour_passes()
        tasks.recover()
    assert status(run)["state"] == "failed"
    assert "3 times" in run.error


def test_stopping_with_no_plan_cancels(queue, owner):
    run = stop_run(owner, queue())
    assert (run.state, run.plan, tasks.claim("w")) == ("cancelled", None, None)


def test_stopping_needs_no_worker_to_keep_the_best_plan(queue, owner):
    run = queue()
    tasks.record(tasks.claim("w"), report())
    assert status_of(stop_run(owner, run))["stopping"]
    an_hour_passes()
    run = stop_run(owner, run)
    assert (run.state, run.plan.cost) == ("done", 100)
    assert stop_run(owner, run).plan == StoredPlan.objects.get()


def test_materials_spread_over_idle_workers_and_join_into_one_plan(queue, transactional_db):
    job = of_materials("oak", "ply", "mdf")
    run = queue(job)
    add_workers("a", "b")
    first = tasks.claim("a")
    tasks.spread(first, job)
    second = tasks.claim("b")
    assert (first.materials, second.materials) == (["oak", "mdf"], ["ply"])

    tasks.record(first, report(of_materials("oak", "mdf")))
    assert (status(run)["cost"], best_so_far(run)) == (None, None)
    tasks.record(second, report(of_materials("ply")))
    assert status(run)["cost"] == best_so_far(run)[1].cost == 300

    together(lambda: tasks.finish(first, Report(2)), lambda: tasks.finish(second, Report(2)))
    assert status(run)["state"] == "done"
    assert best_so_far(run)[1] == StoredPlan.objects.get().plan


def test_a_worker_that_has_a_run_waiting_for_it_is_not_idle(queue):
    job = of_materials("oak", "ply")
    queue(job), queue()
    add_workers("a", "b")
    task = tasks.claim("a")
    tasks.spread(task, job)
    assert task.materials is None
