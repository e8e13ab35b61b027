# お知らせ・チラシ・サイトの文面です。
# 事業者ファイルの wording に同じ名前で書くと、その文だけを差し替えられます（空にすると載りません）。
# {…} には計算結果が入ります。元の文にある {…} のほか、{area}（地区名）、{month}（検針月）、
# {last_month}（「3月検針分」など）、{per_unit}（「1トンあたり」など）、{adjustment_name}（「調整額」など）と、
# 下の呼び名が使えます。
#
# 名前に「.」が付いた文は、次の場合にだけ、元の文に代わって使われます。
#   .plain 算定式のない料金（.fixed 調整なし、.given 調整額を入力）　.rolling 基準が移る料金
#   .cost 基準のない原価連動の料金　.lp .community 事業者の kind
#   .plan 地区名が場所ではなく料金プランの名前　.estate .release 様式

# 呼び名。ここを変えると、すべての文書で変わります
price_name: 単位料金
price_name.estate: 従量料金単価
model_name: 標準的なご家庭
model_name.release: モデル家庭
terms_name: 供給約款
terms_name.lp: ご契約書面
subsidy_name: 国の支援
subsidy_name.lp: 料金支援
subsidy_name.community: 料金支援

# どの様式にも共通
closing: ""
prices_end: この料金は、{last}検針分をもって終了します。
changes_ahead: "{later}検針分には、{causes}があります。その月のページをご覧ください。"
no_action: この改定について、お客さまのお手続きは必要ありません。
shares: "{shares}として算定しています。"
cap: 平均原料価格の上限は{cap}です。
cap_ratio: 平均原料価格の上限は、基準平均原料価格の{ratio}です（{working}）。
cap_binds: この月は上限を超えたため、上限の{cap}で算定します。
dead_band: 平均原料価格と基準平均原料価格との差が{band}以内の月は、調整を行いません。
dead_band_below: 平均原料価格と基準平均原料価格との差が{band}未満の月は、調整を行いません。
dead_band_holds: この月はその範囲内のため、調整額は0円です。
dead_band_holds.rolling: この月はその範囲内のため、調整額を据え置きます。
rolling: 調整のたびに、その調整幅を前回までの調整額に加え、算定に用いた原料価格を次回の基準とします。
rolling.given: 毎月の増減を、前回までの調整額に加えます。
sources: 出典：{sources}
line_rounding: 基本料金と従量料金は、それぞれ端数を処理（{rounding}）してから合計します。
base_moved: 前回の調整に用いた価格
provisional: "{inputs}は速報値です。"
run: "{adjustment_name}は{months}見直します。{run}の検針分には、同じ{adjustment_name}を適用します。"
run_of_one: "{adjustment_name}は{months}見直します。"
rate: 原料価格変動額{per_unit}100円につき、1㎥あたり{coefficient}円に消費税を加えた額を調整します。
rate_untaxed: 原料価格変動額{per_unit}100円につき、1㎥あたり{coefficient}円を調整します。
rate_by_formula: 1㎥あたりの調整額は、原料価格変動額をもとに、所定の算定式で求めます。
rate_by_formula.rolling: 1㎥あたりの調整幅は、原料価格変動額をもとに、所定の算定式で求めます。
rate_by_formula.cost: 1㎥あたりの{adjustment_name}は、平均原料価格から、所定の算定式で求めます。
window: "{input}は、{start}から見て{window}の値を用います。"
window_mean: "{input}は、{start}から見て{window}の平均を用います。"
subsidy_included: "{month}検針分の料金には、{subsidy_name}による1㎥あたり{subsidy}円（税込）の値引きを反映しています。"
subsidy_before_tax: 税抜の値引き額は、{subsidy}円 ÷ {factor} で求めた{amount}円です（{rounding}）。
contract_subsidy: 「{scheme}」により、{month}検針分の料金から1契約あたり{amount}を値引きします。ガス料金がこの額に満たない場合、ガス料金は0円になります。
carried_subsidy: 「{scheme}」により、{months}検針分の料金から1契約あたり合計{amount}を値引きします。引ききれない分は、この期間内に限り翌月に繰り越します（料金の例は、毎月同じご使用量として計算しています）。
discounts: "{discounts}を割り引きます（対象のお客さまのみ。料金表は割引前の額です）。"
late: 記載の料金は、早収期間{days}内にお支払いの場合の額（早収料金）です。期間を過ぎると、{rate}増しの額（遅収料金）になります。
whole: 1か月のご使用量に応じて、いずれか一つの料金表をご使用量の全体に適用します。
sliding: ご使用量を区分ごとに分け、それぞれの{price_name}で計算して合計します（スライド制）。基本料金は一律です。
season: "{month}検針分には、{season}（{months}検針分）の料金表を適用します。"
equipment: ガス料金は基本料金・従量料金・設備料金の合計です。設備料金は月額{amount}です。
adjustment_share: 基準単位料金には、{adjustment_name}に区分ごとの調整割合を掛けた額を加えます。
adjustment_share.cost: "{adjustment_name}には、区分ごとの調整割合を掛けます。"
unit_price_rounding: 基準単位料金に{adjustment_name}を加えた額は、端数を処理します（{rounding}）。
unit_price_rounding.cost: "{price_name}は、端数を処理します（{rounding}）。"
unit_price_rounding.fixed: "{price_name}は、端数を処理します（{rounding}）。"
tax_added: ガス料金は、税抜の料金を合計してから消費税（{rate}）を加えて計算します。
with_tax_rounding: 税込の{price_name}は、端数を処理して表示しています（{rounding}）。
cut_short: 「…」の付いた数は、続く桁の表示を省いています。計算には省く前の値を用いています。

