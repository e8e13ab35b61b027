format: 1
name: 見本ガス
kind: community
layout: estate
pages: -1..0
groups:
  hills: {name: 丘の団地}
rules:
  plain:
    inputs:
      P: {series: fuel/P, months: -1, unit: 円/t}
    average: P
    average_rounding: none
    base_price: 80000
    change_rounding: down 100
    coefficient: 0.200
    adjustment_rounding: floor 0.01
    tax_rate: 10%
    model_usage: 10
    discounts: [{name: 口座振替割引, amount: 55}]
    tiers:
      - {name: A, up_to: 8, basic_charge: 1000, base_unit_price: 500}
      - {name: B, basic_charge: 1400, base_unit_price: 450}
areas:
  east:
    name: 東団地
    group: hills
    terms:
      - from: 2026-01
        rule: plain
      - from: 2026-03
        rule: plain
        reason: 配送費が上がったため
        tiers:
          - {name: A, up_to: 8, basic_charge: 1100, base_unit_price: 500}
          - {name: B, basic_charge: 1500, base_unit_price: 450}
  west:
    name: 西団地
    group: hills
    terms:
      - from: 2026-01
        rule: plain
        base_price: 70000
