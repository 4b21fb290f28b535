"""What the import page shows of a proposal."""

import json
from decimal import Decimal
from typing import Any

from nesting.drawing import draw_part
from nesting.importing.reading import Item, Reading, Ring, TableReading
from nesting.importing.tables.roles import ROLES
from nesting.imports import outlines
from nesting.imports.choices import Choices, one
from nesting.imports.merging import whole_job
from nesting.imports.models import Upload
from nesting.imports.services import Proposal, kind_of
from solvers.units import Unit, format_length

Context = dict[str, Any]

_PARTS_SHOWN = 12
_ANGLED_SHOWN = 200
_SKIPPED_SHOWN = 100
_MATERIALS_SHOWN = 400  # each is a field of the form
_OUTLINES_SHOWN = 200
_KINDS = {
    "sheets": "Panels from sheets",
    "bars": "Lengths from bars",
    "polygon": "A shape from a blank",
}


def review(upload: Upload, proposal: Proposal | None, *, everything: bool) -> Context:
    """The page's context. Long lists are cut short unless `everything` is asked for."""
    kind, target = kind_of(upload), one(upload.choices, "target", "parts")
    shown: Choices = {"kind": [kind], "target": [target]}
    context: Context = {"kind": kind, "kinds": _KINDS, "target": target}
    if proposal:
        reading, picked = proposal.reading, proposal.picked
        matches = proposal.matches[:_MATERIALS_SHOWN]
        tables = list({table.signature: table for table in reversed(reading.tables)}.values())[::-1]
        shown |= {"unit": [reading.unit]}
        shown |= {f"answer:{q.key}": [q.answer or ""] for q in reading.questions}
        shown |= {f"columns:{t.signature}": [c.role for c in t.columns] for t in tables}
        shown |= {f"material:{match.written}": [match.name] for match in matches}
        if len(reading.tables) > 1 and kind != "polygon":
            shown["tables"] = [str(table.number) for table in reading.tables if table.used]
        if proposal.sizes:
            shown["sizes"] = [proposal.sizes]
        if picked:
            shown |= {"part": [picked.part_choice], "blank": [picked.blank_choice]}
            context |= _outlines(reading, picked)
        context |= {
            "reading": reading,
            "sizes": proposal.sizes,
            "layouts": sorted(tables, key=lambda table: table.number),
            "roles": ROLES[kind],
            "picks_tables": "tables" in shown,
            "matches": [(match, _amount(match.size, reading)) for match in matches],
            "more_materials": len(proposal.matches) - len(matches),
            "known": proposal.known,
            "pieces": sum(match.pieces for match in proposal.matches),
            "amount": _amount(sum((match.size for match in proposal.matches), Decimal(0)), reading),
            "material_count": len({match.name for match in proposal.matches}),
            "faults": sum(row.fault for row in reading.skipped),
            "doubts": sum(q.open for q in reading.questions) + sum(map(_is_doubtful, tables)),
            "whole_job": whole_job(reading) is not None,
            "ready": bool(reading.items or picked),
        }
        context |= _rows(proposal, everything=everything)
    return context | {"shown": json.dumps(shown)}


def _is_doubtful(table: TableReading) -> bool:
    return table.used and table.guessed


def _rows(proposal: Proposal, *, everything: bool) -> Context:
    reading = proposal.reading
    names = {match.written: match.name for match in proposal.matches}
    angled = [place for place, item in enumerate(reading.items) if _is_angled(item)]
    places = {
        *range(len(reading.items))[:_PARTS_SHOWN],
        *angled[: None if everything else _ANGLED_SHOWN],
    }
    skipped = sorted(reading.skipped, key=lambda row: not row.fault)
    return {
        "items": [_item(reading.items[place], names, reading.unit) for place in sorted(places)],
        "angled": len(angled),
        "more_angled": not everything and len(angled) > _ANGLED_SHOWN,
        "skipped": skipped if everything else skipped[:_SKIPPED_SHOWN],
        "several_sources": len({row.source for row in skipped}) > 1
        or bool(skipped and not reading.tables),
    }


def _is_angled(item: Item) -> bool:
    return any((*item.get("start", ()), *item.get("end", ())))


def _item(item: Item, names: dict[str, str], unit: Unit) -> Context:
    sides = [format_length(item[side], unit) for side in ("length", "width") if side in item]
    details = [] if item.get("rotate", True) else ["grain along the length"]
    if item.get("match"):
        details.append(f"grain match {item['match']}")
    if edges := len(item.get("banding", ())):
        details.append(f"{edges} edge{'s' * (edges > 1)} banded")
    if item.get("cost") is not None:
        details.append(f"costs {item['cost']}")
    drawing = None
    if _is_angled(item):
        start, end = (tuple(item.get(key, (0, 0))) for key in ("start", "end"))
        drawing = draw_part(start, end, item["id"])
        details.append(" and ".join(f"{a}°" + (f" / {b}°" if b else "") for a, b in (start, end)))
    return {
        "id": item["id"],
        "name": item.get("name", ""),
        "material": names[item.get("material", "")],
        "size": " × ".join(sides),
        "quantity": item["quantity"],
        "details": ", ".join(details),
        "drawing": drawing,
    }


def _amount(size: Decimal, reading: Reading) -> str:
    per, unit = (1000, "m") if reading.unit == "mm" else (12, "ft")
    return (
        f"{size / per:,.2f} {unit}" if reading.kind == "bars" else f"{size / per**2:,.2f} {unit}²"
    )


def _outlines(reading: Reading, picked: outlines.Picked) -> Context:
    def about(ring: Ring) -> str:
        left, bottom, right, top = outlines.bounds(ring)
        sides = (
            format_length(side, reading.unit, places=2) for side in (right - left, top - bottom)
        )
        return f"{' × '.join(sides)} {reading.unit}, {len(ring):,} corners"

    return {
        "picked": picked,
        "picked_sketch": outlines.sketch([picked.blank, picked.part]),
        "picked_sizes": (about(picked.part), about(picked.blank)),
        "margin": outlines.MARGIN[reading.unit],
        "outlines": [
            (str(number), outlines.sketch([ring])[0], about(ring))
            for number, ring in enumerate(reading.outlines[:_OUTLINES_SHOWN], 1)
        ],
    }
