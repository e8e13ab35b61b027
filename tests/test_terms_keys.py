"""Every key of the terms has a heading, a control, a difference and a place in the record."""

import re
from typing import NamedTuple

import pytest

from gasnotice.core.bills import bill
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month
from gasnotice.documents.views.terms_differences import terms_differences
from gasnotice.inputs.folder import read_folder
from gasnotice.inputs.keys.declaring import Role
from gasnotice.inputs.planner import Planner
from gasnotice.inputs.suppliers.area_columns import heading_for, meaning_of
from gasnotice.inputs.suppliers.schema import DISCOUNT_KEYS, TERMS_KEYS, TIER_KEYS
from gasnotice.ledger.recorded_months import RecordedMonth
from gasnotice.ledger.snapshots import differences, label, moves_a_price, retake, snapshot
from gasnotice.translation import translate
from tests.desk.clerk import Clerk


class Edit(NamedTuple):
    new: str
    row: tuple[str, str, str]  # that the differences must have
    old: str = "reason: 前"


def tiers(first):
    return f"tiers: [{{name: A, {first}}}, {{name: B, basic_charge: 1400, base_unit_price: 450}}]"


def discount(new, words, old="rate: 3%", was="基本料金と従量料金の合計の3%（1円未満切り捨て）"):
    return Edit(
        f"discounts: [{{name: 割, {new}}}]", ("割引「割」", was, words), f"discounts: [{{name: 割, {old}}}]"
    )


