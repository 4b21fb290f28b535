"""One bar, from the side and, where an end leans over its width, from above.

Length is to scale and the section is enlarged, with every mitre at its true angle. An enlarged
mitre takes more of the length than the real one, so faces are nudged apart until none cross.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from nesting.drawing.canvas import (
    BADGE_RADIUS,
    Drawing,
    Frame,
    badge,
    dimension,
    document,
    text,
    veil,
)
from nesting.drawing.lettering import Keys, fit
from nesting.drawing.style import INK, PAPER, SIGNS, Style
from nesting.drawing.svg import NOTHING, Markup, Point, lines, polygon, rectangle, tag
from solvers.bars.cuts import SawCut, saw_cuts
from solvers.bars.faces import Face, faces, needs_view_from_above
from solvers.bars.job import BarJob
from solvers.bars.plan import BarLayout, BarPlacement
from solvers.summary import Offcut
from solvers.units import format_length

_LEFT, _RIGHT, _TOP = 20, 10, 29
_TALLEST, _LOWEST = 40, 24
_UNDER_A_VIEW = 18  # for its angles
_KERF = 2.0  # the least drawn width of a cut
_MITRE_SHARE = 0.6  # of the drawn length, at most
_SIDE, _ABOVE = 0, 1  # also the index of a face's lean in that view


def draw_bar(job: BarJob, layout: BarLayout, offcuts: Sequence[Offcut], style: Style) -> Drawing:
    return _Bar(job, layout, style).draw(offcuts)


def turns_of(placement: BarPlacement) -> str:
    """The marks of a part that is turned end for end, or rolled about the bar's axis."""
    roll = placement.roll % 360
    marks = ["⇄"] * placement.reversed + [f"↻{float(roll):.4g}°"] * bool(roll)
    return " ".join(marks)


def spread(wanted: Sequence[float], gaps: Sequence[float], low: float, high: float) -> list[float]:
    """Places near those wanted, between `low` and `high`, with at least `gaps` between them."""
    taken = [0.0, *accumulate(gaps)]
    slack = [
        min(max(x - before, low), high - taken[-1])
        for x, before in zip(wanted, taken, strict=False)
    ]
    pushed_right = accumulate(slack, max)
    pushed_left = reversed(list(accumulate(reversed(slack), min)))
    return [
        (a + b) / 2 + before for a, b, before in zip(pushed_right, pushed_left, taken, strict=False)
    ]


def _nested(cut: SawCut) -> bool:
    return cut.shared and not cut.face.square


