"""Which cause gets which yen when several things move at once, by the order in docs/calculation.md.

February is 1,400 + 454.40 × 10 = 5,944, and each 1,000 yen of fuel is 22 yen of that bill.
"""

import pytest

from gasnotice.core.causes import Cause, CauseKind, bill_change, causes
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import Figure

TEN = Figure.of(10)
OTHER = "inputs: {P: {series: other/Q, months: -1}}"
BANDED = "rolling_base: true\ndead_band: 1500"  # the base has rolled to 82,000 by February


def winter(last, basic=900, price=400):
    tier = f"{{name: W, basic_charge: {basic}, base_unit_price: {price}}}"
    return f"seasons: [{{name: 冬, months: 1..{last}, tiers: [{tier}]}}]"


def taxed_anew(basic=1680):
    """At 32%, which makes each price 1.2 times as much: 1,680 + 545.28 × 10 = 7,132."""
    return f"tax_rate: 32%, tiers: [{{name: B, basic_charge: {basic}, base_unit_price: 540}}]"


def yen_of(comparison):
    return {cause.kind: cause.yen.value for cause in causes(comparison, TEN)}


def cause(kind, *figures):
    return Cause(kind, *map(Figure.of, figures))


@pytest.mark.parametrize(
    ("rule", "revision", "price", "expected"),
    [
        (winter(3), "equipment_charge: 100", 83000, {"fuel": 22, "terms": 100}),
        (winter(2), "equipment_charge: 100", 82000, {"terms": 100, "season": 1000}),
        (winter(2), "seasons: []", 82000, {"season": 1000}),
        (winter(3), "seasons: []", 82000, {"terms": 1000}),
        ("", winter(3), 82000, {"terms": -1000}),
        (BANDED, "equipment_charge: 100", 83000, {"terms": 122}),
        (f"{BANDED}\ncap: 82500", "cap: 83000", 90000, {"terms": 22}),
        # The new cap does not bind the new average, though the old formula's is above it.
        ("cap: 83000", "average: P - 10000, base_price: 70000, cap: 84000", 90000, {"fuel": 22, "cap": 154}),
        ("", OTHER, 82000, {"fuel": 66}),
        ("", f"{OTHER}, price_unit: 円/kg", 82000, {"terms": 66}),
        ("cap: 81000", f"{OTHER}, price_unit: 円/kg, cap: 90000", 82000, {"terms": 88}),
        ("", "inputs: {P: {series: fuel/P, months: -3}}", 90000, {"fuel": -22}),
        (
            "",
            "inputs: {P: {series: fuel/P, months: -1}, Q: {series: fuel/P, months: -3}}, average: P + Q * 0",
            83000,
            {"fuel": 22},
        ),
        ("", "given_adjustment: other/A", 90000, {"terms": -14}),
        ("", taxed_anew(), 82000, {"tax": 1188}),
        ("", taxed_anew(1681), 82000, {"tax": 1189}),
        ("", taxed_anew("1679.94"), 82000, {"terms": -1, "tax": 1189}),  # 1,399.95 at the old rate
        ("", taxed_anew(1682), 82000, {"terms": 1, "tax": 1189}),
        ("equipment_charge: 330", f"{taxed_anew()}, equipment_charge: 396", 82000, {"tax": 1254}),
        (
            "equipment_charge: 330",
            f"{taxed_anew()}, equipment_charge: 516",
            82000,
            {"terms": 100, "tax": 1274},
        ),
        (winter(3), f"{taxed_anew()}, {winter(3, 1080, 480)}", 82000, {"tax": 988}),
        ("", "fixed_prices: true, tax_rate: 32%", 82000, {"terms": -44}),
        # January's 5,922 leaves 678 of 6,600 to February, and nothing to March.
        (
            "contract_subsidies: [{name: 市, months: 2026-01..2026-03, total: 6000}]",
            "",
            83000,
            {"fuel": 22, "subsidy": 678},
        ),
        (
            "contract_subsidies: [{name: 県, months: 2026-02, amount: 100}]",
            "contract_subsidies: []",
            82000,
            {"subsidy": 110},
        ),
    ],
)
def test_each_step_changes_only_its_own_part(office, march, rule, revision, price, expected):
    office.write("market/other.csv", "年月,Q,A\n2026-02,85000,\n2026-03,,3\n")
    assert yen_of(march(rule, revision, price)) == expected


def test_a_series_that_the_new_formula_drops_keeps_last_months_value(office, march):
    office.write("market/other.csv", "年月,Q\n2025-12,0\n2026-01,1000\n2026-02,9000\n")
    office.edit("    average: P", "      Q: {series: other/Q, months: -1}\n    average: P + Q")
    revision = "inputs: {P: {series: fuel/P, months: -1}}, average: P"
    assert yen_of(march("", revision, 85000)) == {"fuel": 66, "terms": -22}


def test_new_prices_that_the_old_formula_cannot_take_are_all_the_revisions(office, march):
    office.edit("average: P", "average: P + 0 / (P - 83000)")
    assert yen_of(march("", "average: P", 83000)) == {"terms": 22}


@pytest.mark.parametrize(
    ("key", "revised", "expected"),
    [
        ("given_adjustment", False, [cause(CauseKind.FUEL, 20, 2, 4)]),
        ("given_adjustment", True, [cause(CauseKind.FUEL, 20, 2, 4)]),
        ("given_change", False, [cause(CauseKind.FUEL, 40, 3, 7)]),
        ("given_change", True, [cause(CauseKind.FUEL, 40, 3, 7), cause(CauseKind.TERMS, -30)]),
    ],
)
def test_a_given_figure_is_fuel_and_starting_its_sum_again_is_the_revision(
    office, month_of, key, revised, expected
):
    office.write("market/own.csv", "検針月,A\n2026-01,1\n2026-02,2\n2026-03,4\n")
    office.edit("from: 2026-01", f"from: 2026-01\n        {key}: own/A")
    if revised:
        office.edit("  west:", f"      - {{from: 2026-03, rule: plain, {key}: own/A}}\n  west:")
    assert causes(Comparison(month_of(3), month_of(2)), TEN) == expected


def test_usage_comes_first_at_the_old_prices_and_a_subsidy_last(office, march):
    office.add('subsidies: [{name: 国, months: 2026-02..2026-03, per_m3: "14, 18"}]')
    change = bill_change(march(price=79000), TEN, previous_usage=Figure.of(20))
    assert change.yen == Figure.of(5698 - 10208)
    assert change.causes == (
        cause(CauseKind.USAGE, -4404, 20, 10),
        cause(CauseKind.FUEL, -66, 82000, 79000),
        cause(CauseKind.SUBSIDY, -40, 14, 18),
    )


def test_the_end_of_a_season_names_it(march):
    assert causes(march(winter(2)), TEN) == [Cause(CauseKind.SEASON, Figure.of(1000), "冬", None)]


def test_both_bills_of_a_change_have_the_customers_discount(march):
    change = bill_change(march("discounts: [{name: 割, rate: 10%}]", price=79000), TEN, ["割"])
    assert (change.previous.total.value, change.current.total.value) == (5944 - 594, 5878 - 587)
