"""Time hand edits in Chromium, from letting go of a part to the redrawn page.

Each move is checked and saved by a real server, on a plan for the given job file.
"""

import argparse
import json
import shutil
import statistics
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.serving import served

# Resolves to the milliseconds until the frame after the change, and the layouts drawn again.
_TIMED_CLICK = """(element) => new Promise((resolve) => {
    const before = new Set(document.querySelectorAll(".holder"));
    const started = performance.now();
    new MutationObserver((_, observer) => {
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve([
            performance.now() - started,
            [...document.querySelectorAll(".holder")].filter((card) => !before.has(card)).length,
        ])));
    }).observe(document.getElementById("editor"), { attributeFilter: ["data-version"] });
    element.dispatchEvent(new MouseEvent("click", { bubbles: true }));
})"""


def _timings(page: Page, rounds: int) -> dict[str, list[tuple[float, int]]]:
    found: dict[str, list[tuple[float, int]]] = {}

    def timed(name: str, selector: str) -> None:
        found.setdefault(name, []).append(page.locator(selector).last.evaluate(_TIMED_CLICK))

    for number in range(rounds):
        page.locator(".holder").nth(number % 8).locator("[data-index]").last.dispatch_event("click")
        timed("Move a part to the tray", "[data-do=lift]")
        page.locator("[data-tray]").first.click()
        timed("Put it on a sheet", ".place")
        timed("Undo", "[data-do=undo]")
        timed("Undo", "[data-do=undo]")
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", type=Path)
    parser.add_argument("--rounds", type=int, default=10)
    args = parser.parse_args()
    with served() as site, sync_playwright() as playwright:
        plan = site.solved(json.loads(args.job.read_bytes()), seconds=5)
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        site.sign_in(page)
        page.goto(f"{site.url}/plans/{plan}/edit/")
        timings = _timings(page, args.rounds)
        layouts = page.locator(".holder").count()
    print(f"| Move, on a plan of {layouts} layouts | Median | Slowest | Layouts redrawn |")
    print("|---|--:|--:|--:|")
    for name, results in timings.items():
        times, redrawn = zip(*results, strict=True)
        print(
            f"| {name} | {statistics.median(times):.0f} ms | {max(times):.0f} ms | {max(redrawn)} |"
        )


if __name__ == "__main__":
    main()
