"""An area's record of what went out. Each act gives a new record, and changes none."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from functools import cached_property
from typing import NamedTuple, Self

from gasnotice.core.months import Month, Period
from gasnotice.core.notices import Correction, Notice
from gasnotice.inputs.spellings.dates import parse_period
from gasnotice.ledger.kept_files import KeptKind, Slot, slot_of
from gasnotice.ledger.recorded_months import RecordedMonth
from gasnotice.ledger.snapshots import Snapshot, changes_a_figure, differences


@dataclass(frozen=True)
class SignOff:
    """Who entered a month's figures and who approved them. These are names, not logins."""

    entered_by: str
    entered_at: datetime
    approved_by: str
    approved_at: datetime


class Mismatch(NamedTuple):
    """A figure that the approver typed again, differently. Each part is text, as a record has it."""

    series: str
    period: str
    entered: str
    retyped: str

    @property
    def months(self) -> Period:
        return parse_period(self.period)


@dataclass(frozen=True)
class Issue:
    """A notice that went out, as its newest edition stands."""

    layout: str
    pages: tuple[Month, ...]
    compared: tuple[Month, ...]  # printed beside a page's month
    edition: int = 1
    kept: bool = False  # its PDF was kept as it was recorded, so a missing one is lost
    sample: bool = False  # it binds only while its supplier is a sample
    earlier_amendments: int = 0  # how many of the record's came before it, and so do not touch it
    sign_off: SignOff | None = None  # of its first edition
    mismatches: tuple[Mismatch, ...] = ()  # that were unresolved when its first edition went out

    @classmethod
    def of(cls, notice: Notice) -> Self:
        return cls(
            notice.layout.name,
            tuple(page.calculation.month for page in notice.pages),
            tuple(page.previous.month for page in notice.pages if page.previous),
            sample=notice.area.supplier.sample,
        )

    @property
    def months(self) -> set[Month]:
        return {*self.pages, *self.compared}


@dataclass(frozen=True)
class Amendment:
    """A correction or a change, to one month."""

    month: Month
    day: date
    reason: str
    notices: tuple[Month, ...]  # those that had gone out with the old figures
    was: Snapshot
    kind: str | None = None  # CORRECTION or CHANGE. The first release knew corrections alone, and wrote none
    dropped: bool = False
    sign_off: SignOff | None = None
    editions: tuple[int, ...] = ()  # that it gave each of those notices; earlier releases wrote none

    @property
    def mistake(self) -> bool:
        return self.kind != CHANGE


CORRECTION, CHANGE = "correction", "change"


@dataclass(frozen=True)
class Withdrawal:
    month: Month
    day: date
    reason: str
    issue: Issue
    freed: Mapping[Month, Snapshot]  # the months that no other notice printed


