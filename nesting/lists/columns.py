"""The columns of each table, in the order that the grid shows them."""

from nesting.lists.values import Type, Value
from solvers.errors import Place


def _plain(name: str, title: str, kind: Type) -> Value:
    return Value(name, title, kind, (name,))


_ID = _plain("id", "ID", "text")
_NAME = _plain("name", "Name", "text")
_LENGTH = _plain("length", "Length", "size")
_WIDTH = _plain("width", "Width", "size")
_QUANTITY = _plain("quantity", "Qty", "quantity")
_MATERIAL = _plain("material", "Material", "text")
_PRIORITY = _plain("priority", "Priority", "price")
_STOCK = (
    _plain("quantity", "Qty", "count"),
    _plain("cost", "Price", "price"),
    _plain("offcut", "Offcut", "flag"),
    _NAME,
)

COLUMNS: dict[tuple[str, str], tuple[Value, ...]] = {
    ("sheets", "parts"): (
        *(_ID, _NAME, _LENGTH, _WIDTH, _QUANTITY, _MATERIAL),
        Value("grain", "Grain", "flag", ("rotate",)),
        Value("bottom", "Bottom edge", "text", ("banding", "bottom")),
        Value("top", "Top edge", "text", ("banding", "top")),
        Value("left", "Left edge", "text", ("banding", "left")),
        Value("right", "Right edge", "text", ("banding", "right")),
        _plain("match", "Grain match", "text"),
        _PRIORITY,
    ),
    ("sheets", "stock"): (_ID, _MATERIAL, _LENGTH, _WIDTH, *_STOCK),
    ("bars", "parts"): (
        *(_ID, _NAME, _LENGTH, _QUANTITY, _MATERIAL),
        Value("start", "Left mitre", "angle", ("start", 0)),
        Value("end", "Right mitre", "angle", ("end", 0)),
        Value("start_bevel", "Left bevel", "angle", ("start", 1)),
        Value("end_bevel", "Right bevel", "angle", ("end", 1)),
        Value("start_score", "Left score", "length", ("scores", 0)),
        Value("end_score", "Right score", "length", ("scores", 1)),
        _PRIORITY,
    ),
    ("bars", "stock"): (_ID, _MATERIAL, _LENGTH, *_STOCK),
}


def column_at(kind: str, table: str, place: Place) -> Value:
    """The column at which to show a fault that is at `place` within a row."""
    columns = COLUMNS[kind, table]
    return next((c for c in columns if place and c.place[: len(place)] == place), _LENGTH)
