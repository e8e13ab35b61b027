"""`publish`: recording what went out, and correcting it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from gasnotice.batch.safe_files import locked, write_whole
from gasnotice.core.months import Month
from gasnotice.core.notices import Notice
from gasnotice.core.problems import DataError
from gasnotice.core.suppliers import Area
from gasnotice.ledger.ledger import retake
from gasnotice.ledger.records import Amendment, Issue, Record, record_text
from gasnotice.ledger.snapshots import binds, differences, snapshot
from gasnotice.office.selection import Selection


@dataclass(frozen=True)
class Recorded:
    path: Path
    changed: bool
    corrected: tuple[Month, ...] = ()
    notices: tuple[Month, ...] = ()  # those that print a corrected month


def publish(
    selection: Selection, ids: Sequence[str], month: Month, reason: str | None, waiting: Callable[[], None]
) -> Iterator[Recorded]:
    """Each area's record is read, added to and replaced whole, under one lock."""
    areas = selection.areas(ids, month)
    if not areas:
        return
    with locked(selection.published.folder / ".lock", waiting):
        for area in areas:
            with selection.about(area.id):
                yield _publish(selection, area, month, reason)


def _publish(selection: Selection, area: Area, month: Month, reason: str | None) -> Recorded:
    published, planner = selection.published, selection.planner
    path = published.path(area)
    record = published.record(area)
    notice = selection.vetted(planner.notice(area, month, planner.layout(area)), record)
    corrected = _correct(record, notice, reason) if reason else ()
    if conflicts := published.conflicts(area, record):
        if not corrected:
            raise DataError(*conflicts)
        selection.findings.problems += conflicts  # in months that this notice does not print
    issue = Issue(
        notice.layout.name,
        tuple(page.calculation.month for page in notice.pages),
        tuple(page.previous.month for page in notice.pages if page.previous),
    )
    if not corrected and (reason or record.issues.get(month) == issue):
        return Recorded(path, changed=False)
    record.issues[month] = issue
    for calculation in notice.calculations:
        record.months.setdefault(calculation.month, snapshot(calculation))
    write_whole(path, record_text(record).encode())
    return Recorded(path, True, corrected, record.notices_printing(*corrected))


def _correct(record: Record, notice: Notice, reason: str) -> tuple[Month, ...]:
    corrected = []
    for calculation in notice.calculations:
        month = calculation.month
        was = record.months.get(month)
        if was and any(map(binds, differences(was, now := retake(was, calculation)))):
            issued = record.notices_printing(month)
            record.amendments.append(Amendment(month, date.today(), reason, issued, was))
            record.months[month] = now
            corrected.append(month)
    return tuple(corrected)
