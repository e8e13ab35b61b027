# 見本です。数字は、ある都市ガス事業者が2026年6月26日に公表したお知らせによります。
# 事業者が発行・承認したファイルではありません。
format: 1
sample: true
issue_dates: issue-dates/供給約款料金
layout: release
pages: 0
areas:
  citygas:
    name: 供給約款料金
    terms:
      - from: 2026-07
        inputs:
          LNG:
            series: trade/LNG
            months: -5..-3
            label: LNG平均価格
            unit: 円/トン
          プロパン:
            series: trade/プロパン
            months: -5..-3
            label: プロパン平均価格
            unit: 円/トン
        average: LNG * 0.9503 + プロパン * 0.0546
        average_rounding: half-up 10
        price_unit: 円/トン
        base_price: 66,310
        change_rounding: down 100
        coefficient: 0.084
        adjustment_rounding: floor 0.01
        tax_rate: 10%
        subsidy: subsidy/都市ガス
        model_usage: 27
        tiers:
          - name: A
            up_to: 15
            basic_charge: 946.00
            base_unit_price: 200.69
          - name: B
            up_to: 50
            basic_charge: 1,454.20
            base_unit_price: 166.81
          - name: C
            up_to: 200
            basic_charge: 2,013.00
            base_unit_price: 155.63
          - name: D
            up_to: 800
            basic_charge: 7,700.00
            base_unit_price: 127.20
          - name: E
            basic_charge: 9,900.00
            base_unit_price: 124.45
