"""Series of market figures, and reading a window of one."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Protocol

from gasnotice.core.figures import Figure, mean
from gasnotice.core.months import Period
from gasnotice.core.problems import DataError, Location, Message, Problem, collect, error, msg
from gasnotice.core.terms import Input


@dataclass(frozen=True)
class Entry:
    """One cell of a series. An Excel error has a fault but no text: it often stands for "not yet"."""

    period: Period
    figure: Figure | None
    where: Location = field(repr=False)
    text: str = field(default="", repr=False)
    unit: str = field(default="", repr=False)
    fault: Message | None = field(default=None, repr=False)
    provisional: bool = False  # marked 速報, p or r


@dataclass(frozen=True)
class Series:
    name: str
    column: str
    where: Location
    entries: Mapping[Period, Entry]
    unit: str = ""  # as the table states it, if it does

    @cached_property
    def filled(self) -> list[Entry]:
        """The cells that are not blank, oldest first."""
        return [entry for _, entry in sorted(self.entries.items()) if entry.text]

    @cached_property
    def by_period(self) -> bool:
        return any(entry.period.length > 1 for entry in self.filled)

    def rows_for(self, period: Period) -> list[Period]:
        """The rows that give this period's value: its own, or those of its months."""
        if self.by_period or (not self.filled and period in self.entries):
            return [period]
        return [Period(month, month) for month in period.months()]

    def read(self, row: Period, unit: str = "") -> "Quote":
        entry = self.entries.get(row)
        if entry is None:
            message = msg(
                'There is no row for {row}. Add one, with the value of "{column}".',
                row=row,
                column=self.column,
            )
            raise DataError(Problem(self.where, message, blank=True))
        if entry.fault:
            raise DataError(Problem(entry.where, entry.fault, blank=not entry.text))
        if entry.figure is None:
            message = msg('"{column}" is blank for {row}. Enter its value.', row=row, column=self.column)
            raise DataError(Problem(entry.where, message, blank=True))
        if _units_differ(entry.unit, unit):
            raise error(
                entry.where,
                msg(
                    '"{text}" is not in {unit}, as the terms expect. Convert it.', text=entry.text, unit=unit
                ),
            )
        return Quote(row, entry.figure, entry.where, entry.provisional)


class Market(Protocol):
    def series(self, name: str) -> Series:
        """The series `table/column`. Raises DataError if its table cannot be read."""


@dataclass(frozen=True)
class Quote:
    period: Period
    figure: Figure
    where: Location = field(repr=False)
    provisional: bool = False


@dataclass(frozen=True)
class Reading:
    """An input's value for one month, and the cells that it came from."""

    input: Input
    period: Period
    quotes: tuple[Quote, ...]
    value: Figure


def read_input(market: Market, source: Input, period: Period) -> Reading:
    series = market.series(source.series)
    problems: list[Problem] = []
    quotes = []
    for row in series.rows_for(period):
        with collect(problems):
            quote = series.read(row, source.unit)
            quotes.append(replace(quote, figure=quote.figure.with_places(source.decimals)))
    if problems:
        raise DataError(*problems)
    return Reading(source, period, tuple(quotes), mean([quote.figure for quote in quotes]))


_UNIT_WORDS = {
    **dict.fromkeys(("円", "¥", "\\", "yen", "jpy"), "円"),
    **dict.fromkeys(("$", "ドル", "米ドル", "usd", "us$"), "$"),
    **dict.fromkeys(("t", "トン", "ton", "mt"), "t"),
    **dict.fromkeys(("kg", "キロ"), "kg"),
    **dict.fromkeys(("m3", "立方メートル"), "m3"),
}


def unit_parts(unit: str) -> list[str | None]:
    """円/トン as ["円", "t"]. A part that is not known is None."""
    return [
        _UNIT_WORDS.get(part) for part in re.split(r"\s*/\s*", unicodedata.normalize("NFKC", unit).lower())
    ]


def _units_differ(written: str, expected: str) -> bool:
    if not written:
        return False
    pairs = zip(unit_parts(written), unit_parts(expected), strict=False)
    return any(one and other and one != other for one, other in pairs)
