"""Job and plan files for the commands, with faults that name the file and the place."""

import json
import os
import sys
from pathlib import Path
from typing import Any

from nesting.cli.console import CommandError, InvalidPlanError
from nesting.documents import DocumentError, parse_json
from solvers import Job, JobError, Plan, PlanError, check


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}") from None


def read_json(path: Path) -> Any:
    try:
        return parse_json(read_bytes(path))
    except DocumentError as error:
        raise CommandError(f"{path}: {error}") from None


def read_job(path: Path) -> Job:
    try:
        return Job.from_dict(read_json(path))
    except JobError as error:
        raise CommandError(in_file(path, error)) from None


def read_checked_plan(path: Path, job: Job) -> Plan:
    try:
        return check(job, read_json(path))
    except PlanError as fault:
        raise InvalidPlanError(in_file(path, fault)) from None


def in_file(path: Path, error: Exception) -> str:
    return "\n".join(f"{path}: {line}" for line in str(error).splitlines())


def require_writable(path: Path | None, *inputs: Path) -> None:
    """Refuse an output file before the work is done, not after."""
    if path is None:
        return
    if path.is_dir():
        raise CommandError(f"{path}: is a folder")
    if not path.parent.is_dir():
        raise CommandError(f"{path}: the folder {path.parent} does not exist")
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise CommandError(f"{path}: permission denied")
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise CommandError(f"{path}: is an input, and would be overwritten")


def write_bytes(path: Path | None, content: bytes) -> None:
    """Write to the file, or to standard output if there is none."""
    if path is None:
        sys.stdout.buffer.write(content)
        return
    try:
        path.write_bytes(content)
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}") from None


def write_json(path: Path | None, document: object) -> None:
    write_bytes(path, (json.dumps(document, ensure_ascii=False) + "\n").encode())
