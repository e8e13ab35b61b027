"""A market table's cells into series."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

from gasnotice.core.cell_doubts import CellDoubt
from gasnotice.core.market import Series, SeriesCell
from gasnotice.core.months import Period
from gasnotice.core.problems import Fault, Problem, error, msg, suggestion
from gasnotice.inputs.spellings.marks import split_marks
from gasnotice.inputs.spellings.numbers import is_figure, parse_quantity
from gasnotice.inputs.spellings.text import fold, header_key
from gasnotice.inputs.tables.dating import is_provisional, read_label
from gasnotice.inputs.tables.headings import Heading
from gasnotice.inputs.tables.market_shape import Shape, find_shape
from gasnotice.inputs.tables.month_axis import find_axis
from gasnotice.inputs.tables.sheets import Cell, excel_fault

_NOT_KNOWN = {"", "-", "--", "ー", "...", "未定", "未発表", "未公表", "n/a", "na"}


@dataclass(frozen=True)
class MarketTable:
    name: str
    shape: Shape
    series: dict[int, Series]  # by column

    def column(self, name: str) -> int:
        """The column of this name: its heading, with or without the unit, or one part that only it has."""
        sheet, key = self.shape.sheet, name.replace(" ", "").casefold()
        names = {column.index: _names(column) for column in self.shape.columns}
        for rank in range(3):
            exact = [index for index, known in names.items() if name in known[rank]]
            loose = [index for index, known in names.items() if key in map(header_key, known[rank])]
            if found := [index for index in exact or loose if not sheet.hides(index)] or exact or loose:
                break
        else:
            hint = suggestion(name, (series.column for series in self.series.values()))
            raise Fault(msg('{file} has no column "{name}". {hint}', file=sheet.file, name=name, hint=hint))
        if len(found) == 1:
            return found[0]
        whole = tuple(dict.fromkeys(self.series[index].column for index in found))
        if len(whole) == len(found) and name not in whole:
            raise Fault(msg('"{name}" could be any of {names}. Name one of those.', name=name, names=whole))
        raise error(
            self.series[found[1]].where, msg('Two columns are headed "{name}". Rename one.', name=name)
        )

    def named(self, name: str) -> Series:
        index = self.column(name)
        series = self.series[index]
        main = next(column.main for column in self.shape.columns if column.index == index)
        if main and header_key(main) == header_key(name):
            series = replace(series, name=f"{self.name}/{main}", column=main)
        months = [entry for entry in series.filled if entry.period.length == 1]
        if series.by_period and months:
            periods = [entry for entry in series.filled if entry.period.length > 1]
            raise error(
                min(months, periods, key=len)[0].where,
                msg('"{name}" holds both months and periods. Keep one kind in a column.', name=name),
            )
        return series


def _names(column: Heading) -> tuple[list[str], list[str], list[str]]:
    """What a column may be called, the surest first."""
    words = column.words
    endings = [" ".join(words[start:]) for start in range(1, len(words))]
    return [column.main] if column.main else [], [" ".join(words), " ".join(column.parts)], endings


def read_market_table(name: str, path: Path) -> MarketTable:
    shape = find_shape(find_axis(path))
    provisional, hidden = _provisional_rows(shape), _hidden_rows(shape, name)
    alike = Counter(" ".join(column.words) for column in shape.columns)
    series = {}
    for column in shape.columns:
        heading = " ".join(column.words if alike[" ".join(column.words)] == 1 else column.parts)
        whole = f"{name}/{heading}"
        marked = any(split_marks(part).provisional and re.search("速報|暫定", part) for part in column.parts)
        unseen = None
        if shape.sheet.hides(column.index):
            unseen = shape.sheet.hidden_heading(column.row, column.index, heading, whole)
        entries = {}
        for period, row in shape.rows.items():
            cell = shape.sheet.read(row, column.index)
            entry = _entry(period, cell, provisional=marked or period in provisional)
            odd = cell.oddity and cell.oddity.doubt(cell.where, whole, period, cell.text)
            doubts = tuple(filter(None, (odd, unseen or hidden.get(period))))
            entries[period] = replace(entry, doubts=doubts) if doubts else entry
        series[column.index] = Series(
            whole,
            heading,
            shape.sheet.where(column.row, column.index),
            entries,
            unit=column.unit,
            table_unit=shape.unit,
            across=bool(shape.sheet.across),
            sheet="" if shape.sheet.alone else shape.sheet.name,
        )
    return MarketTable(name, shape, series)


def _provisional_rows(shape: Shape) -> set[Period]:
    """The periods marked 速報, at their month or in a cell of remarks that holds nothing else."""
    rows = shape.rows.values()
    figures = {
        column.index for column in shape.columns if any(is_figure(row.cell(column.index)) for row in rows)
    }
    return {
        period
        for period, row in shape.rows.items()
        if is_provisional(row.cell(shape.axis.months))
        or any(split_marks(row.cells[index]) == ("", True) for index in set(row.filled) - figures)
    }


def _hidden_rows(shape: Shape, name: str) -> dict[Period, CellDoubt]:
    """A doubt for each hidden row, but not for the oldest, which are hidden only to keep the sheet short."""
    sheet, doubts = shape.sheet, {}
    oldest = min((period for period, row in shape.rows.items() if not sheet.is_hidden(row)), default=None)
    for period, row in shape.rows.items():
        if sheet.is_hidden(row) and (oldest is None or period > oldest):
            message = msg(
                "{month} is hidden in the sheet, but is still read. Show it, and check it.", month=period
            )
            doubts[period] = CellDoubt(
                sheet.where(row, shape.axis.months), message, ("hidden-cells", name, period)
            )
    return doubts


def _entry(period: Period, cell: Cell, *, provisional: bool) -> SeriesCell:
    text, where = cell.text, cell.where
    if fold(text).lower() in _NOT_KNOWN:
        return SeriesCell(period, None, where)
    if fault := excel_fault(text):
        return SeriesCell(period, None, where, fault=fault)
    marked = split_marks(text)
    try:
        figure, unit = parse_quantity(marked.text if marked.text != text and is_figure(marked.text) else text)
    except Fault as unreadable:
        return SeriesCell(period, None, where, text, fault=unreadable.message)
    if marked.provisional is not None:
        provisional = marked.provisional
    return SeriesCell(period, figure, where, text, unit, provisional=provisional)


def unreadable_figures(table: MarketTable) -> list[Problem]:
    """Mistyped cells in columns of figures, needed or not. Remarks, dates and Excel errors pass."""
    problems = []
    for series in table.series.values():
        typed = series.filled
        wrong = [Problem(entry.where, entry.fault) for entry in typed if entry.fault]
        dates = any(isinstance(read_label(entry.text), Period) for entry in typed if entry.fault)
        if 2 * len(wrong) < len(typed) and not dates:
            problems += wrong
    return problems
