"""Figures that lie exactly on a limit. East's unit prices are 500 and 450, with 0.22 yen for each 100."""

import pytest

from tests.core.refusals import places_of


@pytest.mark.parametrize(
    ("price", "capped", "adjustment"), [(82999, False, "6.38"), (83000, False, "6.60"), (83001, True, "6.60")]
)
def test_an_average_that_equals_the_cap_counts_in_full_and_is_not_capped(march, price, capped, adjustment):
    working = march("cap: 83000", price=price).current.fuel
    assert (working.capped, str(working.adjustment)) == (capped, adjustment)


def test_a_unit_price_of_one_sen_is_the_least(office, month_of):
    office.edit("base_unit_price: 450", "base_unit_price: 2.21")  # March's adjustment is -2.20
    assert str(month_of(3).prices[1].unit_price) == "0.01"


@pytest.mark.parametrize("base_unit_price", ["2.20", "2.19"])
def test_a_unit_price_of_zero_or_less_is_refused_at_its_tier(office, month_of, base_unit_price):
    office.edit("base_unit_price: 450", f"base_unit_price: {base_unit_price}")
    assert places_of(month_of, 3) == ["gas.yaml:17"]
