"""A real `kerfwise serve` on loopback, in a throwaway data folder, with one administrator."""

import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from playwright.sync_api import Page

from scripts.installation import Account, Installation, until


@dataclass(frozen=True, slots=True)
class Site:
    installation: Installation
    account: Account

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.installation.port}"

    def api(self, path: str, body: object = None) -> Any:
        """GET, or POST if there is a body."""
        return self.installation.api(self.account, "GET" if body is None else "POST", path, body)

    def solved(self, job: object, seconds: float) -> int:
        """The id of a plan for the job, in a new project."""
        project = self.api("projects/", {"name": "Benchmark"})["id"]
        cut_list = self.api(f"projects/{project}/lists/", {"name": "List", "job": job})["id"]
        run = self.api(f"lists/{cut_list}/runs/", {"time_limit": seconds})["id"]
        until(lambda: self.api(f"runs/{run}/")["state"] not in ("queued", "running"))
        return int(self.api(f"runs/{run}/")["plan"])

    def sign_in(self, page: Page) -> None:
        session = self.account.session
        page.context.add_cookies([{"name": "sessionid", "value": session, "url": self.url}])


@contextmanager
def served() -> Iterator[Site]:
    with tempfile.TemporaryDirectory() as folder, closing(Installation(Path(folder))) as running:
        running.serve()
        yield Site(running, *running.accounts("admin"))
