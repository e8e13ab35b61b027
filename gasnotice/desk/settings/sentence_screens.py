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
# The commonest placeholders, as the desk shows them and takes them.
_PLACEHOLDERS = {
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
    "{price_name}": "{1㎥あたりの料金の呼び名}",
    "{model_name}": "{標準的なお客さまの呼び名}",
    "{bill}": "{料金の増減}",
    "{discount}": "{割引名}",
    "{terms_name}": "{料金の定めの呼び名}",
}


def _shown(sentences: Mapping[str, str]) -> dict[str, str]:
    return {key: swapped(sentence, _PLACEHOLDERS) for key, sentence in sentences.items()}


def _name(key: str) -> str:
    return _NAMED.get(key.partition(".")[0], "")


@blueprint.get("/company/<supplier_id>/wording")
def wording(supplier_id: str) -> ResponseReturnValue:
    supplier = find_supplier(supplier_id)
    sentences = _shown({**sentences_of(current_workspace(), supplier), **supplier.wording})
    named = {key: name for key in sentences if (name := _name(key))}
    keys = sorted(
        sentences,
        key=lambda key: (key not in named, key not in supplier.wording, not key.startswith(supplier.layout)),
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
            own = swapped(halved, {shown: name for name, shown in _PLACEHOLDERS.items()})
        with attempt(), at_field("sentence"):
            files = reword(current_workspace(), supplier, key, own)
            return finish(files, "文面を保存しました。", url_for(".wording", supplier_id=supplier_id))
    own = _shown(supplier.wording).get(key)
    return page(
        "settings/sentence", supplier=supplier, own=own, standard=standard, label=_name(key) or "文面"
    )
