"""Exporting in a process of its own, so that a server's threads and memory stay its users'.

The order goes to the child as JSON on its standard input, and the file comes back on its output.
"""

import json
import os
import subprocess
import sys
from dataclasses import asdict
from typing import Any

from nesting.exporting import ExportError, Heading, Options, Order, export
from nesting.processes import python_command
from nesting.reporting import Report
from solvers import Job, Plan

MOST_SECONDS = 600
_REFUSED = 3  # the child's exit status, with the option and the cause as its output
_NICENESS = 10


def export_apart(
    kind: str,
    job: dict[str, Any],
    plan: dict[str, Any],
    prices: bool,
    heading: Heading,
    options: Options,
) -> bytes:
    """As `export`, from the mappings of a job and its checked plan."""
    order = [kind, job, plan, prices, asdict(heading), asdict(options)]
    try:
        child = subprocess.run(
            python_command(__name__),
            input=json.dumps(order).encode(),
            capture_output=True,
            timeout=MOST_SECONDS,
        )
    except subprocess.TimeoutExpired:
        cause = f"these take more than {MOST_SECONDS // 60} minutes to export; choose fewer"
        raise ExportError("layouts", cause) from None
    if child.returncode == _REFUSED:
        raise ExportError(*json.loads(child.stdout))
    if child.returncode:
        log = child.stderr.decode(errors="replace")
        raise RuntimeError(f"the export ended with status {child.returncode}:\n{log}")
    return child.stdout


def _serve() -> int:
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    kind, job_data, plan_data, prices, heading, options = json.load(sys.stdin.buffer)
    job = Job.from_dict(job_data)
    report = Report(job, Plan.from_dict(plan_data, job), prices)
    try:
        sys.stdout.buffer.write(export(kind, Order(report, Heading(**heading), Options(**options))))
    except ExportError as error:
        print(json.dumps([error.option, error.cause]))
        return _REFUSED
    return 0


if __name__ == "__main__":
    sys.exit(_serve())
