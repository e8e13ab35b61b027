"""Every edition of a notice that has gone out, and what became of it."""

from dataclasses import dataclass

from gasnotice.core.months import Month
from gasnotice.ledger.kept_files import KeptFile
from gasnotice.ledger.records import Amendment, Issue, Record, SignOff, Withdrawal
from gasnotice.office.books import Books


@dataclass(frozen=True)
class Edition:
    number: int
    pdf: KeptFile | None  # None if it went out before PDFs were kept
    current: bool
    sign_off: SignOff | None
    amendment: Amendment | None  # that brought it about
    withdrawal: Withdrawal | None


def months_in(record: Record) -> set[Month]:
    return {*record.issues, *(one.month for one in record.withdrawals)}


def editions(books: Books, record: Record, month: Month) -> list[Edition]:
    """Newest first. A notice that is withdrawn and issued again goes on with its numbers."""
    runs: list[tuple[Issue, Withdrawal | None]] = [
        (one.issue, one) for one in record.withdrawals if one.month == month
    ]
    if month in record.issues:
        runs.append((record.issues[month], None))
    shelf, found = books.ledger.shelf(record.area), list[Edition]()
    for issue, withdrawal in runs:
        causes = _causes(record, month, issue)
        for step, number in enumerate(range(len(found) + 1, issue.edition + 1)):
            cause, last = causes[step - 1] if 0 < step <= len(causes) else None, number == issue.edition
            sign_off = cause.sign_off if cause else issue.sign_off if step == 0 else None
            pdf = shelf.find(month, number)
            found.append(
                Edition(number, pdf, last and not withdrawal, sign_off, cause, withdrawal if last else None)
            )
    return found[::-1]


def _causes(record: Record, month: Month, issue: Issue) -> list[Amendment]:
    """One for each new edition. An act that amends several months lists them in order, with one reason."""
    causes: list[Amendment] = []
    last = None
    for one in record.amendments[issue.earlier_amendments :]:
        if month in one.notices:
            if not (last and last.month < one.month and (last.day, last.reason) == (one.day, one.reason)):
                causes.append(one)
            last = one
    return causes
