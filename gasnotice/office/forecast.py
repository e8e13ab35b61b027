"""What prices and bills would come to, if the coming months' figures were as assumed. Nothing is written."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from gasnotice.core.calculation import Calculation, Calculator
from gasnotice.core.figures import ZERO, Figure
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Problem, collect
from gasnotice.core.suppliers import Area
from gasnotice.documents.exports.forecast_workbook import AssumedFigure, forecast_workbook
from gasnotice.documents.views.bill_history import BillHistory, bill_history
from gasnotice.inputs.overlaid_market import OverlaidMarket
from gasnotice.office.entry.market_needs import NeededFigure, cells_for
from gasnotice.office.workspace import Workspace


@dataclass(frozen=True)
class Assumption:
    needed: NeededFigure
    figure: Figure | None  # None if nothing is typed, and there is no earlier figure to go on from
    origin: str  # where the figure came from, in Japanese


@dataclass(frozen=True)
class AreaForecast:
    area: Area
    history: BillHistory  # the real months before, then the assumed ones
    problems: tuple[Problem, ...]


def open_figures(workspace: Workspace, months: Period) -> list[NeededFigure]:
    """The figures that these reading months bring in, entered or not, and any earlier one that is blank."""
    found: dict[tuple[str, Period], NeededFigure] = {}
    for area in unlike_areas(workspace.data.areas, months):
        notices = [month.shift(-area.supplier.pages.last) for month in months.months()]
        settled = {cell.key for cell in cells_for(workspace, [area], notices[0].shift(-1)) if cell.text}
        for notice in notices:
            cells = cells_for(workspace, [area], notice)
            found |= {cell.key: cell for cell in cells if cell.key not in settled}
    order = list(dict.fromkeys(name for name, _ in found))
    return sorted(found.values(), key=lambda cell: (order.index(cell.series.name), cell.period))


def unlike_areas(areas: Sequence[Area], months: Period) -> list[Area]:
    """One area of each supplier for each set of figures that the months need. 1,000 estates become a few."""
    firsts: dict[object, Area] = {}
    for area in areas:
        running = [area.terms_for(month) for month in months.months()]
        needs = tuple(
            terms and (terms.inputs, terms.subsidy, terms.run(months.first), terms.adds_up and terms.start)
            for terms in running
        )
        if any(needs):
            firsts.setdefault((area.supplier.id, needs), area)
    return list(firsts.values())


class Forecast:
    def __init__(
        self,
        workspace: Workspace,
        months: Period,
        figures: Sequence[NeededFigure],
        typed: Mapping[tuple[str, Period], Figure],
    ) -> None:
        """A figure that is neither typed nor in the tables stays as it was the month before. But a subsidy,
        or a change that adds up, is taken to be none."""
        self._workspace, self.months = workspace, months
        self._changes = {
            terms.given.series
            for area in workspace.data.areas
            for terms in area.terms
            if terms.given and terms.given_adds_up
        }
        self._typed_series = {name for name, _ in typed}
        self.assumptions: list[Assumption] = []
        for needed in figures:
            self.assumptions.append(self._assumption(needed, typed.get(needed.key)))
        assumed = {made.needed.key: made.figure for made in self.assumptions if made.figure is not None}
        self._calculator = Calculator(OverlaidMarket(workspace.data.market, assumed))

    def _assumption(self, needed: NeededFigure, typed: Figure | None) -> Assumption:
        if typed is not None:
            return Assumption(needed, typed, "仮定")
        if needed.entry and needed.entry.figure is not None:
            return Assumption(needed, needed.entry.figure, "入力済みの値")
        if needed.source is None or needed.source.series in self._changes:
            return Assumption(needed, ZERO, "なしと仮定")
        earlier = [made.figure for made in self.assumptions if made.needed.series.name == needed.series.name]
        last = earlier[-1] if earlier else needed.previous.figure if needed.previous else None
        return Assumption(needed, last, "前月と同じと仮定")

    @property
    def areas(self) -> list[Area]:
        """The areas that are in supply in any of the months."""
        return [area for area in self._workspace.data.areas if any(map(area.terms_for, self.months.months()))]

    def of(self, area: Area, months_before: int = 1) -> AreaForecast:
        span = Period(self.months.first.shift(-months_before), self.months.last)
        known: dict[Month, Calculation] = {}
        problems: list[Problem] = []
        for month in span.months():
            if month < self.months.first:
                with suppress(DataError):
                    known[month] = self._workspace.planner.calculation(area, month)
            elif terms := area.terms_for(month):
                with collect(problems):
                    known[month] = self._calculator.calculate(terms, month)
        return AreaForecast(area, bill_history(span, known), tuple(problems))

    def chart_of(self, area: Area, months_before: int) -> AreaForecast:
        """An area's months for a chart, starting no earlier than the area does."""
        in_supply = (n for n in range(months_before, 0, -1) if area.terms_for(self.months.first.shift(-n)))
        return self.of(area, next(in_supply, 0))

    def first_affected(self, areas: Sequence[Area]) -> Area | None:
        """The first that uses a figure that was typed: a CP is of no interest to a city gas plan."""
        for area in unlike_areas(areas, self.months) if self._typed_series else ():
            notices = (month.shift(-area.supplier.pages.last) for month in self.months.months())
            cells = (cell for notice in notices for cell in cells_for(self._workspace, [area], notice))
            if any(cell.series.name in self._typed_series for cell in cells):
                return area
        return next(iter(areas), None)

    def workbook(self) -> bytes:
        figures = [
            AssumedFigure(
                made.needed.series.column, made.needed.period, made.figure, made.needed.unit, made.origin
            )
            for made in self.assumptions
        ]
        return forecast_workbook(
            self.months, [(area.name, self.of(area).history) for area in self.areas], figures
        )
