from decimal import Decimal
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gasnotice import calculate, load
from gasnotice.core.bills import LineKind, bill
from gasnotice.core.figures import Figure
from tests.helpers import EDGES, INDUSTRY

NUDGES = st.sampled_from(["-0.1", "-0.001", "0", "0.001", "0.1"]).map(Decimal)
loaded = cache(load)


@given(index=st.integers(0, 7), nudge=NUDGES)
def test_an_edge_belongs_to_the_tier_below(index, nudge):
    usage = (5, 10, 20, 50, 100, 200, 500, 1000)[index] + nudge
    tier = index + (nudge > 0)
    basic = (1000, 1050, 1150, 1350, 1850, 2850, 4850, 9850, 19850)[tier]
    made = calculate(loaded(EDGES), "nine", "2026-01", usage=usage)["bill"]
    assert made["tier"] == "ABCDEFGHI"[tier]
    assert int(made["total"]) == int(basic + (500 - 10 * tier - 18) * usage)


@given(edge=st.sampled_from([1, 5, 10, 20, 30, 99]), nudge=NUDGES)
def test_a_sliding_bill_is_the_sum_of_its_blocks(edge, nudge):
    usage = edge + nudge
    # Each price is 56 yen below the one before, for the usage past its start.
    charge = int(2000 + 560 * usage - sum(56 * max(usage - start, 0) for start in (5, 10, 20, 30)))
    assert (
        int(calculate(loaded(INDUSTRY), "araki", "2020-06", usage=usage)["bill"]["total"])
        == charge + charge // 10
    )


@pytest.mark.parametrize(
    ("keys", "total", "contained"),
    [
        ("tax_rate: 8%", 6343, 469),  # 6,343 * 8 / 108 = 469.85
        ("tax_rate: 10%, prices_include_tax: false, tax_rounding: up 1", 6978, 635),  # 634.3 was added
    ],
)
def test_the_tax_inside_a_total(office, month_of, keys, total, contained):
    table = "tiers: [{name: A, basic_charge: 1343, base_unit_price: 500}]"
    office.edit(
        "from: 2026-01\n        rule: plain", f"{{from: 2026-01, fixed_prices: true, {table}, {keys}}}"
    )
    made = bill(month_of(2), Figure.of(10))
    assert (made.total.value, made.contained_tax.value) == (total, contained)


def fixed_terms(office, keys):
    office.edit(
        "from: 2026-01\n        rule: plain", f"{{from: 2026-01, fixed_prices: true, tax_rate: 10%, {keys}}}"
    )


@pytest.mark.parametrize(("rounding", "total"), [("none", "4947"), ("down 1", "4946"), ("half-up 1", "4948")])
def test_each_charge_can_be_rounded_before_they_are_added(office, rounding, total):
    table = "tiers: [{name: A, basic_charge: 1024.72, base_unit_price: 126.54}]"  # 31 m³ are 3,922.74 yen
    fixed_terms(office, f"{table}, line_rounding: {rounding}")
    assert office.calc(usage="31")["bill"]["total"] == total


def test_a_sliding_usage_charge_is_rounded_once(office):
    table = (
        "[{name: A, up_to: 1, basic_charge: 900, base_unit_price: 500.6}, {name: B, base_unit_price: 400.6}]"
    )
    fixed_terms(office, f"pricing: sliding, tiers: {table}, line_rounding: down 1")
    made = office.calc(usage="2")["bill"]
    assert (made["usage_charge"], made["total"]) == ("901", "1801")


@pytest.mark.parametrize(
    ("keys", "taken"),
    [
        ("rates: {A: 1%, B: 5%}", [10, 50, 272]),
        ("rates: 'A 0%, B 5%'", [0, 0, 272]),
        ("rate: 1%, only_if_used: true", [0, 50, 54]),
        ("amount: 55, only_if_used: true", [0, 55, 55]),
    ],
)
def test_a_discount_by_tier_or_only_if_used(office, month_of, keys, taken):
    office.edit("    tiers:", f"    discounts: [{{name: 割, {keys}}}]\n    tiers:")
    office.edit("82000", "80000", "market/fuel.csv")
    # With no adjustment, 0, 8 and 9 m³ cost 1,000, 5,000 and 5,450 yen.
    bills = [bill(month_of(2), Figure.of(usage), ["割"]) for usage in (0, 8, 9)]
    assert [made.sum(LineKind.DISCOUNT).value for made in bills] == taken
