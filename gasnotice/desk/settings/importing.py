"""Adding many areas from the firm's own sheet: choose the sheet, then check every area and save."""

from dataclasses import dataclass

from flask import abort, flash, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.desk.forms import attempt, done, page, read_field, refusals, refuse, save_files
from gasnotice.desk.settings.brought_sheets import READ_AGAIN, BroughtSheet, take_sheet
from gasnotice.desk.settings.routing import blueprint, find_area, posted
from gasnotice.desk.settings.unsaved_forms import Draft, discard, keep, kept
from gasnotice.desk.state import current_agenda, current_workspace, is_set_up, remembered
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.office.settings.area_import import AreaImport, ImportChoices, plan_import
from gasnotice.office.settings.new_areas import beside, usual_model


@dataclass(frozen=True)
class _Import:
    like: str  # the id of the area whose terms the new ones share
    start: Month
    sheet: BroughtSheet


@blueprint.route("/import", methods=["GET", "POST"])
@blueprint.route("/import/<token>/sheet", methods=["GET", "POST"])
def import_sheet(token: str | None = None) -> ResponseReturnValue:
    """Takes in a firm's sheet. With a token, it is the same sheet again, after it was mended."""
    areas = current_workspace().data.areas if is_set_up() else []
    if not areas:
        return redirect(url_for(".areas"), 303)
    before = _subject(kept(token)) if token else None
    usual = usual_model(current_workspace())
    chosen = request.form.get("like", before.like if before else usual.id if usual else "")
    like = find_area(chosen) if chosen else areas[-1]
    following = next(status.following for status in current_agenda().positions if status.id == like.id)
    if posted():
        if not chosen:
            refuse("like", "計算の決まりが同じ地区を選んでください。")
        start = read_field("start", parse_month, missing="最初の検針月を入力してください。")
        sheet = take_sheet(before.sheet if before else None, with_tax=like.terms[-1].prices_include_tax)
        if start and sheet and not refusals():
            draft = Draft(subject=_Import(like.id, start, sheet))
            return redirect(url_for(".import_areas", token=keep(draft)), 303)
    start = before.start if before else following or like.terms[-1].start
    return page("settings/import_sheet", areas=areas, chosen=chosen, start=start)


@blueprint.route("/import/<token>", methods=["GET", "POST"])
def import_areas(token: str) -> ResponseReturnValue:
    draft = kept(token)
    subject = _subject(draft)
    plan = _plan(subject)
    if posted():
        sheet = subject.sheet.as_posted(with_tax=plan.with_tax)
        was_shown = sheet is subject.sheet and request.form.get("sent", type=int) == draft.sent
        if not (was_shown and "save" in request.form and plan.files):
            draft.subject, draft.sent = _Import(subject.like, subject.start, sheet), draft.sent + 1
            if "save" in request.form:
                flash(READ_AGAIN)
            return redirect(url_for(".import_areas", token=token), 303)
        with attempt():
            save_files(plan.files)
            discard(token)
            return done(f"{len(plan.new_areas)}地区を追加しました。", url_for(".areas"))
    like = find_area(subject.like)
    return page("settings/import_areas", token=token, draft=draft, sheet=subject.sheet, plan=plan, like=like)


def _subject(draft: Draft) -> _Import:
    return draft.subject if isinstance(draft.subject, _Import) else abort(404)


def _plan(subject: _Import) -> AreaImport:
    def work() -> AreaImport:
        choices = ImportChoices(subject.start, subject.sheet.with_tax, subject.sheet.left_out)
        return plan_import(
            beside(current_workspace(), find_area(subject.like)), subject.sheet.layout, choices
        )

    return remembered(subject, work)
