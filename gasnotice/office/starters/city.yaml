kind: city                   # 事業の種類：city（都市ガス）、community（コミュニティーガス）、lp（LPガス）
layout: release              # 様式：estate（団地向け）、explainer（制度の説明つき）、release（発表文）
pages: 0                     # 1通に載せる月。今月だけ。前月も載せるなら -1..0
issue_dates: 検針月/発行日     # 発行日。入力した月は、本文が「本日確定した…」になります
                             # 空欄の月は、検針月の前月1日の日付になります

subsidies:                   # 国や自治体の支援。期間のほかの月には、何も入力しません
  - name: 国の支援
    months: 2026-02..2026-04 # 検針月。国の発表の「1月使用分」は、ふつう2月検針分です
    per_m3: 18, 18, 6        # 月ごとの値引き（税込・円/㎥）
                             # 一部の地区だけなら、「areas: ippan」のように地区IDを並べます

rules:                       # 料金プランどうしで共通の決まり
  標準:
    inputs:                  # 算定に使う市況データ
      LNG:
        series: 市況/LNG      # market フォルダーの「市況.xlsx」の「LNG」の列
        months: -5..-3       # 検針月の5か月前から3か月前まで。その期間の行を使います
        label: LNG平均価格
        unit: 円/t
        source: 財務省 貿易統計   # 出典。お知らせに載ります
        source_url: https://www.customs.go.jp/toukei/   # 作業画面から開けます
      LPG:
        series: 市況/LPG
        months: -5..-3
        label: LPG平均価格
        unit: 円/t
        source: 財務省 貿易統計
        source_url: https://www.customs.go.jp/toukei/
    average: LNG * 0.9500 + LPG * 0.0550   # 平均原料価格の式
    average_rounding: half-up 10  # 10円未満四捨五入
    change_rounding: down 100     # 変動額は100円未満切り捨て
    coefficient: 0.081            # 変動額100円あたりの調整額（税抜）
    adjustment_rounding: floor 0.01   # プラスは切り捨て、マイナスは切り上げ
    tax_rate: 10%
    model_usage: 30               # モデル家庭の使用量（㎥）
    #discounts:                  # 割引。率（rate）か、1か月の金額（amount）のどちらかを書きます
    #  - name: セット割
    #    rate: 3%
    #    max: 500                # 割引の上限（円）
    #  - name: 口座振替割引
    #    amount: 55
    #late_surcharge: 3%          # 遅収料金の加算率
    #late_after_days: 20         # 早収期間の日数

areas:
  ippan:                     # 地区ID。半角の小文字・数字・「-」。ファイル名になります
    name: 一般料金
    terms:                   # 改定のたびに「- from:」から下をひとまとまり書き足します
      - from: 2026-01        # 計算を始める検針月
        rule: 標準
        #reason: 配送費の上昇のため   # 改定の理由。改定のお知らせ（letter）に載ります
        base_price: 80,000   # 基準平均原料価格
        #cap: 128,000       # 平均原料価格の上限
        #cap_ratio: 160%    # 上限の注記に載せる率
        tiers:               # 料金表（税込）。up_to はその使用量を含む上限で、最後の料金表には書きません
          - name: A
            up_to: 20
            basic_charge: 880.00
            base_unit_price: 210.00
          - name: B
            up_to: 80
            basic_charge: 1,380.00
            base_unit_price: 185.00
          - name: C
            basic_charge: 2,580.00
            base_unit_price: 170.00
