# 料金一覧の文面です。差し替え方は shared/wording.yaml と同じです。
list_addressee: お客さま各位
list_title: "{month}検針分 ガス料金一覧"
list_greeting: 平素より弊社のガスをご利用いただき、誠にありがとうございます。
list_lead: "{month}検針分のガス料金を、次のとおりお知らせいたします。"
list_find: ご契約の料金表をご覧ください。
list_index: 掲載ページは、巻末の索引でお探しいただけます。
list_numbers: 名称の横の番号は、後ろの「料金の算定」の番号です。
list_bills: 料金の例は1か月分です。日割りなどでご請求額と異なる場合があります。
list_before_tax: 料金表の（　）内は税抜の額です。
list_capped: ＊は、平均原料価格が上限を超えたため、上限の額で算定したものです。
list_conditions: ご利用いただける料金は、ご契約やお住まいの地区により異なる場合があります。
