# 発行した料金の記録です。gasnotice publish が書き込みます。手で書き換えないでください。
# 訂正するときは: gasnotice publish 地区ID --month 検針月 --correct "理由"
format: 1
area: west
notices:
  2026-03:
    layout: estate
    pages: [2026-02, 2026-03]
    compared: []
    edition: 3
    kept: true
    sign_off: {entered_by: 入力担当, entered_at: '2026-12-21T10:28:43+00:00', approved_by: 確認担当, approved_at: '2026-12-21T10:28:43+00:00'}
months:
  2026-02:
    inputs:
      P: {2026-01: 82500}
    base_price: 70000
    average_price: 82500
    price_change: 12500
    coefficient: 0.200
    adjustment: 27.50
    subsidy: 0
    net_adjustment: 27.50
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 8, basic_charge: 1000, base_unit_price: 500, unit_price: 527.50, unit_price_with_tax: 527.50}
      B: {basic_charge: 1400, base_unit_price: 450, unit_price: 477.50, unit_price_with_tax: 477.50}
    discounts:
      口座振替割引: {amount: 55, rounding: down 1, of: bill}
    bills: {10: 6175}
    method: {average: P, average_rounding: none, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
  2026-03:
    inputs:
      P: {2026-02: 78400}
    base_price: 70000
    average_price: 78400
    price_change: 8400
    coefficient: 0.200
    adjustment: 18.48
    subsidy: 0
    net_adjustment: 18.48
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 8, basic_charge: 1000, base_unit_price: 500, unit_price: 518.48, unit_price_with_tax: 518.48}
      B: {basic_charge: 1400, base_unit_price: 450, unit_price: 468.48, unit_price_with_tax: 468.48}
    discounts:
      口座振替割引: {amount: 55, rounding: down 1, of: bill}
    bills: {10: 6084}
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
    base_price: 70000
    average_price: 82000
    price_change: 12000
    coefficient: 0.200
    adjustment: 26.40
    subsidy: 0
    net_adjustment: 26.40
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 8, basic_charge: 1000, base_unit_price: 500, unit_price: 526.40, unit_price_with_tax: 526.40}
      B: {basic_charge: 1400, base_unit_price: 450, unit_price: 476.40, unit_price_with_tax: 476.40}
    discounts:
      口座振替割引: {amount: 55, rounding: down 1, of: bill}
    bills: {10: 6164}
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
    base_price: 70000
    average_price: 79000
    price_change: 9000
    coefficient: 0.200
    adjustment: 19.80
    subsidy: 0
    net_adjustment: 19.80
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 8, basic_charge: 1000, base_unit_price: 500, unit_price: 519.80, unit_price_with_tax: 519.80}
      B: {basic_charge: 1400, base_unit_price: 450, unit_price: 469.80, unit_price_with_tax: 469.80}
    discounts:
      口座振替割引: {amount: 55, rounding: down 1, of: bill}
    bills: {10: 6098}
    method: {average: P, average_rounding: none, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
- month: 2026-03
  date: 2026-12-21
  reason: 確報値が出たため
  notices: [2026-03]
  kind: change
  was:
    inputs:
      P: {2026-02: 78000}
    base_price: 70000
    average_price: 78000
    price_change: 8000
    coefficient: 0.200
    adjustment: 17.60
    subsidy: 0
    net_adjustment: 17.60
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 8, basic_charge: 1000, base_unit_price: 500, unit_price: 517.60, unit_price_with_tax: 517.60}
      B: {basic_charge: 1400, base_unit_price: 450, unit_price: 467.60, unit_price_with_tax: 467.60}
    discounts:
      口座振替割引: {amount: 55, rounding: down 1, of: bill}
    bills: {10: 6076}
    method: {average: P, average_rounding: none, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
withdrawals:
- month: 2026-04
  date: 2026-12-21
  reason: 月を誤ったため
  notice:
    layout: estate
    pages: [2026-03, 2026-04]
    compared: []
    kept: true
    earlier_corrections: 3
  freed:
    2026-04:
      inputs:
        P: {2026-03: 80000}
      base_price: 70000
      average_price: 80000
      price_change: 10000
      coefficient: 0.200
      adjustment: 22.00
      subsidy: 0
      net_adjustment: 22.00
      equipment_charge: 0
      contract_subsidy: 0
      tax_rate: 10%
      prices_include_tax: true
      pricing: whole
      bill_rounding: down 1
      tiers:
        A: {up_to: 8, basic_charge: 1000, base_unit_price: 500, unit_price: 522.00, unit_price_with_tax: 522.00}
        B: {basic_charge: 1400, base_unit_price: 450, unit_price: 472.00, unit_price_with_tax: 472.00}
      discounts:
        口座振替割引: {amount: 55, rounding: down 1, of: bill}
      bills: {10: 6120}
      method: {average: P, average_rounding: none, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
