import pytest

from gasnotice.core.calculation import Calculator
from gasnotice.core.comparison import Comparison
from gasnotice.core.months import Month
from gasnotice.inputs.folder import read_folder


@pytest.fixture
def month_of(office):
    """East's calculation for a month of 2026, from the files as they now stand."""

    def calculate(number):
        data, month = read_folder(office.data), Month(2026, number)
        return Calculator(data.market).calculate(data.area("east").terms_for(month), month)

    return calculate


@pytest.fixture
def march(office, month_of):
    """East's March beside its February, given more keys for its rule and those of a revision in March.

    The fuel price is 82,000 in February, and `price` in March.
    """

    def compare(rule="", revision="", price=82000):
        office.edit("79000", str(price), "market/fuel.csv")
        office.edit("    tiers:", "".join(f"    {line}\n" for line in rule.splitlines()) + "    tiers:")
        if revision:
            office.edit("  west:", f"      - {{from: 2026-03, rule: plain, {revision}}}\n  west:")
        return Comparison(month_of(3), month_of(2))

    return compare
