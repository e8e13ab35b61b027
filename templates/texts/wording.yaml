# 検針票・メール・自社サイトに貼り付ける文面です。書き換え方は shared/wording.yaml と同じです。

# 検針票の一文。Shift_JIS で160バイト（全角80字）までで、㎥ は m3 になります。
# {basis} は「税込」や「税込・月10㎥の場合」です。
slip_change: "{month}検針分のガスの{price_name}は、前月より1㎥あたり{amount}円{direction}ます（{basis}）。"
slip_same: "{month}検針分のガスの{price_name}は、前月と同じです（{basis}）。"
slip_price: "{month}検針分のガスの{price_name}は、1㎥あたり{amount}円です（{basis}）。"
slip_adjustment: "{month}検針分のガスの{adjustment_name}は、1㎥あたり{amount}円です（{basis}）。"
# 続けて載せる文。当てはまるものを上から順に載せ、収まらないものは省きます。
slip_bill: "料金は月{usage}㎥で{amount}円{direction}なります。"
slip_caveat: 料金は高くなる場合があります。
slip_ending: この料金は今回で終了です。
slip_causes: "前月との違い：{causes}"

# メール
mail_subject: "{month}検針分のガス料金のお知らせ（{area}）"
mail_addressee: ガスをお使いのお客さまへ
mail_greeting: いつもご利用いただき、ありがとうございます。「{area}」の{month}検針分のガス料金をお知らせします。
mail_more: くわしくは、こちらのページでご覧いただけます。

# 自社サイト
web_title: "{month}検針分のガス料金（{area}）"
