"""What the workspace says while a run waits, and when it fails. The test plays the worker."""

from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from nesting.lists.services import create_list
from nesting.runs import tasks
from nesting.runs.models import Worker
from nesting.runs.services import start_run
from tests.run_jobs import QUICK


def test_a_run_queues_waits_for_compiling_and_fails(visit, owner, project, assert_accessible):
    Worker.objects.create(name="worker", heartbeat=timezone.now() + timedelta(hours=1))
    _, run = (start_run(owner, create_list(owner, project, name, QUICK), 5) for name in "AB")
    page = visit(owner, f"/lists/{run.cut_list_id}/")
    expect(page.locator("#run")).to_contain_text("number 2 in the queue")

    tasks.claim("worker")
    task = tasks.claim("worker")
    tasks.record(task, tasks.Report(0, None, compiling=True))
    expect(page.locator("#run")).to_contain_text("Preparing the solver")

    tasks.fail(task, "The solver ran out of memory.")
    expect(page.locator("#plans")).to_contain_text("The last run failed. The solver ran out")
    expect(page.locator("#run")).to_be_hidden()
    expect(page.get_by_role("button", name="Optimise")).to_be_visible()
    assert_accessible(page)


def test_a_tab_named_in_the_address_opens_without_taking_the_focus(visit, owner, project):
    page = visit(owner, f"/lists/{create_list(owner, project, 'Doors', QUICK).pk}/#settings")
    expect(page.locator("#save-status")).to_have_text("Saved")
    expect(page.locator("#settings")).to_be_visible()
    expect(page.locator("#settings")).not_to_be_focused(timeout=1000)