WHOLE = "基本料金と従量料金の合計"
SMALL = "料金表A（0㎥から8㎥まで）の"
UNTAXED = "prices_include_tax: false"
# February's fuel price is 82,000, and the base is 80,000.
EDITS = {
    "revised": Edit("revised: 2025-04", ("改定年月", "なし", "2025年4月")),
    "reason": Edit("reason: 後", ("改定の理由", "前", "後")),
    "fixed_prices": Edit("fixed_prices: true", ("単位料金の調整", "原料費調整制度による", "なし")),
    "given_adjustment": Edit(
        "given_adjustment: own/Q",
        ("単位料金の調整", "原料費調整制度による", "検針月ごとに定める調整額による"),
    ),
    "given_change": Edit(
        "given_change: own/Q",
        ("単位料金の調整", "検針月ごとに定める調整額による", "検針月ごとに定める増減の累計による"),
        "given_adjustment: own/Q",
    ),
    "inputs": Edit(
        "inputs: {P: {series: fuel/P, months: -2..-1, unit: 円/t}}",
        ("算定に用いる期間", "1か月前", "2か月前から1か月前まで"),
    ),
    "average": Edit(
        "average: 'half_up(P * 0.9, 10) + 5'", ("平均原料価格の式", "P", "(P × 0.9)［10未満四捨五入］ ＋ 5")
    ),
    "average_rounding": Edit(
        "average_rounding: half-up 10", ("平均原料価格の端数処理", "なし", "10円未満四捨五入")
    ),
    "adjustment_months": Edit("adjustment_months: '1, 7'", ("調整額を見直す月", "毎月", "1月・7月")),
    "base_price": Edit("base_price: 92000", ("基準平均原料価格", "80,000円/t", "92,000円/t")),
    "base_period": Edit("base_period: 2026-04", ("基準期間", "なし", "2026年4月")),
    "price_unit": Edit("price_unit: 円/kg", ("基準平均原料価格", "80,000円/t", "80,000円/kg")),
    "cap": Edit("cap: 128000", ("平均原料価格の上限", "なし", "128,000円/t"), "cap: none"),
    "cap_ratio": Edit("cap: 128000, cap_ratio: 160%", ("上限率", "なし", "160%"), "cap: 128000"),
    "dead_band": Edit("dead_band: 5%", ("調整しない範囲", "なし", "基準との差が5%以内")),
    "dead_band_below": Edit(
        "dead_band_below: 2410", ("調整を始める変動額", "なし", "基準との差が2,410円/t未満は調整しない")
    ),
    "rolling_base": Edit(
        "rolling_base: true", ("基準価格の更新", "なし", "調整のたびに更新し、調整額を累計")
    ),
    "change_rounding": Edit("change_rounding: none", ("変動額の端数処理", "100円未満切り捨て", "なし")),
    "coefficient": Edit("coefficient: 0.21", ("調整係数", "0.200", "0.210")),
    "adjustment": Edit(
        "adjustment: change / 482",
        ("調整額の式", "調整係数 × 原料価格変動額 ÷ 100 × (1 ＋ 消費税率)", "原料価格変動額 ÷ 482"),
    ),
    "adjustment_rounding": Edit(
        "adjustment_rounding: down 0.01",
        ("調整額の端数処理", "小数点第3位以下切り捨て、マイナスは切り上げ", "小数点第3位以下切り捨て"),
    ),
    "tax_rate": Edit("tax_rate: 12%", ("消費税率", "10%", "12%")),
    "prices_include_tax": Edit(UNTAXED, ("税区分", "税込", "税抜")),
    "subsidy": Edit("subsidy: own/Q", ("値引き単価の列", "なし", "own/Q")),
    "contract_subsidies": Edit(
        "contract_subsidies: [{name: 県の支援, months: 2026-02..2026-03, total: 3000}]",
        ("値引き「県の支援」", "なし", "2026年2月～2026年3月検針分、合計3,300円（税込）"),
    ),
    "tiers": Edit(
        "tiers: [{name: 全, basic_charge: 1000, base_unit_price: 500}]",
        ("料金表B→全（8㎥を超える場合）の基本料金", "1,400.00円", "1,000.00円"),
    ),
    "seasons": Edit(
        "seasons: [{name: 冬期, months: 12..3, basic_charges: {B: 1500}}]",
        ("12月～3月検針分（冬期）　料金表B（8㎥を超える場合）の基本料金", "1,400.00円", "1,500.00円"),
    ),
    "usage_step": Edit("usage_step: 0.1", ("検針単位", "なし", "0.1㎥")),
    "unit_price_rounding": Edit(
        "unit_price_rounding: up 1", ("単位料金の端数処理", "なし", "1円未満切り上げ")
    ),
    "with_tax_rounding": Edit(
        f"{UNTAXED}, with_tax_rounding: up 1", ("税込単価の端数処理", "なし", "1円未満切り上げ"), UNTAXED
    ),
    "pricing": Edit(
        "pricing: sliding, tiers: [{name: A, basic_charge: 1000, base_unit_price: 500}]",
        ("料金方式", "ご使用量の全体に一つの単価", "区分ごとの単価（スライド制）"),
        "tiers: [{name: A, basic_charge: 1000, base_unit_price: 500}]",
    ),
    "equipment_charge": Edit("equipment_charge: 220", ("設備料金", "なし", "1か月220円（税込）")),
    "discounts": Edit("discounts: [{name: 口座割, amount: 55}]", ("割引「口座割」", "なし", "1か月55円")),
    "line_rounding": Edit(
        "line_rounding: down 1", ("基本料金・従量料金の端数処理", "なし", "1円未満切り捨て")
    ),
    "bill_rounding": Edit(
        "bill_rounding: down 10", ("ガス料金の端数処理", "1円未満切り捨て", "10円未満切り捨て")
    ),
    "tax_rounding": Edit(
        f"{UNTAXED}, tax_rounding: up 1", ("消費税の端数処理", "1円未満切り捨て", "1円未満切り上げ"), UNTAXED
    ),
    "late_surcharge": Edit("late_surcharge: 5%", ("遅収料金の加算率", "3%", "5%"), "late_surcharge: 3%"),
    "late_after_days": Edit(
        "late_surcharge: 3%, late_after_days: 20",
        ("早収期間の日数", "25日", "20日"),
        "late_surcharge: 3%, late_after_days: 25",
    ),
    "model_usage": Edit("model_usage: 12", ("モデル使用量", "なし", "12㎥")),
    "model_name": Edit("model_name: 飲食店", ("モデルの呼び名", "なし", "飲食店")),
    "tiers.up_to": Edit(
        tiers("up_to: 9, basic_charge: 1000, base_unit_price: 500"),
        ("料金表B→料金表A（8㎥を超え9㎥まで）の基本料金", "1,400.00円", "1,000.00円"),
    ),
    "tiers.basic_charge": Edit(
        tiers("up_to: 8, basic_charge: 1300, base_unit_price: 500"),
        (f"{SMALL}基本料金", "1,000.00円", "1,300.00円"),
    ),
    "tiers.base_unit_price": Edit(
        tiers("up_to: 8, basic_charge: 1000, base_unit_price: 510"),
        (f"{SMALL}基準単位料金", "500.00円", "510.00円"),
    ),
    "tiers.adjustment_share": Edit(
        tiers("up_to: 8, basic_charge: 1000, base_unit_price: 500, adjustment_share: 50%"),
        (f"{SMALL}調整割合", "100%", "50%"),
    ),
    "discounts.rate": discount("rate: 5%", f"{WHOLE}の5%（1円未満切り捨て）"),
    "discounts.amount": discount("amount: 60", "1か月60円", "amount: 55", "1か月55円"),
    "discounts.rates": discount(
        "rates: {A: 0%, B: 1.5%}", f"{WHOLE}から、ご使用量の区分に応じてAは0%、Bは1.5%（1円未満切り捨て）"
    ),
    "discounts.max": discount("rate: 3%, max: 100", f"{WHOLE}の3%（1円未満切り捨て、上限100円）"),
    "discounts.rounding": discount("rate: 3%, rounding: up 1", f"{WHOLE}の3%（1円未満切り上げ）"),
    "discounts.of": discount("rate: 3%, of: usage", "従量料金の3%（1円未満切り捨て）"),
    "discounts.only_if_used": discount(
        "rate: 3%, only_if_used: true", f"{WHOLE}の3%（1円未満切り捨て、ご使用のない月を除く）"
    ),
}
KEYS = TERMS_KEYS | {
    f"{kind}.{key.id}": key
    for kind, keys in (("tiers", TIER_KEYS), ("discounts", DISCOUNT_KEYS))
    for key in keys.values()
    if key.id != "name"
}


