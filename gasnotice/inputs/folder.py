"""A whole data folder."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from gasnotice.core.problems import DataError, Location, Problem, collect, error, msg, suggestion
from gasnotice.core.suppliers import Area
from gasnotice.inputs.files import visible_files
from gasnotice.inputs.market_folder import MarketFolder
from gasnotice.inputs.supplier_reader import ReadArea, read_supplier


@dataclass(frozen=True)
class DataFolder:
    path: Path
    market: MarketFolder
    entries: Mapping[str, ReadArea]
    loose: list[Problem]  # such as an unreadable file, whose areas are not known

    def area(self, area_id: str) -> Area:
        """Raises DataError with whatever stops this area."""
        entry = self.entries.get(area_id)
        if entry is None:
            names = {found.area.name: key for key, found in self.entries.items() if found.area}
            hint = suggestion(names.get(area_id, area_id), self.entries)
            message = msg('No supplier file has the area "{name}". {hint}', name=area_id, hint=hint)
            raise DataError(Problem(Location(str(self.path / "suppliers")), message), *self.loose)
        if entry.problems or entry.area is None:
            raise DataError(*entry.problems)
        return entry.area


def read_folder(path: Path) -> DataFolder:
    files = visible_files(path / "suppliers")
    if not any(_is_yaml(file.name) for file in files):
        raise error(
            Location(str(path / "suppliers")),
            msg(
                "No supplier file (.yaml) is here. "
                'Name your data folder with --data, or start one with "gasnotice init".'
            ),
        )
    market = MarketFolder(path / "market")
    entries: dict[str, ReadArea] = {}
    loose: list[Problem] = []
    for file in files:
        if _is_yaml(file.name):
            with collect(loose):
                for entry in read_supplier(file, path, market, loose):
                    _add(entries, entry)
        elif _is_yaml(file.name.lower().removesuffix(".txt")):
            loose.append(Problem(Location(str(file)), msg("Notepad added .txt to this name. Remove it.")))
    return DataFolder(path, market, entries, loose)


def _is_yaml(name: str) -> bool:
    return name.lower().endswith((".yaml", ".yml"))


def _add(entries: dict[str, ReadArea], entry: ReadArea) -> None:
    first = entries.setdefault(entry.id, entry)
    if first is not entry:
        message = msg(
            'The area id "{name}" is also used at {other}. Rename one.', name=entry.id, other=first.where
        )
        first.problems += [Problem(entry.where, message), *entry.problems]
