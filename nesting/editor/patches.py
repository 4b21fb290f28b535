"""The difference between two plans' mappings, small because an edit leaves most layouts alone."""

import hashlib
import json
from typing import Any

Document = dict[str, Any]


def key_of(document: Document) -> str:
    """A name for a layout, or a polygon plan, that changes whenever it does."""
    return hashlib.blake2b(json.dumps(document, sort_keys=True).encode(), digest_size=8).hexdigest()


def keys_of(plan: Document) -> list[str]:
    return [key_of(layout) for layout in plan.get("layouts", [plan])]


def patch_between(before: Document, after: Document) -> Document:
    """`after`, with each layout that `before` has too given as its index there."""
    if "layouts" not in after:
        return after
    known = {key: index for index, key in enumerate(keys_of(before))}
    return {**after, "layouts": [known.get(key_of(new), new) for new in after["layouts"]]}


def patched(before: Document, patch: Document) -> Document:
    if "layouts" not in patch:
        return patch
    layouts = [before["layouts"][new] if isinstance(new, int) else new for new in patch["layouts"]]
    return {**patch, "layouts": layouts}
