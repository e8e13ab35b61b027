kind: community              # 事業の種類：city（都市ガス）、community（コミュニティーガス）、lp（LPガス）
layout: estate               # 様式：estate（団地向け）、explainer（制度の説明つき）、release（発表文）
pages: -1..1                 # 1通に載せる月。前月・今月・来月。今月だけなら 0

#subsidies:                  # 都道府県などの支援。期間のほかの月には、何も入力しません
#  - name: LPガス料金負担軽減事業
#    months: 2026-02..2026-03  # 検針月
#    amount: 1,000           # 1契約あたり毎月の額（税抜）。期間全体の額を繰り越して使うなら total にします

rules:                       # 団地どうしで共通の決まり
  標準:
    inputs:                  # 算定に使う市況データ
      CP:
        series: 市況/CP       # market フォルダーの「市況.xlsx」の「CP」の列
        months: -2..-1       # 検針月の2か月前から1か月前までの平均
        label: 中東産原料価格
        unit: $/t
        decimals: 1          # 少なくとも小数1桁まで表示
        source: サウジアラムコ  # 出典。お知らせに載ります
      TTS:
        series: 市況/TTS
        months: -2           # 検針月の2か月前
        label: 為替レート
        unit: 円/$
        decimals: 2
        source: 三菱UFJ銀行
        source_url: https://www.murc-kawasesouba.jp/   # 作業画面から開けます
      輸送運賃:
        series: 市況/輸送運賃
        months: -1
        unit: 円/t
        source: 仕入先
    average: CP * TTS + 輸送運賃    # 平均原料価格の式
    average_rounding: half-up 10  # 10円未満四捨五入
    change_rounding: down 100     # 変動額は100円未満切り捨て
    coefficient: 0.210            # 変動額100円あたりの調整額（税抜）
    adjustment_rounding: floor 0.01   # プラスは切り捨て、マイナスは切り上げ
    tax_rate: 10%
    usage_step: 0.1               # 検針の単位（㎥）
    model_usage: 10               # 標準的なご家庭の使用量（㎥）
    #discounts:                  # 割引。率（rate）か、1か月の金額（amount）のどちらかを書きます
    #  - name: セット割
    #    rate: 3%
    #    max: 500                # 割引の上限（円）
    #  - name: 口座振替割引
    #    amount: 55
    #late_surcharge: 3%          # 遅収料金の加算率
    #late_after_days: 20         # 早収期間の日数

areas:
  sakura:                    # 地区ID。半角の小文字・数字・「-」。ファイル名になります
    name: さくら台団地
    kana: さくらだいだんち      # サイトの検索と並び順に使います
    terms:                   # 改定のたびに「- from:」から下をひとまとまり書き足します
      - from: 2026-01        # 計算を始める検針月
        rule: 標準
        #reason: 配送費の上昇のため   # 改定の理由。改定のお知らせ（letter）に載ります
        base_price: 90,000   # 基準平均原料価格
        tiers:               # 料金表（税込）。up_to はその使用量を含む上限で、最後の料金表には書きません
          - name: A群
            up_to: 8.0
            basic_charge: 1,100.00
            base_unit_price: 550.00
          - name: B群
            up_to: 30.0
            basic_charge: 1,660.00
            base_unit_price: 480.00
          - name: C群
            basic_charge: 4,060.00
            base_unit_price: 400.00
