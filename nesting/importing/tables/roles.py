"""The roles that a column can have, as the import page and `--columns` name them."""

from collections.abc import Sequence

from solvers.kinds import KindName

_COMMON = {
    "id": "Id or mark",
    "name": "Name",
    "length": "Length",
    "quantity": "Quantity",
    "groups": "Quantity of its cabinet",
    "material": "Material",
    "grade": "Grade or colour",
    "width": "Width",
    "thickness": "Thickness",
    "size": "Sizes in one cell",
    "finished-length": "Finished length",
    "inches": "Extra inches",
    "unit": "Unit",
    "type": "Type of row",
    "enabled": "Enabled",
    "disabled": "Disabled",
    "priority": "Priority",
    "cost": "Price of stock",
}
ROLES: dict[KindName, dict[str, str]] = {
    "sheets": _COMMON
    | {
        "finished-width": "Finished width",
        "third": "Third side",
        "grain": "Grain",
        "rotate": "May turn",
        "match": "Grain match",
        "edge-bottom": "Long edge 1",
        "edge-top": "Long edge 2",
        "edge-left": "Short edge 1",
        "edge-right": "Short edge 2",
        "edges-long": "Long edges, 0–2",
        "edges-short": "Short edges, 0–2",
        "edges": "Edges, as 2L1W",
    },
    "bars": _COMMON
    | {
        "width": "Section width",
        "third": "Section height",
        "profile": "Profile",
        "diameter": "Diameter",
        "start": "Start angle",
        "end": "End angle",
        "angles": "Both angles",
        "start-across": "Start bevel",
        "end-across": "End bevel",
        "start-score": "Start score",
        "end-score": "End score",
    },
    "polygon": {"x": "X", "y": "Y", "outline": "Outline"},
}
EDGE_ROLES = ("edge-bottom", "edge-top", "edge-left", "edge-right")
SIZE_ROLES = ("length", "width", "size", "finished-length", "finished-width")
Claim = tuple[str, int]  # a role, and a rank: the column with the lowest has it


def is_sized(roles: Sequence[str], kind: KindName) -> bool:
    sides = {role.removeprefix("finished-") for role in roles}
    return "size" in sides or ("length" in sides and (kind == "bars" or "width" in sides))
