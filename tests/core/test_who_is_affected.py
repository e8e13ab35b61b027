"""Who the model bill does not speak for. In February, A is 1,000 + 504.40 to 8 m³, and B 1,400 + 454.40."""

import pytest

from gasnotice.core.figures import Figure
from gasnotice.core.revision_effect import revision_alone, through_the_year
from gasnotice.core.who_is_affected import Group, affected_by_revision, affected_in_month

TEN = Figure.of(10)
EXAMPLES = [Figure.of(usage) for usage in (5, 10, 20, 30)]
A = "{name: A, up_to: 8, basic_charge: 1000, base_unit_price: 500}"


def table(basic_a, price_a, basic_b, price_b):
    return (
        f"tiers: [{{name: A, up_to: 8, basic_charge: {basic_a}, base_unit_price: {price_a}}},"
        f" {{name: B, basic_charge: {basic_b}, base_unit_price: {price_b}}}]"
    )


REBASED = f"base_price: 70000, {table(1000, 478, 1400, 428)}"


def far_tier(over, price):
    b = f"{{name: B, up_to: {over}, basic_charge: 1400, base_unit_price: 450}}"
    return f"tiers: [{A}, {b}, {{name: C, basic_charge: 1400, base_unit_price: {price}}}]"


def basics(*tiers):
    """From each tier's limit and basic charge, at the usual unit prices."""
    rows = (
        f"{{name: T{n}, {f'up_to: {up_to}, ' if up_to else ''}basic_charge: {basic}, "
        f"base_unit_price: {450 if n else 500}}}"
        for n, (up_to, basic) in enumerate(tiers)
    )
    return f"tiers: [{', '.join(rows)}]"


def summer(basic):
    return f"seasons: [{{name: 夏, months: 7..9, {table(basic - 400, 500, basic, 450)}}}]"


def discount(keys):
    return f"discounts: [{{name: 割, {keys}}}]"


def number(figure):
    return None if figure is None else figure.value


def told(effects):
    """Each as its group, sign, usage, yen and the revision's part, and then whatever else it has."""
    found = []
    for effect in effects:
        figures = map(number, (effect.usage, effect.yen, effect.of_revision))
        usages = [(number(effect.usages.first), number(effect.usages.last))] if effect.usages else []
        months = [month.number for month in effect.months]
        fuel_price = [number(effect.fuel_price)] if effect.fuel_price else []
        found.append((effect.group, effect.sign, *figures, *effect.names, *usages, *months, *fuel_price))
    return found


@pytest.mark.parametrize(
    ("rule", "revision", "price", "expected"),
    [
        ("", "", 90000, []),
        ("", "equipment_charge: 100", 82000, []),
        # 300 yen more, and 20 yen less a m³: bills fall from 16 m³.
        ("", table(1300, 480, 1700, 430), 82000, [(Group.USAGE, -1, 20, -100, -100, (16, None))]),
        ("", table(700, 520, 1100, 470), 82000, [(Group.USAGE, 1, 20, 100, 100, (16, None))]),
        # Only tier A is dearer; in the second case the fuel price hides that.
        ("", table(1100, 500, 1400, 450), 82000, [(Group.USAGE, 1, 5, 100, 100, (0, 8))]),
        ("", table(1000, 502, 1400, 450), 80000, [(Group.USAGE, 1, 5, -12, 10)]),
        ("", far_tier(60, 460), 82000, [(Group.TIER, 1, None, None, 0, "C")]),
        ("", f"{far_tier(60, 460)}, equipment_charge: 100", 82000, []),  # everyone is told of a rise
        ("", far_tier(60, 450), 82000, []),
        ("", table(1100, 480, 1500, 449), 82000, [(Group.USAGE, -1, 8, -60, -60, (6, 8))]),
        # A range is cut at six times the model usage, and one that holds the model is not named.
        (
            "",
            basics((8, 1000), (15, 1400), (100, 1410), (None, 1400)),
            82000,
            [(Group.USAGE, 1, 20, 10, 10, (16, 60))],
        ),
        ("", basics((8, 1100), (15, 1400), (None, 1500)), 82000, [(Group.USAGE, 1, 5, 100, 100)]),
        (
            "",
            basics((8, 1100), (15, 1300), (None, 1500)),
            82000,
            [(Group.USAGE, 1, 5, 100, 100, (0, 8)), (Group.USAGE, 1, 20, 100, 100, (16, None))],
        ),
        ("", far_tier(60, 440), 82000, []),
        ("", far_tier(40, 460), 82000, [(Group.USAGE, 1, 60, 600, 600, (41, None))]),
        (discount("amount: 55"), "discounts: []", 82000, [(Group.DISCOUNT, 1, 10, 55, 55, "割")]),
        (discount("amount: 55"), "discounts: []", 79000, [(Group.DISCOUNT, 1, 10, -11, 55, "割")]),
        ("", discount("amount: 55"), 82000, [(Group.DISCOUNT, -1, 10, -55, -55, "割")]),
        (discount("amount: 55"), "equipment_charge: 100", 82000, []),
        (
            "discounts: [{name: 甲, amount: 55}, {name: 乙, amount: 110}]",
            "discounts: []",
            82000,
            [(Group.DISCOUNT, 1, 10, 55, 55, "甲"), (Group.DISCOUNT, 1, 10, 110, 110, "乙")],
        ),
        # A rebasing leaves a plain bill alone, but 10% at base prices falls from 590 yen to 568.
        (discount("rate: 10%, of: base"), REBASED, 82000, [(Group.DISCOUNT, 1, 10, 22, 22, "割")]),
        (discount("rate: 10%, of: base"), REBASED, 83000, []),
        (discount("rate: 10%"), discount("amount: 700"), 82000, [(Group.DISCOUNT, 1, 30, 803, 803, "割")]),
        # 10% is 594 yen at 10 m³, and 1,503 at 30.
        (
            discount("rate: 10%"),
            discount("rate: 10%, max: 1000"),
            82000,
            [(Group.DISCOUNT, 1, 30, 503, 503, "割")],
        ),
        ("late_surcharge: 3%", "late_surcharge: 5%", 82000, [(Group.LATE, 1, 10, 119, 119)]),  # 297 - 178
        ("late_surcharge: 5%", "late_surcharge: 3%", 82000, [(Group.LATE, -1, 10, -119, -119)]),
        ("", "late_surcharge: 3%", 82000, [(Group.LATE, 1, 10, 178, 178)]),
        (
            "late_surcharge: 3%\nlate_after_days: 30",
            "late_after_days: 20",
            82000,
            [(Group.LATE_SOONER, 1, 10, 178, 0)],
        ),
        ("late_surcharge: 3%\nlate_after_days: 30", "late_after_days: 30", 82000, []),
        (summer(1400), summer(1500), 82000, [(Group.SEASON, 1, 10, 100, 0, 7, 8, 9)]),
        (summer(1400), f"{table(1100, 500, 1500, 450)}, {summer(1500)}", 82000, []),
        (summer(1400), table(1100, 500, 1500, 450), 82000, []),
        (
            "",
            f"seasons: [{{name: 夏, months: 7, {table(1100, 500, 1400, 450)}}}]",
            82000,
            [(Group.SEASON, 1, 5, 100, 0, 7)],
        ),
        ("", summer(1300), 82000, [(Group.SEASON, -1, 10, -100, 0, 7, 8, 9)]),
        ("cap: 90000", "cap: none", 82000, [(Group.CAP, 1, 10, 220, 0, 100000)]),
        ("cap: 90000", "cap: 95000", 82000, [(Group.CAP, 1, 10, 110, 0, 95000)]),
        ("cap: 90000", "cap: 90050", 82000, [(Group.CAP, 1, None, None, 0)]),  # under 100 yen is cut
        ("cap: 90000", "cap: 90000", 82000, []),
        ("cap: 90000", "fixed_prices: true", 82000, []),
        ("cap: 90000", "price_unit: 円/kg, cap: none", 82000, [(Group.CAP, 1, None, None, 0)]),
        ("cap: 90000", "price_unit: 円/kg, cap: 95000", 82000, []),
    ],
)
def test_who_else_pays_more_or_less_this_month(march, rule, revision, price, expected):
    assert told(affected_in_month(march(rule, revision, price), TEN, EXAMPLES)) == expected


