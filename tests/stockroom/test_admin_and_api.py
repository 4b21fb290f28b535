from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from nesting.catalogue.models import Material, SawPreset, StockSize
from nesting.catalogue.starter import add_starter_catalogue
from nesting.inventory import ledger
from nesting.inventory.models import Movement, Offcut, Reason
from nesting.lists.services import job_of
from nesting.stockroom.admin import site

SIZES = "admin:catalogue_stocksize_changelist"


@pytest.fixture
def keeper(client, shop):
    client.force_login(shop.keeper)
    return client


def test_every_admin_page_opens_and_lists_make_a_fixed_number_of_queries(keeper, shop):
    def queries():
        counts = []
        for model in site._registry:
            name = f"admin:{model._meta.app_label}_{model._meta.model_name}"
            with CaptureQueriesContext(connection) as made:
                assert keeper.get(reverse(f"{name}_changelist"), {"q": ""}).status_code == 200
            counts.append(len(made))
            for page in ("change", "history") if (row := model.objects.first()) else ():
                assert keeper.get(reverse(f"{name}_{page}", args=[row.pk])).status_code == 200
        return counts

    shop.offcut()
    few = queries()
    add_starter_catalogue("mm")
    shop.approve(shop.plan(shop.cut_list(2, offcuts=True)))
    shop.offcut()
    assert queries() == few


def test_sizes_are_typed_as_fractions_in_the_materials_unit(keeper):
    form = {"name": "Ply", "kind": "sheets", "unit": "in", "thickness": "3/4", "offcut_place": "A"}
    form |= {"sizes-TOTAL_FORMS": 1, "sizes-INITIAL_FORMS": 0, "sizes-0-length": "8'"}
    url = reverse("admin:catalogue_material_add")
    assert "A sheet needs a width" in keeper.post(url, form).text
    keeper.post(url, form | {"sizes-0-width": "48 1/2"})
    size = StockSize.objects.get(material__name="Ply")
    assert (size.material.thickness, size.size) == (Decimal("0.75"), "96 × 48 1/2 in")


def test_prices_change_together_after_a_preview_and_keep_their_history(keeper, shop):
    form = {"action": "change_prices", "_selected_action": shop.size.pk, "way": "percent"}
    assert "53.75" in keeper.post(reverse(SIZES), form | {"value": "7,5 %"}).text
    assert "would cost" in keeper.post(reverse(SIZES), form | {"value": "-200", "confirm": ""}).text
    assert StockSize.objects.get().price == 50
    keeper.post(reverse(SIZES), form | {"value": "7.5", "confirm": ""})
    assert [entry.price for entry in shop.size.history.all()] == [Decimal("53.75"), 50]


def test_a_delivery_is_booked_and_reversed(keeper, shop):
    form = {"action": "adjust_stock", "_selected_action": shop.size.pk, "reason": "received"}
    keeper.post(reverse(SIZES), form | {f"size-{shop.size.pk}": 12})
    assert shop.balance(shop.size) == (12, 0)
    form = {"action": "reverse", "_selected_action": Movement.objects.get().pk}
    keeper.post(reverse("admin:inventory_movement_changelist"), form)
    assert shop.balance(shop.size) == (0, 0)


def test_an_offcut_is_taken_in_by_hand(keeper, shop):
    form = {"material": shop.oak.pk, "length": "80 cm", "width": "300", "place": "Rack 1"}
    keeper.post(reverse("admin:inventory_offcut_add"), form)
    offcut = Offcut.objects.get()
    assert (offcut.code, offcut.length, shop.balance(offcut)) == (f"H{offcut.pk}", 800, (1, 0))


def test_the_api_keeps_the_models_rules(keeper, shop):
    def post(name, /, **body):
        return keeper.post(reverse(f"api:{name}"), body, "application/json")

    size = {"material": shop.oak.pk, "length": 2000}
    assert "has this size already" in post("sizes", **size, width=1000).text
    assert "needs a width" in post("sizes", **size).text
    added = post("sizes", **size, width=600.5).json()
    assert (added["width"], added["on_hand"]) == (600.5, 0)
    tube = post("materials", name="Tube", kind="bars").json()
    assert post("sizes", material=tube["id"], length=6000).status_code == 201

    assert post("movements", size=added["id"], reason="received", quantity=4).status_code == 201
    url = reverse("api:size", args=[added["id"]])
    assert keeper.get(url).json()["on_hand"] == 4
    assert keeper.delete(url).status_code == 409


