"""Every document words each kind of tariff truly."""

from functools import cache

import pytest

from tests.documents.reading import DOCUMENTS, LAYOUTS, Reader, assert_says
from tests.helpers import TARIFFS

reader = cache(lambda: Reader(TARIFFS))
FUEL = "原料 燃料 為替"
# The month, what every document says, what a notice also says, and what none may.
WORDS = {
    "discounted": ("2019-11", "149.77 「セット割」 3% 1円未満切り上げ", "-9.00", FUEL),
    "late": ("2022-06", "早収期間（20日間） 3%増しの額（遅収料金）", "", FUEL),
    "fixed": ("2023-02", "825.00", "750.00", f"{FUEL} 調整額 調整後 基準単位料金"),
    "rolling": ("2020-07", "524.70", "2,410円/t未満 据え置きます -23.00＋0.00＝-23.00", "調整額は0円 以内"),
    "stepped": ("2025-02", "", "2,410円/t未満", "以内"),
    "cost-plus": ("2024-04", "367.18", "160.96 2.074 333.80", "原料費調整 変動額 基準平均 基準単位 調整額"),
    "carried": ("2025-07", "合計3,300円（税込） 繰り越します 毎月同じご使用量", "", FUEL),
}


@pytest.mark.parametrize("document", DOCUMENTS)
@pytest.mark.parametrize("area", WORDS)
def test_the_words_are_true_of_the_tariff(area, document):
    month, said, worked, unsaid = WORDS[area]
    assert_says(reader().text(document, area, month), f"{said} {worked * (document in LAYOUTS)}", unsaid)


def test_the_sections_are_numbered_without_a_gap():
    assert_says(
        reader().text("estate", "cost-plus", "2024-04"), "2．算定単価 3．従量料金単価 4．原価連動", "5．"
    )
    assert_says(
        reader().text("estate", "fixed", "2023-02"), "1．従量料金単価 2．固定プラン 3．ご使用量別", "4．"
    )


def test_a_base_that_has_moved_is_not_credited_to_the_terms():
    assert_says(reader().text("estate", "rolling", "2020-03"), "47,646円/t（供給約款より）")
    assert_says(reader().text("estate", "rolling", "2020-07"), "36,341円/t（前回の調整に用いた価格）")


def test_the_answer_gives_the_discounted_and_the_late_bill():
    # 758.90 + 149.77 × 10 = 2,256; 3% of (758.90 + 158.77 × 10) is 71 when rounded up
    assert_says(
        reader().text("handout", "discounted", "2019-11"), "月10㎥で2,256円 「セット割」の場合は2,185円"
    )
    text = reader().text("site", "late", "2022-05")
    paid = int(text.partition("月10㎥で")[2].partition("円")[0].replace(",", ""))
    assert f"遅収料金では合計{paid * 103 // 100:,}円" in text


def test_cost_plus_shows_the_rounding_of_its_average(office):
    for price in (500, 450):
        office.edit(f"base_unit_price: {price}", "base_unit_price: 0")
    office.edit("base_price: 80000", "base_price: 0")
    office.write("market/fuel.csv", "年月,P\n2025-12,81000\n2026-01,82050\n")
    for layout in LAYOUTS:
        text = Reader(office.data).text(layout, "east", "2026-02")
        assert_says(text, "算定単価 82,050→82,000 180.40", "変動額 調整額")  # 820 × 0.2 × 1.1


@pytest.mark.parametrize("document", DOCUMENTS)
def test_a_given_adjustment_needs_no_tiers(office, document):
    terms = "{from: 2026-01, given_adjustment: fuel/A, tax_rate: 10%}"
    office.write(
        "suppliers/gas.yaml",
        f"format: 1\nlayout: estate\npages: 0\nareas: {{east: {{name: 東, terms: [{terms}]}}}}",
    )
    office.write("market/fuel.csv", "年月,A\n2026-01,3.5\n2026-02,-1.25\n")
    assert_says(Reader(office.data).text(document, "east", "2026-02"), "-1.25", FUEL)


def test_months_are_said_to_share_an_adjustment_only_under_one_revision(office):
    office.edit("    tax_rate", "    adjustment_months: 1, 4, 7, 10\n    tax_rate")
    office.edit("  west:", "      - {from: 2026-02, rule: plain, base_price: 70000}\n  west:")
    read = Reader(office.data)
    assert_says(read.text("estate", "east", "2026-01"), "10月に見直します", "同じ調整額")
    assert_says(read.text("estate", "east", "2026-03"), "2026年2月～2026年3月の検針分には、同じ調整額")
