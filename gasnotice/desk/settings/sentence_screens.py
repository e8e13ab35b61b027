"""Changing the sentences of a supplier's documents."""

from collections.abc import Mapping

from flask import abort, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.desk.forms import attempt, page
from gasnotice.desk.listing import listing
from gasnotice.desk.settings.controls import swapped
from gasnotice.desk.settings.routing import at_field, blueprint, find_supplier, finish, posted
from gasnotice.desk.state import current_workspace
from gasnotice.office.settings.company_edits import reword, sentences_of

_NAMED = {
    "terms_name": "料金の定めの呼び名",
    "subsidy_name": "値引きの呼び名",
    "price_name": "1㎥あたりの料金の呼び名",
    "model_name": "標準的なお客さまの呼び名",
    "closing": "結びのことば",
}
_PASTED = {
    "slip_": "検針票に貼り付ける文",
    "mail_": "メールに貼り付ける文",
    "web_": "自社サイトに貼り付ける見出し",
}
# Each placeholder, as the desk shows it and takes it.
PLACEHOLDER_NAMES = {
    "{area}": "{地区名}",
    "{month}": "{検針月}",
    "{previous}": "{前月}",
    "{last_month}": "{前の検針分}",
    "{before}": "{前}",
    "{after}": "{後}",
    "{amount}": "{金額}",
    "{usage}": "{使用量}",
    "{date}": "{日付}",
    "{frequency}": "{見直しの間隔}",
    "{rounding}": "{端数処理}",
    "{subsidy}": "{値引き額}",
    "{scheme}": "{支援事業名}",
    "{adjustment_name}": "{調整額の呼び名}",
    "{subsidy_name}": "{値引きの呼び名}",
    "{terms_name}": "{料金の定めの呼び名}",
    "{price_name}": "{1㎥あたりの料金の呼び名}",
    "{model_name}": "{標準的なお客さまの呼び名}",
    "{bill}": "{料金の増減}",
    "{discount}": "{割引名}",
    "{discounts}": "{割引の内容}",
    "{priced}": "{試算に使う月}",
    "{footing}": "{試算の条件}",
    "{source}": "{条件のもと}",
    "{names}": "{含まないもの}",
    "{last}": "{最後の月}",
    "{later}": "{変更のある月}",
    "{causes}": "{変わる点}",
    "{shares}": "{原料の割合}",
    "{cap}": "{上限}",
    "{ratio}": "{上限の割合}",
    "{working}": "{計算式}",
    "{band}": "{調整しない幅}",
    "{sources}": "{出典}",
    "{input}": "{値の名前}",
    "{inputs}": "{値の名前の一覧}",
    "{months}": "{対象の月}",
    "{run}": "{同じ額の期間}",
    "{per_unit}": "{単位あたり}",
    "{coefficient}": "{調整係数}",
    "{with_tax}": "{税込の係数}",
    "{factor}": "{税込にする倍率}",
    "{start}": "{起点の月}",
    "{window}": "{算定に使う月}",
    "{period}": "{算定期間}",
    "{days}": "{日数}",
    "{rate}": "{率}",
    "{season}": "{季節}",
    "{when}": "{季節と月}",
    "{corrected}": "{改める月}",
    "{dropped}": "{取りやめる月}",
    "{revised}": "{改定した月}",
    "{basis}": "{根拠や条件}",
    "{direction}": "{上げ下げ}",
    "{moved}": "{上がった・下がった}",
    "{went}": "{上がり・下がり}",
    "{change}": "{値引きの変化}",
    "{phase}": "{拡大・縮小}",
    "{things}": "{見直すもの}",
    "{reason}": "{理由}",
    "{usages}": "{使用量と増減}",
    "{tiers}": "{料金表の名前}",
    "{price}": "{原料価格の例}",
}


def _shown(sentences: Mapping[str, str]) -> dict[str, str]:
    return {key: swapped(sentence, PLACEHOLDER_NAMES) for key, sentence in sentences.items()}


def _name(key: str) -> str:
    pasted = (name for prefix, name in _PASTED.items() if key.startswith(prefix))
    return _NAMED.get(key.partition(".")[0]) or next(pasted, "")


@blueprint.get("/company/<supplier_id>/wording")
def wording(supplier_id: str) -> ResponseReturnValue:
    supplier = find_supplier(supplier_id)
    sentences = _shown({**sentences_of(current_workspace(), supplier), **supplier.wording})
    named = {key: name for key in sentences if (name := _name(key))}
    keys = sorted(
        sentences,
        key=lambda key: (
            key.partition(".")[0] not in _NAMED,
            key not in supplier.wording,
            not key.startswith(supplier.layout),
        ),
    )
    found = listing(keys, lambda key: f"{_name(key)} {sentences[key]}")
    return page("settings/wording", supplier=supplier, listing=found, sentences=sentences, named=named)


@blueprint.route("/company/<supplier_id>/wording/<key>", methods=["GET", "POST"])
def sentence(supplier_id: str, key: str) -> ResponseReturnValue:
    supplier = find_supplier(supplier_id)
    standard = _shown(sentences_of(current_workspace(), supplier)).get(key)
    if standard is None:
        abort(404)
    if posted():
        typed = request.form.get("sentence", "").replace("\r\n", "\n").strip()
        own = None
        if "reset" not in request.form and typed != standard:
            halved = swapped(typed, {"｛": "{", "｝": "}"})
            own = swapped(halved, {shown: name for name, shown in PLACEHOLDER_NAMES.items()})
        with attempt(), at_field("sentence"):
            files = reword(current_workspace(), supplier, key, own)
            return finish(files, "文面を保存しました。", url_for(".wording", supplier_id=supplier_id))
    own = _shown(supplier.wording).get(key)
    return page(
        "settings/sentence", supplier=supplier, own=own, standard=standard, label=_name(key) or "文面"
    )
