"""Many users and open sockets while a solver runs, on SQLite and on PostgreSQL with Redis.

Everything runs on this machine's loopback, the users included. Each user has a project with a
kitchen of 100 parts, and asks for a page, saves a list or starts a run every one to three seconds.
Half of the sockets follow one long run, and half their user's project.
"""

import argparse
import asyncio
import json
import random
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack, closing
from dataclasses import dataclass, field
from http import HTTPStatus
from pathlib import Path
from typing import Any

from websockets.asyncio.client import ClientConnection, connect

from scripts.installation import Account, Installation, until
from scripts.services import running_services

Json = dict[str, Any]

_COLUMNS = (
    "Set-up | Users | Sockets | Requests | Errors | Median | 95th percentile | Runs | Lost "
    "| Click to plan, median | Slowest"
)
_CLICKS = 10
_SHARE_OF_SAVES, _SHARE_OF_RUNS = 0.1, 0.02


def _sheet_job(parts: int, seed: int) -> Json:
    draw = random.Random(seed).randint
    sizes = [{"length": draw(300, 1200), "width": draw(200, 600)} for _ in range(parts)]
    return {
        "format": 1,
        "kind": "sheets",
        "unit": "mm",
        "settings": {"kerf": 3},
        "stock": [{"id": "S", "length": 2440, "width": 1220}],
        "parts": [{"id": str(number), **size} for number, size in enumerate(sizes)],
    }


@dataclass
class Tally:
    seconds: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


class Planner:
    def __init__(self, site: Installation, account: Account, seed: int) -> None:
        self.site, self.account, self._random = site, account, random.Random(seed)
        self.project = self.api("POST", "projects/", {"name": "Kitchen"})["id"]
        self._kitchen = self.new_list(_sheet_job(100, seed))
        self._small = self.new_list(_sheet_job(10, seed))
        self.runs = [self.queue(self._kitchen, time_limit=0.1)]

    def api(self, method: str, path: str, body: Json | None = None) -> Any:
        return self.site.api(self.account, method, path, body)

    def new_list(self, job: Json) -> Json:
        return dict(self.api("POST", f"projects/{self.project}/lists/", {"name": "A", "job": job}))

    def queue(self, cut_list: Json, time_limit: float) -> int:
        return int(
            self.api("POST", f"lists/{cut_list['id']}/runs/", {"time_limit": time_limit})["id"]
        )

    def ended(self, run: int) -> Json:
        until(lambda: self.api("GET", f"runs/{run}/")["state"] not in ("queued", "running"))
        return dict(self.api("GET", f"runs/{run}/"))

    def listen(self, path: str) -> connect:
        url = f"ws://127.0.0.1:{self.site.port}/ws/{path}"
        return connect(url, additional_headers=self.account.by_token, proxy=None, open_timeout=60)

    async def click_to_plan(self) -> float:
        """From asking for a ten-part job's run to holding the drawing of its first plan."""
        began = time.perf_counter()
        run = self.queue(self._small, time_limit=10)
        async with self.listen(f"runs/{run}/") as socket:
            while not json.loads(await socket.recv())["revision"]:
                pass
        if (
            b"<svg"
            not in self.site.ask("GET", f"/runs/{run}/viewer/", self.account.by_cookie).content
        ):
            raise RuntimeError(f"run {run} has no drawing")
        seconds = time.perf_counter() - began
        self.api("POST", f"runs/{run}/stop/")
        self.ended(run)
        return seconds

    def work(self, tally: Tally, seconds: float) -> None:
        plan, kitchen = self.ended(self.runs[0])["plan"], self._kitchen["id"]
        pages = ["/", f"/projects/{self.project}/", f"/plans/{plan}/", f"/plans/{plan}/viewer/"]
        pages += [f"/lists/{kitchen}/{part}" for part in ("", "cells/?since=0", "plans/")]
        deadline = time.monotonic() + seconds
        time.sleep(self._random.uniform(0, 2))
        while time.monotonic() < deadline:
            began = time.perf_counter()
            try:
                self._act(self._random.choice(pages))
            except (OSError, RuntimeError) as error:
                tally.errors.append(str(error))
            tally.seconds.append(time.perf_counter() - began)
            time.sleep(self._random.uniform(1, 3))

    def _act(self, page: str) -> None:
        chance = self._random.random()
        if chance < _SHARE_OF_RUNS:
            self.runs.append(self.queue(self._small, time_limit=1))
        elif chance < _SHARE_OF_RUNS + _SHARE_OF_SAVES:
            job = _sheet_job(10, self._random.randrange(10**6))
            change = {"job": job, "version": self._small["version"]}
            self._small = self.api("PUT", f"lists/{self._small['id']}/", change)
        elif (status := self.site.ask("GET", page, self.account.by_cookie).status) != HTTPStatus.OK:
            raise RuntimeError(f"GET {page}: {status}")


