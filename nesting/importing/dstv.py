"""DSTV (NC1) files of steel detailing programs. The header block, `ST`, gives the piece.

DSTV gives each end's skew as a turn of the cut in one sense, so equal signs are parallel ends.
A job gives how each end leans inwards. The start's angles therefore change sign.
"""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from nesting.importing.dstv_contours import (
    CLOSE,
    Contours,
    contours_in,
    drawn_length,
    leans_other_way,
)
from nesting.importing.numbers import UnreadableError, read_angle, read_length, read_quantity
from nesting.importing.reading import Item, RefusedError
from nesting.importing.session import Session
from solvers.fields import shown
from solvers.units import convert, format_length

_START = re.compile(r"(?:[ \t]*(?:\*\*[^\n]*)?\n){0,200}[ \t]*ST[ \t]*(?:\n|$)")
_BLOCK = re.compile("EN|BO|SI|AK|IK|PU|KO|SC|TO|UE|PR|KA|IN")
_PLATE = "B"
# A channel or an angle turned end for end opens to the other side, so its cuts would be mirrored.
_ONE_WAY: Item = {"roll": "none", "reverse": False}
_SECTIONS: dict[str, Item] = {
    "I": {"profile": "i-beam"},
    "M": {"profile": "box"},
    "U": {"profile": "channel"} | _ONE_WAY,
    "C": {"profile": "channel"} | _ONE_WAY,
    "L": {"profile": "angle"} | _ONE_WAY,
    "T": {"roll": "none"},
    "RO": {"profile": "tube", "shape": "round", "roll": "any"},
    "RU": {"shape": "round", "roll": "any"},
    "SO": _ONE_WAY,
    "Z": _ONE_WAY,
    _PLATE: {},
}
_CODE_LINE = 7  # after order, drawing, phase, mark, grade, quantity and profile
_NUMBERS = 12  # length, five sizes, weight, paint area, four angles
_LONGEST_TEXT = 100


@dataclass(frozen=True, slots=True)
class _Piece:
    mark: str
    grade: str
    profile: str
    code: str
    quantity: int
    length: Decimal
    height: Decimal
    width: Decimal
    thickness: Decimal
    start: tuple[Decimal, ...]  # over the web, and over the flange
    end: tuple[Decimal, ...]


def is_dstv(text: str) -> bool:
    return _START.match(text) is not None


def read_dstv(text: str, session: Session) -> None:
    if session.kind == "polygon" or session.options.target == "stock":
        raise RefusedError("is a DSTV file, which holds parts to cut from bars or plates")
    lines = text.split("\n")
    starts = [number for number, line in enumerate(lines, 1) if line.rstrip() == "ST"]
    starts = starts or [next(n for n, line in enumerate(lines, 1) if line.strip() == "ST")]
    session.count_rows(len(starts))
    for start, stop in zip(starts, [*starts[1:], len(lines)], strict=True):
        try:
            piece = _piece(lines[start : start + 100])
        except UnreadableError as error:
            if len(starts) == 1:
                raise RefusedError(f"has a faulty DSTV header at line {start}: {error}") from None
            session.skip(start, str(error), fault=True)
        else:
            _add(_as_drawn(piece, contours_in(lines[start:stop]), session), start, session)


def _piece(lines: list[str]) -> _Piece:
    if not any(lines[:40:2]):  # every line end was doubled on its way between systems
        lines = lines[1::2]
    fields = [line.strip() for line in lines if not line.lstrip().startswith("**")]
    code_line = _find_code(fields)
    texts = ["", "", "", *(text[:_LONGEST_TEXT] for text in fields[:code_line])]
    drawing, _, mark, grade, quantity, profile = texts[-6:]
    numbers = [text for text in fields[code_line + 1 :] if text][:_NUMBERS]
    if len(numbers) < _NUMBERS or any(map(_BLOCK.fullmatch, numbers)):
        raise UnreadableError("it ends before the four end angles")
    # The length line may hold a gross and a net length, unless commas are decimal marks.
    if "." in numbers[0] or "," not in numbers[1]:
        lengths = filter(str.strip, numbers[0].split(","))
        numbers[0] = max(lengths, key=lambda text: read_length(text, "mm", mark="."), default="")
    length, height, width, flange, web = (
        read_length(text.replace(",", "."), "mm", mark=".") for text in numbers[:5]
    )
    web_start, web_end, flange_start, flange_end = angles = [read_angle(n) for n in numbers[8:]]
    if not length or not height:
        raise UnreadableError("the length or the section's height is 0")
    if steep := [angle for angle in angles if abs(angle) >= 90]:
        raise UnreadableError(f"an end is {steep[0]}° off square, which is no cut")
    return _Piece(
        mark if mark.strip("-") else drawing,
        grade.strip("-"),
        " ".join(profile.split()),
        fields[code_line].upper(),
        read_quantity(quantity, mark="."),
        length,
        height,
        width,
        web or flange or width,
        (0 - web_start, 0 - flange_start),
        (web_end, flange_end),
    )


