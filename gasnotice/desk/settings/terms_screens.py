"""Editing terms: the form, then a summary to check, then the saving."""

from dataclasses import dataclass

from flask import abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from gasnotice.core.months import Month
from gasnotice.core.problems import DataError
from gasnotice.desk.forms import attempt, page, refusals
from gasnotice.desk.pdfs import show_pdf
from gasnotice.desk.settings.routing import blueprint, find_area, posted, save_proposal
from gasnotice.desk.settings.terms_form import REASON, START, form_values, terms_changes, terms_form, unshown
from gasnotice.desk.settings.terms_tasks import Add, Mend, Revise, TermsTask
from gasnotice.desk.settings.unsaved_forms import Draft, discard, keep, kept
from gasnotice.desk.state import current_workspace, remembered
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.office.drafts.letters import plan_letters
from gasnotice.office.notice_selection import Request
from gasnotice.office.settings.effects import EditEffect, effect_of_revision, effect_of_terms
from gasnotice.office.settings.new_tables import with_new_columns
from gasnotice.office.settings.proposals import Proposal, propose
from gasnotice.office.settings.written_terms import Values, faults_in
from gasnotice.office.workspace import Workspace

_NOT_TERMS = ("area", "scope")


@dataclass(frozen=True)
class Subject:
    task: TermsTask
    values: Values  # as the form first showed them: only what is typed differently is ever written


@dataclass(frozen=True)
class SummaryLine:
    label: str
    old: str
    new: str


@dataclass(frozen=True)
class EditSummary:
    proposal: Proposal
    area_id: str
    start: Month
    lines: list[SummaryLine]
    effect: EditEffect

    @property
    def others(self) -> int:
        return len(set(self.proposal.edited) - {self.area_id})


@blueprint.get("/areas/<area_id>/revise")
def revise(area_id: str) -> ResponseReturnValue:
    return _begin(Revise(area_id, find_area(area_id).terms[-1].start))


@blueprint.get("/areas/<area_id>/mend/<month:start>")
def mend(area_id: str, start: Month) -> ResponseReturnValue:
    return _begin(Mend(area_id, start))


@blueprint.get("/areas/<area_id>/add")
def add(area_id: str) -> ResponseReturnValue:
    return _begin(Add(area_id, find_area(area_id).terms[-1].start))


def _begin(task: TermsTask) -> ResponseReturnValue:
    area = find_area(task.area_id)
    if all(terms.start != task.start for terms in area.terms):
        abort(404)
    values = form_values(task.written(current_workspace(), area))
    editing = _Editing(Draft(subject=Subject(task, values)))
    editing.draft.typed = dict(task.prefilled(editing.workspace, editing.area, editing.form.shown(values)))
    return redirect(url_for(".terms", token=keep(editing.draft)), 303)


@blueprint.route("/terms/<token>", methods=["GET", "POST"])
def terms(token: str) -> ResponseReturnValue:
    editing = _Editing(kept(token))
    if posted():
        table = editing.draft.submit(editing.form)
        if not table:
            return redirect(url_for(".confirm", token=token), 303)
        if not refusals():
            return redirect(url_for(".terms", token=token, table=table, _anchor=table), 303)
    elif "refused" in request.args:
        editing.summary()
    left = unshown(editing.form, editing.values)
    return page("settings/terms", editing=editing, shown=editing.form.shown(editing.values), unshown=left)


@blueprint.route("/terms/<token>/confirm", methods=["GET", "POST"])
def confirm(token: str) -> ResponseReturnValue:
    editing = _Editing(kept(token))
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
    summary = remembered((token, draft.sent), _Editing(draft).summary)
    return summary or abort(redirect(url_for(".terms", token=token, refused=1), 303))


def _letter(workspace: Workspace, area_id: str, start: Month) -> ResponseReturnValue:
    printing = plan_letters(workspace, Request((area_id,), start))
    if not printing.jobs:
        raise DataError(*printing.findings.problems)
    return show_pdf(printing.jobs[0].document, f"{area_id}-{start}.pdf")


class _Editing:
    def __init__(self, draft: Draft) -> None:
        subject: Subject = draft.subject
        self.draft, self.task, self.values = draft, subject.task, subject.values
        self.workspace, self.area = current_workspace(), find_area(self.task.area_id)
        if all(terms.start != self.task.start for terms in self.area.terms):
            abort(404)
        self.form = terms_form(
            self.workspace, self.values, self.task.first_section(self.workspace, self.area)
        )

    def summary(self) -> EditSummary | None:
        """None if anything is refused."""
        typed, workspace, area = self.draft.typed, self.workspace, self.area
        form = self.form.in_use(typed["method"])
        changes = {k: v for k, v in terms_changes(form, typed, self.values).items() if k not in _NOT_TERMS}
        old = self.task.written(workspace, area)
        new = old.changed(changes)
        form.check(typed)
        form.refuse(typed, faults_in(new, workspace.data.market))
        if refusals():
            return None
        start, area_id = parse_month(new.own["from"]), self.task.target(workspace, typed)
        try:
            named, tables = with_new_columns(workspace.data.path, new.values, start, {})
            changes = {key: value and named[key] if key in named else value for key, value in changes.items()}
            proposal = propose(workspace, tables | self.task.files(workspace, area, changes, typed))
            effect_of = effect_of_revision if self.task.has_letter else effect_of_terms
            effect = effect_of(workspace, proposal.workspace, area_id, start)
        except DataError as failure:
            refusals().problems += failure.problems
            return None
        return EditSummary(proposal, area_id, start, self._lines(form_values(old), form_values(new)), effect)

    def _lines(self, old: Values, new: Values) -> list[SummaryLine]:
        before, after = (
            terms_form(self.workspace, values).in_use(values["method"]).words(values) for values in (old, new)
        )
        lines = [SummaryLine(label, before.get(label, ""), after.get(label, "")) for label in after | before]
        told = (START.label, REASON.label) if self.task.has_letter else ()  # they head a revision's summary
        return [line for line in lines if line.old != line.new and line.label not in told]
