"""Starting market tables, for figures that have had no column so far."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from gasnotice.core.figures import Figure
from gasnotice.core.months import Month, Period
from gasnotice.core.terms import adjustment_run
from gasnotice.documents.exports.spreadsheets import workbook
from gasnotice.documents.wording.formats import WESTERN
from gasnotice.inputs.files import visible_files
from gasnotice.inputs.spellings.text import fold
from gasnotice.inputs.suppliers.schema import RuleKeys
from gasnotice.office.settings.supplier_editor import Files
from gasnotice.office.settings.written_terms import NEW_MONTHS, NEW_PERIODS, Values

_READING_COLUMNS = {"given_adjustment": "調整額", "given_change": "調整額の増減", "subsidy": "値引き"}

Cells = Mapping[tuple[str, Period], Figure | str | None]  # by column and row


@dataclass(frozen=True)
class Blank:
    """A cell of a new column that the first month needs."""

    column: str
    row: Period
    label: str
    unit: str
    decimals: int
    table: str
    heading: str  # of the table's months

    def value_in(self, typed: Cells) -> Figure | str | None:
        """A cell's value, with the decimals that later months will need, since they take its format."""
        value = typed.get((self.column, self.row))
        return value.with_places(self.decimals) if isinstance(value, Figure) and value else value


def new_table(data: Path, name: str, heading: str, cells: Cells) -> tuple[str, Files]:
    """A new table's name, which is `name` unless another table has that, and its file."""
    taken = {fold(path.stem).casefold() for path in visible_files(data / "market")}
    names = (f"{name}{number if number > 1 else ''}" for number in count(1))
    name = next(name for name in names if fold(name).casefold() not in taken)
    columns = list(dict.fromkeys(column for column, _ in cells))
    lines = [
        (WESTERN.period(row), *(cells.get((column, row)) for column in columns))
        for row in sorted({row for _, row in cells})
    ]
    return name, {data / "market" / f"{name}.xlsx": workbook(name, [(heading, *columns), *lines])}


def blanks_of(values: Values, start: Month) -> list[Blank]:
    """The values' `inputs` and `adjustment_months` must be free of errors."""
    keys = RuleKeys.model_validate(
        {key: values[key] for key in ("inputs", "adjustment_months") if key in values}
    )
    found = []
    for name, source in keys.inputs.items():
        period = source.months.at(adjustment_run(start, keys.adjustment_months).first)
        words = source.label or name, source.unit or "", source.decimals
        if source.series == NEW_PERIODS and period.length > 1:
            found.append(Blank(name, period, *words, "貿易統計", "期間"))
        elif source.series in (NEW_MONTHS, NEW_PERIODS):
            found += (Blank(name, Period(month, month), *words, "市況", "年月") for month in period.months())
    return found + [
        Blank(column, Period(start, start), column, "円/㎥", 0, "検針月", "検針月")
        for key, column in _READING_COLUMNS.items()
        if values.get(key) == NEW_MONTHS
    ]


def with_new_columns(data: Path, values: Values, start: Month, typed: Cells) -> tuple[dict[str, Any], Files]:
    """The values with a real series for each new one that they ask for, and the tables that hold those."""
    blanks = blanks_of(values, start)
    files: Files = {}
    series: dict[str, str] = {}
    for table, heading in dict.fromkeys((blank.table, blank.heading) for blank in blanks):
        cells = {(b.column, b.row): b.value_in(typed) for b in blanks if b.table == table}
        name, made = new_table(data, table, heading, cells)
        files |= made
        series |= {column: f"{name}/{column}" for column, _ in cells}
    named = {key: series[column] for key, column in _READING_COLUMNS.items() if values.get(key) == NEW_MONTHS}
    inputs = {
        name: {**source, "series": series[name]} if name in series else source
        for name, source in values.get("inputs", {}).items()
    }
    return {**values, **named, **({"inputs": inputs} if inputs else {})}, files
