"""A market in which some figures, assumed or recorded, stand in for those of the tables."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields

from gasnotice.core.figures import Figure
from gasnotice.core.market import Market, Quote, Series
from gasnotice.core.months import Period


@dataclass(frozen=True)
class _OverlaidSeries(Series):
    overlay: Mapping[Period, Figure] = field(default_factory=dict)

    def rows_for(self, period: Period) -> list[Period]:
        return [period] if period in self.overlay else super().rows_for(period)

    def read(self, row: Period, unit: str = "") -> Quote:
        if row in self.overlay:
            return Quote(
                row, self.overlay[row], self.entries[row].where if row in self.entries else self.where
            )
        return super().read(row, unit)


class OverlaidMarket:
    def __init__(self, market: Market, figures: Mapping[tuple[str, Period], Figure]) -> None:
        """`figures` are by series and period: that of one row, or a whole window whose mean is given."""
        self._market, self._figures = market, figures
        self._series: dict[str, Series] = {}

    def series(self, name: str) -> Series:
        if name not in self._series:
            real = self._market.series(name)
            overlay = {
                period: value
                for (other, period), value in self._figures.items()
                if other in (name, real.name)
            }
            copied = {part.name: getattr(real, part.name) for part in fields(Series)}
            self._series[name] = _OverlaidSeries(**copied, overlay=overlay)
        return self._series[name]
