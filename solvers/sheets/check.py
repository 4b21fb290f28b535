"""Checking a sheet plan by sawing it. Nothing here is shared with the search."""

from collections import defaultdict
from itertools import pairwise

from solvers.errors import PlanError
from solvers.orders.check import check_names, check_order
from solvers.sheets.boxes import part_box
from solvers.sheets.job import MatchGroup, SheetJob
from solvers.sheets.pieces import Piece, Replay, replay
from solvers.sheets.plan import Axis, SheetLayout, SheetPlacement, SheetPlan
from solvers.units import format_length


def check(job: SheetJob, plan: SheetPlan) -> None:
    """Raise `PlanError` with the first fault, unless the plan can be cut as written."""
    check_order(job, plan, lambda layout: _check_geometry(job, layout))


def check_layout(job: SheetJob, layout: SheetLayout) -> None:
    """The same for one layout, quantities aside."""
    check_names(job, layout)
    _check_geometry(job, layout)


def _check_geometry(job: SheetJob, layout: SheetLayout) -> None:
    for placement in layout.parts:
        if placement.rotated and not job.parts_by_id[placement.id].rotate:
            raise PlanError(f"part {placement.id} is turned against its grain")
    sawn = replay(job, layout)
    _check_cuts(job, sawn)
    if job.settings.min_stripe:
        _check_stripes(job, sawn.sheet)
    if job.match_groups:
        _check_matches(job, layout)


def _check_cuts(job: SheetJob, sawn: Replay) -> None:
    stages, longest = job.settings.stages, job.settings.max_cut
    trimming = _trims_lone_parts(job, sawn.sheet)
    for number, step in enumerate((step for step in sawn.steps if not step.is_trim), 1):
        if stages is not None and step.stage > stages + trimming:
            raise PlanError(f"cut {number} needs stage {step.stage}, but the saw has {stages}")
        if longest is not None and step.length > longest + job.tolerance:
            length, limit = (format_length(size, job.unit) for size in (step.length, longest))
            raise PlanError(f"cut {number} is {length} long, but the saw cuts {limit} at most")


def _trims_lone_parts(job: SheetJob, sheet: Piece) -> bool:
    """Whether one stage beyond the limit is allowed, having checked that it only trims."""
    stages = job.settings.stages
    if job.settings.exact or stages is None:
        return False
    for piece in sheet.walk():
        if piece.children and piece.children[0].stage == stages + 1 and piece.count_parts() > 1:
            x, y = (format_length(at, job.unit) for at in (piece.box.x0, piece.box.y0))
            raise PlanError(
                f"the piece at {x}, {y} needs stage {stages + 1} to separate its parts,"
                f" but the saw has {stages}"
            )
    return True


def _check_stripes(job: SheetJob, sheet: Piece) -> None:
    least = job.settings.min_stripe
    for stripe in sheet.children:
        size = stripe.box.length if sheet.axis == "x" else stripe.box.width
        if size < least - job.tolerance and stripe.count_parts():
            found, limit = (format_length(side, job.unit) for side in (size, least))
            raise PlanError(f"a stripe is {found} wide, but the saw needs at least {limit}")


def _check_matches(job: SheetJob, layout: SheetLayout) -> None:
    placed: defaultdict[str, list[SheetPlacement]] = defaultdict(list)
    for placement in layout.parts:
        if group := job.match_groups.get(placement.id):
            placed[group.parts[0].id].append(placement)
    for first, placements in placed.items():
        group = job.match_groups[first]
        if len(placements) != sum(part.quantity for part in group.parts):
            raise PlanError(f"the grain-matched parts of {group.name!r} must share one sheet")
        if not _runs_on(job, group, placements):
            raise PlanError(
                f"the grain-matched parts of {group.name!r} must follow each other in list order"
            )


def _runs_on(job: SheetJob, group: MatchGroup, placements: list[SheetPlacement]) -> bool:
    rotated = placements[0].rotated
    axis: Axis = "x" if group.end_to_end != rotated else "y"
    row = sorted(placements, key=lambda placement: placement.x if axis == "x" else placement.y)
    wanted = [part.id for part in group.parts for _ in range(part.quantity)]
    if [placement.id for placement in row] not in (wanted, wanted[::-1]):
        return False
    boxes = [part_box(job.parts_by_id[placement.id], placement) for placement in row]
    return all(placement.rotated == rotated for placement in row) and all(
        abs(after.along(axis)[0] - before.along(axis)[1] - job.settings.kerf) <= job.tolerance
        and abs(after.y0 - before.y0 if axis == "x" else after.x0 - before.x0) <= job.tolerance
        for before, after in pairwise(boxes)
    )
