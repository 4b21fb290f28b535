"""The PDF and the labels, read back by PDFium and ZXing."""

import re

import pypdfium2
import pytest
import zxingcpp

from nesting.exporting import ExportError, Heading, Options, Order, export, pdf
from nesting.exporting.label_stock import LABEL_STOCK
from tests.reporting.samples import BARS, EVERY_KIND, SHEETS, card, lengths, renamed, report

APPROVED = Heading(
    project="Kitchen",
    name="Base units",
    plan_id=7,
    version=4,
    revision=2,
    approver="approver",
    approved_on="2026-03-01",
    link="https://kerfwise.example/plans/7/",
)
POINTS_PER_MM = 72 / 25.4


def pages(kind, sample, heading=APPROVED, prices=True, **options):
    order = Order(report(sample, prices), heading, Options.read(options))
    return list(pypdfium2.PdfDocument(export(kind, order)))


def text(page, box=()):
    return " ".join(page.get_textpage().get_text_bounded(*box).replace("\u200b", "").split())


def label_text(page, stock, position):
    (left, top), (width, height) = stock.corner(position), stock.label
    box = left, stock.page[1] - top - height, left + width, stock.page[1] - top
    return text(page, [side * POINTS_PER_MM for side in box])


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_the_pdf_holds_every_cut_and_every_part_with_its_size(kind):
    printed, shown = " ".join(map(text, pages("pdf", EVERY_KIND[kind]))), card(EVERY_KIND[kind])
    for row in shown.cut_table.rows:
        assert " ".join(" ".join(row).split()) in printed
    for part in shown.parts:
        assert part.name in printed
        assert part.size in printed
    assert "Stock to fetch or buy" in printed


def test_every_page_carries_the_project_revision_and_approver():
    printed = [text(page) for page in pages("pdf", lengths(12))]
    assert len(printed) > 2
    for page in printed:
        assert "Kitchen · Base units" in page
        assert "Revision 2 · approved 2026-03-01 by approver" in page
        assert "DRAFT" not in page


@pytest.mark.parametrize(
    ("heading", "stamp"),
    [(Heading(), "DRAFT"), (Heading(revision=1, superseded=True), "SUPERSEDED")],
)
def test_a_plan_that_is_not_the_approved_one_is_stamped(heading, stamp):
    assert all(stamp in text(page) for page in pages("pdf", SHEETS, heading))
    assert stamp in text(pages("labels", SHEETS, heading)[0])


def test_no_row_breaks_across_pages():
    job, plan = lengths(1)
    job["parts"][0] |= {"length": 10, "quantity": 70, "name": "alpha " + "word " * 20 + "omega"}
    plan["layouts"][0]["parts"] = [{"id": "P0", "x": 10 * n} for n in range(70)]
    counts = [
        (text(page).count("alpha"), text(page).count("omega")) for page in pages("pdf", (job, plan))
    ]
    assert sum(first > 1 for first, _ in counts) > 2
    assert all(first == last for first, last in counts)


def test_paper_follows_the_unit_unless_chosen():
    inches = BARS[0] | {"unit": "in"}, BARS[1]
    for sample, paper, size in (
        (BARS, "", (595, 842)),
        (inches, "", (612, 792)),
        (inches, "A4", (595, 842)),
    ):
        assert pages("pdf", sample, paper=paper)[0].get_size() == pytest.approx(size, abs=1)


@pytest.mark.parametrize("kind", ["pdf", "labels"])
def test_every_script_prints_and_markup_stays_text(kind):
    names = "Дверь Πόρτα Łóżko", "柜门板 櫃門", '#let x = 1; *$a$* #panic("")'
    printed = pages(kind, renamed(SHEETS, *names), Heading(project=names[2]))
    for name in names:
        assert name in " ".join(map(text, printed))


def test_chinese_is_set_in_a_font_that_has_it():
    # A missing glyph can still be copied out as text, so look for the font as well.
    content = export("pdf", Order(report(renamed(SHEETS, "柜门板"))))
    assert b"NotoSansCJK" in content
    assert b"NotoSansCJK" not in export("pdf", Order(report(SHEETS)))


def test_a_pdf_without_prices():
    assert "111.78" in text(pages("pdf", SHEETS)[0])
    assert "EUR" not in " ".join(map(text, pages("pdf", SHEETS, prices=False)))


