"""The last few reports, kept because a large plan is fetched a few layouts at a time."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from threading import Lock

from nesting.plans.models import StoredPlan
from nesting.reporting import Report

_MOST = 6
_recent: OrderedDict[Hashable, Report] = OrderedDict()
_lock = Lock()


def remembered(key: Hashable, make: Callable[[], Report]) -> Report:
    """`key` must change whenever the report would."""
    with _lock:
        report = _recent.pop(key, None)
    report = report or make()
    with _lock:
        _recent[key] = report
        while len(_recent) > _MOST:
            _recent.popitem(last=False)
    return report


def report_of(stored: StoredPlan, *, prices: bool = True) -> Report:
    key = "plan", stored.pk, stored.created_at, stored.version, prices
    return remembered(key, lambda: Report(stored.job, stored.plan, prices))
