"""The progress bar that shows a plan improving."""

import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread

from tqdm import tqdm

from nesting.cli.report import describe
from solvers import Job, Plan
from solvers.clock import CLOCK

_REDRAW_SECONDS = 0.2


@contextmanager
def progress_bar(
    job: Job, seconds: float | None, on_shown: Callable[[Plan], None]
) -> Iterator[Callable[[Plan], None] | None]:
    """Yields what to call with each better plan, or None when no terminal is watching."""
    if not sys.stderr.isatty():
        yield None
        return
    shape = "{bar:24} {n:.0f}/{total:g} s  {desc}" if seconds else "{n:.0f} s  {desc}"
    finished, started = Event(), CLOCK.now()

    columns, rows = shutil.get_terminal_size()  # tqdm's own reading is 0 on a bare terminal
    with tqdm(
        total=seconds or None, bar_format=shape, leave=False, ncols=columns, nrows=rows
    ) as bar:

        def redraw() -> None:
            while not finished.wait(_REDRAW_SECONDS):
                elapsed = CLOCK.now() - started
                bar.n = min(elapsed, seconds or elapsed)
                bar.refresh()

        def show(plan: Plan) -> None:
            bar.set_description_str(describe(job, plan))
            on_shown(plan)

        painter = Thread(target=redraw)
        painter.start()
        try:
            yield show
        finally:
            finished.set()
            painter.join()
