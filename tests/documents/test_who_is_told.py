"""Pages whose figures could be right and still mislead. Expected yen are worked by hand."""

import re

import pytest

from gasnotice.core.months import Month
from gasnotice.documents.papers.handout_pdf import handout_context
from gasnotice.documents.papers.notice_pdf import notice_html
from tests.documents.reading import DOCUMENTS, Reader, assert_says, cause_lines, words

FLAT_FUEL = "年月,P,S\n2025-12,79000,0\n2026-01,79000,18\n2026-02,79000,6\n2026-03,79000,0\n2026-04,79000,0\n"
WINTER = "seasons: [{name: 冬期, months: 12..1, basic_charges: {A: %d, B: %d}}]"
TIERS = (
    "tiers: [{name: A, up_to: 8, basic_charge: %d, base_unit_price: 500},"
    " {name: B, up_to: 800, basic_charge: 1400, base_unit_price: 450},"
    " {name: C, basic_charge: %d, base_unit_price: 450}]"
)


@pytest.fixture
def office(office):
    office.write("market/fuel.csv", FLAT_FUEL)
    return office


def terms(office, old, new=None):
    """Those of the east estate from January, and any revision in March."""
    lines = f"      - {{from: 2026-01, rule: plain, {old}}}\n"
    if new is not None:
        lines += f"      - {{from: 2026-03, rule: plain, {new}}}\n"
    office.edit("      - from: 2026-01\n        rule: plain\n", lines)
    return Reader(office.data)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (
            "discounts: [{name: 口座割, amount: 55}]",
            "",
            "「口座割」がなくなります 月10㎥で2月検針分より55円高く",
        ),
        (  # 5% of 14,834 is 741, and the new limit is 500
            "discounts: [{name: セット割, rate: 5%}]",
            "discounts: [{name: セット割, rate: 5%, max: 500}]",
            "「セット割」をご利用の場合は、月30㎥で2月検針分より241円高く",
        ),
        ("", "late_surcharge: 3%", "早収期間を過ぎた場合（3%増し）は、月10㎥で2月検針分より176円高く"),
        (
            "late_surcharge: 3%, late_after_days: 30",
            "late_surcharge: 3%, late_after_days: 20",
            "30日間から20日間 期間内のお支払いより176円高く",
        ),
        (
            WINTER % (1000, 1400),
            WINTER % (1200, 1600),
            "冬期（12月～1月検針分）は、月10㎥で改定前より200円高く",
        ),
        (TIERS % (1000, 1400), TIERS % (1150, 1400), "月8㎥以下では高く 月5㎥で2月検針分より150円高く"),
        (TIERS % (1000, 1400), TIERS % (1000, 9000), "料金表の「C」に当たる場合は、改定前より高く"),
        ("cap: 85000", "cap: 90000", "85,000円を超える月は 90,000円の月は、月10㎥で110円高く"),
        ("fixed_prices: true", "base_price: 79000", "月ごとに高くなることも"),
    ],
    ids=["discount", "its limit", "late", "sooner", "season", "small", "far tier", "cap", "floating"],
)
def test_a_revision_that_spares_the_model_names_whom_it_costs(office, old, new, said):
    reader = terms(office, old, new)
    for document in ("estate", "release", "handout", "site"):
        html = reader.html(document, "east", "2026-03")
        assert_says(words(html), f"{said} 高くなる場合があります")
        assert [line.amount for line in cause_lines(html) if line.name == "料金改定"] == ["下記参照"]


def test_a_winter_table_revised_as_winter_ends_is_told_as_winters(office):
    old, new = (WINTER.replace("12..1", "12..2") % charges for charges in ((1000, 1400), (1200, 1600)))
    html = terms(office, old, new).html("handout", "east", "2026-03")
    assert_says(words(html), "前月と同じです 冬期（12月～2月検針分）は、月10㎥で改定前より200円高く")
    assert [(line.name, line.amount) for line in cause_lines(html)] == [("料金改定", "下記参照")]


@pytest.mark.parametrize(
    ("old", "new", "said", "dearer"),
    [
        ("amount: 110", "amount: 55", "改定前より1か月あたり55円高くなります", True),
        ("amount: 55", "amount: 110", "改定前より1か月あたり55円安くなります", False),
        ("rate: 5%", "rate: 3%", "改定前より高くなることがあります", True),
        ("rate: 3%", "rate: 5%, max: 100", "改定前より高くなることがあります", True),
        ("rate: 3%", "rate: 5%", "改定前より安くなることがあります", False),
    ],
)
def test_with_no_tiers_a_revised_discount_is_still_told(office, old, new, said, dearer):
    old, new = (f"tiers: none, discounts: [{{name: 割, {keys}}}]" for keys in (old, new))
    text = terms(office, old, new).text("handout", "east", "2026-03")
    assert f"「割」をご利用の場合は、{said}" in text
    assert ("高くなる場合があります" in text) == dearer


