"""The named costs of a joint, and a sequencing problem read from a caller's arguments."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

Values = NDArray[np.float64]
Ends = NDArray[np.int64]
CostName = Literal["difference", "max", "sum", "signed", "planes", "score"]
Cost = CostName | Callable[[Any, Any], float]
NAMES: tuple[CostName, ...] = get_args(CostName)

_LARGEST_VALUE = 1e150  # sums and products of two stay finite


@dataclass(frozen=True, slots=True, kw_only=True)
class Pairs:
    """`values` and `planes` are indexed by end."""

    values: Values
    cost: Cost
    ordered: bool
    delta: float
    planes: Ends  # numbered from 0
    whole: bool  # whether the caller gave integers, so that a cost function should get them too

    @property
    def count(self) -> int:
        return len(self.values) // 2

    def joint_costs(self, tails: Ends, heads: Ends) -> Values:
        """The cost of leaving by each tail and entering by its head."""
        x, y = self.values[tails], self.values[heads]
        match self.cost:
            case "difference":
                return np.abs(x - y)
            case "max":
                return np.maximum(x, y)
            case "sum":
                return np.abs(x) + np.abs(y)
            case "signed":
                return np.abs(x + y)
            case "planes":
                return np.where(self.planes[tails] == self.planes[heads], np.abs(x - y), x + y)
            case "score":
                return np.maximum(0.0, self.delta - x - y)
            case function:
                joints = zip(self._as_given(x), self._as_given(y), strict=True)
                return np.array([_finite_cost(function, *joint) for joint in joints], dtype=float)

    def tour_cost(self, tour: Ends) -> float:
        return float(self.joint_costs(tour ^ 1, np.roll(tour, -1)).sum())

    def table(self) -> Values:
        """The cost of every joint, by tail and head. A function sees each pair of values once."""
        kinds = np.column_stack((self.values, self.planes))
        _, examples, kind = np.unique(kinds, axis=0, return_index=True, return_inverse=True)
        rows = [self.joint_costs(np.full_like(examples, tail), examples) for tail in examples]
        table: Values = np.array(rows)[np.ix_(kind, kind)]
        return table

    def _as_given(self, values: Values) -> list[Any]:
        return [int(value) for value in values.tolist()] if self.whole else list(values.tolist())


def _finite_cost(function: Callable[[Any, Any], float], x: float, y: float) -> float:
    result = function(x, y)
    try:
        if abs(cost := float(result)) <= _LARGEST_VALUE**2:
            return cost
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"cost({x}, {y}) must be a finite number, not {result!r}")


def read_pairs(
    pairs: ArrayLike, cost: Cost, ordered: bool, delta: float | None, planes: ArrayLike | None
) -> Pairs:
    """Raises `ValueError`, naming the argument, unless these describe a problem."""
    if not callable(cost) and cost not in NAMES:
        raise ValueError(f"cost must be a function or one of {', '.join(NAMES)}, not {cost!r}")
    for name, given, owner in (("delta", delta, "score"), ("planes", planes, "planes")):
        if given is None and cost == owner:
            raise ValueError(f"the cost '{owner}' needs {name}=")
        if given is not None and cost != owner:
            raise ValueError(f"{name}= goes only with the cost '{owner}'")
    if delta is not None and not math.isfinite(delta):
        raise ValueError(f"delta must be a finite number, not {delta}")

    rows = two_columns("pairs", pairs)
    values = finite_numbers("pairs", rows).ravel()
    if cost == "planes" and (values < 0).any():
        row = int(values.argmin()) // 2
        raise ValueError(f"pairs[{row}] is negative, which the cost 'planes' does not allow")
    return Pairs(
        values=values,
        cost=cost,
        ordered=ordered,
        delta=float(delta or 0),
        planes=np.zeros(len(values), np.int64) if planes is None else _numbered(planes, len(rows)),
        whole=rows.dtype.kind in "iub",
    )


def two_columns(name: str, rows: ArrayLike) -> NDArray[Any]:
    try:
        array = np.asarray(rows)
    except ValueError:
        raise ValueError(f"{name} must be n rows of 2 values, but its rows differ") from None
    if array.shape == (0,):
        return array.reshape(0, 2)
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(f"{name} must be n rows of 2 values, but its shape is {array.shape}")
    return array


def finite_numbers(name: str, array: NDArray[Any]) -> Values:
    try:
        if array.dtype.kind not in "iubfO":
            raise TypeError
        numbers = np.ascontiguousarray(array, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must hold only real numbers") from None
    usable = np.abs(numbers) <= _LARGEST_VALUE
    if not usable.all():
        row = np.argwhere(~usable)[0, 0]
        raise ValueError(f"{name}[{row}] must be finite, but is {array.tolist()[row]}")
    return numbers


def _numbered(planes: ArrayLike, count: int) -> Ends:
    labels = two_columns("planes", planes)
    if len(labels) != count:
        raise ValueError(f"planes has {len(labels)} rows, but pairs has {count}")
    numbers: dict[object, int] = {}
    ends = labels.ravel().tolist()
    return np.array([numbers.setdefault(label, len(numbers)) for label in ends], dtype=np.int64)
