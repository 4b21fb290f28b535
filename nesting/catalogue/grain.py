"""The one rule of grain: on a material that has it, a part turns only if its row says so."""

from collections.abc import Container
from typing import Any

from nesting.catalogue.models import Material


def grained_materials() -> set[str]:
    return set(Material.objects.filter(kind="sheets", grain=True).values_list("name", flat=True))


def with_the_grain(part: dict[str, Any], grained: Container[str]) -> dict[str, Any]:
    """The mapping of a sheet part under the rule. It is the same object if nothing changes."""
    follows = "rotate" not in part and part.get("material") in grained
    return part | {"rotate": False} if follows else part
