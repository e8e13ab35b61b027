kind: lp                     # 事業の種類：city（都市ガス）、community（コミュニティーガス）、lp（LPガス）
layout: estate               # 様式：estate（団地向け）、explainer（制度の説明つき）、release（発表文）
pages: 0                     # 1通に載せる月。今月だけ。前月と来月も載せるなら -1..1

#subsidies:                  # 都道府県などの支援。期間のほかの月には、何も入力しません
#  - name: LPガス料金負担軽減事業
#    months: 2026-02..2026-03  # 検針月
#    amount: 1,000           # 1契約あたり毎月の額（税抜）。期間全体の額を繰り越して使うなら total にします

rules:                       # 料金プランどうしで共通の決まり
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
    average: (CP * TTS + 輸送運賃) / 1000   # 平均原料価格の式
    average_rounding: half-up 0.1
    price_unit: 円/kg
    change_rounding: none         # 変動額は端数処理をしない
    adjustment: change / 0.482    # 調整額の式。change は変動額、0.482 は産気率
    adjustment_rounding: floor 0.1    # プラスは切り捨て、マイナスは切り上げ
    tax_rate: 10%
    prices_include_tax: false     # 料金表は税抜。お知らせには税込も併記されます
    pricing: sliding              # 区分ごとの単価で計算して合計する（スライド制）
    equipment_charge: 0           # 設備料金。0円でも表示されます
    usage_step: 0.1               # 検針の単位（㎥）
    model_usage: 10               # 標準的なご家庭の使用量（㎥）
    #discounts:                  # 割引。率（rate）か、1か月の金額（amount）のどちらかを書きます
    #  - name: セット割
    #    rate: 3%
    #    max: 500                # 割引の上限（円）
    #  - name: 口座振替割引
    #    amount: 55
    #dead_band_below: 2.4        # 変動額がこれ未満なら調整しません
    #rolling_base: true          # 調整額を積み上げ、調整のたびに平均原料価格を次の基準にします

areas:
  kodate:                    # 地区ID。半角の小文字・数字・「-」。ファイル名になります
    name: 戸建て標準プラン
    terms:                   # 改定のたびに「- from:」から下をひとまとまり書き足します
      - from: 2026-01        # 計算を始める検針月
        rule: 標準
        #reason: 配送費の上昇のため   # 改定の理由。改定のお知らせ（letter）に載ります
        base_price: 85.0     # 基準平均原料価格
        # 式を使わない料金では、base_price の行を消して、次のどれかを書きます
        #   fixed_prices: true                 単位料金を調整しない
        #   given_adjustment: 検針月/調整額     毎月の調整額を「検針月.xlsx」の「調整額」の列に入力する
        #   given_change: 検針月/増減           前月からの増減を、同じように入力する
        # 式で単位料金そのものを求める（原価連動）なら、base_price と base_unit_price を 0 にします
        tiers:               # 料金表。スライド制では、基本料金は最初の区分にだけ書きます
          - name: 1
            up_to: 5.0
            basic_charge: 1,800
            base_unit_price: 650
          - name: 2
            up_to: 20.0
            base_unit_price: 600
          - name: 3
            base_unit_price: 550
