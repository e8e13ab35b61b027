"""Undoing what went out: a correction, a change, or a withdrawal."""

from datetime import date
from urllib.parse import urlencode

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.core.problems import Problem, errors_in, located
from gasnotice.desk.background import BackgroundTask
from gasnotice.desk.forms import attempt, page, read_field, refusals, refuse
from gasnotice.desk.listing import area_words, listing
from gasnotice.desk.monthly import checked
from gasnotice.desk.pdfs import show_pdf
from gasnotice.desk.progress import start
from gasnotice.desk.signing import read_approver, read_entrant, save_acknowledgements
from gasnotice.desk.state import current_agenda, current_versions, the_desk
from gasnotice.documents.papers.notice_pdf import NoticePdf
from gasnotice.documents.views.correction import changed_rows
from gasnotice.documents.views.notice_view import edition_marks
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.spellings.text import parse_text
from gasnotice.office import output_names
from gasnotice.office.issuing import acts
from gasnotice.office.issuing.amend import Reason, plan_amend
from gasnotice.office.issuing.approval import Approval, open_doubts, require_approval, seal_of
from gasnotice.office.issuing.pending_edits import PendingEdit, pending_edits
from gasnotice.office.issuing.postings import LedgerPlan
from gasnotice.office.notice_selection import Request
from gasnotice.office.output import Output

blueprint = Blueprint("amending", __name__)

_KINDS = ("correct", "change")


@blueprint.route("/amend", methods=["GET", "POST"])
def choose() -> ResponseReturnValue:
    """Asks how to reissue each notice whose figures have moved, or those named by `month` or `area`."""
    plan = _trial_plan()
    edits = _by_field_ending(plan)
    if request.method == "POST":
        answers = {}
        for ending in edits or [""]:
            kind, reason = f"kind{ending}", f"reason{ending}"
            if ending and reason not in request.form:
                continue  # the first reason serves
            if request.form.get(kind) not in _KINDS:
                refuse(kind, "訂正か変更かを選んでください。")
            answers[kind] = request.form.get(kind)
            answers[reason] = read_field(
                reason, parse_text, missing="お客さまにお伝えする理由を入力してください。"
            )
        if not refusals():
            return redirect(f"{url_for('amending.confirm')}?{urlencode({**request.args, **answers})}", 303)
    errors = errors_in(plan.findings.problems)
    return page(
        "amend",
        month=_request().month,
        plan=plan,
        errors=errors,
        lacking=_lacking(errors),
        edits=edits,
        changed_rows=changed_rows,
    )


@blueprint.route("/amend/confirm", methods=["GET", "POST"])
def confirm() -> ResponseReturnValue:
    wanted, reasons = _request(), _reasons()
    plan, data = _plan(reasons), the_desk().data
    word = "・".join(dict.fromkeys("訂正" if reason.mistake else "変更" for reason in reasons))
    seal = seal_of(plan, current_versions())
    if request.method == "POST" and open_doubts(plan):
        with attempt():
            return save_acknowledgements(open_doubts(plan))
    elif request.method == "POST" and plan.notices:
        entered = read_entrant()
        approval = Approval(entered, read_approver(entered), request.form.get("seal", ""))

        def work(task: BackgroundTask, output: Output) -> None:
            task.begin("新しい版を記録しています")
            consent = acts.Consent(needs_approval=True, approval=approval)
            posted = task.take_act(acts.amend(data, wanted, reasons, output, consent))
            if notices := [notice for posting in posted for notice in posting.notices]:
                task.result = f"{word}版を発行しました（お知らせ{len(notices)}件）"
                task.months = sorted({notice.month for notice in notices})

        if not refusals():
            with attempt():
                require_approval(plan, approval, seal)
                return start(f"{word}版の発行", work)
    return page(
        "amend_confirm",
        month=wanted.month,
        word=word,
        reasons=reasons,
        plan=plan,
        seal=seal,
        doubts=open_doubts(plan),
        edition_marks=edition_marks,
        amended={posting.need.area: posting.amended for posting in plan.postings if posting.notices},
        notices=listing(plan.notices, lambda notice: area_words(notice.area)),
    )


@blueprint.get("/amend/<area_id>/<month:notice>.pdf")
def pdf(area_id: str, notice: Month) -> ResponseReturnValue:
    found = (new for new in _plan(_reasons()).notices if (new.area.id, new.month) == (area_id, notice))
    edition = next(found, None) or abort(404)
    return show_pdf(NoticePdf(edition), output_names.download(notice, "新しい版の下書き", edition.area.name))


@blueprint.route("/history/<month:month>/withdraw", methods=["GET", "POST"])
def withdraw(month: Month) -> ResponseReturnValue:
    """Withdraws the month's notices, or just one if the address names an `area`."""
    only, data = request.args.get("area"), the_desk().data
    issued = [status for status in current_agenda().positions if month in status.record.issues]
    areas = [status for status in issued if only in (None, status.id)]
    if not areas:
        return redirect(url_for("history.month", month=month), 303)
    if request.method == "POST" and (
        reason := read_field("reason", parse_text, missing="理由を入力してください。")
    ):

        def work(task: BackgroundTask, output: Output) -> None:
            ids = tuple(status.id for status in areas)
            if posted := task.take_act(acts.withdraw(data, ids, month, reason, output)):
                task.result = f"{WESTERN.month(month)}検針分を取り下げました（{len(posted)}地区）"
                task.withdrawn, task.months = month, [month] if len(issued) > len(posted) else []

        with attempt():
            return start("お知らせの取り下げ", work)
    return page("withdraw", month=month, areas=areas)


def _lacking(errors: list[Problem]) -> list[Month]:
    """The notices that cannot be replaced until more figures are entered."""
    needs = {(need.area, need.month) for error in errors if error.blank for need in error.needs if need.month}
    records = {position.id: position.record for position in current_agenda().positions}
    return sorted({notice for area, month in needs for notice in records[area].notices_printing(month)[-1:]})


def _by_field_ending(plan: LedgerPlan) -> dict[str, PendingEdit]:
    """The first edit's fields are `kind` and `reason`. Each other's have its key after them."""
    return {f"-{edit.key}" if place else "": edit for place, edit in enumerate(pending_edits(plan))}


def _request() -> Request:
    with located(None):
        month = parse_month(request.args["month"]) if "month" in request.args else None
    return Request(tuple(request.args.getlist("area")), month)


def _reasons() -> tuple[Reason, ...]:
    edits = _by_field_ending(_trial_plan())
    endings = [name.removeprefix("reason") for name in request.args if name.startswith("reason-")]
    if not set(endings) <= set(edits):  # the data has changed since they were given
        abort(redirect(url_for("amending.choose", month=request.args.get("month")), 303))
    found = []
    for ending in ("", *endings):
        kind, text = request.args.get(f"kind{ending}"), request.args.get(f"reason{ending}", "").strip()
        if kind not in _KINDS or not text:
            abort(400)
        with located(None):
            only = frozenset(edits[ending].moves if ending else ())
            found.append(Reason(parse_text(text), kind == "correct", date.today(), only))
    return tuple(found)


def _trial_plan() -> LedgerPlan:
    """A plan with a stand-in reason, to learn which notices would be replaced."""
    return _plan((Reason("", mistake=False, day=date.today()),))


def _plan(reasons: tuple[Reason, ...]) -> LedgerPlan:
    return checked(
        ("amend", reasons), _request(), lambda workspace, wanted: plan_amend(workspace, wanted, reasons)
    )
