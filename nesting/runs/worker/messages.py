"""What a worker and its solver process say to each other, pickled over the child's own pipes."""

import pickle
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import IO, Any

Json = dict[str, Any]


@dataclass(frozen=True)
class WarmUp:
    """Compile or load a kind's kernels. The answer is `WarmedUp`."""

    kind: str


@dataclass(frozen=True)
class Solve:
    """The answers are `Began`, any number of `Improved`, and `Finished` or `Failed`."""

    job_data: Json
    materials: list[str] | None
    method: str
    seconds: float
    seed: int
    start_data: Json | None  # a plan for the whole job
    best_data: Json | None  # a plan for these materials, from an earlier attempt


class Stop:
    """Finish now, with the best plan so far."""


class Compiling:
    """The kernels were not in the cache."""


class WarmedUp: ...


class Began: ...


@dataclass(frozen=True)
class Improved:
    plan_data: Json


@dataclass(frozen=True)
class Finished:
    plan_data: Json


@dataclass(frozen=True)
class Failed:
    """Trying again would end the same way."""

    message: str
    trace: str = ""


@dataclass(frozen=True)
class Died:
    """The process has gone, and another may do better."""

    cause: str


Order = WarmUp | Solve | Stop
News = Compiling | WarmedUp | Began | Improved | Finished | Failed | Died


def send(pipe: IO[bytes], message: Order | News) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()


def receive(pipe: IO[bytes]) -> Iterator[Any]:
    """Each message, until the other end has gone."""
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            yield pickle.load(pipe)
