"""Two aids that keep numba's compile time short and its code quick."""

from typing import Any, cast

from numba.core import cgutils
from numba.core.types.misc import NoneType, unliteral
from numba.extending import intrinsic

from solvers.kernels import F, kernel


def inner(function: F) -> F:
    """A kernel that only kernels call. It allocates nothing, so it counts no references."""
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    compiled: Any = kernel(error_model="numpy", **options)(function)
    if hasattr(compiled, "get_call_template"):
        # Otherwise numba compiles it again for each constant that it is called with.
        template = compiled.get_call_template
        compiled.get_call_template = lambda args, kws: template(tuple(map(unliteral, args)), kws)
    return cast(F, compiled)


def _copy(_: Any, target: Any, source: Any) -> Any:
    """`copy(target, source)` assigns one record to another, which numba does byte by byte."""

    def emit(context: Any, builder: Any, _: Any, records: Any) -> None:
        size = cgutils.intp_t(target.size)
        cgutils.raw_memmove(builder, records[0], records[1], size, 1)

    return NoneType("none")(target, source), emit


copy = intrinsic(_copy)
