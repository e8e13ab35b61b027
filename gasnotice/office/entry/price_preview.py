"""What a month's prices come to, quickly enough to follow typing. Publishing checks far more."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.comparison import Comparison
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Problem, collect, merged
from gasnotice.core.suppliers import Area
from gasnotice.documents.views.households import usual_usage
from gasnotice.office.entry.market_needs import NeededFigure
from gasnotice.office.workspace import Workspace

_FIRST_FEW = 3


@dataclass(frozen=True)
class AreaPrices:
    area: Area
    calculation: Calculation
    usage: Figure | None = None  # these three need a table of tiers
    total: Figure | None = None
    change: Figure | None = None  # from the month before, if that can be calculated


@dataclass(frozen=True)
class PricePreview:
    prices: dict[Month, list[AreaPrices]]
    doubts: list[Problem]
    errors: list[Problem]  # other than blanks
    awaited: list[Month]  # that wait for a figure
    left_out: int  # areas

    def doubted(self, cells: Sequence[NeededFigure]) -> list[NeededFigure]:
        """Those that are saved already, and that a doubt names."""
        places = {doubt.where for doubt in self.doubts}
        return [cell for cell in cells if cell.entry and cell.text and cell.entry.where in places]


def price_preview(
    workspace: Workspace, areas: Sequence[Area], notice: Month, *, whole: bool = False
) -> PricePreview:
    """Prices and doubts for a few typical areas. Months before the notice's own are shown only if `whole`."""
    shown = _representatives(areas, notice)
    prices: dict[Month, list[AreaPrices]] = {}
    problems: list[Problem] = []
    for area in shown:
        done = []
        pages = area.supplier.pages.at(notice)
        for month in filter(area.terms_for, Period(min(pages.first, notice), pages.last).months()):
            with collect(problems):
                done.append(workspace.planner.calculation(area, month))
                if whole or month >= notice:
                    prices.setdefault(month, []).append(prices_of(workspace, area, done[-1]))
        problems += workspace.doubts.about(area, done)
    found = [problem for problem in merged(problems) if not problem.blank]
    return PricePreview(
        dict(sorted(prices.items())),
        [problem for problem in found if problem.doubt],
        [problem for problem in found if not problem.doubt],
        sorted({need.month for problem in problems if problem.blank for need in problem.needs if need.month}),
        len(areas) - len(shown),
    )


def prices_of(workspace: Workspace, area: Area, calculation: Calculation) -> AreaPrices:
    if not calculation.prices:
        return AreaPrices(area, calculation)
    usage, change = usual_usage(calculation), None
    with suppress(DataError):
        before = workspace.planner.calculation(area, calculation.month.shift(-1))
        change = Comparison(calculation, before).bill_change(usage)
    return AreaPrices(area, calculation, usage, bill(calculation, usage).total, change)


def _representatives(areas: Sequence[Area], month: Month) -> list[Area]:
    """The first few, and the first of each supplier to use each set of series."""
    firsts: dict[tuple[object, ...], str] = {}
    for area in areas:
        if terms := area.terms_for(month):
            firsts.setdefault((area.supplier.id, terms.inputs, terms.subsidy), area.id)
    chosen = set(firsts.values())
    return [area for place, area in enumerate(areas) if place < _FIRST_FEW or area.id in chosen]
