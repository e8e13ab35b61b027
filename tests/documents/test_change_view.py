"""What residents are told of a change. Expected yen are worked by hand."""

import re

import pytest

from gasnotice.documents.papers.notice_pdf import notice_html
from tests.documents.reading import DOCUMENTS, Reader, assert_says, cause_lines, words

FLAT_FUEL = "年月,P,S\n2025-12,79000,0\n2026-01,79000,0\n2026-02,79000,18\n2026-03,79000,0\n"
NEW_TABLE = (
    "tiers: [{name: A, up_to: 8, basic_charge: 1300, base_unit_price: 480},"
    " {name: B, basic_charge: 1700, base_unit_price: 430}]"
)


def add_to_rule(office, key):
    office.edit("    tax_rate", f"    {key}\n    tax_rate")


def revise(office, keys):
    office.edit("  west:", f"      - {{from: 2026-03, rule: plain, {keys}}}\n  west:")


def march(office, document):
    return Reader(office.data).text(document, "east", "2026-03")


def causes(office, document):
    """Those that are not 0円."""
    lines = cause_lines(Reader(office.data).html(document, "east", "2026-03"))
    return {line.name: line.amount for line in lines if line.amount != "0円"}


@pytest.mark.parametrize(
    ("key", "month", "said"),
    [
        ("cap: 81500", "2026-02", "1.10円上がります。上限（81,500円/t）を超えた分は反映していません。"),
        ("cap: 81500", "2026-03", "5.50円下がります。2月検針分は、上限（81,500円/t）で算定していました。"),
        (
            "dead_band: 1000",
            "2026-02",
            "4.40円上がります。1月検針分は基準との差が小さく、調整額は0円でした。",
        ),
        ("dead_band: 1000", "2026-03", "4.40円下がります。この月は基準との差が小さいため、調整額は0円です。"),
    ],
)
def test_a_move_that_the_fuel_alone_does_not_explain(office, key, month, said):
    add_to_rule(office, key)
    office.edit("layout: estate", "layout: own")
    office.write(
        "templates/own/notice.html.j2",
        "{% for page in notice.pages %}{{ page.comparison.reasons | join }}{% endfor %}",
    )
    office.write("templates/own/layout.yaml", "compares: true")
    reader = Reader(office.data)
    assert said in words(notice_html(reader.press, reader.notice("east", month)))
    assert re.search("上限|調整[はが]ありません", reader.text("handout", "east", month))


@pytest.mark.parametrize("document", DOCUMENTS)
def test_a_higher_basic_charge_is_not_hidden_or_blamed_on_fuel(office, document):
    office.write("market/fuel.csv", FLAT_FUEL)
    revise(office, f"reason: 配送費の上昇のため, {NEW_TABLE}")
    assert causes(office, document) == {"料金改定": "+100円"}  # 300 more, and 20 less for each m³
    assert_says(
        march(office, document),
        "配送費の上昇のため 16㎥以上では安く 月20㎥で2月検針分より100円安く 1,000.00 1,300.00",
        "平均原料価格に基づき 基本料金が変わることはありません",
    )


@pytest.mark.parametrize("document", ["estate", "release", "handout"])
def test_a_seasons_tiers_are_compared_by_usage(office, document):
    """March's B is 4 to 8 m³, which was A in February: 20.00 yen down, not 30.00 up."""
    office.write("market/fuel.csv", FLAT_FUEL)
    tiers = (
        "{name: A, up_to: 4, basic_charge: 1000, base_unit_price: 500},"
        " {name: B, up_to: 8, basic_charge: 1080, base_unit_price: 480},"
        " {name: C, basic_charge: 1320, base_unit_price: 450}"
    )
    add_to_rule(office, f"seasons: [{{name: 夏期, months: 3..9, tiers: [{tiers}]}}]")
    assert causes(office, document) == {"季節の料金": "-80円"}
    assert_says(march(office, document), "夏期 -20.00", "+30.00")


@pytest.mark.parametrize("document", ["estate", "release", "handout"])
def test_a_cap_and_a_tax_rate_are_named(office, document):
    office.write("market/fuel.csv", FLAT_FUEL)
    office.edit("base_price: 80000", "base_price: 40000\n    cap: 64000\n    prices_include_tax: false")
    office.edit("tax_rate: 10%", "tax_rate: 8%")
    revise(office, "cap: 74000, tax_rate: 10%")
    # 6,380 × 1.08 = 6,890; 6,580 × 1.08 = 7,106; 6,580 × 1.10 = 7,238
    assert causes(office, document) == {"料金改定": "+216円", "消費税": "+132円"}
    assert_says(march(office, document), "1トンあたり64,000円から74,000円 8%から10%")


def test_a_rebasing_is_named_though_no_bill_moves(office):
    office.write("market/fuel.csv", FLAT_FUEL)
    tiers = (
        NEW_TABLE.replace("1300", "1000").replace("1700", "1400").replace("480", "478").replace("430", "428")
    )
    revise(office, f"base_price: 70000, {tiers}")
    assert causes(office, "handout") == {"料金改定": "増減なし"}
    assert_says(march(office, "handout"), "前月と同じです", "高く 安く 80,000")
    assert_says(march(office, "estate"), "基準平均原料価格：80,000円/t→70,000円/t")


@pytest.mark.parametrize("document", DOCUMENTS)
def test_the_end_of_a_subsidy_is_the_cause(office, document):
    office.write("market/fuel.csv", FLAT_FUEL)
    add_to_rule(
        office, "subsidy: fuel/S\n    contract_subsidies: [{name: 県の支援, months: 2026-02, amount: 1000}]"
    )
    assert causes(office, document) == {"値引きの終了": "+1,280円"}
    assert_says(march(office, document), "（1㎥あたり18円） 「県の支援」", "平均原料価格に基づき 引き上げ")


def test_a_layout_that_does_not_compare_sees_no_previous_month(office):
    revise(office, NEW_TABLE)
    office.write(
        "templates/own/notice.html.j2",
        "{% for page in notice.pages %}{{ [page.previous, page.comparison, page.tiers[0].previous] | join }}"
        "{{ page.example_bills[0].change }}／{{ page.account.month }}{% endfor %}",
    )
    reader = Reader(office.data)
    assert words(notice_html(reader.press, reader.notice("east", "2026-03", "own"))) == "NoneNone―／2026年2月"


def test_prices_that_only_took_a_new_tax_are_one_line(office):
    office.write("market/fuel.csv", FLAT_FUEL)
    tiers = "[{name: A, up_to: 8, basic_charge: 1200, base_unit_price: 600}, "
    tiers += "{name: B, basic_charge: 1680, base_unit_price: 540}]"
    revise(office, f"reason: 税率の変更, tax_rate: 32%, tiers: {tiers}")  # 1.32 is 1.1 × 1.2
    assert list(causes(office, "handout")) == ["消費税"]
    assert_says(march(office, "handout"), "税率の変更")
