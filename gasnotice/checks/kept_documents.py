"""Kept documents that are lost or damaged, and what a restore or a sync conflict has left among them."""

import os
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from gasnotice.checks.doubts.acknowledgement import doubt
from gasnotice.core.months import Month
from gasnotice.core.problems import AffectedArea, Location, Problem, Severity, msg
from gasnotice.ledger.kept_files import KeptFile, KeptFolder, KeptKind, Slot, slot_of
from gasnotice.ledger.published_folder import Ledger
from gasnotice.ledger.records import Record
from gasnotice.ledger.survey import Survey

EVERY_FILE = 1_000_000


@dataclass(frozen=True)
class Spoiled:
    """A kept document that is lost or damaged."""

    slot: Slot
    file: KeptFile | None  # None if it is lost, and the record does not say which bytes it had
    current: bool  # its edition still stands, so it can be drawn again


def spoiled_documents(
    ledger: Ledger, record: Record, read: int = 0, only: Month | None = None
) -> list[Spoiled]:
    """All that are lost and, with `read`, those of `_worth_reading` that are damaged.

    Practice is passed over, and with `only` so are the notices of other months.
    """
    folder, real = ledger.kept_folder(record.area), record.without_practice()
    names = {*real.documents} - {*folder.names}
    if read:
        unsure = _worth_reading(folder, ledger.path(record.area), read)
        unsure = {name for name in unsure if not only or f"-{only}_" in name}
        names |= {
            name for name in unsure if real.explains(name) and not KeptFile(folder.folder, name).content()
        }
    found: dict[Slot, KeptFile | None] = {}
    for name in sorted(names):
        if (slot := slot_of(name)) and folder.expected(*slot) == (file := KeptFile(folder.folder, name)):
            found[slot] = file
    for month, issue in real.issues.items():
        if issue.kept and not folder.expected(month, issue.edition):
            found[Slot(month, str(issue.edition), KeptKind.PDF)] = None
    return [
        Spoiled(slot, file, slot.month in real.issues and slot.edition == str(real.edition(slot.month)))
        for slot, file in found.items()
        if only in (None, slot.month)
    ]


def damaged_lists(ledger: Ledger, read: int) -> list[KeptFile]:
    """Among the newest of each price list's."""
    folders = map(ledger.kept_list_folder, ledger.kept_list_ids())
    files = (KeptFile(folder.folder, name) for folder in folders for name in folder.names[-read:])
    return [file for file in files if slot_of(file.name) and not file.content()]


def _worth_reading(folder: KeptFolder, record: Path, newest: int) -> set[str]:
    """Years of PDFs take too long to read. So: the newest few, and any PDF written after the record was."""
    found = set(folder.names[-newest - 1 :])  # the record's spare copy sorts among them
    if len(found) < len(folder.names):
        with suppress(OSError), os.scandir(folder.folder) as entries:
            written = record.stat().st_mtime_ns
            pdfs = (entry for entry in entries if entry.name.endswith(".pdf"))
            found.update(entry.name for entry in pdfs if entry.stat().st_mtime_ns > written)
    return found


def spoiled_problems(
    ledger: Ledger, area_id: str, spoiled: Collection[Spoiled], acknowledged: Collection[str]
) -> list[Problem]:
    problems = []
    for document in spoiled:
        month, edition, kind = document.slot
        where = Location(str(document.file.path if document.file else ledger.kept_path(area_id)))
        if document.current:
            is_there = document.file is not None and document.file.path.exists()
            if is_there:
                what = msg("This kept document is damaged: it is no longer the one that went out.")
            elif kind == KeptKind.PDF:
                what = msg("The kept PDF of the {month} notice is gone.", month=month)
            else:
                what = msg("A document that was kept with the {month} notice is gone.", month=month)
            message = msg(
                '{what} Restore it from a backup, or run "gasnotice repair". That takes an intact copy from '
                "the output folder, or else draws it again from today's wording.",
                what=what,
            )
            problems.append(Problem(where, message))
        elif kind != KeptKind.WEB_PAGE:
            message = msg(
                "Edition {edition} of the {month} notice is lost or damaged. It was replaced or withdrawn, "
                "so it cannot be drawn again. Restore it from a backup.",
                edition=edition,
                month=month,
            )
            problems.append(doubt(where, message, "lost-edition", area_id, month, edition))
    return [problem for problem in problems if problem.doubt not in acknowledged]


def record_conflicts(ledger: Ledger, found: Survey, need: AffectedArea) -> list[Problem]:
    """While there is one, the record cannot be relied on, and nothing is added to it."""
    problems = []
    if found.later:
        latest, record = found.latest.without_practice(), found.record.without_practice()
        months = {*latest.issues, *(withdrawal.month for withdrawal in latest.withdrawals)}
        lacking = tuple(
            month
            for month in sorted(months)
            if latest.issues.get(month) != record.issues.get(month)
            or latest.edition(month) != record.edition(month)
        )
        message = msg(
            "The record is missing or older than what went out, as after a backup is restored or a sync "
            'conflict. It lacks what was done for {months}. Run "gasnotice repair" to put back its newest '
            "copy, then enter again any figures that the backup lacks.",
            months=lacking or tuple(sorted(months))[-1:],
        )
        problems.append(Problem(Location(str(ledger.folder)), message))
    for copy in found.diverged:
        message = msg(
            "This copy of the record and the record itself each hold something that the other lacks, as when "
            'two computers publish at once. Run "gasnotice repair": it keeps the record, and sets this copy '
            "and its documents aside for you to check."
        )
        problems.append(Problem(Location(str(copy.path)), message))
    return [replace(problem, needs=(need,), severity=Severity.DOUBT) for problem in problems]


def stray_doubts(
    ledger: Ledger, found: Survey, need: AffectedArea, acknowledged: Collection[str]
) -> list[Problem]:
    """Doubts about kept files that no record explains, whether or not they have been set aside."""
    doubts = [*_needless_copies(ledger, found), *_unexplained(ledger, found)]
    return [replace(problem, needs=(need,)) for problem in doubts if problem.doubt not in acknowledged]


def _needless_copies(ledger: Ledger, found: Survey) -> Iterator[Problem]:
    message = msg(
        "This copy of a record was left by a sync conflict or by copying. It holds nothing that the record "
        'lacks. Delete it, or run "gasnotice repair".'
    )
    for path in found.needless:
        if path.parent == ledger.folder:
            yield doubt(Location(str(path)), message, "record-copy", path.name)


def _unexplained(ledger: Ledger, found: Survey) -> Iterator[Problem]:
    """A doubt's key counts the files, so that acknowledging one does not pass the next."""
    names = {path.name for path in (*found.unexplained, *found.set_aside)}
    slots = Counter(slot[:2] for slot in map(slot_of, sorted(names)) if slot and slot.kind == KeptKind.PDF)
    where = Location(str(ledger.folder))
    for (month, edition), count in slots.items():
        message = msg(
            "No record explains a kept PDF of the {month} notice (edition {edition}), as after a backup is "
            "restored or a sync conflict. It may have gone out, so it is never deleted: it goes to "
            "set-aside in this folder. Compare it with what is published now, and tell residents of any "
            "difference.",
            month=month,
            edition=edition,
        )
        yield doubt(where, message, "set-aside", month, edition, count)
    if copies := sum(name.endswith(".yaml") for name in names):
        message = msg(
            "A copy of the record that disagreed with it is in set-aside in this folder. "
            "Check whether what it holds was sent to residents."
        )
        yield doubt(where, message, "set-aside", "record", copies)
