"""An installation with a server, a worker and a planner, used through its API."""

import psutil
from websockets.sync.client import connect

from scripts.installation import until
from tests.run_jobs import QUICK, endless


def are_gone(processes):
    def is_gone(process):
        try:
            return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    return all(map(is_gone, processes))


class Shop:
    def __init__(self, installation, workers=1):
        self.installation, self._queued = installation, []
        self.server = installation.serve("--workers", workers)
        self.planner, self.admin = installation.accounts("planner", "admin")
        self.project = self.api("POST", "projects/", {"name": "Kitchen"})["id"]

    def reopen(self):
        if self.server.poll() is not None:
            self.server = self.installation.serve()

    def api(self, method, path, body=None):
        return self.installation.api(self.planner, method, path, body)

    def ask(self, method, path, body=None):
        return self.installation.ask(method, f"/api/v1/{path}", self.planner.by_token, body)

    def listen(self, path):
        url = f"ws://127.0.0.1:{self.installation.port}/ws/{path}"
        return connect(url, additional_headers=self.planner.by_token, proxy=None)

    def new_list(self, job=QUICK):
        return self.api("POST", f"projects/{self.project}/lists/", {"name": "Doors", "job": job})[
            "id"
        ]

    def queue(self, job=QUICK, time_limit=10):
        run = self.api("POST", f"lists/{self.new_list(job)}/runs/", {"time_limit": time_limit})
        self._queued.append(run)
        return run

    def stop_all(self):
        """So that a test which fails in mid-run does not hold up the next."""
        while self._queued and self.installation.is_healthy():
            self.ask("POST", f"runs/{self._queued.pop()['id']}/stop/")

    def wait(self, run, condition=lambda now: now["state"] not in ("queued", "running")):
        return until(lambda: condition(now := self.api("GET", f"runs/{run['id']}/")) and now)

    def solved(self, job=QUICK):
        run = self.wait(self.queue(job))
        assert run["state"] == "done", run["error"]
        return run

    def searching(self):
        """A run that has a plan, and would go on for ten minutes."""
        return self.wait(self.queue(endless(), 600), lambda now: now["revision"])

    def solver(self):
        """The solver process of the server's own worker."""
        return until(lambda: self.server.family()[2:])[0]

    def attempts(self, run):
        logs = "".join(process.log for process in self.installation.processes)
        return logs.count(f"run={run['id']} Began attempt")

    def resumed(self, run, attempt):
        """The run, once that attempt has stored a plan of its own."""
        until(lambda: self.attempts(run) >= attempt)
        begun = self.api("GET", f"runs/{run['id']}/")
        return self.wait(
            run,
            lambda now: now["revision"] > begun["revision"] or now["elapsed"] > begun["elapsed"],
        )

    def assert_ends_once(self, run):
        """Stopped now, it leaves one plan, no worse than its best when `run` was read."""
        self.api("POST", f"runs/{run['id']}/stop/")
        ended = self.wait(run)
        (plan,) = self.api("GET", f"lists/{run['list']}/plans/")["results"]
        assert (ended["state"], ended["plan"]) == ("done", plan["id"])
        assert ended["cost"] <= run["cost"]
