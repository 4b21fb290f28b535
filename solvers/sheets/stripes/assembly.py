"""Matching the stripes that a dive has fixed with the heights that its sheets offer."""

from bisect import bisect_left, insort
from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Mapping

from solvers.sheets.model import Model
from solvers.sheets.patterns import Block, Packing, pattern_of

Stripes = tuple[Block, ...]
_Run = tuple[Stripes, int]  # what each of so many sheets holds


def assemble(
    model: Model,
    frame: int,
    stripes: Mapping[tuple[int, Block], int],
    sheets: Mapping[tuple[int, ...], int],
    supply: int,
) -> Packing:
    """Stripes come with the row of the height that they need, and sheets are rows of heights.

    A stripe that finds no height goes where there is room, or on one of `supply` further sheets.
    Like sheets get like stripes as long as those last, so that they can be sawn in stacks.
    """
    queues, homeless = _match(stripes, sheets)
    runs: list[_Run] = []
    for rows, count in sheets.items():
        filled: list[_Run] = [((), count)]
        for row in rows:
            filled = [run for held, n in filled for run in _hand_out(queues[row], held, n)]
        runs += filled
    packing: Packing = Counter()
    for held, count in _squeeze_in(model, frame, [*runs, ((), supply)], homeless):
        if held and count:
            packing[pattern_of(frame, held)] += count
    return packing


def _match(
    stripes: Mapping[tuple[int, Block], int], sheets: Mapping[tuple[int, ...], int]
) -> tuple[defaultdict[int, deque[tuple[Block, int]]], Counter[Block]]:
    """Give each stripe, tallest first, the lowest height that is enough."""
    places: Counter[int] = Counter()
    for rows, count in sheets.items():
        for row in rows:
            places[row] += count
    queues: defaultdict[int, deque[tuple[Block, int]]] = defaultdict(deque)
    rising, enough, homeless = sorted(places), list[int](), Counter[Block]()
    for (need, stripe), count in sorted(stripes.items(), reverse=True):
        while rising and rising[-1] >= need:
            enough.append(rising.pop())
        while count and enough:
            taken = min(count, places[enough[-1]])
            queues[enough[-1]].append((stripe, taken))
            places[enough[-1]] -= taken
            count -= taken
            if not places[enough[-1]]:
                enough.pop()
        homeless[stripe] += count
    return queues, +homeless


def _hand_out(queue: deque[tuple[Block, int]], held: Stripes, sheets: int) -> Iterator[_Run]:
    """Give each of these like sheets one stripe from the queue."""
    while sheets and queue:
        stripe, count = queue.popleft()
        if count > sheets:
            queue.appendleft((stripe, count - sheets))
        yield (*held, stripe), min(count, sheets)
        sheets -= min(count, sheets)
    if sheets:
        yield held, sheets


def _squeeze_in(model: Model, frame: int, runs: list[_Run], homeless: Counter[Block]) -> list[_Run]:
    """Put each stripe on the sheet that has least room for it."""

    def height(*stripes: Block) -> int:
        return sum(max(stripe.thick, model.min_stripe) for stripe in stripes)

    rooms = sorted((model.frames[frame].height - height(*held), held, n) for held, n in runs)
    for stripe, count in homeless.items():
        while count and (place := bisect_left(rooms, (height(stripe),))) < len(rooms):
            room, held, sheets = rooms.pop(place)
            each = min(count, room // height(stripe))
            taken = min(sheets, count // each)
            insort(rooms, (room - each * height(stripe), held + each * (stripe,), taken))
            if taken < sheets:
                insort(rooms, (room, held, sheets - taken))
            count -= each * taken
    return [(held, count) for _, held, count in rooms]
