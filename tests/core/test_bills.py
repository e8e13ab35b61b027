from decimal import Decimal
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gasnotice import calculate, load
from gasnotice.core.bills import bill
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
