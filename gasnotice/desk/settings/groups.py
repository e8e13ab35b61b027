"""Dividing a supplier's areas into groups, each of which has a price list of its own."""

from functools import partial

from flask import abort, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.desk.forms import attempt, page, read_field, refusals, refuse
from gasnotice.desk.settings.routing import blueprint, find_supplier, finish, posted
from gasnotice.desk.state import current_workspace
from gasnotice.office.settings.price_list_groups import group_name, save_group


@blueprint.get("/company/<supplier_id>/groups")
def groups(supplier_id: str) -> ResponseReturnValue:
    supplier = find_supplier(supplier_id)
    return page("settings/groups", supplier=supplier, areas=current_workspace().data.areas_of(supplier))


@blueprint.route("/company/<supplier_id>/new-group", methods=["GET", "POST"])
@blueprint.route("/company/<supplier_id>/groups/<group_id>", methods=["GET", "POST"])
def group(supplier_id: str, group_id: str | None = None) -> ResponseReturnValue:
    workspace, supplier = current_workspace(), find_supplier(supplier_id)
    if group_id and group_id not in supplier.groups:
        abort(404)
    address = url_for(".groups", supplier_id=supplier_id)
    if posted() and group_id and "remove" in request.form:
        with attempt():
            return finish(
                save_group(workspace, supplier, group_id, "", ()), "グループをなくしました。", address
            )
    elif posted():
        name = read_field(
            "name", partial(group_name, supplier, group_id), missing="グループの名前を入力してください。"
        )
        if not (members := request.form.getlist("areas")):
            refuse("areas", "グループに入れる地区を選んでください。")
        if name and not refusals():
            with attempt():
                return finish(
                    save_group(workspace, supplier, group_id, name, members),
                    "グループを保存しました。",
                    address,
                )
    return page(
        "settings/group", supplier=supplier, group_id=group_id, areas=workspace.data.areas_of(supplier)
    )
