import pytest

from solvers import editing
from solvers.errors import MoveRefusedError, PlanError
from solvers.orders.bench import Bench, Pick
from solvers.sheets.cuts import derive_cuts
from solvers.sheets.plan import SheetPlacement
from tests.edit_jobs import job_of

#  +-----------------+
#  |                 |
#  | C C             |   two stripes on a 1000 × 600 sheet; D and E wait in the tray
#  | A A A B B       |
#  +-----------------+
JOB = job_of(
    "sheets",
    settings={"first_cut": "rip"},
    stock=[
        {"id": "S", "length": 1000, "width": 600, "cost": 10, "quantity": 4},
        {"id": "half", "length": 500, "width": 600, "cost": 6},
        {"id": "oak", "material": "oak", "length": 1000, "width": 600},
    ],
    parts=[
        {"id": "A", "length": 400, "width": 300, "rotate": False, "quantity": 3},
        {"id": "B", "length": 300, "width": 200, "quantity": 3},
        {"id": "C", "length": 250, "width": 200, "quantity": 3},
        {"id": "D", "length": 200, "width": 412, "rotate": False},
        {"id": "E", "length": 120, "width": 50, "rotate": False},
    ],
)
A, B, C = ({"layout": 0, "parts": [index]} for index in range(3))


@pytest.fixture
def plan():
    parts = [
        SheetPlacement(id=name, x=x, y=y)
        for name, x, y in (("A", 0, 0), ("B", 400, 0), ("C", 0, 300))
    ]
    cuts = derive_cuts(JOB, JOB.stock[0], parts)
    layout = {
        "stock": "S",
        "count": 3,
        "parts": [{"id": p.id, "x": p.x, "y": p.y} for p in parts],
        "cuts": [{"axis": cut.axis, "at": cut.at, "span": cut.span} for cut in cuts],
    }
    tray = [{"id": name, "quantity": 1, "reason": "waiting"} for name in "DE"]
    return editing.adopt(JOB, {"layouts": [layout], "unplaced": tray})


def after(plan, name, **keys):
    return editing.apply(JOB, plan, {"move": name, **keys})


def picture(layout):
    return {(p.id, p.x, p.y, p.rotated) for p in layout.parts}


def test_neighbours_close_up_and_only_one_copy_changes(plan):
    moved = after(plan, "lift", pick=A)
    assert [layout.count for layout in moved.layouts] == [2, 1]
    assert picture(moved.layouts[1]) == {("B", 0, 0, False), ("C", 0, 200, False)}
    assert [(e.id, e.quantity, e.reason) for e in moved.unplaced] == [
        ("A", 1, "taken off by hand"),
        ("D", 1, "waiting"),
        ("E", 1, "waiting"),
    ]


def test_all_copies_can_change_together(plan):
    moved = after(plan, "place", pick=C, layout=0, point=[850, 100], all=True)
    assert [layout.count for layout in moved.layouts] == [3]
    assert ("C", 700, 0, False) in picture(moved.layouts[0])


def test_a_layout_edited_back_joins_its_twins(plan):
    turned = after(plan, "turn", pick=B)
    assert ("B", 400, 0, True) in picture(turned.layouts[1])
    assert after(turned, "turn", pick={"layout": 1, "parts": [1]}) == plan


def test_two_parts_swap(plan):
    swapped = after(plan, "swap", pick=B, other=C, all=True)
    assert picture(swapped.layouts[0]) == {
        ("A", 0, 0, False),
        ("C", 400, 0, False),
        ("B", 0, 300, False),
    }


def test_a_whole_stripe_moves_to_a_new_sheet(plan):
    bench = Bench(JOB, plan)
    assert bench.kind.groups(JOB, plan.layouts[0])["stripe"] == [[0, 1], [2]]
    added = after(plan, "add", stock="S")
    moved = after(added, "place", pick={"layout": 0, "parts": [0, 1]}, layout=1, point=[1, 1])
    assert [picture(layout) for layout in moved.layouts[1:]] == [
        {("C", 0, 0, False)},
        {("A", 0, 0, False), ("B", 400, 0, False)},
    ]
    assert moved.cost == 40


def test_lit_places_are_the_free_spaces_and_seams_that_can_be_cut(plan):
    bench = Bench(JOB, plan)
    places = bench.places(bench.pick_up(Pick(tray="E")), 0)
    free = {(place.x, place.y) for place in places if place.length and place.width}
    assert free == {(700, 0), (250, 300), (0, 500)}  # not above B, which is wider than E


@pytest.mark.parametrize(
    ("name", "keys", "reason"),
    [
        (
            "place",
            {"pick": {"tray": "D"}, "layout": 0, "point": [850, 100]},
            "12 mm too tall for this stripe",
        ),
        (
            "place",
            {"pick": {"tray": "E"}, "layout": 0, "point": [500, 250]},
            "would need a fourth stage",
        ),
        ("turn", {"pick": A}, "across the grain"),
        ("restock", {"layout": 0, "stock": "half"}, "200 mm too long for this sheet"),
        ("restock", {"layout": 0, "stock": "oak"}, "this sheet is oak"),
        ("lift", {"pick": {"tray": "A"}}, "not in the tray"),
        ("lift", {"pick": {"layout": 0, "parts": [7]}}, "there is no part 8"),
        ("remove", {"layout": 5}, "there is no layout 6"),
        ("remove", {"layout": -1}, "layout: must not be negative"),
        ("shuffle", {}, "move: must be one of"),
    ],
)
def test_a_refusal_says_why(plan, name, keys, reason):
    with pytest.raises(MoveRefusedError, match=reason):
        after(plan, name, **keys)


def test_no_more_stock_is_used_than_there_is(plan):
    with pytest.raises(MoveRefusedError, match="needs 5 of S; there are 4"):
        after(after(plan, "add", stock="S"), "add", stock="S")


def test_a_locked_layout_neither_gives_nor_takes(plan):
    locked = after(plan, "lock", layout=0, all=True)
    with pytest.raises(MoveRefusedError, match="locked"):
        after(locked, "lift", pick=A)
    with pytest.raises(MoveRefusedError, match="locked"):
        after(locked, "place", pick={"tray": "E"}, layout=0, point=[850, 100])


def test_an_adopted_plan_is_not_believed(plan):
    claims = {"status": "optimal", "cost": 1, "lower_bound": 30, "warnings": ["All is well"]}
    assert editing.adopt(JOB, plan.to_dict() | claims) == plan
    assert (plan.status, plan.cost) == ("partial", 30)
    assert plan.lower_bound < 30


def test_an_adopted_plan_that_loses_a_part_is_refused(plan):
    with pytest.raises(PlanError, match="part D: 0 accounted for"):
        editing.adopt(JOB, plan.to_dict() | {"unplaced": []})
