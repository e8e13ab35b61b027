"""Expected yen are worked by hand. The latest fuel price is 79,000, for the March reading."""

import re

import pytest

from gasnotice.core.months import Month
from gasnotice.documents.engine.fitting import Fitting
from gasnotice.documents.engine.press import Press
from gasnotice.documents.papers.letter_pdf import TEMPLATE
from gasnotice.documents.views.letter_view import LetterView
from gasnotice.office.drafts.letters import letter_document, plan_letters
from gasnotice.office.notice_selection import Request
from gasnotice.office.workspace import open_workspace
from tests.helpers import ROOT, text_in
from tests.pdfs import pdf_prose
from tests.random_tariffs import APRIL, random_comparisons

OCTOBER = Month(2026, 10)
TABLE = (
    "tiers: [{name: A, up_to: 8, basic_charge: %s, base_unit_price: %s},"
    " {name: B, basic_charge: %s, base_unit_price: %s}]"
)
TURNING = TABLE % (1300, 480, 1700, 430)
COST_PLUS = (
    "base_price: 0, change_rounding: none, adjustment: change / 200,"
    " tiers: [{name: A, basic_charge: %s, base_unit_price: 0}]"
)


def revise(office, new, old="", start="2026-10"):
    terms = f"      - {{from: 2026-01, rule: plain, {old}}}\n      - {{from: {start}, rule: plain, {new}}}\n"
    office.edit("      - from: 2026-01\n        rule: plain\n", terms)


def view_of(workspace, area="east", month=OCTOBER):
    return LetterView(letter_document(workspace, workspace.data.area(area), month).letter)


def text_of(view, data):
    return text_in(Press(data).html(None, TEMPLATE, {"letter": view, "fit": Fitting()}))


def letter(office, new, old=""):
    revise(office, new, old)
    view = view_of(open_workspace(office.data))
    return view, text_of(view, office.data)


def bills(effect):
    return [(one.usage, one.previous, one.total, one.change) for one in effect.bills]


def test_the_letter_is_one_page_and_needs_none_of_its_market_figures(office):
    revise(office, f"reason: 配送費の上昇のため, {TURNING}")
    result = office.run("letter", "--month", "2026-10")
    assert (result.code, result.err.count("Warning")) == (0, 0)
    [file] = (office.output / "letters").rglob("*.pdf")
    assert file == office.output / "letters/east/east-2026-10.pdf"
    [page] = pdf_prose(file)
    for words in (
        "2026年10月検針分から",
        "配送費の上昇のため",
        "1,000.001,300.00500.00480.00",
        "100円高く",
        "80,000円/t",
    ):
        assert words in page


def test_households_are_told_where_it_turns(office):
    view, text = letter(office, TURNING)
    assert bills(view.effects[0]) == [
        ("5", "3,500", "3,700", "+200"),
        ("10", "5,900", "6,000", "+100"),
        ("20", "10,400", "10,300", "-100"),
    ]
    assert "16㎥以上では安くなります。月20㎥で改定前より100円安く" in text


@pytest.mark.parametrize(
    ("old", "new", "usual", "assumed"),
    [
        (
            "",
            f"base_price: 90000, {TABLE % (1000, 522, 1400, 472)}",
            ("6,120", "6,120"),
            "価格を90,000円/tとして",
        ),
        (
            "base_price: 40000, cap: 64000",
            "base_price: 40000, cap: 74000",
            ("6,428", "6,648"),
            "3月検針分の料金の算定に用いた値",
        ),
        ("", "fixed_prices: true", ("5,878", "5,900"), "改定前は平均原料価格を79,000円/tとして"),
        (
            "fixed_prices: true",
            "coefficient: 0.2",
            ("5,900", "5,878"),
            "改定後は平均原料価格を79,000円/tとして",
        ),
        ("", "average: P + 2000", ("5,878", "5,922"), "79,000円/t、改定後は平均原料価格を81,000円/t"),
        ("rolling_base: true", "rolling_base: true, base_price: 79000", ("5,878", "5,900"), "79,000円/t"),
        (COST_PLUS % 1000, COST_PLUS % 1100, ("4,950", "5,050"), "79,000円/t"),
        (
            "given_adjustment: given/A",
            f"given_adjustment: given/A, {TURNING}",
            ("6,020", "6,120"),
            "調整額を1㎥あたり12.00円",
        ),
        (
            "prices_include_tax: false",
            "prices_include_tax: false, tax_rate: 12%",
            ("6,468", "6,585"),  # 1,400 + 448 × 10, and its tax
            "79,000円/t",
        ),
    ],
    ids=["rebased", "cap", "to fixed", "from fixed", "formula", "rolling", "cost-plus", "given", "tax"],
)
def test_the_stated_price_shows_what_the_revision_does(office, old, new, usual, assumed):
    office.write("market/given.csv", "年月,A\n2026-01,5\n2026-02,12\n")
    view, text = letter(office, new, old)
    assert bills(view.effects[0])[1][1:3] == usual
    assert assumed in text


