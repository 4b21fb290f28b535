"""Every layout in one SVG file, each under its title and over its key."""

from nesting.drawing import FILE
from nesting.drawing.canvas import text
from nesting.drawing.style import FONTS, INK, PAPER
from nesting.drawing.svg import Markup, tag
from nesting.exporting.order import Order

_MARGIN, _LINE = 20, 18


def write(order: Order) -> bytes:
    heading, content, y = order.heading, list[Markup](), float(_MARGIN)

    def line(words: str, size: float = 12, weight: int = 400) -> None:
        nonlocal y
        content.append(text((_MARGIN, y + _LINE / 2), size, words, font_weight=weight))
        y += _LINE

    line(heading.title, 17, 600)
    line(" · ".join(filter(None, (heading.stamp, heading.approval, heading.reference))))
    for card in order.cards(FILE):
        drawing = card.drawing
        y += _LINE
        line(f"{card.title} × {card.count} · {card.stock}", 14, 600)
        box = {"x": _MARGIN, "y": y, "width": drawing.width, "height": drawing.height}
        content.append(tag("svg", drawing.svg, data_layout=card.index, **box))
        y += drawing.height
        for part in card.keyed_parts:
            line(f"({part.key}) {part.name} · {part.size}")
        if drawing.legend:
            line(drawing.legend)
    width, height = FILE.width + 2 * _MARGIN, y + _MARGIN
    svg = tag(
        "svg",
        tag("title", heading.title),
        tag("rect", width=width, height=height, fill=PAPER),
        *content,
        xmlns="http://www.w3.org/2000/svg",
        width=width,
        height=height,
        viewBox=f"0 0 {width} {height:.7g}",
        font_family=FONTS,
        fill=INK,
    )
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{svg}\n'.encode()