def _as_drawn(piece: _Piece, contours: Contours, session: Session) -> _Piece:
    """The piece, corrected where its contours show that the header would spoil it."""
    drawn = drawn_length(contours)
    if drawn > piece.length + CLOSE:
        stated, used = (format_length(length, "mm") for length in (piece.length, drawn))
        session.note(f"{piece.mark} is stated as {stated} mm, but drawn and read as {used} mm")
        piece = replace(piece, length=drawn)
    faces = (contours.get("v", []), contours.get("u") or contours.get("o", []))
    start, end = (
        tuple(
            -angle if leans_other_way(face, angle, at_start=at_start) else angle
            for face, angle in zip(faces, angles, strict=True)
        )
        for angles, at_start in ((piece.start, True), (piece.end, False))
    )
    if (start, end) != (piece.start, piece.end) and piece.code != _PLATE:
        session.note(f"An angle of {piece.mark} is drawn with the other sign, and is read as drawn")
    return replace(piece, start=start, end=end)


def _find_code(fields: list[str]) -> int:
    """Where the profile code is. Some programs leave out, or add, a line of text above it."""
    for line in (_CODE_LINE, _CODE_LINE - 1, _CODE_LINE + 1, _CODE_LINE - 2):
        code, length = [*fields[line : line + 2], "", ""][:2]
        if code.upper() in _SECTIONS and length[:1].isdigit():
            return line
    if len(fields) <= _CODE_LINE + 1:
        raise UnreadableError("it ends before the length")
    code, length = fields[_CODE_LINE : _CODE_LINE + 2]
    if code.upper() in _SECTIONS:
        raise UnreadableError(f"{shown(length)} is not a length")
    raise UnreadableError(f"{shown(code)} is not a profile code such as I, U, L, M, RO or B")


def _add(piece: _Piece, row: int, session: Session) -> None:
    quoted = f"{piece.mark} · {piece.profile}"
    if (piece.code == _PLATE) != (session.kind == "sheets"):
        what = "a plate, not a bar" if piece.code == _PLATE else "a bar, not a plate"
        return session.skip(row, f"{piece.mark} ({piece.profile}) is {what}", quoted)
    if not piece.quantity:
        return session.skip(row, "the quantity is 0", quoted)
    unit = session.unit("mm")
    length, height = convert(piece.length, "mm", unit), convert(piece.height, "mm", unit)
    item: Item = {"id": piece.mark, "material": "", "length": length, "quantity": piece.quantity}
    if piece.code == _PLATE:
        session.note("A DSTV plate is read as the rectangle around it")
        material = f"{piece.grade} {format_length(piece.thickness, 'mm')} mm".strip()
        return session.items.append(item | {"material": material, "width": height})
    rules = _SECTIONS[piece.code]
    round_or_unsized = rules.get("shape") == "round" or not piece.width
    width = height if round_or_unsized else convert(piece.width, "mm", unit)
    section: Item = {"height": height, "width": width} | rules
    if piece.code == "M" and height == width:
        section["roll"] = "quarter"
    material = f"{piece.profile} {piece.grade}".strip()
    if session.sections.setdefault(material, section) != section:
        material += f" ({format_length(height, unit)} × {format_length(width, unit)})"
        session.sections[material] = section
        session.note("One profile name has two section sizes, so it is read as two materials")
    ends = {"start": list(piece.start), "end": list(piece.end)}
    return session.items.append(item | {"material": material} | ends)