def test_labels_come_in_cutting_order_and_their_codes_open_their_parts():
    printed = pages("labels", SHEETS, labels="roll-62x29")
    one_sheet = [
        "Door 400 × 300",
        "Door 400 × 300",
        "Offcut 7-1-{}-1 172 × 300",
        "Strip 276 × 60",
        "Offcut 7-1-{}-2 892 × 276",
        "Tab 20 × 12",
    ]
    expected = [start.format(copy) for copy in (1, 2) for start in one_sheet]
    assert [text(page).split(" mm")[0] for page in printed] == expected
    for fact in ("Oak", "finished 402 × 302", "grain along the length", "ABS: left, top"):
        assert fact in text(printed[0])
    codes = [zxingcpp.read_barcode(page.render(scale=3).to_numpy()).text for page in printed[1:4]]
    assert codes == [APPROVED.link + path for path in ("parts/1/", "offcuts/1-1-1/", "parts/2/")]


def test_a_partly_used_sheet_starts_at_its_first_free_label():
    first, second = pages("labels", SHEETS, labels="a4-21", start="20")
    stock = LABEL_STOCK["a4-21"]
    assert [bool(label_text(first, stock, n)) for n in range(21)] == [False] * 19 + [True] * 2
    assert label_text(second, stock, 0).startswith("Offcut 7-1-1-1")


@pytest.mark.parametrize(
    ("name", "first", "last"),
    [("a4-21", (7.21, 15.15), (139.29, 243.75)), ("letter-30", (4.76, 12.7), (144.46, 241.3))],
)
def test_labels_lie_where_the_sheet_is_die_cut(name, first, last):
    stock = LABEL_STOCK[name]
    assert stock.corner(0) == pytest.approx(first, abs=0.01)
    assert stock.corner(stock.per_page - 1) == pytest.approx(last, abs=0.01)


@pytest.mark.parametrize("name", LABEL_STOCK)
def test_a_long_name_leaves_the_rest_of_the_label_on_it(name):
    page = pages("labels", renamed(SHEETS, "Wide Worktop " * 30), labels=name)[0]
    printed = label_text(page, LABEL_STOCK[name], 0)
    assert printed.startswith("Wide")
    assert "400 × 300 mm" in printed
    assert printed.endswith("Rev. 2")


def test_a_range_of_layouts():
    printed = pages("labels", lengths(5), labels="roll-89x36", layouts="2-3")
    assert [text(page).split()[0] for page in printed] == ["P1", "P2"]


@pytest.mark.parametrize(
    ("sample", "options", "message"),
    [
        (SHEETS, {"start": "22"}, "start: cannot be 22, since the sheet has 21 labels"),
        (SHEETS, {"start": "0"}, "start: must be a whole number above 0"),
        (SHEETS, {"labels": "a5"}, "labels: must be one of a4-21"),
        (SHEETS, {"layouts": "3-2"}, "layouts: must be a number or a range"),
        (SHEETS, {"layouts": "2"}, "layouts: there is no layout 2"),
        (lengths(1, each=10**6), {}, "layouts: these need 1,000,000 labels"),
    ],
)
def test_what_cannot_be_made_is_refused_by_its_option(sample, options, message):
    with pytest.raises(ExportError, match=message):
        pages("labels", sample, **options)


def test_a_long_pdf_set_in_runs_has_every_layout_once_and_its_pages_numbered_through(monkeypatch):
    monkeypatch.setattr(pdf, "CELLS_A_RUN", 50)
    printed = [text(page) for page in pages("pdf", lengths(23))]
    assert re.findall(r"Layout (\d+)", " ".join(printed)) == [str(n) for n in range(1, 24)]
    assert [re.findall(r"Page (\d+)", page) for page in printed] == [[str(n)] for n in range(1, 14)]
    assert ["Stock to fetch" in page for page in printed] == [True] + [False] * 12


def test_the_first_page_states_the_saws_rules():
    assert "Stages at most 3 First cut either way" in text(pages("pdf", SHEETS)[0])


def test_a_parts_notes_have_lines_of_their_own():
    def lines(page):
        return [line.strip() for line in page.get_textpage().get_text_range().splitlines()]

    assert "finished 402 × 302" in lines(pages("labels", SHEETS, labels="roll-89x36")[0])
    assert any(line.startswith("finished 402 × 302") for line in lines(pages("pdf", SHEETS)[1]))
