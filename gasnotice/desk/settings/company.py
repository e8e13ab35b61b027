"""A supplier's name and contact, its logo, the form of its notices, and leaving practice."""

from flask import abort, flash, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.problems import error, msg
from gasnotice.core.suppliers import Supplier
from gasnotice.desk.forms import attempt, done, page, refusals, refuse, seen_versions
from gasnotice.desk.settings.controls import Choice, Text
from gasnotice.desk.settings.routing import at_field, blueprint, find_supplier, finish, posted, suppliers
from gasnotice.desk.settings.value_forms import Form, Section
from gasnotice.desk.state import current_workspace, is_set_up, the_desk
from gasnotice.inputs.keys import fields as f
from gasnotice.office.output import Output
from gasnotice.office.settings import company_edits
from gasnotice.office.settings.supplier_editor import SupplierEditor

NAME = Text(("name",), "会社名", "お知らせの差出人になります")
KIND = Choice(
    ("kind",),
    "ガスの種類",
    size="radios",
    choices={"city": "都市ガス", "community": "コミュニティーガス（簡易ガス）", "lp": "LPガス"},
    kind=f.MaybeKind,
)
PHONE = Text(("contact", "phone"), "電話番号", size="short")

_DETAILS = (
    NAME,
    Text(("contact", "department"), "窓口の名前", "例：お客さまセンター"),
    PHONE,
    Text(("contact", "hours"), "受付時間", "例：平日 9時～17時"),
    Text(("contact", "email"), "メールアドレス"),
    Text(("contact", "address"), "住所", size="long"),
    Text(("site_url",), "サイトのアドレス", "入れると、チラシに QR コードが付きます", size="long"),
    KIND,
)
LAYOUT = Choice(
    ("layout",),
    "様式",
    size="radios",
    choices={"estate": "団地向け", "release": "発表文", "explainer": "制度の説明つき"},
    notes={
        "estate": "あいさつ文に続けて、計算の過程と料金表を載せます",
        "release": "前月との比較と、標準的なご家庭への影響を載せます",
        "explainer": "原料費調整制度のしくみから説明します",
    },
)
_LOOK = (
    LAYOUT,
    Choice(
        ("cover",),
        "料金のまとめのページ",
        size="radios",
        default="false",
        choices={"true": "先頭に付ける", "false": "付けない"},
        notes={"true": "「いくらになるか、なぜか」を大きな字で1ページにまとめます"},
        kind=f.Truth,
    ),
    Choice(
        ("pages",),
        "1通に載せる月",
        choices={
            "0": "その月だけ",
            "-1..0": "前月とその月",
            "0..1": "その月と翌月",
            "-1..1": "前月・その月・翌月",
        },
        kind=f.Pages,
        describe=lambda window: f"{-window.first}か月前から{window.last}か月後まで",
    ),
    Choice(
        ("era",), "年の書き方", choices={"": "様式に合わせる", "false": "西暦", "true": "和暦"}, kind=f.Truth
    ),
)
_FORMS = {
    "details": Form((Section("会社名と連絡先", _DETAILS),)),
    "look": Form((Section("お知らせの様式", _LOOK),)),
}


def _address(supplier: Supplier) -> str:
    return url_for(".company", supplier_id=supplier.id)


@blueprint.get("/company")
@blueprint.get("/company/<supplier_id>")
def company(supplier_id: str | None = None) -> ResponseReturnValue:
    if not is_set_up():
        return redirect(url_for(".wizard"))
    workspace, every = current_workspace(), suppliers()
    if supplier_id is None and len(every) != 1:
        return page("settings/suppliers", suppliers=every.values(), data=workspace.data, kinds=KIND.choices)
    supplier = find_supplier(supplier_id or next(iter(every)))
    keys = SupplierEditor(workspace.data.path, supplier).keys
    words = {part: form.words(keys) for part, form in _FORMS.items()}
    return page("settings/company", supplier=supplier, words=words, several=len(every) > 1)


@blueprint.route("/company/<supplier_id>/<any(details, look):part>", methods=["GET", "POST"])
def details(supplier_id: str, part: str) -> ResponseReturnValue:
    workspace, supplier, form = current_workspace(), find_supplier(supplier_id), _FORMS[part]
    keys = SupplierEditor(workspace.data.path, supplier).keys
    shown = form.shown(keys)
    if posted():
        typed = {name: text for name, text in request.form.items() if text != request.form.get(f"was.{name}")}
        changes = form.changes(shown | typed, keys)  # a field left alone keeps what someone else has saved
        form.refuse(request.form, company_edits.faults_in_details(changes))
        if not refusals():
            with attempt():
                files = company_edits.edit_details(workspace, supplier, changes)
                return finish(files, f"{form.sections[0].title}を保存しました。", _address(supplier))
    return page("settings/details", supplier=supplier, part=form.sections[0], typed=shown)


@blueprint.route("/company/<supplier_id>/logo", methods=["GET", "POST"])
def logo(supplier_id: str) -> ResponseReturnValue:
    workspace, supplier = current_workspace(), find_supplier(supplier_id)
    if posted():
        with attempt(), at_field("logo"):
            if "remove" in request.form:
                files = company_edits.edit_details(workspace, supplier, {"logo": None})
                return finish(files, "ロゴを外しました。", _address(supplier))
            if upload := request.files.get("logo"):
                files = company_edits.set_logo(workspace, supplier, upload.read())
                return finish(files, "ロゴを保存しました。", _address(supplier))
            refuse("logo", "ロゴの画像を選んでください。")
    return page("settings/logo", supplier=supplier)


@blueprint.get("/company/<supplier_id>/logo/image")
def logo_image(supplier_id: str) -> ResponseReturnValue:
    name = find_supplier(supplier_id).logo or abort(404)
    return send_file((current_workspace().data.path / name).absolute())


@blueprint.route("/company/<supplier_id>/practice", methods=["GET", "POST"])
def practice(supplier_id: str) -> ResponseReturnValue:
    supplier = find_supplier(supplier_id)
    if not supplier.sample:
        return redirect(_address(supplier), 303)
    if posted():
        with attempt():
            desk = the_desk()
            if desk.background.running:
                raise error(None, msg("Other work is under way. Wait for it to end, or cancel it."))
            left = company_edits.end_practice(
                current_workspace(), supplier, seen_versions(), Output(desk.output)
            )
            desk.background.last = None
            if left:
                flash("練習で作ったファイルに、消せなかったものがあります。使わないでください。")
            return done("練習を終えました。これからのお知らせに「見本」は付きません。", _address(supplier))
    firm = company_edits.practising_with(current_workspace(), supplier)
    areas = [area for member in firm for area in current_workspace().data.areas_of(member)]
    return page("settings/practice", supplier=supplier, areas=areas)
