"""Expected yen are worked by hand: in March east's adjustment is -2.20, and west's is 19.80."""

import io
import re
from dataclasses import replace

import pytest
from PIL import Image
from pypdf import PdfReader

from gasnotice import calculate, load
from gasnotice.core.months import Month
from gasnotice.documents.engine import long_documents, printer
from gasnotice.documents.engine.press import Press
from gasnotice.documents.engine.printer import Printer
from gasnotice.documents.papers.price_list_pdf import TEMPLATE, PriceListPdf
from gasnotice.documents.views import price_list_view
from gasnotice.documents.views.price_list_view import PriceListView
from gasnotice.office.workspace import open_workspace
from tests.helpers import TARIFFS, text_in
from tests.pdfs import pdf_pages
from tests.random_tariffs import APRIL, random_comparisons

FEBRUARY, MARCH = Month(2026, 2), Month(2026, 3)


def notices(data, month, *ids):
    workspace = open_workspace(data)
    areas = [workspace.data.area(one) for one in ids] or workspace.data.areas
    return tuple(workspace.planner.notice(area, month, workspace.planner.layout(area)) for area in areas)


def text_of(data, listed):
    return text_in(Press(data).html(None, TEMPLATE, {"list": PriceListView(listed)}))


def more_estates(office, count):
    """Each with a base price of its own."""
    lines = (
        f"  e{n}: {{name: 第{n}団地, terms: [{{from: 2026-01, rule: plain, base_price: 71{n}00}}]}}\n"
        for n in range(count)
    )
    office.edit("  west:", "".join(lines) + "  west:")


def test_the_months_stand_side_by_side_with_the_bill(office):
    office.edit("pages: 0", "pages: -1..1")
    text = text_of(office.data, notices(office.data, FEBRUARY))
    assert "料金表A0㎥から8㎥まで1,000.00500.00502.20504.40497.80" in text
    assert "月に10㎥お使いの場合の料金5,922円5,944円5,878円前月差―+22円-66円" in text


def test_each_distinct_adjustment_is_worked_once(office):
    office.edit(
        "  west:",
        "  twin: {name: 南団地, terms: [{from: 2026-01, rule: plain, equipment_charge: 0}]}\n  west:",
    )
    text = text_of(office.data, notices(office.data, MARCH))
    assert text.count("79,000-80,000＝-1,000円/t0.200×(-1,000)÷100×1.10＝-2.20円/㎥") == 1
    assert text.count("79,000-70,000＝9,000円/t") == text.count("平均原料価格（円/t）") == 1
    assert re.findall(r"(.団地)(算定\d)", text) == [
        ("東団地", "算定1"),
        ("南団地", "算定1"),
        ("西団地", "算定2"),
    ]


def test_a_revised_table_never_stands_beside_the_old_prices(office):
    office.edit("pages: 0", "pages: -1..0")
    table = "tiers: [{name: 一般, basic_charge: 1500, base_unit_price: 440}]"
    office.edit("  west:", f"      - {{from: 2026-03, rule: plain, {table}}}\n  west:")
    text = text_of(office.data, notices(office.data, MARCH, "east"))
    assert "2月検針分の料金表料金表A0㎥から8㎥まで1,000.00500.00504.40―" in text
    assert "3月検針分の料金表（改定後）一般すべてのご使用量1,500.00440.00―437.80" in text


@pytest.mark.parametrize(
    ("area", "month", "says", "never"),
    [
        ("fixed", Month(2023, 1), "825.00（750.00）", "原料|調整|基準"),
        ("discounted", Month(2019, 11), "セット割", "原料"),
        ("late", Month(2022, 5), "遅収料金", "原料"),
        ("rolling", Month(2020, 5), "調整額（累計）", "None"),
        ("stepped", Month(2025, 1), "2,410円/t未満", "None"),
        ("cost-plus", Month(2024, 4), "算定単価", "基準|変動額"),
        ("carried", Month(2025, 7), "繰り越", "原料"),
    ],
)
def test_each_kind_of_tariff_is_in_its_own_words(area, month, says, never):
    text = text_of(TARIFFS, notices(TARIFFS, month, area))
    assert says in text
    assert not re.findall(never, text)


def test_every_price_and_bill_is_the_calculations(tmp_path):
    random_comparisons(tmp_path, 30)
    data, listed = load(tmp_path / "data"), notices(tmp_path / "data", APRIL)
    for area in PriceListView(listed).areas:
        result, [block] = calculate(data, area.id, "2026-04", usage=area.usage), area.blocks
        printed = [tier.unit_prices[-1].with_tax.replace(",", "") for tier in block.tables[-1].tiers]
        assert list(map(float, printed)) == [float(tier["unit_price_with_tax"]) for tier in result["tiers"]]
        assert block.bills[-1].total == f"{int(result['bill']['total']):,}"
    assert "None" not in text_of(tmp_path / "data", listed)


