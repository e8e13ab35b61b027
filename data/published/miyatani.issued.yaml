# 発行した料金の記録です。gasnotice publish が書き込みます。手で書き換えないでください。
# 訂正するときは: gasnotice publish 地区ID --month 検針月 --correct "理由"
format: 1
area: miyatani
notices:
  2021-04:
    layout: estate
    pages: [2021-03, 2021-04, 2021-05]
    compared: []
    kept: true
    sample: true
  2026-03:
    layout: estate
    pages: [2026-02, 2026-03, 2026-04]
    compared: []
    kept: true
    sample: true
months:
  2021-03:
    inputs:
      プロパン: {2020-10..2020-12: 44850}
    base_price: 67170
    cap: 107470
    average_price: 44850
    price_change: -22300
    coefficient: 0.210
    adjustment: -51.52
    subsidy: 0
    net_adjustment: -51.52
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A群: {up_to: 8.0, basic_charge: 968.13, base_unit_price: 488.54, unit_price: 437.02, unit_price_with_tax: 437.02}
      B群: {up_to: 30.0, basic_charge: 1562.00, base_unit_price: 414.30, unit_price: 362.78, unit_price_with_tax: 362.78}
      C群: {basic_charge: 4400.00, base_unit_price: 319.70, unit_price: 268.18, unit_price_with_tax: 268.18}
    method: {average: プロパン, average_rounding: half-up 10, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
  2021-04:
    inputs:
      プロパン: {2020-11..2021-01: 50740}
    base_price: 67170
    cap: 107470
    average_price: 50740
    price_change: -16400
    coefficient: 0.210
    adjustment: -37.89
    subsidy: 0
    net_adjustment: -37.89
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A群: {up_to: 8.0, basic_charge: 968.13, base_unit_price: 488.54, unit_price: 450.65, unit_price_with_tax: 450.65}
      B群: {up_to: 30.0, basic_charge: 1562.00, base_unit_price: 414.30, unit_price: 376.41, unit_price_with_tax: 376.41}
      C群: {basic_charge: 4400.00, base_unit_price: 319.70, unit_price: 281.81, unit_price_with_tax: 281.81}
    method: {average: プロパン, average_rounding: half-up 10, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
  2021-05:
    inputs:
      プロパン: {2020-12..2021-02: 55690}
    base_price: 67170
    cap: 107470
    average_price: 55690
    price_change: -11400
    coefficient: 0.210
    adjustment: -26.34
    subsidy: 0
    net_adjustment: -26.34
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A群: {up_to: 8.0, basic_charge: 968.13, base_unit_price: 488.54, unit_price: 462.20, unit_price_with_tax: 462.20}
      B群: {up_to: 30.0, basic_charge: 1562.00, base_unit_price: 414.30, unit_price: 387.96, unit_price_with_tax: 387.96}
      C群: {basic_charge: 4400.00, base_unit_price: 319.70, unit_price: 293.36, unit_price_with_tax: 293.36}
    method: {average: プロパン, average_rounding: half-up 10, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
  2026-02:
    inputs:
      CP: {2025-12: 495.0, 2026-01: 525.0}
      MB: {2025-12: 308.0}
      TTS: {2025-12: 156.20}
      米国産物流経費: {2026-01: 105.00}
      輸送運賃: {2026-01: 9600}
    base_price: 95670
    average_price: 84720
    price_change: -10900
    coefficient: 0.210
    adjustment: -25.18
    subsidy: 0
    net_adjustment: -25.18
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A群: {up_to: 8.0, basic_charge: 968.13, base_unit_price: 564.27, unit_price: 539.09, unit_price_with_tax: 539.09}
      B群: {up_to: 30.0, basic_charge: 1562.00, base_unit_price: 490.03, unit_price: 464.85, unit_price_with_tax: 464.85}
      C群: {basic_charge: 4400.00, base_unit_price: 395.43, unit_price: 370.25, unit_price_with_tax: 370.25}
    method: {average: CP * TTS * 0.70 + (MB + 米国産物流経費) * TTS * 0.30 + 輸送運賃, average_rounding: half-up 10, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
  2026-03:
    inputs:
      CP: {2026-01: 525.0, 2026-02: 545.0}
      MB: {2026-01: 336.0}
      TTS: {2026-01: 156.95}
      米国産物流経費: {2026-02: 105.00}
      輸送運賃: {2026-02: 9700}
    base_price: 95670
    average_price: 89240
    price_change: -6400
    coefficient: 0.210
    adjustment: -14.79
    subsidy: 0
    net_adjustment: -14.79
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A群: {up_to: 8.0, basic_charge: 968.13, base_unit_price: 564.27, unit_price: 549.48, unit_price_with_tax: 549.48}
      B群: {up_to: 30.0, basic_charge: 1562.00, base_unit_price: 490.03, unit_price: 475.24, unit_price_with_tax: 475.24}
      C群: {basic_charge: 4400.00, base_unit_price: 395.43, unit_price: 380.64, unit_price_with_tax: 380.64}
    method: {average: CP * TTS * 0.70 + (MB + 米国産物流経費) * TTS * 0.30 + 輸送運賃, average_rounding: half-up 10, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
  2026-04:
    inputs:
      CP: {2026-02: 545.0, 2026-03: 545.0}
      MB: {2026-02: 322.0}
      TTS: {2026-02: 157.78}
      米国産物流経費: {2026-03: 105.00}
      輸送運賃: {2026-03: 10500}
    base_price: 95670
    average_price: 90900
    price_change: -4700
    coefficient: 0.210
    adjustment: -10.86
    subsidy: 0
    net_adjustment: -10.86
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A群: {up_to: 8.0, basic_charge: 968.13, base_unit_price: 564.27, unit_price: 553.41, unit_price_with_tax: 553.41}
      B群: {up_to: 30.0, basic_charge: 1562.00, base_unit_price: 490.03, unit_price: 479.17, unit_price_with_tax: 479.17}
      C群: {basic_charge: 4400.00, base_unit_price: 395.43, unit_price: 384.57, unit_price_with_tax: 384.57}
    method: {average: CP * TTS * 0.70 + (MB + 米国産物流経費) * TTS * 0.30 + 輸送運賃, average_rounding: half-up 10, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
