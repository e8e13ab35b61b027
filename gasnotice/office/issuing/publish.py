"""`publish`: recording a month's notices, and keeping their PDFs."""

from dataclasses import replace
from pathlib import Path

from gasnotice.core.months import Month
from gasnotice.core.problems import AffectedArea
from gasnotice.ledger.recorded_months import RecordedMonth
from gasnotice.ledger.records import Issue, Mismatch
from gasnotice.ledger.snapshots import snapshot
from gasnotice.office.drafts.built_files import BuiltFiles
from gasnotice.office.issuing.kept_letters_and_lists import with_letters_and_lists
from gasnotice.office.issuing.kept_notices import missing_documents, originals
from gasnotice.office.issuing.postings import LedgerPlan, Posting
from gasnotice.office.issuing.retyping import mismatch_doubt, noted_mismatches, unresolved
from gasnotice.office.notice_selection import CheckedNotice, NoticeSelector, Request
from gasnotice.office.workspace import Workspace


def plan_publish(workspace: Workspace, request: Request, built_in: Path | None = None) -> LedgerPlan:
    """`built_in` is the output folder where the notices may have been built. Without it, each is drawn."""
    selector = NoticeSelector(workspace, request)
    built = BuiltFiles(workspace.data.path, built_in) if built_in else None
    noted = noted_mismatches(workspace, request.month) if request.month else ()
    postings = []
    for chosen in selector.to_issue():
        area, month = chosen.area, chosen.notice.month
        with selector.findings.about(area.id):
            if month in chosen.record.issues:
                kept_folder = workspace.ledger.kept_folder(area.id)
                postings.append(missing_documents(workspace, area, month, chosen.record_check, kept_folder))
            else:
                mismatches = unresolved(noted, chosen.notice.calculations)
                selector.doubt(*map(mismatch_doubt, mismatches))
                postings.append(_first_edition(selector, chosen, built, mismatches))
    return LedgerPlan(
        workspace.data.path, selector.findings, with_letters_and_lists(workspace, postings, built)
    )


def prepared_month(workspace: Workspace, ids: tuple[str, ...], output: Path) -> Month | None:
    """The month whose notices are built and await publishing, if there is just one."""
    built, months = BuiltFiles(workspace.data.path, output), set[Month]()
    for area in NoticeSelector(workspace, Request(ids)).areas():
        last = max(workspace.ledger.record(area).issues, default=None)
        later = (month for month in workspace.planner.candidates(area) if last is None or month > last)
        months.update(month for month in later if built.awaits_publishing(area.id, month))
    return months.pop() if len(months) == 1 else None


def _first_edition(
    selector: NoticeSelector,
    chosen: CheckedNotice,
    built: BuiltFiles | None,
    mismatches: tuple[Mismatch, ...],
) -> Posting:
    notice, before = chosen.notice, chosen.record
    pdf, reworded = built.notice(notice) if built else (None, None)
    if reworded:
        selector.doubt(reworded)
    edition = before.next_edition(notice.month)
    issue = replace(
        Issue.of(notice), edition=edition, earlier_amendments=len(before.amendments), mismatches=mismatches
    )
    figures = {
        calculation.month: RecordedMonth.of(snapshot(calculation)) for calculation in notice.calculations
    }
    return Posting(
        AffectedArea(notice.area.id, notice.area.name, notice.month),
        originals(
            selector.workspace.ledger.kept_folder(notice.area.id), notice, edition, pdf, web_page=not reworded
        ),
        before,
        before.with_issue(notice.month, issue, figures),
        (notice,),
    )
