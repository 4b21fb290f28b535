"""A list's draft with a reading added to it, or put in place of its rows."""

from collections.abc import Mapping
from typing import Any

from nesting.importing.reading import Item, Reading
from nesting.importing.session import make_ids_unique
from nesting.imports.outlines import Picked


def merged(
    draft: Mapping[str, Any],
    reading: Reading,
    names: Mapping[str, str],
    picked: Picked | None,
    *,
    replace: bool,
    finished: bool,
) -> dict[str, Any]:
    """`names` gives the name that each of the file's materials is imported as.

    From `finished` sizes the list works out those to cut, by its bandings and its oversize.
    """
    job = whole_job(reading) if replace else None
    if picked:
        base = job if job and job["unit"] == reading.unit else draft
        return {**base, "blank": picked.blank, "part": picked.part}
    if job:
        tables = {
            table: [_renamed(item, names) for item in job[table]] for table in ("parts", "stock")
        }
        keyed = (key for key in ("sections", "min_offcuts") if key in job)
        return {**job, **tables, **{key: _rekeyed(job[key], names) for key in keyed}}
    kept = [] if replace else [dict(item) for item in draft[reading.target]]
    added = [_renamed(item, names) for item in reading.items]
    if finished:
        added = [item | {"finished": [item["length"], item["width"]]} for item in added]
    items = kept + added
    make_ids_unique(items, keep=len(kept))
    result = {**draft, reading.target: items}
    for key, found in (
        ("sections", _rekeyed(reading.sections, names)),
        ("bandings", reading.bandings),
    ):
        if found:  # what the user has set up in the list stands
            result[key] = {
                **found,
                **{k: v for k, v in draft.get(key, {}).items() if v or k not in found},
            }
    return result


def whole_job(reading: Reading) -> Mapping[str, Any] | None:
    """The job that replaces the whole list, settings and all, if a job file was read for parts."""
    return reading.job if reading.target == "parts" else None


def _renamed(item: Item, names: Mapping[str, str]) -> Item:
    material = item.get("material", "")
    return item | {"material": names.get(material, material)}


def _rekeyed(by_material: Mapping[str, Any], names: Mapping[str, str]) -> dict[str, Any]:
    return {names.get(material, material): value for material, value in by_material.items()}
