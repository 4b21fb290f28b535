"""The arrays that the kernels work on.

Lengths are whole numbers of grid steps held in floats, where they are exact and their products
cannot overflow. `along` runs with a frame's stripes and `up` across them. Areas and weights are
in units of the largest sheet.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.sheets.arrays import Records

BRANCH = -1  # the shape of a node that holds other nodes
ROOT = 0


def _record(wholes: str, reals: str) -> np.dtype[Any]:
    fields = [(name, "f8") for name in reals.split()] + [(name, "i8") for name in wholes.split()]
    return np.dtype(fields, align=True)


# `charge` is what an open sheet adds to the energy. Frames of one `family` can hold the same
# trees, sizes apart; -1 is no family.
FRAME = _record("stock depth exact family", "span height tallest area price charge")
SHAPE = _record("seams", "along up")
# `sides` has a bit for each side, as `tree.side_bit` picks it.
ITEM = _record("sides", "short area weight")

# A sheet's nodes are listed depth first. The children of a node at an even depth pile up, and the
# others lie side by side. Every node is also a slot for one more child: `free` is the room that
# the slot has within its stripe, `most` the room if the stripe grows, and `least` pins a side
# where the last stage must be exact.
NODE = np.dtype(
    [(name, "i4") for name in ("depth", "shape", "parent", "stripe")]
    + [
        (prefix + side, "f8")
        for prefix in ("", "free_", "most_", "least_")
        for side in ("along", "up")
    ],
    align=True,
)
# A layout that is cut `count` times, or is closed at 0. Its `size` nodes are in `nodes[row]`.
# `short` and `area` are the largest among its open slots; `pinned_*` describe the pinned ones.
SHEET = _record("count pinned_sides frame row size saved", "short area pinned_area weight energy")
# Copies of an item that lie on no sheet. Unless `fresh`, they have tried every unchanged sheet.
WAITING = _record("item count fresh", "key")
RUN = _record(
    "pool_size touched halts",
    # `slack` is the money left to spend on stock.
    "slack scale min_stripe sliver temperature cut_weight blink whole_sheet restock",
)


class State(NamedTuple):
    run: Records  # one RUN
    frames: Records
    shapes: Records
    items: Records
    allowed: NDArray[np.bool_]  # by frame and shape
    supply: NDArray[np.int64]  # by stock
    sheets: Records
    nodes: Records
    pool: Records  # one longer than it can get, for swapping
    # What a move has changed, so that it can be undone.
    touched: NDArray[np.int64]
    saved_sheets: Records
    saved_nodes: Records
    saved_pool: Records
