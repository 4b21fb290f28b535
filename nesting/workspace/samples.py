"""Sample orders, built from the dimensions of the things that they make."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from nesting.lists.values import Json

_BOARD = 18
_CARCASE, _FRONT, _BACK = "White melamine 18", "Oak veneer 19", "White HDF 3"
_WHITE_EDGE, _OAK_EDGE = "White 1", "Oak 2"
_GAP = 3  # between fronts
# Each cabinet: its kind, width, height, depth, and the heights of its drawers if it has any.
_CABINETS = (
    *(("Base", width, 720, 560, ()) for width in (600, 600, 800, 450, 900)),
    *(("Base", width, 720, 560, (140, 284, 287)) for width in (600, 800)),
    *(("Wall", width, 720, 320, ()) for width in (600, 600, 800, 450, 900)),
    ("Larder", 600, 2060, 560, ()),
)
_Panel = tuple[str, str, float, float, str]  # name, material, length, width, grain-match group


def _panels(
    kind: str, width: int, height: int, depth: int, drawers: tuple[int, ...]
) -> Iterator[_Panel]:
    inner = width - 2 * _BOARD
    yield from [(f"{kind} side", _CARCASE, height, depth, "")] * 2
    yield from [(f"{kind} floor", _CARCASE, inner, depth, "")] * (1 if kind == "Base" else 2)
    yield f"{kind} back", _BACK, height - 4, width - 4, ""
    if kind == "Base":
        yield from [("Rail", _CARCASE, inner, 100, "")] * 2
    for number, front in enumerate(drawers, 1):
        yield f"Drawer front {number}", _FRONT, front, width - _GAP, f"Drawers {width}"
    if not drawers:
        yield from [(f"{kind} shelf", _CARCASE, inner - 2, depth - 30, "")] * (height // 500)
        doors = 1 if width <= 600 else 2
        yield from [("Door", _FRONT, height - _GAP, width // doors - _GAP, "")] * doors


def _kitchen() -> Json:
    parts = []
    counted = Counter(panel for cabinet in _CABINETS for panel in _panels(*cabinet))
    in_order = sorted(counted.items(), key=lambda pair: (_FRONT, _CARCASE, _BACK).index(pair[0][1]))
    for number, ((name, material, length, width, match), quantity) in enumerate(in_order, 1):
        part: Json = {"id": str(number), "name": name, "material": material, "quantity": quantity}
        part |= {"length": length, "width": width}
        if material == _FRONT:
            edges = dict.fromkeys(("left", "right", "bottom", "top"), _OAK_EDGE)
            part |= {"rotate": False, "banding": edges, "finished": [length, width], "match": match}
        elif material == _CARCASE:
            part |= {"banding": {"bottom": _WHITE_EDGE}, "finished": [length, width]}
        parts.append(part)
    sheets = ((_FRONT, 2800, 2070, 164), (_CARCASE, 2800, 2070, 58), (_BACK, 2440, 1220, 12))
    return {
        "kind": "sheets",
        "settings": {"kerf": 3.2, "trim": [10, 10, 10, 10], "min_offcut": [600, 300]},
        "rates": {"currency": "€", "per_cut": 0.25, "offcut_value": 0.5},
        "bandings": {
            _OAK_EDGE: {"thickness": 2, "overhang": 40, "price": 1.6},
            _WHITE_EDGE: {"thickness": 1, "overhang": 40, "price": 0.45},
        },
        "stock": [
            {"id": f"S{n}", "material": material, "length": length, "width": width, "cost": cost}
            for n, (material, length, width, cost) in enumerate(sheets, 1)
        ],
        "parts": parts,
    }


def _steel() -> Json:
    """Workbenches and cantilever racks: short parts with mitres at both ends, in deep sections."""
    frame, brace = "SHS 100 × 100", "RHS 120 × 60"
    benches, racks = 12, 10
    rows = (
        ("Bench rail", frame, 1250, 2 * benches, 45, 45),
        ("Bench end", frame, 680, 2 * benches, 45, 45),
        ("Bench leg", frame, 770, 4 * benches, 45, 0),
        ("Knee brace", brace, 560, 4 * benches, 45, 45),
        ("Diagonal", brace, 860, 4 * racks, 45, -45),
        ("Rack arm", brace, 640, 4 * racks, 30, -30),
    )
    return {
        "kind": "bars",
        "settings": {"kerf": 2, "trim": [5, 5], "min_offcut": 500},
        "rates": {"currency": "€", "per_cut": 0.8},
        "sections": {
            frame: {"profile": "box", "height": 100, "width": 100, "roll": "quarter"},
            brace: {"profile": "box", "height": 120, "width": 60},
        },
        "stock": [
            {"id": "S1", "material": frame, "length": 6000, "cost": 96},
            {"id": "S2", "material": brace, "length": 6000, "cost": 84},
        ],
        "parts": [
            {"id": str(number), "name": name, "material": material, "length": length}
            | {"quantity": quantity, "start": [start, 0], "end": [end, 0]}
            for number, (name, material, length, quantity, start, end) in enumerate(rows, 1)
        ],
    }


def _glass() -> Json:
    """A boat-shaped top in a long strip, where cuts along its edges alone would run far."""
    upper = [(800 * n / 3, 170 * (1 - (n / 3) ** 2)) for n in range(-3, 3)]
    part = [[round(1500 + side * x), round(250 + side * y)] for side in (1, -1) for x, y in upper]
    return {
        "kind": "polygon",
        "material": "Float glass 10",
        "blank_cost": 60,
        "settings": {"feed_rate": 6000},
        "rates": {"currency": "€", "per_metre": 4},
        "blank": [[0, 0], [3210, 0], [3210, 500], [0, 500]],
        "part": part,
    }


@dataclass(frozen=True, slots=True)
class Sample:
    project: str
    name: str
    build: Callable[[], Json]

    def draft(self) -> Json:
        return {"format": 1, "unit": "mm", **self.build()}


SAMPLES = {
    "kitchen": Sample("Sample kitchen", "Cabinets and fronts", _kitchen),
    "steel": Sample("Sample steelwork", "Benches and racks", _steel),
    "glass": Sample("Sample glass top", "Console top", _glass),
}
