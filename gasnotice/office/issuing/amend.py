"""`publish --correct` and `--change`: new editions of notices that went out."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from gasnotice.checks.published_figures import RecordCheck, check_record
from gasnotice.core.months import Month
from gasnotice.core.problems import AffectedArea, DataError, Message, Problem, Severity, error, msg, warning
from gasnotice.core.suppliers import Area
from gasnotice.documents.engine.press import Press
from gasnotice.documents.site.notice_page import NoticePage
from gasnotice.ledger.kept_files import KeptKind
from gasnotice.ledger.recorded_months import RecordedMonth
from gasnotice.ledger.records import CHANGE, CORRECTION, Amendment, Record
from gasnotice.ledger.snapshots import Snapshot, retake
from gasnotice.office.issuing.kept_letters_and_lists import with_letters_and_lists
from gasnotice.office.issuing.kept_notices import issued_notice, originals
from gasnotice.office.issuing.pending_edits import pending_edits
from gasnotice.office.issuing.postings import LedgerPlan, Posting
from gasnotice.office.notice_selection import NoticeSelector, Request
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class Reason:
    text: str  # residents read it
    mistake: bool  # a correction, with an apology; or else a change
    day: date
    only: frozenset[tuple[str, Month]] = frozenset()  # the areas' months that it is for; "" is any area

    def is_for(self, area_id: str, month: Month) -> bool:
        return not self.only.isdisjoint({(area_id, month), ("", month)})


def plan_amend(workspace: Workspace, request: Request, reasons: Sequence[Reason]) -> LedgerPlan:
    """Plans new editions of the request's month or, with no month, of every notice whose figures have
    moved.

    The first of the reasons serves for every month that no other is for. A reason explains one thing, so
    wording alone is taken up only where no figure has moved.
    """
    reason = reasons[0]
    selector = NoticeSelector(workspace, request)
    issued = _issued(selector)
    postings: list[Posting] = []
    for area, record_check in issued:
        with selector.findings.about(area.id):
            postings += _of_figures(selector, area, record_check, reasons)
    if not postings and not selector.findings.stopped and not reason.mistake and request.month:
        press = Press(workspace.data.path)
        for area, record_check in issued:
            with selector.findings.about(area.id):
                if _is_reworded(workspace, press, area, request.month, record_check):
                    postings.append(_of_wording(selector, area, request.month, record_check, reason))
    if issued and not postings and not selector.findings.stopped:
        message = msg(
            "No published figure in this notice differs from the data. Mend the data first, then correct. "
            "For wording alone, use --change."
        )
        nothing = msg(
            "The notice would be just as it went out. Edit the data first, then publish the change."
        )
        selector.findings.problems.append(Problem(None, message if reason.mistake else nothing))
    plan = LedgerPlan(workspace.data.path, selector.findings, with_letters_and_lists(workspace, postings))
    if len(reasons) == 1 and len(edits := pending_edits(plan)) > 1:
        message = msg(
            "Separate edits have moved these months, and this one reason covers them all: {months}. If one "
            "has a reason of its own, give it with --correct-month or --change-month.",
            months=tuple(sorted({month for edit in edits for month in edit.months})),
        )
        selector.findings.problems.append(warning(None, message))
    return plan


def _issued(selector: NoticeSelector) -> list[tuple[Area, RecordCheck]]:
    workspace, month = selector.workspace, selector.request.month
    found, moved = [], set[Month]()
    for area in selector.counted(selector.areas(covered=False)):
        with selector.findings.about(area.id):
            selector.require_sound_record(area)
            record_check = check_record(workspace.planner, area, workspace.ledger.record(area))
            moved.update(record_check.record.notices_printing(*record_check.moved))
            if month is None or month in record_check.record.issues:
                found.append((area, record_check))
            elif selector.request.ids:
                raise error(
                    area.where, _not_issued(month, record_check.record.notices_printing(*record_check.moved))
                )
    if month and not found and not selector.findings.problems:
        selector.findings.problems.append(Problem(None, _not_issued(month, tuple(sorted(moved)))))
    return found


def _not_issued(month: Month, moved: tuple[Month, ...]) -> Message:
    mend = (
        msg("Name the month of a published notice whose figures have moved: {months}.", months=moved)
        if moved
        else msg("To publish it for the first time, leave out --correct and --change.")
    )
    return msg(
        "No notice is published for {month}, so there is none to replace. {mend}", month=month, mend=mend
    )


def _of_figures(
    selector: NoticeSelector, area: Area, record_check: RecordCheck, reasons: Sequence[Reason]
) -> list[Posting]:
    before, after = record_check.record, record_check.record
    months = _moved_together(record_check, selector.request.month)
    for month in months:
        was, figures = before.months[month].figures, None
        if area.terms_for(month):
            figures = RecordedMonth.of(retake(was, selector.workspace.planner.calculation(area, month)))
        elif month in before.issues:
            raise DataError(*record_check.errors)
        reason = next((other for other in reasons if other.is_for(area.id, month)), reasons[0])
        amendment = _amendment(before, month, reason, before.notices_printing(month), was)
        after = after.with_amendment(replace(amendment, dropped=figures is None), figures)
    if not months:
        if record_check.errors:
            raise DataError(*record_check.errors)
        return []
    return [_new_editions(selector, area, before, after, before.notices_printing(*months), months)]


def _moved_together(record_check: RecordCheck, notice: Month | None) -> tuple[Month, ...]:
    """A notice is drawn again whole, so every moved month that it prints is amended with it."""
    record, moved = record_check.record, set(record_check.moved)
    months = moved & record.issues[notice].months if notice else moved
    while True:
        printed = {
            month for issued in record.notices_printing(*months) for month in record.issues[issued].months
        }
        if moved & printed <= months:
            return tuple(sorted(months))
        months |= moved & printed


def _is_reworded(
    workspace: Workspace, press: Press, area: Area, month: Month, record_check: RecordCheck
) -> bool:
    """Whether today's wording differs from the kept web page's. If none was kept, the clerk is believed."""
    kept = workspace.ledger.kept_folder(area.id).find(
        month, record_check.record.issues[month].edition, KeptKind.WEB_PAGE
    )
    return kept is None or kept.read() != NoticePage(
        issued_notice(workspace, area, month, record_check)
    ).make(press)


def _of_wording(
    selector: NoticeSelector, area: Area, month: Month, record_check: RecordCheck, reason: Reason
) -> Posting:
    before, figures = record_check.record, record_check.record.months[month]
    after = before.with_amendment(_amendment(before, month, reason, (month,), figures.figures), figures)
    return _new_editions(selector, area, before, after, (month,), (month,))


def _amendment(
    before: Record, month: Month, reason: Reason, notices: tuple[Month, ...], was: Snapshot
) -> Amendment:
    kind, editions = CORRECTION if reason.mistake else CHANGE, tuple(map(before.next_edition, notices))
    return Amendment(month, reason.day, reason.text, notices, was, kind, editions=editions)


def _new_editions(
    selector: NoticeSelector,
    area: Area,
    before: Record,
    after: Record,
    touched: tuple[Month, ...],
    amended: tuple[Month, ...],
) -> Posting:
    workspace = selector.workspace
    for month in touched:
        issue = before.issues[month]
        pages = tuple(page for page in issue.pages if page in after.months)
        wanted = workspace.planner.compared(area, month, workspace.planner.layout(area, issue.layout), pages)
        compared = {*issue.compared, *issue.months.intersection(wanted)}
        beside = tuple(
            page.shift(-1) for page in pages if page.shift(-1) in compared.intersection(after.months)
        )
        new = replace(issue, pages=pages, compared=beside, edition=before.next_edition(month), kept=False)
        after = after.with_issue(month, new, {})
    record_check = check_record(workspace.planner, area, after)
    # Other months may have moved too. Each awaits an act of its own, and is no fault of this one.
    selector.findings.problems += [replace(other, severity=Severity.WARNING) for other in record_check.errors]
    selector.findings.problems += selector.typed_problems(area)
    notices = tuple(issued_notice(workspace, area, month, record_check) for month in touched)
    selector.doubt(
        *(problem for notice in notices for problem in workspace.doubts.about(area, notice.calculations))
    )
    kept_folder = workspace.ledger.kept_folder(area.id)
    kept = tuple(
        kept
        for notice in notices
        for kept in originals(kept_folder, notice, after.issues[notice.month].edition)
    )
    return Posting(AffectedArea(area.id, area.name), kept, before, after, notices, amended)
