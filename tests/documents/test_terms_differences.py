"""tests/test_terms_keys.py has the row of each key."""

from gasnotice.documents.views.terms_differences import Topic, terms_differences
from gasnotice.inputs.folder import read_folder


def differences(office, keys):
    office.edit("  west:", f"      - {{from: 2026-10, rule: plain, {keys}}}\n  west:")
    return terms_differences(*read_folder(office.data).area("east").terms)


def rows(office, keys):
    return [(one.label, one.before, one.after) for one in differences(office, keys)]


def test_the_same_terms_written_otherwise_do_not_differ(office):
    assert rows(office, "coefficient: 0.2, base_price: '80,000.0', average: (P), reason: 見直し") == []


def test_redrawn_tiers_are_paired_by_usage(office):
    tiers = (
        "{name: A, up_to: 4, basic_charge: 1000, base_unit_price: 500},"
        " {name: B, up_to: 8, basic_charge: 1080, base_unit_price: 480},"
        " {name: C, basic_charge: 1400, base_unit_price: 450}"
    )
    limits, *prices = rows(office, f"tiers: [{tiers}]")
    assert limits[1] == "料金表A 0㎥から8㎥まで、料金表B 8㎥を超える場合"
    assert prices == [
        ("料金表A→料金表B（4㎥を超え8㎥まで）の基本料金", "1,000.00円", "1,080.00円"),
        ("料金表A→料金表B（4㎥を超え8㎥まで）の基準単位料金", "500.00円", "480.00円"),
    ]


def test_a_table_that_goes_is_given_whole(office):
    ((_, before, after),) = rows(office, "tiers: none")
    assert "基本料金1,400.00円 1㎥あたり450.00円" in before
    assert after == "なし"


def test_a_formula_that_goes_is_one_row_for_residents(office):
    found = differences(office, "fixed_prices: true")
    assert [one.label for one in found if one.topic is not Topic.OFFICE] == ["単位料金の調整"]


def test_a_subsidy_that_had_already_ended_is_no_difference(office):
    office.edit(
        "rule: plain\n", "rule: plain\n        contract_subsidies: [{name: 県, months: 2026-02, amount: 9}]\n"
    )
    assert rows(office, "reason: 見直し") == []
