"""Which column counts the pieces, and what else bears on their number."""

import io

import openpyxl
import pytest

from nesting.importing.reading import RefusedError
from tests.importing.reading import asked, reading, reasons, values, xlsx, zipped

CABINETS = (
    "Model;Name;Length;Width;Qty\nB6;Base;;;3\n1;Side;720;560;2\nW4;Wall;;;1\n1;Top;400;300;1"
)
GROUP_IDS = (
    "Type,Name,Length,Width,Quantity,Import ID,Parent ID\nInput Group,Base,,,3,7,\n"
    "Input Panel,Side,720,560,2,8,7\nInput Panel,Top,400,300,1,9,"
)
GROUP_COLUMN = "Cabinet,Cabinet Qty,Part,Length,Width,Qty\nB6,3,Side,720,560,2\nW4,1,Top,400,300,1"


def faults(found):
    return {row.row: row.reason for row in found.skipped if row.fault}


@pytest.mark.parametrize(
    "header", ["Nombre", "Nb", "N. pezzi", "N° pezzi", "Total No.", "Required"]
)
def test_quantities_may_count_upwards_by_chance(header):
    found = reading(f"Name;{header};Length\na;1;600\nb;2;700\nc;3;800", "bars")
    assert values(found, "quantity") == [1, 2, 3]


@pytest.mark.parametrize("header", ["No.", "Number", "N°"])
def test_a_number_after_the_mark_is_proposed_as_the_quantity(header):
    found = reading(f"Mark,{header},Length\nb1,2,4500\nb2,2,3500\nb3,10,2500", "bars")
    assert (values(found, "quantity"), found.tables[0].guessed) == ([2, 2, 10], True)


def test_a_quantity_that_is_a_length_gives_way_to_a_count():
    found = reading("QTY,Item QTY,Length\n2400 mm,2,1200", "bars")
    assert values(found, "quantity") == [2]


@pytest.mark.parametrize("text", [CABINETS, GROUP_IDS, GROUP_COLUMN])
def test_a_cabinets_quantity_is_asked_about(text):
    found = reading(text)
    assert (values(found, "quantity"), asked(found)) == ([2, 1], {"groups": "all"})
    assert not faults(found)
    assert values(reading(text, answers={"groups": "one"}), "quantity") == [6, 1]
    assert not asked(reading(text.replace(";3\n", ";1\n").replace(",3,", ",1,")))


def test_a_quantity_at_the_end_of_a_name():
    found = reading("Part,Length\nSide (x2),600\nRail x3,500\nStud 2 x4,400", "bars")
    assert values(found, "quantity") == [2, 3, 1]


def test_a_heading_may_stand_in_the_quantity_column():
    found = reading("Qty,Length,Width\nDrawers,,\n2,600,400")
    assert (values(found, "quantity"), faults(found)) == ([2], {})


def test_a_first_bar_with_no_length_is_no_cabinet():
    found = reading("Mark,Qty,Profile,Length\nb1,2,IPE200,\nb2,1,IPE200,900", "bars")
    assert faults(found) == {2: "the length is missing"}


def test_a_total_quantity_is_not_multiplied():
    found = reading("Sets,Qty,Total Qty,Length\n3,2,6,900", "bars")
    assert (values(found, "quantity"), asked(found)) == ([6], {})


def test_a_part_with_no_size_is_a_fault_but_hardware_is_not():
    found = reading("Name,Length,Width,Qty\nSide,700,500,2\nTop,,,1\nHinges,,,4\nBack,700,600,1")
    assert faults(found) == {3: "has a quantity but no size"}
    assert values(found, "quantity") == [2, 1]


def test_a_workbooks_errors_are_faults():
    rows = [[600, "#REF!", "Oak"], [700, "=1+1", "Oak"], [800, 2, "#N/A"], [900, 3, "Oak"]]
    found = reading(xlsx(Parts=[["Length", "Qty", "Material"], *rows]), "bars")
    assert values(found, "length") == [900]
    errors = [reason.split()[-1] for reason in faults(found).values()]
    assert errors == ["#REF!", "#UNCALCULATED!", "#N/A"]


def test_hidden_rows_are_asked_about():
    book = openpyxl.load_workbook(io.BytesIO(xlsx(Parts=[["Length"], [600], [700]])))
    book.active.row_dimensions[2].hidden = True
    book.save(content := io.BytesIO())
    assert asked(reading(content.getvalue(), "bars")) == {"hidden": "read"}
    found = reading(content.getvalue(), "bars", answers={"hidden": "skip"})
    assert (values(found, "length"), reasons(found)) == ([700], {2: "hidden in the worksheet"})


def test_errors_and_hidden_rows_in_ods():
    def row(*cells, about=""):
        return f"<table:table-row {about}>{''.join(cells)}</table:table-row>"

    def cell(text, about=""):
        start = f'<table:table-cell office:value-type="string" {about}>'
        return f"{start}<text:p>{text}</text:p></table:table-cell>"

    rows = (
        row(cell("Length"), cell("Qty"))
        + row(cell(600), cell("#DIV/0!", 'table:formula="of:=1/0" office:string-value=""'))
        + row(cell(700), cell(2), about='table:visibility="filter"')
    )
    content = (
        '<office:document-content xmlns:office="o" xmlns:table="t" xmlns:text="x">'
        f'<table:table table:name="A">{rows}</table:table></office:document-content>'
    )
    files = {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content}
    found = reading(zipped(files | {"META-INF/manifest.xml": "<manifest/>"}), "bars")
    assert (list(faults(found)), asked(found)) == ([2], {"hidden": "read"})


@pytest.mark.parametrize("kind", ["sheets", "bars"])
@pytest.mark.parametrize(
    "text",
    [
        "name,age,salary\nAnn,34,2500\nBob,45,3100",
        "land,folk,mark\nA,5200000,338000\nB,9100000,450000",
        "site,ph,ntu,ppm\nA,7.5,12.25,300.5\nB,6.5,14.75,280.5",
    ],
)
def test_a_table_of_something_else_is_refused(text, kind):
    with pytest.raises(RefusedError, match="holds no list"):
        reading(text, kind)
