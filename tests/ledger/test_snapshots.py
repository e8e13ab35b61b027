"""A month's figures as a record holds them, and which edits move a price.

East's February is 82,000 - 80,000 = 2,000 yen of change, so 0.200 × 20 × 1.1 = 4.40 yen of adjustment.
"""

import pytest

from gasnotice.core.calculation import Calculator
from gasnotice.core.figures import Figure
from gasnotice.core.months import Period
from gasnotice.core.notices import Difference, Layout, Notice, Page
from gasnotice.inputs.folder import read_folder
from gasnotice.ledger.as_published import as_published
from gasnotice.ledger.recorded_months import RecordedMonth
from gasnotice.ledger.records import Issue
from gasnotice.ledger.snapshots import (
    changes_a_figure,
    differences,
    is_figure_item,
    is_of_the_tariff,
    label,
    moves_a_price,
    retake,
    snapshot,
)
from tests.helpers import MARKET, SUPPLIER
from tests.ledger.histories import FEB, JAN

TIERS = SUPPLIER[SUPPLIER.index("    tiers:") : SUPPLIER.index("areas:")]
DISCOUNT = "discounts: [{name: 割, amount: 55}]"
SEASON = "seasons: [{name: 冬, months: 1..3, tiers: [{name: W, basic_charge: 900, base_unit_price: 400}]}]"
FEBRUARY = """\
    inputs:
      P: {2026-01: 82000}
    base_price: 80000
    cap: 90000
    average_price: 82000
    price_change: 2000
    coefficient: 0.200
    adjustment: 4.40
    subsidy: 0
    net_adjustment: 4.40
    equipment_charge: 330
    contract_subsidy: 100
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 8, basic_charge: 1000, base_unit_price: 500, unit_price: 504.40, unit_price_with_tax: 504.40}
      B: {basic_charge: 1400, base_unit_price: 450, unit_price: 454.40, unit_price_with_tax: 454.40}
    discounts:
      割: {amount: 55, rounding: down 1, of: bill}
    bills: {10: 6164}
"""
PRICE = ("tiers", "A", "unit_price")


@pytest.fixture
def february(office):
    """East's February, with more keys in its rule and with text replaced in its files."""

    def calculate(*keys, edits=()):
        more = "".join(f"    {key}\n" for key in keys)
        supplier, market = SUPPLIER.replace("    tax_rate", f"{more}    tax_rate"), MARKET
        for old, new in dict(edits).items():
            supplier, market = supplier.replace(old, new), market.replace(old, new)
        office.write("suppliers/gas.yaml", supplier)
        office.write("market/fuel.csv", market)
        data = read_folder(office.data)
        return Calculator(data.market).calculate(data.area("east").terms_for(FEB), FEB)

    return calculate


def test_a_month_is_recorded_line_by_line(february):
    subsidy = "contract_subsidies: [{name: 県, months: 2026-02, amount: 100}]"
    figures = snapshot(february("cap: 90000", "equipment_charge: 330", "model_usage: 10", DISCOUNT, subsidy))
    text, _, method = RecordedMonth.of(figures).text.partition("    method: ")
    assert text == FEBRUARY  # the bill is 1,400 + 4,544 + 330 - 110
    assert method.startswith("{average: P, average_rounding: none, change_rounding: down 100, ")
    assert RecordedMonth.of(figures).figures == figures


def test_a_month_holds_its_seasons_table_and_its_rolling_base(february):
    carried = "contract_subsidies: [{name: 市, months: 2026-02..2026-03, total: 3000}]"
    figures = snapshot(february(SEASON, "rolling_base: true", carried))
    assert {item[1] for item in figures if item[0] == "tiers"} == {"W"}
    assert figures["tiers", "W", "basic_charge"] == "900"
    lines = ("base_price", "adjustment_step", "adjustment", "carried_subsidy")
    assert [figures[line,] for line in lines] == ["81000", "2.20", "4.40", "3000"]


def test_with_no_tiers_nothing_of_a_bill_is_recorded(february):
    kinds = {item[0] for item in snapshot(february(DISCOUNT, edits={TIERS: ""}), [Figure.of(10)])}
    assert {"adjustment", "tax_rate"} <= kinds
    assert not kinds & {"tiers", "bills", "discounts", "bill_rounding", "pricing"}