# 訂正版と変更版
correction: "{corrected}検針分としてお知らせした料金に誤りがありました。お詫びして訂正いたします（{date}再発行）。"
correction_of_text: 先のお知らせの記載に誤りがありました。お詫びして訂正いたします（{date}再発行）。
change: "{corrected}検針分としてお知らせした料金を変更いたします（{date}再発行）。"
change_of_text: 先のお知らせの記載を変更いたします（{date}再発行）。
# 同じ日の訂正に続けて載せるときの形
change_brief: あわせて、{corrected}検針分の料金を変更いたします。
change_of_text_brief: あわせて、記載を変更いたします。
edition_replaced: これまでのどの版も、このお知らせに置き換えてください。
month_dropped: "{dropped}検針分にはこの料金を適用しないため、掲載を取りやめます。"

# estate
estate_addressee: "{area}のお客さま各位"
estate_addressee.plan: 「{area}」をご利用のお客さまへ
estate_title: "{month} 検針分のガス料金のお知らせ"
estate_greeting: 平素より弊社のガスをご利用いただき、誠にありがとうございます。
estate_lead: 原料費調整制度に基づき、{month}検針分の従量料金単価を次のとおりお知らせいたします。
estate_lead.cost: 原料価格から算定した{month}検針分の従量料金単価を、次のとおりお知らせいたします。
estate_lead.plain: "{month}検針分のガス料金を、次のとおりお知らせいたします。"
estate_lead_revised: 原料費調整制度（{revised}より改定）に基づく従量料金単価を、次のとおりお知らせいたします。
estate_lead_revised.cost: 原料価格から算定した従量料金単価（{revised}より改定）を、次のとおりお知らせいたします。
estate_lead_revised.plain: "{month}検針分のガス料金（{revised}より改定）を、次のとおりお知らせいたします。"
estate_base_source: "{terms_name}より"
estate_apply: 従量料金単価は、料金表の基準単位料金に従量料金単価調整額を加えた額です。
estate_apply.cost: 上の{adjustment_name}を、従量料金単価として適用します。
estate_apply.fixed: 従量料金単価は、料金表のとおりです。月ごとの調整はありません。
estate_apply_subsidy: 従量料金単価は、基準単位料金に従量料金単価調整額を加え、値引き額を差し引いた額です。
estate_apply_subsidy.cost: 従量料金単価は、上の{adjustment_name}から値引き額を差し引いた額です。
estate_apply_subsidy.fixed: 従量料金単価は、基準単位料金から値引き額を差し引いた額です。
estate_basic_charge: この調整によって基本料金が変わることはありません。
estate_basic_charge.cost: この算定によって基本料金が変わることはありません。
estate_basic_charge.fixed: ""

