"""The market figures that a month's notices rest on, entered or not."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import quote

from gasnotice.core.figures import Figure
from gasnotice.core.market import Series, SeriesCell
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Fault, msg
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import Input, Terms
from gasnotice.core.units import units_differ
from gasnotice.inputs.spellings.marks import split_marks
from gasnotice.inputs.spellings.numbers import parse_quantity
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class NeededFigure:
    series: Series
    period: Period
    source: Input | None  # None for a subsidy
    by_reading_month: bool  # as a subsidy or a given adjustment is, and a market price is not

    @property
    def key(self) -> tuple[str, Period]:
        return self.series.name, self.period

    @property
    def name(self) -> str:
        """The key as one word."""
        return quote(f"{self.series.name}@{self.period}", safe="/@")

    @property
    def entry(self) -> SeriesCell | None:
        return self.series.entries.get(self.period)

    @property
    def text(self) -> str:
        """The figure as it was entered. It is empty if it has not been."""
        return self.entry.text if self.entry else ""

    @property
    def unit(self) -> str:
        return (self.source.unit or self.series.unit) if self.source else "円/㎥"

    @property
    def previous(self) -> SeriesCell | None:
        earlier = (cell for cell in reversed(self.series.filled) if cell.period < self.period)
        return next((cell for cell in earlier if cell.figure is not None), None)

    def parse(self, text: str) -> Figure:
        """What is typed for it may carry its own unit, and a mark such as (速報). Raises Fault."""
        figure, unit = parse_quantity(split_marks(text).text)
        if units_differ(unit, self.unit):
            raise Fault(
                msg('"{text}" is not in {unit}, as the terms expect. Convert it.', text=text, unit=self.unit)
            )
        return figure


def cells_for(workspace: Workspace, areas: Sequence[Area], month: Month) -> list[NeededFigure]:
    """Each once, in the order of the terms. A table that cannot be read is left to the notice to report."""
    cells: dict[tuple[str, Period], NeededFigure] = {}
    wanted = dict.fromkeys(window for area in areas for window in _windows(workspace, area, month))
    for name, period, source, by_reading_month in wanted:
        with suppress(DataError):
            series = workspace.data.market.series(name)
            for row in series.rows_for(period) if source else [period]:
                cells.setdefault((series.name, row), NeededFigure(series, row, source, by_reading_month))
    order = list(dict.fromkeys(name for name, _ in cells))
    return sorted(cells.values(), key=lambda cell: (order.index(cell.series.name), cell.period))


def _windows(
    workspace: Workspace, area: Area, notice: Month
) -> Iterator[tuple[str, Period, Input | None, bool]]:
    pages = area.supplier.pages.at(notice)
    first = pages.first
    with suppress(DataError):
        first = first.shift(-1) if workspace.planner.layout(area).compares else first
    for month in Period(first, pages.last).months():
        if terms := area.terms_for(month):
            for anchor in _anchors(terms, month):
                yield from (
                    (source.series, source.window.at(anchor), source, not terms.fuel)
                    for source in terms.inputs
                )
            if terms.subsidy and not terms.unit_subsidies_in(month):
                yield terms.subsidy, Period(month, month), None, True


def _anchors(terms: Terms, month: Month) -> list[Month]:
    """The months from which windows count. Moves that add up are needed from the start of the terms."""
    first = terms.start if terms.adds_up else month
    return sorted({terms.run(replayed).first for replayed in Period(first, month).months()})
