"""Published figures first (the data folder names each source), then arithmetic done on paper."""

from decimal import Decimal
from functools import cache

import pytest

from gasnotice.core import fuel
from gasnotice.core.bills import LineKind, bill, subsidy_share
from gasnotice.core.calculation import Calculator, stated
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError
from gasnotice.core.results import result
from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.translation import describe
from tests.helpers import TARIFFS

TEN = Figure.of(10)
folder = cache(read_folder)


def published(area, month, usage=None, discounts=()):
    data, month = folder(TARIFFS), parse_month(month)
    calculation = Calculator(data.market).calculate(data.area(area).terms_for(month), month)
    return result(area, calculation, usage and Figure.of(usage), discounts=discounts)


def refusal(action):
    with pytest.raises(DataError) as failure:
        action()
    return "\n".join(line for problem in failure.value.problems for line in describe(problem, "en"))


@pytest.mark.parametrize(
    ("area", "month", "usage", "discounts", "expected"),
    [
        ("discounted", "2019-11", 31, (), {"discount": None, "total": "5126"}),
        ("discounted", "2019-11", 31, ("セット割",), {"discount": "163", "total": "4963"}),
        ("late", "2022-05", 12, (), {"total": "5343", "late_total": "5503"}),  # 3% is 160.29
        ("fixed", "2023-01", 7, (), {"usage_charge": "5190", "total": "7469"}),
        ("cost-plus", "2024-04", 100, (), {"total": "36718"}),
        ("carried", "2025-06", 2, (), {"contract_subsidy": "2000", "total": "0"}),
        ("carried", "2025-07", 2, (), {"contract_subsidy": "1000", "total": "1100"}),
        ("carried", "2025-07", 5, (), {"contract_subsidy": "0", "total": "3850"}),
        ("carried", "2025-08", 1, (), {"contract_subsidy": None, "total": "1650"}),
    ],
)
def test_published_bills(area, month, usage, discounts, expected):
    made = published(area, month, usage, discounts)["bill"]
    assert {key: made[key] for key in expected} == expected


def test_a_given_adjustment_has_no_working():
    got = published("late", "2022-05")
    assert [got[key] for key in ("inputs", "base_price", "average_price", "price_change")] == [None] * 4
    assert [tier["unit_price"] for tier in got["tiers"]] == ["362.75", "350.88", "348.55"]


def test_cost_plus_gives_the_unit_price_itself():
    [tier] = published("cost-plus", "2024-04")["tiers"]
    assert (tier["unit_price"], tier["unit_price_with_tax"]) == ("333.8", "367.18")


@pytest.mark.parametrize(
    ("month", "expected"),
    [
        ("2020-03", ["59014", "47646", "24", "24"]),
        ("2020-05", ["36341", "59014", "-47", "-23"]),
        ("2020-06", ["36341", "59014", "-47", "-23"]),
        ("2020-07", ["37485", "36341", "0", "-23"]),
        ("2020-09", ["39220", "36341", "6", "-17"]),
    ],
)
def test_a_rolling_base(month, expected):
    got = published("rolling", month)
    assert [got[key] for key in ("average_price", "base_price", "adjustment_step", "adjustment")] == expected


def test_dead_band_below_adjusts_at_its_edge():
    assert [Decimal(published("stepped", m)["adjustment"]) for m in ("2025-01", "2025-02")] == [5, 0]


def test_a_rolling_base_stops_at_the_cap(march):
    """81,000, then 82,000 held to 81,500, then 79,000: 2.20 + 1.10 - 5.50."""
    working = march("rolling_base: true\ncap: 81500", price=79000).current.fuel
    assert (str(working.base_price), str(working.adjustment)) == ("81500", "-2.20")


def test_a_move_that_rounds_to_nothing_leaves_the_base(office, month_of):
    office.edit("    tiers:", "    rolling_base: true\n    tiers:")
    office.write("market/fuel.csv", "年月,P\n2025-12,80060\n2026-01,80120\n")
    assert str(month_of(2).adjustment) == "0.22"


def test_a_gap_in_a_rolling_history_is_named(office, month_of):
    office.edit("    tiers:", "    rolling_base: true\n    tiers:")
    office.edit("81000", "", "market/fuel.csv")
    said = refusal(lambda: month_of(3))
    assert "fuel.csv:2" in said
    assert "since 2026-01" in said


