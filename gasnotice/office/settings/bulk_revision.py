"""Revising many areas from one month. All of them are saved, or none."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from gasnotice.core.months import Month
from gasnotice.core.problems import Fault, Problem, collect, located, msg
from gasnotice.core.suppliers import Area
from gasnotice.documents.views.households import usual_usage
from gasnotice.documents.views.terms_differences import TermsDifference, Topic, terms_differences
from gasnotice.office.settings import area_edits
from gasnotice.office.settings.effects import EditEffect, Household, effect_of_revision
from gasnotice.office.settings.proposals import Proposal, propose
from gasnotice.office.settings.supplier_editor import Files, SupplierEditor
from gasnotice.office.settings.written_terms import Values, Written
from gasnotice.office.workspace import Workspace


@dataclass
class AreaRevision:
    """What is asked for one area. `plan_revision` fills in what follows from it."""

    area: Area
    changes: Values = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    doubts: list[Problem] = field(default_factory=list)
    differences: list[TermsDifference] = field(default_factory=list)
    household: Household | None = None  # the model one

    @property
    def has_letter(self) -> bool:
        return any(difference.topic is not Topic.SUBSIDY for difference in self.differences)


@dataclass
class BulkRevision:
    start: Month
    revised: list[AreaRevision]
    unchanged: list[Area]
    problems: list[Problem] = field(default_factory=list)  # of no one area
    proposal: Proposal | None = None  # None unless all of it can be saved


def editors_of(workspace: Workspace, areas: Iterable[Area]) -> dict[str, SupplierEditor]:
    """An editor for each area, by its id. The areas of one supplier share one."""
    editors: dict[str, SupplierEditor] = {}
    by_area = {}
    for area in areas:
        if area.supplier.id not in editors:
            editors[area.supplier.id] = area_edits.editor_of(workspace, area)
        by_area[area.id] = editors[area.supplier.id]
    return by_area


def newest_terms(workspace: Workspace, areas: Sequence[Area]) -> dict[str, Written]:
    return {
        area_id: editor.revisions(area_id)[-1] for area_id, editor in editors_of(workspace, areas).items()
    }


def plan_revision(
    workspace: Workspace,
    asked: Sequence[AreaRevision],
    start: Month,
    reason: str,
    problems: Sequence[Problem] = (),
) -> BulkRevision:
    """The sound areas are worked out even if others have problems, so that one look shows everything."""
    revised = [revision for revision in asked if revision.changes or revision.problems]
    unchanged = [revision.area for revision in asked if not (revision.changes or revision.problems)]
    plan = BulkRevision(start, revised, unchanged, list(problems))
    for revision in revised:
        with collect(revision.problems), located(None):
            _require_revisable(revision.area, start)
    if not revised and not problems:
        plan.problems.append(Problem(None, msg("No area's prices would change. Check what was entered.")))
    sound = [revision for revision in revised if not revision.problems]
    if sound:
        with collect(plan.problems):
            editors = editors_of(workspace, (revision.area for revision in sound))
            for revision in sound:
                changes = {**revision.changes, "from": str(start), "reason": reason}
                area_edits.add_revision(editors[revision.area.id], revision.area, changes)
            proposal = propose(workspace, _files(editors.values()))
            for revision in sound:
                _work_out(workspace, proposal.workspace, revision, start)
            if sound == revised and not plan.problems:
                plan.proposal = proposal
    return plan


def _require_revisable(area: Area, start: Month) -> None:
    area_edits.revision_month(area, str(start))
    if (until := area.terms[-1].until) and until < start:
        raise Fault(msg("Its supply ends with {month}. Leave it out of this revision.", month=until))


def _files(editors: Iterable[SupplierEditor]) -> Files:
    return {path: content for editor in dict.fromkeys(editors) for path, content in editor.files().items()}


def _work_out(before: Workspace, after: Workspace, revision: AreaRevision, start: Month) -> None:
    area = revision.area
    old, new = after.data.area(area.id).terms[-2:]
    differences = terms_differences(old, new)
    revision.differences = [difference for difference in differences if difference.topic is not Topic.OFFICE]
    effect = effect_of_revision(before, after, area.id, start)
    revision.doubts += effect.doubts
    revision.household = model_household(effect)


def model_household(effect: EditEffect) -> Household | None:
    if not (effect.calculation and effect.households):
        return None
    usage = usual_usage(effect.calculation)
    return next(household for household in effect.households if household.usage == usage)


def revised_in(workspace: Workspace, start: Month) -> list[Area]:
    """The areas that have a revision from this month."""
    return [area for area in workspace.data.areas if any(terms.start == start for terms in area.terms[1:])]


def newest_revisions(workspace: Workspace) -> list[tuple[Month, int]]:
    """Each month in which some areas' newest revision starts, the latest first, and how many they are."""
    starts = Counter(area.terms[-1].start for area in workspace.data.areas if len(area.terms) > 1)
    return sorted(starts.items(), reverse=True)


def cancel_revisions(workspace: Workspace, start: Month, area_ids: Sequence[str]) -> Files:
    """Takes away the revision from `start`, of each of these areas whose newest it still is."""
    areas = [
        area for area in revised_in(workspace, start) if area.id in area_ids and area.terms[-1].start == start
    ]
    editors = editors_of(workspace, areas)
    for area in areas:
        area_edits.remove_newest_revision(editors[area.id], area)
    return _files(editors.values())
