"""Headers and names that could be taken for something else."""

import pytest

from tests.importing.reading import reading, sizes, values


def test_a_unit_length_is_a_length_and_a_length_unit_is_a_unit():
    assert sizes(reading("Qty,Unit Length,Total Length\n2,4500,9000", "bars")) == [(4500, 2)]
    assert sizes(reading("Length,Length unit\n450,cm", "bars")) == [(4500, 1)]


def test_sections_in_square_brackets():
    text = "[STOCK]\nlength,width,qty\n2440,1220,2\n[PARTS]\nlength,width,qty\n600,400,1"
    assert sizes(reading(text)) == [(600, 400, 1)]
    assert sizes(reading(text, target="stock")) == [(2440, 1220, 2)]


def test_a_bounding_box():
    found = reading("Name,Quantity,LenX,LenY,LenZ\nSide,2,18,560,720")
    assert (sizes(found), values(found, "material")) == ([(560, 720, 2)], ["18 mm"])


def test_quantity_times_length():
    assert sizes(reading("4 x 1200\n2 x 850", "bars")) == [(1200, 4), (850, 2)]


def test_a_stock_id_can_name_the_material():
    assert values(reading("stock_id,length\nBirch ply,600", "bars"), "material") == ["Birch ply"]


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("Nazwa materiału", "Buk", "Jesion"),
        ("Lumber", "2x4", "2x6"),
        ("Material;Finish", "MFC;White", "MFC;Grey"),
        ("OD;Wall", "48;3", "48;4"),
    ],
)
def test_materials_are_kept_apart(header, first, second):
    found = reading(f"Length;Qty;{header}\n600;1;{first}\n600;1;{second}", "bars")
    assert len(set(values(found, "material"))) == 2


def test_ignoring_the_grain_lets_a_part_turn():
    found = reading("Length,Width,Ignore Grain\n600,400,true\n600,400,false")
    assert values(found, "rotate") == [True, False]


def test_a_stock_length_never_stands_in_for_a_parts():
    found = reading("Part,Stock Length,Cut Length\na,6000,1200\nb,6000,", "bars")
    assert values(found, "length") == [1200]


def test_a_parts_name_may_begin_like_a_total():
    assert sizes(reading("Part,Length,Width\nTotal Top,600,400")) == [(600, 400, 1)]


def test_a_back_face_is_no_grain():
    assert values(reading("Comprimento;Largura;Verso\n600;400;Folha"), "rotate") == [None]


@pytest.mark.parametrize("edges", ["Fita C1;Fita L1", "Edge ymin;Edge xmin"])
def test_a_long_and_a_short_edge(edges):
    found = reading(f"Length;Width;{edges}\n600;400;ABS;PVC")
    assert values(found, "banding") == [{"bottom": "ABS", "left": "PVC"}]


@pytest.mark.parametrize(
    ("profile", "unit", "section"),
    [
        ("TUBE 40 X 20 X 3", "mm", (40, 20)),
        ("Bead 10x10", "mm", (10, 10)),
        ("TUBE 2.00 X 1.50 X .25", "in", (2, 1.5)),
        ("HSS 1-1/2x3/4x1/8", "in", (1.5, 0.75)),
        ("2x4", "in", (1.5, 3.5)),
        ("Steel 2x4", "in", (2, 4)),
        ("W21x44", "in", None),
        ("Pipe 12x3", "mm", None),
        ("L50x5", "mm", None),
    ],
)
def test_the_section_in_a_profiles_name(profile, unit, section):
    found = reading(f"Profile;Length ({unit});Angle\n{profile};200;45", "bars")
    read = [(each["height"], each["width"]) for each in found.sections.values()]
    assert read == ([section] if section else [])
