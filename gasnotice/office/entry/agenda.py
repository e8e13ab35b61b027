"""Which notice each area issues next."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import Enum, auto

from gasnotice.checks.published_figures import check_record
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Problem, collect
from gasnotice.core.suppliers import Area
from gasnotice.ledger.records import Record
from gasnotice.office.notice_selection import Request
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class AreaStatus:
    """Where one area has got to."""

    id: str
    name: str
    area: Area | None  # None if it or its record cannot be read
    record: Record
    problems: tuple[Problem, ...] = ()
    following: Month | None = None  # None once supply has ended

    @property
    def last(self) -> Month | None:
        return max(self.record.issues, default=None)

    @property
    def gaps(self) -> list[Month]:
        """The months before its last notice that were withdrawn, and have not been issued again."""
        months = {
            withdrawal.month
            for withdrawal in self.record.withdrawals
            if self.last and withdrawal.month < self.last
        }
        return sorted(
            month for month in months if self.withdrew(month) and self.area and self.area.terms_for(month)
        )

    def withdrew(self, month: Month) -> bool:
        return month not in self.record.issues and any(
            withdrawal.month == month for withdrawal in self.record.withdrawals
        )


class Readiness(Enum):
    READY = auto()
    WAITING = auto()  # for figures
    MOVED = auto()  # the data no longer gives what was published
    BROKEN = auto()
    ENDED = auto()


@dataclass(frozen=True)
class Agenda:
    positions: tuple[AreaStatus, ...]

    @property
    def months(self) -> list[Month]:
        """The months that some area issues next. The one that most areas share comes first."""
        counts = Counter(position.following for position in self.positions if position.following)
        return sorted(counts, key=lambda month: (-counts[month], month))

    def due(self, month: Month) -> list[Area]:
        """The areas that this month's screens would issue.

        Those are the ones that issue it next, took it back, or were passed over when others issued it. An
        area that has issued nothing yet goes along with its supplier's others. A month that is no area's
        next, and that none has issued, is opened for all.
        """
        able = [
            (status, status.area)
            for status in self.positions
            if status.area and status.area.terms_for(month) and month not in status.record.issues
        ]
        next_up = [area for status, area in able if status.following == month or status.withdrew(month)]
        under_way = {area.supplier.id for area in (*next_up, *self.issued(month))}
        if not under_way:
            return [area for _, area in able]
        ids = {area.id for area in next_up}
        return [
            area
            for status, area in able
            if area.id in ids
            or (area.supplier.id in under_way and (status.last is None or status.last > month))
        ]

    def issued(self, month: Month) -> list[Area]:
        return [
            position.area for position in self.positions if position.area and month in position.record.issues
        ]

    def request(self, areas: Sequence[Area], month: Month, *, with_broken: bool = False) -> Request:
        """A request for these areas.

        It names none if they are the whole company, whose files have plainer names.

        `with_broken` adds the unreadable areas that have not issued the month, so that they are reported.
        """
        ids = {area.id for area in areas}
        if with_broken:
            ids.update(
                status.id
                for status in self.positions
                if not status.area and month not in status.record.issues
            )
        every = [status.id for status in self.positions if not status.area or status.area.terms_for(month)]
        return Request(() if ids.issuperset(every) else tuple(key for key in every if key in ids), month)


def agenda(workspace: Workspace) -> Agenda:
    positions = [_position(workspace, area_id) for area_id in workspace.data.entries]
    reached = Counter(
        (status.area.supplier.id, status.last) for status in positions if status.area and status.following
    )
    usual = dict(key for key, _ in reversed(reached.most_common()))
    return Agenda(
        tuple(
            replace(
                status,
                following=_first(workspace, status.area, status.record, usual.get(status.area.supplier.id)),
            )
            if status.area and not status.last
            else status
            for status in positions
        )
    )


def readiness(workspace: Workspace, position: AreaStatus) -> Readiness:
    area, planner = position.area, workspace.planner
    if area is None:
        return Readiness.BROKEN
    record_check = check_record(planner, area, position.record)
    if record_check.errors:
        return Readiness.MOVED if record_check.moved or record_check.unworkable else Readiness.BROKEN
    if position.following is None:
        return Readiness.ENDED
    try:
        planner.notice(area, position.following, planner.layout(area))
    except DataError as failure:
        return Readiness.WAITING if all(problem.blank for problem in failure.problems) else Readiness.BROKEN
    return Readiness.READY


def _position(workspace: Workspace, area_id: str) -> AreaStatus:
    problems: list[Problem] = []
    record = Record(area_id)
    with collect(problems):
        area = workspace.data.area(area_id)
        record = workspace.ledger.record(area)
        going_on = record.issues and not workspace.has_ended(area, record)
        return AreaStatus(
            area_id, area.name, area, record, (), area.month_after(max(record.issues)) if going_on else None
        )
    with suppress(DataError):  # its history can still be shown
        record = workspace.ledger.stored(area_id)
    return AreaStatus(area_id, workspace.data.entries[area_id].name or area_id, None, record, tuple(problems))


def _first(workspace: Workspace, area: Area, record: Record, usual: Month | None) -> Month | None:
    """An area's first month: the `usual` one, which its supplier's other areas issued last. Or else the
    newest that can be printed, but after any notice that was typed in from before.
    """
    if record.withdrawals and area.terms_for(month := record.withdrawals[-1].month):
        return month
    planner, month = workspace.planner, area.terms[0].start
    if usual is None:
        with suppress(DataError):
            month = planner.newest(
                area, lambda month: planner.notice(area, month, planner.layout(area))
            ).month
    typed = [month for old in workspace.ledger.typed.of(area.id) for month in old.months]
    return area.month_after(max([(usual or month).shift(-1), *typed]))
