# Figures that suppliers published, each with its source. Where a page does not state a rule, the rule is
# inferred from its figures, so none of this is a preset. tests/core/test_calculation.py has the results.
format: 1
sample: true
layout: estate
pages: 0
rules:
  usual:
    average_rounding: half-up 10
    change_rounding: down 100
    adjustment_rounding: floor 0.01
    tax_rate: 10%
  propane:
    inputs:
      プロパン: {series: trade/プロパン, months: -5..-3, unit: 円/t}
    average: プロパン
    average_rounding: half-up 10
    change_rounding: down 100
    coefficient: 0.215
    adjustment_rounding: floor 0.01
    tax_rate: 10%
    prices_include_tax: false
areas:
  akishima: # https://www.akishimagas.co.jp/topics/2021/20211005.html
    name: 調整額を丸めない地区
    terms:
      - from: 2021-11
        until: 2021-11
        rule: usual
        inputs:
          LNG: &lng {series: trade/LNG, months: -5..-3, unit: 円/t}
          LPG: {series: trade/LPG, months: -5..-3, unit: 円/t}
        average: LNG * 0.9545 + LPG * 0.0461
        base_price: 86220
        coefficient: 0.081
        adjustment_rounding: none
        unit_price_rounding: floor 0.01
        tiers:
          - {name: A, up_to: 25, basic_charge: 690.80, base_unit_price: 198.48}
          - {name: B, up_to: 255, basic_charge: 1144.00, base_unit_price: 180.35}
          - {name: C, basic_charge: 5850.90, base_unit_price: 161.89}
  sennan: # https://www.sennan-gas.com/gasfee_detail_4
    name: 二度丸める地区
    terms:
      - from: 2023-02
        until: 2023-02
        rule: usual
        inputs: {LNG: *lng}
        average: LNG
        base_price: 83920
        coefficient: 0.082
        adjustment: floor(coefficient * change / 100, 0.01) * (1 + tax)
        subsidy: subsidy/値引き
  sendai: # the city's gazette (仙台市公報) of 21 September 2023
    name: 係数が税込の地区
    terms:
      - from: 2023-10
        until: 2023-10
        rule: usual
        inputs:
          LNG: *lng
          ブタン: {series: trade/ブタン, months: -5..-3, unit: 円/t}
        average: LNG * 0.9516 + ブタン * 0.0407
        base_price: 83790
        cap: 134060
        coefficient: 0.088
        adjustment: coefficient * change / 100
        subsidy: subsidy/値引き
  kamaishi: # https://www.kamaishigas.co.jp/html/charge_008.html
    name: 税込単価を丸める地区
    terms:
      - from: 2025-12
        until: 2025-12
        rule: propane
        base_price: 82660
        with_tax_rounding: half-up 0.01
        tiers:
          - {name: A, up_to: 8, basic_charge: 990.00, base_unit_price: 493.34}
          - {name: B, basic_charge: 1367.44, base_unit_price: 446.16}
  tomakomai: # https://www.tomagas.co.jp/price2/price12/ (base unit prices: its prices less its adjustment)
    name: 税抜の地区
    terms:
      - from: 2024-03
        until: 2024-03
        rule: propane
        base_price: 87530
        tiers:
          - {name: A, up_to: 8, basic_charge: 1000, base_unit_price: 525.64}
          - {name: B, up_to: 30, basic_charge: 1440, base_unit_price: 470.64}
          - {name: C, basic_charge: 2850, base_unit_price: 423.64}
  miyazaki: # https://miyazakigas.co.jp/?cat=13&paged=27
    name: 税率5%の地区
    terms:
      - from: 2012-10
        until: 2012-10
        rule: propane
        base_price: 74660
        coefficient: 0.210
        tax_rate: 5%
        prices_include_tax: true
        tiers:
          - {name: A, up_to: 8, basic_charge: 967.05, base_unit_price: 506.85}
          - {name: B, up_to: 30, basic_charge: 1582.35, base_unit_price: 429.93}
          - {name: C, basic_charge: 4297.65, base_unit_price: 339.42}
  araki: # https://araki-fuel.co.jp/price/apart/year_2020/apart_202006/
    name: スライド制の地区
    terms:
      - from: 2020-06
        until: 2020-06
        inputs:
          CP: {series: spot/CP, months: -3..-2, unit: $/t}
          MB: {series: spot/MB, months: -2, unit: $/t}
          中東運賃: {series: spot/中東運賃, months: -2, unit: $/t}
          米国運賃: {series: spot/米国運賃, months: -2, unit: $/t}
          為替: {series: spot/為替, months: -3, unit: 円/$}
        average: >-
          half_up(half_up((CP + 中東運賃) * 為替 / 1000, 0.1) * 0.70
          + half_up((MB + 米国運賃) * 為替 / 1000, 0.1) * 0.30, 0.1) + 1.86
        average_rounding: none
        price_unit: 円/kg
        base_price: 61.16
        change_rounding: none
        adjustment: change / 0.482
        adjustment_rounding: down 10
        tax_rate: 10%
        prices_include_tax: false
        pricing: sliding
        tiers:
          - {name: 1, up_to: 5, basic_charge: 2000, base_unit_price: 600, adjustment_share: 100%}
          - {name: 2, up_to: 10, base_unit_price: 540, adjustment_share: 90%}
          - {name: 3, up_to: 20, base_unit_price: 480, adjustment_share: 80%}
          - {name: 4, up_to: 30, base_unit_price: 420, adjustment_share: 70%}
          - {name: 5, base_unit_price: 360, adjustment_share: 60%}
  yoshizumi: # https://yoshizumi02.jp/view/2959 (the 1.78 is fitted to four published months)
    name: キログラム建ての地区
    terms:
      - from: 2023-03
        until: 2023-03
        inputs:
          CP: {series: spot/CP, months: -1..0, unit: $/t}
          MB: {series: spot/MB, months: -1, unit: $/t}
          物流経費: {series: spot/米国運賃, months: 0, unit: $/t}
          TTS: {series: spot/為替, months: -1, unit: 円/$}
          運賃: {series: spot/運賃, months: 0, unit: 円/kg}
        average: >-
          (half_up(CP * TTS / 1000, 0.1) + 運賃) * 0.70
          + (half_up((MB + 物流経費) * TTS / 1000, 0.1) + 運賃 * 1.5) * 0.30
        average_rounding: half-up 0.1
        price_unit: 円/kg
        base_price: 53.2
        change_rounding: none
        adjustment: (change + 1.78) / 0.482
        adjustment_rounding: half-up 0.01
        tax_rate: 10%
        prices_include_tax: false
