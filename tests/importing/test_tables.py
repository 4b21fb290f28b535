"""Each kind of mess that a table comes in."""

import datetime
import json
import struct

import pytest

from nesting.importing.read import likeliest_kind
from nesting.importing.reading import ANY_HEADER, File
from tests.importing.reading import asked, nc, reading, reasons, sizes, values, xlsx, zipped

TWO = [(600, 400, 2), (800, 300, 1)]
ROWS = "600;400;2\n800;300;1\n"


@pytest.mark.parametrize(
    "header",
    [
        "LENGTH;WIDTH;QTY",
        "Länge [mm];Breite [mm];Stk.",
        "Zuschnittlaenge;Zuschnittbreite;Stückzahl",
        "Longueur;Largeur;Nombre",
        "L;l;Qté",
        "Largo;Ancho;Piezas",
        "Lunghezza;Larghezza;Q.tà",
        "Comprimento;Largura;Qtd.",
        "C;L;Q",
        "Lengte;Breedte;Aantal",
        "Długość;Szerokość;Ilość sztuk",
        "Длина, мм;Ширина, мм;Кол-во, шт.",
        "开料长度（mm）;开料宽度（mm）;数量",
        "part_length_mm;partWidth;No. of pieces",
        "Height;Width;# off",
        "# length;width;copies",
    ],
)
def test_headers(header):
    found = reading(f"{header}\n{ROWS}")
    assert sizes(found) == TWO
    assert not found.tables[0].guessed


@pytest.mark.parametrize(
    ("encoding", "header", "name"),
    [
        ("utf-8-sig", "Name;Länge;Breite", "Tür"),
        ("utf-16", "Name;Länge;Breite", "Tür"),
        ("utf-16-be", "Name;Länge;Breite", "Tür"),
        ("cp1252", "Name;Length;Width", "Étagère"),
        ("cp850", "Name;Länge;Breite", "Rückwand"),
        ("mac-roman", "Name;Länge;Breite", "Rückwand"),
        ("cp1250", "Name;Length;Width", "Półka górna"),
        ("iso8859-2", "Nazwa;Długość;Szerokość", "Ścianka"),
        ("cp1251", "Name;Length;Width", "Полка"),
        ("cp866", "Деталь;Длина;Ширина", "Полка"),
        ("koi8-r", "Деталь;Длина;Ширина", "Полка"),
        ("gbk", "名称;长;宽", "侧板"),
        ("gbk", "Name;Length;Width", "左侧板"),
        ("big5", "名稱;長度;寬度", "側板"),
        ("cp932", "Name;Length;Width", "天板の裏"),
        ("cp949", "품명;길이;폭", "측판"),
        ("cp949", "Name;Length;Width", "서랍 앞판 하부장"),
        ("cp1252", "Name;Length;Width", "Hylla är låg…"),
        ("cp1250", "Name;Length;Width", "Dvířka skříňky"),
        ("cp1251", "Name;Length;Width", "БОКОВИНА ЛЕВАЯ"),
        ("cp1251", "Name;Length;Width", "Бічна стінка"),
        ("cp1253", "Name;Length;Width", "Πόρτα ντουλαπιού"),
        ("cp1254", "Name;Length;Width", "Çekmece kapağı"),
        ("cp1255", "Name;Length;Width", "דלת ארון מדפים"),
        ("cp1256", "Name;Length;Width", "باب الخزانة"),
        ("cp1257", "Name;Length;Width", "Viršutinė lentynėlė"),
        ("cp874", "Name;Length;Width", "บานประตูตู้"),
    ],
)
def test_encodings(encoding, header, name):
    found = reading(f"{header}\r\n{name};600;400\r\n".encode(encoding))
    assert values(found, "name") == [name]
    assert ("encoding" in asked(found)) != encoding.startswith("utf")


