"""Market figures that published notices used and the tables no longer hold, as after an old backup."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from gasnotice.checks.published_figures import check_record
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError
from gasnotice.core.suppliers import Area
from gasnotice.inputs.spellings.dates import parse_period
from gasnotice.inputs.spellings.text import fold
from gasnotice.ledger.snapshots import Snapshot
from gasnotice.office.entry.agenda import AreaStatus
from gasnotice.office.entry.figure_entry import enter_figures
from gasnotice.office.entry.market_needs import NeededFigure
from gasnotice.office.folder_versions import Versions
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class LostFigure:
    cell: NeededFigure
    figure: Figure  # as the records have it


def lost_figures(workspace: Workspace, areas: Iterable[AreaStatus]) -> list[LostFigure]:
    """By series and period. A cell on which the records disagree is left out, for the clerk to enter."""
    found: dict[tuple[str, Period], list[LostFigure]] = {}
    for status in areas:
        if area := status.area:
            for month in check_record(workspace.planner, area, status.record).unworkable:
                with suppress(DataError):  # a record or a table that cannot be read is reported elsewhere
                    for lost in _lost_in(workspace, area, month, status.record.months[month].figures):
                        found.setdefault(lost.cell.key, []).append(lost)
    return [
        first
        for first, *others in (found[key] for key in sorted(found))
        if all(other.figure == first.figure for other in others)
    ]


def _lost_in(workspace: Workspace, area: Area, month: Month, recorded: Snapshot) -> Iterator[LostFigure]:
    if (terms := area.terms_for(month)) is None:
        return
    sources = {fold(source.name): source for source in terms.inputs}
    for item, text in recorded.items():
        if item[0] == "inputs" and (source := sources.get(item[1])):
            series = workspace.data.market.series(source.series)
            cell = NeededFigure(series, parse_period(item[2]), source, by_reading_month=not terms.fuel)
            if not cell.text:
                yield LostFigure(cell, Figure.of(text))


def put_back(workspace: Workspace, seen: Versions, figures: Iterable[LostFigure]) -> None:
    """Writes them into their tables. Raises DataError."""
    enter_figures(workspace, seen, {lost.cell.key: str(lost.figure) for lost in figures})
