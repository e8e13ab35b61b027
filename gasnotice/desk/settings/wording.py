"""Changing the sentences of a supplier's documents."""

from flask import abort, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.problems import Fault
from gasnotice.desk.filters import japanese
from gasnotice.desk.forms import attempt, page, refuse
from gasnotice.desk.listing import listing
from gasnotice.desk.settings.routing import blueprint, find_supplier, finish, posted
from gasnotice.desk.state import current_books
from gasnotice.office.settings.company_edits import reword, sentences_of

_NAMED = {
    "terms_name": "料金の定めの呼び名",
    "subsidy_name": "値引きの呼び名",
    "closing": "結びのことば",
}


def _name(key: str) -> str:
    return _NAMED.get(key.partition(".")[0], "")


@blueprint.get("/company/<supplier_id>/wording")
def wording(supplier_id: str) -> ResponseReturnValue:
    supplier = find_supplier(supplier_id)
    sentences = sentences_of(current_books(), supplier)
    named = {key: name for key in sentences if (name := _name(key))}
    keys = sorted(sentences, key=lambda key: (key not in named, key not in supplier.wording))
    found = listing(keys, lambda key: f"{_name(key)} {sentences[key]} {supplier.wording.get(key, '')}")
    return page("settings/wording", supplier=supplier, listing=found, standard=sentences, named=named)


@blueprint.route("/company/<supplier_id>/wording/<key>", methods=["GET", "POST"])
def sentence(supplier_id: str, key: str) -> ResponseReturnValue:
    supplier = find_supplier(supplier_id)
    standard = sentences_of(current_books(), supplier).get(key)
    if standard is None:
        abort(404)
    if posted():
        typed = request.form.get("sentence", "").replace("\r\n", "\n").strip()
        own = None if "reset" in request.form or typed == standard else typed
        with attempt():
            try:
                files = reword(current_books(), supplier, key, own)
                return finish(files, "文面を保存しました。", url_for(".wording", supplier_id=supplier_id))
            except Fault as fault:
                refuse("sentence", japanese(fault.message))
    return page(
        "settings/sentence", supplier=supplier, key=key, standard=standard, label=_name(key) or "文面"
    )