@pytest.mark.parametrize(
    "text",
    [
        "Length\tWidth\tQty\r600\t400\t2\r800\t300\t1",
        "sep=~\nLength~Width~Qty\n600~400~2\n800~300~1",
        "| Length | Width | Qty |\n|--:|--:|--:|\n| 600 | 400 | 2 |\n| 800 | 300 | 1 |",
        "Part name   Length   Width   Qty\nSide A      600      400     2\nTop    800   300   1",
        "Length Width Qty\n600 400 2\n800 300 1",
        '"Length,Width,Qty"\n"600,400,2"\n"800,300,1"',
        'Name,Length,Width,Qty\n"Side,600,400,2\nTop,800,300,1',
        'Name,Length,Width,Qty\n"Side\nleft",600,400,2\nTop,800,300,1',
        "Kitchen, 2nd floor\nSheet length:,2440\n\n,,Length,Width,Qty\n,,600,400,2\n,,-,-,-\n"
        ",,800,300,1",
        "Length;Width;Qty\ncm;cm;pcs\n60;40;2\n80;30;1",
        "All dimensions in cm\nLength;Width;Qty\n60;40;2\n80;30;1",
        "Length;Width;Unit;Qty\n60;40;cm;2\n0,8;0,3;m;1",
        "Size;Qty\n600 x 400;2\n80 × 30 cm;1",
        "Size (W x L);Qty\n400x600;2\n300x800;1",
        "Name;Dimensions;;;Thickness;Quantity;m2\nA;600 mm;x;400 mm;18 mm;2;0.48\n"
        "B;800 mm;x;300 mm;18 mm;1;0.24\n"
        ";;;;;;\nSummary by thickness;;;;;;\n;;;;18 mm;3;0.72\nEdge size;;;;;;5400 mm",
        "Qty;Finished;;Cutting size;\n;Length;Width;Length;Width\n2;602;402;600;400\n"
        "1;802;302;800;300",
        "Nr;Länge - fertig;Breite - fertig;Länge - roh;Breite - roh;Anzahl\n1;5;4;600;400;2\n"
        "2;800;300;;;1",
        "Name,Length,Width,Height,Qty\nA,600,400,18,2\nB,800,18,300,1",
        "№;Размер, мм;;Кол-во\n;A;B;\n1;600;400;2\n2;800;300;1",
        "2 x 600 x 400 Side\n1 x 800 x 300 Top",
        "Length,Width,Qty,,Length,Width,Qty\n600,400,2,,800,300,1",
        "<table><tr><th>Length<th>Width<th>Qty<tr><td>600<td>400<td>2<tr><td>800<td>300<td>1</table>",
        '[{"length": 600, "width": 400, "qty": 2}, {"length": 800, "width": 300, "qty": 1}]',
    ],
)
def test_shapes_of_table(text):
    assert sizes(reading(text)) == TWO


def test_every_row_is_read_or_has_a_reason():
    found = reading(
        "Wardrobe\nName,Length,Width,Qty\nCarcass\nSide,600,400,2\nShelf,abc,400,1\nSpare,5,5,0\n"
        "Subtotal,1200,800,3\nName,Length,Width,Qty\nTop,800,300,1\nBack,1,200,400,2\n\n"
        "Hardware,Qty,Price\nHinge,4,2.5\n\nStock sheets\nName,Length,Width,Qty\nPly,2440,1220,3"
    )
    assert sizes(found) == TWO
    assert set(reasons(found)) == {1, 3, 5, 6, 7, 10, 12, 13, 15, 16, 17}
    assert [row.row for row in found.skipped if row.fault] == [5, 10]
    assert reasons(found)[5] == "the length 'abc' is not a length"
    assert reasons(found)[17] == "in a table of stock"


def test_stock_is_taken_from_its_own_table():
    text = "Parts\nLength,Width,Qty\n600,400,2\n\nStock\nLength,Width,Qty,Price\n2440,1220,,€45.50"
    (stock,) = reading(text, target="stock").items
    assert (stock["length"], stock["quantity"], stock["cost"]) == (2440, None, 45.5)
    assert sizes(reading(text, tables=frozenset({2}))) == [(2440, 1220, 1)]