def february(office, keys):
    office.write("market/own.csv", "検針月,Q\n2026-01,3\n2026-02,2\n")
    office.write(
        "suppliers/gas.yaml",
        (office.data / "suppliers/gas.yaml").read_text("utf-8").partition("areas:")[0]
        + f"areas: {{east: {{name: 東, terms: [{{from: 2026-01, rule: plain, {keys}}}]}}}}",
    )
    data = read_folder(office.data)
    return Planner(data).calculation(data.area("east"), Month(2026, 2))


def test_every_key_has_an_edit_to_try():
    assert set(KEYS) - set(EDITS) == {"from", "until", "rule"}  # they say which terms hold, and no more


def test_every_key_has_a_name_of_its_own():
    names = [name for key in TERMS_KEYS.values() for name in (key.name, *key.also)]
    assert len(names) == len(set(names))


def test_every_key_that_a_cell_can_hold_has_a_heading():
    for path, key in KEYS.items():
        if key.scalar:
            kind, _, part = path.partition(".")
            meaning = (kind, "A群", part) if part else (kind,)
            assert meaning_of(heading_for(meaning)) == meaning


def test_every_key_has_a_control(office):
    office.edit("70000", "70000\n        seasons: [{name: 冬, months: 1, basic_charges: {A: 9}}]")
    clerk = Clerk(office)
    form = clerk.submit(clerk.get("/settings/areas/west/mend/2026-01"), {"season": "tiers"})
    fields = {re.sub(r"\.[0-9A]+", "", name) for name in form.fields}
    wanted = {
        f"{key.id}.{item}" if item else key.id for key in TERMS_KEYS.values() for item in key.items or [""]
    }
    # The method stands for fixed_prices, and a rule is chosen only where it is wrong.
    assert wanted - fields == {"fixed_prices", "rule", "seasons.tiers"}
    assert {"method", "seasons.tiers.base_unit_price"} <= fields


def test_the_headings_of_earlier_releases_are_still_read():
    headings = {
        "上限価格": "cap",
        "改定理由": "reason",
        "調整月": "adjustment_months",
        "請求額の端数処理": "bill_rounding",
        "遅収加算率": "late_surcharge",
    }
    assert {heading: meaning_of(heading)[0] for heading in headings} == headings


@pytest.mark.parametrize("path", EDITS)
def test_a_key_has_its_difference_and_its_place_in_the_record(office, path):
    edit, role = EDITS[path], KEYS[path].role
    old, new = february(office, edit.old), february(office, edit.new)
    rows = terms_differences(old.terms, new.terms, dates=True)
    assert edit.row in [(row.label, row.before, row.after) for row in rows]

    recorded = RecordedMonth.of(snapshot(old)).figures
    assert RecordedMonth.of(snapshot(new)).figures == snapshot(new)
    found = differences(recorded, retake(recorded, new))
    if role is Role.NOTE:
        assert found == [] and bill(old, Figure.of(10)) == bill(new, Figure.of(10))
    elif role is Role.INDIRECT:
        assert found
    else:
        assert any(KEYS[path].id in item for item, _ in snapshot(new).items() - recorded.items())
    if role is Role.PRICE and path != "discounts":  # a notice that named no discount stays true
        assert moves_a_price(recorded, retake(recorded, new))
    assert all(not translate(label(change.item), "ja").isascii() for change in found)
