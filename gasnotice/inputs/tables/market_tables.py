"""A market table's sheet into series."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from gasnotice.core.market import Entry, Series
from gasnotice.core.months import Month, Period
from gasnotice.core.problems import DataError, Fault, Location, Problem, collect, located, msg
from gasnotice.inputs.spellings.figures import is_figure, parse_quantity
from gasnotice.inputs.spellings.months import january_or_october, parse_period
from gasnotice.inputs.spellings.text import fold, header_key
from gasnotice.inputs.tables.sheets import Row, Sheet, excel_fault

_MONTH_HEADINGS = re.compile(r"(?:対象|算定|検針|適用)?(?:年月日?|期間|月|日付)|month|period|date")
_SURE_MONTH_HEADINGS = re.compile("年月|期間|検針月")
_TOTALS = re.compile(r"合計|総計|小計|計|平均|total|sum|average")
_NOT_KNOWN = {"", "-", "--", "ー", "未定", "未発表", "未公表", "n/a", "na"}


@dataclass(frozen=True)
class MarketTable:
    file: str
    series: Mapping[str, list[Series]]  # by heading, which two columns may share


def read_market_table(name: str, sheet: Sheet) -> MarketTable:
    """Raises DataError if any row is in doubt, since it might be the one that is needed."""
    position, column = _find_header(sheet)
    header = sheet.rows[position]
    rows = [row for row in sheet.rows[position + 1 :] if _is_data(row, header, column)]
    problems = sheet.overlong(header, rows)
    by_period: dict[Period, Row] = {}
    for index, row in enumerate(rows):
        where = sheet.where(row, column)
        with collect(problems), located(where):
            period = _period(rows, index, column)
            first = by_period.setdefault(period, row)
            if first is not row:
                raise Fault(
                    msg(
                        "{row} is given twice, here and on line {line}. Keep one.",
                        row=period,
                        line=first.line,
                    )
                )
    if problems:
        raise DataError(*problems)

    series: dict[str, list[Series]] = {}
    for index in header.filled:
        if index != column:
            heading = fold(header.cells[index])
            entries = {
                period: _entry(period, row.cell(index), sheet.where(row, index))
                for period, row in by_period.items()
            }
            found = Series(f"{name}/{heading}", heading, sheet.where(header, index), entries)
            series.setdefault(heading, []).append(found)
    return MarketTable(sheet.file, series)


def _is_period(text: str) -> bool:
    try:
        parse_period(text)
    except Fault:
        return False
    return True


def _find_header(sheet: Sheet) -> tuple[int, int]:
    """The header's place among the rows, and the column of months. Titles may stand above it."""
    wide = [(position, row) for position, row in enumerate(sheet.rows[:100]) if len(row.filled) > 1]
    for position, row in wide:
        for rank, index in enumerate(row.filled):
            early = rank < min(2, len(row.filled) - 1)  # a column of row numbers may come first
            headings = _MONTH_HEADINGS if early else _SURE_MONTH_HEADINGS
            if headings.fullmatch(header_key(row.cells[index])) and not _holds_values(row, index):
                return position, index
    for position, row in wide:
        column = row.filled[0]
        above = [n for n in range(position) if sheet.rows[n].filled[-1] > column]
        if above and _is_period(row.cells[column]):
            return max(above, key=lambda n: (len(sheet.rows[n].filled), n)), column
    raise sheet.no_header(
        msg(
            "No header row was found. Head the first column 年月 or 期間, and give each other column a name."
        ),
    )


def _holds_values(row: Row, column: int) -> bool:
    return any(is_figure(text) or _is_period(text) for text in row.cells[column + 1 :] if text)


def _is_data(row: Row, header: Row, column: int) -> bool:
    """False for a row of units, a note, a total, or the header again."""
    label = row.cell(column)
    if _TOTALS.fullmatch(header_key(label)) or row.cells == header.cells:
        return False
    if _is_period(label):
        return True
    note = row.cells[row.filled[0]].startswith(("※", "#", "注", "出典")) and not excel_fault(label)
    return not note and any(
        re.match(r"\D?\d", fold(text)) for text in row.cells[column + 1 :] or row.cells[1:column]
    )


def _period(rows: list[Row], index: int, column: int) -> Period:
    text = rows[index].cell(column)
    if not text:
        raise Fault(msg("The row has values but no month. Enter its month, or remove it."))
    if not january_or_october(text):
        return parse_period(text)
    january, october = Month(int(fold(text)[:4]), 1), Month(int(fold(text)[:4]), 10)
    endings = {fold(row.cell(column))[4:] for row in rows}
    if ".10" in endings:  # so no zero was dropped
        return Period(january, january)
    if any(ending.startswith(".0") for ending in endings):  # so January is written .01
        return Period(october, october)
    beside = [rows[n].cell(column) for n in (index - 1, index + 1) if 0 <= n < len(rows)]
    months = [parse_period(t).first for t in beside if _is_period(t) and not january_or_october(t)]
    fits = [month for month in (january, october) if any(abs(month.since(other)) == 1 for other in months)]
    if len(fits) != 1:
        raise ambiguous_month(text)
    return Period(fits[0], fits[0])


def ambiguous_month(text: str) -> Fault:
    return Fault(
        msg(
            '"{text}" could be January or October, as Excel drops a final 0. '
            "Write it as 2026年1月 or 2026年10月.",
            text=text,
        )
    )


def _entry(period: Period, text: str, where: Location) -> Entry:
    if fold(text).lower() in _NOT_KNOWN:
        return Entry(period, None, where)
    if fault := excel_fault(text):
        return Entry(period, None, where, fault=fault)
    try:
        figure, unit = parse_quantity(text)
    except Fault as unreadable:
        return Entry(period, None, where, text, fault=unreadable.message)
    return Entry(period, figure, where, text, unit)


def unreadable_figures(table: MarketTable) -> list[Problem]:
    """Mistyped cells in columns of figures, needed or not. Remarks, dates and Excel errors pass."""
    problems = []
    for series in (series for columns in table.series.values() for series in columns):
        typed = series.filled
        wrong = [Problem(entry.where, entry.fault) for entry in typed if entry.fault]
        if 2 * len(wrong) < len(typed) and not any(_is_period(e.text) for e in typed if e.fault):
            problems += wrong
    return problems
