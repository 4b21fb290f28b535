"""What every drawing shares: its frame, hatching, dimensions and numbered badges.

Shapes are in the job's units with y up, under the group marked `data-stock`. Lettering is in the
drawing's own units with y down, so that it has one size whatever the stock's.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from nesting.drawing.style import FONTS, INK, LIT, PAPER
from nesting.drawing.svg import Markup, Point, lines, polygon, tag

BADGE_RADIUS = 7.5
_HATCH_SPACING = 8


@dataclass(frozen=True, slots=True)
class Drawing:
    svg: Markup
    width: float
    height: float
    keys: Mapping[str, str] = field(default_factory=dict)  # for parts too small for their text
    legend: str = ""  # what its marks mean


@dataclass(frozen=True, slots=True)
class Frame:
    """Puts the stock's origin at (`left`, `bottom`) of the drawing."""

    scale: float
    left: float
    bottom: float

    def at(self, x: float, y: float) -> Point:
        return round(self.left + x * self.scale, 2), round(self.bottom - y * self.scale, 2)

    def units(self, drawn: float) -> float:
        """The length in the job's units that is drawn this long."""
        return drawn / self.scale

    def stock(self, *shapes: Markup, **attributes: str | None) -> Markup:
        return self.shapes(*shapes, data_stock="", **attributes)

    def shapes(self, *shapes: Markup, **attributes: str | None) -> Markup:
        matrix = f"matrix({self.scale:.9g} 0 0 {-self.scale:.9g} {self.left:.9g} {self.bottom:.9g})"
        return tag("g", *shapes, transform=matrix, **attributes)

    def lettering(self, *marks: Markup) -> Markup:
        """Lettering to put among the shapes, so that it moves and fades with its part."""
        unit = 1 / self.scale
        shift = f"{-self.left * unit:.9g} {self.bottom * unit:.9g}"
        return tag("g", *marks, transform=f"matrix({unit:.9g} 0 0 {-unit:.9g} {shift})")

    def hatching(self, box: tuple[float, float, float, float]) -> Iterator[tuple[Point, Point]]:
        """Diagonals across a box. A pattern would need an id, unique on the whole page."""
        left, bottom, right, top = box
        height, step = top - bottom, self.units(_HATCH_SPACING)
        for count in range(1, int((right - left + height) / step) + 1):
            foot = left - height + count * step
            start, end = max(foot, left), min(foot + height, right)
            yield (start, bottom + start - foot), (end, bottom + end - foot)

    def offcut(self, corners: Iterable[Point], *marks: Markup) -> Markup:
        """Blank within a dashed line, where waste is hatched."""
        dashes = f"{self.units(4):.4g} {self.units(2.5):.4g}"
        shape = polygon(
            corners, fill=PAPER, stroke=INK, stroke_width=self.units(0.8), stroke_dasharray=dashes
        )
        return tag("g", shape, self.lettering(*marks), data_offcut="")

    def step(
        self, number: int, blade: Iterable[tuple[Point, Point]], *marks: Markup, under: Markup
    ) -> Markup:
        """One cut, lit. It is hidden until a page steps to it."""
        lit = lines(blade, stroke=LIT, stroke_width=self.units(3.5), stroke_linecap="round")
        return tag(
            "g",
            under,
            lit,
            self.lettering(*marks),
            data_step=number,
            display="none",
            pointer_events="none",
        )


def veil(rings: Iterable[Iterable[Point]]) -> Markup:
    """Fades what lies inside an odd number of the rings."""
    return lines(rings, fill=PAPER, fill_opacity=0.72, fill_rule="evenodd")


def document(width: float, height: float, title: str, *content: Markup) -> Markup:
    return tag(
        "svg",
        *content,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width:.7g} {height:.7g}",
        role="img",
        aria_label=title,
        font_family=FONTS,
        text_anchor="middle",
        fill=INK,
        stroke_linejoin="round",
    )


def text(at: Point, size: float, *words: str, turned: bool = False, **more: str | float) -> Markup:
    """One line, centred on `at`. Turned text reads from the bottom up."""
    x, y = round(at[0], 2), round(at[1], 2)
    turn = f"rotate(-90 {x} {y})" if turned else None
    return tag(
        "text", *words, x=x, y=round(y + 0.34 * size, 2), font_size=size, transform=turn, **more
    )


def badge(at: Point, number: int, *, solid: bool = False) -> Markup:
    """A cut's number in a ring."""
    ring = tag(
        "circle",
        cx=at[0],
        cy=at[1],
        r=BADGE_RADIUS,
        fill=INK if solid else PAPER,
        stroke=INK,
        stroke_width=0.7,
    )
    digits = text(
        at, 10 if number < 100 else 7.5, str(number), fill=PAPER if solid else INK, font_weight=600
    )
    return tag("g", ring, digits, data_badge=number)


def dimension(start: Point, end: Point, words: str) -> Markup:
    """A level or upright dimension line, broken in the middle for its figure."""
    upright = start[0] == end[0]
    (x0, y0), (x1, y1) = sorted((start, end))
    x, y, gap = (x0 + x1) / 2, (y0 + y1) / 2, 3.6 * len(words) + 5
    runs: list[tuple[Point, Point]] = []
    if upright and y1 - y0 > 2 * gap:
        runs = [((x, y0), (x, y - gap)), ((x, y + gap), (x, y1))]
        runs += [((x - 3, level), (x + 3, level)) for level in (y0, y1)]
    elif x1 - x0 > 2 * gap:
        runs = [((x0, y), (x - gap, y)), ((x + gap, y), (x1, y))]
        runs += [((side, y - 3), (side, y + 3)) for side in (x0, x1)]
    return tag(
        "g", lines(runs, stroke=INK, stroke_width=0.5), text((x, y), 11, words, turned=upright)
    )
