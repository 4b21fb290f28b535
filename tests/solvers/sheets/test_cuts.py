"""Cuts for given placements, as the editor asks for them."""

import random
from decimal import Decimal

import pytest

from solvers.errors import MoveRefusedError
from solvers.sheets.check import check_layout
from solvers.sheets.cuts import derive_cuts
from solvers.sheets.plan import SheetLayout, SheetPlacement
from tests.sheet_jobs import sheet_job


def cuts_for(boxes, **settings):
    """Each box is (x, y, length, width). The cuts have passed the checker."""
    job = sheet_job([box[2:] for box in boxes], **settings)
    places = tuple(
        SheetPlacement(id=part.id, x=Decimal(box[0]), y=Decimal(box[1]))
        for part, box in zip(job.parts, boxes, strict=True)
    )
    cuts = derive_cuts(job, job.stock[0], places)
    check_layout(job, SheetLayout(stock="S1", count=1, parts=places, cuts=cuts))
    return [(cut.axis, cut.at) for cut in cuts]


def test_the_first_cut_leaves_the_larger_offcut():
    assert cuts_for([(0, 0, 80, 10)]) == [("y", 10), ("x", 80)]
    assert cuts_for([(0, 0, 10, 40)]) == [("x", 10), ("y", 40)]


def test_parts_that_end_level_share_a_cut():
    boxes = [(0, y, 80, 10) for y in (0, 10, 20)]
    assert cuts_for(boxes, first_cut="rip") == [("y", 30), ("x", 80), ("y", 10), ("y", 20)]


def test_a_narrow_part_is_cut_from_a_wider_stripe():
    assert cuts_for([(0, 0, 90, 5)], min_stripe=95) == [("x", 95), ("y", 5), ("x", 90)]


PINWHEEL = [(0, 0, 20, 10), (20, 0, 10, 20), (10, 20, 20, 10), (0, 10, 10, 20)]


@pytest.mark.parametrize(
    ("boxes", "settings", "cause"),
    [
        ([(0, 0, 40, 20), (30, 10, 40, 20)], {}, "overlap"),
        ([(0, 0, 40, 20), (41, 0, 40, 20)], {"kerf": 2}, "closer than the blade"),
        ([(70, 0, 40, 20)], {}, "off the sheet"),
        ([(0, 0, 40, 20)], {"trim": [5, 0, 0, 0]}, "into the trim"),
        (PINWHEEL, {"stages": None}, "no cut from edge to edge"),
        (
            [(0, 0, 40, 20), (40, 0, 30, 10), (40, 10, 20, 10)],
            {"first_cut": "rip"},
            "a fourth stage",
        ),
        ([(0, 0, 100, 20)], {"max_cut": 60}, "a cut of 100, and the saw cuts 60"),
        ([(0, 0, 100, 5)], {"min_stripe": 10}, "a stripe narrower than 10"),
    ],
)
def test_a_refusal_says_why(boxes, settings, cause):
    with pytest.raises(MoveRefusedError, match=cause):
        cuts_for(boxes, **settings)


@pytest.mark.parametrize("seed", range(30))
def test_whatever_was_sawn_in_so_many_stages_is_found_again(seed):
    rng, stages, kerf = random.Random(seed), 1 + seed % 5, seed % 3

    def saw(box, axis, stage):
        if stage > stages or rng.random() < 0.1:
            return [box] if rng.random() < 0.7 else []
        found, at, end = [], box[axis], box[axis] + box[axis + 2]
        while at < end:
            piece = list(box)
            piece[axis], piece[axis + 2] = at, rng.randint(1, end - at)
            found += saw(tuple(piece), 1 - axis, stage + 1)
            at += piece[axis + 2] + kerf
        return found

    boxes = saw((0, 0, 100, 50), 1, 1)
    assert len(cuts_for(boxes, stages=stages, kerf=kerf, first_cut="rip")) >= len(boxes) - 1
