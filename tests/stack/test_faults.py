"""Processes die, services restart and disks fill. A set-up's tests share its installation."""

import json
import resource
import signal
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import psycopg
import pytest

from scripts.installation import Installation, until
from tests.run_jobs import QUICK, endless, of_materials
from tests.stack.conftest import SET_UPS
from tests.stack.shop import Shop, are_gone

on_postgresql = pytest.mark.parametrize("shared_shop", ["postgresql"], indirect=True)


@pytest.fixture(scope="module", params=SET_UPS)
def shared_shop(request, tmp_path_factory, variables_for, kernels):
    folder = tmp_path_factory.mktemp("faults")
    installation = Installation(folder, KERFWISE_WORKER_TIMEOUT="5", **variables_for(request.param))
    try:
        yield Shop(installation)
    finally:
        installation.close()


@pytest.fixture
def shop(shared_shop):
    shared_shop.reopen()
    yield shared_shop
    logs = "".join(process.log for process in shared_shop.installation.processes)
    print("".join(line for line in logs.splitlines(True) if " GET " not in line))
    shared_shop.stop_all()
    assert "Traceback" not in logs


def test_a_run_outlives_its_solver_and_then_its_worker(shop):
    run = shop.searching()
    shop.solver().kill()
    shop.resumed(run, attempt=2)
    _, worker, solver = shop.server.family()
    worker.kill()
    until(lambda: are_gone([solver]))
    shop.resumed(run, attempt=3)
    shop.assert_ends_once(run)


def test_a_run_that_keeps_crashing_fails_with_a_message(shop):
    run = shop.searching()
    for attempt in (1, 2, 3):
        shop.resumed(run, attempt)
        shop.solver().kill()
    ended = shop.wait(run)
    assert (ended["state"], ended["plan"]) == ("failed", None)
    assert "3 times. The last time, the solver was ended by signal 9" in ended["error"]


def test_a_run_outlives_the_whole_server_being_killed_and_then_ctrl_c(shop):
    run = shop.searching()
    shop.server.signal_group(signal.SIGKILL)
    shop.server.wait()
    shop.reopen()
    shop.resumed(run, attempt=2)

    family = shop.server.family()
    shop.server.signal_group(signal.SIGINT)
    assert shop.server.wait() == 0
    assert are_gone(family)
    shop.reopen()
    shop.resumed(run, attempt=3)
    assert "Interrupted" not in shop.server.log
    shop.assert_ends_once(run)


def test_a_full_disk_gives_a_clear_failure_and_harms_nothing(shop):
    earlier, run = shop.solved(), shop.searching()
    with_room = fill_disk(shop)
    answer = shop.ask("POST", f"projects/{shop.project}/lists/", {"name": "More", "job": QUICK})
    assert answer.status == 507
    assert "disk" in answer.json["detail"]
    until(lambda: "The disk is full" in shop.server.log)
    with_room()
    assert "disk" in shop.wait(run)["error"]
    assert shop.api("GET", f"plans/{earlier['plan']}/")["plan"]["cost"] == 100
    shop.solved()