async def _hold(socket: ClientConnection) -> None:
    async for _ in socket:
        pass


async def _load(planners: list[Planner], long_run: int, sockets: int, seconds: float) -> Tally:
    tally, loop = Tally(), asyncio.get_running_loop()
    async with AsyncExitStack() as stack:
        holders = []
        for number in range(sockets):
            planner = planners[number // 2 % len(planners)]
            path = f"runs/{long_run}/" if number % 2 else f"projects/{planner.project}/"
            socket = await stack.enter_async_context(planner.listen(path))
            holders.append(asyncio.create_task(_hold(socket)))
        with ThreadPoolExecutor(len(planners)) as pool:
            await asyncio.gather(
                *(loop.run_in_executor(pool, p.work, tally, seconds) for p in planners)
            )
        tally.errors += ["a socket was closed" for holder in holders if holder.done()]
    return tally


def _measure(site: Installation, args: argparse.Namespace) -> str:
    site.serve()
    accounts = site.accounts(*(f"planner{number}" for number in range(args.users)))
    planners = [Planner(site, account, seed) for seed, account in enumerate(accounts)]
    first = planners[0]
    for planner in planners[1:]:
        member = {"username": planner.account.name, "role": "viewer"}
        first.api("POST", f"projects/{first.project}/members/", member)
    for planner in planners:
        planner.ended(planner.runs[0])
    clicks = [asyncio.run(planner.click_to_plan()) for planner in planners[:_CLICKS]]

    long_run = first.queue(first.new_list(_sheet_job(750, seed=0)), time_limit=3600)
    until(lambda: first.api("GET", f"runs/{long_run}/")["revision"])
    tally = asyncio.run(_load(planners, long_run, args.sockets, args.seconds))
    if first.api("GET", f"runs/{long_run}/")["plan"]:
        tally.errors.append("the long run ended early")
    first.api("POST", f"runs/{long_run}/stop/")
    first.runs.append(long_run)
    states = [planner.ended(run)["state"] for planner in planners for run in planner.runs]

    for error in sorted(set(tally.errors)):
        print(f"<!-- {error} -->")
    percentiles = statistics.quantiles(tally.seconds, n=100, method="inclusive")
    return (
        f"{args.users} | {args.sockets} | {len(tally.seconds)} | {len(tally.errors)} "
        f"| {percentiles[49] * 1000:.0f} ms | {percentiles[94] * 1000:.0f} ms "
        f"| {len(states)} | {len(states) - states.count('done')} "
        f"| {statistics.median(clicks):.2f} s | {max(clicks):.2f} s"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--users", type=int, default=50)
    parser.add_argument("--sockets", type=int, default=500)
    parser.add_argument("--seconds", type=float, default=30, help="of load, on each set-up")
    args = parser.parse_args()
    print(f"| {_COLUMNS} |\n|{'---|' * len(_COLUMNS.split('|'))}")
    with (
        tempfile.TemporaryDirectory() as folder,
        running_services(durable=True) as (postgresql, redis),
    ):
        shared = {"DATABASE_URL": postgresql.new_database(), "REDIS_URL": redis.url}
        for name, variables in (("SQLite", {}), ("PostgreSQL and Redis", shared)):
            with closing(Installation(Path(folder, name), None, **variables)) as site:
                print(f"| {name} | {_measure(site, args)} |", flush=True)


if __name__ == "__main__":
    main()
