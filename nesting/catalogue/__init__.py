"""The materials that a shop buys, with their sizes and prices."""
