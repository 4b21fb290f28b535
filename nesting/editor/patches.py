"""The difference between two plans, small because an edit leaves most layouts alone."""

from dataclasses import replace

from nesting.plans.known import Document, KnownPlan
from solvers import Plan
from solvers.orders.plan import OrderPlan


def patch_between(before: KnownPlan, after: KnownPlan) -> Document:
    """`after`'s mapping, with each layout that `before` has too given as its index there."""
    if "layouts" not in after.document:
        return after.document
    places = {key: index for index, key in enumerate(before.keys)}
    keyed = zip(after.keys, after.document["layouts"], strict=True)
    return after.document | {"layouts": [places.get(key, layout) for key, layout in keyed]}


def patched(before: KnownPlan, patch: Document) -> Plan:
    if not isinstance(before.plan, OrderPlan):
        return Plan.from_dict(patch, before.job)
    written = [entry for entry in patch["layouts"] if not isinstance(entry, int)]
    plan = Plan.from_dict(patch | {"layouts": written}, before.job)
    assert isinstance(plan, OrderPlan)
    old, new = before.plan.layouts, iter(plan.layouts)
    layouts = (old[entry] if isinstance(entry, int) else next(new) for entry in patch["layouts"])
    return replace(plan, layouts=tuple(layouts))
