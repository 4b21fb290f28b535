"""The roles that a column can have, as the import page and `--columns` name them."""

from collections.abc import Sequence

from solvers.kinds import KindName

_COMMON = {
    "id": "Number or mark",
    "name": "Name",
    "length": "Length",
    "quantity": "Quantity",
    "material": "Material",
    "grade": "Grade or colour",
    "width": "Width",
    "thickness": "Thickness",
    "size": "Sizes in one cell",
    "finished-length": "Length, if there is no other",
    "inches": "Inches to add to the length",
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
        "finished-width": "Width, if there is no other",
        "third": "Third side (the least is the thickness)",
        "grain": "Grain",
        "rotate": "May turn",
        "edge-bottom": "Banding, first long edge",
        "edge-top": "Banding, second long edge",
        "edge-left": "Banding, first end",
        "edge-right": "Banding, second end",
        "edges-long": "Long edges banded (0 to 2)",
        "edges-short": "Ends banded (0 to 2)",
        "edges": "Banding code, such as 2L1W",
    },
    "bars": _COMMON
    | {
        "width": "Section width",
        "third": "Section height",
        "profile": "Profile",
        "diameter": "Diameter",
        "start": "Start angle",
        "end": "End angle",
        "angles": "Angle of both ends",
        "start-across": "Start angle over the width",
        "end-across": "End angle over the width",
        "start-score": "Score at the start",
        "end-score": "Score at the end",
    },
    "polygon": {"x": "X", "y": "Y", "outline": "Outline"},
}
EDGE_ROLES = ("edge-bottom", "edge-top", "edge-left", "edge-right")
SIZE_ROLES = ("length", "width", "size", "finished-length", "finished-width")
Claim = tuple[str, int]  # a role, and a rank: the column with the lowest has it


def is_sized(roles: Sequence[str], kind: KindName) -> bool:
    sides = {role.removeprefix("finished-") for role in roles}
    return "size" in sides or ("length" in sides and (kind == "bars" or "width" in sides))
