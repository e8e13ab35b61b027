"""A data folder, loaded: what every use case works on."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from gasnotice.checks.conflict_copies import copy_doubts
from gasnotice.checks.doubts.finder import DoubtFinder
from gasnotice.core.months import Period
from gasnotice.core.notices import Notice
from gasnotice.core.problems import Problem
from gasnotice.core.suppliers import Area
from gasnotice.editing.market_figures import set_figures
from gasnotice.inputs import files
from gasnotice.inputs.folder import DataFolder, read_folder
from gasnotice.inputs.planner import Planner
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.ledger.published_folder import Ledger
from gasnotice.ledger.records import Record
from gasnotice.office.holdings import Holding, holding


class Workspace:
    def __init__(self, data: DataFolder, earlier: Ledger | None = None) -> None:
        self.data = data
        self.planner = Planner(data)
        self.ledger = Ledger(data.path, earlier)

    @cached_property
    def doubts(self) -> DoubtFinder:
        return DoubtFinder(self.planner)

    def folder_doubts(self) -> list[Problem]:
        """The doubts that belong to no one area."""
        return [*self.doubts.about_folder(), *copy_doubts(self.data)]

    def with_figures(self, typed: Mapping[tuple[str, Period], str]) -> "Workspace":
        """The workspace as if these figures were saved, by series and period.

        Raises DataError if they could not be.
        """
        folder = self.data.path / "market"
        with files.unsaved(set_figures(folder, typed)):
            return Workspace(replace(self.data, market=MarketFolder(folder)), self.ledger)

    def with_ledger_reopened(self) -> "Workspace":
        return Workspace(self.data, self.ledger)

    def after_changes(self, changed: Collection[Path]) -> "Workspace":
        """The folder as it is now that these files within it have changed, appeared or gone.

        Reading a large company's terms is slow. They stand if only market figures have changed.
        """
        data = self.data
        if all(path.parts[0] == "market" for path in changed) and len(data.areas) == len(data.entries):
            market = MarketFolder(data.path / "market")
            if not data.loose and _outline(market) >= _outline(data.market):
                return Workspace(replace(data, market=market), self.ledger)
        return Workspace(read_folder(data.path), self.ledger)

    def holdings(self, notices: Iterable[Notice]) -> tuple[Holding, ...]:
        """What a file holds if it prints these notices, or their figures."""
        return tuple(
            holding(notice.area, self.ledger.record(notice.area), [notice.month], notice.calculations)
            for notice in notices
        )

    def has_ended(self, area: Area, record: Record) -> bool:
        """Whether supply is over: its last month's notice has gone out, or its supplier's other areas are
        past that month.
        """
        until = area.terms[-1].until
        if until is None:
            return False
        front = None if area.supplier.sample else self.planner.front(area.supplier)
        return until in record.issues or (front is not None and front > until)


def _outline(market: MarketFolder) -> set[tuple[str, bool]]:
    """All that reading the terms asks of the market: that a series is there, and how it is dated."""
    return {(series.name, series.by_period) for series in market.all_series()}


def open_workspace(path: Path, unsaved: Mapping[Path, bytes] | None = None) -> Workspace:
    """Reads a data folder, as if the `unsaved` files held those bytes.

    Raises DataError if there is no supplier file.
    """
    with files.unsaved(unsaved or {}):
        return Workspace(read_folder(path))