@dataclass(frozen=True)
class Record:
    area: str
    issues: Mapping[Month, Issue] = field(default_factory=dict)
    months: Mapping[Month, RecordedMonth] = field(default_factory=dict)
    amendments: tuple[Amendment, ...] = ()
    withdrawals: tuple[Withdrawal, ...] = ()
    documents: tuple[str, ...] = ()  # the names of its kept files, oldest first; earlier releases wrote none
    stamp: str = field(default="", compare=False)  # of the file that it was read from

    def notices_printing(self, *months: Month) -> tuple[Month, ...]:
        return tuple(
            sorted(month for month, issue in self.issues.items() if issue.months.intersection(months))
        )

    @cached_property
    def _last_editions(self) -> dict[Month, int]:
        """A withdrawn edition keeps its number."""
        withdrawn = {withdrawal.month: withdrawal.issue.edition for withdrawal in self.withdrawals}
        return withdrawn | {month: issue.edition for month, issue in self.issues.items()}

    def next_edition(self, month: Month) -> int:
        return self._last_editions.get(month, 0) + 1

    def edition(self, month: Month) -> int:
        """The edition that stands or, if none does, the one that would go out next."""
        return self.issues[month].edition if month in self.issues else self.next_edition(month)

    @property
    def acts(self) -> int:
        """How many editions and withdrawals it has."""
        return sum(self._last_editions.values()) + len(self.withdrawals)

    @cached_property
    def _listed_slots(self) -> set[Slot | None]:
        return set(map(slot_of, self.documents))

    def explains(self, name: str) -> bool:
        """Whether a kept file is listed, or is of an edition that went out with no such file listed."""
        if name in self.documents:
            return True
        slot = slot_of(name)
        return slot is not None and self._has_edition(slot) and slot not in self._listed_slots

    def _has_edition(self, slot: Slot | None) -> bool:
        return bool(slot and slot.edition.isdecimal() and int(slot.edition) < self.next_edition(slot.month))

    def includes(self, other: "Record") -> bool:
        """Whether it has every edition, withdrawal and document of the other, practice aside."""
        own, theirs = self.without_practice(), other.without_practice()
        return (
            all(own.next_edition(month) > last for month, last in theirs._last_editions.items())
            and own._withdrawn_editions() >= theirs._withdrawn_editions()
            and all(map(own.explains, theirs.documents))
        )

    def _withdrawn_editions(self) -> set[tuple[Month, int]]:
        return {(withdrawal.month, withdrawal.issue.edition) for withdrawal in self.withdrawals}

    def corrections(self, notice: Month) -> tuple[Correction, ...]:
        """The corrections and changes that a notice must explain."""
        return tuple(self.correction(n) for n in self._since(notice) if notice in self.amendments[n].notices)

    def corrections_of_summary(self, month: Month) -> tuple[Correction, ...]:
        """The corrections that a handout must explain: it prints a month beside the month before."""
        found = []
        for index in self._since(month):
            amendment = self.amendments[index]
            if amendment.month in (month, month.shift(-1)) and (amendment.kind or month in amendment.notices):
                found.append(self.correction(index))
        return tuple(correction for correction in found if correction.differences)

    def correction(self, index: int) -> Correction:
        """An amendment, with the figures that it replaced beside those that it left."""
        amendment = self.amendments[index]
        later = (other.was for other in self.amendments[index + 1 :] if other.month == amendment.month)
        after = next(later, None) or (
            self.months[amendment.month].figures if amendment.month in self.months else amendment.was
        )
        found = (
            () if amendment.dropped else tuple(filter(changes_a_figure, differences(amendment.was, after)))
        )
        return Correction(
            amendment.month, amendment.day, amendment.reason, found, amendment.mistake, amendment.dropped
        )

    def _since(self, notice: Month) -> range:
        issue = self.issues.get(notice)
        return range(issue.earlier_amendments, len(self.amendments)) if issue else range(0)

    def with_issue(self, month: Month, issue: Issue, figures: Mapping[Month, RecordedMonth]) -> Self:
        """Months that are already recorded stay as they are."""
        return replace(self, issues={**self.issues, month: issue}, months={**figures, **self.months})

    def with_amendment(self, amendment: Amendment, figures: RecordedMonth | None) -> Self:
        months = {month: recorded for month, recorded in self.months.items() if month != amendment.month}
        if figures:
            months[amendment.month] = figures
        return replace(self, months=months, amendments=(*self.amendments, amendment))

    def with_withdrawal(self, month: Month, day: date, reason: str) -> Self:
        rest = self._without([month])
        freed = {month: held.figures for month, held in self.months.items() if month not in rest.months}
        withdrawal = Withdrawal(month, day, reason, self.issues[month], freed)
        return replace(rest, withdrawals=(*self.withdrawals, withdrawal))

    def sealed(self, before: "Record", sign_off: SignOff | None, documents: Collection[str]) -> Self:
        """The record with names on all that is new since `before`, and with these kept files listed.

        Practice is not listed: its PDFs are drawn afresh, and bind no one.
        """
        kept = {slot.month for slot in map(slot_of, documents) if slot and slot.kind == KeptKind.PDF}
        issues = {
            month: replace(
                issue,
                kept=issue.kept or month in kept,
                sign_off=issue.sign_off if month in before.issues else sign_off,
            )
            for month, issue in self.issues.items()
        }
        new = (
            replace(amendment, sign_off=sign_off) for amendment in self.amendments[len(before.amendments) :]
        )
        real = [name for name in documents if self.without_practice()._has_edition(slot_of(name))]
        listed = (*(name for name in self.documents if name not in real), *real)
        return replace(self, issues=issues, amendments=(*before.amendments, *new), documents=listed)

    def without_practice(self) -> Self:
        """The record without all that was done while the supplier was a sample."""
        issues = [*self.issues.values(), *(withdrawal.issue for withdrawal in self.withdrawals)]
        if not any(issue.sample for issue in issues):
            return self
        if all(issue.sample for issue in issues):
            return type(self)(self.area, stamp=self.stamp)
        rest = self._without(month for month, issue in self.issues.items() if issue.sample)
        real = tuple(withdrawal for withdrawal in self.withdrawals if not withdrawal.issue.sample)
        rest = replace(rest, withdrawals=real)
        return replace(
            rest, documents=tuple(name for name in self.documents if rest._has_edition(slot_of(name)))
        )

    def _without(self, notices: Iterable[Month]) -> Self:
        gone = set(notices)
        issues = {month: issue for month, issue in self.issues.items() if month not in gone}
        printed = {month for issue in issues.values() for month in issue.months}
        months = {month: recorded for month, recorded in self.months.items() if month in printed}
        return replace(self, issues=issues, months=months)
