"""Log lines, with the ids of their request and run, and without secrets."""

import logging
import re
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from urllib.parse import quote

from nesting.operations.storage import is_away, is_disk_full

_LONGEST_PATH = 300
_labels: ContextVar[Mapping[str, object]] = ContextVar("labels")

_SECRETS = (
    # Links that let their holder in, also as the escaped `next` of another address.
    re.compile(
        r"((?:/|%2F)(?:setup|invitations|join|reset|shared)(?:/|%2F))[^\s'\"]+", re.IGNORECASE
    ),
    re.compile(r"(\bkw_)[\w-]{20,}"),
    re.compile(r"(://[^\s/:@]*:)[^\s/@]+(?=@)"),
)


@contextmanager
def labelled(**ids: object) -> Iterator[None]:
    """Put the ids, such as `run=7`, on every line that this thread logs meanwhile."""
    token = _labels.set({**_labels.get({}), **ids})
    try:
        yield
    finally:
        _labels.reset(token)


def printable(path: str) -> str:
    """A request's path as one short word, in which `Formatter` can find a secret whole."""
    return quote(path[:_LONGEST_PATH], errors="replace")


def is_unexplained(record: logging.LogRecord) -> bool:
    """A filter that keeps Django's report of a request only if no other line explains it."""
    error = record.exc_info[1] if record.exc_info else None
    return error is not None and not (is_away(error) or is_disk_full(error))


class Formatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        when = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(record.created))
        # Indenting keeps a line break in a user's text from passing for a line of the log.
        text = "\n  ".join(super().format(record).splitlines())
        for secret in _SECRETS:
            text = secret.sub(r"\1…", text)
        labels = "".join(f" {name}={id}" for name, id in _labels.get({}).items())
        return f"{when} {record.levelname}{labels} {text}"
