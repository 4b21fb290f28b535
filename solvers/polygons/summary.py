"""The figures shown above a polygon plan."""

from decimal import Decimal

import numpy as np

from solvers.polygons.job import PolygonJob, Ring
from solvers.polygons.plan import PolygonPlan
from solvers.polygons.rings import signed_area
from solvers.summary import Summary, Usage
from solvers.units import exact


def summarise(job: PolygonJob, plan: PolygonPlan) -> Summary:
    usage = Usage(
        stock_used=1,
        stock_size=_area(job.blank),
        stock_cost=job.blank_cost or Decimal(0),
        parts_cut=1,
        part_size=_area(job.part),
        cuts=len(plan.cuts),
        cut_length=plan.cost,
    )
    return Summary(materials={job.material: usage})


def _area(ring: Ring) -> Decimal:
    return exact(abs(signed_area(np.array(ring))))
