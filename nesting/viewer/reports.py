"""The last few reports, kept because a large plan is fetched a few layouts at a time."""

from collections import OrderedDict
from collections.abc import Hashable
from threading import Lock

from nesting.plans.models import StoredPlan
from nesting.reporting import Report
from nesting.runs.models import Run
from nesting.runs.services import best_so_far

_MOST = 6
_recent: OrderedDict[Hashable, tuple[int, Report]] = OrderedDict()  # with its version
_lock = Lock()


def report_of(stored: StoredPlan, *, prices: bool = True) -> Report:
    key, version = ("plan", stored.pk, stored.created_at, prices), stored.version
    return _recall(key, version) or _keep(key, version, Report(stored.job, stored.plan, prices))


def report_of_run(run: Run) -> Report | None:
    if run.plan:
        return report_of(run.plan)
    key, revision = ("run", run.pk, run.created_at), run.revision
    if report := _recall(key, revision):
        return report
    best = best_so_far(run)
    return _keep(key, revision, Report(*best)) if best else None


def _recall(key: Hashable, version: int) -> Report | None:
    with _lock:
        if key not in _recent or _recent[key][0] != version:
            return None
        _recent.move_to_end(key)
        return _recent[key][1]


def _keep(key: Hashable, version: int, report: Report) -> Report:
    with _lock:
        _recent[key] = version, report
        _recent.move_to_end(key)
        if len(_recent) > _MOST:
            _recent.popitem(last=False)
    return report
