"""What one clerk leaves for the next. It lies beside the records, so writing it is no edit of the data."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from gasnotice.batch.safe_files import write_whole
from gasnotice.core.months import Month
from gasnotice.core.problems import Fault, Location, error, msg
from gasnotice.inputs.files import read_bytes
from gasnotice.office.saving import editing_lock

_OLD_BACKUP_DAYS = 31


@dataclass(frozen=True)
class HandoverNotes:
    note: str = ""
    noted_on: date | None = None
    backed_up_on: date | None = None
    letters_sent: dict[str, list[str]] = field(default_factory=dict)  # areas, by the revision's first month
    # What was still to be made again at the last backup, which does not hold the output folder.
    months_to_remake: list[str] = field(default_factory=list)
    site_to_remake: bool = False

    def backup_is_due(self, today: date) -> bool:
        return self.backed_up_on is None or (today - self.backed_up_on).days >= _OLD_BACKUP_DAYS


_FILE = TypeAdapter(HandoverNotes)


def read_notes(data: Path) -> HandoverNotes:
    """Raises DataError if the file is damaged."""
    path = _path(data)
    try:
        return _FILE.validate_json(read_bytes(path)) if path.exists() else HandoverNotes()
    except ValidationError:
        message = msg(
            "The handover note is damaged. Copy any text that you need from this file, and delete it."
        )
        raise error(Location(str(path)), message) from None


def write_note(data: Path, note: str, shown: str, today: date) -> None:
    """Raises Fault if the note is no longer the one that was `shown`."""

    def rewritten(notes: HandoverNotes) -> HandoverNotes:
        if notes.note not in (shown, note):
            raise Fault(msg("Someone else has rewritten the note. Read theirs, and save yours again."))
        return notes if note == notes.note else replace(notes, note=note, noted_on=today)

    _change(data, rewritten)


def note_backup(data: Path, day: date) -> None:
    _change(data, lambda notes: replace(notes, backed_up_on=day))


def note_files_to_remake(data: Path, months: Iterable[Month], site: bool) -> None:
    _change(data, lambda notes: replace(notes, months_to_remake=list(map(str, months)), site_to_remake=site))


def note_letters_sent(data: Path, month: Month, area_ids: Iterable[str]) -> None:
    def with_letters(notes: HandoverNotes) -> HandoverNotes:
        sent = sorted({*notes.letters_sent.get(str(month), ()), *area_ids})
        return replace(notes, letters_sent=notes.letters_sent | {str(month): sent})

    _change(data, with_letters)


def _change(data: Path, change: Callable[[HandoverNotes], HandoverNotes]) -> None:
    with editing_lock(data):
        write_whole(_path(data), _FILE.dump_json(change(read_notes(data)), indent=2))


def _path(data: Path) -> Path:
    return data / "published" / "handover.json"
