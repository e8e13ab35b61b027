"""data/published: where each record and each kept document is."""

import os
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from gasnotice.core.problems import DataError, Problem, collect
from gasnotice.core.suppliers import PrintedArea
from gasnotice.inputs.files import misnamed_by_notepad, read_bytes, read_text
from gasnotice.ledger.kept_files import KeptFolder, file_names, short_digest
from gasnotice.ledger.record_reader import ISSUED, area_named_in, read_issued, read_typed
from gasnotice.ledger.records import Record

_KEPT = "kept"
_SET_ASIDE = "set-aside"
_LISTS = "_lists"  # no area's id has an underscore
_RECORD = re.compile(rf"[a-z0-9-]+{re.escape(ISSUED)}")


@dataclass(frozen=True)
class TypedFigures:
    """Figures typed from old notices, to prove the terms."""

    records: dict[Path, Record]
    problems: list[Problem]

    def of(self, area_id: str) -> list[Record]:
        return [record for record in self.records.values() if record.area == area_id]


class Ledger:
    """The folder of records. It looks at a record's file whenever it is asked, so is never out of date."""

    def __init__(self, data: Path, earlier: "Ledger | None" = None) -> None:
        """The records that an `earlier` one has parsed are not parsed again, unless they have changed."""
        self.folder = data / "published"
        self.lock = self.folder / ".lock"
        self._parsed: dict[str, Record] = earlier._parsed if earlier else {}

    def path(self, area_id: str) -> Path:
        return self.folder / f"{area_id}{ISSUED}"

    def stored(self, area_id: str) -> Record:
        """The record as its file has it. Raises DataError if that is damaged."""
        known = self._parsed.get(area_id)
        if known is None or known.stamp != self.stamp(area_id):
            path = self.path(area_id)
            known = self._parsed[area_id] = read_issued(path, area_id) if path.exists() else Record(area_id)
        return known

    def record(self, area: PrintedArea) -> Record:
        """The part of it that binds."""
        record = self.stored(area.id)
        return record if area.supplier.sample else record.without_practice()

    def stamp(self, area_id: str) -> str:
        """A digest of the record's file, or the empty text if there is none."""
        path = self.path(area_id)
        return short_digest(read_bytes(path)) if path.exists() else ""

    def recorded_ids(self) -> list[str]:
        return [name.removesuffix(ISSUED) for name in file_names(self.folder) if _RECORD.fullmatch(name)]

    def ids_with_files(self) -> list[str]:
        """The id of every area that has left anything here, whether or not it still has a record."""
        folders = (*file_names(self.folder / _KEPT), *file_names(self.folder / _SET_ASIDE))
        named = (name for name in folders if _RECORD.fullmatch(name + ISSUED))
        return sorted({*self.recorded_ids(), *named, *self.conflict_copies})

    def kept_path(self, area_id: str) -> Path:
        return self.folder / _KEPT / area_id

    def kept_folder(self, area_id: str) -> KeptFolder:
        return KeptFolder(self.kept_path(area_id), self.stored(area_id).documents)

    def kept_list_folder(self, list_id: str) -> KeptFolder:
        return KeptFolder(self.folder / _KEPT / _LISTS / list_id)

    def kept_list_ids(self) -> list[str]:
        return file_names(self.folder / _KEPT / _LISTS)

    def spare_copy(self, area_id: str, stamp: str) -> Path:
        """Each version of a record gets a name of its own, so copying a backup over it replaces nothing."""
        return self.kept_path(area_id) / f"record_{stamp}.yaml"

    def set_aside_folder(self, area_id: str) -> Path:
        """The folder for files that may have gone out, though no record explains them."""
        return self.folder / _SET_ASIDE / area_id

    @property
    def replaced_folder(self) -> Path:
        """The folder for damaged files and needless copies, which no one need look at."""
        return self.folder / _SET_ASIDE / "_replaced"

    @cached_property
    def conflict_copies(self) -> dict[str, list[Path]]:
        """Each area's copies of its record under other names, as a sync program leaves after a conflict."""
        found: dict[str, list[Path]] = {}
        for name in filter(_is_conflict_copy, file_names(self.folder)):
            with suppress(DataError):
                if area_id := area_named_in(read_text(self.folder / name)):
                    found.setdefault(area_id, []).append(self.folder / name)
        return found

    @cached_property
    def typed(self) -> TypedFigures:
        found = TypedFigures({}, misnamed_by_notepad(self.folder))
        copies = {path for paths in self.conflict_copies.values() for path in paths}
        for folder, folders, names in os.walk(self.folder):
            here = Path(folder)
            folders[:] = sorted(set(folders) - ({_KEPT, _SET_ASIDE} if here == self.folder else set()))
            for name in sorted(filter(_is_yaml, names)):
                if not name.endswith(ISSUED) and here / name not in copies:
                    with collect(found.problems):
                        found.records[here / name] = read_typed(here / name)
        return found


def _is_yaml(name: str) -> bool:
    return name.endswith((".yaml", ".yml")) and not name.startswith(("~$", "."))


def _is_conflict_copy(name: str) -> bool:
    return ".issued" in name and _is_yaml(name) and not _RECORD.fullmatch(name)
