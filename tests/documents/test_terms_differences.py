from dataclasses import fields

import pytest

from gasnotice.core.terms import FuelRule, Terms
from gasnotice.documents.views.terms_differences import Topic, terms_differences
from gasnotice.inputs.folder import read_folder

WINTER = "seasons: [{name: 冬期, months: 12..3, basic_charges: {B: %d}}]"
AVERAGE = "inputs: {P: {series: fuel/P, months: -3..-1, unit: 円/t}}"

# For each field of the terms, a revision of it and a row that must tell of it.
CHANGES = {
    "tiers": (
        "tiers: [{name: A, up_to: 8, basic_charge: 1300, base_unit_price: 500},"
        " {name: B, basic_charge: 1400, base_unit_price: 450}]",
        ("料金表A（0㎥から8㎥まで）の基本料金", "1,000.00円", "1,300.00円"),
    ),
    "seasons": (
        WINTER % 1500,
        ("12月～3月検針分（冬期）　料金表B（8㎥を超える場合）の基本料金", "1,400.00円", "1,500.00円"),
    ),
    "sliding": (
        "pricing: sliding, tiers: [{name: A, basic_charge: 1000, base_unit_price: 500}]",
        ("従量料金の計算", "ご使用量の全体に一つの単価を適用", "区分ごとの単価で計算して合計"),
    ),
    "equipment_charge": ("equipment_charge: 220", ("設備料金（月額）", "なし", "220円（税込）")),
    "discounts": ("discounts: [{name: 口座割, amount: 55}]", ("割引「口座割」", "なし", "1か月55円")),
    "late_surcharge": ("late_surcharge: 3%", ("遅収料金", "なし", "早収料金の3%増し")),
    "late_after_days": ("late_surcharge: 3%, late_after_days: 20", ("早収期間", "なし", "20日間")),
    "tax_rate": ("tax_rate: 12%", ("消費税率", "10%", "12%")),
    "prices_include_tax": (
        "prices_include_tax: false",
        ("消費税の扱い", "料金表の額に含む", "税抜の料金の合計に加算"),
    ),
    "unit_price_rounding": ("unit_price_rounding: up 1", ("単位料金の端数処理", "なし", "1円未満切り上げ")),
    "bill_rounding": (
        "bill_rounding: down 10",
        ("ガス料金の端数処理", "1円未満切り捨て", "10円未満切り捨て"),
    ),
    "tax_rounding": (
        "prices_include_tax: false, tax_rounding: up 1",
        ("消費税の端数処理", "なし", "1円未満切り上げ"),
    ),
    "with_tax_rounding": (
        "prices_include_tax: false, with_tax_rounding: up 1",
        ("税込単価の表示の端数処理", "なし", "1円未満切り上げ"),
    ),
    "contract_subsidies": (
        "contract_subsidies: [{name: 県の支援, months: 2026-10..2026-11, total: 3000}]",
        ("値引き「県の支援」", "なし", "2026年10月～2026年11月検針分、合計3,000円（税抜）"),
    ),
    "subsidy": ("subsidy: fuel/P", ("1㎥あたりの値引きを読む列", "なし", "fuel/P")),
    "usage_step": ("usage_step: 0.1", ("検針の単位", "なし", "0.1㎥")),
    "model_usage": ("model_usage: 12", ("標準的なご家庭のご使用量", "なし", "12㎥")),
    "model_name": ("model_name: 飲食店", ("モデルの呼び名", "なし", "飲食店")),
    "fuel": ("fixed_prices: true", ("単位料金の調整", "原料費調整制度による", "なし")),
    "given": (
        "given_adjustment: fuel/P",
        ("単位料金の調整", "原料費調整制度による", "検針月ごとに定める調整額による"),
    ),
    "inputs": (AVERAGE, ("算定に用いる期間", "1か月前", "3か月前から1か月前まで")),
    "average": (
        "average: 'half_up(P * 0.9, 10) + 5'",
        ("平均原料価格の算定式", "P", "(P × 0.9)［10未満四捨五入］ ＋ 5"),
    ),
    "average_rounding": (
        "average_rounding: half-up 10",
        ("平均原料価格の端数処理", "なし", "10円未満四捨五入"),
    ),
    "adjustment_months": ("adjustment_months: '1, 7'", ("見直す月", "毎月", "1月・7月")),
    "base_price": ("base_price: 92000", ("基準平均原料価格", "80,000円/t", "92,000円/t")),
    "base_period": ("base_period: 2026-04", ("基準平均原料価格の算定期間", "なし", "2026年4月")),
    "price_unit": ("price_unit: 円/kg", ("基準平均原料価格", "80,000円/t", "80,000円/kg")),
    "cap": ("cap: 128000", ("平均原料価格の上限", "なし", "128,000円/t")),
    "cap_ratio": ("cap: 128000, cap_ratio: 160%", ("上限の基準に対する割合", "なし", "160%")),
    "dead_band": ("dead_band_below: 2410", ("調整を行わない範囲", "なし", "基準との差が2,410円/t未満")),
    "rolling": ("rolling_base: true", ("基準平均原料価格の更新", "なし", "調整のたびに更新し、調整額を累計")),
    "change_rounding": ("change_rounding: none", ("原料価格変動額の端数処理", "100円未満切り捨て", "なし")),
    "coefficient": ("coefficient: 0.21", ("調整係数", "0.200", "0.210")),
    "adjustment": (
        "adjustment: change / 482",
        ("調整額の算定式", "調整係数 × 原料価格変動額 ÷ 100 × (1 ＋ 消費税率)", "原料価格変動額 ÷ 482"),
    ),
    "adjustment_rounding": (
        "adjustment_rounding: down 0.01",
        ("調整額の端数処理", "小数点第3位以下切り捨て、マイナスは切り上げ", "小数点第3位以下切り捨て"),
    ),
}
NOT_TERMS = {"start", "until", "revised", "reason", "rule", "places", "preceding", "cut_short"}


def differences(office, keys):
    office.edit("  west:", f"      - {{from: 2026-10, rule: plain, {keys}}}\n  west:")
    return terms_differences(*read_folder(office.data).area("east").terms)


def rows(office, keys):
    return [(one.label, one.before, one.after) for one in differences(office, keys)]


def test_every_field_of_the_terms_is_tried():
    assert {field.name for kind in (Terms, FuelRule) for field in fields(kind)} - NOT_TERMS == set(CHANGES)


@pytest.mark.parametrize("field", CHANGES)
def test_a_change_has_its_row(office, field):
    keys, row = CHANGES[field]
    assert row in rows(office, keys)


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