def test_with_fixed_prices_no_working_is_recorded(february):
    figures = snapshot(february(edits={"rule: plain": "rule: plain\n        fixed_prices: true"}))
    assert Figure.of(figures[PRICE]) == Figure.of(500)
    assert not {item[0] for item in figures} & {"inputs", "base_price", "average_price", "price_change"}


def test_equal_terms_keep_their_own_decimals(february):
    months = [february(edits={"0.200": written}) for written in ("0.200", "0.2")]
    assert [snapshot(month)["coefficient",] for month in months] == ["0.200", "0.2"]


def test_a_month_is_retaken_at_the_usages_that_were_recorded(february):
    figures = retake({("bills", "1"): "0", ("bills", "20"): "0", PRICE: "0"}, february("model_usage: 10"))
    bills = {item[1]: total for item, total in figures.items() if item[0] == "bills"}
    assert bills == {"1": "1504", "20": "10488"}


@pytest.mark.parametrize(
    ("item", "old", "new", "differs"),
    [
        (PRICE, "504.40", "504.4", False),
        (PRICE, "504.40", "504.41", True),
        (PRICE, "504.40", None, True),
        (PRICE, None, "504.40", True),
        (("bills", "10"), "5944", "5944.0", False),
        (("bills", "10"), None, "5944", False),
        (("bill_rounding",), "down 1", "down 1", False),
        (("bill_rounding",), "down 1", "up 1", True),
        (("method", "average"), "P", "P + 0", True),
        (("late_surcharge",), None, "3%", True),
    ],
)
def test_figures_differ_by_value_and_words_by_spelling(item, old, new, differs):
    before, after = ({item: value} if value else {} for value in (old, new))
    assert differences(before, after) == ([Difference(item, old or "-", new or "-")] if differs else [])


def test_figures_typed_from_a_notice_need_not_be_whole():
    assert differences({("adjustment",): "1"}, {("adjustment",): "1", PRICE: "5"}, whole=False) == []


@pytest.mark.parametrize(
    ("item", "amount", "of_the_tariff"),
    [
        (PRICE, True, False),
        (("tiers", "A", "basic_charge"), True, True),
        (("discounts", "割", "amount"), True, True),
        (("discounts", "割", "of"), False, True),
        (("cap",), True, True),
        (("adjustment",), True, False),
        (("tax_rate",), False, True),
        (("late_after_days",), False, True),
        (("inputs", "P", "2026-01"), True, False),
        (("method", "average"), False, False),
        (("method", "unknown"), False, False),
    ],
)
def test_kinds_of_item(item, amount, of_the_tariff):
    assert (is_figure_item(item), is_of_the_tariff(Difference(item, "1", "2"))) == (amount, of_the_tariff)


@pytest.mark.parametrize(
    ("item", "old", "new", "changes"),
    [
        (("inputs", "P", "2026-01"), "1", "2", True),
        (("inputs", "P", "2026-01"), "1", "-", False),
        (("inputs", "Q", "2026-01"), "-", "1", False),
        (("method", "average"), "P", "Q", False),
        (PRICE, "1", "-", True),
    ],
)
def test_a_renamed_input_or_a_reworded_formula_changes_no_figure(item, old, new, changes):
    assert changes_a_figure(Difference(item, old, new)) is changes


