"""Undoing what went out: a correction, a change, or a withdrawal."""

from datetime import date
from functools import partial

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.core.problems import Problem, errors_in, located
from gasnotice.desk.background import BackgroundTask
from gasnotice.desk.forms import attempt, page, read_field, refusals, refuse
from gasnotice.desk.listing import area_words, listing
from gasnotice.desk.pdfs import show_pdf
from gasnotice.desk.progress import post, start
from gasnotice.desk.signing import EDITED_MEANWHILE, read_approver, read_entrant, save_acknowledgements
from gasnotice.desk.state import current_agenda, current_versions, current_workspace
from gasnotice.desk.waiting import awaited
from gasnotice.documents.papers.notice_pdf import NoticePdf
from gasnotice.documents.views.correction import changed_rows
from gasnotice.documents.views.revision import ChangedItem
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.text import parse_text
from gasnotice.ledger.records import SignOff
from gasnotice.office.issuing.amend import Reason, plan_amend
from gasnotice.office.issuing.approval import open_doubts, seal_of, signed_off
from gasnotice.office.issuing.postings import LedgerPlan, Posting
from gasnotice.office.issuing.withdraw import plan_withdraw
from gasnotice.office.notice_selection import Request
from gasnotice.office.outdated_files import discard_outdated, touched_by
from gasnotice.office.output import Output

blueprint = Blueprint("amending", __name__)

_KINDS = {"correct": "訂正", "change": "変更"}


@blueprint.route("/amend", methods=["GET", "POST"])
def choose() -> ResponseReturnValue:
    """Of every notice whose figures have moved or, with `month`, of that month's."""
    month = _month()
    if request.method == "POST":
        kind = request.form.get("kind")
        if kind not in _KINDS:
            refuse("kind", "訂正か変更かを選んでください。")
        reason = read_field("reason", parse_text, missing="お客さまにお伝えする理由を入力してください。")
        if not refusals():
            return redirect(url_for("amending.confirm", month=month, kind=kind, reason=reason), 303)
    plan = _plan(month, Reason("", mistake=False, day=date.today()))  # any reason replaces the same
    errors = errors_in(plan.findings.problems)
    return page("amend", month=month, plan=plan, errors=errors, lacking=_lacking(errors), moves=_moves(plan))


@blueprint.route("/amend/confirm", methods=["GET", "POST"])
def confirm() -> ResponseReturnValue:
    month, reason = _month(), _reason()
    plan, word = _plan(month, reason), _KINDS[request.args["kind"]]
    seal = seal_of(plan, current_versions())
    if request.method == "POST" and open_doubts(plan):
        with attempt():
            return save_acknowledgements(plan)
    elif request.method == "POST" and plan.notices:
        entered = read_entrant()
        approved = read_approver(entered)
        if request.form.get("seal") != seal:
            refuse("editions", EDITED_MEANWHILE)
        if entered and approved and not refusals():

            def work(task: BackgroundTask, output: Output) -> None:
                task.begin("新しい版を記録しています")
                posted = _replace(task, plan, output, signed_off(entered, approved))
                if notices := [notice for posting in posted for notice in posting.notices]:
                    task.result = f"{word}版を発行しました（お知らせ{len(notices)}件）"
                    task.months = sorted({notice.month for notice in notices})

            with attempt():
                return start(f"{word}版の発行", work)
    return page(
        "amend_confirm",
        month=month,
        word=word,
        reason=reason,
        plan=plan,
        seal=seal,
        doubts=open_doubts(plan),
        notices=listing(plan.notices, lambda notice: area_words(notice.area)),
    )


@blueprint.get("/amend/<area_id>/<month:notice>.pdf")
def pdf(area_id: str, notice: Month) -> ResponseReturnValue:
    found = (
        edition
        for edition in _plan(_month(), _reason()).notices
        if (edition.area.id, edition.month) == (area_id, notice)
    )
    return show_pdf(NoticePdf(next(found, None) or abort(404)), f"{area_id}-{notice}.pdf")


@blueprint.route("/history/<month:month>/withdraw", methods=["GET", "POST"])
def withdraw(month: Month) -> ResponseReturnValue:
    """Of every area or, with `area`, of that one."""
    only = request.args.get("area")
    areas = [
        position
        for position in current_agenda().positions
        if month in position.record.issues and only in (None, position.id)
    ]
    if not areas:
        return redirect(url_for("history.month", month=month), 303)
    if request.method == "POST" and (
        reason := read_field("reason", parse_text, missing="理由を入力してください。")
    ):
        plan = plan_withdraw(
            current_workspace(), tuple(area.id for area in areas), month, reason, date.today()
        )
        remaining = [month] if len(current_agenda().issued(month)) > len(areas) else []

        def work(task: BackgroundTask, output: Output) -> None:
            task.problems += plan.findings.problems
            if posted := _replace(task, plan, output):
                task.result = f"{WESTERN.month(month)}検針分を取り下げました（{len(posted)}地区）"
                task.withdrawn, task.months = month, remaining

        with attempt():
            return start("お知らせの取り下げ", work)
    return page("withdraw", month=month, areas=areas)


def _replace(
    task: BackgroundTask, plan: LedgerPlan, output: Output, sign_off: SignOff | None = None
) -> list[Posting]:
    posted = post(task, plan, output, sign_off)
    task.problems += discard_outdated(plan.data, output.folder, touched_by(posted))
    return posted


def _lacking(errors: list[Problem]) -> list[Month]:
    """The notices that cannot be replaced until more figures are entered."""
    needs = {(need.area, need.month) for error in errors if error.blank for need in error.needs if need.month}
    records = {position.id: position.record for position in current_agenda().positions}
    return sorted({notice for area, month in needs for notice in records[area].notices_printing(month)[-1:]})


def _moves(plan: LedgerPlan) -> dict[Month, list[ChangedItem]]:
    """By month, the figures that the first area's new editions change."""
    notices = [notice for notice in plan.notices if notice.area.id == plan.notices[0].area.id]
    amended = next((posting.amended for posting in plan.postings if posting.notices), ())
    latest = {
        correction.month: (correction, notice)
        for notice in notices
        for correction in notice.corrections
        if correction.month in amended
    }
    return {
        month: changed_rows(correction, notice.own_page.calculation)
        for month, (correction, notice) in latest.items()
        if correction.differences or correction.dropped
    }


def _month() -> Month | None:
    with located(None):
        return parse_month(request.args["month"]) if "month" in request.args else None


def _reason() -> Reason:
    kind, text = request.args.get("kind"), request.args.get("reason", "").strip()
    if kind not in _KINDS or not text:
        abort(400)
    with located(None):
        return Reason(parse_text(text), kind == "correct", date.today())


def _plan(month: Month | None, reason: Reason) -> LedgerPlan:
    return awaited(
        ("amend", month, reason), partial(plan_amend, current_workspace(), Request((), month), reason)
    )
