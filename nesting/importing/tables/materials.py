"""Naming materials. One name in two thicknesses, or two sections, is two materials."""

import re
from collections import defaultdict
from dataclasses import dataclass

from nesting.importing.reading import Item
from nesting.importing.session import Session

_NUMBER = re.compile(r"[0-9]+ [0-9]+/[0-9]+|[0-9]+/[0-9]+|[0-9]+(?:\.[0-9]+)?")


@dataclass(slots=True)
class Entry:
    """An item whose material still lacks its thickness or section."""

    item: Item
    gauge: str = ""  # "18 mm" or "45 × 95"
    section: Item | None = None


def name_materials(entries: list[Entry], session: Session) -> None:
    """Add the gauge to each name, unless the name says it already and has no other."""
    gauges: defaultdict[str, set[str]] = defaultdict(set)
    spellings: dict[str, str] = {}
    for entry in entries:
        written = entry.item["material"]
        name = entry.item["material"] = spellings.setdefault(written.casefold(), written)
        if name != written:
            session.note(f"{written!r} is taken to be the material {name!r}")
        gauges[name].add(entry.gauge)
    names = {
        (name, gauge): name if len(found) == 1 and _says(name, gauge) else f"{name} {gauge}".strip()
        for name, found in gauges.items()
        for gauge in found
    }
    for entry in entries:
        material = entry.item["material"] = names[entry.item["material"], entry.gauge]
        if entry.section:
            session.sections.setdefault(material, entry.section)
    for entry in entries:
        item = entry.item
        if item["material"] not in session.sections and any(
            (*item.get("start", ()), *item.get("end", ()))
        ):
            session.note(f"Angled ends need the section's height and width: {item['material']!r}")


def _says(name: str, gauge: str) -> bool:
    return set(_NUMBER.findall(gauge)) <= set(_NUMBER.findall(name.replace(",", ".")))