def test_thirty_years_of_rolling_are_worked_once(office, monkeypatch):
    months = list(Period(Month(1996, 1), Month(2025, 12)).months())
    rows = "".join(f"{month},{80000 + 1000 * (n % 2)}\n" for n, month in enumerate(months))
    office.write("market/fuel.csv", f"年月,P\n{rows}")
    office.edit("from: 2026-01", "from: 1996-02\n        rolling_base: true")
    data, worked, adjust = read_folder(office.data), [], fuel.adjust
    monkeypatch.setattr(fuel, "adjust", lambda *arguments: worked.append(1) or adjust(*arguments))
    calculator, [terms] = Calculator(data.market), data.area("east").terms
    found = [str(calculator.calculate(terms, month.shift(1)).adjustment) for month in reversed(months)]
    assert found == ["2.20", "0.00"] * 180
    assert len(worked) == 360


# 1,400 + 454.40 × 10 + 330 of equipment is 6,274.
@pytest.mark.parametrize(
    ("keys", "taken"),
    [
        ("rate: 3%", "178"),  # of 5,944
        ("rate: 3%, of: usage, rounding: up 1", "137"),  # of 4,544
        ("rate: 3%, of: base", "177"),  # of 5,900
        ("rate: 3%, max: 150", "150"),
        ("amount: 110.5", "110.5"),
        ("amount: 9000", "5944"),
    ],
)
def test_a_discount_is_taken_from_its_own_part_of_the_bill(march, keys, taken):
    month = march(f"equipment_charge: 330\ndiscounts: [{{name: 割, {keys}}}]").current
    made = bill(month, TEN, ["割"])
    assert made.sum(LineKind.DISCOUNT) == Figure.of(taken)
    assert str(made.total) == str(int(6274 - Decimal(taken)))
    assert str(bill(month, TEN).total) == "6274"


def test_discounts_then_subsidies_then_the_surcharge_then_tax(march):
    rule = """prices_include_tax: false
discounts: [{name: 率, rate: 10%}, {name: 額, amount: 111}]
contract_subsidies: [{name: 県, months: 2026-03, amount: 1000}]
late_surcharge: 3%"""
    made = bill(march(rule).current, TEN, ["額", "率"])
    assert [line.amount for line in made.lines] == [*map(Figure.of, (1400, 4540, -594, -111, -1000))]
    assert (str(made.total), str(made.late_total)) == ("4658", "4798")  # 4,235 + 423; 4,362 + 436


def test_an_unknown_discount_is_refused():
    assert 'Did you mean "セット割"' in refusal(
        lambda: published("discounted", "2019-11", 31, ["セット割引"])
    )


def test_a_subsidy_carries_over_a_revision_at_each_months_own_prices(march):
    """11,000 with tax, less January's 5,922, leaves 5,078; February takes it all at 10 m³."""
    rule = "contract_subsidies: [{name: 市, months: 2026-01..2026-03, total: 10000}]"
    pair = march(rule, "prices_include_tax: false")
    assert bill(pair.previous, TEN).sum(LineKind.SUBSIDY) == Figure.of(5078)
    assert not subsidy_share(pair.current, TEN)
    # At 7 m³: 11,000 - 4,515.40 - 4,530.80 is 1,953.80, or 1,776.18… before tax, off 4,528.
    assert str(bill(pair.current, Figure.of(7)).total) == "3026"


def test_a_subsidy_cannot_carry_over_from_a_month_with_no_terms(march):
    rule = "contract_subsidies: [{name: 市, months: 2025-12..2026-03, total: 3000}]"
    assert "the bill for 2025-12" in refusal(lambda: march(rule))


def test_prices_at_a_stated_fuel_price_need_no_market(march):
    terms = march("contract_subsidies: [{name: 県, months: 2026-10, amount: 1000}]").current.terms
    totals = [bill(stated(terms, Month(2026, 10), at), TEN).total for at in (None, Figure.of(90000))]
    assert totals == [Figure.of(5900), Figure.of(6120)]


def test_given_changes_add_up_and_new_terms_start_again(office, month_of):
    office.write(
        "market/own.csv", "検針月,前月比\n2026-01,-6.8\n2026-02,7.1\n2026-03,6.4\n2026-04,-1\n2026-05,2\n"
    )
    by_change = "rule: plain, given_change: own/前月比"
    office.edit(
        "from: 2026-01\n        rule: plain",
        f"{{from: 2026-01, {by_change}}}\n      - {{from: 2026-04, {by_change}}}",
    )
    months = [month_of(number) for number in range(1, 6)]
    assert [str(month.adjustment) for month in months] == ["-6.8", "0.3", "6.7", "-1", "1"]
    assert [str(month.adjustment_step) for month in months] == ["-6.8", "7.1", "6.4", "-1", "2"]
    office.edit("7.1", "", "market/own.csv")
    result = office.run("calc", "east", "--month", "2026-03")
    assert result.code == 1 and "own.csv:3" in result.err
