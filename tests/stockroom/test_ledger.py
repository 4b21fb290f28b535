from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection

from nesting.errors import ConflictError
from nesting.inventory import ledger
from nesting.inventory.models import Movement, Offcut, Reason
from nesting.inventory.reserving import needs_of
from nesting.inventory.supply import job_to_run
from nesting.plans.models import StoredPlan
from nesting.plans.services import mark_cut, new_revision
from tests.stockroom.shop import Shop


def to_buy(stored):
    return sum(need.missing for need in needs_of(stored))


def test_approval_reserves_and_cutting_consumes_and_books_offcuts(shop):
    ledger.adjust(shop.keeper, shop.size, Reason.RECEIVED, 2)
    stored = shop.plan(shop.cut_list(3))
    assert to_buy(stored) == 1
    shop.approve(stored)
    assert shop.balance(shop.size) == (2, 3)

    mark_cut(shop.owner, stored)
    assert shop.balance(shop.size) == (0, 0)
    assert shop.size.movements.get(reason=Reason.BOUGHT).on_hand == 1
    booked = [(o.code, o.length, o.place, shop.balance(o)) for o in Offcut.objects.order_by("pk")]
    assert booked == [(f"{stored.pk}-1-{n}-1", 796, "Offcut rack", (1, 0)) for n in (1, 2, 3)]


def test_an_offcut_below_the_least_useful_size_is_not_booked(shop):
    stored = shop.approve(shop.plan(shop.cut_list()))
    shop.oak.offcut_length = 1100
    shop.oak.save()
    mark_cut(shop.owner, stored)
    assert not Offcut.objects.exists()


def test_the_earlier_approval_has_first_claim_on_the_store(shop):
    ledger.adjust(shop.keeper, shop.size, Reason.RECEIVED, 3)
    first, second = (shop.plan(shop.cut_list(2)) for _ in range(2))
    shop.approve(first)
    assert (to_buy(first), to_buy(second)) == (0, 1)
    shop.approve(second)
    assert (to_buy(first), to_buy(second)) == (0, 1)


def test_offcuts_are_used_first_only_if_the_list_says_so(shop):
    offcut = shop.offcut()
    assert shop.plan(shop.cut_list(2)).cost == 100
    stored = shop.approve(shop.plan(shop.cut_list(2, offcuts=True)))
    assert (stored.cost, shop.balance(offcut)) == (50, (1, 1))
    assert shop.plan(shop.cut_list(2, offcuts=True)).cost == 100
    assert shop.plan(stored.cut_list).cost == 50  # its own list may plan with it again


def test_an_offcut_that_was_freed_and_taken_by_another_list_is_not_offered_again(shop):
    offcut = shop.offcut()
    first = shop.approve(shop.plan(shop.cut_list(2, offcuts=True)))
    ledger.reverse(shop.keeper, offcut.movements.get(reason=Reason.RESERVED))
    assert shop.approve(shop.plan(shop.cut_list(2, offcuts=True))).cost == 50

    assert shop.approve(shop.plan(first.cut_list)).cost == 100


def test_a_revision_frees_the_old_plans_stock_and_may_take_its_offcut(shop):
    offcut = shop.offcut()
    old = shop.approve(shop.plan(shop.cut_list(2, offcuts=True)))
    shop.approve(new_revision(shop.owner, old))
    assert (shop.balance(shop.size), shop.balance(offcut)) == ((0, 1), (1, 1))
    assert ledger.balance_of(old.movements.all()) == (0, 0)


def test_two_plans_approved_in_one_instant_never_share_an_offcut(transactional_db, owner, project):
    shop = Shop(owner, project)
    offcut = shop.offcut()
    plans = [shop.plan(shop.cut_list(offcuts=True)) for _ in range(4)]
    together = Barrier(len(plans))

    def approve(stored):
        together.wait()
        try:
            return shop.approve(stored).state
        except ConflictError as refusal:
            return str(refusal)
        finally:
            connection.close()

    with ThreadPoolExecutor(len(plans)) as pool:
        outcomes = list(pool.map(approve, plans))
    assert outcomes.count("approved") == 1
    assert sum("is no longer free" in outcome for outcome in outcomes) == 3
    assert shop.balance(offcut) == (1, 1)
    assert StoredPlan.objects.filter(state="draft").count() == 3


def test_a_size_that_cannot_be_bought_is_limited_to_what_is_free(shop):
    shop.size.buyable = False
    shop.size.save()
    ledger.adjust(shop.keeper, shop.size, Reason.COUNTED, 3)
    shop.approve(shop.plan(shop.cut_list(2)))
    assert shop.plan(shop.cut_list(2)).unplaced == 1


def test_a_row_edited_to_another_size_is_one_off_stock(shop):
    cut_list = shop.cut_list()
    row = cut_list.rows.get(table="stock")
    row.item["length"] = 2500
    row.save()
    shop.approve(shop.plan(cut_list))
    assert not Movement.objects.exists()


def test_a_list_in_inches_draws_on_a_metric_catalogue(shop):
    cut_list = shop.cut_list(unit="in", size=(47, 35))
    assert str(job_to_run(cut_list).stock[0].length) == "78.740157"
    mark_cut(shop.owner, shop.approve(shop.plan(cut_list)))
    assert shop.size.movements.get(reason=Reason.CONSUMED).on_hand == -1
    assert float(Offcut.objects.get().length) == pytest.approx(2000 - 47 * 25.4 - 4, abs=1e-3)


def test_a_part_typed_after_picking_still_follows_the_grain(shop):
    cut_list = shop.cut_list()
    row = cut_list.rows.get(table="parts")
    assert row.item["rotate"] is False
    for said, expected in (({}, False), ({"rotate": True}, True)):
        row.item = {key: value for key, value in row.item.items() if key != "rotate"} | said
        row.save()
        assert job_to_run(cut_list).parts[0].rotate is expected


def test_a_mistake_is_reversed_once_and_the_ledger_only_grows(shop):
    delivery = ledger.adjust(shop.keeper, shop.size, Reason.RECEIVED, 50)
    ledger.reverse(shop.keeper, delivery)
    assert (shop.balance(shop.size), Movement.objects.count()) == ((0, 0), 2)
    for rewrite in (
        lambda: ledger.reverse(shop.keeper, delivery),
        lambda: ledger.adjust(shop.keeper, shop.size, Reason.SCRAPPED, 1),
        lambda: Movement.objects.update(on_hand=5),
        Movement.objects.all().delete,
        delivery.save,
    ):
        with pytest.raises(ConflictError):
            rewrite()
    with pytest.raises(PermissionDenied):
        ledger.adjust(shop.owner, shop.size, Reason.RECEIVED, 1)


def test_a_reserved_offcut_is_scrapped_only_after_its_reservation_is_reversed(shop):
    offcut = shop.offcut()
    stored = shop.approve(shop.plan(shop.cut_list(offcuts=True)))
    with pytest.raises(ConflictError, match="is reserved for a plan"):
        ledger.adjust(shop.keeper, offcut, Reason.SCRAPPED, 1)
    ledger.reverse(shop.keeper, stored.movements.get())
    ledger.adjust(shop.keeper, offcut, Reason.SCRAPPED, 1)
    with pytest.raises(ConflictError, match="no longer this plan's"):
        mark_cut(shop.owner, stored)
