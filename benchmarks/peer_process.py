"""Runs PackingSolver on one instance in whole numbers, with no kerf or trim.

This runs in the peer's own environment, so it imports nothing of Kerfwise.
"""

import json
import resource
import sys
import time
from typing import Any

from packingsolver import Objective, onedimensional, rectangleguillotine

_FIRST_CUTS = {"rip": "Horizontal", "cross": "Vertical", "any": "Any"}


def _builder(module: Any, request: dict[str, Any]) -> Any:
    builder = module.InstanceBuilder()
    mixed = len(request["stock"]) > 1
    builder.set_objective(Objective.VariableSizedBinPacking if mixed else Objective.BinPacking)
    for stock in request["stock"]:
        builder.add_bin_type(*stock["size"], cost=stock["cost"], copies=stock["copies"])
    for part in request["parts"]:
        grain = {"oriented": not part["rotate"]} if module is rectangleguillotine else {}
        builder.add_item_type(*part["size"], copies=part["copies"], **grain)
    if module is rectangleguillotine:
        if request["stages"]:
            builder.set_number_of_stages(request["stages"])
        else:
            builder.set_number_of_stages_unlimited()
        builder.set_cut_type(module.CutType.Exact if request["exact"] else module.CutType.NonExact)
        first = getattr(module.CutOrientation, _FIRST_CUTS[request["first_cut"]])
        builder.set_first_stage_orientation(first)
    return builder


def _placements(used: Any) -> list[list[int]]:
    if isinstance(used, onedimensional.SolutionBin):
        return [[item.item_type_id, item.start] for item in used.items]
    parts = (node for node in used.nodes if node.d > 0 and node.item_type_id >= 0)
    return [[node.item_type_id, node.l, node.b, node.r - node.l] for node in parts]


def _answer(request: dict[str, Any]) -> dict[str, Any]:
    module = rectangleguillotine if request["kind"] == "sheets" else onedimensional
    parameters = module.OptimizeParameters()
    parameters.time_limit, parameters.verbosity_level = request["seconds"], 0
    parameters.reduction_parameters.reduce = request["reduce"]
    started = time.monotonic()
    solution = module.optimize(_builder(module, request).build(), parameters).solution
    seconds = time.monotonic() - started
    bins = [solution.bin(index) for index in range(solution.number_of_different_bins())]
    return {
        "seconds": seconds,
        "megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
        "layouts": [[used.bin_type_id, used.copies, _placements(used)] for used in bins],
    }


if __name__ == "__main__":
    print(json.dumps(_answer(json.load(sys.stdin))))
