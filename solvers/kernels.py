"""The `kernel` decorator: numba, releasing the GIL, with a cache that cannot go stale.

numba's own cache looks only at the file that defines a function, so a kernel would keep running
the old code of a kernel that it calls in another file. Here each module's compiled code is stored
under a fingerprint of its source and of every `solvers` module that it imports.
"""

import hashlib
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast, overload

import numba
from numba.core import caching, event

from solvers.clock import CLOCK

F = TypeVar("F", bound=Callable[..., Any])

_ROOT = Path(__file__).parent.parent
_IMPORT = re.compile(r"^from (solvers[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


@overload
def kernel(function: F, /) -> F: ...
@overload
def kernel(**options: Any) -> Callable[[F], F]: ...
def kernel(function: F | None = None, /, **options: Any) -> F | Callable[[F], F]:
    """Compile a function on first use. Options, such as `inline="always"`, go to `numba.njit`."""

    def compile_later(function: F) -> F:
        dispatcher = numba.njit(nogil=True, **options)(function)
        if not numba.config.DISABLE_JIT:
            dispatcher._cache = _FingerprintCache(function)
        return cast(F, dispatcher)

    return compile_later(function) if function else compile_later


@cache
def _imports(path: Path) -> list[Path]:
    modules = [
        module
        for package, names in _IMPORT.findall(path.read_text(encoding="utf-8"))
        for module in (package, *(f"{package}.{name}" for name in re.findall(r"\w+", names)))
    ]
    paths = (_ROOT.joinpath(*module.split(".")).with_suffix(".py") for module in modules)
    return [path for path in paths if path.is_file()]


@cache
def fingerprint(path: Path) -> str:
    """A digest of the module at `path` and of all that it imports from `solvers`."""
    sources = [path]
    for source in sources:
        sources.extend(found for found in _imports(source) if found not in sources)
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:16]


class _Fingerprinted:
    _py_file: str

    def get_source_stamp(self) -> str:
        return fingerprint(Path(self._py_file))

    def get_disambiguator(self) -> str:
        return self.get_source_stamp()

    @classmethod
    def get_suitable_cache_subpath(cls, py_file: str) -> str:
        return f"kerfwise-{Path(py_file).parent.name}"


class _FingerprintCacheImpl(caching.CompileResultCacheImpl):  # type: ignore[misc]
    # NUMBA_CACHE_DIR if it is set, else beside the source, else the user's cache folder.
    _locator_classes = [
        type(locator.__name__, (_Fingerprinted, locator), {})
        for locator in (
            caching.UserProvidedCacheLocator,
            caching.InTreeCacheLocator,
            caching.UserWideCacheLocator,
        )
    ]


class _FingerprintCache(caching.FunctionCache):  # type: ignore[misc]
    _impl_class = _FingerprintCacheImpl


class _PauseClock(event.Listener):  # type: ignore[misc]
    def on_start(self, _: object) -> None:
        CLOCK.pause()

    def on_end(self, _: object) -> None:
        CLOCK.resume()


class _AnnounceCompiling(event.Listener):  # type: ignore[misc]
    def on_start(self, _: object) -> None:
        if CLOCK.on_compile:
            CLOCK.on_compile()

    def on_end(self, _: object) -> None:
        pass


# numba holds its lock both to compile and to load from the cache.
event.register("numba:compiler_lock", _PauseClock())
event.register("numba:compile", _AnnounceCompiling())