def test_with_no_tiers_new_charges_are_told_with_their_tax(office):
    old = "tiers: none, prices_include_tax: false"
    reader = terms(office, old, f"{old}, equipment_charge: 300, late_surcharge: 3%")
    for document in DOCUMENTS:
        assert_says(
            reader.text(document, "east", "2026-03"),
            "どのお客さまも改定前より1か月あたり330円高く （3%増し）は、改定前より高く",
        )


def test_with_no_tiers_and_no_tax_in_the_prices_a_subsidy_has_one_amount(office):
    reader = terms(office, "tiers: none, prices_include_tax: false, subsidy: fuel/S")
    for document in ("handout", "site"):  # -2.00 × 1.1, less 6
        assert_says(reader.text(document, "east", "2026-03"), "-8.20円 +6.00円 6.00円高く", ".006 .206")


@pytest.mark.parametrize(("coefficient", "said"), [("0.25", "大きく"), ("0.15", "小さく")])
def test_a_new_coefficient_is_told_though_it_costs_nothing_yet(office, coefficient, said):
    reader = terms(office, "base_price: 79000", f"base_price: 79000, coefficient: {coefficient}")
    assert_says(
        reader.text("handout", "east", "2026-03"), f"上がり下がりは、改定前より{said}なります", "増減なし"
    )


def test_the_example_of_a_small_user_uses_some_gas(office):
    cheaper_to_start = TIERS.replace("base_unit_price: 500", "base_unit_price: 600") % (800, 1400)
    text = terms(office, TIERS % (1000, 1400), cheaper_to_start).text("handout", "east", "2026-03")
    assert re.search("月1㎥で2月検針分より100円安くなります。月[35]㎥で", text)


def test_a_fall_in_fuel_does_not_hide_what_a_revision_costs(office):
    office.edit("2026-02,79000", "2026-02,69000", "market/fuel.csv")  # 22 yen off each m³
    text = terms(office, "discounts: [{name: 口座割, amount: 55}]", "").text("handout", "east", "2026-03")
    assert "2月検針分より165円安くなります（料金改定の分だけでは55円高くなります）" in text


def test_a_usage_that_no_home_reaches_is_left_out(office):
    office.edit("2026-02,79000", "2026-02,81000", "market/fuel.csv")  # 4.40 × 250 m³ is the subsidy
    reader = terms(office, "contract_subsidies: [{name: 県の支援, months: 2026-03, amount: 1000}]")
    text = reader.text("handout", "east", "2026-03")
    assert not re.search(r"\d{3}㎥|高くな", text)
    assert set(re.findall(r"(?<!\d)1,[01]00円", text.partition("料金表")[0])) == {"1,100円"}


def test_a_first_page_of_last_month_points_to_the_revision(office):
    reader = terms(office, "", TIERS % (1150, 1400))
    area = reader.planner.data.area("east")
    months = [Month(2026, 2), Month(2026, 3)]
    notice = reader.planner.notice_of(area, months[1], reader.planner.layout(area), months, months[:1])
    first = words(notice_html(reader.press, notice).split("<section")[1])
    assert "2026年3月検針分には、料金改定があります" in first


def test_no_formula_is_on_the_handout(office):
    reader = terms(office, "", "average: P * 0.98 + 1500")
    assert_says(reader.text("handout", "east", "2026-03"), "計算方法を見直します", "0.98")
    assert "0.98" in reader.text("estate", "east", "2026-03")


@pytest.mark.parametrize(
    ("old", "month", "name"),
    [
        ("subsidy: fuel/S", "2026-02", "値引きの縮小"),
        ("subsidy: fuel/S", "2026-03", "値引きの終了"),
        (
            "contract_subsidies: [{name: 県, months: 2026-02..2026-04, total: 6000}]",
            "2026-02",
            "値引きの開始",
        ),
        (
            "contract_subsidies: [{name: 県, months: 2026-02..2026-04, total: 6000}]",
            "2026-03",
            "値引きの使い切り",
        ),
        (
            "contract_subsidies: [{name: 県, months: 2026-02..2026-04, total: 6000}]",
            "2026-04",
            "値引きの使い切り",
        ),
    ],
)
def test_a_subsidy_is_named_for_what_becomes_of_it(office, old, month, name):
    reader = terms(office, f"model_usage: 10, {old}")
    assert f"{name}により前月より" in reader.text("handout", "east", month)
    assert_says(reader.text("release", "east", month), name, "引き上げ")


def test_a_scheme_is_called_by_its_own_name_also_when_it_has_ended(office):
    office.add("subsidies: [{name: 市の応援, months: 2026-02, per_m3: 5, areas: east}]")
    for month in ("2026-02", "2026-03"):
        assert_says(
            Reader(office.data).text("handout", "east", month), "市の応援（1㎥あたり5円）", "国の支援"
        )


