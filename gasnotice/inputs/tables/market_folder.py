"""data/market: finding a series by name."""

from contextlib import suppress
from pathlib import Path

from gasnotice.core.market import Series
from gasnotice.core.problems import DataError, Fault, Location, Problem, collect, error, msg, suggestion
from gasnotice.inputs.files import unsaved, unsaved_files, visible_files
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.tables.market_tables import MarketTable, read_market_table, unreadable_figures
from gasnotice.inputs.tables.table_files import TABLE_SUFFIXES


class MarketFolder:
    """Reads each table once, when it is first needed."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._unsaved = dict(unsaved_files())
        self._files: dict[str, list[Path]] = {}
        for path in visible_files(folder):
            if path.suffix.lower() in TABLE_SUFFIXES:
                self._files.setdefault(fold(path.stem), []).append(path)
        self._tables: dict[str, MarketTable | tuple[Problem, ...]] = {}
        self._series: dict[str, Series] = {}

    def series(self, name: str) -> Series:
        """Raises Fault for a name that is not there, and DataError for a table that is unreadable."""
        if name not in self._series:
            table_name, _, column = name.partition("/")
            self._series[name] = self.table(table_name).named(column)
        return self._series[name]

    def all_series(self) -> list[Series]:
        """Every series of every table that can be read, even those with no value yet."""
        found: list[Series] = []
        for name in self._files:
            with suppress(DataError):
                found += self.table(name).series.values()
        return found

    def problems(self) -> list[Problem]:
        """What is wrong in any table. A .txt file that no area uses is taken for a note."""
        problems: list[Problem] = []
        for name, paths in self._files.items():
            if name in self._tables or any(path.suffix.lower() != ".txt" for path in paths):
                with collect(problems):
                    problems += unreadable_figures(self.table(name))
        return problems

    def table(self, name: str) -> MarketTable:
        if name not in self._files:
            raise Fault(
                msg(
                    'There is no market table "{name}" (.csv or .xlsx) in {folder}. {hint}',
                    name=name,
                    folder=self._folder,
                    hint=suggestion(name, self._files),
                )
            )
        if name not in self._tables:
            try:
                self._tables[name] = self._read(name)
            except DataError as failure:
                self._tables[name] = failure.problems
        table = self._tables[name]
        if isinstance(table, tuple):
            raise DataError(*table)
        return table

    def _read(self, name: str) -> MarketTable:
        first, *others = self._files[name]
        if others:
            message = msg(
                "{other} has the same name, so it is unclear which counts. Keep one.", other=others[0]
            )
            raise error(Location(str(first)), message)
        with unsaved(self._unsaved):
            return read_market_table(name, first)
