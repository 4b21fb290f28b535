"""A thumbnail of a bar part, which shows at a glance which way each end leans."""

import math

from nesting.drawing.canvas import document
from nesting.drawing.style import INK, part_colour
from nesting.drawing.svg import Markup, polygon

_WIDTH, _HEIGHT, _MARGIN = 72, 26, 2
_LONGEST_RUN = 30

End = tuple[float, float]


def draw_part(start: End, end: End, part_id: str = "") -> Markup:
    """The side view, and under it the view from above if an end leans over the width too."""
    views = 2 if start[1] or end[1] else 1
    height = 16 if views == 1 else 10
    shapes = []
    for view in range(views):
        top = (_HEIGHT - height) / 2 if views == 1 else _MARGIN + view * (height + _MARGIN)
        (low_left, high_left), (low_right, high_right) = (
            _insets(angles[view], height) for angles in (start, end)
        )
        left, right, bottom = _MARGIN, _WIDTH - _MARGIN, top + height
        corners = (
            (left + low_left, bottom),
            (right - low_right, bottom),
            (right - high_right, top),
            (left + high_left, top),
        )
        shapes.append(polygon(corners, fill=part_colour(part_id), stroke=INK, stroke_width=0.8))
    words = f"Start {_degrees(start)}, end {_degrees(end)}"
    return document(_WIDTH, _HEIGHT, words, *shapes)


def _insets(angle: float, height: float) -> tuple[float, float]:
    """How far in from the tip the lower and the upper corner lie."""
    run = min(abs(math.tan(math.radians(angle))) * height, _LONGEST_RUN)
    return (0, run) if angle > 0 else (run, 0)


def _degrees(end: End) -> str:
    return f"{end[0]:g}° and {end[1]:g}°" if end[1] else f"{end[0]:g}°"
