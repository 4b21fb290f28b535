from decimal import Decimal

import pytest

from nesting.reporting.costs import banding_used
from nesting.reporting.pieces import cutting_order, kept_offcuts
from tests.reporting.samples import BARS, POLYGON, SHEETS, card, lengths, report


def figures(made):
    return {figure.name: figure.value for figure in made.figures}


def test_the_figures_above_a_plan():
    assert figures(report(SHEETS)) == {
        "Stock used": "2 sheets",
        "Yield": "42.8 %",
        "Cuts": "20",
        "Cost": "111.78 EUR",
    }
    assert figures(report(POLYGON))["Time"] == "1 min 33 s"


def test_costs_are_stock_cutting_and_banding_less_offcuts():
    assert [(line.name, str(line.amount)) for line in report(SHEETS).cost_lines] == [
        ("Stock", "100.00"),
        ("Cuts", "10.00"),  # 4 trims and 6 cuts on each sheet
        ("Sawing", "21.25"),  # 3160 of trimming and 2152 more on each
        ("Banding ABS", "5.35"),
        ("Less kept offcuts", "-24.82"),  # 297,792 of each sheet's 600,000, at half price
    ]


def test_banding_takes_finished_edges_and_an_overhang_each():
    made = report(SHEETS)
    (use,) = banding_used(made.job, made.plan)
    assert (use.edges, use.length) == (10, 4 * (402 + 302 + 2 * 20) + 2 * (276 + 20))


def test_rates_by_the_metre_apply_to_inches():
    made = report((POLYGON[0] | {"unit": "in", "rates": {"per_metre": 10}}, POLYGON[1]))
    assert made.cost_lines[1].amount == Decimal("39.51")


def test_the_size_of_unpriced_stock_is_never_shown_as_money():
    made = report(lengths(2))
    assert made.cost_lines == []
    assert figures(made)["Cost"] == "—"


def test_without_prices_nothing_gives_one_away():
    made = report(SHEETS, prices=False)
    assert "Cost" not in figures(made)
    assert "EUR" not in repr(made.tables)
    assert "EUR" in repr(report(SHEETS).tables)


@pytest.mark.parametrize(
    ("sample", "changes", "verdict"),
    [
        (BARS, {}, "Optimal"),
        (SHEETS, {}, "At most 1 sheet above the optimum"),
        (SHEETS, {"lower_bound": 1}, "At most 1 sheet above the optimum"),
        (SHEETS, {"lower_bound": 0}, "At most 2 sheets above the optimum"),
        (SHEETS, {"lower_bound": 51}, "No plan uses fewer sheets"),
        (POLYGON, {}, "At most 46 mm above the optimum (42 %)"),
    ],
)
def test_the_verdict_claims_what_the_bound_proves(sample, changes, verdict):
    assert report(sample, **changes).verdict == verdict


def test_with_several_prices_the_gap_is_a_share_rounded_up():
    stock = [*SHEETS[0]["stock"], SHEETS[0]["stock"][0] | {"id": "dear", "cost": 70}]
    made = report((SHEETS[0] | {"stock": stock}, SHEETS[1]), lower_bound=97)
    assert made.verdict == "At most 3.1 % above the optimum"


def test_unplaced_parts_are_listed_with_their_reason():
    parts = [*BARS[0]["parts"], {"id": "X", "material": "Tube", "length": 7000, "quantity": 3}]
    unplaced = [{"id": "X", "quantity": 3, "reason": "too long"}]
    made = report((BARS[0] | {"parts": parts}, BARS[1]), status="partial", unplaced=unplaced)
    assert made.unplaced.rows == [("X", "7000", "3", "too long")]
    assert made.verdict == "Optimal for the parts placed"


def test_savings():
    assert "at least 1 bar (50.0 %)" in report(BARS, boxed_cost=60).savings[0]
    assert "44.4 mm (22.2 %)" in report(POLYGON).savings[0]
    assert report(BARS).savings == report(BARS, boxed_cost=30).savings == []


def test_the_fence_is_measured_on_the_piece_in_hand():
    assert [row[1:] for row in card(SHEETS).cut_table.rows] == [
        ("Trim bottom", "1000 × 600", "590", ""),
        ("Trim top", "1000 × 590", "580", ""),
        ("Trim left", "1000 × 580", "990", ""),
        ("Trim right", "990 × 580", "980", ""),
        ("Rip", "980 × 580", "300", ""),
        ("Crosscut", "980 × 300", "400", "Door"),
        ("Crosscut", "576 × 300", "400", "Door, offcut 172 × 300"),
        ("Crosscut", "980 × 276", "60", "Strip"),
        ("Crosscut", "916 × 276", "20", "offcut 892 × 276"),
        ("Rip", "20 × 276", "12", "Tab"),
    ]


def test_a_bars_cuts_give_their_lean_and_what_they_share():
    assert [(row[3], row[5]) for row in card(BARS).cut_table.rows] == [
        ("45° /", "waste"),
        ("45° \\", "Rail (shared cut)"),
        ("45° /", "Rail"),
        ("square", "waste"),
        ("30° \\ side, 20° \\ above (bevel\xa028.48°)", "Leg, offcut 3526"),
    ]


def test_a_polygons_cuts_are_marked_out_from_corners_that_exist_by_then():
    assert [row[-1] for row in card(POLYGON).cut_table.rows] == [
        "20 from A towards B; corner C",
        "20 from B towards 1a; 42.43 from 1a towards C",
    ]


def test_a_mark_in_inches_can_be_found_on_a_tape():
    job, plan = POLYGON
    marks = card((job | {"unit": "in"}, plan)).cut_table.rows[1][-1]
    assert marks == "20 from B towards 1a; 42.426 (about 42 27/64) from 1a towards C"


def test_inches_read_as_fractions():
    job, plan = lengths(1)
    job["unit"], job["parts"][0]["length"] = "in", 23.25
    assert card((job, plan)).steps[0].setting == "23 1/4"


def test_pieces_come_in_the_order_that_frees_them():
    part, offcut = False, True
    assert cutting_order(card(SHEETS)) == [
        (part, 1),
        (part, 2),
        (offcut, 0),
        (part, 3),
        (offcut, 1),
        (part, 0),
    ]


def test_a_part_that_takes_no_cut_is_still_a_piece():
    job, plan = lengths(1)
    job["parts"][0]["length"] = 1000
    assert cutting_order(card((job, plan))) == [(False, 0)]


def test_every_copy_of_an_offcut_has_its_own_code():
    made = report(SHEETS)
    found = [(kept.code, kept.offcut.length) for kept in kept_offcuts(7, made.job, made.plan)]
    assert found == [("7-1-1-1", 172), ("7-1-1-2", 892), ("7-1-2-1", 172), ("7-1-2-2", 892)]
