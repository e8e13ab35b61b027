"""One form of terms while it is being filled in, and the summary of what it would save."""

from dataclasses import dataclass, field, replace

from gasnotice.core.months import Month
from gasnotice.core.problems import DataError
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import Terms
from gasnotice.desk.forms import refusals
from gasnotice.desk.settings.terms_form import (
    form_values,
    terms_changes,
    terms_form,
    with_season,
    without_season,
)
from gasnotice.desk.settings.terms_tasks import TermsTask
from gasnotice.desk.settings.unsaved_forms import Draft
from gasnotice.desk.settings.value_forms import Form
from gasnotice.desk.state import current_workspace
from gasnotice.documents.views.terms_differences import TermsDifference, terms_differences
from gasnotice.inputs.suppliers.schema import MAX_ITEMS
from gasnotice.office.settings.effects import EditEffect, effect_of_revision, effect_of_terms
from gasnotice.office.settings.new_tables import with_new_columns
from gasnotice.office.settings.proposals import Proposal, propose
from gasnotice.office.settings.written_terms import Values, faults_in


@dataclass(frozen=True)
class Subject:
    task: TermsTask
    first: Values  # as the form first showed them: only what is typed differently is ever written
    shown: Values  # the same, but for the seasons that have been added or removed since


@dataclass(frozen=True)
class EditSummary:
    proposal: Proposal
    area_id: str
    start: Month
    area: Area | None = None  # None if it has other errors still
    differences: list[TermsDifference] | None = None  # None if there are no old terms
    effect: EditEffect = field(default_factory=EditEffect)

    @property
    def terms(self) -> Terms | None:
        return self.area.terms_for(self.start) if self.area else None

    @property
    def others(self) -> int:
        return len(set(self.proposal.edited) - {self.area_id})


class TermsEditing:
    def __init__(self, draft: Draft) -> None:
        self.draft, self._workspace = draft, current_workspace()
        self._subject: Subject = draft.subject
        self.task = self._subject.task
        self._sections = self.task.sections()

    @classmethod
    def begin(cls, task: TermsTask) -> Draft:
        values = form_values(task.written())
        editing = cls(Draft(subject=Subject(task, values, values)))
        editing.draft.typed = dict(task.prefilled(editing.form.shown(values)))
        return editing.draft

    @property
    def form(self) -> Form:
        return terms_form(self._workspace, self._subject.shown, self._sections, self.draft.typed)

    @property
    def was(self) -> dict[str, str]:
        """What to show beside the fields. Once seasons are added or removed, theirs no longer line up."""
        first, shown = self._subject.first, self._subject.shown
        texts = self.form.shown(first) if self.task.old else {}
        same = first.get("seasons") == shown.get("seasons")
        return {name: text for name, text in texts.items() if same or not name.startswith("seasons.")}

    def add_season(self, kind: str) -> str:
        """Adds a season to the form, and returns the name of its first field."""
        if len(self._subject.shown.get("seasons", [])) < MAX_ITEMS:
            self._show(with_season(self.form, self.draft.typed, self._subject.shown, kind))
        prefix = f"seasons.{len(self._subject.shown['seasons']) - 1}."
        shown = self.form.shown(self._subject.shown)
        self.draft.typed |= {name: text for name, text in shown.items() if name.startswith(prefix)}
        return f"{prefix}name"

    def remove_season(self, number: int) -> None:
        self.draft.typed, shown = without_season(self.draft.typed, self._subject.shown, number)
        self._show(shown)

    def refuse_faults(self) -> Values:
        """Show what is wrong by its field. Gives the changes that were typed."""
        typed, form = self.draft.typed, self.form.in_use(self.draft.typed["method"])
        changes = terms_changes(form, typed, self._subject.shown, self._subject.first)
        form.check(typed)
        faults = faults_in(self.task.changed(changes, typed), self._workspace.data.market)
        form.refuse(typed, faults)
        return changes

    def summary(self) -> EditSummary | None:
        """What saving the form would change, or None if any field is refused."""
        typed, workspace, task = self.draft.typed, self._workspace, self.task
        changes = self.refuse_faults()
        if refusals():
            return None
        new = task.changed(changes, typed)
        try:
            named, tables = with_new_columns(workspace.data.path, new.values, new.start, {})
            changes = {**changes, **{key: named[key] for key in named if named[key] != new.values[key]}}
            proposal = propose(workspace, tables | task.files(changes, typed))
            return self._with_effect(EditSummary(proposal, task.target(typed), new.start))
        except DataError as failure:
            refusals().problems += failure.problems
            return None

    def _with_effect(self, summary: EditSummary) -> EditSummary:
        after = summary.proposal.workspace
        entry, old = after.data.entries[summary.area_id], self.task.old_terms()
        if entry.problems:
            if not summary.proposal.files:
                raise DataError(*entry.problems)
            return summary
        effect_of = effect_of_revision if self.task.has_letter else effect_of_terms
        effect = effect_of(self._workspace, after, summary.area_id, summary.start)
        summary = replace(summary, area=entry.area, effect=effect)
        if old and summary.terms:
            differences = terms_differences(old, summary.terms, dates=not self.task.has_letter)
            return replace(summary, differences=differences)
        return summary

    def _show(self, values: Values) -> None:
        self._subject = self.draft.subject = replace(self._subject, shown=values)
