# yaml-language-server: $schema=../supplier.schema.json
#
# 事業者ファイルです。名前も数字もすべて見本ですので、御社の料金に合わせて書き換えてください。
# 「#」から右は読み込まれません。「#logo:」などの項目を使うときは、行頭の「#」を消します。
# 行頭の字下げには半角スペースを使います。
# 書き換えたら gasnotice check で確かめられます。

format: 1
name: 見本ガス株式会社
sample: true                 # 書き換えが終わったら、この行を消します（「見本」の表示が消えます）
cover: true                  # お知らせの先頭に、料金と増減の理由をまとめた1ページを付けます
contact:                     # お問い合わせ先。要らない行は消せます
  department: お客さまセンター
  phone: 000-000-0000
  hours: 平日 9時～17時
#logo: logo.png             # ロゴ。画像は data フォルダーに置きます
#site_url: https://example.com/gas/   # サイトを載せるアドレス。チラシに QR コードが付きます
#era: true                  # 和暦にする
#wording:                   # 文面の差し替え
#  closing: 今後ともよろしくお願い申し上げます。
#groups:                    # 1枚の料金一覧にまとめる地区のグループ。地区に「group: honten」と書きます
#  honten:
#    name: 本店エリア
#acknowledged:              # check の「注意」を確かめて問題がなかったとき、表示された行をここに書きます