def fill_disk(shop):
    """Make writes fail as on a full disk. Returns what makes room again."""
    if url := shop.installation.env.get("DATABASE_URL"):
        execute = psycopg.connect(url, autocommit=True).execute
        execute(
            """CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql
               AS 'BEGIN RAISE disk_full; END'"""
        )
        for table in ("lists_cutlist", "runs_task"):
            execute(
                f"CREATE TRIGGER t BEFORE INSERT OR UPDATE ON {table} EXECUTE FUNCTION no_room()"
            )
        return lambda: execute("DROP FUNCTION no_room CASCADE").connection.close()

    def allow(size):
        for process in shop.server.family()[:2]:
            process.rlimit(resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    allow(0)
    return lambda: allow(resource.RLIM_INFINITY)


def race(shop, method, paths, body):
    with ThreadPoolExecutor(len(paths)) as pool:
        return Counter(pool.map(lambda path: shop.ask(method, path, body).status, paths))


def test_racing_edits_and_approvals_have_one_winner(shop):
    run, one_winner = shop.solved(), {200: 1, 409: 7}
    plan = f"plans/{run['plan']}/"
    assert (
        race(shop, "PUT", [f"lists/{run['list']}/"] * 8, {"job": QUICK, "version": 1}) == one_winner
    )
    edit = {"plan": shop.api("GET", plan)["plan"], "version": 1}
    assert race(shop, "PUT", [plan] * 8, edit) == one_winner
    assert race(shop, "POST", [f"{plan}submit/"] * 8, {"version": 2}) == one_winner
    assert race(shop, "POST", [f"{plan}approve/"] * 8, {"version": 3}) == one_winner


ONE_OFFCUT = """
from nesting.inventory.ledger import add_offcut
oak = Material.objects.create(name="oak")
add_offcut(User.objects.get(username="admin"), Offcut(material=oak, length=4100, width=1100))
CutList.objects.filter(pk__in={lists}).update(options={{"use_offcuts": True}})
"""


def test_racing_reservations_of_an_offcut_have_one_winner(shop):
    lists = [shop.new_list(of_materials("oak")) for _ in range(4)]
    made = shop.installation.run("manage", "shell", "-c", ONE_OFFCUT.format(lists=lists))
    assert made.returncode == 0, made.stderr
    runs = [shop.wait(shop.api("POST", f"lists/{pk}/runs/", {"time_limit": 1})) for pk in lists]
    assert {run["cost"] for run in runs} == {0}
    for run in runs:
        shop.api("POST", f"plans/{run['plan']}/submit/", {"version": 1})
    approvals = [f"plans/{run['plan']}/approve/" for run in runs]
    assert race(shop, "POST", approvals, {"version": 2}) == {200: 1, 409: 3}


@on_postgresql
@pytest.mark.parametrize("which", [0, 1], ids=["database", "redis"])
def test_runs_and_sockets_outlive_a_restart_of_a_service(shop, services, which):
    run = shop.searching()
    waiting = shop.queue(QUICK, 600)
    with shop.listen(f"runs/{waiting['id']}/") as socket:
        assert json.loads(socket.recv())["place"] == 1
        services[which].stop()
        try:
            if which == 0:
                assert shop.ask("GET", f"runs/{run['id']}/").status == 503
                assert not shop.installation.is_healthy()
            else:
                shop.solved()
        finally:
            services[which].start()
        until(shop.installation.is_healthy)
        shop.assert_ends_once(run)
        while json.loads(socket.recv(timeout=300))["state"] != "done":
            pass


def test_a_solver_past_its_memory_cap_fails_its_run_alone(shop):
    other = shop.searching()  # which keeps the server's own worker busy
    run = shop.queue(QUICK, 600)
    worker = shop.installation.start("worker", KERFWISE_MAX_SOLVER_MB="20")
    assert "KERFWISE_MAX_SOLVER_MB" in shop.wait(run)["error"]
    family = worker.family()
    worker.terminate()
    assert worker.wait() == 0
    assert are_gone(family)
    shop.assert_ends_once(other)


@on_postgresql
def test_machines_that_share_no_disk_share_sessions_and_work(shop, install):
    other = install(**{name: shop.installation.env[name] for name in ("DATABASE_URL", "REDIS_URL")})
    other_server = other.serve()
    assert other.ask("GET", f"/projects/{shop.project}/", shop.planner.by_cookie).status == 200
    until(lambda: other.ask("GET", "/healthz").json["workers"] == 2)

    with shop.listen(f"projects/{shop.project}/") as socket:
        socket.recv()
        list_id = shop.new_list(endless(["oak", "ply"]))
        run = other.api(shop.planner, "POST", f"lists/{list_id}/runs/", {"time_limit": 600})
        while json.loads(socket.recv(timeout=300))["topic"] != "run":
            pass
    run = shop.wait(run, lambda now: now["revision"])
    assert all(f"run={run['id']} Began" in server.log for server in (shop.server, other_server))
    shop.assert_ends_once(run)
