"""A stored plan's figures as text, from its columns alone."""

from nesting.plans.models import StoredPlan

_STOCK_NOUNS = {"sheets": "Sheets", "bars": "Bars"}


def figures_of(stored: StoredPlan) -> dict[str, str]:
    cost = f"{stored.cost:,.2f}".removesuffix(".00")
    if stored.kind not in _STOCK_NOUNS:
        return {"Length of cut": cost, "Cuts": f"{stored.cuts:,}"}
    return {
        _STOCK_NOUNS[stored.kind]: f"{stored.stock_used:,}",
        "Yield": f"{stored.yield_share:.1%}",
        "Stock cost": cost,
        "Cuts": f"{stored.cuts:,}",
    }
