"""Waking an idle worker when there is a task.

With Redis, an RQ queue carries one message for each task, so that one worker wakes at once. The
message says nothing: the worker looks in the database, as it also does whenever a wait runs out.
So losing Redis delays a run by a second and loses nothing.
"""

import logging
import time
from functools import cache
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import transaction

if TYPE_CHECKING:
    from rq import Queue

_log = logging.getLogger(__name__)

_DATABASE_POLL_SECONDS = 0.1
_REDIS_WAIT_SECONDS = 1
_MESSAGE_LIFE_SECONDS = 60


def wake_worker() -> None:
    """Wake one worker, once the current transaction has committed."""
    if settings.REDIS_URL:
        transaction.on_commit(_enqueue)


def wait_for_work() -> None:
    """Return when it is worth looking for a task again."""
    if not settings.REDIS_URL:
        time.sleep(_DATABASE_POLL_SECONDS)
        return
    from redis import RedisError
    from rq.exceptions import DequeueTimeout

    queue = _queue(settings.REDIS_URL)
    try:
        taken = queue.dequeue_any(
            [queue], _REDIS_WAIT_SECONDS, queue.connection, serializer=queue.serializer
        )
        if taken:
            taken[0].delete()
        queue.connection.delete(queue.intermediate_queue_key)  # no message is ever redelivered
    except DequeueTimeout:
        pass
    except RedisError:
        time.sleep(_REDIS_WAIT_SECONDS / 2)


def redis_answers() -> bool:
    from redis import RedisError

    try:
        return bool(_queue(settings.REDIS_URL).connection.ping())
    except RedisError:
        return False


def _enqueue() -> None:
    from redis import RedisError

    try:
        _queue(settings.REDIS_URL).enqueue("nesting.runs.tasks.claim", ttl=_MESSAGE_LIFE_SECONDS)
    except RedisError as error:
        _log.warning("Redis did not answer, so workers will find the run by themselves: %s", error)


@cache
def _queue(url: str) -> "Queue":
    # Imported here so that an installation without Redis starts sooner.
    from redis import Redis
    from rq import Queue

    redis = Redis.from_url(url, socket_connect_timeout=1, socket_timeout=_REDIS_WAIT_SECONDS + 1)
    return Queue("kerfwise", connection=redis, serializer="json")
