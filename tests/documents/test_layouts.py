"""Every layout prints every rule."""

import re
from collections import Counter
from functools import cache

import pytest

from gasnotice import calculate, load, render
from tests.helpers import EDGES, INDUSTRY, SAMPLES
from tests.pdfs import pdf_chars, pdf_pages

loaded = cache(load)
drawn = cache(lambda folder, area, month, layout: render(loaded(folder), area, month, layout=layout))
MONTHS = dict.fromkeys(loaded(EDGES).areas, (EDGES, "2026-03")) | {
    "akishima": (INDUSTRY, "2021-11"),
    "sennan": (INDUSTRY, "2023-02"),
    "tomakomai": (INDUSTRY, "2024-03"),
    "araki": (INDUSTRY, "2020-06"),
    "yoshizumi": (INDUSTRY, "2023-03"),
}
# What the notice must say, and what it must not.
WORDS = {
    "level": ("0.00円/㎥", "-0.00 値引き 上限"),
    "capped": ("上限の88,880円/tで算定 55,550円×160%＝88,880円 国の支援", ""),
    "banded": ("12.5%（10,000円/t）以内 範囲内", ""),
    "bare": ("5.46 税抜", "A群"),
    "nine": ("料金表I 髙﨑 1,000㎥を超える場合", ""),
    "revised": ("80,000 92,000", ""),
    "quarterly": ("毎年1月・4月・7月・10月 冬期 77,983.3333…", "毎月"),
    "lp": (
        '<b>戸建て</b>&"料金" スライド制 月額0円 見本県LPガス料金支援事業 20.7468…',
        "100円につき 全て税込",
    ),
    "akishima": ("-27.1755", ""),
    "sennan": ("55.76", "100円につき"),
    "tomakomai": ("税抜 538.32 592.152", "全て税込 消費税を加えた"),
    "araki": ("0.482 スライド制 90% 616.00", "100円につき 100円変動 全て税込 全体に適用"),
    "yoshizumi": ("1.78 円/kg", "100円につき 本日"),
}

FLOWING = {("nine", "estate"), ("nine", "explainer")}  # too long for a page a month


def assert_readable(content, layout):
    """The pages share one size for most of their text, and nothing is under 8 pt."""
    pages = pdf_chars(content)
    [size] = {Counter(round(char.size, 1) for char in page).most_common(1)[0][0] for page in pages}
    assert size >= (10 if layout == "estate" else 9.5)
    assert min(char.size for page in pages for char in page) > 7.99


@pytest.mark.parametrize("layout", ["estate", "explainer", "release"])
@pytest.mark.parametrize("area", MONTHS)
def test_each_month_fills_its_page_with_words_true_of_the_rule(area, layout):
    folder, month = MONTHS[area]
    content = drawn(folder, area, month, layout)
    pages = pdf_pages(content)
    sheets = (3 if folder == EDGES else 1) * (2 if layout == "release" else 1)
    assert len(pages) == sheets or (area, layout) in FLOWING
    assert_readable(content, layout)
    text = "".join(pages)
    said, unsaid = map(str.split, WORDS[area])
    assert [words for words in said if words not in text] == []
    assert [words for words in unsaid if words in text] == []
    for tier in calculate(loaded(folder), area, month)["tiers"] or []:
        assert tier["unit_price"][:6] in text
    margin, chars = 10 / 25.4 * 72, [char for page in pdf_chars(content) for char in page]
    assert all(margin < c.left < c.right < 595 - margin and c.top > margin for c in chars)


@pytest.mark.parametrize(
    ("month", "lead"),
    [
        ("2026-01", "1㎥あたり2.20円引き上げます"),
        ("2026-02", "同額に据え置きます"),
        ("2026-03", "1㎥あたり6.60円引き下げます"),
        ("2025-12", "下記のとおりといたします"),
    ],
)
def test_the_lead_follows_the_direction(office, month, lead):
    office.write("market/fuel.csv", "年月,P\n2025-11,81000\n2025-12,82000\n2026-01,82050\n2026-02,79000\n")
    office.edit("from: 2026-01", "from: 2025-12")
    page = pdf_pages(render(load(office.data), "east", month, layout="release"))[0]
    assert lead in page
    assert ("影響額" in page) == (month != "2025-12")
    assert "本日" not in page


