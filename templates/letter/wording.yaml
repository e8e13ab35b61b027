# 改定のお知らせの文面です。差し替え方は shared/wording.yaml と同じです。
letter_date: "{before}"
letter_addressee: "{area}のお客さま各位"
letter_addressee.plan: 「{area}」をご利用のお客さまへ
letter_title: ガス料金改定のお知らせ
letter_greeting: 平素より弊社のガスをご利用いただき、誠にありがとうございます。
letter_lead: このたび、{month}検針分からガス料金を次のとおり改定いたします。お客さまには、何とぞご理解を賜りますようお願い申し上げます。
letter_caveat: この例では改定による増減はありませんが、高くなる場合があります。下の説明をご確認ください。
letter_revision_only: この増減は、改定の分だけです。{priced}検針分からの増減は、下の内訳をご覧ください。
letter_without_subsidy: "{priced}検針分にあった値引きを除いて比べます。"
letter_in_between: "{priced}検針分のあと、この改定より前に変わる分です。"
letter_fuel_held: "{priced}検針分と同じとして計算しています。実際は月ごとに増減します。"
letter_fuel_apart: "{footing}として計算しています。実際は月ごとに増減します。"
letter_table_kept: 料金表の基本料金と基準単位料金は変わりません。
letter_table_kept.fixed: 料金表の基本料金と{price_name}は変わりません。
letter_base_price: 毎月の{price_name}（値引き前）は、基準単位料金に{adjustment_name}を加えた額です。
letter_base_price.cost: ""
letter_base_price.fixed: ""
letter_adjusted: 「試算の{price_name}」は、ガス料金への影響を試算した条件での額です。
letter_moved: 料金表の名前の「→」は、そのご使用量に適用する料金表が変わることを示します。
letter_before_tax: （　）内は税抜の額です。
letter_assumption: "{source}{footing}として試算しています。"
letter_priced_in: "{priced}検針分の料金の算定に用いた値をもとに、"
letter_varies: 実際の料金は、その月の原料価格により変わります。
letter_varies.given: 実際の料金は、その月の{adjustment_name}により変わります。
letter_varies.fixed: ""
letter_bills: 金額は1か月分（税込）です。
letter_left_out: "{names}は含みません。"
