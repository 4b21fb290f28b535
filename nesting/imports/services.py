"""Taking files in, reading them as the user chose, storing the result and undoing it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from pathlib import PurePath
from typing import Any, cast

from django.db import transaction
from django.db.models.fields.json import KT
from django.shortcuts import get_object_or_404
from django.utils import timezone

from nesting.accounts.models import User
from nesting.errors import ConflictError, InvalidError
from nesting.importing import limits
from nesting.importing.read import likeliest_kind, read_files
from nesting.importing.reading import File, Reading, RefusedError
from nesting.imports import materials, outlines
from nesting.imports.choices import Choices, one, options_of
from nesting.imports.merging import merged
from nesting.imports.models import RememberedColumns, Upload, UploadedFile
from nesting.lists import services as lists
from nesting.lists.models import CutList
from nesting.projects.access import require_role
from nesting.projects.models import Project, Role
from solvers.kinds import KindName

KEPT_FOR = timedelta(days=7)
_KEPT_UPLOADS = 20  # of each user
_LONGEST_NAME = 200


@dataclass(frozen=True, slots=True)
class Proposal:
    """What storing the upload would put into the list."""

    reading: Reading
    known: dict[str, str]
    matches: list[materials.Match]
    picked: outlines.Picked | None = None
    sizes: str = ""  # "finished" or "cut", where banding or oversize makes them differ


def begin(
    user: User, project: Project, cut_list: CutList | None, files: Sequence[File], target: str
) -> Upload:
    """Keep the files until the user has seen their reading. None is a list yet to be made."""
    require_role(user, project.pk, Role.PLANNER)
    if not files:
        raise InvalidError("Choose a file, or paste a list.")
    try:
        limits.check_size(sum(len(file.data) for file in files))
    except RefusedError as error:
        raise InvalidError(f"The upload {error}") from None
    choices = {"target": ["stock" if target == "stock" else "parts"]}
    if cut_list is None:
        choices["kind"] = [likeliest_kind(files)]
    name = _storable(files[0].name if len(files) == 1 else f"{len(files)} files")
    with transaction.atomic():
        _forget_old(user)
        upload = Upload.objects.create(
            user=user, project=project, cut_list=cut_list, name=name, choices=choices
        )
        UploadedFile.objects.bulk_create(
            UploadedFile(upload=upload, name=_storable(file.name), data=file.data) for file in files
        )
    return upload


def get_upload(user: User, upload_id: int) -> Upload:
    uploads = Upload.objects.select_related("project", "cut_list").defer("before")
    upload = get_object_or_404(uploads, pk=upload_id, user=user)
    require_role(user, upload.project_id, Role.PLANNER)
    return upload


def choose(upload: Upload, changes: Choices) -> None:
    if changes.keys() & {"kind", "target"}:  # other tables and roles apply now
        upload.choices.pop("tables", None)
    upload.choices |= changes
    upload.save(update_fields=["choices"])


def kind_of(upload: Upload) -> KindName:
    return cast(
        "KindName", upload.cut_list.kind if upload.cut_list else one(upload.choices, "kind")
    )


def propose(upload: Upload) -> Proposal:
    """Read the files as the user has chosen so far. Raises `RefusedError`."""
    cut_list, kind = upload.cut_list, kind_of(upload)
    files = [File(file.name, bytes(file.data)) for file in upload.files.order_by("pk")]
    remembered = RememberedColumns.objects.filter(user=upload.user_id)
    roles = dict(remembered.values_list("signature", "roles"))
    reading = read_files(
        files, kind, options_of(upload.choices, cut_list.unit if cut_list else None, roles)
    )
    if kind == "polygon":
        header = cut_list.header if cut_list else {}
        part, blank = (tuple(map(tuple, header.get(key, ()))) for key in ("part", "blank"))
        picked = outlines.pick(reading, part, blank, upload.choices) if reading.outlines else None
        return Proposal(reading, {}, [], picked)
    in_list = (
        cut_list.rows.order_by().values_list(KT("item__material"), flat=True).distinct()
        if cut_list
        else ()
    )
    known = materials.known_materials(kind, in_list)
    matches = materials.match(reading, known, upload.choices)
    reading = materials.with_grain(reading, matches)
    return Proposal(
        reading,
        known,
        matches,
        sizes=_sizes(upload, reading),
    )


def store(user: User, upload: Upload, *, replace: bool, version: int) -> CutList:
    """Put the reading into the list. A replacement needs the `version` that the user saw."""
    try:
        proposal = propose(upload)
    except RefusedError as error:
        raise InvalidError(str(error)) from None
    reading, cut_list = proposal.reading, upload.cut_list
    if not reading.items and not proposal.picked:
        raise InvalidError("Nothing in the file could be read, so nothing was imported.")
    before = (
        lists.draft_of(cut_list) if cut_list else lists.starting_draft(reading.kind, reading.unit)
    )
    names = {match.written: match.name for match in proposal.matches}
    draft = merged(
        before,
        reading,
        names,
        proposal.picked,
        replace=replace,
        finished=proposal.sizes == "finished",
    )
    outcome = _outcome(reading, replaced=replace and bool(before.get(reading.target)))
    prepared = lists.prepare_draft(draft, cut_list)
    with transaction.atomic():
        # The conditional update lets only one of two clicks through.
        if not Upload.objects.filter(pk=upload.pk, outcome="").update(outcome=outcome):
            raise ConflictError("This file has been imported already.")
        if cut_list is None:
            name = PurePath(upload.name).stem.strip() or "Imported list"
            cut_list = lists.create_draft(user, upload.project, name, prepared)
        else:
            lists.save_draft(user, cut_list, prepared, version if replace else cut_list.version)
        upload.cut_list, upload.outcome = cut_list, outcome
        upload.before, upload.version = before, cut_list.version
        upload.save()
        upload.files.all().delete()
        _remember_columns(upload, reading)
    return cut_list


@transaction.atomic
def undo(user: User, upload: Upload, version: int) -> CutList:
    """Put the list back as it was before the import, if it is still at `version`."""
    if upload.cut_list is None or not upload.outcome:
        raise ConflictError("Nothing has been imported yet.")
    before: dict[str, Any] = upload.before or {}
    cut_list = lists.save_draft(user, upload.cut_list, before, version)
    upload.delete()
    return cut_list


def _sizes(upload: Upload, reading: Reading) -> str:
    """A list holds finished sizes, so a file's are taken for those unless its header says not."""
    settings = upload.cut_list.header.get("settings", {}) if upload.cut_list else {}
    panels = reading.kind == "sheets" and reading.target == "parts" and not reading.job
    if not panels or not (reading.bandings or settings.get("oversize")):
        return ""
    return one(upload.choices, "sizes", "cut" if reading.cutting_sizes else "finished")


