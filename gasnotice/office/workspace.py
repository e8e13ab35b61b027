"""A data folder, loaded: what every use case works on."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from gasnotice.checks.doubts.finder import DoubtFinder
from gasnotice.core.months import Period
from gasnotice.core.suppliers import Area
from gasnotice.editing.market_figures import set_figures
from gasnotice.inputs import files
from gasnotice.inputs.folder import DataFolder, read_folder
from gasnotice.inputs.planner import Planner
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.ledger.published_folder import Ledger
from gasnotice.ledger.records import Record


class Workspace:
    def __init__(self, data: DataFolder) -> None:
        self.data = data
        self.planner = Planner(data)
        self.ledger = Ledger(data.path)

    @cached_property
    def doubts(self) -> DoubtFinder:
        return DoubtFinder(self.planner)

    def with_figures(self, typed: Mapping[tuple[str, Period], str]) -> "Workspace":
        """As if these were saved, by series and period. Raises DataError if they could not be."""
        folder = self.data.path / "market"
        with files.unsaved(set_figures(folder, typed)):
            return Workspace(replace(self.data, market=MarketFolder(folder)))

    def has_ended(self, area: Area, record: Record) -> bool:
        """Its last month's notice has gone out, or its supplier's other areas are past that month."""
        until = area.terms[-1].until
        if until is None:
            return False
        front = None if area.supplier.sample else self.planner.front(area.supplier)
        return until in record.issues or (front is not None and front > until)


def open_workspace(path: Path, unsaved: Mapping[Path, bytes] | None = None) -> Workspace:
    """With `unsaved`, as if those files held those bytes. Raises DataError if there is no supplier file."""
    with files.unsaved(unsaved or {}):
        return Workspace(read_folder(path))
