"""From a month's figures to its notices: preview, a second person's approval, and publishing."""

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.core.problems import Severity, errors_in
from gasnotice.desk.background import BackgroundTask
from gasnotice.desk.forms import attempt, done, page, read_field, refusals, refuse
from gasnotice.desk.listing import area_words, listing
from gasnotice.desk.monthly import checked, due_areas, due_request, left_out, needed_figures, plan_for
from gasnotice.desk.pdfs import show_pdf
from gasnotice.desk.progress import start
from gasnotice.desk.signing import read_approver, read_entrant, save_acknowledgements
from gasnotice.desk.state import current_versions, current_workspace, the_desk
from gasnotice.documents.exports.review_sheet import Review, ReviewSheet
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.office import output_names
from gasnotice.office.deliveries import deliver_month
from gasnotice.office.drafts.notices_and_handouts import checked_handout, checked_notice
from gasnotice.office.drafts.review import review
from gasnotice.office.entry.price_preview import prices_of
from gasnotice.office.issuing import acts, retyping
from gasnotice.office.issuing.approval import (
    Approval,
    approve,
    open_doubts,
    pending,
    require_approval,
    seal_of,
)
from gasnotice.office.output import Output

blueprint = Blueprint("approving", __name__, url_prefix="/month/<month:month>")


@blueprint.route("/preview", methods=["GET", "POST"])
def preview(month: Month) -> ResponseReturnValue:
    plan, workspace = plan_for(month), current_workspace()
    if request.method == "POST":
        with attempt():
            return save_acknowledgements(open_doubts(plan))
    notices = listing(plan.notices, lambda notice: area_words(notice.area))
    return page(
        "preview",
        month=month,
        plan=plan,
        doubts=open_doubts(plan),
        errors=[problem for problem in errors_in(plan.findings.problems) if not problem.doubt],
        held_back=left_out(month),
        notices=notices,
        prices=[
            prices_of(workspace, workspace.data.area(row.area.id), row.own_page.calculation)
            for row in notices.rows
        ],
    )


@blueprint.get("/<any(notice, handout):kind>/<area_id>.pdf")
def pdf(month: Month, kind: str, area_id: str) -> ResponseReturnValue:
    workspace = current_workspace()
    if area_id not in workspace.data.entries:
        abort(404)
    document, word = (checked_notice, "お知らせ") if kind == "notice" else (checked_handout, "チラシ")
    name = output_names.download(month, word, workspace.data.area(area_id).name)
    return show_pdf(document(workspace, area_id, month), name)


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
        with attempt():
            typed = {key: figure for key, figure in read.items() if figure is not None}
            for cell in retyping.retype(current_workspace(), month, cells, typed):
                refuse(
                    cell.name, f"{cell.series.column}が、入力済みの数字と違います。資料と見比べてください。"
                )
        if not refusals():
            return done(f"入力し直した{len(cells)}件の数字は、すべて一致しました。", onward)
    return page("retype", month=month, cells=cells, held_back=left_out(month))


@blueprint.route("/approval", methods=["GET", "POST"])
def approval(month: Month) -> ResponseReturnValue:
    _require_ready(month)
    plan, before = plan_for(month), pending(the_desk().data, month)
    if request.method == "POST":
        entered = before.entered or read_entrant()
        given = Approval(entered, read_approver(entered), request.form.get("seal", ""))
        if not refusals():
            with attempt():
                approve(plan, current_versions(), month, given)
                return done("承認しました。", url_for("approving.publish", month=month))
    found = _review(month)
    return page(
        "approval",
        month=month,
        seal=seal_of(plan, current_versions()),
        pending=before,
        review=found,
        lines=listing(found.lines, lambda line: f"{line.id} {line.name}"),
        held_back=left_out(month),
    )


@blueprint.get("/review.pdf")
def sheet(month: Month) -> ResponseReturnValue:
    _require_ready(month)
    return show_pdf(ReviewSheet(_review(month)), output_names.download(month, "確認表"))


def _review(month: Month) -> Review:
    noted = retyping.noted_mismatches(current_workspace(), month)
    sheets, _ = checked(("review", noted), due_request(month), review)
    return sheets[0]


@blueprint.route("/publish", methods=["GET", "POST"])
def publish(month: Month) -> ResponseReturnValue:
    data, wanted, plan, held_back = the_desk().data, due_request(month), plan_for(month), left_out(month)
    approval, seal = pending(data, month), seal_of(plan, current_versions())

    def work(task: BackgroundTask, output: Output) -> None:
        task.begin("お知らせを記録しています")
        result = acts.publish(data, wanted, output, acts.Consent(needs_approval=True), as_built=False)
        if posted := task.take_act(result):
            # The approver has seen the doubts, and it is too late for their advice.
            task.problems = [problem for problem in task.problems if problem.severity is not Severity.DOUBT]
            task.result = f"{WESTERN.month(month)}検針分を発行しました（{len(posted)}地区）"
            task.months, task.held_back = [month], held_back
            task.unfinished = month if len(posted) < len(plan.notices) else None
        if posted and not task.interrupted:
            task.take_delivery(deliver_month(data, month, output, task.begin_making))

    if request.method == "POST" and approval.sign_off(seal):
        with attempt():
            require_approval(plan, approval, request.form.get("seal", ""))
            return start("お知らせの発行", work)
    sign_off = approval.sign_off(seal)
    return page(
        "publish",
        month=month,
        plan=plan,
        sign_off=sign_off,
        voided=approval.approved and not sign_off,
        seal=seal,
        held_back=held_back,
        mismatches=retyping.unresolved(
            approval.mismatches, (c for new in plan.notices for c in new.calculations)
        ),
    )