def _outcome(reading: Reading, *, replaced: bool) -> str:
    if reading.kind == "polygon":
        return "Imported the outlines"
    rows = f"{len(reading.items):,} row{'s' * (len(reading.items) != 1)}"
    done = (
        f"Replaced the {reading.target} with {rows}"
        if replaced
        else f"Added {rows} of {reading.target}"
    )
    return f"{done}, and left out {len(reading.skipped):,}" if reading.skipped else done


def _remember_columns(upload: Upload, reading: Reading) -> None:
    for table in reading.tables:
        decided = table.guessed or f"columns:{table.signature}" in upload.choices
        if table.used and table.has_header and decided:
            RememberedColumns.objects.update_or_create(
                user=upload.user,
                signature=table.signature,
                defaults={"roles": [column.role for column in table.columns]},
            )


def _forget_old(user: User) -> None:
    surplus = Upload.objects.filter(user=user).order_by("-pk")[_KEPT_UPLOADS - 1 :]
    old = Upload.objects.filter(created_at__lt=timezone.now() - KEPT_FOR)
    ids = [*surplus.values_list("pk", flat=True), *old.values_list("pk", flat=True)]
    Upload.objects.filter(pk__in=ids).only("pk").delete()


def _storable(name: str) -> str:
    return "".join(filter(str.isprintable, name))[-_LONGEST_NAME:] or "file"
