"""Yen worked on paper, then what must hold of any two months. February is 1,400 + 454.40 × 10 = 5,944."""

from itertools import pairwise

import pytest

from gasnotice.core.bills import bill
from gasnotice.core.break_even import stretches
from gasnotice.core.causes import causes
from gasnotice.core.figures import ONE, ZERO, Figure
from tests.random_tariffs import random_comparisons

TEN = Figure.of(10)


def table(basic_a, price_a, basic_b, price_b):
    return (
        f"tiers: [{{name: A, up_to: 8, basic_charge: {basic_a}, base_unit_price: {price_a}}},"
        f" {{name: B, basic_charge: {basic_b}, base_unit_price: {price_b}}}]"
    )


DEARER_BASIC = table(1300, 480, 1700, 430)
SUMMER = (
    "seasons: [{name: 夏期, months: 3..9, tiers: ["
    "{name: A, up_to: 4, basic_charge: 1000, base_unit_price: 500},"
    " {name: B, up_to: 8, basic_charge: 1080, base_unit_price: 480},"
    " {name: C, basic_charge: 1320, base_unit_price: 450}]}]"
)


def told(comparison):
    return [(one.kind, int(str(one.yen))) for one in causes(comparison, TEN)]


@pytest.mark.parametrize(
    ("rule", "revision", "price", "expected"),
    [
        ("", "", 82000, []),
        ("", "", 79000, [("fuel", -66)]),
        ("", DEARER_BASIC, 81000, [("terms", 100), ("fuel", -22)]),
        # Rebasing: 10,000 yen more of base price is 22 yen more of base unit price.
        ("", f"base_price: 90000, {table(1000, 522, 1400, 472)}", 83000, [("fuel", 22)]),
        ("", "average: P + 5000, base_price: 85000", 83000, [("fuel", 22)]),
        ("cap: 128000", f"base_price: 90000, cap: 144000, {table(1000, 522, 1400, 472)}", 82000, []),
        ("cap: 81000", "cap: 84000", 90000, [("cap", 66)]),
        ("cap: 81000", "cap: none", 90000, [("cap", 198)]),
        ("cap: 81000", "", 90000, []),
        (SUMMER, "", 82000, [("season", -80)]),
        ("", SUMMER, 82000, [("season", -80)]),
        # Summer would have come anyway, so the revision is what it does to the summer table.
        (SUMMER, SUMMER.replace("1320", "1420"), 82000, [("terms", 100), ("season", -80)]),
        (SUMMER, DEARER_BASIC, 82000, [("season", -80)]),
        (SUMMER.replace("3..9", "1..2"), "seasons: none", 82000, [("season", 80)]),
        # 5,940 before tax: 594 of tax becomes 712.
        ("prices_include_tax: false", "tax_rate: 12%", 82000, [("tax", 118)]),
        # The table with 12% in it, to the sen: 1,425.45 + (458.18 + 4.48) × 10.
        ("", f"tax_rate: 12%, {table('1018.18', '509.09', '1425.45', '458.18')}", 82000, [("tax", 108)]),
        ("", "fixed_prices: true", 99000, [("terms", -44)]),
        (
            "contract_subsidies: [{name: 県, months: 2026-02, amount: 1000}]",
            "",
            83000,
            [("subsidy", 1100), ("fuel", 22)],
        ),
        (
            "rolling_base: true",
            f"base_price: 82000, {table(1000, 504.4, 1400, 454.4)}",
            83000,
            [("fuel", 22)],
        ),
    ],
)
def test_each_cause_gets_its_own_yen(march, rule, revision, price, expected):
    assert told(march(rule, revision, price)) == expected


def test_a_cause_has_its_old_and_new_value(march):
    found = causes(march(f"cap: 83000\n{SUMMER}", "cap: 84000, tax_rate: 50%", 90000), TEN)
    assert {one.kind: (str(one.old), str(one.new)) for one in found} == {
        "fuel": ("82000", "90000"),
        "cap": ("83000", "84000"),
        "season": ("None", "夏期"),
        "tax": ("0.1", "0.5"),
    }


