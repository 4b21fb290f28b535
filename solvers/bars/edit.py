"""Hand edits to one bar, as `solvers.orders.handling.Handling` describes them.

Rolling a run of parts together changes none of the joints within it. So wherever a move makes a
new joint, all that follows is rolled to nest there, and the other joints stay as they were.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

from solvers.bars.bounds import least_size, room_of
from solvers.bars.check import check_layout
from solvers.bars.faces import faces, leans
from solvers.bars.job import BarJob, Section
from solvers.bars.placing import Pose, best_roll, close_up, orientations
from solvers.bars.plan import BarLayout, BarPlacement
from solvers.errors import MoveRefusedError, PlanError
from solvers.orders.handling import Place

Held = Sequence[BarPlacement]

_FULL_TURN = Decimal(360)
_NO_GAIN = 1e-6  # a reversal or a new order must be shorter by this much to be made


def empty(stock_id: str) -> BarLayout:
    return BarLayout(stock=stock_id, count=1, parts=())


def from_tray(job: BarJob, part_id: str) -> Held:
    return (BarPlacement(id=part_id, x=Decimal(0)),)


def inseparable(job: BarJob, layout: BarLayout, indices: Sequence[int]) -> tuple[int, ...]:
    return tuple(indices)


def groups(job: BarJob, layout: BarLayout) -> dict[str, list[list[int]]]:
    return {}


def without(job: BarJob, layout: BarLayout, lifted: Sequence[int]) -> BarLayout:
    return _laid(job, layout, _closed_over(job, layout, lifted))


def places(job: BarJob, layout: BarLayout, held: Held, lifted: Sequence[int]) -> list[Place]:
    staying = _staying(layout, lifted)
    stock, section = job.stock_by_id[layout.stock], _section(job, layout)
    parts = [job.parts_by_id[placement.id] for placement in (*staying, *held)]
    if sum(least_size(part, section, job.settings.kerf) for part in parts) > room_of(job, stock):
        return []
    rest = _closed_over(job, layout, lifted)
    own_gap = sum(p.x < held[0].x for p in staying) if lifted else None
    allowed: dict[object, bool] = {}  # gaps between like ends give one answer
    found = []
    for gap, x in enumerate(_gap_positions(job, staying)):
        key = gap == 0, tuple(_ends(job, pose) for pose in rest[max(0, gap - 1) : gap + 1])
        if key not in allowed:
            allowed[key] = False
            with suppress(MoveRefusedError):
                allowed[key] = bool(_inserted(job, layout, rest, gap, held))
        if allowed[key] and gap != own_gap:
            found.append(_place(job, layout, staying, gap, x, held))
    return found


def put(
    job: BarJob,
    layout: BarLayout,
    held: Held,
    lifted: Sequence[int],
    where: str | tuple[float, float],
) -> BarLayout:
    positions = _gap_positions(job, _staying(layout, lifted))
    gaps = {str(gap): gap for gap in range(len(positions))}
    if not isinstance(where, str):
        gap = min(gaps.values(), key=lambda gap: abs(positions[gap] - where[0]))
    elif where in gaps:
        gap = gaps[where]
    else:
        raise MoveRefusedError("there is no such place on this bar")
    return _inserted(job, layout, _closed_over(job, layout, lifted), gap, held)


def exchange(job: BarJob, layout: BarLayout, swaps: Mapping[tuple[int, ...], Held]) -> BarLayout:
    coming = {indices[0]: held for indices, held in swaps.items()}
    gone = {index for indices in swaps for index in indices}
    runs: list[list[Pose]] = [[]]
    for index in _order(layout):
        if index in gone:
            runs += [_poses(coming.get(index, ())), []]
        else:
            runs[-1] += _poses([layout.parts[index]])
    return _laid(job, layout, _joined(job, *runs))


def turn(job: BarJob, layout: BarLayout, indices: Sequence[int], how: str) -> BarLayout:
    """A reversed part is rolled to nest. A rolled one takes its next roll, and nothing follows."""
    if how == "reverse":
        chosen = ((index, layout.parts[index]) for index in indices)
        return exchange(
            job, layout, {(i,): [replace(p, reversed=not p.reversed)] for i, p in chosen}
        )
    if how != "roll":
        raise MoveRefusedError("a part on a bar can be reversed or rolled")
    rolls = _rolls(job, layout.parts[indices[0]].id)
    if len(rolls) == 1:
        raise MoveRefusedError("this section may not be rolled")
    parts = [
        replace(part, roll=(part.roll + rolls[1]) % _FULL_TURN) if index in indices else part
        for index, part in enumerate(layout.parts)
    ]
    return _laid(job, layout, _poses(parts))


def restock(job: BarJob, layout: BarLayout, stock_id: str) -> BarLayout:
    return _laid(job, replace(layout, stock=stock_id), _poses(layout.parts))


def best_order(job: BarJob, layout: BarLayout) -> BarLayout:
    from solvers.bars import ordering  # it brings in numba, which no other move needs

    stock = job.stock_by_id[layout.stock]
    best = _laid(job, layout, _poses(ordering.best_order(job, stock, [p.id for p in layout.parts])))
    if _last_tip(job, best) >= _last_tip(job, layout) - _NO_GAIN:
        raise MoveRefusedError("no order was found that leaves a longer offcut")
    return best


def _section(job: BarJob, layout: BarLayout) -> Section:
    return job.section_of(job.stock_by_id[layout.stock].material)


def _order(layout: BarLayout) -> list[int]:
    return sorted(range(len(layout.parts)), key=lambda index: layout.parts[index].x)


def _staying(layout: BarLayout, lifted: Sequence[int]) -> list[BarPlacement]:
    return [layout.parts[index] for index in _order(layout) if index not in lifted]


def _poses(placements: Held) -> list[Pose]:
    return [Pose(p.id, p.reversed, p.roll) for p in sorted(placements, key=lambda p: p.x)]


def _rolls(job: BarJob, part_id: str) -> list[Decimal]:
    return [roll for reverse, roll in orientations(job, job.parts_by_id[part_id]) if not reverse]


def _ends(job: BarJob, pose: Pose) -> object:
    part = job.parts_by_id[pose.id]
    return part.start, part.end, part.scores, pose.reversed


def _closed_over(job: BarJob, layout: BarLayout, lifted: Sequence[int]) -> list[Pose]:
    runs: list[list[Pose]] = [[]]
    for index in _order(layout):
        if index in lifted:
            runs.append([])
        else:
            runs[-1] += _poses([layout.parts[index]])
    return _joined(job, *runs)


def _joined(job: BarJob, *runs: Sequence[Pose]) -> list[Pose]:
    joined: list[Pose] = []
    for run in filter(None, runs):
        by = _roll_to_nest(job, joined[-1], run[0]) if joined else 0
        joined += [pose._replace(roll=(pose.roll + by) % _FULL_TURN) for pose in run]
    return joined


def _roll_to_nest(job: BarJob, before: Pose, pose: Pose) -> Decimal:
    behind, own = (leans(job.parts_by_id[p.id], p.reversed, p.roll) for p in (before, pose))
    return best_roll(job.section_of(job.parts_by_id[pose.id].material), own, behind[1])


def _inserted(job: BarJob, layout: BarLayout, rest: list[Pose], gap: int, held: Held) -> BarLayout:
    """The parts go in as they lay, or end for end where only that fits or it nests better."""
    ways = [_poses(held)]
    if _section(job, layout).reverse:
        ways.append([pose._replace(reversed=not pose.reversed) for pose in reversed(ways[0])])
    results, refusals = [], []
    for way in ways:
        try:
            results.append(_laid(job, layout, _joined(job, rest[:gap], way, rest[gap:])))
        except MoveRefusedError as refusal:
            refusals.append(refusal)
    if not results:
        raise refusals[0]
    shortest = min(_last_tip(job, result) for result in results)
    return next(result for result in results if _last_tip(job, result) <= shortest + _NO_GAIN)


def _laid(job: BarJob, layout: BarLayout, poses: Sequence[Pose]) -> BarLayout:
    result = replace(layout, parts=close_up(job, job.stock_by_id[layout.stock], poses))
    try:
        check_layout(job, result)
    except PlanError as fault:
        raise MoveRefusedError(str(fault)) from None
    return result


def _last_tip(job: BarJob, layout: BarLayout) -> float:
    return float(max((p.x + job.parts_by_id[p.id].length for p in layout.parts), default=0))


def _gap_positions(job: BarJob, staying: Held) -> list[float]:
    return [float(job.settings.trim[0]), *(faces(job, part)[1].centre for part in staying)]


def _place(job: BarJob, layout: BarLayout, staying: Held, gap: int, x: float, held: Held) -> Place:
    label = f"after {job.parts_by_id[staying[gap - 1].id].label}" if gap else "the start"
    length = 0.0
    if gap == len(staying):
        free = float(job.stock_by_id[layout.stock].length) - x
        length = min(free, float(sum(job.parts_by_id[part.id].length for part in held)))
    return Place(str(gap), label, x, 0.0, length, 1.0)
