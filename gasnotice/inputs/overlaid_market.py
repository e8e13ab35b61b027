"""A market in which some figures stand in for those of the tables."""

from collections.abc import Mapping
from dataclasses import replace

from gasnotice.core.figures import Figure
from gasnotice.core.market import Market, Series, SeriesCell
from gasnotice.core.months import Period


class OverlaidMarket:
    def __init__(self, market: Market, figures: Mapping[tuple[str, Period], Figure]) -> None:
        """`figures` are by series and period."""
        self._market, self._figures = market, figures
        self._series: dict[str, Series] = {}

    def series(self, name: str) -> Series:
        if name not in self._series:
            series = self._market.series(name)
            entries = dict(series.entries)
            for (other, period), figure in self._figures.items():
                if other in (name, series.name):
                    old = entries.get(period) or SeriesCell(period, None, series.where)
                    entries[period] = SeriesCell(period, figure, old.where, str(figure), old.unit)
            self._series[name] = replace(series, entries=entries)
        return self._series[name]
