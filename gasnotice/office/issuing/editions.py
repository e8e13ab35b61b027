"""Every edition of a notice that has gone out, and what became of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat

from gasnotice.core.months import Month
from gasnotice.ledger.kept_files import Form, KeptFile
from gasnotice.ledger.records import Amendment, Issue, Record, SignOff, Withdrawal
from gasnotice.office.books import Books


@dataclass(frozen=True)
class Edition:
    number: int
    pdf: KeptFile | None  # None if it went out before PDFs were kept
    letter: KeptFile | None  # that announced a revision in its month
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
        own = [one for one in record.amendments[issue.earlier_amendments :] if month in one.notices]
        for number, cause in zip(range(len(found) + 1, issue.edition + 1), _causes(own), strict=False):
            last, sign_off = number == issue.edition, cause.sign_off if cause else issue.sign_off
            pdf, letter = shelf.find(month, number), shelf.find(month, number, Form.LETTER)
            found.append(
                Edition(
                    number,
                    pdf,
                    letter,
                    last and not withdrawal,
                    sign_off,
                    cause,
                    withdrawal if last else None,
                )
            )
    return found[::-1]


def _causes(amendments: Sequence[Amendment]) -> Iterator[Amendment | None]:
    """Of each edition in turn. One act lists its months in order, under one day and reason."""
    unnumbered = [one for one in amendments if one.kind is None]  # from before there were editions
    yield unnumbered[-1] if unnumbered else None
    last = None
    for one in amendments[len(unnumbered) :]:
        if not (last and last.month < one.month and (last.day, last.reason) == (one.day, one.reason)):
            yield one
        last = one
    yield from repeat(None)
