"""A small line chart of cost against time, as SVG."""

import math
from collections.abc import Mapping, Sequence

from nesting.drawing.canvas import document, text
from nesting.drawing.style import INK, PAPER
from nesting.drawing.svg import Point, lines, polygon, rectangle, tag

_WIDTH, _HEIGHT = 640, 300
_LEFT, _RIGHT, _TOP, _BOTTOM = 70, 510, 40, 235
_COLOURS = ("#0f5f58", "#a8261b")


def plot(curves: Mapping[str, Sequence[Point]], quantity: str) -> str:
    """Each curve is (seconds, value) pairs. Time is on a logarithmic axis."""
    times = sorted({seconds for curve in curves.values() for seconds, _ in curve})
    values = [value for curve in curves.values() for _, value in curve]
    time_span, value_span = math.log(times[-1] / times[0]) or 1, max(values) - min(values) or 1

    def at(seconds: float, value: float) -> Point:
        return (
            _LEFT + (_RIGHT - _LEFT) * math.log(seconds / times[0]) / time_span,
            _BOTTOM - (_BOTTOM - _TOP) * (value - min(values)) / value_span,
        )

    floor, middle = _BOTTOM + 18, (_TOP + _BOTTOM) / 2
    marks = [
        polygon(rectangle(0, 0, _WIDTH, _HEIGHT), fill=PAPER),
        lines([[(_LEFT - 30, _TOP - 20), (_LEFT - 30, floor), (_RIGHT + 20, floor)]], stroke=INK),
        text((22, middle), 13, quantity, turned=True),
        text(((_LEFT + _RIGHT) / 2, floor + 32), 13, "time limit for each job"),
        *(text((at(seconds, 0)[0], floor + 13), 12, f"{seconds:g} s") for seconds in times),
    ]
    for (name, curve), colour in zip(curves.items(), _COLOURS, strict=False):
        points = [at(*point) for point in curve]
        marks.append(lines([points], stroke=colour, stroke_width=2))
        for (x, y), (_, value) in zip(points, curve, strict=True):
            marks.append(tag("circle", cx=x, cy=y, r=4, fill=colour))
            marks.append(text((x, y - 14), 12, f"{round(value, 1):g}", fill=colour))
        end = points[-1][0] + 12, points[-1][1]
        marks.append(text(end, 13, name, fill=colour, text_anchor="start", font_weight=600))
    return document(_WIDTH, _HEIGHT, f"{quantity} against time", *marks)
