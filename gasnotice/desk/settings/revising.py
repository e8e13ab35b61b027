"""Revising many areas together: the form, old beside new, and the saving."""

from dataclasses import replace
from io import BytesIO

from flask import abort, flash, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from gasnotice.desk.forms import attempt, page, refusals
from gasnotice.desk.pdfs import show_pdf
from gasnotice.desk.settings.brought_sheets import READ_AGAIN
from gasnotice.desk.settings.revising_form import PRICES, ROUNDINGS, Asked, chosen_ids, read_asked
from gasnotice.desk.settings.routing import blueprint, posted, save_proposal
from gasnotice.desk.settings.unsaved_forms import Draft, discard, keep, kept
from gasnotice.desk.state import current_workspace, is_set_up, remembered
from gasnotice.office import output_names
from gasnotice.office.drafts.letters import letter_document
from gasnotice.office.settings.bulk_revision import BulkRevision, plan_revision
from gasnotice.office.settings.price_moves import moved_prices
from gasnotice.office.settings.tariff_workbook import SheetRevisions, revisions_in_sheet, tariff_workbook

_WORKBOOK = "料金表（改定の入力用）.xlsx"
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
            return send_file(
                BytesIO(tariff_workbook(workspace, areas)), as_attachment=True, download_name=_WORKBOOK
            )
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


@blueprint.get("/revise/<token>/letter/<area_id>")
def draft_letter_of(token: str, area_id: str) -> ResponseReturnValue:
    plan, _ = _plan(_asked(kept(token)))
    workspace = plan.proposal.workspace if plan.proposal else abort(404)
    area = workspace.data.area(area_id)
    letter = letter_document(workspace, area, plan.start) or abort(404)
    return show_pdf(letter, output_names.download(plan.start, "料金改定のお知らせ", f"{area.name}・保存前"))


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
