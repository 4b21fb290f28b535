from decimal import Decimal

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from nesting.catalogue.columns import table_of
from nesting.catalogue.models import Material, StockSize
from nesting.catalogue.price_lists import PriceList, sheets_in
from nesting.catalogue.starter import add_starter_catalogue


def read(text, encoding="utf-8"):
    return PriceList(sheets_in(text.encode(encoding)), "mm")


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_an_export_imports_as_the_same_catalogue(client, shop, ending):
    for unit in ("mm", "in"):
        add_starter_catalogue(unit)
    Material.objects.filter(name="Oak 18").update(name="=1+1", kerf=Decimal("3.175"))
    before = list(table_of(StockSize.objects.all()))
    client.force_login(shop.keeper)
    data = client.get(reverse("stockroom:export"), {"as": ending}).content
    assert not any(line.new or line.changes for line in PriceList(sheets_in(data), "mm").lines)

    Material.objects.all().delete()
    url = reverse("stockroom:import")
    preview = client.post(url, {"file": ContentFile(data, "c"), "unit": "mm"})
    assert not StockSize.objects.exists()
    client.post(url, {"content": preview.context["content"], "unit": "mm", "confirm": ""})
    assert list(table_of(StockSize.objects.all())) == before


def test_a_suppliers_list_changes_only_what_it_gives(shop):
    table = read(
        "Preisliste März\nMaterial;Length (cm);Width (cm);Price;Colour\nOak 18;200;100;1.234,50;red\n",
        "cp1252",
    )
    assert [line.changes for line in table.lines] == [["Price: 50 → 1234.5"]]
    assert table.ignored == ["the column “Colour”"]
    table.store(shop.keeper)
    shop.size.refresh_from_db()
    assert (shop.size.price, shop.size.supplier.name) == (Decimal("1234.50"), "Boards Ltd")
    assert shop.size.history.first().history_user == shop.keeper


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("Oak 18,long,1000,,", "Length: "),
        ("Oak 18,3000,,,", "A sheet needs a width"),
        ("Oak 18,3000,1000,-4,", "price: Ensure this value is greater"),
        ("Oak 18,2000,1000,61,", "Price differs from that in row 2"),
        ("Oak 18,3000,1000,,bars", "Kind cannot change"),
        (",3000,1000,,", "Material is empty"),
    ],
)
def test_a_faulty_row_is_named_and_nothing_is_stored(client, shop, row, fault):
    text = f"Material,Length,Width,Price,Kind\nOak 18,2000,1000,60,\n{row}\n"
    client.force_login(shop.keeper)
    posted = {"file": ContentFile(text.encode(), "c.csv"), "unit": "mm", "confirm": ""}
    (line,) = client.post(reverse("stockroom:import"), posted).context["table"].faults
    assert line.row == 3
    assert fault in line.fault
    assert StockSize.objects.get().price == 50