def test_a_draft_of_a_sample_is_marked(office):
    office.add("sample: true")
    east, west = notices(office.data, MARCH)
    assert PriceListView((east, replace(west, draft=True))).marks == ["下書き", "見本"]


def test_a_long_list_is_laid_out_once_with_true_contents_and_whole_tables(office, monkeypatch):
    more_estates(office, 6)
    layouts, lay_out = [], Printer.lay_out
    monkeypatch.setattr(Printer, "lay_out", lambda *arguments: layouts.append(1) or lay_out(*arguments))
    listed = notices(office.data, MARCH)
    pages = pdf_pages(PriceListPdf(listed).make(Press(office.data)))
    assert (len(layouts), len(pages) > 2) == (1, True)
    assert "算定271,0008,00017.60" in "".join(pages)
    for name in (notice.area.name for notice in listed):
        [number] = [n for n, page in enumerate(pages, 1) if f"{name}算定" in page]
        assert f"{name}{number}" in pages[0]
    for page in pages[1:]:
        assert page.count("基本料金") == page.count("お使いの場合の料金")
        assert "2026年3月検針分ガス料金一覧" in page


def test_an_area_that_leaves_an_adjustment_is_named_with_its_months(office, proofs):
    office.edit("pages: 0", "pages: -1..0")
    office.edit("        base_price: 70000\n", "      - {from: 2026-03, rule: plain, base_price: 70000}\n")
    office.does("pricelist --month 2026-03")
    assert "東団地、西団地（2月分）" in office.proof("pricelists/gas-2026-03.pdf")


def tagged_text(content):
    """Each marked piece of a page's content, as (page, number), in the order that the tags give."""
    reader = PdfReader(io.BytesIO(content))
    numbers = {page.indirect_reference.idnum: number for number, page in enumerate(reader.pages)}
    tree = reader.root_object["/StructTreeRoot"]

    def marks(tag):
        for kid in tag["/K"]:
            if isinstance(kid, int):
                page = numbers[tag.raw_get("/Pg").idnum]
                assert tree["/ParentTree"]["/Nums"][2 * page + 1][kid] == tag.indirect_reference
                yield page, kid
            elif "/K" in kid.get_object():
                assert kid.get_object().raw_get("/P") == tag.indirect_reference
                yield from marks(kid.get_object())

    return list(marks(tree["/K"][0].get_object()))


def test_a_list_drawn_in_parts_is_the_list_drawn_whole(office, monkeypatch):
    more_estates(office, 9)
    Image.new("RGB", (60, 30), "navy").save(office.data / "logo.png")
    office.add("logo: logo.png\ncontact: {phone: 000-1111}")
    office.edit("第3団地", "'(1 0 R) 団地'")
    office.write(
        "templates/shared/custom.css", "@page { size: 210mm 150mm } #contents { break-before: page }"
    )
    monkeypatch.setattr(price_list_view, "_FIRST_PAGE_LINES", 1)
    listed = PriceListPdf(notices(office.data, MARCH))
    whole = listed.make(Press(office.data))
    monkeypatch.setattr(long_documents, "PART_SIZE", 260)
    parts, take = [], printer.take_pages
    monkeypatch.setattr(printer, "take_pages", lambda pdf, **how: parts.append(pdf) or take(pdf, **how))
    in_parts = listed.make(Press(office.data))
    assert len(parts) > 2
    assert pdf_pages(in_parts) == pdf_pages(whole)
    assert tagged_text(in_parts) == tagged_text(whole)

    def targets(content):
        reader = PdfReader(io.BytesIO(content))
        areas = [*reader.outline[1][1], *reader.named_destinations.values()]
        return [(area.title, reader.get_destination_page_number(area)) for area in areas]

    assert targets(in_parts) == targets(whole)
    assert len(PdfReader(io.BytesIO(in_parts)).pages[0].images) > 0


@pytest.mark.parametrize("count", [0, 22, 23])
def test_the_first_page_has_prices_however_many_areas_there_are(office, count):
    lines = (f"  e{n}: {{name: 第{n}団地, terms: [{{from: 2026-01, rule: plain}}]}}\n" for n in range(count))
    office.edit("  west:", "".join(lines) + "  west:")
    pages = pdf_pages(PriceListPdf(notices(office.data, MARCH)).make(Press(office.data)))
    assert "497.80" in pages[0]
    assert ("目次" in pages[0], "巻末の索引" in pages[0]) == (count == 22, count == 23)
