"""March beside February, whose unit prices are 504.40 and 454.40. Each 1,000 yen of fuel is 2.20."""

import pytest

from gasnotice.core.break_even import stretches
from gasnotice.core.figures import Figure
from tests.helpers import SUPPLIER

TIERS = SUPPLIER[SUPPLIER.index("    tiers:") : SUPPLIER.index("areas:")]
BEFORE_TAX = "prices_include_tax: false"


def table(basic_a, price_a, basic_b, price_b, edge=8):
    return (
        f"tiers: [{{name: A, up_to: {edge}, basic_charge: {basic_a}, base_unit_price: {price_a}}},"
        f" {{name: B, basic_charge: {basic_b}, base_unit_price: {price_b}}}]"
    )


SPRING = f"seasons: [{{name: 春, months: 3..5, {table(1000, 500, 1400, 450)}}}]"


@pytest.mark.parametrize(
    ("rule", "revision", "plain", "with_tax"),
    [
        ("", "", "2.2", "2.2"),
        (BEFORE_TAX, "", "2.2", "2.42"),
        ("", BEFORE_TAX, None, None),
        (BEFORE_TAX, "prices_include_tax: true", None, None),
        ("", table(1000, 510, 1400, 460), "12.2", "12.2"),
        ("", table(1000, 510, 1400, 450), None, None),
        ("", table(1000, 500, 1400, 450, edge=10), None, None),  # 9 m³ has moved from B to A
    ],
)
def test_one_change_per_cubic_metre_only_if_it_is_true_of_every_usage(march, rule, revision, plain, with_tax):
    pair = march(f"adjustment: coefficient * change / 100 * 1.1\n{rule}", revision, 83000)
    found = [pair.common_change(), pair.common_change(with_tax=True)]
    assert found == [text and Figure.of(text) for text in (plain, with_tax)]


@pytest.mark.parametrize(
    ("rule", "revision", "expected"),
    [("", BEFORE_TAX, [None, "504.40"]), (BEFORE_TAX, "prices_include_tax: true", ["554.4", "554.4"])],
)
def test_last_months_price_is_never_on_another_tax_basis(march, rule, revision, expected):
    pair = march(rule, revision)
    price = pair.current.prices[0]
    found = [pair.price_before(price), pair.price_before(price, with_tax=True)]
    assert found == [text and Figure.of(text) for text in expected]


@pytest.mark.parametrize(("revision", "changes"), [("", ["2", "2.2"]), ("cap: 99000", [None, None])])
def test_with_no_tiers_the_change_is_the_adjustments_unless_the_terms_were_revised(
    office, march, revision, changes
):
    office.edit(TIERS, "    tiers: []\n")
    pair = march(BEFORE_TAX, revision, 83000)
    assert [pair.common_change(), pair.common_change(with_tax=True)] == [t and Figure.of(t) for t in changes]
    assert (pair.bands, pair.bill_change(Figure.of(10)), stretches(pair)) == ((), None, [])


@pytest.mark.parametrize(
    ("rule", "revision", "changed", "differ", "alike"),
    [
        ("", "", False, False, True),
        (SPRING, "", True, False, True),
        ("", table(1001, 500, 1400, 450), True, True, True),
        ("", "tax_rate: 12%", True, False, True),
        (BEFORE_TAX, "tax_rate: 12%", True, False, False),
        ("", "bill_rounding: up 1", True, False, False),
        ("line_rounding: down 1", "", False, False, False),
    ],
)
def test_what_two_months_share(march, rule, revision, changed, differ, alike):
    pair = march(rule, revision)
    assert (pair.table_changed, pair.tables_differ, pair.rounded_alike) == (changed, differ, alike)


def test_bands_are_cut_at_the_edges_of_both_tables(march):
    bands = march("", table(1100, 500, 1500, 450, edge=10)).bands
    figures = [(band.over, band.up_to, band.old_basic, band.new_basic) for band in bands]
    assert [" ".join(map(str, row)) for row in figures] == [
        "None 8 1000 1100",
        "8 10 1400 1100",
        "10 None 1400 1500",
    ]


@pytest.mark.parametrize(
    ("revision", "expected"),
    [
        ("model_usage: 10", []),
        (table(1100, 500, 1300, 450), [(0, 8, 1), (9, None, -1)]),
        (table(1100, 500, 1400, 450), [(0, 8, 1)]),
        (table(1100, 480, 1500, 449), [(0, 4, 1), (6, 8, -1), (9, 99, 1), (101, None, -1)]),
        (table(1000, 501, 1400, 451), [(1, None, 1)]),
        # 0.01 yen a m³ first shows at 22 m³, where 9,996.80 becomes 9,997.02.
        (table(1000, 500, 1400, "450.01"), [(22, None, 1)]),
    ],
)
def test_the_usages_whose_bills_rise_and_fall(march, revision, expected):
    found = stretches(march("", revision))
    assert [(each.first.value, each.last and each.last.value, each.sign) for each in found] == expected


def test_with_a_finer_meter_a_range_ends_where_the_rounded_bills_last_differ(march):
    """In tier B the change is 100 yen less 1 a m³, which rounding hides from 99.6 m³ to 100.4."""
    found = stretches(march("usage_step: 0.1", table(1100, 480, 1500, 449)))
    assert [f"{each.first}..{each.last}" for each in found] == [
        "0.0..4.9",
        "5.1..8.0",
        "8.1..99.5",
        "100.5..None",
    ]
    held = [found[1].holds(Figure.of(usage)) for usage in ("5.0", "5.1", "8.0", "8.1")]
    assert (held, found[3].holds(Figure.of(999))) == ([False, True, True, False], True)


def test_bills_are_not_compared_if_one_month_has_no_tiers(march):
    pair = march("", "tiers: []")
    assert (pair.bands, pair.bill_change(Figure.of(10))) == ((), None)


def test_a_change_is_on_the_tax_basis_of_the_prices(march):
    pair = march(BEFORE_TAX, price=83000)
    assert pair.change(pair.current.prices[0]) == Figure.of(2)


@pytest.mark.parametrize(
    ("rule", "revision", "beyond"),
    [
        ("", "", False),
        ("equipment_charge: 100", "equipment_charge: 101", True),
        ("rolling_base: true", "model_usage: 10", True),  # its sum starts again
        ("contract_subsidies: [{name: 市, months: 2026-02..2026-03, total: 9000}]", "", True),
    ],
)
def test_whether_more_than_fuel_moved(march, rule, revision, beyond):
    assert march(rule, revision, 83000).beyond_fuel is beyond
