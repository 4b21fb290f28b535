"""Mending the text of a DXF file where the library is stricter than its writer was."""

import codecs
from itertools import pairwise

_Tag = tuple[bytes, bytes]
_SUBCLASSES = {b"LWPOLYLINE": b"AcDbPolyline", b"SPLINE": b"AcDbSpline", b"ELLIPSE": b"AcDbEllipse"}
_OF_ANY_ENTITY = {b"6", b"8", b"48", b"60", b"62", b"67", b"370", b"420"}  # such as the layer
_VERSION, _R12, _R2000 = (b"9", b"$ACADVER"), (b"1", b"AC1009"), (b"1", b"AC1015")
_HANDLES = {b"0", b"5", b"330"}


def repaired(data: bytes) -> bytes:
    lines = data.removeprefix(codecs.BOM_UTF8).lstrip().replace(b"\r\r\n", b"\n").splitlines()
    tags = [
        (code.strip(), value.rstrip()) for code, value in zip(lines[::2], lines[1::2], strict=False)
    ]
    if any(code == b"0" and value in _SUBCLASSES for code, value in tags):
        tags = _as_new_version(tags)
    starts = [place for place, (code, _) in enumerate(tags) if code == b"0"]
    entities = (tags[start:stop] for start, stop in pairwise([*starts, len(tags)]))
    return b"".join(b"%b\n%b\n" % tag for entity in entities for tag in _with_subclasses(entity))


def _as_new_version(tags: list[_Tag]) -> list[_Tag]:
    """The library takes a file with no version for R12, and reads no newer entity in R12."""
    if _VERSION in tags:
        return [_R2000 if tag == _R12 else tag for tag in tags]
    return [(b"0", b"SECTION"), (b"2", b"HEADER"), _VERSION, _R2000, (b"0", b"ENDSEC"), *tags]


def _with_subclasses(entity: list[_Tag]) -> list[_Tag]:
    """Scripts often write newer entities in the old way, without their subclass markers."""
    subclass = _SUBCLASSES.get(entity[0][1])
    if subclass is None or (b"100", subclass) in entity:
        return entity
    return [
        *(tag for tag in entity if tag[0] in _HANDLES),
        (b"100", b"AcDbEntity"),
        *(tag for tag in entity if tag[0] in _OF_ANY_ENTITY),
        (b"100", subclass),
        *(tag for tag in entity if tag[0] not in {b"100", *_HANDLES, *_OF_ANY_ENTITY}),
    ]
