from django.urls import reverse

from nesting.inventory import ledger
from nesting.inventory.models import Offcut, Reason
from nesting.plans.services import mark_cut


def test_doing_as_the_plans_page_says_puts_the_stock_right(client, shop):
    ledger.adjust(shop.keeper, shop.size, Reason.RECEIVED, 2)
    stored = shop.approve(shop.plan(shop.cut_list(3)))
    mark_cut(shop.owner, stored)
    client.force_login(shop.owner)
    advice = client.get(stored.get_absolute_url()).text
    named = [reason for reason in Reason if f"“{reason.label}”" in advice]

    client.force_login(shop.keeper)
    ticked = list(stored.movements.filter(reason__in=named).values_list("pk", flat=True))
    movements = reverse("admin:inventory_movement_changelist")
    client.post(movements, {"action": "reverse", "_selected_action": ticked})
    assert shop.balance(shop.size) == (2, 0)
    assert [shop.balance(offcut) for offcut in Offcut.objects.all()] == [(0, 0)] * 3
