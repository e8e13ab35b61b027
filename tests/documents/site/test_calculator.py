"""The calculator alone, on a page that holds nothing else."""

from fractions import Fraction

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from gasnotice.core.bills import bill
from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.months import Month
from gasnotice.documents.engine.press import Press
from gasnotice.documents.site.copied_files import SHARED_FILES
from gasnotice.documents.site.tariff import tariff
from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.planner import Planner
from tests.helpers import TARIFFS
from tests.random_tariffs import random_comparisons

BILLS = """([tariff, cases]) => cases.map(([usage, ticked]) => {
  const { lines, total, lateTotal } = gasBill.bill(tariff, gasBill.parseUsage(usage), ticked);
  return [...lines.map((line) => line.amount), total, lateTotal].map((figure) => figure && figure.join("/"));
})"""


@pytest.fixture
def show(page, tmp_path):
    press = Press(tmp_path)
    for name, document in SHARED_FILES.items():
        (tmp_path / name).write_bytes(document.make(press))

    def open_with(tariffs, **context):
        html = press.html(None, "site/calculator.html.j2", {"tariffs": tariffs, "usage": "10", **context})
        (tmp_path / "area").mkdir()
        path = tmp_path / "area/index.html"
        path.write_text(f'<meta charset="utf-8"><link rel="stylesheet" href="../site.css">{html}', "utf-8")
        page.goto(path.as_uri())

    return open_with


def month(area, year, number):
    data = read_folder(TARIFFS)
    return Planner(data).calculation(data.area(area), Month(year, number))


def test_every_line_equals_pythons_at_every_edge(page, show, tmp_path):
    show([])
    tried = []
    for pair in random_comparisons(tmp_path / "random", 60):
        edges = [band.up_to for band in pair.bands if band.up_to]
        usages = [ZERO, Figure.of("3.3"), *edges, *(edge + Figure.of("0.001") for edge in edges)]
        cases = [(usage, ticked) for usage in usages for ticked in ([], ["率"], ["率", "額"])]
        got = page.evaluate(BILLS, [tariff(pair.current, ""), [[str(u), ticked] for u, ticked in cases]])
        for case, figures in zip(cases, got, strict=True):
            made = bill(pair.current, *case)
            wanted = [*(line.amount for line in made.lines), made.total, made.late_total]
            assert [text and Figure(Fraction(text)) for text in figures] == wanted
        tried.append(pair.current)
    assert sum(bool(one.carried_from) for one in tried) > 5


def test_line_rounding_rates_by_tier_and_unused_months_equal_pythons(page, show, office):
    show([])
    shared = "rates: {A: 0.5%, B: 3%}, rounding: none"
    discounts = [f"{{name: {of}, of: {of}, {shared}}}" for of in ("bill", "usage", "base")]
    discounts.append("{name: used, amount: 55, only_if_used: true}")
    office.edit("1000, base_unit_price: 500}", "1024.72, base_unit_price: 500.37}")
    office.edit(
        "    tiers:", f"    line_rounding: half-up 1\n    discounts: [{', '.join(discounts)}]\n    tiers:"
    )
    sliding = "[{name: A, up_to: 8, basic_charge: 900.4, base_unit_price: 500.37},"
    sliding += " {name: B, base_unit_price: 450.11}]"
    office.edit("base_price: 70000", f"pricing: sliding\n        tiers: {sliding}")
    data = read_folder(office.data)
    cases = [
        (usage, [name])
        for usage in ("0", "0.1", "8", "8.1", "31")
        for name in ("bill", "usage", "base", "used")
    ]
    for area in data.areas:
        calculation = Planner(data).calculation(area, Month(2026, 2))
        got = page.evaluate(BILLS, [tariff(calculation, ""), cases])
        for (usage, ticked), figures in zip(cases, got, strict=True):
            made = bill(calculation, Figure.of(usage), ticked)
            wanted = [*(line.amount for line in made.lines), made.total, made.late_total]
            assert [text and Figure(Fraction(text)) for text in figures] == wanted


def test_a_resident_ticks_a_discount_by_keyboard(page, show):
    show([tariff(month("discounted", 2019, 11), "11月", current=True)])
    page.fill("#usage", "31")
    expect(page.locator("#verdict")).to_contain_text("5,126円")
    page.keyboard.press("Tab")
    page.keyboard.press("Space")
    expect(page.locator("#verdict")).to_contain_text("4,963円")
    expect(page.locator("#bills tr", has_text="セット割")).to_contain_text("-163.00円")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert Axe().run(page, "#bill", {"preload": False}).response["violations"] == []


def test_plans_side_by_side_with_a_late_price(page, show):
    fixed = month("fixed", 2023, 1)
    plans = {
        "早収": month("late", 2022, 5),
        "<b>固定": fixed,
    }
    show([tariff(calculation, name) for name, calculation in plans.items()], plans=True)
    page.fill("#usage", "12")
    expect(page.locator("#bills .late td")).to_have_text(["5,503円"])
    expect(page.locator("#bills caption").nth(1)).to_contain_text("<b>固定")
    expect(page.locator("#verdict")).to_have_text("このご使用量でいちばん安いのは「早収」で、5,343円です。")
