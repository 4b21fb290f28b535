"""A real `kerfwise serve` on loopback, in a throwaway data folder, with one administrator."""

import json
import os
import secrets
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any
from urllib.request import Request, urlopen

from playwright.sync_api import Page

_USER = "benchmark"


@dataclass(frozen=True, slots=True)
class Site:
    url: str
    password: str
    token: str

    def api(self, path: str, body: object = None) -> Any:
        """GET, or POST if there is a body."""
        headers = {"Authorization": f"Token {self.token}", "Content-Type": "application/json"}
        data = None if body is None else json.dumps(body).encode()
        with urlopen(Request(f"{self.url}/api/v1/{path}", data, headers)) as answer:
            return json.load(answer)

    def solved(self, job: object, seconds: float) -> int:
        """The id of a plan for the job, in a new project."""
        project = self.api("projects/", {"name": "Benchmark"})["id"]
        cut_list = self.api(f"projects/{project}/lists/", {"name": "List", "job": job})["id"]
        run = self.api(f"lists/{cut_list}/runs/", {"time_limit": seconds})
        while run["state"] in ("queued", "running"):
            time.sleep(0.2)
            run = self.api(f"runs/{run['id']}/")
        return int(run["plan"])

    def sign_in(self, page: Page) -> None:
        page.goto(self.url)
        page.locator("[name=username]").fill(_USER)
        page.locator("[name=password]").fill(self.password)
        page.get_by_role("button", name="Sign in").click()
        page.wait_for_url(f"{self.url}/")


@contextmanager
def served() -> Iterator[Site]:
    password = secrets.token_urlsafe()
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "nesting"]
        variables = {**os.environ, "KERFWISE_DATA": folder, "DATABASE_URL": "", "REDIS_URL": ""}

        def user(*words: str) -> str:
            return subprocess.check_output(
                [*command, "user", *words], env=variables, input=password, text=True
            )

        user("add", _USER, "--admin")
        token = user("token", _USER).strip()
        serve = [*command, "serve", "--port", "0"]
        with subprocess.Popen(serve, env=variables, stdout=subprocess.PIPE, text=True) as server:
            assert server.stdout
            try:
                yield Site(server.stdout.readline().split()[-1].rstrip("/"), password, token)
            finally:
                server.terminate()