@pytest.mark.parametrize("header", ["No.", "#", "Pos", "Lp.", "item_num", "序号"])
def test_a_row_number_is_not_a_quantity(header):
    found = reading(f"{header},Length\n1,600\n2,800\n3,500", "bars")
    assert values(found, "quantity") == [1, 1, 1]


def test_a_name_that_starts_like_a_total_is_a_part():
    found = reading("Nom;Longueur\nGrand panneau;600\nSummer rail;800\nGrand total;1400", "bars")
    assert values(found, "name") == ["Grand panneau", "Summer rail"]


@pytest.mark.parametrize("header", ["Length,Wanted", "Length (mm),Kpl", "Length,Number"])
def test_small_numbers_beside_the_sizes_are_proposed_as_quantities(header):
    found = reading(f"{header}\n2400,3\n1200,8", "bars")
    assert sizes(found) == [(2400, 3), (1200, 8)]
    assert found.tables[0].guessed


def test_a_material_in_the_lines_above():
    assert values(reading("Material:;Iroko\nLength;Width\n600;400"), "material") == ["Iroko"]


def test_a_total_with_no_label():
    found = reading("Name,Length,Qty\nA,600,2\nB,800,1\nC,100,1\n,1500,4", "bars")
    assert len(found.items) == 3


def test_without_a_known_header_the_values_propose_a_reading():
    found = reading("1,Side,600,400,2\n2,Top,800,300,1\n3,Back,900,700,4")
    assert [c.role for c in found.tables[0].columns] == [
        "id",
        "name",
        "length",
        "width",
        "quantity",
    ]
    assert found.tables[0].guessed
    told = reading(
        "Pituus,Kpl,Leveys\n600,2,400", columns={ANY_HEADER: ["width", "quantity", "length"]}
    )
    assert sizes(told) == [(400, 600, 2)]
    assert not told.tables[0].guessed


@pytest.mark.parametrize(
    ("lengths", "first"),
    [
        ("1,200\n450,5", 1.2),
        ("1,200\n450.5", 1200),
        ("1.200\n450", 1200),
        ("352.125\n600.000", 352.125),
    ],
)
def test_the_column_decides_between_two_readings(lengths, first):
    assert (
        sizes(reading("Length;Qty\n" + lengths.replace("\n", ";1\n") + ";1", "bars"))[0][0] == first
    )


def test_where_nothing_decides_it_asks():
    text = "Length;Qty\n1.200;1\n2.450;1"
    found = reading(text, "bars")
    assert not found.items
    assert asked(found)["decimal"] is None
    assert values(reading(text, "bars", answers={"decimal": "comma"}), "length") == [1200, 2450]


def test_a_stray_windows_letter_in_utf8():
    found = reading("Name;Länge;Stärke;Höhe;Größe\n".encode() + "Tür;6;1;4".encode("cp1252"))
    assert values(found, "name") == ["Tür"]


def test_a_lone_column_keeps_its_decimal_commas():
    assert values(reading("Länge, mm\n600,5\n400,25", "bars"), "length") == [600.5, 400.25]


def test_fractions_that_became_dates():
    rows = [
        ["Length (in)", "Width (in)"],
        [30, datetime.date(2025, 3, 4)],
        [30, datetime.date(2025, 7, 9)],
    ]
    found = reading(xlsx(Parts=rows))
    assert sizes(found) == [(30, 0.75, 1)]
    assert "is a date" in reasons(found)[3]
    assert asked(found) == {"dates": "fractions"}
    assert not reading("Length (mm),Width (mm)\n300,4-Mar").items


def test_units_in_the_file_are_converted_and_bare_numbers_are_not():
    found = reading("Length,Width\n10',254 mm\n12,6", unit="in", answers={"bare-unit": "in"})
    assert sizes(found) == [(120, 10, 1), (12, 6, 1)]
    assert sizes(reading("Length (ft),Length (in),Qty\n10,6,1", "bars")) == [(126, 1)]


