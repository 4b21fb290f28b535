"""Starting up, and what only the real server does."""

import http.client
import json
import re
import socket
import sqlite3
from contextlib import closing

from scripts.installation import until
from tests.run_jobs import QUICK
from tests.stack.shop import Shop, are_gone


def test_a_first_start_is_quiet_and_prints_the_administrators_link(install):
    installation = install()
    worker = installation.start("worker")
    until(lambda: "Waiting for `kerfwise serve`" in worker.log)
    server = installation.serve("--workers", 0, "--host", "localhost")
    link = until(
        lambda: re.search(rf"http://localhost:{installation.port}(/setup/\S+)", server.log)
    )
    for path in (link[1], "/static/css/base.css"):
        assert installation.ask("GET", path).status == 200
    until(lambda: "is ready" in worker.log)
    server.terminate()
    assert server.wait() == 0
    assert server.log.count(link[1]) == 1
    assert not re.search("warning|error", server.log, re.IGNORECASE)


def test_another_address_is_usable_and_a_killed_server_leaves_no_child(install):
    installation = install()
    server = installation.start("serve", "--host", "127.0.0.2", "--port", 0)
    address = until(lambda: re.search(r"at http://(127.0.0.2:\d+)/", server.log))[1]
    with closing(http.client.HTTPConnection(address)) as link:
        link.request("GET", "/")
        assert link.getresponse().status == 302

    family = until(lambda: len(family := server.family()) == 3 and family)
    server.kill()
    until(lambda: are_gone(family))


def test_a_taken_port_or_a_bad_variable_gets_a_message(install):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        ended = install().run("serve", "--port", taken.getsockname()[1])
    assert (ended.returncode, "already in use" in ended.stderr) == (2, True)
    ended = install(KERFWISE_MAX_PARTS="many").run("serve", "--port", 0)
    assert (
        ended.stderr == "kerfwise: KERFWISE_MAX_PARTS must be a whole number above 0, not 'many'\n"
    )


def test_an_old_database_is_copied_first_and_a_newer_one_refused(install):
    installation = install()
    installation.run("manage", "migrate", "--skip-checks", "accounts")
    server = installation.serve("--workers", 0)
    server.terminate()
    server.wait()
    (copy,) = (installation.folder / "data/backups").iterdir()
    with closing(sqlite3.connect(copy)) as database:
        apps = {app for (app,) in database.execute("SELECT app FROM django_migrations")}
    assert "accounts" in apps
    assert "runs" not in apps

    with (
        closing(sqlite3.connect(installation.folder / "data/kerfwise.sqlite3")) as database,
        database,
    ):
        database.execute(
            "INSERT INTO django_migrations VALUES (999, 'runs', '9999_x', '2100-01-01')"
        )
    for command in (["serve", "--port", 0], ["worker"], ["backup", "file"]):
        ended = installation.run(*command)
        assert (ended.returncode, "newer version" in ended.stderr) == (2, True)


def test_bodies_are_taken_whole_or_refused_however_they_are_sent(install):
    shop = Shop(install(KERFWISE_MAX_REQUEST_MB="3"), workers=0)
    path = f"/api/v1/projects/{shop.project}/lists/"
    headers = shop.planner.by_token | {"Content-Type": "application/json"}
    job = json.dumps({"name": "Doors", "job": QUICK}).encode()
    for megabytes, status in ((2, 201), (20, 413)):
        chunks = [b" " * 2**20] * megabytes + [job]
        for body in (b"".join(chunks), iter(chunks)):  # the second has no stated length
            with closing(http.client.HTTPConnection("127.0.0.1", shop.installation.port)) as link:
                link.request("POST", path, body, headers)
                assert link.getresponse().status == status


def test_behind_a_tls_proxy_the_deployment_check_is_clean(install):
    installation = install("postgresql", KERFWISE_URL="https://cut.example.com")
    checked = installation.run("manage", "check", "--deploy", "--fail-level", "WARNING")
    assert checked.returncode == 0, checked.stderr
    installation.serve("--workers", 0)
    (planner,) = installation.accounts("planner")
    plain = planner.by_cookie | {"Host": "cut.example.com"}
    assert installation.ask("GET", "/", plain).status == 301
    assert installation.ask("GET", "/", plain | {"X-Forwarded-Proto": "https"}).status == 200
