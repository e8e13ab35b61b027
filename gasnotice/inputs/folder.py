"""A whole data folder."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from gasnotice.core.problems import DataError, Fault, Location, Problem, collect, msg, suggestion
from gasnotice.core.suppliers import Area, Supplier
from gasnotice.inputs.files import misnamed_by_notepad, visible_files
from gasnotice.inputs.spellings.dates import parse_month
from gasnotice.inputs.suppliers.supplier_reader import ReadArea, read_supplier
from gasnotice.inputs.tables.market_folder import MarketFolder


@dataclass(frozen=True)
class DataFolder:
    path: Path
    market: MarketFolder
    entries: Mapping[str, ReadArea]
    loose: list[Problem]  # such as an unreadable file, whose areas are not known
    copies: Mapping[Path, Path]  # each supplier file that is another's copy, and that other

    @property
    def areas(self) -> list[Area]:
        """The areas that could be read."""
        return [entry.area for entry in self.entries.values() if entry.area]

    def areas_of(self, supplier: Supplier) -> list[Area]:
        return [area for area in self.areas if area.supplier.id == supplier.id]

    def area(self, area_id: str) -> Area:
        """Raises DataError with whatever stops this area."""
        entry = self.entries.get(area_id)
        if entry is None:
            names = {found.area.name: key for key, found in self.entries.items() if found.area}
            hint = suggestion(names.get(area_id, area_id), self.entries)
            with suppress(Fault):
                hint = msg("For a month, write --month {month}.", month=str(parse_month(area_id)))
            message = msg('No supplier file has the area "{name}". {hint}', name=area_id, hint=hint)
            raise DataError(Problem(Location(str(self.path / "suppliers")), message), *self.loose)
        if entry.problems or entry.area is None:
            raise DataError(*entry.problems)
        return entry.area


def read_folder(path: Path) -> DataFolder:
    files = [file for file in visible_files(path / "suppliers") if file.suffix.lower() in (".yaml", ".yml")]
    loose = misnamed_by_notepad(path / "suppliers")
    if not files:
        message = msg(
            "No supplier file (.yaml) is here. Go to your working folder, "
            'name your data folder with --data, or start one with "gasnotice init".'
        )
        raise DataError(Problem(Location(str(path / "suppliers")), message), *loose)
    market = MarketFolder(path / "market")
    read: dict[Path, list[ReadArea]] = {}
    for file in files:
        with collect(loose):
            read[file] = read_supplier(file, path, market, loose)
    copies = _copies({file: {entry.id for entry in found} for file, found in read.items()})
    entries: dict[str, ReadArea] = {}
    for file in (file for file in read if file not in copies):
        for entry in read[file]:
            _add(entries, entry)
    for copy, original in copies.items():
        message = msg(
            "This looks like a copy of {original}, as a sync conflict leaves: it has the same areas. Compare "
            "the two, put the right contents in {original}, and delete this copy.",
            original=original.name,
        )
        for entry in read[copy]:
            entries.setdefault(entry.id, entry).problems.append(Problem(Location(str(copy)), message))
    return DataFolder(path, market, entries, loose, copies)


def _copies(ids: Mapping[Path, set[str]]) -> dict[Path, Path]:
    """A copy has areas of its original, and a name made by adding to the original's."""
    return {
        copy: original
        for original in sorted(ids, key=lambda file: -len(file.stem))
        for copy in ids
        if original.stem in copy.stem and original.stem != copy.stem and ids[copy] & ids[original]
    }


def _add(entries: dict[str, ReadArea], entry: ReadArea) -> None:
    first = entries.setdefault(entry.id, entry)
    if first is not entry:
        message = msg(
            'The area id "{name}" is also used at {other}. Rename one.', name=entry.id, other=first.where
        )
        first.problems += [Problem(entry.where, message), *entry.problems]