def test_picking_gives_a_list_stock_sections_and_a_saw_and_keeps_typed_stock(client, shop):
    saw = SawPreset.objects.create(name="Beam saw", kerf=5, trim=10, stages=2, per_cut=1)
    cut_list = shop.cut_list()
    cut_list.rows.create(
        table="stock", key="x", position=9, version=1, item={"id": "own", "length": 9, "width": 9}
    )
    StockSize.objects.update(price=70)
    client.force_login(shop.owner)
    url = reverse("stockroom:pick", args=[cut_list.pk])
    assert "In this list" in client.get(url).text
    client.post(url, {"materials": "Oak 18", "saw": saw.name})
    job = job_of(cut_list)
    assert [(s.id, s.cost) for s in job.stock] == [("own", None), (f"C{shop.size.pk}", 70)]
    assert (job.settings.kerf, job.settings.stages, job.rates.per_cut) == (5, 2, 1)

    Material.objects.create(name="Tube", kind="bars")
    assert client.post(url, {"materials": "Tube"}).status_code == 400


def test_a_plan_shows_what_must_be_bought(client, shop):
    stored = shop.plan(shop.cut_list(3))
    client.force_login(shop.owner)
    assert "To buy: 3" in client.get(reverse("stockroom:plan-stock", args=[stored.pk])).text
    (need,) = client.get(reverse("api:plan-stock", args=[stored.pk])).json()["stock"]
    assert (need["quantity"], need["to_buy"]) == (3, 3)


def test_a_materials_history_has_its_prices_and_cannot_be_reverted(keeper, shop):
    for name, entry, body in (
        ("material", shop.oak, {"kerf": 3.2}),
        ("size", shop.size, {"price": 55}),
    ):
        keeper.patch(reverse(f"api:{name}", args=[entry.pk]), body, "application/json")
    url = reverse("admin:catalogue_material_history", args=[shop.oak.pk])
    page = keeper.get(url)
    assert [(c.by, c.what, c.details) for c in page.context["page"]][:2] == [
        ("keeper", "Changed 2000 × 1000 mm", ["Price: 50.00 → 55.00"]),
        ("keeper", "Changed", ["Kerf: 4 mm → 3.2 mm"]),
    ]
    assert "style=" not in page.text
    keeper.post(f"{url}{shop.oak.history.last().pk}/", {"name": "Oak 18", "kerf": 4})
    assert Material.objects.get().kerf == Decimal("3.2")
    assert keeper.get(reverse("admin:catalogue_material_history", args=["x"])).status_code == 404


def test_what_the_ledger_has_counted_keeps_its_size_and_unit(keeper, shop):
    def patch(name, entry, **body):
        return keeper.patch(reverse(f"api:{name}", args=[entry.pk]), body, "application/json")

    assert patch("size", shop.size, length=2100).status_code == 200
    ledger.adjust(shop.keeper, shop.size, Reason.RECEIVED, 3)
    assert "cannot change" in patch("size", shop.size, length=2800).text
    assert patch("size", shop.size, price=9).status_code == 200

    elm = Material.objects.create(name="Elm")
    ledger.add_offcut(shop.keeper, Offcut(material=elm, length=900, width=300))
    assert "cannot change" in patch("material", elm, unit="in").text


def test_the_supply_filter_follows_the_ledger(keeper, shop):
    def listed():
        pages = (keeper.get(reverse(SIZES), {"supply": key}) for key in ("held", "short"))
        return [page.context["cl"].result_count for page in pages]

    assert listed() == [0, 0]
    shop.approve(shop.plan(shop.cut_list(2)))
    assert listed() == [0, 1]
    ledger.adjust(shop.keeper, shop.size, Reason.RECEIVED, 2)
    assert listed() == [1, 0]