def test_with_no_formula_nothing_is_said_of_fuel(office):
    office.add("kind: lp")
    _, text = letter(office, f"fixed_prices: true, {TURNING}", "fixed_prices: true")
    assert [word for word in ("原料", "調整", "試算", "基準", "供給約款") if word in text] == []


def test_prices_before_tax_are_given_with_tax_too(office):
    _, text = letter(office, f"prices_include_tax: false, {TURNING}", "prices_include_tax: false")
    assert "1,100.00（1,000.00）1,430.00（1,300.00）550.00（500.00）528.00（480.00）" in text


def test_a_new_winter_table_is_told_though_it_starts_in_october(office):
    view, _ = letter(office, "seasons: [{name: 冬期, months: 12..3, basic_charges: {B: 1500}}]")
    assert [(one.when, one.bills[1].change) for one in view.effects] == [
        ("4月～11月検針分", "0"),
        ("12月～3月検針分（冬期）", "+100"),
    ]
    assert [table.when for table in view.tables] == ["12月～3月検針分（冬期）"]


def test_a_discount_that_ends_is_not_passed_off_as_no_change(office):
    _, text = letter(office, "model_usage: 10", "discounts: [{name: 口座割, amount: 55}]")
    assert "「口座割」がなくなります。ご利用中の場合は、月10㎥で改定前より55円高く" in text
    assert "同じです" not in text
    assert "割引「口座割」1か月55円なし" in text


def test_without_a_table_no_bill_is_shown(office):
    view, text = letter(office, "tiers: none, base_price: 90000", "tiers: none")
    assert view.effects == []
    assert "基準平均原料価格80,000円/t90,000円/t" in text


def test_a_reason_stays_text(office):
    revise(office, f"reason: '<b>理由</b>', {TURNING}")
    html = Press(office.data).html(
        None, TEMPLATE, {"letter": view_of(open_workspace(office.data)), "fit": Fitting()}
    )
    assert "&lt;b&gt;理由" in html


@pytest.mark.parametrize(
    ("ids", "month"),
    [
        ((), Month(2026, 9)),
        (("west",), OCTOBER),
        (("east",), Month(2026, 1)),
        (("east",), OCTOBER),
        ((), None),
    ],
    ids=["no area", "this area", "first terms", "nothing differs", "no month"],
)
def test_no_revision_is_an_error(office, ids, month):
    revise(office, "model_usage: 12, contract_subsidies: [{name: 県の支援, months: 2026-10, amount: 900}]")
    plan = plan_letters(open_workspace(office.data), Request(ids, month))
    assert plan.jobs == ()
    assert [problem.severity.name for problem in plan.findings.problems] == ["ERROR"]


def test_a_slip_in_the_new_table_is_doubted_before_it_is_announced(office):
    revise(office, f"reason: 見直し, {TABLE % (1300, 480, 1700, 4300)}")
    plan = plan_letters(open_workspace(office.data), Request((), OCTOBER, strict=True))
    assert (plan.jobs, plan.findings.stopped) == ((), {"east"})


def test_every_revision_has_a_letter_whose_headline_is_its_bills(tmp_path):
    count = len(random_comparisons(tmp_path, 24))
    workspace, told = open_workspace(tmp_path / "data"), 0
    press = Press(workspace.data.path)
    for area in workspace.data.areas:
        if document := letter_document(workspace, area, APRIL):
            view = LetterView(document.letter)
            text = text_in(press.html(None, TEMPLATE, {"letter": view, "fit": Fitting()}))
            usual = view.effects[0].bills[1]
            change = int(usual.total.replace(",", "")) - int(usual.previous.replace(",", ""))
            assert f"㎥で{usual.total}円" in text
            if change:
                assert f"改定前より{abs(change):,}円{'高' if change > 0 else '安'}くなります" in text
            else:
                assert ("改定前と同じです" in text) != ("高くなる場合があります" in text)
            told += 1
    assert told > count // 2