def test_fractions_suggest_inches_even_for_a_metric_list():
    found = reading("Length,Width\n23 1/2,10", unit="mm")
    assert sizes(found) == [(596.9, 254, 1)]
    assert asked(found) == {"bare-unit": "in"}


def test_a_later_worksheet_and_numbers_that_are_surely_numbers():
    parts = [[], [None, "Length", "Width", "Qty"], [None, 1.234, "1.200,5", 2]]
    found = reading(xlsx(Cover=[["Quote", 2025]], Sheet2=parts, Copy=parts))
    assert sizes(found) == [(1.234, 1200.5, 2)]
    assert {row.source for row in found.skipped} == {"list, Cover", "list, Copy"}


def test_worksheets_and_headings_name_materials():
    rows = [["Length", "Width"], [600, 400]]
    found = reading(xlsx(**{"MDF 18": rows, "Oak": [*rows, [5, 5]]}))
    assert values(found, "material") == ["MDF 18", "Oak", "Oak"]
    text = "Length,Width\n18mm ply\n600,400\n6mm ply\n800,300"
    assert values(reading(text), "material") == ["18mm ply", "6mm ply"]
    assert values(reading(text, answers={"headings": "ignore"}), "material") == ["", ""]


def test_ods():
    def row(*cells):
        text = "".join(
            f'<table:table-cell office:value-type="string">'
            f"<text:p>{cell}</text:p></table:table-cell>"
            for cell in cells
        )
        return f"<table:table-row>{text}</table:table-row>"

    table = f'<table:table table:name="A">{row("Length", "Qty")}{row("600,5", 2)}</table:table>'
    files = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f"<office:spreadsheet>{table}</office:spreadsheet>",
    }
    assert sizes(reading(zipped(files), "bars")) == [(600.5, 2)]


def test_xls():
    def record(code, body=b""):
        return struct.pack("<HH", code, len(body)) + body

    def begin(kind):
        return record(0x809, struct.pack("<HH12x", 0x600, kind))

    label = record(0x204, struct.pack("<HHHHB", 0, 0, 0, 6, 0) + b"Length")
    number = record(0x203, struct.pack("<HHHd", 1, 0, 0, 600.5))
    error = record(0x205, struct.pack("<HHHBB", 2, 0, 0, 0x17, 1))
    book = begin(5) + record(0x85, struct.pack("<IHBB", 37, 0, 1, 0) + b"A") + record(0xA)
    stream = (book + begin(0x10) + label + number + error + record(0xA)).ljust(4096, b"\0")

    def entry(name, kind, child, start, size):
        text = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBBiii36xiQ", text, len(text), kind, 1, -1, -1, child, start, size)

    magic = bytes.fromhex("d0cf11e0a1b11ae1")
    head = struct.pack(
        "<8s16x5H6x10i", magic, 62, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, -2, 0, -2, 0, 0
    )
    sectors = struct.pack("<10i", -3, -2, *range(3, 10), -2)
    entries = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, 4096)
    data = (
        head.ljust(512, b"\xff") + sectors.ljust(512, b"\xff") + entries.ljust(512, b"\0") + stream
    )
    found = reading(data, "bars")
    assert (sizes(found), found.notes[1:]) == ([(600.5, 1)], ())
    assert "#REF!" in reasons(found)[3]


def test_one_name_in_two_thicknesses_is_two_materials():
    found = reading(
        "Material,Thickness,Length,Width\nOak,18,6,4\noak,18 mm,6,4\nOak,6,6,4\nMDF 12,12,6,4",
        unit="mm",
    )
    assert values(found, "material") == ["Oak 18 mm", "Oak 18 mm", "Oak 6 mm", "MDF 12"]


