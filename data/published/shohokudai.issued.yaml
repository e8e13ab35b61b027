# 発行した料金の記録です。gasnotice publish が書き込みます。手で書き換えないでください。
# 訂正するときは: gasnotice publish 地区ID --month 検針月 --correct "理由"
format: 1
area: shohokudai
notices:
  2025-11:
    layout: estate
    pages: [2025-10, 2025-11, 2025-12]
    compared: []
    kept: true
    sample: true
months:
  2025-10:
    inputs:
      CP: {2025-08: 520.0, 2025-09: 520.0}
      MB: {2025-08: 368.0}
      TTS: {2025-08: 147.74}
      米国産物流経費: {2025-09: 105.00}
      輸送運賃: {2025-09: 9700}
    base_price: 67170
    average_price: 84440
    price_change: 17200
    coefficient: 0.210
    adjustment: 39.73
    subsidy: 0
    net_adjustment: 39.73
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A群: {up_to: 8.0, basic_charge: 935.11, base_unit_price: 476.31, unit_price: 516.04, unit_price_with_tax: 516.04}
      B群: {up_to: 30.0, basic_charge: 1375.08, base_unit_price: 421.31, unit_price: 461.04, unit_price_with_tax: 461.04}
      C群: {basic_charge: 5126.06, base_unit_price: 296.27, unit_price: 336.00, unit_price_with_tax: 336.00}
    method: {average: CP * TTS * 0.70 + (MB + 米国産物流経費) * TTS * 0.30 + 輸送運賃, average_rounding: half-up 10, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
  2025-11:
    inputs:
      CP: {2025-09: 520.0, 2025-10: 495.0}
      MB: {2025-09: 347.0}
      TTS: {2025-09: 147.74}
      米国産物流経費: {2025-10: 105.00}
      輸送運賃: {2025-10: 9500}
    base_price: 67170
    average_price: 82020
    price_change: 14800
    coefficient: 0.210
    adjustment: 34.18
    subsidy: 0
    net_adjustment: 34.18
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A群: {up_to: 8.0, basic_charge: 935.11, base_unit_price: 476.31, unit_price: 510.49, unit_price_with_tax: 510.49}
      B群: {up_to: 30.0, basic_charge: 1375.08, base_unit_price: 421.31, unit_price: 455.49, unit_price_with_tax: 455.49}
      C群: {basic_charge: 5126.06, base_unit_price: 296.27, unit_price: 330.45, unit_price_with_tax: 330.45}
    method: {average: CP * TTS * 0.70 + (MB + 米国産物流経費) * TTS * 0.30 + 輸送運賃, average_rounding: half-up 10, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
  2025-12:
    inputs:
      CP: {2025-10: 495.0, 2025-11: 475.0}
      MB: {2025-10: 356.0}
      TTS: {2025-10: 148.99}
      米国産物流経費: {2025-11: 105.00}
      輸送運賃: {2025-11: 9200}
    base_price: 67170
    average_price: 80390
    price_change: 13200
    coefficient: 0.210
    adjustment: 30.49
    subsidy: 0
    net_adjustment: 30.49
    equipment_charge: 0
    contract_subsidy: 0
    tax_rate: 10%
    prices_include_tax: true
    pricing: whole
    bill_rounding: down 1
    tiers:
      A群: {up_to: 8.0, basic_charge: 935.11, base_unit_price: 476.31, unit_price: 506.80, unit_price_with_tax: 506.80}
      B群: {up_to: 30.0, basic_charge: 1375.08, base_unit_price: 421.31, unit_price: 451.80, unit_price_with_tax: 451.80}
      C群: {basic_charge: 5126.06, base_unit_price: 296.27, unit_price: 326.76, unit_price_with_tax: 326.76}
    method: {average: CP * TTS * 0.70 + (MB + 米国産物流経費) * TTS * 0.30 + 輸送運賃, average_rounding: half-up 10, change_rounding: down 100, adjustment: coefficient * change / 100 * (1 + tax), adjustment_rounding: floor 0.01, unit_price_rounding: none}
