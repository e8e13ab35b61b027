"""A market table's shape: which row is each month's, and which column each series'."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from gasnotice.core.months import Period
from gasnotice.core.problems import DataError, Fault, Message, Problem, error, msg
from gasnotice.inputs.spellings.dates import parse_date
from gasnotice.inputs.spellings.marks import split_marks
from gasnotice.inputs.spellings.numbers import is_figure, parse_figure
from gasnotice.inputs.spellings.stated_units import is_unit, stated_unit
from gasnotice.inputs.spellings.text import fold, header_key
from gasnotice.inputs.spellings.years import Year, year_alone, years_in
from gasnotice.inputs.tables.dating import Label, date_rows, names_months, read_label
from gasnotice.inputs.tables.headings import (
    Heading,
    header_rows,
    is_note,
    is_remarks,
    is_summary,
    read_headings,
)
from gasnotice.inputs.tables.month_axis import MONTH_HEADINGS, Axis
from gasnotice.inputs.tables.sheets import Row, Sheet, excel_fault

_NO_MONTH = ("", "0", "00:00:00", "1900/1/0", "1900年1月")  # a formula that copies a blank cell gives day 0


@dataclass(frozen=True)
class Shape:
    axis: Axis
    header: list[Row]
    columns: list[Heading]
    rows: Mapping[Period, Row]  # in the table's order
    unit: str  # as the title states it

    @property
    def sheet(self) -> Sheet:
        return self.axis.sheet


def find_shape(axis: Axis) -> Shape:
    """Raises DataError if any row is in doubt, since it might be the one that is needed."""
    sheet, main = axis.sheet, axis.sheet.rows[axis.header]
    header = header_rows(sheet, axis.header, axis.months, lambda row: _is_body(axis, row))
    headings = read_headings(sheet, header, main)
    columns = [heading for heading in headings if _is_series(axis, heading)]
    _refuse_a_grid_of_years(axis, columns)
    titles = list(_titles(axis, header))
    year_heading = " ".join(
        part for heading in headings if heading.index == axis.years for part in heading.parts
    )
    problems: list[Problem] = []
    rows: dict[Period, Row] = {}
    for year, section in _sections(axis, header, _year_of(titles) or _year_of([sheet.name])):
        labels = [_label(axis, row, year_heading) for row in section]
        for row, period in zip(section, date_rows(labels, year), strict=True):
            fault = period.message if isinstance(period, Fault) else _take(axis, rows, period, row)
            # A bare month with no values only holds a place.
            if fault and (_has_values(axis, row) or isinstance(read_label(row.cell(axis.months)), Period)):
                problems.append(Problem(sheet.where(row, axis.months), fault))
        problems += _overlong(axis, header, section)
    if problems:
        raise DataError(*_first_of_each_kind(problems))
    shape = Shape(axis, header, columns, rows, stated_unit(" ".join(titles)))
    _refuse_a_table_beside(shape)
    return shape


def _is_body(axis: Axis, row: Row) -> bool:
    label = row.cell(axis.months)
    if label:
        return names_months(label) or _has_values(axis, row) or bool(_section_year(axis, row))
    return any(is_figure(text) or year_alone(text) for text in row.cells if text)


def _has_values(axis: Axis, row: Row) -> bool:
    values = row.cells[axis.months + 1 :] or row.cells[1 : min(axis.columns)]
    return any(re.match(r"\D?\d", fold(text)) or is_figure(split_marks(text).text) for text in values if text)


def _is_series(axis: Axis, heading: Heading) -> bool:
    if heading.index in axis.columns:
        return False
    # Turned, the titles above the table and the notes below it stand where headings do.
    return not axis.sheet.across or (heading.index > axis.months and not is_note(Row(0, [heading.parts[0]])))


def _titles(axis: Axis, header: list[Row]) -> Iterator[str]:
    """The text above the table, and in the corner of its header."""
    for row in axis.sheet.rows:
        if row.line > header[-1].line and not axis.sheet.across:
            return
        if row.line < header[0].line and not (axis.sheet.across or is_note(row)):
            yield from row.cells
        elif row.line >= header[0].line or axis.sheet.across:
            yield from row.cells[: axis.months + 1 if row.line <= header[-1].line else min(axis.columns)]


def _year_of(titles: list[str]) -> Year | None:
    years = {
        year for title in titles if title for year in years_in(title) or filter(None, [year_alone(title)])
    }
    return years.pop() if len(years) == 1 else None


def _section_year(axis: Axis, row: Row) -> Year | None:
    """The year that a row with no month announces for those below it."""
    if is_note(row) or (_has_values(axis, row) and axis.years is None):
        return None
    return _year_of(row.cells[min(axis.columns) if axis.sheet.across else 0 : axis.months + 1])


def _sections(axis: Axis, header: list[Row], year: Year | None) -> list[tuple[Year | None, list[Row]]]:
    """The rows of months, in runs that each have one year written above them, if any."""
    sections: list[tuple[Year | None, list[Row]]] = [(year, [])]
    other_header = None
    for row in _without_filled_down(axis, [row for row in axis.sheet.rows if row.line > header[-1].line]):
        label = row.cell(axis.months)
        dated = names_months(label)
        if not dated and (announced := _section_year(axis, row)):
            sections.append((announced, []))
        elif "年" in label and year_alone(label):  # a whole year's figures, which its months may not follow
            sections.append((None, []))
        elif not dated and _is_another_header(axis, row):
            other_header = row
        elif _is_a_month(axis, row):
            if other_header:
                raise axis.sheet.second_table(other_header, axis.months)
            sections[-1][1].append(row)
    return sections


def _without_filled_down(axis: Axis, rows: list[Row]) -> list[Row]:
    """Leaves out the rows that have no month yet, and hold only what a helper column makes of blanks.

    That is a formula's result. A CSV file has lost its formulas, so there it is 0, an Excel error,
    or whatever stands in a column that ends by repeating itself.
    """
    undated = {row.line: row for row in rows if row.cell(axis.months) in _NO_MONTH}
    last = list(undated.values())[-2:]
    repeating = (
        {n for n in last[0].filled if last[0].cells[n] == last[1].cell(n)} if len(last) == 2 else set()
    )

    def is_filled_down(row: Row, index: int) -> bool:
        text = row.cells[index]
        zero = (is_figure(text) and not parse_figure(text)) or re.fullmatch(r"0(?:\.0*)?%|-", text)
        return bool(zero or excel_fault(text) or index in repeating or axis.sheet.is_formula(row, index))

    return [
        row
        for row in rows
        if row.line not in undated
        or _section_year(axis, row)
        or not all(is_filled_down(row, index) for index in row.filled if index > axis.months)
        or row.filled[-1] < axis.months
    ]


def _is_a_month(axis: Axis, row: Row) -> bool:
    """False for a row of units, a note, a total, or the header again. True if its month is only mistyped."""
    label = row.cell(axis.months)
    if names_months(label):  # unless it is the number of a footnote
        return (
            len(label) > 2 or not label.isdigit() or row.filled[-1] == axis.months or _has_values(axis, row)
        )
    summary = is_summary(label or row.cells[row.filled[0]])
    if (summary or is_remarks(label) or is_note(row)) and not excel_fault(label):
        return False
    return row.cells != axis.sheet.rows[axis.header].cells and _has_values(axis, row)


def _is_another_header(axis: Axis, row: Row) -> bool:
    main = axis.sheet.rows[axis.header]
    key = header_key(row.cell(axis.months))
    named = [n for n in main.filled if n > axis.months and not is_remarks(main.cells[n])]
    if is_note(row) or not (key == header_key(main.cell(axis.months)) or MONTH_HEADINGS.fullmatch(key)):
        return False
    names = {
        n: text for n in named if (text := row.cell(n)) and not is_unit(text) and re.match(r"[^\W\d]", text)
    }
    header = [
        other for other in axis.sheet.rows[max(axis.header - 3, 0) : axis.header + 4] if other is not row
    ]
    return bool(key or (named and named[0] in names)) and any(
        header_key(text) not in {header_key(other.cell(n)) for other in header} for n, text in names.items()
    )


def _label(axis: Axis, row: Row, year_heading: str) -> Label:
    if axis.years is None:
        return Label(row.cell(axis.months))
    year = axis.sheet.read(row, axis.years).text
    year = "" if fold(year) in ("〃", "同上", "同") else year
    return Label(row.cell(axis.months), year, axis.sheet.is_merged(row, axis.years), year_heading)


def _take(axis: Axis, rows: dict[Period, Row], period: Period, row: Row) -> Message | None:
    """Assigns this row to the period, or says why not. Of two rows, one that is hidden gives way."""
    sheet, first = axis.sheet, rows.setdefault(period, row)
    if first is row or (sheet.is_hidden(row) and not sheet.is_hidden(first)):
        return None
    if sheet.is_hidden(first) and not sheet.is_hidden(row):
        rows[period] = row
        return None
    daily = any(header_key(text) == "日" for text in sheet.rows[axis.header].cells)
    with suppress(Fault):
        daily = daily or parse_date(first.cell(axis.months)) != parse_date(row.cell(axis.months))
    if daily:
        return msg("The table has figures for several days of a month. Give one figure for each month.")
    if sheet.across:
        cell = sheet.place(first.line, axis.months)
        return msg("{month} is given twice, here and in {cell}. Keep one.", month=period, cell=str(cell))
    return msg("{row} is given twice, here and on line {line}. Keep one.", row=period, line=first.line)


def _overlong(axis: Axis, header: list[Row], rows: list[Row]) -> list[Problem]:
    """Turned, a figure beyond the header is one with no month. Marks such as p need no heading."""
    if axis.sheet.across:
        return []
    unmarked = [Row(row.line, [text if split_marks(text).text else "" for text in row.cells]) for row in rows]
    return axis.sheet.overlong(header, unmarked)


def _first_of_each_kind(problems: list[Problem]) -> list[Problem]:
    """One cause, such as a missing year, may spoil every row."""
    kinds: dict[str, list[Problem]] = {}
    for problem in problems:
        kinds.setdefault(problem.message.template, []).append(problem)
    return [problem for kind in kinds.values() for problem in (kind if len(kind) <= 5 else kind[:1])]


def _refuse_a_grid_of_years(axis: Axis, columns: list[Heading]) -> None:
    """Months one way and years the other leave the series with no name."""
    years = [column for column in columns if year_alone(column.parts[0])]
    labels = (read_label(row.cell(axis.months)) for row in axis.sheet.rows[axis.header + 1 :])
    if len(years) > 1 and axis.years is None and not any(isinstance(label, Period) for label in labels):
        message = msg(
            "The table has its years one way and its months the other. List all the months one way."
        )
        raise error(axis.sheet.where(years[0].row, years[0].index), message)


def _refuse_a_table_beside(shape: Shape) -> None:
    """A second column headed as the first, with other months in it, would have its figures misdated."""
    main, months = shape.sheet.rows[shape.axis.header], shape.axis.months
    for index in (column.index for column in shape.columns[:-1]):
        key = header_key(main.cell(index))
        apart = index > months + 2 and not main.cell(index - 1) and MONTH_HEADINGS.fullmatch(key)
        if key and (key == header_key(main.cell(months)) or apart):
            for row in shape.rows.values():
                if names_months(row.cell(index)) and read_label(row.cell(index)) != read_label(
                    row.cell(months)
                ):
                    raise shape.sheet.second_table(main, index)
