"""Writing SVG elements. Every value is escaped unless it is `Markup` made here."""

from collections.abc import Iterable
from html import escape

Point = tuple[float, float]


class Markup(str):
    """Finished SVG. Django's templates take it as it is, since it has `__html__`."""

    __slots__ = ()

    def __html__(self) -> str:
        return self


NOTHING = Markup()


def tag(name: str, /, *children: str, **attributes: str | float | None) -> Markup:
    """An element. `stroke_width=2` becomes `stroke-width="2"`, and None leaves an attribute out."""
    written = "".join(
        f' {key.replace("_", "-")}="{_value(value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    inside = "".join(c if isinstance(c, Markup) else escape(c, quote=False) for c in children)
    return Markup(f"<{name}{written}>{inside}</{name}>" if inside else f"<{name}{written}/>")


def polygon(corners: Iterable[Point], **attributes: str | float | None) -> Markup:
    return tag("polygon", points=" ".join(map(_pair, corners)), **attributes)


def lines(runs: Iterable[Iterable[Point]], **attributes: str | float | None) -> Markup:
    """Any number of open polylines, as one element."""
    path = "".join("M" + " ".join(map(_pair, run)) for run in runs)
    return tag("path", d=path, **{"fill": "none", **attributes}) if path else NOTHING


def rectangle(left: float, bottom: float, right: float, top: float) -> tuple[Point, ...]:
    return (left, bottom), (right, bottom), (right, top), (left, top)


def _value(value: str | float) -> str:
    if not isinstance(value, str):
        return f"{value:.7g}"
    # A parser turns raw tabs and line ends in an attribute into spaces, which would change an id.
    return escape(value).replace("\t", "&#9;").replace("\n", "&#10;").replace("\r", "&#13;")


def _pair(point: Point) -> str:
    return f"{point[0]:.7g},{point[1]:.7g}"
