"""The unbounded knapsacks that price one stage of a pattern."""

import numpy as np

from solvers.kernels import kernel
from solvers.sheets.arrays import Flags, Floats, Integers

_GAIN = 1 + 1e-13  # a smaller gain is rounding


@kernel
def combine(
    thick: Integers,
    worth: Floats,
    classes: Integers,
    best: Floats,
    pinned: bool,
    kept: Flags,
    found: Floats,
) -> int:
    """Line up blocks within each length below `len(best)`, one class after another.

    A class may use the classes before it too, unless it is `pinned`. Marks the blocks that were of
    use in `kept`. Each line that beats all shorter ones and all from earlier classes is written to
    `found` as (its class's last block, length, worth). Returns how many, or -1 if they do not fit.
    """
    before, count, changed = best.copy(), 0, False
    for block in range(len(thick)):
        if worth[block] > best[thick[block]] * _GAIN:
            kept[block] = changed = True
            _add(best, thick[block], worth[block])
        if not changed or (block + 1 < len(thick) and classes[block + 1] == classes[block]):
            continue
        if count + len(best) > len(found):
            return -1
        for length in range(1, len(best)):
            if best[length] > max(best[length - 1], before[length]) * _GAIN:
                found[count, 0], found[count, 1], found[count, 2] = block, length, best[length]
                count += 1
        for length in range(len(best)):
            best[length] = before[length] = 0.0 if pinned else best[length]
        changed = False
    return count


@kernel
def fullest(thick: Integers, worth: Floats, best: Floats, reached: Floats) -> None:
    """Line up blocks within `len(best) - 1`, noting in `reached` the best worth after each."""
    for block in range(len(thick)):
        if worth[block] > best[thick[block]] * _GAIN:
            _add(best, thick[block], worth[block])
        reached[block] = best[-1]


@kernel
def _add(best: Floats, thick: int, worth: float) -> None:
    # In runs of `thick` cells, which do not depend on each other and so are done in parallel.
    for start in range(thick, len(best), thick):
        run = best[start : start + thick]
        source = best[start - thick : start]
        for cell in range(len(run)):
            run[cell] = max(run[cell], source[cell] + worth)


def choose(thick: Integers, worth: Floats, room: int) -> list[int]:
    """The blocks of the best line within `room`, with repeats."""
    fitting = np.flatnonzero(thick <= room)
    fitting = fitting[np.argsort(thick[fitting], kind="stable")]
    thick, worth, best = thick[fitting], worth[fitting], np.zeros(room + 1)
    fullest(thick, worth, best, np.empty(len(thick)))
    chosen = []
    while best[room] > 0:
        count = thick.searchsorted(room, side="right")
        block = int((best[room - thick[:count]] + worth[:count]).argmax())
        chosen.append(int(fitting[block]))
        room -= thick[block]
    return chosen
