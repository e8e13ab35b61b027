import re
from decimal import Decimal

import pytest
from playwright.sync_api import expect

from gasnotice import calculate, load
from gasnotice.documents.engine.press import Press
from gasnotice.documents.site.copied_files import SHARED_FILES
from gasnotice.documents.site.index import Listed, index_files
from tests.browsing import assert_accessible, violations
from tests.helpers import EDGES, INDUSTRY, SAMPLES, Office, as_proofs
from tests.pdfs import pdf_pages

MONTHS = {"akishima": "2021-11", "tomakomai": "2024-03", "araki": "2020-06", "kamaishi": "2025-12"}
SCROLLING = (
    "[...document.querySelectorAll('.scroll')].filter(box => box.scrollWidth > box.clientWidth).length"
)
TOTALS = """usages => usages.map(usage => {
  const box = document.getElementById("usage");
  box.value = usage;
  box.dispatchEvent(new Event("input", {bubbles: true}));
  return [...document.querySelectorAll("#bills .total td")].map(cell => cell.textContent);
})"""


@pytest.fixture(scope="module")
def offices(tmp_path_factory):
    made = {
        folder.name: Office(tmp_path_factory.mktemp("site"), folder) for folder in (SAMPLES, EDGES, INDUSTRY)
    }
    with as_proofs():
        made["edges"].does("publish --month 2026-03")
        made["industry"].does(*(f"publish {area} --month {month}" for area, month in MONTHS.items()))
        for office in made.values():
            assert office.run("site").code == 0
    return made


def address(office, name):
    return (office.output / "site" / name).as_uri()


def test_the_calculator_equals_python_at_every_edge_of_every_rule(offices, page):
    tried = set()
    for office in offices.values():
        data = load(office.data)
        for path in office.output.glob("site/*/index.html"):
            area = path.parent.name
            page.goto(path.as_uri())
            months = page.eval_on_selector_all(
                "#bills .month", "cards => cards.map(card => card.dataset.month)"
            )
            tiers = [tier for month in months for tier in calculate(data, area, month)["tiers"]]
            edges = {Decimal(tier["up_to"] or "9999.9") for tier in tiers}
            usages = {edge + Decimal(nudge) for edge in edges for nudge in ("-0.1", "0", "0.001")}
            usages = [*usages, Decimal(0), Decimal("2.8")] if tiers else []
            for usage, shown in zip(usages, page.evaluate(TOTALS, list(map(str, usages))), strict=True):
                totals = [int(calculate(data, area, month, usage=usage)["bill"]["total"]) for month in months]
                assert shown == [f"{total:,}円" for total in totals]
                tried.add(area)
    assert len(tried) == 3 + 7 + 4


def test_every_page_fits_a_phone_and_passes_axe(offices, page):
    paths = [path for office in offices.values() for path in office.output.glob("site/**/*.html")]
    assert len(paths) == 3 + 2 * (4 + 8 + 4)
    for path in paths:
        assert path.stat().st_size < 100_000
        page.goto(path.as_uri())
        assert page.evaluate(SCROLLING) == 0, path
        assert_accessible(page)
        for link in re.findall(r'(?:href|src)="([^"#:]+)"', path.read_text("utf-8")):
            assert (path.parent / link).is_file()


def test_one_pale_cell_among_many_would_fail_that(offices, page):
    page.goto(address(offices["data"], "citygas/notice.html"))
    page.locator("td").last.evaluate("cell => cell.style.color = '#aaa'")
    assert [found[0] for found in violations(page)] == ["color-contrast"]


@pytest.mark.parametrize(("area", "sheets"), [("miyatani", 3), ("okinawa", 2), ("citygas", 2)])
def test_a_notice_prints_on_as_many_sheets_as_its_pdf(offices, page, area, sheets):
    page.goto(address(offices["data"], f"{area}/notice.html"))
    assert len(pdf_pages(page.pdf(format="A4"))) == sheets


def test_a_resident_gets_from_the_index_to_a_bill_by_keyboard(offices, page):
    page.goto(address(offices["data"], "index.html"))
    page.keyboard.press("Tab")
    page.keyboard.type("約款料金")
    expect(page.locator("#count")).to_have_text("1件見つかりました。")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.wait_for_url("**/citygas/index.html")
    for _ in range(7):
        page.keyboard.press("Tab")
    page.keyboard.type("２７")
    expect(page.locator("#verdict")).to_have_text(
        "今月分のガス料金は 6,243円です。前月分より 266円安くなります。"
    )
    expect(page.locator("#bills .current")).to_contain_text("177.38円 × 27㎥")
    page.keyboard.type("x")
    expect(page.locator("#verdict")).to_contain_text("数字で入力")
    expect(page.locator("#bills .month")).to_have_count(0)


def test_without_javascript_there_is_a_table_of_bills(offices, browser):
    page = browser.new_page(java_script_enabled=False)
    page.goto(address(offices["data"], "miyatani/index.html"))
    assert not page.is_visible("#usage")
    assert page.is_visible("#quick table")
    assert "8㎥\t5,280円\t5,363円\t5,395円" in page.inner_text("#quick")  # 968.13 + 539.09 × 8, and so on
    page.close()


def test_one_area_is_found_among_thousands(page, tmp_path):
    areas = [Listed(f"a-{n}", f"第{n}グリーンタウン団地", "", "見本ガス") for n in range(2000)]
    areas.append(Listed("kibou", "<i>希望ヶ丘", "きぼうがおか", "見本ガス"))
    for name, document in (SHARED_FILES | index_files(areas, draft=False)).items():
        (tmp_path / name).write_bytes(document.make(Press(tmp_path)))
    lists = [path.read_bytes() for path in tmp_path.glob("index*.html")]
    assert max(map(len, lists)) < 100_000
    assert b"".join(lists).count(b'/index.html"') == len(areas)
    page.goto((tmp_path / "index-2.html").as_uri())
    page.fill("#query", "ｷﾎﾞｳ")
    expect(page.locator("#found a")).to_have_text(["<i>希望ヶ丘"])


def test_on_a_phone_this_month_comes_first(offices, page):
    def tops(selector):
        return [box.bounding_box()["y"] for box in page.locator(selector).all()]

    page.goto(address(offices["data"], "miyatani/index.html"))
    assert tops(".direction")[0] < page.viewport_size["height"] - 100
    for months in ("#tables", "#bills"):
        assert tops(f"{months} .current") == [min(tops(f"{months} .month"))]
    page.goto(address(offices["data"], "miyatani/notice.html"))
    assert tops(".this-month")[0] < min(tops(".other-month"))
