# 発行した料金の記録です。gasnotice publish が書き込みます。手で書き換えないでください。
# 訂正するときは: gasnotice publish 地区ID --month 検針月 --correct "理由"
format: 1
area: east
notices:
  2026-03:
    layout: estate
    pages: [2026-02, 2026-03]
    compared: [2026-02]
    edition: 3
    kept: true
    sign_off: {entered_by: 入力担当, entered_at: '2026-12-21T10:28:43+00:00', approved_by: 確認担当, approved_at: '2026-12-21T10:28:43+00:00'}
months:
  2026-02:
    inputs:
      P: {2026-01: 82500}
    base_price: 80000
    average_price: 82500
    price_change: 2500
    coefficient: 0.200
    adjustment: 5.50
    subsidy: 0
    net_adjustment: 5.50
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 8, basic_charge: 1000, base_unit_price: 500, unit_price: 505.50, unit_price_with_tax: 505.50}
      B: {basic_charge: 1400, base_unit_price: 450, unit_price: 455.50, unit_price_with_tax: 455.50}
    discounts:
      口座振替割引: {amount: 55, rounding: down 1, of: bill}
    bills: {10: 5955}
    method: {average: P, average_rounding: none, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
  2026-03:
    inputs:
      P: {2026-02: 78400}
    base_price: 80000
    average_price: 78400
    price_change: -1600
    coefficient: 0.200
    adjustment: -3.52
    subsidy: 0
    net_adjustment: -3.52
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 8, basic_charge: 1100, base_unit_price: 500, unit_price: 496.48, unit_price_with_tax: 496.48}
      B: {basic_charge: 1500, base_unit_price: 450, unit_price: 446.48, unit_price_with_tax: 446.48}
    discounts:
      口座振替割引: {amount: 55, rounding: down 1, of: bill}
    bills: {10: 5964}
    method: {average: P, average_rounding: none, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
corrections:
- month: 2026-02
  date: 2026-12-21
  reason: 入力の誤り
  notices: [2026-03]
  kind: correction
  sign_off: {entered_by: 訂正担当, entered_at: '2026-12-21T10:28:52+00:00', approved_by: 確認担当, approved_at: '2026-12-21T10:28:52+00:00'}
  was:
    inputs:
      P: {2026-01: 82000}
    base_price: 80000
    average_price: 82000
    price_change: 2000
    coefficient: 0.200
    adjustment: 4.40
    subsidy: 0
    net_adjustment: 4.40
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 8, basic_charge: 1000, base_unit_price: 500, unit_price: 504.40, unit_price_with_tax: 504.40}
      B: {basic_charge: 1400, base_unit_price: 450, unit_price: 454.40, unit_price_with_tax: 454.40}
    discounts:
      口座振替割引: {amount: 55, rounding: down 1, of: bill}
    bills: {10: 5944}
    method: {average: P, average_rounding: none, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
- month: 2026-03
  date: 2026-12-21
  reason: 入力の誤り
  notices: [2026-03]
  kind: correction
  sign_off: {entered_by: 訂正担当, entered_at: '2026-12-21T10:28:52+00:00', approved_by: 確認担当, approved_at: '2026-12-21T10:28:52+00:00'}
  was:
    inputs:
      P: {2026-02: 79000}
    base_price: 80000
    average_price: 79000
    price_change: -1000
    coefficient: 0.200
    adjustment: -2.20
    subsidy: 0
    net_adjustment: -2.20
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 8, basic_charge: 1100, base_unit_price: 500, unit_price: 497.80, unit_price_with_tax: 497.80}
      B: {basic_charge: 1500, base_unit_price: 450, unit_price: 447.80, unit_price_with_tax: 447.80}
    discounts:
      口座振替割引: {amount: 55, rounding: down 1, of: bill}
    bills: {10: 5978}
    method: {average: P, average_rounding: none, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
- month: 2026-03
  date: 2026-12-21
  reason: 確報値が出たため
  notices: [2026-03]
  kind: change
  was:
    inputs:
      P: {2026-02: 78000}
    base_price: 80000
    average_price: 78000
    price_change: -2000
    coefficient: 0.200
    adjustment: -4.40
    subsidy: 0
    net_adjustment: -4.40
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 8, basic_charge: 1100, base_unit_price: 500, unit_price: 495.60, unit_price_with_tax: 495.60}
      B: {basic_charge: 1500, base_unit_price: 450, unit_price: 445.60, unit_price_with_tax: 445.60}
    discounts:
      口座振替割引: {amount: 55, rounding: down 1, of: bill}
    bills: {10: 5956}
    method: {average: P, average_rounding: none, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
