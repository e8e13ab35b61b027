"""Which notice each area issues next."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import Enum, auto

from gasnotice.checks.published_figures import standing
from gasnotice.core.months import Month
from gasnotice.core.problems import DataError, Problem, collect
from gasnotice.core.suppliers import Area
from gasnotice.ledger.records import Record
from gasnotice.office.books import Books
from gasnotice.office.choosing import Request


@dataclass(frozen=True)
class Position:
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
        months = {one.month for one in self.record.withdrawals if self.last and one.month < self.last}
        return sorted(one for one in months if self.withdrew(one) and self.area and self.area.terms_for(one))

    def withdrew(self, month: Month) -> bool:
        return month not in self.record.issues and any(one.month == month for one in self.record.withdrawals)


class Readiness(Enum):
    READY = auto()
    WAITING = auto()  # for figures
    MOVED = auto()  # the data no longer gives what was published
    BROKEN = auto()
    ENDED = auto()


@dataclass(frozen=True)
class Agenda:
    positions: tuple[Position, ...]

    @property
    def months(self) -> list[Month]:
        """Those that some area issues next. The one that most areas share comes first."""
        counts = Counter(one.following for one in self.positions if one.following)
        return sorted(counts, key=lambda month: (-counts[month], month))

    def due(self, month: Month) -> list[Area]:
        """The areas that issue this month next, or took it back. Out of turn, all that could issue it."""
        able = [
            (one, one.area)
            for one in self.positions
            if one.area and one.area.terms_for(month) and month not in one.record.issues
        ]
        waiting = [area for one, area in able if one.following == month or one.withdrew(month)]
        return waiting if waiting or self.issued(month) else [area for _, area in able]

    def issued(self, month: Month) -> list[Area]:
        return [one.area for one in self.positions if one.area and month in one.record.issues]

    def request(self, areas: Sequence[Area], month: Month) -> Request:
        """It names no area if they are the whole company, whose files have plainer names."""
        ids = tuple(area.id for area in areas)
        every = tuple(one.id for one in self.positions if not one.area or one.area.terms_for(month))
        return Request(() if ids == every else ids, month)


def agenda(books: Books) -> Agenda:
    positions = [_position(books, area_id) for area_id in books.data.entries]
    under_way = Counter(
        (one.area.supplier.id, one.following) for one in positions if one.area and one.following
    )
    usual = dict(key for key, _ in reversed(under_way.most_common()))
    return Agenda(
        tuple(
            replace(one, following=_first(books, one.area, one.record, usual.get(one.area.supplier.id)))
            if one.area and not one.last
            else one
            for one in positions
        )
    )


def readiness(books: Books, position: Position) -> Readiness:
    area, planner = position.area, books.planner
    if area is None:
        return Readiness.BROKEN
    held = standing(planner, area, position.record)
    if held.errors:
        return Readiness.MOVED if held.moved or held.unworkable else Readiness.BROKEN
    if position.following is None:
        return Readiness.ENDED
    try:
        planner.notice(area, position.following, planner.layout(area))
    except DataError as failure:
        return Readiness.WAITING if all(one.blank for one in failure.problems) else Readiness.BROKEN
    return Readiness.READY


def _position(books: Books, area_id: str) -> Position:
    problems: list[Problem] = []
    record = Record(area_id)
    with collect(problems):
        area = books.data.area(area_id)
        record = books.ledger.record(area)
        going_on = record.issues and not books.has_ended(area, record)
        return Position(
            area_id, area.name, area, record, (), area.month_after(max(record.issues)) if going_on else None
        )
    with suppress(DataError):  # its history can still be shown
        record = books.ledger.stored(area_id)
    return Position(area_id, books.data.entries[area_id].name or area_id, None, record, tuple(problems))


def _first(books: Books, area: Area, record: Record, usual: Month | None) -> Month | None:
    """With nothing issued yet: the month that its supplier's other areas are at, or else the newest that
    can be printed, but after any notice that was typed in from before."""
    if record.withdrawals and area.terms_for(month := record.withdrawals[-1].month):
        return month
    if usual:
        return area.month_after(usual.shift(-1))
    planner, month = books.planner, area.terms[0].start
    with suppress(DataError):
        month = planner.newest(area, lambda one: planner.notice(area, one, planner.layout(area))).month
    typed = [one for old in books.ledger.typed.of(area.id) for one in old.months]
    return area.month_after(max(month.shift(-1), *typed)) if typed else month