@pytest.mark.parametrize(
    ("old", "new", "moves"),
    [
        ({}, {PRICE: "504.41"}, True),
        ({}, {("tiers", "A", "up_to"): "8"}, True),
        ({}, {("tiers", "B", "unit_price"): "450"}, True),
        ({("tiers", "B", "unit_price"): "450"}, {PRICE: "504.41", ("tiers", "B", "unit_price"): "450"}, True),
        ({("tiers", "A", "base_unit_price"): "500"}, {("tiers", "A", "base_unit_price"): "478"}, False),
        ({("adjustment",): "4.40"}, {("adjustment",): "26.40"}, False),
        ({("base_price",): "80000"}, {("base_price",): "70000"}, False),
        ({("inputs", "P", "2026-01"): "1"}, {("inputs", "P", "2026-01"): "2"}, False),
        ({("tax_rate",): "10%"}, {("tax_rate",): "8%"}, True),
        ({}, {("late_surcharge",): "3%"}, False),
        ({("late_surcharge",): "3%"}, {}, True),
        ({("discounts", "甲", "rate"): "1%"}, {("discounts", "甲", "rate"): "2%"}, True),
        ({("discounts", "甲", "of"): "bill"}, {("discounts", name, "of"): "bill" for name in "甲乙"}, False),
        ({("discounts", "甲", "rate"): "1%"}, {("discounts", "甲", k): "1%" for k in ("rate", "max")}, True),
    ],
)
def test_which_edits_move_a_price(old, new, moves):
    assert moves_a_price({PRICE: "504.40"} | old, {PRICE: "504.40"} | new) is moves


def test_a_tiers_name_is_no_price():
    assert not moves_a_price({PRICE: "504.40"}, {("tiers", "甲", "unit_price"): "504.40"})


def test_with_no_tiers_the_adjustment_is_the_price():
    assert moves_a_price({("adjustment",): "4.40"}, {("adjustment",): "4.41"})
    assert not moves_a_price({("average_price",): "82000"}, {("average_price",): "82010"})


def test_each_item_has_a_label_of_its_own(february):
    labels = {item: label(item) for item in snapshot(february("model_usage: 10", DISCOUNT))}
    del labels["method", "adjustment"]  # the formula may be named as its result is
    assert all(labels.values()) and len(set(labels.values())) == len(labels)
    assert dict(labels["bills", "10"].values) == {"usage": "10"}
    assert dict(labels["discounts", "割", "amount"].values)["name"] == "割"
    assert dict(label(("method", "of_a_later_release")).values) == {"key": "of_a_later_release"}
    assert dict(labels["inputs", "P", "2026-01"].values) == {"name": "P", "period": Period(JAN, JAN)}


@pytest.mark.parametrize(
    ("rule", "added", "edits"),
    [
        ((), (), {"82000": "82050"}),
        ((), (), {"80000": "79990", "name: A": "name: 甲"}),
        ((), (), {"80000": "70000", "price: 500": "price: 478", "price: 450": "price: 428"}),
        ((), (), {"0.200": "0.2001"}),
        ((), ("cap: 90000", DISCOUNT, "late_surcharge: 3%", "late_after_days: 20"), {}),
        (("cap: 90000", DISCOUNT, "late_surcharge: 3%"), (), {"90000": "95000"}),
        ((SEASON,), (), {"name: W": "name: 冬"}),
        (("rolling_base: true",), (), {"82000": "82050"}),
    ],
)
def test_a_month_whose_working_moved_is_printed_as_it_went_out(office, february, rule, added, edits):
    went_out, today = snapshot(february(*rule)), february(*rule, *added, edits=edits)
    assert snapshot(today) != went_out
    assert snapshot(as_published(today, went_out, read_folder(office.data).market)) == went_out


def test_a_month_that_cannot_be_worked_as_it_went_out_is_todays(office, february):
    went_out, today = snapshot(february()), february(edits={"average: P": "average: P + 10"})
    assert as_published(today, went_out, read_folder(office.data).market) is today


def test_a_month_whose_recorded_figures_todays_formula_cannot_take_is_todays(office, february):
    went_out = snapshot(february())
    today = february(edits={"82000": "82050", "average: P": "average: P + 0 / (P - 82000)"})
    assert as_published(today, went_out, read_folder(office.data).market) is today


def test_a_notice_is_recorded_with_the_months_that_it_prints(office):
    office.add("sample: true")
    data = read_folder(office.data)
    area = data.area("east")
    january, month = (Calculator(data.market).calculate(area.terms_for(m), m) for m in (JAN, FEB))
    notice = Notice(area, FEB, Layout("estate"), (Page(january), Page(month, january)))
    assert Issue.of(notice) == Issue("estate", (JAN, FEB), (JAN,), sample=True)
    assert (notice.own_page.calculation, notice.calculations) == (month, [january, month])
