"""One area's terms: its page, then the form, a summary to check, and the saving."""

from dataclasses import replace

from flask import abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.core.problems import DataError
from gasnotice.desk.forms import attempt, page, refusals
from gasnotice.desk.pdfs import show_pdf
from gasnotice.desk.settings.new_area_form import NewAreaForm
from gasnotice.desk.settings.routing import blueprint, find_area, find_entry, posted, save_proposal
from gasnotice.desk.settings.terms_editing import EditSummary, TermsEditing
from gasnotice.desk.settings.terms_tasks import AddLike, Mend, MendError, Revise, TermsTask
from gasnotice.desk.settings.unsaved_forms import discard, keep, kept
from gasnotice.desk.state import current_workspace, is_set_up, remembered
from gasnotice.documents.wording.terms_facts import terms_facts
from gasnotice.inputs.suppliers.schema import TIER_KEYS
from gasnotice.office.drafts.letters import plan_letters
from gasnotice.office.notice_selection import Request
from gasnotice.office.settings.repairs import revision_to_repair
from gasnotice.office.workspace import Workspace

blueprint.add_app_template_global(terms_facts)
blueprint.add_app_template_global(lambda: TIER_KEYS, "tier_keys")


@blueprint.get("/areas/<area_id>/revise")
def revise(area_id: str) -> ResponseReturnValue:
    return _begin(Revise(area_id))


@blueprint.get("/areas/<area_id>/mend/<month:start>")
def mend(area_id: str, start: Month) -> ResponseReturnValue:
    return _begin(Mend(area_id, start))


@blueprint.get("/areas/<area_id>/repair")
def repair(area_id: str) -> ResponseReturnValue:
    entry = find_entry(area_id)
    if entry.area:
        return redirect(url_for(".area", area_id=area_id), 303)
    task = MendError(area_id, revision_to_repair(current_workspace(), entry))
    if rules := task.repair().rules_to_choose_from:
        if request.args.get("rule") not in rules:
            return page("settings/choose_rule", entry=entry, rules=[(rule, rule) for rule in rules])
        task = replace(task, rule=request.args["rule"])
    return _begin(task)


@blueprint.get("/areas/<area_id>/add")
def add(area_id: str) -> ResponseReturnValue:
    return _begin(AddLike(area_id))


@blueprint.route("/new-area", methods=["GET", "POST"])
def new_area() -> ResponseReturnValue:
    if not is_set_up():
        return redirect(url_for(".wizard"))
    questions = NewAreaForm(current_workspace())
    if posted() and (task := questions.read(request.form)):
        return _begin(task)
    return page("settings/new_area", questions=questions)


def _begin(task: TermsTask) -> ResponseReturnValue:
    return redirect(url_for(".terms", token=keep(TermsEditing.begin(task))), 303)


@blueprint.route("/terms/<token>", methods=["GET", "POST"])
def terms(token: str) -> ResponseReturnValue:
    editing = TermsEditing(kept(token))
    if posted():
        table = editing.draft.submit(editing.form)
        if "season" in request.form:
            table = editing.add_season(request.form["season"])
        elif (number := request.form.get("remove_season", type=int)) is not None:
            editing.remove_season(number)
            table = "tiers"
        if not table:
            return redirect(url_for(".confirm", token=token), 303)
        if not refusals():
            return redirect(url_for(".terms", token=token, table=table, _anchor=table), 303)
    elif "refused" in request.args:
        editing.summary()
    elif isinstance(editing.task, MendError) and not editing.draft.sent:
        editing.refuse_faults()
    return page("settings/terms", editing=editing)


@blueprint.route("/terms/<token>/confirm", methods=["GET", "POST"])
def confirm(token: str) -> ResponseReturnValue:
    editing = TermsEditing(kept(token))
    summary = _summary(token)
    if posted() and request.form.get("sent", type=int) == editing.draft.sent:
        with attempt():
            address = url_for(".area", area_id=summary.area_id)
            response = save_proposal(summary.proposal, editing.task.saved, address)
            discard(token)
            return response
    return page("settings/confirm", editing=editing, summary=summary, token=token)


@blueprint.get("/terms/<token>/letter")
def draft_letter(token: str) -> ResponseReturnValue:
    summary = _summary(token)
    return _letter(summary.proposal.workspace, summary.area_id, summary.start)


@blueprint.get("/areas/<area_id>/letter/<month:start>")
def letter(area_id: str, start: Month) -> ResponseReturnValue:
    return _letter(current_workspace(), find_area(area_id).id, start)


def _summary(token: str) -> EditSummary:
    """What was shown is what is saved. If anything is refused, the form says so."""
    draft = kept(token)
    summary = remembered((token, draft.sent), TermsEditing(draft).summary)
    return summary or abort(redirect(url_for(".terms", token=token, refused=1), 303))


def _letter(workspace: Workspace, area_id: str, start: Month) -> ResponseReturnValue:
    printing = plan_letters(workspace, Request((area_id,), start))
    if not printing.jobs:
        raise DataError(*printing.findings.problems)
    return show_pdf(printing.jobs[0].document, f"{area_id}-{start}.pdf")
