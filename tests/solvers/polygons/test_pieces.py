import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings

import solvers
from solvers.polygons import pieces
from solvers.polygons.assemble import total_length
from solvers.polygons.lines import Line, completed, cuts_along, edge_lines, length_of, line_of
from solvers.polygons.rotation import best_angle
from solvers.polygons.shapes import Shapes
from solvers.polygons.summary import summarise
from tests.solvers.polygons.outlines import CROSS, LENS, SQUARE, STRIP, box, job, random_jobs


def area(ring):
    return shapely.Polygon(np.subtract(ring, ring[0])).area


@settings(max_examples=25)
@given(random_jobs() | random_jobs(convex=False, most_corners=5))
def test_steps_lose_nothing_and_their_marks_find_the_cut(problem):
    plan = solvers.solve(problem, iterations=20)
    piece = problem.blank
    for step in pieces.steps(problem, plan):
        assert area(step.before) == pytest.approx(area(piece))
        assert area(step.kept) + area(step.waste) == pytest.approx(area(piece), abs=0.5)
        for mark, end in zip(step.marks, (step.cut.start, step.cut.end), strict=True):
            corner, other = (np.array(step.before[k]) for k in (mark.corner, mark.towards))
            marked = corner + (other - corner) * mark.distance / math.dist(corner, other)
            assert math.dist(marked, end) < 0.01
        piece = step.kept
    assert area(piece) == pytest.approx(area(pieces.hull(problem)), abs=0.5)

    shapes = Shapes.of(problem)
    again = cuts_along(shapes, [line_of(shapes, cut) for cut in plan.cuts])
    assert total_length(again) == pytest.approx(float(plan.cost), abs=1e-4)


def test_a_step_and_the_summary():
    problem = job(box(0, 0, 100, 60), box(0, 0, 40, 30), material="Slate", blank_cost=12)
    plan = solvers.solve(problem)
    first, second = pieces.steps(problem, plan)
    assert (first.length, first.angle, second.length, second.angle) == (60, 90, 40, 0)
    assert set(first.waste) == {(40, 0), (100, 0), (100, 60), (40, 60)}
    assert [(first.before[m.corner], m.distance) for m in first.marks] == [
        ((0, 0), 40),
        ((0, 60), 40),
    ]
    usage = summarise(problem, plan).materials["Slate"]
    assert (usage.yield_share, usage.cuts, usage.cut_length, usage.stock_cost) == (0.2, 2, 100, 12)


def test_what_remains_of_a_notched_part():
    (notch,) = pieces.remains(job(box(0, 0, 10, 10), [[2, 2], [8, 2], [8, 8], [5, 4], [2, 8]]))
    assert set(notch) == {(8, 8), (5, 4), (2, 8)}


def test_a_line_with_nothing_left_to_cut_drops_out():
    shapes = Shapes.of(job(STRIP, LENS))
    assert len(cuts_along(shapes, [*edge_lines(shapes), Line(0.1)])) == 4


@pytest.mark.parametrize("problem", [job(STRIP, LENS), job(CROSS, SQUARE)])
def test_best_angle_undoes_a_turn(problem):
    shapes, plan = Shapes.of(problem), solvers.solve(problem, iterations=600)
    lines = completed(shapes, [line_of(shapes, cut) for cut in plan.cuts])
    lines[0] = lines[0].turned(0.2)
    assert length_of(shapes, shapes.blank, lines) > plan.cost + 1
    lines[0] = best_angle(shapes, lines, 0)
    assert length_of(shapes, shapes.blank, lines) == pytest.approx(float(plan.cost), rel=1e-5)
