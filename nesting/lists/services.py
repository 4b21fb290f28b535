"""Reading, making and replacing whole cut lists. `editing` changes them cell by cell."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from django.contrib.auth.models import AnonymousUser
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone

from nesting.accounts.models import User
from nesting.catalogue.grain import grained_materials, with_the_grain
from nesting.errors import ConflictError, InvalidError
from nesting.lists.faults import Fault, ListError, located, stored_faults
from nesting.lists.models import CutList
from nesting.lists.storage import (
    CheckedDraft,
    as_json,
    check_draft,
    draft_of,
    put_rows,
    rows_of,
    write_draft,
)
from nesting.lists.values import Json
from nesting.live.changes import notify
from nesting.operations import limits
from nesting.projects.access import require_role
from nesting.projects.models import Project, Role
from solvers import Job, JobError

__all__ = [
    "ListError",
    "changing",
    "copy_list",
    "create_draft",
    "create_list",
    "delete_list",
    "draft_of",
    "get_list",
    "job_of",
    "lock",
    "prepare_draft",
    "replace_job",
    "save_draft",
    "save_outlines",
    "starting_draft",
    "valid_name",
]

Draft = Mapping[str, Any] | CheckedDraft
Points = Sequence[Sequence[float]]

_LONGEST_NAME = 200
_USUAL_KERF = {"mm": 3, "in": 0.125}


def get_list(user: User | AnonymousUser, list_id: int, role: Role = Role.VIEWER) -> CutList:
    cut_list = get_object_or_404(CutList.objects.select_related("project"), pk=list_id)
    require_role(user, cut_list.project_id, role)
    return cut_list


def job_of(cut_list: CutList) -> Job:
    """The list's job. Raises `ListError`. The list is refreshed, so its `version` is the job's."""
    cut_list.refresh_from_db()
    faults, draft = list(stored_faults(cut_list)), draft_of(cut_list)
    if not CutList.objects.filter(pk=cut_list.pk, version=cut_list.version).exists():
        with transaction.atomic():  # it changed while it was read
            lock(cut_list)
            faults, draft = list(stored_faults(cut_list)), draft_of(cut_list)
    if cut_list.kind == "sheets" and (grained := grained_materials()):
        draft["parts"] = [with_the_grain(part, grained) for part in draft["parts"]]
    if cut_list.kind == "polygon":
        missing = (name for name in ("blank", "part") if not draft.get(name))
        faults += [Fault(f"Draw or import the {name} first.") for name in missing]
    if faults:
        raise ListError(faults)
    try:
        return Job.from_dict(draft)
    except JobError as error:
        raise ListError(located(cut_list, error.problems)) from None


def starting_draft(kind: str, unit: str) -> Json:
    """An empty list with working settings."""
    if kind == "polygon":
        return {"format": 1, "kind": kind, "unit": unit, "blank": [], "part": []}
    settings = {"kerf": _USUAL_KERF[unit]}
    return {"format": 1, "kind": kind, "unit": unit, "settings": settings, "stock": [], "parts": []}


def create_list(user: User, project: Project, name: str, job: Job | Mapping[str, Any]) -> CutList:
    """A new list that holds a valid job. Raises `JobError` for any other."""
    require_role(user, project.pk, Role.PLANNER)
    return _create(user, project, name, check_draft(_valid(job), {}, valid=True))


def prepare_draft(draft: Draft, cut_list: CutList | None = None) -> CheckedDraft:
    """The slow half of `save_draft` or `create_draft`, for a caller to do before a transaction."""
    if isinstance(draft, CheckedDraft):
        return draft
    limits.check_job(draft)
    return check_draft(draft, cut_list.options if cut_list else {}, valid=False)


def create_draft(user: User, project: Project, name: str, draft: Draft) -> CutList:
    """A new list that holds a draft, as `save_draft` takes one."""
    require_role(user, project.pk, Role.PLANNER)
    return _create(user, project, name, prepare_draft(draft))


def replace_job(
    user: User,
    cut_list: CutList,
    job: Job | Mapping[str, Any] | None,
    version: int,
    name: str | None = None,
) -> CutList:
    """Make the list hold a valid job, or rename it, or both."""
    require_role(user, cut_list.project_id, Role.PLANNER)
    given = None if job is None else as_json(_valid(job))
    draft = None if given is None else check_draft(given, {}, valid=True)
    with changing(user, cut_list, version):
        if name is not None:
            cut_list.name = valid_name(name)
        if draft is not None and given != draft_of(cut_list):
            write_draft(cut_list, draft)
            cut_list.job_version = cut_list.version
    return cut_list


def save_draft(user: User, cut_list: CutList, draft: Draft, version: int | None) -> CutList:
    """Make the list hold a draft: what `draft_of` gave, with rows or keys changed.

    A row that a job would refuse is stored with its fault. A part with a `finished` size gets its
    cut size from the draft's bandings and oversize.
    """
    checked = prepare_draft(draft, cut_list)
    with changing(user, cut_list, version):
        write_draft(cut_list, checked)
        cut_list.job_version = cut_list.version
    return cut_list


def save_outlines(
    user: User, cut_list: CutList, blank: Points, part: Points, version: int | None
) -> CutList:
    """Store a polygon list's rings as drawn. Either may be empty, or not yet a sound polygon."""
    if cut_list.kind != "polygon":
        raise InvalidError("Only a polygon list has a blank and a part.")
    limits.check_job({"blank": blank, "part": part})
    with changing(user, cut_list, version):
        cut_list.header |= as_json({"blank": blank, "part": part})
        cut_list.job_version = cut_list.version
    return cut_list


