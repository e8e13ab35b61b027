"""One household's bill over a run of months, for the desk's tables and charts."""

from collections.abc import Mapping
from dataclasses import dataclass

from gasnotice.core.bills import bill
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period
from gasnotice.documents.views.households import usual_usage
from gasnotice.documents.views.summary import headline_figure


@dataclass(frozen=True)
class BillHistory:
    """Every month is at the newest month's model usage, so that only prices make them differ."""

    usage: Figure | None  # None with no tiers, when each figure is the adjustment per m³ after any subsidy
    figures: Mapping[Month, Figure | None]  # with tax. None where there is none to give
    calculations: Mapping[Month, Calculation]

    def change(self, month: Month, since: Month | None = None) -> Figure | None:
        """How much a month's bill has changed: by default, since the month before."""
        now, before = self.figures.get(month), self.figures.get(since or month.shift(-1))
        return None if now is None or before is None else now - before


def bill_history(months: Period, calculations: Mapping[Month, Calculation]) -> BillHistory:
    newest = calculations[max(calculations)] if calculations else None
    usage = usual_usage(newest) if newest and newest.prices else None
    figures = {
        month: _figure(calculations[month], usage) if month in calculations else None
        for month in months.months()
    }
    return BillHistory(usage, figures, calculations)


def _figure(calculation: Calculation, usage: Figure | None) -> Figure | None:
    if usage is None:
        return headline_figure(calculation, None).with_places(2)
    return bill(calculation, usage).total if calculation.prices else None
