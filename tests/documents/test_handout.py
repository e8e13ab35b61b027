import pypdfium2
import pytest
import zxingcpp
from pypdf import PdfReader

from gasnotice.documents.papers.handout_pdf import HandoutPdf
from tests.documents.reading import Reader
from tests.helpers import EDGES, INDUSTRY, SAMPLES, Office
from tests.pdfs import pdf_chars, pdf_lines, pdf_pages, pdf_prose


def _lowest_text(path):
    """How far above the foot of the page the text ends, as a share of its height."""
    page = pypdfium2.PdfDocument(path)[0]
    text = page.get_textpage()
    return min(text.get_rect(index)[1] for index in range(text.count_rects())) / page.get_height()


@pytest.mark.parametrize("folder", [SAMPLES, INDUSTRY, EDGES], ids=lambda path: path.name)
def test_each_is_one_page_in_large_dark_type(tmp_path, folder):
    office = Office(tmp_path, folder)
    assert office.run("handout").code == 0
    paths = list(office.output.glob("handouts/*/*.pdf"))
    assert len(paths) >= 4
    for path in paths:
        [page] = pdf_chars(path)
        assert [char for char in page if char.size < 11.99 or char.colour != (0, 0, 0)] == []
        if folder == SAMPLES:
            assert _lowest_text(path) < 0.17


def test_it_answers_at_a_glance(tmp_path):
    office = Office(tmp_path, SAMPLES)
    office.run("handout", "citygas")
    [page] = pdf_prose(office.output / "handouts/citygas/citygas-2026-08.pdf")
    in_order = (
        "月27㎥で6,243円",
        "うち消費税567円",  # 6,243 × 10 / 110
        "前月より266円安くなります",
        "6,509円値引きの開始",
        "-378円",  # 14.0 × 27
        "+112円",
        "14.0円（税込）の値引き",
        "177.38",
    )
    places = [page.index(words) for words in in_order]
    assert places == sorted(places)
    assert "30㎥6,775円" in page  # 1,454.20 + 177.38 × 30


def test_the_qr_code_survives_a_copier(tmp_path):
    office = Office(tmp_path, EDGES)
    office.run("handout", "nine", "--month", "2026-03")
    page = pypdfium2.PdfDocument(office.output / "handouts/nine/nine-2026-03.pdf")[0]
    copy = page.render(scale=150 / 72).to_pil().convert("L").point(lambda grey: 255 * (grey > 128))
    assert [code.text for code in zxingcpp.read_barcodes(copy)] == ["https://example.com/gas/nine/"]


@pytest.mark.parametrize("command", ["build", "handout"])
@pytest.mark.parametrize(("option", "starts", "count"), [("--combine", [0, 1], 2), ("--duplex", [0, 2], 4)])
def test_one_file_for_the_print_room(office, command, option, starts, count):
    assert office.run(command, option).code == 0
    [path] = (office.output / "print").iterdir()
    pdf = PdfReader(path)
    marks = {
        mark.title: pdf.get_destination_page_number(mark)
        for mark in pdf.outline
        if not isinstance(mark, list)
    }
    assert marks == dict(zip(("東団地", "西団地"), starts, strict=True))
    pages = pdf_pages(path)
    assert len(pages) == count
    assert "西団地" in pages[starts[1]]


def test_the_bill_is_set_beside_the_same_month_a_year_before(office):
    office.edit("from: 2026-01", "from: 2025-02")
    office.write("market/fuel.csv", "年月,P\n2025-01,70000\n2025-12,81000\n2026-01,82000\n")
    for document in ("handout", "site"):
        reader = Reader(office.data)
        assert "前年同月より264円高くなります" in reader.text(document, "east", "2026-02")  # 120 × 0.22 × 10
        assert "前年同月" not in reader.text(document, "east", "2026-01")


@pytest.mark.parametrize(
    ("step", "line"),
    [
        ("0.1", "8 5,035 5,080 5,126"),  # 1,000 + 504.40 × 8, then 1,400 + 454.40 × 8.1 and × 8.2
        ("none", "10 5,944 6,398 6,852"),
    ],
)
def test_the_lookup_side_has_a_bill_for_each_mark_of_the_meter(office, step, line):
    office.edit("    tax_rate", f"    usage_step: {step}\n    tax_rate")
    reader = Reader(office.data)
    _, back = pdf_lines(HandoutPdf(reader.notice("east", "2026-02"), lookup=True).make(reader.press))
    assert any(row.startswith(line) for row in back)


def test_the_longest_lookup_side_says_what_it_assumes_of_a_subsidy_that_carries_over(office):
    scheme = "contract_subsidies: [{name: 県の支援, months: 2026-01..2026-03, total: 5000}]"
    office.edit("    tax_rate", f"    usage_step: 0.1\n    {scheme}\n    tax_rate")
    reader = Reader(office.data)
    _, back = pdf_pages(HandoutPdf(reader.notice("east", "2026-02"), lookup=True).make(reader.press))
    assert "値引き後" in back and "前の月までも同じご使用量" in back
