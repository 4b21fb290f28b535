"""A page that waits for a worker and loses its connection, and the administrator's status page."""

from playwright.sync_api import expect

from nesting.lists.services import create_list
from nesting.runs import tasks
from nesting.runs.services import start_run
from tests.run_jobs import QUICK
from tests.workers import working

# Keeps the page's sockets where the test can cut them.
_KEEP_SOCKETS = """
const sockets = window.sockets = [];
window.WebSocket = class extends WebSocket {
  constructor(url) { super(url); sockets.push(this); }
};
"""


def test_a_page_says_that_no_worker_is_alive_and_reconnects(visit, owner, project, solver_process):
    run = start_run(owner, create_list(owner, project, "Doors", QUICK), 5)
    page = visit(owner)
    page.add_init_script(_KEEP_SOCKETS)
    page.goto(f"/lists/{run.cut_list_id}/")
    expect(page.get_by_text("No worker is running")).to_be_visible()

    page.evaluate("sockets.forEach((socket) => socket.close())")
    with working(solver_process):
        expect(page.locator("article.layout").first).to_be_visible()
    expect(page.get_by_text("No worker is running")).to_be_hidden()


def test_the_status_page_keeps_itself_up_to_date(
    visit, admin_user, owner, project, assert_accessible
):
    cut_list = create_list(owner, project, "Doors", QUICK)
    start_run(owner, cut_list, 5), start_run(owner, cut_list, 60)
    page = visit(admin_user, "/status/")
    tasks.fail(tasks.claim("worker"), "The solver ran out of memory.")
    expect(page.get_by_text("The solver ran out of memory.")).to_be_visible()
    assert_accessible(page)
