"""Series of market figures, and reading a window of one."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

from gasnotice.core.cell_doubts import CellDoubt, point_for_comma, unrounded
from gasnotice.core.figures import Figure, mean
from gasnotice.core.months import Period
from gasnotice.core.problems import DataError, Location, Message, Problem, collect, error, msg
from gasnotice.core.terms import Input
from gasnotice.core.units import in_another_unit, unit_parts, units_differ


@dataclass(frozen=True)
class SeriesCell:
    """One cell of a series. An Excel error has a fault but no text: it often stands for "not yet"."""

    period: Period
    figure: Figure | None
    where: Location
    text: str = ""
    unit: str = ""
    fault: Message | None = None
    provisional: bool = False  # marked 速報, p or r
    doubts: tuple[CellDoubt, ...] = ()


@dataclass(frozen=True)
class Series:
    name: str
    column: str
    where: Location
    entries: Mapping[Period, SeriesCell]
    unit: str = ""  # as its heading states it, if it does
    table_unit: str = ""  # as the table's title does, which may not be meant for every column
    across: bool = False  # its months run along a row
    sheet: str = ""  # the one that was read, if its workbook has others

    @cached_property
    def filled(self) -> list[SeriesCell]:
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
            hints = (msg('Only the sheet "{name}" is read.', name=self.sheet),) if self.sheet else ()
            raise DataError(Problem(self.where, self._lacks(row), hints, blank=True))
        if entry.fault:
            raise DataError(Problem(entry.where, entry.fault, blank=not entry.text))
        if entry.figure is None:
            message = msg('"{column}" is blank for {row}. Enter its value.', row=row, column=self.column)
            raise DataError(Problem(entry.where, message, blank=True))
        if units_differ(entry.unit, unit):
            raise error(
                entry.where,
                msg(
                    '"{text}" is not in {unit}, as the terms expect. Convert it.', text=entry.text, unit=unit
                ),
            )
        if not entry.unit and units_differ(self.unit, unit):
            raise error(self.where, in_another_unit(self.column, self.unit, unit))
        return Quote(row, entry.figure, entry.where, entry.provisional)

    def doubts(self, row: Period, unit: str = "") -> list[CellDoubt]:
        """About how a cell that was read is written, given the unit that the terms expect."""
        entry = self.entries[row]
        found: list[CellDoubt | None] = [*entry.doubts]
        if not (entry.unit or self.unit) and units_differ(self.table_unit, unit):
            message = in_another_unit(self.column, self.table_unit, unit)
            found.append(CellDoubt(self.where, message, ("unit-in-title", self.name, self.table_unit)))
        if entry.figure and not entry.doubts:
            about = (entry.text, entry.figure, entry.where, self.name, row)
            thousands = unit_parts(unit or self.unit) == ["円", "t"] or self._in_thousands
            found.append((point_for_comma(*about) if thousands else None) or unrounded(*about))
        return list(filter(None, found))

    @cached_property
    def _in_thousands(self) -> bool:
        sizes = [abs(entry.figure.value) for entry in self.filled if entry.figure]
        return 2 * sum(size >= 1000 for size in sizes) >= len(sizes)

    def _lacks(self, row: Period) -> Message:
        if self.across:
            return msg(
                'There is no column for {month}. Add one, with the value of "{name}".',
                month=row,
                name=self.column,
            )
        return msg(
            'There is no row for {row}. Add one, with the value of "{column}".', row=row, column=self.column
        )


class Market(Protocol):
    def series(self, name: str) -> Series:
        """The series `table/column`. Raises DataError if its table cannot be read."""


@dataclass(frozen=True)
class Quote:
    period: Period
    figure: Figure
    where: Location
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
