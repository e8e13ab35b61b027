"""From a month's figures to its notices: preview, a second person's approval, and publishing."""

from functools import partial

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, errors_in
from gasnotice.desk.background import BackgroundTask
from gasnotice.desk.forms import attempt, done, page, read_field, refusals, refuse
from gasnotice.desk.listing import area_words, listing
from gasnotice.desk.monthly import due_areas, due_request, needed_figures, plan_for, seal_for, sign_off_for
from gasnotice.desk.pdfs import show_pdf
from gasnotice.desk.progress import make_files, post, start
from gasnotice.desk.signing import EDITED_MEANWHILE, read_approver, read_entrant, save_acknowledgements
from gasnotice.desk.state import current_workspace, the_desk
from gasnotice.desk.waiting import awaited
from gasnotice.documents.exports.review_sheet import Review, ReviewSheet
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.office.deliveries import DeliveryOptions
from gasnotice.office.drafts.notices_and_handouts import plan_build, plan_handouts
from gasnotice.office.drafts.review import review
from gasnotice.office.entry.price_preview import prices_of
from gasnotice.office.issuing.approval import (
    PendingApproval,
    approve,
    forget,
    open_doubts,
    pending,
    retyped_differently,
)
from gasnotice.office.notice_selection import Request
from gasnotice.office.output import Output

blueprint = Blueprint("approving", __name__, url_prefix="/month/<month:month>")


@blueprint.route("/preview", methods=["GET", "POST"])
def preview(month: Month) -> ResponseReturnValue:
    plan, workspace = plan_for(month), current_workspace()
    if request.method == "POST":
        with attempt():
            return save_acknowledgements(plan)
    notices = listing(plan.notices, lambda notice: area_words(notice.area))
    return page(
        "preview",
        month=month,
        plan=plan,
        doubts=open_doubts(plan),
        errors=[problem for problem in errors_in(plan.findings.problems) if not problem.doubt],
        notices=notices,
        prices=[
            prices_of(workspace, workspace.data.area(row.area.id), row.own_page.calculation)
            for row in notices.rows
        ],
    )


@blueprint.get("/<any(notice, handout):kind>/<area_id>.pdf")
def pdf(month: Month, kind: str, area_id: str) -> ResponseReturnValue:
    workspace, of_area = current_workspace(), Request((area_id,), month)
    if area_id not in workspace.data.entries:
        abort(404)
    plan = (
        plan_build(workspace, of_area, the_desk().output)
        if kind == "notice"
        else plan_handouts(workspace, of_area)
    )
    if not plan.jobs:
        raise DataError(*plan.findings.problems)
    return show_pdf(plan.jobs[0].document, f"{area_id}-{month}.pdf")


def _require_ready(month: Month) -> None:
    plan = plan_for(month)
    if not plan.notices or open_doubts(plan):
        abort(redirect(url_for("approving.preview", month=month), 303))


@blueprint.route("/retype", methods=["GET", "POST"])
def retype(month: Month) -> ResponseReturnValue:
    """The page never holds the figures that were entered."""
    _require_ready(month)
    new = {figure.cell.quote.where for figure in _review(month).figures}
    cells = [
        cell for cell in needed_figures(due_areas(month), month) if cell.entry and cell.entry.where in new
    ]
    onward = url_for("approving.approval", month=month)
    if not cells:
        return redirect(onward)
    if request.method == "POST":
        read = {
            cell.key: read_field(cell.name, cell.parse, missing=f"{cell.series.column}を入力してください。")
            for cell in cells
        }
        for cell in retyped_differently(
            cells, {key: figure for key, figure in read.items() if figure is not None}
        ):
            refuse(cell.name, f"{cell.series.column}が、入力済みの数字と違います。資料と見比べてください。")
        if not refusals():
            return done(f"入力し直した{len(cells)}件の数字は、すべて一致しました。", onward)
    return page("retype", month=month, cells=cells)


@blueprint.route("/approval", methods=["GET", "POST"])
def approval(month: Month) -> ResponseReturnValue:
    _require_ready(month)
    data, seal = the_desk().data, seal_for(month)
    before = pending(data, month)
    if request.method == "POST":
        entered = before.entered or read_entrant()
        approved = read_approver(entered)
        if request.form.get("seal") != seal:
            refuse("sheet", EDITED_MEANWHILE)
        if not refusals():
            with attempt():
                approve(data, month, PendingApproval(entered, approved, seal))
                return done("承認しました。", url_for("approving.publish", month=month))
    found = _review(month)
    lines = listing(found.lines, lambda line: f"{line.id} {line.name}")
    return page("approval", month=month, seal=seal, pending=before, review=found, lines=lines)


@blueprint.get("/review.pdf")
def sheet(month: Month) -> ResponseReturnValue:
    _require_ready(month)
    return show_pdf(ReviewSheet(_review(month)), f"review-{month}.pdf")


def _review(month: Month) -> Review:
    sheets, _ = awaited(("review", month), partial(review, current_workspace(), due_request(month)))
    return sheets[0]


@blueprint.route("/publish", methods=["GET", "POST"])
def publish(month: Month) -> ResponseReturnValue:
    plan, sign_off = plan_for(month), sign_off_for(month)
    if request.method == "POST" and sign_off:
        if request.form.get("seal") != seal_for(month):
            refuse("summary", EDITED_MEANWHILE)
        else:

            def work(task: BackgroundTask, output: Output) -> None:
                task.begin("お知らせを記録しています")
                if posted := post(task, plan, output, sign_off):
                    task.result = f"{WESTERN.month(month)}検針分を発行しました（{len(posted)}地区）"
                    forget(plan.data, month)
                    task.months = [month]
                if posted and not task.interrupted:
                    make_files(task, output, plan.data, month, DeliveryOptions())

            with attempt():
                return start("お知らせの発行", work)
    voided = not sign_off and pending(the_desk().data, month).approved
    return page("publish", month=month, plan=plan, sign_off=sign_off, voided=voided, seal=seal_for(month))
