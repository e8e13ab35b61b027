# Made up, to try every rule at its edges. By reading month, the average price is:
# 2025-12: 78,000   2026-01: 79,950   2026-02: 79,950   2026-03: 90,000   2026-04: 99,000
format: 1
sample: true
name: 見本ガス株式会社
layout: estate
pages: -1..1
issue_dates: fuel/発行日
site_url: https://example.com/gas/
logo: logo.svg
contact:
  department: お客さまセンター
  phone: 000-000-0000
  hours: 平日 9時～17時
  address: 見本県見本市見本町1-2-3
  email: gas@example.com
rules:
  plain:
    inputs:
      原料: {series: fuel/原料, months: -1, unit: 円/t}
    average: 原料
    average_rounding: half-up 10
    base_price: 80,000
    change_rounding: down 100
    coefficient: 0.200
    adjustment_rounding: floor 0.01
    tax_rate: 10%
    usage_step: 0.1
    model_usage: 10
    tiers:
      - {name: A群, up_to: 8, basic_charge: 1000, base_unit_price: 500}
      - {name: B群, up_to: 30, basic_charge: 1400, base_unit_price: 450}
      - {name: C群, basic_charge: 2900, base_unit_price: 400}
areas:
  level: # a fall below the base, then no change, then a rise
    name: 平らな団地
    kana: たいらなだんち
    terms: [{from: 2025-11, rule: plain}]
  capped:
    name: 上限団地
    terms: [{from: 2025-11, rule: plain, base_price: 55550, cap: 88880, cap_ratio: 160%, subsidy: fuel/値引き}]
  banded:
    name: 据え置き団地
    terms: [{from: 2025-11, rule: plain, dead_band: 12.5%}]
  bare:
    name: 料金表のない地区
    terms: [{from: 2025-11, rule: plain, tiers: none, subsidy: fuel/値引き, prices_include_tax: false}]
  nine:
    name: 髙﨑ニュータウン第十二期グリーンヒルズ東町南ブロック集合住宅
    terms:
      - from: 2025-11
        rule: plain
        usage_step: none
        subsidy: fuel/値引き
        tiers:
          - {name: A, up_to: 5, basic_charge: 1000, base_unit_price: 500}
          - {name: B, up_to: 10, basic_charge: 1050, base_unit_price: 490}
          - {name: C, up_to: 20, basic_charge: 1150, base_unit_price: 480}
          - {name: D, up_to: 50, basic_charge: 1350, base_unit_price: 470}
          - {name: E, up_to: 100, basic_charge: 1850, base_unit_price: 460}
          - {name: F, up_to: 200, basic_charge: 2850, base_unit_price: 450}
          - {name: G, up_to: 500, basic_charge: 4850, base_unit_price: 440}
          - {name: H, up_to: 1000, basic_charge: 9850, base_unit_price: 430}
          - {name: I, basic_charge: 19850, base_unit_price: 420}
  revised:
    name: 改定団地
    terms:
      - {from: 2025-11, rule: plain}
      - from: 2026-03
        revised: 2026-03
        rule: plain
        base_price: 92,000
        tiers:
          - {name: A群, up_to: 10, basic_charge: 1100, base_unit_price: 530}
          - {name: B群, basic_charge: 1700, base_unit_price: 470}
  quarterly: # a mean of three that does not end, and a winter table
    name: 四半期団地
    terms:
      - from: 2025-11
        rule: plain
        inputs:
          原料: {series: fuel/原料, months: -3..-1, unit: 円/t}
        adjustment_months: 1, 4, 7, 10
        seasons:
          - {name: 冬期, months: 12..2, basic_charges: {A群: 1100, B群: 1500, C群: 3000}}
  lp:
    name: <b>戸建て</b>&"料金"
    terms:
      - from: 2025-11
        rule: plain
        adjustment: change / 1000 / 0.482
        adjustment_rounding: none
        prices_include_tax: false
        tax_rounding: half-up 1
        pricing: sliding
        equipment_charge: 0
        contract_subsidies:
          - {name: 見本県LPガス料金支援事業, months: 2026-02..2026-03, amount: 2500}
        tiers:
          - {name: 1, up_to: 5, basic_charge: 1800, base_unit_price: 650}
          - {name: 2, up_to: 20, base_unit_price: 600}
          - {name: 3, base_unit_price: 550}
