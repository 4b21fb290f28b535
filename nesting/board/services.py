"""What the drawing board shows of a polygon list, and how it changes one."""

from dataclasses import asdict, dataclass

import shapely
from django.db import transaction

from nesting.accounts.models import User
from nesting.board.shapes import SHAPES, outline_of
from nesting.board.typed import write_corners
from nesting.errors import ConflictError
from nesting.lists.models import CutList
from nesting.lists.services import changing, lock, save_outlines
from nesting.lists.values import Json
from solvers.fields import Flag, JobRecord, Point
from solvers.polygons.job import PolygonJob, Ring
from solvers.polygons.outlines import outline_problems, ring_problem
from solvers.polygons.pieces import remains


@dataclass(frozen=True, slots=True)
class Outlines(JobRecord):
    """The rings as drawn: either may be empty, or not yet a sound polygon."""

    blank: Ring
    part: Ring

    @staticmethod
    def of(cut_list: CutList) -> "Outlines":
        rings = (cut_list.header.get(name, ()) for name in ("blank", "part"))
        return Outlines(*(tuple((float(x), float(y)) for x, y in ring) for ring in rings))


@dataclass(frozen=True, slots=True)
class Redrawing(JobRecord):
    """`seen` is what the page last knew. The version will not do: settings change it too."""

    seen: Outlines
    drawn: Outlines
    rotate: Flag | None = None


def board_of(cut_list: CutList) -> Json:
    outlines, unit = Outlines.of(cut_list), cut_list.job_unit
    rings = {"blank": outlines.blank, "part": outlines.part}
    if all(rings.values()):
        faults = list(outline_problems(outlines.blank, outlines.part))
    else:
        faults = [
            fault for name, ring in rings.items() if ring and (fault := ring_problem(name, ring))
        ]
    sound = all(rings.values()) and not faults
    job = PolygonJob(unit=unit, blank=outlines.blank, part=outlines.part)
    return {
        "rings": rings,
        "typed": {name: write_corners(ring, unit) for name, ring in rings.items()},
        "faults": [{"ring": f.place[0], "cause": f.cause, "point": f.point} for f in faults],
        "notches": remains(job) if sound else [],
        "rotate": cut_list.header.get("settings", {}).get("rotate", True),
    }


@transaction.atomic
def redraw(user: User, cut_list: CutList, change: Redrawing) -> None:
    lock(cut_list)
    stored = Outlines.of(cut_list)
    if stored not in (change.seen, change.drawn):
        who = cut_list.updated_by or "Someone"
        raise ConflictError(f"{who} has changed this drawing.", board=board_of(cut_list))
    if stored != change.drawn:
        save_outlines(user, cut_list, change.drawn.blank, change.drawn.part, None)
    if change.rotate is not None:
        with changing(user, cut_list, None):
            cut_list.header.setdefault("settings", {})["rotate"] = change.rotate
            cut_list.job_version = cut_list.version


def centred(ring: list[Point], blank: Ring) -> list[Point]:
    """A new part moved by whole units to the roomiest place on the blank."""
    if ring_problem("blank", blank):
        return ring
    room = shapely.Polygon(blank)
    widest = shapely.maximum_inscribed_circle(room)
    centre = shapely.Point(widest.coords[0])
    if room.contains(room.centroid) and room.exterior.distance(room.centroid) > 0.8 * widest.length:
        centre = room.centroid
    _, _, right, top = shapely.multipoints(ring).bounds
    dx, dy = round(centre.x - right / 2), round(centre.y - top / 2)
    return [(round(x + dx, 6), round(y + dy, 6)) for x, y in ring]


def shape_choices() -> list[Json]:
    """Each shape's dimensions, and an example to draw as its picture."""
    return [
        {
            "key": key,
            "name": shape.name,
            "dimensions": [asdict(dimension) for dimension in shape.dimensions],
            "picture": outline_of(
                shape, {d.key: d.example for d in shape.dimensions}, outside=True
            ),
        }
        for key, shape in SHAPES.items()
    ]
