"""Every edition of a notice that has gone out, and what became of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat

from gasnotice.core.months import Month
from gasnotice.ledger.kept_files import KeptFile, KeptKind
from gasnotice.ledger.records import Amendment, Issue, Record, SignOff, Withdrawal
from gasnotice.office.workspace import Workspace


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
    return {*record.issues, *(withdrawal.month for withdrawal in record.withdrawals)}


def editions(workspace: Workspace, record: Record, month: Month) -> list[Edition]:
    """Newest first. A notice that is withdrawn and issued again goes on with its numbers."""
    runs: list[tuple[Issue, Withdrawal | None]] = [
        (withdrawal.issue, withdrawal) for withdrawal in record.withdrawals if withdrawal.month == month
    ]
    if month in record.issues:
        runs.append((record.issues[month], None))
    kept_folder, found = workspace.ledger.kept_folder(record.area), list[Edition]()
    for issue, withdrawal in runs:
        own = [
            amendment
            for amendment in record.amendments[issue.earlier_amendments :]
            if month in amendment.notices
        ]
        for number, cause in zip(range(len(found) + 1, issue.edition + 1), _causes(own), strict=False):
            last, sign_off = number == issue.edition, cause.sign_off if cause else issue.sign_off
            pdf, letter = kept_folder.find(month, number), kept_folder.find(month, number, KeptKind.LETTER)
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
    unnumbered = [
        amendment for amendment in amendments if amendment.kind is None
    ]  # from before there were editions
    yield unnumbered[-1] if unnumbered else None
    last = None
    for amendment in amendments[len(unnumbered) :]:
        if not (
            last
            and last.month < amendment.month
            and (last.day, last.reason) == (amendment.day, amendment.reason)
        ):
            yield amendment
        last = amendment
    yield from repeat(None)