def test_the_lead_says_when_the_subsidy_changed():
    page = pdf_pages(drawn(EDGES, "nine", "2026-03", "release"))[2]
    assert "値引きが、1㎥あたり18円から6円に縮小します" in page
    assert "引き上げ" not in page


def test_after_a_revision_the_effect_is_given_for_each_range_of_usage():
    page = pdf_pages(drawn(EDGES, "revised", "2026-03", "release"))[2]
    # The adjustment falls by 4.40. Up to 8 m³, 500 becomes 530; to 10, 450 does; then 450 and 400 become 470.
    assert re.findall(r"\+([\d.]+)円/㎥", page) == ["25.60", "75.60", "15.60", "65.60"]


HEAVY = """\
format: 1
name: 見本ガス株式会社
layout: estate
pages: 0
contact: {department: お客さまセンター, phone: 000-000-0000, hours: 平日 9時～17時, address: 見本町1-2-3}
areas:
  east:
    name: 戸建て標準プラン
    terms:
      - from: 2026-03
        inputs:
          CP: {series: lpg/CP, months: -2..-1, label: 中東産原料価格, unit: $/t}
          MB: {series: lpg/MB, months: -2, label: 米国産原料価格, unit: $/t}
          TTS: {series: lpg/TTS, months: -2, label: 為替レート, unit: 円/$}
          運賃: {series: lpg/輸送運賃, months: -1, unit: 円/t}
        average: half_up(half_up(CP * TTS, 1) * 0.7 + half_up((MB + 105) * TTS, 1) * 0.3, 1) + 運賃
        average_rounding: half-up 10
        base_price: 55550
        cap: 88880
        cap_ratio: 160%
        dead_band: 1000
        change_rounding: down 100
        adjustment: change / 1000 / 0.482
        adjustment_rounding: floor 0.01
        tax_rate: 10%
        prices_include_tax: false
        pricing: sliding
        equipment_charge: 0
        subsidy: subsidy/都市ガス
        contract_subsidies: [{name: 見本県LPガス料金支援事業, months: 2026-03, amount: 2500}]
        tiers:
          - {name: 1, up_to: 5, basic_charge: 1800, base_unit_price: 650}
          - {name: 2, up_to: 10, base_unit_price: 600, adjustment_share: 90%}
          - {name: 3, up_to: 20, base_unit_price: 580}
          - {name: 4, up_to: 30, base_unit_price: 560}
          - {name: 5, base_unit_price: 550}
"""


@pytest.mark.parametrize("layout", ["estate", "explainer"])
def test_a_rule_with_everything_flows_on_rather_than_shrinks(office, layout):
    office.write("suppliers/gas.yaml", HEAVY)
    for table in ("market/lpg.csv", "market/subsidy.csv"):
        office.write(table, (SAMPLES / table).read_bytes())
    content = render(load(office.data), "east", "2026-03", layout=layout)
    assert "見本町1-2-3" in pdf_pages(content)[1]
    assert_readable(content, layout)


def test_a_month_too_long_for_a_page_breaks_and_counts_its_pages(office):
    tiers = "".join(
        f"      - {{name: 第{n}, up_to: {n + 10}, basic_charge: 1400, base_unit_price: 450}}\n"
        for n in range(28)
    )
    office.edit("      - {name: B", tiers + "      - {name: B")
    first, second = pdf_pages(render(load(office.data), "east", "2026-02"))
    assert "全部で2ページ" in first
    assert second.startswith("5．東団地の料金表")
    assert second.count("454.40") == 29
