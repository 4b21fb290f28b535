"""Writing catalogue entries into a cut list's draft, in the list's own unit.

A list holds a copy, so that it plans the same until someone picks again.
"""

import operator
from collections.abc import Iterable
from decimal import Decimal
from typing import Any, cast

from nesting.catalogue.grain import with_the_grain
from nesting.catalogue.models import Banding, Material, Measured, SawPreset, StockSize
from solvers.bars.job import Profile
from solvers.bars.profiles import section_for
from solvers.fields import write_record
from solvers.units import Unit, convert, format_length

Draft = dict[str, Any]
SIZE_REF = "size:"


def in_unit(owner: Measured, length: Decimal | None, unit: Unit) -> Decimal | None:
    return None if length is None else convert(length, owner.job_unit, unit)


def sides_in(material: Material, length: Decimal, width: Decimal | None, unit: Unit) -> Draft:
    """A job's `length`, and `width` if there is one."""
    sides = {"length": length, "width": width}
    return {key: in_unit(material, side, unit) for key, side in sides.items() if side}


def least_offcut(material: Material, unit: Unit) -> Any:
    """The value for a job's `min_offcuts`, or None if the material sets none."""
    length = in_unit(material, material.offcut_length, unit)
    width = in_unit(material, material.offcut_width, unit)
    if material.kind == "bars" or not (length or width):
        return length
    return (length or width, width or length)


def add_materials(
    draft: Draft, materials: Iterable[Material], *, with_defaults: bool = True
) -> list[str]:
    """Give the list each material's stock and rules. Returns what else it changed, in words.

    Rows that came from the catalogue before are brought up to date, and typed ones stay.
    """
    materials, notes = list(materials), []
    is_first = not any(row.get("ref") for row in draft["stock"])
    for material in materials:
        _add_stock(draft, material)
        if (least := least_offcut(material, draft["unit"])) is not None:
            draft.setdefault("min_offcuts", {})[material.name] = least
        if material.profile:
            draft.setdefault("sections", {})[material.name] = _section(material, draft["unit"])
        if material.grain and material.kind == "sheets":
            before = draft["parts"]
            draft["parts"] = [with_the_grain(part, {material.name}) for part in before]
            if count := sum(map(operator.is_not, before, draft["parts"])):
                notes.append(f"{material} has grain, so its parts do not turn ({count} rows).")
    if is_first and with_defaults:
        notes += _take_defaults(draft, materials)
    return notes


def use_saw(draft: Draft, saw: SawPreset) -> None:
    unit, settings = draft["unit"], draft.setdefault("settings", {})
    _set_blade(draft, in_unit(saw, saw.kerf, unit), in_unit(saw, saw.trim, unit))
    if saw.kind == "sheets":
        settings.update(stages=saw.stages, exact=saw.exact, first_cut=saw.first_cut)
        settings["min_stripe"] = in_unit(saw, saw.min_stripe, unit) or 0
        settings["max_cut"] = in_unit(saw, saw.max_cut, unit)
    rates = {"per_cut": saw.per_cut, "per_metre": saw.per_metre}
    draft.setdefault("rates", {}).update({k: v for k, v in rates.items() if v is not None})


def add_bandings(draft: Draft, bandings: Iterable[Banding]) -> None:
    for banding in bandings:
        draft.setdefault("bandings", {})[banding.name] = {
            "thickness": in_unit(banding, banding.thickness, draft["unit"]) or 0,
            "overhang": in_unit(banding, banding.overhang, draft["unit"]) or 0,
            "price": banding.price or 0,
        }


def _add_stock(draft: Draft, material: Material) -> None:
    def is_ours(row: Draft) -> bool:
        return row.get("material") == material.name and row.get("ref", "").startswith(SIZE_REF)

    earlier = {row["ref"]: row for row in draft["stock"] if is_ours(row)}
    rows = draft["stock"] = [row for row in draft["stock"] if not is_ours(row)]
    taken = {row.get("id") for row in (*rows, *earlier.values())}
    for size in material.sizes.all():
        row = _row(size, material, draft["unit"])
        if row["ref"] in earlier:  # its id stays, so that plans of it can be updated
            row |= {key: value for key, value in earlier[row["ref"]].items() if key in _KEPT}
        else:
            while row["id"] in taken:
                row["id"] += "+"
        taken.add(row["id"])
        rows.append(row)


_KEPT = ("id", "quantity")


def _row(size: StockSize, material: Material, unit: Unit) -> Draft:
    row = {"id": f"C{size.pk}", "material": material.name, "ref": f"{SIZE_REF}{size.pk}"}
    price = {} if size.price is None else {"cost": size.price}
    return {**row, **sides_in(material, size.length, size.width, unit), **price}


def _section(material: Material, unit: Unit) -> Any:
    height, width = (in_unit(material, side, unit) for side in (material.height, material.width))
    marks = {"show_face": material.show_face, "direction": material.direction}
    return write_record(section_for(cast(Profile, material.profile), height, width, **marks))


def _take_defaults(draft: Draft, materials: list[Material]) -> list[str]:
    """A list has one saw, so it takes the first, and the widest kerf and trim asked for."""
    unit, notes = draft["unit"], []
    if saw := next((material.saw for material in materials if material.saw), None):
        use_saw(draft, saw)
        notes.append(f"The settings are those of {saw}.")
    kerf, trim = (
        max(
            (n for m in materials if (n := in_unit(m, getattr(m, key), unit)) is not None),
            default=None,
        )
        for key in ("kerf", "trim")
    )
    _set_blade(draft, kerf, trim)
    for name, value in (("kerf", kerf), ("trim", trim)):
        if value is not None:
            notes.append(f"The {name} is {format_length(value, unit)} {unit}.")
    return notes


def _set_blade(draft: Draft, kerf: Decimal | None, trim: Decimal | None) -> None:
    settings = draft.setdefault("settings", {})
    if kerf is not None:
        settings["kerf"] = kerf
    if trim is not None:
        settings["trim"] = [trim] * (4 if draft["kind"] == "sheets" else 2)
