"""The fuel price at which a letter compares two revisions. January's is 81,000, and February's 82,000."""

import pytest

from gasnotice.core.bills import bill
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.core.stated_price import stated_price
from gasnotice.inputs.folder import read_folder
from tests.core.refusals import places_of

JAN, FEB, MAR = (Month(2026, number) for number in (1, 2, 3))
TEN = Figure.of(10)
COST_PLUS = "base_price: 0, tiers: [{name: A, basic_charge: 1000, base_unit_price: 0}]"
SHARED = "tiers: [{name: B, basic_charge: 1400, base_unit_price: 450, adjustment_share: 50%}]"


@pytest.fixture
def revise(office):
    def price(old, new, published=None):
        office.write("market/own.csv", "検針月,A,S\n2026-01,1,\n2026-02,2,\n")
        terms = f"{{from: 2026-01, rule: plain, {old}}}\n      - {{from: 2026-03, rule: plain, {new}}}"
        office.edit("from: 2026-01\n        rule: plain", terms)
        data = read_folder(office.data)
        return stated_price(data.market, *data.area("east").terms, published)

    return price


# At 10 m³ the bill is 5,900 at the base price, and 22 more for each 1,000 yen above it.
@pytest.mark.parametrize(
    ("old", "new", "published", "month", "bills"),
    [
        ("", "base_price: 90000", None, None, [6120, 5900]),
        ("", "base_price: 90000", JAN, JAN, [5922, 5702]),
        ("base_period: 2020-01", "base_period: 2025-01", None, None, [5900, 5900]),
        ("rolling_base: true", "rolling_base: true", None, FEB, [5944, 5944]),
        ("subsidy: own/S", "coefficient: 0.400", None, FEB, [5944, 5988]),  # a blank subsidy is no matter
        ("", COST_PLUS, None, FEB, [5944, 2804]),  # 1,000 + 0.2 × 820 × 1.1 × 10
        ("", "coefficient: 0.400", None, FEB, [5944, 5988]),
        ("", "average: P + 1000", None, FEB, [5944, 5966]),
        ("", "tax_rate: 20%", None, FEB, [5944, 5948]),
        ("", SHARED, None, FEB, [5944, 5922]),
        ("dead_band: 500", "dead_band: 500", None, FEB, [5944, 5944]),
        ("rolling_base: true, dead_band_below: 1500", "", None, FEB, [5944, 5944]),
        ("", "fixed_prices: true", None, FEB, [5944, 5900]),
        ("fixed_prices: true", "", None, FEB, [5900, 5944]),
        ("fixed_prices: true", "fixed_prices: true, equipment_charge: 100", None, None, [5900, 6000]),
        ("given_adjustment: own/A", "given_adjustment: own/A", None, FEB, [5920, 5920]),
        # A formula with no figures of its own takes the other's average.
        ("", "inputs: {P: {series: fuel/P, months: -9}}", None, FEB, [5944, 5944]),
        ("inputs: {P: {series: fuel/P, months: -9}}", "base_price: 90000", None, None, [6120, 5900]),
    ],
)
def test_both_bills_are_at_one_fuel_price(revise, old, new, published, month, bills):
    price = revise(old, new, published)
    trial = price.trial(MAR)
    assert (price.month, trial.previous.month, trial.current.month) == (month, MAR, MAR)
    assert [bill(side, TEN).total.value for side in (trial.previous, trial.current)] == bills


def test_a_month_that_lacks_a_figure_is_passed_over(office, revise):
    office.edit("82000", "", "market/fuel.csv")
    assert revise("", "coefficient: 0.400").month == JAN


def test_cost_plus_terms_have_no_price_without_a_figure(office, revise):
    office.write("market/fuel.csv", "年月,P\n2020-01,1\n")
    assert places_of(revise("", COST_PLUS).trial, MAR) == ["gas.yaml:23"]


def test_old_rolling_terms_keep_their_sum_and_new_ones_start_again(office, revise):
    office.edit("82000", "81200", "market/fuel.csv")  # within the band of January's 81,000
    rolling = "rolling_base: true, dead_band: 500"
    trial = revise(rolling, rolling).trial(MAR)
    assert [str(side.adjustment) for side in (trial.previous, trial.current)] == ["2.20", "2.64"]


def test_one_formula_has_one_average_though_it_is_revised_in_other_months(revise):
    trial = revise("adjustment_months: [1, 7]", "").trial(MAR)
    assert [str(side.fuel.average.value) for side in (trial.previous, trial.current)] == ["81000", "81000"]
