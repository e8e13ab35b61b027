# 見本です。数字は、宮谷グリーンタウン（2021年4月・2026年3月検針分）と第二淞北台団地（2025年11月検針分）の
# 公表されたお知らせによります。事業者が発行・承認したファイルではありません。
format: 1
sample: true
layout: estate
pages: -1..1
rules:
  trade-average:
    inputs:
      プロパン:
        series: trade/プロパン
        months: -5..-3
        unit: 円/t
    average: プロパン
    average_rounding: half-up 10
    change_rounding: down 100
    coefficient: 0.210
    adjustment_rounding: floor 0.01
    tax_rate: 10%
    usage_step: 0.1
  cp-mb:
    inputs:
      CP:
        series: lpg/CP
        months: -2..-1
        label: 中東産原料価格
        unit: $/t
        decimals: 1
      MB:
        series: lpg/MB
        months: -2
        label: 米国産原料価格
        unit: $/t
        decimals: 1
      TTS:
        series: lpg/TTS
        months: -2
        label: 為替レート
        unit: 円/$
        decimals: 2
      米国産物流経費:
        series: lpg/米国産物流経費
        months: -1
        unit: $/t
        decimals: 2
      輸送運賃:
        series: lpg/輸送運賃
        months: -1
        unit: 円/t
        note: JGE 中東フレート
    average: CP * TTS * 0.70 + (MB + 米国産物流経費) * TTS * 0.30 + 輸送運賃
    average_rounding: half-up 10
    change_rounding: down 100
    coefficient: 0.210
    adjustment_rounding: floor 0.01
    tax_rate: 10%
    usage_step: 0.1
areas:
  miyatani:
    name: 宮谷グリーンタウン
    terms:
      - from: 2021-03
        until: 2021-05
        rule: trade-average
        base_price: 67,170
        cap: 107,470
        cap_ratio: 160%
        tiers:
          - name: A群
            up_to: 8.0
            basic_charge: 968.13
            base_unit_price: 488.54
          - name: B群
            up_to: 30.0
            basic_charge: 1,562.00
            base_unit_price: 414.30
          - name: C群
            basic_charge: 4,400.00
            base_unit_price: 319.70
      - from: 2026-02
        revised: 2024-08
        rule: cp-mb
        base_price: 95,670
        tiers:
          - name: A群
            up_to: 8.0
            basic_charge: 968.13
            base_unit_price: 564.27
          - name: B群
            up_to: 30.0
            basic_charge: 1,562.00
            base_unit_price: 490.03
          - name: C群
            basic_charge: 4,400.00
            base_unit_price: 395.43
  shohokudai:
    name: 第二淞北台団地
    terms:
      - from: 2025-10
        until: 2025-12
        revised: 2021-09
        rule: cp-mb
        base_price: 67,170
        tiers:
          - name: A群
            up_to: 8.0
            basic_charge: 935.11
            base_unit_price: 476.31
          - name: B群
            up_to: 30.0
            basic_charge: 1,375.08
            base_unit_price: 421.31
          - name: C群
            basic_charge: 5,126.06
            base_unit_price: 296.27
