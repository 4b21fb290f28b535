"""One bar: the cyclic order of pairs of end values that makes the joints cheapest.

Part `i` has the ends `2 * i` (left) and `2 * i + 1` (right), so `end ^ 1` is a part's other end.
A tour lists the end by which each part is entered: an odd entry is a reversed part.
"""
