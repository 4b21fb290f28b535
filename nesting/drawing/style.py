"""The inks of a drawing, on a screen and on paper."""

import colorsys
import zlib
from dataclasses import dataclass

INK = "#1d2523"
PAPER = "#ffffff"
LIT = "#c2320a"  # the cut being made
# Latin first, or the Chinese font's wider letters would be used for everything.
FONTS = "'Source Sans Pro', system-ui, 'Noto Sans CJK JP', sans-serif"
SIGNS = "system-ui, 'DejaVu Sans Mono', sans-serif"  # arrows, which Typst's own font has

_HUES = 24
_LIGHTNESSES = (0.78, 0.86)


def part_colour(part_id: str) -> str:
    """The same pale colour for an id, in every plan and process. Ink reads on all of them."""
    shade, hue = divmod(zlib.crc32(part_id.encode()) % (_HUES * len(_LIGHTNESSES)), _HUES)
    channels = colorsys.hls_to_rgb(hue / _HUES, _LIGHTNESSES[shade], 0.5)
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)


@dataclass(frozen=True, slots=True)
class Style:
    """`width` is the drawing's own, in units in which its text is 9 to 13 high."""

    width: int = 760
    height: int = 520  # at most
    colour: bool = True
    # A page lights one cut at a time. A file or a printout shows every cut's number instead.
    stepping: bool = True

    def fill(self, part_id: str) -> str:
        return part_colour(part_id) if self.colour else "#ececec"

    @property
    def banding(self) -> str:
        return "#7a3e12" if self.colour else INK

    @property
    def hatch(self) -> str:
        return "#b4b8b2" if self.colour else "#8c8c8c"


SCREEN = Style()
PHONE = Style(width=400, height=400)
FILE = Style(width=1000, height=700, stepping=False)
PRINT = Style(width=680, height=400, colour=False, stepping=False)