# explainer
explainer_title: 原料費調整制度に基づく単位料金の調整について
explainer_title.cost: 原料価格に基づく単位料金の算定について
explainer_title.plain: ガス料金について
explainer_about: 原料価格は、原油価格や為替レートなどによって変動します。その動きを速やかにガス料金へ反映するため、単位料金（1㎥あたりの料金）を{frequency}見直す仕組みです。
explainer_about.given: ガス料金は、基本料金と、ご使用量に応じた従量料金とからなります。単位料金（1㎥あたりの料金）には、月ごとの{adjustment_name}を反映します。
explainer_about.fixed: ガス料金は、基本料金と、ご使用量に応じた従量料金とからなります。単位料金（1㎥あたりの料金）に、月ごとの調整はありません。
explainer_base: 変動額を測る基準（基準平均原料価格）は、基準単位料金を定めたときの平均原料価格です。
explainer_base.rolling: 変動額を測る基準（基準平均原料価格）は、調整を行うたびに、そのとき用いた原料価格に改めます。
explainer_base.cost: 基準となる原料価格は設けず、各期間の平均原料価格から直接{adjustment_name}を求めます。
explainer_rate: 原料価格が{per_unit}100円変動するごとに、単位料金を1㎥あたり{with_tax}円（{coefficient} × {factor}）調整します。
explainer_schedule: 各期間の平均原料価格と基準平均原料価格との差を、それぞれ以下の検針分の料金に反映します。
explainer_schedule.cost: 各期間の平均原料価格を、それぞれ以下の検針分の料金に反映します。
explainer_price_source: ""
explainer_see_table: ご使用量の区分ごとの基準単位料金は、{terms_name}の料金表でご確認ください。
explainer_see_table.cost: ""
explainer_subsidy: "{subsidy_name}による1か月の値引き額は、【ガスご使用量 × {subsidy}円】（税込）です。"

# release
release_title: 原料費調整に基づくガス料金の調整について
release_title.cost: 原料価格に基づくガス料金の算定について
release_title.plain: ガス料金について
release_title_changed: ガス料金の変更について
release_basis: "{period}の平均原料価格"
release_basis_dated: 本日確定した{period}の平均原料価格
release_basis_inputs: この月の算定に用いる平均原料価格
release_basis_inputs.given: この月の{adjustment_name}
release_basis_subsidy: "{subsidy_name}による値引きの変更"
release_lead_table: 当社は、{month}検針分のガス料金を下記のとおりといたします。
release_lead: 当社は、{basis}に基づき、{month}検針分のガス料金（単位料金）を下記のとおりといたします。
release_lead_change: 当社は、{basis}に基づき、{month}検針分のガス料金（単位料金）を、{previous}検針分と比べて1㎥あたり{amount}{direction}ます。
release_lead_same: 当社は、{basis}に基づき、{month}検針分のガス料金（単位料金）を、{previous}検針分と同額に据え置きます。
release_lead_subsidy: "{month}検針分のガス料金（単位料金）は、{change}を含めて、{previous}検針分と比べて1㎥あたり{amount}{direction}なります。"
release_household_subsidy: "{model_name}（1か月のご使用量{usage}㎥）のガス料金は、{change}を含めて、{previous}検針分より{amount}円{direction}なります。"
release_household_change: "{model_name}（1か月のご使用量{usage}㎥）のガス料金は、{previous}検針分より{amount}円の{direction}となります。"
release_household_same: "{model_name}（1か月のご使用量{usage}㎥）のガス料金は、{previous}検針分と変わりません。"
release_subsidy: なお、{month}検針分の料金は、{subsidy_name}による値引き（1㎥あたり{subsidy}円、税込）を反映した額です。
release_model: "{model_name}は、1か月に{usage}㎥のガスをお使いになる場合を想定しています。"
release_subsidy_heading: "{subsidy_name}"
release_outline: 為替レートや原油価格などによる原料価格の動きに合わせて、単位料金（1㎥あたりの料金）を{frequency}調整します。
release_outline.cost: 為替レートや原油価格などによる原料価格の動きに合わせて、単位料金（1㎥あたりの料金）を{frequency}算定します。
release_compare: 調整額は、{terms_name}に定める「基準平均原料価格」と、「平均原料価格」との差から求めます。
release_compare.cost: "{adjustment_name}は、{terms_name}に定める算定式により、「平均原料価格」から求めます。"
release_compare.rolling: 調整幅は、「基準平均原料価格」と「平均原料価格」との差から求め、前回までの調整額に加えます。
release_window: 平均原料価格は、{start}から見て{window}の実績（{inputs}）から算定します。

