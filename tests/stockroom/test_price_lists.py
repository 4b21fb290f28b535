from decimal import Decimal

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from nesting.catalogue.columns import table_of
from nesting.catalogue.models import Material, StockSize
from nesting.catalogue.price_files import tables_in
from nesting.catalogue.price_lists import PriceList
from nesting.catalogue.starter import add_starter_catalogue
from nesting.importing.tables.worksheets import Row, Worksheet


def read(text, encoding="utf-8"):
    return PriceList(tables_in(text.encode(encoding)).sheets, "mm")


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_an_export_imports_as_the_same_catalogue(client, shop, ending):
    for unit in ("mm", "in"):
        add_starter_catalogue(unit)
    Material.objects.filter(name="Oak 18").update(name="=1+1", kerf=Decimal("3.175"))
    before = list(table_of(StockSize.objects.all()))
    client.force_login(shop.keeper)
    data = client.get(reverse("stockroom:export"), {"as": ending}).content
    assert not any(
        line.new or line.changes for line in PriceList(tables_in(data).sheets, "mm").lines
    )

    Material.objects.all().delete()
    url = reverse("stockroom:import")
    preview = client.post(url, {"file": ContentFile(data, "c"), "unit": "mm"})
    assert not StockSize.objects.exists()
    client.post(url, {"content": preview.context["content"], "unit": "mm", "confirm": ""})
    assert list(table_of(StockSize.objects.all())) == before


def test_a_suppliers_list_changes_only_what_it_gives(shop):
    table = read(
        "Preisliste März\nMaterial;Length (cm);Width (cm);Price;Colour\n"
        "Oak 18;200;100;1.234,50;red\n",
        "cp1252",
    )
    assert [line.changes for line in table.lines] == [["Price: 50.00 → 1234.50"]]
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
        ("Oak 18,3000,1000,-4,", "Price: Ensure this value is greater"),
        ("Oak 18,2000,1000,61,", "Price differs from that in row 2"),
        ("Oak 18,3000,1000,,bars", "Kind cannot change"),
        ("Oak 18,3000,1000,12,,50", "more cells than the header"),
        (",3000,1000,,", "Material is empty"),
        ("#N/A,3000,1000,,", "Material: the cell holds the spreadsheet's error #N/A"),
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


def test_an_unmarked_encoding_is_asked_and_only_what_was_shown_is_stored(client, shop):
    client.force_login(shop.keeper)
    url, data = reverse("stockroom:import"), "Material,Length\nDąb,3000\n".encode("cp1250")
    asked = client.post(url, {"file": ContentFile(data, "c.csv"), "unit": "mm", "confirm": ""})
    assert "Do the names look right?" in asked.text
    form = {"content": asked.context["content"], "unit": "mm", "encoding": "cp1250"}
    assert "Dąb, 3000 mm" in client.post(url, form | {"confirm": "cp1252"}).text
    assert Material.objects.count() == 1
    client.post(url, form | {"confirm": "cp1250"})
    assert Material.objects.filter(name="Dąb").exists()


def test_a_hidden_worksheet_is_named_and_not_read(shop):
    def sheet(name, price, **options):
        header = Row(1, ["Material", "Length", "Width", "Price"])
        return Worksheet(name, [header, Row(2, ["Oak 18", "2000", "1000", price])], **options)

    table = PriceList([sheet("Old", "40", hidden=True), sheet("New", "60")], "mm")
    assert [line.changes for line in table.lines] == [["Price: 50.00 → 60.00"]]
    assert table.ignored == ["the hidden worksheet “Old”"]


def test_capitals_currencies_and_a_repeated_header_change_nothing_but_the_price(shop):
    header = "Material;Length mm;Width [mm];Price (€);Supplier;Cost (m)\n"
    table = read(f"{header}OAK  18;2000;1000;61;BOARDS LTD;3\n{header}")
    assert [(line.new, line.changes) for line in table.lines] == [(False, ["Price: 50.00 → 61.00"])]
    assert table.ignored == ["the column “Cost (m)”"]


def test_a_total_is_no_material_and_a_sheet_without_its_width_is_no_bar(db):
    table = read("Material,Length,Width,Thickness\nMDF,2440,,18\nTotal,2440,0,18\n")
    assert [line.fault for line in table.lines] == ["Width: A sheet needs a width."]
    assert table.ignored == ["the total in row 3"]
