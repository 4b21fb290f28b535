"""Picking from the catalogue for a cut list, from its page or the API."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from django.db.models import QuerySet

from nesting.accounts.models import User
from nesting.catalogue import picking
from nesting.catalogue.models import Banding, Material, Named, SawPreset
from nesting.errors import InvalidError
from nesting.lists.models import CutList
from nesting.lists.services import draft_of, save_draft
from solvers.fields import shown

N = TypeVar("N", bound=Named)


@dataclass(frozen=True, slots=True)
class Choice:
    """Catalogue entries, by name."""

    materials: Sequence[str] = ()
    bandings: Sequence[str] = ()
    saw: str = ""


def pick(user: User, cut_list: CutList, choice: Choice, version: int | None) -> list[str]:
    """Returns what changed, in words. With no `version`, the list is taken as it stands."""
    kind = cut_list.kind
    materials = _found(
        Material.objects.filter(kind=kind, in_use=True), choice.materials, "materials"
    )
    saws = _found(SawPreset.objects.filter(kind=kind), [choice.saw] * bool(choice.saw), "saw")
    offered = Banding.objects.all() if kind == "sheets" else Banding.objects.none()
    bandings = _found(offered, choice.bandings, "bandings")
    if not (materials or saws or bandings):
        return []
    draft = draft_of(cut_list)
    notes = picking.add_materials(draft, materials, with_defaults=not saws)
    if materials:
        named = (
            ", ".join(map(str, materials)) if len(materials) < 4 else f"{len(materials)} materials"
        )
        notes.insert(0, f"The list has the catalogue's stock for {named}.")
    for saw in saws:
        picking.use_saw(draft, saw)
        notes.append(f"The settings are those of {saw}.")
    picking.add_bandings(draft, bandings)
    notes += [f"Bandings added: {len(bandings)}."] * bool(bandings)
    save_draft(user, cut_list, draft, cut_list.version if version is None else version)
    return notes


def materials_named(cut_list: CutList, table: str) -> set[str]:
    items = cut_list.rows.filter(table=table).values_list("item", flat=True)
    return {item.get("material", "") for item in items}


def _found(entries: QuerySet[N], names: Sequence[str], key: str) -> list[N]:
    found = list(entries.filter(name__in=names))
    if unknown := set(names) - {entry.name for entry in found}:
        raise InvalidError(f"the catalogue has no {shown(min(unknown))} for this list", (key,))
    return found
