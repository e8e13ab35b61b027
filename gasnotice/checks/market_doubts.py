"""Doubts about what a clerk enters each month."""

import re
from collections.abc import Iterator
from contextlib import suppress

from gasnotice.checks.acknowledgement import bare, doubt, is_far
from gasnotice.core.calculation import Calculation
from gasnotice.core.figures import Figure
from gasnotice.core.market import Market, Quote, Series, unit_parts
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Problem, msg
from gasnotice.core.suppliers import Area
from gasnotice.core.terms import Input
from gasnotice.inputs.planner import Planner

# How many times its neighbours a value must be, or be outdone by. CP fell from 430 to 230 in one
# month of 2020, and the national subsidy has gone from 30 to 7.5 within a year.
_FAR = Figure.of(2)
_FAR_FOR_A_RATE = Figure.of("1.25")
_FAR_FOR_A_SUBSIDY = Figure.of(5)
_NEIGHBOURS = 4
_NEAR_MONTHS = 12
_ISSUED_MONTHS_AHEAD = range(-1, 5)


def about_market(market: Market, calculation: Calculation) -> Iterator[Problem]:
    for reading in calculation.readings:
        series = market.series(reading.input.series)
        rate = _is_exchange_rate(reading.input)
        for quote in reading.quotes:
            yield from _outlier(series, quote, _FAR_FOR_A_RATE if rate else _FAR)
            if rate:
                yield from _repeated_rate(series, quote)
    if calculation.terms.subsidy and calculation.subsidy_quote and calculation.subsidy:
        series = market.series(calculation.terms.subsidy)
        yield from _outlier(series, calculation.subsidy_quote, _FAR_FOR_A_SUBSIDY)


def about_issue_date(planner: Planner, area: Area, month: Month) -> Iterator[Problem]:
    with suppress(DataError):  # an unreadable date is reported as an error
        day = planner.issue_date(area, month)
        if day and month.since(Month.of(day)) not in _ISSUED_MONTHS_AHEAD:
            series = planner.data.market.series(area.supplier.issue_dates or "")
            message = msg(
                "The issue date {day} is far from the reading month, {month}. Check its year and month.",
                day=day,
                month=month,
            )
            yield doubt(series.entries[Period(month, month)].where, message, "far-date", month, day)


def _is_exchange_rate(source: Input) -> bool:
    named = re.search("TT[SMB]|為替|USD/?JPY", f"{source.name} {source.series} {source.label}", re.IGNORECASE)
    return unit_parts(source.unit) == ["円", "$"] or (
        bool(named) and not source.unit.startswith(("円/t", "円/k", "$"))
    )


def _outlier(series: Series, quote: Quote, factor: Figure) -> Iterator[Problem]:
    near = sorted(
        (distance, entry.figure)
        for entry in series.filled
        if entry.figure
        and 0 < (distance := abs(entry.period.first.since(quote.period.first))) <= _NEAR_MONTHS
    )
    neighbours = [figure for _, figure in near[:_NEIGHBOURS]]
    far = [other for other in neighbours if is_far(quote.figure, other, factor)]
    if 2 * len(far) > len(neighbours):
        message = msg(
            '"{column}" for {row} is {value}, far from its neighbours ({others}). '
            "Check it for a slipped digit.",
            column=series.column,
            row=quote.period,
            value=quote.figure,
            others=tuple(neighbours),
        )
        yield doubt(quote.where, message, "outlier", series.name, quote.period, bare(quote.figure))


def _repeated_rate(series: Series, quote: Quote) -> Iterator[Problem]:
    before = series.entries.get(Period(quote.period.first.shift(-1), quote.period.last.shift(-1)))
    if before and before.figure == quote.figure:
        message = msg(
            'The exchange rate "{column}" for {row} is {value}, the same as for {before}. '
            "Check that last month's was not copied.",
            column=series.column,
            row=quote.period,
            value=quote.figure,
            before=before.period,
        )
        yield doubt(quote.where, message, "same-rate", series.name, quote.period, bare(quote.figure))