def test_typed_rows_and_banding():
    found = reading(
        "Désignation;Longueur;Largeur;Type;Matière;Chant Longueur 1;Chant Largeur 2\n"
        "Porte;~ 600 mm;400 mm;Panneau;Chêne;ABS (2 mm x 22 mm);\n"
        "Porte - Chant Longueur 1;600 mm;22 mm;;ABS;;\nVis;30 mm;4 mm;Quincaillerie;;;\n"
        "Pied;700 mm;60 mm;Bois Massif;Chêne;;"
    )
    assert values(found, "banding") == [{"bottom": "ABS (2 mm x 22 mm)"}]
    assert found.bandings == {"ABS (2 mm x 22 mm)": {"thickness": 2}}
    assert reasons(found)[3] == "edge banding, not a part"
    assert reasons(found)[4] == "hardware, not a part"
    assert asked(found) == {"types": "matching"}


def test_grain_turning_and_disabled_rows():
    found = reading(
        "Length,Width,Grain,Can Rotate (0=No / 1=Yes),Enabled,Banding\n6,4,,1,true,\n"
        "6,4,,0,true,2L1W\n"
        "6,4,length,1,true,\n6,4,across,1,true,1L\n6,4,no grain,,true,\n6,4,,1,false,"
    )
    assert values(found, "rotate") == [True, False, False, False, True]
    assert sizes(found)[3] == (4, 6, 1)
    assert set(found.items[1]["banding"]) == {"bottom", "top", "left"}
    assert set(found.items[3]["banding"]) == {"right"}
    assert reasons(found) == {7: "disabled in the file"}


def test_left_and_right_are_the_long_edges_of_an_upright_part():
    found = reading(";;Okleina;\nWysokość;Szerokość;Lewa;Góra\n700;400;1;")
    assert set(found.items[0]["banding"]) == {"bottom"}


def test_a_weldment_is_described_by_its_profiles():
    found = reading(
        "QTY.,DESCRIPTION,LENGTH\n2,TUBE 40 X 40 X 3,900\n1,TUBE 20 X 20 X 2,900", "bars"
    )
    assert values(found, "material") == ["TUBE 40 X 40 X 3", "TUBE 20 X 20 X 2"]


def test_bar_sections_and_angles():
    found = reading(
        "Mark,Profile,Grade,Length,Angle 1,Angle 2\nA,RHS 60x40x3,S235,900,90,60\n"
        "A,RHS 60x40x3,S355,900,135,90",
        "bars",
    )
    assert values(found, "id") == ["A", "A (2)"]
    assert values(found, "start") == [[0, 0], [-45, 0]]
    assert values(found, "end") == [[30, 0], [0, 0]]
    assert found.sections["RHS 60x40x3 S355"] == {"height": 60, "width": 40}
    assert asked(reading("Length,Left,Right\n900,30,60", "bars")) == {"square": "0"}


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Length,Width\n600,400", "sheets"),
        ("600,400,2\n800,300,1", "sheets"),
        ("Length,Qty,W x H\n60,2,2x4", "bars"),
        (nc(), "bars"),
        ("X,Y\n0,0\n5,0\n5,5", "polygon"),
    ],
)
def test_the_kind_is_told_from_the_file(text, kind):
    assert likeliest_kind([File("file", text.encode())]) == kind


@pytest.mark.parametrize("header", ["Grain match", "Grain group", "Match group"])
def test_a_column_of_grain_match_groups(header):
    rows = "140,597,Drawers\n284,597,Drawers\n720,560,\n720,300,none\n"
    found = reading(f"Length,Width,{header}\n{rows}")
    assert values(found, "match") == ["Drawers", "Drawers", None, None]
    assert values(found, "rotate") == [None] * 4


def test_a_grain_match_column_of_yes_and_no_names_no_group():
    found = reading("Length,Width,Grain match\n600,400,yes\n800,300,no\n")
    assert (values(found, "match"), values(found, "rotate")) == ([None, None], [False, True])


def test_a_key_that_json_rows_first_use_far_down_is_read():
    rows = [{"length": 600, "width": 400}] * 150 + [{"length": 800, "width": 300, "quantity": 7}]
    assert sizes(reading(json.dumps(rows)))[-2:] == [(600, 400, 1), (800, 300, 7)]
