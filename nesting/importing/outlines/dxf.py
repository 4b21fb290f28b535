"""DXF drawings: every visible line and curve of the model space, as strokes in the plane."""

import io
import itertools
import logging
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader

from nesting.importing import limits
from nesting.importing.outlines.dxf_repair import repaired
from nesting.importing.outlines.joining import Point, Stroke, join
from nesting.importing.reading import RefusedError
from nesting.importing.session import Session
from nesting.importing.spellings import MM_PER, UNIT_NAMES, Measure
from nesting.operations.limits import DRAWING_POINTS
from solvers.fields import LARGEST_COORDINATE

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # it reports each repair it makes

_UNITS: dict[int, Measure] = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}  # by $INSUNITS
_CURVES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE")
_GAP = 0.05  # mm
_LARGEST_BLANK = 30_000  # mm; a larger drawing probably states the wrong unit
_FINE = 1000  # a small arc strays by at most its radius over this, so it stays round


def read_dxf(data: bytes, session: Session) -> None:
    try:
        _read(data, session)
    except RefusedError:
        raise
    except Exception as error:  # the library has no one exception for a malformed file
        raise RefusedError(f"is a damaged DXF drawing: {str(error)[:100]}") from None


def _read(data: bytes, session: Session) -> None:
    if data.startswith(b"AutoCAD Binary"):
        drawing = Drawing.load(binary_tags_loader(data))
    else:
        drawing, _ = recover.read(io.BytesIO(repaired(data)))
    # The library fills in metres for a file that says nothing.
    stated = _UNITS.get(drawing.header.get("$INSUNITS", 0)) if b"$INSUNITS" in data else None
    answers = session.options.answers
    assumed = stated or answers.get("bare-unit") or session.options.unit or "mm"
    drawn_in = UNIT_NAMES[answers.get("drawing-unit", assumed)]
    unit = session.unit(drawn_in)
    flattener = _Flattener(drawing, float(session.options.tolerance / MM_PER[drawn_in]))
    scale = float(MM_PER[drawn_in] / MM_PER[unit])
    strokes = [
        Stroke(number, entity.dxftype().lower().removeprefix("lw"), points)
        for number, top in enumerate(drawing.modelspace(), 1)
        for entity in flattener.curves([top])
        if len(points := flattener.points(entity, scale)) > 1
    ]
    rings = join(strokes, _GAP / float(MM_PER[unit]), session)
    if not rings:
        faulty = f"its lines cross themselves, or leave gaps of more than {_GAP} mm"
        cause = faulty if strokes else "it has no lines"
        raise RefusedError(f"holds no closed outline: {cause}")
    session.outlines += rings
    span = max(max(axis) - min(axis) for ring in rings for axis in zip(*ring, strict=True))
    unlikely = span * float(MM_PER[unit]) > _LARGEST_BLANK
    question = (
        "What unit is the drawing in?" if stated else "The drawing has no unit. What is it in?"
    )
    session.ask(
        "drawing-unit",
        question,
        assumed,
        doubtful=unlikely or not (stated or "bare-unit" in answers),
    )
    if flattener.curved:
        session.note(f"Curves are replaced by straight sides within {session.options.tolerance} mm")
    if flattener.passed_over:
        counts = ", ".join(f"{count} × {what}" for what, count in flattener.passed_over.items())
        session.note(f"Passed over in the drawing: {counts}")


class _Flattener:
    def __init__(self, drawing: Drawing, tolerance: float) -> None:
        self._tolerance = tolerance
        self._hidden = {
            layer.dxf.name.lower()
            for layer in drawing.layers
            if layer.is_off() or layer.is_frozen()
        }
        self._entities = self._corners = 0
        self.curved = False
        self.passed_over: Counter[str] = Counter()

    def curves(self, entities: Iterable[Any], depth: int = 0) -> Iterator[Any]:
        """The entities that draw lines, with blocks put in their places."""
        if depth > limits.BLOCK_DEPTH:
            raise RefusedError(f"has blocks nested more than {limits.BLOCK_DEPTH} deep")
        for entity in entities:
            self._entities += 1
            limits.check_points(self._entities, "entities")
            kind = entity.dxftype()
            if kind not in (*_CURVES, "INSERT"):
                self.passed_over[kind.lower()] += 1
            elif entity.dxf.layer.lower() in self._hidden or entity.dxf.invisible:
                self.passed_over["hidden entity"] += 1
            elif kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh):
                self.passed_over["mesh"] += 1
            elif kind != "INSERT":
                yield entity
            elif entity.mcount > 1:
                yield from self.curves(entity.multi_insert(), depth + 1)
            else:
                yield from self.curves(entity.virtual_entities(), depth + 1)

    def points(self, entity: Any, scale: float) -> list[Point]:
        room = DRAWING_POINTS.most - self._corners
        vertices = itertools.islice(self._vertices(entity), room + 1)
        points = [(float(vertex.x) * scale, float(vertex.y) * scale) for vertex in vertices]
        self._corners += len(points)
        limits.check_points(self._corners)
        if not all(abs(value) < LARGEST_COORDINATE for point in points for value in point):
            raise RefusedError(f"has a point beyond {LARGEST_COORDINATE:,}, or with no position")
        return points

    def _vertices(self, entity: Any) -> Iterator[Any]:
        """In world coordinates, which is what turns a mirrored arc the right way."""
        kind = entity.dxftype()
        if kind == "LINE":
            yield from (entity.dxf.start, entity.dxf.end)
        elif kind == "POLYLINE" and entity.is_3d_polyline:
            points = list(entity.points())
            yield from points + points[:1] * entity.is_closed
        elif kind.endswith("POLYLINE"):
            yield from self._polyline(entity)
        elif kind in ("ARC", "CIRCLE"):
            self.curved = True
            yield from self._arc(entity)
        else:
            self.curved = True
            yield from entity.flattening(self._tolerance, segments=16)

    def _arc(self, arc: Any) -> Iterator[Any]:
        radius = abs(arc.dxf.radius)
        if not radius:
            return
        start, span = 0.0, 360.0
        if arc.dxftype() == "ARC":
            start = arc.dxf.start_angle
            span = (arc.dxf.end_angle - start) % 360 or (360 if arc.dxf.end_angle != start else 0)
        step = 2 * math.degrees(math.acos(1 - min(self._tolerance / radius, 1 / _FINE)))
        count = max(math.ceil(span / max(step, 1e-6)), 1)
        yield from arc.vertices(start + span * index / count for index in range(count + 1))

    def _polyline(self, polyline: Any) -> Iterator[Any]:
        """An arc always runs anticlockwise, so each piece is turned to follow the last."""
        if polyline.dxftype() == "LWPOLYLINE":
            last = next(iter(polyline.vertices_in_wcs()), None)
        else:
            # The frame of a spline-fitted polyline is stored with it, but not drawn.
            polyline.vertices[:] = [v for v in polyline.vertices if not v.dxf.flags & 16]
            last = next(iter(polyline.points_in_wcs()), None)
        if last is not None:
            yield last
        for piece in polyline.virtual_entities():
            vertices = list(itertools.islice(self._vertices(piece), DRAWING_POINTS.most + 1))
            if vertices and vertices[-1].distance(last) < vertices[0].distance(last):
                vertices.reverse()
            yield from vertices[1:]
            last = vertices[-1] if vertices else last
