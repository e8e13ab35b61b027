"""data/published: where each record and each kept document is."""

import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from gasnotice.core.problems import Problem, collect
from gasnotice.core.suppliers import Area
from gasnotice.inputs.files import misnamed_by_notepad, read_bytes
from gasnotice.ledger.kept_files import KeptFolder, short_digest
from gasnotice.ledger.record_reader import ISSUED, read_issued, read_typed
from gasnotice.ledger.records import Record

_KEPT = "kept"
_LISTS = "_lists"  # no area's id has an underscore


@dataclass(frozen=True)
class TypedFigures:
    """Figures typed from old notices, to prove the terms."""

    records: dict[Path, Record]
    problems: list[Problem]

    def of(self, area_id: str) -> list[Record]:
        return [record for record in self.records.values() if record.area == area_id]


class Ledger:
    """It reads a record each time that it is asked, so it is never out of date."""

    def __init__(self, data: Path) -> None:
        self.folder = data / "published"
        self.lock = self.folder / ".lock"

    def path(self, area_id: str) -> Path:
        return self.folder / f"{area_id}{ISSUED}"

    def stored(self, area_id: str) -> Record:
        """The record as its file has it. Raises DataError if that is damaged."""
        path = self.path(area_id)
        return read_issued(path) if path.exists() else Record(area_id)

    def record(self, area: Area) -> Record:
        """The part of it that binds."""
        record = self.stored(area.id)
        return record if area.supplier.sample else record.without_practice()

    def stamp(self, area_id: str) -> str:
        """It changes whenever the record does."""
        path = self.path(area_id)
        return short_digest(read_bytes(path)) if path.exists() else ""

    def recorded_ids(self) -> list[str]:
        names = sorted(path.name for path in self.folder.glob(f"*{ISSUED}"))
        return [name.removesuffix(ISSUED) for name in names if _is_visible(name)]

    def kept_folder(self, area_id: str) -> KeptFolder:
        return KeptFolder(self.folder / _KEPT / area_id)

    def kept_list_folder(self, list_id: str) -> KeptFolder:
        return KeptFolder(self.folder / _KEPT / _LISTS / list_id)

    @cached_property
    def typed(self) -> TypedFigures:
        found = TypedFigures({}, misnamed_by_notepad(self.folder))
        for folder, folders, names in os.walk(self.folder):
            folders.sort()
            if Path(folder) == self.folder / _KEPT:
                folders.clear()
            for name in sorted(filter(_is_visible, names)):
                if name.endswith((".yaml", ".yml")) and not name.endswith(ISSUED):
                    with collect(found.problems):
                        found.records[Path(folder, name)] = read_typed(Path(folder, name))
        return found


def _is_visible(name: str) -> bool:
    return not name.startswith(("~$", "."))
