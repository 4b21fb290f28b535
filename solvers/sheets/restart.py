"""Reading an earlier plan back into patterns, so that the search can go on from it."""

from collections import Counter
from collections.abc import Iterator

from solvers.sheets.model import Model
from solvers.sheets.patterns import Block, Packing, Pattern, join, keeps_the_rules, leaf, pattern_of
from solvers.sheets.pieces import Piece, replay
from solvers.sheets.plan import SheetLayout, SheetPlan


def packing_of(model: Model, plan: SheetPlan) -> Packing:
    """The plan's layouts, leaving out those that the search's trees cannot express."""
    items = {part.id: index for index, item in enumerate(model.items) for part in item.parts}
    packing: Packing = Counter()
    for layout in plan.layouts:
        if layout.parts and (pattern := _pattern_of(model, layout, items)):
            packing[pattern] += layout.count
    return packing


def _pattern_of(model: Model, layout: SheetLayout, items: dict[str, int]) -> Pattern | None:
    if any(model.items[items[placement.id]].group for placement in layout.parts):
        return None
    sheet = replay(model.job, layout).sheet
    frames = [i for i, f in enumerate(model.frames) if model.stock[f.stock].id == layout.stock]
    for index in sorted(frames, key=lambda i: model.frames[i].cross != (sheet.axis == "x")):
        cross, shapes = model.frames[index].cross, []
        for placement in layout.parts:
            part = model.job.parts_by_id[placement.id]
            turned = placement.rotated != (part.rotate and part.width > part.length)
            shapes.append(2 * items[part.id] + (turned != cross))
        # A sheet that is first cut the other way is one stripe.
        stripes = sheet.children if sheet.axis == ("x" if cross else "y") else [sheet]
        pattern = pattern_of(index, _blocks(model, stripes, shapes, 1))
        if keeps_the_rules(model, pattern):
            return pattern
    return None


def _blocks(model: Model, pieces: list[Piece], shapes: list[int], depth: int) -> Iterator[Block]:
    for piece in pieces:
        if piece.part is not None:
            yield leaf(model, shapes[piece.part], depth)
        elif children := list(_blocks(model, piece.children, shapes, depth + 1)):
            yield join(children)