# 値動きの理由。_brief の付いた文は、チラシとサイトの内訳に載せる短い形です
reason_revised: "{month}検針分から、ガス料金を改定します。"
reason_revised_brief: "{things}を見直します。"
reason_given_by_supplier: （理由：{reason}）
reason_given_by_supplier_brief: （理由：{reason}）
reason_season: "{month}検針分から、{season}の料金表に切り替わります。"
reason_season_brief: "{season}の料金表に切り替わります。"
reason_season_before: （{last_month}は{season}の料金表）
reason_season_before_brief: ""
reason_tax: 消費税率が{before}から{after}に変わります。
reason_cap: 料金に反映する平均原料価格の上限が、{before}から{after}に変わります。
reason_cap_brief: 原料価格の上限が、{before}から{after}に変わります。
reason_cap_starts: 料金に反映する平均原料価格に、上限（{after}）を設けます。
reason_cap_starts_brief: 原料価格に上限（{after}）を設けます。
reason_cap_ends: 料金に反映する平均原料価格の上限（{before}）がなくなります。
reason_cap_ends_brief: 原料価格の上限（{before}）がなくなります。
reason_given: 1㎥あたりの{adjustment_name}が、{before}から{after}に変わります。
reason_given_brief: 1㎥あたり{before}から{after}に変わります。
reason_fuel: 平均原料価格が{before}から{after}に{moved}ため、{adjustment_name}が1㎥あたり{amount}{direction}ます。
reason_fuel.rolling: 平均原料価格が、基準の{before}から{after}に{moved}ため、調整額が1㎥あたり{amount}{direction}ます。
reason_fuel_brief: "{went}ました（{before} → {after}）。"
reason_fuel_brief.rolling: 前回の調整のときより{went}ました（{before} → {after}）。
reason_fuel_price: 平均原料価格が、{before}から{after}になりました。
reason_fuel_price_brief: "{went}ました（{before} → {after}）。"
reason_old_formula: （改定前の算定式で比べています）
reason_old_formula_brief: 改定前の計算方法で比べた額です。
reason_cap_now: 上限（{cap}）を超えた分は反映していません。
reason_cap_now_brief: 上限を超えた分は、料金に含めていません。
reason_cap_before: "{last_month}は、上限（{cap}）で算定していました。"
reason_cap_before_brief: "{last_month}は、上限までの額で計算していました。"
reason_band_now: この月は基準との差が小さいため、調整額は0円です。
reason_band_now_brief: 基準との差が小さく、この月の調整はありません。
reason_band_before: "{last_month}は基準との差が小さく、調整額は0円でした。"
reason_band_before_brief: "{last_month}は、調整がありませんでした。"
reason_held: 見直しを行う月ではないため、{adjustment_name}は{last_month}と同じです。
reason_held_brief: この月は、見直しを行いません。
reason_flat: 平均原料価格が変わらなかったため、{adjustment_name}は{last_month}と同じです。
reason_flat.given: "{adjustment_name}は{last_month}と同じです。"
reason_flat_brief: 動きはありません。
reason_capped: 平均原料価格は{before}から{after}になりましたが、どちらも上限を超えているため、{adjustment_name}は{last_month}と同じです。
reason_capped_brief: 上限を超えたままのため、料金には影響しません。
reason_dead_band: 平均原料価格は{before}から{after}になりましたが、基準との差が小さいため、調整は行いません。
reason_dead_band_brief: 基準との差が小さいため、調整は行いません。
reason_small: 平均原料価格は{before}から{after}になりましたが、{adjustment_name}は{last_month}と同じです。
reason_small_brief: 動きが小さく、料金には影響しません。
reason_subsidy: "{subsidy_name}による値引きが、1㎥あたり{before}円から{after}円に{phase}します（税込）。"
reason_subsidy_brief: "{subsidy_name}が、1㎥あたり{before}円から{after}円になります。"
reason_subsidy_starts: "{subsidy_name}による値引き（1㎥あたり{after}円、税込）が始まります。"
reason_subsidy_starts_brief: "{subsidy_name}（1㎥あたり{after}円）が始まります。"
reason_subsidy_ends: "{subsidy_name}による値引き（1㎥あたり{before}円）は、{last_month}で終了です。"
reason_subsidy_ends_brief: "{subsidy_name}（1㎥あたり{before}円）がなくなります。"
reason_contract_subsidy_ends: 「{scheme}」による値引きは、{last_month}で終了です。
reason_contract_subsidy_ends_brief: 「{scheme}」がなくなります。
reason_contract_subsidy_was: （値引き額は税込{before}でした）
reason_contract_subsidy_was_brief: ""
reason_contract_subsidy_starts: 「{scheme}」による値引き（{after}、税込）が始まります。
reason_contract_subsidy_starts_brief: 「{scheme}」（{after}）が始まります。
reason_contract_subsidy: 「{scheme}」による値引きが、{before}から{after}（税込）に{phase}します。
reason_contract_subsidy_brief: 「{scheme}」が、{before}から{after}になります。
reason_carried_subsidy: 「{scheme}」の残りを、引き続き値引きします。
reason_carried_subsidy_last: 「{scheme}」の残りを、この月で使い切ります。
reason_carried_subsidy_used_up: 「{scheme}」は、{last_month}で使い切りました。

