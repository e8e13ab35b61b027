"""Opening a table by its kind, and reading the delimited kinds."""

import csv
import re
from collections.abc import Iterable, Iterator
from io import StringIO
from pathlib import Path

from gasnotice.core.problems import Location, error, msg
from gasnotice.inputs.files import read_text
from gasnotice.inputs.tables.sheets import Row, Sheet, kept_rows

_TEXT = (".csv", ".tsv", ".txt")
_WORKBOOKS = (".xlsx", ".xlsm")
TABLE_SUFFIXES = (*_TEXT, *_WORKBOOKS, ".xls", ".ods")  # the last two only to say what to do


def read_sheets(path: Path) -> Iterable[Sheet]:
    suffix = path.suffix.lower()
    if suffix in _WORKBOOKS:
        from gasnotice.inputs.tables.workbooks import read_workbook  # openpyxl is slow to import

        return read_workbook(path)
    if suffix not in _TEXT:
        raise error(Location(str(path)), msg("This kind of file cannot be read. Save it as .xlsx or .csv."))
    return [delimited_sheet(str(path), read_text(path))]


def delimited_sheet(file: str, text: str, delimiter: str | None = None) -> Sheet:
    delimiter = delimiter or _delimiter(text)
    return Sheet(file, kept_rows(file, _rows(file, text, delimiter)), delimiter)


def only_table(sheets: list[Sheet]) -> Sheet:
    """The one later sheet that holds a table, for when the first holds none."""
    if len(sheets) > 1:
        message = msg(
            "The sheets {names} each hold a table, so it is unclear which counts. Move the one to use first.",
            names=tuple(sheet.name for sheet in sheets),
        )
        raise error(Location(sheets[0].file), message)
    return sheets[0]


def _delimiter(text: str) -> str:
    """The one on the most lines. A tie is not the comma's, since 9,700 holds one in any file."""
    lines = [re.sub(r'"[^"]*"', "cell", line).strip(" ") for line in text[:100_000].split("\n")[:200]]
    return max("\t;|,", key=lambda mark: (sum(mark in line.rstrip(mark) for line in lines), mark != ","))


def _rows(file: str, text: str, delimiter: str) -> Iterator[Row]:
    text = re.sub(r'"[ \u3000]+(?=[,;\t\n]|\Z)', '"', text)
    reader = csv.reader(StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1  # as Excel numbers it, so a line break within a cell does not count
    try:
        for cells in reader:
            yield Row(line, [_unguarded(cell.strip()) for cell in cells])
            line += 1
    except csv.Error:
        message = msg("A quotation mark is unmatched, or a cell is too long. Mend this row.")
        raise error(Location(file, line), message) from None


def _unguarded(text: str) -> str:
    """A cell's text without the ="…" or ' that keeps Excel from rewriting it."""
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")
