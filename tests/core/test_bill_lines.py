"""A bill line by line. In March, as in February, tier A is 1,000 + 504.40 and B is 1,400 + 454.40 a m³."""

import pytest

from gasnotice.core.bills import LineKind, bill, check_discounts, subsidy_share
from gasnotice.core.figures import Figure
from gasnotice.core.results import result
from tests.core.refusals import places_of

TEN = Figure.of(10)
DISCOUNT = "discounts: [{name: 割, rate: 10%}]"


def lines_of(made):
    return [(line.kind, line.name, line.amount) for line in made.lines]


def test_each_line_has_its_kind_its_name_and_its_amount(march):
    rule = """prices_include_tax: false
equipment_charge: 330
discounts: [{name: 割, amount: 55}]
contract_subsidies:
  - {name: 市, months: 2026-03..2026-04, total: 300}
  - {name: 県, months: 2026-03, amount: 9}"""
    made = bill(march(rule).current, TEN, ["割"])
    assert lines_of(made) == [
        (LineKind.BASIC, "", Figure.of(1400)),
        (LineKind.USAGE, "B", Figure.of(4540)),
        (LineKind.EQUIPMENT, "", Figure.of(330)),
        (LineKind.DISCOUNT, "割", Figure.of(-55)),
        (LineKind.SUBSIDY, "県", Figure.of(-9)),  # monthly ones come first
        (LineKind.SUBSIDY, "市", Figure.of(-300)),
    ]
    assert [str(figure) for figure in (made.usage, made.charge, made.tax)] == ["10", "5906", "590"]


def test_rounding_is_a_line_only_where_it_changes_a_charge(office, march):
    office.edit("basic_charge: 1400", "basic_charge: 1400.50")
    month = march("line_rounding: down 1").current
    made = bill(month, TEN)
    assert [(line.amount, line.is_rounding) for line in made.lines] == [
        (Figure.of("1400.5"), False),
        (Figure.of("-0.5"), True),
        (Figure.of(4544), False),
    ]
    assert str(made.sum(LineKind.BASIC)) == "1400"


def test_a_charge_that_is_not_rounded_keeps_its_written_decimals(office, march):
    office.edit("basic_charge: 1400", "basic_charge: 1400.50")
    assert str(bill(march().current, TEN).sum(LineKind.BASIC)) == "1400.50"


def test_a_discount_is_at_most_its_own_part_though_its_maximum_is_more(march):
    month = march("discounts: [{name: 割, rate: 99%, of: usage, rounding: up 1000, max: 9000}]").current
    assert bill(month, TEN, ["割"]).sum(LineKind.DISCOUNT) == Figure.of(4544)


def test_a_discount_that_the_terms_lack_is_refused_at_their_discounts(march):
    assert places_of(check_discounts, march(DISCOUNT).current, ["別"]) == ["gas.yaml:15"]


def test_what_carries_over_is_what_the_same_discounts_left(march):
    rule = f"""{DISCOUNT}
contract_subsidies:
  - {{name: 市, months: 2026-02..2026-03, total: 6000}}
  - {{name: 県, months: 2026-02..2026-03, amount: 100}}"""
    month = march(rule).current
    # February's 5,944 - 594 - 110 leaves 1,360 of 6,600. The monthly one is whole again.
    assert bill(month, TEN, ["割"]).sum(LineKind.SUBSIDY) == Figure.of(1360 + 110)
    assert (month.contract_subsidy, month.carried_subsidy) == (Figure.of(100), Figure.of(6000))


def test_the_subsidys_share_is_of_the_seasons_own_table(march):
    rule = """seasons: [{name: 春, months: 3..5, tiers: [{name: S, basic_charge: 900, base_unit_price: 400}]}]
contract_subsidies: [{name: 県, months: 2026-03, amount: 100}]"""
    assert subsidy_share(march(rule).current, TEN) == Figure.of(110)


@pytest.mark.parametrize(("pricing", "charges"), [("whole", [1000, 1400]), ("sliding", [1000, 1000])])
def test_the_basic_charge_of_each_tier(office, march, pricing, charges):
    if pricing == "sliding":
        office.edit("basic_charge: 1400, ", "")
    month = march(f"pricing: {pricing}").current
    assert [month.basic_charge(price).value for price in month.prices] == charges


def test_a_month_as_plain_data(march):
    pair = march(f"{DISCOUNT}\nlate_surcharge: 3%", price=79000)
    keys = {"previous": pair.previous, "discounts": ["割"], "previous_usage": Figure.of(20)}
    found = result("east", pair.current, TEN, assumed={"P": Figure.of(79000)}, **keys)
    assert found.pop("tiers")[0] == {
        "name": "A",
        "up_to": "8",
        "basic_charge": "1000",
        "base_unit_price": "500",
        "unit_price": "497.80",
        "unit_price_with_tax": "497.80",
    }
    assert found.pop("bill") == {
        "usage": "10",
        "tier": "B",
        "basic_charge": "1400",
        "usage_charge": "4478",
        "equipment_charge": None,
        "discount": "587",
        "contract_subsidy": None,
        "tax": None,
        "total": "5291",
        "contained_tax": "481",
        "late_total": "5449",
        "previous_total": "9440",  # 10,488 - 1,048
        "causes": {"usage": "-4090", "fuel": "-59"},  # by way of 5,944 - 594
    }
    assert found == {
        "area": "east",
        "month": "2026-03",
        "assumed": {"P": "79000"},
        "inputs": {"P": "79000"},
        "base_price": "80000",
        "average_price": "79000",
        "price_change": "-1000",
        "adjustment_step": None,
        "adjustment": "-2.20",
        "subsidy": None,
        "net_adjustment": "-2.20",
        "prices_include_tax": True,
    }


def test_plain_data_has_only_the_parts_that_were_asked_for(office, march):
    office.add("subsidies: [{name: 国, months: 2026-03, per_m3: 11}]")
    month = march("rolling_base: true\nprices_include_tax: false", price=85000).current
    found = result("east", month, None)
    assert (found["adjustment_step"], found["subsidy"], found["bill"]) == ("6.00", "10.00", None)
    assert "assumed" not in found
    made = result("east", month, TEN)["bill"]  # 1,400 + (450 + 10 - 10) × 10
    assert (made["tax"], made["previous_total"], made["causes"]) == ("590", None, None)
