"""The arrays that the programme's kernels work on.

The programme has a *row* for each item, for each height of stripe in each frame, and for each
stock. An *entry* is twice a row, plus one for an item that lies across its stripe.
"""

import numpy as np

MOST_STACKED = 8
MOST_ENTRIES = 32

# What is lined up: a stack of items along a stripe, or a stripe's height up a sheet. A line that
# has no taller piece than this one uses up one of row `need`. Only pieces from `first` on may join
# it.
PIECE = np.dtype(
    [
        ("length", "i8"),
        ("height", "i8"),
        ("worth", "f8"),
        ("need", "i4"),
        ("first", "i4"),
        ("size", "i4"),
        ("entries", "i4", MOST_STACKED),
    ],
    align=True,
)

# A column yields its entries for `cost` and one of row `need`. A stripe yields items and needs a
# height; a sheet yields heights and needs stock; a height can also yield the next lower one.
# `starts` has a bit for the first entry of each piece. `key` is the same for equal columns.
COLUMN = np.dtype(
    [
        ("amount", "f8"),
        ("cost", "f8"),
        ("reduced_cost", "f8"),
        ("stride", "f8"),
        ("need", "i4"),
        ("size", "i4"),
        ("entries", "i4", MOST_ENTRIES),
        ("starts", "i8"),
        ("key", "i8"),
    ],
    align=True,
)
