"""`publish`: recording a month's notices, and keeping their PDFs."""

from dataclasses import replace
from pathlib import Path

from gasnotice.core.months import Month
from gasnotice.core.problems import AffectedArea
from gasnotice.ledger.recorded_months import RecordedMonth
from gasnotice.ledger.records import Issue
from gasnotice.ledger.snapshots import snapshot
from gasnotice.office.drafts.built_files import BuiltFiles
from gasnotice.office.issuing.kept_letters_and_lists import with_letters_and_lists
from gasnotice.office.issuing.kept_notices import if_not_kept, originals
from gasnotice.office.issuing.postings import LedgerPlan, Posting
from gasnotice.office.notice_selection import CheckedNotice, NoticeSelector, Request
from gasnotice.office.workspace import Workspace


def plan_publish(workspace: Workspace, request: Request, output: Path | None = None) -> LedgerPlan:
    """`output` is where the notices may have been built. Without it, each is drawn."""
    selector, built = (
        NoticeSelector(workspace, request),
        BuiltFiles(workspace.data.path, output) if output else None,
    )
    postings = []
    for chosen in selector.to_issue():
        area, month = chosen.area, chosen.notice.month
        with selector.findings.about(area.id):
            if month in chosen.record.issues:
                postings.append(
                    if_not_kept(
                        workspace, area, month, chosen.record_check, workspace.ledger.kept_folder(area.id)
                    )
                )
            else:
                postings.append(_first_edition(selector, chosen, built))
    return LedgerPlan(
        workspace.data.path, selector.findings, with_letters_and_lists(workspace, postings, built)
    )


def prepared_month(workspace: Workspace, ids: tuple[str, ...], output: Path) -> Month | None:
    """The month whose notices are built and await publishing, if there is just one."""
    built, months = BuiltFiles(workspace.data.path, output).months(), set[Month]()
    for area in NoticeSelector(workspace, Request(ids)).areas():
        if area.id in built:
            last = max(workspace.ledger.record(area).issues, default=None)
            months.update(month for month in built[area.id] if last is None or month > last)
    return months.pop() if len(months) == 1 else None


def _first_edition(selector: NoticeSelector, chosen: CheckedNotice, built: BuiltFiles | None) -> Posting:
    notice, before = chosen.notice, chosen.record
    pdf, reworded = built.notice(notice) if built else (None, None)
    if reworded:
        selector.doubt(reworded)
    edition = before.next_edition(notice.month)
    issue = replace(Issue.of(notice), edition=edition, earlier_amendments=len(before.amendments))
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