def test_with_no_tiers_the_answer_and_the_chart_say_that_they_are_after_the_subsidy(office):
    html = terms(office, "tiers: none, subsidy: fuel/S").html("handout", "east", "2026-03")
    assert_says(
        words(html),
        "値引き後の調整額（税込）-2.20円 値引きの終了により前月より6.00円高く 値引き後の調整額の推移",
    )
    first = cause_lines(html)[0]
    assert (first.name, first.amount) == ("値引きの終了", "+6.00円")


@pytest.mark.parametrize("document", DOCUMENTS)
def test_only_the_last_notice_says_that_the_prices_end(office, document):
    reader = terms(office, "until: 2026-03")
    assert_says(reader.text(document, "east", "2026-03"), "3月検針分をもって終了", "最新")
    assert "終了" not in reader.text(document, "east", "2026-02")


@pytest.mark.parametrize("document", ["release", "handout", "site"])
def test_a_shop_is_no_household(office, document):
    text = terms(office, "model_usage: 300, model_name: 標準的な店舗").text(document, "east", "2026-03")
    assert_says(text, "標準的な店舗 135,740円" + " 600㎥" * (document != "release"), "家庭")


@pytest.mark.parametrize("usage", [1, 10, 27, 300, 5000])
def test_the_examples_and_the_lookup_side_lie_around_the_model(office, usage):
    notice = terms(office, f"model_usage: {usage}").notice("east", "2026-03")
    context = handout_context(notice, lookup=True)
    examples = [float(bill.usage.replace(",", "")) for bill in context["notice"].pages[0].example_bills]
    assert usage / 6 < min(examples) < usage and 2 * usage <= max(examples) <= 3 * usage
    assert int(context["lookup"].rows[-1][0].replace(",", "")) >= 1.4 * usage


def test_a_flat_price_has_no_chart_and_a_few_yen_look_few(office):
    assert "<svg" not in Reader(office.data).html("handout", "east", "2026-03")
    office.edit("2026-02,79000", "2026-02,80000", "market/fuel.csv")  # 22 yen on the bill
    chart = handout_context(Reader(office.data).notice("east", "2026-03"))["trend"].bills
    heights = [chart.zero - point.y for point in chart.points]
    assert max(heights) - min(heights) <= 1 < min(heights)


def test_a_figure_that_stands_above_taller_bars_has_a_line_to_its_own(office):
    terms(office, "contract_subsidies: [{name: 県, months: 2027-01, amount: 2000}]")
    office.write(
        "market/fuel.csv", "年月,P\n2025-12,79000\n" + "".join(f"2026-{n:02},79000\n" for n in range(1, 13))
    )
    chart = handout_context(Reader(office.data).notice("east", "2027-01"))["trend"].bills
    last = chart.points[-1]
    assert [caption.leader for caption in chart.values] == [None, (last.x, last.y)]


@pytest.mark.parametrize(
    ("layout", "others"),
    [
        ("estate", "(?<!従量料金)単価|(?<!基準)単位料金(?!の算定)"),
        ("explainer", "単価"),
        ("release", "単価|標準的"),
    ],
)
def test_the_price_has_one_name_on_a_notice_its_cover_and_its_site(office, layout, others):
    office.edit("layout: estate", f"layout: {layout}")
    keys = "model_usage: 10, prices_include_tax: false, subsidy: fuel/S"
    sliding = "pricing: sliding, tiers: [{name: 1, up_to: 5, basic_charge: 900, base_unit_price: 520}, "
    sliding += "{name: 2, base_unit_price: 480}], unit_price_rounding: down 0.1"
    reader = terms(office, keys, f"{keys}, {sliding}")
    for document in (layout, "handout", "site"):
        assert re.findall(f".{{6}}(?:{others}|ご愛用)", reader.text(document, "east", "2026-03")) == []


@pytest.mark.parametrize(
    ("name", "said"), [("東団地", "東団地のお客さま"), ("一般料金", "「一般料金」をご利用のお客さまへ")]
)
def test_a_plan_is_not_addressed_as_a_place(office, name, said):
    office.edit("東団地", name)
    for document in ("estate", "handout"):
        assert said in Reader(office.data).text(document, "east", "2026-03")


@pytest.mark.parametrize("layout", DOCUMENTS[:3])
def test_a_notice_names_its_source_and_adds_up_given_changes(office, layout):
    office.edit("unit: 円/t}", "unit: 円/t, source: 貿易統計}")
    reader = terms(office, "given_change: fuel/S, line_rounding: down 1")
    assert "出典：貿易統計" in reader.text(layout, "west", "2026-02")
    text = reader.text(layout, "east", "2026-02")
    assert re.search("18.00円?＋(今回の調整幅)?6.00円?＝24.00", text)
    assert "それぞれ端数を処理（1円未満切り捨て）" in text
