"""Sheet jobs for tests: written in a line, or drawn at random under every rule."""

import random

import solvers


def sheet_job(parts, stock=((100, 50),), unit="mm", **settings):
    """A part or stock is (length, width), then perhaps a quantity, then perhaps more keys."""

    def listed(rows, names):
        for name, (length, width, *rest) in zip(names, rows, strict=False):
            entry = {"id": name, "length": length, "width": width}
            for extra in rest:
                entry.update(extra if isinstance(extra, dict) else {"quantity": extra})
            yield entry

    names = [*"ABCDEFGHIJ", *(f"P{number}" for number in range(len(parts)))]
    return solvers.Job.from_dict(
        {
            "format": 1,
            "kind": "sheets",
            "unit": unit,
            "settings": settings,
            "parts": list(listed(parts, names)),
            "stock": list(listed(stock, (f"S{number + 1}" for number in range(len(stock))))),
        }
    )


def random_job(seed):
    """Coarse sizes, so that parts often share a side or span the sheet, in an awkward unit."""
    rng = random.Random(seed)
    scale = rng.choice([1, 1, 0.125, 10.1, 3.000007])

    def size(low, high):
        return round(rng.randint(low, high) * scale, 6)

    def sometimes(odds, **keys):
        return keys if rng.random() < odds else {}

    settings = {
        "kerf": rng.choice([0, 0, size(1, 1), 0.03]),
        "stages": rng.choice([1, 2, 2, 3, 3, 3, 4, 5, None]),
        "exact": rng.random() < 0.6,
        "first_cut": rng.choice(["any", "rip", "cross"]),
        "prefer": rng.choice(["offcut", "cuts", "layouts"]),
        **sometimes(0.25, trim=[size(0, 1) for _ in range(4)]),
        **sometimes(0.3, min_stripe=size(2, 7)),
        **sometimes(0.25, max_cut=size(10, 20)),
    }
    stock = [
        (
            size(14, 20),
            size(8, 14),
            sometimes(0.4, quantity=rng.randint(0, 4)),
            sometimes(0.6, cost=rng.choice([0, 1, 2.5, 3])),
        )
        for _ in range(rng.choice([1, 1, 2, 3]))
    ]
    most = rng.choice([1, 3, 40])
    parts = [
        (
            rng.choice([size(1, 9), size(1, 20)]),
            rng.choice([size(1, 6), size(1, 14)]),
            rng.randint(1, most),
            sometimes(0.3, rotate=False),
            sometimes(0.2, priority=rng.randint(0, 9)),
        )
        for _ in range(rng.randint(1, 16))
    ]
    for name in ("doors", "drawers")[: rng.choice([0, 0, 1, 2])]:
        shared, turned = size(2, 12), rng.choice([1, -1])
        keys = {"match": name, **sometimes(0.5, rotate=False)}
        parts += [(*(size(1, 4), shared)[::turned], rng.randint(1, 2), keys) for _ in range(2)]
    return sheet_job(parts, stock, **settings)


def furniture_job(parts, seed=0, **settings):
    """Carcass panels and rails on full sheets."""
    rng = random.Random(seed)
    widths = [58, 78, 298, 348, 398, 448, 558, 578]
    sizes = [(rng.randrange(250, 2300), rng.choice(widths)) for _ in range(parts)]
    return sheet_job(sizes, [(2440, 1220, {"cost": 1})], **settings)