def test_the_site_carries_the_letter_that_was_sent_once_its_notice_is_published(office, proofs):
    revise(office, f"reason: 見直し, cap: 90000, {TURNING}", start="2026-05")
    office.run("letter", "--month", "2026-05")
    sent = (office.output / "letters/east/east-2026-05.pdf").read_bytes()
    office.write(
        "market/fuel.csv",
        "年月,P\n2025-12,81000\n2026-01,82000\n2026-02,79000\n2026-03,80000\n2026-04,81000\n",
    )
    assert office.run("site").code == 0
    assert not list(office.output.glob("site/*/letter*"))
    assert office.run("publish", "east", "--month", "2026-05").code == 0
    assert office.run("site").code == 0
    assert (office.output / "site/east/letter-2026-05.pdf").read_bytes() == sent
    assert 'href="letter-2026-05.pdf"' in (office.output / "site/east/index.html").read_text("utf-8")

    office.edit("80000\n2026-04,81000", "80500\n2026-04,82000", "market/fuel.csv")
    office.does("publish east --month 2026-05 --change 確定したため", "site")
    assert (office.output / "site/east/letter-2026-05.pdf").read_bytes() == sent
    office.edit("1300, ", "1301, ")
    office.does("publish east --month 2026-05 --correct 写し間違い", "site")
    assert all(words in office.proof("site/east/letter-2026-05.pdf") for words in ("訂正版", "1,301.00"))


def test_how_often_the_price_is_revised_is_no_saving(office):
    view, text = letter(office, "adjustment_months: none", "adjustment_months: [1, 4, 7, 10]")
    assert [change for *_, change in bills(view.effects[0])] == ["0"] * 3
    assert "見直す月" in text


def test_a_new_tax_rate_is_shown_on_the_adjustment_too(office):
    view, _ = letter(office, "tax_rate: 20%")
    assert bills(view.effects[0])[1] == ("10", "5,878", "5,876", "-2")  # -2.20 becomes -2.40 at 79,000


def test_the_manuals_examples(office):
    manual = (ROOT / "docs/letters-and-lists.md").read_text("utf-8")
    revision, groups = re.findall(r"(?ms)^```yaml\n(.*?)^```", manual)
    office.edit("  west:", f"{revision}  west:")
    office.add(groups)
    plan = plan_letters(open_workspace(office.data), Request((), OCTOBER))
    assert ([job.names for job in plan.jobs], plan.findings.problems) == (
        [("letters/east/east-2026-10.pdf",)],
        [],
    )


def published_letter(office, new, old=""):
    """March went out at 95,000: 1,400 + 483.00 × 10 = 6,230 yen."""
    office.edit("79000", "95000", "market/fuel.csv")
    revise(office, new, old)
    assert office.record("east", "--month", "2026-03").code == 0
    return view_of(open_workspace(office.data))


def way_there(view):
    return [
        view.answer.previous,
        *((line.name, line.amount) for line in view.answer.causes),
        view.answer.figure,
    ]


def test_it_starts_from_the_published_bill_and_keeps_the_fuel_apart(office):
    view = published_letter(office, TURNING)
    assert way_there(view) == ["6,230", ("料金改定", "+100円"), ("原料価格", "含みません"), "6,330"]
    text = text_of(view, office.data)
    assert "2026年3月検針分（お知らせ済み）6,230円" in text
    assert "お手続きは必要ありません" in text


def test_a_subsidy_and_a_season_in_the_published_bill_are_not_put_down_to_the_revision(office):
    winter = "seasons: [{name: 冬期, months: 12..3, basic_charges: {B: 1900}}]"
    aid = "contract_subsidies: [{name: 県の支援, months: 2026-03, amount: 1000}]"
    view = published_letter(office, f"{TURNING}, {winter}", f"{winter}, {aid}")
    lines = [
        ("値引き", "+1,100円"),
        ("季節の料金", "-500円"),
        ("料金改定", "+100円"),
        ("原料価格", "含みません"),
    ]
    assert way_there(view) == ["5,630", *lines, "6,330"]


def test_a_cut_is_not_taken_for_a_lower_bill_where_the_published_one_had_a_subsidy(office):
    aid = "contract_subsidies: [{name: 県の支援, months: 2026-03, amount: 1000}]"
    text = text_of(published_letter(office, TABLE % (900, 500, 1300, 450), aid), office.data)
    assert "100円安くなります" in text
    assert "この増減は、改定の分だけです。2026年3月検針分からの増減は" in text


def test_with_no_tiers_it_opens_with_what_is_revised_and_whom_that_costs(office):
    _, text = letter(office, "tiers: none", "tiers: none, discounts: [{name: 口座割, amount: 55}]")
    assert "10月検針分から割引を見直します" in text
    assert "改定前より1か月あたり55円高くなります" in text


def test_lifting_a_cap_is_not_announced_as_changing_nothing(office):
    _, text = letter(office, "cap: none", "cap: 85000")
    assert "85,000円を超える月は、どのお客さまも改定前より高くなります" in text
    assert "95,000円の月は、月10㎥で220円高くなります" in text  # 100 × 0.22 × 10
    assert not re.search(r"同じです|[^\d,]0円", text)