@transaction.atomic
def copy_list(user: User, cut_list: CutList, project: Project, name: str | None = None) -> CutList:
    """A copy in `project`, faults and all, without the plans."""
    require_role(user, cut_list.project_id)
    require_role(user, project.pk, Role.PLANNER)
    copy = CutList.objects.create(
        project=project,
        name=valid_name(name or cut_list.name),
        kind=cut_list.kind,
        unit=cut_list.unit,
        header=cut_list.header,
        options=cut_list.options,
        updated_by=user,
    )
    for table in cut_list.tables:
        rows = enumerate(rows_of(cut_list, table).values_list("item", "faults"))
        put_rows(copy, table, ((f"1-{i}", i, item, faults) for i, (item, faults) in rows))
    return copy


def delete_list(user: User, cut_list: CutList) -> None:
    require_role(user, cut_list.project_id, Role.PLANNER)
    if cut_list.plans.exists():
        raise ConflictError("A list that has plans is kept, so that they stay on record.")
    cut_list.delete()


@contextmanager
def changing(user: User, cut_list: CutList, version: int | None) -> Iterator[None]:
    """Lock and refresh the list, and save it as its next version. None takes any version."""
    require_role(user, cut_list.project_id, Role.PLANNER)
    with transaction.atomic():
        lock(cut_list)
        if version is not None and version != cut_list.version:
            who = cut_list.updated_by or "someone"
            cause = (
                f"The list is at version {cut_list.version}, not {version}: {who} has changed it."
            )
            raise ConflictError(cause, version=cut_list.version)
        cut_list.version += 1
        yield
        cut_list.updated_at, cut_list.updated_by = timezone.now(), user
        cut_list.save()
        notify(cut_list.project_id, "list", cut_list.pk, cut_list.version)


def lock(cut_list: CutList) -> None:
    """Refresh the list, and keep others from changing it until the transaction ends."""
    cut_list.refresh_from_db(from_queryset=CutList.objects.select_for_update(no_key=True))


def valid_name(name: str) -> str:
    name = name.strip()
    if not 0 < len(name) <= _LONGEST_NAME:
        raise InvalidError(f"must have from 1 to {_LONGEST_NAME} characters", ("name",))
    return name


def _valid(job: Job | Mapping[str, Any]) -> Mapping[str, Any]:
    draft = job.to_dict() if isinstance(job, Job) else job
    limits.check_job(draft)
    if not isinstance(job, Job):
        Job.from_dict(draft)
    return draft


@transaction.atomic
def _create(user: User, project: Project, name: str, draft: CheckedDraft) -> CutList:
    cut_list = CutList.objects.create(project=project, name=valid_name(name), updated_by=user)
    write_draft(cut_list, draft)
    cut_list.save()
    return cut_list
