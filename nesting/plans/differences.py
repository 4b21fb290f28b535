"""What differs between two plans, in the shop's words, for whoever must approve one."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, is_dataclass
from decimal import Decimal
from typing import Any

from nesting.plans.figures import figures_of
from nesting.plans.models import PlanState, StoredPlan
from nesting.reporting.words import item_size
from solvers.orders.job import AnyOrderJob, Item, OrderJob
from solvers.orders.plan import AnyOrderPlan, OrderPlan
from solvers.units import Unit, format_length

_ABSENT = "none"
_LENGTHS = {"length", "width", "height", "thickness", "kerf", "trim", "finished", "oversize"}
_LIMITS = {"quantity", "stages"}
_RINGS = {"blank": "Blank's outline", "part": "Part's outline"}


@dataclass(frozen=True, slots=True)
class Difference:
    group: str
    subject: str
    before: str
    after: str


def predecessor(stored: StoredPlan) -> StoredPlan | None:
    """The plan that approving this one would supersede, or that it did supersede."""
    siblings = StoredPlan.objects.filter(cut_list=stored.cut_list_id).defer("original_data")
    if stored.revision is None:
        return siblings.filter(state=PlanState.APPROVED).first()
    return siblings.filter(revision=stored.revision - 1).first()


def differences(old: StoredPlan, new: StoredPlan) -> list[Difference]:
    found = list(_compare("Figures", figures_of(old), figures_of(new)))
    before, after = _facts(old), _facts(new)
    for group in after | before:
        found += _compare(group, before.get(group, {}), after.get(group, {}))
    if isinstance(old.job, OrderJob) and isinstance(new.job, OrderJob):
        found += _changed_items("Parts", old.job, new.job, "parts_by_id")
        found += _changed_items("Stock", old.job, new.job, "stock_by_id")
    return found + list(_changed_drawing(old, new))


def _compare(group: str, old: Mapping[str, str], new: Mapping[str, str]) -> Iterator[Difference]:
    for subject in {**new, **old}:
        if old.get(subject) != new.get(subject):
            yield Difference(group, subject, old.get(subject, _ABSENT), new.get(subject, _ABSENT))


def _facts(stored: StoredPlan) -> dict[str, dict[str, str]]:
    job, plan = stored.job, stored.plan
    settings = dict(_flattened(job, job.unit, skip={"parts", "stock", *_RINGS}))
    facts = {"Settings": {"kind": job.kind, **settings}}
    if isinstance(job, OrderJob) and isinstance(plan, OrderPlan):
        used: Counter[str] = Counter()
        for layout in plan.layouts:
            stock = job.stock_by_id[layout.stock]
            used[f"{stock.material} {item_size(stock, job.unit)}".strip()] += layout.count
        uncut: Counter[str] = Counter()
        for entry in plan.unplaced:
            uncut[_title(job.parts_by_id[entry.id])] += entry.quantity
        facts["Stock used"] = {name: f"{count:,}" for name, count in used.items()}
        facts["Left uncut"] = {name: f"{count:,}" for name, count in uncut.items()}
    return facts


def _changed_items(
    group: str, old: AnyOrderJob, new: AnyOrderJob, table: str
) -> Iterator[Difference]:
    olds, news = getattr(old, table), getattr(new, table)
    for key in {**news, **olds}:
        was, now = olds.get(key), news.get(key)
        if was is None or now is None:
            yield Difference(group, _title(was or now), _line(was, old.unit), _line(now, new.unit))
        elif was != now:
            changes = _compare(
                group, dict(_flattened(was, old.unit)), dict(_flattened(now, new.unit))
            )
            for change in changes:
                subject = f"{_title(now)}: {change.subject}"
                yield Difference(group, subject, change.before, change.after)


def _changed_drawing(old: StoredPlan, new: StoredPlan) -> Iterator[Difference]:
    if old.kind != new.kind:
        return
    if not (isinstance(old.plan, OrderPlan) and isinstance(new.plan, OrderPlan)):
        for key, subject in _RINGS.items():
            was, now = old.job_data.get(key, ()), new.job_data.get(key, ())
            if was != now:
                yield Difference("Drawing", subject, f"{len(was)} points", f"{len(now)}, redrawn")
        if old.plan_data.get("cuts") != new.plan_data.get("cuts"):
            yield Difference("Drawing", "Cuts", f"{old.cuts} cuts", f"{new.cuts}, cut differently")
        return
    before, after = _layout_numbers(old.plan), _layout_numbers(new.plan)
    gone = [f"{n} (× {count})" for key, (n, count) in before.items() if _count(after, key) != count]
    new_ = [f"{n} (× {count})" for key, (n, count) in after.items() if _count(before, key) != count]
    if gone or new_:
        lists = (", ".join(numbers) or _ABSENT for numbers in (gone, new_))
        yield Difference("Drawing", "Layouts that differ, by number", *lists)


_Layouts = dict[object, tuple[int, int]]


def _layout_numbers(plan: AnyOrderPlan) -> _Layouts:
    """The number and count of each layout, by what it cuts and how."""
    found: _Layouts = {}
    for number, layout in enumerate(plan.layouts, 1):
        key = (layout.stock, frozenset(layout.parts), getattr(layout, "cuts", ()))
        first, count = found.get(key, (number, 0))
        found[key] = (first, count + layout.count)
    return found


def _count(layouts: _Layouts, key: object) -> int:
    return layouts.get(key, (0, 0))[1]


def _flattened(
    value: Any, unit: Unit, path: tuple[str, ...] = (), skip: set[str] | None = None
) -> Iterator[tuple[str, str]]:
    """Every value in a record, defaults included, under a name such as "rates per cut"."""
    if is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in fields(value)}
    if isinstance(value, Mapping):
        for key, inner in value.items():
            if key not in (skip or ()):
                is_group = not path and key == "settings"
                yield from _flattened(inner, unit, path if is_group else (*path, key))
    elif value is None and path[-1] in _LIMITS:
        yield " ".join(path), "unlimited"
    else:
        yield " ".join(path).replace("_", " "), _text(value, unit if path[-1] in _LENGTHS else "mm")


def _text(value: object, unit: Unit) -> str:
    match value:
        case None | "":
            return _ABSENT
        case bool():
            return "yes" if value else "no"
        case Decimal():
            return format_length(value, unit)
        case tuple():
            return ", ".join(_text(item, unit) for item in value)
    return str(value)


def _title(item: Item) -> str:
    return f"{item.name} ({item.id})" if item.name else item.id


def _line(item: Item | None, unit: Unit) -> str:
    if item is None:
        return _ABSENT
    quantity = getattr(item, "quantity", None)
    count = "" if quantity is None else f"{quantity:,} of "
    return f"{count}{item_size(item, unit)} {item.material}".strip()