class _Bar:
    def __init__(self, job: BarJob, layout: BarLayout, style: Style) -> None:
        self.job, self.layout, self.style = job, layout, style
        self.stock = job.stock_by_id[layout.stock]
        self.length = float(self.stock.length)
        self.views = (_SIDE, _ABOVE) if needs_view_from_above(job, layout.parts) else (_SIDE,)
        self.keys = Keys()

        order = sorted(range(len(layout.parts)), key=lambda index: layout.parts[index].x)
        self.left_face = {index: 2 * place + 1 for place, index in enumerate(order)}
        inner = (face for index in order for face in faces(job, layout.parts[index]))
        self.faces = [Face(0, (0, 0)), *inner, Face(self.length, (0, 0))]

        drawn = style.width - _LEFT - _RIGHT
        runs = [
            max(abs(a.lean[v] - b.lean[v]) for v in self.views) / 2 for a, b in pairwise(self.faces)
        ]
        affordable = _MITRE_SHARE * drawn / (sum(runs) or 1)
        height = round(min(_TALLEST, max(_LOWEST, affordable)))
        self.frame = Frame(drawn / self.length, _LEFT, _TOP + height)
        self.height = self.frame.units(height)
        # The run of a 45° face. It falls short of the height only on a bar crowded with mitres.
        self.run = self.frame.units(min(height, affordable))
        self.kerf = self.frame.units(min(_KERF, (1 - _MITRE_SHARE) * drawn / len(self.faces)))
        self.pen = self.kerf / _KERF  # a line one wide, or finer on a bar crowded with cuts
        gaps = [run * self.run + self.kerf for run in runs]
        gaps[0] -= self.kerf
        gaps[-1] -= self.kerf * bool(order)
        self.centres = spread([face.centre for face in self.faces], gaps, 0, self.length)

    def draw(self, offcuts: Sequence[Offcut]) -> Drawing:
        frame, cuts = self.frame, saw_cuts(self.job, self.layout)
        blades = [[self._blade(cut, view) for view in self.views] for cut in cuts]
        foot = frame.at(0, self._floor(self.views[-1]))[1] + _UNDER_A_VIEW + 5
        size = f"{format_length(self.stock.length, self.job.unit)} {self.job.unit}"
        shapes = frame.stock(
            *(shape for view in self.views for shape in self._blank(view)),
            *(self._offcut(offcut, view) for offcut in offcuts for view in self.views),
            *map(self._part, range(len(self.layout.parts))),
            *(
                lines(
                    blade,
                    stroke=INK,
                    stroke_width=self.pen * (2.2 if _nested(cut) else 1),
                    data_cut=index,
                )
                for index, (cut, blade) in enumerate(zip(cuts, blades, strict=True))
            ),
            *(self._steps(blades) if self.style.stepping else ()),
        )
        svg = document(
            self.style.width,
            foot + 9,
            f"A bar of {size} with {len(self.layout.parts)} parts and {len(cuts)} cuts",
            shapes,
            *self._numbers(cuts, blades),
            *(mark for view in self.views for mark in self._angles(cuts, blades, view)),
            dimension((_LEFT, foot), (self.style.width - _RIGHT, foot), size),
        )
        return Drawing(svg, self.style.width, foot + 9, self.keys.given, self._legend(cuts))

    def _legend(self, cuts: Sequence[SawCut]) -> str:
        turns = "".join(map(turns_of, self.layout.parts))
        meanings = {
            "A solid number is a mitre that two parts share.": any(map(_nested, cuts)),
            "⇄ lies end for end.": "⇄" in turns,
            "↻ lies rolled, which its cuts already allow for.": "↻" in turns,
            "Angles are drawn flatter than they are.": self.run < 0.97 * self.height,
        }
        return " ".join(meaning for meaning, used in meanings.items() if used)

    def _floor(self, view: int) -> float:
        return -view * (self.height + self.frame.units(_UNDER_A_VIEW + 4))

    def _edge(self, face: int, view: int, shift: float = 0) -> tuple[Point, Point]:
        centre, half = self.centres[face] + shift, self.faces[face].lean[view] * self.run / 2
        floor = self._floor(view)
        return (centre - half, floor), (centre + half, floor + self.height)

    def _blade(self, cut: SawCut, view: int) -> tuple[Point, Point]:
        if cut.ends is not None:
            return self._edge(self.left_face[cut.ends] + 1, view, self.kerf / 2)
        return self._edge(self.left_face[cut.starts or 0], view, -self.kerf / 2)

    def _box(self, view: int) -> tuple[float, float, float, float]:
        return 0, self._floor(view), self.length, self._floor(view) + self.height

    def _blank(self, view: int) -> Iterator[Markup]:
        frame, box = self.frame, self._box(view)
        yield polygon(rectangle(*box), fill=PAPER, stroke=INK, stroke_width=frame.units(0.8))
        yield lines(frame.hatching(box), stroke=self.style.hatch, stroke_width=frame.units(0.7))
        if len(self.views) > 1:
            level = frame.at(0, box[1] + self.height / 2)[1]
            yield frame.lettering(text((8, level), 9.5, ("Side", "Above")[view], turned=True))

    def _part(self, index: int) -> Markup:
        frame, placement, face = self.frame, self.layout.parts[index], self.left_face[index]
        part = self.job.parts_by_id[placement.id]
        size = format_length(part.length, self.job.unit)
        shapes = [tag("title", f"{part.label}: {size}")]
        for view in self.views:
            (a, b), (c, d) = self._edge(face, view), self._edge(face + 1, view)
            outline = polygon(
                (a, c, d, b),
                fill=self.style.fill(part.id),
                stroke=INK,
                stroke_width=0.6 * self.pen,
            )
            shapes.append(outline)
        left, right = self.centres[face : face + 2]
        if part.scores:
            start, end = map(float, part.scores[:: -1 if placement.reversed else 1])
            scores = (((x, 0), (x, self.height)) for x in (left + start, right - end))
            dots = f"{frame.units(2):.4g}"
            shapes.append(
                lines(scores, stroke=INK, stroke_width=frame.units(0.5), stroke_dasharray=dots)
            )

        across, down = (right - left) * frame.scale, self.height * frame.scale
        lean = max(abs(self.faces[f].lean[_SIDE]) for f in (face, face + 1))
        slant = lean * self.run / self.height
        caption = self.keys.caption(part.id, part.label, size, (across, down), slant)
        # A row of keys that are wider than their parts is staggered, so that each can be read.
        level = 0.5 if across >= 4 else 0.2 * (1 + face // 2 % 4)
        marks = [caption.draw(frame.at((left + right) / 2, level * self.height))]
        if turns := turns_of(placement):
            x0, x1 = (frame.at(*self._edge(f, _SIDE)[1])[0] for f in (face, face + 1))
            at = (x0 + x1) / 2, _TOP - 6
            marks.append(text(at, 9.5 if x1 - x0 > 6 * len(turns) else 6, turns, font_family=SIGNS))
        return tag("g", *shapes, frame.lettering(*marks), data_part=part.id, data_index=index)

    def _offcut(self, offcut: Offcut, view: int) -> Markup:
        frame, floor = self.frame, self._floor(view)
        right = float(offcut.x + offcut.length)
        last_face = self._edge(len(self.faces) - 2, view, self.kerf)
        left = min(right, max(float(offcut.x), *(x for x, _ in last_face)))
        size, room = (
            format_length(offcut.length, self.job.unit),
            ((right - left) * frame.scale, self.height * frame.scale),
        )
        caption = fit("Offcut", size, room) or fit("", size, room)
        middle = frame.at((left + right) / 2, floor + self.height / 2)
        words = caption.draw(middle) if caption and view == _SIDE else NOTHING
        return frame.offcut(rectangle(left, floor, right, floor + self.height), words)

    def _steps(self, blades: list[list[tuple[Point, Point]]]) -> Iterator[Markup]:
        for index, blade in enumerate(blades):
            made = blades[index - 1] if index else []
            gone = (((0, low[1]), low, high, (0, high[1])) for low, high in made)
            yield self.frame.step(index + 1, blade, under=veil(gone))

    def _numbers(
        self, cuts: Sequence[SawCut], blades: list[list[tuple[Point, Point]]]
    ) -> Iterator[Markup]:
        """Badges over the bar, solid for a cut that two parts share. A crowded bar skips some."""
        pitch = 2 * BADGE_RADIUS + 1
        shown = range(
            0, len(cuts), max(1, math.ceil(len(cuts) * pitch / (self.style.width - pitch)))
        )
        tops = [self.frame.at(*blades[index][_SIDE][1])[0] for index in shown]
        places = spread(tops, [pitch] * (len(tops) - 1), pitch / 2, self.style.width - pitch / 2)
        leaders = (
            ((top, _TOP), (x, 2 * BADGE_RADIUS)) for top, x in zip(tops, places, strict=True)
        )
        yield lines(leaders, stroke=INK, stroke_width=0.5)
        for index, x in zip(shown, places, strict=True):
            yield badge((round(x, 2), BADGE_RADIUS + 1), index + 1, solid=_nested(cuts[index]))

    def _angles(
        self, cuts: Sequence[SawCut], blades: list[list[tuple[Point, Point]]], view: int
    ) -> Iterator[Markup]:
        angles = (round(abs(math.degrees(math.atan(cut.face.lean[view]))), 1) for cut in cuts)
        marks = [
            (self.frame.at(*blade[view][0]), f"{angle:g}°")
            for angle, blade in zip(angles, blades, strict=True)
            if angle
        ]
        gaps = [2.8 * (len(a) + len(b)) + 2 for (_, a), (_, b) in pairwise(marks)]
        if sum(gaps) <= self.style.width - 30:
            places = spread([x for (x, _), _ in marks], gaps, 15, self.style.width - 15)
            for ((_, y), words), x in zip(marks, places, strict=True):
                yield text((x, y + 8), 9.5, words)
