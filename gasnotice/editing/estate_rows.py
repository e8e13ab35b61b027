"""Changing and adding the rows of an estate table."""

from collections.abc import Mapping
from pathlib import Path

from gasnotice.editing.csv_cells import edit_csv
from gasnotice.inputs.files import read_bytes
from gasnotice.inputs.suppliers.area_tables import Meaning, _columns, _is_header
from gasnotice.inputs.tables.table_files import read_table


def set_estate_cells(path: Path, line: int, values: Mapping[Meaning, str]) -> bytes:
    """The table with these cells changed in the row on `line`. An empty text clears a cell."""
    sheet = read_table(path)
    columns = _columns(sheet, next(filter(_is_header, sheet.rows)))
    cells = {columns[meaning]: text for meaning, text in values.items()}
    return edit_csv(read_bytes(path), sheet.file, sheet.delimiter or ",", {line: cells}, {})


def add_estate_row(path: Path, values: Mapping[Meaning, str]) -> bytes:
    """The table with one more row: a new area, or a revision of the area whose ID it has."""
    sheet = read_table(path)
    columns = _columns(sheet, next(filter(_is_header, sheet.rows)))
    cells = {columns[meaning]: text for meaning, text in values.items()}
    return edit_csv(read_bytes(path), sheet.file, sheet.delimiter or ",", {}, {sheet.rows[-1].line: [cells]})
