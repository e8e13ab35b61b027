"""Every layout prints every rule."""

import io
import re
from functools import cache

import pdfplumber
import pytest

from gasnotice import calculate, load, render
from tests.helpers import EDGES, INDUSTRY, pdf_pages

loaded = cache(load)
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


@pytest.mark.parametrize("layout", ["estate", "explainer", "release"])
@pytest.mark.parametrize("area", MONTHS)
def test_each_month_fills_its_page_with_words_true_of_the_rule(area, layout):
    folder, month = MONTHS[area]
    content = render(loaded(folder), area, month, layout=layout)
    pages = pdf_pages(content)
    assert len(pages) == (3 if folder == EDGES else 1) * (2 if layout == "release" else 1)
    text = "".join(pages)
    said, unsaid = map(str.split, WORDS[area])
    assert [words for words in said if words not in text] == []
    assert [words for words in unsaid if words in text] == []
    for tier in calculate(loaded(folder), area, month)["tiers"] or []:
        assert tier["unit_price"][:6] in text
    with pdfplumber.open(io.BytesIO(content)) as pdf:
        margin = 10 / 25.4 * 72
        assert all(margin < c["x0"] < c["x1"] < 595 - margin and c["top"] > margin for c in pdf.chars)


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
    page = pdf_pages(render(loaded(EDGES), "nine", "2026-03", layout="release"))[2]
    assert "値引きが、1㎥あたり18円から6円に変わります" in page


def test_after_a_revision_the_effect_is_given_tier_by_tier():
    page = pdf_pages(render(loaded(EDGES), "revised", "2026-03", layout="release"))[2]
    assert re.findall(r"\+[\d.]+円/㎥", page) == ["+25.60円/㎥", "+15.60円/㎥"]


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
