import pytest

from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.keys.yaml_files import parse_yaml

WEST = "base_price: 70000"  # on line 29
FREE = "tiers: [{name: A, basic_charge: 0, base_unit_price: 0}]"


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ("fixed_prices: true; base_price: 70000", ["base_price", "fixed_prices"]),
        ("fixed_prices: true; given_adjustment: fuel/P", ["given_adjustment", "fixed_prices"]),
        ("given_adjustment: fuel/P; rolling_base: true", ["rolling_base", "given_adjustment"]),
        ("given_adjustment: fuel/Q", ["Q"]),
        ("fixed_prices: true; tiers: none", ["tiers"]),
        ("dead_band: 100; dead_band_below: 100", ["dead_band_below", '"dead_band"']),
        (f"base_price: 0; {FREE}; rolling_base: true", ["rolling_base", "base_price: 0"]),
        (FREE, ["base_unit_price", "base_price"]),
        ("late_after_days: 20", ["late_surcharge"]),
        ("late_surcharge: 103%", ["late_surcharge", "103%"]),
        ("late_surcharge: 3%; late_after_days: 2.5", ["late_after_days", "2.5"]),
        ("discounts: [{name: 割}]", ["rate", "amount"]),
        ("discounts: [{name: 割, rate: 3%, amount: 100}]", ["rate", "amount"]),
        ("discounts: [{name: 割, rate: 3%, of: bil}]", ['"bill"']),
        ("discounts: [{name: 割, rate: 3%}, {name: 割, amount: 100}]", ["discount"]),
        ("discounts: [{name: 割, rate: 3%, rates: {A: 1%, B: 2%}}]", ['"rate"', "rates"]),
        ("discounts: [{name: 割, rates: {A: 1%}}]", ['"B"']),
        ("discounts: [{name: 割, rates: {A: 1%, B: 2%, C: 3%}}]", ['"C"']),
        ("discounts: [{name: 割, rates: {A: 1%, B: 200%}}]", ["200%"]),
        ("discounts: [{name: 割, rates: 'A 1%, A 2%'}]", ["A 1%, A 2%"]),
        ("given_adjustment: fuel/P; given_change: fuel/P", ["given_change", "given_adjustment"]),
        ("contract_subsidies: [{name: 県, months: 2026-02}]", ["amount", "total"]),
        ("contract_subsidies: [{name: 県, months: 2026-02, amount: 1, total: 1}]", ["amount", "total"]),
        ("contract_subsidies: [{name: 県, months: 2026-02..2062-03, total: 1}]", ["24"]),
    ],
)
def test_keys_that_cannot_hold_are_named_at_their_line(office, keys, named):
    office.edit(WEST, keys.replace("; ", "\n        "))
    lines = [f"gas.yaml:{line} " for line in (27, 29, 30, 31)]
    assert any(
        any(line in text for line in lines) and all(word in text for word in named)
        for text in office.errors().splitlines()
    )


def test_a_base_price_of_zero_needs_base_unit_prices_of_zero(office):
    office.edit(WEST, "base_price: 0")
    assert "gas.yaml:16 " in office.errors()


def test_a_revision_with_no_formula_keeps_the_rest_of_its_rule(office):
    office.edit(WEST, "fixed_prices: true")
    assert office.calc("west")["bill"]["total"] == "5900"


def test_a_revisions_dead_band_replaces_the_rules_of_either_kind(office):
    office.edit("    tiers:", "    dead_band: 2000\n    tiers:")
    office.edit(WEST, "dead_band_below: 2000")
    assert [office.calc(area)["adjustment"] for area in ("east", "west")] == ["0", "4.40"]


def test_groups(office):
    office.add("kind: lp\ncover: true\ngroups: {north: {name: 北部地区}}")
    office.edit("name: 東団地", "name: 東団地\n    group: north")
    area = read_folder(office.data).area("east")
    assert (area.supplier.groups[area.group], area.supplier.kind, area.supplier.cover) == (
        "北部地区",
        "lp",
        True,
    )
    office.edit("group: north", "group: nort")
    assert 'Did you mean "north"' in office.errors()


def test_a_groups_id_must_be_fit_for_a_file_name(office):
    office.add("groups: {../north: {name: 北部地区}}")
    assert "gas.yaml:4 " in office.errors()


def test_only_a_bare_merge_key_merges():
    tree = parse_yaml("a: {<<: {x: 1}}\nb: {'<<': {x: 1}}", "file").tree
    assert tree == {"a": {"x": "1"}, "b": {"<<": {"x": "1"}}}
