# 見本です。数字は、沖縄ガス株式会社が公表した令和8年2月分・3月分のお知らせによります。
# 同社が発行・承認したファイルではありません。
format: 1
sample: true
name: 沖縄ガス株式会社
layout: explainer
pages: -1..0
wording:
  subsidy_name: 政府の支援
  explainer_about: 都市ガスの原料であるLNG（液化天然ガス）とLPG（液化石油ガス）の価格は、原油価格や為替レートなどで変動します。その動きを速やかに料金へ反映するため、一般ガス小売供給約款料金算定規則に基づいて、単位料金（1㎥あたりの単価）を{frequency}見直す仕組みです。
  explainer_price_source: LNGは沖縄CIF、LPGは貿易統計値より算出
areas:
  okinawa:
    name: 一般ガス小売供給約款
    terms:
      - from: 2026-02
        inputs:
          LNG:
            series: okinawa/LNG
            months: -5..-3
            label: LNG平均価格
            unit: 円/t
          LPG:
            series: okinawa/LPG
            months: -5..-3
            label: LPG平均価格
            unit: 円/t
        average: LNG * 0.9857 + LPG * 0.015
        average_rounding: half-up 10
        base_price: 45,190
        base_period: 2017-03..2017-05
        change_rounding: down 100
        coefficient: 0.080
        adjustment_rounding: floor 0.01
        tax_rate: 10%
        subsidy: subsidy/都市ガス
