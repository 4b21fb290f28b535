import json
import socket
from contextlib import ExitStack
from threading import Thread

import pytest
import uvicorn
from django.contrib.sessions.models import Session
from django.db import transaction
from django.test import Client
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from nesting.accounts.tokens import create_token
from nesting.lists.services import create_list
from nesting.live.changes import ChangeReader, notify
from nesting.live.models import Change
from nesting.runs.services import start_run
from tests.run_jobs import QUICK
from tests.workers import working


@pytest.fixture
def host(transactional_db):
    from nesting.asgi import application

    server = uvicorn.Server(uvicorn.Config(application, log_config=None, lifespan="off"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = Thread(target=server.run, args=([listener],))
        thread.start()
        yield f"127.0.0.1:{listener.getsockname()[1]}"
        server.should_exit = True
        thread.join()


@pytest.fixture
def listen(host):
    """Opens a socket, and gives a function that returns its next message."""
    with ExitStack() as sockets:

        def listen(path, headers):
            link = connect(f"ws://{host}{path}", additional_headers=headers, proxy=None)
            sockets.enter_context(link)
            return lambda: json.loads(link.recv(timeout=300))

        yield listen


@pytest.fixture
def run(owner, project):
    return start_run(owner, create_list(owner, project, "Doors", QUICK), 5)


def token(user):
    return {"Authorization": f"Token {create_token(user, 'test')[1]}"}


def cookie(user, origin):
    client = Client()
    client.force_login(user)
    return {"Cookie": f"sessionid={client.session.session_key}"} | (
        {"Origin": origin} if origin else {}
    )


def test_a_run_is_sent_on_connecting_and_on_each_change(listen, host, run, owner, solver_process):
    path = f"/ws/runs/{run.pk}/"
    readers = [listen(path, token(owner)), listen(path, cookie(owner, f"http://{host}"))]
    waiting = {"state": "queued", "cost": None, "lower_bound": None, "elapsed": 0, "place": 1}
    for read in readers:
        assert read().items() >= (waiting | {"worker_alive": False}).items()
    with working(solver_process) as worker:
        worker.wait(run)
    done = {"cost": 100, "lower_bound": 100, "stock_used": 2, "plan": run.plan_id}
    for read in (*readers, listen(path, token(owner))):
        last = next(status for status in iter(read, None) if status["state"] == "done")
        assert last.items() >= done.items()


def test_only_a_members_own_handshake_is_let_in(listen, host, run, owner, outsider):
    path, own = f"/ws/runs/{run.pk}/", f"http://{host}"
    refused = [
        (path, {}),
        (path, {"Origin": own}),
        (path, {"Authorization": "Token"}),
        (path, {"Authorization": "Token wrong"}),
        (path, token(outsider)),
        (path, cookie(outsider, own)),
        (path, cookie(owner, None)),
        (path, cookie(owner, "null")),
        (path, cookie(owner, "http://elsewhere.example")),
        (path, cookie(owner, "http://127.0.0.1:1")),
        (f"/ws/projects/{run.cut_list.project_id}/", token(outsider)),
        (f"/ws/runs/{run.pk + 1}/", token(owner)),
        (f"/ws/runs/{10**30}/", token(owner)),
        ("/ws/other/", token(owner)),
    ]
    for path, headers in refused:
        with pytest.raises(InvalidStatus, match="403"):
            listen(path, headers)


def test_changes_reach_their_own_project_once_committed(listen, owner, project):
    read = listen(f"/ws/projects/{project.pk}/", token(owner))
    assert read() == {"topic": "ready"}
    notify(project.pk + 1, "list", 1, 1)
    with transaction.atomic():
        notify(project.pk, "list", 2, 1)
        transaction.set_rollback(True)
    notify(project.pk, "list", 3, 7)
    assert read() == {"topic": "list", "id": 3, "version": 7}


def deactivate(user):
    user.is_active = False
    user.save()


def change_password(user):
    user.set_password("another")
    user.save()


def sign_out(user):
    Session.objects.all().delete()


@pytest.mark.parametrize(
    ("by_token", "withdraw"),
    [
        (True, lambda user: user.memberships.all().delete()),
        (True, lambda user: user.tokens.all().delete()),
        (True, deactivate),
        (False, lambda user: user.memberships.all().delete()),
        (False, change_password),
        (False, sign_out),
    ],
)
def test_nothing_is_sent_once_access_is_gone(listen, host, project, teammate, by_token, withdraw):
    headers = token(teammate) if by_token else cookie(teammate, f"http://{host}")
    read = listen(f"/ws/projects/{project.pk}/", headers)
    read()
    withdraw(teammate)
    notify(project.pk, "list", 1, 2)
    with pytest.raises(ConnectionClosed, match="4403"):
        read()


def test_a_change_that_commits_late_is_still_read_once(db):
    def add(pk):
        return Change.objects.create(pk=pk, project_id=1, topic="list", object_id=1, version=1)

    add(1)
    reader = ChangeReader()
    assert reader.read() == []
    later = add(3)
    assert reader.read() == [later]
    earlier = add(2)
    assert (reader.read(), reader.read()) == ([earlier], [])