# ほかのお客さまへの影響。{bill} は「月10㎥で3月検針分より55円高くなります」などです
others_heading: あわせてご確認ください
others_caveat: ただし、高くなる場合があります。下の説明をご確認ください。
spread_partial: ご使用量が月{usages}なります。
spread_mixed: ご使用量が月{usages}なります。
spread_uneven: ご使用量により、増減は異なります。
spread_rounding: （境目の近くでは、端数処理により異なる場合があります）
others_example: "{bill}。"
others_tier: ご使用量が多く、料金表の{tiers}に当たる場合は、改定前より高くなることがあります。
others_discount: "{discount}をご利用の場合は、{bill}。"
others_discount_ends: "{discount}がなくなります。ご利用中の場合は、{bill}。"
others_discount_starts: "{discount}が始まります。対象の場合は、{bill}。"
others_late: お支払いが早収期間を過ぎた場合（{rate}増し）は、{bill}。
others_late_ends: 遅収料金がなくなります。お支払いが早収期間を過ぎていた場合は、{bill}。
others_late_sooner: 早収期間が{before}日間から{after}日間に短くなります。過ぎた場合は、{bill}。
others_season: "{when}は、{bill}。"
others_equipment: 設備料金の見直しにより、どのお客さまも{bill}。
others_coefficient: 原料価格が動いたときの料金の上がり下がりは、改定前より{direction}なります。
others_cap: 原料価格が{cap}を超える月は、どのお客さまも改定前より高くなります。
others_cap_example: たとえば{price}の月は、{bill}。
others_floating: これからは{adjustment_name}により、月ごとに高くなることも安くなることもあります。

# チラシとサイト
summary_addressee: "{area}のお客さまへ"
summary_addressee.plan: 「{area}」をご利用のお客さまへ
summary_about: "{price_name}は、原料の輸入価格に合わせて{frequency}見直しています（原料費調整制度）。"
summary_about.cost: "{price_name}は、原料価格から{frequency}算定しています。"
summary_about.given: "{price_name}には、月ごとの{adjustment_name}を反映しています。"
summary_about.fixed: "{price_name}に、月ごとの調整はありません。"
summary_no_table: 実際の{price_name}は、ご契約の基準単位料金に{adjustment_name}（値引きのある月は値引き後の額）を加えたものです。
summary_no_table.cost: 実際の{price_name}は、算定単価（値引きのある月は値引き後の額）です。
summary_subsidy_share: 月に{usage}㎥の料金は、値引きにより{amount}円安くなった額です。
summary_whole_month: 金額は1か月分（税込）です。日割り計算などにより、ご請求額と異なる場合があります。
lookup_carried: 繰り越す値引きの残額は、前の月までも同じご使用量だったものとして計算しています。
supply_ends: "「{area}」の料金でのガスの供給は、{last}検針分をもって終了です。このページには、それまでの料金を記録として掲載しています。"
