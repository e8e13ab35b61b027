"""`publish --correct` and `--change`: new editions of notices that went out."""

from dataclasses import dataclass, replace
from datetime import date

from gasnotice.checks.published_figures import Standing, standing
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Message, Need, Problem, error, msg
from gasnotice.core.suppliers import Area
from gasnotice.documents.engine.press import Press
from gasnotice.documents.site.notice_page import NoticePage
from gasnotice.ledger.kept_files import Form
from gasnotice.ledger.recorded_months import RecordedMonth
from gasnotice.ledger.records import CHANGE, CORRECTION, Amendment, Record
from gasnotice.ledger.snapshots import Snapshot, retake
from gasnotice.office.books import Books
from gasnotice.office.choosing import Chooser, Request
from gasnotice.office.issuing.companions import with_companions
from gasnotice.office.issuing.originals import issued_notice, originals
from gasnotice.office.issuing.postings import LedgerPlan, Posting


@dataclass(frozen=True)
class Reason:
    text: str  # residents read it
    mistake: bool  # a correction, with an apology; or else a change
    day: date


def plan_amend(books: Books, request: Request, reason: Reason) -> LedgerPlan:
    """Of the notice for the request's month or, with none, of every notice whose figures have moved.

    One reason explains one thing. So wording alone is taken up only where no figure has moved.
    """
    chooser = Chooser(books, request)
    issued = _issued(chooser)
    postings: list[Posting] = []
    for area, held in issued:
        with chooser.findings.about(area.id):
            postings += _of_figures(chooser, area, held, reason)
    if not postings and not chooser.findings.stopped and not reason.mistake and request.month:
        press = Press(books.data.path)
        for area, held in issued:
            with chooser.findings.about(area.id):
                if _is_reworded(books, press, area, request.month, held):
                    postings.append(_of_wording(chooser, area, request.month, held, reason))
    if issued and not postings and not chooser.findings.stopped:
        message = msg(
            "No published figure in this notice differs from the data. Mend the data first, then correct. "
            "For wording alone, use --change."
        )
        nothing = msg(
            "The notice would be just as it went out. Edit the data first, then publish the change."
        )
        chooser.findings.problems.append(Problem(None, message if reason.mistake else nothing))
    return LedgerPlan(books.data.path, chooser.findings, with_companions(books, postings))


def _issued(chooser: Chooser) -> list[tuple[Area, Standing]]:
    books, month = chooser.books, chooser.request.month
    found, moved = [], set[Month]()
    for area in chooser.areas(covered=False):
        with chooser.findings.about(area.id):
            held = standing(books.planner, area, books.ledger.record(area))
            moved.update(held.record.notices_printing(*held.moved))
            if month is None or month in held.record.issues:
                found.append((area, held))
            elif chooser.request.ids:
                raise error(area.where, _not_issued(month, held.record.notices_printing(*held.moved)))
    if month and not found and not chooser.findings.problems:
        chooser.findings.problems.append(Problem(None, _not_issued(month, tuple(sorted(moved)))))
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


def _of_figures(chooser: Chooser, area: Area, held: Standing, reason: Reason) -> list[Posting]:
    before, after = held.record, held.record
    months = _moved_together(held, chooser.request.month)
    for month in months:
        was, figures = before.months[month].figures, None
        if area.terms_for(month):
            figures = RecordedMonth.of(retake(was, chooser.books.planner.calculation(area, month)))
        elif month in before.issues:
            raise DataError(*held.errors)
        amendment = _amendment(month, reason, before.notices_printing(month), was)
        after = after.with_amendment(replace(amendment, dropped=figures is None), figures)
    if not months:
        if held.errors:
            raise DataError(*held.errors)
        return []
    return [_new_editions(chooser, area, before, after, before.notices_printing(*months), months)]


def _moved_together(held: Standing, notice: Month | None) -> tuple[Month, ...]:
    """A notice is drawn again whole, so every moved month that it prints is amended with it."""
    record, moved = held.record, set(held.moved)
    months = moved & record.issues[notice].months if notice else moved
    while True:
        printed = {month for one in record.notices_printing(*months) for month in record.issues[one].months}
        if moved & printed <= months:
            return tuple(sorted(months))
        months |= moved & printed


def _is_reworded(books: Books, press: Press, area: Area, month: Month, held: Standing) -> bool:
    """Where no web page was kept there is no telling, and the clerk is believed."""
    kept = books.ledger.shelf(area.id).find(month, held.record.issues[month].edition, Form.WEB_PAGE)
    return kept is None or kept.read() != NoticePage(issued_notice(books, area, month, held)).make(press)


def _of_wording(chooser: Chooser, area: Area, month: Month, held: Standing, reason: Reason) -> Posting:
    before, figures = held.record, held.record.months[month]
    after = before.with_amendment(_amendment(month, reason, (month,), figures.figures), figures)
    return _new_editions(chooser, area, before, after, (month,), (month,))


def _amendment(month: Month, reason: Reason, notices: tuple[Month, ...], was: Snapshot) -> Amendment:
    return Amendment(month, reason.day, reason.text, notices, was, CORRECTION if reason.mistake else CHANGE)


def _new_editions(
    chooser: Chooser,
    area: Area,
    before: Record,
    after: Record,
    touched: tuple[Month, ...],
    amended: tuple[Month, ...],
) -> Posting:
    books = chooser.books
    for month in touched:
        issue = before.issues[month]
        pages = tuple(one for one in issue.pages if one in after.months)
        wanted = books.planner.compared(area, month, books.planner.layout(area, issue.layout), pages)
        compared = {*issue.compared, *issue.months.intersection(wanted)}
        beside = tuple(
            page.shift(-1) for page in pages if page.shift(-1) in compared.intersection(after.months)
        )
        new = replace(issue, pages=pages, compared=beside, edition=before.next_edition(month), kept=False)
        after = after.with_issue(month, new, {})
    held = standing(books.planner, area, after)
    chooser.findings.problems += [*held.errors, *chooser.typed_problems(area)]  # of other months
    notices = tuple(issued_notice(books, area, month, held) for month in touched)
    chooser.doubt(*(one for notice in notices for one in books.doubts.about(area, notice.calculations)))
    shelf = books.ledger.shelf(area.id)
    kept = tuple(
        one for notice in notices for one in originals(shelf, notice, after.issues[notice.month].edition)
    )
    return Posting(Need(area.id, area.name), kept, before, after, notices, amended)
