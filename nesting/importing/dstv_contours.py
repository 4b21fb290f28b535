"""The outer contours (`AK`) of a DSTV piece, which show what its header only states.

Programs differ in the length that they put in the header, and a sign is easily got wrong.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from math import radians, tan

Point = tuple[Decimal, Decimal]  # along the bar, and across the face
Contours = dict[str, list[Point]]  # by face: v and h are the web's, o and u the flanges

_NUMBER = r"(-?[0-9]{1,7}(?:\.[0-9]{0,6})?)"
_CORNER = re.compile(rf"\s+([vouh])?\s*{_NUMBER}(?:[a-z]\s*|\s+){_NUMBER}(?![0-9,])")
_BLOCK = re.compile(r"\s*[A-Z][A-Z0-9]\s*")
CLOSE = Decimal(1)  # mm


def contours_in(lines: Iterable[str]) -> Contours:
    contours: Contours = defaultdict(list)
    block = face = ""
    for line in lines:
        if _BLOCK.fullmatch(line):
            block, face = line.strip(), ""
        elif block == "AK" and (found := _CORNER.match(line)):
            face = found[1] or face
            contours[face].append((Decimal(found[2]), Decimal(found[3])))
    return dict(contours)


def drawn_length(contours: Contours) -> Decimal:
    """From tip to tip; 0 if nothing is drawn."""
    along = [x for points in contours.values() for x, _ in points]
    return max(along) - min(along) if along else Decimal(0)


def leans_other_way(points: list[Point], angle: Decimal, *, at_start: bool) -> bool:
    """Whether a face's end is drawn at the angle, but with the other side the shorter."""
    if not points:
        return False
    low, high = min(y for _, y in points), max(y for _, y in points)
    inwards = 1 if at_start else -1
    bottom, top = (min(inwards * x for x, y in points if y == side) for side in (low, high))
    stated = (high - low) * Decimal(tan(radians(angle)))
    return abs(stated) > 2 * CLOSE and abs(top - bottom + stated) < CLOSE + abs(stated) / 50
