"""Doubts about the market figures that a clerk enters each month."""

import re
from collections.abc import Iterable
from contextlib import suppress

from gasnotice.checks.doubts.of_one_figure import far_adjustment, far_move, outlier, standing_for_outlier
from gasnotice.checks.doubts.of_rows import copied, swapped, zeros
from gasnotice.checks.doubts.of_spellings import with_written_doubts
from gasnotice.checks.doubts.series_history import SeriesHistory
from gasnotice.checks.doubts.suspicion import SeriesRow, Suspicion
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.market import Market, Series
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError
from gasnotice.core.terms import Input, Terms
from gasnotice.core.units import unit_parts

# How many times its neighbours a value must be, or be outdone by. CP went from 430 to 230 in April 2020.
_FAR = Figure.of(2)
_FAR_FOR_A_RATE = Figure.of("1.25")


class MarketDoubts:
    """Judges each cell once, beside the other columns of its table that any terms read."""

    def __init__(self, market: Market, all_terms: Iterable[Terms]) -> None:
        self._market = market
        rules = {terms.fuel.average_key: terms.fuel for terms in all_terms if terms.fuel}
        rates: dict[str, bool] = {}
        for source in (source for rule in rules.values() for source in rule.inputs):
            with suppress(DataError):  # an unreadable table is reported as an error
                name = market.series(source.series).name
                rates[name] = rates.get(name) or _is_exchange_rate(source)
        self._tables: dict[str, dict[str, SeriesHistory]] = {}
        for name, is_rate in sorted(rates.items()):
            series = market.series(name)
            self._tables.setdefault(series.where.file, {})[name] = SeriesHistory(series, is_rate=is_rate)
        self._of_cells: dict[SeriesRow, Suspicion | None] = {}
        self._of_readings: dict[tuple[str, Month], list[Suspicion]] = {}

    def about(self, calculation: Calculation) -> list[Suspicion]:
        """About the cells that its adjustment is worked from."""
        terms = calculation.terms
        source = terms.fuel.average_key if terms.fuel else terms.given.series if terms.given else ""
        key = (source, terms.run(calculation.month).first)
        if key not in self._of_readings:
            self._of_readings[key] = [
                suspicion
                for reading in calculation.readings
                for quote in reading.quotes
                for suspicion in self._of_cell(reading.input, quote.period, given=terms.fuel is None)
            ]
        return self._of_readings[key]

    def _of_cell(self, source: Input, row: Period, *, given: bool) -> list[Suspicion]:
        series = self._market.series(source.series)
        judged = _given_adjustment(series, row) if given else self._price(series, row)
        return with_written_doubts(series, row, source.unit, judged)

    def _price(self, series: Series, row: Period) -> Suspicion | None:
        cell = (series.name, row)
        if cell not in self._of_cells:
            table = self._tables[series.where.file]
            self._of_cells[cell] = _judge(table[series.name], row, list(table.values()))
        return self._of_cells[cell]


def _given_adjustment(series: Series, row: Period) -> Suspicion | None:
    column = SeriesHistory(series)
    return far_adjustment(column, column.points[row])


def _judge(column: SeriesHistory, row: Period, columns: list[SeriesHistory]) -> Suspicion | None:
    """The explanation that accounts for most comes first, and stands for the others."""
    point = column.points[row]
    alone = outlier(column, point, _FAR_FOR_A_RATE if column.is_rate else _FAR)
    found = (
        zeros(column, row, columns)
        or swapped(column, row, columns)
        or copied(column, row, columns)
        or alone
        or far_move(column, point)
    )
    return standing_for_outlier(found, column, point) if found and alone else found


def _is_exchange_rate(source: Input) -> bool:
    named = re.search("TT[SMB]|為替|USD/?JPY", f"{source.name} {source.series} {source.label}", re.IGNORECASE)
    return unit_parts(source.unit) == ["円", "$"] or (
        bool(named) and not source.unit.startswith(("円/t", "円/k", "$"))
    )
