"""The rules of one bar: refusals, the checker, placing, cuts and profiles."""

from dataclasses import replace
from decimal import Decimal

import pytest

from solvers import Job, JobError, PlanError, solve
from solvers.bars.check import check_layout
from solvers.bars.cuts import saw_cuts
from solvers.bars.faces import outline
from solvers.bars.ordering import best_order
from solvers.bars.placing import close_up, orientations
from solvers.bars.plan import BarLayout
from solvers.bars.profiles import from_tips, section_for, to_tips
from solvers.bars.summary import summarise
from solvers.errors import MoveRefusedError

FRAME = {"id": "A", "length": 500, "start": [45, 0], "end": [45, 0], "quantity": 2}


def job_of(parts, section=None, bar=2000, **settings):
    data = {"format": 1, "kind": "bars", "unit": "mm", "parts": parts, "settings": settings}
    section = {"height": 100, "width": 50} if section is None else section
    return Job.from_dict(data | {"stock": [{"id": "S", "length": bar}], "sections": {"": section}})


def laid(job, *poses):
    return BarLayout(stock="S", count=1, parts=close_up(job, job.stock[0], poses))


@pytest.mark.parametrize(
    ("change", "section", "place", "cause"),
    [
        ({"length": 199}, None, "length", "ends cross"),
        ({"length": 100, "end": [-45, 0]}, None, "length", "ends cross"),
        ({"start": [89, 0]}, None, "start", "almost along the bar"),
        ({"end": [0, 30]}, {"height": 100}, "end", "needs a width"),
        ({"end": [0, 0]}, {}, "start", "needs a height"),
    ],
)
def test_an_impossible_part_is_refused_with_place_and_cause(change, section, place, cause):
    with pytest.raises(JobError, match=rf"parts\[0\].{place}: .*{cause}"):
        job_of([FRAME | change], section)


def test_a_triangle_can_be_cut():
    assert solve(job_of([FRAME | {"length": 200}], bar=300), iterations=100).cost == 300


def test_matching_faces_are_one_cut():
    r"""
      ______  __________
     /      \ \        /
    /________\ \______/
    """
    job = job_of([FRAME], kerf=4)
    layout = laid(job, ("A", False, 0), ("A", False, 180))
    cuts = saw_cuts(job, layout)
    assert layout.parts[1].x == Decimal("405.656854")
    assert [(cut.angles[0], cut.shared, cut.trim, cut.frees) for cut in cuts] == [
        (45, False, True, ()),
        (-45, True, False, (0,)),
        (45, False, False, (1,)),
    ]
    assert [cut.fence for cut in cuts[1:]] == [500, 500]
    assert [x for x, _ in outline(job, layout.parts[0])] == pytest.approx([0, 500, 400, 100])


def test_square_faces_at_the_ends_of_the_bar_take_no_cut():
    job = job_of([{"id": "A", "length": 497, "quantity": 2}], bar=1000, kerf=6)
    [cut] = saw_cuts(job, laid(job, ("A", False, 0), ("A", False, 0)))
    assert (cut.position, cut.frees) == (497, (0, 1))


def test_square_ends_may_be_off_by_noise_and_no_more():
    job = job_of([{"id": "A", "length": 100.1, "quantity": 2}], kerf=3)
    first, second = (layout := laid(job, ("A", False, 0), ("A", False, 0))).parts
    check_layout(job, replace(layout, parts=(first, replace(second, x=Decimal("103.09998")))))
    with pytest.raises(PlanError, match="blade needs 3 mm"):
        check_layout(job, replace(layout, parts=(first, replace(second, x=Decimal("103.0998")))))


def test_a_refused_sequence_says_why():
    job = job_of([{"id": "A", "length": 506, "scores": [10, 50]}], bar=1000, min_score_gap=70)
    with pytest.raises(MoveRefusedError, match="score lines too close"):
        laid(job, ("A", False, 0), ("A", False, 0))
    with pytest.raises(MoveRefusedError, match="12 mm too long for this bar"):
        laid(job, ("A", False, 0), ("A", True, 0))


def test_an_oblong_section_is_never_given_a_quarter_turn():
    job = job_of([FRAME], {"height": 100, "width": 50, "roll": "quarter"})
    assert {roll for _, roll in orientations(job, job.parts[0])} == {0, 180}
    assert "half turns only" in solve(job, iterations=100).warnings[0]


@pytest.mark.parametrize("count", [4, 16])
def test_the_best_order_nests_every_joint(count):
    ends = [{"id": name, "length": 500, "start": [0, 0], "end": [45, 0]} for name in "LR"]
    job = job_of([FRAME, *ends], bar=10_000)
    placements = best_order(job, job.stock[0], ["L", "R", *"A" * (count - 2)])
    assert placements[-1].x + 500 == 500 * count - 100 * (count - 1)


def test_a_profile_sets_the_rules():
    size = Decimal(40)
    assert section_for("box", size, size).roll == "quarter"
    assert section_for("box", size, size, show_face=True).roll == "none"
    assert section_for("tube", size).true_roll == "any"
    assert not section_for("angle", size, size).reverse
    assert not section_for("timber", size, direction=True).reverse


@pytest.mark.parametrize(("measure", "length"), [("tips", 500), ("centre", 400), ("short", 300)])
def test_lengths_convert_to_and_from_tip_to_tip(measure, length):
    job = job_of([FRAME])
    shape = job.section_of(""), job.parts[0].start, job.parts[0].end
    assert to_tips(Decimal(length), measure, *shape) == 500
    assert from_tips(Decimal(500), measure, *shape) == length


@pytest.mark.parametrize(("least", "kept"), [(None, [1086]), (1100, [])])
def test_the_summary_counts_cuts_and_offcuts(least, kept):
    job = job_of([FRAME], kerf=3, trim=[0, 5], min_offcut=least)
    summary = summarise(job, solve(job, iterations=2000))
    assert (summary.total.cuts, summary.total.part_size) == (3, 800)
    assert [offcut.length for offcut in summary.offcuts] == kept
