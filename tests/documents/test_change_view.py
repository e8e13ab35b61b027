"""What residents are told of a change. Expected yen are worked by hand."""

import pytest

from gasnotice.documents.papers.notice_pdf import notice_html
from tests.documents.reading import DOCUMENTS, Reader, assert_says, words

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


@pytest.mark.parametrize(
    ("key", "month", "said"),
    [
        ("cap: 81500", "2026-02", "1.10円上がります。上限（81,500円/t）を超えた分は反映していません。"),
        ("cap: 81500", "2026-03", "5.50円下がります。前の月は、上限（81,500円/t）で算定していました。"),
        ("dead_band: 1000", "2026-02", "4.40円上がります。前の月は基準との差が小さく、調整額は0円でした。"),
        ("dead_band: 1000", "2026-03", "4.40円下がります。この月は基準との差が小さいため、調整額は0円です。"),
    ],
)
def test_a_move_that_the_fuel_alone_does_not_explain(office, key, month, said):
    add_to_rule(office, key)
    assert said in Reader(office.data).text("handout", "east", month)


@pytest.mark.parametrize("document", DOCUMENTS)
def test_a_higher_basic_charge_is_not_hidden_or_blamed_on_fuel(office, document):
    office.write("market/fuel.csv", FLAT_FUEL)
    revise(office, f"reason: 配送費の上昇のため, {NEW_TABLE}")
    assert_says(  # 300 more, and 20 less for each m³
        march(office, document),
        "+100円【料金改定】 配送費の上昇のため 14㎥以下では高く、15㎥では変わらず、16㎥以上では安く "
        "1,000.00 1,300.00 基本料金：1,400.00円→1,700.00円",
        "【原料価格】 平均原料価格に基づき 基本料金が変わることはありません",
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
    assert_says(march(office, document), "-80円【季節の料金】 夏期 -20.00", "+30.00 【料金改定】")


@pytest.mark.parametrize("document", ["estate", "release", "handout"])
def test_a_cap_and_a_tax_rate_are_named_and_are_no_revision(office, document):
    office.write("market/fuel.csv", FLAT_FUEL)
    office.edit("base_price: 80000", "base_price: 40000\n    cap: 64000\n    prices_include_tax: false")
    office.edit("tax_rate: 10%", "tax_rate: 8%")
    revise(office, "cap: 74000, tax_rate: 10%")
    # 6,380 × 1.08 = 6,890; 6,580 × 1.08 = 7,106; 6,580 × 1.10 = 7,238
    said = "+216円【上限の変更】 1トンあたり64,000円から74,000円 +132円【消費税】 8%から10%"
    assert_says(march(office, document), said, "【料金改定】")


def test_a_rebasing_is_named_though_no_bill_moves(office):
    office.write("market/fuel.csv", FLAT_FUEL)
    tiers = (
        NEW_TABLE.replace("1300", "1000").replace("1700", "1400").replace("480", "478").replace("430", "428")
    )
    revise(office, f"base_price: 70000, {tiers}")
    rows = "基準単位料金：450.00円→428.00円、基準平均原料価格：80,000円/t→70,000円/tほか。"
    assert_says(march(office, "handout"), f"（前月と同じです） 0円【料金改定】 {rows}", "高く 安く")


@pytest.mark.parametrize("document", DOCUMENTS)
def test_the_end_of_a_subsidy_is_the_cause(office, document):
    office.write("market/fuel.csv", FLAT_FUEL)
    add_to_rule(
        office, "subsidy: fuel/S\n    contract_subsidies: [{name: 県の支援, months: 2026-02, amount: 1000}]"
    )
    said = "+1,280円【値引き】 （1㎥あたり18円）は、 3月検針分にはありません 「県の支援」 税込1,100円"
    assert_says(march(office, document), said, "平均原料価格に基づき")


def test_a_layout_that_does_not_compare_sees_no_previous_month(office):
    revise(office, NEW_TABLE)
    office.write(
        "templates/own/notice.html.j2",
        "{% for page in notice.pages %}{{ [page.previous, page.comparison, page.tiers[0].previous] | join }}"
        "{{ page.example_bills[0].change }}／{{ page.account.month }}{% endfor %}",
    )
    reader = Reader(office.data)
    assert words(notice_html(reader.press, reader.notice("east", "2026-03", "own"))) == "NoneNone―／2026年2月"


@pytest.mark.parametrize(("first", "ending"), [("500", "。"), ("510", "ほか。")])
def test_a_revised_price_is_given_with_its_tier(office, first, ending):
    tiers = f"[{{name: A, up_to: 8, basic_charge: 1000, base_unit_price: {first}}}, "
    tiers += "{name: B, basic_charge: 1400, base_unit_price: 460}]"
    office.edit("  west:", f"      - {{from: 2026-03, rule: plain, tiers: {tiers}}}\n  west:")
    said = Reader(office.data).text("handout", "east", "2026-03")
    assert f"料金表Bの基準単位料金：450.00円→460.00円{ending}" in said


def test_prices_that_only_took_a_new_tax_are_not_listed_under_the_revision(office):
    office.write("market/fuel.csv", FLAT_FUEL)
    tiers = "[{name: A, up_to: 8, basic_charge: 1200, base_unit_price: 600}, "
    tiers += "{name: B, basic_charge: 1680, base_unit_price: 540}]"
    revise(office, f"reason: 税率の変更, tax_rate: 32%, tiers: {tiers}")  # 1.32 is 1.1 × 1.2
    assert_says(march(office, "handout"), "【消費税】 0円【料金改定】", "基本料金：")
