"""Entering figures in the market tables."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from gasnotice.core.figures import Figure
from gasnotice.core.months import Period
from gasnotice.core.problems import DataError, Fault, Problem, collect, located
from gasnotice.editing.cell_changes import Change, Edit, Value
from gasnotice.editing.month_labels import labels_for
from gasnotice.editing.table_edits import already_holds, refusal, room_at, tried, unproved
from gasnotice.inputs.files import unsaved
from gasnotice.inputs.spellings.dates import parse_date
from gasnotice.inputs.spellings.marks import split_marks
from gasnotice.inputs.spellings.numbers import parse_quantity
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.tables.market_folder import MarketFolder
from gasnotice.inputs.tables.market_shape import Shape
from gasnotice.inputs.tables.market_tables import MarketTable, read_market_table

Values = Mapping[int, Value]  # by the series' column


def set_figures(market: Path, figures: Mapping[tuple[str, Period], str]) -> dict[Path, bytes]:
    """The new bytes of each table that changes in the folder `market`. Raises DataError if it cannot.

    A text is a figure, which may carry its unit or a mark such as (速報); a date; or empty, to clear a cell.
    A cell that already holds its text is left alone.
    """
    folder = MarketFolder(market)
    wanted: dict[str, dict[Period, dict[int, Value]]] = {}
    for (series, period), text in figures.items():
        name, _, heading = series.partition("/")
        with located(None):
            table = folder.table(name)
            column = table.column(heading)
        with located(table.series[column].where):
            value = _value(text)
        sheet, row = table.shape.sheet, table.shape.rows.get(period)
        if not already_holds(sheet, sheet.text(row, column) if row else "", value):
            wanted.setdefault(name, {}).setdefault(period, {})[column] = value
    files: dict[Path, bytes] = {}
    problems: list[Problem] = []
    for name, rows in wanted.items():
        with collect(problems):
            files |= _set_rows(folder.table(name), rows)
    if problems:
        raise DataError(*problems)
    return files


def _set_rows(table: MarketTable, rows: Mapping[Period, Values]) -> dict[Path, bytes]:
    """The table with these rows set.

    If one row must be left to Excel then all are, and the refusal lists the steps for all of them.
    """
    path = Path(table.shape.sheet.file)
    files: dict[Path, bytes] = {}
    changes, obstacle = [], None
    for period in sorted(rows):
        sheet = table.shape.sheet
        with unsaved(files):
            change, edit, table = _set_row(table, period, rows[period])
        changes.append((sheet, change))
        files[path], obstacle = edit.content, obstacle or edit.obstacle
    if obstacle:
        raise refusal(obstacle, changes)
    return files


def _value(text: str) -> Value:
    if not text.strip():
        return Value("")
    marked = split_marks(text)
    try:
        figure, unit = parse_quantity(marked.text)
    except Fault as not_a_figure:
        with suppress(Fault):
            return Value(str(day := parse_date(text)), day)
        raise not_a_figure from None
    return Value(fold(text)) if unit or marked.text != fold(text) else Value(str(figure), figure)


def _set_row(table: MarketTable, period: Period, values: Values) -> tuple[Change, Edit, MarketTable]:
    """The first way of writing the row after which the table reads as it should."""
    sheet = table.shape.sheet
    changes = list(_changes(table.shape, period, values))
    obstacle = None
    for change in changes:
        edit = tried(sheet, change)
        obstacle = edit.obstacle
        with unsaved({Path(sheet.file): edit.content}), suppress(DataError):
            after = read_market_table(table.name, Path(sheet.file))
            if _is_only_change(table, after, period, values):
                return change, edit, after
    raise unproved(sheet, changes[-1], obstacle)


def _changes(shape: Shape, period: Period, values: Values) -> Iterator[Change]:
    sheet = shape.sheet
    if row := shape.rows.get(period):
        yield Change(
            {sheet.place(row.line, n): _formatted(shape, period, n, value) for n, value in values.items()}
        )
        return
    line = _line_for(shape, period)
    gap = room_at(sheet, line, min(shape.axis.columns))
    for label in labels_for(shape, period):
        cells = {**label, **values}
        yield Change(
            {sheet.place(line, n): _formatted(shape, period, n, value) for n, value in cells.items()}, gap
        )


def _line_for(shape: Shape, period: Period) -> int:
    """Beside the nearest month, in the direction that the table runs."""
    periods = list(shape.rows)
    if not periods:
        return shape.header[-1].line + 1
    earlier = [existing for existing in periods if existing < period]
    after = bool(earlier) == (periods[0] <= periods[-1])
    return shape.rows[max(earlier) if earlier else min(periods)].line + after


def _formatted(shape: Shape, period: Period, column: int, value: Value) -> Value:
    """A cell that was blank takes the format of the nearest month's."""
    filled = {period: row for period, row in shape.rows.items() if row.cell(column)}
    if period in filled or not filled:
        return value
    nearest = min(filled, key=lambda row_period: abs(row_period.first.since(period.first)))
    return value._replace(like=shape.sheet.place(filled[nearest].line, column))


def _is_only_change(before: MarketTable, after: MarketTable, period: Period, values: Values) -> bool:
    if list(after.series) != list(before.series) or set(after.shape.rows) != {*before.shape.rows, period}:
        return False
    for column, series in before.series.items():
        for row_period, entry in after.series[column].entries.items():
            old = series.entries.get(row_period)
            if row_period == period and column in values:
                typed = values[column].typed
                if isinstance(typed, Figure) and entry.figure != typed:
                    return False
            elif entry.text != (old.text if old else after.shape.rows[row_period].cell(column)):
                return False
    return True