def test_prices_are_paired_by_usage_and_not_by_name(march):
    comparison = march(SUMMER)
    assert [(band.old.tier.name, band.new.tier.name) for band in comparison.bands] == [
        ("A", "A"),
        ("A", "B"),
        ("B", "C"),
    ]
    assert [str(comparison.change(price)) for price in comparison.current.prices] == [
        "0.00",
        "-20.00",
        "0.00",
    ]


def test_the_usage_where_a_rise_turns_to_a_fall(march):
    found = stretches(march("usage_step: 0.1", DEARER_BASIC))  # 300 yen is 20 yen × 15
    assert [(str(one.first), str(one.last), one.sign) for one in found] == [
        ("0.0", "14.9", 1),
        ("15.1", "None", -1),
    ]


@pytest.mark.parametrize(
    ("revision", "beyond"),
    [
        ("model_usage: 12", False),
        ("late_surcharge: 3%", False),
        ("equipment_charge: 1", True),
        ("cap: 90000", True),
    ],
)
def test_a_revision_is_beyond_fuel_only_if_it_touches_a_price(march, revision, beyond):
    assert march("", revision, 79000).beyond_fuel is beyond


@pytest.fixture(scope="module")
def comparisons(tmp_path_factory):
    return random_comparisons(tmp_path_factory.mktemp("random"), 150)


def test_causes_add_up_and_name_only_what_moved(comparisons):
    seen = set()
    for pair in comparisons:
        now, before = pair.current, pair.previous
        for usage, ticked in ((ZERO, ()), (Figure.of("7.3"), ("率", "額")), (Figure.of(41), ())):
            found = causes(pair, usage, ticked)
            change = bill(now, usage, ticked).total - bill(before, usage, ticked).total
            assert sum((one.yen for one in found), ZERO) == change
            assert all(abs(one.yen) >= abs(other.yen) > ZERO for one, other in pairwise(found))
            for one in found:
                seen.add(one.kind)
                if one.kind == "terms":
                    assert pair.revised
                elif one.kind == "subsidy":
                    assert one.old != one.new or now.contract_subsidies or before.contract_subsidies
                else:
                    assert one.old != one.new, one
                assert one.kind == "fuel" or pair.beyond_fuel or ticked
    assert len(seen) == 6


def test_a_fuel_cause_goes_the_way_of_the_fuel_price(comparisons):
    found = [one for pair in comparisons for one in causes(pair, TEN) if one.kind == "fuel"]
    assert len(found) > 30
    assert all(one.yen.sign == (one.new - one.old).sign for one in found)


def test_a_band_holds_the_prices_that_its_bills_are_charged(comparisons):
    for pair in comparisons:
        for band in pair.bands:
            for usage in (band.over + Figure.of("0.01") if band.over else ZERO, band.up_to or Figure.of(999)):
                for month, price, basic in (
                    (pair.previous, band.old, band.old_basic),
                    (pair.current, band.new, band.new_basic),
                ):
                    made = bill(month, usage)
                    assert (made.blocks[-1].price, made.lines[0].amount) == (price, basic)


def test_every_bill_moves_as_its_stretch_says(comparisons):
    turning = 0
    for pair in comparisons:
        found, step = stretches(pair), pair.current.terms.usage_step or ONE
        turning += len(found) > 1
        assert all(one.sign == -other.sign and one.last < other.first for one, other in pairwise(found))
        for one in found:
            assert pair.bill_change(one.first).sign == one.sign
            assert one.last is None or pair.bill_change(one.last).sign == one.sign
        for usage in (step * Figure.of(mark) for mark in (*range(66), 100, 500)):
            signs = [
                one.sign for one in found if one.first <= usage and (one.last is None or usage <= one.last)
            ]
            change = pair.bill_change(usage)
            assert change.sign in signs if change else True, (usage, change, found)
    assert turning > 10