def test_rises_come_before_falls(march):
    pair = march("cap: 90000", f"cap: none, {discount('amount: 55')}")
    assert [effect.group for effect in affected_in_month(pair, TEN, EXAMPLES)] == [Group.CAP, Group.DISCOUNT]


def test_fixed_prices_that_begin_to_move_affect_everyone(office, march):
    office.edit("from: 2026-01", "from: 2026-01\n        fixed_prices: true")
    found = affected_in_month(march("", "model_usage: 10", 80000), TEN, EXAMPLES)
    assert told(found) == [(Group.FLOATING, 1, None, None, 0)]


def test_with_no_model_usage_a_lifted_cap_is_told_for_one_cubic_metre(march):
    pair = march("cap: 90000", "cap: none")
    expected = [(Group.CAP, 1, None, 22, 0, 100000)]
    assert told(affected_in_month(pair, None, [])) == expected
    assert told(affected_by_revision(through_the_year(pair), None, [])) == expected


def test_a_revision_is_tried_in_each_part_of_its_first_year(march):
    pair = march(summer(1400), f"{summer(1500)}, {discount('amount: 55')}", 90000)
    year = through_the_year(pair)
    assert [[month.number for month in months] for months, _ in year] == [
        [3, 4, 5, 6, 10, 11, 12, 1, 2],
        [7, 8, 9],
    ]
    assert told(affected_by_revision(year, TEN, EXAMPLES)) == [
        (Group.SEASON, 1, 10, 100, 0, 7, 8, 9),
        (Group.DISCOUNT, -1, 10, -55, 0, "割"),
    ]


def test_a_revision_alone_is_its_cap_and_its_terms_without_the_fuel(march):
    pair = march("cap: 83000", "cap: 84000, equipment_charge: 100", 90000)
    assert (pair.bill_change(TEN), revision_alone(pair).bill_change(TEN)) == (Figure.of(144), Figure.of(122))


def test_a_month_with_no_revision_has_none_to_try(march):
    pair = march(price=90000)
    assert (revision_alone(pair), through_the_year(pair)) == (None, [])


def test_a_subsidy_that_starts_with_a_revision_is_no_part_of_it(march):
    pair = march("", "equipment_charge: 100, contract_subsidies: [{name: 県, months: 2026-03, amount: 1000}]")
    [(_, year)] = through_the_year(pair)
    assert [each.bill_change(TEN).value for each in (pair, revision_alone(pair), year)] == [-1000, 100, 100]
    assert year.current.month == pair.current.month


def test_the_example_is_the_one_nearest_the_model_usage(march):
    found = affected_in_month(march("", table(1300, 480, 1700, 430)), Figure.of(30), EXAMPLES)
    assert told(found) == [(Group.USAGE, 1, 10, 100, 100, (0, 14))]
