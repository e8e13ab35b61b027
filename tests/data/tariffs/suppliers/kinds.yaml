# One area for each kind of tariff. Prices and market figures are those published at the address
# beside the area; anything else is marked.
format: 1
sample: true
layout: estate
pages: 0
rules:
  with-tax: {tax_rate: 10%, model_usage: 10}
  before-tax: {tax_rate: 10%, prices_include_tax: false, model_usage: 10}
areas:
  discounted:  # https://kepco.jp/gas/menu_nattoku/ (its first two tiers)
    name: 割引プラン
    terms:
      - from: 2019-11
        until: 2019-11
        rule: with-tax
        given_adjustment: adjustments/割引プラン
        discounts: [{name: セット割, of: base, rate: 3%, rounding: up 1}]
        tiers:
          - {name: A, up_to: 20, basic_charge: 758.90, base_unit_price: 158.77}
          - {name: B, basic_charge: 1262.33, base_unit_price: 133.66}
  late:  # https://sadogas.co.jp/charge/index.html
    name: 早収・遅収プラン
    terms:
      - from: 2022-05
        until: 2022-06
        rule: with-tax
        given_adjustment: adjustments/早収・遅収プラン
        late_after_days: 20
        late_surcharge: 3%
        tiers:
          - {name: A, up_to: 14, basic_charge: 990, base_unit_price: 332.43}
          - {name: B, up_to: 146, basic_charge: 1155, base_unit_price: 320.56}
          - {name: C, basic_charge: 1496, base_unit_price: 318.23}
  fixed:  # http://kanazawa.cleangas.jp/
    name: 固定プラン
    terms:
      - from: 2023-01
        until: 2023-02
        rule: before-tax
        fixed_prices: true
        pricing: sliding
        tiers:
          - {name: 1, up_to: 5, basic_charge: 1600, base_unit_price: 750}
          - {name: 2, up_to: 10, base_unit_price: 720}
          - {name: 3, up_to: 20, base_unit_price: 690}
          - {name: 4, base_unit_price: 600}
  rolling:  # http://mikisangyo-grp.co.jp/system (the roundings are inferred, and the tier is made up)
    name: 基準更新プラン
    terms:
      - from: 2020-03
        until: 2020-10
        rule: before-tax
        rolling_base: true
        base_price: 47646
        adjustment_months: [1, 3, 5, 7, 9, 11]
        inputs:
          前々月CP: {series: propane2020/CP, months: -2, unit: $/t}
          前々月TTS: {series: propane2020/TTS, months: -2, unit: 円/$}
          前月CP: {series: propane2020/CP, months: -1, unit: $/t}
          前月TTS: {series: propane2020/TTS, months: -1, unit: 円/$}
        average: (half_up(前々月CP * 前々月TTS, 1) + half_up(前月CP * 前月TTS, 1)) / 2
        average_rounding: half-up 1
        dead_band_below: 2410
        change_rounding: none
        adjustment: change / 1000 / 0.482
        adjustment_rounding: half-up 1
        tiers: [{name: 標準, basic_charge: 1800, base_unit_price: 500}]
  stepped:  # https://jakae.co.jp/service/gas/topic/ (the rule; the prices are made up to meet its edge)
    name: 5円刻みプラン
    terms:
      - from: 2025-01
        until: 2025-02
        rule: before-tax
        inputs:
          輸入価格: {series: imports/輸入価格, months: -3, unit: 円/t}
        average: 輸入価格
        average_rounding: none
        base_price: 56113
        dead_band_below: 2410
        change_rounding: none
        adjustment: change / 1000 / 0.482
        adjustment_rounding: half-up 5
        tiers: [{name: 標準, basic_charge: 1800, base_unit_price: 500}]
  cost-plus:  # https://araki-fuel.co.jp/price/gyoumu/year_2024/gyoumu_202404/ (the roundings are inferred)
    name: 原価連動プラン
    terms:
      - from: 2024-04
        until: 2024-04
        rule: before-tax
        inputs:
          CP: {series: propane2024/CP, months: -1..0, unit: $/t}
          CP船賃: {series: propane2024/CP船賃, months: 0, unit: $/t}
          MB: {series: propane2024/MB, months: 0, unit: $/t}
          MB船賃: {series: propane2024/MB船賃, months: 0, unit: $/t}
          TTS: {series: propane2024/TTS, months: -1, unit: 円/$}
        average: >-
          half_up(0.7 * half_up((CP + CP船賃) * TTS / 1000, 0.1)
          + 0.3 * half_up((MB + MB船賃) * TTS / 1000, 0.1), 0.1) + 1.86 + 60
        average_rounding: none
        price_unit: 円/kg
        base_price: 0
        change_rounding: none
        adjustment: change * 2.074
        adjustment_rounding: half-up 0.1
        tiers: [{name: 業務用, basic_charge: 0, base_unit_price: 0}]
  carried:  # https://lemongas-q.jp/4629 (the subsidy; the tier is made up to give its example's bills)
    name: 繰越プラン
    terms:
      - from: 2025-06
        until: 2025-08
        rule: before-tax
        fixed_prices: true
        contract_subsidies: [{name: LPガス料金支援, months: 2025-06..2025-07, total: 3000}]
        tiers: [{name: 標準, basic_charge: 1000, base_unit_price: 500}]
