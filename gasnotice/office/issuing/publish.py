"""`publish`: recording a month's notices, and keeping their PDFs."""

from dataclasses import replace
from pathlib import Path

from gasnotice.core.months import Month
from gasnotice.core.problems import Need
from gasnotice.ledger.recorded_months import RecordedMonth
from gasnotice.ledger.records import Issue
from gasnotice.ledger.snapshots import snapshot
from gasnotice.office.books import Books
from gasnotice.office.choosing import Chooser, Chosen, Request
from gasnotice.office.drafts.built import Built
from gasnotice.office.issuing.companions import with_companions
from gasnotice.office.issuing.originals import if_not_kept, originals
from gasnotice.office.issuing.postings import LedgerPlan, Posting


def plan_publish(books: Books, request: Request, output: Path | None = None) -> LedgerPlan:
    """`output` is where the notices may have been built. Without it, each is drawn."""
    chooser, built = Chooser(books, request), Built(books.data.path, output) if output else None
    postings = []
    for chosen in chooser.to_issue():
        area, month = chosen.notice.area, chosen.notice.month
        with chooser.findings.about(area.id):
            if month in chosen.record.issues:
                postings.append(if_not_kept(books, area, month, chosen.standing, books.ledger.shelf(area.id)))
            else:
                postings.append(_first_edition(chooser, chosen, built))
    return LedgerPlan(books.data.path, chooser.findings, with_companions(books, postings, built))


def prepared_month(books: Books, ids: tuple[str, ...], output: Path) -> Month | None:
    """The month whose notices are built and await publishing, if there is just one."""
    built, months = Built(books.data.path, output).months(), set[Month]()
    for area in Chooser(books, Request(ids)).areas():
        if area.id in built:
            last = max(books.ledger.record(area).issues, default=None)
            months.update(month for month in built[area.id] if last is None or month > last)
    return months.pop() if len(months) == 1 else None


def _first_edition(chooser: Chooser, chosen: Chosen, built: Built | None) -> Posting:
    notice, before = chosen.notice, chosen.record
    pdf, reworded = built.notice(notice) if built else (None, None)
    if reworded:
        chooser.doubt(reworded)
    edition = before.next_edition(notice.month)
    issue = replace(Issue.of(notice), edition=edition, earlier_amendments=len(before.amendments))
    figures = {one.month: RecordedMonth.of(snapshot(one)) for one in notice.calculations}
    return Posting(
        Need(notice.area.id, notice.area.name, notice.month),
        originals(chooser.books.ledger.shelf(notice.area.id), notice, edition, pdf, web_page=not reworded),
        before,
        before.with_issue(notice.month, issue, figures),
        (notice,),
    )
