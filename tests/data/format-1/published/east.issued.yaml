# 発行した料金の記録です。gasnotice publish が書き込みます。手で書き換えないでください。
# 訂正するときは: gasnotice publish 地区ID --month 検針月 --correct "理由"
format: 1
area: east
notices:
  2026-02:
    layout: estate
    pages: [2026-01, 2026-02]
    compared: []
months:
  2026-01:
    inputs:
      P: {2025-12: 81000}
    base_price: 80000
    average_price: 81000
    price_change: 1000
    coefficient: 0.200
    adjustment: 2.20
    subsidy: 0
    net_adjustment: 2.20
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 8, basic_charge: 1000, base_unit_price: 500, unit_price: 502.20, unit_price_with_tax: 502.20}
      B: {basic_charge: 1400, base_unit_price: 450, unit_price: 452.20, unit_price_with_tax: 452.20}
    bills: {10: 5922}
    method: {average: P, average_rounding: none, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
  2026-02:
    inputs:
      P: {2026-01: 83000}
    base_price: 80000
    average_price: 83000
    price_change: 3000
    coefficient: 0.200
    adjustment: 6.60
    subsidy: 0
    net_adjustment: 6.60
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 8, basic_charge: 1000, base_unit_price: 500, unit_price: 506.60, unit_price_with_tax: 506.60}
      B: {basic_charge: 1400, base_unit_price: 450, unit_price: 456.60, unit_price_with_tax: 456.60}
    bills: {10: 5966}
    method: {average: P, average_rounding: none, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
corrections:
- month: 2026-02
  date: 2026-12-20
  reason: 入力の誤り
  notices: [2026-02]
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
    bills: {10: 5944}
    method: {average: P, average_rounding: none, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
