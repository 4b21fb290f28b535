"""Run a command with a PostgreSQL and a Redis of its own: `python scripts/services.py COMMAND…`.

Both live in a temporary folder, listen on loopback, and are gone when the command ends. The command
finds them in `DATABASE_URL` and `REDIS_URL`. The fault tests use the classes, to restart them.
"""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import psycopg
import redis
from psycopg import sql

_START_SECONDS = 120


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


class Service(ABC):
    def __init__(self, folder: Path) -> None:
        folder.mkdir()
        self.port = free_port()
        self._folder = folder
        self._password = secrets.token_hex(12)
        self._process: subprocess.Popen[bytes] | None = None

    @abstractmethod
    def _launch(self, **options: Any) -> subprocess.Popen[bytes]: ...

    @abstractmethod
    def _answers(self) -> bool: ...

    def start(self) -> None:
        log = self._folder / "log"
        with log.open("ab") as output:
            self._process = self._launch(stdout=output, stderr=output, cwd=self._folder)
        deadline = time.monotonic() + _START_SECONDS
        while not self._answers():
            if self._process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"{type(self).__name__} did not start:\n{log.read_text()}")
            time.sleep(0.05)

    def stop(self) -> None:
        """Stop at once, dropping every connection."""
        if self._process:
            self._process.send_signal(signal.SIGINT)
            self._process.wait()


class PostgreSQL(Service):
    def __init__(self, folder: Path, *, durable: bool) -> None:
        super().__init__(folder)
        self._durable = durable
        # PostgreSQL refuses to run as root.
        self._user = "nobody" if os.geteuid() == 0 else None
        password_file = folder / "password"
        password_file.write_text(self._password)
        if self._user:
            for path in (folder, password_file):
                shutil.chown(path, self._user)
        flags = ["-U", "kerfwise", "-A", "password", "--pwfile", "password", "-E", "UTF8"]
        initdb = [_postgresql_program("initdb"), "-D", "data", "--no-locale", "--no-sync", *flags]
        subprocess.run(initdb, cwd=folder, user=self._user, check=True, stdout=subprocess.DEVNULL)

    def new_database(self) -> str:
        """The URL of an empty database."""
        name = f"kerfwise_{secrets.token_hex(4)}"
        with psycopg.connect(self._url("postgres"), autocommit=True) as connection:
            connection.execute(sql.SQL("CREATE DATABASE {}").format(sql.Identifier(name)))
        return self._url(name)

    def _url(self, database: str) -> str:
        return f"postgres://kerfwise:{self._password}@127.0.0.1:{self.port}/{database}"

    def _launch(self, **options: Any) -> subprocess.Popen[bytes]:
        flags = ["-D", "data", "-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        flags += [] if self._durable else ["-c", "fsync=off"]
        command = [_postgresql_program("postgres"), *flags]
        return subprocess.Popen(command, user=self._user, **options)

    def _answers(self) -> bool:
        try:
            psycopg.connect(self._url("postgres")).close()
        except psycopg.OperationalError:
            return False
        return True


class Redis(Service):
    """It saves nothing, so a restart empties it."""

    @property
    def url(self) -> str:
        return f"redis://:{self._password}@127.0.0.1:{self.port}/0"

    def _launch(self, **options: Any) -> subprocess.Popen[bytes]:
        flags = ["--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        return subprocess.Popen(
            ["redis-server", *flags, "--requirepass", self._password], **options
        )

    def _answers(self) -> bool:
        try:
            with redis.Redis.from_url(self.url) as client:
                return bool(client.ping())
        except redis.RedisError:
            return False


@contextmanager
def running_services(*, durable: bool = False) -> Iterator[tuple[PostgreSQL, Redis]]:
    """Only a benchmark needs a `durable` database, which waits for the disk as a real one does."""
    with tempfile.TemporaryDirectory(prefix="kerfwise-services-") as name:
        folder = Path(name)
        folder.chmod(0o711)
        services = PostgreSQL(folder / "postgresql", durable=durable), Redis(folder / "redis")
        try:
            for service in services:
                service.start()
            yield services
        finally:
            for service in services:
                service.stop()


def _postgresql_program(name: str) -> str:
    """Debian keeps the server's programs off the PATH."""
    installed = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
    return shutil.which(name) or str(installed[-1] if installed else name)


def main(command: list[str]) -> int:
    if not command:
        sys.exit(__doc__)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with running_services() as (postgresql, queue):
        urls = {"DATABASE_URL": postgresql.new_database(), "REDIS_URL": queue.url}
        return subprocess.call(command, env=os.environ | urls)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
