"""Which frames the programme may use. Each adds to its work, and to what its dive leaves over."""

from collections import Counter
from typing import NamedTuple

from solvers.sheets.model import Model
from solvers.sheets.patterns import Packing, price_of, stock_used

_MOST_STOCK = 3


class Choice(NamedTuple):
    frames: list[int]
    replaced: set[int]  # the stock whose sheets it plans afresh

    def among(self, model: Model, packing: Packing) -> Packing:
        frames = model.frames
        return Counter({p: n for p, n in packing.items() if frames[p.frame].stock in self.replaced})


def choices_for(model: Model, packing: Packing) -> list[Choice]:
    """The stock that is cheapest by area, if it can do alone; then that with the most used."""
    frames = [
        index
        for index, frame in enumerate(model.frames)
        if frame.depth > 1 and frame.tallest and model.allowed[index].any()
    ]
    paid = {stock for index in frames if model.prices[stock := model.frames[index].stock]}
    if not paid:
        return []

    def frames_of(*stock: int) -> list[int]:
        return [index for one in stock for index in frames if model.frames[index].stock == one]

    rates, spent = model.prices / model.stock_areas, model.prices * stock_used(model, packing)
    main = min(paid, key=lambda stock: rates[stock])
    others = sorted(paid - {main}, key=lambda stock: (-spent[stock], rates[stock]))
    mix = [main, *others[: _MOST_STOCK - 1]]
    is_enough = model.supply[main] * model.stock[main].price >= price_of(model, packing)
    if others and is_enough and model.fitting(frames_of(main))[model.demand > 0].all():
        return [Choice(frames_of(main), paid), Choice(frames_of(*mix), paid)]
    return [Choice(frames_of(*mix), set(mix))]
