"""Simulated annealing over a fixed set of bars, by exchanging runs of parts between two of them.

A bar may be overfull for a while, at a price for each step beyond its `cap`. Bar 0 is the *spill*:
the aim is to empty it down to its cap, and whenever every other bar fits and the spill is lighter
than ever, the bars are copied to `best_rows`. A run keeps its inner joints when it is moved or
reversed, so a move is priced from four joints and the prefix sums. After every move, for each bar:
`joint[i]` is the waste before part `i`, `before[i]` the load before that joint, and
`before[count] + joint[count]` the whole load.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.bars.joints import BAR_END, Floats, Ints
from solvers.bars.model import Table
from solvers.kernels import kernel

_WITHIN_BAR = 0.25  # the share of moves that reorder one bar
_FOCUS = 0.5  # the share of moves that start from a bar above its cap
_LONGEST_RUN = 4  # of those that a bar offers, apart from its tail


class Rack(NamedTuple):
    rows: Ints  # poses, by bar and place
    held: Ints  # how many parts, by bar
    before: Floats
    joint: Floats
    load: Floats
    cap: Floats
    weight: Floats  # the price of a step beyond the cap
    best_rows: Ints
    best_held: Ints
    best_spill: Floats  # one value
    spare: Ints  # two rows to work in
    random: NDArray[np.uint64]  # one value, not 0


class Run(NamedTuple):
    """The places `start` to `stop` of a bar. An empty run is the joint at `start`."""

    bar: int
    start: int
    stop: int


@kernel(_nrt=False)
def anneal(table: Table, rack: Rack, moves: int, heat: float, waste_price: float) -> bool:
    """Make up to `moves` moves. True once the spill is down to its cap and every bar fits."""
    bars, overfull = len(rack.held), 0
    for bar in range(bars):
        _measure(table, rack, bar)
        overfull += _is_overfull(rack, bar)
    focus = 0
    for _ in range(moves):
        one, other = _below(rack, bars), _below(rack, bars)
        focus = one if rack.load[one] > rack.cap[one] else focus
        if _uniform(rack) < _FOCUS and rack.load[focus] > rack.cap[focus]:
            one = focus
        allowance = -heat * math.log(1.0 - _uniform(rack))
        if one == other or _uniform(rack) < _WITHIN_BAR:
            overfull -= _is_overfull(rack, other)
            _reorder(table, rack, other, allowance, waste_price)
            overfull += _is_overfull(rack, other)
        else:
            overfull -= _is_overfull(rack, one) + _is_overfull(rack, other)
            _exchange(table, rack, one, other, allowance, heat, waste_price)
            overfull += _is_overfull(rack, one) + _is_overfull(rack, other)
        if overfull == 0 and rack.load[0] < rack.best_spill[0]:
            _keep(rack)
            if rack.load[0] <= rack.cap[0]:
                return True
    return False


@kernel(_nrt=False)
def tighten(table: Table, rack: Rack, moves: int) -> None:
    """Reorder each bar by itself, with this many moves a part, and never for the worse."""
    for bar in range(len(rack.held)):
        _measure(table, rack, bar)
        for _ in range(moves * rack.held[bar]):
            _reorder(table, rack, bar, 0.0, 1.0)


@kernel(_nrt=False)
def _exchange(
    table: Table, rack: Rack, one: int, other: int, allowance: float, heat: float, price: float
) -> None:
    """Try the runs from a random place of one bar against every run of the other."""
    now = _energy(rack, one, rack.load[one], price) + _energy(rack, other, rack.load[other], price)
    ceiling, width = now + allowance, rack.rows.shape[1]
    count, other_count = rack.held[one], rack.held[other]
    start = _below(rack, count + 1)
    chosen, chosen_other, lowest = Run(one, 0, 0), Run(other, 0, 0), np.inf
    for stop in range(start, count + 1):
        if start + _LONGEST_RUN < stop < count:
            continue
        run = Run(one, start, stop)
        rest, inner = _rest(rack, run), _inner(rack, run)
        for other_start in range(other_count + 1):
            for other_stop in range(other_start, other_count + 1):
                other_run = Run(other, other_start, other_stop)
                # First by length alone, as if every new joint were perfect.
                load, other_load = rest + _inner(rack, other_run), _rest(rack, other_run) + inner
                energy = _energy(rack, one, load, price)
                if energy > ceiling:
                    break
                if energy + _energy(rack, other, other_load, price) > ceiling:
                    continue
                given, taken = stop - start, other_stop - other_start
                if max(count - given + taken, other_count + given - taken) > width:
                    continue
                if given + taken == 0 or (
                    given + taken == count + other_count and rack.cap[one] == rack.cap[other]
                ):
                    continue
                energy = _energy(rack, one, load + _link(table, rack, run, other_run)[0], price)
                other_load += _link(table, rack, other_run, run)[0]
                energy += _energy(rack, other, other_load, price)
                if energy <= ceiling and (energy := energy + heat * _uniform(rack)) < lowest:
                    chosen, chosen_other, lowest = run, other_run, energy
    if lowest < np.inf:
        count = _splice(table, rack, chosen, chosen_other, rack.spare[0])
        other_count = _splice(table, rack, chosen_other, chosen, rack.spare[1])
        _store(table, rack, one, rack.spare[0], count)
        _store(table, rack, other, rack.spare[1], other_count)


@kernel(_nrt=False)
def _reorder(table: Table, rack: Rack, bar: int, allowance: float, price: float) -> None:
    """Move a random run to the best other joint of its bar, or reverse it where it is."""
    count = rack.held[bar]
    if count == 0:
        return
    start = _below(rack, count)
    run = Run(bar, start, start + 1 + _below(rack, count - start))
    without = _rest(rack, run) + _inner(rack, run)
    closed = without + _link(table, rack, run, Run(bar, 0, 0))[0]
    chosen, lowest, first = run, np.inf, _below(rack, count + 1)
    for step in range(count + 1):
        place = (first + step) % (count + 1)
        gap = run if place == run.start else Run(bar, place, place)
        if place <= run.start or place > run.stop:
            waste, flip = _link(table, rack, gap, run)
            load = waste + (without if place == run.start else closed - rack.joint[bar, place])
            if load < lowest and (flip or place != run.start):
                chosen, lowest = gap, load
    if _energy(rack, bar, lowest, price) > _energy(rack, bar, rack.load[bar], price) + allowance:
        return
    row = rack.spare[0]
    length = _splice(table, rack, chosen, run, row)
    if chosen.start != run.start:  # the run is now there twice: close up over its old place
        moved = run.stop - run.start
        for place in range(run.start + (moved if chosen.start < run.start else 0), count):
            row[place] = row[place + moved]
        length = count
    _store(table, rack, bar, row, length)


@kernel(_nrt=False, forceinline=True)
def _link(table: Table, rack: Rack, gap: Run, run: Run) -> tuple[float, bool]:
    """The waste of the joints that put `run` in place of `gap`, and whether it is best reversed."""
    row = rack.rows
    before = table.right[row[gap.bar, gap.start - 1]] if gap.start else BAR_END
    after = table.left[row[gap.bar, gap.stop]] if gap.stop < rack.held[gap.bar] else BAR_END
    if run.start == run.stop:
        return table.waste[before, after], False
    first, last = row[run.bar, run.start], row[run.bar, run.stop - 1]
    waste = table.waste[before, table.left[first]] + table.waste[table.right[last], after]
    if table.ways == 1:
        return waste, False
    flipped = table.waste[before, table.left[last ^ 1]] + table.waste[table.right[first ^ 1], after]
    return min(waste, flipped), flipped <= waste


@kernel(_nrt=False)
def _splice(table: Table, rack: Rack, gap: Run, run: Run, row: Ints) -> int:
    """Write the bar of `gap`, with `run` in its place, to `row`. Returns its length."""
    flip, length = _link(table, rack, gap, run)[1], gap.start
    for place in range(gap.start):
        row[place] = rack.rows[gap.bar, place]
    for step in range(run.stop - run.start):
        place = run.stop - 1 - step if flip else run.start + step
        row[length] = rack.rows[run.bar, place] ^ flip
        length += 1
    for place in range(gap.stop, rack.held[gap.bar]):
        row[length] = rack.rows[gap.bar, place]
        length += 1
    return length


@kernel(_nrt=False)
def _store(table: Table, rack: Rack, bar: int, row: Ints, count: int) -> None:
    for place in range(count):
        rack.rows[bar, place] = row[place]
    rack.held[bar] = count
    _measure(table, rack, bar)


@kernel(_nrt=False)
def _measure(table: Table, rack: Rack, bar: int) -> None:
    count, face, load = rack.held[bar], BAR_END, 0.0
    for place in range(count):
        pose = rack.rows[bar, place]
        rack.before[bar, place], rack.joint[bar, place] = load, table.waste[face, table.left[pose]]
        load += rack.joint[bar, place] + table.size[pose >> 1]
        face = table.right[pose]
    rack.before[bar, count], rack.joint[bar, count] = load, table.waste[face, BAR_END]
    rack.load[bar] = load + rack.joint[bar, count]


@kernel(_nrt=False)
def _keep(rack: Rack) -> None:
    rack.best_spill[0] = rack.load[0]
    for bar in range(len(rack.held)):
        rack.best_held[bar] = rack.held[bar]
        for place in range(rack.held[bar]):
            rack.best_rows[bar, place] = rack.rows[bar, place]


@kernel(_nrt=False, forceinline=True)
def _inner(rack: Rack, run: Run) -> float:
    """The load of a run, without the joints at its two ends."""
    span = rack.before[run.bar, run.stop] - rack.before[run.bar, run.start]
    return float(max(0.0, span - rack.joint[run.bar, run.start]))


@kernel(_nrt=False, forceinline=True)
def _rest(rack: Rack, run: Run) -> float:
    """The load of a bar without a run and the joints at its two ends."""
    span = rack.before[run.bar, run.stop] - rack.before[run.bar, run.start]
    return float(rack.load[run.bar] - span - rack.joint[run.bar, run.stop])


@kernel(_nrt=False, forceinline=True)
def _energy(rack: Rack, bar: int, load: float, waste_price: float) -> float:
    """The sizes add up to a constant, so a price on the load is a price on the waste."""
    return float(rack.weight[bar] * max(0.0, load - rack.cap[bar]) + waste_price * load)


@kernel(_nrt=False, forceinline=True)
def _is_overfull(rack: Rack, bar: int) -> int:
    return int(bar > 0 and rack.load[bar] > rack.cap[bar])


@kernel(_nrt=False, forceinline=True)
def _uniform(rack: Rack) -> float:
    """Marsaglia's xorshift, from 0 to just below 1."""
    state = rack.random[0]
    state ^= state << np.uint64(13)
    state ^= state >> np.uint64(7)
    state ^= state << np.uint64(17)
    rack.random[0] = state
    return float(np.int64(state >> np.uint64(11))) * 2.0**-53


@kernel(_nrt=False, forceinline=True)
def _below(rack: Rack, count: int) -> int:
    return int(_uniform(rack) * count)


def make_rack(rows: list[list[int]], cap: Floats, width: int, seed: int) -> Rack:
    """A rack whose bars hold at most `width` parts, with every weight 1 and nothing kept yet."""
    poses = np.zeros((len(rows), width), np.int64)
    for bar, row in enumerate(rows):
        poses[bar, : len(row)] = row
    count = np.array([len(row) for row in rows], np.int64)
    return Rack(
        rows=poses,
        held=count,
        before=np.zeros((len(rows), width + 1)),
        joint=np.zeros((len(rows), width + 1)),
        load=np.zeros(len(rows)),
        cap=cap,
        weight=np.ones(len(rows)),
        best_rows=poses.copy(),
        best_held=count.copy(),
        best_spill=np.full(1, np.inf),
        spare=np.zeros((2, 2 * width), np.int64),
        random=np.random.SeedSequence(seed).generate_state(1, np.uint64) | np.uint64(1),
    )
