"""Fitting a part's name and size inside it, and finding clear places for cut numbers."""

import math
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product
from string import ascii_lowercase

from nesting.drawing.canvas import BADGE_RADIUS, text
from nesting.drawing.svg import NOTHING, Markup, Point, tag

MOST_BADGES = 200  # more would hide the drawing
_SIZES = (13, 11, 9.5)
_SMALLEST_KEY = 5
_LEADING = 1.15
_PADDING = 3
_BOLD = 1.06  # times as wide
_CELL = 3
_KEY_LETTERS = ascii_lowercase.translate(str.maketrans("", "", "ilox"))  # they read as 1, 0 and ×


@dataclass(frozen=True, slots=True)
class Caption:
    """Lines of text, each a bold name and a plain size. Either may be empty."""

    lines: tuple[tuple[str, str], ...]
    font_size: float
    turned: bool = False

    @property
    def extent(self) -> Point:
        across = max(_BOLD * ems(name) + ems(size) for name, size in self.lines)
        box = across * self.font_size, len(self.lines) * _LEADING * self.font_size
        return (box[1], box[0]) if self.turned else box

    def draw(self, at: Point) -> Markup:
        written = []
        for row, (name, size) in enumerate(self.lines):
            shift = (row - (len(self.lines) - 1) / 2) * _LEADING * self.font_size
            place = (at[0] + shift, at[1]) if self.turned else (at[0], at[1] + shift)
            bold = tag("tspan", name, font_weight=600) if name else NOTHING
            written.append(text(place, self.font_size, bold, size, turned=self.turned))
        return Markup("".join(written))


def fit(name: str, size: str, room: Point, slant: float = 0) -> Caption | None:
    """The largest readable way to write both in full, level if it can be.

    Where the room's ends lean, a caption loses `slant` times its own height from the width.
    """
    shapes = [((name, ""), ("", size)), ((name, f" · {size}"),)] if name else [(("", size),)]
    if spaces := [index for index, letter in enumerate(name) if letter == " "]:
        middle = min(spaces, key=lambda index: abs(2 * index - len(name)))
        shapes.append(((name[:middle], ""), (name[middle + 1 :], ""), ("", size)))
    for turned, font_size, shape in product((False, True), _SIZES, shapes):
        caption = Caption(shape, font_size, turned)
        across, down = caption.extent
        spare = (0, _PADDING) if turned else (_PADDING, 0)
        if across + slant * down + 2 * spare[0] <= room[0] and down + 2 * spare[1] <= room[1]:
            return caption
    return None


class Keys:
    """Gives a letter to each part that is too small for its text. A table then explains it."""

    def __init__(self) -> None:
        self.given: dict[str, str] = {}

    def caption(self, part_id: str, name: str, size: str, room: Point, slant: float = 0) -> Caption:
        if whole := fit(name, size, room, slant):
            return whole
        key = self.given.setdefault(part_id, _letters(len(self.given)))
        snug = min(_SIZES[1], room[0] / (0.62 * len(key)), room[1])
        return fit(f"({key})", size, room, slant) or Caption(
            ((key, ""),), round(max(snug, _SMALLEST_KEY), 1)
        )


class Clearings:
    """Remembers where there is lettering, so that each badge can go where there is least."""

    def __init__(self) -> None:
        self._taken: set[tuple[int, int]] = set()

    def take(self, at: Point, extent: Point) -> None:
        self._taken.update(_cells(at, extent))

    def place_badge(self, places: Iterable[Point]) -> Point:
        """The first of `places` that is clear, or else the clearest."""
        extent = (2 * BADGE_RADIUS - 2,) * 2
        best, least = (0.0, 0.0), math.inf
        for place in places:
            covered = len(self._taken.intersection(_cells(place, extent)))
            if covered < least:
                best, least = place, covered
            if not covered:
                break
        self.take(best, extent)
        return round(best[0], 2), round(best[1], 2)


def places_along(start: Point, end: Point, *, beside: bool = True) -> Iterator[Point]:
    """Where a cut's badge may go: on its line from the middle outwards, then just beside it."""
    length = math.dist(start, end) or 1
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    reach = max(0, min(int((length / 2 - BADGE_RADIUS) / 6), 40))
    for aside in (radii * BADGE_RADIUS for radii in ((0, 1, -1, 2, -2) if beside else (0,))):
        for step in sorted(range(-reach, reach + 1), key=abs):
            along = length / 2 + 6 * step
            yield start[0] + along * dx - aside * dy, start[1] + along * dy + aside * dx


def _cells(at: Point, extent: Point) -> Iterator[tuple[int, int]]:
    across, down = (
        range(int((middle - size / 2) // _CELL), int((middle + size / 2) // _CELL) + 1)
        for middle, size in zip(at, extent, strict=True)
    )
    return product(across, down)


def _letters(index: int) -> str:
    rest, last = divmod(index, len(_KEY_LETTERS))
    return (_letters(rest - 1) if rest else "") + _KEY_LETTERS[last]


def ems(words: str) -> float:
    """A generous estimate of a line's width, since the reader's font is not known."""
    return sum(map(_em, words))


def _em(letter: str) -> float:
    if letter in " ·.,:;/()'-ijlft":
        return 0.33
    if letter in "mwMW@%жмшщюЖМШЩЮ" or unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return 0.7 if letter.isupper() else 0.59
