"""Revising many areas together: the form, old beside new, the saving, and the letters."""

from dataclasses import replace
from io import BytesIO

from flask import abort, flash, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.desk.forms import attempt, page, refusals, refuse
from gasnotice.desk.settings.brought_sheets import READ_AGAIN
from gasnotice.desk.settings.revising_form import PRICES, ROUNDINGS, Asked, chosen_ids, read_asked
from gasnotice.desk.settings.routing import blueprint, finish, posted, save_proposal
from gasnotice.desk.settings.unsaved_forms import Draft, discard, keep, kept
from gasnotice.desk.state import current_workspace, end_turn, is_set_up, remembered
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.office.settings.bulk_revision import BulkRevision, cancel_revisions, plan_revision, revised_in
from gasnotice.office.settings.price_moves import moved_prices
from gasnotice.office.settings.revision_letters import joined_letters, plan_joined_letters
from gasnotice.office.settings.tariff_workbook import SheetRevisions, revisions_in_sheet, tariff_workbook
from gasnotice.office.workspace import Workspace

_MOST_FIELDS = 20_000  # each ticked area is a part of the upload


@blueprint.route("/revise", methods=["GET", "POST"])
@blueprint.route("/revise/<token>/form", methods=["GET", "POST"])
def revise_together(token: str | None = None) -> ResponseReturnValue:
    request.max_form_parts = _MOST_FIELDS
    if not is_set_up():
        return redirect(url_for(".wizard"), 303)
    workspace, draft = current_workspace(), kept(token) if token else Draft()
    before = _asked(draft) if token else None
    if posted() and "download" in request.form:
        areas = [workspace.data.area(area_id) for area_id in chosen_ids()]
        if not refusals():
            return _download(tariff_workbook(workspace, areas), "料金表（改定の入力用）.xlsx")
    elif posted() and (asked := read_asked(before)):
        typed = {name: text for name, text in request.form.items() if name != "pasted"}
        return redirect(url_for(".confirm_together", token=keep(Draft(typed, asked))), 303)
    in_supply = [area.id for area in workspace.data.areas if not area.terms[-1].until]
    return page(
        "settings/revise_together",
        data=workspace.data,
        typed=draft.typed,
        chosen=before.area_ids if before else in_supply,
        sheet=before and before.sheet,
        prices=PRICES,
        roundings=ROUNDINGS,
    )


@blueprint.route("/revise/<token>", methods=["GET", "POST"])
def confirm_together(token: str) -> ResponseReturnValue:
    draft = kept(token)
    asked = _asked(draft)
    plan, read = _plan(asked)
    if posted():
        sheet = asked.sheet and asked.sheet.as_posted(with_tax=True)
        now = replace(asked, sheet=sheet, despite_strangers="despite_strangers" in request.form)
        was_shown = now == asked and request.form.get("sent", type=int) == draft.sent
        if not (was_shown and "save" in request.form and plan.proposal):
            draft.subject, draft.sent = now, draft.sent + 1
            if "save" in request.form:
                flash(READ_AGAIN)
            return redirect(url_for(".confirm_together", token=token), 303)
        with attempt():
            said = f"{len(plan.revised)}地区の改定を保存しました。"
            response = save_proposal(plan.proposal, said, url_for(".revision", start=plan.start))
            discard(token)
            return response
    return page("settings/confirm_together", token=token, draft=draft, asked=asked, plan=plan, read=read)


@blueprint.get("/revise/<token>/letters")
def draft_letters(token: str) -> ResponseReturnValue:
    plan, _ = _plan(_asked(kept(token)))
    workspace = plan.proposal.workspace if plan.proposal else abort(404)
    return _letters(
        workspace, [revision.area.id for revision in plan.revised], plan.start, "（保存前の確認用）"
    )


@blueprint.route("/revisions/<month:start>", methods=["GET", "POST"])
def revision(start: Month) -> ResponseReturnValue:
    """The areas whose newest terms start in this month. Some or all of those revisions can be taken back."""
    areas = revised_in(current_workspace(), start)
    if not areas:
        return redirect(url_for(".areas"), 303)
    if posted():
        if chosen := request.form.getlist("areas"):
            with attempt():
                files = cancel_revisions(current_workspace(), start, chosen)
                return finish(files, f"{len(chosen)}地区の改定を取り消しました。", url_for(".areas"))
        else:
            refuse("areas", "改定を取り消す地区を選んでください。")
    return page("settings/revision", start=start, areas=areas)


@blueprint.get("/revisions/<month:start>/letters")
def letters(start: Month) -> ResponseReturnValue:
    workspace = current_workspace()
    return _letters(workspace, [area.id for area in revised_in(workspace, start)] or abort(404), start, "")


def _asked(draft: Draft) -> Asked:
    return draft.subject if isinstance(draft.subject, Asked) else abort(404)


def _plan(asked: Asked) -> tuple[BulkRevision, SheetRevisions | None]:
    def work() -> tuple[BulkRevision, SheetRevisions | None]:
        workspace = current_workspace()
        areas = [workspace.data.area(area_id) for area_id in asked.area_ids]
        if not asked.sheet:
            moved = moved_prices(workspace, areas, *asked.moves)
            return plan_revision(workspace, moved, asked.start, asked.reason), None
        read = revisions_in_sheet(workspace, areas, asked.sheet.layout)
        problems = read.problems + ([] if asked.despite_strangers else read.strangers)
        return plan_revision(workspace, read.asked, asked.start, asked.reason, problems), read

    return remembered(asked, work)


def _letters(workspace: Workspace, area_ids: list[str], start: Month, remark: str) -> ResponseReturnValue:
    plan = plan_joined_letters(workspace, area_ids, start, duplex="duplex" in request.args)
    end_turn()  # other screens stay usable while the letters are drawn
    return _download(joined_letters(plan), f"料金改定のお知らせ_{WESTERN.month(start)}検針分から{remark}.pdf")


def _download(content: bytes, name: str) -> ResponseReturnValue:
    response = send_file(BytesIO(content), as_attachment=True, download_name=name)
    response.headers["Cache-Control"] = "no-store"
    return response
