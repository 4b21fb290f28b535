"""What the annealing is used for: cutting more, paying less, and tidying up.

Each method takes some of a plan's sheets, and the stock that the whole plan leaves unused.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from solvers.budget import Budget
from solvers.sheets.annealing.floor import Floor, Layouts, Tables, node_count
from solvers.sheets.annealing.state import RUN
from solvers.sheets.annealing.stepper import Stepper
from solvers.sheets.arrays import Floats, Integers, Records
from solvers.sheets.model import Model
from solvers.sheets.patterns import Packing, Pattern, limited, made_by, part_count, price_of
from solvers.sheets.ranking import finish_of
from solvers.units import Grid

# Temperatures and the price of a cut are in mean part areas.
_HOT, _COOL, _COLD = 0.018, 0.005, 0.0005
# Those suit lists that waste this share. Lists that must waste more are harder to stir.
_USUAL_WASTE, _MOST_HEAT = 0.025, 4.0
_MOST_BOOST = 3
_CUT_PRICES = {"offcut": 0.004, "layouts": 0.004, "cuts": 0.25}
_SETTLING_STEPS = 4
_FREED = 3


class Annealer:
    def __init__(self, model: Model) -> None:
        self._model, self._tables = model, Tables.of(model)
        self._mean_area = float(self._tables.items["area"] @ model.demand / model.demand.sum())
        step = float(Grid.fitting(stock.price for stock in model.stock).step)
        self._least_saving = max(step / 2, float(model.prices.max()) * 1e-9)

    def can_hold(self, pattern: Pattern) -> bool:
        return node_count(pattern) <= self._tables.row_length

    def cut_more(
        self, packing: Packing, lost: Counter[int], supply: Integers, budget: Budget
    ) -> Packing:
        """Bring as much of the `lost` items' value onto the sheets as can be, at any cost."""
        tables = self._weighted(self._charged(0.01, 0.0), self._values())
        run, best = self._run(packing), packing
        with Stepper(budget, packing.total()) as stepper:
            floors = self._floors(stepper, tables, _singles(packing), supply)
            for floor in floors:
                floor.pool.update(lost)
            least = floors[0].pool_weight
            for _ in self._cooling(run, budget, part_count(packing) + len(lost), 4 * _HOT, _COOL):
                stepper.step(floors, run, math.inf)
                lightest = min(floors, key=lambda floor: floor.pool_weight)
                if lightest.pool_weight < least * (1 - 1e-12):
                    least, best = lightest.pool_weight, lightest.packing()
                if not lightest.pool:
                    return lightest.packing()
        return best

    def pay_less(
        self,
        packing: Packing,
        supply: Integers,
        goal: float,
        budget: Budget,
        report: Callable[[Packing], None],
        worth: Floats | None = None,
        heat: float | None = None,
    ) -> Packing:
        """Whenever every part has a place, take a sheet away, until the cost is down to `goal`.

        The result ends on a sheet that holds only what the last attempt could not place.
        `worth` says what each item costs to cut, where that is known better than by its area.
        """
        run, best, saving = self._run(packing), packing, self._least_saving
        tables, hot = self._charged(0.3, 0.0), _HOT
        if worth is not None:
            heat, weights = 1.0, blend(worth, self._tables.items["area"], self._model.demand)
            tables, hot = self._weighted(self._charged(0.7, 0.0), weights), 3 * _HOT
        with Stepper(budget, packing.total()) as stepper:
            floors = self._floors(stepper, tables, _singles(packing), supply)
            cost = floors[0].cost
            if cost < goal + saving:
                return best
            for reheated in self._cooling(run, budget, part_count(packing), hot, _COOL):
                withheld = _sheets_withheld(budget.used) if stepper.hands > 1 else 0.0
                limit = max(0.0, cost * (1 - withheld / packing.total()) - saving)
                for floor in floors:
                    if reheated:
                        floor.release()
                        if len(supply) > 1 and stepper.rng.random() < 0.6:
                            floor.force_another_mix(stepper.rng)
                    while floor.cost > limit:
                        floor.close_emptiest()
                if heat is None and budget.used > 0.15:
                    heat = min(max(floors[0].waste / _USUAL_WASTE, 1.0), _MOST_HEAT)
                run["temperature"] *= heat or 1.0
                stepper.step(floors, run, limit)
                if done := [floor for floor in floors if not floor.pool]:
                    cheapest = min(done, key=lambda floor: floor.cost)
                    cost, best = cheapest.cost, cheapest.packing()
                    report(best)
                    if cost < goal + saving:
                        return best
            nearest = min(floors, key=lambda floor: floor.pool_weight)
            nearest.release()
            stepper.stop_dealing()
            for _ in range(_SETTLING_STEPS):
                stepper.step([nearest], run, cost + saving)
                if not nearest.pool:
                    return nearest.packing()
        return best

    def polish(self, packing: Packing, supply: Integers, budget: Budget) -> Packing:
        """Gather the free space and save cuts. Layouts are listed emptiest first.

        They keep their counts, but for the first few sheets when a large offcut matters most.
        """
        run, prefer = self._run(packing), self._model.job.settings.prefer
        run["cut_weight"] = _CUT_PRICES[prefer] * self._mean_area
        hot = max(_HOT, _CUT_PRICES[prefer] / 3)
        tables = self._charged(4.0, 0.0 if price_of(self._model, packing) else 1.5)
        freed = Counter(islice(packing.elements(), _FREED if prefer == "offcut" else 0))
        layouts = [*_singles(freed), *(packing - freed).items()]
        with Stepper(budget, len(layouts)) as stepper:
            floors = self._floors(stepper, tables, layouts, supply)
            cost = floors[0].cost
            for _ in self._cooling(run, budget, None, hot, _COLD):
                stepper.step(floors, run, cost + self._least_saving)
        model, found = self._model, [*(floor.packing() for floor in floors), packing]
        return min(found, key=lambda one: (price_of(model, one), finish_of(model, one)))

    def merge(
        self, packing: Packing, pair: tuple[Pattern, Pattern], supply: Integers, budget: Budget
    ) -> Packing | None:
        """Try to cut two layouts of one stock as one, with help from the others."""
        model, count = self._model, packing[pair[0]] + packing[pair[1]]
        items = made_by(model, Counter({pattern: packing[pattern] for pattern in pair}))
        merged = limited(pair[0], items // count)
        items -= made_by(model, Counter({merged: count}))
        layouts = [entry for entry in packing.items() if entry[0] not in pair] + [(merged, count)]
        run = self._run(packing)
        with Stepper(budget, len(layouts)) as stepper:
            floors = self._floors(stepper, self._charged(0.3, 0.0), layouts, supply)
            for floor in floors:
                floor.pool.update({item: n for item, n in enumerate(items.tolist()) if n})
            limit = floors[0].cost + self._least_saving
            for _ in self._cooling(run, budget, None, 8 * _HOT, _HOT):
                stepper.step(floors, run, limit)
                if done := [floor for floor in floors if not floor.pool]:
                    return done[0].packing()
        return None

    def _cooling(
        self, run: Records, budget: Budget, parts: int | None, hot: float, cool: float
    ) -> Iterator[bool]:
        """Lower the temperature until the budget is over.

        With few parts it goes up again now and then, each time to another height, and says so.
        """
        cycle = math.inf if parts is None else (20 * parts**2 + 1000) * budget.threads
        began, boost, rng = 0, 1.0, np.random.default_rng(budget.seed)
        while not budget.over:
            if reheated := budget.spent - began >= cycle:
                began, boost = budget.spent, _MOST_BOOST ** rng.random()
            progress = max(budget.used, (budget.spent - began) / cycle)
            run["temperature"] = self._mean_area * boost * hot * (cool / hot) ** progress
            yield reheated

    def _run(self, packing: Packing) -> Records:
        model, run = self._model, np.zeros(1, RUN)
        run["scale"], run["sliver"] = self._tables.scale, model.sliver
        run["min_stripe"] = model.min_stripe
        # A small job has few ways to go, so its moves must be bolder to find them all.
        run["blink"] = min(0.2, max(0.01, 1 / max(1, part_count(packing))))
        run["whole_sheet"] = max(0.025, 0.1 / max(1, len(packing)))
        run["restock"] = 0.25 if len(model.stock) > 1 else 0.0
        return run

    def _charged(self, by_price: float, by_area: float) -> Tables:
        """The tables with a charge on open sheets. Prices count as the most area they can buy."""
        frames = self._tables.frames.copy()
        rates = frames["price"] / frames["area"]
        rate = rates[rates > 0].min() if rates.any() else 1.0
        frames["charge"] = by_price * frames["price"] / rate + by_area * frames["area"]
        return self._tables._replace(frames=frames)

    def _weighted(self, tables: Tables, weights: Floats) -> Tables:
        items = tables.items.copy()
        items["weight"] = weights
        return tables._replace(items=items)

    def _values(self) -> Floats:
        """Each item's value, scaled to its area for the items that only just find room."""
        model, areas = self._model, self._tables.items["area"]
        densities = np.array([float(item.value) for item in model.items]) / areas
        order = np.argsort(-densities)
        sizes = np.zeros(len(model.stock))
        sizes[self._tables.frames["stock"]] = self._tables.frames["area"]
        filled = np.cumsum((areas * model.demand)[order])
        marginal = order[min(len(order) - 1, int(np.searchsorted(filled, sizes @ model.supply)))]
        unit = densities[marginal] or densities[densities > 0].min(initial=math.inf)
        return np.asarray(areas * np.maximum(densities / unit, 1e-3))

    def _floors(
        self, stepper: Stepper, tables: Tables, layouts: Layouts, supply: Integers
    ) -> list[Floor]:
        return [Floor(self._model, tables, layouts, supply) for _ in range(stepper.floors)]


def blend(worth: Floats, areas: Floats, demand: Integers) -> Floats:
    """Mostly the worth, on the scale of areas. An item that is worth nothing still counts."""
    return np.asarray(0.2 * areas + 0.8 * worth * (areas @ demand) / (worth @ demand or 1.0))


def _sheets_withheld(progress: float) -> float:
    """Parts in the pool keep the moves going, and a pool that is dealt out needs more of them."""
    return 0.0 if not 0.2 < progress < 0.65 else 2.2 if progress < 0.45 else 1.1


def _singles(packing: Packing) -> Layouts:
    return [(pattern, 1) for pattern in packing.elements()]
