"""The one renderer: SVG for pages, PDFs and files. Nothing here knows of Django.

A drawing is styled by presentation attributes, so it stands alone. These hooks are for scripts:

| attribute | marks |
|---|---|
| `data-stock` | the group whose coordinates are the job's own |
| `data-part`, `data-index` | a part: its id, and its place in the layout's parts |
| `data-cut` | a cut of a bar or a polygon, counted from 0 |
| `data-step` | the hidden group that lights a cut, by the cut's number |
| `data-waste` | the piece that a polygon's cut drops, by the cut's number |
"""

from nesting.drawing.bars import draw_bar
from nesting.drawing.canvas import Drawing
from nesting.drawing.part import draw_part
from nesting.drawing.polygons import draw_polygon
from nesting.drawing.sheets import draw_sheet
from nesting.drawing.style import FILE, PHONE, PRINT, SCREEN, Style, part_colour

__all__ = [
    "FILE",
    "PHONE",
    "PRINT",
    "SCREEN",
    "Drawing",
    "Style",
    "draw_bar",
    "draw_part",
    "draw_polygon",
    "draw_sheet",
    "part_colour",
]
