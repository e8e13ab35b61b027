"""Every edition of a notice that has gone out, and what became of it."""

from collections.abc import Sequence
from dataclasses import dataclass

from gasnotice.core.months import Month
from gasnotice.ledger.kept_files import KeptFile, KeptKind
from gasnotice.ledger.records import Amendment, Issue, Mismatch, Record, SignOff, Withdrawal
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class Edition:
    number: int
    pdf: KeptFile | None  # None if it is lost, or was never kept
    lost: bool
    letter: KeptFile | None  # that announced a revision in its month
    current: bool
    sign_off: SignOff | None
    mismatches: tuple[Mismatch, ...]
    amendments: tuple[Amendment, ...]  # that brought it about, one for each kind and reason
    withdrawal: Withdrawal | None


def months_in(record: Record) -> set[Month]:
    return {*record.issues, *(withdrawal.month for withdrawal in record.withdrawals)}


def editions(workspace: Workspace, record: Record, month: Month) -> list[Edition]:
    """A notice's editions, newest first. One that is withdrawn and issued again goes on with its numbers."""
    runs: list[tuple[Issue, Withdrawal | None]] = [
        (withdrawal.issue, withdrawal) for withdrawal in record.withdrawals if withdrawal.month == month
    ]
    if month in record.issues:
        runs.append((record.issues[month], None))
    ends = [*(issue.earlier_amendments for issue, _ in runs[1:]), len(record.amendments)]
    kept_folder, found = workspace.ledger.kept_folder(record.area), list[Edition]()
    for (issue, withdrawal), end in zip(runs, ends, strict=False):
        own = [act for act in record.amendments[issue.earlier_amendments : end] if month in act.notices]
        numbers = range(len(found) + 1, issue.edition + 1)
        causes = _by_edition(own, month, numbers)
        for number in numbers:
            is_first, is_last = number == numbers[0], number == numbers[-1]
            amendments = causes.get(number, [])
            pdf = kept_folder.find(month, number)
            found.append(
                Edition(
                    number,
                    pdf,
                    not pdf and bool(kept_folder.expected(month, number) or (is_last and issue.kept)),
                    kept_folder.find(month, number, KeptKind.LETTER),
                    is_last and not withdrawal,
                    amendments[0].sign_off if amendments else issue.sign_off if is_first else None,
                    issue.mismatches if is_first else (),
                    tuple({(act.mistake, act.reason): act for act in amendments}.values()),
                    withdrawal if is_last else None,
                )
            )
    return found[::-1]


def _by_edition(amendments: Sequence[Amendment], notice: Month, numbers: range) -> dict[int, list[Amendment]]:
    """The first release had no editions, and the second did not note which one an amendment made."""
    found = {numbers.start: [amendment for amendment in amendments if amendment.kind is None][-1:]}
    for amendment in amendments:
        if number := dict(zip(amendment.notices, amendment.editions, strict=False)).get(notice):
            found.setdefault(number, []).append(amendment)
    unclaimed = [number for number in numbers if number not in found]
    unnumbered = [amendment for amendment in amendments if amendment.kind and not amendment.editions]
    return found | dict(zip(unclaimed, _as_acts(unnumbered, len(unclaimed)), strict=False))


def _as_acts(amendments: Sequence[Amendment], count: int) -> list[list[Amendment]]:
    """One act lists its months in order, under one day, kind, reason and sign-off. So can two acts in a
    row, and then only the `count` of editions shows that they were two."""
    starts = [
        index
        for index, amendment in enumerate(amendments)
        if index == 0 or not _may_share_an_act(amendments[index - 1], amendment)
    ]
    others = [index for index in range(len(amendments)) if index not in starts]
    starts = sorted([*starts, *others[: max(0, count - len(starts))]])
    return [list(amendments[start:end]) for start, end in zip(starts, [*starts[1:], None], strict=False)]


def _may_share_an_act(first: Amendment, second: Amendment) -> bool:
    acts = {(act.day, act.kind, act.reason, act.sign_off) for act in (first, second)}
    return first.month < second.month and len(acts) == 1
