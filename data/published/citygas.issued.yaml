# 発行した料金の記録です。gasnotice publish が書き込みます。手で書き換えないでください。
# 訂正するときは: gasnotice publish 地区ID --month 検針月 --correct "理由"
format: 1
area: citygas
notices:
  2026-08:
    layout: release
    pages: [2026-08]
    compared: [2026-07]
    kept: true
    sample: true
months:
  2026-07:
    inputs:
      LNG: {2026-02..2026-04: 87440}
      プロパン: {2026-02..2026-04: 98230}
    base_price: 66310
    average_price: 88460
    price_change: 22100
    coefficient: 0.084
    adjustment: 20.42
    subsidy: 0
    net_adjustment: 20.42
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 15, basic_charge: 946.00, base_unit_price: 200.69, unit_price: 221.11, unit_price_with_tax: 221.11}
      B: {up_to: 50, basic_charge: 1454.20, base_unit_price: 166.81, unit_price: 187.23, unit_price_with_tax: 187.23}
      C: {up_to: 200, basic_charge: 2013.00, base_unit_price: 155.63, unit_price: 176.05, unit_price_with_tax: 176.05}
      D: {up_to: 800, basic_charge: 7700.00, base_unit_price: 127.20, unit_price: 147.62, unit_price_with_tax: 147.62}
      E: {basic_charge: 9900.00, base_unit_price: 124.45, unit_price: 144.87, unit_price_with_tax: 144.87}
    bills: {27: 6509}
    method: {average: LNG * 0.9503 + プロパン * 0.0546, average_rounding: half-up 10, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
  2026-08:
    inputs:
      LNG: {2026-03..2026-05: 91540}
      プロパン: {2026-03..2026-05: 109980}
    base_price: 66310
    average_price: 93000
    price_change: 26600
    coefficient: 0.084
    adjustment: 24.57
    subsidy: 14.0
    net_adjustment: 10.57
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A: {up_to: 15, basic_charge: 946.00, base_unit_price: 200.69, unit_price: 211.26, unit_price_with_tax: 211.26}
      B: {up_to: 50, basic_charge: 1454.20, base_unit_price: 166.81, unit_price: 177.38, unit_price_with_tax: 177.38}
      C: {up_to: 200, basic_charge: 2013.00, base_unit_price: 155.63, unit_price: 166.20, unit_price_with_tax: 166.20}
      D: {up_to: 800, basic_charge: 7700.00, base_unit_price: 127.20, unit_price: 137.77, unit_price_with_tax: 137.77}
      E: {basic_charge: 9900.00, base_unit_price: 124.45, unit_price: 135.02, unit_price_with_tax: 135.02}
    bills: {27: 6243}
    method: {average: LNG * 0.9503 + プロパン * 0.0546, average_rounding: half-up 10, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
