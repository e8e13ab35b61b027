"""Subsidies per m³, stated prices, and what one calculator must keep apart. 1,000 yen of fuel is 2.20."""

import pytest

from gasnotice.core.calculation import Calculator, stated
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period
from gasnotice.inputs.folder import read_folder
from tests.core.refusals import places_of, problems_of

JAN, FEB, MAR = (Month(2026, number) for number in (1, 2, 3))
SCHEMES = """subsidies:
  - {name: 国, months: 2026-02..2026-03, per_m3: "14, 18"}
  - {name: 県, months: 2026-03, per_m3: 2}"""


def with_subsidy_series(office, february):
    office.write("market/aid.csv", f"検針月,S\n2026-01,5\n2026-02,{february}\n")
    office.edit("    tiers:", "    subsidy: aid/S\n    tiers:")


def adjustments(office, *wanted):
    """By one calculator, in this order."""
    data = read_folder(office.data)
    calculator = Calculator(data.market)
    return [str(calculator.calculate(data.area(area).terms_for(m), m).adjustment) for area, m in wanted]


def test_the_schemes_of_a_month_are_added_together(office, month_of):
    office.add(SCHEMES)
    months = [month_of(number) for number in (1, 2, 3)]
    assert [month.subsidy for month in months] == [Figure.of(yen) for yen in (0, 14, 20)]
    assert [month.subsidy_name for month in months] == [None, "国", "国と県"]
    assert [str(month.prices[0].unit_price) for month in months] == ["502.20", "490.40", "477.80"]
    quote = months[1].subsidy_quote
    assert (quote.period, quote.where.line) == (Period(FEB, FEB), 5)


def test_a_scheme_and_a_series_never_both_come_off(office, month_of):
    office.add(SCHEMES)
    with_subsidy_series(office, "0")
    assert [month_of(number).subsidy for number in (1, 2, 3)] == [Figure.of(yen) for yen in (5, 14, 20)]
    office.edit("02,0", "02,14", "market/aid.csv")
    assert places_of(month_of, 2) == ["aid.csv:3"]


@pytest.mark.parametrize(
    ("cell", "place"),
    [("", "aid.csv:3 blank"), ("-1", "aid.csv:3"), ("五", "aid.csv:3"), ("5円/t", "aid.csv:3")],
)
def test_a_subsidy_that_is_blank_or_wrong_is_refused_at_its_cell(office, month_of, cell, place):
    with_subsidy_series(office, cell)
    assert places_of(month_of, 2) == [place]


def test_every_missing_figure_is_named_at_once(office, month_of):
    with_subsidy_series(office, "")
    office.edit("82000", "", "market/fuel.csv")
    assert places_of(month_of, 2) == ["fuel.csv:3 blank", "aid.csv:3 blank"]


def test_a_tier_takes_its_share_of_the_adjustment(office, month_of):
    office.edit("base_unit_price: 450", "base_unit_price: 450, adjustment_share: 50%")
    price = month_of(2).prices[1]
    assert (price.adjustment, price.adjusted) == (Figure.of("2.2"), Figure.of("452.2"))


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [("average: P", "average: P / 0", 8), ("    tiers:", "    adjustment: change / 0\n    tiers:", 15)],
)
def test_a_formula_that_cannot_be_worked_is_refused_at_its_line(office, month_of, old, new, line):
    office.edit(old, new)
    assert places_of(month_of, 2) == [f"gas.yaml:{line}"]


def test_a_subsidy_that_carries_over_from_no_month_is_refused_at_its_line(march):
    rule = "contract_subsidies: [{name: 市, months: 2025-12..2026-03, total: 3000}]"
    assert places_of(march, rule) == ["gas.yaml:15"]


def test_the_average_has_a_period_only_if_its_inputs_share_one(office, month_of):
    assert month_of(2).fuel.period == Period(JAN, JAN)
    office.edit("    average: P", "      Q: {series: fuel/P, months: -2}\n    average: (P + Q) / 2")
    month = month_of(2)
    assert (month.fuel.period, [str(reading.value) for reading in month.readings]) == (
        None,
        ["82000", "81000"],
    )


def test_rolling_histories_are_kept_apart_and_go_on_from_where_they_stopped(office):
    office.edit("    tiers:", "    rolling_base: true\n    tiers:")
    wanted = [("east", JAN), ("west", JAN), ("east", MAR), ("west", FEB)]
    assert adjustments(office, *wanted) == ["2.20", "24.20", "-2.20", "26.40"]


@pytest.mark.parametrize(("number", "reasons"), [(2, 0), (3, 1)])
def test_only_an_earlier_months_blank_says_why_it_is_needed(office, month_of, number, reasons):
    office.edit("    tiers:", "    rolling_base: true\n    tiers:")
    office.edit("82000", "", "market/fuel.csv")
    [problem] = problems_of(month_of, number)
    assert (problem.where.line, len(problem.details)) == (3, reasons)


def test_sums_of_given_changes_are_kept_apart(office, month_of):
    office.write("market/own.csv", "検針月,E,W\n2026-01,1,10\n2026-02,2,20\n2026-03,4,40\n")
    office.edit("from: 2026-01", "from: 2026-01\n        given_change: own/E")
    office.edit("base_price: 70000", "given_change: own/W")
    wanted = [("east", FEB), ("west", MAR), ("east", MAR), ("east", FEB)]
    assert adjustments(office, *wanted) == ["3", "70", "7", "3"]
    assert [reading.input.series for reading in month_of(2).readings] == ["own/E"]
    office.edit("2026-01,1,", "2025-12,9,9\n2026-01,,", "market/own.csv")
    assert places_of(month_of, 2) == ["own.csv:3 blank"]
    data = read_folder(office.data)
    before_they_start = Calculator(data.market).calculate(data.area("east").terms[0], Month(2025, 12))
    assert before_they_start.adjustment == Figure.of(0)


@pytest.mark.parametrize(("keys", "price"), [("given_adjustment: fuel/P", 507), ("fixed_prices: true", 500)])
def test_a_stated_adjustment_counts_only_where_the_terms_take_a_given_one(office, keys, price):
    office.edit("base_price: 70000", keys)
    [terms] = read_folder(office.data).area("west").terms
    month = stated(terms, FEB, adjustment=Figure.of(7))
    assert (month.prices[0].unit_price, month.fuel, month.readings) == (Figure.of(price), None, ())


def test_a_stated_price_goes_on_from_a_rolling_base_in_its_own_season(march):
    season = (
        "seasons: [{name: 夏, months: 7..9, tiers: [{name: S, basic_charge: 900, base_unit_price: 400}]}]"
    )
    now, july = march(f"rolling_base: true\ndead_band: 1500\n{season}", price=85000).current, Month(2026, 7)
    held, in_the_band = (stated(now.terms, july, at, after=now.fuel) for at in (None, Figure.of(86000)))
    assert (held.month, str(held.fuel.average.value), held.readings) == (july, "85000", ())
    assert [str(month.prices[0].unit_price) for month in (held, in_the_band)] == ["411.00", "411.00"]
    assert str(stated(now.terms, july).prices[0].unit_price) == "400"


def test_areas_with_other_formulas_share_no_average(office):
    office.edit("base_price: 70000", "average: P + 1000")
    assert adjustments(office, ("east", FEB), ("west", FEB)) == ["4.40", "6.60"]
