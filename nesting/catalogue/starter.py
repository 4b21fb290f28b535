"""A starter catalogue of common sheet and profile sizes. Prices are the shop's to add."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django.db import transaction

from nesting.catalogue.models import Banding, Material, SawPreset, StockSize
from solvers.units import Unit, format_length

# Name, thicknesses, whether it has grain, and sizes.
_SHEETS = {
    "mm": (
        ("MDF", (6, 12, 18, 25), False, ((2440, 1220), (3050, 1220))),
        ("Birch plywood", (9, 12, 18), True, ((2440, 1220), (1525, 1525))),
        ("White melamine chipboard", (16, 18), False, ((2800, 2070),)),
        ("Oak veneered MDF", (19,), True, ((2440, 1220), (2800, 2070))),
        ("OSB", (11, 18), False, ((2440, 1220),)),
    ),
    "in": (
        ("MDF", (0.25, 0.5, 0.75), False, ((97, 49),)),
        ("Baltic birch", (0.5, 0.75), True, ((60, 60), (96, 48))),
        ("Maple plywood", (0.25, 0.75), True, ((96, 48),)),
        ("White melamine", (0.75,), False, ((97, 49),)),
    ),
}
# Name, profile, sections as height and width, and lengths.
_BARS = {
    "mm": (
        ("Steel box", "box", ((25, 25), (40, 40), (50, 50), (80, 40)), (6000, 7500)),
        ("Steel tube", "tube", ((33.7, 33.7), (48.3, 48.3)), (6000,)),
        ("Steel flat", "flat", ((40, 5), (60, 8)), (6000,)),
        ("Steel angle", "angle", ((40, 40), (50, 50)), (6000,)),
        ("IPE beam", "i-beam", ((160, 82), (200, 100)), (6000, 12000)),
        ("Softwood", "timber", ((95, 45), (145, 45)), (2400, 3600, 4800)),
    ),
    "in": (
        ("Steel box", "box", ((1, 1), (2, 2), (3, 2)), (240, 288)),
        ("Steel angle", "angle", ((1.5, 1.5), (2, 2)), (240,)),
        ("Framing lumber", "timber", ((3.5, 1.5), (5.5, 1.5)), (96, 120, 144, 192)),
    ),
}
_KERF = {"mm": "3.2", "in": "0.125"}
_LEAST_OFFCUT = {"mm": (500, 200), "in": (20, 8)}
_BANDINGS = {"mm": (0.4, 1, 2), "in": (0.02, 0.125)}


@transaction.atomic
def add_starter_catalogue(unit: Unit) -> int:
    """Returns how many materials were added. An entry whose name is taken is left as it is."""
    added = 0
    for name, details, sizes in _materials(unit):
        material, is_new = Material.objects.get_or_create(name=name, defaults=details)
        added += is_new
        for length, width in sizes if is_new else ():
            StockSize.objects.create(material=material, length=length, width=width)
    for name, kind in (("Panel saw", "sheets"), ("Mitre saw", "bars")):
        details = {"unit": unit, "kind": kind, "kerf": Decimal(_KERF[unit])}
        SawPreset.objects.get_or_create(
            name=f"{name}, {_words(unit, float(_KERF[unit]))} blade", defaults=details
        )
    for thickness in _BANDINGS[unit]:
        details = {"unit": unit, "thickness": Decimal(str(thickness))}
        Banding.objects.get_or_create(name=f"Edging {_words(unit, thickness)}", defaults=details)
    return added


def _words(unit: Unit, *sides: float) -> str:
    return f"{' × '.join(format_length(side, unit) for side in sides)} {unit}"


def _materials(unit: Unit) -> Iterator[tuple[str, dict[str, Any], Any]]:
    length, width = _LEAST_OFFCUT[unit]
    common = {"unit": unit, "offcut_length": length}
    for name, thicknesses, grain, sizes in _SHEETS[unit]:
        for thickness in thicknesses:
            details = {"thickness": Decimal(str(thickness)), "grain": grain, "offcut_width": width}
            yield f"{name} {_words(unit, thickness)}", {**common, **details}, sizes
    for name, profile, sections, lengths in _BARS[unit]:
        for section in sections:
            height, across = (Decimal(str(side)) for side in section)
            shape = {"kind": "bars", "profile": profile, "height": height, "width": across}
            title = f"{name} {_words(unit, *section[: 1 if profile == 'tube' else 2])}"
            yield title, {**common, **shape}, [(length, None) for length in lengths]
