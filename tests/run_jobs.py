"""Jobs for the tests of runs: one that is solved at once, and one that takes all its time."""

import random

QUICK = {
    "format": 1,
    "kind": "sheets",
    "unit": "mm",
    "stock": [{"id": "S", "length": 2000, "width": 1000, "cost": 50}],
    "parts": [{"id": "A", "length": 1000, "width": 1000, "quantity": 4}],
}


def of_materials(*materials):
    """`QUICK` once for each material."""
    return QUICK | {
        key: [{**row, "id": row["id"] + m, "material": m} for m in materials for row in QUICK[key]]
        for key in ("stock", "parts")
    }


def endless(materials=("ply",)):
    """Too many sizes for a search to prove its plan the best."""
    draw = random.Random(1).randint
    return QUICK | {
        "settings": {"kerf": 3},
        "stock": [{"id": m, "material": m, "length": 2440, "width": 1220} for m in materials],
        "parts": [
            {"id": f"{m}{n}", "material": m, "length": draw(500, 1300), "width": draw(300, 700)}
            for m in materials
            for n in range(200)
        ],
    }
