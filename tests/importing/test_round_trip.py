"""A random list, written in a random dialect, reads back unchanged."""

import csv
import io
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.units import format_length
from tests.importing.reading import reading

KEYS = ("name", "length", "width", "quantity", "material")
LANGUAGES = [
    (("Part", "Length", "Width", "Qty", "Material"), "cp1252"),
    (("Bezeichnung", "Länge", "Breite", "Anzahl", "Werkstoff"), "cp1252"),
    (("Désignation", "Longueur", "Largeur", "Quantité", "Matière"), "cp1252"),
    (("Nombre", "Largo", "Ancho", "Cantidad", "Material"), "cp850"),
    (("Nazwa", "Długość", "Szerokość", "Ilość", "Materiał"), "cp1250"),
    (("Наименование", "Длина", "Ширина", "Количество", "Материал"), "cp1251"),
    (("名称", "长度", "宽度", "数量", "材料"), "gbk"),
]
SPELLINGS = [
    lambda size: f"{size:f}",
    lambda size: f"{size:.2f}".replace(".", ","),
    lambda size: f"{size:,.2f}",
    lambda size: f"{size:,.2f}".translate(str.maketrans(",.", ".,")),
    lambda size: f"{size:,f}".replace(",", " "),
    lambda size: f"~ {size:f} mm",
    lambda size: f"{size / 10:.4f} cm",
    lambda size: f"{format_length(size, 'in')} mm",
]
SIZES = st.integers(4, 24_000).map(lambda quarters: Decimal(quarters) / 4)
PARTS = st.fixed_dictionaries(
    {
        "name": st.from_regex(r'(Side|Door|=A1|Top)[ ,;"|][A-C0-9]{1,3}', fullmatch=True),
        "length": SIZES,
        "width": SIZES,
        "quantity": st.integers(1, 2000),
        "material": st.sampled_from(["Oak", "MDF, white", 'Ply 3/4"']),
    }
)


@settings(max_examples=200)
@given(st.lists(PARTS, min_size=1, max_size=8), st.data())
def test_a_list_reads_back_unchanged(parts, data):
    def pick(*choices):
        return data.draw(st.sampled_from(choices))

    (words, code_page), spell = pick(*LANGUAGES), pick(*SPELLINGS)
    order, margin, case = (
        data.draw(st.permutations(range(5))),
        [""] * pick(0, 2),
        pick(str, str.upper),
    )
    text = io.StringIO()
    writer = csv.writer(
        text,
        delimiter=pick(",", ";", "\t", "|"),
        lineterminator=pick("\n", "\r\n", "\r"),
        quoting=pick(csv.QUOTE_MINIMAL, csv.QUOTE_ALL),
    )
    writer.writerows(pick([], [["Job 17, kitchen"], []]))
    writer.writerow([*margin, "No.", *(case(words[column]) for column in order)])
    for number, part in enumerate(parts, 1):
        cells = [spell(part[key]) if key in ("length", "width") else part[key] for key in KEYS]
        writer.writerows([[*margin, number, *(cells[column] for column in order)], *pick([], [[]])])
    writer.writerows(pick([], [[*margin, "Total", "", "", "", "", "12"]]))

    found = reading(
        text.getvalue().encode(pick("utf-8", "utf-8-sig", "utf-16", code_page)), unit="mm"
    )

    assert [{key: item.get(key) for key in KEYS} for item in found.items] == parts
