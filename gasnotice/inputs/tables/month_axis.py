"""Where a market table's months are: on which sheet, down or across, and in which cells."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from gasnotice.core.problems import Location, error, msg
from gasnotice.inputs.spellings.marks import split_marks
from gasnotice.inputs.spellings.numbers import is_figure
from gasnotice.inputs.spellings.text import header_key
from gasnotice.inputs.spellings.years import year_alone
from gasnotice.inputs.tables.dating import holds_values, names_months
from gasnotice.inputs.tables.sheets import Row, Sheet
from gasnotice.inputs.tables.table_files import only_table, read_sheets

MONTH_HEADINGS = re.compile(r"(?:対象|算定|検針|適用)?(?:年月日?|期間|月|日付)|month|period|date")
_SURE_MONTH_HEADINGS = re.compile("年月|期間|検針月")
_YEAR_HEADINGS = re.compile(r"(?:対象|検針|適用|会計)?年[度次]?|暦年|西暦|和暦|令和|year|fy")
_LOOKED_AT = 100  # rows


@dataclass(frozen=True)
class Axis:
    sheet: Sheet  # turned if the months run across, so that here they always run down
    header: int  # the header's place among the rows
    months: int  # the column that holds them
    years: int | None  # the column of their years, if they have one
    count: int  # of the months, roughly
    headed: bool = False  # as 年月 or the like

    @property
    def columns(self) -> set[int]:
        return {self.months} if self.years is None else {self.years, self.months}


def find_axis(path: Path) -> Axis:
    """The first visible sheet's table, or else the only one on the others."""
    found = []
    for sheet in read_sheets(path):
        if axis := _axis_of(sheet):
            if sheet.first and not axis.sheet.across and _is_sure(axis):
                return axis
            found.append(axis)
    if not found:
        message = msg(
            "No header row was found. Head the first column 年月 or 期間, and give each other column a name."
        )
        raise error(Location(str(path), 1), message)
    found = list(filter(_is_sure, found)) or found
    if not found[0].sheet.first:
        only_table([axis.sheet for axis in found])
    return found[0]


def _is_sure(axis: Axis) -> bool:
    """A cover sheet can pass for a table, by one date on it or by a dated list of changes."""
    header, *body = axis.sheet.rows[axis.header : axis.header + _LOOKED_AT]
    if axis.headed and header_key(header.cell(axis.months)) not in ("日付", "年月日", "date"):
        return True
    values = [text for row in body for text in row.cells[axis.months + 1 :]]
    return (axis.headed or axis.count > 1) and holds_values(values)


def _axis_of(sheet: Sheet) -> Axis | None:
    down = _headed(sheet) or _unheaded(sheet)
    if down and down.headed and down.count:
        return down
    turned = sheet.turned()
    across = _headed(turned) or _unheaded(turned)
    if across and across.count > (down.count if down else 0):
        return across
    return down


def _headed(sheet: Sheet) -> Axis | None:
    for position, row in enumerate(sheet.rows[:_LOOKED_AT]):
        index = _month_heading(sheet, row)
        if index is not None:
            body = sheet.rows[position + 1 : position + _LOOKED_AT]
            # One heading may stand over both a year and a month.
            if not row.cell(index + 1) and _holds_years(body, index) and _count(body, index + 1):
                return Axis(sheet, position, index + 1, index, _count(body, index + 1), headed=True)
            return Axis(
                sheet, position, index, _years(sheet, position, index), _count(body, index), headed=True
            )
    return None


def _month_heading(sheet: Sheet, row: Row) -> int | None:
    """The column that a row heads as the month.

    Near the start, where row numbers may come first, any usual heading counts. Later only a sure one
    does.
    """
    filled = row.filled
    if len(filled) == 1 and not sheet.is_merged(row, filled[0]):
        return None
    keys = {index: header_key(row.cells[index]) for index in filled}
    early = filled[: min(2, len(filled) - 1)]
    found = [n for n in keys if (MONTH_HEADINGS if n in early else _SURE_MONTH_HEADINGS).fullmatch(keys[n])]
    found += [n for n in keys if keys[n] == "月" and _YEAR_HEADINGS.fullmatch(keys.get(n - 1, ""))]
    return next((index for index in found if not holds_values(row.cells[index + 1 :])), None)


def _unheaded(sheet: Sheet) -> Axis | None:
    """The column that holds the most months, under the widest row above them."""
    firsts = {
        n: index for n, row in enumerate(sheet.rows[:_LOOKED_AT]) if (index := _first_month(row)) is not None
    }
    for column, _ in Counter(sorted(firsts.values())).most_common():
        positions = [n for n in firsts if firsts[n] == column]
        for passed, position in enumerate(positions):
            if above := [n for n in range(position) if _names_columns(sheet.rows[n], column)]:
                header = max(above, key=lambda n: (len(sheet.rows[n].filled), n))
                return Axis(sheet, header, column, _years(sheet, header, column), len(positions) - passed)
    return None


def _names_columns(row: Row, months: int) -> bool:
    return not all(is_figure(text) for text in row.cells[months + 1 :] if text)


def _first_month(row: Row) -> int | None:
    """A figure such as 46054 or 202602 passes for a month only at the start, and 2 only after a year."""
    filled = row.filled
    for rank, index in enumerate(filled[:5] if len(filled) > 1 else ()):
        text = row.cells[index]
        if not is_figure(split_marks(text).text):
            likely = True
        elif len(text) > 2:
            likely = rank == 0
        else:
            likely = rank == 1 and year_alone(row.cell(index - 1)) is not None
        if likely and names_months(text):
            return index
    return None


def _count(rows: list[Row], column: int) -> int:
    return sum(names_months(row.cell(column)) for row in rows)


def _holds_years(rows: list[Row], column: int) -> bool:
    return any(year_alone(row.cell(column)) for row in rows) and not _count(rows, column)


def _years(sheet: Sheet, position: int, months: int) -> int | None:
    header = sheet.rows[position]
    for index in header.filled:
        if index != months and _YEAR_HEADINGS.fullmatch(header_key(header.cells[index])):
            return index
    body = sheet.rows[position + 1 : position + _LOOKED_AT]
    beside = [row for row in body if names_months(row.cell(months))]
    years = [text for row in beside if months and (text := row.cell(months - 1))]
    # Under a heading of its own, 2026 could be a figure.
    if any(year_alone(text) and not (header.cell(months - 1) and is_figure(text)) for text in years):
        return months - 1
    return None
