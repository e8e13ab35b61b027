"""East's bill for 10 m³ is 1,400 + 10 × (450 + 0.22 for each 100 yen that P is over 80,000)."""

from io import BytesIO
from urllib.parse import urlencode

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browsing import assert_accessible
from tests.desk.journey import LONG
from tests.desk.months import P
from tests.helpers import files_in

BILLS = "/what-if/bills/east"


def forecast(clerk, figures, suffix=""):
    return clerk.get(f"/what-if/forecast{suffix}?{urlencode(figures)}")


def test_a_caller_hears_why_in_yen(march, clerk):
    march.edit("    tiers:", "    discounts: [{name: セット割, amount: 100}]\n    tiers:")
    before = files_in(march.data)
    asked = {"previous_month": "2026-01", "usage": "１２", "previous_usage": "5", "discounts": "セット割"}
    text = clerk.submit(clerk.get(BILLS), asked).text
    # January: 1,000 + 5 × 502.20 - 100, and 1,400 + 12 × 452.20 - 100. March: 1,400 + 12 × 447.80 - 100.
    for words in ("3,411円", "+3,315円", "-53円", "6,673円", "3,262円高く", "試算"):
        assert words in text
    assert files_in(march.data) == before


@pytest.mark.parametrize(
    "asked", [{"usage": ""}, {"usage": "-1"}, {"previous_month": "2026-04"}, {"month": "2027-01"}]
)
def test_a_question_that_has_no_answer_gets_its_cause(march, clerk, asked):
    screen = clerk.submit(clerk.get(BILLS), {"usage": "10", **asked})
    assert screen.status == 422
    assert 'class="answer"' not in screen.html


def test_the_month_to_compare_with_follows_the_month_asked_about(march, clerk):
    form = clerk.get(BILLS)
    text = clerk.submit(form, {"month": "2026-02", "usage": "10"}).text
    assert "5,944円" in text and "22円高く" in text  # P went from 81,000 to 82,000
    assert "5,922円" in clerk.submit(form, {"month": "2026-01", "usage": "10"}).text  # the area's first


def test_the_clerk_is_warned_if_the_data_is_not_what_went_out(march, clerk):
    assert "今のデータが違います" not in clerk.submit(clerk.get(BILLS), {"usage": "10"}).text
    march.edit("79000", "89000", "market/fuel.csv")
    assert "今のデータが違います" in clerk.submit(clerk.get(BILLS), {"usage": "10"}).text


def test_an_assumed_figure_holds_until_the_next_and_saves_nothing(march, clerk):
    march.edit("東団地", "=東団地")
    before, figures = files_in(march.data), {P: "90,000", "fuel/P@2026-05": "70000"}
    text = forecast(clerk, figures).text
    assert all(bill in text for bill in ("5,878円", "6,120円", "5,680円", "-198円"))
    response = forecast(clerk, figures, ".xlsx").response
    book = load_workbook(BytesIO(response.data))
    bills, prices, assumed = ([*sheet.values] for sheet in book)
    assert bills[1] == ("=東団地", 5878, 6120, 6120, 5680, -198, 10)
    assert book.worksheets[0]["A2"].data_type == "s"
    assert prices[2] == ("=東団地", "2026年4月", "B", "税込", 22, None, 1400, 472)
    assert [row[2] for row in assumed[1:]] == [90000, 90000, 70000]
    assert all("試算" in name for name in book.sheetnames)
    assert files_in(march.data) == before


def test_the_chart_is_of_an_area_that_the_assumption_affects_and_starts_with_it(march, clerk):
    march.write("market/other.csv", "年月,Q\n2025-12,70000\n2026-01,70000\n2026-02,70000\n")
    march.edit("base_price: 70000", "inputs: {P: {series: other/Q, months: -1, unit: 円/t}}")
    assert "東団地：月10㎥" in forecast(clerk, {}).text
    screen = forecast(clerk, {"other/Q@2026-03": "90000"})
    assert "西団地：月10㎥" in screen.text
    assert '<rect x="520"' in screen.html  # January to March, and then three assumed months


def test_a_subsidy_is_not_assumed_to_go_on(office, clerk):
    office.write("market/aid.csv", "検針月,値引き\n2026-01,10\n2026-02,10\n2026-03,10\n")
    office.edit("    tax_rate: 10%\n", "    tax_rate: 10%\n    subsidy: aid/値引き\n")
    text = forecast(clerk, {"from": "2026-04", "months": "1"}).text
    assert all(words in text for words in ("5,778円", "5,878円", "+100円"))


@pytest.mark.parametrize("figures", [{P: "七万"}, {P: "700$/t"}, {"from": "春"}])
@pytest.mark.parametrize("suffix", ["", ".xlsx"])
def test_a_wrong_assumption_gives_no_prices(march, clerk, figures, suffix):
    screen = forecast(clerk, figures, suffix)
    assert screen.status == 422
    assert "5,878" not in screen.text


def test_both_screens_in_a_browser(march, tab):
    tab.get_by_role("link", name="試算").click()
    assert_accessible(tab)
    tab.get_by_role("link", name="東団地").click()
    tab.get_by_label("その月の使用量").fill("10")
    expect(tab.locator(".answer")).to_contain_text("66円安く", timeout=LONG)
    assert_accessible(tab)
    tab.get_by_role("link", name="これからの料金").click()
    tab.get_by_label("P 3月").fill("90000")
    tab.keyboard.press("Enter")
    expect(tab.locator("svg.wide")).to_contain_text("6,120")
    assert_accessible(tab)


def test_changes_that_add_up_are_one_cause_over_several_months(office, clerk):
    tiers = "[{name: A, basic_charge: 0, base_unit_price: 500}]"
    office.edit("rules:\n", f"rules:\n  sums: {{given_change: aid/増減, tax_rate: 10%, tiers: {tiers}}}\n")
    office.edit("rule: plain", "rule: sums")
    office.write("market/aid.csv", "検針月,増減\n2026-01,1\n2026-02,2\n2026-03,4\n")
    screen = clerk.submit(clerk.get(BILLS), {"month": "2026-03", "previous_month": "2026-01", "usage": "10"})
    assert screen.html.count('class="cause"') == 1
    assert "1.00円 → 7.00円+60円" in screen.text
