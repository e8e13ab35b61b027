"""Whether an area's record and its kept files agree, as they may not after a kill, a restore or a sync.

An act writes the new record under a draft's name, then the documents that the draft lists, and then gives
the draft the record's name. Last it writes a spare copy among the kept files. So:

- A document that only the draft lists is a killed act's, and never went out.
- A copy with all that the record has, and more, means that an older record was put over a newer one.
- A copy and a record that each lack something were written by two computers, neither seeing the other.
- A document that nothing explains may have gone out.
"""

from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from gasnotice.core.problems import DataError
from gasnotice.inputs.files import DRAFT_ENDING, draft_of
from gasnotice.ledger.kept_files import file_names, slot_of
from gasnotice.ledger.published_folder import Ledger
from gasnotice.ledger.record_reader import read_issued
from gasnotice.ledger.records import Record


@dataclass(frozen=True)
class RecordCopy:
    path: Path
    record: Record


@dataclass
class Survey:
    area: str
    record: Record  # as its own file has it
    later: RecordCopy | None = None  # it should be the record
    diverged: list[RecordCopy] = field(default_factory=list)
    needless: list[Path] = field(default_factory=list)  # copies that hold nothing that the record lacks
    unexplained: list[Path] = field(default_factory=list)
    set_aside: list[Path] = field(default_factory=list)
    leftovers: list[Path] = field(
        default_factory=list
    )  # of practice or of a killed act, whose draft comes last
    lacks_spare: bool = False

    @property
    def latest(self) -> Record:
        return self.later.record if self.later else self.record

    @property
    def is_tidy(self) -> bool:
        untidy = (self.later, self.diverged, self.needless, self.unexplained, self.leftovers)
        return not any(untidy) and not self.lacks_spare


def survey(ledger: Ledger, area_id: str, record: Record | None = None) -> Survey:
    """Compares an area's record with the files beside it, without reading any document.

    Raises DataError if the record is damaged, unless one is given in its place.
    """
    # The record is read last, so that an act which is under way is never taken for a restore.
    folder, draft = ledger.kept_path(area_id), draft_of(ledger.path(area_id))
    names = file_names(folder)
    drafts = [draft] if draft.exists() else []
    drafted = _readable(drafts, area_id)
    found = Survey(area_id, record or ledger.stored(area_id))
    spare = ledger.spare_copy(area_id, found.record.stamp).name
    wants_spare = found.record.documents or found.record.without_practice() is not found.record
    found.lacks_spare = bool(wants_spare) and _size(folder / spare) != _size(ledger.path(area_id))
    others = sorted(set(names) - {*found.record.documents, spare})
    paths = [folder / name for name in others if name.startswith("record_")]
    copies = _readable([*paths, *ledger.conflict_copies.get(area_id, ())], area_id)
    _sort_copies(found, copies)

    for name in others:
        if name.endswith(DRAFT_ENDING):
            found.leftovers.append(folder / name)
        elif slot_of(name) and not found.latest.explains(name):
            went_out = any(copy.record.without_practice().explains(name) for copy in copies)
            is_known = any(copy.record.explains(name) for copy in (*drafted, *copies))
            (found.leftovers if is_known and not went_out else found.unexplained).append(folder / name)
    found.leftovers += drafts

    aside = ledger.set_aside_folder(area_id)
    found.set_aside = [aside / name for name in file_names(aside) if name not in found.latest.documents]
    return found


def _size(path: Path) -> int | None:
    with suppress(OSError):
        return path.stat().st_size
    return None


def _readable(paths: list[Path], area_id: str) -> list[RecordCopy]:
    found = []
    for path in paths:
        with suppress(DataError):
            found.append(RecordCopy(path, read_issued(path, area_id)))
    return found


def _sort_copies(found: Survey, copies: list[RecordCopy]) -> None:
    for copy in sorted(copies, key=lambda copy: copy.record.acts):
        if copy.record.includes(found.latest) and not found.latest.includes(copy.record):
            found.later = copy
    for copy in copies:
        if not found.latest.includes(copy.record):
            found.diverged.append(copy)
        elif copy is not found.later:
            found.needless.append(copy.path)
