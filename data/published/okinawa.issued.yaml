# 発行した料金の記録です。gasnotice publish が書き込みます。手で書き換えないでください。
# 訂正するときは: gasnotice publish 地区ID --month 検針月 --correct "理由"
format: 1
area: okinawa
notices:
  2026-03:
    layout: explainer
    pages: [2026-02, 2026-03]
    compared: []
    kept: true
    sample: true
months:
  2026-02:
    inputs:
      LNG: {2025-09..2025-11: 85210}
      LPG: {2025-09..2025-11: 76410}
    base_price: 45190
    average_price: 85140
    price_change: 39900
    coefficient: 0.080
    adjustment: 35.11
    subsidy: 18.00
    net_adjustment: 17.11
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    method: {average: LNG * 0.9857 + LPG * 0.015, average_rounding: half-up 10, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
  2026-03:
    inputs:
      LNG: {2025-10..2025-12: 85830}
      LPG: {2025-10..2025-12: 77210}
    base_price: 45190
    average_price: 85760
    price_change: 40500
    coefficient: 0.080
    adjustment: 35.64
    subsidy: 18.00
    net_adjustment: 17.64
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    method: {average: LNG * 0.9857 + LPG * 0.015, average_rounding: half-up 10, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
