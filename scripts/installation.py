"""A throwaway Kerfwise of real processes on loopback, for stack tests and the load benchmark."""

import http.client
import json
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from threading import Thread
from typing import Any, TypeVar

import psutil

from scripts.services import free_port

T = TypeVar("T")

ROOT = Path(__file__).parent.parent
PATIENCE_SECONDS = 300  # a first run compiles its kernels
_OWN_VARIABLES = ("KERFWISE_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "PYTHON")
_MAKE_ACCOUNTS = """
import json, sys
from nesting.startup import start_django
start_django()
from django.test import Client
from nesting.accounts.models import User
from nesting.accounts.tokens import create_token
from nesting.operations import secret_key
secret_key.agree()
for name in sys.argv[1:]:
    user = User.objects.create_user(name, is_superuser=name == "admin")
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    print(json.dumps([name, create_token(user, "test")[1], client.session.session_key]))
"""


def until(condition: Callable[[], T | None], seconds: float = PATIENCE_SECONDS) -> T:
    """The condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s in vain")
        time.sleep(0.05)
    return value


@dataclass(frozen=True)
class Account:
    name: str
    token: str
    session: str

    @property
    def by_token(self) -> dict[str, str]:
        return {"Authorization": f"Token {self.token}"}

    @property
    def by_cookie(self) -> dict[str, str]:
        return {"Cookie": f"sessionid={self.session}"}


@dataclass(frozen=True)
class Answer:
    status: int
    content: bytes

    @property
    def json(self) -> Any:
        return json.loads(self.content)


class Process(subprocess.Popen[str]):
    """A command in a process group of its own, whose output gathers in `lines`."""

    def __init__(self, command: list[str], env: Mapping[str, str], cwd: Path) -> None:
        pipes: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        super().__init__(command, env=env, cwd=cwd, text=True, start_new_session=True, **pipes)
        self.lines: list[str] = []
        Thread(target=self._gather, daemon=True).start()

    @property
    def log(self) -> str:
        return "".join(self.lines)

    def family(self) -> list[psutil.Process]:
        """Itself, then its children, then theirs."""
        found = [psutil.Process(self.pid)]
        for member in found:
            with suppress(psutil.NoSuchProcess):
                found += member.children()
        return found

    def signal_group(self, number: int) -> None:
        with suppress(ProcessLookupError):
            os.killpg(self.pid, number)

    def _gather(self) -> None:
        assert self.stdout
        with self.stdout:
            self.lines.extend(self.stdout)


class Installation:
    """`program` is an installed `kerfwise`; without it, this checkout's runs."""

    def __init__(self, folder: Path, program: Path | None = None, **variables: str) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.folder, self.port = folder, free_port()
        self.env = {k: v for k, v in os.environ.items() if not k.startswith(_OWN_VARIABLES)}
        self.env |= {"KERFWISE_DATA": str(folder / "data"), **variables}
        self.env |= {} if program else {"PYTHONPATH": str(ROOT)}
        self._program = [str(program)] if program else [sys.executable, "-m", "nesting"]
        self._python = str(program.with_name("python")) if program else sys.executable
        self.processes: list[Process] = []

    def close(self) -> None:
        for process in self.processes:
            if process.poll() is None:
                process.signal_group(signal.SIGKILL)
            process.wait()

    def run(self, *words: object, stdin: str = "") -> subprocess.CompletedProcess[str]:
        return self._run([*self._program, *map(str, words)], stdin)

    def start(self, *words: object, **variables: str) -> Process:
        process = Process([*self._program, *map(str, words)], self.env | variables, self.folder)
        self.processes.append(process)
        return process

    def serve(self, *flags: object) -> Process:
        """Start the server, and wait until it answers."""
        server = self.start("serve", "--port", self.port, *flags)
        until(lambda: server.poll() is not None or self.is_healthy())
        if server.poll() is not None:
            raise RuntimeError(f"the server did not start:\n{server.log}")
        return server

    def accounts(self, *names: str) -> list[Account]:
        """New accounts, signed in. One named admin is an administrator."""
        made = self._run([self._python, "-c", _MAKE_ACCOUNTS, *names])
        if made.returncode:
            raise RuntimeError(made.stderr)
        return [Account(*json.loads(line)) for line in made.stdout.splitlines()]

    def is_healthy(self) -> bool:
        try:
            return self.ask("GET", "/healthz").status == http.HTTPStatus.OK
        except OSError:
            return False

    def ask(
        self, method: str, path: str, headers: Mapping[str, str] | None = None, body: object = None
    ) -> Answer:
        """One request. A `body` that is not bytes is sent as JSON."""
        content = body if body is None or isinstance(body, bytes) else json.dumps(body)
        headers = {"Content-Type": "application/json", **(headers or {})}
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, PATIENCE_SECONDS)) as link:
            link.request(method, path, content, headers)
            response = link.getresponse()
            return Answer(response.status, response.read())

    def api(self, account: Account, method: str, path: str, body: object = None) -> Any:
        """The JSON answer of an API route, which has to succeed."""
        answer = self.ask(method, f"/api/v1/{path}", account.by_token, body)
        if answer.status >= http.HTTPStatus.BAD_REQUEST:
            raise RuntimeError(f"{method} {path}: {answer.status} {answer.content!r}")
        return answer.json if answer.content else None

    def _run(self, command: list[str], stdin: str = "") -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            command, env=self.env, cwd=self.folder, input=stdin, text=True, capture_output=True
        )
