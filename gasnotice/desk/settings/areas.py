"""The list of areas, one area's terms, and the small changes to an area."""

from functools import partial

from flask import redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.desk.forms import attempt, page, read_field, refusals
from gasnotice.desk.listing import area_words, listing
from gasnotice.desk.settings.routing import blueprint, find_area, find_entry, finish, posted
from gasnotice.desk.state import current_workspace, is_set_up
from gasnotice.inputs.spellings.text import parse_name
from gasnotice.office.settings import area_edits
from gasnotice.office.settings.bulk_revision import newest_revisions


@blueprint.get("/areas")
def areas() -> ResponseReturnValue:
    if not is_set_up():
        return redirect(url_for(".wizard"))
    data = current_workspace().data
    found = listing(data.entries.values(), lambda entry: area_words(entry.area) if entry.area else entry.id)
    return page(
        "settings/areas",
        listing=found,
        loose=data.loose,
        sound=data.areas,
        revisions=newest_revisions(current_workspace()),
    )


@blueprint.get("/areas/<area_id>")
def area(area_id: str) -> ResponseReturnValue:
    if find_entry(area_id).area is None:
        return redirect(url_for(".repair", area_id=area_id), 303)
    found = find_area(area_id)
    return page("settings/area", area=found, removable=area_edits.is_removable(current_workspace(), found))


@blueprint.route("/areas/<area_id>/name", methods=["GET", "POST"])
def rename(area_id: str) -> ResponseReturnValue:
    found = find_area(area_id)
    if posted():
        name = read_field("name", parse_name, missing="地区の名前を入力してください。")
        kana = read_field("kana", parse_name)
        if name and not refusals():
            with attempt():
                files = area_edits.rename_area(current_workspace(), found, name, kana or "")
                return finish(files, "名前を保存しました。", url_for(".area", area_id=area_id))
    return page("settings/rename", area=found)


@blueprint.route("/areas/<area_id>/close", methods=["GET", "POST"])
def close(area_id: str) -> ResponseReturnValue:
    found = find_area(area_id)
    if posted():
        last, confirmation = None, "供給の終了を取り消しました。"
        if "reopen" not in request.form:
            last = read_field(
                "last", partial(area_edits.last_month, found), missing="最後の検針月を入力してください。"
            )
            confirmation = "供給の終了を保存しました。"
        if not refusals():
            with attempt():
                files = area_edits.close_area(current_workspace(), found, last)
                return finish(files, confirmation, url_for(".area", area_id=area_id))
    return page("settings/close", area=found)


@blueprint.route("/areas/<area_id>/cancel", methods=["GET", "POST"])
def cancel(area_id: str) -> ResponseReturnValue:
    found, address = find_area(area_id), url_for(".area", area_id=area_id)
    if len(found.terms) == 1 or (posted() and request.form.get("start") != str(found.terms[-1].start)):
        return redirect(address, 303)
    if posted():
        with attempt():
            return finish(
                area_edits.cancel_revision(current_workspace(), found), "改定を取り消しました。", address
            )
    return page("settings/cancel", area=found)


@blueprint.route("/areas/<area_id>/remove", methods=["GET", "POST"])
def remove(area_id: str) -> ResponseReturnValue:
    found = find_area(area_id)
    if posted():
        with attempt():
            return finish(
                area_edits.remove_area(current_workspace(), found), "地区を削除しました。", url_for(".areas")
            )
    return page("settings/remove", area=found)
